package export

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	_ "image/gif" // for image.Decode
	_ "image/jpeg"
	"image/png"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"gramatika/internal/tex"
)

// A proseWriter writes the HTML of a Markdown cell as LaTeX. It is passed by value, so that a field holds for one element.
type proseWriter struct {
	*job
	prose
	depth, lists int
	// inline is set where LaTeX allows no paragraph, and boxed where it allows no line break either.
	inline, boxed bool
}

const (
	// deepestList is LaTeX's limit, and deepestElement keeps within its levels of groups.
	deepestList, deepestElement = 4, 30
	// longestWord is the most characters with no place to break a line.
	longestWord = 30
)

var inlineCommands = map[atom.Atom]string{
	atom.B: "textbf", atom.Strong: "textbf", atom.I: "emph", atom.Em: "emph", atom.Cite: "emph", atom.Var: "emph",
	atom.Code: "texttt", atom.Tt: "texttt", atom.Kbd: "texttt", atom.Samp: "texttt", atom.Sub: "textsubscript", atom.Sup: "textsuperscript",
}

var (
	sections   = []string{"section", "subsection", "subsubsection"}
	paragraphs = []atom.Atom{atom.P, atom.Div, atom.Center, atom.Details, atom.Figure, atom.Figcaption, atom.Dd, atom.Li, atom.Section, atom.Caption}
	emptyLines = regexp.MustCompile(`\s*\n\s*\n\s*`)
)

func tidy(latex string) string { return strings.TrimSpace(emptyLines.ReplaceAllString(latex, "\n\n")) }

func (w proseWriter) children(n *html.Node) string {
	if w.depth++; w.depth > deepestElement {
		return w.text(textOf(n))
	}
	var b strings.Builder
	for child := range n.ChildNodes() {
		if child.Type == html.TextNode {
			b.WriteString(w.text(child.Data))
		} else {
			b.WriteString(w.element(child))
		}
	}
	return b.String()
}

func (w proseWriter) within(n *html.Node) string {
	w.inline = true
	return w.children(n)
}

