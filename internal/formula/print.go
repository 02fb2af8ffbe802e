package formula

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Role says what a Piece is.
type Role uint8

// The roles. Sign covers digits of numbers, keywords and spaces too.
const (
	Sign Role = iota
	LetterName
	VariableName
	LanguageName
	EmptyWord
)

// A Piece is a bit of a printed formula. Level is 1 in a superscript and -1 in a subscript.
type Piece struct {
	Text  string
	Role  Role
	Level int
}

// Pieces prints n with every bracket and quantifier that its reading implies.
func (n *Node) Pieces() []Piece {
	p := &printer{}
	for _, v := range n.variables() {
		p.taken = append(p.taken, v.Name)
	}
	p.node(n, 0)
	return p.pieces
}

func (n *Node) variables() []*Variable {
	all := slices.Clone(n.Vars)
	for _, arg := range n.Args {
		all = append(all, arg.variables()...)
	}
	return all
}

// String writes the pieces as plain text.
func (n *Node) String() string { return flat(n.Pieces()) }

func flat(pieces []Piece) string {
	var b strings.Builder
	level := 0
	for _, piece := range append(pieces, Piece{}) {
		if piece.Level != level {
			if level != 0 {
				b.WriteString("}")
			}
			b.WriteString(map[int]string{1: "^{", -1: "_{"}[piece.Level])
			level = piece.Level
		}
		b.WriteString(piece.Text)
	}
	return b.String()
}

type printer struct {
	pieces []Piece
	level  int
	// taken names the variables, so that a letter like one of them gets quotes.
	taken []string
	// listed says that this is inside braces, where a capital is a letter.
	listed bool
}

// An infix operator binds its operands as tightly as given: they get brackets if they rank lower.
type infix struct {
	sign              string
	rank, left, right int
}

// Ranks, for conditions, numbers and sets alike.
const (
	loosest = iota
	connective
	relation
	modulus
	sum
	product
	raised
	tightest
)

var infixes = map[Op]infix{
	Implies: {" ⇒ ", loosest, relation, relation}, Iff: {" ⇔ ", loosest, relation, relation},
	And: {" ∧ ", connective, relation, relation}, Or: {" ∨ ", connective, relation, relation},
	Equal: {" = ", relation, modulus, modulus}, NotEqual: {" ≠ ", relation, modulus, modulus},
	Less: {" < ", relation, modulus, modulus}, AtMost: {" ≤ ", relation, modulus, modulus},
	Greater: {" > ", relation, modulus, modulus}, AtLeast: {" ≥ ", relation, modulus, modulus},
	Mod: {" mod ", modulus, raised, raised}, Add: {" + ", sum, sum, product}, Sub: {" − ", sum, sum, product},
	Mul:   {"·", product, product, raised},
	Union: {" ∪ ", sum, product, product}, Intersect: {" ∩ ", sum, product, product}, Minus: {" − ", sum, product, product},
}

// put prints signs, and nodes each at the rank that follows it.
func (p *printer) put(parts ...any) {
	for i, part := range parts {
		switch part := part.(type) {
		case string:
			p.piece(part, Sign)
		case *Node:
			p.node(part, parts[i+1].(int))
		}
	}
}

func (p *printer) piece(text string, role Role) {
	p.pieces = append(p.pieces, Piece{text, role, p.level})
}

// script raises or lowers. Inside another script it can only be spelt out.
func (p *printer) script(level int, parts ...any) {
	inner := &printer{level: level, taken: p.taken, listed: true}
	inner.put(parts...)
	if p.level == 0 {
		p.pieces = append(p.pieces, inner.pieces...)
		return
	}
	for i := range inner.pieces {
		inner.pieces[i].Level = 0
	}
	text := flat(inner.pieces)
	if k := slices.Index([]string{"2", "3", "n", "m", "i", "j", "k"}, text); k >= 0 && level > 0 {
		p.put(string([]rune("²³ⁿᵐⁱʲᵏ")[k]))
	} else {
		p.put(map[int]string{1: "^{", -1: "_{"}[level], text, "}")
	}
}

func rankOf(n *Node) int {
	switch n.Op {
	case Concat:
		if len(n.Args) > 0 {
			return product
		}
	case Power, Star, Plus, Reverse, Pow, Factorial:
		return raised
	case In, Not, Prime, Square:
		return relation
	case Exists, Forall:
		return loosest
	}
	if op, ok := infixes[n.Op]; ok {
		return op.rank
	}
	return tightest
}

func (p *printer) node(n *Node, least int) {
	op, isInfix := infixes[n.Op]
	switch {
	case rankOf(n) < least:
		p.put("(", n, loosest, ")")
	case isInfix:
		p.infix(n, op)
	case n.Op <= Builder:
		p.set(n)
	case n.Op <= Count:
		p.number(n)
	default:
		p.condition(n)
	}
}

func (p *printer) infix(n *Node, op infix) {
	if p.level != 0 && n.Op != Mod {
		op.sign = strings.TrimSpace(op.sign)
	}
	if n.Op == Mul && n.Args[0].Op == Const && n.Args[1].Op == NumVar {
		op.sign = ""
	}
	// Without brackets, k = n mod 2 could be a congruence.
	if (n.Op == Equal || n.Op == NotEqual) && n.Args[0].Op != Mod {
		op.right = sum
	}
	for i, arg := range n.Args {
		if i == 0 {
			p.node(arg, op.left)
		} else {
			p.put(op.sign, arg, op.right)
		}
	}
}

