package homework_test

import (
	"strings"
	"testing"

	"gramatika/magics/internal/magictest"
)

const (
	small       = "S -> AB\nA -> aA | ε\nB -> b | cS\n"
	expressions = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id\n"
	punctuated  = "S -> '{' L '}' | x\nL -> S M\nM -> ',' S M | ';' | '=' | '|' | ε\n"
)

func TestFirst(t *testing.T) {
	task := small + "%check first"
	allRight(t, task,
		"FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b, c}",
		"first(B)={c,b}; First(A)={eps,a}; FIRST(S)={c,a,b}.",
		"FIRST(S) = {a, b, c}, FIRST(A) = {a, λ} FIRST(B) = {b, c}",
		"S: a, b, c\nA: a, epsilon\nB: b, c",
		"S: a, b, c; A: a, ε; B: b, c",
		"S a b c\nA a e\nB b c",
		"S\t{a,b,c}\nA\t{a,ε}\nB\t{b,c}",
		"S -> a | b | c\nA -> a | ε\nB -> b | c",
		"ПЕРШ(S) = {а, b, с}\nПЕРШ(А) = {a, є}\nПерш(В) = {b; c}",
		"PRVÝ(S) = {a, b, c}\nPRVNÍ(A) = {a, ε}\nFi(B) = {b, c}",
		"FIRST₁(S) = {a, b, c}\nFIRST_1(A) = {a, ε}\nFIRST1[B] = [b, c]",
		"1. FIRST(S) = {'a', \"b\", c}  # from A and B\n2) FIRST(A) = {a, ''} // two rules\n- FIRST(B) = {b, c}",
		"I started from the last rule\nFIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b, c}",
		"| | S | A | B |\n| FIRST | a,b,c | a,ε | b,c |\n| FOLLOW | $ | b,c | $ |",
		"B | A | S\nb, c | a, ε | a, b, c",
		"My answer:\nFIRST sets\nS = {a, b,\n  c}\nA =\n {a, ε}\nB = {b} ∪ {c}",
		"FIRST(S) = (FIRST(A) \\ {ε}) ∪ FIRST(B) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b, c}",
		"FIRST(S) = FIRST(AB) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b, c}\nFIRST(a) = {a}\nFIRST(ε) = {ε}",
		"|   | FIRST | FOLLOW |\n|---|---|---|\n| S | a, b, c | $ |\n| A | a, ε | b, c |\n| B | b, c | $ |",
		"   FOLLOW  FIRST\nS  {$}  {a, b, c}\nA  {b,c} {a, ε}\nB  {$}  {b, c}",
		"| X | FIRST(X) |\n|---|---|\n| S | a, b, c |\n| A | a, ε |\n| B | b, c |",
		`$\mathrm{FIRST}(S) = \{a, b, c\}$`+"\n"+`FIRST(A) &= \{a, \varepsilon\} \\`+"\n"+`FIRST(B) = \{b, c\}`,
		"FIRST S = a b c\nFIRST A = a ε\nFIRST B = b c\nFIRST(B) = {c, b, b}",
	)
	allWrong(t, task,
		"", "no answer yet",
		"# YOUR ANSWER HERE", "no answer yet",
		"FIRST(S) = ?\nFIRST(A) = {…}\nFIRST(B) =", "no answer yet",
		"FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}", "not given yet: FIRST(B)",
		"FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b, c}\nFIRST(B) = {b}", "given twice",
		"FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b} = {b, c}", "given twice",
		"FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b} {c}", "not one set",
		"FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b, c}\nFIRST(AB) = {a}", "FIRST(AB) lacks",
		"FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {bc}", "Line 7, column 13: bc is not a terminal",
		"FIRST(S) = {a, B}", "B is a nonterminal",
		"I have no idea", "Line 5, column 1",
		"FIRST(A) = {a, $}", "end marker",
		"FIRST(A) = {a, ε", "never closed",
		"FIRST(Q) = {a}", "Line 5, column 1: FIRST(Q) = {a} is not an entry",
		"FIRST(S) = FIRST(B)\nFIRST(B) = FIRST(S)", "is not given",
		"FOLLOW(S) = {a, b, c}\nFOLLOW(A) = {a, ε}\nFOLLOW(B) = {b, c}", "not given yet",
		"FIRST(S) = {a}\nFIRST(A) = {a}\nFIRST(B) = {b, c}", "FIRST(A) lacks something. This mistake alone also makes FIRST(S) wrong.",
		small, "is not a terminal",
	)
	allRight(t, small+"%check first AB", "{a, b, c}", "FIRST(AB) = {c, b, a}")
	allRight(t, punctuated+"%check first",
		"FIRST(S) = {'{', x}\nFIRST(L) = {x, '{'}\nFIRST(M) = {',', ';', '=', '|', ε}",
		"FIRST(S) = {{, x}\nFIRST(L) = {x, {}\nFIRST(M) = {,, ;, =, |, ε}",
		"FIRST(S) = { {, x }\nFIRST(L) = { x, { }\nFIRST(M) = { ;, ,, =, |, ε }")
	allRight(t, "<whole number> ::= <digit> | <digit> <whole number>\n<digit> ::= 0 | 1\n%check first",
		"FIRST(<whole number>) = FIRST(digit) = {0, 1}", "⟨whole number⟩: 0 1\n⟨digit⟩: 1 0")
	allRight(t, "A1 -> e A2\nA2 -> A2\n%check first", "FIRST(A₁) = {e}\nFIRST(A_2) = ∅", "A_{1} = {e}\nA2 = {}")
}

