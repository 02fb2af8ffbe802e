package parsers

import (
	"strconv"

	"gramatika/core/grammar"
	"gramatika/core/lr"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A heap holds the nodes that reductions have moved off the stack, in that order.
type heap struct {
	lrPage
	cells   []*grammar.Tree
	address map[*grammar.Tree]int
}

// moved lists the nodes that a step moves from the stack to the heap.
func (p lrPage) moved(step lr.Step) []*grammar.Tree {
	if step.Action.Op != lr.Reduce {
		return nil
	}
	return nodes(step.Stack, len(p.parser.RHS(step.Action.Target)))
}

func nodes(s *lr.Stack, most int) []*grammar.Tree {
	var trees []*grammar.Tree
	for _, entry := range s.Top(most) {
		trees = append(trees, entry.Tree)
	}
	return trees
}

func (p lrPage) showHeap(run *lr.Run, word []grammar.Symbol) {
	h := heap{lrPage: p, address: map[*grammar.Tree]int{}}
	last := len(run.Steps) - 1
	for _, step := range run.Steps[:last] {
		for _, node := range p.moved(step) {
			h.cells = append(h.cells, node)
			h.address[node] = len(h.cells)
		}
	}
	stack := nodes(run.Steps[last].Stack, run.Steps[last].Stack.Height)
	if p.WantsJSON() {
		p.Set("stack", h.json(stack))
		p.Set("heap", h.json(h.cells))
	}
	p.Say(render.Normal, render.T("The stack ends as {0}, with {1} {1|cell|cells} on the heap.", h.stack(stack), len(h.cells)))
	p.Working(render.T("The steps of the {0} parser", p.kind()), func() render.Document {
		head := []render.Text{render.T("Input"), render.T("Stack"), render.T("Action"), render.T("New cells")}
		return render.Document{view.Trace(head, len(run.Steps), func(i int) []render.Cell {
			step := run.Steps[i]
			row := append(render.Row(p.tape(word, step.Position), h.stack(nodes(step.Stack, view.MaxTraceSymbols+1))), p.action(step), render.Cell{})
			if i < last {
				row[3].Text = render.Join("\n", view.Each(p.moved(step), h.cell))
			}
			return row
		})}
	})
}

func (h heap) pointer(node *grammar.Tree) string { return "p" + strconv.Itoa(h.address[node]) }

// item sets a node as [T, p6, p7].
func (h heap) item(node *grammar.Tree) render.Text {
	parts := []render.Text{h.view.Symbol(node.Symbol)}
	for _, child := range node.Children {
		parts = append(parts, render.Cat(h.pointer(child)))
	}
	return render.Cat("[", render.Join(", ", parts), "]").With(render.Unbroken)
}

func (h heap) cell(node *grammar.Tree) render.Text {
	return render.Cat(h.pointer(node), ": ", h.item(node)).With(render.Unbroken)
}

func (h heap) stack(trees []*grammar.Tree) render.Text {
	if len(trees) == 0 {
		return h.view.Form(nil)
	}
	return view.Ending(trees, func(trees []*grammar.Tree) render.Text { return spaced(view.Each(trees, h.item)) })
}

// json spells nodes as ["T", "p6", "p7"].
func (h heap) json(trees []*grammar.Tree) [][]string {
	items := make([][]string, len(trees))
	for k, node := range trees {
		items[k] = []string{h.view.Name(node.Symbol)}
		for _, child := range node.Children {
			items[k] = append(items[k], h.pointer(child))
		}
	}
	return items
}
