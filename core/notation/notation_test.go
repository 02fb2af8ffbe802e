package notation

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/grammar"
	"gramatika/internal/grammartest"
)

// describe writes the rules with each terminal in quotes, so that kinds are compared too.
func describe(g *grammar.General) string {
	var rules []string
	for i, p := range g.Rules() {
		form := func(symbols []grammar.Symbol) string {
			names := g.Names(symbols)
			for k, s := range symbols {
				if s.IsTerminal() {
					names[k] = "'" + names[k] + "'"
				}
			}
			return orEpsilon(strings.Join(names, " "))
		}
		if i > 0 && slices.Equal(p.LHS, g.Rules()[i-1].LHS) {
			rules[len(rules)-1] += " | " + form(p.RHS)
		} else {
			rules = append(rules, form(p.LHS)+": "+form(p.RHS))
		}
	}
	return strings.Join(rules, "; ")
}

var readings = []struct {
	text, want string
	remarks    string
}{
	{"S → aSb | ε", "S: 'a' S 'b' | ε", ""},
	{"S -> a S b | ab", "S: 'a' S 'b' | 'a' 'b'", "split-up"},
	{"𝑆 → 𝑎𝑆𝑏 ∣ 𝜀", "S: 'a' S 'b' | ε", ""},
	{"S \uf0ae aS \uf07c \uf065", "S: 'a' S | ε", ""},
	{"S ® aS | b", "S: 'a' S | 'b'", ""},
	{"S à aS | b", "S: 'a' S | 'b'", ""},
	{"S = aSb | ε", "S: 'a' S 'b' | ε", ""},
	{"S: aA | b\nA: S=a", "S: 'a' A | 'b'; A: S '=' 'a'", ""},
	{"S := id := E\nE := 1", "S: 'id' ':=' E; E: '1'", "kept-whole"},
	{"```\nS -> a\n```", "S: 'a'", ""},
	{"- `S -> aS`\n- `S -> b`", "S: 'a' S | 'b'", ""},
	{"S → AB   A → a   B → b", "S: A B; A: 'a'; B: 'b'", "rule-in-line"},
	{"1. S → AB 2. A → a 3. B → b", "S: A B; A: 'a'; B: 'b'", ""},
	{"1 E → E + T\n2   | T\n3 T → a", "E: E '+' T | T; T: 'a'", ""},
	{"S → aS (1)\nS → b (2)", "S: 'a' S | 'b'", "trailing-numbers"},
	{"p1: S → aS\np2: S → b", "S: 'a' S | 'b'", ""},
	{"1.1 S → aS\n1.2 S → b", "S: 'a' S | 'b'", ""},
	{"S → aS\n  → b", "S: 'a' S | 'b'", ""},
	{"S → aS |\n    b", "S: 'a' S | 'b'", ""},
	{"S → aA,\nA → b,\nA → c.", "S: 'a' A; A: 'b' | 'c'", "terminator"},
	{"L → L,a | a", "L: L ',' 'a' | 'a'", ""},
	{"P → , | ;", "P: ',' | ';'", ""},
	{"S → A;\nA → a", "S: A ';'; A: 'a'", "not-terminator"},
	{"F ::= F -> F | p", "F: F '->' F | 'p'", ""},
	{"E → E/T\nE → T\nT → a", "E: E '/' T | T; T: 'a'", "not-bar"},
	{"E → E || T | T\nT → a", "E: E '||' T | T; T: 'a'", "not-bar"},
	{"E → TE'\nE' → +TE' | ε\nT → id", "E: T E'; E': '+' T E' | ε; T: 'id'", "kept-whole"},
	{"E → E'+'T | T\nT → 'a'", "E: E '+' T | T; T: 'a'", ""},
	{"S → A''A'\nA' → a\nA'' → b", "S: A'' A'; A': 'a'; A'': 'b'", ""},
	{"S → A'₁ A₁'\nA_1' → a", "S: A1' A1'; A1': 'a'", ""},
	{"S → S_11 | X_{ab}\nS_1 → a\nX_ab → b", "S: S1 '1' | X_ab; S1: 'a'; X_ab: 'b'", ""},
	{"S → +'a\n+' → +", "S: +' 'a'; +': '+'", ""},
	{"S → '\\'' | '\\\\' | \"|\" | '''", "S: ''' | '\\' | '|'", "repeated-rule"},
	{"S → <S>S | ε", "S: '<' S '>' S | ε", "angles-as-terminals"},
	{"E → E<E | E>E | a", "E: E '<' E | E '>' E | 'a'", ""},
	{"<S> ::= a<S>b | ab", "<S>: 'a' <S> 'b' | 'a' 'b'", ""},
	{"<letter> ::= A | B", "<letter>: 'A' | 'B'", ""},
	{"S → ifEthenS | a\nE → b", "S: 'if' E 'then' S | 'a'; E: 'b'", "kept-whole"},
	{"S → iEtS | iEtSeS | a\nE → b", "S: 'i' E 't' S | 'i' E 't' S 'e' S | 'a'; E: 'b'", ""},
	{"S → N V\nN → Sam | dogs\nV → run", "S: N V; N: 'Sam' | 'dogs'; V: 'run'", "kept-whole"},
	{"E → E + T | T\nT → NUM | ( E )", "E: E '+' T | T; T: 'NUM' | '(' E ')'", "kept-whole"},
	{"Expr → Expr+Term | Term\nTerm → id", "Expr: Expr '+' Term | Term; Term: 'id'", ""},
	{"Expr → Expr + Trem\nTerm → id", "Expr: Expr '+' 'Trem'; Term: 'id'", "like-nonterminal"},
	{"Expr → TermRest\nTerm → id\nRest → ε", "Expr: Term Rest; Term: 'id'; Rest: ε", "split-up"},
	{"lit → split | lit lit", "lit: 'split' | lit lit", ""},
	{"if-stmt → if x else-part\nelse-part → ε", "if-stmt: 'if' 'x' else-part; else-part: ε", ""},
	{"S → NP VP\nNP → D N\nVP → V NP\nD → the\nN → cat\nV → saw", "S: NP VP; NP: D N; VP: V NP; D: 'the'; N: 'cat'; V: 'saw'", ""},
	{"S → aSBc | abc\ncB → Bc\nbB → bb", "S: 'a' S B 'c' | 'a' 'b' 'c'; 'c' B: B 'c'; 'b' B: 'b' 'b'", "head-is-form"},
	{"S → ABS | ε\nAB → BA\nA → a\nB → b", "S: A B S | ε; A B: B A; A: 'a'; B: 'b'", "head-is-form"},
	{"S → aSb | e", "S: 'a' S 'b' | 'e'", "not-epsilon"},
	{"S → aSb | ∈", "S: 'a' S 'b' | ε", "took-as-epsilon"},
	{"S → aS | b   (1)", "S: 'a' S | 'b' '(' '1' ')'", "not-terminator"},
	{"S → aS | Є", "S: 'a' S | ε", "took-as-epsilon"},
	{"Consider the following grammar.\nS → a", "S: 'a'", "skipped-line"},
	{"Príklad 3. Daná je gramatika G s pravidlami\nS → a", "S: 'a'", "skipped-line"},
	{"Z → S$\nS → a", "Z: S '$'; S: 'a'", "first-is-start"},
	{"E → λ x . E | x", "E: 'λ' 'x' '.' E | 'x'", "not-epsilon"},
	{"S → a # b", "S: 'a' '#' 'b'", "not-comment"},
	{"S → aS # one more letter\nS → b /* the end */", "S: 'a' S | 'b'", ""},
	{"D → [0-2] | a..c", "D: '0' | '1' | '2' | 'a' | 'b' | 'c'", "range"},
	{"E → T {(+|-) T}\nT → a | (E)", "E: T E2; T: 'a' | '(' E ')'; E1: '+' | '-'; E2: E1 T E2 | ε", "read-as-ebnf"},
	{"<e> ::= <t> { + <t> }\n<t> ::= a", "<e>: <t> <e1>; <t>: 'a'; <e1>: '+' <t> <e1> | ε", "read-as-ebnf"},
	{"<b> ::= { <s> }\n<s> ::= a", "<b>: '{' <s> '}'; <s>: 'a'", "not-ebnf"},
	{"E -> E + T | T\nT -> ( E ) | 'id'", "E: E '+' T | T; T: '(' E ')' | 'id'", ""},
	{"list\n  : item (',' item)*\n  ;\nitem : ID ;", "list: item list1; item: 'ID'; list1: ',' item list1 | ε", "read-as-ebnf"},
	{"G = ({a}, {S}, S, P)\nS → aS | a", "S: 'a' S | 'a'", ""},
	{"G = (V, Σ, R, S), where V = {S, a}, Σ = {a}, R = {S → aS, S → a}", "S: 'a' S | 'a'", ""},
	{"T = {a, ab, bc}\nS → abc", "S: 'a' 'bc'", ""},
	{"T = {{, }, ,}\nS → {S,S} | ε", "S: '{' S ',' S '}' | ε", ""},
	{"N = {S}\nT = {a}\nS → ab", "S: 'a' 'b'", "undeclared"},
	{"Consider the following:\nS → a", "S: 'a'", "skipped-line"},
	{"S → aА\nA → b", "S: 'a' А; A: 'b'", "look-alikes"},
	{"A → a\nS → A", "A: 'a'; S: A", "first-is-start"},
	{"%start S\nA -> 'a'\nS -> A", "A: 'a'; S: A", ""},
	{`$\langle e\rangle \to \texttt{if}\ \langle e\rangle \mid \{ A^{\prime} \}$`, "<e>: 'if' <e> | '{' 'A'' '}'", "like-nonterminal not-ebnf"},
	{"%{ int x; %}\n%union { int n; }\n%token <n> PLUS 300 \"+\"\n%left PLUS\n%%\ne: e[l] \"+\" e { $$ = f(\"}\"); } | '1' %prec PLUS\n%%\nint main() {", "e: e 'PLUS' e | '1'", "precedence"},
	{"e : e '+' t { $$ = $1->x; } | t ;\nt : ID ;", "e: e '+' t | t; t: 'ID'", ""},
	{"S → abc | aAbc\nAb → bA\nAc → Bbcc", "S: 'a' 'b' 'c' | 'a' A 'b' 'c'; A 'b': 'b' A; A 'c': B 'b' 'c' 'c'", "head-is-form"},
	{"S → Xaa\nXaa → aaX\naX → b", "S: X 'a' 'a'; X 'a' 'a': 'a' 'a' X; 'a' X: 'b'", "head-is-form"},
	{"S → XaB\nB → SXb | b\nXa → a\nXb → b", "S: Xa B; B: S Xb | 'b'; Xa: 'a'; Xb: 'b'", "head-is-name"},
	{"S → TₐTᵦ\nTₐ → a\nT_b → b", "S: T_a T_b; T_a: 'a'; T_b: 'b'", ""},
	{"S → [p, Z, q]\n[p,Z,q] → a[pZq]\n[pZq] → ε", "S: <p,Z,q>; <p,Z,q>: 'a' <pZq>; <pZq>: ε", "square-name"},
	{"G = ({S}, {a}, S, P),\nwith P given by\nS → a", "S: 'a'", "skipped-line"},
	{"Nech G = (N, T, P, σ), kde N = {σ}, T = {a} a\nP = {σ → a}.", "σ: 'a'", ""},
	{"G = (V, T, S, P), де V = {a, S}, T = {a}, S – початковий символ, P = {S → a}", "S: 'a'", "skipped-line"},
	{"G({0,1},{S,F},P,F)\nP:\nS → 0\nF → 1S", "S: '0'; F: '1' S", ""},
	{"G = <N, Σ, P, S>, N = {S}, Σ = {a}, P = {S → a}", "S: 'a'", ""},
	{"whole number = odd digit, { odd digit } ;\nodd digit = '1' ;", "whole_number: odd_digit whole_number1; odd_digit: '1'; whole_number1: odd_digit whole_number1 | ε", "joined-words read-as-ebnf"},
	{"grammar List;\nlist : ID ;", "list: 'ID'", ""},
	{"S -> A 'b' [1.0]\nA -> 'a' [0.4] | 'b' [.6]", "S: A 'b'; A: 'a' | 'b'", "weights"},
	{"1. S → aA   3. A → a\n2. S → b", "S: 'a' A | 'b'; A: 'a'", ""},
	{"a) S → aS\nb) S → b", "S: 'a' S | 'b'", ""},
	{"S → S PLUS S | x", "S: S 'PLUS' S | 'x'", "kept-whole"},
	{"S → Pronoun runs\nPronoun → I | she", "S: Pronoun 'runs'; Pronoun: 'I' | 'she'", "like-nonterminal"},
	{"S → a²S | b", "S: 'a' '²' S | 'b'", "power"},
	{"name_ → 'a' {'b'}", "name_: 'a' name1; name1: 'b' name1 | ε", "read-as-ebnf"},
	{"S → S // S | a", "S: S '//' S | 'a'", "kept-whole not-comment"},
	{"S → a // | b", "S: 'a'", "took-as-comment"},
	{"S: 'a' S 'b' | ;", "S: 'a' S 'b' | ε", ""},
	{"S → aA (1) | b (2)\nA → a (3)", "S: 'a' A | 'b'; A: 'a'", "trailing-numbers"},
	{"S → aA | b (1)\nA → a (2)", "S: 'a' A | 'b'; A: 'a'", "trailing-numbers"},
	{"A → αβ | αγ", "A: 'α' 'β' | 'α' 'γ'", ""},
	{"exp → E [+-] digit", "exp: 'E' exp1 'digit'; exp1: '+' | '-'", "range"},
	{"G[<b>]:\n<a> → 0\n<b> → <a> | <lambda>", "<a>: '0'; <b>: <a> | ε", ""},
	{`S → "ε"`, "S: 'ε'", "not-epsilon"},
	{"list : /* empty */\n | list item ';'\n ;\nitem : ID", "list: ε | list item ';'; item: 'ID'", ""},
	{"σ → aσb | ε", "σ: 'a' σ 'b' | ε", ""},
	{"S → aSb + ε", "S: 'a' S 'b' '+'", "inner-epsilon"},
	{"S → aS    % one more\nS → b    -- the end", "S: 'a' S | 'b'", "took-as-comment"},
	{"D → 0 | · · · | 2 | a | . . . | c", "D: '0' | '1' | '2' | 'a' | 'b' | 'c'", "range"},
	{"L → A | B | … | D", "L: 'A' | 'B' | 'C' | 'D'", "range"},
	{"> S ⟼ a", "S: 'a'", ""},
	{`\bar{A} \to a\bar{A} \mid b`, "Ā: 'a' Ā | 'b'", ""},
}

