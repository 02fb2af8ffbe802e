// Package tex writes any text so that XeLaTeX and pdfLaTeX print it, and knows LaTeX's signs.
package tex

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// replacements holds the characters that LaTeX reads as markup, and some that its fonts lack.
var replacements = func() map[rune]string {
	m := map[rune]string{
		'\\': `\textbackslash{}`, '{': `\{`, '}': `\}`, '$': `\$`, '&': `\&`, '#': `\#`, '%': `\%`, '_': `\_`,
		'^': `\textasciicircum{}`, '~': `\textasciitilde{}`, '<': `\textless{}`, '>': `\textgreater{}`, '|': `\textbar{}`,
		'\'': `\textquotesingle{}`, '`': `\textasciigrave{}`, '"': `\texttt{\char34}`, '…': `\ldots{}`, '␣': `\textvisiblespace{}`,
		'\n': " ", '\t': " ", '\u00a0': "~", '\u202f': `\,`, '\u2009': `\,`, '\u00ad': "", '\u200b': "", '\ufe0f': "", 'ʼ': "’",
		'─': "{-}", '═': "=", '│': `\textbar{}`, '├': "+", '└': "+", '┼': "+", '№': `\textnumero{}`,
	}
	for format, small := range map[string]string{
		`\textsubscript{%s}`:   "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ",
		`\textsuperscript{%s}`: "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿ",
	} {
		for _, r := range small {
			m[r] = fmt.Sprintf(format, strings.ReplaceAll(norm.NFKC.String(string(r)), "−", "-"))
		}
	}
	return m
}()

// Escape writes text for LaTeX's text mode, with amssymb loaded. A line break becomes a blank.
// A character that the font lacks is printed as its code, never dropped.
func Escape(text string) string {
	var b strings.Builder
	var previous rune
	for _, r := range norm.NFC.String(text) {
		replacement, replaced := replacements[r]
		command, isSign := commands[r]
		switch {
		case replaced:
			b.WriteString(replacement)
		case isSign:
			b.WriteString(`\ensuremath{` + command + "}")
		case r == previous && (r == '-' || r == ','), previous == 0 && (r == '[' || r == '*'):
			// These would make a ligature, or an argument of a \\ before them.
			b.WriteString("{" + string(r) + "}")
		case inEveryFont(r):
			b.WriteRune(r)
		case unicode.IsGraphic(r) && r != unicode.ReplacementChar:
			fmt.Fprintf(&b, `{\ifdefined\Umathchar\iffontchar\font"%04X %c\else(%[2]U)\fi\else(%[2]U)\fi}`, int(r), r)
		default:
			fmt.Fprintf(&b, "(%U)", r)
		}
		previous = r
	}
	return b.String()
}

// inEveryFont covers the Latin and Cyrillic alphabets of Europe, as far as the encodings T1 and T2A do.
func inEveryFont(r rune) bool {
	switch {
	case r >= ' ' && r <= '~':
		return true
	case r >= '¡' && r <= 'ž':
		return !strings.ContainsRune("ĢģĦħĮįĶķĸĻļĿŀŅņŉŖŗŦŧŲų", r)
	case r >= 'Ё' && r <= 'џ':
		return !strings.ContainsRune("Ѝѝѐ", r)
	}
	return strings.ContainsRune("Ґґ–—‘’‚“”„‹›€", r)
}

// Fonts has XeLaTeX use the first family at hand that has Greek and Cyrillic.
const Fonts = `\IfFontExistsTF{CMU Serif}{\setmainfont{CMU Serif}\setmonofont{CMU Typewriter Text}}{%
\IfFontExistsTF{DejaVu Serif}{\setmainfont{DejaVu Serif}[Scale=.88]\setmonofont{DejaVu Sans Mono}[Scale=.86]}{%
\IfFontExistsTF{Times New Roman}{\setmainfont{Times New Roman}\setmonofont{Courier New}[Scale=.88]}{}}}`
