package equiv

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/words"
	"gramatika/internal/limit"
)

// renamingSteps bounds the search for a renaming. Giving up loses only a proof.
const renamingSteps = 1_000_000

// sameRules reports whether the useful rules of two grammars are the same up to the names of nonterminals.
// It gives nonterminals one colour until their rules tell them apart. If the start symbols keep
// one colour, each grammar can copy every derivation of the other, so nonterminals may even be doubled.
func sameRules(ctx context.Context, first, second *grammar.General) bool {
	g, gFree := first.ContextFree()
	h, hFree := second.ContextFree()
	if !gFree || !hFree {
		return sameProductions(first, second)
	}
	both := [2]*grammar.Grammar{words.Useful(g), words.Useful(h)}
	if sameProductions(both[0].General(), both[1].General()) {
		return true
	}
	colours := [2][]int{make([]int, len(g.Nonterminals())), make([]int, len(h.Nonterminals()))}
	meter := limit.NewMeter(ctx, renamingSteps)
	for count := 1; ; {
		palette := map[string]int{}
		for i, g := range both {
			colours[i] = recolour(g, colours[i], palette, &meter)
		}
		if meter.Err() != nil || colours[0][g.Start()] != colours[1][h.Start()] {
			return false
		}
		if len(palette) == count {
			return true
		}
		count = len(palette)
	}
}

// recolour gives one colour to the nonterminals that had one, and whose rules look alike in the old colours.
func recolour(g *grammar.Grammar, old []int, palette map[string]int, meter *limit.Meter) []int {
	colours := make([]int, len(old))
	for a := 0; a < len(old) && meter.Spend(1); a++ {
		var sides []string
		for _, i := range g.RulesOf(grammar.Symbol(a)) {
			sides = append(sides, spell(g.Vocabulary, g.Rules()[i].RHS, old))
			meter.Spend(len(g.Rules()[i].RHS))
		}
		slices.Sort(sides)
		key := fmt.Sprintf("%d%q", old[a], slices.Compact(sides))
		if _, ok := palette[key]; !ok {
			palette[key] = len(palette)
		}
		colours[a] = palette[key]
	}
	return colours
}

// spell writes terminals by name and nonterminals by number.
func spell(v *grammar.Vocabulary, form []grammar.Symbol, numbers []int) string {
	var text []byte
	for _, x := range form {
		if x.IsTerminal() {
			text = fmt.Appendf(text, "%q", v.Name(x))
		} else {
			text = fmt.Appendf(text, "%d,", numbers[x])
		}
	}
	return string(text)
}

// sameProductions serves grammars of any type. It matches nonterminals by name, or else in the order of their first use.
func sameProductions(g, h *grammar.General) bool {
	byName := make([]int, len(h.Nonterminals()))
	for a, name := range h.Nonterminals() {
		byName[a] = -1 - a
		if x, ok := g.FindNonterminal(name); ok {
			byName[a] = int(x)
		}
	}
	own := make([]int, len(g.Nonterminals()))
	for a := range own {
		own[a] = a
	}
	return maps.Equal(productions(g, own), productions(h, byName)) || maps.Equal(productions(g, byFirstUse(g)), productions(h, byFirstUse(h)))
}

func byFirstUse(g *grammar.General) []int {
	numbers := make([]int, len(g.Nonterminals()))
	next := 1
	for _, r := range g.Rules() {
		for _, x := range slices.Concat([]grammar.Symbol{g.Start()}, r.LHS, r.RHS) {
			if !x.IsTerminal() && numbers[x] == 0 {
				numbers[x], next = next, next+1
			}
		}
	}
	return numbers
}

// productions spells the start symbol and the rules.
func productions(g *grammar.General, numbers []int) map[[2]string]bool {
	all := map[[2]string]bool{{"", spell(g.Vocabulary, []grammar.Symbol{g.Start()}, numbers)}: true}
	for _, r := range g.Rules() {
		all[[2]string{spell(g.Vocabulary, r.LHS, numbers), spell(g.Vocabulary, r.RHS, numbers)}] = true
	}
	return all
}
