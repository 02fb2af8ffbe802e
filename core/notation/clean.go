package notation

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A char is a cleaned character with its place in the original text.
type char struct {
	r   rune
	pos Pos
}

// lookAlikes maps the characters of slides and PDFs to those of a keyboard. A true prime and true
// angle brackets stay apart from ' < >, which have other uses. The private-use characters are what
// the Symbol and Wingdings fonts leave when copied.
var lookAlikes = func() map[rune]string {
	m := map[rune]string{}
	for plain, all := range map[string]string{
		"'": "‘’‚ʼ´", "\"": "“”„", "′": "ʹ\uf0a2", "′′": "″", "′′′": "‴",
		"⟨": "〈\u2329‹\uf0e1", "⟩": "〉\u232a›\uf0f1", "*": "∗⋆", "-": "−–—‐‑",
		"|": "∣│¦ǀ❘⏐\uf07c\uf0bd\uf0e7\uf0ef", "→": "⟶⟼⇾➔➝➞➜➙⭢🡒🡪🡢\uf0ae\uf0e0", "⇒": "⟹\uf0de",
		"ε": "ϵɛƐℇ\uf065", "λ": "\uf06c", "∅": "⌀\uf0c6", "•": "●▪■◦‣⁃►▶➢\uf0b7\uf0a7\uf0d8",
		"...": "…⋯", "::=": "⩴", ":=": "≔", "\n": "\v\f\u0085\u2028\u2029",
	} {
		for _, r := range all {
			m[r] = plain
		}
	}
	return m
}()

// clean normalises to NFC, unifies look-alikes, spaces and line ends, and drops what is invisible.
func clean(text string) []char {
	chars := make([]char, 0, len(text))
	pos := Pos{1, 1}
	for len(text) > 0 {
		if c := text[0]; ' ' <= c && c < utf8.RuneSelf && (len(text) == 1 || text[1] < utf8.RuneSelf) {
			// Most text is ASCII, which only a mark after it can change.
			chars, text = append(chars, char{rune(c), pos}), text[1:]
			pos.Column++
			continue
		}
		n := norm.NFC.NextBoundaryInString(text, true)
		piece := text[:n]
		text = text[n:]
		if piece == "\r" {
			if strings.HasPrefix(text, "\n") {
				continue
			}
			piece = "\n"
		}
		for _, r := range norm.NFC.String(piece) {
			for _, plain := range plainForm(r) {
				chars = append(chars, char{plain, pos})
			}
		}
		pos.Column += utf8.RuneCountInString(piece)
		if piece == "\n" {
			pos = Pos{pos.Line + 1, 1}
		}
	}
	return chars
}

func plainForm(r rune) string {
	if plain, ok := lookAlikes[r]; ok {
		return plain
	}
	switch {
	case r == '\n':
		return "\n"
	case r == '\t':
		return "  "
	case unicode.IsSpace(r):
		return " "
	case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		return ""
	case isStyled(r):
		if plain := norm.NFKC.String(string(r)); plain != string(r) {
			return Clean(plain)
		}
	}
	return string(r)
}

// isStyled picks out the italic letters of formula editors, full-width forms and ligatures.
// NFKC is right for these alone: elsewhere it would flatten subscripts.
func isStyled(r rune) bool {
	return 0x1d400 <= r && r <= 0x1d7ff || 0xff01 <= r && r <= 0xff5e || 0xfb00 <= r && r <= 0xfb06 || r == 'ℎ'
}

// Clean gives other readers the grammar reader's view of characters: NFC, with look-alikes unified.
func Clean(text string) string { return textOf(clean(text)) }

func textOf(chars []char) string {
	var b strings.Builder
	for _, c := range chars {
		b.WriteRune(c.r)
	}
	return b.String()
}

// at returns the character at i, with a line end beyond the text.
func at(chars []char, i int) rune {
	if i < 0 || i >= len(chars) {
		return '\n'
	}
	return chars[i].r
}

func hasAt(chars []char, i int, s string) bool {
	for _, r := range s {
		if i >= len(chars) || chars[i].r != r {
			return false
		}
		i++
	}
	return true
}

// find returns where s next stands in chars[i:end], or -1.
func find(chars []char, i, end int, s string) int {
	for ; i < end; i++ {
		if hasAt(chars[:end], i, s) {
			return i
		}
	}
	return -1
}

func lineEnd(chars []char, i int) int {
	for at(chars, i) != '\n' {
		i++
	}
	return i
}

func isNameRune(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' }

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isSubscript(r rune) bool { return '₀' <= r && r <= '₉' }

const lowered = "ₐᵦₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"

// loweredLetters gives the letter of each subscript letter. Unicode has no subscript b, so people use its β.
var loweredLetters = func() map[rune]rune {
	m := map[rune]rune{}
	for i, r := range []rune(lowered) {
		m[r] = rune("abehijklmnoprstuvx"[i])
	}
	return m
}()

func firstRune(s string) rune {
	r, _ := utf8.DecodeRuneInString(s)
	return r
}

func isSingle(s string) bool { return utf8.RuneCountInString(s) == 1 }
