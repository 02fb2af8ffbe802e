package homework_test

import (
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/exercise"
	"gramatika/internal/grammartest"
	"gramatika/internal/transitions"
	"gramatika/magics/internal/magictest"
	"gramatika/magics/internal/settings"
)

var seeds = flag.Int("seeds", 3, "the number of exercises of each kind in the mutation test")

// A trial is one random exercise.
type trial struct {
	*testing.T
	*exercise.Task
	random *rand.Rand
	kind   string
	// cell sets the conventions and defines the task. word follows a command that takes one.
	cell, word string
	index      string
	keepsEmpty bool
	// right and wrong count the answers that were tried.
	right, wrong *int
}

// Our own solutions, renamed and shuffled, all pass. Every mutant that brute force finds wrong fails.
func TestMutants(t *testing.T) {
	mutators := map[string]func(*trial){
		"nullable": mutateNullable, "first": mutateSets, "follow": mutateSets, "select": mutateSelect, "ll1": mutateLL1, "cyk": mutateCYK,
		"derivation": mutateDerivation, "tree": mutateTree, "ambiguous": mutateAmbiguous, "member": mutateMember,
		"dfa": mutateAutomaton, "minimize": mutateAutomaton, "language": mutateGrammar,
	}
	for name := range inForm {
		mutators[name] = mutateGrammar
	}
	for _, kind := range exercise.Kinds() {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			right, wrong := 0, 0
			for seed := range *seeds {
				tr := newTrial(t, kind, seed)
				tr.right, tr.wrong = &right, &wrong
				tr.expect(true, check(t, tr.task()+" --reveal", "").Solution)
				mutators[kind](tr)
			}
			if t.Logf("%d right answers, %d wrong ones", right, wrong); wrong == 0 {
				t.Error("no mutant was wrong")
			}
		})
	}
}

func newTrial(t *testing.T, kind string, seed int) *trial {
	task, err := exercise.New(t.Context(), kind, 1+seed%exercise.MaxLevel, "mutant "+strconv.Itoa(seed))
	if err != nil {
		t.Fatal(err)
	}
	tr := &trial{T: t, Task: task, kind: kind, random: rand.New(rand.NewPCG(uint64(seed), 6))}
	method := tr.pick("stepwise", "brackets", "hopcroft", "sipser", "compact")
	tr.index, tr.keepsEmpty = tr.pick("span", "offset", "length"), method != "hopcroft"
	tr.cell = fmt.Sprintf("%%set cnf=%s cyk-index=%s end=%s\n", method, tr.index, tr.pick("ε", "$", "⊣"))
	if task.Automaton != nil {
		tr.cell += "%automaton\n" + transitions.Format(task.Automaton, "ε") + "\n"
	} else {
		tr.cell += "%grammar\n" + notation.Format(task.Grammar.General(), "ε")
	}
	if task.Word != nil && kind != "ambiguous" {
		tr.word = " " + spelt(task.Word)
	}
	return tr
}

func spelt(form []string) string {
	if len(form) == 0 {
		return "ε"
	}
	return strings.Join(form, " ")
}

func (t *trial) task() string { return t.cell + "%check " + t.kind + t.word }

func (t *trial) pick(choices ...string) string { return choices[t.random.IntN(len(choices))] }

