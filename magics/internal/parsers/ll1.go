package parsers

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/ll"
	"gramatika/core/sets"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var ll1Command = &command.Command{
	Name: "ll1", Area: command.Parsers, Args: "[W]", Traits: command.Uses | command.Word,
	Summary: render.T("Build the LL(1) table, or parse a word with it."),
	Help:    render.T("The table comes from the SELECT sets, and each conflict is explained. With a word it shows the stack, the input and the action at each step, then the left parse and the tree. At a conflict the parser takes the first rule; if that misses a word of the language, the run follows the word's tree instead. `%set end=$` adds an end marker."),
	Example: "E -> TX\nX -> +TX | ε\nT -> (E) | a\n%ll1\n%ll1 (a+a)",
	Run:     runLL1,
}

type llPage struct {
	page
	table *ll.Table
}

func runLL1(c *command.Call) error {
	base, err := newPage(c)
	if err != nil {
		return err
	}
	p := llPage{page: base}
	p.table, _ = command.Derived(c, p.g, func() (*ll.Table, error) { return ll.NewTable(p.g), nil })
	c.Set("ll1", p.table.Deterministic())
	if c.HasWord() {
		return p.parse()
	}
	conflicts, more := p.table.Conflicts(maxExplained)
	if c.WantsJSON() {
		p.describe(conflicts, more)
	}
	if c.Unseen() {
		return nil
	}
	if conflicts == nil {
		c.Verdict(true, render.T("The grammar is LL(1): no cell of its table holds two rules."))
	} else {
		c.Verdict(false, render.T("The grammar is not LL(1): its table has a conflict in {0} {0|cell|cells}.", p.contestedCells()))
	}
	if conflicts != nil && (sets.Generating(p.g).Others() != nil || sets.Reachable(p.g).Others() != nil) {
		c.Note(render.T("The rules of useless symbols count here, and may cause conflicts. `%remove-useless` takes them out."))
	}
	c.Add(p.grid()...)
	if conflicts != nil {
		p.fold(render.T("The conflicts"), true, func() render.Document { return p.explain(conflicts, more) })
	}
	c.Working(render.T("The SELECT sets"), p.selectSets)
	return nil
}

func (p llPage) contestedCells() int {
	n := 0
	for a := range p.g.Nonterminals() {
		_, contested := p.table.Row(grammar.Symbol(a))
		n += contested.Len()
	}
	return n
}

func (p llPage) describe(conflicts []ll.Conflict, more bool) {
	table := view.Object{}
	for a, name := range p.g.Nonterminals() {
		row := view.Object{}
		filled, _ := p.table.Row(grammar.Symbol(a))
		for t := range filled.All {
			row.Add(p.lookaheadName(t), view.RuleNumbers(p.table.Cell(grammar.Symbol(a), t)))
		}
		table.Add(name, row)
	}
	p.Set("table", table)
	list := make([]view.Object, len(conflicts))
	for k, c := range conflicts {
		list[k].Add("kind", conflictKind(c).Plain("en"))
		list[k].Add("nonterminal", p.g.Name(p.g.Rules()[c.Rules[0]].LHS))
		list[k].Add("rules", view.RuleNumbers(c.Rules[:]))
		list[k].Add("lookaheads", p.view.SetJSON(c.Lookaheads))
	}
	p.Set("conflicts", list)
	p.Set("more_conflicts", more)
}

func conflictKind(c ll.Conflict) render.Text {
	if c.Kind == ll.FirstFollow {
		return render.T("FIRST/FOLLOW")
	}
	return render.T("FIRST/FIRST")
}

// grid sets the table. Its cells hold whole rules if there is room, and otherwise their numbers.
func (p llPage) grid() render.Document {
	const mostWithRules = 8
	if len(p.g.Nonterminals())*(p.end()+1) > maxGrid {
		return p.listedRows()
	}
	withRules := p.end() < mostWithRules && !slices.ContainsFunc(p.g.Rules(), func(r grammar.Rule) bool { return len(r.RHS) > 6 })
	table := render.Table{Head: [][]render.Cell{append([]render.Cell{{}}, p.lookaheadHeads()...)}, Centred: !withRules}
	for a := range grammar.Symbol(len(p.g.Nonterminals())) {
		row := []render.Cell{{Text: p.view.Symbol(a), Header: true}}
		for t := range p.end() + 1 {
			if rules := p.table.Cell(a, t); withRules {
				row = append(row, entriesCell(view.Each(rules, p.view.NumberedRule), "\n"))
			} else {
				row = append(row, p.numbersCell(rules))
			}
		}
		table.Rows = append(table.Rows, row)
	}
	if !withRules && p.Brief() {
		return render.Document{table, p.view.Numbered()}
	}
	return render.Document{table}
}

