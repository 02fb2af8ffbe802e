package pushdown_test

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"gramatika/magics"
	"gramatika/magics/internal/magictest"
)

const (
	anbn = "%pda\nq a Z -> q AZ\nq a A -> q AA\nq b A -> p ε\np b A -> p ε\np ε Z -> f Z\nstart: q\nbottom: Z\nfinal: f\n"
	sums = "E -> E+T | T\nT -> (E) | a\n"
)

type described struct {
	PDA struct {
		Start, Acceptance string
		Bottom, Accepting []string
		Transitions       []struct {
			From, To      string
			On, Pop, Push []string
		}
	}
	Notes []string
}

func (d described) String() string {
	text := fmt.Sprint(d.PDA.Start, " ", d.PDA.Bottom, " ", d.PDA.Accepting, " ", d.PDA.Acceptance)
	for _, m := range d.PDA.Transitions {
		text += fmt.Sprint("; ", m.From, " ", m.On, " ", m.Pop, " ", m.To, " ", m.Push)
	}
	return text
}

func TestNotations(t *testing.T) {
	const want = "q0 [Z0] [q1] final state; q0 [a] [Z0] q0 [A Z0]; q0 [a] [Z0] q1 []; q0 [] [A] q1 []"
	for _, body := range []string{
		"δ(q0, a, Z0) = {(q0, AZ0), (q1, ε)}\nδ(q0, ε, A) = {(q1, ε)}\nF = {q1}",
		"δ(q₀,a,Z₀)={(q₀,AZ₀),\n   (q₁,λ)},   δ(q₀,λ,A)={(q₁,λ)}.\nδ(q1, a, A) = ∅\nfinal: q₁ # the only one",
		"1. delta(q_0, a, Z_0) = (q_0, A Z_0)\n2. d(q0, a, Z0) ∋ (q1, eps)\n(3) (q1, ε) ∈ δ(q0, ε, A)\naccept: q1",
		"$\\delta(q_0, a, Z_0) = \\{(q_0, AZ_0), (q_1, \\varepsilon)\\}$ \\\\\n$\\delta(q_0, \\varepsilon, A) \\ni (q_1, \\varepsilon)$\n$F = \\{q_1\\}$\n$\\Gamma = \\{A, Z_0\\}$",
		"P = ({q0, q1}, {a}, {A, Z0}, δ, q0, Z0, {q1})\nδ:\nδ(q0, a, Z0) = {[q0, AZ0], [q1, λ]}\nδ(q0, , A) = {[q1, ]}",
		"M = (Q, Σ, Γ, q0, Z0, F, δ), where\nQ = {q0, q1}, F = {q1}\n((q0, a, Z0), (q0, AZ0)),\n(q0, a, Z0, q1, ε)\n(q0, ε, A) → (q1, ε)",
		"M = (Q, Σ, Γ, δ, s, z, F)\ns = q0\nz = Z0\nF = {q1}\n1. δ(q0, a, Z0) = {(q0, AZ0), (q1, λ)} and δ(q0, λ, A) = {(q1, λ)}",
		"start q0\nbottom Z0\nfinal state q1\nq0 a, Z0/AZ0 -> q0\nq0 a,Z0;ε -> q1\nq0 ε,A/ε → q1",
		"-> q0 a Z0 -> q0 AZ0\n→q0 a Z0 -> *q1 ε\nq0 -> *q1: ε, A/ε",
		"start: q0; final: q1; stack: Z0\nq0 a Z0 -> q0 AZ0 | q1 ε\nq0, ε, A -> q1, ε // pop",
		"q0 -> q0: a, Z0/AZ0\nq0 -> q1: a, Z0/ε | ε, A/ε\nFinal states: q1",
		"q0 → q0 : a, Z0 → AZ0\nq0 → q1 :\n  a, Z0 → ε\n  ε, A → ε\naccepting: q1\naccept by final state",
		"q0 --a,Z0;AZ0--> q0\nq0 -> q1: a,Z0;λ; λ,A;λ\nfinal = q1",
		"q0 -> q0: 'a' \"Z0\"/A 'Z0'\nq0 -> q1: a, 'Z0'/''\nq0 -> q1: ε, A/ε\nfinal: q1",
	} {
		if got := magictest.JSON[described](t, "%pda\n"+body).String(); got != want {
			t.Errorf("%s\n got %s\nwant %s", body, got, want)
		}
	}
}

