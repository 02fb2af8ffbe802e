package render

import (
	"math"
	"slices"
	"strings"

	"gramatika/internal/tex"
)

// The room on a printed page, in the pixels that measure counts.
const (
	pageWidth = 820
	// longestWord is the most text that TeX is given with no place to break it.
	longestWord = 320
)

// latexStyles go from the inside out.
var latexStyles = []struct {
	style     Style
	open, end string
}{
	{Terminal | Code, `\texttt{`, "}"},
	{Nonterminal, `\textit{`, "}"},
	{Sub, `\textsubscript{`, "}"},
	{Sup, `\textsuperscript{`, "}"},
	{Bold | Added, `\textbf{`, "}"},
	{Underline, `\underline{`, "}"},
	{Muted, `\textcolor[gray]{0.4}{`, "}"},
	{Added, `\textcolor[HTML]{188038}{`, "}"},
	{Removed, `\textcolor[HTML]{C5221F}{\sbox0{`, `}\rlap{\rule[.5ex]{\wd0}{.4pt}}\usebox0}`},
	{Marked, `{\fboxsep=1pt\colorbox[HTML]{FFE9B8}{`, "}}"},
}

// latex keeps an outer command open across the spans that share it.
func (l line) latex() string {
	var b strings.Builder
	var write func(l line, depth int)
	write = func(l line, depth int) {
		for len(l) > 0 && depth >= 0 {
			s := latexStyles[depth]
			has := l[0].style&s.style != 0
			n := 1
			for n < len(l) && (l[n].style&s.style != 0) == has {
				n++
			}
			if has {
				b.WriteString(s.open)
			}
			write(l[:n], depth-1)
			if has {
				b.WriteString(s.end)
			}
			l = l[n:]
		}
		for _, s := range l {
			b.WriteString(tex.Escape(s.keptBlanks()))
		}
	}
	write(l, len(latexStyles)-1)
	return b.String()
}

// keptBlanks uses no-break spaces where TeX would break a formula, or make one blank of several.
func (s span) keptBlanks() string {
	if s.style&Unbroken != 0 {
		return strings.ReplaceAll(s.text, " ", "\u00a0")
	}
	return strings.ReplaceAll(s.text, "  ", "\u00a0\u00a0")
}

func latexLines(rows []line, separator string) string {
	parts := make([]string, len(rows))
	for i, row := range rows {
		parts[i] = row.latex()
	}
	return strings.Join(parts, separator)
}

// breakable writes a line for TeX to break, and helps where TeX could not.
func (l line) breakable() string {
	isBoxed := func(s span) bool {
		return s.style&(Underline|Removed|Marked) != 0 || s.style&(Sub|Sup) != 0 && line{s}.width() > longestWord/2
	}
	hasLongWord := len(l.words(longestWord)) > len(l.words(math.MaxInt))
	// TeX reads its source a line at a time, into a buffer of fixed size.
	isLong := l.width() > 20*pageWidth
	if l.width() > longestWord && (isLong || hasLongWord || slices.ContainsFunc(l, isBoxed)) {
		return latexLines(wrap([]line{l}, longestWord/2), "\\allowbreak\n")
	}
	return l.latex()
}

type latexWriter struct {
	strings.Builder
	lang string
}

// LaTeX writes the page for a document that loads amssymb, xcolor, adjustbox and, for figures, pgf, as nbconvert's does.
func (p *Page) LaTeX() string {
	w := &latexWriter{lang: p.lang}
	if w.blocks(p.blocks); w.Len() == 0 {
		return ""
	}
	return "\\par\\begingroup\\raggedright\\setlength{\\parskip}{3pt}\n" + w.String() + "\\endgroup\n"
}

func (w *latexWriter) paragraph(open string, t Text, end string) {
	var parts []string
	for _, l := range lines(t, w.lang) {
		parts = append(parts, l.breakable())
	}
	if text := strings.Join(parts, "\\newline\n"); text != "" {
		w.WriteString(`\leavevmode` + open + " " + text + `\par` + end + "\n")
	}
}

func (w *latexWriter) heading(t Text) {
	w.WriteString(`\medskip\pagebreak[2]`)
	w.paragraph("", t.With(Bold), `\nopagebreak`)
}

func (w *latexWriter) blocks(d Document) {
	for _, block := range d {
		switch b := block.(type) {
		case Heading:
			w.heading(b.Text)
		case Paragraph:
			bar := ""
			if b.Tone != Normal && !b.Text.IsZero() {
				bar = `\textcolor[HTML]{` + paints[b.Tone].line + `}{\rule[-.3em]{2.5pt}{1.2em}}`
			}
			w.paragraph(bar, Cat(b.lead(), b.Text), "")
		case List:
			for _, item := range b.Items {
				w.paragraph(`\hangindent=2em\quad`, item, `\vspace{-2pt}`)
			}
		case Rules:
			w.rules(b)
		case Table:
			w.table(b)
		case Figures:
			w.figures(b)
		case Fold:
			w.heading(b.Title)
			w.blocks(b.Body)
		case Source:
			w.source(strings.Split(strings.TrimRight(b.Text, "\n"), "\n"))
		}
	}
}

func (w *latexWriter) source(rows []string) {
	w.WriteString("\\smallskip{\\small\\setlength{\\parskip}{0pt}\n")
	for _, row := range rows {
		w.WriteString(`\strut ` + line{{row, Code}}.breakable() + "\\par\n")
	}
	w.WriteString("}\n")
}

// fitted shrinks a box, if need be, so that it cannot run off the page.
func fitted(box string) string {
	return `\adjustbox{max width=\linewidth,max totalheight=.85\textheight}{` + box + "}"
}

// figures sets the figures side by side as far as they fit, and turns one that would get too small.
func (w *latexWriter) figures(figures Figures) {
	for _, f := range figures {
		if f.drawing == nil {
			w.WriteString(`\par`)
			w.source(f.plain(w.lang))
			continue
		}
		box := "{" + f.pgf(w.lang) + "}"
		if !f.Caption.IsZero() {
			caption := wrap(lines(f.Caption, w.lang), max(longestWord, int(f.drawing.Width)))
			box = `\small\begin{tabular}{@{}c@{}}` + box + `\\` + latexLines(caption, `\\`) + `\end{tabular}`
		}
		if f.drawing.Width > 2*pageWidth && f.drawing.Width > 1.3*f.drawing.Height {
			box = `\rotatebox{90}{` + box + "}"
		}
		w.WriteString(`\leavevmode\raisebox{-\height}{` + fitted(box) + "}\\quad\n")
	}
	w.WriteString("\\par\\smallskip\n")
}
