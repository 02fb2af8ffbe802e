package formula

import (
	"strings"

	"gramatika/core/notation"
)

// A place is where words are written. In a pattern or a list nearly everything is a letter.
// In a set, capitals name languages and + is union.
type place uint8

const (
	inPattern place = iota
	inCondition
	inSet
)

// set reads unions, intersections or differences. Mixed ones need brackets, since courses rank them differently.
func (p *parser) set() *Node {
	defer p.nest()()
	args := []*Node{p.sequence(inSet)}
	var op Op
	for {
		next, ok := p.setOperator()
		if !ok {
			return several(op, args)
		}
		if len(args) > 1 && next != op {
			p.fail(NeedsBrackets)
		}
		p.i++
		op, args = next, append(args, p.sequence(inSet))
	}
}

func (p *parser) setOperator() (Op, bool) {
	switch t := p.peek(0); {
	case t.is("∪", "+"), t.is("|") && (p.brackets > 0 || p.scope == nil), t.is("U") && !p.defined("U"), p.scope == nil && t.is("∨"):
		return Union, true
	case t.is("∩"), p.scope == nil && t.is("∧"):
		return Intersect, true
	case t.is("\\", "-"):
		return Minus, true
	}
	return 0, false
}

func (p *parser) defined(name string) bool {
	_, ok := p.Lookup(name)
	return ok
}

// sequence reads a concatenation.
func (p *parser) sequence(where place) *Node {
	var parts []*Node
	for len(parts) == 0 || p.eat("·") || p.startsFactor(where) {
		parts = append(parts, p.factor(where))
	}
	return several(Concat, parts)
}

// bareLetters are the signs that have no other use, and so are letters without quotes.
const bareLetters = "#$@[]¢£€§?"

func (p *parser) startsFactor(where place) bool {
	t := p.peek(0)
	switch {
	case where == inSet && t.is("U") && !p.defined("U"):
		return false
	case t.kind == end:
		return false
	case t.kind != sign, t.is("ε", "∅", "Σ", "(", "{", "rev", "complement"), p.isRaisedSign():
		return true
	case where == inPattern && p.isFamiliar(t):
		return true
	case where == inSet && isWordy(t.raw):
		return p.defined(t.raw)
	}
	return t.text != "" && strings.Contains(bareLetters, t.text)
}

// isRaisedSign reports whether a sign is a letter because an exponent follows, as in (ⁿ )ⁿ.
func (p *parser) isRaisedSign() bool {
	t := p.peek(0)
	return t.kind == sign && p.peek(1).is("^") && !t.is("{", "}", "|", "*", "ε", "Σ", "∅") && (!t.is(")") || p.brackets == 0) && !isWordy(t.raw)
}

func (p *parser) isFamiliar(t token) bool {
	return t.kind == sign && !t.endsPattern() && notation.IsFamiliar(t.raw)
}

func (p *parser) factor(where place) *Node {
	defer p.nest()()
	n := p.atom(where)
	for raised := false; ; p.deeper() {
		switch t := p.peek(0); {
		case t.is("*"):
			p.i++
			n = node(Star, n)
		case t.is("+") && t.glued && p.isPlus(where):
			n = node(Plus, n)
		case t.is("^"):
			p.i++
			if n = p.raise(n); raised && n.Op == Power {
				panic(failure(BadExponent, t.at, "^"))
			}
			raised = n.Op == Power
		default:
			return n
		}
	}
}

// isPlus takes a + that can only mean repetition, as in {a,b}+, since nothing follows that it could join.
func (p *parser) isPlus(where place) bool {
	afterBrace := p.peek(-1).is("}", "Σ")
	p.i++
	if !p.startsFactor(where) && (afterBrace || where == inSet) {
		return true
	}
	if p.i--; where == inSet && (afterBrace || !p.peek(1).glued) {
		p.fail(BareSign)
	}
	return false
}

// raise reads what follows a ^.
func (p *parser) raise(base *Node) *Node {
	at := p.peek(0).at
	marked := func(marks ...string) bool {
		for _, mark := range marks {
			if p.eat(mark) || p.eat("{", mark, "}") {
				return true
			}
		}
		return false
	}
	switch {
	case marked("*"):
		return node(Star, base)
	case marked("+"):
		return node(Plus, base)
	case marked("R", "T", "rev"), (base.Op == WordVar || base.Op == Named) && !p.standsAlone("r") && marked("r"):
		if base.Op == Letter {
			panic(failure(NoDomain, base.at, base.Name))
		}
		return node(Reverse, base)
	case (base.Op == Named || p.scope == nil) && marked("c", "C"):
		return p.complement(base, at)
	}
	return node(Power, base, p.exponent(base))
}

