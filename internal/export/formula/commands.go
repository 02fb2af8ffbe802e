package formula

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/internal/tex"
)

var (
	functions = strings.Fields("arccos arcsin arctan arg cos cosh cot deg det dim exp gcd inf ker lg lim liminf limsup ln log max min Pr sin sinh sup tan tanh")
	// takeLimits have their scripts above and below in a displayed formula.
	takeLimits = strings.Fields(`sum prod coprod bigcup bigcap bigvee bigwedge bigoplus bigotimes biguplus bigsqcup
		lim liminf limsup max min sup inf gcd det underbrace overbrace`)

	spaces = map[string]string{",": ".167em", ":": ".222em", ";": ".278em", " ": ".3em", "!": "0", "quad": "1em", "qquad": "2em"}
	// An accent that is wide stretches.
	accents = map[string]string{
		"hat": "^", "widehat": "^", "tilde": "~", "widetilde": "~", "bar": "¯", "vec": "→", "dot": "˙", "ddot": "¨", "acute": "´", "grave": "`",
		"check": "ˇ", "breve": "˘", "overrightarrow": "→", "overleftarrow": "←", "overbrace": "⏞",
	}
	// framed are drawn by CSS, which every browser can stretch.
	framed = map[string]string{
		"overline": "border-top:1px solid;padding-top:.1em", "underline": "border-bottom:1px solid;padding-bottom:.1em",
		"boxed": "border:1px solid;padding:.2em", "phantom": "visibility:hidden",
	}
	classes    = map[string]string{"mathrel": ".278em", "mathbin": ".222em", "mathop": ".167em"}
	textStyles = map[string]string{
		"text": "", "textbf": "font-weight:bold", "textit": "font-style:italic", "texttt": "font-family:monospace",
		"textsf": "font-family:sans-serif", "textsc": "font-variant:small-caps",
	}
	longArrows = map[string]string{"xrightarrow": "→", "xleftarrow": "←", "xRightarrow": "⇒", "xLeftarrow": "⇐"}
	sizes      = map[string]string{"big": "1.2em", "Big": "1.8em", "bigg": "2.4em", "Bigg": "3em"}
	mathStyles = map[string]string{
		"displaystyle": `displaystyle="true"`, "textstyle": `displaystyle="false"`, "scriptstyle": `scriptlevel="1"`, "scriptscriptstyle": `scriptlevel="2"`,
	}
	colours = strings.Fields("black blue brown cyan darkgray gray green lightgray lime magenta olive orange pink purple red teal violet white yellow")
	hexCode = regexp.MustCompile(`^#[0-9a-fA-F]{6}$`)
)

