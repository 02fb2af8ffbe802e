package transitions

import "gramatika/core/notation"

// Errors. The subject of each is the text in question, unless said otherwise.
const (
	NoAutomaton notation.Kind = "no-automaton"
	NotAMove    notation.Kind = "not-a-move"
	NoSymbol    notation.Kind = "no-symbol"
	SecondArrow notation.Kind = "second-arrow"
	Pushdown    notation.Kind = "pushdown"
	Unexpected  notation.Kind = "unexpected"
	TooDeep     notation.Kind = "too-deep"
	BadTuple    notation.Kind = "bad-tuple"
	// RowWidth has the state, the number of its cells and the number of symbols.
	RowWidth     notation.Kind = "row-width"
	SecondRow    notation.Kind = "second-row"
	SecondColumn notation.Kind = "second-column"
	NoRow        notation.Kind = "no-row"
	NotInStates  notation.Kind = "not-in-states"
	NotInSymbols notation.Kind = "not-in-symbols"
)

// Guesses.
const (
	FirstIsStart   notation.Kind = "first-is-start"
	SeveralStarts  notation.Kind = "several-starts"
	SkippedLine    notation.Kind = "skipped-line"
	TookAsCorner   notation.Kind = "took-as-corner"
	TookAsTriples  notation.Kind = "took-as-triples"
	TookAsRange    notation.Kind = "took-as-range"
	TookAsComment  notation.Kind = "took-as-comment"
	SetIsState     notation.Kind = "set-is-state"
	StateAndSymbol notation.Kind = "state-and-symbol"
	LongSymbol     notation.Kind = "long-symbol"
	NotEpsilon     notation.Kind = "not-epsilon"
)

// Warnings: the text is probably not what its writer meant.
const (
	NoneAccepts notation.Kind = "none-accepts"
	Isolated    notation.Kind = "isolated"
	LookAlikes  notation.Kind = "look-alikes"
)
