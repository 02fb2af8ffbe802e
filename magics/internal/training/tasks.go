package training

import (
	"slices"
	"strconv"

	"gramatika/internal/exercise"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// ask words the task of a kind.
func ask(kind string, word, language render.Text) render.Text {
	return map[string]render.Text{
		"nullable":              render.T("Find the nonterminals that derive the empty word."),
		"first":                 render.T("Compute FIRST of every nonterminal."),
		"follow":                render.T("Compute FOLLOW of every nonterminal."),
		"select":                render.T("Compute SELECT of every rule."),
		"ll1":                   render.T("Fill in the LL(1) table. A cell with a conflict holds all its rules."),
		"cyk":                   render.T("Fill in the CYK table for the word {0}.", word),
		"cnf":                   render.T("Convert the grammar to Chomsky normal form."),
		"gnf":                   render.T("Convert the grammar to Greibach normal form."),
		"remove-epsilon":        render.T("Remove the ε-rules from the grammar."),
		"remove-unit":           render.T("Remove the unit rules from the grammar."),
		"remove-useless":        render.T("Remove the useless symbols from the grammar."),
		"remove-left-recursion": render.T("Remove the left recursion from the grammar."),
		"left-factor":           render.T("Left-factor the grammar."),
		"language":              render.T("Write a context-free grammar for the language {0}.", language),
		"derivation":            render.T("Derive the word {0} step by step.", word),
		"tree":                  render.T("Give the derivation tree of the word {0}.", word),
		"ambiguous":             render.T("Find a word that has two derivation trees."),
		"member":                render.T("Decide whether the word {0} is in the language.", word),
		"dfa":                   render.T("Convert the automaton to a deterministic one."),
		"minimize":              render.T("Minimize the automaton."),
	}[kind]
}

// languageOf sets L = { a²ⁿ bᵐ⁺¹ cⁿ | n, m ≥ 0 }.
func languageOf(name string, powers []exercise.Power) render.Text {
	var counters []string
	blocks := view.Each(powers, func(p exercise.Power) render.Text {
		exponent := p.Counter
		if p.Times > 1 {
			exponent = strconv.Itoa(p.Times) + exponent
		}
		if p.Plus > 0 {
			exponent += "+" + strconv.Itoa(p.Plus)
		}
		if !slices.Contains(counters, p.Counter) {
			counters = append(counters, p.Counter)
		}
		return render.Cat(view.Terminal(p.Letter), render.Styled(render.Sup, exponent))
	})
	bounds := render.Join(", ", view.Each(counters, func(n string) render.Text { return render.Cat(n) }))
	return render.Cat(view.Nonterminal(name), " = { ", render.Join(" ", blocks), " | ", bounds, " ≥ 0 }").With(render.Unbroken)
}
