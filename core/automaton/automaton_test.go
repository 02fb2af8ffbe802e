package automaton_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/internal/automatontest"
	"gramatika/internal/grammartest"
	"gramatika/internal/limit"
)

var (
	ctx   = context.Background()
	words = grammartest.AllWords([]string{"a", "b", "c"}, 4)
	in    = automatontest.Accepts
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func wantLanguage(t *rapid.T, what string, a *automaton.Automaton, member func([]string) bool) {
	t.Helper()
	for _, w := range words {
		if got := in(a, w); got != member(w) {
			t.Fatalf("%s: %v on %q gives %v", what, a, w, got)
		}
	}
}

func TestRunFindsARealComputation(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		a := automatontest.Random(t)
		for _, w := range words {
			trace := must(a.Run(ctx, w))
			end := trace.Path[len(trace.Path)-1]
			if want := in(a, w); must(a.Accepts(ctx, w)) != want || trace.Accepted != want || want != (end.Read == len(w) && a.Accepting(end.State)) {
				t.Fatalf("%v on %q: %+v", a, w, trace)
			}
			if !slices.Contains(a.Starts(), trace.Path[0].State) {
				t.Fatalf("%v does not begin at a start", trace.Path)
			}
			for i, c := range trace.Path[1:] {
				before, on := trace.Path[i], automaton.Epsilon
				if c.Read > before.Read {
					on, _ = a.FindSymbol(w[before.Read])
				}
				if !slices.Contains(a.Moves(before.State), automaton.Move{On: on, To: c.State}) {
					t.Fatalf("%v on %q: no move to %v", a, w, c)
				}
			}
		}
	})
}

func TestConversionsKeepTheLanguage(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		a := automatontest.Random(t)
		dfa, plain := must(automaton.Determinize(ctx, a)).DFA, must(automaton.RemoveEpsilon(a))
		if !dfa.IsComplete() || plain.HasEpsilon() || len(a.OneStart().Starts()) != 1 {
			t.Fatalf("wrong form: %v, %v", dfa, plain)
		}
		for i, b := range []*automaton.Automaton{
			dfa, plain, a.Trim(), a.OneStart(), must(automaton.Minimize(ctx, a)).Minimal,
			must(automaton.FromGrammar(a.RightLinear())), must(automaton.FromGrammar(a.LeftLinear())),
		} {
			wantLanguage(t, fmt.Sprint("conversion ", i), b, func(w []string) bool { return in(a, w) })
		}
		for _, g := range []*grammar.Grammar{a.RightLinear(), a.LeftLinear()} {
			if !slices.Equal(grammartest.Language(g, 4), automatontest.Language(a, 4)) {
				t.Fatalf("%v became %v", a, g)
			}
		}
	})
}

// Reversing and determinising twice is Brzozowski's way to the minimal DFA.
func TestMinimizeAgreesWithOtherMethods(t *testing.T) {
	mirror := func(a *automaton.Automaton) *automaton.Automaton {
		b := automaton.NewBuilder(a.Alphabet()...)
		for _, name := range a.States() {
			b.State(name)
		}
		for q := range a.States() {
			for _, m := range a.Moves(q) {
				b.Add(m.To, m.On, q)
			}
		}
		for _, q := range a.Starts() {
			b.Accept(q)
		}
		for _, q := range a.Finals() {
			b.Start(q)
		}
		return must(automaton.Determinize(ctx, b.Automaton())).DFA
	}
	grammartest.Check(t, func(t *rapid.T) {
		a := automaton.Concat(automatontest.Random(t), automatontest.Random(t))
		if rapid.Bool().Draw(t, "small") {
			a = automatontest.Random(t)
		}
		m, want := must(automaton.Minimize(ctx, a)), 1
		if len(a.Trim().Finals()) > 0 {
			want = len(mirror(mirror(a)).States())
		}
		if _, settled := m.Passes(len(m.DFA.States())); len(m.Minimal.States()) != want || !settled {
			t.Fatalf("%v: %v, want %d states; the passes agree: %v", a, m.Minimal, want, settled)
		}
	})
}

func TestCompareFindsTheFirstWordInEachDirection(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		a, b := automatontest.Random(t), automatontest.Random(t)
		d := must(automaton.Compare(ctx, a, b))
		check := func(got []string, has, lacks *automaton.Automaton) {
			only := func(w []string) bool { return in(has, w) && !in(lacks, w) }
			if i := slices.IndexFunc(words, only); got != nil && !only(got) || i >= 0 && (got == nil || !slices.Equal(got, words[i])) {
				t.Fatalf("%v without %v: got %q", has, lacks, got)
			}
		}
		check(d.OnlyFirst, a, b)
		check(d.OnlySecond, b, a)
		if d := must(automaton.Compare(ctx, a, must(automaton.Minimize(ctx, a)).Minimal)); d.OnlyFirst != nil || d.OnlySecond != nil {
			t.Fatalf("%v differs from its minimal DFA", a)
		}
	})
}

