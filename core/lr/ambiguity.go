package lr

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// An Ambiguity is a word with two trees, whose parses part at a conflict.
type Ambiguity struct {
	Word []grammar.Symbol
	// Trees[k] comes from taking Actions[k].
	Actions [2]Action
	Trees   [2]*grammar.Tree
}

// Ambiguity looks for proof that a conflict comes from an ambiguity. Nil proves nothing.
//
// Two parsers start in the conflict's state and take different actions. They then shift the same
// symbols, terminal or not, and reduce as they like, until their stacks agree again. What lies below
// the conflict's state is chosen only when a reduction needs it, and is the same for both.
func (e *Explainer) Ambiguity(ctx context.Context, c Conflict) (*Ambiguity, error) {
	u := &unifier{Explainer: e, lookahead: c.Lookahead}
	u.key = (*twins).key
	for j, second := range c.Actions[:min(len(c.Actions), maxRivals)] {
		for _, first := range c.Actions[:j] {
			u.start(c.State, [2]Action{first, second})
		}
	}
	for now := range u.all(ctx) {
		if u.agree(now) {
			return u.example(ctx, now), ctx.Err()
		}
		u.expand(now)
	}
	return nil, ctx.Err()
}

const (
	// maxRivals is the most actions of one cell that are tried in pairs.
	maxRivals = 8
	// detour is the extra cost of a shift that only begins a new phrase, which seldom helps.
	detour = 10

	// What a parser is bound to do next, if it is not to reduce by a certain rule.
	free    = -1
	waiting = -2 // it must shift the conflict's lookahead, or accept
)

// twins is a configuration of the two parsers. Their stacks start from the same state.
type twins struct {
	stacks [2][]int
	bound  [2]int
	// past says that the conflict's lookahead has been shifted.
	past bool
	// next holds the lookaheads that suit the reductions since the last shift, or is nil if there were none.
	next sets.Set
	// length is that of the words of the symbols chosen so far, with the detours.
	length int

	actions [2]Action
	parent  *twins
	move    move
}

// A move is a reduction by one parser, a shift by both, or with no op one more state below the stacks.
type move struct {
	op         Op
	side, rule int
	symbol     grammar.Symbol
}

func (t *twins) key() string {
	flags := []int{t.bound[0], t.bound[1]}
	if t.past {
		flags = append(flags, 1)
	}
	return pathKey(t.stacks[0], t.stacks[1], flags)
}

func (t *twins) top(side int) int { return t.stacks[side][len(t.stacks[side])-1] }

func (t *twins) after(m move) *twins {
	next := *t
	next.parent, next.move = t, m
	return &next
}

type unifier struct {
	*Explainer
	search[*twins]
	lookahead int
}

// offer favours the contexts nearest to state 0. The stacks' heights count too, so that ε-rules cannot pile up for nothing.
func (u *unifier) offer(t *twins) {
	u.add(2*u.distance[t.stacks[0][0]]+t.length+len(t.stacks[0])+len(t.stacks[1]), t)
}

func (u *unifier) start(state int, actions [2]Action) {
	t := &twins{stacks: [2][]int{{state}, {state}}, bound: [2]int{waiting, actions[1].Target}, actions: actions}
	if actions[0].Op == Reduce {
		t.bound[0] = actions[0].Target
	}
	u.offer(t)
}

func (u *unifier) agree(t *twins) bool {
	if max(t.bound[0], t.bound[1]) >= 0 || !slices.Equal(t.stacks[0], t.stacks[1]) {
		return false
	}
	return t.past || u.lookahead == u.p.items.end && u.p.States[t.top(0)].accepts()
}

func (u *unifier) expand(t *twins) {
	for side, rule := range t.bound {
		if rule >= 0 {
			u.reduce(t, side, rule)
			return
		}
	}
	for side, bound := range t.bound {
		for _, r := range u.p.States[t.top(side)].reductions {
			if bound == free && u.suits(t, r.on) {
				u.reduce(t, side, r.rule)
			}
		}
	}
	for _, edge := range u.p.States[t.top(0)].Edges {
		x := edge.Symbol
		if _, ok := u.p.Goto(t.top(1), x); ok && u.canShift(t, x) {
			next := t.after(move{op: Shift, symbol: x})
			next.stacks = [2][]int{u.follow(t.stacks[0], x), u.follow(t.stacks[1], x)}
			next.bound, next.past, next.next, next.length = [2]int{free, free}, true, nil, t.length+u.length(x)
			if t.past && !u.advances(t.top(0), x) && !u.advances(t.top(1), x) {
				next.length += detour
			}
			u.offer(next)
		}
	}
}

