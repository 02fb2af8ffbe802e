package command

import (
	"context"
	"regexp"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Value is what a name stands for: a grammar, an automaton, an expression or a language.
// It is an immutable pointer. What else it can do, it shows by other interfaces.
type Value interface {
	// Kind is its sort in JSON, such as "grammar".
	Kind() string
	// Summary says in a few words what it is and how large, such as "grammar with 5 rules".
	Summary() render.Text
	Alphabet() []string
	// Show adds the value to the call's document and JSON.
	Show(c *Call, name string) error
}

// A Convertible value has a context-free grammar for its language.
type Convertible interface {
	AsGrammar(ctx context.Context) (*grammar.Grammar, error)
}

// An Acceptor decides exactly whether a word is in its language.
type Acceptor interface {
	Accepts(ctx context.Context, word []string) (bool, error)
}

// Named is a value with its name.
type Named struct {
	Name string
	Value
}

// Text sets the name.
func (n Named) Text() render.Text { return view.Nonterminal(n.Name) }

// Use makes a value the one that this call alone works on.
func (c *Call) Use(v Value) { c.inline = v }

// Value returns the value to work on: that of -g, or the current one.
func (c *Call) Value() (Named, error) {
	switch {
	case c.inline != nil:
		return Named{"G", c.inline}, nil
	case c.Flag("-g"):
		return c.Lookup(c.options["-g"][0])
	case c.Current == "":
		return Named{}, c.Fail(render.T("There is no grammar yet. Type one in a cell, such as `S -> aSb | ε`, and run that cell first."))
	}
	return Named{c.Current, c.Values[c.Current]}, nil
}

// Lookup returns the value that a token names.
func (c *Call) Lookup(t Token) (Named, error) {
	name := notation.Name(t.Text)
	if v, ok := c.Values[name]; ok {
		return Named{name, v}, nil
	}
	if len(c.Names) == 0 {
		return Named{}, c.FailAt(t.At, render.T("Nothing is named {0}. Run the cell that defines it first.", view.Code(t.Text)))
	}
	return Named{}, c.FailAt(t.At, render.T("Nothing is named {0}. The names so far are {1}.", view.Code(t.Text), view.Codes(c.Names)))
}

var validName = regexp.MustCompile(`^\pL[\pL\pM\pN_.-]*'*$`)

// NewName checks a name that is about to be defined, and gives it its one spelling.
func (c *Call) NewName(t Token) (string, error) {
	name := notation.Name(t.Text)
	if !validName.MatchString(name) || len(name) > 200 {
		return "", c.FailAt(t.At, render.T("{0} cannot be a name. Begin with a letter, and go on with letters or digits, as in `G2`.", view.Code(t.Text)))
	}
	return name, nil
}

// Define names a value and makes it current.
func (c *Call) Define(name string, v Value) {
	c.keep(name, v)
	c.Current = name
	c.Set("name", name)
}

func (c *Call) keep(name string, v Value) {
	if !slices.Contains(c.Names, name) {
		c.Names = append(c.Names, name)
	}
	c.Values[name] = v
}

// Yield keeps a command's result if --as asks for that. Of a grammar it also gives the JSON and the text.
func (c *Call) Yield(v Value) error {
	if g, ok := v.(*Grammar); ok {
		g.describe(c)
	}
	if !c.Flag("--as") {
		return nil
	}
	name, err := c.NewName(c.options["--as"][0])
	if err != nil {
		return err
	}
	c.keep(name, v)
	c.Set("name", name)
	c.Say(render.Normal, render.T("The result is kept as {0}.", view.Nonterminal(name)).With(render.Muted))
	return nil
}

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