func TestRead(t *testing.T) {
	for _, c := range readings {
		reading, err := Read(c.text, Options{})
		if err != nil {
			t.Errorf("%q: %v", c.text, err)
			continue
		}
		var kinds []string
		for _, r := range reading.Remarks {
			kinds = append(kinds, string(r.Kind))
		}
		slices.Sort(kinds)
		if got := describe(reading.Grammar); got != c.want || strings.Join(kinds, " ") != c.remarks {
			t.Errorf("%q\n got %s %v\nwant %s [%s]", c.text, got, kinds, c.want, c.remarks)
		}
		mustReadBack(t, reading.Grammar)
	}
}

func TestOptionsOverrule(t *testing.T) {
	for _, c := range []struct {
		text    string
		options Options
		want    string
	}{
		{"S → id==S | ε", Options{Symbols: "chars"}, "S: 'i' 'd' '=' '=' S | ε"},
		{"S → ab S | ba", Options{Symbols: "words"}, "S: 'ab' S | 'ba'"},
		{"S → aS | e", Options{Epsilon: "e"}, "S: 'a' S | ε"},
		{"S → a [b]", Options{Syntax: "ebnf"}, "S: 'a' S1; S1: 'b' | ε"},
		{"S → (a | b)", Options{Syntax: "bnf"}, "S: '(' 'a' | 'b' ')'"},
		{"S → goS | on", Options{Terminals: []string{"go", "on", "up"}}, "S: 'go' S | 'on'"},
	} {
		if reading, err := Read(c.text, c.options); err != nil || describe(reading.Grammar) != c.want {
			t.Errorf("%q: got %v, %v; want %s", c.text, reading, err, c.want)
		}
	}
}

