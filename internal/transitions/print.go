package transitions

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// alone returns the one term that a name is read as, if it is read as itself.
func alone(name string) (term, bool) {
	lines, err := new(reader).lex(scan.Read(name))
	if err != nil || len(lines) != 1 || len(lines[0]) != 1 || lines[0][0].name() != name {
		return term{}, false
	}
	return lines[0][0], true
}

// StateTexts spells the names of the states, in quotes where they would otherwise be read as something else.
func StateTexts(a *automaton.Automaton) []string {
	setsAreNames := a.IsDeterministic() && FitsTable(a) // no cell of such a table is a set of states
	texts := slices.Clone(a.States())
	for q, name := range texts {
		t, ok := alone(name)
		if !ok || !t.isName() || (t.isGroup("{") || scan.IsEmptySet(name)) && !setsAreNames || isCaption([]term{t}) ||
			isLong(name) && roleOf(name) != noRole || name == "none" || strings.ContainsAny(name, `#/\$`) {
			texts[q] = notation.Quote(name)
		}
	}
	return texts
}

// SymbolText spells the name of a symbol in the same way. Epsilon is the course's spelling of the empty word.
func SymbolText(name, epsilon string) string {
	if t, ok := alone(name); !ok || t.kind != word || utf8.RuneCountInString(name) > 1 || name == "δ" || name == "∅" || scan.IsEpsilon(name, epsilon) {
		return notation.Quote(name)
	}
	return name
}

// Format writes an automaton as text that Read gives back unchanged: a table,
// or a list of moves where a table would be wide and mostly empty.
func Format(a *automaton.Automaton, epsilon string) string {
	names := StateTexts(a)
	var heads []string
	for _, name := range a.Alphabet() {
		heads = append(heads, SymbolText(name, epsilon))
	}
	if a.HasEpsilon() {
		heads = append(heads, cmp.Or(epsilon, "ε"))
	}
	if !FitsTable(a) {
		return list(a, names, heads)
	}
	columns := Columns(a)
	rows := [][]string{append([]string{"", "δ"}, heads...)}
	for q, name := range names {
		row := []string{Marks(a, q), name}
		for _, on := range columns {
			row = append(row, cell(names, a.MovesOn(q, on)))
		}
		rows = append(rows, row)
	}
	return aligned(rows)
}

// maxColumns is the widest table that is worth reading.
const maxColumns = 24

// FitsTable reports whether a table suits the automaton: it has a column, and not too many.
func FitsTable(a *automaton.Automaton) bool {
	return len(a.Alphabet()) <= maxColumns && (len(a.Alphabet()) > 0 || a.HasEpsilon())
}

// Columns lists the symbols of a table, with ε last if a move reads it.
func Columns(a *automaton.Automaton) []int {
	columns := make([]int, len(a.Alphabet()))
	for on := range columns {
		columns[on] = on
	}
	if a.HasEpsilon() {
		columns = append(columns, automaton.Epsilon)
	}
	return columns
}

// Marks returns → for a start state and * for an accepting one.
func Marks(a *automaton.Automaton, q int) string {
	text := ""
	if _, start := slices.BinarySearch(a.Starts(), q); start {
		text = "→"
	}
	if a.Accepting(q) {
		text += "*"
	}
	return text
}

func cell(names []string, moves []automaton.Move) string {
	targets := make([]string, len(moves))
	for i, m := range moves {
		targets[i] = names[m.To]
	}
	switch len(moves) {
	case 0:
		return "-"
	case 1:
		return targets[0]
	}
	return "{" + strings.Join(targets, ", ") + "}"
}

func aligned(rows [][]string) string {
	const widest = 40
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], min(widest, utf8.RuneCountInString(text)))
		}
	}
	var b strings.Builder
	for _, row := range rows {
		var line strings.Builder
		for i, text := range row {
			line.WriteString(text + strings.Repeat(" ", max(0, widths[i]-utf8.RuneCountInString(text))+min(i+1, 2)))
		}
		b.WriteString(strings.TrimRight(line.String(), " ") + "\n")
	}
	return b.String()
}

func list(a *automaton.Automaton, names, heads []string) string {
	var b strings.Builder
	set := func(label string, members []int) {
		texts := make([]string, len(members))
		for i, q := range members {
			texts[i] = names[q]
		}
		b.WriteString(label + " = {" + strings.Join(texts, ", ") + "}\n")
	}
	b.WriteString("Q = {" + strings.Join(names, ", ") + "}\nΣ = {" + strings.Join(heads[:len(a.Alphabet())], ", ") + "}\n")
	set("start", a.Starts())
	set("F", a.Finals())
	for q, name := range names {
		for _, m := range a.Moves(q) {
			on := heads[len(heads)-1]
			if m.On != automaton.Epsilon {
				on = heads[m.On]
			}
			b.WriteString("δ(" + name + ", " + on + ") = " + names[m.To] + "\n")
		}
	}
	return b.String()
}
