package lr

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
	"gramatika/internal/limit"
)

// maxSteps keeps the record of a run within some 200 MB.
const maxSteps = 1_000_000

// A Stack is its top entry. Stacks of successive steps share what lies below.
type Stack struct {
	State int
	// Tree is what was parsed to reach the state. The bottom entry has none, and nothing Below.
	Tree   *grammar.Tree
	Below  *Stack
	Height int
}

// A Step is a configuration and the action taken in it.
type Step struct {
	Stack *Stack
	// Position counts the symbols read.
	Position int
	Action   Action
	// ByDefault says that the cell had a conflict.
	ByDefault bool
}

// A Run ends with Accept, with Error, or with a reduction after which it would loop.
type Run struct {
	Steps []Step
	// Tree is nil unless the word was accepted.
	Tree *grammar.Tree
	// Loops says that the defaults would go on reducing for ever.
	Loops bool
	// Expected holds, after an Error, the lookaheads that the parser would have taken there.
	Expected sets.Set
}

// Run parses a word. At a conflict it takes the first of Actions.
func (p *Parser) Run(ctx context.Context, word []grammar.Symbol) (*Run, error) {
	r := &runner{Parser: p, ctx: ctx, stack: &Stack{}}
	for ; ; r.position++ {
		lookahead, before := p.items.end, r.stack
		if r.position < len(word) {
			lookahead = word[r.position].Index()
		}
		last, err := r.consume(lookahead)
		switch {
		case err != nil:
			return nil, err
		case last == Accept:
			return &Run{Steps: r.steps, Tree: r.stack.Tree}, nil
		case last == Reduce:
			return &Run{Steps: r.steps, Loops: true}, nil
		case last == Error:
			expected, err := p.expected(ctx, before)
			return &Run{Steps: r.steps, Expected: expected}, err
		}
	}
}

// expected tries every lookahead, since a row of the table also holds some that fail a few reductions later.
func (p *Parser) expected(ctx context.Context, stack *Stack) (sets.Set, error) {
	expected := bitset.New(p.items.end + 1)
	for t := range p.items.end + 1 {
		last, err := (&runner{Parser: p, ctx: ctx, stack: stack}).consume(t)
		if err != nil {
			return nil, err
		}
		if last == Shift || last == Accept {
			expected.Add(t)
		}
	}
	return expected, nil
}

type runner struct {
	*Parser
	ctx      context.Context
	stack    *Stack
	position int
	steps    []Step
	cell     []Action
}

// consume runs until the lookahead is shifted, accepted or refused, or the reductions loop. It returns the last operation.
func (r *runner) consume(lookahead int) (Op, error) {
	var watch loopWatch
	for {
		if len(r.steps) == maxSteps {
			return Error, &limit.Error{What: limit.Steps, Max: maxSteps}
		}
		if err := r.ctx.Err(); err != nil {
			return Error, err
		}
		var action Action
		if r.cell = r.appendActions(r.cell[:0], r.stack.State, lookahead); len(r.cell) > 0 {
			action = r.cell[0]
		}
		r.steps = append(r.steps, Step{r.stack, r.position, action, len(r.cell) > 1})
		switch action.Op {
		case Shift:
			r.stack = r.push(r.stack, grammar.Leaf(grammar.Terminal(lookahead)))
		case Reduce:
			if r.stack = r.reduce(r.stack, action.Target); !watch.repeats(r.stack) {
				continue
			}
		}
		return action.Op, nil
	}
}

func (p *Parser) push(s *Stack, tree *grammar.Tree) *Stack {
	to, _ := p.Goto(s.State, tree.Symbol)
	return &Stack{to, tree, s, s.Height + 1}
}

func (p *Parser) reduce(s *Stack, rule int) *Stack {
	r := p.Grammar.Rules()[rule]
	tree := &grammar.Tree{Symbol: r.LHS, Rule: rule, Children: make([]*grammar.Tree, len(r.RHS))}
	for k := range slices.Backward(r.RHS) {
		tree.Children[k], s = s.Tree, s.Below
	}
	return p.push(s, tree)
}

// A loopWatch sees the stacks after each reduction on one lookahead. They go on for ever exactly
// when the two top states recur while the lower of the earlier two is still on the stack.
type loopWatch struct {
	open []*Stack
	seen map[[2]int]bool
}

func (w *loopWatch) repeats(s *Stack) bool {
	top := func(s *Stack) [2]int { return [2]int{s.Below.State, s.State} }
	for n := len(w.open); n > 0 && w.open[n-1].Height > s.Height; n-- {
		delete(w.seen, top(w.open[n-1]))
		w.open = w.open[:n-1]
	}
	if w.seen[top(s)] {
		return true
	}
	if w.seen == nil {
		w.seen = map[[2]int]bool{}
	}
	w.open, w.seen[top(s)] = append(w.open, s), true
	return false
}

// Reductions lists the rules reduced by. For an accepted word that is the right parse.
func (r *Run) Reductions() []int {
	var rules []int
	for _, step := range r.Steps {
		if step.Action.Op == Reduce {
			rules = append(rules, step.Action.Target)
		}
	}
	return rules
}

// Top lists up to n entries from the top of the stack, the lowest first. The bottom entry is never one of them.
func (s *Stack) Top(n int) []*Stack {
	entries := make([]*Stack, min(n, s.Height))
	for k := range slices.Backward(entries) {
		entries[k], s = s, s.Below
	}
	return entries
}
