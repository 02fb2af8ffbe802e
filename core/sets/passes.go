package sets

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
)

// Working is the textbook's iteration: the sets to start from, then passes through
// the rules in order, updating in place, until one changes nothing.
type Working struct {
	Initial []Set
	Passes  []Pass
}

// A Pass holds its updates in order, and the sets after them.
type Pass struct {
	Updates []Update
	Sets    []Set
}

// An Update looks at one rule (FIRST), or at the nonterminal in one Position of its right side (FOLLOW).
type Update struct {
	Rule, Position int
	Target         grammar.Symbol
	Before, Added  Set
}

// FirstPasses works FIRST out, starting from the rules that begin with a terminal and from the nullable set.
// It gives up with a limit.Error rather than record more than most sets.
func FirstPasses(ctx context.Context, g *grammar.Grammar, most int) (*Working, error) {
	f := &First{newSets(g), g}
	var places []Update
	for i, r := range g.Rules() {
		if len(r.RHS) > 0 && r.RHS[0].IsTerminal() {
			f.Sets[r.LHS].Add(r.RHS[0].Index())
		}
		places = append(places, Update{Rule: i, Target: r.LHS})
	}
	for _, a := range Nullable(g).Members() {
		f.Sets[a].Add(Mark(g))
	}
	return iterate(ctx, f.Sets, places, most, func(u Update) Set { return f.Of(g.Rules()[u.Rule].RHS) })
}

// FollowPasses works FOLLOW out, starting from the end marker. Its limit is that of FirstPasses.
func (f *First) FollowPasses(ctx context.Context, most int) (*Working, error) {
	follow := newSets(f.g)
	follow[f.g.Start()].Add(Mark(f.g))
	var places []Update
	for i, r := range f.g.Rules() {
		for k, s := range r.RHS {
			if !s.IsTerminal() {
				places = append(places, Update{Rule: i, Position: k, Target: s})
			}
		}
	}
	return iterate(ctx, follow, places, most, func(u Update) Set {
		r := f.g.Rules()[u.Rule]
		return f.then(r.RHS[u.Position+1:], follow[r.LHS])
	})
}

func iterate(ctx context.Context, sets []Set, places []Update, most int, offer func(Update) Set) (*Working, error) {
	w := &Working{}
	for changed := true; changed; {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if (len(w.Passes)+1)*(len(places)+len(sets)) > most {
			return nil, &limit.Error{What: limit.Steps, Max: most}
		}
		if w.Initial == nil {
			w.Initial = snapshot(sets)
		}
		changed = false
		updates := slices.Clone(places)
		for i := range updates {
			u := &updates[i]
			u.Before = slices.Clone(sets[u.Target])
			u.Added = offer(*u).Minus(u.Before)
			changed = sets[u.Target].Union(u.Added) || changed
		}
		w.Passes = append(w.Passes, Pass{updates, snapshot(sets)})
	}
	return w, nil
}

func snapshot(sets []Set) []Set {
	copies := make([]Set, len(sets))
	for i, set := range sets {
		copies[i] = slices.Clone(set)
	}
	return copies
}
