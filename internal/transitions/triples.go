package transitions

import (
	"slices"

	"gramatika/internal/scan"
)

// tripleParts cuts a line at its blanks and bars, or at its commas if it has neither.
func tripleParts(line []term) [][]term {
	line = slices.Clone(line)
	for i, t := range line {
		line[i].apart = t.apart || get(line, i-1).is("|")
	}
	line = without(line, func(t term) bool { return t.isBlank() || t.is("|") })
	if parts := cells(line); len(parts) != 1 {
		return parts
	}
	return cut(line, isComma)
}

// isTuples recognises "(p, a, q), (q, b, r)".
func isTuples(line []term) bool {
	items := without(line, func(t term) bool { return isComma(t) || t.isBlank() })
	return len(items) > 0 && !slices.ContainsFunc(items, func(t term) bool { return !t.isGroup("(") || len(cut(t.inner, isComma)) != 3 })
}

// isTriples tells lines of "p a q" from a table of two columns with a corner.
func (r *reader) isTriples(lines [][]term) bool {
	if isTuples(lines[0]) {
		return true
	}
	var triples [][][]term
	for i, line := range lines {
		parts := tripleParts(line)
		switch {
		case !slices.Equal(blankFields(line), blankFields(lines[0])):
			return false // the blank cells of a table
		case i > 0 && len(parts) == 1 && new(marks).take(line[0]):
		case len(parts) != 3 || len(parts[0]) == 0 || isNothing(parts[2]):
			return false
		default:
			triples = append(triples, parts)
		}
	}
	corner, rows := triples[0][0], triples[1:]
	if isCaption(corner) || len(corner) > 1 {
		return false
	}
	heads, states := map[string]bool{}, 0
	for _, parts := range rows {
		state, _, _ := markedState(parts[0])
		heads[state.name()] = true
	}
	// Where triples have symbols, a table has states. It also has one row for each, and none for its corner.
	for _, parts := range rows {
		if middle := parts[1]; len(middle) != 1 || heads[middle[0].name()] || middle[0].kind == group || isNothing(middle) {
			states++
		}
	}
	name := spell(corner)
	return 2*states <= len(rows) || !isCornerLetter(name) && (len(heads) < len(rows) || r.used[name] || heads[name])
}

// blankFields lists the places between bars or tabs at which nothing stands.
func blankFields(line []term) []int {
	var places []int
	for i, field := range cut(line, func(t term) bool { return t.kind == tab || t.is("|") }) {
		if len(field) == 0 {
			places = append(places, i)
		}
	}
	return places
}

// triple reads the parts of (p, a, q).
func (r *reader) triple(parts [][]term, where term) error {
	if len(parts) != 3 || slices.ContainsFunc(parts, isEmpty) {
		return scan.Fail(NotAMove, where.pos)
	}
	from, rest, err := markedState(parts[0])
	if err != nil || len(rest) > 0 {
		return scan.Fail(NotAMove, where.pos)
	}
	return r.addMove(from, parts[1], parts[2])
}
