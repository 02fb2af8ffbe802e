package export

import (
	_ "embed"
	"slices"
	"strings"

	"gramatika/internal/notebook"
	"gramatika/internal/tex"
)

//go:embed preamble.tex
var preamble string

// LaTeX writes a document for XeLaTeX or pdfLaTeX.
func LaTeX(nb *notebook.Notebook, options Options) Result {
	a := &article{job: job{Options: options}}
	a.walk(nb, a)
	body := a.String()
	if strings.TrimSpace(body) == "" {
		body = "\\null\n" // TeX writes no file without a page
	}
	a.result.Text = strings.Replace(preamble, "<fonts>", tex.Fonts, 1) + "\n\\begin{document}\n" + body + "\\end{document}\n"
	return a.result
}

type article struct {
	job
	strings.Builder
}

func (a *article) markdown(source string) {
	text := a.readMarkdown(source)
	a.WriteString(tidy(proseWriter{job: &a.job, prose: text}.children(text.root)) + "\n\n")
}

func (a *article) input(source string) {
	const keptTogether = 6
	lines := strings.Replace(listing(source, "", true), "\n", "\\nopagebreak\n", keptTogether-1)
	a.WriteString("\\medskip\\pagebreak[2]\n" + lines + "\\nopagebreak\n")
}

func (a *article) output(o notebook.Output) {
	switch {
	case o.Data("text/latex") != "":
		a.WriteString(strings.TrimPrefix(o.Data("text/latex"), tex.NbconvertSetup) + "\n")
	case o.Type() == "error":
		a.WriteString(listing(o.Plain(), "[red!10]", false) + "\n")
	default:
		a.WriteString(listing(o.Plain(), "[white]", false) + "\n")
	}
}

// raw passes LaTeX on only if the cell says that it is LaTeX, as with \newpage.
func (a *article) raw(source, mime string) {
	switch mime {
	case "text/latex":
		a.WriteString(source + "\n\n")
	case "text/markdown":
		a.markdown(source)
	case "":
		a.WriteString(listing(source, "[white]", false) + "\n")
	}
}

// listingWidth is the characters that fit on a line.
const listingWidth = 86

// listing sets text line by line, so that a page may end anywhere in it. An arrow marks a line that goes on.
func listing(text, shade string, isCell bool) string {
	var b strings.Builder
	for line := range strings.Lines(strings.ReplaceAll(text, "\t", "    ")) {
		lead := ""
		for part := range slices.Chunk([]rune(strings.TrimRight(line, "\n")+" "), listingWidth+1) {
			command, comment, rest := "", "", string(part)
			if isCell && lead == "" {
				command, comment, rest = accents(rest)
			}
			b.WriteString(`\cellline` + shade + "{" + lead + enclose(`\textcolor{blue!70!black}{`, verbatim(command), "}") +
				enclose(`\textcolor{black!60}{`, verbatim(comment), "}") + verbatim(strings.TrimRight(rest, " ")) + "}\n")
			lead = `\ensuremath{\hookrightarrow}\ `
		}
	}
	return b.String()
}

// verbatim keeps every blank.
func verbatim(text string) string {
	words := strings.Split(text, " ")
	for i, word := range words {
		words[i] = tex.Escape(word)
	}
	return strings.Join(words, "~")
}
