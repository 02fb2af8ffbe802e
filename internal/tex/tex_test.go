package tex

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`\end{x} $&#%_`: `\textbackslash{}end\{x\} \$\&\#\%\_`,
		"^^5c ~":        `\textasciicircum{}\textasciicircum{}5c \textasciitilde{}`,
		"[a] --x,,":     "{[}a] -{-}x,{,}",
		"S\u0301 ґ\nč":  "Ś ґ č",
		"A₁ → ε":        `A\textsubscript{1} \ensuremath{\to} \ensuremath{\varepsilon}`,
		"\x00\x7f":      "(U+0000)(U+007F)",
		"中":             `{\ifdefined\Umathchar\iffontchar\font"4E2D 中\else(U+4E2D)\fi\else(U+4E2D)\fi}`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %s, want %s", text, got, want)
		}
	}
}
