package parse

import (
	"iter"
	"slices"

	"gramatika/core/grammar"
)

// A Derivation is From ⇒ … ⇒ a sentential form, in a grammar of any type.
type Derivation struct {
	From  grammar.Symbol
	Steps []Step
}

// A Step applies the rule of that index to the symbols that start at the index At of a form.
type Step struct{ Rule, At int }

// Leftmost returns the derivation of a tree that always rewrites the first nonterminal
// that the tree rewrites at all.
func Leftmost(t *grammar.Tree) Derivation {
	d := Derivation{From: t.Symbol}
	leaves := 0
	for node := range t.Walk {
		if node.Rule == leafRule {
			leaves++
		} else {
			d.Steps = append(d.Steps, Step{node.Rule, leaves})
		}
	}
	return d
}

// Rightmost is like Leftmost, from the other end.
func Rightmost(t *grammar.Tree) Derivation {
	d := Derivation{From: t.Symbol}
	for front := []*grammar.Tree{t}; len(front) > 0; {
		at := len(front) - 1
		node := front[at]
		front = append(front[:at], node.Children...)
		if node.Rule != leafRule {
			d.Steps = append(d.Steps, Step{node.Rule, at})
		}
	}
	return d
}

// Forms yields the sentential forms, each with the number of steps before it.
// The next form overwrites the last, since together they take quadratic room.
func (d Derivation) Forms(g *grammar.General) iter.Seq2[int, []grammar.Symbol] {
	return func(yield func(int, []grammar.Symbol) bool) {
		form := []grammar.Symbol{d.From}
		for i := 0; yield(i, form) && i < len(d.Steps); i++ {
			at, rule := d.Steps[i].At, g.Rules()[d.Steps[i].Rule]
			form = slices.Replace(form, at, at+len(rule.LHS), rule.RHS...)
		}
	}
}
