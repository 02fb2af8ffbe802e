package pushdown

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gramatika/core/notation"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
)

// A phrase is a part of the text, in which every quotation is one character of a private range.
// So no pattern has to know of quotes.
type phrase struct {
	text string
	// places has an entry for each byte, and one for the end.
	places []command.Pos
}

const firstMask = 0xf0000

func (p phrase) at() command.Pos { return p.places[0] }

// cut returns a part without the blanks around it.
func (p phrase) cut(from, to int) phrase {
	from = to - len(strings.TrimLeftFunc(p.text[from:to], unicode.IsSpace))
	to = from + len(strings.TrimRightFunc(p.text[from:to], unicode.IsSpace))
	return phrase{p.text[from:to], p.places[from : to+1]}
}

// match returns the named groups that took part in a match, or nil.
func (p phrase) match(patterns ...*regexp.Regexp) map[string]phrase {
	for _, pattern := range patterns {
		if m := pattern.FindStringSubmatchIndex(p.text); m != nil {
			groups := map[string]phrase{}
			for k, name := range pattern.SubexpNames() {
				if m[2*k] >= 0 {
					groups[name] = p.cut(m[2*k], m[2*k+1])
				}
			}
			return groups
		}
	}
	return nil
}

// split cuts out the first group of each match.
func (p phrase) split(separator *regexp.Regexp) []phrase {
	var parts []phrase
	from := 0
	for _, m := range separator.FindAllStringSubmatchIndex(p.text, -1) {
		parts, from = append(parts, p.cut(from, m[2])), m[3]
	}
	return append(parts, p.cut(from, len(p.text)))
}

var (
	// latexSigns holds the commands that finite automata have no use for. The blanks keep the columns.
	latexSigns = strings.NewReplacer(`\Gamma`, "Γ     ", `\bot`, "⊥   ", `\perp`, "⊥    ", `\in `, "∈   ", `\ni `, "∋   ")
	lineBreak  = regexp.MustCompile(`(\n)`)
	// A # is often a stack symbol, so after a move it opens a comment only before a word.
	comment   = regexp.MustCompile(`(?m)\s(//.*|#[ \t]+\pL\p{Ll}{2}.*|/\*.*\*/[ \t]*)$`)
	numbering = regexp.MustCompile(`^(?:\d+[.):]\s|\(\d+\)|•|-\s)?\s*(?P<rest>.*)$`)
	// Slides set moves in columns, and declarations in a row.
	nextMove        = regexp.MustCompile(`[^∈\s]([,;]?\s+and\s+|[,;]\s*|\s+)δ\s*\(`)
	nextDeclaration = regexp.MustCompile(`[^>→⇒\s]([,;]\s*|\s\s+|\t)(?:` + keys + `)\s*[:=]`)
	// A set of targets may go on in the next line.
	continuation = regexp.MustCompile(`(?:[)\]],|\)\s*=\s*\{?)[ \t]*(\n)\s*\{?[(\[][^,\n]*,[^,\n]*?[)\]][ \t]*(?:[,}\n]|$)`)
)

// statements cuts a text into moves and declarations.
func (r *reader) statements(source command.Source) []phrase {
	whole := r.masked(scan.Read(latexSigns.Replace(source.Uncommented().Text)))
	text := []byte(whole.text)
	blank := func(from, to int) { copy(text[from:to], strings.Repeat(" ", to-from)) }
	for _, m := range comment.FindAllSubmatchIndex(text, -1) {
		blank(m[2], m[3])
	}
	for from := 0; ; {
		m := continuation.FindSubmatchIndex(text[from:])
		if m == nil {
			break
		}
		blank(from+m[2], from+m[3])
		from += m[3]
	}
	var all []phrase
	for _, line := range (phrase{string(text), whole.places}).split(lineBreak) {
		for _, part := range line.match(numbering)["rest"].split(nextMove) {
			all = append(all, part.split(nextDeclaration)...)
		}
	}
	return slices.DeleteFunc(all, func(p phrase) bool { return p.text == "" })
}

// masked replaces each quotation by its mask. An apostrophe right after a name is a prime.
func (r *reader) masked(chars scan.Text) phrase {
	var text []byte
	var places []command.Pos
	end := command.Pos{Line: 1, Column: 1}
	for i, prime := 0, false; i < len(chars); i++ {
		c := chars[i]
		quoted, after := chars.Quoted(i)
		switch {
		case after > i && (c.R == '"' || !prime):
			c.R, i = r.mask(quoted), after-1
		case c.R >= firstMask:
			c.R = r.mask(string(c.R))
		}
		prime = scan.IsAlphanumeric(c.R) || unicode.IsNumber(c.R) || prime && c.R == '\''
		for text = utf8.AppendRune(text, c.R); len(places) < len(text); {
			places = append(places, c.Pos)
		}
		end = c.Pos
	}
	return phrase{string(text), append(places, end)}
}

func (r *reader) mask(text string) rune {
	k := slices.Index(r.quotations, text)
	if k < 0 {
		k, r.quotations = len(r.quotations), append(r.quotations, text)
	}
	return rune(firstMask + k)
}

// unmask puts the quotations back, without their quotes.
func (r *reader) unmask(text string) string {
	var b strings.Builder
	for _, c := range text {
		if k := int(c - firstMask); 0 <= k && k < len(r.quotations) {
			b.WriteString(r.quotations[k])
		} else {
			b.WriteRune(c)
		}
	}
	return b.String()
}

// name gives a name its one spelling, unless it is quoted.
func (r *reader) name(text string) string { return r.unmask(notation.Name(text)) }