func (w proseWriter) element(n *html.Node) string {
	if command, ok := inlineCommands[n.DataAtom]; ok {
		return `\` + command + "{" + w.within(n) + "}"
	}
	switch n.DataAtom {
	case atom.Del, atom.S, atom.Strike:
		return w.lined(`\sout`, n)
	case atom.U, atom.Ins:
		return w.lined(`\uline`, n)
	case atom.Br:
		if w.boxed {
			return " "
		}
		return `\leavevmode\newline `
	case atom.Img:
		return w.image(n)
	case atom.A:
		return w.link(n)
	}
	if w.inline {
		return w.children(n)
	}
	return w.block(n)
}

// lined boxes each word that is more than plain text, since the package ulem trips over groups.
func (w proseWriter) lined(command string, n *html.Node) string {
	w.boxed = true
	text := w.within(n)
	if strings.Contains(text, `\`) {
		text = `\mbox{\fitted{` + text + "}}"
	}
	return command + "{" + text + "}"
}

func (w proseWriter) block(n *html.Node) string {
	level := slices.Index(headings, n.DataAtom)
	switch {
	case level >= 0 && level < len(sections):
		return "\n\n\\" + sections[level] + "*{" + w.within(n) + "}\n\n"
	case level >= 0 || n.DataAtom == atom.Summary || n.DataAtom == atom.Dt:
		return "\n\n\\textbf{" + w.within(n) + "}\\par\\nopagebreak\n\n"
	case n.DataAtom == atom.Hr:
		return "\n\n\\noindent\\rule{\\linewidth}{.4pt}\n\n"
	case n.DataAtom == atom.Pre:
		return "\n\n\\leavevmode\\par\\vspace{-\\baselineskip}\n" + listing(w.asTyped(textOf(n)), "", false) + "\n"
	case n.DataAtom == atom.Table:
		return "\n\n" + w.table(n) + "\n\n"
	case w.lists < deepestList && (n.DataAtom == atom.Ul || n.DataAtom == atom.Ol || n.DataAtom == atom.Blockquote):
		return "\n\n" + w.list(n) + "\n\n"
	case slices.Contains(paragraphs, n.DataAtom):
		return "\n\n" + w.children(n) + "\n\n"
	}
	return w.children(n)
}

func (w proseWriter) list(n *html.Node) string {
	w.lists++
	w.depth++
	if n.DataAtom == atom.Blockquote {
		return "\\begin{quote}\n" + tidy(w.children(n)) + "\n\\end{quote}"
	}
	number, err := strconv.Atoi(attribute(n, "start"))
	if err != nil {
		number = 1
	}
	var b strings.Builder
	for item := range n.ChildNodes() {
		switch {
		case item.Type == html.TextNode:
			b.WriteString(enclose(`\item[] `, tidy(w.text(item.Data)), "\n"))
		case item.DataAtom != atom.Li:
			b.WriteString(enclose(`\item[] `, tidy(w.element(item)), "\n"))
		case n.DataAtom == atom.Ol:
			fmt.Fprintf(&b, "\\item[%d.] %s\n", number, tidy(w.children(item)))
			number++
		default:
			b.WriteString(`\item{} ` + tidy(w.children(item)) + "\n")
		}
	}
	return enclose("\\begin{itemize}\n", b.String(), `\end{itemize}`)
}

var longWord = regexp.MustCompile(`\S{` + strconv.Itoa(longestWord) + `,}`)

func (w proseWriter) text(text string) string {
	var b strings.Builder
	w.each(text, func(run string) {
		done := 0
		for _, at := range longWord.FindAllStringIndex(run, -1) {
			b.WriteString(tex.Escape(run[done:at[0]]))
			for part := range slices.Chunk([]rune(run[at[0]:at[1]]), 4) {
				b.WriteString(tex.Escape(string(part)) + "\\hspace{0pt plus .3pt}%\n")
			}
			done = at[1]
		}
		b.WriteString(tex.Escape(run[done:]))
	}, func(m math) {
		switch f, ok := w.readFormula(m); {
		case !ok:
			b.WriteString(`\texttt{` + w.text(m.typed) + "}")
		case f.LaTeX == "":
		case m.display && !w.inline:
			b.WriteString("\\[\\fitted{$\\displaystyle " + f.LaTeX + "$}\\]")
		default:
			b.WriteString(`\(` + f.LaTeX + `\)`)
		}
	})
	return b.String()
}

// The characters of an address that \href could misread within another command.
var addressEscapes = strings.NewReplacer("%", `\%`, "#", `\#`, "&", `\&`, `\`, `\%5C`, "{", `\%7B`, "}", `\%7D`, "^", `\%5E`, "~", `\%7E`, "$", `\%24`)

func (w proseWriter) link(n *html.Node) string {
	u, err := url.Parse(attribute(n, "href"))
	if err != nil || !slices.Contains([]string{"http", "https", "mailto"}, u.Scheme) {
		return w.children(n)
	}
	return `\href{` + addressEscapes.Replace(u.String()) + "}{" + w.within(n) + "}"
}

var unsafeInPath = regexp.MustCompile(`[^A-Za-z0-9-]+`)

func (w proseWriter) image(n *html.Node) string {
	address := attribute(n, "src")
	data, mime, err := w.readImage(address)
	var size image.Config
	if err == nil {
		data, size, err = printable(data, mime)
	}
	if err != nil {
		w.warnImage(address, err)
		return w.text("[" + cmp.Or(attribute(n, "alt"), fmt.Sprintf("%.60s", address)) + "]")
	}
	extension := ".png"
	if mime == "image/jpeg" {
		extension = ".jpg"
	}
	path := fmt.Sprintf("%s-images/%x%s", unsafeInPath.ReplaceAllString(w.Name, "_"), crc32.ChecksumIEEE(data), extension)
	w.result.Images = append(w.result.Images, Image{path, data})
	width := size.Width
	if asked, err := strconv.Atoi(attribute(n, "width")); err == nil {
		width = asked
	}
	return fmt.Sprintf(`\includegraphics[width=%dpt,height=.8\textheight,keepaspectratio,max width=\linewidth]{%s}`, max(1, min(width, 1000)*3/4), path)
}

// printable returns an image as PNG or JPEG, which are what TeX can include.
func printable(data []byte, mime string) ([]byte, image.Config, error) {
	const mostPixels = 50 << 20
	size, _, err := image.DecodeConfig(bytes.NewReader(data))
	if err != nil || size.Width*size.Height > mostPixels {
		return nil, size, errors.New("LaTeX needs it as PNG or JPEG, of at most 50 megapixels")
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil || mime != "image/gif" {
		return data, size, err
	}
	var converted bytes.Buffer
	err = png.Encode(&converted, picture)
	return converted.Bytes(), size, err
}