func TestFollow(t *testing.T) {
	task := expressions + "%check follow"
	answer := "FOLLOW(E) = {), $}\nFOLLOW(E') = {), $}\nFOLLOW(T) = {+, ), $}\nFOLLOW(T') = {+, ), $}\nFOLLOW(F) = {*, +, ), $}"
	for _, marker := range []string{"$", "#", "⊣", "ε", "⊥", "EOF", "eps", "-|", `\$`} {
		allRight(t, task, strings.ReplaceAll(answer, "$", marker))
		allRight(t, "%set end=#\n"+task, strings.ReplaceAll(answer, "$", marker))
	}
	for _, name := range []string{"СЛІД", "Follow", "NASLEDUJÚCI", "NÁSLEDUJÍCÍ", "FO", "НАСТ"} {
		allRight(t, task, strings.ReplaceAll(answer, "FOLLOW", name))
	}
	allRight(t, task,
		"FOLLOW(E) = FOLLOW(E′) = { ), $ }\nFOLLOW(T), FOLLOW(T’) = {+)$}\nFOLLOW(F) = * + ) #",
		"FOLLOW(E') = FOLLOW(E)\nFOLLOW(E) = # )\nFOLLOW(T) = {+, ), #}\nFOLLOW(T') = FOLLOW(T)\nFOLLOW(F) = {*, +, ), #}",
		"FIRST:\nE: (, id\nT: (, id\nFOLLOW:\nE: ), $\nE': ), $\nT: +, ), $\nT': +, ), $\nF: *, +, ), $")
	allWrong(t, task,
		strings.Replace(answer, "{+, ), $}", "{+, ), $, ε}", 1), "never the empty word",
		strings.ReplaceAll(answer, ", $", ""), "FOLLOW(E) lacks something. This mistake alone also makes FOLLOW(E′), FOLLOW(T), FOLLOW(T′), FOLLOW(F) wrong.",
		"FIRST(E') = {ε}\n"+strings.ReplaceAll(answer, "+, ", ""), "FIRST(E′) lacks something. This mistake alone also makes FOLLOW(T), FOLLOW(T′), FOLLOW(F) wrong.")
	// The two sets bear each other out, and one must still take the blame.
	allWrong(t, "S -> aA\nA -> bS | c\n%check follow", "FOLLOW(S) = {a, $}\nFOLLOW(A) = {a, $}", "FOLLOW(S) holds too much. This mistake alone also makes FOLLOW(A) wrong.")
	augmented := "Z -> S '$'\nS -> a S | b\n%check follow"
	allRight(t, "%set end=$\n"+augmented, "FOLLOW(Z) = {$}\nFOLLOW(S) = {$}", "FOLLOW(Z) = {$}\nFOLLOW(S) = {'$'}")
	allWrong(t, augmented, "FOLLOW(Z) = {ε}\nFOLLOW(S) = {ε}", "FOLLOW(S) lacks")
}

