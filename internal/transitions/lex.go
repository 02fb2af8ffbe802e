package transitions

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// maxDepth is how deep brackets may nest. Products of products name their states that way.
const maxDepth = 100

type kind uint8

const (
	none kind = iota
	word
	quoted
	sign
	arrow     // →, which also marks the start
	backArrow // ←
	bothWays  // ↔
	group
	tab
	newline
)

// A term is a token, or a pair of brackets with the terms between them.
type term struct {
	kind kind
	// text is the name or the sign; a group has its opening bracket.
	text  string
	pos   notation.Pos
	apart bool // a blank stands before it
	inner []term
}

func (t term) is(signs string) bool { return t.kind == sign && strings.Contains(signs, t.text) }

func (t term) isGroup(openers string) bool {
	return t.kind == group && strings.Contains(openers, t.text)
}

func (t term) isName() bool { return t.kind == word || t.kind == quoted || t.kind == group }

func (t term) isBlank() bool { return t.kind == tab || t.kind == newline }

func isComma(t term) bool { return t.is(",") }

func get(terms []term, i int) term {
	if i < 0 || i >= len(terms) {
		return term{}
	}
	return terms[i]
}

// cut splits terms at the separators, and keeps the pieces that are empty.
func cut(terms []term, separator func(term) bool) [][]term {
	var pieces [][]term
	from := 0
	for i, t := range terms {
		if separator(t) {
			pieces, from = append(pieces, terms[from:i:i]), i+1
		}
	}
	return append(pieces, terms[from:])
}

func without(terms []term, unwanted func(term) bool) []term {
	return slices.DeleteFunc(slices.Clone(terms), unwanted)
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}"}

// name spells a term without blanks. The members of a set are sorted, so that their order does not matter.
func (t term) name() string {
	if t.kind != group {
		return t.text
	}
	var members []string
	for _, member := range cut(t.inner, isComma) {
		members = append(members, spell(member))
	}
	if t.text == "{" {
		slices.Sort(members)
	}
	return t.text + strings.Join(members, ",") + closers[t.text]
}

func spell(terms []term) string {
	var b strings.Builder
	for i, t := range terms {
		if t.isName() && get(terms, i-1).isName() && t.apart {
			b.WriteByte(' ')
		}
		b.WriteString(t.name())
	}
	return b.String()
}

var arrows = []struct {
	spelling string
	kind     kind
}{
	{"<-->", bothWays}, {"<->", bothWays}, {"<=>", bothWays}, {"↔", bothWays}, {"⇔", bothWays}, {"⇄", bothWays}, {"⇆", bothWays}, {"⟷", bothWays},
	{"<--", backArrow}, {"<-", backArrow}, {"<=", backArrow}, {"←", backArrow}, {"⟵", backArrow}, {"⇐", backArrow},
	{"-->", arrow}, {"->", arrow}, {"==>", arrow}, {"=>", arrow}, {"-→", arrow}, {"→", arrow}, {"⇒", arrow}, {"↦", arrow}, {"⊢", arrow},
}

// lex cuts the text into lines of terms.
func (r *reader) lex(text scan.Text) ([][]term, error) {
	for i, c := range text {
		switch {
		case strings.ContainsRune("┃║", c.R):
			text[i].R = '|'
		case strings.ContainsRune("─━―", c.R):
			text[i].R = '-'
		case c.R == '\ufffd' || unicode.IsControl(c.R) && !unicode.IsSpace(c.R):
			return nil, scan.Fail(Unexpected, c.Pos, strings.Trim(strconv.QuoteRune(c.R), "'"))
		}
	}
	var tokens []term
	lineStart := 0
	for i := 0; i < len(text); {
		if end := r.comment(text, i, tokens[lineStart:]); end > i || text[i].R == ' ' {
			i = max(end, i+1)
			continue
		}
		t, end := token(text, i)
		t.pos, t.apart = text[i].Pos, unicode.IsSpace(text.At(i-1))
		if tokens, i = append(tokens, t), end; t.kind == newline {
			lineStart = len(tokens)
		}
	}
	terms, err := nest(tokens, partners(tokens), 0, len(tokens), 0)
	return cut(terms, func(t term) bool { return t.kind == newline }), err
}

