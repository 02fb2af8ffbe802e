// Package formula reads the TeX of a Markdown cell's formulas, and writes it as MathML and as LaTeX.
//
// The LaTeX is written anew from what was understood. So it compiles with amsmath and amssymb alone,
// though MathJax allows more than LaTeX does, and a formula can never reach TeX's files.
package formula

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A Formula is the content of a math element, and the same for LaTeX's math mode.
type Formula struct{ MathML, LaTeX string }

// A Reader keeps the macros that its formulas define, as MathJax does across a notebook. The zero value is ready.
type Reader struct{ macros map[string]macro }

// Limits that end a macro which calls itself, and keep within TeX's 255 levels of groups.
const (
	maxTokens = 20000
	maxDepth  = 40
)

// A token is a command, a run of blanks or one character. Comments are dropped.
var token = regexp.MustCompile(`(?s)\\[a-zA-Z]+|\\.|%[^\n]*|\s+|.`)

func tokenize(source string) []string {
	var tokens []string
	for _, t := range token.FindAllString(source, -1) {
		switch {
		case t[0] == '%':
		case strings.TrimSpace(t) == "":
			tokens = append(tokens, " ")
		case strings.TrimSpace(t) == `\`:
			tokens = append(tokens, `\ `)
		default:
			tokens = append(tokens, t)
		}
	}
	return tokens
}

// Read reads a formula without its dollar signs.
func (r *Reader) Read(source string) (Formula, error) {
	if r.macros == nil {
		r.macros = map[string]macro{}
	}
	p := &parser{macros: r.macros}
	p.push(tokenize(source))
	f := p.lines()
	if t := p.peek(); t != end {
		p.fail("%s is out of place", t)
	}
	if p.err != nil {
		return Formula{}, p.err
	}
	return f, nil
}

// end is the token after the last one, and after an error.
const end = ""

type parser struct {
	// tokens are those still to be read, the next one last.
	tokens      []string
	macros      map[string]macro
	seen, depth int
	font        *font
	err         error
}

func (p *parser) fail(format string, args ...any) Formula {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
	p.tokens = nil
	return Formula{}
}

func (p *parser) push(tokens []string) {
	if p.seen += len(tokens); p.seen > maxTokens {
		p.fail("it is too long")
	}
	if p.err == nil {
		for _, t := range slices.Backward(tokens) {
			p.tokens = append(p.tokens, t)
		}
	}
}

// raw takes the next token as it stands.
func (p *parser) raw() string {
	if len(p.tokens) == 0 {
		return end
	}
	t := p.tokens[len(p.tokens)-1]
	p.tokens = p.tokens[:len(p.tokens)-1]
	return t
}

// expanded takes the next token that is no macro.
func (p *parser) expanded() string {
	for {
		t := p.raw()
		if !p.expand(t) {
			return t
		}
	}
}

// next is expanded without blanks.
func (p *parser) next() string {
	for {
		if t := p.expanded(); t != " " {
			return t
		}
	}
}

func (p *parser) peek() string {
	t := p.next()
	if t != end {
		p.tokens = append(p.tokens, t)
	}
	return t
}

func (p *parser) accept(t string) bool { return p.peek() == t && p.next() == t }

func (p *parser) expect(t string) {
	if !p.accept(t) {
		p.fail("%s is missing", t)
	}
}

// nest counts a level, and returns what ends it.
func (p *parser) nest() func() {
	if p.depth++; p.depth > maxDepth {
		p.fail("it is nested too deeply")
	}
	return func() { p.depth-- }
}
