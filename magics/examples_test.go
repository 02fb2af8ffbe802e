package magics

import (
	"strings"
	"testing"
)

func TestEveryExampleWorks(t *testing.T) {
	for _, c := range commands() {
		t.Run(c.Name, func(t *testing.T) {
			if !strings.Contains(c.Example, "%"+c.Name) || c.Summary.IsZero() {
				t.Fatalf("no summary, or the example does not use the command: %q", c.Example)
			}
			for _, options := range []Options{{NoFiles: true}, {NoFiles: true, JSON: true}} {
				shown := 0
				err := New(options).Run(t.Context(), c.Example, Frontend{Display: func(Output) { shown++ }})
				if err != nil || shown == 0 {
					t.Errorf("%s\ngives %d outputs and the error: %v", c.Example, shown, err)
				}
			}
		})
	}
}
