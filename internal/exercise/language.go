package exercise

import (
	"context"
	"strings"

	"gramatika/internal/lists"
)

// A Power is a Letter repeated Times·Counter + Plus times. Each counter runs from 0.
type Power struct {
	Letter, Counter string
	Times, Plus     int
}

// languageTask counts letters in pairs of blocks. The layout gives each block its counter: pairs nest or follow one another.
func languageTask(_ context.Context, dice *dice, level int) *Task {
	layouts := byLevel(level, []string{"nnm", "nmm", "nmn"}, []string{"nmmn", "nnmm"}, []string{"nmmkkn", "nmkkmn", "nnmkkm", "nmmnkk"})
	layout := layouts[dice.below(len(layouts))]
	powers := make([]Power, len(layout))
	for i := range powers {
		powers[i] = Power{Letter: dice.letter(letters), Counter: layout[i : i+1], Times: dice.between(1, 3), Plus: dice.below(3)}
		if i > 0 && powers[i].Letter == powers[i-1].Letter {
			return nil
		}
	}
	// Short words must show a mistake, since grammars are compared on those.
	shifted, scaled := lists.Count(powers, func(p Power) bool { return p.Plus > 0 }), lists.Count(powers, func(p Power) bool { return p.Times > 1 })
	if shifted == 0 || shifted > 2 || scaled > 3 {
		return nil
	}
	d := newDraft(dice, 0, 0)
	if layout[0] == layout[len(layout)-1] {
		spell(d, powers)
	} else {
		d.nonterminals = "S"
		d.add("S", spell(d, powers))
	}
	return &Task{Grammar: d.grammar(), Powers: powers}
}

// spell returns a form that derives the powers, and gives the draft a nonterminal for each counter.
func spell(d *draft, powers []Power) string {
	if len(powers) == 0 {
		return ""
	}
	head := capitals[len(d.nonterminals) : len(d.nonterminals)+1]
	d.nonterminals += head
	open, last := powers[0], 0
	for i, p := range powers {
		if p.Counter == open.Counter {
			last = i
		}
	}
	var closing Power
	if last > 0 {
		closing = powers[last]
	}
	inner := spell(d, powers[1:max(1, last)])
	d.add(head, strings.Repeat(open.Letter, open.Times)+head+strings.Repeat(closing.Letter, closing.Times),
		strings.Repeat(open.Letter, open.Plus)+inner+strings.Repeat(closing.Letter, closing.Plus))
	return head + spell(d, powers[last+1:])
}
