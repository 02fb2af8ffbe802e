package render_test

import (
	"slices"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"gramatika/render"
)

func prepared(t *testing.T, blocks ...render.Block) *render.Page {
	t.Helper()
	page, err := render.Prepare(t.Context(), blocks, "en")
	if err != nil {
		t.Fatal(err)
	}
	return page
}

func TestPlainTextIsAligned(t *testing.T) {
	a1 := render.Cat("A", render.Styled(render.Sub, "1"))
	got := prepared(t,
		render.Paragraph{Text: render.T("{0} {0|tree|trees} of `{1}`", 1, "{0}"), Tone: render.Good},
		render.Rules{Rows: []render.RuleRow{{Number: "9.", Left: a1, Sign: "→", Right: render.Cat("a")}, {Number: "10.", Left: render.Cat("S"), Sign: "→", Right: a1}}},
		render.Table{Head: [][]render.Cell{render.Row(render.Cat("語"), render.Cat("b"))}, Rows: [][]render.Cell{render.Row(render.Styled(render.Underline, "x"), render.Cat("y\nz"))}},
	).Text()
	want := "✓ 1 tree of {0}\n\n   9. A₁ → a\n  10. S  → A₁\n\n  語 │ b\n  ───┼──\n  x̲  │ y\n     │ z"
	if got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

// An untrusted notebook keeps only these.
var keptElements = []string{"html", "head", "body", "div", "span", "table", "tbody", "tr", "td", "th", "details", "summary", "pre", "b", "i", "u", "del", "code", "samp", "sub", "sup", "br", "img"}

func TestUsersTextStaysTextInHTML(t *testing.T) {
	const evil = `<script>"'&amp;$x$`
	text := render.Styled(render.Terminal|render.Marked, evil)
	root, err := html.Parse(strings.NewReader(prepared(t,
		render.Heading{Text: text}, render.P(render.T("a {0}", evil)), render.List{Items: []render.Text{text}}, render.Source{Text: evil},
		render.Fold{Title: text, Body: render.Document{render.Table{Rows: [][]render.Cell{{{Text: text, Hover: text}}}}}},
		render.Rules{Rows: []render.RuleRow{{Number: evil, Left: text, Sign: evil, Right: text, Comment: text}}},
	).HTML()))
	if err != nil {
		t.Fatal(err)
	}
	found := 0
	for node := range root.Descendants() {
		if node.Type == html.ElementNode && !slices.Contains(keptElements, node.Data) {
			t.Errorf("element %s", node.Data)
		}
		found += strings.Count(node.Data, evil)
		for _, attribute := range node.Attr {
			found += strings.Count(attribute.Val, evil)
		}
	}
	if found != 12 {
		t.Errorf("the text is whole in %d places, want 12", found)
	}
}

func TestALargeOutputIsCutAndSaysSo(t *testing.T) {
	row := render.Row(slices.Repeat([]render.Text{render.Styled(render.Bold, "cell")}, 50)...)
	blocks := slices.Repeat([]render.Block{render.Table{Rows: slices.Repeat([][]render.Cell{row}, 5000)}}, 30)
	page := prepared(t, append(blocks, render.Source{Text: strings.Repeat("x", 3<<20)}, render.Paragraph{Text: render.Cat("the verdict"), Tone: render.Good})...)
	if size := len(page.HTML()); size > 3<<20 {
		t.Errorf("%d bytes", size)
	}
	for _, want := range []string{"of 5000 rows are shown", "parts of it are left out", "the verdict"} {
		if !strings.Contains(page.Text(), want) {
			t.Errorf("no %q", want)
		}
	}
}
