package regex

import (
	"slices"

	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// Options overrule the reader's guesses. The zero value leaves everything to the reader.
type Options struct {
	// Epsilon is one more spelling of the empty word.
	Epsilon string
	// Alphabet, if any, is what Σ stands for, and no other symbol may occur.
	Alphabet []string
	// Words makes a run of letters and digits one symbol.
	Words bool
	// Plus is "union", or "repeat" if a+ is aa*.
	Plus string
	// Names are those of other languages, which a writer may expect to stand for them.
	Names []string
}

// A Reading is an expression with the guesses that led to it.
type Reading struct {
	Expr    *Expr
	Remarks []notation.Remark
}

type reader struct {
	Options
	tokens  []token
	at      int
	open    []token // the brackets around the place being read
	remarks scan.Remarks
}

// Read reads an expression with + or | for union. It writes out r⁺, r?, rⁿ, Σ and classes.
// Its error is a *notation.Remark.
func Read(text string, options Options) (*Reading, error) {
	r := &reader{Options: options}
	if err := r.lex(scan.Read(text)); err != nil {
		return nil, err
	}
	if len(r.tokens) == 0 {
		return nil, scan.Fail(NoExpression, notation.Pos{Line: 1, Column: 1})
	}
	r.tokens = append(r.tokens, token{})
	r.settlePlus()
	e, err := r.union()
	if err != nil {
		return nil, err
	}
	if t := r.tokens[r.at]; t.kind != end {
		return nil, scan.Fail(Unopened, t.pos, t.text)
	}
	if e.size > MaxSize {
		return nil, scan.Fail(TooLong, r.tokens[0].pos)
	}
	return &Reading{e, r.remarks}, nil
}

// settlePlus keeps + for union, unless another sign has that job and some + cannot be one.
func (r *reader) settlePlus() {
	var pluses []*token
	otherUnion, dangling := false, false
	for i, t := range r.tokens {
		if t.kind == or && t.text == "+" {
			pluses = append(pluses, &r.tokens[i])
			dangling = dangling || !r.tokens[i+1].startsOperand()
		} else {
			otherUnion = otherUnion || t.kind == or || t.kind == operand && t.text[0] == '[' || t.text == "?"
		}
	}
	guess := r.Plus == "" && otherUnion
	for _, t := range pluses {
		switch {
		case r.Plus == "repeat":
			t.kind = postfix
		case guess && dangling:
			t.kind = postfix
			r.remarks.Add(PlusRepeats, t.pos, t.text)
		case guess:
			r.remarks.Add(PlusIsUnion, t.pos, t.text)
		}
	}
}

func (t token) startsOperand() bool { return t.kind == operand || t.kind == opening }

func (r *reader) union() (*Expr, error) {
	var terms []*Expr
	for {
		term, err := r.concat()
		if err != nil {
			return nil, err
		}
		terms = append(terms, term)
		t := r.tokens[r.at]
		if t.kind != or {
			return New(Union, terms...), nil
		}
		if t.text == "," && (len(r.open) == 0 || r.open[len(r.open)-1].text != "{") {
			return nil, scan.Fail(NotAnOperator, t.pos, t.text)
		}
		r.at++
	}
}

func (r *reader) concat() (*Expr, error) {
	var factors []*Expr
	for {
		factor, err := r.factor()
		if err != nil {
			return nil, err
		}
		factors = append(factors, factor)
		switch t := r.tokens[r.at]; {
		case t.kind == dot:
			if r.at++; t.text == "." {
				r.remarks.Add(DotJoins, t.pos, t.text)
			}
		case !t.startsOperand():
			return New(Concat, factors...), nil
		case len(r.open) == 0 && t.pos.Line > r.tokens[r.at-1].pos.Line:
			return nil, scan.Fail(SecondLine, t.pos)
		}
	}
}

func (r *reader) factor() (*Expr, error) {
	e, err := r.atom()
	for ; err == nil && r.tokens[r.at].kind == postfix; r.at++ {
		t := r.tokens[r.at]
		if e = repeat(e, t.text); e.size > MaxSize {
			return nil, scan.Fail(TooLong, t.pos)
		}
		if t.text == "?" {
			r.remarks.Add(WrittenOut, t.pos, t.text)
		}
	}
	return e, err
}

func (r *reader) atom() (*Expr, error) {
	t := r.tokens[r.at]
	if !t.startsOperand() {
		return nil, r.missingOperand()
	}
	if r.at++; t.kind == operand {
		return t.expr, nil
	}
	if r.open = append(r.open, t); len(r.open) > MaxSize {
		return nil, scan.Fail(TooLong, t.pos)
	}
	e, err := r.union()
	if err != nil {
		return nil, err
	}
	if pair := t.text + r.tokens[r.at].text; !slices.Contains([]string{"()", "[]", "{}"}, pair) {
		return nil, scan.Fail(Unclosed, t.pos, t.text)
	}
	if t.text == "{" {
		r.remarks.Add(BracesAreSet, t.pos, "{…}")
	}
	r.open, r.at = r.open[:len(r.open)-1], r.at+1
	return New(Group, e), nil
}

// missingOperand blames the sign on one side of the gap.
func (r *reader) missingOperand() error {
	var before token
	if r.at > 0 {
		before = r.tokens[r.at-1]
	}
	switch t := r.tokens[r.at]; {
	case before.text == "+":
		return scan.Fail(DanglingPlus, before.pos)
	case before.text == ".":
		return scan.Fail(NotAnOperator, before.pos, before.text)
	case scan.IsOneOf(t.text, ".,"):
		return scan.Fail(NotAnOperator, t.pos, t.text)
	case before.kind == or || before.kind == dot:
		return scan.Fail(NothingAfter, before.pos, before.text)
	case t.kind == end:
		return scan.Fail(Unclosed, before.pos, before.text)
	case t.kind == closing && before.kind == opening:
		return scan.Fail(EmptyBrackets, before.pos)
	case t.kind == closing:
		return scan.Fail(Unopened, t.pos, t.text)
	default:
		return scan.Fail(NothingBefore, t.pos, t.text)
	}
}
