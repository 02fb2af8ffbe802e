package formula

import (
	"cmp"
	"slices"

	"gramatika/core/notation"
)

// conditions reads a list of them. The comma binds least, so "n ≥ 0, a or b" needs no brackets.
func (p *parser) conditions() *Node {
	defer p.nest()()
	var all []*Node
	for {
		all = append(all, p.clause())
		for ; p.peek(0).is("for") && p.peek(1).is("some", "all") || p.peek(0).is(",") && p.peek(1).is("for") && p.isPostfix(); p.deeper() {
			p.eat(",")
			if q := p.quantifier(); q.Op == Exists {
				all = []*Node{q.over(several(And, all))}
			} else {
				all[len(all)-1] = q.over(all[len(all)-1])
			}
		}
		if !p.eatAny(",", ";", "where", "with", "for", "∧") {
			return several(And, all)
		}
		p.eatAny("∧", "where")
	}
}

// isPostfix reports whether the ", for some k" that comes next ends the conditions, and so refers back.
func (p *parser) isPostfix() bool {
	last := false
	// This only looks ahead, so it always fails, which undoes it.
	_ = p.try(func() {
		p.i++
		p.quantifier()
		last = p.peek(0).is("}", ")")
		p.fail(Unexpected)
	})
	return last
}

func (p *parser) clause() *Node {
	defer p.nest()()
	if p.eat("if") {
		premise := p.disjunction()
		if p.eat(","); !p.eat("then") {
			p.fail(Unexpected)
		}
		return node(Implies, premise, p.clause())
	}
	n := p.disjunction()
	switch {
	case p.eat("⇒"):
		return node(Implies, n, p.clause())
	case p.eat("⇔"):
		return node(Iff, n, p.disjunction())
	}
	return n
}

func (p *parser) disjunction() *Node {
	var options []*Node
	var mixed, listed bool
	for {
		_, next := p.names(0)
		list := next > 1
		parts := []*Node{p.negation()}
		for p.eat("∧") {
			parts = append(parts, p.negation())
		}
		options = append(options, several(And, parts))
		mixed = mixed || len(parts) > 1
		listed = listed || list && len(parts) > 1 && !isTrivial(parts[0])
		or := p.peek(0)
		if !p.eat("∨") && !p.eat(",", "∨") && !p.eat("|", "|") {
			if mixed && len(options) > 1 {
				p.remark(AndBeforeOr, or.at, "")
			}
			return several(Or, options)
		}
		// "i, j ≥ 1 and a or b" ranks one way, and is nearly always meant the other.
		if listed {
			panic(failure(NeedsBrackets, or.at, or.raw))
		}
	}
}

// isTrivial reports whether n only says that numbers are at least 0.
func isTrivial(n *Node) bool {
	return !slices.ContainsFunc(n.conjuncts(), func(c *Node) bool {
		return c.Op != AtLeast || c.Args[0].Op != NumVar || c.Args[1].Op != Const || c.Args[1].N != 0
	})
}

func (p *parser) negation() *Node {
	defer p.nest()()
	switch t := p.peek(0); {
	case p.eatAny("¬", "!"):
		return node(Not, p.negation())
	case t.is("if"):
		return p.clause()
	case t.is("∃", "∀", "for", "there"), t.is("all") && p.peek(1).is("prefix", "suffix", "substring", "proper"):
		return p.quantified()
	case t.is("(") && p.peek(1).is("∃", "∀"):
		var q *Node
		if p.try(func() { p.i++; q = p.quantifier(); p.shut(t) }) == nil {
			p.eatAny(":", ".")
			return q.over(p.clause())
		}
	}
	return p.firstOf(p.comparison, p.statement, func() *Node {
		if !p.peek(0).is("(", "[") {
			p.fail(WantCondition)
		}
		open := p.take()
		n := p.conditions()
		p.shut(open)
		return n
	})
}

// firstOf takes the first reading that works. If none does, the one that came furthest says why.
func (p *parser) firstOf(readings ...func() *Node) *Node {
	var furthest *notation.Remark
	for _, read := range readings {
		var n *Node
		failed := p.try(func() { n = read() })
		if failed == nil {
			return n
		}
		if furthest == nil || rank(failed, furthest) > 0 {
			furthest = failed
		}
	}
	panic(furthest)
}

// rank puts a failure with a remedy of its own above one that only met the wrong token.
func rank(a, b *notation.Remark) int {
	special := func(r *notation.Remark) int {
		if slices.Contains([]notation.Kind{WantSet, WantWord, WantNumber, WantCondition, Unexpected}, r.Kind) {
			return 0
		}
		return 1
	}
	return cmp.Or(special(a)-special(b), a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column)
}

// quantified reads a quantifier and its reach: the rest of the conditions for ∃, and one clause for ∀.
func (p *parser) quantified() *Node {
	q := p.quantifier()
	if q.Op == Exists && p.peek(0).is("}") {
		return q.over(node(And))
	}
	_ = p.eatAny(":", ".", ",", "with", "∧") || p.eat("such", "that")
	if q.Op == Exists {
		return q.over(p.conditions())
	}
	return q.over(p.clause())
}

// over completes a quantifier.
func (n *Node) over(body *Node) *Node {
	if n.Op == Forall && body.Op == Implies && len(n.Args[0].Args) == 0 {
		n.Args = body.Args // the premise is the guard
	} else {
		n.Args = append(n.Args, body)
	}
	return n
}

// quantifier reads "∃k", "for some i, j ≥ 1" or "for every prefix u of w", and returns it with its guard.
func (p *parser) quantifier() *Node {
	q := &Node{Op: Forall, at: p.peek(0).at}
	if p.eat("∃") || p.eat("for", "some") || p.eat("there", "∃") || p.eat("there", "is") {
		q.Op = Exists
	} else if !p.eat("∀") && !p.eat("for", "all") && !p.eat("all") {
		p.fail(WantCondition)
	}
	proper := p.eat("proper")
	part := p.peek(0)
	isPart := p.eatAny("prefix", "suffix", "substring")
	names, next := p.names(0)
	// In "∃k, n = 2k" the last name begins the condition.
	if len(names) > 1 && !p.peek(next).is(":", ".", ")", "}", "∈", "≥", ">", "such", "with") {
		names, next = names[:len(names)-1], next-2
	}
	if len(names) == 0 || proper && !isPart {
		p.fail(Unexpected)
	}
	for _, name := range names {
		q.Vars = append(q.Vars, p.variable(name).Var)
	}
	switch {
	case isPart:
		u := p.variable(p.take())
		q.Args = []*Node{p.partOf(part.text, proper, u)}
	case p.peek(next).is("∈", "≥", ">", "≤", "<", "≠"):
		q.Args = []*Node{p.firstOf(p.comparison, p.statement)}
	default:
		p.i += next
		q.Args = []*Node{node(And)}
	}
	return q
}

// subjects reads what a statement is about: one thing, or several variables.
func (p *parser) subjects(one func() *Node, op Op) []*Node {
	names, _ := p.names(0)
	all := []*Node{one()}
	for len(all) < len(names) && all[len(all)-1].Op == op && p.eat(",") {
		all = append(all, one())
	}
	return all
}

// each makes a statement about every subject.
func each(subjects []*Node, negated bool, say func(*Node) *Node) *Node {
	all := make([]*Node, len(subjects))
	for i, subject := range subjects {
		if all[i] = say(subject); negated {
			all[i] = negate(all[i])
		}
	}
	return several(And, all)
}

func negate(n *Node) *Node {
	if n.Op == Equal {
		return node(NotEqual, n.Args...)
	}
	return node(Not, n)
}
