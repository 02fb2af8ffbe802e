package formula

import (
	"slices"
	"strings"

	"gramatika/core/notation"
)

// Limits on a text, far above any exercise's.
const (
	maxBytes     = 100_000
	maxDepth     = 60
	maxVariables = 100
	maxListed    = 26
	maxConstant  = 1_000_000_000
	// maxWork bounds the tokens looked at, as the parser tries a second reading where the first fails.
	maxWork = 20_000_000
)

// Options tell the reader what it cannot see in the text.
type Options struct {
	// Lookup finds the language of a name, and returns its letters.
	Lookup func(name string) ([]string, bool)
	// Epsilon is one more spelling of the empty word.
	Epsilon string
}

// The parser stops by a panic with a *notation.Remark, which try catches.
type parser struct {
	Options
	Formula
	tokens      []token
	i           int
	depth, work int
	// brackets counts the open ( of words and sets since the last {.
	brackets int
	// floors counts the open ⌊, inside which / may divide.
	floors int
	// gap is the last factor that only a space joined to the one before.
	gap token
	// subject is that of the last statement about words, which the next may leave out.
	subject []*Node
	scope   *scope
	// sigma is the alphabet that the text declares, if any.
	sigma *Node
}

// Read reads "L = set" or a set alone. Its error is a *notation.Remark.
func Read(text string, options Options) (*Formula, error) {
	p := &parser{Options: options}
	if failed := p.try(func() { p.definition(text) }); failed != nil {
		return nil, failed
	}
	return &p.Formula, nil
}

func (p *parser) definition(text string) {
	if len(text) > maxBytes {
		panic(failure(TooLarge, notation.Pos{Line: 1, Column: 1}, ""))
	}
	p.tokens = joinIndices(lex(text))
	for i, t := range p.tokens {
		if t.kind != quoted && t.kind != end && t.raw != "" && t.raw == p.Epsilon {
			p.tokens[i].kind, p.tokens[i].text = sign, "ε"
		}
	}
	p.takeAlphabet()
	if name, n := p.identifier(); n > 0 && p.peek(n).is("=") {
		p.Name = name
		p.i += n + 1
	}
	if p.peek(0).kind == end {
		p.fail(NoText)
	}
	p.Root = p.set()
	p.eatAny(".", ";", ",")
	if p.peek(0).kind != end {
		p.fail(Unexpected)
	}
	p.Alphabet, _ = p.lettersOf(p.Root)
	if p.sigma != nil {
		declared, _ := p.lettersOf(p.sigma)
		p.Alphabet = merge(p.Alphabet, declared)
	}
}

// takeAlphabet takes out "Σ = {a, b}" or "over {a, b}", before or after the language or among its conditions.
func (p *parser) takeAlphabet() {
	for start := range p.tokens {
		p.i = start
		if !p.eat("Σ", "=") && !p.eat("over", "Σ", "=") && !p.eat("over") {
			continue
		}
		list := p.atom(inSet)
		if start == 0 && !p.eatAny(",", ";") && p.peek(0).kind == end {
			break // the text defines Σ itself
		}
		if start > 0 && p.tokens[start-1].is(",", ";", "where", "with", "∧") {
			start--
		}
		p.sigma, p.tokens = list, slices.Delete(p.tokens, start, p.i)
		break
	}
	p.i = 0
}

func failure(kind notation.Kind, at notation.Pos, subject string) *notation.Remark {
	return &notation.Remark{Kind: kind, Pos: at, Subjects: []string{subject}}
}

// fail blames the next token, or the whole name that begins there.
func (p *parser) fail(kind notation.Kind) {
	subject := p.peek(0).raw
	if name, n := p.identifier(); n > 1 {
		subject = name
	} else if subject == "" {
		subject = p.peek(0).text
	}
	panic(failure(kind, p.peek(0).at, subject))
}

func (p *parser) remark(kind notation.Kind, at notation.Pos, subject string) {
	if !slices.ContainsFunc(p.Remarks, func(r notation.Remark) bool { return r.Kind == kind && r.Subjects[0] == subject }) {
		p.Remarks = append(p.Remarks, *failure(kind, at, subject))
	}
}

// try runs one reading. If that fails, it leaves no trace.
func (p *parser) try(read func()) (failed *notation.Remark) {
	i, depth, scope, remarks, variables := p.i, p.depth, p.scope, len(p.Remarks), len(p.Variables)
	defer func() {
		r := recover()
		if r == nil {
			return
		}
		var ok bool
		if failed, ok = r.(*notation.Remark); !ok || failed.Kind == TooLarge && depth > 0 {
			panic(r)
		}
		p.i, p.depth, p.scope, p.Remarks, p.Variables = i, depth, scope, p.Remarks[:remarks], p.Variables[:variables]
		if scope != nil {
			scope.variables = slices.DeleteFunc(scope.variables, func(v *Variable) bool { return v.ID >= variables })
		}
	}()
	read()
	return nil
}

// deeper counts one more level of nesting.
func (p *parser) deeper() {
	if p.depth++; p.depth > maxDepth {
		p.fail(TooLarge)
	}
}

// nest counts a level until the function that it returns is called.
func (p *parser) nest() func() {
	depth := p.depth
	p.deeper()
	return func() { p.depth = depth }
}

func (t token) is(texts ...string) bool { return t.kind != quoted && slices.Contains(texts, t.text) }

func (p *parser) peek(ahead int) token {
	t := p.tokens[max(0, min(p.i+ahead, len(p.tokens)-1))]
	if p.work++; p.work > maxWork {
		panic(failure(TooLarge, t.at, t.raw))
	}
	return t
}

func (p *parser) take() token {
	p.i++
	return p.peek(-1)
}

// eat takes a phrase if it comes next.
func (p *parser) eat(phrase ...string) bool {
	for k, text := range phrase {
		if !p.peek(k).is(text) {
			return false
		}
	}
	p.i += len(phrase)
	return true
}

func (p *parser) eatAny(texts ...string) bool {
	return slices.ContainsFunc(texts, func(text string) bool { return p.eat(text) })
}

// shut takes the bracket that closes open.
func (p *parser) shut(open token) {
	closer := map[string]string{"(": ")", "{": "}", "[": "]", "|": "|", "⌊": "⌋"}[open.text]
	switch {
	case p.eat(closer):
	case p.peek(0).kind == end:
		panic(failure(Unclosed, open.at, open.text))
	default:
		p.fail(Unexpected)
	}
}

// identifier returns the name of a language that could begin here, and its number of tokens.
func (p *parser) identifier() (string, int) {
	const longest = 40
	var raw strings.Builder
	n := 0
	for ; n < longest; n++ {
		t := p.peek(n)
		wordy := t.kind == letter || t.kind == sign && isWordy(t.raw)
		if !wordy && (n == 0 || t.kind != digit && !t.is("_")) || n > 0 && !t.glued || t.raw == "" {
			break
		}
		raw.WriteString(t.raw)
	}
	return notation.Name(raw.String()), n
}

// merge joins sorted lists of letters.
func merge(lists ...[]string) []string {
	return slices.Compact(slices.Sorted(slices.Values(slices.Concat(lists...))))
}
