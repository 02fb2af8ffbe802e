package exercise

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// cnfTask gives every step of every method work. S is on a right side but not nullable, A is nullable,
// B is reached by a unit rule alone and so becomes useless, and C generates nothing.
func cnfTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, 2, byLevel(level, 2, 3, 3))
	d.add("S", d.mix("A"+d.terminal()+d.letter("S"+d.terminals)), "B")
	d.add("A", d.around(d.nonterminal(), 0), "")
	d.add("B", d.shortWord())
	d.add(d.letter("SAB"), d.around("C", 0))
	d.add("C", d.around("C", 1))
	if level >= 2 {
		d.add("B", d.mix("SD"+d.terminal()))
		d.add("D", d.around("D", 0), d.terminal())
	}
	if level >= 3 {
		d.add("D", "AA")
		d.add("S", d.mix("AD"+d.word(d.terminals, 2, 2)))
	}
	plain := d.grammar()
	recurs := hasRule(plain, func(r grammar.Rule) bool { return slices.Contains(r.RHS, plain.Start()) })
	return taskIf(recurs && len(plain.Terminals()) >= 2, d.disguised())
}

// gnfTask needs substitution, then also the removal of direct, then of indirect left recursion.
func gnfTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, 3, byLevel(level, 2, 3, 3))
	d.add("S", "A"+d.form(1, 2), d.terminal()+d.form(1, 2))
	d.add("A", byLevel(level, "B", "A", "S")+d.form(1, 1), d.terminal()+d.form(0, 1))
	d.add("B", d.terminal()+d.form(1, 2), d.terminal())
	g := d.disguised()
	innerTerminal := hasRule(g, func(r grammar.Rule) bool { return slices.ContainsFunc(r.RHS[1:], grammar.Symbol.IsTerminal) })
	return taskIf(isTidy(g) && innerTerminal, g)
}

// epsilonTask has a rule with two nullable symbols. From level 2 a symbol is nullable only through others,
// and at level 3 ε is in the language.
func epsilonTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, byLevel(level, 3, 4, 4), 3)
	d.add("S", d.around(d.word(d.nonterminals[1:], 2, 2), level/2), d.around("", 1))
	d.add("A", d.around(d.nonterminal(), 0), "")
	d.add("B", d.around(d.nonterminal(), 1), "")
	if level >= 2 {
		d.add("C", d.word("AB", 2, 2), d.around("", 1))
	}
	if level >= 3 {
		d.add("S", d.mix("C"+d.letter("AB")))
	}
	g := d.disguised()
	return taskIf(isTidy(g), g)
}

// unitTask has a chain of unit rules, which from level 2 closes into a cycle.
func unitTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, level+2, 3)
	chain := d.nonterminals
	for i, head := range d.heads() {
		d.add(head, d.around(d.nonterminal(), 1))
		if i+1 < len(chain) && i != 3 {
			d.add(head, chain[i+1:i+2])
		} else {
			d.add(head, d.shortWord())
		}
	}
	if level >= 2 {
		d.add("C", d.letter("AB"))
	}
	if level >= 3 {
		d.add("D", d.letter("SAB"))
	}
	g := d.disguised()
	return taskIf(isTidy(g), g)
}

// uselessTask punishes the wrong order: C is reachable only beside B, which generates nothing.
// From level 2, D is unreachable from the start; at level 3, E and B fail only through each other.
func uselessTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, 2, 3)
	d.add("S", d.around("A", 1))
	d.add("A", d.around(d.nonterminal(), 1), d.shortWord())
	d.add(d.nonterminal(), d.mix("BC"+d.word(d.terminals, 0, 1)))
	d.add("B", d.around("B", 1))
	d.add("C", d.around(d.letter("SAC"), 0), d.terminal())
	if level >= 2 {
		d.add("D", d.around(d.letter("ACD"), 1), d.terminal())
	}
	if level >= 3 {
		d.add("B", d.around("E", 1))
		d.add("E", d.around("B", 0), d.mix("E"+d.letter("SAC")))
		d.add("S", d.around("F", 0), d.around("E", 0))
		d.add("F", d.mix("A"+d.letter("SA")), d.around("F", 0))
	}
	g := d.disguised()
	return taskIf(sets.Generating(g).Has(g.Start()), g)
}

// recursionTask has direct left recursion in one nonterminal, then in two, then also indirect left recursion.
func recursionTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, byLevel(level, 2, 3, 3), 3)
	d.add("S", "S"+d.form(1, 2), "A"+d.form(1, 1))
	d.add("A", d.terminal()+d.form(1, 2), d.terminal())
	switch level {
	case 1:
		d.add("S", "S"+d.terminal()+d.form(0, 1))
	case 2:
		d.add("B", "B"+d.form(1, 2), "B"+d.terminal(), d.terminal()+d.form(0, 1))
	case 3:
		d.add("A", "B"+d.form(1, 1))
		d.add("B", d.letter("SA")+d.form(1, 1), d.terminal())
	}
	g := d.disguised()
	return taskIf(isTidy(g), g)
}

// factorTask has a common prefix of two symbols, then one in a second nonterminal, then one within another.
func factorTask(_ context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, byLevel(level, 2, 3, 3), 4)
	leads, forks := d.mix(d.terminals), d.mix(d.terminals)
	prefix := leads[:1] + d.nonterminal()
	d.add("S", prefix+forks[:1]+d.form(0, 1), prefix+forks[1:2]+d.form(0, 1), leads[1:2]+d.form(0, 1))
	d.add("A", leads[2:3]+d.form(1, 2), leads[3:])
	if level >= 2 {
		other := d.terminal() + d.form(0, 1)
		d.add("B", other, other+d.form(1, 2))
	}
	if level >= 3 {
		d.add("S", leads[:1]+d.terminal()+d.form(0, 1), prefix)
	}
	g := d.disguised()
	return taskIf(isTidy(g), g)
}