func TestErrorsHaveAPlace(t *testing.T) {
	for text, want := range map[string]Remark{
		"":                         {Kind: NoRules, Pos: Pos{1, 1}},
		"S → a\nA = b":             {Kind: NoArrow, Pos: Pos{2, 1}},
		"S → a\n  A = b":           {Kind: NoArrow, Pos: Pos{2, 3}},
		"T -> T -> T":              {Kind: SecondArrow, Pos: Pos{1, 8}},
		"→ a":                      {Kind: NoHead, Pos: Pos{1, 1}},
		"S → a\nnoun phrase → the": {Kind: BadHead, Pos: Pos{2, 1}},
		"S → \"a":                  {Kind: Unclosed, Pos: Pos{1, 5}},
		"P = { S → a":              {Kind: Unclosed, Pos: Pos{1, 5}},
		"G = (N, T, S)\nS → a":     {Kind: BadTuple, Pos: Pos{1, 5}},
		"S → a | ... | 9":          {Kind: BadRange, Pos: Pos{1, 9}},
		"start: X\nS → a":          {Kind: BadStart, Pos: Pos{1, 8}},
		`S \to \foo`:               {Kind: UnknownLaTeX, Pos: Pos{1, 7}},
		"NT = S, A}\nS → a":        {Kind: Unexpected, Pos: Pos{1, 9}},
		"a = 3 * 'b', 'c';":        {Kind: Repetition, Pos: Pos{1, 5}},
		"G = (N, T, P, S)\nS aSb":  {Kind: NoArrow, Pos: Pos{2, 1}},
		"S → a\x00":                {Kind: BadCharacter, Pos: Pos{1, 6}},
	} {
		_, err := Read(text, Options{})
		if got, ok := errors.AsType[*Remark](err); !ok || got.Kind != want.Kind || got.Pos != want.Pos {
			t.Errorf("%q: got %v, want %v", text, err, &want)
		}
	}
}

