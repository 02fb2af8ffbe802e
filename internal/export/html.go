package export

import (
	"cmp"
	_ "embed"
	"encoding/base64"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"gramatika/internal/notebook"
)

//go:embed page.css
var pageStyle string

// The policy has the browser itself refuse scripts and the network.
const pageFrame = `<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<style>
%s</style>
</head>
<body>
%s</body>
</html>
`

// HTML writes one page that needs no other file, no script and no network.
func HTML(nb *notebook.Notebook, options Options) Result {
	p := &page{job: job{Options: options}, title: notebook.Text(nb.Metadata, "title")}
	p.walk(nb, p)
	p.result.Text = fmt.Sprintf(pageFrame, html.EscapeString(cmp.Or(p.title, options.Name)), pageStyle, p.String())
	return p.result
}

type page struct {
	job
	strings.Builder
	title string
}

func (p *page) markdown(source string) {
	text := p.readMarkdown(source)
	for _, n := range slices.Collect(text.root.Descendants()) {
		switch {
		case n.Type == html.TextNode:
			n.Type, n.Data = html.RawNode, p.withFormulas(text, n.Data)
		case n.DataAtom == atom.Img:
			p.embed(n)
		case n.DataAtom == atom.A && strings.HasPrefix(attribute(n, "href"), "data:"):
			n.Attr = nil
		case slices.Contains(headings, n.DataAtom):
			// Links within a notebook use the ids that Jupyter gives to headings.
			title := text.asTyped(textOf(n))
			p.title = cmp.Or(p.title, title)
			n.Attr = append(n.Attr, html.Attribute{Key: "id", Val: strings.ReplaceAll(title, " ", "-")})
		}
	}
	text.root.Attr = []html.Attribute{{Key: "class", Val: "prose"}}
	_ = html.Render(p, text.root) // a parsed tree always renders
	p.WriteString("\n")
}

var headings = []atom.Atom{atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6}

func (p *page) withFormulas(text prose, run string) string {
	var b strings.Builder
	text.each(run, func(s string) { b.WriteString(html.EscapeString(s)) }, func(m math) {
		switch f, ok := p.readFormula(m); {
		case !ok:
			b.WriteString("<code>" + html.EscapeString(m.typed) + "</code>")
		case f.MathML == "":
		case m.display:
			b.WriteString(`<math display="block">` + f.MathML + "</math>")
		default:
			b.WriteString("<math>" + f.MathML + "</math>")
		}
	})
	return b.String()
}

// embed puts an image into the page, or else makes a link of it.
func (p *page) embed(img *html.Node) {
	address := attribute(img, "src")
	data, mime, err := p.readImage(address)
	if err != nil {
		p.warnImage(address, err)
		img.Type, img.Data = html.RawNode, "["+html.EscapeString(cmp.Or(attribute(img, "alt"), address))+"]"
		if strings.HasPrefix(address, "http") {
			img.Data = `<a href="` + html.EscapeString(address) + `">` + img.Data + "</a>"
		}
		return
	}
	img.Attr = slices.DeleteFunc(img.Attr, func(a html.Attribute) bool { return a.Key == "src" })
	img.Attr = append(img.Attr, html.Attribute{Key: "src", Val: "data:" + mime + ";base64," + base64.StdEncoding.EncodeToString(data)})
}

// accented matches a command at the start of a line, or a line that is a comment.
var accented = regexp.MustCompile(`^\s*(?:(%%?\pL[\pL\d-]*)|((?:# |//).*))`)

// accents cuts a line of a cell into its command, its comment, and the rest.
func accents(line string) (command, comment, rest string) {
	switch m := accented.FindStringSubmatch(line); {
	case m == nil:
		return "", "", line
	case m[1] == "":
		return "", line, ""
	default:
		return m[0], "", line[len(m[0]):]
	}
}

// enclose writes nothing for no text.
func enclose(open, text, end string) string {
	if text == "" {
		return ""
	}
	return open + text + end
}

func (p *page) input(source string) {
	lines := strings.Split(source, "\n")
	for i, line := range lines {
		command, comment, rest := accents(line)
		lines[i] = enclose("<b>", html.EscapeString(command), "</b>") + enclose("<i>", html.EscapeString(comment), "</i>") + html.EscapeString(rest)
	}
	p.WriteString(`<pre class="input">` + strings.Join(lines, "\n") + "</pre>\n")
}

func (p *page) output(o notebook.Output) {
	switch {
	case o.Data("text/html") != "":
		p.WriteString(`<div class="output">` + o.Data("text/html") + "</div>\n")
	case o.Type() == "error":
		p.WriteString(`<pre class="output error">` + html.EscapeString(o.Plain()) + "</pre>\n")
	default:
		p.WriteString(`<pre class="output">` + html.EscapeString(o.Plain()) + "</pre>\n")
	}
}

func (p *page) raw(source, mime string) {
	switch mime {
	case "text/html", "text/markdown":
		p.markdown(source)
	case "":
		p.WriteString(enclose("<pre>", html.EscapeString(source), "</pre>\n"))
	}
}
