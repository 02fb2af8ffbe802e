package formula

import (
	"slices"
	"strings"
)

// A layout is how an environment sets its cells.
type layout struct {
	// columns are LaTeX's, and are repeated as needed.
	columns     string
	left, right rune
	// latex is the environment that it is written as.
	latex string
}

var (
	aligned  = layout{columns: "rl", latex: "aligned"}
	gathered = layout{columns: "c", latex: "gathered"}
	layouts  = map[string]layout{
		"align": aligned, "aligned": aligned, "split": aligned, "flalign": aligned, "alignat": aligned, "alignedat": aligned,
		"gather": gathered, "gathered": gathered, "multline": gathered, "equation": gathered, "displaymath": gathered,
		"array": {latex: "array"}, "eqnarray": {"rcl", 0, 0, "array"}, "cases": {"l", '{', 0, "array"},
		"matrix": {"c", 0, 0, "array"}, "smallmatrix": {"c", 0, 0, "array"}, "pmatrix": {"c", '(', ')', "array"},
		"bmatrix": {"c", '[', ']', "array"}, "Bmatrix": {"c", '{', '}', "array"}, "vmatrix": {"c", '|', '|', "array"}, "Vmatrix": {"c", '‖', '‖', "array"},
	}
	alignments = map[byte]string{'l': "left", 'c': "center", 'r': "right"}
)

// A row may have a rule above it. A last row with no cells stands for the rule below the table.
type row struct {
	ruled bool
	cells []Formula
}

func (p *parser) rows() []row {
	var rows []row
	for more := true; more; more = p.accept(`\\`) {
		if len(rows) > 0 && len(p.tokens) > 0 && p.tokens[len(p.tokens)-1] == "[" {
			p.rawUntil("]") // extra room between rows
		}
		var r row
		for p.accept(`\hline`) {
			r.ruled = true
		}
		for more := true; more; more = p.accept("&") {
			r.cells = append(r.cells, p.list())
		}
		rows = append(rows, r)
	}
	if last := &rows[len(rows)-1]; len(rows) > 1 && len(last.cells) == 1 && last.cells[0].LaTeX == "" {
		last.cells = nil
	}
	return rows
}

// lines reads a whole formula, in which MathJax allows line breaks.
func (p *parser) lines() Formula { return gathered.write(p.rows()) }

func (p *parser) environment() Formula {
	name := p.word()
	l, ok := layouts[strings.TrimSuffix(name, "*")]
	switch {
	case !ok:
		return p.fail("the environment %s is not known", name)
	case name == "array":
		if l.columns = strings.ReplaceAll(p.word(), " ", ""); strings.Trim(l.columns, "lcr|") != "" || strings.Trim(l.columns, "|") == "" {
			return p.fail("the columns %s are not known", l.columns)
		}
	case strings.HasPrefix(name, "alignat") || name == "alignedat":
		p.word()
	}
	f := l.write(p.rows())
	if p.expect(`\end`); p.word() != name {
		return p.fail(`\end{%s} is missing`, name)
	}
	if l.left == 0 {
		return f.group()
	}
	right := Formula{"", "."}
	if l.right != 0 {
		right = Formula{string(l.right), p.symbol(l.right).LaTeX}
	}
	return Formula{fence(string(l.left), f.MathML, right.MathML), `\left` + p.symbol(l.left).LaTeX + f.LaTeX + `\right` + right.LaTeX}
}

func (l layout) write(rows []row) Formula {
	width := len(slices.MaxFunc(rows, func(a, b row) int { return len(a.cells) - len(b.cells) }).cells)
	switch {
	case l == gathered && width > 1:
		l = aligned
	case l == gathered && len(rows) == 1:
		return rows[0].cells[0]
	}
	columns := l.columns
	for len(columns)-strings.Count(columns, "|") < width {
		columns += l.columns
	}
	styles := l.styles(columns)
	var mathML, latex strings.Builder
	for i, r := range rows {
		if i > 0 {
			latex.WriteString("\\\\\n")
		}
		rule := ""
		if r.ruled && l.latex == "array" {
			rule = ";border-top:1px solid"
			latex.WriteString(`\hline`)
		}
		mathML.WriteString("<mtr>")
		for k, cell := range r.cells {
			// The empty group makes a sign at the start an infix, and keeps [ from being an option.
			mathML.WriteString(element("mtd", `style="`+styles[k]+rule+`"`, "<mi></mi>"+cell.MathML))
			latex.WriteString(strings.Repeat("&", min(k, 1)) + "{}" + cell.LaTeX)
		}
		if r.cells == nil && rule != "" {
			mathML.WriteString(strings.Repeat(element("mtd", `style="padding:0`+rule+`"`, ""), width))
		}
		mathML.WriteString("</mtr>")
	}
	if l.latex == "array" {
		return Formula{element("mtable", "", mathML.String()), `\begin{array}{` + columns + "}" + latex.String() + `\end{array}`}
	}
	return Formula{element("mtable", `displaystyle="true"`, mathML.String()), `\begin{` + l.latex + "}" + latex.String() + `\end{` + l.latex + "}"}
}

// styles returns the CSS of each column.
func (l layout) styles(columns string) []string {
	var styles []string
	for i := range len(columns) {
		if columns[i] == '|' {
			continue
		}
		// Chromium aligns mathematics only by the second form.
		style := "text-align:" + alignments[columns[i]] + ";text-align:-webkit-" + alignments[columns[i]]
		if i == 1 && columns[0] == '|' {
			style += ";border-left:1px solid"
		}
		if strings.HasPrefix(columns[i+1:], "|") {
			style += ";border-right:1px solid"
		}
		if l == aligned {
			style += map[byte]string{'r': ";padding-right:0", 'l': ";padding-left:0"}[columns[i]]
		}
		styles = append(styles, style)
	}
	return styles
}