func mustReadBack(t interface{ Fatalf(string, ...any) }, g *grammar.General) {
	text := Format(g, "")
	back, err := Read(text, Options{})
	if err != nil {
		t.Fatalf("%s\ndoes not read back: %v", text, err)
	}
	if h := back.Grammar; describe(h) != describe(g) || h.Name(h.Start()) != g.Name(g.Start()) ||
		!slices.Equal(h.Nonterminals(), g.Nonterminals()) || !slices.Equal(h.Terminals(), g.Terminals()) {
		t.Fatalf("%s\nreads back as\n%s", text, Format(h, ""))
	}
}

func TestPrintedGrammarsReadBack(t *testing.T) {
	nonterminals := strings.Fields("S A A1 A11 Ś S' a' +' <cB> <+T> Expr sum NP N P T G X_{a,b} П eps id")
	terminals := append(strings.Fields(`a b 1 0 A S id if ab + ++ * ? ( ) [ ] { } , ; . | || -> → # // /* */ $ @ ε λ eps ' " \ \to < > <x> / ... a_1 a' % =`), "a b")
	grammartest.Check(t, func(t *rapid.T) {
		shape := grammartest.Random(t)
		pick := func(names []string, n int) []string {
			return rapid.SliceOfNDistinct(rapid.SampledFrom(names), n, n, rapid.ID).Draw(t, "names")
		}
		b := grammar.NewBuilder()
		for _, name := range pick(nonterminals, len(shape.Nonterminals())) {
			b.Nonterminal(name)
		}
		for _, name := range pick(terminals, len(shape.Terminals())) {
			b.Terminal(name)
		}
		for _, r := range shape.Rules() {
			b.Add(r.LHS, r.RHS...)
		}
		mustReadBack(t, b.General(0))
	})
}

