package formula

import "slices"

var comparisons = map[string]Op{"=": Equal, "≡": Equal, "≠": NotEqual, "≢": NotEqual, "<": Less, "≤": AtMost, ">": Greater, "≥": AtLeast}

// comparison reads a statement about numbers.
func (p *parser) comparison() *Node {
	subjects := []*Node{p.number()}
	for p.peek(0).is(",") && subjects[0].Op != Const && len(subjects) < maxListed {
		p.i++
		subjects = append(subjects, p.number())
	}
	if _, ok := p.comparator(); ok {
		return p.chain(subjects)
	}
	switch t := p.peek(0); {
	case p.eatAny("∈", "∉"), p.eat("¬", "∈"):
		return each(subjects, !t.is("∈"), p.numberSet())
	case t.is("divides", "∤"), t.is("|") && !p.peek(1).is("|"), p.eat("does", "¬"):
		p.i++
		n := p.number()
		return each(subjects, t.is("∤", "does"), func(d *Node) *Node { return remainder(n, d, 0) })
	}
	p.eatAny("is", "are")
	return each(subjects, p.eat("¬"), p.property())
}

// comparator looks at the next sign. LaTeX writes ≠ as \not= too.
func (p *parser) comparator() (Op, bool) {
	if p.peek(0).is("¬") && p.peek(1).is("=", "≡") {
		return NotEqual, true
	}
	op, ok := comparisons[p.peek(0).text]
	return op, ok && p.peek(0).kind == sign
}

func remainder(n, modulus *Node, rest int) *Node {
	return node(Equal, node(Mod, n, modulus), constant(rest))
}

func (p *parser) property() func(*Node) *Node {
	p.eat("a")
	switch t := p.peek(0); {
	case p.eat("even"):
		return func(n *Node) *Node { return remainder(n, constant(2), 0) }
	case p.eat("odd"):
		return func(n *Node) *Node { return remainder(n, constant(2), 1) }
	case p.eatAny("prime", "square"), p.eat("perfect", "square"):
		p.eat("number")
		if t.is("prime") {
			return func(n *Node) *Node { return node(Prime, n) }
		}
		return func(n *Node) *Node { return node(Square, n) }
	case !p.eat("divisible", "by") && !p.eat("multiple", "of"):
		p.fail(WantCondition)
	}
	modulus := p.number()
	return func(n *Node) *Node { return remainder(n, modulus, 0) }
}

// chain reads the rest of "0 ≤ i ≤ j", "n, m ≥ 1", "1 ≤ n, m" or "n = 0, 1, …".
func (p *parser) chain(left []*Node) *Node {
	var links []*Node
	var previous Op
	for op, ok := p.comparator(); ok; op, ok = p.comparator() {
		// n ≥ 1 m ≥ 1 lacks a comma, and is not about the product 1m.
		if links != nil && p.gap.raw != "" {
			panic(failure(Unexpected, p.gap.at, p.gap.raw))
		}
		p.gap = token{}
		p.eat("¬")
		sign := p.take()
		if op == Equal && p.peek(0).kind == digit && p.peek(1).is(",") && p.peek(2).kind == digit && p.peek(3).is(",", "}") {
			return several(And, append(links, each(left, false, p.numberList())))
		}
		if op == NotEqual && previous == NotEqual {
			p.remark(Neighbours, sign.at, "")
		}
		right := p.rightSides(left[0])
		modulus := p.modulus(sign, op, left[0], right)
		for _, l := range left {
			for _, r := range right {
				if modulus != nil {
					links = append(links, node(op, node(Mod, l, modulus), reduced(r, modulus)))
				} else {
					links = append(links, node(op, l, r))
				}
			}
		}
		left, previous = right, op
	}
	return several(And, links)
}

