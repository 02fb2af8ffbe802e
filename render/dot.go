package render

import (
	"fmt"
	"strings"
)

// DOT writes each figure for Graphviz, also one that is too large to draw here. It is empty if there are none.
func (p *Page) DOT() string {
	var graphs []string
	for _, f := range p.blocks.figures() {
		graphs = append(graphs, f.dot(p.lang))
	}
	return strings.Join(graphs, "\n")
}

var dotShapes = map[Shape]string{NoShape: "plaintext", Circle: "circle", DoubleCircle: "doublecircle", Box: "box"}

func (f *Figure) dot(lang string) string {
	var b strings.Builder
	b.WriteString("digraph {\n")
	if !f.Caption.IsZero() {
		fmt.Fprintf(&b, "  label=%s;\n", dotString(f.Caption.Plain(lang), `\n`))
	}
	if f.Tree {
		b.WriteString("  ordering=out;\n  node [width=0.3, height=0.3, margin=0.03];\n  edge [dir=none];\n")
	} else {
		b.WriteString("  rankdir=LR;\n")
	}
	for i, n := range f.Nodes {
		label := dotString(n.Label.Plain(lang), `\n`)
		if n.Shape == Box {
			label = dotString(n.Label.Plain(lang)+"\n", `\l`)
		}
		fmt.Fprintf(&b, "  n%d [label=%s, shape=%s%s];\n", i, label, dotShapes[n.Shape], dotTone(n.Tone))
		if n.Start {
			fmt.Fprintf(&b, "  start%d [shape=point, style=invis];\n  start%[1]d -> n%[1]d;\n", i)
		}
	}
	for _, e := range f.Edges {
		fmt.Fprintf(&b, "  n%d -> n%d", e.From, e.To)
		if !e.Label.IsZero() || e.Tone != Normal {
			fmt.Fprintf(&b, " [label=%s%s]", dotString(e.Label.Plain(lang), `\n`), dotTone(e.Tone))
		}
		b.WriteString(";\n")
	}
	return b.String() + "}\n"
}

func dotTone(tone Tone) string {
	if tone == Normal {
		return ""
	}
	return fmt.Sprintf(`, color="#%s", fontcolor="#%[1]s", penwidth=2`, paints[tone].line)
}

// Graphviz reads entities even in a quoted label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

func dotString(s, newline string) string {
	return `"` + strings.ReplaceAll(dotEscapes.Replace(printable(s)), "\n", newline) + `"`
}
