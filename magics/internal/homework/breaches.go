package homework

import (
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/core/sets"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// eachRule collects the faults of single rules.
func eachRule(g *grammar.Grammar, check func(i int, r grammar.Rule) fault) []fault {
	var faults []fault
	for i, r := range g.Rules() {
		if f := check(i, r); !f.where.IsZero() {
			faults = append(faults, f)
		}
	}
	return faults
}

// epsilonFault judges an ε-rule.
func epsilonFault(g *grammar.Grammar, v *view.Grammar, i int, keepsEpsilon bool) fault {
	switch a := g.Rules()[i].LHS; {
	case !keepsEpsilon:
		return fault{where: render.T("{0} is an ε-rule.", v.Rule(i)), why: render.T("This course allows none, and leaves ε out of the language.")}
	case a != g.Start():
		return fault{where: render.T("{0} is an ε-rule.", v.Rule(i)), why: render.T("Only the start symbol may have one. Wherever {0} is used, add a copy of the rule without it.", v.Symbol(a))}
	case g.OnRightSide(a):
		return fault{where: render.T("{0} is allowed only if {1} is on no right side.", v.Rule(i), v.Symbol(a)), why: render.T("Add a new start symbol, and give the ε-rule to that one.")}
	}
	return fault{}
}

func epsilonRules(g *grammar.Grammar, v *view.Grammar, keepsEpsilon bool) []fault {
	return eachRule(g, func(i int, r grammar.Rule) fault {
		if len(r.RHS) > 0 {
			return fault{}
		}
		return epsilonFault(g, v, i, keepsEpsilon)
	})
}

func unitFault(v *view.Grammar, i int, r grammar.Rule) fault {
	return fault{where: render.T("{0} is a unit rule.", v.Rule(i)), why: render.T("Give {0} the right sides of {1} in its place.", v.Symbol(r.LHS), v.Symbol(r.RHS[0]))}
}

func unitRules(g *grammar.Grammar, v *view.Grammar, _ bool) []fault {
	return eachRule(g, func(i int, r grammar.Rule) fault {
		if !r.IsUnit() {
			return fault{}
		}
		return unitFault(v, i, r)
	})
}

func notChomsky(g *grammar.Grammar, v *view.Grammar, keepsEpsilon bool) []fault {
	return eachRule(g, func(i int, r grammar.Rule) fault {
		f := fault{where: render.T("{0} is not in Chomsky normal form.", v.Rule(i))}
		switch {
		case len(r.RHS) == 0:
			return epsilonFault(g, v, i, keepsEpsilon)
		case r.IsUnit():
			return unitFault(v, i, r)
		case len(r.RHS) > 2:
			f.why = render.T("A right side has at most two symbols. Split it with new nonterminals.")
		case len(r.RHS) == 2 && slices.ContainsFunc(r.RHS, grammar.Symbol.IsTerminal):
			f.why = render.T("A terminal must stand alone. Put a new nonterminal in its place.")
		default:
			return fault{}
		}
		return f
	})
}

func notGreibach(g *grammar.Grammar, v *view.Grammar, keepsEpsilon bool) []fault {
	return eachRule(g, func(i int, r grammar.Rule) fault {
		f := fault{where: render.T("{0} is not in Greibach normal form.", v.Rule(i))}
		switch {
		case len(r.RHS) == 0:
			return epsilonFault(g, v, i, keepsEpsilon)
		case !r.RHS[0].IsTerminal():
			f.why = render.T("A right side begins with a terminal. Put the right sides of {0} in its place.", v.Symbol(r.RHS[0]))
		case slices.ContainsFunc(r.RHS[1:], grammar.Symbol.IsTerminal):
			f.why = render.T("Only the first symbol may be a terminal. Put new nonterminals in the place of the others.")
		default:
			return fault{}
		}
		return f
	})
}

func uselessSymbols(g *grammar.Grammar, v *view.Grammar, _ bool) []fault {
	var faults []fault
	_, useless := classify.Reduce(g)
	generating := sets.Generating(g)
	for _, a := range useless {
		i := slices.IndexFunc(g.Rules(), func(r grammar.Rule) bool { return r.LHS == a || slices.Contains(r.RHS, a) })
		if i < 0 {
			continue // it is only declared, or the start symbol of an empty language
		}
		f := fault{where: render.T("{0} is useless, but is still in {1}.", v.Symbol(a), v.Rule(i)), why: render.T("No word can be derived from it.")}
		if generating.Has(a) {
			f.why = render.T("No derivation of a word reaches it.")
		}
		faults = append(faults, f)
	}
	return faults
}

func notSimple(g *grammar.Grammar, v *view.Grammar, keepsEpsilon bool) []fault {
	return slices.Concat(epsilonRules(g, v, keepsEpsilon), unitRules(g, v, keepsEpsilon), uselessSymbols(g, v, keepsEpsilon))
}

func leftRecursion(g *grammar.Grammar, v *view.Grammar, _ bool) []fault {
	var faults []fault
	first := sets.NewFirst(g)
	for _, group := range normal.LeftRecursive(g) {
		var rules []render.Text
		why := render.Text{}
		for _, a := range group {
			for _, i := range g.RulesOf(a) {
				right := g.Rules()[i].RHS
				switch at := slices.IndexFunc(first.Prefix(right), func(s grammar.Symbol) bool { _, ok := slices.BinarySearch(group, s); return ok }); {
				case at > 0:
					why = render.T("In {0}, {1} can derive ε, which hides the recursion.", v.Rule(i), v.Form(right[:at]))
					fallthrough
				case at == 0:
					rules = append(rules, v.Rule(i))
				}
			}
		}
		if why.IsZero() {
			why = render.T("By these rules, {0} derives a form that begins with {0} again.", v.Symbol(group[0]))
		}
		faults = append(faults, fault{where: render.T("{0} is left-recursive, by {1}.", v.Symbol(group[0]), view.Some(rules)), why: why})
	}
	return faults
}

func commonPrefixes(g *grammar.Grammar, v *view.Grammar, _ bool) []fault {
	earlier := map[[2]grammar.Symbol]int{}
	return eachRule(g, func(i int, r grammar.Rule) fault {
		if len(r.RHS) == 0 {
			return fault{}
		}
		other, seen := earlier[[2]grammar.Symbol{r.LHS, r.RHS[0]}]
		if !seen {
			earlier[[2]grammar.Symbol{r.LHS, r.RHS[0]}] = i
			return fault{}
		}
		return fault{
			where: render.T("{0} and {1} begin alike.", v.Rule(other), v.Rule(i)),
			why:   render.T("Write their common beginning once, and let a new nonterminal derive what is left of each."),
		}
	})
}