func shuffled[T any](t *trial, items []T) []T {
	items = slices.Clone(items)
	t.random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

// ours runs the ordinary command that solves the task.
func ours[T any](t *trial, command string) T { return magictest.JSON[T](t, t.cell+"%"+command+t.word) }

func (t *trial) expect(right bool, answer string) {
	t.Helper()
	if right {
		*t.right++
	} else {
		*t.wrong++
	}
	if r := check(t, t.task(), answer); r.Correct != right || (r.Score == 1) != right {
		t.Errorf("%s\n%s\nshould be judged %v. Feedback: %s", t.task(), answer, right, r.text())
	}
}

// A sheet holds the sets of a table by their labels, with "" for ε or the end of input.
type sheet map[string][]string

// write spells a sheet in a random notation and order.
func (t *trial) write(s sheet, labels []string, marks ...string) string {
	mark, comma, sign, empty := t.pick(marks...), t.pick(", ", ",", " "), t.pick(" = ", "=", ": "), t.pick("∅", "{}", "{ }")
	braces := t.pick("{%s}", "{ %s }", "%s")
	var lines []string
	for _, label := range shuffled(t, labels) {
		members := shuffled(t, s[label])
		if i := slices.Index(members, ""); i >= 0 {
			members[i] = mark
		}
		value := fmt.Sprintf(braces, strings.Join(members, comma))
		if len(members) == 0 {
			value = empty
		}
		lines = append(lines, label+sign+value)
	}
	return strings.Join(lines, "\n")
}

// mutateSheet adds or removes one member. A set has one right value, so each such mutant is wrong.
func (t *trial) mutateSheet(s sheet, labels, members []string, marks ...string) {
	for range 3 {
		t.expect(true, t.write(s, labels, marks...))
	}
	for range 12 {
		label, member := t.pick(labels...), t.pick(members...)
		right := s[label]
		if s[label] = append(slices.Clone(right), member); slices.Contains(right, member) {
			s[label] = slices.DeleteFunc(s[label], func(m string) bool { return m == member })
		}
		t.expect(false, t.write(s, labels, marks...))
		s[label] = right
	}
	if i := slices.IndexFunc(labels, func(label string) bool { return len(s[label]) > 0 }); i >= 0 {
		t.expect(false, t.write(s, slices.Delete(slices.Clone(labels), i, i+1), marks...))
	}
}

var endMarkers = []string{"$", "#", "⊣", "ε", "EOF"}

func (t *trial) lookaheads() []string { return append(slices.Clone(t.Grammar.Terminals()), "") }

func mutateNullable(t *trial) {
	nullable := ours[struct{ Nullable []string }](t, "nullable").Nullable
	t.mutateSheet(sheet{"Nε": nullable}, []string{"Nε"}, t.Grammar.Nonterminals(), "")
}

func mutateSets(t *trial) {
	solved := ours[struct{ First, Follow sheet }](t, t.kind)
	sets, name, marks := solved.First, t.pick("FIRST(%s)", "ПЕРШ(%s)", "%s"), []string{"ε", "eps", "λ"}
	if t.kind == "follow" {
		sets, name, marks = solved.Follow, t.pick("Follow(%s)", "СЛІД(%s)", "%s"), endMarkers
	}
	s, labels := sheet{}, []string{}
	for _, a := range t.Grammar.Nonterminals() {
		label := fmt.Sprintf(name, a)
		s[label], labels = sets[a], append(labels, label)
	}
	t.mutateSheet(s, labels, t.lookaheads(), marks...)
}

func ruleText(g *grammar.Grammar, i int) string {
	return g.Name(g.Rules()[i].LHS) + " -> " + spelt(g.Names(g.Rules()[i].RHS))
}

func mutateSelect(t *trial) {
	s, labels := sheet{}, []string{}
	for i, set := range ours[struct{ Select [][]string }](t, "select").Select {
		label := t.pick("SELECT("+ruleText(t.Grammar, i)+")", "ВИБІР("+strconv.Itoa(i+1)+")", ruleText(t.Grammar, i))
		s[label], labels = set, append(labels, label)
	}
	t.mutateSheet(s, labels, t.lookaheads(), endMarkers...)
}

func mutateLL1(t *trial) {
	g, end := t.Grammar, t.pick(endMarkers...)
	selects := ours[struct{ Select [][]string }](t, "select").Select
	s, labels, numbers := sheet{}, []string{}, []string{}
	for i := range g.Rules() {
		numbers = append(numbers, "("+strconv.Itoa(i+1)+")")
	}
	grid := "|  | " + strings.Join(t.lookaheads(), " | ") + end + " |"
	for a, name := range g.Nonterminals() {
		grid += "\n| " + name + " |"
		for _, lookahead := range t.lookaheads() {
			var cell, rules []string
			for _, i := range g.RulesOf(grammar.Symbol(a)) {
				if slices.Contains(selects[i], lookahead) {
					cell, rules = append(cell, numbers[i]), append(rules, ruleText(g, i))
				}
			}
			if lookahead == "" {
				lookahead = end
			}
			label := "M[" + name + ", " + lookahead + "]"
			s[label], labels, grid = cell, append(labels, label), grid+" "+strings.Join(rules, ", ")+" |"
		}
	}
	t.expect(true, grid)
	t.expect(false, strings.Replace(grid, ruleText(g, 0), "", 1))
	t.mutateSheet(s, labels, numbers, "")
}

func mutateCYK(t *trial) {
	solved := ours[struct {
		Cells   sheet
		Grammar struct{ Nonterminals []string }
	}](t, "cyk")
	s, labels, name := sheet{}, []string{}, t.pick("N%d,%d", "V[%d,%d]", "X_{%d,%d}", "(%d, %d)")
	var rows []string
	for length := 1; length <= len(t.Word); length++ {
		var row []string
		for i, j := 1, length; j <= len(t.Word); i, j = i+1, j+1 {
			label := fmt.Sprintf(name, i, map[string]int{"span": j, "offset": j - i, "length": length}[t.index])
			s[label], labels = solved.Cells[fmt.Sprintf("%d,%d", i, j)], append(labels, label)
			row = append(row, "{"+strings.Join(shuffled(t, s[label]), ",")+"}")
		}
		rows = append(rows, strings.Join(row, " "))
	}
	t.expect(true, strings.Join(rows, "\n"))
	slices.Reverse(rows)
	t.expect(true, strings.Join(rows, "\n"))
	t.expect(false, strings.Replace(strings.Join(rows, "\n"), "{}", "{"+t.pick(solved.Grammar.Nonterminals...)+"}", 1))
	t.mutateSheet(s, labels, solved.Grammar.Nonterminals, "")
}

// Exercises are well-behaved. These grammars also have useless symbols, cycles and empty languages.
func TestOurSolutionsPassOnAnyGrammar(t *testing.T) {
	kinds := append(slices.Sorted(maps.Keys(inForm)), "simplify", "nullable", "first", "follow", "select", "ll1", "cyk aba", "language")
	grammartest.Check(t, func(rt *rapid.T) {
		g := grammartest.Random(rt)
		method, kind := rapid.SampledFrom(settings.Methods).Draw(rt, "method"), rapid.SampledFrom(kinds).Draw(rt, "kind")
		if len(g.Rules()) == 0 {
			return
		}
		task := "%set cnf=" + method + "\n%grammar\n" + notation.Format(g.General(), "ε") + "%check " + kind
		solution := check(t, task+" --reveal", "").Solution
		if len(solution) > 20_000 {
			return // Greibach normal form can be far larger than an answer may be
		}
		if r := check(t, task, solution); !r.Correct {
			rt.Fatalf("%s\n%s\n%s", task, solution, r.text())
		}
	})
}
