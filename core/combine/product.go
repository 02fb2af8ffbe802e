package combine

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/internal/limit"
)

const (
	// MaxRules bounds a product, where a rule of k nonterminals may have nᵏ⁺¹ copies for n states.
	MaxRules = 100_000
	// maxSteps bounds the search for the useful triples, and the symbols of the rules.
	maxSteps = 2_000_000
)

// An item says that a rule, as far as its dot, can take the automaton from one state to another.
type item struct{ rule, dot, from, to int }

// A call is a nonterminal that is expected in a state.
type call struct {
	symbol grammar.Symbol
	from   int
}

// A triple ⟨p,A,q⟩ derives the words of A that lead from p to q.
type triple struct {
	call
	to int
}

// product finds the triples that derive a word as Earley's parser would, with states for positions.
type product struct {
	g *grammar.Grammar
	a *automaton.Automaton
	// before lists for each item the states in which its last symbol can begin.
	before  map[item][]int
	agenda  []item
	waiting map[call][]item
	ends    map[call][]int
	derives map[triple]bool
	steps   int

	b       *grammar.Builder
	symbols map[triple]grammar.Symbol
	triples []triple
}

// Intersect builds the grammar of triples ⟨p,A,q⟩ for the words of g that a accepts. It makes only the useful ones.
// The automaton must have no ε-move. Past MaxRules it returns a *limit.Error.
func Intersect(ctx context.Context, g *grammar.Grammar, a *automaton.Automaton) (*grammar.Grammar, error) {
	p := &product{
		g: g, a: a, b: grammar.NewBuilder(), symbols: map[triple]grammar.Symbol{},
		before: map[item][]int{}, waiting: map[call][]item{}, ends: map[call][]int{}, derives: map[triple]bool{},
	}
	if err := p.search(ctx); err != nil {
		return nil, err
	}
	for _, name := range g.Terminals() {
		p.b.Terminal(name)
	}
	start := p.b.Fresh("S")
	for _, from := range a.Starts() {
		for _, to := range a.Finals() {
			if t := (triple{call{g.Start(), from}, to}); p.derives[t] {
				p.b.Add(start, p.symbol(t))
			}
		}
	}
	p.steps = 0
	for i := 0; i < len(p.triples); i++ { //nolint:intrange // each copy adds triples
		for _, rule := range g.RulesOf(p.triples[i].symbol) {
			if err := p.copies(ctx, p.triples[i], rule); err != nil {
				return nil, err
			}
		}
	}
	return p.b.Grammar(start), nil
}

func (p *product) check(ctx context.Context) error {
	switch {
	case p.b.Len() > MaxRules:
		return &limit.Error{What: limit.Rules, Max: MaxRules}
	case p.steps > maxSteps:
		return &limit.Error{What: limit.Steps, Max: maxSteps}
	}
	return ctx.Err()
}

func (p *product) search(ctx context.Context) error {
	for _, q := range p.a.Starts() {
		p.predict(call{p.g.Start(), q})
	}
	for len(p.agenda) > 0 {
		it := p.agenda[len(p.agenda)-1]
		p.agenda = p.agenda[:len(p.agenda)-1]
		switch r := p.g.Rules()[it.rule]; {
		case it.dot == len(r.RHS):
			p.complete(triple{call{r.LHS, it.from}, it.to})
		case r.RHS[it.dot].IsTerminal():
			if on, ok := p.a.FindSymbol(p.g.Name(r.RHS[it.dot])); ok {
				for _, m := range p.a.MovesOn(it.to, on) {
					p.advance(it, m.To)
				}
			}
		default:
			c := call{r.RHS[it.dot], it.to}
			p.predict(c)
			p.waiting[c] = append(p.waiting[c], it)
			for _, to := range p.ends[c] {
				p.advance(it, to)
			}
		}
		if err := p.check(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (p *product) predict(c call) {
	if _, predicted := p.waiting[c]; predicted {
		return
	}
	p.waiting[c] = nil
	for _, rule := range p.g.RulesOf(c.symbol) {
		p.agenda = append(p.agenda, item{rule, 0, c.from, c.from})
		p.steps++
	}
}

func (p *product) complete(t triple) {
	if p.derives[t] {
		return
	}
	p.derives[t], p.ends[t.call] = true, append(p.ends[t.call], t.to)
	for _, it := range p.waiting[t.call] {
		p.advance(it, t.to)
	}
}

func (p *product) advance(it item, to int) {
	next := item{it.rule, it.dot + 1, it.from, to}
	if p.before[next] == nil {
		p.agenda = append(p.agenda, next)
	}
	p.before[next] = append(p.before[next], it.to)
	p.steps++
}

// copies adds the rule once for each way to put states between its symbols.
func (p *product) copies(ctx context.Context, t triple, rule int) error {
	rhs := p.g.Rules()[rule].RHS
	if len(rhs) == 0 && t.from != t.to {
		return nil
	}
	states := make([]int, len(rhs)+1)
	for stack := []item{{rule, len(rhs), t.from, t.to}}; len(stack) > 0; {
		it := stack[len(stack)-1]
		stack, states[it.dot] = stack[:len(stack)-1], it.to
		for _, q := range slices.Backward(slices.Sorted(slices.Values(p.before[it]))) {
			stack = append(stack, item{rule, it.dot - 1, it.from, q})
		}
		if it.dot > 0 {
			continue
		}
		side := slices.Clone(rhs)
		for i, s := range rhs {
			if !s.IsTerminal() {
				side[i] = p.symbol(triple{call{s, states[i]}, states[i+1]})
			}
		}
		p.b.Add(p.symbol(t), side...)
		p.steps += len(side)
		if err := p.check(ctx); err != nil {
			return err
		}
	}
	return nil
}

var unfit = regexp.MustCompile(`[^\pL\d]+`)

func (p *product) symbol(t triple) grammar.Symbol {
	s, ok := p.symbols[t]
	if !ok {
		name := "<" + part(p.a.States()[t.from], t.from) + "," + part(p.g.Name(t.symbol), t.symbol.Index()) + "," + part(p.a.States()[t.to], t.to) + ">"
		s = p.b.Fresh(name)
		p.symbols[t], p.triples = s, append(p.triples, t)
	}
	return s
}

// part keeps of a name what can stand between angle brackets, and else gives its number.
func part(name string, number int) string {
	stem := strings.TrimRight(name, "'")
	if plain := unfit.ReplaceAllString(stem, ""); plain != "" {
		return plain + name[len(stem):]
	}
	return strconv.Itoa(number)
}
