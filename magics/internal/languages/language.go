package languages

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"gramatika/core/language"
	"gramatika/core/notation"
	"gramatika/internal/formula"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var languageCommand = &command.Command{
	Name: "language", Area: command.Building, Args: "NAME = SET", Traits: command.Body | command.Formula,
	Summary: render.T("Define a language in set-builder notation and make it current."),
	Help: render.T("Write the set as an exercise states it, in Unicode, ASCII or LaTeX: a pattern with its conditions, or a list of words. " +
		"Sets can be joined by union, intersection, difference, concatenation and star, and may name anything defined earlier. " +
		"The output shows how the text was read, and the first words. `%member`, `%words`, `%equiv` and `%pump` work on the result."),
	Example: "%language L = {a^n b^m c^m d^n | n, m >= 1}\n%language P = {w in {a,b}* | w = w^R and #a(w) mod 2 = 0}",
	Run:     defineLanguage,
}

// A Language is the value of a text in set-builder notation.
type Language struct{ *language.Definition }

// Kind is "language".
func (*Language) Kind() string { return "language" }

// Summary says how it is given.
func (*Language) Summary() render.Text { return render.T("language in set-builder notation") }

// Accepts decides membership.
func (l *Language) Accepts(ctx context.Context, word []string) (bool, error) {
	return l.Contains(ctx, word)
}

// AsLanguage returns the definition.
func (l *Language) AsLanguage() language.Language { return l.Definition }

// Show gives the formula as it was read, what its variables range over, and the first words.
func (l *Language) Show(c *command.Call, name string) error {
	const (
		firstWords = 8
		steps      = 300_000
	)
	f := l.Formula()
	c.Set("language", f.Root.String())
	c.Set("alphabet", append([]string{}, l.Alphabet()...))
	c.Offer("text", func() (string, error) { return name + " = " + f.Root.String() + "\n", nil })
	if c.Unseen() {
		return nil
	}
	c.Say(render.Result, render.Cat(view.Nonterminal(name), " = ", setFormula(c, f.Root)))
	lines := []render.Text{render.T("Its alphabet is {0}.", view.Alphabet(l.Alphabet()))}
	if numbers := numberVariables(f); len(numbers) > 0 {
		lines = append(lines, render.T("The {1|variable|variables} {0} {1|ranges|range} over 0, 1, 2, …, as far as the conditions allow.", view.Some(view.Each(numbers, view.Nonterminal)), len(numbers)))
	}
	list, err := listWords(c, l.Definition, request{maxLength: -1, count: firstWords, perLength: firstWords, steps: steps})
	if c.Ctx.Err() != nil {
		return err
	}
	c.Say(render.Normal, render.Cat(render.Join(" ", lines), "\n", list.glimpse(c)))
	return nil
}

func numberVariables(f *formula.Formula) []string {
	var names []string
	for _, v := range f.Variables {
		if !v.Word && !slices.Contains(names, v.Name) {
			names = append(names, v.Name)
		}
	}
	return names
}

func setFormula(c *command.Call, n *formula.Node) render.Text {
	const mostPieces = 5000
	pieces := n.Pieces()
	text := render.Join("", view.Each(pieces[:min(len(pieces), mostPieces)], func(p formula.Piece) render.Text {
		text := render.Cat(p.Text)
		switch p.Role {
		case formula.LetterName:
			text = view.Terminal(p.Text)
		case formula.VariableName, formula.LanguageName:
			if text = render.Styled(render.Nonterminal, p.Text); p.Level == 0 {
				text = view.Nonterminal(p.Text)
			}
		case formula.EmptyWord:
			text = render.Cat(c.Settings.Epsilon)
		}
		if p.Level != 0 {
			// One style for a whole script keeps it in one piece in plain text.
			return render.Either(text, render.Cat(p.Text)).With(map[int]render.Style{1: render.Sup, -1: render.Sub}[p.Level])
		}
		return text
	}))
	if len(pieces) > mostPieces {
		return render.Cat(text, " … ", render.T("(the rest is not shown)"))
	}
	return text
}

// Read reads a language in set-builder notation, which may use the session's names.
// Follow it with Tell, once the language is shown.
func Read(c *command.Call, source command.Source) (*Language, error) {
	var failed error
	d, err := language.Read(c.Ctx, source.Text, language.Options{Epsilon: c.Settings.Epsilon, Lookup: func(name string) language.Language {
		v, ok := c.Values[name]
		if !ok {
			return nil
		}
		s, err := subjectOf(c, command.Named{Name: name, Value: v})
		failed = cmp.Or(failed, err)
		return s.language
	}})
	if remark, ok := errors.AsType[*notation.Remark](err); ok {
		err = source.Fail(remark.Pos, sentence(*remark))
	}
	if err = cmp.Or(failed, err); err != nil {
		return nil, err
	}
	return &Language{d}, nil
}

// Tell notes the guesses that reading took.
func (l *Language) Tell(c *command.Call) {
	for _, remark := range l.Formula().Remarks {
		c.Note(sentence(remark))
	}
}

func defineLanguage(c *command.Call) error {
	name := ""
	// The name may stand alone on the command's line, with the set below it.
	if len(c.Args) == 1 && !c.Body.IsBlank() && !strings.ContainsAny(c.Args[0].Text, "={") {
		var err error
		if name, err = c.NewName(c.Shift()); err != nil {
			return err
		}
	}
	source := c.Body
	if len(c.Args) > 0 {
		source = c.Rest()
		source.Text += "\n" + c.Body.Text
	} else if source.IsBlank() {
		return c.Fail(sentence(notation.Remark{Kind: formula.NoText}))
	}
	l, err := Read(c, source)
	if err != nil {
		return err
	}
	if name, err = c.NewName(command.Token{Text: cmp.Or(name, l.Formula().Name, "L"), At: source.Start}); err != nil {
		return err
	}
	c.Define(name, l)
	if err := l.Show(c, name); err != nil {
		return err
	}
	l.Tell(c)
	if mentions(l.Formula().Root, name) {
		c.Warn(render.T("{0} on the right side is its earlier definition, so running this cell again changes it again. For recursion, write a grammar.", view.Nonterminal(name)))
	}
	return nil
}

func mentions(n *formula.Node, name string) bool {
	return n.Op == formula.Named && n.Name == name || slices.ContainsFunc(n.Args, func(arg *formula.Node) bool { return mentions(arg, name) })
}