func (u *unifier) suits(t *twins, lookaheads sets.Set) bool {
	if !t.past {
		return lookaheads.Has(u.lookahead)
	}
	return t.next == nil || !t.next.Intersection(lookaheads).Empty()
}

func (u *unifier) canShift(t *twins, x grammar.Symbol) bool {
	switch {
	case !t.past:
		return x == grammar.Terminal(u.lookahead)
	case x.IsTerminal():
		return t.next == nil || t.next.Has(x.Index())
	}
	return u.p.items.nullable(x) || u.suits(t, u.p.items.first.Sets[x])
}

// advances reports whether a symbol moves the dot of a kernel item, and so does more than begin a new phrase.
func (u *unifier) advances(state int, x grammar.Symbol) bool {
	return slices.ContainsFunc(u.p.States[state].kernel, func(it item) bool { return u.p.items.next[it] == x })
}

// reduce reduces if the stack is deep enough, and otherwise deepens it in every possible way.
func (u *unifier) reduce(t *twins, side, rule int) {
	r, stack := u.p.Grammar.Rules()[rule], t.stacks[side]
	if len(stack) > len(r.RHS) {
		next := t.after(move{op: Reduce, side: side, rule: rule})
		next.stacks[side], next.bound[side] = u.follow(stack[:len(stack)-len(r.RHS)], r.LHS), free
		if next.next = u.p.States[t.top(side)].lookaheadsOf(rule); t.next != nil {
			next.next = t.next.Intersection(next.next)
		}
		u.offer(next)
		return
	}
	x := u.p.States[stack[0]].Symbol
	for _, q := range u.before[stack[0]] {
		next := t.after(move{symbol: x})
		next.stacks = [2][]int{slices.Concat([]int{q}, t.stacks[0]), slices.Concat([]int{q}, t.stacks[1])}
		next.bound[side], next.length = rule, t.length+u.length(x)
		u.offer(next)
	}
}

// example replays the moves that led to agreement, on trees, and finishes both parses alike.
func (u *unifier) example(ctx context.Context, goal *twins) *Ambiguity {
	var moves []move
	prefix := u.symbols(u.grounded(goal.stacks[0][:1]))
	for t := goal; t.parent != nil; t = t.parent {
		if t.move.op == Error {
			prefix = append(prefix, t.move.symbol)
		} else {
			moves = append(moves, t.move)
		}
	}
	slices.Reverse(moves)
	ending, ok := u.ending(ctx, u.grounded(goal.stacks[0]))
	if !ok {
		return nil
	}
	example := &Ambiguity{Actions: goal.actions}
	for side := range example.Trees {
		stack := u.shiftAll(&Stack{}, prefix...)
		for _, m := range moves {
			if m.op == Shift {
				stack = u.shiftAll(stack, m.symbol)
			} else if m.side == side {
				stack = u.p.reduce(stack, m.rule)
			}
		}
		for _, it := range ending {
			rule := u.p.items.rule(it)
			stack = u.p.reduce(u.shiftAll(stack, u.p.RHS(rule)[u.p.items.dot(it):]...), rule)
		}
		if example.Trees[side] = stack.Tree; tooLarge(stack.Tree) {
			return nil
		}
	}
	example.Word = example.Trees[0].Yield()
	return example
}

func (e *Explainer) shiftAll(stack *Stack, form ...grammar.Symbol) *Stack {
	for _, x := range form {
		stack = e.p.push(stack, e.shortest.Tree(x))
	}
	return stack
}

// ending finds the kernel items to complete, one after another, that reduce a stack to the start symbol on the least input.
func (e *Explainer) ending(ctx context.Context, stack []int) ([]item, bool) {
	// The stack is stack[:height] with top on it.
	type config struct {
		height, top, length int
		done                []item
	}
	s := search[config]{key: func(c config) string { return pathKey([]int{c.height, c.top}) }}
	s.add(0, config{height: len(stack) - 1, top: stack[len(stack)-1]})
	for now := range s.all(ctx) {
		if e.p.States[now.top].accepts() {
			return now.done, true
		}
		for _, it := range e.p.States[now.top].kernel {
			r, dot := e.p.Grammar.Rules()[e.p.items.rule(it)], e.p.items.dot(it)
			next := config{height: now.height - dot + 1, length: now.length + e.length(r.RHS[dot:]...), done: append(slices.Clip(now.done), it)}
			next.top, _ = e.p.Goto(stack[next.height-1], r.LHS)
			s.add(next.length, next)
		}
	}
	return nil, false
}

func tooLarge(tree *grammar.Tree) bool {
	nodes := 0
	for range tree.Walk {
		if nodes++; nodes > maxExample {
			return true
		}
	}
	return false
}
