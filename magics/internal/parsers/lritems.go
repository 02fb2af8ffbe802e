package parsers

import (
	"slices"

	"gramatika/core/lr"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Display limits of item sets. Past them, only the kernels are shown, and then only the first states.
const (
	maxItems     = 3000
	maxItemsHere = 12 // in one box of the automaton
)

func stateName(q int) render.Text { return view.Indexed("I", q) }

func (p lrPage) head(rule int) render.Text {
	if rule == lr.StartRule {
		return p.start
	}
	return p.view.Symbol(p.g.Rules()[rule].LHS)
}

// item sets A → α•β, followed by the lookaheads if it has any.
func (p lrPage) item(it lr.Item) render.Text {
	rhs, parts := p.parser.RHS(it.Rule), []render.Text{render.Cat("•")}
	if it.Dot > 0 {
		parts = slices.Insert(parts, 0, p.view.Form(rhs[:it.Dot]))
	}
	if it.Dot < len(rhs) {
		parts = append(parts, p.view.Form(rhs[it.Dot:]))
	}
	text := view.Arrow(p.head(it.Rule), render.Join(p.view.Gap(), parts), len(rhs))
	if it.Lookaheads != nil {
		text = render.Cat(text, ",\u00a0 ", p.view.Lookaheads(it.Lookaheads))
	}
	return text
}

func (p lrPage) itemLines(items []lr.Item) render.Text {
	lines := view.Each(items[:min(len(items), render.MaxRows)], p.item)
	if len(lines) < len(items) {
		lines = append(lines, render.T("Only the first {0} of {1} rows are shown.", len(lines), len(items)))
	}
	return render.Join("\n", lines)
}

// split parts a state's items into its kernel and what the closure adds.
func split(items []lr.Item) (kernel, closure []lr.Item) {
	n := slices.IndexFunc(items, func(it lr.Item) bool { return !it.Kernel })
	if n < 0 {
		return items, nil
	}
	return items[:n], items[n:]
}

// fewItems reports whether all the items of all the states can be shown.
func (p lrPage) fewItems() bool {
	total := 0
	for q := range p.parser.States {
		if total += len(p.parser.Items(q)); total > maxItems {
			return false
		}
	}
	return true
}

func (p lrPage) augmented() render.Document {
	rows := []render.RuleRow{{Number: "0.", Left: p.start, Sign: "→", Right: p.view.Symbol(p.g.Start())}}
	if own, ok := p.view.Numbered().(render.Rules); ok {
		rows = append(rows, own.Rows...)
	}
	return render.Document{render.Rules{Rows: rows}}
}

// edges lists a state's edges in the order of the states that they lead to.
func (p lrPage) edges(q int) []lr.Edge {
	return slices.SortedFunc(slices.Values(p.parser.States[q].Edges), func(e, f lr.Edge) int { return e.To - f.To })
}

func (p lrPage) itemSets() render.Document {
	whole := p.fewItems()
	table := render.Table{Head: [][]render.Cell{render.Row(render.T("State"), render.T("Kernel"))}}
	if whole {
		table.Head[0] = append(table.Head[0], render.Row(render.T("Closure"), render.T("Edges"))...)
	}
	for q, shown := 0, 0; q < min(len(p.parser.States), render.MaxRows) && shown <= maxItems; q++ {
		kernel, closure := split(p.parser.Items(q))
		row := []render.Cell{{Text: stateName(q), Header: true}, {Text: p.itemLines(kernel)}}
		if whole {
			edges := view.Each(p.edges(q), func(e lr.Edge) render.Text {
				return render.Cat(p.view.Symbol(e.Symbol), ": ", stateName(e.To)).With(render.Unbroken)
			})
			row = append(row, render.Row(p.itemLines(closure), render.Join("\n", edges))...)
		}
		table.Rows, shown = append(table.Rows, row), shown+len(kernel)
	}
	if whole && len(table.Rows) == len(p.parser.States) {
		return render.Document{table}
	}
	note := render.T("There are too many items, so only the kernels of {0} of the {1} states are shown. `%lr --state N` shows any state in full.", len(table.Rows), len(p.parser.States))
	return render.Document{render.Paragraph{Text: note, Tone: render.Note}, table}
}

func (p lrPage) showAutomaton() {
	const mostOpen = 16
	states := len(p.parser.States)
	if states > render.MaxGraphNodes && !p.Brief() {
		p.Note(render.T("An automaton of {0} states is too large to draw. The item sets and the table list it, and `--format dot` gives it to Graphviz.", states))
		return
	}
	p.fold(render.T("The automaton"), states <= mostOpen, p.automaton)
}

func (p lrPage) automaton() render.Document {
	var f render.Figure
	for q := range p.parser.States {
		items := p.parser.Items(q)
		label := p.itemLines(items)
		if kernel, closure := split(items); len(items) > maxItemsHere && closure != nil {
			label = render.Cat(p.itemLines(kernel), "\n", render.T("and {0} more", len(closure)).With(render.Muted))
		}
		node := render.Node{Label: render.Cat(stateName(q).With(render.Bold), "\n", label), Shape: render.Box, Start: q == 0}
		if !p.parser.Contested(q).Empty() {
			node.Tone = render.Bad
		}
		f.Nodes = append(f.Nodes, node)
		for _, e := range p.edges(q) {
			f.Edges = append(f.Edges, render.Edge{From: q, To: e.To, Label: p.view.Symbol(e.Symbol)})
		}
	}
	return render.Document{render.Figures{f}}
}
