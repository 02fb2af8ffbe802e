package render

import (
	"encoding/base64"
	"fmt"
	"html"
	"slices"
	"strings"
)

// An untrusted notebook keeps only tables, details, images and plain inline styles, so the HTML uses
// nothing else. Text takes the theme's colour, and every background is translucent.
const (
	frameColour = "rgba(128,128,128,.45)"
	tableStyle  = "border-collapse:collapse;table-layout:auto;margin:6px 0;font-size:100%;border:none"
	rowStart    = `<tr style="background:transparent;border:none">`
	// A longer table scrolls in a box. Many systems hide the scroll bar, so a lecture's tables must stay below this.
	maxOpenRows = 120
)

var toneColours = map[Tone]string{
	Result: "66,133,244", Good: "52,168,83", Bad: "234,67,53", Note: "128,128,128", Warning: "245,166,35",
}

// htmlStyles go from the outside in.
var htmlStyles = []struct {
	style     Style
	open, end string
}{
	{Unbroken, `<span style="white-space:nowrap">`, "</span>"},
	{Marked, `<span style="background-color:rgba(255,193,7,.35)">`, "</span>"},
	{Added, `<b style="background-color:rgba(52,168,83,.28)">`, "</b>"},
	{Removed, `<del style="background-color:rgba(234,67,53,.2)">`, "</del>"},
	{Muted, `<span style="opacity:.68">`, "</span>"},
	{Bold, "<b>", "</b>"},
	{Underline, "<u>", "</u>"},
	{Code, "<code>", "</code>"},
	{Sub, "<sub>", "</sub>"},
	{Sup, "<sup>", "</sup>"},
	{Nonterminal, "<i>", "</i>"},
	// JupyterLab would set a terminal in the editor's size, whatever stands around it.
	{Terminal, `<samp style="font-size:95%">`, "</samp>"},
}

type htmlWriter struct {
	strings.Builder
	lang string
}

// HTML writes the page as a fragment.
func (p *Page) HTML() string {
	w := &htmlWriter{lang: p.lang}
	w.WriteString(`<div class="gramatika mathjax_ignore tex2jax_ignore" style="line-height:1.55;font-size:15px">`)
	w.blocks(p.blocks)
	w.WriteString("</div>")
	return w.String()
}

// text keeps an outer element open across the spans that share it.
func (w *htmlWriter) text(t Text) {
	var open []int
	closeFrom := func(k int) {
		for _, i := range slices.Backward(open[k:]) {
			w.WriteString(htmlStyles[i].end)
		}
		open = open[:k]
	}
	for _, s := range t.spans(w.lang, false) {
		k := 0
		for i, h := range htmlStyles {
			if s.style&h.style == 0 {
				continue
			}
			if k >= len(open) || open[k] != i {
				closeFrom(k)
				open = append(open, i)
				w.WriteString(h.open)
			}
			k++
		}
		closeFrom(k)
		w.WriteString(strings.ReplaceAll(html.EscapeString(s.text), "\n", "<br>"))
	}
	closeFrom(0)
}

func (w *htmlWriter) element(name, style string, t Text) {
	fmt.Fprintf(w, `<%s style="%s">`, name, style)
	w.text(t)
	fmt.Fprintf(w, "</%s>", name)
}

func (w *htmlWriter) blocks(d Document) {
	for _, block := range d {
		switch b := block.(type) {
		case Heading:
			w.element("div", "margin:12px 0 4px;font-weight:bold", b.Text)
		case Paragraph:
			w.paragraph(b)
		case List:
			w.WriteString(`<div style="margin:6px 0 6px 14px">`)
			for _, item := range b.Items {
				w.element("div", "padding-left:20px;text-indent:-20px", item)
			}
			w.WriteString("</div>")
		case Rules:
			w.rules(b)
		case Table:
			w.table(b)
		case Figures:
			w.figures(b)
		case Fold:
			w.WriteString(`<details style="margin:8px 0"`)
			if b.Open {
				w.WriteString(` open="open"`)
			}
			w.WriteString(">")
			w.element("summary", "cursor:pointer;font-weight:bold", b.Title)
			w.WriteString(`<div style="margin-left:5px;padding-left:14px;border-left:1px solid ` + frameColour + `">`)
			w.blocks(b.Body)
			w.WriteString("</div></details>")
		case Source:
			w.element("pre", "margin:6px 0;padding:6px 10px;background-color:rgba(128,128,128,.1)", Cat(strings.TrimRight(b.Text, "\n")))
		}
		w.WriteByte('\n')
	}
}

