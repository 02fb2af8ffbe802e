package render

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"gramatika/render/internal/layout"
)

// Drawing limits. A larger figure is listed, with a note.
const (
	// MaxTreeNodes is the most nodes of a tree that is drawn.
	MaxTreeNodes = 400
	// MaxGraphNodes and MaxGraphEdges bound any other figure, whose layout costs far more.
	MaxGraphNodes = 60
	MaxGraphEdges = 200
)

// A Figure is a graph. Graphviz places it; labels are drawn here and never reach Graphviz.
type Figure struct {
	Caption Text
	Nodes   []Node
	Edges   []Edge
	// Tree says that node 0 is the root, and that edges go to the children in order.
	// A tree is drawn downwards with its leaves in a row. Other graphs go from left to right.
	Tree bool

	drawing *layout.Drawing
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

const (
	fontSize   = 16.0
	lineHeight = 20.0
)

// layOut draws the figures that are small enough, and explains the others.
func (figures Figures) layOut(ctx context.Context, lang string) (Figures, Document, error) {
	figures = slices.Clone(figures)
	var notes Document
	for i := range figures {
		f := &figures[i]
		if f.Tree && len(f.Nodes) > MaxTreeNodes || !f.Tree && (len(f.Nodes) > MaxGraphNodes || len(f.Edges) > MaxGraphEdges) {
			notes = Document{Paragraph{T("A figure of {0} nodes and {1} edges is too large to draw, so it is listed.", len(f.Nodes), len(f.Edges)), Note}}
			continue
		}
		var err error
		if f.drawing, err = layout.Place(ctx, f.skeleton(lang)); err != nil {
			return nil, nil, err
		}
	}
	return figures, notes, nil
}

// skeleton gives Graphviz the sizes alone, since it measures anything but ASCII badly.
func (f *Figure) skeleton(lang string) layout.Graph {
	g := layout.Graph{Tree: f.Tree}
	for _, n := range f.Nodes {
		w, h := measure(n.Label, lang)
		node := layout.Node{Width: max(w+8, 22), Height: h + 4, Start: n.Start}
		switch n.Shape {
		case Circle, DoubleCircle:
			node.Round, node.Width, node.Height = true, max(w*1.15+20, 44), h+24
		case Box:
			node.Width, node.Height = w+16, h+10
		}
		g.Nodes = append(g.Nodes, node)
	}
	for _, e := range f.Edges {
		edge := layout.Edge{From: e.From, To: e.To}
		if !e.Label.IsZero() {
			edge.Width, edge.Height = measure(e.Label, lang)
		}
		g.Edges = append(g.Edges, edge)
	}
	return g
}

// lines cuts a label at its line breaks.
func lines(t Text, lang string) [][]span {
	rows := [][]span{nil}
	for _, s := range t.spans(lang, false) {
		for i, text := range strings.Split(s.text, "\n") {
			if i > 0 {
				rows = append(rows, nil)
			}
			rows[len(rows)-1] = append(rows[len(rows)-1], span{text, s.style})
		}
	}
	return rows
}

// measure estimates a label's size from its characters alone, so that no font can change a layout.
func measure(t Text, lang string) (w, h float64) {
	rows := lines(t, lang)
	for _, row := range rows {
		sum := 0.0
		for _, s := range row {
			for _, r := range s.text {
				em := 0.62 * float64(columns(string(r)))
				switch {
				case s.style&Terminal != 0:
				case strings.ContainsRune(" ,.;:′'il|()[]", r):
					em = 0.33
				case strings.ContainsRune("→⇒mwMW", r):
					em = 0.95
				case r != []rune(strings.ToLower(string(r)))[0]:
					em = 0.72
				}
				if s.style&(Sub|Sup) != 0 {
					em *= 0.72
				}
				sum += em * fontSize
			}
		}
		w = max(w, sum)
	}
	return math.Ceil(w), lineHeight * float64(len(rows))
}

// plain writes the figure for a terminal.
func (f *Figure) plain(lang string) []string {
	if f.Caption.IsZero() {
		return f.outline(lang)
	}
	return append([]string{f.Caption.Plain(lang)}, f.outline(lang)...)
}

func (f *Figure) label(node int, lang string) string {
	first, _, _ := strings.Cut(f.Nodes[node].Label.Plain(lang), "\n")
	return first
}

// outline lists a tree as an indented outline, and any other graph by its edges.
func (f *Figure) outline(lang string) []string {
	const deepest = 40
	var out []string
	total := len(f.Edges)
	if f.Tree {
		total = len(f.Nodes)
		children := f.children()
		var visit func(node, depth int, lead, indent string)
		visit = func(node, depth int, lead, indent string) {
			if len(out) >= MaxRows {
				return
			}
			out = append(out, lead+f.label(node, lang))
			for i, child := range children[node] {
				switch {
				case depth >= deepest:
					visit(child, depth+1, fmt.Sprintf("%s(%d) ", indent, depth+1), indent)
				case i == len(children[node])-1:
					visit(child, depth+1, indent+"└─ ", indent+"   ")
				default:
					visit(child, depth+1, indent+"├─ ", indent+"│  ")
				}
			}
		}
		visit(0, 0, "  ", "  ")
	} else {
		for _, e := range f.Edges[:min(total, MaxRows)] {
			label := strings.ReplaceAll(e.Label.Plain(lang), "\n", "; ")
			out = append(out, "  "+f.label(e.From, lang)+" ──"+label+"─→ "+f.label(e.To, lang))
		}
	}
	if len(out) < total {
		out = append(out, T("Only the first {0} of {1} rows are shown.", len(out), total).Plain(lang))
	}
	return out
}

func (f *Figure) children() [][]int {
	children := make([][]int, len(f.Nodes))
	for _, e := range f.Edges {
		children[e.From] = append(children[e.From], e.To)
	}
	return children
}

// description is the text that stands in for the image.
func (f *Figure) description(lang string) string {
	if !f.Tree {
		return T("A diagram of {0} {0|node|nodes}.", len(f.Nodes)).Plain(lang)
	}
	children := f.children()
	var bracket func(node int) string
	bracket = func(node int) string {
		var inner []string
		for _, child := range children[node] {
			inner = append(inner, bracket(child))
		}
		if inner == nil {
			return f.label(node, lang)
		}
		return f.label(node, lang) + "[" + strings.Join(inner, " ") + "]"
	}
	return T("The tree {0}", bracket(0)).Plain(lang)
}

// SVG returns the source of each figure that was drawn.
func (p *Page) SVG() []string {
	var sources []string
	for _, f := range figuresOf(p.blocks) {
		if f.drawing != nil {
			sources = append(sources, f.svg(p.lang))
		}
	}
	return sources
}

func figuresOf(d Document) Figures {
	var all Figures
	for _, block := range d {
		switch b := block.(type) {
		case Figures:
			all = append(all, b...)
		case Fold:
			all = append(all, figuresOf(b.Body)...)
		}
	}
	return all
}
