package exercise

import (
	"context"
	"slices"

	"gramatika/core/cyk"
	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/core/words"
	"gramatika/internal/lists"
)

// derive applies random rules leftmost. It returns nil unless the word is finished within the steps allowed.
func derive(d *dice, g *grammar.Grammar, leastSteps, mostSteps int) (word []grammar.Symbol, rules []int) {
	form := []grammar.Symbol{g.Start()}
	for len(rules) <= mostSteps {
		at := slices.IndexFunc(form, grammar.Symbol.IsNonterminal)
		if at < 0 {
			if len(rules) < leastSteps {
				break
			}
			return form, rules
		}
		choices := g.RulesOf(form[at])
		rule := choices[d.below(len(choices))]
		form, rules = slices.Replace(form, at, at+1, g.Rules()[rule].RHS...), append(rules, rule)
	}
	return nil, nil
}

// tries is how many words are drawn for a grammar before it is given up.
const tries = 30

func isVaried(word []grammar.Symbol) bool { return len(slices.Compact(slices.Clone(word))) >= 3 }

// cykTask has a table that is neither empty nor full, with a choice in some cell.
// One word in four is not in the language.
func cykTask(ctx context.Context, dice *dice, level int) *Task {
	d := newDraft(dice, byLevel(level, 3, 4, 4), 2)
	for _, head := range d.heads() {
		d.add(head, d.word(d.nonterminals, 2, 2))
		if head == "S" || d.oneIn(3) {
			d.add(head, d.word(d.nonterminals, 2, 2))
		}
		if head != "S" {
			d.add(head, d.terminal())
		}
	}
	g := d.disguised()
	if !isTidy(g) {
		return nil
	}
	n, accepted, parser := byLevel(level, 4, 5, 7), !d.oneIn(4), cyk.New(g)
	for range tries {
		word := make([]grammar.Symbol, n)
		for i := range word {
			word[i] = grammar.Terminal(d.below(2))
		}
		table, err := parser.Fill(ctx, word, nil)
		if err == nil && isVaried(word) && table.Accepted() == accepted && isWorthFilling(table, n) {
			return &Task{Grammar: g, Word: g.Names(word)}
		}
	}
	return nil
}

// isWorthFilling looks above the first row: half of the cells at least are filled, the top one too, and one is empty.
func isWorthFilling(t *cyk.Table, n int) bool {
	var sizes []int
	for i := 1; i < n; i++ {
		for j := i + 1; j <= n; j++ {
			sizes = append(sizes, len(t.Cell(i, j)))
		}
	}
	filled := lists.Count(sizes, func(size int) bool { return size > 0 })
	return 2*filled >= len(sizes) && filled < len(sizes) && slices.Max(sizes) >= 2 && len(t.Cell(1, n)) > 0
}

// branching draws a grammar whose trees branch. It has an ε-rule from level 2.
func branching(dice *dice, level int) *grammar.Grammar {
	d := newDraft(dice, byLevel(level, 3, 3, 4), 3)
	d.add("S", d.around(d.word(d.nonterminals, 2, 2), 0), d.around(d.nonterminal(), 0))
	for _, head := range d.heads()[1:] {
		d.add(head, d.around(d.nonterminal(), 1))
		if head == "A" && level >= 2 {
			d.add(head, "")
		} else {
			d.add(head, d.shortWord())
		}
	}
	return d.disguised()
}

// derivationTask has a word with exactly one tree, which branches and uses most of the rules.
func derivationTask(ctx context.Context, d *dice, level int) *Task {
	g := branching(d, level)
	if !isTidy(g) {
		return nil
	}
	steps := byLevel(level, 4, 6, 9)
	for range tries {
		word, rules := derive(d, g, steps, steps+2)
		branches := slices.ContainsFunc(rules, func(i int) bool {
			return lists.Count(g.Rules()[i].RHS, grammar.Symbol.IsNonterminal) >= 2
		})
		slices.Sort(rules)
		if !branches || !isVaried(word) || len(word) > 2*steps || len(slices.Compact(rules)) < level+3 {
			continue
		}
		if forest, err := parse.New(g).Parse(ctx, g.Start(), word); err == nil && !forest.Ambiguous() {
			return &Task{Grammar: g, Word: g.Names(word)}
		}
	}
	return nil
}

// memberTask has a word of the language or, as often, one with two neighbours swapped that is not.
func memberTask(ctx context.Context, d *dice, level int) *Task {
	task := derivationTask(ctx, d, level)
	if task == nil || d.oneIn(2) {
		return task
	}
	parser := parse.New(task.Grammar)
	for range tries {
		// The ends stay, since a wrong one is seen at a glance.
		names, at := slices.Clone(task.Word), d.between(1, max(1, len(task.Word)-3))
		names[at], names[at+1] = names[at+1], names[at]
		word, _ := task.Grammar.Word(names)
		if accepted, err := parser.Accepts(ctx, word); err == nil && !accepted {
			return &Task{Grammar: task.Grammar, Word: names}
		}
	}
	return nil
}

// ambiguousTask has short words with one tree, so that the first guess will not do.
func ambiguousTask(ctx context.Context, d *dice, level int) *Task {
	g := branching(d, max(level, 2))
	if !isTidy(g) {
		return nil
	}
	least, parser, plain := level+3, parse.New(g), 0
	for word, err := range words.All(ctx, g, least+1) {
		if err != nil {
			return nil
		}
		forest, err := parser.Parse(ctx, g.Start(), word)
		if err != nil {
			return nil
		}
		if forest.Ambiguous() {
			return taskIf(len(word) >= least && plain >= 2, g)
		}
		if len(word) < least {
			plain++
		}
	}
	return nil
}
