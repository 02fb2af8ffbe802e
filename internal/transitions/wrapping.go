package transitions

import (
	"slices"

	"gramatika/internal/scan"
)

// unwrap removes what other programs put around a table: Markdown's fences, and a spreadsheet's
// line "sep=;" and its quotes around every cell.
func unwrap(lines [][]term) [][]term {
	lines = slices.DeleteFunc(lines, func(line []term) bool {
		return len(line) == 0 || line[0].is("`") && get(line, 2).is("`") || len(line) == 3 && line[0].text == "sep" && line[1].is("=")
	})
	isDelimiter := func(t term) bool { return t.kind == tab || t.is(",;") }
	for _, line := range lines {
		if slices.ContainsFunc(line, func(t term) bool { return t.kind != quoted && !isDelimiter(t) }) {
			return lines
		}
	}
	for i, line := range lines {
		lines[i] = nil
		for _, t := range line {
			if isDelimiter(t) {
				lines[i] = append(lines[i], term{kind: tab, pos: t.pos})
			} else if t.text != "" {
				lines[i] = append(lines[i], unquote(t)...)
			}
		}
	}
	return lines
}

// unquote reads again a cell that a spreadsheet has put in quotes.
func unquote(t term) []term {
	lines, err := new(reader).lex(scan.Read(t.text))
	if err != nil || len(lines) != 1 || len(lines[0]) == 0 {
		return []term{t}
	}
	var place func(terms []term)
	place = func(terms []term) {
		for i := range terms {
			terms[i].pos = t.pos
			place(terms[i].inner)
		}
	}
	place(lines[0])
	return lines[0]
}

// isProse reports whether a line may be a title: it begins with a word, has a long one, and holds no arrow.
func isProse(line []term) bool {
	return get(line, 0).kind == word && !slices.ContainsFunc(line, func(t term) bool { return t.kind == arrow }) &&
		slices.ContainsFunc(line, func(t term) bool { return t.kind == word && isLong(t.text) })
}

// quote gives a line back as text.
func quote(line []term) string {
	text := ""
	for _, t := range line[:min(len(line), 40)] {
		if t.apart && text != "" {
			text += " "
		}
		text += t.name()
	}
	return text
}
