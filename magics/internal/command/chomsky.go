package command

import (
	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/internal/limit"
)

// A ChomskyForm is the grammar that CYK works on.
type ChomskyForm struct {
	*grammar.Grammar
	// Method is empty if the grammar was in the form already.
	Method normal.Method
}

type chomskyKey struct {
	g      *grammar.Grammar
	method normal.Method
}

// ChomskyForm converts a grammar if it must, by the compact method if the one asked for blows it up.
func (c *Call) ChomskyForm(g *grammar.Grammar, method normal.Method) (ChomskyForm, error) {
	return Derived(c, chomskyKey{g, method}, func() (ChomskyForm, error) {
		if classify.Breach(g.General(), classify.Chomsky) < 0 {
			return ChomskyForm{Grammar: g}, nil
		}
		steps, err := normal.CNF(c.Ctx, g, normal.Options{Method: method})
		if limit.Reached(err) && method != normal.Compact {
			method = normal.Compact
			steps, err = normal.CNF(c.Ctx, g, normal.Options{Method: method})
		}
		if err != nil {
			return ChomskyForm{}, err
		}
		return ChomskyForm{steps[len(steps)-1].After, method}, nil
	})
}
