package ll

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/limit"
)

// maxSteps keeps the record of a run within some 300 MB. It counts the symbols pushed too.
const maxSteps = 4_000_000

// An Op is what the parser does in a step.
type Op uint8

// The operations. Loop stops a left recursion that would expand for ever.
const (
	Error Op = iota
	Expand
	Match
	Accept
	Loop
)

// A Stack is its top entry, or nil if it is empty. Stacks of successive steps share what lies below.
type Stack struct {
	Below *Stack
	node  *grammar.Tree
}

// Top lists up to n symbols from the top of the stack down.
func (s *Stack) Top(n int) []grammar.Symbol {
	var form []grammar.Symbol
	for ; s != nil && len(form) < n; s = s.Below {
		form = append(form, s.node.Symbol)
	}
	return form
}

// A Step is a configuration and what is done in it.
type Step struct {
	Stack *Stack
	// Position counts the symbols read.
	Position int
	Op       Op
	// Rule is the one expanded by, and Contested says that its cell has others.
	Rule      int
	Contested bool
}

// A Run ends with Accept, Error or Loop.
type Run struct {
	Steps []Step
	// Tree is nil unless the word was accepted.
	Tree *grammar.Tree
	// Expected holds, after an Error, the lookaheads that could have come there.
	Expected sets.Set
}

// LeftParse lists the rules expanded by.
func (r *Run) LeftParse() []int {
	var rules []int
	for _, step := range r.Steps {
		if step.Op == Expand {
			rules = append(rules, step.Rule)
		}
	}
	return rules
}

// Run parses a word. At a conflict it takes the first rule of the cell,
// unless it is given a tree of the word to follow.
func (t *Table) Run(ctx context.Context, word []grammar.Symbol, guide *grammar.Tree) (*Run, error) {
	root := grammar.Leaf(t.Grammar.Start())
	r := &runner{Table: t, word: word, stack: &Stack{node: root}, open: map[grammar.Symbol]bool{}}
	if guide != nil {
		r.guide = []*grammar.Tree{guide}
	}
	run := &Run{}
	afterMatch := r.stack
	for r.size < maxSteps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		step := r.decide()
		run.Steps = append(run.Steps, step)
		switch step.Op {
		case Expand:
			r.expand(step.Rule)
		case Match:
			r.pop()
			r.position++
			afterMatch = r.stack
			clear(r.open)
			r.pending = r.pending[:0]
		case Accept:
			run.Tree = root
			return run, nil
		case Error:
			// The row of the top symbol would offer all of FOLLOW, and miss what vanished on the way here.
			run.Expected = t.first.Of(afterMatch.Top(maxSteps))
			return run, nil
		case Loop:
			return run, nil
		}
	}
	return nil, &limit.Error{What: limit.Steps, Max: maxSteps}
}

type runner struct {
	*Table
	word           []grammar.Symbol
	stack          *Stack
	position, size int
	// guide runs beside the stack, its top last.
	guide []*grammar.Tree
	// The expansions since the last match that have not yet vanished, in order and by nonterminal.
	pending []expansion
	open    map[grammar.Symbol]bool
}

type expansion struct {
	head  grammar.Symbol
	below *Stack
}

func (r *runner) decide() Step {
	step := Step{Stack: r.stack, Position: r.position}
	lookahead := sets.Mark(r.Grammar)
	if r.position < len(r.word) {
		lookahead = r.word[r.position].Index()
	}
	if r.stack == nil {
		if r.position == len(r.word) {
			step.Op = Accept
		}
		return step
	}
	top := r.stack.node.Symbol
	if top.IsTerminal() {
		if top.Index() == lookahead {
			step.Op = Match
		}
		return step
	}
	cell := r.Cell(top, lookahead)
	step.Contested = len(cell) > 1
	switch {
	case len(cell) == 0:
	case r.guide != nil:
		step.Op, step.Rule = Expand, r.guide[len(r.guide)-1].Rule
	case r.open[top]:
		step.Op = Loop
	default:
		step.Op, step.Rule = Expand, cell[0]
	}
	return step
}

// pop returns the node on top, and its counterpart in the guide if there is one.
func (r *runner) pop() (node, model *grammar.Tree) {
	node, r.stack = r.stack.node, r.stack.Below
	if n := len(r.guide); n > 0 {
		model, r.guide = r.guide[n-1], r.guide[:n-1]
	}
	r.size++
	return node, model
}

func (r *runner) expand(rule int) {
	node, model := r.pop()
	r.pending, r.open[node.Symbol] = append(r.pending, expansion{node.Symbol, r.stack}), true
	rhs := r.Grammar.Rules()[rule].RHS
	node.Rule, node.Children = rule, make([]*grammar.Tree, len(rhs))
	for k, x := range slices.Backward(rhs) {
		node.Children[k] = grammar.Leaf(x)
		r.stack = &Stack{r.stack, node.Children[k]}
		if model != nil {
			r.guide = append(r.guide, model.Children[k])
		}
	}
	r.size += len(rhs)
	for n := len(r.pending); n > 0 && r.pending[n-1].below == r.stack; n-- {
		delete(r.open, r.pending[n-1].head)
		r.pending = r.pending[:n-1]
	}
}
