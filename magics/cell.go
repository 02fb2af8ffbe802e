package magics

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"gramatika/magics/internal/command"
	"gramatika/render"
)

// A statement is one command of a cell, with its body.
type statement struct {
	name string
	at   command.Pos
	// line is the command's line, and nameEnd the code point after its name. Rules with no command have no line.
	line    string
	nameEnd int
	body    command.Source
	// refusal, if any, is why the statement is not run.
	refusal render.Text
}

var (
	commandLine = regexp.MustCompile(`^([\s\p{Zs}\p{Cf}]*)%%?(\pL[\pL\d_-]*)`)
	yaccLine    = regexp.MustCompile(`^\s*%(token|start|left|right|nonassoc|precedence|type|nterm|prec|dprec|empty|define|code|expect|expect-rr|` +
		`locations|destructor|printer|(parse-|lex-)?param|pure[-_]parser|glr-parser|require|debug|verbose|defines|error-verbose|name-prefix|` +
		`initial-action|token-table)([^\w-]|$)|^\s*%union\s*(\w+\s*)?\{`)
	newlines = strings.NewReplacer("\r\n", "\n", "\r", "\n")
)

func splitLines(cell string) []string {
	return strings.Split(newlines.Replace(strings.TrimPrefix(cell, "\ufeff")), "\n")
}

// splitCell cuts a cell at the lines that open commands.
func splitCell(lines []string) []statement {
	var statements []statement
	open, first := statement{}, 0
	finish := func(end int) {
		open.body = command.Source{Text: strings.Join(lines[first:end], "\n"), Start: command.Pos{Line: first + 1, Column: 1}}
		statements = append(statements, open.resolve()...)
	}
	for i, line := range lines {
		m := commandLine.FindStringSubmatch(line)
		if m == nil || open.takesRules() && isYacc(lines, i) {
			continue
		}
		finish(i)
		at := command.Pos{Line: i + 1, Column: utf8.RuneCountInString(m[1]) + 1}
		open, first = statement{name: m[2], at: at, line: line, nameEnd: utf8.RuneCountInString(m[0])}, i+1
	}
	finish(len(lines))
	return statements
}

func isYacc(lines []string, i int) bool {
	line := lines[i]
	if i+1 < len(lines) && strings.TrimSpace(line) == "%union" {
		line += lines[i+1]
	}
	return yaccLine.MatchString(line)
}

// takesRules reports whether the lines after the statement's own can be a grammar.
func (st statement) takesRules() bool { return st.name == "" || find(st.name) != nil }

// resolve makes a %grammar of rules that have no command, or that follow one with no use for a body.
func (st statement) resolve() []statement {
	var statements []statement
	body := st.body
	if st.name != "" {
		if c := find(st.name); c == nil || c.Has(command.Body|command.Uses|command.Word) {
			return []statement{st}
		}
		st.body.Text = ""
		statements = append(statements, st)
	}
	if body.IsBlank() {
		return statements
	}
	return append(statements, statement{name: "grammar", at: body.First(), body: body})
}
