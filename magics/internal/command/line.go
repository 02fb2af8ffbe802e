package command

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gramatika/core/notation"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Token is a run without spaces on a command's line.
type Token struct {
	Text string
	At   Pos
}

func (t Token) end() int { return t.At.Column - 1 + len([]rune(t.Text)) }

var (
	// Word processors turn two hyphens into a dash.
	likeOption = regexp.MustCompile(`^(--|[–—]|-)([A-Za-z][A-Za-z-]+)(=.*)?$`)
	prose      = regexp.MustCompile(`\p{Ll}{3}`)
)

// Parse reads the command's line, from the code point at which its name ends.
func (c *Call) Parse(line string, from int) error {
	c.line, c.options = []rune(line), map[string][]Token{}
	options := c.Command.AllOptions()
	depth := 0
	for t := c.token(from); t.Text != ""; t = c.token(from) {
		from = t.end()
		if depth <= 0 && c.opensComment(t) {
			break
		}
		name, _, _ := strings.Cut(t.Text, "=")
		if k := slices.IndexFunc(options, func(o Option) bool { return o.Name == name }); k >= 0 {
			var err error
			if from, err = c.takeOption(options[k], t); err != nil {
				return err
			}
			continue
		}
		if c.Command.Has(Formula) {
			depth += strings.Count(t.Text, "{") - strings.Count(t.Text, "}")
		}
		c.Args = append(c.Args, t)
	}
	return c.checkArgs(options)
}

func (c *Call) token(from int) Token {
	blank := func(i int) bool { return unicode.IsSpace(c.line[i]) || unicode.Is(unicode.Cf, c.line[i]) }
	for from < len(c.line) && blank(from) {
		from++
	}
	end := from
	for end < len(c.line) && !blank(end) {
		end++
	}
	return Token{string(c.line[from:end]), Pos{Line: c.At.Line, Column: from + 1}}
}

// opensComment decides on # and //, which may also be symbols of a word or a formula.
func (c *Call) opensComment(t Token) bool {
	for _, mark := range []string{"#", "//", "/*"} {
		if !strings.HasPrefix(t.Text, mark) {
			continue
		}
		rest := string(c.line[t.At.Column-1+len(mark):])
		switch {
		case c.Command.Has(Formula):
			return t.Text == mark && prose.MatchString(rest)
		case !c.Command.Has(Word):
			return true
		case c.IsWord(mark) || t.Text != mark:
			first, _, _ := strings.Cut(rest, " -") // options may follow the word
			return prose.MatchString(first) && !c.IsWord(first)
		case c.IsWord(rest) && strings.TrimSpace(rest) != "":
			c.Note(render.T("{0} was taken as a comment.", view.Code(mark+rest)))
		}
		return strings.TrimSpace(rest) != ""
	}
	return false
}

// IsWord reports whether the text is made of the symbols of some defined value.
func (c *Call) IsWord(text string) bool {
	return c.Command.Has(Word) && slices.ContainsFunc(c.Names, func(name string) bool {
		pieces := notation.SplitWord(text, c.Values[name].Alphabet(), nil, "")
		return !slices.ContainsFunc(pieces, func(p notation.Piece) bool { return p.Foreign })
	})
}

// takeOption stores an option with its value, and returns where they end.
func (c *Call) takeOption(o Option, t Token) (int, error) {
	value, end := t, t.end()
	switch {
	case !o.TakesValue() && t.Text != o.Name:
		return 0, c.FailAt(t.At, render.T("{0} takes no value. Write it alone.", view.Code(o.Name)))
	case o.TakesValue():
		value, end = c.value(min(t.end(), t.At.Column+len(o.Name)))
		missing := value.Text == "" || strings.HasPrefix(value.Text, "--") && likeOption.MatchString(value.Text)
		if missing {
			return 0, c.FailAt(t.At, render.T("{0} needs a value. Write {1}.", view.Code(o.Name), view.Code(o.Usage())))
		}
		if o.Choices != nil && !slices.Contains(o.Choices, value.Text) {
			return 0, c.FailAt(value.At, NotAChoice(o.Name, value.Text, o.Choices))
		}
		if earlier := c.options[o.Name]; earlier != nil && !o.Repeats && earlier[0].Text != value.Text {
			return 0, c.FailAt(t.At, render.T("{0} is given twice. Keep one of them.", view.Code(o.Name)))
		}
	}
	c.options[o.Name] = append(c.options[o.Name], value)
	return end, nil
}

// value reads the next token, or all that stands between quotes.
func (c *Call) value(from int) (Token, int) {
	t := c.token(from)
	start := t.At.Column - 1
	if t.Text != "" {
		if k := slices.Index([]rune(`"'“„<⟨`), c.line[start]); k >= 0 {
			if n := slices.Index(c.line[start+1:], []rune(`"'”“>⟩`)[k]); n >= 0 && k < 4 {
				return Token{string(c.line[start+1 : start+1+n]), t.At}, start + n + 2
			} else if n >= 0 {
				end := max(t.end(), start+n+2) // a name such as <whole number>
				return Token{string(c.line[start:end]), t.At}, end
			}
		}
	}
	return t, t.end()
}

// checkArgs refuses a mistyped option, and arguments where none belong.
func (c *Call) checkArgs(options []Option) error {
	var names []string
	for _, o := range options {
		if name, long := strings.CutPrefix(o.Name, "--"); long {
			names = append(names, name)
		}
	}
	self := view.Code("%" + c.Command.Name)
	for _, t := range c.Args {
		m := likeOption.FindStringSubmatch(t.Text)
		if m == nil || m[1] != "--" && !slices.Contains(names, m[2]) || c.IsWord(t.Text) {
			continue
		}
		text := render.T("{0} has no option {1}. {2} lists its options.", self, view.Code(m[1]+m[2]), view.Code("%help "+c.Command.Name))
		return c.FailAt(t.At, Suggest(text, m[2], names, "--"))
	}
	if c.Command.Args != "" || len(c.Args) == 0 {
		return nil
	}
	t := c.Args[0]
	if _, named := c.Values[notation.Name(t.Text)]; named && c.Command.Has(Uses) && len(c.Args) == 1 && !c.Flag("-g") {
		c.options["-g"], c.Args = c.Args, nil
		return nil
	}
	return c.FailAt(t.At, render.T("{0} takes no argument, but got {1}. {2} shows how to use it.", self, view.Code(t.Text), view.Code("%help "+c.Command.Name)))
}
