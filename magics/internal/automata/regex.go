package automata

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strings"
	"sync"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/core/regex"
	"gramatika/internal/jflap"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var regexCommand = &command.Command{
	Name: "regex", Area: command.Automata, Args: "[NAME =] EXPRESSION", Traits: command.Body | command.File | command.Formula,
	Options: []command.Option{
		{Name: "--alphabet", Value: "a,b", Help: render.T("The alphabet, which `Σ` then stands for.")},
		{Name: "--plus", Choices: []string{"union", "repeat"}, Help: render.T("Read `+` as union, or as one or more times.")},
		{Name: "--symbols", Choices: []string{"chars", "words"}, Help: render.T("Read one terminal a character, or one terminal a word.")},
	},
	Summary: render.T("Define a regular expression and make it current."),
	Help: render.T("Write `+` or `|` for union, `*` for iteration, `ε` and `∅`. The shorthands `a^+`, `a^3`, `a?` and `[a-z]` are written out. " +
		"The output shows the derivation tree of the expression. With no name, the expression is R."),
	Example: "%regex R = (aa+b)*",
	Run:     defineRegex,
}

// A Regex is the value of a regular expression.
type Regex struct {
	Expr     *regex.Expr
	alphabet []string
	nfa      func() (*automaton.Automaton, []regex.Part)
}

// NewRegex makes the value of an expression. Its alphabet also has the given symbols, which need not occur.
func NewRegex(e *regex.Expr, alphabet []string) *Regex {
	r := &Regex{Expr: e, alphabet: slices.Compact(slices.Sorted(slices.Values(slices.Concat(alphabet, e.Alphabet()))))}
	r.nfa = sync.OnceValues(func() (*automaton.Automaton, []regex.Part) { return e.NFA(r.alphabet...) })
	return r
}

// Kind is "regex".
func (*Regex) Kind() string { return "regex" }

// Summary says that it is an expression.
func (*Regex) Summary() render.Text { return render.T("regular expression") }

// Alphabet lists the symbols in alphabetical order.
func (r *Regex) Alphabet() []string { return r.alphabet }

// AsAutomaton returns the ε-NFA that %nfa shows.
func (r *Regex) AsAutomaton(context.Context) (*automaton.Automaton, error) {
	a, _ := r.nfa()
	return a, nil
}

// AsGrammar returns a right-linear grammar without the unit rules that the ε-moves would give.
func (r *Regex) AsGrammar(context.Context) (*grammar.Grammar, error) {
	a, _ := r.nfa()
	if plain, err := automaton.RemoveEpsilon(a); err == nil { // past the limit, unit rules will do
		a = plain.Trim()
	}
	return a.RightLinear(), nil
}

// Accepts reports whether the expression matches the word.
func (r *Regex) Accepts(ctx context.Context, word []string) (bool, error) {
	a, _ := r.nfa()
	return a.Accepts(ctx, word)
}

// Show gives the expression, its alphabet and its derivation tree.
func (r *Regex) Show(c *command.Call, name string) error { return r.show(c, name, nil) }

func (r *Regex) show(c *command.Call, name string, remarks []notation.Remark) error {
	r.Present(c, view.Nonterminal(name))
	c.Say(render.Normal, render.Cat("Σ = ", view.Alphabet(r.alphabet)))
	Tell(c, remarks)
	return showDerivation(c, r.Expr)
}

// Present shows the expression as a command's result, after a name or a formula.
func (r *Regex) Present(c *command.Call, left render.Text) {
	c.Set("regex", r.Expr.String())
	c.Set("alphabet", append([]string{}, r.alphabet...))
	if c.WantsJSON() {
		a, _ := r.nfa()
		c.Set("automaton", view.SpellAutomaton(a))
	}
	c.Offer("text", func() (string, error) { return r.Expr.Format(c.Settings.Epsilon), nil })
	c.OfferJFLAP(func() (string, error) { return jflap.Regex(r.Expr) })
	if !c.Unseen() {
		c.Say(render.Result, render.Cat(left, " = ", view.Regex(r.Expr, c.Settings)))
	}
}

func defineRegex(c *command.Call) error {
	name, source, err := regexSource(c)
	if err != nil {
		return err
	}
	options := regex.Options{Alphabet: AlphabetOption(c), Words: c.Option("--symbols", "") == "words", Plus: c.Option("--plus", "")}
	for _, defined := range c.Names {
		if defined != name && !slices.Contains(options.Alphabet, defined) {
			options.Names = append(options.Names, defined)
		}
	}
	read, err := ReadRegex(c, source, options)
	if err != nil {
		return err
	}
	r := NewRegex(read.Expr, options.Alphabet)
	name = cmp.Or(name, "R")
	c.Define(name, r)
	return r.show(c, name, read.Remarks)
}

// ReadRegex reads an expression or a JFLAP file. It says nothing: Tell does.
func ReadRegex(c *command.Call, source command.Source, options regex.Options) (read *regex.Reading, err error) {
	if options.Epsilon = c.Settings.Epsilon; jflap.Is(source.Text) {
		read, err = jflap.ReadRegex(source.Text)
	} else {
		read, err = regex.Read(source.Text, options)
	}
	return read, placed(c, source, err)
}

var naming = regexp.MustCompile(`^\s*(\pL[\pL\pM\pN_]*['′’]*)\s*(:=|=)`)

// regexSource finds the expression, on the command's line, below it or in a file, and the name before it.
func regexSource(c *command.Call) (name string, source command.Source, err error) {
	if source, err = c.Definition(); err != nil {
		return "", source, err
	}
	switch line := c.Rest(); {
	case line.Text == "":
	case len(c.Args) == 1 && !source.IsBlank() && naming.FindString(line.Text+"=") == line.Text+"=":
		name = line.Text
	case c.Flag("--file"):
		return "", source, c.FailOption("--file", render.T("There is both a file and an expression. Keep one of them."))
	default:
		line.Text += "\n" + source.Text
		source = line
	}
	// The name gives way to blanks, so that places stay as they are.
	text := []rune(source.Text)
	plain := source.Uncommented().Text
	if m := naming.FindStringSubmatch(plain); m != nil {
		name = cmp.Or(name, m[1])
		for i, r := range []rune(m[0]) {
			if r != '\n' {
				text[i] = ' '
			}
		}
		source.Text = string(text)
	}
	if name != "" {
		name, err = c.NewName(command.Token{Text: name, At: c.At})
	}
	return name, source, err
}

// AlphabetOption reads --alphabet, written as a,b or {a,b} or ab. It is nil if the option is not given.
func AlphabetOption(c *command.Call) []string {
	text := notation.Clean(c.Option("--alphabet", ""))
	if len(text) > 2 && text[0] == '{' && text[len(text)-1] == '}' {
		text = text[1 : len(text)-1]
	}
	names := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
	if !strings.ContainsAny(text, ", ") && (len(text) != 3 || text[1] != '-') {
		names = strings.Split(text, "")
	}
	var alphabet []string
	for _, name := range names {
		span := []string{notation.Name(name)}
		if from, to, ok := strings.Cut(name, "-"); ok && scan.Range(from, to) != nil {
			span = scan.Range(from, to)
		}
		for _, name := range span {
			if name != "ε" && name != "" && !slices.Contains(alphabet, name) {
				alphabet = append(alphabet, name)
			}
		}
	}
	return alphabet
}