// standsAlone reports whether a letter is anywhere but just after a ^.
func (p *parser) standsAlone(name string) bool {
	for k := -p.i; p.peek(k).kind != end; k++ {
		if p.peek(k).is(name) && !p.peek(k-1).is("^") && !p.peek(k-2).is("^") {
			return true
		}
	}
	return false
}

// complement is over Σ if there is one, and else over the set's own letters.
func (p *parser) complement(n *Node, at notation.Pos) *Node {
	all := p.alphabet()
	if all == nil {
		letters, known := p.lettersOf(n)
		if !known {
			panic(failure(NoAlphabet, at, ""))
		}
		all = letterList(letters)
		p.remark(ComplementOver, at, all.String())
	}
	return node(Minus, node(Star, all), n)
}

// alphabet returns Σ, or nil.
func (p *parser) alphabet() *Node {
	if p.sigma == nil && p.defined("Σ") {
		return &Node{Op: Named, Name: "Σ"}
	}
	return p.sigma
}

func letterList(letters []string) *Node {
	list := node(List)
	for _, name := range letters {
		list.Args = append(list.Args, &Node{Op: Letter, Name: name, quoted: true})
	}
	return list
}

func (p *parser) atom(where place) *Node {
	t := p.peek(0)
	if where == inSet && !p.scope.isWord(t) {
		if n := p.named(); n != nil {
			return n
		}
	}
	switch {
	case p.eat("ε"):
		return node(Concat)
	case p.eat("∅"):
		return node(List)
	case t.is("Σ"):
		if p.alphabet() == nil {
			p.fail(NoAlphabet)
		}
		p.i++
		return p.alphabet()
	case t.is("{"):
		return p.braces()
	case p.scope.isWord(t):
		return p.variable(p.take())
	case t.kind != end && where == inPattern && p.isItem(0) && !t.is("}", "..."), p.isRaisedSign():
		return p.letter()
	case t.is("("):
		return p.group(where)
	case p.eat("rev"):
		return node(Reverse, p.factor(where))
	case p.eat("complement"), where == inSet && p.eat("¬"):
		return p.complement(p.complemented(), t.at)
	case t.is("..."):
		p.fail(BadDots)
	case !p.startsFactor(where) && where == inSet:
		p.fail(WantSet)
	case !p.startsFactor(where):
		p.fail(WantWord)
	}
	return p.letter()
}

// complemented reads the operand of a complement. The braces of \overline{L} only group.
func (p *parser) complemented() *Node {
	if !strings.HasPrefix(p.peek(-1).raw, `\`) || p.peek(0).raw != "{" {
		return p.factor(inSet)
	}
	open := p.take()
	n := p.set()
	p.shut(open)
	return n
}

func (p *parser) group(where place) *Node {
	open := p.take()
	p.brackets++
	defer func() { p.brackets-- }()
	if where == inSet {
		n := p.set()
		p.shut(open)
		return n
	}
	args := []*Node{p.sequence(where)}
	for p.eatAny("∪", "|") {
		args = append(args, p.sequence(where))
	}
	p.refuseSign()
	p.shut(open)
	return several(Union, args)
}

// refuseSign stops at a sign that could be a letter or an operator.
func (p *parser) refuseSign() {
	if p.peek(0).is("+", "-") {
		p.fail(BareSign)
	}
	if p.peek(0).is("...") {
		p.fail(BadDots)
	}
}

func (p *parser) letter() *Node {
	t := p.take()
	n := &Node{Op: Letter, Name: t.text, at: t.at, quoted: t.kind == quoted}
	if t.kind == sign && !strings.HasPrefix(t.raw, `\`) && t.raw != "" {
		if n.Name = t.raw; isWordy(t.raw) {
			p.remark(KeptWhole, t.at, t.raw)
		}
	}
	for s := p.scope; s != nil; s = s.outer {
		if s.isWord(t) {
			panic(failure(OutOfScope, t.at, t.text))
		}
	}
	return n
}
