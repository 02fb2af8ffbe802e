package language

import (
	"context"
	"fmt"
	"slices"

	"gramatika/core/automaton"
	"gramatika/internal/formula"
	"gramatika/internal/limit"
)

// Bounds on the attempt to see a definition as regular.
const (
	maxRegularStates = 3000
	maxRegularSteps  = 3_000_000
)

// Automaton serves the definitions that are plainly regular: those whose conditions are membership
// in regular sets, and comparisons of counts or their remainders with constants.
func (d *Definition) Automaton(ctx context.Context) *automaton.Automaton {
	meter := limit.NewMeter(ctx, maxRegularSteps)
	a := regularizer{newSolver(d, &meter)}.set(d.root)
	if meter.Err() != nil {
		return nil
	}
	return a
}

// A regularizer's methods return nil where they see no automaton.
type regularizer struct{ *solver }

// over accepts the given letters: one of them, or with star any word.
func over(letters []string, star bool) *automaton.Automaton {
	b := automaton.NewBuilder()
	start := b.State("p")
	end := start
	if !star {
		end = b.State("q")
	}
	b.Start(start)
	b.Accept(end)
	for _, name := range letters {
		b.Add(start, b.Symbol(name), end)
	}
	return b.Automaton()
}

// small keeps an automaton minimal, so that constructions can be piled up.
func (r regularizer) small(a *automaton.Automaton, err error) *automaton.Automaton {
	if a == nil || err != nil || len(a.States()) > maxRegularStates {
		return nil
	}
	m, err := automaton.Minimize(r.meter.Context(), a)
	if err != nil || !r.meter.Spend(100+10*m.DFA.Size()) {
		return nil
	}
	// States are numbered afresh, or their names would grow with every product.
	return m.Minimal.Trim().Numbered(fmt.Sprint(r.meter.Spent(), "."))
}

func (r regularizer) combine(op formula.Op, a, b *automaton.Automaton) *automaton.Automaton {
	if a == nil || b == nil {
		return nil
	}
	switch op {
	case formula.Concat:
		return r.small(automaton.Concat(a, b), nil)
	case formula.Union, formula.Or:
		return r.small(automaton.Union(a, b), nil)
	case formula.Minus:
		complement, _, err := automaton.Complement(r.meter.Context(), b.Over(a.Alphabet()))
		if err != nil {
			return nil
		}
		b = complement
	}
	return r.small(automaton.Intersect(r.meter.Context(), a, b))
}

func (r regularizer) fold(e *expr, each func(*expr) *automaton.Automaton, ofNone *automaton.Automaton) *automaton.Automaton {
	if len(e.args) == 0 {
		return ofNone
	}
	a := each(e.args[0])
	for i := 1; i < len(e.args) && a != nil; i++ {
		a = r.combine(e.op, a, each(e.args[i]))
	}
	return a
}

func (r regularizer) set(e *expr) *automaton.Automaton {
	if len(e.free) > 0 {
		return nil
	}
	switch e.op {
	case formula.Letter:
		return over([]string{r.letters[e.n]}, false)
	case formula.Any:
		return over(r.letters, false)
	case formula.Named:
		return r.small(e.language.Automaton(r.meter.Context()), nil)
	case formula.Builder:
		if e.args[0].op == formula.WordVar {
			return r.wordsWhere(int(e.args[0].n), e.args[1])
		}
		return r.powers(e)
	case formula.Power:
		return r.repeated(r.set(e.args[0]), r.number(e.args[1]).lo)
	case formula.Star:
		return r.star(r.set(e.args[0]))
	case formula.Reverse:
		if a := r.set(e.args[0]); a != nil {
			return automaton.Reverse(a)
		}
		return nil
	}
	return r.fold(e, r.set, over(nil, e.op == formula.Concat))
}

func (r regularizer) star(a *automaton.Automaton) *automaton.Automaton {
	if a == nil {
		return nil
	}
	return r.small(automaton.Star(a), nil)
}

func (r regularizer) repeated(a *automaton.Automaton, times int64) *automaton.Automaton {
	all := over(nil, times >= 0)
	for ; times > 0 && all != nil; times-- {
		all = r.combine(formula.Concat, all, a)
	}
	return all
}