func TestSelect(t *testing.T) {
	task := small + "%check select"
	allRight(t, task,
		"SELECT(S → AB) = {a, b, c}\nSELECT(A → aA) = {a}\nSELECT(A → ε) = {b, c}\nSELECT(B → b) = {b}\nSELECT(B → cS) = {c}\nThe grammar is LL(1).",
		"ВИБІР(1) = {a, b, c}\nВИБІР(2) = {a}\nВИБІР(3) = {b, c}\nВИБІР(4) = {b}\nВИБІР(5) = {c}",
		"1: a b c\n2.1: a\n2.2: b c\n(4) {b}\n5. {c}",
		"1. S -> A B {a, b, c}\n2. A -> a A: a\n3. A -> eps = {b, c}\nB -> b | b\nPREDICT(B, cS) = {c}",
		"SELECT(S->AB) = FIRST(AB) = {a,b,c}\nSELECT(A->aA) = {a}\nSELECT(A->) = FOLLOW(A) = {b,c}\nVÝBER(B->b) = {b}\nVÝBĚR(B->cS) = {c}")
	allWrong(t, task,
		"FOLLOW(A) = {b}\n1: a b c\n2: a\n3: b\n4: b\n5: c", "FOLLOW(A) lacks something. This mistake alone also makes SELECT(A → ε) wrong.",
		"1: a b c\n2: a\n3: b c\n4: b\n5: c\nnot LL(1)", "conclusion",
		"1: a b c\n2: a\n3: ε\n4: b\n5: c", "SELECT(A → ε) lacks",
		"SELECT(A → a) = {a}", "is not an entry")
	allRight(t, "S -> L = R | ( S )\nL -> id\nR -> L\n%check select", "SELECT(S → L = R) = {id}\nSELECT(S → ( S )) = {(}\nL -> id = {id}\nR -> L: id")
}

func TestNullable(t *testing.T) {
	task := "S -> AB | c\nA -> aA | ε\nB -> AA\nC -> cB\n%check nullable"
	allRight(t, task, "{S, A, B}", "A, B, S", "A B S", "A\nB\nS", "N_ε = {B, A, S}", "Nullable: S, A, B", "NULLABLE(G) = {S,A,B}",
		"N0 = ∅, N1 = {A}, N2 = {A, B}\nN₃ = {A, B, S}", "N1 = {A}\nNε = N3 = {S, A, B}", "S, A and B are nullable.",
		"nullable(S) = true\nnullable(A) = true\nnullable(B) = yes\nnullable(C) = false", "S: áno, A: так, B: ano, C: nie",
		"| | nullable |\n|---|---|\n| S | yes |\n| A | yes |\n| B | yes |\n| C | no |")
	allWrong(t, task, "{A, B}", "is missing", "{S, A, B, C}", "cannot derive ε", "∅", "is missing", "NULLABLE = ", "no answer yet",
		"{A}\n{S, A, B}", "contradicts", "{S, A, B}\nB: no", "contradicts", "{S, A, B}\nC", "contradicts", "{S, A, b}", "b is not a nonterminal",
		"S, A and B are not nullable", "", "I think S, A, B maybe", "not understood")
	none := "S -> aS | b\n%check nullable"
	allRight(t, none, "∅", "{}", "{ }", "none", "NULLABLE = ∅", "Ø", "S: no", "-")
	allWrong(t, none, "", "no answer yet", "NULLABLE = ", "no answer yet", "{S}", "cannot", "?", "no answer yet", "nullable", "no answer yet")
}

const hopcroft = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n"

