package homework

import (
	"context"
	"errors"
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/language"
	"gramatika/core/normal"
	"gramatika/core/sets"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

type transformation = func(context.Context, *grammar.Grammar, normal.Options) ([]normal.Step, error)

// A form is what a transformation must reach. Any grammar of that form with the same language is right.
type form struct {
	name      string
	transform transformation
	// breaches lists what keeps a grammar from the form. keepsEpsilon allows S → ε where S is on no right side.
	breaches func(g *grammar.Grammar, v *view.Grammar, keepsEpsilon bool) []fault
	// bansEpsilon says that the form has no ε-rules, so that the course's convention on ε matters.
	bansEpsilon bool
}

var forms = []form{
	{"cnf", normal.CNF, notChomsky, true},
	{"gnf", normal.GNF, notGreibach, true},
	{"remove-epsilon", normal.RemoveEpsilon, epsilonRules, true},
	{"remove-unit", normal.RemoveUnit, unitRules, false},
	{"remove-useless", normal.RemoveUseless, uselessSymbols, false},
	{"simplify", normal.Simplify, notSimple, true},
	{"remove-left-recursion", normal.RemoveLeftRecursion, leftRecursion, false},
	{"left-factor", normal.Factor, commonPrefixes, false},
}

// transform goes by the course's method or, where that blows the grammar up, by the thriftiest.
func transform(c *command.Call, g *grammar.Grammar, by transformation) (*grammar.Grammar, error) {
	steps, err := by(c.Ctx, g, normal.Options{Method: normal.Method(c.Settings.CNF)})
	if err != nil && unlessLimit(err) == nil {
		steps, err = by(c.Ctx, g, normal.Options{Method: normal.Compact, LeftCorner: true})
	}
	if err != nil || len(steps) == 0 {
		return g, err
	}
	return steps[len(steps)-1].After, nil
}

func unlessLimit(err error) error {
	if _, over := errors.AsType[*limit.Error](err); over {
		return nil
	}
	return err
}

// A transforming task asks for one grammar in another form.
type transforming struct {
	*command.Call
	form
	g *grammar.Grammar
	// dropsEpsilon says that the course's transformations leave ε out of the language.
	dropsEpsilon bool
	required     []requirement
}

func (f form) task(c *command.Call) (*task, error) {
	g, err := c.Grammar()
	if err != nil {
		return nil, err
	}
	t := &transforming{Call: c, form: f, g: g, dropsEpsilon: c.Settings.CNF == string(normal.Hopcroft)}
	if t.required, err = requirements(c); err != nil {
		return nil, err
	}
	return &task{
		prompt: render.T("Write the rules of your grammar, with those of the start symbol first. New nonterminals may have any names."),
		judge:  t.judge,
		solve: func() (solution, error) {
			solved, err := transform(c, g, f.transform)
			if err != nil {
				return solution{}, err
			}
			return meeting(c, t.required, grammarSubject(command.NewGrammar(solved)))
		},
	}, nil
}

func (t *transforming) judge(source command.Source) (*report, error) {
	read, mistake, err := readGrammar(t.Call, source, t.g.Terminals())
	if err != nil || mistake != nil {
		return mistake, err
	}
	return firstRight(t.Call, read.starts(t.g.Name(t.g.Start()), t.g.Nonterminals()), t.judgeGrammar)
}

func (t *transforming) judgeGrammar(s *subject) (*report, error) {
	own := s.grammar.ContextFree
	if own == nil {
		return &report{faults: []fault{s.notContextFree(t.Call)}}, nil
	}
	r := &report{faults: t.breaches(own, t.View(own), !t.dropsEpsilon)}
	formed := 1.0
	if len(r.faults) > 0 {
		before := len(t.breaches(t.g, t.View(t.g), !t.dropsEpsilon))
		formed = max(0, 1-float64(len(r.faults))/float64(max(1, before)))
	}
	target := &goal{language: language.OfGrammar(t.g.General()), public: t.g, model: t.model()}
	// The course's own method may also drop ε on its way to hidden left recursion.
	target.ignoreEpsilon = t.dropsEpsilon && (t.bansEpsilon || target.model != nil && hasEmptyWord(t.g) && !hasEmptyWord(target.model))
	found, err := target.compare(t.Call, r, s)
	if err != nil {
		return nil, err
	}
	slips, err := t.slips(own, found)
	if err != nil {
		return nil, err
	}
	r.faults = append(slips, r.faults...)
	r.share = formed * found.likeness / 2
	return r, meet(t.Call, r, t.required, s)
}

// model returns our own answer to a task of a course's size, or nil.
func (t *transforming) model() *grammar.Grammar {
	const mostRules = 60
	if len(t.g.Rules()) > mostRules {
		return nil
	}
	solved, err := transform(t.Call, t.g, t.transform)
	if err != nil {
		return nil
	}
	return solved
}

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