// comment returns the end of a comment at i. A # is a symbol where one is due: after a comma or a lone state,
// before a sign, or among the single letters of a header.
func (r *reader) comment(text scan.Text, i int, line []term) int {
	first := !slices.ContainsFunc(line[:min(len(line), 20)], func(t term) bool { return t.kind != tab })
	switch {
	case first && (text[i].R == '#' || text.Has(i, "% ")):
		return text.LineEnd(i)
	case text[i].R != '#' || !unicode.IsSpace(text.At(i-1)):
		return text.CommentEnd(i)
	}
	const lookAround = 80
	rest, _, _ := strings.Cut(text[i+1:min(len(text), i+lookAround)].String(), "\n")
	line = line[max(0, len(line)-lookAround):]
	next := strings.TrimSpace(rest)
	if next == "" || strings.IndexAny(next, ",|)}-=→") == 0 || len(line) <= 1 || isComma(line[len(line)-1]) {
		return i
	}
	if !slices.ContainsFunc(strings.Fields(rest), func(field string) bool { return len([]rune(field)) > 1 }) {
		if !slices.ContainsFunc(line, func(t term) bool { return t.kind == arrow || t.is("=") }) {
			return i
		}
		r.remarks.Add(TookAsComment, text[i].Pos, "#"+rest)
	}
	return text.LineEnd(i)
}

func token(text scan.Text, i int) (term, int) {
	switch text[i].R {
	case '\n':
		return term{kind: newline}, i + 1
	case '\t':
		return term{kind: tab}, i + 1
	}
	if name, end := text.Quoted(i); end > i {
		return term{kind: quoted, text: name}, end
	}
	if end := wordEnd(text, i); end > i {
		return term{kind: word, text: notation.Name(text[i:end].String())}, end
	}
	for _, a := range arrows {
		if text.Has(i, a.spelling) {
			return term{kind: a.kind, text: a.spelling}, i + len([]rune(a.spelling))
		}
	}
	return term{kind: sign, text: string(text[i].R)}, i + 1
}

// wordEnd returns the end of a name such as q₀′, q_{12}, <rest> or ∅.
func wordEnd(text scan.Text, i int) int {
	if strings.ContainsRune("<⟨", text[i].R) {
		end := text.Skip(i+1, func(r rune) bool {
			return scan.IsAlphanumeric(r) || strings.ContainsRune("_,₀₁₂₃₄₅₆₇₈₉", r)
		})
		if end == i+1 || !strings.ContainsRune(">⟩", text.At(end)) {
			return i
		}
		return text.Skip(end+1, isPrime)
	}
	if text[i].R == '∅' {
		return i + 1
	}
	if !scan.IsAlphanumeric(text[i].R) {
		return i
	}
	for {
		switch end := text.IndexEnd(i); {
		case end > i:
			i = end
		case scan.IsAlphanumeric(text.At(i)) || text.At(i) == '_' || isPrime(text.At(i)):
			i++
		default:
			return i
		}
	}
}

func isPrime(r rune) bool { return r == '\'' || r == '′' }

// partners pairs the brackets. One with no partner is an ordinary sign, so ( can be a symbol.
// Only the value of a declaration may run over several lines.
func partners(tokens []term) map[int]int {
	partner := map[int]int{}
	var open []int
	for i, t := range tokens {
		switch {
		case t.kind == newline && len(open) > 0 && !get(tokens, open[0]-1).is("=:"):
			open = nil
		case t.is("([{") && !(isComma(get(tokens, i-1)) && get(tokens, i+1).is(")") && get(tokens, i+2).is("=")):
			open = append(open, i)
		case t.is(")]}") && len(open) > 0 && closers[tokens[open[len(open)-1]].text] == t.text && !isComma(get(tokens, i-1)),
			t.is("}") && len(open) > 0 && tokens[open[len(open)-1]].text == "{":
			partner[open[len(open)-1]], open = i, open[:len(open)-1]
		}
	}
	return partner
}

func nest(tokens []term, partner map[int]int, from, to, depth int) ([]term, error) {
	var terms []term
	for i := from; i < to; i++ {
		t := tokens[i]
		if end, ok := partner[i]; ok {
			if depth == maxDepth {
				return nil, scan.Fail(TooDeep, t.pos)
			}
			inner, err := nest(tokens, partner, i+1, end, depth+1)
			if err != nil {
				return nil, err
			}
			t.kind, t.inner, i = group, inner, end
		}
		terms = append(terms, t)
	}
	return terms, nil
}
