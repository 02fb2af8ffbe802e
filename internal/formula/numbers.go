package formula

import (
	"slices"
	"strconv"
	"strings"
)

// number reads a sum. A mod takes the whole sum, as in i + j mod 2.
func (p *parser) number() *Node {
	defer p.nest()()
	n := p.product()
	for ; p.peek(0).is("+", "-"); p.deeper() {
		op := map[string]Op{"+": Add, "-": Sub}[p.take().text]
		n = node(op, n, p.product())
	}
	if t := p.peek(0); t.is("mod") && t.raw != `\pmod` {
		p.i++
		n = &Node{Op: Mod, Args: []*Node{n, p.product()}, at: t.at}
		if p.peek(0).is("+", "-") {
			p.fail(NeedsBrackets)
		}
	}
	return n
}

func (p *parser) product() *Node {
	defer p.nest()()
	for n := p.power(); ; p.deeper() {
		switch t := p.peek(0); {
		case p.eatAny("*", "·"):
			n = node(Mul, n, p.power())
		case p.eat("div"), p.floors > 0 && p.eat("/"):
			n = node(Div, n, p.power())
		case t.is("/"):
			p.fail(BadDivision)
		case t.kind == letter && (t.glued || n.Op == Const), t.is("#", "len", "min", "max", "gcd"), t.is("(") && !p.peek(1).is("mod"),
			t.is("|") && p.scope.isWord(p.peek(1)):
			if !t.glued {
				p.gap = t
			}
			n = node(Mul, n, p.power())
		default:
			return n
		}
	}
}

func (p *parser) power() *Node {
	defer p.nest()()
	n := p.operand()
	if p.eat("!") {
		n = node(Factorial, n)
	}
	if p.eat("^") {
		n = node(Pow, n, p.power())
	}
	return n
}

func (p *parser) operand() *Node {
	t := p.peek(0)
	switch {
	case t.kind == digit:
		return p.constant()
	case t.is("(", "{", "["):
		return p.bracketed()
	case t.is("⌊"):
		p.floors++
		defer func() { p.floors-- }()
		p.i++
		n := p.product()
		if n.Op != Div || slices.ContainsFunc(n.Args, func(arg *Node) bool { return strings.Contains(arg.String(), "⌊") }) {
			panic(failure(BadDivision, t.at, t.raw))
		}
		p.shut(t)
		return n
	case t.is("|"):
		return p.bars()
	case t.is("#"):
		p.i++
		return p.count()
	case t.begins("nN") && p.isCount():
		if p.i++; len(t.text) > 1 && p.peek(0).is("(") {
			return node(Count, p.argument(), &Node{Op: Letter, Name: t.text[1:], at: t.at})
		}
		return p.count()
	case p.eat("len"):
		return node(Length, p.argument())
	case p.eat("abs"):
		return node(Abs, p.operand())
	case t.is("min", "max", "gcd") && p.peek(1).is("(", "{"):
		return p.function()
	case t.kind != letter || p.scope.isWord(t):
		p.fail(WantNumber)
	}
	return p.variable(p.take())
}

func (p *parser) bracketed() *Node {
	open := p.take()
	n := *p.number()
	p.shut(open)
	n.quoted = true
	return &n
}

func (p *parser) constant() *Node {
	first := p.take()
	digits := first.text
	for p.peek(0).kind == digit && p.peek(0).glued && len(digits) < 20 {
		digits += p.take().text
	}
	n, err := strconv.Atoi(digits)
	if err != nil || n > maxConstant {
		panic(failure(TooLarge, first.at, digits))
	}
	return constant(n)
}

func (p *parser) function() *Node {
	op := map[string]Op{"min": Min, "max": Max, "gcd": Gcd}[p.take().text]
	open := p.take()
	n := p.number()
	for ; p.eat(","); p.deeper() {
		n = node(op, n, p.number())
	}
	p.shut(open)
	return n
}

