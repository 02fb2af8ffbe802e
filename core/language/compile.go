package language

import (
	"context"
	"slices"
	"sort"

	"gramatika/internal/formula"
	"gramatika/internal/limit"
)

// An expr is a node of a formula, made ready for search. It has no List, Plus, Implies, Forall,
// NotEqual, Greater or AtLeast, and Reverse stands only on a variable, a name or a builder.
type expr struct {
	op   formula.Op
	args []*expr
	// n is a constant, a letter's code or a variable's number. Of a name or a builder it bounds the length of words.
	n           int64
	bound, free []int
	language    Language
	// isWord says that the expr is one word, once its variables have values.
	isWord bool
}

func newExpr(op formula.Op, args ...*expr) *expr {
	e := &expr{op: op, args: args}
	for _, arg := range args {
		for _, v := range arg.free {
			if !slices.Contains(e.free, v) {
				e.free = append(e.free, v)
			}
		}
	}
	e.isWord = op == formula.Concat && !slices.ContainsFunc(args, func(arg *expr) bool { return !arg.isWord }) ||
		(op == formula.Power || op == formula.Reverse) && args[0].isWord
	return e
}

func (e *expr) binding(vars []*formula.Variable) *expr {
	for _, v := range vars {
		e.bound = append(e.bound, v.ID)
	}
	e.free = slices.DeleteFunc(e.free, func(v int) bool { return slices.Contains(e.bound, v) })
	return e
}

type compiler struct {
	*Definition
	ctx   context.Context
	named map[string]Language
}

func compile(ctx context.Context, f *formula.Formula, named map[string]Language) *Definition {
	d := &Definition{formula: f, codes: map[string]int32{}, domains: make([][]int32, len(f.Variables))}
	for _, name := range f.Alphabet {
		d.code(name)
	}
	for _, v := range f.Variables {
		for _, name := range v.Letters {
			d.domains[v.ID] = append(d.domains[v.ID], d.code(name))
		}
	}
	d.root = compiler{d, ctx, named}.expr(f.Root)
	return d
}

func (c compiler) expr(n *formula.Node) *expr {
	args := make([]*expr, len(n.Args))
	for i, arg := range n.Args {
		args[i] = c.expr(arg)
	}
	switch n.Op {
	case formula.Letter:
		return &expr{op: n.Op, n: int64(c.code(n.Name)), isWord: true}
	case formula.Const:
		return &expr{op: n.Op, n: int64(n.N)}
	case formula.WordVar, formula.NumVar:
		return &expr{op: n.Op, n: int64(n.Var.ID), free: []int{n.Var.ID}, isWord: n.Var.Word}
	case formula.Named:
		return c.name(c.named[n.Name])
	case formula.Builder:
		return c.measured(newExpr(n.Op, args...).binding(n.Vars))
	case formula.In:
		return c.membership(args[0], args[1])
	case formula.Exists:
		return newExpr(n.Op, newExpr(formula.And, args...)).binding(n.Vars)
	case formula.Forall:
		counterexample := newExpr(formula.And, args[0], newExpr(formula.Not, args[1]))
		return newExpr(formula.Not, newExpr(formula.Exists, counterexample).binding(n.Vars))
	}
	return lower(n.Op, args)
}

// lower says the operators that only serve readers by the others.
func lower(op formula.Op, args []*expr) *expr {
	switch op {
	case formula.List:
		if len(args) == 1 {
			return args[0]
		}
		return newExpr(formula.Union, args...)
	case formula.Plus:
		return newExpr(formula.Concat, args[0], newExpr(formula.Star, args[0]))
	case formula.Reverse:
		return mirror(args[0])
	case formula.Implies:
		return newExpr(formula.Or, newExpr(formula.Not, args[0]), args[1])
	case formula.NotEqual:
		return newExpr(formula.Not, newExpr(formula.Equal, args...))
	case formula.Greater:
		return newExpr(formula.Less, args[1], args[0])
	case formula.AtLeast:
		return newExpr(formula.AtMost, args[1], args[0])
	}
	return newExpr(op, args...)
}

// mirror moves a reversal inwards.
func mirror(e *expr) *expr {
	switch e.op {
	case formula.Letter, formula.Any:
		return e
	case formula.Reverse:
		return e.args[0]
	case formula.WordVar, formula.Named, formula.Builder:
		return newExpr(formula.Reverse, e)
	case formula.Power:
		return newExpr(e.op, mirror(e.args[0]), e.args[1])
	}
	args := make([]*expr, len(e.args))
	for i, arg := range e.args {
		args[i] = mirror(arg)
	}
	if e.op == formula.Concat {
		slices.Reverse(args)
	}
	return newExpr(e.op, args...)
}

func (c compiler) name(l Language) *expr {
	for _, name := range l.Alphabet() {
		c.code(name)
	}
	if inner, ok := l.(*Definition); ok {
		c.nesting = max(c.nesting, inner.nesting+1)
		// An alphabet is worth knowing as one.
		if letters := inner.root.letters(); letters != nil {
			args := make([]*expr, len(letters))
			for i, code := range letters {
				args[i] = &expr{op: formula.Letter, n: int64(c.code(inner.letters[code])), isWord: true}
			}
			return lower(formula.List, args)
		}
	}
	e := &expr{op: formula.Named, language: l, n: infinity}
	if longest, ok := l.Bound(); ok {
		e.n = min(int64(longest), infinity)
	}
	return e
}

// letters lists the members of a set of single letters, or returns nil.
func (e *expr) letters() []int32 {
	if e.op == formula.Letter {
		return []int32{int32(e.n)}
	}
	if e.op != formula.Union {
		return nil
	}
	var letters []int32
	for _, arg := range e.args {
		if arg.op != formula.Letter {
			return nil
		}
		letters = append(letters, int32(arg.n))
	}
	return letters
}

// membership drops the w ∈ {a,b}* that the variable's own letters already say.
func (c compiler) membership(word, set *expr) *expr {
	covers := func(letters *expr) bool {
		all := letters.letters()
		return all != nil && !slices.ContainsFunc(c.domains[word.n], func(code int32) bool { return !slices.Contains(all, code) })
	}
	switch length := newExpr(formula.Length, word); {
	case word.op != formula.WordVar:
	case set.op == formula.Star && covers(set.args[0]):
		return newExpr(formula.And)
	case set.op == formula.Power && covers(set.args[0]):
		return newExpr(formula.Equal, length, set.args[1])
	case set.op == formula.Concat && len(set.args) == 2 && covers(set.args[0]) && set.args[1].op == formula.Star && covers(set.args[1].args[0]):
		return newExpr(formula.Less, &expr{op: formula.Const}, length)
	}
	return newExpr(formula.In, word, set)
}

// measured looks for a length that the words of a builder cannot reach, as 7 is for {aⁿbⁿ | n ≤ 3}.
func (c compiler) measured(builder *expr) *expr {
	const longest, steps = 1 << 12, 5_000
	unreachable := func(length int) bool {
		meter := limit.NewMeter(c.ctx, steps)
		s := newSolver(c.Definition, &meter)
		found := s.exists(builder.bound, func() truth {
			return min(atMost(exactly(int64(length)), s.length(builder.args[0])), s.truth(builder.args[1]))
		})
		return !found && meter.Err() == nil
	}
	if builder.n = infinity; unreachable(longest) {
		builder.n = int64(sort.Search(longest, unreachable) - 1)
	}
	return builder
}
