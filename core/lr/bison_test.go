package lr

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/grammartest"
)

// TestAgainstBison compares the verdicts, and the number of states with a conflict.
// For a longer run, set BISON_GRAMMARS to the number of grammars for each class.
func TestAgainstBison(t *testing.T) {
	if _, err := exec.LookPath("bison"); err != nil {
		if os.Getenv("CI") != "" {
			t.Fatal("CI must have GNU Bison installed")
		}
		t.Skip("GNU Bison is not installed")
	}
	quota := 8
	if text := os.Getenv("BISON_GRAMMARS"); text != "" {
		quota = must(strconv.Atoi(text))
	}
	// Most random grammars are LR(0) or ambiguous, so each class has a quota.
	var compared [None + 1]int
	seen := map[string]bool{}
	for seed := 0; slices.Min(compared[:]) < quota; seed++ {
		if seed > 20_000*quota {
			t.Fatalf("found only %v grammars of each class", compared)
		}
		g := rapid.Custom([]func(*rapid.T) *grammar.Grammar{grammartest.Random, withContexts}[seed%2]).Example(seed)
		class := must(Classify(t.Context(), g))
		// Bison refuses an empty language.
		if compared[class] == quota || seen[g.String()] || !sets.Generating(g).Has(g.Start()) {
			continue
		}
		compared[class]++
		seen[g.String()] = true
		for kind, name := range map[Kind]string{LALR1: "lalr", LR1: "canonical-lr"} {
			p, troubled := build(t, g, kind), map[int]bool{}
			for c := range p.Conflicts {
				troubled[c.State] = true
			}
			// Bison 3.8.2 gets canonical LR(1) wrong when there are useless rules, so it is spared them there.
			states, conflicts := bison(t, map[Kind]*grammar.Grammar{LALR1: g, LR1: p.Grammar.Without(p.Useless)}[kind], name)
			// It has one more state, after the end marker.
			if states-1 != len(p.States) || conflicts != len(troubled) || (conflicts == 0) != (class <= kind) {
				t.Errorf("%v, %v: class %v, %d states, %d with conflicts; Bison has %d and %d", g, kind, class, len(p.States), len(troubled), states-1, conflicts)
			}
		}
	}
}

// withContexts draws two nonterminals with like rules in several contexts, where the kinds of lookahead differ.
func withContexts(t *rapid.T) *grammar.Grammar {
	pick := func(choices ...string) string { return rapid.SampledFrom(choices).Draw(t, "part") }
	var contexts []string
	for _, left := range []string{"a", "b"} {
		for _, middle := range []string{"A", "B"} {
			contexts = append(contexts, left+" "+middle+" "+pick("d", "e", "ε", "C d", "S"))
		}
	}
	body := pick("c", "ε", "c C", "C")
	return grammartest.Parse(fmt.Sprintf("S -> %s; A -> %s | %s; B -> %s; C -> %s",
		strings.Join(contexts, " | "), body, pick(body, "c A", "A f", "g"), pick(body, body, "c", "g B"), pick("ε", "f", "f C | ε", "g | ε")))
}

var (
	bisonState    = regexp.MustCompile(`(?m)^State \d+$`)
	bisonConflict = regexp.MustCompile(`(?m)^State \d+ conflicts:`)
)

func bison(t *testing.T, g *grammar.Grammar, lrType string) (states, conflicts int) {
	t.Helper()
	var declarations, rules strings.Builder
	fmt.Fprintf(&declarations, "%%start %s\n%%token %s\n", g.Name(g.Start()), strings.Join(g.Terminals(), " "))
	for a, name := range g.Nonterminals() {
		if g.OnRightSide(grammar.Symbol(a)) {
			fmt.Fprintf(&declarations, "%%nterm %s\n", name)
		}
	}
	for _, r := range g.Rules() {
		fmt.Fprintf(&rules, "%s: %s;\n", g.Name(r.LHS), strings.Join(g.Names(r.RHS), " "))
	}
	source := declarations.String() + "%%\n" + rules.String()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "g.y"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "bison", "-Wnone", "--report=state", "-Dlr.keep-unreachable-state", "-Dlr.type="+lrType, "g.y")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "LC_ALL=C")
	if output, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("bison: %v\n%s\n%s", err, output, source)
	}
	report := must(os.ReadFile(filepath.Join(dir, "g.output")))
	return len(bisonState.FindAll(report, -1)), len(bisonConflict.FindAll(report, -1))
}
