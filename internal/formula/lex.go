package formula

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"gramatika/core/notation"
)

type tokenKind uint8

const (
	sign   tokenKind = iota // keywords too
	letter                  // with its index and primes
	digit
	quoted
	end
)

// A token is one letter, digit or sign, or a whole keyword.
type token struct {
	kind tokenKind
	// text is the one spelling, and raw what was typed.
	text, raw string
	at        notation.Pos
	// glued says that no space comes before.
	glued bool
}

// table reads "a: x y" as x → a and y → a.
func table(entries ...string) map[string]string {
	m := map[string]string{}
	for _, entry := range entries {
		to, all, _ := strings.Cut(entry, ": ")
		for from := range strings.FieldsSeq(all) {
			m[from] = to
		}
	}
	return m
}

var (
	signs = table("≤: <= =< ⩽ ≦", "≥: >= ⩾ ≧", "≠: != /= <> =/=", "=: == :=", "∧: && & /\\ ⋀", "∨: \\/ ⋁", "⇒: => -> → ==>",
		"⇔: <=> <-> ↔ ⟺", "∈: ∊", "·: ⋅ × ∘ • ∙", "∪: ⋃", "∩: ⋂", "\\: ∖", "...: ... ..", "¬: ~", "^: ˆ", "Σ: ∑", "∅: Ø", "mod: %", "#: ♯")
	keywords = table("∧: and", "∨: or", "¬: not", "∈: in", "∉: notin", "⇒: implies", "⇔: iff", "∃: exists exist", "∀: forall",
		"∪: union", "∩: intersect intersection", "\\: minus", "ε: eps epsilon lambda", "Σ: Sigma", "mod: modulo", "len: length",
		"all: every each", "contains: contain", "starts: start begins begin", "ends: end", "substring: subword factor infix",
		"rev: reverse", "divides: divide")
	plainKeywords = strings.Fields(`mod div if then is are for some all there such that where with over of the by does contains starts ends
		prefix suffix substring proper even odd prime perfect square palindrome divisible multiple divides len min max gcd abs rev complement`)
	latexSigns = table("|: mid vert lvert rvert |", "{: { lbrace", "}: } rbrace", "∈: in", "∉: notin", "≤: le leq leqslant", "≥: ge geq geqslant",
		"≠: ne neq", "<: lt", ">: gt", "≡: equiv", "∧: land wedge", "∨: lor vee", "¬: neg lnot not", "⇒: Rightarrow implies rightarrow to",
		"⇔: Leftrightarrow iff leftrightarrow", "∃: exists", "∀: forall", "∪: cup", "∩: cap", "\\: setminus backslash smallsetminus",
		"ε: varepsilon epsilon eps lambda Lambda", "Σ: Sigma", "∅: emptyset varnothing", "·: cdot times circ", "*: ast star", "#: # sharp",
		"...: dots ldots cdots", "mod: mod bmod pmod %", "min: min", "max: max", "gcd: gcd", "⌊: lfloor", "⌋: rfloor", "ℕ: N", "∤: nmid",
		":: colon", "complement: overline bar", "$: $", "α: alpha", "β: beta", "γ: gamma", "σ: sigma", "ω: omega",
		": , ; : ! \\ ( ) [ ] quad qquad left right middle big Big bigl bigr bigm Bigl Bigr displaystyle")
	latexFont = regexp.MustCompile(`^(text(tt|bf|it|rm|sf)?|math(tt|bf|it|rm|sf|cal|bb|rel|bin)|mbox|operatorname)$`)
	latexName = regexp.MustCompile(`^\\([a-zA-Z]+|[^a-zA-Z])`)
	index     = regexp.MustCompile(`^(_\d|_\{\d+\}|[₀-₉]+)?['′]*`)
	quotation = regexp.MustCompile(`^('[^'\n]*'|"[^"\n]*")`)
	comment   = regexp.MustCompile(`^((//|#|%)[^\n]*|/\*(?s:.*?)\*/)`)
)

// Raised and lowered letters. NFKC gives their plain forms.
const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿᵀᴺ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"
)

type lexer struct {
	text   string
	places []notation.Pos // for each byte of text, and its end
	i      int
	tokens []token
	glued  bool
	latex  bool
	// groups tells for each open brace whether it is only that of a LaTeX font.
	groups []bool
}

func lex(text string) []token {
	l := &lexer{latex: strings.Contains(text, `\{`)}
	l.clean(text)
	for l.i < len(l.text) {
		l.next(l.text[l.i:])
	}
	l.put(end, "", 0)
	return l.tokens
}

// clean unifies look-alikes as the reader of grammars does, and keeps the places.
func (l *lexer) clean(text string) {
	var b strings.Builder
	at := notation.Pos{Line: 1, Column: 1}
	for text != "" {
		n := norm.NFC.NextBoundaryInString(text, true)
		plain := notation.Clean(text[:n])
		b.WriteString(plain)
		l.places = append(l.places, slices.Repeat([]notation.Pos{at}, len(plain))...)
		if at.Column += utf8.RuneCountInString(text[:n]); text[0] == '\n' {
			at = notation.Pos{Line: at.Line + 1, Column: 1}
		}
		text = text[n:]
	}
	l.text, l.places = b.String(), append(l.places, at)
}

