package regex

import (
	"strconv"

	"gramatika/core/automaton"
)

// A Part is the automaton of one subexpression. It has the states from Start to Final, and no move leaves Final.
type Part struct {
	Expr         *Expr
	Start, Final int
	// Moves are those that this step adds to the parts within.
	Moves []Edge
}

// An Edge is a move with its origin.
type Edge struct {
	From int
	automaton.Move
}

type thompson struct {
	*automaton.Builder
	states int
	parts  []Part
}

// NFA builds the ε-NFA by Thompson's construction, and lists its parts from the leaves of the derivation tree
// to the root. Its alphabet is the given one, and then the other symbols that occur.
func (e *Expr) NFA(alphabet ...string) (*automaton.Automaton, []Part) {
	t := &thompson{Builder: automaton.NewBuilder(alphabet...)}
	for _, name := range e.Alphabet() {
		t.Symbol(name)
	}
	whole := t.build(e)
	t.Start(whole.Start)
	t.Accept(whole.Final)
	return t.Automaton(), t.parts
}

func (t *thompson) state() int {
	t.states++
	return t.State("q" + strconv.Itoa(t.states-1))
}

func (t *thompson) build(e *Expr) Part {
	if e.op == Group {
		return t.build(e.sub[0])
	}
	p := Part{Expr: e}
	link := func(from, on, to int) {
		t.Add(from, on, to)
		p.Moves = append(p.Moves, Edge{from, automaton.Move{On: on, To: to}})
	}
	const ε = automaton.Epsilon
	if e.op != Concat {
		p.Start = t.state()
	}
	switch e.op {
	case Concat:
		left, right := t.build(e.sub[0]), t.build(e.rest())
		p.Start, p.Final = left.Start, right.Final
		link(left.Final, ε, right.Start)
	case Union:
		left, right := t.build(e.sub[0]), t.build(e.rest())
		p.Final = t.state()
		link(p.Start, ε, left.Start)
		link(p.Start, ε, right.Start)
		link(left.Final, ε, p.Final)
		link(right.Final, ε, p.Final)
	case Star:
		inner := t.build(e.sub[0])
		p.Final = t.state()
		link(p.Start, ε, inner.Start)
		link(p.Start, ε, p.Final)
		link(inner.Final, ε, inner.Start)
		link(inner.Final, ε, p.Final)
	default:
		if p.Final = t.state(); e.op != EmptySet {
			link(p.Start, t.Symbol(e.name), p.Final)
		}
	}
	t.parts = append(t.parts, p)
	return p
}

// rest drops the first operand, as the rules R → T+R and T → FT do.
func (e *Expr) rest() *Expr {
	if len(e.sub) == 2 {
		return e.sub[1]
	}
	size := e.size - e.sub[0].size
	if e.op == Union || e.needsBrackets(e.sub[0]) {
		size--
	}
	return &Expr{op: e.op, sub: e.sub[1:], size: size}
}
