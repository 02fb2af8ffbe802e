// Package grammartest gives tests random grammars and brute-force answers about them.
// It shares no algorithm with the packages that it checks.
package grammartest

import (
	"flag"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
)

// Check runs a property on seeded inputs. Other seeds and counts come from -rapid.seed and -rapid.checks.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" && os.Getenv("RAPID_SEED") == "" {
		if err := seed.Value.Set("1"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, property)
}

// Parse reads "S -> a S | ε; A -> b". Spaces part the symbols, and those with a rule
// or an initial capital are nonterminals.
func Parse(text string) *grammar.Grammar {
	b := grammar.NewBuilder()
	lines := strings.Split(text, "; ")
	for _, line := range lines {
		b.Nonterminal(strings.Fields(line)[0])
	}
	for _, line := range lines {
		head, body, _ := strings.Cut(line, " -> ")
		for alternative := range strings.SplitSeq(body, " | ") {
			var rhs []grammar.Symbol
			for name := range strings.FieldsSeq(alternative) {
				if _, ok := b.FindNonterminal(name); ok || 'A' <= name[0] && name[0] <= 'Z' {
					rhs = append(rhs, b.Nonterminal(name))
				} else if name != "ε" {
					rhs = append(rhs, b.Terminal(name))
				}
			}
			b.Add(b.Nonterminal(head), rhs...)
		}
	}
	return b.Grammar(0)
}

// Random draws a small grammar over a, b and sometimes c.
// ε-rules, unit cycles, useless symbols and empty languages all turn up.
func Random(t *rapid.T) *grammar.Grammar {
	b := grammar.NewBuilder()
	var symbols []grammar.Symbol
	for _, name := range []string{"a", "b", "c"}[:rapid.IntRange(2, 3).Draw(t, "terminals")] {
		symbols = append(symbols, b.Terminal(name))
	}
	nonterminals := []string{"S", "A", "B", "C"}[:rapid.IntRange(1, 4).Draw(t, "nonterminals")]
	for _, name := range nonterminals {
		symbols = append(symbols, b.Nonterminal(name))
	}
	for a := range nonterminals {
		for range rapid.SampledFrom([]int{2, 3, 2, 1, 3, 4, 0}).Draw(t, "rules") {
			n := rapid.SampledFrom([]int{2, 1, 3, 0, 2, 1, 4}).Draw(t, "length")
			b.Add(grammar.Symbol(a), rapid.SliceOfN(rapid.SampledFrom(symbols), n, n).Draw(t, "rhs")...)
		}
	}
	return b.Grammar(0)
}

// Language lists the words of up to n symbols, shortest first, each with its terminals joined by spaces.
// It applies every rule to every known word until nothing is new.
func Language(g *grammar.Grammar, n int) []string {
	known := make([]map[string]int, len(g.Nonterminals()))
	for a := range known {
		known[a] = map[string]int{}
	}
	for changed := true; changed; {
		changed = false
		for _, r := range g.Rules() {
			words := map[string]int{"": 0}
			for _, s := range r.RHS {
				if s.IsTerminal() {
					words = concat(words, map[string]int{g.Name(s): 1}, n)
				} else {
					words = concat(words, known[s], n)
				}
			}
			before := len(known[r.LHS])
			maps.Copy(known[r.LHS], words)
			changed = changed || len(known[r.LHS]) > before
		}
	}
	words := known[g.Start()]
	list := slices.Sorted(maps.Keys(words))
	slices.SortStableFunc(list, func(u, v string) int { return words[u] - words[v] })
	return list
}

func concat(left, right map[string]int, n int) map[string]int {
	words := map[string]int{}
	for u, i := range left {
		for v, j := range right {
			if i+j <= n {
				words[strings.TrimSpace(u+" "+v)] = i + j
			}
		}
	}
	return words
}

// AllWords lists every word of up to n symbols over an alphabet, shortest first.
func AllWords(alphabet []string, n int) [][]string {
	words := [][]string{{}}
	for i := 0; i < len(words) && len(words[i]) < n; i++ {
		for _, a := range alphabet {
			words = append(words, append(slices.Clone(words[i]), a))
		}
	}
	return words
}
