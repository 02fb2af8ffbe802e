// Package normal transforms context-free grammars step by step: it removes useless symbols, ε-rules,
// unit rules, left recursion and common prefixes, and reaches the normal forms of Chomsky and Greibach.
package normal

import (
	"context"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// A Method is one course's order of steps and choice of new names.
type Method string

// The methods.
const (
	Stepwise Method = "stepwise"
	Brackets Method = "brackets"
	// Hopcroft drops ε from the language.
	Hopcroft Method = "hopcroft"
	Sipser   Method = "sipser"
	// Compact shortens first, so that many nullable symbols cannot blow the grammar up.
	Compact Method = "compact"
)

// A Kind names a step.
type Kind string

// The kinds of steps.
const (
	Start         Kind = "start"
	Epsilon       Kind = "epsilon"
	Unit          Kind = "unit"
	Useless       Kind = "useless"
	Shorten       Kind = "shorten"
	Terminals     Kind = "terminals"
	LeftRecursion Kind = "left-recursion"
	Substitute    Kind = "substitute"
	LeftCorner    Kind = "left-corner"
	LeftFactor    Kind = "left-factor"
)

// maxRules is the most rules that a step may produce. Past it comes a limit.Error.
const maxRules = 200_000

// Options choose how a transformation goes. The zero value is Stepwise, with no rewrites recorded.
type Options struct {
	Method Method
	// Record keeps each step's Rewrites.
	Record bool
	// NoEpsilon removes left recursion without new ε-rules.
	NoEpsilon bool
	// LeftCorner removes left recursion by left corners, which cannot blow up exponentially, and not by substitution.
	LeftCorner bool
}

// A Step turns one grammar into the next. With nothing to do, After is Before itself.
type Step struct {
	Kind          Kind
	Before, After *grammar.Grammar
	// Nullable belongs to an Epsilon step, and Generating to a Useless one. Both are over Before.
	Nullable, Generating *sets.Closure
	// Between is the grammar of a Useless step without its non-generating symbols. Reachable is over it.
	Between   *grammar.Grammar
	Reachable *sets.Closure
	Rewrites  []Rewrite
}

// A Rewrite puts New rules in the place of Old ones. Its symbols are those of the step's After.
type Rewrite struct {
	Old, New []grammar.Rule
	// With is the nonterminal that was substituted, or the prefix that was factored out.
	With []grammar.Symbol
}

// A pipeline runs steps one after another, and stops at the first error.
type pipeline struct {
	Options
	ctx   context.Context
	user  *grammar.Vocabulary
	g     *grammar.Grammar
	steps []Step
	err   error
}

func begin(ctx context.Context, g *grammar.Grammar, o Options) *pipeline {
	return &pipeline{Options: o, ctx: ctx, user: g.Vocabulary, g: g}
}

func (p *pipeline) run(kinds ...Kind) *pipeline {
	for _, kind := range kinds {
		if p.err != nil {
			break
		}
		d := p.draft(kind)
		switch kind {
		case Start:
			d.separateStart()
		case Epsilon:
			d.removeEpsilon()
		case Unit:
			d.removeUnits()
		case Useless:
			d.removeUseless()
		case Shorten:
			d.shorten()
		case Terminals:
			d.replaceTerminals(0)
		case LeftRecursion:
			d.removeLeftRecursion()
		case Substitute:
			d.substitute()
		case LeftCorner:
			d.leftCorners()
		case LeftFactor:
			d.leftFactor()
		}
		d.finish()
	}
	return p
}

func (p *pipeline) result() ([]Step, error) {
	if p.err != nil {
		return nil, p.err
	}
	return p.steps, nil
}

// RemoveUseless removes the non-generating symbols, and then the unreachable ones.
func RemoveUseless(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	return begin(ctx, g, o).run(Useless).result()
}

// RemoveEpsilon removes the ε-rules. All methods but Hopcroft keep ε in the language by one for a new start symbol.
func RemoveEpsilon(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	return begin(ctx, g, o).withoutEpsilon().result()
}

func (p *pipeline) withoutEpsilon() *pipeline {
	switch p.Method {
	case Sipser:
		p.run(Start)
	case Compact:
		p.run(Shorten)
	}
	return p.run(Epsilon)
}

// RemoveUnit removes the rules A → B.
func RemoveUnit(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	o.Method = Stepwise
	return begin(ctx, g, o).run(Unit).result()
}

// Simplify removes ε-rules, unit rules and useless symbols.
func Simplify(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	return begin(ctx, g, o).withoutEpsilon().run(Unit, Useless).result()
}

// CNF reaches Chomsky normal form.
func CNF(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	kinds := []Kind{Epsilon, Start, Unit, Useless, Shorten, Terminals}
	switch o.Method {
	case Brackets:
		kinds = []Kind{Useless, Epsilon, Unit, Useless, Shorten, Terminals}
	case Hopcroft:
		kinds = []Kind{Epsilon, Unit, Useless, Terminals, Shorten}
	case Sipser:
		kinds = []Kind{Start, Epsilon, Unit, Shorten, Terminals}
	case Compact:
		kinds = []Kind{Start, Shorten, Epsilon, Unit, Useless, Terminals}
	}
	return begin(ctx, g, o).run(kinds...).result()
}

// RemoveLeftRecursion removes direct, indirect and hidden left recursion.
// It removes ε-rules or unit rules first only if the recursion would otherwise stay.
func RemoveLeftRecursion(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	if o.LeftCorner {
		return begin(ctx, g, o).withoutEpsilon().run(Unit, Useless, LeftCorner, Useless).result()
	}
	for _, first := range [][]Kind{nil, {Unit}, {Epsilon}} {
		if p := begin(ctx, g, o).run(first...).run(LeftRecursion); p.err != nil || len(LeftRecursive(p.g)) == 0 {
			return p.result()
		}
	}
	return begin(ctx, g, o).run(Epsilon, Unit, LeftRecursion).result()
}

// GNF reaches Greibach normal form.
func GNF(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	o.NoEpsilon = true
	p := begin(ctx, g, o).withoutEpsilon().run(Unit, Useless)
	if o.LeftCorner {
		p.run(LeftCorner)
	} else {
		p.run(LeftRecursion)
	}
	if p.run(Substitute, Useless); p.err == nil {
		d := p.draft(Terminals)
		d.replaceTerminals(1)
		d.finish()
	}
	return p.result()
}

// Factor takes out common prefixes until no two alternatives of a nonterminal begin with the same symbol.
func Factor(ctx context.Context, g *grammar.Grammar, o Options) ([]Step, error) {
	return begin(ctx, g, o).run(LeftFactor).result()
}
