package transitions_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/automaton"
	"gramatika/internal/automatontest"
	"gramatika/internal/grammartest"
	"gramatika/internal/transitions"
)

// A writer types one automaton in a style that is drawn at random.
type writer struct {
	*rapid.T
	a               *automaton.Automaton
	states, symbols []string
}

func (w writer) pick(what string, choices ...string) string {
	return rapid.SampledFrom(choices).Draw(w.T, what)
}

func (w writer) symbol(on int) string {
	if on == automaton.Epsilon {
		return "ε"
	}
	return w.symbols[on]
}

func (w writer) list(states []int, gap string) string {
	names := make([]string, len(states))
	for i, q := range states {
		names[i] = w.states[q]
	}
	return strings.Join(names, gap)
}

func (w writer) targets(q, on int, gap string) string {
	var states []int
	for _, m := range w.a.MovesOn(q, on) {
		states = append(states, m.To)
	}
	return w.list(states, gap)
}

func (w writer) declarations() string {
	form := w.pick("declarations", "start: %s\naccept: %s\n", "I = {%s}\nF = {%s}\n", "Initial states = %s; final states = %s\n")
	return fmt.Sprintf(form, w.list(w.a.Starts(), ", "), w.list(w.a.Finals(), ", "))
}

func (w writer) table() string {
	gap := w.pick("delimiter", " ", "   ", "\t", " | ", "|", ";")
	nothing, braces, comma := w.pick("nothing", "-", "∅", "{}", ""), w.pick("braces", "%s", "{%s}"), w.pick("comma", ",", ", ")
	if nothing == "" && strings.Trim(gap, " ") == "" {
		nothing = "–"
	}
	start, final := w.pick("start", "->", "→ ", ">", ""), w.pick("final", "*", "* ", "←", "<- ")
	text := w.pick("corner", "", "δ", "State", "Q", `Q\Σ`, "d")
	for _, on := range transitions.Columns(w.a) {
		text += gap + w.symbol(on)
	}
	for q := range w.a.States() {
		if text += "\n"; start != "" && slices.Contains(w.a.Starts(), q) {
			text += start
		}
		if start != "" && w.a.Accepting(q) {
			text += final
		}
		text += w.states[q]
		for _, on := range transitions.Columns(w.a) {
			if targets := w.targets(q, on, comma); targets == "" {
				text += gap + nothing
			} else {
				text += gap + fmt.Sprintf(braces, targets)
			}
		}
	}
	if start == "" {
		text += "\n" + w.declarations()
	}
	return text
}

func (w writer) moves() string {
	form := w.pick("form", "%s %s -> %s", "%s, %s → %s", "δ(%s, %s) = %s", "(%s,%s) -> %s", "%s -%s-> %s", "%[1]s -> %[3]s : %[2]s", "(%s, %s, %s)", "%s %s %s", "%s,%s,%s")
	gap := w.pick("gap", "\n", "; ")
	var lines []string
	for q := range w.a.States() {
		for _, m := range w.a.Moves(q) {
			lines = append(lines, fmt.Sprintf(form, w.states[q], w.symbol(m.On), w.states[m.To]))
		}
	}
	return w.declarations() + strings.Join(lines, gap)
}

func TestEveryStyleIsReadAsMeant(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		w := writer{T: t, a: automatontest.Random(t)}
		w.states = strings.Fields(w.pick("states", "q0 q1 q2 q3 q4 q5", "0 1 2 3 4 5", "F Q T I K S", "s p d r t u", "start end even odd init dead"))
		w.symbols = strings.Fields(w.pick("symbols", "a b c", "0 1 2", "q x y"))
		text := []func() string{w.table, w.moves}[rapid.IntRange(0, 1).Draw(t, "list")]()
		read, err := transitions.Read(text, transitions.Options{})
		if err != nil {
			t.Fatalf("%s\n%v", text, err)
		}
		for _, word := range grammartest.AllWords(w.a.Alphabet(), 3) {
			typed := make([]string, len(word))
			for i, name := range word {
				on, _ := w.a.FindSymbol(name)
				typed[i] = w.symbols[on]
			}
			if automatontest.Accepts(read.Automaton, typed) != automatontest.Accepts(w.a, word) {
				t.Fatalf("%s\nwas read as %v with %v", text, read.Automaton, read.Remarks)
			}
		}
	})
}
