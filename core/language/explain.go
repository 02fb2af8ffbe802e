package language

import (
	"context"
	"slices"

	"gramatika/internal/formula"
	"gramatika/internal/limit"
)

// A Binding gives a variable a number, or a word if Word is not nil.
type Binding struct {
	Name   string
	Number int
	Word   []string
}

// Explain returns values of the pattern's variables that give a word. It returns none if the
// word is not in the language, or if the language is not a pattern or a union of patterns.
func (d *Definition) Explain(ctx context.Context, word []string) []Binding {
	meter := limit.NewMeter(ctx, trialSteps)
	codes, ok := d.encode(word)
	builders := []*expr{d.root}
	if d.root.op == formula.Union {
		builders = d.root.args
	}
	var bindings []Binding
	for _, e := range builders {
		if !ok || bindings != nil || e.op != formula.Builder || e.args[0].op == formula.WordVar {
			continue
		}
		s := newSolver(d, &meter)
		s.exists(e.bound, func() truth {
			t := s.fits(e, codes)
			if slices.ContainsFunc(e.bound, func(v int) bool { return !s.isChosen(v) }) {
				return min(t, maybe)
			}
			for i := 0; t == yes && meter.Err() == nil && i < len(e.bound); i++ {
				bindings = append(bindings, s.binding(e.bound[i]))
			}
			return t
		})
	}
	return bindings
}

func (s *solver) binding(v int) Binding {
	b := Binding{Name: s.formula.Variables[v].Name, Number: int(s.values[v].span.lo)}
	if s.isWord(v) {
		b.Word = s.names(s.values[v].letters)
	}
	return b
}