func TestCYK(t *testing.T) {
	task := hopcroft + "%check cyk baaba"
	labelled := "N1,1 = {B}\nN2,2 = {A, C}\nN3,3 = {A, C}\nN4,4 = {B}\nN5,5 = {A, C}\nN1,2 = {S, A}\nN2,3 = {B}\nN3,4 = {S, C}\nN4,5 = {S, A}\n" +
		"N1,3 = ∅\nN2,4 = {B}\nN3,5 = {B}\nN1,4 = ∅\nN2,5 = {S, A, C}\nN1,5 = {S, A, C}"
	byLength := "X(1,1) = B, X(2,1) = A C, X(3,1) = A,C, X(4,1) = B, X(5,1) = AC\nX[1,2]: SA; X[2,2]: B; X[3,2]: SC; X[4,2]: SA\n" +
		"X₁₃ = - X₂₃ = B X₃₃ = B\nX_{2,4} = {S,A,C}\nX15 = {S,A,C}"
	allRight(t, task, labelled,
		strings.ReplaceAll(labelled, "\n", ", "),
		strings.NewReplacer("N", "V_{", " = ", "} = ").Replace(labelled),
		strings.NewReplacer("N", "(", " = ", "): ").Replace(labelled),
		strings.NewReplacer("N1,3 = ∅\n", "", "N1,4 = ∅", "N1,4 =").Replace(labelled)+"\nSo baaba ∈ L(G).",
		"{B} {A,C} {A,C} {B} {A,C}\n{S,A} {B} {S,C} {S,A}\n∅ {B} {B}\n{} {S,A,C}\n{S,A,C}",
		"S,A,C\n-  S,A,C\n-  B  B\nS,A  B  S,C  S,A\nB  A,C  A,C  B  A,C\nb  a  a  b  a\naccepted",
		"b a a b a\n1: B AC AC B AC\n2: SA B SC SA\n3: - B B\n4: - SAC\n5: SAC",
		"| 5 | S, A, C | | | | |\n| 4 | | S, A, C | | | |\n| 3 | | B | B | | |\n| 2 | S, A | B | S, C | S, A | |\n| 1 | B | A, C | A, C | B | A, C |\n| | b | a | a | b | a |",
		"| i\\j | 1 | 2 | 3 | 4 | 5 |\n|-|-|-|-|-|-|\n| 1 | B | S,A | ∅ | ∅ | S,A,C |\n| 2 | | A,C | B | B | S,A,C |\n| 3 | | | A,C | S,C | B |\n| 4 | | | | B | S,A |\n| 5 | | | | | A,C |",
		"B\tA C\tA C\tB\tA C\nS A\tB\tS C\tS A\n\tB\tB\n\tS A C\nS A C",
		"B  A C  A C  B  A C\nS A  B  S C  S A\n0  B  B\n0  S A C\nS A C")
	allRight(t, "%set cyk-index=length cyk-name=X\n"+task, byLength)
	allRight(t, hopcroft+"%check cyk baa", "3: -\n2: SA, B\n1: B, AC, AC")
	allRight(t, "S -> AB\nA -> a\nB -> b\n%check cyk abb", "3 |\n2 | S |\n1 | A | B | B\nno", "1 A B B\n2 S 0\n3 0")
	allRight(t, "%set cyk-index=offset\n"+hopcroft+"%check cyk ba", "N1,0 = {B}\nN2,0 = {A, C}\nN1,1 = {S, A}", "B | A, C\nS, A")
	allWrong(t, task,
		byLength, "their indices are not those of this course",
		labelled+"\nrejected", "conclusion",
		labelled+"\nN1,6 = {S}", "no entry N₁,₆",
		labelled+"\nN1,3 = {S}", "given twice",
		labelled+"\nN1,3 = {S}", "Right so far: 14 of 15.",
		strings.Replace(labelled, "N2,4 = {B}\n", "", 1), "N₂,₄ is left out",
		strings.NewReplacer("N3,5 = {B}", "N3,5 = ∅", "N2,5 = {S, A, C}", "N2,5 = {S, A}", "N1,5 = {S, A, C}", "N1,5 = {A}").Replace(labelled), "N₃,₅ lacks something. This mistake alone also makes N₂,₅, N₁,₅ wrong.",
		"B AC AC B AC\nSA B SC SA", "Later entries are missing too",
		"B AC AC\nSA B SC SA\nB\nB\nB\nB", "not a triangle with 5 rows",
		"yes", "left out",
		"b a a b a", "no answer yet")
	if r := check(t, task, "∅ ∅ ∅ ∅ ∅\n∅ ∅ ∅ ∅\n∅ ∅ ∅\n∅ ∅\n∅"); r.Score != 0 {
		t.Errorf("a table of empty sets scores %v", r.Score)
	}
}

