package homework_test

import (
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/internal/grammartest"
)

func (t *trial) symbols() []string {
	return slices.Concat(t.Grammar.Nonterminals(), t.Grammar.Terminals())
}

func (t *trial) isNonterminal(name string) bool {
	return slices.Contains(t.Grammar.Nonterminals(), name)
}

// isLeftmost tries every rule on the first nonterminal of each form.
func (t *trial) isLeftmost(forms [][]string) bool {
	g := t.Grammar
	for n, from := range forms[:len(forms)-1] {
		at := slices.IndexFunc(from, t.isNonterminal)
		if at < 0 || !slices.ContainsFunc(g.Rules(), func(r grammar.Rule) bool {
			return g.Name(r.LHS) == from[at] && slices.Equal(forms[n+1], slices.Concat(from[:at], g.Names(r.RHS), from[at+1:]))
		}) {
			return false
		}
	}
	return slices.Equal(forms[0], []string{g.Name(g.Start())}) && slices.Equal(forms[len(forms)-1], t.Word)
}

func mutateDerivation(t *trial) {
	right, rightmost := ours[struct{ Forms [][]string }](t, "derive").Forms, ours[struct{ Forms [][]string }](t, "derive --rightmost").Forms
	write := func(forms [][]string) string {
		var steps []string
		for _, form := range forms {
			steps = append(steps, spelt(form))
		}
		return strings.Join(steps, t.pick(" => ", "\n⇒ ", " → "))
	}
	t.expect(true, write(rightmost))
	t.word += " --leftmost"
	t.expect(true, write(right))
	t.expect(t.isLeftmost(rightmost), write(rightmost))
	for range 10 {
		forms, n := slices.Clone(right), 1+t.random.IntN(len(right)-1)
		if t.random.IntN(3) == 0 || len(forms[n]) == 0 {
			forms = slices.Delete(forms, n, n+1)
		} else {
			forms[n] = slices.Clone(forms[n])
			forms[n][t.random.IntN(len(forms[n]))] = t.pick(t.symbols()...)
		}
		t.expect(t.isLeftmost(slices.CompactFunc(slices.Clone(forms), slices.Equal)), write(forms))
	}
}

// A tree is as in JSON: a name, or a list of a name and its children.
type tree = any

func (t *trial) mutateNode(node tree, countdown *int) tree {
	list, isInner := node.([]any)
	if *countdown--; *countdown == 0 && !isInner {
		return t.pick(t.Grammar.Terminals()...)
	}
	if !isInner {
		return node
	}
	if list = slices.Clone(list); *countdown == 0 && t.random.IntN(2) == 0 {
		list[0] = t.pick(t.Grammar.Nonterminals()...)
	} else if *countdown == 0 {
		list = list[:max(1, len(list)-1)]
	}
	for i := 1; i < len(list); i++ {
		list[i] = t.mutateNode(list[i], countdown)
	}
	return list
}

// walk returns a node's symbol, its leaves and its text, and whether every node below it follows a rule.
func (t *trial) walk(node tree, bracketFirst bool) (name string, leaves []string, text string, valid bool) {
	list, isInner := node.([]any)
	if !isInner {
		return node.(string), []string{node.(string)}, node.(string), true
	}
	var children, texts []string
	name, valid = list[0].(string), true
	for _, child := range list[1:] {
		name, below, text, ok := t.walk(child, bracketFirst)
		children, leaves, texts, valid = append(children, name), append(leaves, below...), append(texts, text), valid && ok
	}
	if text = name + "[" + spelt(texts) + "]"; bracketFirst {
		text = "[" + name + " " + spelt(texts) + "]"
	}
	g := t.Grammar
	return name, leaves, text, valid && slices.ContainsFunc(g.Rules(), func(r grammar.Rule) bool { return g.Name(r.LHS) == name && slices.Equal(g.Names(r.RHS), children) })
}

func mutateTree(t *trial) {
	right := ours[struct{ Trees []tree }](t, "tree").Trees[0]
	for countdown := range 14 {
		root, leaves, text, valid := t.walk(t.mutateNode(right, new(countdown)), countdown%2 == 0)
		t.expect(valid && root == t.Grammar.Name(t.Grammar.Start()) && slices.Equal(leaves, t.Word), text)
	}
}

// treeCounts counts, up to two, the trees of each word of up to n symbols, by applying the rules until nothing changes.
func treeCounts(g *grammar.Grammar, n int) map[string]int {
	counts := make([]map[string]int, len(g.Nonterminals()))
	for changed := true; changed; {
		changed = false
		for a := range counts {
			total := map[string]int{}
			for _, i := range g.RulesOf(grammar.Symbol(a)) {
				for word, count := range formCounts(g, counts, g.Rules()[i].RHS, n) {
					total[word] = min(2, total[word]+count)
				}
			}
			for word, count := range total {
				changed = changed || counts[a][word] != count
			}
			counts[a] = total
		}
	}
	return counts[g.Start()]
}

func formCounts(g *grammar.Grammar, counts []map[string]int, form []grammar.Symbol, n int) map[string]int {
	words := map[string]int{"": 1}
	for _, s := range form {
		ends, longer := map[string]int{g.Name(s) + " ": 1}, map[string]int{}
		if !s.IsTerminal() {
			ends = counts[s]
		}
		for front, x := range words {
			for end, y := range ends {
				if strings.Count(front+end, " ") <= n {
					longer[front+end] = min(2, longer[front+end]+x*y)
				}
			}
		}
		words = longer
	}
	return words
}

func mutateAmbiguous(t *trial) {
	const length = 5
	t.expect(true, spelt(ours[struct{ Word []string }](t, "ambiguous").Word))
	counts, members := treeCounts(t.Grammar, length), grammartest.Language(t.Grammar, length)
	for _, word := range shuffled(t, members)[:min(len(members), 8)] {
		t.expect(counts[strings.TrimLeft(word+" ", " ")] == 2, spelt(strings.Fields(word)))
		if word += " " + t.pick(t.Grammar.Terminals()...); len(strings.Fields(word)) <= length {
			t.expect(counts[strings.TrimSpace(word)+" "] == 2, word)
		}
	}
}

func mutateMember(t *trial) {
	accepted := ours[struct{ Accepted bool }](t, "member").Accepted
	t.expect(accepted, t.pick("yes", "áno", "так", "w ∈ L"))
	t.expect(!accepted, t.pick("no", "nie", "ні", "w ∉ L"))
	t.expect(false, "yes\nno")
}
