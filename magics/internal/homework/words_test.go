package homework_test

import "testing"

const sums = "E -> E+T | T\nT -> (E) | a\n"

func TestDerivation(t *testing.T) {
	task := sums + "%check derivation a+a --leftmost"
	allRight(t, task,
		"E => E+T => T+T => a+T => a+a",
		"E ⇒ E + T\n  ⇒ T + T\n  ⇒ a + T\n  ⇒ a + a.",
		"E\nE+T\nT+T\na+T\na+a",
		"E -> E+T -> T+T -> a+T -> a+a",
		"⇒ E+T ⇒ T+T\nT+T ⇒ a+T ⇒ a+a = w",
		"E ⇒₁ E+T ⇒^2 T+T ⇒_{lm} a+T ⇒lm a+a",
		"E =1=> E+T =(2)=> T+T => (4) a+T => a+a (4)",
		"E ⇒ E̲+T   // (1) E → E+T\n ⇒ T+T   (E → T)\n ⇒ a+T by rule 4\n ⇒ a+a  T → a",
		`E \Rightarrow E+T \Rightarrow T+T \Rightarrow a+T \Rightarrow a+a`,
		"1, 2, 4, 4", "1244", "1.1 1.2 2.2 2.2")
	allWrong(t, task,
		"E => E+T => E+a => T+a => a+a", "Step 2 is not leftmost",
		"E => E+T => a+T => a+a", "Step 2 is wrong",
		"E => E+T => T+T => a+a", "Step 3 is wrong",
		"E => E+T => T+T", "stops at T + T",
		"E => T => a", "gives a and not a+a",
		"E+T => T+T => a+T => a+a", "begins with the start symbol",
		"a+a", "begins with the start symbol",
		"E =>* a+a", "several steps",
		"E => E+X", "Line 4, column 8: X is not a symbol",
		"E => ", "no answer yet",
		"1, 4, 2, 4", "Step 2 is wrong",
		"1, 7", "No rule has the number 7")
	allRight(t, sums+"%check derivation a+a --rightmost", "E => E+T => E+a => T+a => a+a", "1 4 2 4", "4 2 4 1")
	allRight(t, sums+"%check derivation a+a", "E => E+T => T+T => T+a => a+a", "1 4 2 4", "1 2 4 4")
	allRight(t, "S -> aSb | ε\n%check derivation ab", "S => aSb => aεb = ab", "S => aSb => ab ∈ L(G)")
	allRight(t, "S -> SS | ε\n%check derivation ε --rightmost", "S => ε", "S => SS => S => eps")
	allRight(t, "S -> aSBc | abc\ncB -> Bc\nbB -> bb\n%check derivation aabbcc", "S => aSBc => aabcBc => aabBcc => aabbcc")
}

func TestTree(t *testing.T) {
	task := sums + "%check tree (a)+a"
	allRight(t, task,
		"E[E[T[( E[T[a]] )]] + T[a]]",
		"      E\n    / | \\\n   E  +  T\n   |     |\n   T     a\n / | \\\n(  E  )\n   |\n   T\n   |\n   a",
		"E(E(T(( E(T(a)) ))) + T(a))",
		"E(E(T('(', E(T(a)), ')')), +, T(a))",
		"(E (E (T ( (E (T a)) ))) + (T a))",
		"[.E [.E [.T ( [.E [.T a ] ] ) ] ] + [.T a ] ]",
		`["E", ["E", ["T", "(", ["E", ["T", "a"]], ")"]], "+", ["T", "a"]]`,
		"E\n  E\n    T\n      (\n      E\n        T\n          a\n      )\n  +\n  T\n    a",
		"E\n├─ E\n│  └─ T\n│     ├─ (\n│     ├─ E\n│     │  └─ T\n│     │     └─ a\n│     └─ )\n├─ +\n└─ T\n   └─ a")
	allWrong(t, task,
		"E[T[( E[T[a]] )] + T[a]]", "needs the rule E → T + T",
		"E[E[T[a]] + T[a]]", "The leaves spell a + a",
		"E[E + T[a]]", "E is a leaf",
		"E => T", "no arrows",
		"  E\n /|\\\nE + T\n|   |\nT   a\n|\na", "The leaves spell a + a",
		"  E\n / \\\nE + T", "strokes do not fit",
		"T[a]", "The root must be",
		"E[E[T[a]] + T[a]", "never closed",
		"E[T[a]] a", "outside the tree",
		"(a)+a", "")
	allRight(t, "S -> aSb | ε\n%check tree ab", "S(a S(ε) b)", "S(aS()b)", "  S\n /|\\\na S b\n  |\n  ε", "[S a [S] b]", "[S [a] [S [ε]] [b]]", "S\n- a\n- S\n  - ε\n- b", "S\n|-- a\n|-- S\n|   `-- ε\n`-- b")
}

func TestAmbiguous(t *testing.T) {
	task := "E -> E+E | a\n%check ambiguous"
	allRight(t, task, "a+a+a", "w = a + a + a + a", `"a+a+a"`, "a+a+a\nE => E+E => a+E")
	allWrong(t, task, "a+a", "only one", "a+", "not in the language", "a+a\na+a+a", "second word", "E+E+E", "nonterminal", "unambiguous", "does have two", "w = ", "no answer yet")
	allRight(t, "S -> A | ε\nA -> ε\n%check ambiguous", "ε")
	allRight(t, "S -> aSb | ε\n%check ambiguous", "unambiguous")
	allRight(t, "S -> S '#' S | '#'\n%check ambiguous", "#####")
}

func TestMember(t *testing.T) {
	yes := []string{"yes", "Yes.", "true", "áno", "ano", "так", "ab ∈ L(G)", "accepted", "Yes, it is in the language, because no rule forbids it", "patrí", "y", "not false"}
	no := []string{"no", "No, it is not.", "false", "nie", "ne", "ні", "w ∉ L", "rejected", "not in the language", "it doesn't belong", "nepatří", "не належить", "No, rejected", "not true", "That isn't true."}
	allRight(t, "S -> aSb | ε\n%check member ab", yes...)
	allRight(t, "S -> aSb | ε\n%check member abx", no...)
	for _, answer := range no {
		allWrong(t, "S -> aSb | ε\n%check member ab", answer, "Think again")
	}
	for _, answer := range yes {
		allWrong(t, "S -> aSb | ε\n%check member ba", answer, "Think again")
	}
	for _, word := range []string{"ab", "ba"} {
		allWrong(t, "S -> aSb | ε\n%check member "+word, "yes\nno", "both", "yes or no", "both", "yes no", "both", "yes/no", "both", "maybe", "neither", "", "no answer yet",
			"I do not know", "neither", "Is ab in the language?", "")
	}
}
