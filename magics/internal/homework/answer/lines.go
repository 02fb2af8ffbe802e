package answer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gramatika/core/notation"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
)

// maxLine is the longest line that is searched for labels and cells, which takes quadratic time at worst.
const maxLine = 4000

var (
	ruler        = regexp.MustCompile("^\\s*(```.*|[-=_:+|\\s─-╿]*(----|===|___|──|══|\\|\\s*:?---|---:?\\s*\\|)[-=_:+|\\s─-╿]*)$")
	blockComment = regexp.MustCompile(`(?m)^[ \t]*/\*(?s:.*?)\*/`)
	lineComment  = regexp.MustCompile(`^\s*(#|//|%\s|%$)`)
	proseWord    = regexp.MustCompile(`\pL{3,}`)
	latexOnly    = regexp.MustCompile(`\\[{}$#]|\\\\\s*$`)
	inDollars    = regexp.MustCompile(`^(\s*)\$([^$]*[=\\][^$]*)\$\s*$`)
)

// lines cleans a text, and leaves out its comments, rulers and blank lines. Characters keep their places in the cell.
func (r *Reader) lines(source command.Source) []scan.Text {
	text := blockComment.ReplaceAllStringFunc(source.Text, func(comment string) string {
		return strings.Repeat("\n", strings.Count(comment, "\n"))
	})
	var lines []scan.Text
	for n, raw := range strings.Split(text, "\n") {
		if r.ctx.Err() != nil {
			break
		}
		if ruler.MatchString(raw) || lineComment.MatchString(raw) && !r.opensWithSign(raw) {
			continue
		}
		line := r.clean(raw)
		for i := range line {
			line[i].Pos = source.Place(notation.Pos{Line: n + 1, Column: line[i].Pos.Column})
		}
		if line = r.withoutComment(line); len(trim(line)) > 0 {
			lines = append(lines, line)
		}
	}
	return lines
}

// clean takes LaTeX a line at a time, so that the end markers of two lines are not a pair of dollars.
func (r *Reader) clean(raw string) scan.Text {
	if !r.isTerminal('$') {
		raw = inDollars.ReplaceAllString(raw, "$1 $2")
	}
	if latexOnly.MatchString(raw) && !r.isTerminal('\\') {
		raw += `\hline` // prints nothing, and shows the scanner that this is LaTeX
	}
	line := scan.Read(raw)
	for i, c := range line {
		if c.R == '\n' {
			line[i].R = ' '
		}
		if c.R == '✗' && line.At(i-2) == '}' {
			line[i].R = ' ' // the mark of a conflict
		}
	}
	const underline = '\u0332'
	return slices.DeleteFunc(line, func(c scan.Char) bool { return c.R == underline })
}

// opensWithSign tells a line that begins with the terminal or end marker # from a comment.
func (r *Reader) opensWithSign(raw string) bool {
	rest, ok := strings.CutPrefix(strings.TrimSpace(raw), "#")
	if !ok || !r.isTerminal('#') && !strings.ContainsAny(rest, "|\t") {
		return false
	}
	return !r.isProse(rest)
}

func (r *Reader) isProse(text string) bool {
	return slices.ContainsFunc(proseWord.FindAllString(text, 20), func(word string) bool {
		if _, isFunction := function(word); isFunction || r.isEpsilon(word) {
			return false
		}
		_, err := r.Form(word)
		return err != nil
	})
}

func (r *Reader) withoutComment(line scan.Text) scan.Text {
	for i := 1; i < min(len(line), maxLine); i++ {
		if !unicode.IsSpace(line[i-1].R) {
			continue
		}
		before := trim(line[:i])
		switch {
		case line.Has(i, "//") && !r.isTerminal('/'):
			return line[:i]
		case line.Has(i, "// "), line.Has(i, "# "):
			rest := line[i:min(len(line), i+200)].String()
			closed := before.At(len(before)-1) == '}' && !strings.ContainsAny(rest, "}|")
			if closed || r.isProse(rest) && !strings.Contains(rest, "|") || line[i].R == '/' && arrow.MatchString(rest) {
				return line[:i]
			}
		}
	}
	return line
}

