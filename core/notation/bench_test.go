package notation_test

import (
	"fmt"
	"strings"
	"testing"

	"gramatika/core/notation"
)

func BenchmarkRead(b *testing.B) {
	for name, line := range map[string]string{"letters": "A%d -> A%d a b | c\n", "angled": "<n%d> -> a <n%d> b | c\n", "quoted": "NP%d -> NP%d VP1 'word' | \"another\"\n"} {
		var text strings.Builder
		for i := range 15_000 {
			fmt.Fprintf(&text, line, i, (i+1)%15_000)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := notation.Read(text.String(), notation.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