// bars reads |w|, |w|ₐ or |i − j|.
func (p *parser) bars() *Node {
	open := p.take()
	if t := p.peek(0); t.kind == letter && !p.scope.isWord(t) && p.peek(1).is("|") {
		p.fail(NoDomain)
	}
	isWord := false
	for k := 0; p.peek(k).kind == letter || p.peek(k).kind == digit; k++ {
		isWord = isWord || p.scope.isWord(p.peek(k))
	}
	if !isWord || p.peek(0).begins("nN") && p.isCount() {
		n := node(Abs, p.number())
		p.shut(open)
		return n
	}
	word := p.measured(p.sequence(inCondition), open)
	p.shut(open)
	// A letter right after the bar is a subscript that was lost in pasting.
	if t := p.peek(0); p.eat("_") || t.glued && (t.kind == digit || t.begins("abcde")) {
		return node(Count, word, p.counted())
	}
	return node(Length, word)
}

// isCount reports whether nₐ(w), n₀(w) or na(w) begins here.
func (p *parser) isCount() bool {
	argument := 1
	if len(p.peek(0).text) == 1 {
		if next := p.peek(1); !next.glued || next.kind != letter && next.kind != digit {
			return next.is("_")
		}
		argument++
	}
	return p.peek(argument).is("(") && p.scope.isWord(p.peek(argument+1))
}

// count reads what follows the # of #a(w), #_{ab}(w), #ₐw, #(a, w) or #(w, a).
func (p *parser) count() *Node {
	if open := p.peek(0); open.is("(") && !p.peek(1).is("(") {
		p.i++
		word := p.sequence(inCondition)
		if !p.eat(",") {
			p.fail(Unexpected)
		}
		part := p.sequence(inCondition)
		p.shut(open)
		if len(word.Free()) == 0 {
			word, part = part, word
		}
		return node(Count, p.measured(word, open), p.spelt(part, open))
	}
	p.eat("_")
	parts := []*Node{p.counted()}
	for t := p.peek(0); t.glued && (t.kind == letter || t.kind == digit) && !p.scope.isWord(t); t = p.peek(0) {
		parts = append(parts, p.letter())
	}
	return node(Count, p.argument(), several(Concat, parts))
}

// counted reads the letter, or the word in braces, that is counted.
func (p *parser) counted() *Node {
	open := p.peek(0)
	if open.kind == end {
		p.fail(WantWord)
	}
	if !p.eat("{") {
		return p.letter()
	}
	n := p.spelt(p.sequence(inPattern), open)
	p.shut(open)
	return n
}

// spelt checks that n is letters alone.
func (p *parser) spelt(n *Node, at token) *Node {
	for part := range n.walk {
		if part.Op != Letter && (part.Op != Concat || len(part.Args) == 0) {
			panic(failure(WantWord, at.at, n.String()))
		}
	}
	return n
}

func (p *parser) argument() *Node {
	t := p.peek(0)
	return p.measured(p.atom(inCondition), t)
}

// measured checks that n is a word with a variable in it, and no power.
func (p *parser) measured(n *Node, at token) *Node {
	for part := range n.walk {
		if part.Op > Concat && part.Op != Reverse {
			panic(failure(WantWord, at.at, n.String()))
		}
	}
	if len(n.Free()) == 0 {
		panic(failure(NoDomain, at.at, n.String()))
	}
	return n
}

// exponent reads the number after the ^ of a word. Without brackets that is one variable or one constant.
func (p *parser) exponent(base *Node) *Node {
	t := p.peek(0)
	switch {
	case t.is("{", "(", "|", "#", "⌊"):
		return p.operand()
	case t.kind == letter && !p.scope.isWord(t):
		n := p.variable(p.take())
		if p.eat("!") {
			return node(Factorial, n)
		}
		return n
	case t.kind != digit:
		p.fail(WantNumber)
	}
	n := p.constant()
	// 0^21^3 and 0^21 may be 0²1³ and 0²1.
	if (n.N > 9 || t.is("0") && p.peek(-1) != t) && (p.peek(0).is("^") || base.Op == Letter && base.Name <= "9") {
		panic(failure(BadExponent, t.at, "^"))
	}
	if next := p.peek(0); next.glued && next.begins(numberLetters) && !p.scope.isWord(next) && !p.peek(1).is("^") {
		n = node(Mul, n, p.variable(p.take()))
		p.remark(TookAsExponent, t.at, n.String())
	}
	return n
}