// command reads a command's arguments, after its name.
func (p *parser) command(name string) Formula {
	defer p.nest()()
	command := `\` + name
	if f, ok := p.decoration(name); ok {
		return f
	}
	switch sign, isSign := tex.Sign(name); {
	case isSign:
		return p.symbol(sign)
	case len(name) == 1 && strings.ContainsAny(name, "{}$#%&_"):
		return p.symbol(rune(name[0]))
	case spaces[name] != "":
		return Formula{element("mspace", `width="`+spaces[name]+`"`, ""), command + " "}
	case slices.Contains(functions, name):
		return Formula{operator(name), command + " "}
	case longArrows[name] != "":
		return p.longArrow(name)
	case sizes[strings.TrimRight(name, "lrm")] != "":
		d := p.delimiter()
		return Formula{element("mo", `lspace="0" rspace="0" minsize="`+sizes[strings.TrimRight(name, "lrm")]+`"`, d.MathML), `\` + strings.TrimRight(name, "lrm") + d.LaTeX}
	case mathStyles[name] != "":
		f := p.list()
		return Formula{element("mstyle", mathStyles[name], f.MathML), "{" + command + " " + f.LaTeX + "}"}
	case fonts[name] != nil:
		defer func(f *font) { p.font = f }(p.font)
		p.font = fonts[name]
		return p.argument()
	case fonts["math"+name] != nil:
		p.font = fonts["math"+name]
		return Formula{}
	}
	return p.construct(name)
}

// decoration reads a command that draws on its one argument.
func (p *parser) decoration(name string) (Formula, bool) {
	command := `\` + name
	if style, ok := textStyles[name]; ok {
		f := p.text()
		if style != "" {
			f = Formula{strings.ReplaceAll(f.MathML, "<mtext>", `<mtext style="`+style+`">`), command + "{" + f.LaTeX + "}"}
		}
		return Formula{element("mrow", "", f.MathML), `\text{` + f.LaTeX + "}"}, true
	}
	if accents[name]+framed[name]+classes[name] == "" && name != "underbrace" {
		return Formula{}, false
	}
	f := p.argument()
	switch {
	case name == "underbrace":
		f.MathML = element("munder", "", f.MathML+element("mo", "", "⏟"))
	case framed[name] != "":
		f.MathML = element("mrow", `style="`+framed[name]+`"`, f.MathML)
	case classes[name] != "":
		f.MathML = spaced(f.MathML, classes[name])
	case strings.HasPrefix(name, "wide") || strings.HasPrefix(name, "over"):
		f.MathML = element("mover", `accent="true"`, f.MathML+element("mo", "", accents[name]))
	default:
		f.MathML = element("mover", `accent="true"`, f.MathML+element("mo", `stretchy="false"`, accents[name]))
	}
	return Formula{f.MathML, command + f.LaTeX}, true
}

// spaced sets room on both sides. An operator inside loses its own, which a browser would add.
func spaced(mathML, room string) string {
	return element("mrow", `style="padding:0 `+room+`"`, strings.ReplaceAll(strings.ReplaceAll(mathML, "<mo>", `<mo lspace="0" rspace="0">`),
		"<mo stretchy", `<mo lspace="0" rspace="0" stretchy`))
}

func operator(name string) string {
	return element("mo", `lspace=".167em" rspace=".167em" movablelimits="true"`, html.EscapeString(name))
}

func (p *parser) construct(name string) Formula {
	switch name {
	case "frac":
		a, b := p.argument(), p.argument()
		return Formula{element("mfrac", "", a.MathML+b.MathML), `\frac` + a.LaTeX + b.LaTeX}
	case "binom":
		a, b := p.argument(), p.argument()
		return Formula{fence("(", element("mfrac", `linethickness="0"`, a.MathML+b.MathML), ")"), `\binom` + a.LaTeX + b.LaTeX}
	case "overset", "underset":
		script, base := p.argument(), p.argument()
		return Formula{element("m"+strings.TrimSuffix(name, "set"), "", base.MathML+script.MathML), `\` + name + script.LaTeX + base.LaTeX}
	case "sqrt":
		index, f := p.optional(), p.argument()
		if index.LaTeX == "" {
			return Formula{element("msqrt", "", f.MathML), `\sqrt` + f.LaTeX}
		}
		return Formula{element("mroot", "", f.MathML+index.MathML), `\sqrt[` + index.LaTeX + "]" + f.LaTeX}
	case "operatorname":
		p.accept("*")
		word := strings.NewReplacer(`\,`, " ", `\`, "").Replace(p.word())
		return Formula{operator(word), `\operatorname{\text{` + tex.Escape(word) + "}}"}
	case "not":
		f := p.atom()
		return Formula{strings.Replace(f.MathML, "</", "\u0338</", 1), `\not ` + f.LaTeX}
	case "backslash":
		return Formula{p.symbol('\\').MathML, `\backslash `}
	case "color":
		return p.coloured()
	case "left":
		left, f := p.delimiter(), p.list()
		p.expect(`\right`)
		right := p.delimiter()
		return Formula{fence(left.MathML, f.MathML, right.MathML), `\left` + left.LaTeX + f.LaTeX + `\right` + right.LaTeX}
	case "middle":
		d := p.delimiter()
		return Formula{element("mo", `stretchy="true"`, d.MathML), `\mathrel{\big` + d.LaTeX + "}"}
	case "begin":
		return p.environment()
	}
	return p.fail(`\%s is not known`, name)
}

// optional reads an argument in square brackets, if there is one.
func (p *parser) optional() Formula {
	if !p.accept("[") {
		return Formula{}
	}
	p.push(slices.Concat([]string{"{"}, p.rawUntil("]"), []string{"}"}))
	return p.argument()
}

func (p *parser) longArrow(name string) Formula {
	below, above := p.optional(), p.argument()
	if below.LaTeX == "" {
		below = below.group()
	}
	mathML := element("munderover", "", element("mo", `minsize="1.5em"`, longArrows[name])+below.MathML+above.MathML)
	if name == "xrightarrow" || name == "xleftarrow" {
		return Formula{mathML, `\` + name + "[" + below.LaTeX + "]" + above.LaTeX}
	}
	return Formula{mathML, `\underset` + below.LaTeX + `{\overset` + above.LaTeX + `{\Long` + strings.ToLower(name[1:]) + "}}"}
}

func (p *parser) coloured() Formula {
	colour, f := strings.ToLower(p.word()), p.list()
	mathML := element("mrow", `style="color:`+colour+`"`, f.MathML)
	switch {
	case slices.Contains(colours, colour):
		return Formula{mathML, `{\color{` + colour + "}" + f.LaTeX + "}"}
	case hexCode.MatchString(colour):
		return Formula{mathML, `{\color[HTML]{` + strings.ToUpper(colour[1:]) + "}" + f.LaTeX + "}"}
	}
	return p.fail("the colour %s is not known", colour)
}

// delimiter returns a bracket's character as its MathML. A full stop is none.
func (p *parser) delimiter() Formula {
	t := p.next()
	r, ok := tex.Sign(strings.TrimPrefix(t, `\`))
	if !ok {
		r, _ = utf8.DecodeLastRuneInString(t)
	}
	switch r {
	case '.':
		return Formula{"", "."}
	case '<':
		r = '⟨'
	case '>':
		r = '⟩'
	}
	if !strings.ContainsRune("()[]{}⟨⟩⌊⌋⌈⌉|‖/↑↓", r) {
		return p.fail("%s is no bracket", t)
	}
	return Formula{string(r), p.symbol(r).LaTeX}
}

func fence(left, mathML, right string) string {
	const attributes = `stretchy="true" symmetric="true" lspace="0" rspace="0"`
	return element("mrow", "", element("mo", attributes, left)+element("mrow", "", mathML)+element("mo", attributes, right))
}