func TestSplitWord(t *testing.T) {
	for _, c := range []struct{ text, terminals, nonterminals, want string }{
		{"(aa+ b)∗", "a b + * ( )", "", "( a a + b ) *"},
		{"id+id", "id +", "", "id + id"},
		{"abc", "a ab bc", "", "a bc"},
		{`"ab"`, "a b", "", "a b"},
		{"ε", "a", "", ""},
		{`""`, "a", "", ""},
		{"eps", "a", "", ""},
		{"eps", "e p s", "", "e p s"},
		{"w = ab", "a b", "", "a b"},
		{"w=a", "a w =", "", "w = a"},
		{"a²b^3(ab)^{2}a^0", "a b", "", "a a b b b a b a b"},
		{"0^21^2", "0 1", "", "0 0 1 1"},
		{"0^21", "0 1", "", "0 ?^ ?2 1"},
		{"a^2", "a ^ 2", "", "a ^ 2"},
		{"()^2", "( )", "", "( ) ?^ ?2"},
		{"a^n", "a", "", "a ?^ ?n"},
		{"Tₐb", "b", "T_a", "<T_a> b"},
		{"axb", "a b", "", "a ?x b"},
		{"the cats", "the cat a", "", "the ?cats"},
		{"A₁a'S'E′", "a S", "A1 S E'", "<A1> a S <E'>"},
	} {
		var got []string
		for _, p := range SplitWord(c.text, strings.Fields(c.terminals), strings.Fields(c.nonterminals), "") {
			switch {
			case p.Foreign:
				p.Name = "?" + p.Name
			case p.Nonterminal:
				p.Name = "<" + p.Name + ">"
			}
			got = append(got, p.Name)
		}
		if strings.Join(got, " ") != c.want {
			t.Errorf("%q: got %q, want %q", c.text, got, c.want)
		}
	}
}
