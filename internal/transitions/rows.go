package transitions

import "slices"

// expand writes out the lines that open with a state and then look like a declaration.
// Left alone, "q0: a → q1" would declare the start, and "F = {p} A B" the accepting states.
func expand(lines [][]term) [][]term {
	var out [][]term
	for _, line := range lines {
		if moves := groupedMoves(trimEnd(without(line, term.isBlank))); moves != nil {
			out = append(out, moves...)
		} else {
			out = append(out, withoutSubset(line))
		}
	}
	return out
}

func isArrow(t term) bool { return t.kind == arrow }

// groupedMoves reads "p: a → q, b → r" as "p a → q" and "p b → r". It returns nil for any other line.
func groupedMoves(line []term) [][]term {
	if len(line) == 0 {
		return nil
	}
	state, rest, err := markedState(line)
	if err != nil || !get(rest, 0).is(":") || roleOf(state.text) == delta && state.text != "d" {
		return nil
	}
	head, pieces := line[:len(line)-len(rest)], cut(rest[1:], isArrow)
	signs := without(rest, func(t term) bool { return !isArrow(t) })
	var moves [][]term
	on := pieces[0]
	for i, sign := range signs {
		to, next := pieces[i+1], []term(nil)
		if i < len(signs)-1 {
			to, next = targetsAndSymbols(to)
		}
		if len(on) == 0 || len(to) == 0 || len(cells(on)) > 1 {
			return nil
		}
		moves, on = append(moves, slices.Concat(head, on, []term{sign}, to)), next
	}
	return moves
}

// targetsAndSymbols parts what stands between two arrows. In "q, a, b" the a could be either, so that gives nothing.
func targetsAndSymbols(terms []term) (to, on []term) {
	if i := slices.IndexFunc(terms, func(t term) bool { return t.is(";|") }); i >= 0 {
		return terms[:i], terms[i+1:]
	}
	if len(terms) == 0 {
		return nil, nil
	}
	_, on, err := markedState(terms)
	to = terms[:len(terms)-len(on)]
	if isComma(get(on, 0)) {
		on = on[1:]
	}
	if err != nil || len(on) != 1 {
		return nil, nil
	}
	return to, on
}

// withoutSubset reads the row "A = {p, q}  B  C" of a subset construction as "A  B  C".
func withoutSubset(line []term) []term {
	at := slices.IndexFunc(line, term.isName)
	if at < 0 || !get(line, at+1).is("=") || !get(line, at+2).isGroup("{") {
		return line
	}
	cells := line[at+3:]
	if !slices.ContainsFunc(cells, term.isName) || slices.ContainsFunc(cells, func(t term) bool { return !t.isName() && !t.isBlank() && !t.is("|-") }) {
		return line
	}
	return slices.Concat(line[:at+1], cells)
}
