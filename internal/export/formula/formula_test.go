package formula

import (
	"encoding/xml"
	"regexp"
	"strings"
	"testing"
)

var attributes = regexp.MustCompile(` [a-z]+="[^"]*"`)

func TestRead(t *testing.T) {
	for _, c := range []struct{ source, mathML, latex string }{
		{`a^n`, "<msup><mi>a</mi><mrow><mi>n</mi></mrow></msup>", `a^{n}`},
		{`x_12`, "<msub><mi>x</mi><mrow><mn>1</mn></mrow></msub><mn>2</mn>", `x_{1}2`},
		{`A' → ε`, "<mrow><mi>A</mi><mi>′</mi></mrow><mo>→</mo><mi>ε</mi>", `A^{\prime}\to \varepsilon `},
		{`a \lt b - \{\}`, "<mi>a</mi><mo>&lt;</mo><mi>b</mi><mo>−</mo><mi>{</mi><mi>}</mi>", `a<b-\{\}`},
		{`\not\in`, "<mo>∈\u0338</mo>", `\not \in `},
		{`\mathbb{NA}`, "<mrow><mi>ℕ</mi><mi>𝔸</mi></mrow>", `{\mathbb{N}\mathbb{A}}`},
		{`{\rm a}b % c`, "<mrow><mi>a</mi></mrow><mi>b</mi>", `{\mathrm{a}}b`},
		{`\text{<b> $n$}`, "<mrow><mtext>&lt;b&gt;\u00a0</mtext><mi>n</mi></mrow>", `\text{\textless{}b\textgreater{} \ensuremath{n}}`},
		{`\frac12`, "<mfrac><mrow><mn>1</mn></mrow><mrow><mn>2</mn></mrow></mfrac>", `\frac{1}{2}`},
		{`\bigcup_i`, "<munder><mo>⋃</mo><mrow><mi>i</mi></mrow></munder>", `\bigcup _{i}`},
		{`\def\swap#1#2{#2#1}\swap a{b}`, "<mi>b</mi><mi>a</mi>", `ba`},
		{`a \\ b`, "<mtable><mtr><mtd><mi></mi><mi>a</mi></mtd></mtr><mtr><mtd><mi></mi><mi>b</mi></mtd></mtr></mtable>", "\\begin{gathered}{}a\\\\\n{}b\\end{gathered}"},
	} {
		f, err := new(Reader).Read(c.source)
		if mathML := attributes.ReplaceAllString(f.MathML, ""); err != nil || mathML != c.mathML || f.LaTeX != c.latex {
			t.Errorf("%s gives\n%s\n%s\n%v", c.source, mathML, f.LaTeX, err)
		}
	}
}

func TestMacrosLastAcrossFormulas(t *testing.T) {
	var r Reader
	if _, err := r.Read(`\newcommand{\set}[1]{\{#1\}} \DeclareMathOperator{\F}{FIRST}`); err != nil {
		t.Fatal(err)
	}
	if f, err := r.Read(`\F\set a`); f.LaTeX != `\operatorname{\text{FIRST}}\{a\}` {
		t.Errorf("got %s, %v", f.LaTeX, err)
	}
}

func TestRefusesWhatWouldNotCompile(t *testing.T) {
	for source, want := range map[string]string{
		`\input{x}`:                    `\input is not known`,
		`{a`:                           "} is missing",
		`a}`:                           "} is out of place",
		`a^b^c`:                        "needs braces",
		`\frac a`:                      "an argument is missing",
		`\left( a`:                     `\right is missing`,
		`\left a \right)`:              "no bracket",
		`\begin{cases} a \end{matrix}`: `\end{cases} is missing`,
		`\color{"><b>} a`:              "colour",
		`\def\a{\a}\a`:                 "too long",
		`\def\a#1{\a{#1#1}}\a x`:       "too long",
		strings.Repeat("{", 1000):      "too deeply",
		strings.Repeat(`\not`, 1000):   "too deeply",
	} {
		if _, err := new(Reader).Read(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.40s: %v, want %s", source, err, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(`\left\{ a_i'^2 \middle| \text{if $x$} \right. \xrightarrow[a]{b} \sqrt[3]{\hat x}`)
	f.Add(`\newcommand{\a}[1]{#1}\begin{array}{c|c} \a1 & \color{red} 2 \\ \hline \end{array}\operatorname{x}`)
	f.Fuzz(func(t *testing.T, source string) {
		formula, err := new(Reader).Read(strings.ToValidUTF8(source, ""))
		if err != nil {
			return
		}
		if err := xml.Unmarshal([]byte("<math>"+formula.MathML+"</math>"), new(any)); err != nil && !strings.Contains(err.Error(), "illegal character") {
			t.Errorf("%v in %s", err, formula.MathML)
		}
		bare := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "", `\$`, "", `\%`, "").Replace(formula.LaTeX)
		if strings.Count(bare, "{") != strings.Count(bare, "}") || strings.ContainsAny(bare, "$%") {
			t.Errorf("markup leaks in %s", formula.LaTeX)
		}
	})
}
