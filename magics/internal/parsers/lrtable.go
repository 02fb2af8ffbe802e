package parsers

import (
	"slices"
	"strconv"

	"gramatika/core/lr"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// maxEntries is the most entries of a table in JSON. LR(1) for a programming language has some 200,000.
const maxEntries = 1_000_000

// An entry is one action of a state, with all the lookaheads that it stands under.
type entry struct {
	lr.Action
	on []int
	// contested says that each of those cells holds another action too.
	contested bool
}

// entries gathers a row of ACTION by action.
func (p lrPage) entries(q int) []entry {
	var entries []entry
	for t := range p.end() + 1 {
		cell := p.parser.Actions(q, t)
		for _, action := range cell {
			k := -1
			if action.Op == lr.Reduce {
				k = slices.IndexFunc(entries, func(e entry) bool { return e.Action == action && e.contested == (len(cell) > 1) })
			}
			if k < 0 {
				k, entries = len(entries), append(entries, entry{Action: action, contested: len(cell) > 1})
			}
			entries[k].on = append(entries[k].on, t)
		}
	}
	return entries
}

// gotos lists a row of GOTO.
func (p lrPage) gotos(q int) []lr.Edge {
	return slices.DeleteFunc(slices.Clone(p.parser.States[q].Edges), func(e lr.Edge) bool { return e.Symbol.IsTerminal() })
}

// abbreviate writes an action as s5, r2 or acc.
func abbreviate(a lr.Action, number func(rule int) string) string {
	switch a.Op {
	case lr.Shift:
		return "s" + strconv.Itoa(a.Target)
	case lr.Reduce:
		return "r" + number(a.Target)
	}
	return "acc"
}

func (p lrPage) short(a lr.Action) render.Text { return render.Cat(abbreviate(a, p.view.Number)) }

func (p lrPage) inWords(a lr.Action) render.Text {
	switch a.Op {
	case lr.Shift:
		return render.T("shift and go to state {0}", a.Target)
	case lr.Reduce:
		return render.T("reduce by {0}", p.view.NumberedRule(a.Target))
	case lr.Accept:
		return render.T("accept")
	}
	return render.T("error")
}

func (p lrPage) showTable() {
	const mostOpen = 60
	d := p.grid
	if p.Flag("--instructions") {
		d = p.allInstructions
	}
	if len(p.parser.States) > mostOpen {
		p.Add(render.Fold{Title: render.T("The table"), Body: d()})
	} else {
		p.Add(d()...)
	}
}

func (p lrPage) grid() render.Document {
	legend := render.P(render.T("sN: shift and go to state N; rN: reduce by rule N; acc: accept.").With(render.Muted))
	nonterminals := len(p.g.Nonterminals())
	if len(p.parser.States)*(p.end()+1+nonterminals) > maxGrid {
		return render.Document{tooWide(), p.listedRows(), legend}
	}
	table := render.Table{Centred: true, Head: [][]render.Cell{
		{{}, {Text: render.Cat("ACTION"), Span: p.end() + 1}, {Text: render.Cat("GOTO"), Span: nonterminals}},
		slices.Concat(render.Row(render.T("State")), p.lookaheadHeads(), render.Row(view.Each(p.g.Nonterminals(), view.Nonterminal)...)),
	}}
	for q := range p.parser.States {
		row := []render.Cell{{Text: render.Cat(q), Header: true}}
		for t := range p.end() + 1 {
			actions := p.parser.Actions(q, t)
			cell := entriesCell(view.Each(actions, p.short), " / ")
			cell.Hover = render.Join("\n", view.Each(actions, p.inWords))
			row = append(row, cell)
		}
		gotos := make([]render.Cell, nonterminals)
		for _, e := range p.gotos(q) {
			gotos[e.Symbol].Text = render.Cat(e.To)
		}
		table.Rows = append(table.Rows, append(row, gotos...))
	}
	return render.Document{table, legend}
}

func (p lrPage) listedRows() render.Table {
	table := render.Table{
		Head: [][]render.Cell{render.Row(render.T("State"), render.Cat("ACTION"), render.Cat("GOTO"))},
		Rows: make([][]render.Cell, len(p.parser.States)),
	}
	for q := range min(len(table.Rows), render.MaxRows) {
		actions := view.Each(p.entries(q), func(e entry) render.Text {
			text := render.Cat(p.anyOf(e.on), ":\u00a0", p.short(e.Action))
			if e.contested {
				return render.T("{0} (a conflict)", text).With(render.Marked)
			}
			return text
		})
		gotos := view.Each(p.gotos(q), func(e lr.Edge) render.Text { return render.Cat(p.view.Symbol(e.Symbol), ":\u00a0", e.To) })
		table.Rows[q] = []render.Cell{{Text: render.Cat(q), Header: true}, {Text: inLines(actions)}, {Text: inLines(gotos)}}
	}
	return table
}

// inLines sets the entries of a listed row, a few to a line, since plain text pads every row to the widest.
func inLines(entries []render.Text) render.Text {
	const perLine, most = 6, 300
	var lines []render.Text
	for line := range slices.Chunk(entries[:min(len(entries), most)], perLine) {
		lines = append(lines, render.Join(";  ", line))
	}
	if len(entries) > most {
		lines = append(lines, render.T("and {0} more", len(entries)-most))
	}
	return render.Join("\n", lines)
}

func (p lrPage) allInstructions() render.Document {
	var all []render.Text
	for q := range p.parser.States {
		instructions := p.instructions(q)
		if q > 0 && len(all)+len(instructions) > render.MaxRows {
			note := render.T("The instructions stop before state {0} of {1}. `%lr --state N` shows any state in full.", q, len(p.parser.States))
			return render.Document{render.List{Items: all}, render.Paragraph{Text: note, Tone: render.Note}}
		}
		all = append(all, instructions...)
	}
	return render.Document{render.List{Items: all}, render.P(render.T("Anything else is an error."))}
}

// instructions words a row of the table. What is "on top" is all that the state's items know of the stack.
func (p lrPage) instructions(q int) []render.Text {
	kernel, _ := split(p.parser.Items(q))
	longest := slices.MaxFunc(kernel, func(a, b lr.Item) int { return a.Dot - b.Dot })
	top := render.T("nothing")
	if q > 0 {
		top = p.view.Form(p.parser.RHS(longest.Rule)[:longest.Dot])
	}
	var lines []render.Text
	for _, e := range p.entries(q) {
		action := p.inWords(e.Action)
		if e.contested {
			action = render.T("{0} (a conflict)", action).With(render.Marked)
		}
		lines = append(lines, render.T("In state {0}, with {1} on top and {2} next, {3}.", q, top, p.anyOf(e.on), action))
	}
	for _, e := range p.gotos(q) {
		lines = append(lines, render.T("Back in state {0} after a reduction to {1}, go to state {2}.", q, p.view.Symbol(e.Symbol), e.To))
	}
	return lines
}

func (p lrPage) anyOf(lookaheads []int) render.Text {
	const most = 200
	some := func(n int) render.Text { return render.Join(", ", view.Each(lookaheads[:n], p.lookaheadInWords)) }
	switch last := len(lookaheads) - 1; {
	case last == 0:
		return some(1)
	case last == p.end():
		return render.T("anything")
	case last >= most:
		return render.T("{0}, … ({1} more)", some(most), len(lookaheads)-most)
	default:
		return render.T("{0} or {1}", some(last), p.lookaheadInWords(lookaheads[last]))
	}
}

func actionsJSON(actions []lr.Action) []string {
	names := make([]string, len(actions))
	for k, a := range actions {
		names[k] = abbreviate(a, func(rule int) string { return strconv.Itoa(rule + 1) })
	}
	return names
}

// rowJSON spells a state's rows of ACTION and GOTO.
func (p lrPage) rowJSON(q int) (actions, gotos view.Object) {
	for t := range p.end() + 1 {
		if cell := p.parser.Actions(q, t); cell != nil {
			actions.Add(p.lookaheadName(t), actionsJSON(cell))
		}
	}
	for _, e := range p.gotos(q) {
		gotos.Add(p.g.Name(e.Symbol), e.To)
	}
	return actions, gotos
}

func (p lrPage) describeTable() {
	actions, gotos := make([]view.Object, len(p.parser.States)), make([]view.Object, len(p.parser.States))
	for q, entries := 0, 0; q < len(actions) && p.Ctx.Err() == nil; q++ {
		actions[q], gotos[q] = p.rowJSON(q)
		if entries += len(actions[q]) + len(gotos[q]); entries > maxEntries {
			p.Note(render.T("The table has more than {0} entries, so JSON leaves it out. `%lr --state N` shows any state in full.", maxEntries))
			return
		}
	}
	p.Set("action", actions)
	p.Set("goto", gotos)
}

func (p lrPage) stateJSON(q int) view.Object {
	var state view.Object
	actions, gotos := p.rowJSON(q)
	state.Add("items", p.itemsJSON(p.parser.Items(q)))
	state.Add("action", actions)
	state.Add("goto", gotos)
	return state
}

// itemsJSON gives the added rule the number 0.
func (p lrPage) itemsJSON(items []lr.Item) []view.Object {
	list := make([]view.Object, len(items))
	for k, it := range items {
		list[k].Add("rule", it.Rule+1)
		list[k].Add("dot", it.Dot)
		if it.Lookaheads != nil {
			list[k].Add("lookaheads", p.view.SetJSON(it.Lookaheads))
		}
	}
	return list
}
