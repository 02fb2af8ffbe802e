package pda

import (
	"context"
	"maps"
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/limit"
)

const (
	// maxTextbookRules is where the construction starts again with short pushes:
	// a push of k symbols gives up to |Q|ᵏ rules.
	maxTextbookRules = 2000
	maxRules         = 200_000
)

// A Conversion is a grammar for an automaton's language, by the construction with triples:
// <p,X,q> derives the words that take the automaton from p to q while it gets rid of X.
// Useless triples are left out.
type Conversion struct {
	// Standard is the automaton that was converted. It accepts by empty stack, and each move pops
	// one symbol and reads at most one. It is the automaton given if that was so already.
	Standard *PDA
	Grammar  *grammar.Grammar
	// Moves holds the move of Standard that each rule comes from, or -1 for a rule of the start symbol.
	Moves []int
}

// ToGrammar converts the automaton. It returns a limit.Error if the grammar is too large.
func (p *PDA) ToGrammar(ctx context.Context) (*Conversion, error) {
	standard, err := p.standard()
	if err != nil {
		return nil, err
	}
	c, err := convert(ctx, standard, maxTextbookRules)
	if limit.Reached(err) {
		return convert(ctx, standard.shortPushes(), maxRules)
	}
	return c, err
}

// A task is a state with a symbol to get rid of. With the state that it ends in, it is a triple.
type task struct {
	state  int
	symbol string
}

type triple struct {
	task
	end int
}

type converter struct {
	Conversion
	ctx     context.Context
	most    int
	movesOf map[task][]int
	// ends lists, sorted, the states in which each task can end.
	ends    map[task][]int
	builder *grammar.Builder
	symbols map[triple]grammar.Symbol
	queue   []triple
}

func convert(ctx context.Context, p *PDA, most int) (*Conversion, error) {
	c := &converter{
		Conversion: Conversion{Standard: p}, ctx: ctx, most: most, builder: grammar.NewBuilder(),
		movesOf: map[task][]int{}, ends: map[task][]int{}, symbols: map[triple]grammar.Symbol{},
	}
	for i, m := range p.Moves {
		t := task{m.From, m.Pop[0]}
		c.movesOf[t] = append(c.movesOf[t], i)
	}
	if err := c.findEnds(); err != nil {
		return nil, err
	}
	for _, a := range p.Inputs() {
		c.builder.Terminal(a)
	}
	start, whole := c.builder.Fresh("S"), task{p.Start, p.Bottom[0]}
	for _, q := range c.ends[whole] {
		c.add(-1, start, []grammar.Symbol{c.symbol(triple{whole, q})})
	}
	for ; len(c.queue) > 0; c.queue = c.queue[1:] {
		for _, i := range c.movesOf[c.queue[0].task] {
			if err := c.addRules(c.queue[0], i); err != nil {
				return nil, err
			}
		}
	}
	c.Grammar = c.builder.Grammar(start)
	return &c.Conversion, nil
}

// findEnds finds the generating triples, going through the moves until nothing is new.
func (c *converter) findEnds() error {
	const maxTriples = 20 * maxRules
	for total, before := 0, -1; total > before; {
		before = total
		for _, m := range slices.Backward(c.Standard.Moves) {
			if err := c.ctx.Err(); err != nil {
				return err
			}
			t := task{m.From, m.Pop[0]}
			for _, q := range c.stages(m)[len(m.Push)] {
				if k, known := slices.BinarySearch(c.ends[t], q); !known {
					c.ends[t] = slices.Insert(c.ends[t], k, q)
					total++
				}
			}
			if total > maxTriples {
				return &limit.Error{What: limit.Rules, Max: maxRules}
			}
		}
	}
	return nil
}

// stages lists, for each k, the states in which the first k symbols that a move pushes can be gone.
func (c *converter) stages(m Move) [][]int {
	stages := [][]int{{m.To}}
	for k, x := range m.Push {
		next := map[int]bool{}
		for _, p := range stages[k] {
			for _, q := range c.ends[task{p, x}] {
				next[q] = true
			}
		}
		stages = append(stages, slices.Sorted(maps.Keys(next)))
	}
	return stages
}

// addRules adds the rules that one move gives a triple. It chooses the states
// between the pushed symbols from the last to the first, so that it meets no dead end.
func (c *converter) addRules(head triple, move int) error {
	m := c.Standard.Moves[move]
	stages := c.stages(m)
	if !slices.Contains(stages[len(m.Push)], head.end) {
		return c.ctx.Err()
	}
	paths := [][]int{{head.end}}
	for k, x := range slices.Backward(m.Push) {
		var longer [][]int
		for _, path := range paths {
			for _, p := range stages[k] {
				if _, ok := slices.BinarySearch(c.ends[task{p, x}], path[0]); ok {
					longer = append(longer, slices.Concat([]int{p}, path))
				}
			}
			if c.builder.Len()+len(longer) > c.most {
				return &limit.Error{What: limit.Rules, Max: c.most}
			}
		}
		paths = longer
	}
	slices.SortFunc(paths, slices.Compare)
	for _, path := range paths {
		var rhs []grammar.Symbol
		for _, a := range m.Read {
			rhs = append(rhs, c.builder.Terminal(a))
		}
		for k, x := range m.Push {
			rhs = append(rhs, c.symbol(triple{task{path[k], x}, path[k+1]}))
		}
		c.add(move, c.symbols[head], rhs)
	}
	return c.ctx.Err()
}

func (c *converter) add(move int, head grammar.Symbol, rhs []grammar.Symbol) {
	if c.builder.Add(head, rhs...) {
		c.Moves = append(c.Moves, move)
	}
}

// unbracket keeps a triple's name readable as one symbol.
var unbracket = strings.NewReplacer("<", "≺", ">", "≻", "|", "‖", `"`, "˝", " ", "␣", "→", "↦", "⇒", "↦", "::=", "∷=", ":=", "≝", `\`, "∖")

// symbol returns a triple's nonterminal, and queues it if it is new.
func (c *converter) symbol(t triple) grammar.Symbol {
	s, ok := c.symbols[t]
	if !ok {
		states := c.Standard.States
		s = c.builder.Fresh("<" + unbracket.Replace(notation.Name(states[t.state]+","+t.symbol+","+states[t.end])) + ">")
		c.symbols[t], c.queue = s, append(c.queue, t)
	}
	return s
}
