package scan

import (
	"regexp"
	"strings"
	"unicode"
)

// commands gives what each command of tables and expressions prints. A font's argument is an ordinary group.
var commands = func() map[string]string {
	m := map[string]string{}
	for text, names := range map[string]string{
		"→": "to rightarrow longrightarrow Rightarrow mapsto", "←": "gets leftarrow Leftarrow", "↔": "leftrightarrow",
		"ε": "varepsilon epsilon eps", "λ": "lambda", "Λ": "Lambda", "∅": "emptyset varnothing phi Phi",
		"δ": "delta", "Δ": "Delta", "Σ": "Sigma", "∪": "cup", "∩": "cap", "|": "mid vert", "·": "cdot circ",
		"*": "ast star", "×": "times", "′": "prime", "...": "dots ldots", " ": "quad qquad",
		"": "left right big hline toprule midrule bottomrule centering begin end cline " +
			"text texttt textbf textit mathtt mathbf mathit mathrm mathsf",
	} {
		for name := range strings.FieldsSeq(names) {
			m[name] = text
		}
	}
	return m
}()

var (
	command = regexp.MustCompile(`\\([a-zA-Z]+)`)
	quotes  = regexp.MustCompile(`(^|[\s{,(|+])('[^'\s]+'|"[^"\s]+")`)
	formula = regexp.MustCompile(`^\s*\$[^$]*[\^_][^$]*\$\s*$`)
	// source tells true source, where $ & { } are markup, from plain text with a stray command.
	source = regexp.MustCompile(`\\begin|\\\\|\\\{|\\(text|math)|\$[^$]*[\\^_][^$]*\$`)
)

func isLaTeX(text string) bool {
	if !strings.ContainsAny(text, `\$`) {
		return false
	}
	for _, m := range command.FindAllStringSubmatch(quotes.ReplaceAllString(text, ""), -1) {
		if _, known := commands[m[1]]; known {
			return true
		}
	}
	return formula.MatchString(text)
}

// withoutLaTeX leaves other text alone, and also unknown commands, for the reader to refuse.
func (t Text) withoutLaTeX() Text {
	plain := t.String()
	if !isLaTeX(plain) {
		return t
	}
	markup, table := source.MatchString(plain), strings.Contains(plain, "{tabular") || strings.Contains(plain, "{array")
	var out Text
	var closers []string // what each open brace prints when it closes
	for i := 0; i < len(t); i++ {
		text := string(t[i].R)
		pos := t[i].Pos
		switch r := t[i].R; {
		case r == '\\':
			text, i = t.command(i)
		case !markup:
		case r == '$', r == '&' && !table:
			text = ""
		case r == '&':
			text = "|"
		case r == '~':
			text = " "
		case r == '{' && strings.ContainsRune("^_", t.At(i-1)):
			closers = append(closers, "}")
		case r == '{':
			text, closers = "", append(closers, "")
		case r == '}' && len(closers) > 0:
			text, closers = closers[len(closers)-1], closers[:len(closers)-1]
		}
		out = out.with(text, pos)
	}
	return out
}

// command returns what the command at i prints, and its last place.
func (t Text) command(i int) (string, int) {
	end := t.Skip(i+1, func(r rune) bool { return r < unicode.MaxASCII && unicode.IsLetter(r) })
	name := t[i+1 : end].String()
	text, known := commands[name]
	switch r := t.At(i + 1); {
	case name == "begin" || name == "end" || name == "cline":
		for t.At(end) == '{' || t.At(end) == '[' {
			end = t.Skip(end, func(r rune) bool { return !strings.ContainsRune("}]\n", r) }) + 1
		}
		return "\n", end - 1
	case known:
		return text, end - 1
	case r == '\\':
		return "\n", i + 1
	case strings.ContainsRune(",;:! ()[]", r):
		return " ", i + 1
	case strings.ContainsRune("{}#$%&_", r):
		return string(r), i + 1
	}
	return `\`, i
}
