package render

import (
	"fmt"
	"html"
	"strings"
	"unicode"

	"gramatika/render/internal/layout"
)

// SVG writes the figures that were drawn as one image, side by side. It is empty if there are none.
func (p *Page) SVG() string {
	figures := p.blocks.figures().drawn()
	switch len(figures) {
	case 0:
		return ""
	case 1:
		return figures[0].svg(p.lang)
	}
	var body svgCanvas
	var width, height float64
	for _, f := range figures {
		caption := lines(f.Caption, p.lang)
		w, h := measure(caption)
		room := max(f.drawing.Width, float64(w+16))
		fmt.Fprintf(&body, "<g transform=\"translate(%.0f)\">\n", width+(room-f.drawing.Width)/2)
		f.paint(&body, p.lang)
		paintLabel(&body, caption, layout.Point{X: f.drawing.Width / 2, Y: f.drawing.Height + float64(h/2)}, true)
		body.WriteString("</g>\n")
		width, height = width+room, max(height, f.drawing.Height+float64(h+6))
	}
	return body.image(width, height)
}

func (f *Figure) svg(lang string) string {
	var c svgCanvas
	f.paint(&c, lang)
	return c.image(f.drawing.Width, f.drawing.Height)
}

type svgCanvas struct{ strings.Builder }

func (c *svgCanvas) image(width, height float64) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.0[1]f %.0[2]f" font-size="%d" `+
		`font-family="Helvetica,Arial,sans-serif" text-anchor="middle" fill="#%s" xml:space="preserve">`+"\n"+
		`<rect width="100%%" height="100%%" rx="6" fill="#%s"/>`+"\n%s</svg>\n", width, height, fontSize, ink, paper, c.String())
}

func svgStroke(tone Tone) string {
	return fmt.Sprintf(`stroke="#%s" stroke-width="%g"`, paints[tone].line, strokeWidth(tone))
}

func (c *svgCanvas) curve(points []layout.Point, tone Tone) {
	fmt.Fprintf(c, `<path d="M%.1f,%.1fC`, points[0].X, points[0].Y)
	for _, p := range points[1:] {
		fmt.Fprintf(c, " %.1f,%.1f", p.X, p.Y)
	}
	c.WriteString(`" fill="none" ` + svgStroke(tone) + "/>\n")
}

func (c *svgCanvas) triangle(p [3]layout.Point, tone Tone) {
	fmt.Fprintf(c, `<path d="M%.1f,%.1fL%.1f,%.1f %.1f,%.1fz" fill="#%s"/>`+"\n", p[0].X, p[0].Y, p[1].X, p[1].Y, p[2].X, p[2].Y, paints[tone].line)
}

func (c *svgCanvas) ellipse(b layout.Box, tone Tone) {
	fmt.Fprintf(c, `<ellipse cx="%.1f" cy="%.1f" rx="%.1f" ry="%.1f" fill="#%s" %s/>`+"\n",
		b.X, b.Y, b.Width/2, b.Height/2, paints[tone].fill, svgStroke(tone))
}

func (c *svgCanvas) rectangle(b layout.Box, tone Tone) {
	fmt.Fprintf(c, `<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="5" fill="#%s" %s/>`+"\n",
		b.X-b.Width/2, b.Y-b.Height/2, b.Width, b.Height, paints[tone].fill, svgStroke(tone))
}

func (c *svgCanvas) text(l line, at layout.Point, centred bool) {
	fmt.Fprintf(c, `<text x="%.1f" y="%.1f"`, at.X, at.Y)
	if !centred {
		c.WriteString(` text-anchor="start"`)
	}
	c.WriteString(">")
	shift := 0
	for _, s := range l {
		shift = c.span(s, shift)
	}
	c.WriteString("</text>\n")
}

var svgStyles = []struct {
	style     Style
	attribute string
}{
	{Sub | Sup, `font-size="11.5"`},
	{Nonterminal, `font-style="italic"`},
	{Terminal | Code, `font-family="Menlo,Consolas,'DejaVu Sans Mono',monospace"`},
	{Bold | Added | Marked, `font-weight="bold"`},
	{Underline, `text-decoration="underline"`},
	{Muted | Removed, `fill-opacity=".65"`},
}

// span moves the baseline by dy, since Firefox ignores baseline-shift. It returns the new shift.
func (c *svgCanvas) span(s span, shift int) int {
	next := 0
	switch {
	case s.style&Sub != 0:
		next = 4
	case s.style&Sup != 0:
		next = -6
	}
	c.WriteString("<tspan")
	if next != shift {
		fmt.Fprintf(c, ` dy="%d"`, next-shift)
	}
	for _, a := range svgStyles {
		if s.style&a.style != 0 {
			c.WriteString(" " + a.attribute)
		}
	}
	c.WriteString(">" + html.EscapeString(printable(s.text)) + "</tspan>")
	return next
}

// printable replaces the characters that XML forbids, since one of them would hide the whole image.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' || r == 0xfffe || r == 0xffff {
			return unicode.ReplacementChar
		}
		return r
	}, s)
}
