package normal

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
	"gramatika/internal/lists"
)

type form = []grammar.Symbol

// maxSymbols bounds the symbols that one step writes, and so its time and memory.
const maxSymbols = 20_000_000

// A draft is the grammar that a step is rewriting. Its symbols are those of Before, and more.
type draft struct {
	*pipeline
	step   Step
	names  *grammar.Builder
	start  grammar.Symbol
	bodies [][]form
	// behind lists the new nonterminals that are to stand just after another; the others go last.
	behind   map[grammar.Symbol][]grammar.Symbol
	counters map[string]int
	changed  bool
	rules    int
	written  int
}

func (p *pipeline) draft(kind Kind) *draft {
	d := &draft{
		pipeline: p, step: Step{Kind: kind, Before: p.g}, names: grammar.Extend(p.g.Vocabulary), start: p.g.Start(),
		bodies: make([][]form, len(p.g.Nonterminals())), rules: len(p.g.Rules()),
		behind: map[grammar.Symbol][]grammar.Symbol{}, counters: map[string]int{},
	}
	for _, r := range p.g.Rules() {
		d.bodies[r.LHS] = append(d.bodies[r.LHS], r.RHS)
	}
	return d
}

// heads lists the nonterminals of Before as a lecturer takes them: the start symbol first.
func (d *draft) heads() []grammar.Symbol {
	heads := []grammar.Symbol{d.g.Start()}
	for a := range d.g.Nonterminals() {
		if a := grammar.Symbol(a); a != d.g.Start() {
			heads = append(heads, a)
		}
	}
	return heads
}

// spend counts symbols written, and reports whether the step may go on.
func (d *draft) spend(symbols int) bool {
	before := d.written
	switch d.written += symbols + 1; {
	case d.err != nil:
	case d.written > maxSymbols:
		d.err = &limit.Error{What: limit.Length, Max: maxSymbols}
	case before>>14 != d.written>>14:
		d.err = d.ctx.Err()
	}
	return d.err == nil
}

// fits reports whether there is room for more rules.
func (d *draft) fits(more int) bool {
	if d.err == nil && d.rules+more > maxRules {
		d.err = &limit.Error{What: limit.Rules, Max: maxRules}
	}
	return d.err == nil
}

// set replaces the rules of a.
func (d *draft) set(a grammar.Symbol, bodies ...form) {
	d.changed = d.changed || !slices.EqualFunc(d.bodies[a], bodies, slices.Equal)
	d.rules += len(bodies) - len(d.bodies[a])
	d.bodies[a] = bodies
	d.fits(0)
}

func (d *draft) taken(name string) bool { return d.names.Has(name) || d.user.Has(name) }

func (d *draft) add(name string) grammar.Symbol {
	d.bodies = append(d.bodies, nil)
	return d.names.Nonterminal(name)
}

// numbered adds the next free one of A1, A2, ….
func (d *draft) numbered(base string) grammar.Symbol {
	for {
		d.counters[base]++
		if name := grammar.Numbered(base, d.counters[base]); !d.taken(name) {
			return d.add(name)
		}
	}
}

// fresh adds a nonterminal of that name if it is free, or else with primes or a number.
func (d *draft) fresh(name string) grammar.Symbol {
	for _, primes := range []string{"", "'", "''"} {
		if !d.taken(name + primes) {
			return d.add(name + primes)
		}
	}
	return d.numbered(name)
}

// primed adds A′, to be listed just after A.
func (d *draft) primed(a grammar.Symbol) grammar.Symbol {
	s := d.fresh(d.names.Name(a))
	d.behind[a] = append(d.behind[a], s)
	return s
}

func rulesOf(a grammar.Symbol, bodies ...form) []grammar.Rule {
	rules := make([]grammar.Rule, len(bodies))
	for i, body := range bodies {
		rules[i] = grammar.Rule{LHS: a, RHS: body}
	}
	return rules
}

func (d *draft) record(with form, old []grammar.Rule, fresh ...[]grammar.Rule) {
	if d.Record {
		d.step.Rewrites = append(d.step.Rewrites, Rewrite{old, slices.Concat(fresh...), with})
	}
}

// distinct drops the forms that came before.
func distinct(forms []form) []form { return lists.Distinct(forms, grammar.Key) }

// finish builds After, with each nonterminal's rules together, and ends the step.
func (d *draft) finish() {
	if d.err == nil {
		d.err = d.ctx.Err()
	}
	switch {
	case d.err != nil:
		return
	case d.step.After != nil:
	case d.changed:
		d.build()
	default:
		d.step.After, d.step.Rewrites = d.g, nil
	}
	d.steps, d.g = append(d.steps, d.step), d.step.After
}

func (d *draft) build() {
	b := grammar.NewBuilder()
	for _, name := range d.g.Terminals() {
		b.Terminal(name)
	}
	order := d.order()
	renumbered := make([]grammar.Symbol, len(order))
	for _, a := range order {
		renumbered[a] = b.Nonterminal(d.names.Name(a))
	}
	translate := func(f form) form {
		f = slices.Clone(f)
		for i, s := range f {
			if !s.IsTerminal() {
				f[i] = renumbered[s]
			}
		}
		return f
	}
	for _, a := range order {
		for _, body := range d.bodies[a] {
			b.Add(renumbered[a], translate(body)...)
		}
	}
	d.step.After = b.Grammar(renumbered[d.start])
	for i := range d.step.Rewrites {
		w := &d.step.Rewrites[i]
		w.With = translate(w.With)
		for _, rules := range [][]grammar.Rule{w.Old, w.New} {
			for k, r := range rules {
				rules[k] = grammar.Rule{LHS: renumbered[r.LHS], RHS: translate(r.RHS)}
			}
		}
	}
}

func (d *draft) order() []grammar.Symbol {
	var order []grammar.Symbol
	placed := make([]bool, len(d.bodies))
	place := func(a grammar.Symbol) {
		for queue := []grammar.Symbol{a}; len(queue) > 0; queue = queue[1:] {
			if s := queue[0]; !placed[s] {
				placed[s] = true
				order, queue = append(order, s), append(queue, d.behind[s]...)
			}
		}
	}
	place(d.start)
	place(d.g.Start())
	for a := range d.bodies {
		place(grammar.Symbol(a))
	}
	return order
}