// wordsWhere serves {w ∈ Σ* | condition}.
func (r regularizer) wordsWhere(w int, condition *expr) *automaton.Automaton {
	all := over(r.names(r.domains[w]), true)
	switch args := condition.args; condition.op {
	case formula.Not:
		return r.combine(formula.Minus, all, r.wordsWhere(w, args[0]))
	case formula.And, formula.Or:
		return r.fold(condition, func(arg *expr) *automaton.Automaton { return r.wordsWhere(w, arg) }, all)
	case formula.In:
		if args[0].op != formula.WordVar {
			return nil
		}
		return r.combine(formula.Intersect, all, r.set(args[1]))
	}
	counted, isCounting := countedLetters(condition, w)
	c := cycle{period: 1}
	if !isCounting || !c.widen(condition) {
		return nil
	}
	return r.counter(w, condition, counted, c)
}

// counter builds the automaton that counts letters as far as the condition can tell counts apart.
// Each state is judged by the first word that reaches it.
func (r regularizer) counter(w int, condition *expr, counted []int32, c cycle) *automaton.Automaton {
	defer func() { r.values[w] = r.fresh(w) }()
	b := automaton.NewBuilder()
	var words [][]int32
	stateOf := func(word []int32) int {
		counts := make([]int64, len(counted)+1) // the first is of all other letters
		for _, letter := range word {
			i := slices.Index(counted, letter) + 1
			counts[i] = c.next(counts[i])
		}
		q := b.State(fmt.Sprint(counts))
		if q == len(words) {
			words = append(words, word)
		}
		return q
	}
	b.Start(stateOf(nil))
	for q := 0; q != len(words); q++ { // words grows meanwhile
		word := words[q]
		if q == maxRegularStates || !r.meter.Spend(len(word)*len(r.domains[w])) {
			return nil
		}
		r.values[w] = value{exactly(int64(len(word))), word, len(word)}
		if r.exists(nil, func() truth { return r.truth(condition) }) {
			b.Accept(q)
		}
		for _, letter := range r.domains[w] {
			b.Add(q, b.Symbol(r.letters[letter]), stateOf(append(slices.Clip(word), letter)))
		}
	}
	return r.small(b.Automaton(), nil)
}

// powers serves a pattern like aⁿb²ᵐ, in which no variable stands twice.
func (r regularizer) powers(builder *expr) *automaton.Automaton {
	pattern, condition := builder.args[0], builder.args[1]
	factors := []*expr{pattern}
	if pattern.op == formula.Concat {
		factors = pattern.args
	}
	c, uses := cycle{period: 1}, 0
	for _, f := range factors {
		if len(f.free) > 0 && (f.op != formula.Power || len(f.free) > 1 || len(f.args[0].free) > 0 || !isLinear(f.args[1])) {
			return nil
		}
		uses += len(f.free)
	}
	if uses != len(builder.bound) || slices.ContainsFunc(builder.bound, r.isWord) || !c.widen(condition) {
		return nil
	}
	defer func() {
		for _, v := range builder.bound {
			r.values[v] = r.fresh(v)
		}
	}()
	return r.powersFrom(factors, condition, c)
}

// powersFrom joins the cases for the variable of the first factor, each followed by what the other factors then allow.
func (r regularizer) powersFrom(factors []*expr, condition *expr, c cycle) *automaton.Automaton {
	if len(factors) == 0 {
		return over(nil, r.exists(nil, func() truth { return r.truth(condition) }))
	}
	f := factors[0]
	if len(f.free) == 0 {
		return r.combine(formula.Concat, r.set(f), r.powersFrom(factors[1:], condition, c))
	}
	all, base, v := over(nil, false), r.set(f.args[0]), f.free[0]
	exponent := func(n int64) int64 {
		r.values[v].span = exactly(n)
		return r.number(f.args[1]).lo
	}
	for n := int64(0); n < c.start+c.period && all != nil; n++ {
		step := exponent(n+c.period) - exponent(n)
		first := r.repeated(base, exponent(n))
		if n >= c.start {
			first = r.combine(formula.Concat, first, r.star(r.repeated(base, step)))
		}
		all = r.combine(formula.Union, all, r.combine(formula.Concat, first, r.powersFrom(factors[1:], condition, c)))
	}
	return all
}