// toneStyle is the style that sets a block apart.
func toneStyle(tone Tone) string {
	colour, ok := toneColours[tone]
	if !ok {
		return ""
	}
	return ";padding:4px 10px;border-left:4px solid rgb(" + colour + ");background-color:rgba(" + colour + ",.11)"
}

func (w *htmlWriter) paragraph(p Paragraph) {
	if len(p.Text.spans(w.lang, false)) == 0 {
		return
	}
	style := "margin:6px 0" + toneStyle(p.Tone)
	if p.Tone == Note || p.Tone == Warning {
		style += ";font-size:13px"
	}
	w.element("div", style, Cat(p.lead(), p.Text))
}

func (w *htmlWriter) rules(r Rules) {
	const cell = "border:none;max-width:none;vertical-align:baseline;padding:1px 4px;text-align:"
	if r.Tone != Normal {
		w.WriteString(`<div style="margin:6px 0` + toneStyle(r.Tone) + `">`)
		defer w.WriteString("</div>")
	}
	w.WriteString(`<table style="` + tableStyle + `;margin-left:10px">`)
	numbered := slices.ContainsFunc(r.Rows, func(row RuleRow) bool { return row.Number != "" })
	for _, row := range r.Rows {
		w.WriteString(rowStart)
		if numbered {
			w.element("td", cell+"right", Styled(Muted, row.Number))
		}
		w.element("td", cell+"right;white-space:nowrap", row.Left)
		w.element("td", cell+"center", Cat(row.Sign))
		w.element("td", cell+"left", row.Right)
		if !row.Comment.IsZero() {
			w.element("td", cell+"left;padding-left:24px", row.Comment.With(Muted))
		}
		w.WriteString("</tr>\n")
	}
	w.WriteString("</table>")
}

func (w *htmlWriter) table(t Table) {
	w.WriteString(`<div style="overflow:auto`)
	if len(t.Rows) > maxOpenRows {
		w.WriteString(";max-height:720px")
	}
	w.WriteString(`"><table style="` + tableStyle + `">`)
	for i, row := range slices.Concat(t.Head, t.Rows) {
		w.WriteString(rowStart)
		for _, cell := range row {
			cell.Header = cell.Header || i < len(t.Head)
			w.cell(cell, t.Centred)
		}
		w.WriteString("</tr>\n")
	}
	w.WriteString("</table></div>")
}

func (w *htmlWriter) cell(c Cell, centred bool) {
	name, style := "td", "max-width:none;padding:3px 9px;text-align:left"
	if centred {
		style = "max-width:none;padding:3px 9px;text-align:center"
	}
	if c.Blank {
		style += ";border:none"
	} else {
		style += ";border:1px solid " + frameColour
	}
	if c.Header {
		name = "th"
	}
	if colour, ok := toneColours[c.Tone]; ok {
		style += ";background-color:rgba(" + colour + ",.18)"
	} else if c.Header && !c.Blank {
		style += ";background-color:rgba(128,128,128,.12)"
	}
	w.WriteString("<" + name)
	if c.Span > 1 {
		fmt.Fprintf(w, ` colspan="%d"`, c.Span)
	}
	if !c.Hover.IsZero() {
		w.WriteString(` title="` + html.EscapeString(c.Hover.Plain(w.lang)) + `"`)
	}
	w.WriteString(` style="` + style + `">`)
	w.text(c.Text)
	w.WriteString("</" + name + ">")
}

func (w *htmlWriter) figures(figures Figures) {
	w.WriteString(`<div style="overflow:auto">`)
	for _, f := range figures {
		w.WriteString(`<div style="display:inline-block;vertical-align:top;max-width:100%;margin:6px 14px 6px 0;text-align:center">`)
		if f.drawing == nil {
			w.element("pre", "text-align:left", Cat(strings.Join(f.outline(w.lang), "\n")))
		} else {
			// A wide figure shrinks while it stays legible, and then scrolls.
			fmt.Fprintf(w, `<img alt="%s" width="%.0f" style="max-width:100%%;min-width:%.0fpx;margin:0" src="data:image/svg+xml;base64,%s">`,
				html.EscapeString(f.description(w.lang)), f.drawing.Width, f.drawing.Width*0.6, base64.StdEncoding.EncodeToString([]byte(f.svg(w.lang))))
		}
		if !f.Caption.IsZero() {
			w.element("div", "font-size:13px", f.Caption)
		}
		w.WriteString("</div>")
	}
	w.WriteString("</div>")
}
