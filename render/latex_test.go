package render

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestWrapKeepsTheTextAndTheWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	join := func(rows []line) (text string) {
		for _, row := range rows {
			for _, s := range row {
				text += s.text
			}
		}
		return text
	}
	for range 200 {
		var parts []any
		for range random.IntN(30) {
			style := []Style{0, Terminal, Sub, Unbroken}[random.IntN(4)]
			parts = append(parts, Styled(style, strings.Repeat([]string{"a", "Ж ", " ", "→"}[random.IntN(4)], random.IntN(20))))
		}
		rows, most := lines(Cat(parts...), "en"), 20+random.IntN(200)
		wrapped := wrap(rows, most)
		if w, _ := measure(wrapped); w > most || join(wrapped) != join(rows) {
			t.Fatalf("within %d, %v became %v", most, rows, wrapped)
		}
	}
}

func TestWrapCutsALongRuleBetweenItsSymbols(t *testing.T) {
	rule := lines(Cat("list → ", Styled(Nonterminal, "statement"), " ", Styled(Nonterminal, "list")).With(Unbroken), "en")
	wrapped := wrap(rule, rule[0].width()-1)
	if len(wrapped) != 2 || wrapped[1][0].text != "list" {
		t.Errorf("the rule became %v", wrapped)
	}
}

func TestLaTeXOfSmallBlocks(t *testing.T) {
	triangle := Table{Centred: true, Rows: [][]Cell{Row(Cat("A")), Row(Cat("[B"), Cat("C\nD"))}}
	for _, c := range []struct {
		block Block
		want  string
	}{
		{P(Cat(Styled(Nonterminal, "A"), Styled(Sub, "1")).With(Bold)), `\textbf{\textit{A}\textsubscript{1}}`},
		{P(Cat(strings.Repeat("a", 100))), "a\\allowbreak\na"},
		{Source{"  a\\"}, `\texttt{~~a\textbackslash{}}`},
		{triangle, "\\cline{1-1}\nA & \\multicolumn{1}{c}{} \\\\\\hline\n{[}B & \\begin{tabular}[t]{@{}c@{}}C\\\\D\\end{tabular} \\\\\\hline"},
	} {
		if got := prepared(t, c.block).LaTeX(); !strings.Contains(got, c.want) {
			t.Errorf("want %s in\n%s", c.want, got)
		}
	}
	if got := prepared(t, Table{}, Rules{}, List{}, P(Text{})).LaTeX(); got != "" {
		t.Errorf("empty blocks give %s", got)
	}
}

func TestALargeTableIsCutWithoutLoss(t *testing.T) {
	const size = 60
	var table Table
	for i := range size {
		var row []Cell
		for k := range size {
			row = append(row, Cell{Text: Cat(fmt.Sprintf("(%d;%d)", i, k))})
		}
		table.Rows = append(table.Rows, row)
	}
	table.Head, table.Rows = table.Rows[:1], table.Rows[1:]
	pieces := strings.Split(prepared(t, table).LaTeX(), `\begin{tabular}`)[1:]
	if len(pieces) < 8 {
		t.Fatalf("%d pieces", len(pieces))
	}
	for i := 1; i < size; i++ {
		for k := 1; k < size; k++ {
			found := 0
			for _, piece := range pieces {
				has := func(i, k int) bool { return strings.Contains(piece, fmt.Sprintf("(%d;%d)", i, k)) }
				if has(i, k) && has(0, k) && has(i, 0) {
					found++
				}
			}
			if found != 1 {
				t.Fatalf("cell %d, %d stands %d times with its headers", i, k, found)
			}
		}
	}
}
