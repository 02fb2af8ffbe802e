package grade

import (
	"regexp"
	"strings"
	"unicode"
)

// CSV writes the marks for a spreadsheet. With semicolons, numbers have a decimal comma, as they do wherever those are used.
func (m *Master) CSV(results []Result, semicolons bool) []byte {
	separator, point := ",", "."
	if semicolons {
		separator, point = ";", ","
	}
	number := func(points float64) string { return strings.Replace(Number(points), ".", point, 1) }
	row := []string{"student"}
	for _, task := range m.Tasks {
		row = append(row, textField(task.Name))
	}
	// Without the byte-order mark, Excel reads the names in a legacy code page.
	lines := []string{"\ufeff" + strings.Join(append(row, "total", "max", "remarks", "file"), separator)}
	for _, r := range results {
		row = []string{textField(r.Student)}
		for _, points := range r.Points {
			row = append(row, number(points))
		}
		row = append(row, number(r.Total()), number(m.Points()), textField(strings.Join(r.Remarks, " ")), textField(r.File))
		lines = append(lines, strings.Join(row, separator))
	}
	return []byte(strings.Join(lines, "\r\n") + "\r\n")
}

const month = `(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?`

var (
	// convertible matches what a spreadsheet would turn into a formula, a number, a date or a truth value.
	convertible = regexp.MustCompile(`(?i)^\s*[=+\-@＝＋－＠#]|^[\d\s.,:/%$€()-]+(e[+-]?\d+|[ap]m?)?$|^(true|false)$|` +
		`^` + month + `[\s./-]*\d{1,4}$|^\d{1,4}[\s./-]*` + month + `[\s./-]*\d*$`)
	// innerFormula would begin a field in a spreadsheet that splits at another separator.
	innerFormula = regexp.MustCompile(`([,;][\s"]*)([=+\-@])`)
)

// textField writes a field that stays text. An apostrophe in front is the spreadsheets' own sign for that.
func textField(text string) string {
	text = innerFormula.ReplaceAllString(oneLine(text), "$1'$2")
	if convertible.MatchString(text) {
		text = "'" + text
	}
	if strings.ContainsAny(text, `",;`) {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}

// oneLine blanks the characters that break lines or steer a terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
