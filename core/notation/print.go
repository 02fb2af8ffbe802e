package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gramatika/core/grammar"
)

// A Style is the plainest way to write one grammar so that it reads back.
type Style struct {
	// Compact says that no spaces are needed between symbols.
	Compact bool
	// Quoted tells for each terminal whether it needs quotes.
	Quoted []bool
}

// Above these sizes a style is chosen for safety, and not tried.
const (
	maxTrialRules   = 600
	maxTrialSymbols = 20_000
)

// Quote writes a terminal in quotes.
func Quote(name string) string {
	name = strings.ReplaceAll(name, `\`, `\\`)
	if strings.HasPrefix(name, " ") && strings.TrimSpace(name) != "" {
		name = `\` + name // a quote between two spaces would be a terminal itself
	}
	if strings.Contains(name, "'") {
		return `"` + strings.ReplaceAll(name, `"`, `\"`) + `"`
	}
	return "'" + name + "'"
}

// StyleOf tries styles, from the plainest, until the grammar reads back: from its rules alone
// if it can, else with N and T declared.
func StyleOf(g *grammar.General, epsilon string) Style {
	isLetter := func(name string) bool { return isSingle(name) && isNameRune(firstRune(name)) }
	special := func(name string) bool {
		_, shared := g.FindNonterminal(name)
		return shared || name == epsilon || name == "ε" || name == "," || hasArrow(name) ||
			strings.ContainsAny(name, " |'\"\\′") || name != flatten(name)
	}
	quoting := func(more func(string) bool) Style {
		s := Style{Quoted: make([]bool, len(g.Terminals()))}
		for i, name := range g.Terminals() {
			s.Quoted[i] = special(name) || more(name)
		}
		return s
	}
	safest := quoting(func(string) bool { return true })
	size := 0
	for _, p := range g.Rules() {
		size += len(p.LHS) + len(p.RHS)
	}
	if len(g.Rules()) > maxTrialRules || size > maxTrialSymbols {
		return safest
	}
	wordy := func(name string) bool { return !isSingle(name) || unicode.IsUpper(firstRune(name)) }
	sign := func(name string) bool { return !isNameRune(firstRune(name)) }
	styles := []Style{quoting(func(string) bool { return false }), quoting(wordy), quoting(sign), safest}
	if !slices.Contains(styles[0].Quoted, true) && !slices.ContainsFunc(g.Terminals(), func(name string) bool { return !isLetter(name) }) &&
		!slices.ContainsFunc(g.Nonterminals(), func(name string) bool { return name[0] != '<' && !letterName.MatchString(name) }) {
		styles = slices.Insert(styles, 0, Style{Compact: true, Quoted: styles[0].Quoted})
	}
	for _, alone := range []bool{true, false} {
		for _, s := range styles {
			if s.readsBack(g, epsilon, true) && (!alone || s.readsBack(g, epsilon, false)) {
				return s
			}
		}
	}
	return safest
}

func (s Style) readsBack(g *grammar.General, epsilon string, declared bool) bool {
	for _, grouped := range []bool{true, false} {
		text := s.rules(g, epsilon, grouped)
		if declared {
			text = s.declarations(g) + text
		}
		back, err := Read(text, Options{Epsilon: epsilon})
		if err != nil || !slices.EqualFunc(g.Rules(), back.Grammar.Rules(), func(p, q grammar.Production) bool {
			same := func(a, b grammar.Symbol) bool {
				return a.IsTerminal() == b.IsTerminal() && g.Name(a) == back.Grammar.Name(b)
			}
			return slices.EqualFunc(p.LHS, q.LHS, same) && slices.EqualFunc(p.RHS, q.RHS, same)
		}) || declared && !slices.Equal(g.Terminals(), back.Grammar.Terminals()) {
			return false
		}
	}
	return true
}

// Format writes a grammar with its declarations, as text that Read gives back unchanged.
func Format(g *grammar.General, epsilon string) string {
	s := StyleOf(g, epsilon)
	return s.declarations(g) + s.rules(g, epsilon, true)
}

func (s Style) symbol(g *grammar.General, x grammar.Symbol) string {
	if x.IsTerminal() && s.Quoted[x.Index()] {
		return Quote(g.Name(x))
	}
	name := g.Name(x)
	if stem := strings.TrimRight(name, "'"); !x.IsTerminal() && (strings.HasSuffix(stem, ">") || !isNameRune(firstRune(name)) && name[0] != '<') {
		return stem + strings.Repeat("′", len(name)-len(stem)) // after a sign, an apostrophe may open a quotation
	}
	return name
}

func (s Style) declarations(g *grammar.General) string {
	terminals := make([]string, len(g.Terminals()))
	for i := range terminals {
		terminals[i] = s.symbol(g, grammar.Terminal(i))
	}
	nonterminals := make([]string, len(g.Nonterminals()))
	for a := range nonterminals {
		nonterminals[a] = s.symbol(g, grammar.Symbol(a))
	}
	return "G = ({" + strings.Join(nonterminals, ", ") + "}, {" + strings.Join(terminals, ", ") + "}, P, " + nonterminals[g.Start()] + ")\n"
}

func (s Style) rules(g *grammar.General, epsilon string, grouped bool) string {
	var b strings.Builder
	form := func(symbols []grammar.Symbol) {
		for i, x := range symbols {
			if i > 0 && !s.Compact {
				b.WriteByte(' ')
			}
			b.WriteString(s.symbol(g, x))
		}
	}
	for i, p := range g.Rules() {
		if grouped && i > 0 && slices.Equal(p.LHS, g.Rules()[i-1].LHS) {
			b.WriteString(" | ")
		} else {
			if i > 0 {
				b.WriteByte('\n')
			}
			if !grouped {
				b.WriteString(strconv.Itoa(i+1) + ". ")
			}
			form(p.LHS)
			b.WriteString(" → ")
		}
		if form(p.RHS); len(p.RHS) == 0 {
			b.WriteString(orEpsilon(epsilon))
		}
	}
	return b.String() + "\n"
}

func orEpsilon(spelling string) string {
	if spelling == "" {
		return "ε"
	}
	return spelling
}
