package transitions_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/internal/automatontest"
	"gramatika/internal/grammartest"
	"gramatika/internal/transitions"
)

func describe(text string) string {
	reading, err := transitions.Read(text, transitions.Options{})
	if e, ok := errors.AsType[*notation.Remark](err); ok {
		return fmt.Sprintf("%d:%d %s", e.Pos.Line, e.Pos.Column, e.Kind)
	}
	out := reading.Automaton.String()
	for _, r := range reading.Remarks {
		out += " !" + string(r.Kind)
	}
	return out
}

const sample = "->q0; q0 a q0; q0 a q1; q0 b q0; q1 b q1; *q1"

// spellings all mean the sample, and leave no doubt.
var spellings = []string{
	"start: q0\nq0: a -> {q0, q1}, b -> q0\nq1: b -> q1\naccepting: q1",
	"→q0: a,b → q0; a → q1\n*q1: b → q1.",
	"      a        b\n→ q0  {q0,q1}  q0\n* q1  ∅        q1",
	"a b\n->q0 q0,q1 q0\n*q1 - q1",
	"δ a b\n> q₀ {q₁, q₀} {q₀}\n← q₁ {} {q₁}",
	"State  a  b\n=>q_0  q0, q1  q0\nq1*  —  q1",
	"Q\\Σ | a | b\n----+---+---\n→q0 | q0 q1 | q0\n<-q1 |  | q1",
	"| | δ | a | b |\n|---|:-:|---|---|\n| → | q0 | q0,q1 | q0 |\n| * | q1 | | q1 |",
	"    | a      b\n→q0 | q0,q1  q0\n*q1 | Ø      q1",
	"\ta\tb\r\n→q0\tq0, q1\tq0\r\n*q1\t\tq1\r\n",
	"a\tb\n→\tq0\tq0,q1\tq0\n*\tq1\t\tq1",
	"\t\ta\t\tb\n→q0\t\tq0,q1\t\tq0\n*q1\t\t-\t\tq1",
	"state,a,b\n->q0,\"q0,q1\",q0\n*q1,,q1",
	"\ufeff;a;b\n->q0;q0,q1;q0\n*q1;;q1\n;;",
	"sep=,\n\"\",\"a\",\"b\"\n\"->q0\",\"q0,q1\",\"q0\"\n\"*q1\",\"\",\"q1\"",
	"```text\na b\n->q0 q0,q1 q0\n*q1 - q1\n```",
	"a, b\n→q0: {q0,q1} q0\n*q1: φ q1",
	"Present state | Input\n | a | b\n→q0 | q0,q1 | q0\n*q1 | - | q1",
	"┌────┬───────┬────┐\n│ δ  │ a     │ b  │\n├────┼───────┼────┤\n│→q0 │{q0,q1}│ q0 │\n│*q1 │ ∅     │ q1 │\n└────┴───────┴────┘",
	"start: q0\naccept: q1\n   a b\nq0 q0,q1 q0 # the guess\nq1 - q1 // no way back",
	"\\begin{tabular}{r|cc}\n$\\delta$ & $a$ & $b$ \\\\ \\hline\n$\\rightarrow q_0$ & $\\{q_0, q_1\\}$ & $\\{q_0\\}$ \\\\\n$*q_{1}$ & $\\emptyset$ & $\\{q_1\\}$\n\\end{tabular}",
	"start q0\nfinal q1\nq0 a -> q0\nq0 a -> q1\nq0 b -> q0\nq1 b -> q1",
	"start -> q0\nq0 a → q0, q1, q0 b → q0   q1 b → *q1",
	"→ q0\n(q0,a) → q0 q1, (q0,b) → q0, (q1,b) → *q1",
	"→ q0\nq0 a,b → q0; q0 a → q1; q1 b → q1\n* q1",
	"-> q0 a -> q0 | *q1\nq0, b -> q0\n(q1, b) => q1",
	"δ(q0, a) = {q0, q1}, δ(q0, b) = {q0},\nδ(q1,a)=∅   δ(q1,b)=q1.\nq0 = q0, F = {q1}",
	"M = ({q0, q1}, {a, b}, δ, q0, {q1}), where\nδ: Q × Σ → P(Q)\n1. δ(q0,a) = {q0,q1}\n2. δ(q0,b) = q0\n3. δ(q1,b) = q1",
	"A = (K, Σ, Δ, s, E)\nK = {q0, q1}\ns = q0\nE = {q1}\nΔ = {(q0, a, q0), (q0, a, q1),\n (q0, b, q0), (q1, b, q1)}",
	"A = (Σ, S, q0, δ, {q1})\nS = {q0, q1}\nd(q0,a) = q0, q1\nd(q0,b) = q0\nd(q1,b) = q1",
	"Initial state: q0\nAccepting states: q1\nTransitions:\nq0 -a-> q0\nq0 --a--> q1\nq0 ──b─→ q0\nq1 -(b)-> q1",
	"initial = q0; finals = [q1]\nq0 -> q0 : a, b\nq0 -> q1 on a\nq1 -> q1: b",
	"$\\delta(q_0, a) = \\{q_0, q_1\\}$ \\\\\n$\\delta(q_0, b) = \\{q_0\\}$ \\\\ $\\delta(q_1, b) = \\{q_1\\}$\nstart: q0\nF = \\{q_1\\}",
}

