package formula

import (
	"html"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gramatika/internal/tex"
)

func element(name, attributes, content string) string {
	return "<" + strings.TrimSpace(name+" "+attributes) + ">" + content + "</" + name + ">"
}

// group makes one element and one TeX group of a list.
func (f Formula) group() Formula { return Formula{element("mrow", "", f.MathML), "{" + f.LaTeX + "}"} }

var closers = []string{end, "}", "&", "$", `\\`, `\end`, `\right`}

// list reads up to a token that closes something.
func (p *parser) list() Formula {
	defer p.nest()()
	defer func(f *font) { p.font = f }(p.font)
	var mathML, latex strings.Builder
	for !slices.Contains(closers, p.peek()) {
		f := p.scripted()
		mathML.WriteString(f.MathML)
		latex.WriteString(f.LaTeX)
	}
	return Formula{mathML.String(), latex.String()}
}

// argument reads a group, or one symbol as a group.
func (p *parser) argument() Formula {
	switch t := p.peek(); {
	case t == "{":
		return p.atom()
	case slices.Contains(closers, t):
		return p.fail("an argument is missing")
	}
	return p.atom().group()
}

// scripted reads an atom with its primes, subscript and superscript.
func (p *parser) scripted() Formula {
	first, base := p.peek(), Formula{}.group()
	if first != "_" && first != "^" && first != "'" {
		base = p.atom()
	}
	stacked := slices.Contains(takeLimits, strings.TrimPrefix(first, `\`))
	if p.accept(`\limits`) && stacked {
		base.LaTeX += `\limits`
	}
	var sub, sup Formula
	for primes := 0; ; {
		switch t := p.peek(); {
		case sup.LaTeX == "" && (p.accept("'") || p.accept("′")):
			primes++
		case sup.LaTeX == "" && p.accept("^"):
			sup = p.argument()
		case sub.LaTeX == "" && p.accept("_"):
			sub = p.argument()
		case t == "^" || t == "_" || t == "'":
			return p.fail("a second %s needs braces", t)
		default:
			if primes > 0 {
				// A font's prime is raised already.
				base.MathML = element("mrow", "", base.MathML+element("mi", `mathvariant="normal"`, strings.Repeat("′", primes)))
				sup.LaTeX = "{" + strings.Repeat(`\prime`, primes) + sup.LaTeX + "}"
			}
			return attach(base, sub, sup, stacked)
		}
	}
}

func attach(base, sub, sup Formula, stacked bool) Formula {
	if sub.LaTeX == "" && sup.LaTeX == "" {
		return base
	}
	if base.LaTeX == "" {
		base = base.group()
	}
	names, name := [2]string{"sub", "sup"}, "m"
	if stacked {
		names = [2]string{"under", "over"}
	}
	if sub.LaTeX != "" {
		name, base = name+names[0], Formula{base.MathML + sub.MathML, base.LaTeX + "_" + sub.LaTeX}
	}
	if sup.LaTeX != "" {
		base.LaTeX += "^" + sup.LaTeX
	}
	if sup.MathML != "" {
		name, base.MathML = name+names[1], base.MathML+sup.MathML
	}
	if name == "m" {
		return base
	}
	return Formula{element(name, "", base.MathML), base.LaTeX}
}

func (p *parser) atom() Formula {
	defer p.nest()()
	switch t := p.next(); {
	case t == "{":
		f := p.list()
		p.expect("}")
		return f.group()
	case t == "~":
		return p.command(" ")
	case t == end || t == "#" || t == "_" || t == "^":
		return p.fail("%s is out of place", t)
	case t[0] == '\\':
		return p.command(t[1:])
	default:
		r, _ := utf8.DecodeRuneInString(t)
		return p.symbol(r)
	}
}

// ordinary lists the signs that TeX sets with no room around them.
const ordinary = "()[]{}⟨⟩⌊⌋⌈⌉⟦⟧|‖/\\.!?$#%&_@\"'…⋯⋮⋱∅∞∀∃∄¬⊥⊤∂∇♯♭√∠△▽□■◊★✓♣♢♡♠′"

func (p *parser) symbol(r rune) Formula {
	latex := string(r)
	if command, ok := tex.Command(r); ok {
		latex = command + " "
		if strings.ContainsAny(command, "^[]") {
			latex = "{" + command + "}"
		}
	} else if r > '~' || r < ' ' || strings.ContainsRune("\"`'\\$#%&_", r) {
		latex = `\text{` + tex.Escape(latex) + "}"
	} else if r == '{' || r == '}' {
		latex = `\` + latex
	}
	text := html.EscapeString(strings.NewReplacer("-", "−", "*", "∗").Replace(string(r)))
	switch {
	case p.font.has(r):
		return Formula{p.font.letter(r), p.font.command + "{" + latex + "}"}
	case unicode.IsDigit(r):
		return Formula{element("mn", "", text), latex}
	case unicode.IsLetter(r) && (r <= 'z' || unicode.IsLower(r) && unicode.Is(unicode.Greek, r)):
		return Formula{element("mi", "", text), latex}
	case unicode.IsLetter(r) || strings.ContainsRune(ordinary, r):
		return Formula{element("mi", `mathvariant="normal"`, text), latex}
	case unicode.Is(unicode.Sm, r) && r >= '←' && r < '∀' || r >= '⟵' && r <= '⟿':
		return Formula{element("mo", `stretchy="false"`, text), latex}
	}
	return Formula{element("mo", "", text), latex}
}

// text reads the argument of \text, which may hold formulas again.
func (p *parser) text() Formula {
	defer p.nest()()
	p.push(append(p.rawArgument(), "}"))
	var mathML, latex, run strings.Builder
	flush := func() {
		if run.Len() > 0 {
			mathML.WriteString(element("mtext", "", html.EscapeString(strings.ReplaceAll(run.String(), " ", "\u00a0"))))
			latex.WriteString(tex.Escape(run.String()))
			run.Reset()
		}
	}
	for depth := 1; depth > 0 && p.err == nil; {
		var f Formula
		switch t := p.expanded(); {
		case t == "{":
			depth++
		case t == "}":
			depth--
		case t == end:
			p.fail("} is missing")
		case t == "$":
			f = p.list()
			p.expect("$")
		case t == "~" || t == `\ `:
			run.WriteString(" ")
		case t[0] == '\\':
			f = p.command(t[1:])
		default:
			run.WriteString(t)
		}
		if f.LaTeX != "" {
			flush()
			mathML.WriteString(f.MathML)
			latex.WriteString(`\ensuremath{` + f.LaTeX + "}")
		}
	}
	flush()
	return Formula{mathML.String(), latex.String()}
}
