package transitions

import (
	"slices"

	"gramatika/internal/scan"
)

// marks says what the signs around a state make of it.
type marks struct{ start, accepting bool }

func (m *marks) take(t term) bool {
	switch {
	case t.kind == arrow || t.is(">▷►"):
		m.start = true
	case t.kind == backArrow || t.is("*<★"):
		m.accepting = true
	case t.kind == bothWays:
		m.start, m.accepting = true, true
	default:
		return false
	}
	return true
}

// A marked state is a term with its marks.
type marked struct {
	term
	marks
}

// markedState reads "→ *q" or "q*" from the front of terms. A star belongs to the state that it touches.
func markedState(terms []term) (state marked, rest []term, err error) {
	i := 0
	for i < len(terms) && state.take(terms[i]) {
		i++
	}
	if !get(terms, i).isName() {
		t := terms[min(i, len(terms)-1)]
		return state, nil, scan.Fail(Unexpected, t.pos, t.name())
	}
	state.term, rest = terms[i], terms[i+1:]
	if len(rest) > 0 && rest[0].is("*") && !rest[0].apart {
		state.accepting, rest = true, rest[1:]
	}
	return state, rest, nil
}

// stateList reads states with commas, bars or blanks between them.
func stateList(terms []term) ([]marked, error) {
	var list []marked
	for len(terms) > 0 {
		if terms[0].is(",;|") || terms[0].isBlank() {
			terms = terms[1:]
			continue
		}
		state, rest, err := markedState(terms)
		if err != nil {
			return nil, err
		}
		list, terms = append(list, state), rest
	}
	return list, nil
}

// isNothing recognises the ways to say that there is no move.
func isNothing(terms []term) bool {
	if len(terms) == 1 && terms[0].kind == word {
		return scan.IsEmptySet(terms[0].text)
	}
	return !slices.ContainsFunc(terms, func(t term) bool { return !t.is("-_⊥/") })
}

// symbolList reads "a", "a, b", "a|b", "{a, b}" or "0-9". The name "" is ε.
func (r *reader) symbolList(terms []term) ([]term, error) {
	if len(terms) == 1 && terms[0].isGroup("{[") {
		terms = without(terms[0].inner, term.isBlank)
	}
	var list []term
	for i := 0; i < len(terms); i++ {
		t := terms[i]
		if t.is(",|") && i > 0 && i < len(terms)-1 {
			continue
		}
		if span, end := rangeAt(terms, i); span != nil {
			r.remarks.Add(TookAsRange, t.pos, span[0]+"…"+span[len(span)-1])
			for _, name := range span {
				list = append(list, term{kind: word, text: name, pos: t.pos})
			}
			i = end
			continue
		}
		next := get(terms, i+1)
		switch {
		case t.kind != word && t.kind != quoted && t.kind != sign:
			return nil, scan.Fail(Unexpected, t.pos, t.name())
		case next.kind != none && !next.apart && !next.is(",|"):
			return nil, scan.Fail(Unexpected, next.pos, next.name())
		case t.kind != quoted && scan.IsEpsilon(t.text, r.Epsilon):
			t.text = ""
		}
		list = append(list, t)
	}
	return list, nil
}

// rangeAt reads a-z, 0..9 or 0, …, 9 at i, and returns its last place.
func rangeAt(terms []term, i int) ([]string, int) {
	end := i + 1
	for get(terms, end).is("-.,") {
		end++
	}
	if terms[i].kind != word || get(terms, end).kind != word {
		return nil, i
	}
	switch spell(terms[i+1 : end]) {
	case "-":
		if terms[end].apart {
			return nil, i
		}
	case "..", "...", ",...,":
	default:
		return nil, i
	}
	return scan.Range(terms[i].text, terms[end].text), end
}
