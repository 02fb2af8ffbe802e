package notation

import "slices"

// weakArrows also serve as terminals and in declarations, so one is an arrow only in a text with no strong one.
// ® and à are what the arrows of the Symbol and Wingdings fonts become in plain text.
var weakArrows = []string{"==>", "=>", "⇒", ":=", ":-", "®", "à", ":", "="}

// chooseArrow returns the weak arrow that most lines use, if there is no strong one.
func chooseArrow(atoms []atom) string {
	if slices.ContainsFunc(atoms, isArrow) {
		return ""
	}
	votes := map[string]int{}
	for _, line := range cut(atoms, isNewline) {
		line = line[labelEnd(line):]
		for i := range line {
			spelling := weakArrowAt(line, i)
			if spelling == "" {
				continue
			}
			switch value := get(line, i+1); {
			case spelling == "=" && value.is("(") && looksLikeTuple(line[i+1:]):
				votes["="] -= len(atoms)
			case spelling == "=" && value.is("{∅"):
				continue
			case spelling != ":" || !rulesLabels[labelKey(line[:i])] || value.kind != newline:
				votes[spelling]++
			}
			break
		}
	}
	best := ""
	for _, spelling := range weakArrows {
		if votes[spelling] > votes[best] {
			best = spelling
		}
	}
	return best
}

func weakArrowAt(atoms []atom, i int) string {
	for _, spelling := range weakArrows {
		if signsAt(atoms, i, spelling) && (spelling != ":-" || get(atoms, i+2).space > 0) ||
			spelling == "à" && atoms[i].text == spelling && atoms[i].kind == letter && atoms[i].space > 0 && get(atoms, i+1).space > 0 {
			return spelling
		}
	}
	return ""
}

// markArrows turns every occurrence of the weak arrow into one atom.
func markArrows(atoms []atom, spelling string) []atom {
	if spelling == "" {
		return atoms
	}
	var out []atom
	for i := 0; i < len(atoms); i++ {
		a := atoms[i]
		numbered := spelling == ":" && get(atoms, i-1).isDigit() && get(atoms, i-2).kind == newline
		if weakArrowAt(atoms, i) == spelling && !numbered {
			a.kind, a.text = arrow, spelling
			i += len([]rune(spelling)) - 1
		}
		out = append(out, a)
	}
	return out
}

func isWeak(a atom) bool { return slices.Contains(weakArrows, a.text) }

// looksLikeTuple reports whether a line's rest is (…, …, …, …) with nothing of an EBNF group.
func looksLikeTuple(atoms []atom) bool {
	commas := 0
	for _, a := range atoms {
		if a.is(",") {
			commas++
		}
	}
	return commas >= 3 && (get(atoms, 1).is("{") ||
		!last(atoms).is(";") && !slices.ContainsFunc(atoms, func(a atom) bool { return a.kind == quoted || a.kind == bar }))
}
