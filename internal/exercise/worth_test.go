package exercise

import (
	"slices"
	"strings"
	"testing"

	"gramatika/core/ambiguity"
	"gramatika/core/automaton"
	"gramatika/core/classify"
	"gramatika/core/cyk"
	"gramatika/core/grammar"
	"gramatika/core/ll"
	"gramatika/core/normal"
	"gramatika/core/parse"
	"gramatika/core/sets"
	"gramatika/internal/grammartest"
	"gramatika/internal/lists"
)

// each checks a claim on every task of a kind.
func each(t *testing.T, kind, claim string, holds func(task *Task, level int) bool) {
	t.Helper()
	for level := 1; level <= MaxLevel; level++ {
		for _, task := range classes()[setting{kind, level}] {
			if !holds(task, level) {
				t.Errorf("%s at level %d: not so that %s: %s", kind, level, claim, describe(task))
				return
			}
		}
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestSetsNeedSeveralPasses(t *testing.T) {
	each(t, "nullable", "it takes a round a level and one more, and leaves a symbol out", func(task *Task, level int) bool {
		nullable := sets.Nullable(task.Grammar)
		return len(nullable.Rounds) > level && len(nullable.Others()) > 0
	})
	each(t, "first", "the second pass adds to a set", func(task *Task, _ int) bool {
		return len(must(sets.FirstPasses(t.Context(), task.Grammar, mostSets)).Passes) > 2
	})
	each(t, "follow", "the second pass adds to a set", func(task *Task, _ int) bool {
		return len(must(sets.NewFirst(task.Grammar).FollowPasses(t.Context(), mostSets)).Passes) > 2
	})
	for _, kind := range []string{"select", "ll1"} {
		each(t, kind, "it has an ε-rule, and a conflict only at level 3", func(task *Task, level int) bool {
			return len(sets.Nullable(task.Grammar).Members()) > 0 && ll.NewTable(task.Grammar).Deterministic() == (level < 3)
		})
	}
}

func TestCNFNeedsEveryStep(t *testing.T) {
	for _, method := range []normal.Method{normal.Stepwise, normal.Brackets, normal.Hopcroft, normal.Sipser} {
		each(t, "cnf", "every step of "+string(method)+" has work, and the result can be written by hand", func(task *Task, level int) bool {
			steps := must(normal.CNF(t.Context(), task.Grammar, normal.Options{Method: method}))
			idle := slices.ContainsFunc(steps, func(s normal.Step) bool { return s.After == s.Before })
			return !idle && len(steps) >= 5 && (method == normal.Sipser || len(steps[len(steps)-1].After.Rules()) <= byLevel(level, 25, 45, 80))
		})
	}
}

func TestTransformationsHaveWork(t *testing.T) {
	each(t, "gnf", "it is not in GNF, and is left-recursive from level 2", func(task *Task, level int) bool {
		breaks := classify.Breach(task.Grammar.General(), classify.Greibach) >= 0
		return breaks && (classify.LeftRecursion(task.Grammar) != nil) == (level > 1)
	})
	each(t, "remove-epsilon", "a rule has two nullable symbols, and ε is a word at level 3", func(task *Task, level int) bool {
		nullable := sets.Nullable(task.Grammar)
		two := hasRule(task.Grammar, func(r grammar.Rule) bool { return lists.Count(r.RHS, nullable.Has) >= 2 })
		return two && nullable.Has(task.Grammar.Start()) == (level == 3)
	})
	each(t, "remove-unit", "unit rules form a chain", func(task *Task, _ int) bool {
		return len(normal.UnitRounds(task.Grammar, task.Grammar.Start())) >= 3
	})
	each(t, "remove-useless", "the wrong order leaves a useless symbol", func(task *Task, _ int) bool {
		g := task.Grammar
		generating, reachable := sets.Generating(g), sets.Reachable(g)
		_, useless := classify.Reduce(g)
		return generating.Has(g.Start()) && slices.ContainsFunc(useless, func(a grammar.Symbol) bool { return generating.Has(a) && reachable.Has(a) })
	})
	each(t, "remove-left-recursion", "the recursion is indirect just at level 3", func(task *Task, level int) bool {
		groups := normal.LeftRecursive(task.Grammar)
		return len(groups) > 0 && slices.ContainsFunc(groups, func(group []grammar.Symbol) bool { return len(group) > 1 }) == (level == 3)
	})
	each(t, "left-factor", "it needs a new nonterminal a level", func(task *Task, level int) bool {
		steps := must(normal.Factor(t.Context(), task.Grammar, normal.Options{}))
		return len(steps[len(steps)-1].After.Nonterminals()) >= len(task.Grammar.Nonterminals())+level
	})
}

func wordOf(task *Task) []grammar.Symbol {
	word, _ := task.Grammar.Word(task.Word)
	return word
}

func TestWordsAreWorthParsing(t *testing.T) {
	accepted := map[string]int{}
	each(t, "cyk", "the table is neither empty nor full", func(task *Task, _ int) bool {
		breaks := classify.Breach(task.Grammar.General(), classify.Chomsky) >= 0
		n, table := len(task.Word), must(cyk.New(task.Grammar).Fill(t.Context(), wordOf(task), nil))
		empty := 0
		for i := 1; i <= n; i++ {
			for j := i; j <= n; j++ {
				empty += 1 - min(1, len(table.Cell(i, j)))
			}
		}
		if table.Accepted() {
			accepted["cyk"]++
		}
		return !breaks && empty > 0 && empty <= n*(n-1)/4
	})
	each(t, "member", "the word is not a short one", func(task *Task, _ int) bool {
		if must(parse.New(task.Grammar).Accepts(t.Context(), wordOf(task))) {
			accepted["member"]++
		}
		return len(task.Word) >= 3
	})
	for _, kind := range []string{"cyk", "member"} {
		if share := float64(accepted[kind]) / (MaxLevel * seeds); share < 0.35 || share > 0.85 {
			t.Errorf("%s: the verdict can be guessed, since %.2f of the words are accepted", kind, share)
		}
	}
	for _, kind := range []string{"derivation", "tree"} {
		each(t, kind, "the word has one tree, of several steps", func(task *Task, level int) bool {
			forest := must(parse.New(task.Grammar).Parse(t.Context(), task.Grammar.Start(), wordOf(task)))
			trees := must(forest.Trees(t.Context(), 2))
			return len(trees) == 1 && len(parse.Leftmost(trees[0]).Steps) >= 2*level+2
		})
	}
	each(t, "ambiguous", "the shortest ambiguous word suits the level", func(task *Task, level int) bool {
		most := level + 4
		result := must(ambiguity.Decide(t.Context(), task.Grammar, ambiguity.Options{MaxLength: &most}))
		return result.Verdict == ambiguity.Ambiguous && len(result.Word) >= level+3
	})
}

func TestLanguageHasItsSolution(t *testing.T) {
	const longest = 9
	each(t, "language", "the grammar has just the words that the powers spell", func(task *Task, _ int) bool {
		var spelt []string
		for values := range 1000 {
			counters := map[string]int{"n": values % 10, "m": values / 10 % 10, "k": values / 100}
			word := ""
			for _, p := range task.Powers {
				word += strings.Repeat(p.Letter, p.Times*counters[p.Counter]+p.Plus)
			}
			if len(word) <= longest {
				spelt = append(spelt, strings.Join(strings.Split(word, ""), " "))
			}
		}
		slices.Sort(spelt)
		return slices.Equal(slices.Compact(spelt), slices.Sorted(slices.Values(grammartest.Language(task.Grammar, longest))))
	})
}

func TestAutomataChange(t *testing.T) {
	each(t, "dfa", "the DFA has more states", func(task *Task, level int) bool {
		a := task.Automaton
		return len(must(automaton.Determinize(t.Context(), a)).Sets) > len(a.States()) && a.HasEpsilon() == (level == 3)
	})
	each(t, "minimize", "two states merge, after two refinements", func(task *Task, _ int) bool {
		m := must(automaton.Minimize(t.Context(), task.Automaton))
		passes, _ := m.Passes(10)
		return task.Automaton.IsComplete() && len(m.Minimal.States()) <= len(m.DFA.States())-2 && len(passes) >= 3
	})
}