func TestSymbolsAndGuesses(t *testing.T) {
	for _, test := range []struct{ cell, want, note string }{
		{"%pda\nq1 -> q2: ε, ε -> $\nq2 -> q3: #, $ -> ε\nfinal: q3", "q1 [] [q3] final state; q1 [] [] q2 [$]; q2 [#] [$] q3 []", "taken to start as ε"},
		{"%pda\nδ(q, ε, S) = {(q, (S)S), (q, ε)}\nδ(q, (, () = {(q, ε)}\nδ(q, ), )) = {(q, ε)}", "q [S] [] empty stack; q [] [S] q [( S ) S]; q [] [S] q []; q [(] [(] q []; q [)] [)] q []", "by empty stack"},
		{"%pda\nδ(q, ,, ,) = {(q, ,,)}", "q [,] [] empty stack; q [,] [,] q [, ,]", ""},
		{"%pda\nq ε Expr -> q id+Expr\nq id id -> q ε\nq + + -> q ε", "q [Expr] [] empty stack; q [] [Expr] q [id + Expr]; q [id] [id] q []; q [+] [+] q []", "read as one symbol: Expr, id"},
		{"%pda\nq a ε -> q a\nq b ε -> q b\nq ε ba -> q S\nq ε S# -> f ε\nfinal: f", "q [#] [f] final state; q [a] [] q [a]; q [b] [] q [b]; q [] [b a] q [S]; q [] [S #] f []", "taken to start as #"},
		{"%pda\nq 0 Z -> q 0Z\nq 1 0 -> q' S'0\nq' 01 S' -> q ε", "q [Z] [] empty stack; q [0] [Z] q [0 Z]; q [1] [0] q' [S' 0]; q' [0 1] [S'] q []", "several symbols at once: 0 1"},
		{"%pda\nq a Z -> q ε\nq b z -> q ε", "q [Z] [] empty stack; q [a] [Z] q []; q [b] [z] q []", "A move pops z, which is never on the stack"},
		{"%pda\nq a Z -> p1 Z\np b Z -> p ε", "q [Z] [] empty stack; q [a] [Z] p1 [Z]; p [b] [Z] p []", "No move leads to p."},
		{"%pda --top-right\nq a Z -> q ZA\nq b ZA -> q ε", "q [Z] [] empty stack; q [a] [Z] q [A Z]; q [b] [A Z] q []", ""},
		{"%pda\nq a Z -> q ZA\nq b A -> q ε", "q [Z] [] empty stack; q [a] [Z] q [Z A]; q [b] [A] q []", "--top-right"},
		{"%pda\n((s, a, e), (s, a))", "s [e] [] empty stack; s [a] [e] s [a]", "%set epsilon=e"},
		{"%set epsilon=e\n%pda --accept both\n((s, a, e), (s, a))\nF = {s}", "s [] [s] final state and empty stack; s [a] [] s [a]", "No move pops a"},
	} {
		got := magictest.JSON[described](t, test.cell)
		if got.String() != test.want {
			t.Errorf("%s\n got %s\nwant %s", test.cell, got, test.want)
		}
		magictest.Contains(t, strings.Join(got.Notes, "\n"), test.note)
	}
}

func TestErrors(t *testing.T) {
	for _, test := range []struct {
		cell, want   string
		line, column int
	}{
		{"%pda\nq a Z -> q ε\n  q a -> p", "neither a move nor a declaration", 3, 3},
		{"%pda\nδ(q, a, X) = {(q, AX)} for all X", "neither a move", 2, 1},
		{"%pda\nq -> p: a, Z/AZ  b, A -> ε", "", 2, 0},
		{"%pda\nq a Z -> p AZ, r B", "a comma in what is pushed", 2, 12},
		{"%pda\nS -> aSb | ε", "--top-down", 2, 1},
		{"%pda\nq a Z -> p ε\nfinal: p, r", "r is not a state. Choose from q, p.", 3, 11},
		{"%pda\nQ = {q}\nq a Z -> p ε", "p is not a state", 3, 10},
		{"%pda\nΓ = {Z}\nq a Z -> q AZ", "A is not in the declared alphabet {Z}", 3, 12},
		{"%pda\nstart: q\nstart: p", "declared before", 3, 1},
		{"%pda\nstart: q\nq a Z -> p Z\n->p a Z -> p Z", "declared before", 4, 3},
		{"%pda\nq a Z -> q Z\nq0 a", "neither a move", 3, 1},
		{"%pda\nstart: q", "has no moves", 2, 1},
		{"%pda", "no grammar yet", 1, 1},
		{sums + "%pda 1", "cannot be a name", 3, 6},
		{sums + "%pda --top-down --bottom-up", "cannot go together", 3, 17},
		{"%pda\n<structure><type>fa</type></structure>", "%automaton --file", 2, 1},
	} {
		err := magictest.Error(t, test.cell)
		if magictest.Contains(t, err.Message, test.want); err.Line != test.line || test.column > 0 && err.Column != test.column {
			t.Errorf("%s: the error is at %d:%d", test.cell, err.Line, err.Column)
		}
	}
}

