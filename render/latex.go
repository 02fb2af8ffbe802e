package render

import (
	"fmt"
	"slices"
	"strings"
)

// latexSigns holds the characters that LaTeX reads as markup, or that its text fonts lack.
var latexSigns = func() map[rune]string {
	m := map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`,
		'[': "{[}", ']': "{]}", '-': "{-}", '*': "{*}", '\'': `\textquotesingle{}`, '…': `\ldots{}`, '′': `\ensuremath{'}`,
	}
	for _, pair := range strings.Fields(`→to ⇒Rightarrow ←leftarrow ↔leftrightarrow |mid εvarepsilon λlambda ΛLambda ∅emptyset
		∈in ∉notin ∪cup ∩cap ⊆subseteq ∖setminus ⟨langle ⟩rangle ≤leq ≥geq ≠neq ×times ·cdot •bullet ⊣dashv ⊢vdash ⊥bot
		αalpha βbeta γgamma δdelta σsigma ΣSigma ΓGamma ¬neg ∧wedge ∨vee ∞infty ✓checkmark ✗times`) {
		r := []rune(pair)
		m[r[0]] = `\ensuremath{\` + string(r[1:]) + "}"
	}
	return m
}()

// latexStyles go from the inside out.
var latexStyles = []struct {
	style  Style
	format string
}{
	{Terminal | Code, `\texttt{%s}`},
	{Nonterminal, `\textit{%s}`},
	{Sub, `\textsubscript{%s}`},
	{Sup, `\textsuperscript{%s}`},
	{Bold | Added | Marked, `\textbf{%s}`},
	{Underline, `\underline{%s}`},
	{Muted | Removed, `\textcolor[gray]{0.4}{%s}`},
}

type latexWriter struct {
	strings.Builder
	lang string
}

// LaTeX writes the page for a document that loads amssymb, xcolor, longtable and adjustbox, as nbconvert's does.
func (p *Page) LaTeX() string {
	w := &latexWriter{lang: p.lang}
	w.blocks(p.blocks)
	return w.String()
}

func latexText(t Text, lang, newline string) string {
	var out strings.Builder
	for _, s := range t.spans(lang, false) {
		var b strings.Builder
		for _, r := range s.text {
			if sign, ok := latexSigns[r]; ok {
				b.WriteString(sign)
			} else if r == '\n' {
				b.WriteString(newline)
			} else {
				b.WriteRune(r)
			}
		}
		text := b.String()
		for _, l := range latexStyles {
			if s.style&l.style != 0 {
				text = fmt.Sprintf(l.format, text)
			}
		}
		out.WriteString(text)
	}
	return out.String()
}

func (w *latexWriter) paragraph(t Text) {
	if text := latexText(t, w.lang, `\newline{}`); text != "" {
		w.WriteString(`\noindent ` + text + "\\par\\smallskip\n")
	}
}

func (w *latexWriter) blocks(d Document) {
	for _, block := range d {
		switch b := block.(type) {
		case Heading:
			w.paragraph(b.Text.With(Bold))
		case Paragraph:
			w.paragraph(Cat(b.lead(), b.Text))
		case List:
			for _, item := range b.Items {
				w.paragraph(item)
			}
		case Rules:
			w.WriteString("\\begin{longtable}[l]{r@{\\ }r@{\\ }c@{\\ }p{0.5\\linewidth}l}\n")
			for _, row := range b.Rows {
				w.row(Row(Cat(row.Number), row.Left, Cat(row.Sign), row.Right, row.Comment.With(Muted)), "")
			}
			w.WriteString("\\end{longtable}\n")
		case Table:
			w.table(b)
		case Figures:
			for _, f := range b {
				w.WriteString(f.picture(w.lang))
				w.paragraph(f.Caption)
			}
		case Fold:
			w.paragraph(b.Title.With(Bold))
			w.blocks(b.Body)
		case Source:
			w.paragraph(Styled(Code, strings.TrimRight(b.Text, "\n")))
		}
	}
}

func (w *latexWriter) table(t Table) {
	align := "l"
	if t.Centred {
		align = "c"
	}
	fmt.Fprintf(w, "\\noindent\\adjustbox{max width=\\linewidth}{\\begin{tabular}{|*{%d}{%s|}}\\hline\n", t.columns(), align)
	for _, row := range slices.Concat(t.Head, t.Rows) {
		w.row(row, align)
		w.WriteString("\\hline\n")
	}
	w.WriteString("\\end{tabular}}\\par\\medskip\n")
}

func (w *latexWriter) row(cells []Cell, align string) {
	for i, c := range cells {
		if i > 0 {
			w.WriteString(" & ")
		}
		text := latexText(c.Text, w.lang, " ")
		if c.Span > 1 {
			text = fmt.Sprintf(`\multicolumn{%d}{|%s|}{%s}`, c.Span, align, text)
		}
		w.WriteString(text)
	}
	w.WriteString(" \\\\\n")
}
