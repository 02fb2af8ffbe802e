package render

import (
	"fmt"
	"strings"
)

// plain writes the figure for a terminal.
func (f *Figure) plain(lang string) []string {
	if f.Caption.IsZero() {
		return f.outline(lang)
	}
	return append([]string{f.Caption.Plain(lang)}, f.outline(lang)...)
}

func (f *Figure) label(node int, lang string) string {
	first, _, _ := strings.Cut(f.Nodes[node].Label.Plain(lang), "\n")
	return first
}

// outline lists a tree as an indented outline, and any other graph by its edges.
func (f *Figure) outline(lang string) []string {
	const deepest = 40
	var out []string
	total := len(f.Edges)
	if f.Tree {
		total = len(f.Nodes)
		children := f.children()
		var visit func(node, depth int, lead, indent string)
		visit = func(node, depth int, lead, indent string) {
			if len(out) >= MaxRows {
				return
			}
			out = append(out, lead+f.label(node, lang))
			for i, child := range children[node] {
				switch {
				case depth >= deepest:
					visit(child, depth+1, fmt.Sprintf("%s(%d) ", indent, depth+1), indent)
				case i == len(children[node])-1:
					visit(child, depth+1, indent+"└─ ", indent+"   ")
				default:
					visit(child, depth+1, indent+"├─ ", indent+"│  ")
				}
			}
		}
		visit(0, 0, "  ", "  ")
	} else {
		for _, e := range f.Edges[:min(total, MaxRows)] {
			label := strings.ReplaceAll(e.Label.Plain(lang), "\n", "; ")
			out = append(out, "  "+f.label(e.From, lang)+" ──"+label+"─→ "+f.label(e.To, lang))
		}
	}
	if len(out) < total {
		out = append(out, T("Only the first {0} of {1} rows are shown.", len(out), total).Plain(lang))
	}
	return out
}

// description is the text that stands in for the image.
func (f *Figure) description(lang string) string {
	if !f.Tree {
		return T("A diagram of {0} {0|node|nodes}.", len(f.Nodes)).Plain(lang)
	}
	children := f.children()
	var bracket func(node int) string
	bracket = func(node int) string {
		var inner []string
		for _, child := range children[node] {
			inner = append(inner, bracket(child))
		}
		if inner == nil {
			return f.label(node, lang)
		}
		return f.label(node, lang) + "[" + strings.Join(inner, " ") + "]"
	}
	return T("The tree {0}", bracket(0)).Plain(lang)
}
