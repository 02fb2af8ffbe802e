package regex

import "gramatika/core/notation"

// Errors. The subject of each is the text in question.
const (
	NoExpression  notation.Kind = "no-expression"
	NothingBefore notation.Kind = "nothing-before"
	NothingAfter  notation.Kind = "nothing-after"
	DanglingPlus  notation.Kind = "dangling-plus"
	Unclosed      notation.Kind = "unclosed"
	Unopened      notation.Kind = "unopened"
	EmptyBrackets notation.Kind = "empty-brackets"
	BadPower      notation.Kind = "bad-power"
	NotAnOperator notation.Kind = "not-an-operator"
	NoAlphabet    notation.Kind = "no-alphabet"
	NotInAlphabet notation.Kind = "not-in-alphabet"
	SecondLine    notation.Kind = "second-line"
	TooLong       notation.Kind = "too-long"
)

// Guesses.
const (
	PlusIsUnion    notation.Kind = "plus-is-union"
	PlusRepeats    notation.Kind = "plus-repeats"
	LetterIsUnion  notation.Kind = "letter-is-union"
	DotJoins       notation.Kind = "dot-joins"
	WrittenOut     notation.Kind = "written-out"
	BracesAreSet   notation.Kind = "braces-are-set"
	TookAsEpsilon  notation.Kind = "took-as-epsilon"
	TookAsEmptySet notation.Kind = "took-as-empty-set"
	TookAsSymbol   notation.Kind = "took-as-symbol"
	TookAsComment  notation.Kind = "took-as-comment"
	NameAsSymbol   notation.Kind = "name-as-symbol"
	SplitUp        notation.Kind = "split-up"
)
