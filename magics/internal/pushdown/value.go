package pushdown

import (
	"context"
	"sync/atomic"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/core/pda"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/render"
)

// value is a pushdown automaton under a name.
type value struct {
	*pda.PDA
	// origin is the grammar that the automaton was built from, if any.
	origin       *grammar.Grammar
	construction construction
	// conversion is kept, since every question about the language needs it.
	conversion atomic.Pointer[pda.Conversion]
}

// A construction says how an automaton's moves stand for the rules of its origin.
type construction uint8

const (
	unrelated construction = iota
	topDown
	bottomUp
)

func (*value) Kind() string { return "pda" }

func (v *value) Summary() render.Text {
	return render.T("pushdown automaton with {0} {0|state|states} and {1} {1|move|moves}", len(v.States), len(v.Moves))
}

func (v *value) Alphabet() []string { return v.Inputs() }

func (v *value) Show(c *command.Call, name string) error {
	l := newLook(v.PDA, c.Settings)
	if c.WantsJSON() {
		c.Set("pda", l.json())
	}
	c.Offer("text", func() (string, error) { return l.source(), nil })
	offerJFLAP(c, v.PDA)
	if c.Unseen() {
		return nil
	}
	c.Say(render.Normal, l.declaration(name))
	c.Say(render.Normal, render.Cat(l.acceptance(), " ", l.determinism(), " ", render.T("The top of the stack is on the left.")))
	c.Add(l.table(v.purpose(c)))
	if !c.Brief() {
		c.Add(l.diagram(nil))
	}
	return nil
}

// purpose words the moves of an automaton that was built from a grammar. It is nil for any other.
func (v *value) purpose(c *command.Call) func(move int) render.Text {
	if v.construction == unrelated {
		return nil
	}
	view, rules := c.View(v.origin), len(v.origin.Rules())
	return func(i int) render.Text {
		switch {
		case i < rules && v.construction == bottomUp:
			return render.T("reduce by {0}", view.NumberedRule(i))
		case i < rules:
			return render.T("expand by {0}", view.NumberedRule(i))
		case i-rules == len(v.origin.Terminals()):
			return render.T("accept")
		case v.construction == bottomUp:
			return render.T("shift")
		}
		return render.T("match {0}", view.Symbol(grammar.Terminal(i-rules)))
	}
}

func (v *value) convert(ctx context.Context) (*pda.Conversion, error) {
	if known := v.conversion.Load(); known != nil {
		return known, nil
	}
	conversion, err := v.PDA.ToGrammar(ctx)
	v.conversion.Store(conversion)
	return conversion, err
}

// AsGrammar returns the grammar of triples. That of a large grammar's automaton may pass the limit, and then the original serves.
func (v *value) AsGrammar(ctx context.Context) (*grammar.Grammar, error) {
	conversion, err := v.convert(ctx)
	if limit.Reached(err) && v.origin != nil {
		return v.origin, nil
	} else if err != nil {
		return nil, err
	}
	return conversion.Grammar, nil
}

func (v *value) Accepts(ctx context.Context, word []string) (bool, error) {
	run, err := v.PDA.Run(ctx, word)
	if limit.Reached(err) {
		return v.recognize(ctx, word)
	}
	return err == nil && run.Accepted, err
}

// recognize decides through the grammar, which takes longer words since it keeps no computation.
func (v *value) recognize(ctx context.Context, word []string) (bool, error) {
	g := v.origin // far smaller than the grammar of triples
	if g == nil {
		var err error
		if g, err = v.AsGrammar(ctx); err != nil {
			return false, err
		}
	}
	symbols, known := g.Word(word)
	if !known {
		return false, nil
	}
	return parse.New(g).Accepts(ctx, symbols)
}
