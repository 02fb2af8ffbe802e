package command

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/core/parse"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Grammar is the value of a grammar of any type.
type Grammar struct {
	General *grammar.General
	// ContextFree is nil if the grammar is not.
	ContextFree *grammar.Grammar
}

// NewGrammar makes the value of a context-free grammar.
func NewGrammar(g *grammar.Grammar) *Grammar { return &Grammar{g.General(), g} }

// NewGeneral makes the value of a grammar of any type.
func NewGeneral(g *grammar.General) *Grammar {
	cf, _ := g.ContextFree()
	return &Grammar{g, cf}
}

// Kind is "grammar".
func (*Grammar) Kind() string { return "grammar" }

// Alphabet lists the terminals.
func (g *Grammar) Alphabet() []string { return g.General.Terminals() }

// Summary counts the rules.
func (g *Grammar) Summary() render.Text {
	return render.T("grammar with {0} {0|rule|rules}", len(g.General.Rules()))
}

// Show gives N, T, the start symbol and the numbered rules.
func (g *Grammar) Show(c *Call, name string) error {
	const mostOpen = 60
	g.describe(c)
	if c.Unseen() {
		return nil
	}
	v := c.ViewGeneral(g.General)
	c.Say(render.Normal, v.Declaration(name))
	switch n := len(g.General.Rules()); {
	case c.Brief():
		c.Add(v.Listing())
	case n > mostOpen:
		c.Add(render.Fold{Title: render.T("{0} {0|rule|rules}", n), Body: render.Document{v.Numbered()}})
	default:
		c.Add(v.Numbered())
	}
	return nil
}

func (g *Grammar) describe(c *Call) {
	if c.WantsJSON() {
		c.Set("grammar", c.ViewGeneral(g.General).JSON())
	}
	c.Offer("text", func() (string, error) { return notation.Format(g.General, c.Settings.Epsilon), nil })
	c.offerJFLAPGrammar(g.General)
}

// Grammar returns the context-free grammar to work on.
func (c *Call) Grammar() (*grammar.Grammar, error) {
	n, err := c.Value()
	if err != nil {
		return nil, err
	}
	return c.GrammarOf(n)
}

// AnyGrammar returns the grammar to work on, of any type. Any other value is converted.
func (c *Call) AnyGrammar() (*Grammar, error) {
	n, err := c.Value()
	if err != nil {
		return nil, err
	}
	if g, ok := n.Value.(*Grammar); ok {
		return g, nil
	}
	g, err := c.GrammarOf(n)
	if err != nil {
		return nil, err
	}
	return Derived(c, g, func() (*Grammar, error) { return NewGrammar(g), nil })
}

// GrammarOf returns a value as a context-free grammar. If it has to convert, it says so and shows the grammar.
func (c *Call) GrammarOf(n Named) (*grammar.Grammar, error) {
	self := view.Code("%" + c.Command.Name)
	switch v := n.Value.(type) {
	case *Grammar:
		if v.ContextFree != nil {
			return v.ContextFree, nil
		}
		i := slices.IndexFunc(v.General.Rules(), func(p grammar.Production) bool { return len(p.LHS) != 1 })
		return nil, c.Fail(render.T("{0} needs a context-free grammar, but the left side of {1} is not one nonterminal. `%classify`, `%derive`, `%member` and `%words` work on any grammar.",
			self, c.ViewGeneral(v.General).Rule(max(i, 0))))
	case Convertible:
		g, err := Derived(c, n.Value, func() (*grammar.Grammar, error) { return v.AsGrammar(c.Ctx) })
		if err != nil {
			return nil, err
		}
		c.Note(render.T("{0} needs a grammar, so {1} was converted to one.", self, n.Text()))
		c.Working(render.T("The grammar for {0}", n.Text()), func() render.Document { return render.Document{c.View(g).Numbered()} })
		return g, nil
	}
	return nil, c.Fail(render.T("{0} needs a grammar, and {1} is not one ({2}). Choose another name with `-g NAME` or `%use NAME`.", self, n.Text(), n.Summary()))
}

type viewKey struct {
	grammar  any
	settings settings.Settings
}

// View returns the view of a grammar under the session's settings.
func (c *Call) View(g *grammar.Grammar) *view.Grammar {
	v, _ := Derived(c, viewKey{g, c.Settings}, func() (*view.Grammar, error) { return view.Of(g.General(), c.Settings), nil })
	return v
}

// ViewGeneral is View for a grammar of any type.
func (c *Call) ViewGeneral(g *grammar.General) *view.Grammar {
	v, _ := Derived(c, viewKey{g, c.Settings}, func() (*view.Grammar, error) { return view.Of(g, c.Settings), nil })
	return v
}

// Parser returns the grammar's general parser, which is prepared only once.
func (c *Call) Parser(g *grammar.Grammar) *parse.Parser {
	p, _ := Derived(c, g, func() (*parse.Parser, error) { return parse.New(g), nil })
	return p
}