func TestClosureConstructions(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		a, b := automatontest.Random(t), automatontest.Random(t)
		cuts := func(w []string, from int, rest func([]string) bool) bool {
			for i := from; i <= len(w); i++ {
				if in(a, w[:i]) && rest(w[i:]) {
					return true
				}
			}
			return false
		}
		var inStar func([]string) bool
		inStar = func(w []string) bool { return len(w) == 0 || cuts(w, 1, inStar) }
		complement, _, err := automaton.Complement(ctx, a.Over([]string{"a", "b", "c"}))
		wantLanguage(t, "complement", must(complement, err), func(w []string) bool { return !in(a, w) })
		wantLanguage(t, "union", automaton.Union(a, b), func(w []string) bool { return in(a, w) || in(b, w) })
		wantLanguage(t, "product", must(automaton.Intersect(ctx, a, b)), func(w []string) bool { return in(a, w) && in(b, w) })
		wantLanguage(t, "star", automaton.Star(a), inStar)
		wantLanguage(t, "concat", automaton.Concat(a, b), func(w []string) bool {
			return cuts(w, 0, func(v []string) bool { return in(b, v) })
		})
		wantLanguage(t, "reverse", automaton.Reverse(a), func(w []string) bool {
			w = slices.Clone(w)
			slices.Reverse(w)
			return in(a, w)
		})
	})
}

func randomRightLinear(t *rapid.T) *grammar.Grammar {
	var rules []string
	names := []string{"S", "S1", "Z"} // the very names that the construction would like to use
	for _, head := range names {
		for range rapid.IntRange(1, 3).Draw(t, "rules") {
			w := rapid.SliceOfN(rapid.SampledFrom([]string{"a", "b"}), 0, 3).Draw(t, "word")
			rules = append(rules, head+" -> "+strings.Join(w, " ")+" "+rapid.SampledFrom(append(names, "ε")).Draw(t, "tail"))
		}
	}
	return grammartest.Parse(strings.Join(rules, "; "))
}

func TestLinearGrammars(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		g := randomRightLinear(t)
		s := must(automaton.Standardize(ctx, g))
		for _, r := range s.Grammar.Rules() {
			if len(r.RHS) != 0 && (len(r.RHS) != 2 || !r.RHS[0].IsTerminal() || r.RHS[1].IsTerminal()) {
				t.Fatalf("%v is not standard", s.Grammar)
			}
		}
		if !slices.Equal(grammartest.Language(s.Grammar, 5), grammartest.Language(g, 5)) {
			t.Fatalf("%v became %v", g, s.Grammar)
		}
		for _, g := range []*grammar.Grammar{g, g.Reversed()} {
			if a := must(automaton.FromGrammar(g)); !slices.Equal(automatontest.Language(a, 5), grammartest.Language(g, 5)) {
				t.Fatalf("%v became %v", g, a)
			}
		}
	})
}

func TestOtherGrammarsAreRefusedWithTheirRules(t *testing.T) {
	for text, want := range map[string]automaton.Linearity{
		"S -> a A | ε; A -> S b": {NotRight: 2, NotLeft: 0},
		"S -> ε | a S b":         {NotRight: 1, NotLeft: 1},
		"S -> a | S S":           {NotRight: 1, NotLeft: 1},
	} {
		_, err := automaton.FromGrammar(grammartest.Parse(text))
		if got, ok := errors.AsType[*automaton.Linearity](err); !ok || *got != want {
			t.Errorf("%s: %v", text, err)
		}
	}
}

// nthFromEnd accepts the words whose n-th symbol from the end is a. Its DFA needs 2ⁿ states.
func nthFromEnd(n int) *automaton.Automaton {
	text := "->0; 0 a 0; 0 b 0; 0 a 1"
	for i := 1; i < n; i++ {
		text += fmt.Sprintf("; %d a %d; %[1]d b %[2]d", i, i+1)
	}
	return automatontest.Parse(fmt.Sprint(text, "; *", n))
}

func TestExplodingSubsets(t *testing.T) {
	if m := must(automaton.Minimize(ctx, nthFromEnd(12))); len(m.Minimal.States()) != 1<<12 {
		t.Errorf("%d states", len(m.Minimal.States()))
	}
	_, err := automaton.Determinize(ctx, nthFromEnd(40))
	if e, ok := errors.AsType[*limit.Error](err); !ok || e.Max != automaton.MaxStates {
		t.Errorf("got %v", err)
	}
	stopped, stop := context.WithCancel(ctx)
	stop()
	if _, err := automaton.Compare(stopped, nthFromEnd(40), nthFromEnd(40)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
