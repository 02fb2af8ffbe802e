package homework_test

import (
	"strings"
	"testing"

	"gramatika/internal/exercise"
	"gramatika/magics"
)

// BenchmarkCheck judges a right answer to an exercise of each kind, as marking does: the task is set once.
func BenchmarkCheck(b *testing.B) {
	for _, kind := range exercise.Kinds() {
		b.Run(kind, func(b *testing.B) {
			task := "%exercise " + kind + " --seed bench\n"
			cell := "%check " + kind + "\n" + check(b, task+"%check "+kind+" --reveal", "").Solution
			session := magics.New(magics.Options{JSON: true})
			if err := session.Run(b.Context(), task, magics.Frontend{}); err != nil {
				b.Fatal(err)
			}
			for b.Loop() {
				var verdict string
				err := session.Run(b.Context(), cell, magics.Frontend{Display: func(o magics.Output) { verdict = o.Text }})
				if err != nil || !strings.Contains(verdict, `"correct":true`) {
					b.Fatal(verdict, err)
				}
			}
		})
	}
}
