package formula

import (
	"strconv"
	"strings"
)

type macro struct {
	parameters int
	body       []string
}

// builtIn holds the commands that can be said in others.
var builtIn = func() map[string]macro {
	macros := map[string]macro{}
	for name, body := range map[string]string{
		"dfrac": `{\displaystyle\frac{#1}{#2}}`, "tfrac": `\frac{#1}{#2}`, "cfrac": `\dfrac{#1}{#2}`,
		"dbinom": `{\displaystyle\binom{#1}{#2}}`, "tbinom": `\binom{#1}{#2}`, "stackrel": `\mathrel{\overset{#1}{#2}}`,
		"bmod": `\mathbin{\mathrm{mod}}`, "mod": `\quad\mathrm{mod}\;`, "pmod": `\;(\mathrm{mod}\;#1)`,
		"tag": `\qquad\text{(#1)}`, "nonumber": "", "notag": "", "allowbreak": "", "nolimits": "", "strut": "", "mathstrut": "",
		"label": `\drop{#1}`, "require": `\drop{#1}`, "hspace": `\quad\drop{#1}`, "vphantom": `\drop{#1}`, "hphantom": `\phantom{#1}`,
		"ensuremath": "{#1}", "smash": "{#1}", "mathord": "{#1}", "mathclap": "{#1}", "substack": `\begin{matrix}#1\end{matrix}`,
		"lbrace": `\{`, "rbrace": `\}`, "lbrack": "[", "rbrack": "]", "vert": "|", "lvert": "|", "rvert": "|", "|": `\Vert`,
		"lt": "<", "gt": ">", "colon": `{:}\;`, "coloneqq": ":=", "cr": `\\`, "newline": `\\`, "space": `\ `, ">": `\:`,
		"enspace": `\;\;`, "thinspace": `\,`, "llbracket": "⟦", "rrbracket": "⟧", "LaTeX": `\text{LaTeX}`, "TeX": `\text{TeX}`,
		"mathscr": `\mathcal{#1}`, "Bbb": `\mathbb{#1}`, "bm": `\boldsymbol{#1}`, "mbox": `\text{#1}`, "hbox": `\text{#1}`,
		"textrm": `\text{#1}`, "textnormal": `\text{#1}`, "emph": `\textit{#1}`, "fbox": `\boxed{\text{#1}}`,
		"textcolor": `{\color{#1}#2}`, "textbackslash": `\backslash`,
	} {
		macros[`\`+name] = macro{strings.Count(body, "#"), tokenize(body)}
	}
	return macros
}()

// expand carries out a definition or a macro, and reports whether the token was one.
func (p *parser) expand(t string) bool {
	switch t {
	case `\newcommand`, `\renewcommand`, `\providecommand`, `\def`, `\DeclareMathOperator`:
		p.define(t)
		return true
	case `\drop`:
		p.rawArgument()
		return true
	}
	m, ok := p.macros[t]
	if !ok {
		if m, ok = builtIn[t]; !ok {
			return false
		}
	}
	arguments := make([][]string, m.parameters)
	for i := range arguments {
		arguments[i] = p.rawArgument()
	}
	var body []string
	for i := 0; i < len(m.body) && len(body) <= maxTokens; i++ {
		if n, _ := strconv.Atoi(m.body[min(i+1, len(m.body)-1)]); m.body[i] == "#" && n >= 1 && n <= m.parameters {
			body = append(body, arguments[n-1]...)
			i++
		} else {
			body = append(body, m.body[i])
		}
	}
	p.push(body)
	return true
}

func (p *parser) define(how string) {
	p.rawAccept("*")
	name := strings.TrimSpace(strings.Join(p.rawArgument(), ""))
	var m macro
	if p.rawAccept("[") {
		m.parameters, _ = strconv.Atoi(strings.Join(p.rawUntil("]"), ""))
	}
	for p.rawAccept("#") {
		p.raw()
		m.parameters++
	}
	optional := p.rawAccept("[")
	if m.body = p.rawArgument(); how == `\DeclareMathOperator` {
		m.body = tokenize(`\operatorname{` + strings.Join(m.body, "") + "}")
	}
	if optional || !strings.HasPrefix(name, `\`) || m.parameters < 0 || m.parameters > 9 {
		p.fail("this form of %s is not known", how)
	}
	if p.err == nil {
		p.macros[name] = m
	}
}

// rawAccept passes over blanks, and takes a token if it is next.
func (p *parser) rawAccept(t string) bool {
	for len(p.tokens) > 0 && p.tokens[len(p.tokens)-1] == " " {
		p.raw()
	}
	return len(p.tokens) > 0 && p.tokens[len(p.tokens)-1] == t && p.raw() == t
}

// rawArgument takes one token, or those between braces.
func (p *parser) rawArgument() []string {
	if p.rawAccept("{") {
		return p.rawUntil("}")
	}
	t := p.raw()
	if t == end {
		p.fail("an argument is missing")
	}
	return []string{t}
}

// rawUntil takes the tokens before one that stands outside braces, and drops that one.
func (p *parser) rawUntil(last string) []string {
	var tokens []string
	for depth := 0; ; {
		t := p.raw()
		switch {
		case t == last && depth == 0:
			return tokens
		case t == end:
			p.fail("%s is missing", last)
			return nil
		case t == "{":
			depth++
		case t == "}":
			depth--
		}
		tokens = append(tokens, t)
	}
}

func (p *parser) word() string { return strings.TrimSpace(strings.Join(p.rawArgument(), "")) }
