package homework

import (
	"slices"
	"strconv"
	"strings"

	"gramatika/core/ambiguity"
	"gramatika/core/automaton"
	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/ll"
	"gramatika/core/lr"
	"gramatika/core/normal"
	"gramatika/core/parse"
	"gramatika/core/words"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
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

func because(where render.Text) []fault { return []fault{{where: where}} }

func unambiguous(t trial) ([]fault, error) {
	found, err := ambiguityOf(t.Call, t.g)
	if err != nil {
		return nil, err
	}
	if found.Verdict == ambiguity.Unknown && found.Length < leastChecked {
		return nil, &limit.Error{What: limit.Steps, Max: wordset.MaxSteps}
	}
	if found.Verdict != ambiguity.Ambiguous {
		t.report.grounds = append(t.report.grounds, howUnambiguous(found))
		return nil, nil
	}
	w := word(t.Call, t.g.Names(found.Word))
	if t.grammar == nil {
		return because(render.T("It is ambiguous: it gives {0} in more than one way.", w)), nil
	}
	f := fault{where: render.T("The grammar is ambiguous: {0} has more than one derivation tree.", w)}
	trees, err := found.Forest.Trees(t.Ctx, 2)
	if len(trees) == 2 {
		if first, second := leftmostSteps(t.Call, t.g, trees[0]), leftmostSteps(t.Call, t.g, trees[1]); !first.IsZero() && !second.IsZero() {
			f.why = render.T("It has the leftmost derivations {0} and {1}.", first, second)
		}
	}
	return []fault{f}, unlessLimit(err)
}

// leftmostSteps sets the derivation of a tree, or nothing if it is long.
func leftmostSteps(c *command.Call, g *grammar.Grammar, tree *grammar.Tree) render.Text {
	if !isSmall(tree) {
		return render.Text{}
	}
	d := parse.Leftmost(tree)
	if len(d.Steps) > maxHintSteps {
		return render.Text{}
	}
	var forms []render.Text
	for _, form := range d.Forms(g.General()) {
		forms = append(forms, c.View(g).Form(form))
	}
	return render.Join(" ⇒ ", forms)
}

// regular goes by the shape of the rules: whether a context-free language is regular cannot be decided.
func regular(t trial) ([]fault, error) {
	switch {
	case t.sort == aPushdown || t.grammar == nil && t.language.Automaton(t.Ctx) == nil:
		return because(render.T("A regular grammar, a finite automaton or a regular expression is asked for.")), nil
	case t.grammar == nil:
		return nil, nil
	case t.grammar.ContextFree == nil:
		return []fault{t.notContextFree(t.Call)}, nil
	}
	l, v := automaton.LinearityOf(t.grammar.ContextFree), t.View(t.grammar.ContextFree)
	why := render.T("In a regular grammar a rule has at most one nonterminal, always last or always first.")
	switch {
	case l.NotRight < 0 || l.NotLeft < 0:
		return nil, nil
	case l.NotRight == l.NotLeft:
		return []fault{{where: render.T("The grammar is not regular: {0} is neither right-linear nor left-linear.", v.Rule(l.NotRight)), why: why}}, nil
	}
	return []fault{{where: render.T("The grammar is not regular: {0} is not right-linear, and {1} is not left-linear.", v.Rule(l.NotRight), v.Rule(l.NotLeft)), why: why}}, nil
}

// deterministic means LR(1) for a grammar, since those are the grammars of deterministic pushdown automata.
func deterministic(t trial) ([]fault, error) {
	switch {
	case t.sort == anAutomaton:
		return choices(t.automaton), nil
	case t.sort == aPushdown:
		if first, second, found := t.pushdown.Choice(); found {
			return because(render.T("The automaton is not deterministic: its moves {0} and {1} can apply at the same time.", first+1, second+1)), nil
		}
		return nil, nil
	case t.grammar == nil:
		return because(render.T("A deterministic automaton or an LR(1) grammar is asked for.")), nil
	case t.grammar.ContextFree == nil:
		return []fault{t.notContextFree(t.Call)}, nil
	}
	t.g, _ = classify.Reduce(t.grammar.ContextFree)
	return isLR(lr.LR1)(t)
}

func contextFree(t trial) ([]fault, error) {
	if t.grammar != nil && t.grammar.ContextFree == nil {
		return []fault{t.notContextFree(t.Call)}, nil
	}
	if _, converts := t.value.(command.Convertible); t.grammar == nil && !converts {
		return because(render.T("A grammar is asked for.")), nil
	}
	return nil, nil
}

func inForm(breaches func(*grammar.Grammar, *view.Grammar, bool) []fault) func(trial) ([]fault, error) {
	return func(t trial) ([]fault, error) {
		// Without its ε-rule, no grammar could have a language with ε.
		keepsEpsilon := t.Settings.CNF != string(normal.Hopcroft) || hasEmptyWord(t.g)
		return breaches(t.g, t.v, keepsEpsilon), nil
	}
}

func isLL1(t trial) ([]fault, error) {
	var faults []fault
	conflicts, _ := ll.NewTable(t.g).Conflicts(3)
	for _, conflict := range conflicts {
		faults = append(faults, fault{
			where: render.T("The grammar is not LL(1): {0} and {1} are in conflict.", t.v.Rule(conflict.Rules[0]), t.v.Rule(conflict.Rules[1])),
			why:   render.T("Both their SELECT sets hold {0}.", t.v.Lookaheads(conflict.Lookaheads)),
		})
	}
	return faults, nil
}

func isLR(kind lr.Kind) func(trial) ([]fault, error) {
	return func(t trial) ([]fault, error) {
		weakest, err := lr.Classify(t.Ctx, t.g)
		if weakest <= kind {
			return nil, err
		}
		return []fault{{where: render.T("The grammar is not {0}: its table has a conflict.", kind), why: render.T("`%lr` shows the conflicts of a grammar.")}}, unlessLimit(err)
	}
}

func empty(t trial) ([]fault, error) {
	shortest := words.ShortestOf(t.g)
	if _, inhabited := shortest.Length(t.g.Start()); !inhabited {
		return nil, nil
	}
	w, err := shortest.Word(t.g.Start())
	return because(render.T("The language is not empty: it has the word {0}.", word(t.Call, t.g.Names(w)))), err
}

func finite(t trial) ([]fault, error) {
	if _, isFinite := words.Longest(t.g); isFinite {
		return nil, nil
	}
	return because(render.T("The language is infinite.")), nil
}

func isOfSort(wanted sort, otherwise render.Text) func(trial) ([]fault, error) {
	return func(t trial) ([]fault, error) {
		if t.sort == wanted {
			return nil, nil
		}
		return because(otherwise), nil
	}
}

func fewRules(t trial) ([]fault, error) {
	n := len(t.grammar.General.Rules())
	if n <= t.most {
		return nil, nil
	}
	return []fault{{where: render.T("The grammar has {0} {0|rule|rules}, and the most allowed is {1}.", n, t.most), why: render.T("Each alternative counts as a rule.")}}, nil
}

func fewNonterminals(t trial) ([]fault, error) {
	n := len(t.grammar.General.Nonterminals())
	if n <= t.most {
		return nil, nil
	}
	return because(render.T("The grammar has {0} {0|nonterminal|nonterminals}, and the most allowed is {1}.", n, t.most)), nil
}

func fewStates(t trial) ([]fault, error) {
	if t.sort != anAutomaton {
		return because(render.T("A finite automaton is asked for.")), nil
	}
	if n := len(t.automaton.States()); n > t.most {
		return because(render.T("The automaton has {0} {0|state|states}, and the most allowed is {1}.", n, t.most)), nil
	}
	return nil, nil
}
