package homework

import (
	"slices"
	"strconv"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/lr"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A property is what --require asks of an answer, and what %assert claims.
type property struct {
	name string
	// test reports the faults that keep the subject from having it.
	test func(t trial) ([]fault, error)
	// needs is what the subject must be for the question to arise.
	needs need
}

type need uint8

const (
	anything need = iota
	// aLanguageOfRules is whatever converts to a context-free grammar.
	aLanguageOfRules
	anyGrammar
	contextFreeGrammar
)

// trial is one subject under test.
type trial struct {
	*command.Call
	*subject
	// g and v are set if the property needs a context-free grammar.
	g *grammar.Grammar
	v *view.Grammar
	// most is the N of max-rules=N.
	most   int
	report *report
}

var properties = []property{
	{"unambiguous", unambiguous, aLanguageOfRules},
	{"regular", regular, anything},
	{"deterministic", deterministic, anything},
	{"context-free", contextFree, anything},
	{"cnf", inForm(notChomsky), contextFreeGrammar},
	{"gnf", inForm(notGreibach), contextFreeGrammar},
	{"reduced", inForm(uselessSymbols), contextFreeGrammar},
	{"ll1", isLL1, contextFreeGrammar},
	{"lr0", isLR(lr.LR0), contextFreeGrammar},
	{"slr1", isLR(lr.SLR1), contextFreeGrammar},
	{"lalr1", isLR(lr.LALR1), contextFreeGrammar},
	{"lr1", isLR(lr.LR1), contextFreeGrammar},
	{"empty", empty, aLanguageOfRules},
	{"finite", finite, aLanguageOfRules},
	{"grammar", isOfSort(aGrammar, render.T("A grammar is asked for.")), anything},
	{"automaton", isOfSort(anAutomaton, render.T("A finite automaton is asked for.")), anything},
	{"pda", isOfSort(aPushdown, render.T("A pushdown automaton is asked for.")), anything},
	{"regex", isOfSort(anExpression, render.T("A regular expression is asked for.")), anything},
	{"max-rules=N", fewRules, anyGrammar},
	{"max-nonterminals=N", fewNonterminals, anyGrammar},
	{"max-states=N", fewStates, anything},
}

func propertyNames() []string {
	var names []string
	for _, p := range properties {
		names = append(names, p.name)
	}
	return names
}

// A requirement is a property with its number, if it has one.
type requirement struct {
	property
	most int
}

// requirements reads every --require. More of them may follow as arguments, as in --require cnf, unambiguous.
func requirements(c *command.Call) ([]requirement, error) {
	if !c.Flag("--require") {
		return nil, c.NoMoreArgs()
	}
	return readRequirements(c, slices.Concat(c.Options("--require"), c.Args))
}

func readRequirements(c *command.Call, tokens []command.Token) ([]requirement, error) {
	var all []requirement
	for _, token := range tokens {
		for text := range strings.FieldsFuncSeq(strings.ToLower(token.Text), func(r rune) bool { return r == ',' || r == ' ' }) {
			r, ok := readRequirement(text)
			if !ok {
				unknown := render.T("{0} is not a property that can be asked for. Choose from {1}.", view.Code(text), allCodes(propertyNames()))
				return nil, c.FailAt(token.At, command.Suggest(unknown, text, propertyNames(), ""))
			}
			all = append(all, r)
		}
	}
	return all, nil
}

func readRequirement(text string) (requirement, bool) {
	name, digits, counted := strings.Cut(strings.NewReplacer("(", "", ")", "").Replace(text), "=")
	most, err := strconv.Atoi(digits)
	if counted {
		name += "=N"
	}
	i := slices.IndexFunc(properties, func(p property) bool { return p.name == name })
	if i < 0 || counted && (err != nil || most < 0) {
		return requirement{}, false
	}
	return requirement{properties[i], most}, true
}

// meet adds to a report what keeps the subject from meeting the requirements.
func meet(c *command.Call, r *report, required []requirement, s *subject) error {
	for _, q := range required {
		faults, _, err := q.examine(c, r, s)
		if r.faults = append(r.faults, faults...); err != nil {
			return err
		}
	}
	return nil
}

// examine tests a subject, and reports whether the question arose for it at all.
func (q requirement) examine(c *command.Call, r *report, s *subject) (faults []fault, arises bool, err error) {
	t := trial{Call: c, subject: s, most: q.most, report: r}
	name := view.Code(strings.TrimSuffix(q.name, "=N"))
	switch convertible, converts := s.value.(command.Convertible); {
	case q.needs == anything:
	case s.grammar == nil && (q.needs != aLanguageOfRules || !converts):
		return []fault{{where: render.T("{0} needs a grammar.", name)}}, false, nil
	case q.needs == anyGrammar:
	case s.automaton != nil:
		t.g = s.automaton.OneStart().RightLinear() // it has a tree for each path
	case s.grammar == nil:
		if t.g, err = convertible.AsGrammar(c.Ctx); err != nil {
			return nil, false, err
		}
	case s.grammar.ContextFree == nil:
		return []fault{s.notContextFree(c)}, false, nil
	default:
		t.g = s.grammar.ContextFree
	}
	if t.g != nil {
		t.v = c.View(t.g)
	}
	faults, err = q.test(t)
	return faults, true, err
}
