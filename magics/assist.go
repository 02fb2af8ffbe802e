package magics

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/notation"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/state"
	"gramatika/render"
)

// signs are what Tab makes of LaTeX's names.
var signs = [][2]string{
	{`\eps`, "ε"}, {`\epsilon`, "ε"}, {`\varepsilon`, "ε"}, {`\lambda`, "λ"}, {`\to`, "→"}, {`\rightarrow`, "→"}, {`\Rightarrow`, "⇒"},
	{`\leftarrow`, "←"}, {`\mid`, "|"}, {`\emptyset`, "∅"}, {`\in`, "∈"}, {`\notin`, "∉"}, {`\cup`, "∪"}, {`\cap`, "∩"},
	{`\le`, "≤"}, {`\leq`, "≤"}, {`\ge`, "≥"}, {`\geq`, "≥"}, {`\ne`, "≠"}, {`\neq`, "≠"}, {`\land`, "∧"}, {`\lor`, "∨"},
	{`\langle`, "⟨"}, {`\rangle`, "⟩"}, {`\prime`, "′"}, {`\dashv`, "⊣"}, {`\vdash`, "⊢"}, {`\delta`, "δ"}, {`\Sigma`, "Σ"}, {`\Gamma`, "Γ"},
}

var (
	latexName = regexp.MustCompile(`\\[A-Za-z]*$`)
	lastToken = regexp.MustCompile(`\S*$`)
)

// cut parts a cell at a cursor, counted in code points.
func cut(cell string, cursor int) (before, after string) {
	runes := []rune(cell)
	cursor = max(0, min(cursor, len(runes)))
	return string(runes[:cursor]), string(runes[cursor:])
}

// Complete offers replacements for the code points from start to end, which is the cursor.
func (s *Session) Complete(cell string, cursor int) (matches []string, start, end int) {
	before, _ := cut(cell, cursor)
	line := before[strings.LastIndex(before, "\n")+1:]
	end = utf8.RuneCountInString(before)
	matches = []string{}
	if typed := latexName.FindString(line); typed != "" {
		for _, sign := range signs {
			if sign[0] == typed {
				return []string{sign[1]}, end - len(typed), end
			}
			if strings.HasPrefix(sign[0], typed) && !slices.Contains(matches, sign[1]) {
				matches = append(matches, sign[1])
			}
		}
		return matches, end - len(typed), end
	}
	typed := lastToken.FindString(line)
	for _, candidate := range s.candidates(strings.Fields(strings.TrimSuffix(line, typed)), typed) {
		if strings.HasPrefix(candidate, typed) {
			matches = append(matches, candidate)
		}
	}
	return matches, end - utf8.RuneCountInString(typed), end
}

func prefixed(prefix string, names []string) []string {
	all := make([]string, len(names))
	for i, name := range names {
		all[i] = prefix + name
	}
	return all
}

// candidates lists what may stand after the earlier tokens of a line.
func (s *Session) candidates(earlier []string, typed string) []string {
	if len(earlier) == 0 && strings.HasPrefix(typed, "%") {
		return prefixed(typed[:len(typed)-len(strings.TrimLeft(typed, "%"))], commandNames())
	}
	if len(earlier) == 0 || !strings.HasPrefix(earlier[0], "%") {
		return s.symbols(typed)
	}
	c := find(strings.TrimLeft(earlier[0], "%"))
	if c == nil {
		return nil
	}
	var options []string
	for _, o := range c.AllOptions() {
		if options = append(options, o.Name); o.Name != earlier[len(earlier)-1] || !o.TakesValue() {
			continue
		}
		switch o.Value {
		case "NAME":
			return s.memory.Names
		case "X":
			return s.symbols("X")
		}
		return o.Choices
	}
	switch {
	case strings.HasPrefix(typed, "-"):
		return options
	case c.Name == "help":
		return commandNames()
	case c.Name == "set":
		return settingCandidates(typed)
	case len(earlier) == 1 && c.Kinds != nil:
		return c.Kinds
	case c.Has(command.Word) && c.Kinds == nil:
		return s.symbols(typed)
	case c.Args == "":
		return options
	}
	return s.memory.Names
}

func settingCandidates(typed string) []string {
	var keys []string
	for _, key := range settings.Keys {
		if strings.HasPrefix(typed, key.Name+"=") {
			return prefixed(key.Name+"=", key.Values)
		}
		keys = append(keys, key.Name+"=")
	}
	return keys
}

// symbols lists the current value's symbols, once something has been typed.
func (s *Session) symbols(typed string) []string {
	v := s.memory.Values[s.memory.Current]
	if v == nil || typed == "" {
		return nil
	}
	if g, ok := v.(*command.Grammar); ok {
		return slices.Concat(g.General.Nonterminals(), v.Alphabet())
	}
	return v.Alphabet()
}

// Inspect gives help on the name under the cursor, or else on the command that the cursor is in.
func (s *Session) Inspect(cell string, cursor int) (Output, bool) {
	before, after := cut(cell, cursor)
	rest, _, _ := strings.Cut(after, "\n")
	tail, _, _ := strings.Cut(rest, " ")
	var d render.Document
	if name := notation.Name(lastToken.FindString(before) + tail); s.memory.Values[name] != nil {
		d = state.Describe(name, s.memory)
	} else if statements := splitCell(splitLines(before + rest)); len(statements) > 0 {
		if c := find(statements[len(statements)-1].name); c != nil {
			d = state.Help(c)
		}
	}
	page, err := render.Prepare(context.Background(), d, s.memory.Settings.Lang)
	if d == nil || err != nil {
		return Output{}, false
	}
	return Output{Text: page.Text(), HTML: page.HTML()}, true
}

// IsComplete tells a console whether to run the cell now. A body goes on until an empty line.
func (s *Session) IsComplete(cell string) bool {
	lines := splitLines(cell)
	statements := splitCell(lines)
	if len(statements) == 0 || len(lines) > 1 && strings.TrimSpace(lines[len(lines)-1]) == "" {
		return true
	}
	last := statements[len(statements)-1]
	c := find(last.name)
	return c == nil || !c.Has(command.Body) || strings.Contains(last.line, "--file") || c.Has(command.Formula) && strings.Contains(last.line, "=")
}
