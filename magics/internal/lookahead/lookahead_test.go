package lookahead_test

import (
	"fmt"
	"strings"
	"testing"

	"gramatika/magics/internal/magictest"
)

const rules = "S -> AB | c\nA -> aA | ε\nB -> bS | ε\n"

func TestWorking(t *testing.T) {
	magictest.Shows(t, map[string][]string{
		rules + "%nullable":  {"N_ε = {S, A, B}", "{A, B} ∪ {S} // by S → AB"},
		rules + "%first":     {"FIRST(S) = {a, b, c, ε}", "(1) S → AB │ {c, ε} ∪ {a, b} │", "Pass 2 changes nothing"},
		rules + "%first ABc": {"FIRST(ABc) = {a, b, c}", "AB can vanish, so take FIRST(A), FIRST(B), FIRST(c), without ε."},
		rules + "%first ε":   {"FIRST(ε) = {ε}"},
		rules + "%follow":    {"FOLLOW(A) = {b, ε}", "S → A̲B", "take FIRST(B) = {b, ε} without ε, and FOLLOW(S)."},
		rules + "%select":    {"✓ The grammar is LL(1)", "Nullable, so FOLLOW(A) = {b, ε} takes the place of ε."},

		"S -> Aa\nA -> a | ε\n%select":          {"not LL(1)", "(2) A → a and (3) A → ε share {a}."},
		"%grammar --bnf\nS -> {S} | a\n%select": {"FIRST(S) = {'{', a}", "FOLLOW(S) = {'}', ε}"},
		"S -> a\nU -> Sb\n%follow":              {"FOLLOW(S) = {b, ε}", "the useless U"},
		"%set end=$\nS -> a | S '$'\n%follow":   {"FOLLOW(S) = {'$', $}"},
	})
}

func TestALongChainGetsItsSetsWithoutThePasses(t *testing.T) {
	cell := ""
	for i := range 400 {
		cell += fmt.Sprintf("A%d -> A%d b\n", i, i+1)
	}
	got := magictest.JSON[struct {
		First  map[string][]string
		Passes []any
		Notes  []string
	}](t, cell+"A400 -> a\n%first")
	if fmt.Sprint(got.First["A0"]) != "[a]" || got.Passes != nil || len(got.Notes) != 1 {
		t.Error(got.First["A0"], len(got.Passes), got.Notes)
	}
}

func TestHugeSetsAreCutOnThePageAndRefusedInJSON(t *testing.T) {
	var cell strings.Builder
	for i := range 3200 {
		fmt.Fprintf(&cell, "A%d -> A%d | 't%d'\n", i, i+1, i)
	}
	magictest.Contains(t, magictest.Text(t, cell.String()+"%first A0 --brief"), "'t499', … (2700 more)}")
	magictest.Contains(t, magictest.Error(t, cell.String()+"%first --json").Message, "more than 5000000 symbols")
}
