package homework_test

import "testing"

func TestChomsky(t *testing.T) {
	task := "S -> aSb | c | ε\n%check cnf"
	allRight(t, task,
		"Ś -> ε | AX | AB | c\nS -> AX | AB | c\nX -> SB\nA -> a\nB -> b",
		"Z -> ε | c | A B | <aS> B\n<aS> -> A Q\nQ -> c | A B | <aS> B\nB -> b\nA -> a",
		"A -> a\nB -> b\nX -> SB\nS -> AX | AB | c\nS0 -> eps | AX | AB | c",
		"S -> V₁A₁ | V₁V₂ | c\nA₁ -> SV₂\nV₁ -> a\nV₂ -> b\nS′ -> e | V₁A₁ | V₁V₂ | c",
		"S' -> λ | a'X | a'b' | c\nS -> a'X | a'b' | c\nX -> Sb'\na' -> a\nb' -> b",
		"Z -> ε | [a][Sb] | [a][b] | c\nS -> [a][Sb] | [a][b] | c\n[Sb] -> S[b]\n[a] -> a\n[b] -> b",
		"Z -> ε | AX | AВ | с\nS -> AX | AB | c\nX -> SB\nA -> а\nB -> b", // В, с and а are Cyrillic
		"S0 -> ε | XaY | XaXb | c; S -> XaY | XaXb | c; Y -> SXb; Xa -> a; Xb -> b")
	allWrong(t, task,
		"S -> aSb | c | ε", "S → aSb is not in Chomsky normal form",
		"S -> AX | AB | c\nX -> SB\nA -> a\nB -> b", "The empty word ε is lost",
		"S -> AX | AB | c | ε\nX -> SB\nA -> a\nB -> b", "S → ε is allowed only if S is on no right side",
		"Z -> ε | AX | AB | C\nS -> AX | AB | C\nX -> SB\nA -> a\nB -> b\nC -> c", "the lone terminal c was replaced in Z → C",
		"Z -> ε | AX | c\nS -> AX | c\nX -> SB\nA -> a\nB -> b", "The word ab is missing",
		"Z -> ε | AX | AB | c | a\nS -> AX | AB | c\nX -> SB\nA -> a\nB -> b", "The word a is surplus",
		"S AX", "Line 3, column 1",
		"∅", "is lost")
	allWrong(t, "S -> aA | b\nA -> a | bS\n%check cnf", "S -> AA | b\nA -> a | BS\nB -> b", "the existing nonterminal A was reused for the terminal a in S → AA")
	dropping := "%set cnf=hopcroft\n" + task
	allRight(t, dropping, "S -> AX | AB | c\nX -> SB\nA -> a\nB -> b")
	allWrong(t, dropping, "Z -> ε | AX | AB | c\nS -> AX | AB | c\nX -> SB\nA -> a\nB -> b", "Z → ε is an ε-rule")
	if r := check(t, task, "S -> aSb | c | ε"); r.Score != 0 {
		t.Errorf("a copy of the task scores %v", r.Score)
	}
}

func TestOtherForms(t *testing.T) {
	sums := "E -> E+T | T\nT -> (E) | id\n"
	allRight(t, sums+"%check remove-left-recursion", "E -> TE'\nE' -> +TE' | ε\nT -> (E) | id", "E -> T + E | T\nT -> ( E ) | id", "T -> (E) | id\nE -> T | T+E")
	allWrong(t, sums+"%check remove-left-recursion", sums, "E is left-recursive, by E → E + T", "E -> A E + T | T\nA -> ε\nT -> (E) | id", "left-recursive")
	allRight(t, sums+"%check gnf", "E -> (ER | id | (ERPE | idPE\nR -> )\nP -> +")
	allWrong(t, sums+"%check gnf", "E -> (E) | id | (E)+E | id+E", "not in Greibach normal form")
	allRight(t, sums+"%check remove-unit", "E -> E+T | (E) | id\nT -> (E) | id")
	allWrong(t, sums+"%check remove-unit", sums, "E → T is a unit rule", "E -> E+T\nT -> (E) | id", "The word id is missing")
	allRight(t, "S -> ab | ac | a\n%check left-factor", "S -> aX\nX -> b | c | ε")
	allWrong(t, "S -> abc | abd\n%check left-factor", "S -> aX\nX -> bc | bd", "X → bc and X → bd begin alike")
	allRight(t, "S -> AB\nA -> a | ε\nB -> b | ε\n%check remove-epsilon", "S -> AB | A | B | ε\nA -> a\nB -> b", "S -> AB | A | B\nA -> a\nB -> b\nS' -> S | ε")
	useless := "S -> AB | a\nA -> b\nC -> S\n%check remove-useless"
	allRight(t, useless, "S -> a", "G = ({S}, {a}, P, S)\nS -> a")
	allWrong(t, useless, "S -> a\nA -> b", "unreachable symbols were removed before", "S -> a\nC -> S", "C is useless", "S -> AB | a\nA -> b", "B is useless")
	allRight(t, "S -> aS\n%check remove-useless", "∅", "P = {}")
	allWrong(t, "S -> aS\n%check remove-useless", "S -> aS", "S is useless", "", "no answer yet")
	// S has the right language, but the answer's start symbol is plainly S0.
	allWrong(t, "S -> aSb | A\nA -> ab\n%check remove-unit", "S0 -> aSb | ab | b\nS -> aSb | ab", "The word b is surplus")
}

