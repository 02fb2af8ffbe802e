// Package formula reads and prints set-builder notation, such as {aⁿbⁿ | n ≥ 1} ∪ L*.
//
// Reading goes in stages: give Unicode, ASCII and LaTeX one spelling (lex.go), learn which letters
// are variables (scope.go), parse (sets.go, conditions.go, numbers.go and their helpers), and refuse what could
// mean something else than it seems to (check.go).
package formula

import (
	"slices"

	"gramatika/core/notation"
)

// An Op is the kind of a Node.
type Op uint8

// Words and sets of words. A word stands for the set of itself.
const (
	Letter    Op = iota // Name
	Any                 // any one letter
	WordVar             // Var
	Concat              // of no Args it is ε
	Power               // a set and a number
	Star                // a set
	Plus                // a set
	Reverse             // a set
	List                // a union in braces; of no Args it is ∅
	Union               // two sets or more
	Intersect           // two sets or more
	Minus               // the first set without the others
	Named               // the language Name
	Builder             // a pattern and a condition, over Vars
)

// Numbers.
const (
	Const  Op = iota + Builder + 1 // N
	NumVar                         // Var
	Add
	Sub
	Mul
	Div // rounds down
	Mod
	Pow
	Factorial
	Abs
	Min
	Max
	Gcd
	Length // of a word
	Count  // how often the second word occurs in the first
)

// Conditions.
const (
	And Op = iota + Count + 1 // of no Args it is true
	Or
	Not
	Implies
	Iff
	Equal
	NotEqual
	Less
	AtMost
	Greater
	AtLeast
	Prime
	Square
	In     // a word and a set; Name is the relation as it was written, such as "=" or "contains"
	Exists // a guard and a condition, over Vars
	Forall // likewise
)

// A Node is a set, a number or a condition.
type Node struct {
	Op   Op
	Args []*Node
	Name string
	N    int
	Var  *Variable
	Vars []*Variable

	// at is the place in the text, and is zero for a node that the reader added.
	at notation.Pos
	// quoted says that a letter stood in quotes, or a number in brackets, and so is meant as it stands.
	quoted bool
}

// A Variable is a natural number, or a word over Letters.
type Variable struct {
	Name    string
	Word    bool
	Letters []string
	// ID numbers the variables of one Formula from 0.
	ID int

	at         notation.Pos
	hasLetters bool
}

// A Formula is a text as it was read.
type Formula struct {
	// Name is the L of L = {…}, if the text has one.
	Name string
	Root *Node
	// Alphabet holds the letters that words of the language can have, in order.
	Alphabet  []string
	Variables []*Variable
	// Remarks are the guesses that were made.
	Remarks []notation.Remark
}

// Errors. The subject of each is the text in question.
const (
	NoText        notation.Kind = "no-text"
	TooLarge      notation.Kind = "too-large"
	UnknownLaTeX  notation.Kind = "unknown-latex"
	Unclosed      notation.Kind = "unclosed"
	WantSet       notation.Kind = "want-set"
	WantWord      notation.Kind = "want-word"
	WantNumber    notation.Kind = "want-number"
	WantCondition notation.Kind = "want-condition"
	Unexpected    notation.Kind = "unexpected"
	UnknownName   notation.Kind = "unknown-name"
	NoAlphabet    notation.Kind = "no-alphabet"
	NoDomain      notation.Kind = "no-domain"
	ForeignLetter notation.Kind = "foreign-letter"
	LetterNumber  notation.Kind = "letter-and-number"
	Stray         notation.Kind = "stray"
	OutOfScope    notation.Kind = "out-of-scope"
	Unbounded     notation.Kind = "unbounded"
	NeedsBrackets notation.Kind = "needs-brackets"
	BareSign      notation.Kind = "bare-sign"
	BadExponent   notation.Kind = "bad-exponent"
	BadDots       notation.Kind = "bad-dots"
	BadModulus    notation.Kind = "bad-modulus"
	BadDivision   notation.Kind = "bad-division"
	BadRange      notation.Kind = "bad-range"
	Integers      notation.Kind = "integers"
)

// Guesses.
const (
	KeptWhole      notation.Kind = "kept-whole"
	TookAsLetter   notation.Kind = "took-as-letter"
	TookAsExponent notation.Kind = "took-as-exponent"
	AndBeforeOr    notation.Kind = "and-before-or"
	Neighbours     notation.Kind = "neighbours"
	ComplementOver notation.Kind = "complement-over"
)

func node(op Op, args ...*Node) *Node { return &Node{Op: op, Args: args} }

func constant(n int) *Node { return &Node{Op: Const, N: n} }

// several applies an operator, unless there is just one operand.
func several(op Op, args []*Node) *Node {
	var flat []*Node
	for _, arg := range args {
		if arg.Op == op && (op == And || op == Or || op == Concat) {
			flat = append(flat, arg.Args...)
		} else {
			flat = append(flat, arg)
		}
	}
	if len(flat) == 1 {
		return flat[0]
	}
	return node(op, flat...)
}

// walk visits the nodes in preorder, but not the inside of a nested Builder, which has variables of its own.
func (n *Node) walk(yield func(*Node) bool) { n.visit(yield) }

func (n *Node) visit(yield func(*Node) bool) bool {
	return yield(n) && (n.Op == Builder || !slices.ContainsFunc(n.Args, func(arg *Node) bool { return !arg.visit(yield) }))
}

// Free lists the variables that n does not bind, in the order of their first use.
func (n *Node) Free() []*Variable {
	if n.Var != nil {
		return []*Variable{n.Var}
	}
	var free []*Variable
	for _, arg := range n.Args {
		for _, v := range arg.Free() {
			if !slices.Contains(free, v) && !slices.Contains(n.Vars, v) {
				free = append(free, v)
			}
		}
	}
	return free
}

// IsWord reports whether n stands for one word, once its variables have values.
func (n *Node) IsWord() bool {
	switch n.Op {
	case Letter, WordVar:
		return true
	case Power, Reverse:
		return n.Args[0].IsWord()
	case Concat:
		return !slices.ContainsFunc(n.Args, func(arg *Node) bool { return !arg.IsWord() })
	}
	return false
}

// conjuncts lists the conditions that n joins by ∧.
func (n *Node) conjuncts() []*Node {
	if n.Op == And {
		return n.Args
	}
	return []*Node{n}
}

// Refusal makes an error that points at the variable's first use.
func (v *Variable) Refusal(kind notation.Kind) error { return failure(kind, v.at, v.Name) }
