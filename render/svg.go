package render

import (
	"fmt"
	"html"
	"math"
	"strings"

	"gramatika/render/internal/layout"
)

// An image cannot follow the theme, so a figure brings its own light paper.
const (
	paper = "#fdfdfb"
	ink   = "#202124"
)

var svgTones = map[Tone]struct{ line, fill string }{
	Normal: {"#5f6368", "#ffffff"}, Result: {"#1a63d8", "#d9e7fd"}, Good: {"#188038", "#d5f0dc"},
	Bad: {"#c5221f", "#fbdcd9"}, Note: {"#80868b", "#ececec"}, Warning: {"#b76e00", "#ffe9b8"},
}

type svgWriter struct {
	strings.Builder
	lang string
}

func (f *Figure) svg(lang string) string {
	w, d := &svgWriter{lang: lang}, f.drawing
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-size="%g" `+
		`font-family="Helvetica,Arial,sans-serif" text-anchor="middle" fill="%s">`+"\n", d.Width, d.Height, fontSize, ink)
	fmt.Fprintf(w, `<rect width="100%%" height="100%%" rx="6" fill="%s"/>`+"\n", paper)
	for i, route := range d.Routes {
		var e Edge // the arrows to the start nodes come last
		if i < len(f.Edges) {
			e = f.Edges[i]
		}
		w.route(route, e.Tone, !f.Tree)
		w.label(e.Label, route.Label, 0)
	}
	for i, n := range f.Nodes {
		w.node(n, d.Boxes[i])
	}
	w.WriteString("</svg>\n")
	return w.String()
}

func stroke(tone Tone) string {
	if tone == Normal {
		return `stroke="` + svgTones[tone].line + `" stroke-width="1.2"`
	}
	return `stroke="` + svgTones[tone].line + `" stroke-width="2.4"`
}

func (w *svgWriter) route(r layout.Route, tone Tone, arrow bool) {
	fmt.Fprintf(w, `<path d="M%.1f,%.1fC`, r.Curve[0].X, r.Curve[0].Y)
	for _, p := range r.Curve[1:] {
		fmt.Fprintf(w, " %.1f,%.1f", p.X, p.Y)
	}
	w.WriteString(`" fill="none" ` + stroke(tone) + "/>\n")
	if arrow {
		head := arrowhead(r)
		fmt.Fprintf(w, `<path d="M%.1f,%.1fL%.1f,%.1f %.1f,%.1fz" fill="%s"/>`+"\n",
			head[0].X, head[0].Y, head[1].X, head[1].Y, head[2].X, head[2].Y, svgTones[tone].line)
	}
}

// arrowhead returns the triangle between the end of a curve and its tip.
func arrowhead(r layout.Route) [3]layout.Point {
	base := r.Curve[len(r.Curve)-1]
	dx, dy := r.Tip.X-base.X, r.Tip.Y-base.Y
	k := 4 / max(math.Hypot(dx, dy), 1)
	// The conversions forbid fused arithmetic, which would round differently on some processors.
	dx, dy = float64(k*dx), float64(k*dy)
	return [3]layout.Point{r.Tip, {X: base.X - dy, Y: base.Y + dx}, {X: base.X + dy, Y: base.Y - dx}}
}

func (w *svgWriter) node(n Node, b layout.Box) {
	paint := `fill="` + svgTones[n.Tone].fill + `" ` + stroke(n.Tone)
	left := 0.0
	switch {
	case n.Shape == Circle || n.Shape == DoubleCircle:
		fmt.Fprintf(w, `<ellipse cx="%.1f" cy="%.1f" rx="%.1f" ry="%.1f" %s/>`, b.X, b.Y, b.Width/2, b.Height/2, paint)
		if n.Shape == DoubleCircle {
			fmt.Fprintf(w, `<ellipse cx="%.1f" cy="%.1f" rx="%.1f" ry="%.1f" %s/>`, b.X, b.Y, b.Width/2-4, b.Height/2-4, paint)
		}
	case n.Shape == Box || n.Tone != Normal:
		fmt.Fprintf(w, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="5" %s/>`, b.X-b.Width/2, b.Y-b.Height/2, b.Width, b.Height, paint)
		if n.Shape == Box {
			left = b.Width/2 - 8
		}
	}
	w.label(n.Label, b.Point, left)
}

// label centres text on a point, or starts its lines that far to the left of it.
func (w *svgWriter) label(t Text, at layout.Point, left float64) {
	if t.IsZero() {
		return
	}
	rows := lines(t, w.lang)
	for i, row := range rows {
		fmt.Fprintf(w, `<text x="%.1f" y="%.1f"`, at.X-left, at.Y+5.5+lineHeight/2*float64(2*i+1-len(rows)))
		if left > 0 {
			w.WriteString(` text-anchor="start"`)
		}
		w.WriteString(">")
		shift := 0
		for _, s := range row {
			shift = w.span(s, shift)
		}
		w.WriteString("</text>\n")
	}
}

// span moves the baseline by dy, since Firefox ignores baseline-shift. It returns the new shift.
func (w *svgWriter) span(s span, shift int) int {
	if s.text == "" {
		return shift
	}
	next := 0
	w.WriteString("<tspan")
	switch {
	case s.style&Sub != 0:
		next = 4
	case s.style&Sup != 0:
		next = -6
	}
	if next != 0 {
		w.WriteString(` font-size="11.5"`)
	}
	if next != shift {
		fmt.Fprintf(w, ` dy="%d"`, next-shift)
	}
	for _, a := range []struct {
		style     Style
		attribute string
	}{
		{Nonterminal, `font-style="italic"`},
		{Terminal | Code, `font-family="Menlo,Consolas,'DejaVu Sans Mono',monospace"`},
		{Bold | Added | Marked, `font-weight="bold"`},
		{Underline, `text-decoration="underline"`},
		{Muted, `opacity=".65"`},
	} {
		if s.style&a.style != 0 {
			w.WriteString(" " + a.attribute)
		}
	}
	w.WriteString(">" + html.EscapeString(s.text) + "</tspan>")
	return next
}