func TestLanguage(t *testing.T) {
	allRight(t, "S -> ε\n%check language G", "<s> -> ε")
	allWrong(t, "S -> aS | b\n%check language G", "<s> -> a<s> | c", "The word c is surplus")
	even := "%regex L = (b+ab*a)*\n%check language L"
	allRight(t, even, "S -> bS | aA | ε\nA -> bA | aS", "S -> SS | aSa | b | ε", "b*(ab*ab*)*", "R = (b | ab*a)*",
		"     a b\n->*p q p\n   q p q", "start: p\nfinal: p\np a -> q\np b -> p\nq a -> p\nq b -> q", "A -> bA | aS\nS -> bS | aA | ε")
	allWrong(t, even, "S -> aS | ε", "The word b is missing", "S -> aS | ε", "The word a is surplus", "(aa+b)*", "aba is missing",
		"L", "", "(a+b", "Line 3", "S -> bS | aA\nA -> bA | aS | ε", "ε is lost")
	// From O it would be right, but nothing says that O is the start symbol.
	allWrong(t, even, "E -> aO | bE\nO -> aE | bO | ε", "is lost")
	allRight(t, "%grammar L\nE -> T | E+T\nT -> a | (E)\n%check language L", "T -> a | (E)\nE -> T | T+E", "A -> a | (B)\nB -> A | A+B\nZ -> B")
	allWrong(t, even+" --require regular", "S -> SS | aSa | b | ε", "not regular")
	allWrong(t, even+" --require unambiguous", "S -> SS | aSa | b | ε", "ambiguous", "(b+b+ab*a)*", "ambiguous")
	allWrong(t, even+" --require deterministic", "b*(ab*ab*)*", "deterministic automaton", "     a b\n->*p q p\n   q p {q,r}\n r - -", "several moves")
	allWrong(t, even+" --require max-rules=4,max-nonterminals=1", "S -> bS | aA | ε\nA -> bA | aS", "5 rules", "S -> bS | aA | ε\nA -> bA | aS", "2 nonterminals", "b*(ab*ab*)*", "needs a grammar")
	allWrong(t, even+" --require cnf --require ll1", "S -> SS | aSa | b | ε", "Chomsky", "S -> SS | aSa | b | ε", "not LL(1)")
	allRight(t, even+" --require regular, ll1 unambiguous deterministic max-rules=5", "S -> bS | aA | ε\nA -> bA | aS")
}

func TestAutomata(t *testing.T) {
	nfa := "%automaton\n     a     b\n->p {p,q} p\n  q  -     r\n *r  -     -\n"
	three := "    a b\n->0 1 0\n  1 1 2\n *2 1 0"
	four := "    a b\n->0 1 3\n  1 1 2\n *2 1 0\n  3 1 0"
	allRight(t, nfa+"%check dfa", three, four, "        a     b\n->{p}   {p,q} {p}\n  {p,q} {p,q} {p,r}\n *{p,r} {p,q} {p}")
	allWrong(t, nfa+"%check dfa", "     a     b\n->p {p,q} p\n  q  -     r\n *r  -     -", "p has several moves on a", "    a b\n->0 1 0\n  1 1 2\n *2 1 2", "abb is surplus", "hello", "Line 7")
	allRight(t, nfa+"%check minimize", three)
	allWrong(t, nfa+"%check minimize", four, "can be merged", three+"\n  3 1 0", "no word reaches")
	allRight(t, "%regex R = ab\n%check minimize", "    a b\n->0 1 -\n  1 - 2\n *2 - -", "    a b\n->0 1 t\n  1 t 2\n *2 t t\n  t t t")
	allWrong(t, "%regex R = ab\n%check minimize", "    a b\n->0 1 t\n  1 u 2\n *2 t t\n  t t t\n  u - -", "can be merged")
}

func TestNonterminalsNamedAfterSigns(t *testing.T) {
	task := "E -> E-E | (E) | a\n%check cnf"
	allRight(t, task,
		"E -> E A | X_( B | a\nA -> X_- E\nB -> E X_)\nX_- -> -\nX_( -> (\nX_) -> )",
		"E -> EA | V(B | a\nA -> V-E\nB -> EV)\nV- -> -\nV( -> (\nV) -> )",
		"E → EA | C_{(}B | a\nA → C_{-}E\nB → EC_{)}\nC_{-} → -, C_{(} → (, C_{)} → )")
	allRight(t, "S -> a == a | a = a\n%check cnf", "S -> A B | A C\nB -> X_= A\nC -> X_== A\nA -> a\nX_= -> =\nX_== -> ==")
	allWrong(t, task, "E -> EA | V(B | a\nA -> V-E\nB -> EV(\nV- -> -\nV( -> (", "The word (a) is missing")
}
