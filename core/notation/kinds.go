package notation

// A Kind says what a Remark is about. Its subjects are the pieces of text in question.
type Kind string

// Errors.
const (
	NoRules         Kind = "no-rules"
	NoArrow         Kind = "no-arrow"
	SecondArrow     Kind = "second-arrow"
	NoHead          Kind = "no-head"
	BadHead         Kind = "bad-head"
	Unclosed        Kind = "unclosed"
	BadTuple        Kind = "bad-tuple"
	BadRange        Kind = "bad-range"
	BadStart        Kind = "bad-start"
	BadOperator     Kind = "bad-operator"
	Repetition      Kind = "repetition"
	TooLarge        Kind = "too-large"
	TooManyRules    Kind = "too-many-rules"
	TooDeep         Kind = "too-deep"
	UnknownLaTeX    Kind = "unknown-latex"
	BadCharacter    Kind = "bad-character"
	Unexpected      Kind = "unexpected"
	SeveralGrammars Kind = "several-grammars"
)

// Guesses.
const (
	TookAsComment     Kind = "took-as-comment"
	NotComment        Kind = "not-comment"
	SkippedLine       Kind = "skipped-line"
	JoinedLine        Kind = "joined-line"
	LineAlternatives  Kind = "line-alternatives"
	RuleInLine        Kind = "rule-in-line"
	Terminator        Kind = "terminator"
	NotTerminator     Kind = "not-terminator"
	TrailingNumbers   Kind = "trailing-numbers"
	SlashIsBar        Kind = "slash-is-bar"
	NotBar            Kind = "not-bar"
	TookAsEpsilon     Kind = "took-as-epsilon"
	NotEpsilon        Kind = "not-epsilon"
	EmptyAlternative  Kind = "empty-alternative"
	KeptWhole         Kind = "kept-whole"
	SplitUp           Kind = "split-up"
	LongestName       Kind = "longest-name"
	HeadIsForm        Kind = "head-is-form"
	HeadIsName        Kind = "head-is-name"
	AnglesAsTerminals Kind = "angles-as-terminals"
	QuoteAsTerminal   Kind = "quote-as-terminal"
	SharedName        Kind = "shared-name"
	Range             Kind = "range"
	ReadAsEBNF        Kind = "read-as-ebnf"
	NotEBNF           Kind = "not-ebnf"
	FirstIsStart      Kind = "first-is-start"
	Precedence        Kind = "precedence"
	JoinedWords       Kind = "joined-words"
	SquareName        Kind = "square-name"
	Weights           Kind = "weights"
	MidRuleAction     Kind = "mid-rule-action"
)

// Warnings: the text is probably not what its writer meant.
const (
	Undeclared      Kind = "undeclared"
	TerminalHasRule Kind = "terminal-has-rule"
	LikeNonterminal Kind = "like-nonterminal"
	LookAlikes      Kind = "look-alikes"
	InnerEpsilon    Kind = "inner-epsilon"
	Power           Kind = "power"
	RepeatedRule    Kind = "repeated-rule"
)