func TestLL1Table(t *testing.T) {
	task := small + "%check ll1"
	allRight(t, task,
		"M[S, a] = 1\nM[S, b] = 1\nM[S, c] = 1\nM[A, a] = 2\nM[A, b] = 3\nM[A, c] = 3\nM[B, b] = 4\nM[B, c] = 5",
		"M(S,a) = M(S,b) = M(S,c) = S -> AB\n(A, a): aA, (A, b): ε, (A, c): A → ε\nT[B][b] = b\nM[B, c] = (5) B → cS\nM[B, $] = error",
		"  | a | b | c | $\nS | 1 | 1 | 1 |\nA | 2 | 3 | 3 |\nB |   | 4 | 5 |",
		"| M | # | c | b | a |\n|---|---|---|---|---|\n| B | | B → cS | B → b | |\n| A | - | A → ε | A → ε | A → aA |\n| S | | AB | AB | AB |\nIt is LL(1).",
		"   a  b  c  ε\nS  1  1  1\nA  2  3  3\nB     4  5",
		"S, a: 1\nS, b: 1\nS, c: 1\nA, a: 2\nA, b: 3\nA, c: 3\nB, b = 4\nB, c = 5",
		"a b c ⊣\nS 1 1 1 -\nA 2 3 3 -\nB - 4 5 -",
		"     a          b         c\nS    S -> A B   S -> A B  S -> A B\nA    A -> a A   A -> ε    A -> ε\nB               B -> b    B -> c S",
		"\ta\tb\tc\te\nS\tAB,1\tAB,1\tAB,1\t\nA\te2\te3\te3\t\nB\t\t3.1\t3.2\t\na\tpop\t\t\t")
	allWrong(t, task,
		"  | a | b | c | $\nS | 1 | 1 | 1 |\nA | 2 | 3 | 3 | 3\nB |   | 4 | 5 |", "M[A, ε] holds too much",
		"  | a | b | c | $\nS | 1 | 1 | 1 |\nA | 2 | 3 | 3 |", "M[B, b] is left out",
		"  | a | b | c | $\nS | 1 | 1 | 9 |", "9 is not a rule",
		"FOLLOW(A) = {b}\n  | a | b | c | $\nS | 1 | 1 | 1 |\nA | 2 | 3 | |\nB |   | 4 | 5 |", "FOLLOW(A) lacks something. This mistake alone also makes M[A, c] wrong.",
		"yes", "left out")
	conflict := "S -> 0S | 0 | 1\n%check ll1"
	allRight(t, conflict, "LL(1) table\n   0    1\nS  1,2  3\nThere is a conflict", "| | 0 | 1 |\n| S | 1, 2 | 3 |", "| | 0 | 1 |\n| S | 0S / 0 | 1 |\nnot LL(1)", "  | 0 | 1\nS | S → 0S | S → 1\n  | S → 0 |")
	allWrong(t, conflict, "| | 0 | 1 |\n| S | 1 | 3 |", "M[S, 0] lacks")
}

func TestTheNewStartSymbolMayBeTypedWithAPrime(t *testing.T) {
	for top, want := range map[string]bool{"{S', S}": true, "{S}": false} {
		cell := "S -> aSb | ab\n%check cyk ab\nN1,1 = {V1}\nN2,2 = {V2}\nN1,2 = " + top
		if got := magictest.JSON[struct{ Correct bool }](t, cell).Correct; got != want {
			t.Errorf("%s: correct is %v", top, got)
		}
	}
}