var readings = map[string]string{
	"s: a -> F\nF: a -> *d  b -> s\nd: a -> d":          "->s; s a F; F a d; F b s; d a d; *d !first-is-start",
	"p: a -> q, r, b -> p":                              "1:17 second-arrow",
	"a b\n→A = {p} F A\n*F={p,q} F -":                   "->A; A a F; A b A; F a F; *F",
	"a ε\n↔p q q\nq - -":                                "->p; p ε q; p a q; *p",
	"0 1\n→0 0 1\n*1 1 0":                               "->0; 0 0 0; 0 1 1; 1 0 1; 1 1 0; *1",
	"a,b c\n→*p p -":                                    "->p; p a p; p b p; *p",
	"( ) # +\n→*p p - p -":                              "->p; p ( p; p # p; *p",
	"a\n→{p} {q,p}\n*{p,q} ∅\n∅ ∅":                      "->{p}; {p} a {p,q}; {p,q} a ∅; ∅ a ∅; *{p,q}",
	"a\n→[p] [p, q]\n*[p,q] [p]":                        "->[p]; [p] a [p,q]; [p,q] a [p]; *[p,q]",
	"a b\n→E F E\nF E G\n*G F F":                        "->E; E a F; E b E; F a E; F b G; G a F; G b F; *G",
	"a b\n→start end start\n*end end start":             "->start; start a end; start b start; end a end; end b start; *end",
	"start: start\naccept: end\nstart a -> end":         "->start; start a end; *end",
	"a b\n→p q -\n→*q - q":                              "->p; ->q; p a q; q b q; *q !several-starts",
	"X | a | b\n→*p | p | p":                            "->p; p a p; p b p; *p !took-as-corner",
	"p eps -> q\np λ -> r\nF = {r}":                     "->p; p ε q; p ε r; *r !first-is-start",
	"→p a -> q":                                         "->p; p a q !none-accepts",
	"→p a -> q\nF = ∅":                                  "->p; p a q",
	"→p 0-2 -> *q":                                      "->p; p 0 q; p 1 q; p 2 q; *q !took-as-range",
	"→p ab -> *q":                                       "->p; p ab q; *q !long-symbol",
	"→p e -> *q":                                        "->p; p e q; *q !not-epsilon",
	"→p # -> *q\np - -> q\np ( -> q\nδ(p, )) = q":       "->p; p # q; p - q; p ( q; p ) q; *q",
	"→q0 a -> q1\naccept: q2":                           "->q0; q0 a q1; *q2 !isolated",
	"→q0 a -> *qO":                                      "->q0; q0 a qO; *qO !look-alikes",
	"p a q\nq b p\nstart: p\naccept: q":                 "->p; p a q; q b p; *q !took-as-triples",
	"0 0 0\n0 1 1\n1 0 1\nstart 0\naccept 1":            "->0; 0 0 0; 0 1 1; 1 0 1; *1 !took-as-triples",
	"from,symbol,to\np,a,q\nstart: p\naccept: q":        "->p; p a q; *q !took-as-triples",
	"Even words:\n→*p a -> p":                           "->p; p a p; *p !skipped-line",
	"δ({p}, a) = {p,q}\nstart: {p}\nF = {{p,q}}":        "->{p}; {p} a {p,q}; *{p,q} !set-is-state",
	"Even words, week 2\na\n→*p p":                      "->p; p a p; *p !skipped-line",
	"state,a,b":                                         "1:1 not-a-move",
	"letter digit other\n→p p q\n*q q q":                "2:2 row-width",
	"p a → q, p a,b → p":                                "1:16 second-arrow",
	"p a → q\nq is accepting":                           "2:1 not-a-move",
	"→sa → f\nfb → s\n*f":                               "->s; s a f; f b s; *f !state-and-symbol",
	"# nothing":                                         "1:1 no-automaton",
	"a b\n→p q\n*q p q":                                 "2:2 row-width",
	"a b c\n→p q q\n*q p q":                             "2:2 row-width",
	"a b\n→p p p p":                                     "2:2 row-width",
	"a b\n→p p r":                                       "2:6 no-row",
	"a b\n→p p p\np p p":                                "3:1 second-row",
	"a a\n→p p p":                                       "1:3 second-column",
	"Q = {p}\np a -> q":                                 "2:8 not-in-states",
	"Σ = {a}\np b -> q":                                 "2:3 not-in-symbols",
	"S -> aS | b":                                       "1:3 no-symbol",
	"p a ->":                                            "1:5 no-symbol",
	"p a b -> q":                                        "1:5 unexpected",
	"p a/x -> q":                                        "1:4 unexpected",
	"p a -> {q, r":                                      "1:8 unexpected",
	"p a -> q\nwhat is all this":                        "2:1 not-a-move",
	"δ(p, a, Z) = {(q, AZ)}":                            "1:12 pushdown",
	"M = (Q, Σ, δ)":                                     "1:5 bad-tuple",
	strings.Repeat("(", 200) + strings.Repeat(")", 200): "1:101 too-deep",
}

