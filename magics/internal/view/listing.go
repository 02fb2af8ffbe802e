package view

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/render"
)

// Declaration sets G = (N, T, P, S) with its two sets.
func (v *Grammar) Declaration(name string) render.Text {
	terminals := make([]grammar.Symbol, len(v.g.Terminals()))
	for i := range terminals {
		terminals[i] = grammar.Terminal(i)
	}
	return render.Cat(
		Nonterminal(name), " = (N, T, P, ", v.Symbol(v.g.Start()), ")\n",
		"N = ", Set(Each(v.g.Nonterminals(), Nonterminal)), "\n",
		"T = ", v.Symbols(terminals))
}

// Numbered lists the rules one to a row, with their numbers.
func (v *Grammar) Numbered() render.Block {
	if len(v.g.Rules()) == 0 {
		return render.P(render.Cat("P = ∅"))
	}
	rows := make([]render.RuleRow, len(v.g.Rules()))
	for i, p := range v.g.Rules()[:min(len(rows), render.MaxRows)] {
		rows[i] = render.RuleRow{Number: v.Number(i) + ".", Left: v.Form(p.LHS), Sign: "→", Right: v.Form(p.RHS)}
	}
	return render.Rules{Rows: rows}
}

// Listing lists the rules as a slide does, with the alternatives of a left side in one row.
func (v *Grammar) Listing() render.Block { return v.MarkedListing(func(int) render.Style { return 0 }) }

// MarkedListing is Listing with a style for the right side of each rule.
func (v *Grammar) MarkedListing(styleOf func(rule int) render.Style) render.Block {
	// A long row is continued in the next, so that the limit on rows bounds the listing.
	const perRow = 16
	if len(v.g.Rules()) == 0 {
		return render.P(render.Cat("P = ∅"))
	}
	var rows []render.RuleRow
	for _, group := range v.startFirst(v.groups()) {
		for k := 0; k < len(group); k += perRow {
			row := render.RuleRow{Sign: "|"}
			if k == 0 {
				row.Left, row.Sign = v.Form(v.g.Rules()[group[0]].LHS), "→"
			}
			if len(rows) < render.MaxRows {
				row.Right = render.Join(" | ", Each(group[k:min(len(group), k+perRow)], func(i int) render.Text {
					return v.Form(v.g.Rules()[i].RHS).With(styleOf(i))
				}))
			}
			rows = append(rows, row)
		}
	}
	return render.Rules{Rows: rows}
}

// startFirst moves the start symbol's rules to the top, where a reader looks for the start.
func (v *Grammar) startFirst(groups [][]int) [][]int {
	k := slices.IndexFunc(groups, func(group []int) bool {
		return slices.Equal(v.g.Rules()[group[0]].LHS, []grammar.Symbol{v.g.Start()})
	})
	if k <= 0 {
		return groups
	}
	return slices.Concat(groups[k:k+1], groups[:k], groups[k+1:])
}

// Tree draws a derivation tree. toneOf, if not nil, is asked once for each node, in preorder.
func (v *Grammar) Tree(t *grammar.Tree, caption render.Text, toneOf func(*grammar.Tree) render.Tone) render.Figure {
	f := render.Figure{Caption: caption, Tree: true}
	add := func(parent int, label render.Text, tone render.Tone) {
		if parent >= 0 {
			edge := render.Edge{From: parent, To: len(f.Nodes)}
			if f.Nodes[parent].Tone == tone {
				edge.Tone = tone
			}
			f.Edges = append(f.Edges, edge)
		}
		f.Nodes = append(f.Nodes, render.Node{Label: label, Tone: tone})
	}
	parents := []int{-1}
	for node := range t.Walk {
		parent, self, tone := parents[len(parents)-1], len(f.Nodes), render.Normal
		parents = parents[:len(parents)-1]
		if toneOf != nil {
			tone = toneOf(node)
		}
		add(parent, v.Symbol(node.Symbol), tone)
		if node.Rule >= 0 && len(node.Children) == 0 {
			add(self, render.Cat(v.settings.Epsilon), tone)
		}
		for range node.Children {
			parents = append(parents, self)
		}
	}
	return f
}

// Answer is Listing, set apart as a command's result.
func (v *Grammar) Answer() render.Block {
	if rules, ok := v.Listing().(render.Rules); ok {
		rules.Tone = render.Result
		return rules
	}
	return render.Paragraph{Text: render.Cat("P = ∅"), Tone: render.Result}
}
