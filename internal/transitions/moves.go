package transitions

import (
	"slices"
	"unicode/utf8"

	"gramatika/internal/scan"
)

// A move is a transition as it was written. Its targets are looked up when all the states are known.
type move struct {
	from term
	on   []term
	to   []term
}

// signAt returns the place of the arrow or the = of a transition, or -1. An arrow with no name before it is a mark.
func signAt(s []term) int {
	first := slices.IndexFunc(s, term.isName)
	if first < 0 {
		return -1
	}
	for _, wanted := range []func(term) bool{
		isArrow,
		func(t term) bool { return t.is("=∋") },
	} {
		if i := slices.IndexFunc(s[first:], wanted); i >= 0 && (first+i < len(s)-1 || s[first+i].kind == arrow) {
			return first + i
		}
	}
	return -1
}

func hasMove(s []term) bool {
	i := signAt(s)
	return i >= 0 && (s[i].kind == arrow || s[i-1].kind == group)
}

// moveList reads statements that are transitions, or marked states.
func (r *reader) moveList(statements [][]term) error {
	for _, s := range statements {
		s = trimEnd(without(s, term.isBlank))
		if get(s, 1).is(".)") && isNumber(s[0]) && get(s, 2).apart && signAt(s) > 3 {
			s = s[2:]
		} else if get(s, 0).is("•-") && get(s, 1).apart {
			s = s[1:]
		}
		if err := r.statement(s); err != nil {
			return err
		}
	}
	return nil
}

func isNumber(t term) bool { return t.kind == word && '0' <= t.text[0] && t.text[0] <= '9' }

func (r *reader) statement(s []term) error {
	if len(s) == 0 || r.isTitle(s) {
		return nil
	}
	if at := signAt(s); at >= 0 {
		return r.transition(s[:at], s[at], s[at+1:])
	}
	if isTuples(s) {
		for _, item := range without(s, isComma) {
			if err := r.triple(cut(without(item.inner, term.isBlank), isComma), item); err != nil {
				return err
			}
		}
		return nil
	}
	if list, err := stateList(s); err == nil && len(list) > 0 && list[0].marks != (marks{}) && (len(list) == 1 || len(cells(s)) < 3) {
		var all marks
		for _, state := range list {
			if state.marks != (marks{}) {
				all = state.marks
			}
			r.marked = append(r.marked, marked{state.term, all})
		}
		return nil
	}
	parts := tripleParts(s)
	// Among lines with arrows, three words are more likely prose. A caption is the header of a table with no rows.
	if r.listsMoves || len(parts) > 0 && isCaption(parts[0]) && !r.used[s[0].text] {
		return scan.Fail(NotAMove, s[0].pos)
	}
	if len(parts) == 3 {
		r.remarks.Add(TookAsTriples, s[0].pos, spell(parts[0])+" "+spell(parts[1])+" "+spell(parts[2]))
	}
	return r.triple(parts, s[0])
}

// transition reads "p a → q", "δ(p, a) = {q}", "p -a→ q" and "p → q : a".
func (r *reader) transition(left []term, sign term, right []term) error {
	if n := len(left); n == 2 && left[0].kind == word && left[1].isGroup("([") && (sign.kind != arrow || roleOf(left[0].text) == delta) {
		left = left[1:]
	}
	label := slices.IndexFunc(right, func(t term) bool { return t.is(":") })
	if on := get(right, 1); on.kind == word && on.text == "on" && len(right) > 2 {
		label = 1
	}
	if len(left) == 1 && left[0].isGroup("([") && label < 0 {
		left = without(left[0].inner, term.isBlank)
		if commas := len(cut(left, isComma)) - 1; commas == 2 && isStackAction(right) {
			return scan.Fail(Pushdown, sign.pos)
		}
	}
	if len(left) == 0 || sign.kind != arrow && len(left) == 1 {
		return scan.Fail(NotAMove, sign.pos)
	}
	from, on, err := markedState(left)
	if err != nil {
		return err
	}
	if len(on) > 1 && on[0].is(",:") {
		on = on[1:]
	}
	switch on = undashed(on); {
	case len(on) == 0 && label >= 0:
		on, right = right[label+1:], right[:label]
	case len(on) > 2 && isStackAction(right):
		return scan.Fail(Pushdown, sign.pos)
	case len(on) == 0:
		from.term, on = r.unglue(from.term)
	}
	if i := slices.IndexFunc(right, isArrow); i >= 0 {
		return scan.Fail(SecondArrow, right[i].pos)
	}
	if len(on) == 0 || len(right) == 0 {
		return scan.Fail(NoSymbol, sign.pos)
	}
	return r.addMove(from, on, right)
}

// unglue reads the left side of "pa → q", if p is a state that stands elsewhere and pa is not.
func (r *reader) unglue(left term) (state term, on []term) {
	_, size := utf8.DecodeLastRuneInString(left.text)
	state, symbol := left, left
	state.text, symbol.text = left.text[:len(left.text)-size], left.text[len(left.text)-size:]
	if left.kind != word || !r.used[state.text] || r.used[left.text] {
		return left, nil
	}
	r.remarks.Add(StateAndSymbol, left.pos, left.text)
	return state, []term{symbol}
}

// isStackAction recognises (q, AZ) and {(q, AZ), …}.
func isStackAction(right []term) bool {
	if len(right) > 0 && right[0].isGroup("{") {
		right = right[0].inner
	}
	return get(right, 0).isGroup("(") && slices.ContainsFunc(right[0].inner, isComma)
}

// undashed takes the shaft of the arrow off its label.
func undashed(on []term) []term {
	for len(on) > 1 && on[0].is("-") && !on[1].is(",") {
		on = on[1:]
	}
	for len(on) > 1 && on[len(on)-1].is("-") && !on[len(on)-1].apart && !on[len(on)-2].is(",") {
		on = on[:len(on)-1]
	}
	if len(on) == 1 && on[0].isGroup("(") {
		return on[0].inner
	}
	return on
}

func (r *reader) addMove(from marked, on, to []term) error {
	symbols, err := r.symbolList(on)
	if err != nil {
		return err
	}
	for i, t := range on[1:] {
		// "p a b → q" could mean the word ab as well as either symbol.
		if t.apart && t.isName() && on[i].isName() {
			return scan.Fail(Unexpected, t.pos, t.name())
		}
	}
	if len(symbols) == 0 {
		return scan.Fail(NoSymbol, on[0].pos)
	}
	r.sources = append(r.sources, from)
	r.columns = append(r.columns, symbols...)
	r.moves = append(r.moves, move{from.term, symbols, to})
	return nil
}
