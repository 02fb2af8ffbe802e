package render

import (
	"fmt"
	"strings"

	"gramatika/render/internal/layout"
)

// pointsPerPixel turns a figure's font into one of 10 pt.
const pointsPerPixel = 0.625

// pgf draws the figure in PGF's basic layer. Unlike TikZ, nbconvert and beamer load that anyway.
func (f *Figure) pgf(lang string) string {
	c := &pgfCanvas{}
	c.WriteString("\\fontsize{10}{12}\\selectfont\\begin{pgfpicture}\n")
	corner := layout.Point{X: f.drawing.Width, Y: f.drawing.Height}
	c.WriteString(`\pgfpathrectanglecorners{\pgfpointorigin}` + pgfPoint(corner) + "\\pgfusepath{use as bounding box}\n")
	f.paint(c, lang)
	c.WriteString(`\end{pgfpicture}`)
	return c.String()
}

type pgfCanvas struct {
	strings.Builder
	// inUse is the tone that the colours are set for, if any.
	inUse *Tone
}

func pgfPoint(p layout.Point) string {
	return fmt.Sprintf(`{\pgfqpoint{%.1fpt}{%.1fpt}}`, p.X*pointsPerPixel, -p.Y*pointsPerPixel)
}

func (c *pgfCanvas) use(tone Tone) {
	if c.inUse == nil || *c.inUse != tone {
		fmt.Fprintf(c, "\\definecolor{pen}{HTML}{%s}\\definecolor{fill}{HTML}{%s}\\pgfsetstrokecolor{pen}\\pgfsetlinewidth{%.1fpt}\n",
			paints[tone].line, paints[tone].fill, strokeWidth(tone)/2)
		c.inUse = &tone
	}
}

func (c *pgfCanvas) curve(points []layout.Point, tone Tone) {
	c.use(tone)
	c.WriteString(`\pgfpathmoveto` + pgfPoint(points[0]))
	for p := points; len(p) >= 4; p = p[3:] {
		if isStraight(p) {
			c.WriteString(`\pgfpathlineto` + pgfPoint(p[3]))
		} else {
			c.WriteString(`\pgfpathcurveto` + pgfPoint(p[1]) + pgfPoint(p[2]) + pgfPoint(p[3]))
		}
	}
	c.WriteString("\\pgfusepath{stroke}\n")
}

// isStraight reports whether the first curve of a chain has its control points at its ends.
func isStraight(p []layout.Point) bool { return p[0] == p[1] && p[2] == p[3] }

func (c *pgfCanvas) triangle(p [3]layout.Point, tone Tone) {
	c.use(tone)
	c.WriteString(`\pgfpathmoveto` + pgfPoint(p[0]) + `\pgfpathlineto` + pgfPoint(p[1]) + `\pgfpathlineto` + pgfPoint(p[2]) +
		"\\pgfsetfillcolor{pen}\\pgfusepath{fill}\n")
}

const pgfFillAndStroke = "\\pgfsetfillcolor{fill}\\pgfusepath{fill,stroke}\n"

func (c *pgfCanvas) ellipse(b layout.Box, tone Tone) {
	c.use(tone)
	c.WriteString(`\pgfpathellipse` + pgfPoint(b.Point) + pgfPoint(layout.Point{X: b.Width / 2}) + pgfPoint(layout.Point{Y: b.Height / 2}) + pgfFillAndStroke)
}

func (c *pgfCanvas) rectangle(b layout.Box, tone Tone) {
	c.use(tone)
	c.WriteString(`\pgfpathrectangle` + pgfPoint(layout.Point{X: b.X - b.Width/2, Y: b.Y - b.Height/2}) +
		pgfPoint(layout.Point{X: b.Width, Y: b.Height}) + pgfFillAndStroke)
}

func (c *pgfCanvas) text(l line, at layout.Point, centred bool) {
	anchor := "base"
	if !centred {
		anchor = "base,left"
	}
	fmt.Fprintf(c, "\\pgfsetfillcolor{black}\\pgftext[%s,at=%s]{%s}\n", anchor, pgfPoint(at), l.latex())
}
