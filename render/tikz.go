package render

import (
	"fmt"
	"strings"

	"gramatika/render/internal/layout"
)

// The room on a slide, in pixels.
const slideWidth, slideHeight = 480.0, 330.0

var tikzColours = map[Tone]string{Result: "blue", Good: "green!50!black", Bad: "red", Note: "gray", Warning: "orange"}

// TikZ writes each figure that was drawn as a tikzpicture that needs no library and fits a slide.
// It is empty if there are none.
func (p *Page) TikZ() string {
	var pictures []string
	for _, f := range p.blocks.figures().drawn() {
		pictures = append(pictures, f.tikz(p.lang))
	}
	return strings.Join(pictures, "\n")
}

func (f *Figure) tikz(lang string) string {
	var b strings.Builder
	d := f.drawing
	if !f.Caption.IsZero() {
		b.WriteString("% " + strings.Join(strings.Fields(printable(f.Caption.Plain(lang))), " ") + "\n")
	}
	fmt.Fprintf(&b, "\\begin{tikzpicture}[x=%gpt, y=-%[1]gpt, scale=%.3f, transform shape, >=stealth, inner sep=2pt, font=\\fontsize{10}{12}\\selectfont]\n",
		pointsPerPixel, min(1, slideWidth/d.Width, slideHeight/d.Height))
	for i, n := range f.Nodes {
		fmt.Fprintf(&b, "  \\node%s (n%d) at %s {%s};\n", tikzOptions(n.tikz(d.Boxes[i]), lines(n.Label, lang)), i, tikzPoint(d.Boxes[i].Point), tikzLabel(n.Label, lang))
	}
	for i, route := range d.Routes {
		e := f.edge(i)
		var options []string
		if e.Tone != Normal {
			options = []string{"very thick", tikzColours[e.Tone]}
		}
		if f.Tree {
			fmt.Fprintf(&b, "  \\draw%s (n%d.south)", tikzOptions(options, nil), e.From)
			if len(route.Curve) > 4 {
				b.WriteString(" -- " + tikzPoint(route.Curve[3]))
			}
			fmt.Fprintf(&b, " -- (n%d.north);\n", e.To)
		} else {
			fmt.Fprintf(&b, "  \\draw%s %s;\n", tikzOptions(append(options, "->"), nil), tikzPath(route))
		}
		if !e.Label.IsZero() {
			fmt.Fprintf(&b, "  \\node%s at %s {%s};\n", tikzOptions(nil, lines(e.Label, lang)), tikzPoint(route.Label), tikzLabel(e.Label, lang))
		}
	}
	return b.String() + "\\end{tikzpicture}\n"
}

// tikz gives the options for the node's outline.
func (n Node) tikz(box layout.Box) []string {
	var options []string
	w, h := box.Width*pointsPerPixel, box.Height*pointsPerPixel
	size := fmt.Sprintf("minimum width=%.0fpt, minimum height=%.0fpt", w, h)
	switch {
	case n.Shape == Box:
		options = []string{"draw", size}
	case n.Shape != NoShape && w == h:
		options = []string{"draw", "circle", fmt.Sprintf("minimum size=%.0fpt", w)}
	case n.Shape != NoShape:
		options = []string{"draw", "rounded corners=6pt", size}
	}
	if n.Shape == DoubleCircle {
		options = append(options, "double", "double distance=1.2pt")
	}
	if n.Tone != Normal {
		options = append(options, "thick", "draw="+tikzColours[n.Tone], "fill="+tikzColours[n.Tone]+"!15")
	}
	return options
}

func tikzOptions(options []string, label []line) string {
	if len(label) > 1 {
		options = append(options, "align=left")
	}
	if len(options) == 0 {
		return ""
	}
	return "[" + strings.Join(options, ", ") + "]"
}

func tikzLabel(t Text, lang string) string { return latexLines(lines(t, lang), `\\`) }

func tikzPoint(p layout.Point) string { return fmt.Sprintf("(%.0f,%.0f)", p.X, p.Y) }

func tikzPath(r layout.Route) string {
	var path strings.Builder
	path.WriteString(tikzPoint(r.Curve[0]))
	for p := r.Curve; len(p) >= 4; p = p[3:] {
		fmt.Fprintf(&path, " .. controls %s and %s .. %s", tikzPoint(p[1]), tikzPoint(p[2]), tikzPoint(p[3]))
	}
	return path.String() + " -- " + tikzPoint(r.Tip)
}
