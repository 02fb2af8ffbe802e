package answer

import (
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/internal/bitset"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// ParsingTable reads an LL(1) table: entries such as M[S, a] = 1, or a grid under a line of lookaheads.
// A cell holds rules, their numbers or their right sides.
func (r *Reader) ParsingTable(source command.Source) []Sheet {
	lines := r.lines(source)
	var sheets []Sheet
	for _, sidesFirst := range []bool{false, true} {
		found := false
		for k, cut := range []cutter{r.framed(lines...), r.spaced(2), r.spaced(1)} {
			if g, ok := r.findGrid(lines, cut); ok {
				g.isFramed, g.sidesFirst, found = k == 0, sidesFirst, true
				sheets = append(sheets, g.read(lines))
			}
		}
		if !found {
			sheets = append(sheets, r.labelled(lines, LL1, sidesFirst))
		}
	}
	return sheets
}

// A grid is a table with a column for each lookahead.
type grid struct {
	*Reader
	cut cutter
	// top is the index of the line of lookaheads, and heads are its cells.
	top        int
	heads      []scan.Text
	lookaheads []int
	// isFramed says that empty cells are written too.
	isFramed, sidesFirst bool
}

func (r *Reader) findGrid(lines []scan.Text, cut cutter) (*grid, bool) {
	for top, line := range lines {
		if len(line) > maxLine || r.ctx.Err() != nil {
			break
		}
		g := &grid{Reader: r, cut: cut, top: top}
		if g.readHeads(cut(line)) {
			return g, true
		}
	}
	return nil, false
}

// readHeads reads the lookaheads. The corner may hold anything but an entry.
func (g *grid) readHeads(cells []scan.Text) bool {
	for k, cell := range cells {
		cell = trim(cell)
		j, err := g.lookahead(cell, Follow)
		switch {
		case err == nil && len(cell) > 0 && !slices.Contains(g.lookaheads, j):
			g.heads, g.lookaheads = append(g.heads, cell), append(g.lookaheads, j)
		case len(cell) == 0 && (k == len(cells)-1 || g.heads == nil):
		case k > 0 || strings.ContainsAny(cell.String(), "[(=,") && !strings.Contains(cell.String(), "LL"):
			return false
		}
	}
	return len(g.heads) > 1 || len(g.heads) == 1 && len(cells) <= 2 && len(g.g.Terminals()) <= 1
}

func (g *grid) read(lines []scan.Text) Sheet {
	var rows Sheet
	others := slices.Clone(lines[:g.top])
	var above scan.Text
	for _, line := range lines[g.top+1:] {
		cells := g.cut(line)
		if len(cells) == 0 || len(line) > maxLine || g.ctx.Err() != nil {
			others = append(others, line)
			continue
		}
		label := trim(cells[0])
		if len(label) == 0 && len(cells) > 1 && above != nil {
			label = above // a cell with several rules may take several lines
		}
		a, isRow := g.nonterminal(strings.TrimSuffix(label.String(), ":"))
		_, notLookahead := g.lookahead(label, Follow)
		switch {
		case isRow:
			g.row(&rows, a, label, cells[1:], len(trim(cells[0])) == 0)
			above = label
		case notLookahead == nil && len(label) > 0: // some courses add rows for the terminals, which only pop
		case !markdownRuler.MatchString(line.String()):
			others = append(others, line)
		}
	}
	sheet := g.labelled(others, LL1, g.sidesFirst)
	sheet.Entries, sheet.Mistakes = append(sheet.Entries, rows.Entries...), append(sheet.Mistakes, rows.Mistakes...)
	return sheet
}

func (g *grid) row(sheet *Sheet, a grammar.Symbol, label scan.Text, cells []scan.Text, goesOn bool) {
	columns, ok := g.columns(label, cells)
	if !ok {
		sheet.Mistakes = append(sheet.Mistakes, mistake(label, render.T(
			"The cells of this row do not match the {0} {0|column|columns} of the table. Part them with `|`, or write `-` in an empty one.", len(g.heads))))
		return
	}
	for k, j := range columns {
		if g.isUnfilled(cells[k]) {
			continue
		}
		e := Entry{Key: Key{Of: LL1, I: a.Index(), J: j}, At: start(cells[k])}
		e.Set, e.Mistake = g.ruleSet(cells[k], e.Key, g.sidesFirst)
		if goesOn && e.Set != nil {
			if i := slices.IndexFunc(sheet.Entries, func(earlier Entry) bool { return earlier.Key == e.Key && earlier.Set != nil }); i >= 0 {
				sheet.Entries[i].Set.Union(e.Set)
				continue
			}
		}
		sheet.Entries = append(sheet.Entries, e)
	}
}

// columns gives each cell its lookahead: by count, or in a row with gaps by the head that it stands under.
func (g *grid) columns(label scan.Text, cells []scan.Text) ([]int, bool) {
	for len(cells) > len(g.heads) && len(trim(cells[len(cells)-1])) == 0 {
		cells = cells[:len(cells)-1]
	}
	switch {
	case len(cells) > len(g.heads) || len(label) == 0:
		return nil, false
	case len(cells) == len(g.heads) || g.isFramed:
		return g.lookaheads[:len(cells)], true
	}
	var columns []int
	for _, cell := range cells {
		nearest := 0
		for k, head := range g.heads {
			if distance(cell, head) < distance(cell, g.heads[nearest]) {
				nearest = k
			}
		}
		if slices.Contains(columns, g.lookaheads[nearest]) {
			return nil, false
		}
		columns = append(columns, g.lookaheads[nearest])
	}
	return columns, true
}

// distance counts the columns between two texts on different lines. It is 0 if one stands under the other.
func distance(a, b scan.Text) int {
	return max(0, a[0].Pos.Column-b[len(b)-1].Pos.Column, b[0].Pos.Column-a[len(a)-1].Pos.Column)
}

// ruleSet reads the rules in one cell of an LL(1) table.
func (r *Reader) ruleSet(t scan.Text, key Key, sidesFirst bool) (bitset.Set, *Mistake) {
	set := r.Empty(LL1)
	one := func(t scan.Text) bool {
		t = trim(t)
		rule, ok := r.numberedRule(t)
		if side, isSide := r.ruleOf(grammar.Symbol(key.I), t); isSide && (sidesFirst || !ok) {
			rule, ok = side, true
		}
		if ok {
			set.Add(rule)
		}
		return ok
	}
	if one(t) || one(r.withoutStop(t)) || r.isEmptySign(r.withoutStop(t).String(), LL1) || trim(t).String() == "." {
		return set, nil
	}
	if t = r.withoutStop(t); t.At(0) == '{' && t.At(len(t)-1) == '}' {
		t = t[1 : len(t)-1]
	}
	for _, signs := range []string{",;/|", ",", ";", "/", "|", " ,"} {
		clear(set)
		parts := slices.DeleteFunc(r.splitAt(t, signs), func(part scan.Text) bool { return len(trim(part)) == 0 })
		if !slices.ContainsFunc(parts, func(part scan.Text) bool { return !one(part) }) {
			return set, nil
		}
	}
	return nil, mistake(t, render.T("{0} is not a rule of the grammar. Write a rule or its number, and part several with commas.", view.Code(t.String())))
}