func TestSpellings(t *testing.T) {
	for _, text := range spellings {
		if got := describe(text); got != sample {
			t.Errorf("%s\ngot %s", text, got)
		}
	}
}

func TestReadings(t *testing.T) {
	for text, want := range readings {
		if got := describe(text); got != want {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
}

func readsBack(a *automaton.Automaton) error {
	text := transitions.Format(a, "")
	back, err := transitions.Read(text, transitions.Options{})
	if err != nil {
		return fmt.Errorf("%s: %w", text, err)
	}
	if b := back.Automaton; b.String() != a.String() || !slices.Equal(a.States(), b.States()) || !slices.Equal(a.Alphabet(), b.Alphabet()) {
		return fmt.Errorf("%s\nwas read as %v", text, b)
	}
	return nil
}

func TestAwkwardNamesReadBack(t *testing.T) {
	awkward := strings.Fields(`a b 0 1 d F Q q q0 s start final state on δ ε λ ∅ φ - * → # // | , ; : = ( ) { " ' \ $ (p,q) {p,q} {p} [p] <x> A' (p,q)' (p,q,r) q_1 q₁ x\toy`)
	grammartest.Check(t, func(t *rapid.T) {
		shape := automatontest.Random(t)
		names := rapid.Permutation(awkward).Draw(t, "states")
		b := automaton.NewBuilder(rapid.Permutation(awkward).Draw(t, "symbols")[:rapid.SampledFrom([]int{len(shape.Alphabet()), 30}).Draw(t, "width")]...)
		for q := range shape.States() {
			b.State(names[q])
			for _, m := range shape.Moves(q) {
				b.Add(q, m.On, m.To)
			}
		}
		for _, q := range shape.Starts() {
			b.Start(q)
		}
		for _, q := range shape.Finals() {
			b.Accept(q)
		}
		if err := readsBack(b.Automaton()); err != nil {
			t.Fatal(err)
		}
	})
}

func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	for text := range readings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		reading, err := transitions.Read(text, transitions.Options{})
		if err != nil {
			if e, ok := errors.AsType[*notation.Remark](err); !ok || e.Pos.Line < 1 || e.Pos.Column < 1 {
				t.Fatalf("an error without a place: %v", err)
			}
		} else if err := readsBack(reading.Automaton); err != nil {
			t.Fatal(err)
		}
	})
}
