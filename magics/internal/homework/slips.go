package homework

import (
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/core/sets"
	"gramatika/internal/limit"
	"gramatika/render"
)

// slips recognises the classic mistakes behind the faults of a grammar. Losing ε is the comparison's to tell.
func (t *transforming) slips(own *grammar.Grammar, found comparison) ([]fault, error) {
	var faults []fault
	switch t.name {
	case "remove-useless", "simplify":
		faults = t.wrongOrder(own)
	case "cnf", "gnf":
		faults = t.wrappedTerminal(own)
		if found.surplus != nil {
			f, err := t.reusedNonterminal(own, found.surplus)
			if err != nil {
				return nil, err
			}
			faults = append(faults, f...)
		}
	}
	return faults, nil
}

// wrongOrder sees that every symbol generates, but that one is left which only a non-generating rule reached.
func (t *transforming) wrongOrder(own *grammar.Grammar) []fault {
	generating, reachable := sets.Generating(own), sets.Reachable(own)
	reachedBefore := sets.Reachable(t.g)
	_, useless := classify.Reduce(t.g)
	for _, r := range own.Rules() {
		if !generating.Has(r.LHS) || slices.ContainsFunc(r.RHS, func(s grammar.Symbol) bool { return !s.IsTerminal() && !generating.Has(s) }) {
			return nil
		}
	}
	for _, a := range reachable.Others() {
		if old, ok := t.g.FindNonterminal(own.Name(a)); ok && len(own.RulesOf(a)) > 0 && reachedBefore.Has(old) && slices.Contains(useless, old) {
			return []fault{{
				where: render.T("It looks as if unreachable symbols were removed before non-generating ones."),
				why:   render.T("Removing the non-generating symbols made {0} unreachable. Remove those first, and the unreachable ones after them.", t.View(own).Symbol(a)),
			}}
		}
	}
	return nil
}

// wrappedTerminal sees S → V with V → c alone, where the task's grammar had no such unit rule.
func (t *transforming) wrappedTerminal(own *grammar.Grammar) []fault {
	v := t.View(own)
	return eachRule(own, func(i int, r grammar.Rule) fault {
		if !r.IsUnit() || len(own.RulesOf(r.RHS[0])) != 1 || t.hasRule(own, r) {
			return fault{}
		}
		right := own.Rules()[own.RulesOf(r.RHS[0])[0]].RHS
		if len(right) != 1 || !right[0].IsTerminal() {
			return fault{}
		}
		return fault{
			where: render.T("It looks as if the lone terminal {0} was replaced in {1}, which makes a unit rule.", v.Form(right), v.Rule(i)),
			why:   render.T("A rule with one terminal is in the form already. Replace terminals only in longer right sides."),
		}
	})
}

// hasRule reports whether the task's grammar has a rule of the answer's, by its names.
func (t *transforming) hasRule(own *grammar.Grammar, r grammar.Rule) bool {
	a, ok := t.g.FindNonterminal(own.Name(r.LHS))
	return ok && slices.ContainsFunc(t.g.RulesOf(a), func(i int) bool { return slices.Equal(t.g.Names(t.g.Rules()[i].RHS), own.Names(r.RHS)) })
}

// A site is one place on a right side.
type site struct{ rule, at int }

// maxSites bounds the search for a reused nonterminal, each try of which builds a parser.
const maxSites = 200

// reusedNonterminal sees a nonterminal with several rules standing for a terminal. It puts the terminal back wherever
// that loses none of the task's short words, and is sure of the slip if the surplus word is then gone.
func (t *transforming) reusedNonterminal(own *grammar.Grammar, surplus []string) ([]fault, error) {
	const enough = 60
	sample, err := firstWords(t.Ctx, t.g, enough)
	if err != nil {
		return nil, err
	}
	sample, err = derivedOf(t, own, sample)
	tries := 0
	for _, lone := range own.Rules() {
		if len(lone.RHS) != 1 || !lone.RHS[0].IsTerminal() || len(own.RulesOf(lone.LHS)) < 2 || !t.standsInCompany(own.Name(lone.RHS[0])) {
			continue
		}
		var mended []site
		for _, s := range sitesOf(own, lone.LHS) {
			if tries++; tries > maxSites || err != nil {
				return nil, limit.Ignore(err)
			}
			var kept [][]string
			trial := replaced(own, append(mended, s), lone.RHS[0])
			if kept, err = derivedOf(t, trial, sample); len(kept) < len(sample) {
				continue
			}
			mended = append(mended, s)
			if kept, err = derivedOf(t, trial, [][]string{surplus}); len(kept) == 0 && err == nil {
				v := t.View(own)
				return []fault{{
					where: render.T("It looks as if the existing nonterminal {0} was reused for the terminal {1} in {2}.", v.Symbol(lone.LHS), v.Form(lone.RHS), v.Rule(s.rule)),
					why:   render.T("{0} has other rules too, so it derives more than {1}. Use a new nonterminal with that one rule.", v.Symbol(lone.LHS), v.Form(lone.RHS)),
				}}, nil
			}
		}
	}
	return nil, limit.Ignore(err)
}

// standsInCompany reports whether a terminal is in a longer right side of the task, and so had to be replaced.
func (t *transforming) standsInCompany(terminal string) bool {
	s, ok := t.g.FindTerminal(terminal)
	return ok && slices.ContainsFunc(t.g.Rules(), func(r grammar.Rule) bool { return len(r.RHS) > 1 && slices.Contains(r.RHS, s) })
}

func sitesOf(g *grammar.Grammar, a grammar.Symbol) []site {
	var sites []site
	for i, r := range g.Rules() {
		for at, s := range r.RHS {
			if s == a && len(r.RHS) > 1 {
				sites = append(sites, site{i, at})
			}
		}
	}
	return sites
}

func replaced(g *grammar.Grammar, sites []site, by grammar.Symbol) *grammar.Grammar {
	b := grammar.Extend(g.Vocabulary)
	for i, r := range g.Rules() {
		right := slices.Clone(r.RHS)
		for _, s := range sites {
			if s.rule == i {
				right[s.at] = by
			}
		}
		b.Add(r.LHS, right...)
	}
	return b.Grammar(g.Start())
}

// derivedOf keeps the words that a grammar derives.
func derivedOf(t *transforming, g *grammar.Grammar, all [][]string) ([][]string, error) {
	var kept [][]string
	parser := parse.New(g)
	for _, names := range all {
		w, derived := g.Word(names)
		if derived {
			var err error
			if derived, err = parser.Accepts(t.Ctx, w); err != nil {
				return nil, err
			}
		}
		if derived {
			kept = append(kept, names)
		}
	}
	return kept, nil
}
