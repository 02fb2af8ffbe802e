package command

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

const (
	// maxWord is the most characters of a word. Splitting takes about 200 bytes for each.
	maxWord = 2_000_000
	// maxDoubted is the most symbols of a word whose other splits are looked for.
	maxDoubted = 1000
)

// An Input is a word or a sentential form that the user typed.
type Input struct {
	// Names holds every symbol, foreign ones too. It is never nil.
	Names []string
	// Symbols is the form in the grammar, if one was given and nothing is foreign.
	Symbols []grammar.Symbol
	// Foreign is the index of the first symbol that is not in the alphabet, or -1.
	Foreign int
	// Text is the input as it is shown.
	Text render.Text
}

// Terminals turns names into a grammar's terminals. A foreign name gets the number after the last, which no rule has.
func Terminals(g *grammar.Grammar, names []string) []grammar.Symbol {
	word := make([]grammar.Symbol, len(names))
	for i, name := range names {
		var known bool
		if word[i], known = g.FindTerminal(name); !known {
			word[i] = grammar.Terminal(len(g.Terminals()))
		}
	}
	return word
}

// HasWord reports whether a word was given, on the command's line or in its body.
func (c *Call) HasWord() bool { return c.wordText() != "" }

func (c *Call) wordText() string {
	if len(c.Args) == 0 && !c.Command.Has(Body) && !c.Body.IsBlank() {
		return strings.TrimSpace(c.Body.Uncommented().Text)
	}
	return c.Rest().Text
}

// Word splits the remaining arguments by an alphabet.
func (c *Call) Word(alphabet []string) (Input, error) { return c.input(alphabet, nil) }

// WordOf splits the remaining arguments by a grammar's terminals.
func (c *Call) WordOf(v *grammar.Vocabulary) (Input, error) {
	in, err := c.input(v.Terminals(), nil)
	in.Symbols, _ = v.Word(in.Names)
	return in, err
}

// FormOf splits the remaining arguments by all of a grammar's symbols.
func (c *Call) FormOf(v *grammar.Vocabulary) (Input, error) { return c.input(v.Terminals(), v) }

func (c *Call) input(terminals []string, v *grammar.Vocabulary) (Input, error) {
	text := cmp.Or(c.wordText(), c.exerciseWord())
	if text == "" {
		return Input{}, c.Fail(render.T("{0} needs a word. Write it after the command; the empty word is `ε`.", view.Code("%"+c.Command.Name)))
	}
	if utf8.RuneCountInString(text) > maxWord {
		return Input{}, c.Fail(render.T("This word has more than {0} characters, which is the limit. Try a shorter one.", maxWord))
	}
	splitter := c.splitter(terminals, v)
	pieces := splitter.Split(text, c.Settings.Epsilon)
	in := Input{Names: make([]string, len(pieces)), Foreign: slices.IndexFunc(pieces, func(p notation.Piece) bool { return p.Foreign })}
	for i, p := range pieces {
		in.Names[i] = p.Name
	}
	in.Text = view.Word(in.Names, c.Settings)
	unspaced := len(pieces) <= maxDoubted && len(pieces) > len(strings.Fields(text))
	if unspaced && splitter.Ambiguous(text) {
		c.Note(render.T("This word can be split into symbols in several ways, and was read as {0}. To choose another, put spaces between its symbols.", view.Code(strings.Join(in.Names, " "))))
	}
	if v == nil || in.Foreign >= 0 {
		return in, nil
	}
	in.Symbols = make([]grammar.Symbol, len(pieces))
	for i, p := range pieces {
		if p.Nonterminal {
			in.Symbols[i], _ = v.FindNonterminal(p.Name)
		} else {
			in.Symbols[i], _ = v.FindTerminal(p.Name)
		}
	}
	if slices.ContainsFunc(pieces, func(p notation.Piece) bool { return p.Nonterminal }) {
		in.Text = view.Form(v, in.Symbols, c.Settings)
	}
	return in, nil
}

// splitter keeps one for each alphabet, which is known by where it lies.
func (c *Call) splitter(terminals []string, v *grammar.Vocabulary) *notation.Splitter {
	key := struct {
		first *string
		n     int
		v     *grammar.Vocabulary
	}{nil, len(terminals), v}
	if len(terminals) > 0 {
		key.first = &terminals[0]
	}
	s, _ := Derived(c, key, func() (*notation.Splitter, error) {
		if v == nil {
			return notation.NewSplitter(terminals, nil), nil
		}
		return notation.NewSplitter(terminals, v.Nonterminals()), nil
	})
	return s
}

// RejectForeign answers that a word with a foreign symbol is not in the language, and reports whether it did.
func (c *Call) RejectForeign(in Input, alphabet []string) bool {
	if in.Foreign < 0 {
		return false
	}
	reason := render.T("{0} is not in the language: its symbol {1} at position {2} is not in the alphabet {3}.",
		in.Text, view.Terminal(in.Names[in.Foreign]), in.Foreign+1, view.Alphabet(alphabet))
	c.Verdict(false, reason)
	c.Notes = append(c.Notes, render.P(reason))
	if k := slices.IndexFunc(alphabet, func(name string) bool { return notation.LookAlike(name, in.Names[in.Foreign]) }); k >= 0 {
		c.Warn(render.T("These look alike but are different symbols, from different alphabets: {0}. Retype them if one symbol is meant.",
			view.Codes([]string{in.Names[in.Foreign], alphabet[k]})))
	}
	if notation.IsPower(in.Names[in.Foreign]) {
		c.Warn(render.T("If this is a power, it was not written out. Write the exponent as a number in braces, as in {0}, for up to 500,000 symbols.", view.Code("a^{12}")))
	}
	c.Set("accepted", false)
	return true
}

// Nonterminal looks up the nonterminal that an option names, such as --from X. The fallback is the start symbol.
func (c *Call) Nonterminal(option string, g *grammar.General) (grammar.Symbol, error) {
	name := notation.Name(c.Option(option, g.Name(g.Start())))
	for _, spelling := range []string{name, "<" + name + ">"} {
		if a, ok := g.FindNonterminal(spelling); ok {
			return a, nil
		}
	}
	return 0, c.FailOption(option, render.T("{0} is not a nonterminal. Choose from {1}.", view.Code(name), view.Some(view.Each(g.Nonterminals(), view.Nonterminal))))
}
