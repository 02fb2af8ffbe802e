package notation

import (
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// latexSigns gives the text of each command that has no argument.
var latexSigns = func() map[string]string {
	m := map[string]string{}
	for text, commands := range map[string]string{
		"→": "to rightarrow longrightarrow ra mapsto", "⇒": "Rightarrow Longrightarrow implies", "::=": "Coloneqq",
		"|": "mid vert |", "ε": "varepsilon epsilon eps", "λ": "lambda", "Λ": "Lambda", "∅": "emptyset varnothing",
		"⟨": "langle", "⟩": "rangle", "′": "prime", "...": "dots ldots cdots", "*": "ast star", "×": "times",
		"·": "cdot", "÷": "div", "¬": "neg lnot", "∧": "land wedge", "∨": "lor vee", "∪": "cup", "∩": "cap",
		"⊣": "dashv", "⊢": "vdash", "⊥": "bot", "⊤": "top", "≤": "le leq", "≥": "ge geq", "≠": "ne neq",
		"<": "lt textless", ">": "gt textgreater", "{": "{ lbrace", "}": "} rbrace", "[": "lbrack", "]": "rbrack",
		"\\": "backslash textbackslash", "^": "textasciicircum", "~": "textasciitilde sim", "'": "textquotesingle",
		"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "σ": "sigma", "Σ": "Sigma", "Γ": "Gamma",
		"$": "$", "#": "#", "%": "%", "&": "&", "_": "_",
		" ": ", ; : ! > enspace", "  ": "quad qquad", "\n": "\\ newline item par cr",
		"": "( ) [ ] left right big Big bigl bigr displaystyle nonumber notag noindent hline bf it rm tt",
	} {
		for command := range strings.FieldsSeq(commands) {
			m[command] = text
		}
	}
	m[" "], m["\n"] = " ", "\n"
	return m
}()

var latexAccents = map[string]string{
	"bar": "\u0304", "overline": "\u0304", "hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303", "widetilde": "\u0303",
	"acute": "\u0301", "dot": "\u0307",
}

var (
	// latexCue finds commands that no plain grammar would hold.
	latexCue = regexp.MustCompile(`\\(to|(long)?[rR]ightarrow|mid|(var)?epsilon|eps|lambda|langle|begin)([^a-zA-Z]|$)`)
	// latexSource tells true source, where $ & { } are markup, from a plain grammar with a stray command.
	latexSource = regexp.MustCompile(`\\begin|\\\\|\\[\[({]|& *\\|\$[^$]*\\[^$]*\$`)
	// latexFont matches the commands that only style their argument.
	latexFont   = regexp.MustCompile(`^(text(tt|bf|it|rm|sf|sc)?|math(tt|bf|it|rm|sf|cal|rel|bin|ord)|mbox|emph|boldsymbol|operatorname|underline|ensuremath)$`)
	latexQuoted = regexp.MustCompile(`(^|[\s{,(])('[^'\s]+'|"[^"\s]+")`)
)

// maxSkip is the length of the longest gap after a row, such as [0.5\baselineskip].
const maxSkip = 24

// unwrapLaTeX replaces LaTeX by the text that it prints. Other text is left alone.
func unwrapLaTeX(chars []char) ([]char, error) {
	text := textOf(chars)
	if !strings.Contains(text, `\`) || !latexCue.MatchString(latexQuoted.ReplaceAllString(text, "")) {
		return chars, nil
	}
	source := latexSource.MatchString(text)
	var out []char
	var closers []string // what each open brace prints when it closes
	put := func(s string, pos Pos) {
		for _, r := range s {
			out = append(out, char{r, pos})
		}
	}
	for i := 0; i < len(chars); i++ {
		c := chars[i]
		switch {
		case c.r == '\\':
			name, next := latexCommand(chars, i)
			sign, known := latexSigns[name]
			switch {
			case known:
				put(sign, c.pos)
				if name == "\\" && at(chars, next) == '[' {
					next = max(next, find(chars, next, min(len(chars), next+maxSkip), "]")+1)
				}
				if hasAt(chars, next, "{}") {
					next += 2
				}
			case name == "begin" || name == "end" || name == "label" || name == "tag" || name == "hspace":
				next = skipArguments(chars, next, name == "begin")
			case latexAccents[name] != "" && at(chars, next) == '{' && at(chars, next+2) == '}':
				put(norm.NFC.String(string(chars[next+1].r)+latexAccents[name]), c.pos)
				next += 3
			case latexFont.MatchString(name) && at(chars, next) == '{':
				closers = append(closers, "")
				next++
			default:
				return nil, fail(UnknownLaTeX, c.pos, `\`+name)
			}
			i = next - 1
		case c.r == '^' && (hasAt(chars, i+1, `\prime`) || hasAt(chars, i+1, `{\prime`) || hasAt(chars, i+1, `*`)):
		case c.r == '{' && at(chars, i-1) != '^' && (!source || at(chars, i-1) == '_'):
			closers = append(closers, "}")
			out = append(out, c)
		case c.r == '{':
			closers = append(closers, "")
		case c.r == '}' && len(closers) > 0:
			put(closers[len(closers)-1], c.pos)
			closers = closers[:len(closers)-1]
		case source && c.r == '%':
			i = lineEnd(chars, i) - 1
		case source && (c.r == '&' || c.r == '~'):
			put(" ", c.pos)
		case source && c.r == '$':
		default:
			out = append(out, c)
		}
	}
	return out, nil
}

// latexCommand reads the command whose backslash is at i.
func latexCommand(chars []char, i int) (name string, next int) {
	next = i + 1
	for r := at(chars, next); 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'; r = at(chars, next) {
		next++
	}
	if next == i+1 {
		return string(at(chars, next)), next + 1
	}
	return textOf(chars[i+1 : next]), next
}

// skipArguments passes one braced argument, or two for environments that take their columns.
func skipArguments(chars []char, i int, begin bool) int {
	start := i
	if at(chars, i) != '{' {
		return i
	}
	for depth := 0; i < len(chars); {
		switch chars[i].r {
		case '{':
			depth++
		case '}':
			depth--
		}
		if i++; depth == 0 {
			break
		}
	}
	for _, environment := range []string{"{array", "{tabular", "{alignat", "{longtable"} {
		if begin && hasAt(chars, start, environment) {
			return skipArguments(chars, i, false)
		}
	}
	return i
}
