// Package automatontest gives tests random automata and brute-force answers about them.
// It shares no algorithm with the packages that it checks.
package automatontest

import (
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"gramatika/core/automaton"
	"gramatika/internal/grammartest"
)

// Parse reads what Automaton.String writes: "->p; p a q; q ε p; *q".
func Parse(text string) *automaton.Automaton {
	b := automaton.NewBuilder()
	for part := range strings.SplitSeq(text, "; ") {
		switch f := strings.Fields(part); {
		case len(f) == 3:
			b.Add(b.State(f[0]), b.Symbol(strings.TrimPrefix(f[1], "ε")), b.State(f[2]))
		case part[0] == '*':
			b.Accept(b.State(part[1:]))
		default:
			b.Start(b.State(strings.TrimPrefix(part, "->")))
		}
	}
	return b.Automaton()
}

// Random draws a small automaton over some of a, b and c. DFAs, ε-cycles, several starts and useless states all turn up.
func Random(t *rapid.T) *automaton.Automaton {
	alphabet := rapid.SampledFrom([][]string{{"a", "b"}, {"b", "a"}, {"a", "b", "c"}, {"b"}}).Draw(t, "alphabet")
	b := automaton.NewBuilder(alphabet...)
	n := rapid.SampledFrom([]int{3, 4, 2, 5, 6, 1}).Draw(t, "states")
	for q := range n {
		if b.State("q" + strconv.Itoa(q)); rapid.Bool().Draw(t, "accepting") {
			b.Accept(q)
		}
	}
	state := rapid.IntRange(0, n-1)
	b.Start(state.Draw(t, "start"))
	for q := range n {
		for on := range alphabet {
			if rapid.IntRange(0, 5).Draw(t, "missing") < 5 {
				b.Add(q, on, state.Draw(t, "to"))
			}
		}
	}
	for range rapid.SampledFrom([]int{0, 2, 4, 7}).Draw(t, "choices") {
		if on := rapid.IntRange(-2, len(alphabet)-1).Draw(t, "on"); on < automaton.Epsilon {
			b.Start(state.Draw(t, "start"))
		} else {
			b.Add(state.Draw(t, "from"), on, state.Draw(t, "to"))
		}
	}
	return b.Automaton()
}

// Accepts tries every computation.
func Accepts(a *automaton.Automaton, word []string) bool {
	tried := map[[2]int]bool{}
	var from func(q, i int) bool
	from = func(q, i int) bool {
		if tried[[2]int{q, i}] {
			return false
		}
		tried[[2]int{q, i}] = true
		return i == len(word) && a.Accepting(q) || slices.ContainsFunc(a.Moves(q), func(m automaton.Move) bool {
			if m.On == automaton.Epsilon {
				return from(m.To, i)
			}
			return i < len(word) && a.Alphabet()[m.On] == word[i] && from(m.To, i+1)
		})
	}
	return slices.ContainsFunc(a.Starts(), func(q int) bool { return from(q, 0) })
}

// Language lists the words of up to n symbols, in the form and order of grammartest.Language.
func Language(a *automaton.Automaton, n int) []string {
	var words []string
	for _, word := range grammartest.AllWords(slices.Sorted(slices.Values(a.Alphabet())), n) {
		if Accepts(a, word) {
			words = append(words, strings.Join(word, " "))
		}
	}
	return words
}
