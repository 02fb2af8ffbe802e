package export

import (
	"net/url"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/microcosm-cc/bluemonday"
	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	goldmarkhtml "github.com/yuin/goldmark/renderer/html"
	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"gramatika/internal/export/formula"
)

// As in Jupyter, formulas are taken out before the Markdown is read, since _, * and | mean other things in them.
// Each leaves its number between two characters of the private use area.
const openMark, endMark = "\ue000", "\ue001"

var (
	marked         = regexp.MustCompile(openMark + `(\d+)` + endMark)
	marksInAddress = strings.NewReplacer(url.PathEscape(openMark), openMark, url.PathEscape(endMark), endMark)
	// opener finds what starts a formula, and what can hide that: an escape, or code.
	opener    = regexp.MustCompile("\\$\\$?|\\\\\\\\[(\\[]|\\\\begin\\{[a-zA-Z*]+\\}|\\\\.|`+|(?m:^ {0,3}~~~+)")
	blankLine = regexp.MustCompile(`\n[ \t]*\n`)
	quoteSign = regexp.MustCompile(`\n *>`)
)

// A math is a formula as it was typed, and without its delimiters.
type math struct {
	typed, source string
	display       bool
}

// A prose is a Markdown cell as harmless HTML, with marks for its formulas.
type prose struct {
	root     *html.Node
	formulas []math
}

// markdownToHTML returns a function that allows the HTML which Jupyter shows in an untrusted notebook.
var markdownToHTML = sync.OnceValue(func() func(string) string {
	reader := goldmark.New(goldmark.WithRendererOptions(goldmarkhtml.WithUnsafe()), goldmark.WithExtensions(
		extension.Strikethrough, extension.Linkify, extension.NewTable(extension.WithTableCellAlignMethod(extension.TableCellAlignAttribute))))
	policy := bluemonday.UGCPolicy().RequireNoFollowOnLinks(false).AllowURLSchemes("attachment", "data").AllowElements("center", "kbd")
	policy.AllowStyles("color", "background-color", "text-align", "font-weight", "font-style").Globally()
	policy.AllowAttrs("start").Matching(bluemonday.Integer).OnElements("ol")
	policy.AllowAttrs("alt").OnElements("img")
	return func(source string) string {
		var b strings.Builder
		_ = reader.Convert([]byte(source), &b) // only the writer could fail
		return policy.Sanitize(b.String())
	}
})

func (j *job) readMarkdown(source string) prose {
	text, formulas := takeFormulas(strings.NewReplacer(openMark, "", endMark, "").Replace(source))
	root := &html.Node{Type: html.ElementNode, Data: "div", DataAtom: atom.Div}
	nodes, err := html.ParseFragment(strings.NewReader(markdownToHTML()(text)), root)
	if err != nil {
		j.warn("the Markdown is nested too deeply, so it is shown as typed")
		nodes = []*html.Node{{Type: html.TextNode, Data: text}}
	}
	for _, n := range nodes {
		root.AppendChild(n)
	}
	p := prose{root, formulas}
	for n := range root.Descendants() {
		for i := range n.Attr {
			n.Attr[i].Val = p.asTyped(marksInAddress.Replace(n.Attr[i].Val))
		}
		if n.Type == html.TextNode && (n.Parent.DataAtom == atom.Code || n.Parent.DataAtom == atom.Pre) {
			n.Data = p.asTyped(n.Data)
		}
	}
	return p
}

func takeFormulas(source string) (string, []math) {
	var b strings.Builder
	var formulas []math
	unclosed := map[string]bool{} // spares a search to the end for each of many openers
	for {
		at := opener.FindStringIndex(source)
		if at == nil {
			return b.String() + source, formulas
		}
		open, rest := source[at[0]:at[1]], source[at[1]:]
		closer, length := closerOf(open), -1
		if closer != "" && !unclosed[closer] {
			length = indexCloser(rest, closer)
			unclosed[closer] = length < 0
		}
		isCode := strings.ContainsAny(open, "`~")
		if length < 0 || (open == "$" || isCode && len(open) < 3) && blankLine.MatchString(rest[:length]) {
			b.WriteString(source[:at[1]])
			source = rest
			continue
		}
		end := at[1] + length + len(closer)
		if isCode {
			b.WriteString(source[:end])
		} else {
			m := math{source[at[0]:end], rest[:length], open != "$" && open != `\\(`}
			if strings.HasPrefix(open, `\begin`) {
				m.source = m.typed
			}
			if strings.HasPrefix(source[strings.LastIndexByte(source[:at[0]], '\n')+1:], ">") {
				m.source = quoteSign.ReplaceAllString(m.source, "\n")
			}
			b.WriteString(source[:at[0]] + openMark + strconv.Itoa(len(formulas)) + endMark)
			formulas = append(formulas, m)
		}
		source = source[end:]
	}
}

// closerOf returns nothing for an escaped character.
func closerOf(open string) string {
	switch {
	case open == `\\(`:
		return `\\)`
	case open == `\\[`:
		return `\\]`
	case strings.HasPrefix(open, `\begin`):
		return `\end` + strings.TrimPrefix(open, `\begin`)
	case open[0] == '\\':
		return ""
	}
	return strings.TrimSpace(open)
}

// indexCloser passes over a dollar sign that is escaped, or that opens a formula within \text{…}.
func indexCloser(text, closer string) int {
	if closer[0] != '$' {
		return strings.Index(text, closer)
	}
	first, depth := -1, 0
	for i := 0; i < len(text) && (first < 0 || !strings.HasPrefix(text[i:], "\n\n")); i++ {
		switch {
		case text[i] == '\\':
			i++
		case text[i] == '{':
			depth++
		case text[i] == '}':
			depth--
		case !strings.HasPrefix(text[i:], closer):
		case depth <= 0:
			return i
		case first < 0:
			first = i
		}
	}
	return first
}

// each gives the runs of a text and its formulas in their order.
func (p prose) each(text string, run func(string), formula func(math)) {
	done := 0
	for _, m := range marked.FindAllStringSubmatchIndex(text, -1) {
		// An entity can spell a mark too.
		if i, err := strconv.Atoi(text[m[2]:m[3]]); err == nil && i < len(p.formulas) {
			run(text[done:m[0]])
			formula(p.formulas[i])
			done = m[1]
		}
	}
	run(text[done:])
}

func (p prose) asTyped(text string) string {
	var b strings.Builder
	p.each(text, func(s string) { b.WriteString(s) }, func(m math) { b.WriteString(m.typed) })
	return b.String()
}

// readFormula warns if the formula has to be shown as it was typed.
func (j *job) readFormula(m math) (formula.Formula, bool) {
	f, err := j.formulas.Read(m.source)
	if err != nil {
		j.warn("the formula %.40s is shown as typed, since %v", strings.Join(strings.Fields(m.typed), " "), err)
	}
	return f, err == nil
}

func attribute(n *html.Node, key string) string {
	for _, a := range n.Attr {
		if a.Key == key {
			return a.Val
		}
	}
	return ""
}

func textOf(n *html.Node) string {
	var b strings.Builder
	for d := range n.Descendants() {
		if d.Type == html.TextNode {
			b.WriteString(d.Data)
		}
	}
	return b.String()
}