var (
	title      = regexp.MustCompile(`^[\pL\s()\d-]*\pL{3}[\pL\s()\d-]*:$`)
	tableTitle = regexp.MustCompile(`(?i)^((the|my|cyk|ll ?\(?1\)?|pars\pL+|predictive|rozkladov\pL+)[\s-]+)*(table|tabu[lľ]ka|таблиця)( ll ?\(?1\)?)?:?$`)
)

// isTitle reports whether a line is like "My answer:" or "LL(1) table", which say nothing.
func isTitle(line scan.Text) bool {
	text := trim(line).String()
	return title.MatchString(text) || tableTitle.MatchString(text)
}

func start(t scan.Text) notation.Pos {
	if t = trim(t); len(t) > 0 {
		return t[0].Pos
	}
	return notation.Pos{}
}

func trim(t scan.Text) scan.Text {
	t = t[t.Skip(0, unicode.IsSpace):]
	for len(t) > 0 && unicode.IsSpace(t[len(t)-1].R) {
		t = t[:len(t)-1]
	}
	return t
}

// index returns where s first stands in t, or -1.
func index(t scan.Text, s string) int {
	for i := range t {
		if t.Has(i, s) {
			return i
		}
	}
	return -1
}

// span turns the bounds of a regexp's match in t.String() into a part of t.
func span(t scan.Text, text string, from, to int) scan.Text {
	i := len([]rune(text[:from]))
	return t[i : i+len([]rune(text[from:to]))]
}

// after returns what follows a match of a pattern that is anchored at the start.
func after(t scan.Text, pattern *regexp.Regexp) (scan.Text, bool) {
	match := pattern.FindString(t[:min(len(t), maxLabel)].String())
	return t[len([]rune(match)):], match != ""
}

// quoteEnd returns the end of the quotation that opens at i, or i. A prime opens none.
func quoteEnd(t scan.Text, i int) int {
	if before := t.At(i - 1); scan.IsAlphanumeric(before) || strings.ContainsRune("'>⟩", before) || unicode.Is(unicode.No, before) {
		return i
	}
	_, end := t[:min(len(t), i+maxLabel)].Quoted(i)
	return end
}

// unitEnd returns the end of the quotation, the set in braces or the one character at i.
func (r *Reader) unitEnd(t scan.Text, i int) int {
	if t[i].R != '{' {
		return max(i+1, quoteEnd(t, i))
	}
	end, depth := i+1, 0
	for k := i + 1; k < len(t); k = max(k+1, quoteEnd(t, k)) {
		switch {
		case t.Has(k, "_{"):
			depth++
		case t[k].R == '{' && !r.isTerminal('{'):
			return end
		case t[k].R != '}':
		case depth > 0:
			depth--
		case !r.isTerminal('}'):
			return k + 1
		default:
			end = k + 1
		}
	}
	return end
}

// split cuts a text at the separators that stand outside quotes and braces. width measures the separator at a place.
func (r *Reader) split(t scan.Text, width func(i int) int) []scan.Text {
	var parts []scan.Text
	from := 0
	for i := 0; i < len(t); {
		if n := width(i); n > 0 {
			parts = append(parts, t[from:i])
			i += n
			from = i
		} else {
			i = r.unitEnd(t, i)
		}
	}
	return append(parts, t[from:])
}

// splitAt cuts a text at any of the signs.
func (r *Reader) splitAt(t scan.Text, signs string) []scan.Text {
	return r.split(t, func(i int) int {
		if strings.ContainsRune(signs, t[i].R) {
			return 1
		}
		return 0
	})
}

// punctuation returns those of the signs that are no terminals.
func (r *Reader) punctuation(signs string) string {
	return strings.Map(func(c rune) rune {
		if r.isTerminal(c) {
			return -1
		}
		return c
	}, signs)
}

// withoutStop drops the punctuation that ends an entry.
func (r *Reader) withoutStop(t scan.Text) scan.Text {
	for t = trim(t); len(t) > 0 && strings.ContainsRune(".,;|", t[len(t)-1].R); {
		if end := t[max(0, len(t)-2):].String(); end == ".." || end == "-|" {
			break
		}
		rest := trim(t[:len(t)-1])
		if r.isTerminal(t[len(t)-1].R) && (rest.At(len(rest)-1) != '}' || rest.At(0) != '{') {
			break
		}
		t = rest
	}
	return t
}
