package render

import (
	"fmt"
	"strings"

	"gramatika/render/internal/layout"
)

// picture draws the figure in LaTeX's own picture environment, which needs no package.
func (f *Figure) picture(lang string) string {
	d := f.drawing
	if d == nil {
		return `\noindent ` + latexText(Styled(Code, strings.Join(f.outline(lang), "\n")), lang, `\newline{}`) + "\\par\n"
	}
	var b strings.Builder
	at := func(p layout.Point) string { return fmt.Sprintf("(%.1f,%.1f)", p.X, d.Height-p.Y) }
	mid := func(p, q layout.Point) layout.Point { return layout.Point{X: (p.X + q.X) / 2, Y: (p.Y + q.Y) / 2} }
	line := func(p, q layout.Point) { b.WriteString(`\qbezier` + at(p) + at(mid(p, q)) + at(q) + "\n") }
	label := func(t Text, p layout.Point) {
		if !t.IsZero() {
			fmt.Fprintf(&b, "\\put%s{\\makebox(0,0){\\shortstack[l]{%s}}}\n", at(p), latexText(t, lang, `\\`))
		}
	}
	fmt.Fprintf(&b, "\\noindent\\adjustbox{max width=\\linewidth}{\\setlength{\\unitlength}{0.65pt}\\begin{picture}(%.0f,%.0f)\n", d.Width, d.Height)
	for i, r := range d.Routes {
		for c := r.Curve; len(c) >= 4; c = c[3:] {
			middle := mid(c[1], c[2])
			b.WriteString(`\qbezier` + at(c[0]) + at(c[1]) + at(middle) + `\qbezier` + at(middle) + at(c[2]) + at(c[3]) + "\n")
		}
		if head := arrowhead(r); !f.Tree {
			line(head[0], head[1])
			line(head[1], head[2])
			line(head[2], head[0])
		}
		if i < len(f.Edges) {
			label(f.Edges[i].Label, r.Label)
		}
	}
	for i, n := range f.Nodes {
		box := d.Boxes[i]
		if n.Shape != NoShape {
			fmt.Fprintf(&b, "\\put%s{\\oval(%.0f,%.0f)}\n", at(box.Point), box.Width, box.Height)
		}
		if n.Shape == DoubleCircle {
			fmt.Fprintf(&b, "\\put%s{\\oval(%.0f,%.0f)}\n", at(box.Point), box.Width-8, box.Height-8)
		}
		label(n.Label, box.Point)
	}
	return b.String() + "\\end{picture}}\\par\n"
}