// rightSides reads a number, or after a constant a list of variables.
func (p *parser) rightSides(left *Node) []*Node {
	names, next := p.names(0)
	if left.Op != Const || len(names) < 2 || slices.ContainsFunc(names, p.scope.isWord) {
		return []*Node{p.number()}
	}
	// 1 ≤ i, j ≤ 5 is either two conditions or four.
	if before := p.peek(-1); before.is("<", "≤") && p.peek(next).is("<", "≤") {
		panic(failure(BadRange, p.peek(1).at, ","))
	}
	if !p.peek(next).is("}", ")", "∧", "∨", ";", ",") {
		return []*Node{p.number()}
	}
	return p.subjects(p.number, NumVar)
}

// modulus returns m if the comparison is a congruence: n ≡ 1 (mod 3), or n = 1 mod 3.
func (p *parser) modulus(sign token, op Op, left *Node, right []*Node) *Node {
	open, r := p.peek(0), right[0]
	isEquation, congruent := op == Equal || op == NotEqual, sign.is("≡", "≢")
	switch {
	case !isEquation:
		return nil
	case p.eat("(", "mod"):
		modulus := p.number()
		p.shut(open)
		return modulus
	case p.eat("mod"):
		return p.operand()
	case r.Op == Mod && !r.quoted && left.Op != Mod && left.Op != Const:
		if !congruent && r.Args[0].Op != Const {
			panic(failure(BadModulus, r.at, "mod"))
		}
		right[0] = r.Args[0]
		return r.Args[1]
	case congruent && left.Op != Mod:
		panic(failure(BadModulus, sign.at, sign.raw))
	}
	return nil
}

func reduced(n, modulus *Node) *Node {
	if n.Op == Const && modulus.Op == Const && n.N < modulus.N {
		return n
	}
	return node(Mod, n, modulus)
}

// numberSet reads ℕ, ℕ₀, ℕ⁺, ℕ ∖ {0} or a list.
func (p *parser) numberSet() func(*Node) *Node {
	open := p.peek(0)
	if p.eat("{") {
		in := p.numberList()
		p.shut(open)
		return in
	}
	if !open.begins("ℕNℤZ") {
		p.fail(WantSet)
	}
	p.i++
	index, least := string([]rune(open.text)[1:]), 0
	switch {
	case index == "1", p.eat("+"), p.eat("^", "+"), p.eat("^", "{", "+", "}"), p.eat("_", "+"), p.eat("₊"),
		p.eat("\\", "{", "0", "}"), p.eat("-", "{", "0", "}"):
		least = 1
	case open.begins("ℤZ"):
		panic(failure(Integers, open.at, open.raw))
	case index != "" && index != "0":
		panic(failure(WantSet, open.at, open.raw))
	default:
		_ = p.eat("0") || p.eat("_", "0") || p.eat("_", "{", "0", "}") || p.eat("∪", "{", "0", "}")
	}
	return func(n *Node) *Node { return node(AtLeast, n, constant(least)) }
}

// numberList reads "1, 2, 5", "1, …, 5" or "0, 1, 2, …". Dots go in steps of one.
func (p *parser) numberList() func(*Node) *Node {
	var values []*Node
	for p.peek(0).kind == digit {
		values = append(values, p.constant())
		if p.peek(1).kind == digit || p.peek(1).is("...") {
			p.eat(",")
		}
	}
	dots := p.peek(0)
	if len(values) == 0 {
		p.fail(WantNumber)
	}
	if !p.eat("...") {
		return func(n *Node) *Node {
			options := make([]*Node, len(values))
			for i, value := range values {
				options[i] = node(Equal, n, value)
			}
			return several(Or, options)
		}
	}
	for i, value := range values {
		if value.N != values[0].N+i {
			panic(failure(BadDots, dots.at, dots.raw))
		}
	}
	if p.peek(0).kind != digit && (p.peek(1).kind != digit && !p.peek(2).is("}") || !p.eat(",")) {
		return func(n *Node) *Node { return node(AtLeast, n, values[0]) }
	}
	last := p.number()
	return func(n *Node) *Node { return node(And, node(AtMost, values[0], n), node(AtMost, n, last)) }
}