func (p *printer) set(n *Node) {
	switch n.Op {
	case Letter:
		p.piece(p.letter(n.Name), LetterName)
	case WordVar:
		p.piece(n.Var.Name, VariableName)
	case Named:
		p.piece(n.Name, LanguageName)
	case Concat:
		p.concat(n)
	case Star:
		p.put(n.Args[0], tightest, "*")
	case Power:
		p.node(n.Args[0], tightest)
		p.script(1, n.Args[1], loosest)
	case Plus, Reverse:
		p.node(n.Args[0], tightest)
		p.script(1, map[Op]string{Plus: "+", Reverse: "R"}[n.Op])
	case List, Builder:
		p.braces(n)
	}
}

// letter puts quotes on a name that would not read back as that one letter.
func (p *printer) letter(name string) string {
	r, size := utf8.DecodeRuneInString(name)
	single := size == len(name) && !strings.ContainsRune("ελΛΣØˆ"+superscripts+subscripts, r)
	plain := unicode.IsLetter(r) && (p.listed || name <= "e" && !isCapital(name)) || '0' <= r && r <= '9' || p.listed && strings.ContainsRune(bareLetters, r)
	if single && plain && !slices.Contains(p.taken, name) {
		return name
	}
	if strings.Contains(name, "'") {
		return `"` + name + `"`
	}
	return "'" + name + "'"
}

func (p *printer) concat(n *Node) {
	if len(n.Args) == 0 {
		p.piece("ε", EmptyWord)
	}
	spaced := p.needsSpaces(n.Args)
	for i, arg := range n.Args {
		if i > 0 && spaced {
			p.put(" ")
		}
		p.node(arg, raised)
	}
}

// needsSpaces reports whether factors that are run together would hide a long name or spell a keyword.
func (p *printer) needsSpaces(factors []*Node) bool {
	var spelt strings.Builder
	for _, factor := range factors {
		base := factor
		for base.Op >= Power && base.Op <= Reverse {
			base = base.Args[0]
		}
		text := " "
		switch base.Op {
		case Letter:
			text = p.letter(base.Name)
		case WordVar:
			text = base.Var.Name
		}
		if base.Op == Named || utf8.RuneCountInString(text) > 1 {
			return true
		}
		if spelt.WriteString(text); base != factor {
			spelt.WriteString(" ")
		}
	}
	return slices.ContainsFunc(strings.FieldsFunc(spelt.String(), func(r rune) bool { return !isLatin(r) }), isKeyword)
}

func (p *printer) braces(n *Node) {
	if len(n.Args) == 0 {
		p.put("∅")
		return
	}
	defer func(listed bool) { p.listed = listed }(p.listed)
	p.listed = true
	if n.Op == List {
		for i, item := range n.Args {
			p.put([]string{"{", ", "}[min(i, 1)], item, product)
		}
		p.put("}")
		return
	}
	pattern, conditions := n.Args[0], n.Args[1].conjuncts()
	if first := conditions[0]; first.Op == In && first.Name == "∈" && pattern.Var != nil && first.Args[0].Var == pattern.Var {
		p.put("{", first, loosest)
		conditions = conditions[1:]
	} else {
		p.put("{", pattern, product)
	}
	if len(conditions) > 0 {
		p.put(" | ", several(And, conditions), loosest)
	}
	p.put("}")
}

func (p *printer) number(n *Node) {
	switch n.Op {
	case Const:
		p.put(strconv.Itoa(n.N))
	case NumVar:
		p.piece(n.Var.Name, VariableName)
	case Div:
		p.put("⌊", n.Args[0], product, "/", n.Args[1], raised, "⌋")
	case Pow:
		p.node(n.Args[0], tightest)
		p.script(1, n.Args[1], loosest)
	case Factorial:
		p.put(n.Args[0], tightest, "!")
	case Abs:
		p.put("abs(", n.Args[0], loosest, ")")
	case Min, Max, Gcd:
		p.put(map[Op]string{Min: "min(", Max: "max(", Gcd: "gcd("}[n.Op], n.Args[0], loosest, ", ", n.Args[1], loosest, ")")
	case Length:
		p.put("|", n.Args[0], loosest, "|")
	case Count:
		p.put("#")
		p.script(-1, n.Args[1], loosest)
		p.put("(", n.Args[0], loosest, ")")
	}
}

func (p *printer) condition(n *Node) {
	switch n.Op {
	case In:
		p.relation(n, n.Name)
	case Not:
		if in := n.Args[0]; in.Op == In {
			p.relation(in, map[string]string{
				"∈": "∉", "=": "≠", "contains": "does not contain", "starts with": "does not start with", "ends with": "does not end with",
			}[in.Name])
		} else {
			p.put("¬", in, tightest)
		}
	case Prime:
		p.put(n.Args[0], sum, " is prime")
	case Square:
		p.put(n.Args[0], sum, " is a square")
	case Exists, Forall:
		p.quantifier(n)
	}
}

func (p *printer) relation(n *Node, name string) {
	p.put(n.Args[0], product, " "+name+" ")
	defer func(listed bool) { p.listed = listed }(p.listed)
	p.listed = n.Name != "∈"
	p.node(n.object(), product)
}

func (p *printer) quantifier(n *Node) {
	sign, body := "∃", several(And, n.Args)
	if n.Op == Forall {
		if sign = "∀"; len(n.Args[0].Args) > 0 {
			body = node(Implies, n.Args...)
		}
	}
	for i, v := range n.Vars {
		p.put([]string{sign, ", "}[min(i, 1)])
		p.piece(v.Name, VariableName)
	}
	p.put(": ", body, loosest)
}
