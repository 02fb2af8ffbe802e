package render

import (
	"math"

	"gramatika/render/internal/layout"
)

// An image cannot follow the theme, so a figure brings its own light paper.
const (
	paper = "FFFFFF"
	ink   = "202124"
)

var paints = map[Tone]struct{ line, fill string }{
	Normal: {"5F6368", "FFFFFF"}, Result: {"1A63D8", "D9E7FD"}, Good: {"188038", "D5F0DC"},
	Bad: {"C5221F", "FBDCD9"}, Note: {"80868B", "ECECEC"}, Warning: {"B76E00", "FFE9B8"},
}

// strokeWidth makes a tone visible without colour.
func strokeWidth(tone Tone) float64 {
	if tone == Normal {
		return 1.2
	}
	return 2.4
}

// A canvas is a format that a drawing can be painted in.
type canvas interface {
	// curve draws a chain of cubic Bézier curves.
	curve(points []layout.Point, tone Tone)
	triangle(corners [3]layout.Point, tone Tone)
	ellipse(b layout.Box, tone Tone)
	rectangle(b layout.Box, tone Tone)
	// text sets a line on a baseline, centred on the point or starting at it.
	text(l line, at layout.Point, centred bool)
}

func (f *Figure) paint(c canvas, lang string) {
	for i, route := range f.drawing.Routes {
		e := f.edge(i)
		c.curve(route.Curve, e.Tone)
		if !f.Tree {
			c.triangle(arrowhead(route), e.Tone)
		}
	}
	for i, e := range f.Edges {
		paintLabel(c, lines(e.Label, lang), f.drawing.Routes[i].Label, true)
	}
	for i, n := range f.Nodes {
		box := f.drawing.Boxes[i]
		at := box.Point
		switch {
		case n.Shape == Circle:
			c.ellipse(box, n.Tone)
		case n.Shape == DoubleCircle:
			c.ellipse(box, n.Tone)
			c.ellipse(layout.Box{Point: at, Width: box.Width - 8, Height: box.Height - 8}, n.Tone)
		case n.Shape == Box:
			c.rectangle(box, n.Tone)
			at.X -= box.Width/2 - 8
		case n.Tone != Normal:
			c.rectangle(box, n.Tone)
		}
		paintLabel(c, lines(n.Label, lang), at, n.Shape != Box)
	}
}

// edge returns the edge of a route. The arrows to the start nodes come last, and have none.
func (f *Figure) edge(route int) Edge {
	if route < len(f.Edges) {
		return f.Edges[route]
	}
	return Edge{}
}

func paintLabel(c canvas, rows []line, middle layout.Point, centred bool) {
	const baseline = 5.5
	for i, row := range rows {
		if len(row) > 0 {
			c.text(row, layout.Point{X: middle.X, Y: middle.Y + baseline + float64(lineHeight/2*(2*i+1-len(rows)))}, centred)
		}
	}
}

// arrowhead returns the triangle between the end of a curve and its tip.
func arrowhead(r layout.Route) [3]layout.Point {
	base := r.Curve[len(r.Curve)-1]
	dx, dy := r.Tip.X-base.X, r.Tip.Y-base.Y
	// The conversions forbid fused arithmetic, which would round differently on some processors.
	k := 4 / max(math.Sqrt(float64(dx*dx)+float64(dy*dy)), 1)
	dx, dy = float64(k*dx), float64(k*dy)
	return [3]layout.Point{r.Tip, {X: base.X - dy, Y: base.Y + dx}, {X: base.X + dy, Y: base.Y - dx}}
}
