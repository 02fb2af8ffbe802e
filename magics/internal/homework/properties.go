package homework

import (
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
	return []fault{f}, limit.Ignore(err)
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
	return c.View(g).Derivation(d)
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
		return []fault{{where: render.T("The grammar is not {0}: its table has a conflict.", kind), why: render.T("`%lr` shows the conflicts of a grammar.")}}, limit.Ignore(err)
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
