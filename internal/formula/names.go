package formula

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"gramatika/core/notation"
)

// named reads the longest name of a language, or L(G). It returns nil for letters such as a and 0.
func (p *parser) named() *Node {
	whole, n := p.identifier()
	if n == 0 || p.peek(0).is("Σ") {
		return nil
	}
	if p.peek(0).is("L") && p.peek(1).is("(") && p.peek(1).glued && p.peek(2).kind == letter {
		p.i += 2
		if name, n := p.identifier(); p.defined(name) && p.peek(n).is(")") {
			p.i += n + 1
			return &Node{Op: Named, Name: name}
		} else if !p.defined("L") {
			p.fail(UnknownName)
		}
		p.i -= 2
	}
	for k := n; k > 0; k-- {
		var raw strings.Builder
		for i := range k {
			raw.WriteString(p.peek(i).raw)
		}
		// L12 is not L1 and then 2, but L1L2 is two names.
		if name := notation.Name(raw.String()); p.defined(name) && (k == n || isCapital(p.peek(k).text)) {
			p.i += k
			return &Node{Op: Named, Name: name}
		}
	}
	for k := range n {
		t := p.peek(k)
		if t.kind == letter && !p.scope.isWord(t) && (isCapital(t.text) || n > 1 && t.text > "e") {
			panic(failure(UnknownName, p.peek(0).at, whole))
		}
	}
	return nil
}

func isCapital(name string) bool {
	r, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(r)
}
