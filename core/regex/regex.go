// Package regex holds regular expressions as a course writes them, and the ways to and from automata.
package regex

import (
	"slices"
	"strings"
	"unicode"

	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// MaxSize is the most symbols and operators of an expression. It also bounds the depth of all recursion here.
const MaxSize = 20_000

// An Op is the kind of an expression.
type Op uint8

// The kinds. A Group is a pair of brackets that the writer chose to put.
const (
	EmptySet Op = iota
	EmptyWord
	Symbol
	Union
	Concat
	Star
	Group
)

// An Expr is an immutable expression. Subexpressions may be shared.
type Expr struct {
	op   Op
	name string
	sub  []*Expr
	size int
}

var (
	emptySet  = &Expr{op: EmptySet, size: 1}
	emptyWord = &Expr{op: EmptyWord, size: 1}
)

func symbol(name string) *Expr { return &Expr{op: Symbol, name: name, size: 1} }

// New applies Union or Concat to one or more expressions, or Star or Group to one. It simplifies nothing.
func New(op Op, sub ...*Expr) *Expr {
	if len(sub) == 1 && (op == Union || op == Concat) {
		return sub[0]
	}
	e := &Expr{op: op, sub: sub, size: 1}
	switch op {
	case Union:
		e.size = len(sub) - 1
	case Concat:
		e.size = 0
	}
	for _, s := range sub {
		if e.size += s.size; e.needsBrackets(s) {
			e.size++
		}
	}
	e.size = min(e.size, MaxSize+1)
	return e
}

// Op returns the kind of the expression.
func (e *Expr) Op() Op { return e.op }

// Size counts the symbols, operators and pairs of brackets, as far as MaxSize+1.
func (e *Expr) Size() int { return e.size }

func (e *Expr) needsBrackets(sub *Expr) bool {
	return e.op == Concat && sub.op == Union || e.op == Star && (sub.op == Union || sub.op == Concat)
}

// Reversed returns the expression of the mirrored words.
func (e *Expr) Reversed() *Expr {
	if e.sub == nil {
		return e
	}
	sub := make([]*Expr, len(e.sub))
	for i, s := range e.sub {
		sub[i] = s.Reversed()
	}
	if e.op == Concat {
		slices.Reverse(sub)
	}
	return New(e.op, sub...)
}

// Alphabet lists the symbols that occur, in alphabetical order.
func (e *Expr) Alphabet() []string {
	var names []string
	for _, t := range e.Tokens() {
		if t.IsSymbol {
			names = append(names, t.Text)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// A Token is a symbol of the alphabet, or one of + * ( ) ε ∅.
type Token struct {
	Text     string
	IsSymbol bool
}

// Tokens spells the expression out.
func (e *Expr) Tokens() []Token { return e.spell(nil) }

func (e *Expr) spell(out []Token) []Token {
	switch e.op {
	case EmptySet:
		return append(out, Token{Text: "∅"})
	case EmptyWord:
		return append(out, Token{Text: "ε"})
	case Symbol:
		return append(out, Token{e.name, true})
	}
	for i, s := range e.sub {
		if i > 0 && e.op == Union {
			out = append(out, Token{Text: "+"})
		}
		if e.op == Group || e.needsBrackets(s) {
			out = append(s.spell(append(out, Token{Text: "("})), Token{Text: ")"})
		} else {
			out = s.spell(out)
		}
	}
	if e.op == Star {
		out = append(out, Token{Text: "*"})
	}
	return out
}

// Spelling returns the text of each token such that Read gives the expression back:
// symbols are quoted where they must be, and ε is spelt as the course spells it.
func (e *Expr) Spelling(epsilon string) []Token {
	tokens := e.Tokens()
	for i, t := range tokens {
		if t.IsSymbol && !isPlain(t.Text, epsilon) {
			tokens[i].Text = notation.Quote(t.Text)
		} else if t.Text == "ε" && len([]rune(epsilon)) == 1 {
			tokens[i].Text = epsilon
		}
	}
	// The letters e, p, s in a row would be read as ε.
	for i := 0; i < len(tokens); i++ {
		run, from := "", i
		for ; i < len(tokens) && len(tokens[i].Text) == 1 && isLatin(rune(tokens[i].Text[0])); i++ {
			run += tokens[i].Text
		}
		if len(run) > 1 && scan.IsEpsilon(run, epsilon) {
			tokens[from].Text = notation.Quote(tokens[from].Text)
		}
	}
	return tokens
}

func isLatin(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) }

func isPlain(name, epsilon string) bool {
	r := []rune(name)
	return len(r) == 1 && (unicode.IsLetter(r[0]) || unicode.IsDigit(r[0])) && name != "Σ" &&
		!scan.IsEpsilon(name, epsilon) && !scan.IsEmptySet(name)
}

// Format writes the expression as text that Read gives back.
func (e *Expr) Format(epsilon string) string {
	var b strings.Builder
	for _, t := range e.Spelling(epsilon) {
		b.WriteString(t.Text)
	}
	return b.String()
}

func (e *Expr) String() string { return e.Format("") }