func TestText(t *testing.T) {
	magictest.Shows(t, map[string][]string{
		anbn:                                            {"M = (Q, Σ, Γ, δ, q, Z, {f})", "It accepts by final state. It is deterministic.", "1 │ q │ a │ Z │ q │ AZ"},
		anbn + "%run aabb":                              {"✓ The automaton accepts aabb.", "3 │ q │ bb │ AAZ │ (3) δ(q, b, A) ∋ (p, ε)", "6 │ f │ ε │ Z │ accepted"},
		anbn + "%run abb":                               {"✗", "No computation gets past b, in position 3.", "no move applies"},
		anbn + "%run aab":                               {"no such computation reaches a final state"},
		anbn + "%run abc":                               {"not in the alphabet"},
		anbn + "%member aabb":                           {"✓"},
		anbn + "%to-grammar":                            {"⟨q,A,p⟩ → a", "The rules from each move"},
		anbn + "%pda --accept empty":                    {"It accepts by empty stack.", "⊥"},
		"%pda\nq ε Z -> q ZZ\n%run ε":                   {"no such computation empties the stack", "no further move helps"},
		sums + "%pda":                                   {"top-down", "not deterministic: moves 1 and 2", "expand by (1) E → E + T"},
		sums + "%pda --as P\n%run a+a -g P":             {"✓", "E+T │ expand by (2) E → T"},
		sums + "%pda --as P\n%run a+ -g P":              {"✗"},
		sums + "%pda --bottom-up --as P\n%run a+a -g P": {"✓", "T+E⊥ │ reduce by (1) E → E + T"},
		sums + "%pda P --bottom-up\n%pda P --bottom-up\n%run a": {"reduce by (4) T → a"},
		anbn + "%grammar\n" + sums + "%pda M --accept empty":    {"AZ", "It accepts by empty stack."},
		"%pda --bottom-up --accept empty\nS -> aSb | ε":         {"bottom-up", "It accepts by empty stack.", "bSa"},
	})
}

func TestItIsALanguage(t *testing.T) {
	type words struct{ Words [][]string }
	want := fmt.Sprint(magictest.JSON[words](t, sums+"%words --max-length 5"))
	for _, options := range []string{"", "--accept final", "--bottom-up", "--bottom-up --accept both"} {
		cell := sums + "%pda --as P " + options + "\n"
		for _, question := range []string{"%words -g P --max-length 5", "%to-grammar -g P --as H\n%words -g H --max-length 5"} {
			if got := magictest.JSON[words](t, cell+question); len(got.Words) == 0 || fmt.Sprint(got) != want {
				t.Errorf("%s: got %v, want %v", cell+question, got, want)
			}
		}
	}
	got := magictest.JSON[struct{ Verdict, In string }](t, anbn+"%grammar\nS -> aSb | ε\n%equiv M G")
	if got.Verdict != "different" || got.In != "G" {
		t.Errorf("got %+v, want ε in G alone", got)
	}
}

func TestJFLAP(t *testing.T) {
	file := magictest.Text(t, "%pda --format jff\nq a Z0 -> q Z Z0\nq < Z -> p ε\nstart: q\nbottom: Z0\nfinal: p")
	file = file[strings.Index(file, "<?xml") : strings.Index(file, "</structure>")+len("</structure>")]
	if got, want := magictest.JSON[described](t, "%pda\n"+file).String(), "q [Z] [p] final state; q [a] [Z] q [A Z]; q [<] [A] p []"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// FuzzRead checks that nothing breaks the reader, and that what it read is printed so that it reads back.
func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		anbn[5:], "δ(q, (, ,) = {(p, '|' \"a b\"), (q, ε)}", "q -> p: a, Z/AZ | b, A;ε", "M = ({q}, {a}, {Z0}, δ, q, Z0, ∅)\nq a Z0 -> q <x>Z0",
		"<structure><type>pda</type><state id='0'><initial/></state><transition><from>0</from><to>0</to><pop>Z</pop></transition></structure>",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, body string) {
		if strings.Contains(body, "%") {
			t.Skip("that opens another command")
		}
		outputs, err := magictest.Outputs(t, magics.Options{JSON: true, NoFiles: true}, "%pda\n"+body)
		if err != nil {
			if strings.Contains(err.Error(), "failed inside") {
				t.Fatal(err)
			}
			return
		}
		var first described
		if err := json.Unmarshal(outputs[0].JSON, &first); err != nil {
			t.Fatal(err)
		}
		printed := magictest.Text(t, "%pda\n"+body+"\n%show --format text")
		if back := magictest.JSON[described](t, "%pda\n"+printed); back.String() != first.String() {
			t.Fatalf("%s\n got %s\nwant %s", printed, back, first)
		}
	})
}