// put makes a token of the next n bytes.
func (l *lexer) put(kind tokenKind, text string, n int) {
	l.tokens = append(l.tokens, token{kind, text, l.text[l.i : l.i+n], l.places[l.i], l.glued})
	l.i, l.glued = l.i+n, true
}

func (l *lexer) skip(n int) { l.i, l.glued = l.i+n, false }

func (l *lexer) next(rest string) {
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case unicode.IsSpace(r) || l.latex && strings.ContainsRune("$~&", r):
		l.skip(size)
	case (r == '/' || (r == '#' || r == '%') && len(l.groups) == 0) && comment.MatchString(rest):
		l.skip(len(comment.FindString(rest)))
	case (r == '\'' || r == '"') && quotation.MatchString(rest):
		if q := quotation.FindString(rest); len(q) > 2 {
			l.put(quoted, q[1:len(q)-1], len(q))
		} else {
			l.put(sign, "ε", len(q))
		}
	case strings.ContainsRune(superscripts, r):
		l.script("^", superscripts)
	case strings.ContainsRune(subscripts, r):
		l.script("_", subscripts)
	case r == '\\' && l.command(rest):
	case '0' <= r && r <= '9':
		l.put(digit, string(r), size)
	case strings.ContainsRune("ελΛ", r):
		l.put(sign, "ε", size)
	case unicode.IsLetter(r) && r != 'Σ' && signs[string(r)] == "":
		l.letters(rest)
	default:
		l.sign(rest, size)
	}
}

func (l *lexer) sign(rest string, size int) {
	for n := min(3, len(rest)); n >= size; n-- {
		if text, ok := signs[rest[:n]]; ok {
			l.put(sign, text, n)
			return
		}
	}
	l.bracket(rest[:size], size)
}

// bracket puts any sign, and keeps count of the braces.
func (l *lexer) bracket(text string, n int) {
	switch last := len(l.groups) - 1; {
	case text == "{":
		l.groups = append(l.groups, false)
	case text == "}" && last >= 0:
		font := l.groups[last]
		if l.groups = l.groups[:last]; font {
			l.i += n
			return
		}
	}
	l.put(sign, text, n)
}

// command reads a LaTeX command. It fails for a backslash that is the sign of difference.
func (l *lexer) command(rest string) bool {
	whole := latexName.FindString(rest)
	name := strings.TrimPrefix(whole, `\`)
	text, known := latexSigns[name]
	switch r, _ := utf8.DecodeRuneInString(text); {
	case name == "{" && !strings.Contains(l.text, `\}`), !l.latex && (name == "(" || name == " "):
		return false
	case latexFont.MatchString(name) && strings.HasPrefix(rest[len(whole):], "{"):
		l.groups = append(l.groups, true)
		l.i += len(whole) + 1
	case known && text == "", name == " ":
		l.skip(len(whole))
	case unicode.In(r, unicode.Greek) && text != "ε" && text != "Σ", text == "ℕ":
		l.put(letter, text, len(whole))
	case known:
		l.bracket(text, len(whole))
	case len(name) > 1 && unicode.IsLower(rune(name[0])):
		panic(failure(UnknownLaTeX, l.places[l.i], whole))
	default:
		return false
	}
	return true
}

// script spells raised or lowered text as ^{…} or _{…}.
func (l *lexer) script(mark, small string) {
	l.put(sign, mark, 0)
	l.put(sign, "{", 0)
	for {
		r, size := utf8.DecodeRuneInString(l.text[l.i:])
		if !strings.ContainsRune(small, r) {
			break
		}
		plain, kind := notation.Clean(norm.NFKC.String(string(r))), sign
		if unicode.IsLetter(rune(plain[0])) {
			kind = letter
		} else if unicode.IsDigit(rune(plain[0])) {
			kind = digit
		}
		l.put(kind, plain, size)
	}
	l.put(sign, "}", 0)
}

func isLatin(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) }

func isKeyword(run string) bool {
	return keywords[run] != "" || slices.Contains(plainKeywords, run) || notation.IsFamiliar(run)
}

// letters reads a keyword, or else each letter of a run.
func (l *lexer) letters(rest string) {
	run := rest[:len(rest)-len(strings.TrimLeftFunc(rest, isLatin))]
	if isKeyword(run) {
		l.put(sign, cmp.Or(keywords[run], run), len(run))
		return
	}
	for stop := l.i + max(1, len(run)); l.i < stop; {
		_, n := utf8.DecodeRuneInString(l.text[l.i:])
		if l.i+n >= stop {
			n += len(index.FindString(l.text[l.i+n:]))
		}
		l.put(letter, notation.Name(l.text[l.i:l.i+n]), n)
	}
}
