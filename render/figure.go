package render

import (
	"context"
	"slices"

	"gramatika/render/internal/layout"
)

// Drawing limits. A larger figure is listed, with a note.
const (
	// MaxTreeNodes is the most nodes of a tree that is drawn.
	MaxTreeNodes = 400
	// MaxGraphNodes and MaxGraphEdges bound any other figure, whose layout costs far more.
	MaxGraphNodes = 60
	MaxGraphEdges = 200
	// maxSide, in pixels, keeps a drawing within the lengths that TeX can hold.
	maxSide = 24000
	// outputWidth, in pixels, is about what a notebook has for an output on a laptop.
	outputWidth = 900
)

// A Figure is a graph. Graphviz places it; labels are drawn here and never reach Graphviz.
type Figure struct {
	Caption Text
	Nodes   []Node
	Edges   []Edge
	// Tree says that node 0 is the root, and that edges go to the children in order.
	// A tree is drawn downwards with its leaves in a row. Other graphs go from left to right,
	// unless they are of boxes and would fit the page better downwards.
	Tree bool

	drawing *layout.Drawing
	// textOnly spares the layout, and with it the start of Graphviz.
	textOnly bool
}

// A Shape is the outline of a node.
type Shape uint8

// The shapes. A Box may hold several lines, set to the left.
const (
	NoShape Shape = iota
	Circle
	DoubleCircle
	Box
)

// A Node is a vertex of a figure.
type Node struct {
	Label Text
	Shape Shape
	// Tone colours the node, and also makes it heavier.
	Tone Tone
	// Start gives the node an arrow from nowhere.
	Start bool
}

// An Edge joins two nodes, by their indices. Its label may hold several lines.
type Edge struct {
	From, To int
	Label    Text
	Tone     Tone
}

// layOut draws the figures that it can, and explains the others. Only an interrupt is an error.
func (figures Figures) layOut(ctx context.Context, lang string) (Figures, Document, error) {
	figures = slices.DeleteFunc(slices.Clone(figures), func(f Figure) bool { return len(f.Nodes) == 0 })
	var notes Document
	for i := range figures {
		f := &figures[i]
		fits, err := f.draw(ctx, lang)
		switch {
		case ctx.Err() != nil:
			return nil, nil, ctx.Err()
		case err != nil:
			notes = Document{Paragraph{T("The figure could not be drawn, so it is listed: {0}", err.Error()), Warning}}
		case !fits:
			notes = Document{Paragraph{T("A figure of {0} nodes and {1} edges is too large to draw, so it is listed.", len(f.Nodes), len(f.Edges)), Note}}
		}
	}
	return figures, notes, nil
}

// draw sets the drawing, unless the figure is too large.
func (f *Figure) draw(ctx context.Context, lang string) (fits bool, err error) {
	f.Edges = mergeLoops(f.Edges)
	if f.Tree && len(f.Nodes) > MaxTreeNodes || !f.Tree && (len(f.Nodes) > MaxGraphNodes || len(f.Edges) > MaxGraphEdges) {
		return false, nil
	}
	g := f.skeleton(lang)
	if g.LargestLabel() > maxSide/4 {
		return false, nil
	}
	if f.textOnly {
		return true, nil
	}
	d, err := f.place(ctx, g)
	if err == nil && max(d.Width, d.Height) <= maxSide {
		f.drawing = d
	}
	return f.drawing != nil, err
}

// place turns a graph of boxes that is wider than the page, if that makes it narrower: a page has room below.
func (f *Figure) place(ctx context.Context, g layout.Graph) (*layout.Drawing, error) {
	across, err := layout.Place(ctx, g)
	if err != nil || f.Tree || f.Nodes[0].Shape != Box || across.Width <= outputWidth {
		return across, err
	}
	g.Downwards = true
	if down, err := layout.Place(ctx, g); err == nil && down.Width < across.Width {
		return down, nil
	}
	return across, nil
}

// mergeLoops gives a node one loop with all the labels, since Graphviz draws a second loop through the label of the first.
func mergeLoops(edges []Edge) []Edge {
	merged := make([]Edge, 0, len(edges))
	loops := map[int]int{}
	for _, e := range edges {
		if i, ok := loops[e.From]; ok && e.From == e.To {
			merged[i].Label = Cat(merged[i].Label, "\n", e.Label)
			merged[i].Tone = max(merged[i].Tone, e.Tone)
			continue
		}
		if e.From == e.To {
			loops[e.From] = len(merged)
		}
		merged = append(merged, e)
	}
	return merged
}

// skeleton gives Graphviz the sizes alone, since it measures anything but ASCII badly.
func (f *Figure) skeleton(lang string) layout.Graph {
	g := layout.Graph{Tree: f.Tree}
	for _, n := range f.Nodes {
		w, h := measure(lines(n.Label, lang))
		node := layout.Node{Width: max(w+8, 22), Height: h + 4, Start: n.Start}
		switch n.Shape {
		case Circle, DoubleCircle:
			node.Round, node.Width, node.Height = true, max(w*8/7+20, 44), h*7/5+16
			if node.Width < node.Height*4/3 {
				side := max(node.Width, node.Height)
				node.Width, node.Height = side, side
			}
		case Box:
			node.Width, node.Height = w+16, h+10
		}
		g.Nodes = append(g.Nodes, node)
	}
	for _, e := range f.Edges {
		edge := layout.Edge{From: e.From, To: e.To}
		if !e.Label.IsZero() {
			edge.Width, edge.Height = measure(lines(e.Label, lang))
		}
		g.Edges = append(g.Edges, edge)
	}
	return g
}

func (f *Figure) children() [][]int {
	children := make([][]int, len(f.Nodes))
	for _, e := range f.Edges {
		children[e.From] = append(children[e.From], e.To)
	}
	return children
}

// Undrawn returns a document for plain text alone: Prepare lays none of its figures out.
func (d Document) Undrawn() Document {
	d = slices.Clone(d)
	for i, block := range d {
		switch b := block.(type) {
		case Figures:
			b = slices.Clone(b)
			for k := range b {
				b[k].textOnly = true
			}
			d[i] = b
		case Fold:
			b.Body = b.Body.Undrawn()
			d[i] = b
		}
	}
	return d
}

// figures lists the figures of a document, those in folds too.
func (d Document) figures() Figures {
	var all Figures
	for _, block := range d {
		switch b := block.(type) {
		case Figures:
			all = append(all, b...)
		case Fold:
			all = append(all, b.Body.figures()...)
		}
	}
	return all
}

func (figures Figures) drawn() Figures {
	return slices.DeleteFunc(slices.Clone(figures), func(f Figure) bool { return f.drawing == nil })
}