func (p llPage) numbersCell(rules []int) render.Cell {
	cell := entriesCell(view.Each(rules, func(i int) render.Text { return render.Cat(p.view.Number(i)) }), " / ")
	cell.Hover = render.Join("\n", view.Each(rules, p.view.Rule))
	return cell
}

func (p llPage) listedRows() render.Document {
	table := render.Table{Rows: make([][]render.Cell, len(p.g.Nonterminals()))}
	for a := range grammar.Symbol(min(len(table.Rows), render.MaxRows)) {
		var entries []render.Text
		_, contested := p.table.Row(a)
		for _, i := range p.g.RulesOf(a) {
			entries = append(entries, render.Cat(p.view.Number(i), ": ", p.view.Lookaheads(p.table.Select[i])))
		}
		table.Rows[a] = []render.Cell{{Text: p.view.Symbol(a), Header: true}, {Text: render.Join("\n", entries)}}
		if !contested.Empty() {
			table.Rows[a] = append(table.Rows[a], render.Cell{Text: render.T("conflict on {0}", p.view.Lookaheads(contested)), Tone: render.Bad})
		}
	}
	return render.Document{tooWide(), table}
}

func tooWide() render.Block {
	return render.Paragraph{Text: render.T("The table is too large for a grid, so each row lists its entries."), Tone: render.Note}
}

func (p llPage) selectSets() render.Document {
	rows := make([]render.RuleRow, len(p.g.Rules()))
	for i := range min(len(rows), render.MaxRows) {
		rows[i] = render.RuleRow{
			Number: p.view.Number(i) + ".", Left: view.SelectOf(p.view.Rule(i)), Sign: "=", Right: p.view.Lookaheads(p.table.Select[i]),
		}
	}
	return render.Document{render.Rules{Rows: rows}}
}

func (p llPage) explain(conflicts []ll.Conflict, more bool) render.Document {
	var d render.Document
	for _, c := range conflicts {
		head := p.view.Symbol(p.g.Rules()[c.Rules[0]].LHS)
		title := render.T("{0} conflict in row {1} on {2}.", conflictKind(c), head, p.view.Lookaheads(c.Lookaheads)).With(render.Bold)
		d = append(d, render.P(render.Cat(title, "\n", p.reason(c, head), "\n", p.hint(c, head))))
	}
	if more {
		d = append(d, render.Paragraph{Text: render.T("Only the first {0} pairs of rules are explained.", maxExplained), Tone: render.Note})
	}
	return d
}

func (p llPage) reason(c ll.Conflict, head render.Text) render.Text {
	first, second := p.view.NumberedRule(c.Rules[0]), p.view.NumberedRule(c.Rules[1])
	shared := view.Some(view.Each(slices.Collect(c.Lookaheads.All), p.lookaheadInWords))
	switch c.Kind {
	case ll.FirstFirst:
		return render.T("The right sides of {0} and {1} can both begin with {2}.", first, second, shared)
	case ll.FirstFollow:
		return render.T("The right side of {0} can begin with {2}. That of {1} can vanish, and {3} can be followed by {2}.", first, second, shared, head)
	}
	return render.T("The right sides of {0} and {1} can both vanish, and {3} can be followed by {2}.", first, second, shared, head)
}

func (p llPage) hint(c ll.Conflict, head render.Text) render.Text {
	switch {
	case c.Recursion != nil:
		return render.T("{0} is left-recursive, by {1}. Try `%remove-left-recursion`.", head, view.Some(view.Each(c.Recursion, p.view.Rule)))
	case len(c.Prefix) > 0:
		return render.T("The two rules have the common prefix {0}. Try `%left-factor`.", p.view.Form(c.Prefix))
	case c.Kind == ll.FirstFirst:
		return render.T("A common prefix is hidden in their first nonterminals. Put the rules for those in their place, then try `%left-factor`.")
	case c.Kind == ll.FirstFollow:
		return render.T("The parser cannot tell whether the next symbol belongs to {0} or comes after it. `%ambiguous` tells whether a word has two trees.", head)
	}
	return render.T("Let only one rule for {0} derive the empty word.", head)
}
