package homework

import (
	"context"

	"gramatika/core/grammar"
	"gramatika/core/language"
	"gramatika/core/normal"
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
	if limit.Reached(err) {
		steps, err = by(c.Ctx, g, normal.Options{Method: normal.Compact, LeftCorner: true})
	}
	if err != nil || len(steps) == 0 {
		return g, err
	}
	return steps[len(steps)-1].After, nil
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
