package formula

import (
	"strings"
	"unicode"
)

// A font is shown by CSS, or by Unicode's letters for mathematics.
type font struct {
	command, style string
	// capitalA is the first of its 26 capitals. holes pairs the letters that stand elsewhere with their forms.
	capitalA rune
	holes    string
}

var fonts = map[string]*font{
	"mathrm":     {command: `\mathrm`},
	"mathit":     {command: `\mathit`, style: "font-style:italic"},
	"mathbf":     {command: `\mathbf`, style: "font-weight:bold"},
	"boldsymbol": {command: `\boldsymbol`, style: "font-weight:bold;font-style:italic"},
	"mathsf":     {command: `\mathsf`, style: "font-family:sans-serif"},
	"mathtt":     {command: `\mathtt`, style: "font-family:monospace"},
	"mathbb":     {command: `\mathbb`, capitalA: '𝔸', holes: "CℂHℍNℕPℙQℚRℝZℤ"},
	"mathcal":    {command: `\mathcal`, capitalA: '𝒜', holes: "BℬEℰFℱHℋIℐLℒMℳRℛ"},
	"mathfrak":   {command: `\mathfrak`, capitalA: '𝔄', holes: "CℭHℌIℑRℜZℨ"},
}

// has reports whether there is a font, with a form of its own for a character.
func (f *font) has(r rune) bool {
	return f != nil && (r >= 'A' && r <= 'Z' || f.capitalA == 0 && (unicode.IsLetter(r) || unicode.IsDigit(r)))
}

func (f *font) letter(r rune) string {
	if f.capitalA != 0 {
		if _, after, ok := strings.Cut(f.holes, string(r)); ok {
			r = []rune(after)[0]
		} else {
			r += f.capitalA - 'A'
		}
	}
	attributes := `mathvariant="normal"`
	if f.style != "" {
		attributes += ` style="` + f.style + `"`
	}
	return element("mi", attributes, string(r))
}
