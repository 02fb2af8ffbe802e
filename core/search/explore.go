// Package search looks for derivations in grammars of any type, by trying their sentential forms.
// That decides a non-contracting grammar, since no form on the way to a word is longer than the word.
// For other grammars it may end without an answer, and then says how far it came.
package search

import (
	"container/heap"
	"context"
	"encoding/binary"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/parse"
)

// A budget bounds one exploration by the forms that it keeps and by the symbols that it reads or writes.
type budget struct{ forms, symbols int }

// fullBudget is about a second's work and 100 MB.
var fullBudget = budget{forms: 400_000, symbols: 50_000_000}

// An explorer visits each sentential form once.
type explorer struct {
	g *grammar.General
	budget
	// hopeless prunes a form. rank orders the others, lowest first, and then oldest first.
	hopeless func(form []grammar.Symbol) bool
	rank     func(form []grammar.Symbol, age int) int

	rulesFor map[grammar.Symbol][]int // by the first symbol of the left side
	records  []record
	known    map[string]bool
	open     frontier
	next     []grammar.Symbol
}

// A record is a form, as its grammar.Key, with the step from an earlier record that first led to it.
type record struct {
	key    string
	parent int
	step   parse.Step
}

// explore calls visit on each form in turn, until that returns false or the budget or the forms run out.
// The form is good only during the call. Whatever was not visited stays in open.
func (e *explorer) explore(ctx context.Context, from grammar.Symbol, visit func(form []grammar.Symbol, index int) bool) error {
	e.rulesFor, e.known = map[grammar.Symbol][]int{}, map[string]bool{}
	for i, p := range e.g.Rules() {
		e.rulesFor[p.LHS[0]] = append(e.rulesFor[p.LHS[0]], i)
	}
	e.add([]grammar.Symbol{from}, record{parent: -1})
	var form []grammar.Symbol
	for len(e.open) > 0 {
		index := e.open[0].index
		if form = decode(e.records[index].key, form[:0]); !visit(form, index) {
			return nil
		}
		first := heap.Pop(&e.open)
		if done, err := e.expand(ctx, form, index); !done {
			heap.Push(&e.open, first)
			return err
		}
	}
	return nil
}

// expand adds the forms that one step makes of a form, and reports whether it got through them all.
func (e *explorer) expand(ctx context.Context, form []grammar.Symbol, index int) (bool, error) {
	for at, s := range form {
		for _, i := range e.rulesFor[s] {
			p := e.g.Rules()[i]
			end := at + len(p.LHS)
			if e.symbols -= len(p.LHS); end > len(form) || !slices.Equal(form[at:end], p.LHS) {
				continue
			}
			if err := ctx.Err(); err != nil || e.spent() {
				return false, err
			}
			e.next = append(append(append(e.next[:0], form[:at]...), p.RHS...), form[end:]...)
			e.add(e.next, record{parent: index, step: parse.Step{Rule: i, At: at}})
		}
	}
	return true, ctx.Err()
}

func (e *explorer) spent() bool { return len(e.records) >= e.forms || e.symbols <= 0 }

func (e *explorer) add(form []grammar.Symbol, r record) {
	if e.symbols -= len(form); e.hopeless(form) {
		return
	}
	if r.key = grammar.Key(form); !e.known[r.key] {
		e.known[r.key] = true
		heap.Push(&e.open, entry{e.rank(form, len(e.records)), len(e.records)})
		e.records = append(e.records, r)
	}
}

// stepsTo returns the steps that led to a record.
func (e *explorer) stepsTo(index int) []parse.Step {
	var steps []parse.Step
	for r := e.records[index]; r.parent >= 0; r = e.records[r.parent] {
		steps = append(steps, r.step)
	}
	slices.Reverse(steps)
	return steps
}

// decode undoes grammar.Key, appending to form.
func decode(key string, form []grammar.Symbol) []grammar.Symbol {
	for rest := []byte(key); len(rest) > 0; {
		s, n := binary.Varint(rest)
		form, rest = append(form, grammar.Symbol(s)), rest[n:]
	}
	return form
}

type entry struct{ rank, index int }

// A frontier is a heap of the forms that are still to be visited.
type frontier []entry

func (f *frontier) Len() int      { return len(*f) }
func (f *frontier) Swap(i, j int) { (*f)[i], (*f)[j] = (*f)[j], (*f)[i] }
func (f *frontier) Push(x any)    { *f = append(*f, x.(entry)) }

func (f *frontier) Less(i, j int) bool {
	a, b := (*f)[i], (*f)[j]
	return a.rank < b.rank || a.rank == b.rank && a.index < b.index
}

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
