package command

import (
	"context"
	"regexp"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/notation"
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
