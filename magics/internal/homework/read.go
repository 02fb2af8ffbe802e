package homework

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/core/regex"
	"gramatika/magics/internal/automata"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/pushdown"
	"gramatika/magics/internal/reading"
)

// unread turns a reader's error into the report of a wrong answer. Other errors stay errors.
func unread(err error) (*report, error) {
	if known, ok := errors.AsType[*command.Error](err); ok {
		return &report{faults: []fault{{where: known.Text, at: known.At, exact: true}}}, nil
	}
	return nil, err
}

// squareHead finds a nonterminal such as [aB], which is elsewhere ⟨aB⟩.
var squareHead = regexp.MustCompile(`(?m)^\s*\[[^\[\]]+\]\s*(→|-+>|::=)`)

var noRules = regexp.MustCompile(`^\s*((P|L|L\(G\))'?\s*=\s*)?(∅|Ø|\{\s*\})\s*$`)

// readGrammar reads a grammar over the task's alphabet, which settles what the reader would have to guess.
func readGrammar(c *command.Call, source command.Source, alphabet []string) (*subject, *report, error) {
	if noRules.MatchString(notation.Name(source.Uncommented().Text)) {
		b := grammar.NewBuilder()
		return grammarSubject(command.NewGrammar(b.Grammar(b.Nonterminal("S")))), nil, nil
	}
	if !strings.ContainsAny(strings.Join(alphabet, ""), "[]") && squareHead.MatchString(source.Text) {
		source.Text = strings.NewReplacer("[", "⟨", "]", "⟩").Replace(source.Text)
	}
	if s := withSignNames(c, source, alphabet); s != nil {
		return s, nil, nil
	}
	options := notation.Options{Terminals: alphabet}
	read, err := reading.Grammar(c, source, options)
	if err != nil {
		options.Syntax = "bnf"
		if plain, still := reading.Grammar(c, source, options); still == nil && len(foreign(plain.Grammar.Terminals(), alphabet)) == 0 {
			read, err = plain, nil
		}
	}
	if err != nil {
		r, err := unread(err)
		return nil, r, err
	}
	for _, other := range otherReadings(read, alphabet) {
		other.Terminals = alphabet
		if other.Epsilon == "" {
			other.Epsilon = c.Settings.Epsilon
		}
		again, err := notation.Read(source.Text, other)
		if err == nil && misfit(again, alphabet) < misfit(read, alphabet) {
			read = again
		}
	}
	s := subjectRead(read)
	if s.grammar.ContextFree == nil {
		s.likelier = withWholeHeads(c, source, read.Grammar, alphabet)
	} else if latin := answer.Latin(source.Text, strings.Join(alphabet, "")); latin != source.Text && mixesAlphabets(read, alphabet) {
		if again, err := notation.Read(latin, notation.Options{Terminals: alphabet, Epsilon: c.Settings.Epsilon}); err == nil {
			s.likelier = subjectRead(again)
		}
	}
	return s, nil, nil
}

// mixesAlphabets reports whether a Cyrillic letter may have been typed for a Latin one.
func mixesAlphabets(read *notation.Reading, alphabet []string) bool {
	return misfit(read, alphabet) > 0 || slices.ContainsFunc(read.Remarks, func(m notation.Remark) bool { return m.Kind == notation.LookAlikes })
}

func subjectRead(read *notation.Reading) *subject {
	s := grammarSubject(command.NewGeneral(read.Grammar))
	rules := read.Grammar.Rules()
	s.remarks, s.declared = read.Remarks, read.Name != "" || len(rules) == 0 || rules[0].LHS[0] != read.Grammar.Start()
	return s
}

// withWholeHeads reads a grammar again with each left side as one name, as in Xa → a. It is nil if they look like no names.
func withWholeHeads(c *command.Call, source command.Source, g *grammar.General, alphabet []string) *subject {
	var heads []string
	for _, p := range g.Rules() {
		if p.LHS[0].IsTerminal() {
			return nil
		}
		if head := strings.Join(g.Names(p.LHS), ""); !slices.Contains(heads, head) {
			heads = append(heads, head)
		}
	}
	read, err := notation.Read("N = {"+strings.Join(heads, ", ")+"}\n"+source.Text, notation.Options{Terminals: alphabet, Epsilon: c.Settings.Epsilon})
	if err != nil {
		return nil
	}
	if s := subjectRead(read); s.grammar.ContextFree != nil {
		return s
	}
	return nil
}

// foreign lists the names outside an alphabet. A claim has no alphabet, and so nothing is foreign to it.
func foreign(names, alphabet []string) []string {
	if alphabet == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(alphabet, name) })
}

// misfit counts the terminals that the task does not have, and the task's terminals that were read as operators.
func misfit(read *notation.Reading, alphabet []string) int {
	n := 2 * len(foreign(read.Grammar.Terminals(), alphabet))
	for _, remark := range read.Remarks {
		if remark.Kind == notation.ReadAsEBNF && strings.ContainsAny(strings.Join(remark.Subjects, ""), strings.Join(alphabet, "")) {
			n++
		}
	}
	return n
}

// otherReadings lists the options that could give a closer fit to the alphabet.
func otherReadings(read *notation.Reading, alphabet []string) []notation.Options {
	if misfit(read, alphabet) == 0 {
		return nil
	}
	others := []notation.Options{{Syntax: "bnf"}, {Symbols: "chars"}}
	for _, name := range foreign(read.Grammar.Terminals(), alphabet) {
		if slices.Contains([]string{"e", "#", "^", "&", "$", "@", "nil", "null", "Λ", "є", "∈"}, name) {
			others = append(others, notation.Options{Epsilon: name})
		}
	}
	return others
}

// readAutomaton reads a table or a list of transitions.
func readAutomaton(c *command.Call, source command.Source) (*subject, *report, error) {
	read, err := automata.ReadAutomaton(c, source)
	if err != nil {
		r, err := unread(err)
		return nil, r, err
	}
	s := automatonSubject(read.Automaton)
	s.remarks = read.Remarks
	return s, nil, nil
}

func readExpression(c *command.Call, source command.Source, alphabet []string) (*subject, *report, error) {
	options := regex.Options{Alphabet: alphabet, Words: slices.ContainsFunc(alphabet, func(name string) bool { return len([]rune(name)) > 1 })}
	source.Text = expressionName.ReplaceAllStringFunc(source.Uncommented().Text, blanked)
	read, err := automata.ReadRegex(c, source, options)
	if err != nil {
		r, err := unread(err)
		return nil, r, err
	}
	s, err := subjectOf(c, automata.NewRegex(read.Expr, alphabet))
	if err == nil {
		s.remarks = read.Remarks
	}
	return s, nil, err
}

func readPushdown(c *command.Call, source command.Source) (*subject, *report, error) {
	v, notes, err := pushdown.Read(c, source)
	if err != nil {
		r, err := unread(err)
		return nil, r, err
	}
	s, err := subjectOf(c, v)
	if err == nil {
		s.notes = notes
	}
	return s, nil, err
}

func blanked(text string) string {
	return strings.Map(func(r rune) rune {
		if r == '\n' {
			return r
		}
		return ' '
	}, text)
}

var (
	expressionName = regexp.MustCompile(`^\s*[A-Zr]\w*\s*=\s`)
	likeRules      = regexp.MustCompile(`(?m)^\s*(\d+[.)]\s*)?(<[^<>\n]+>'*|[^\s|,(*>←→-]+)\s*(→|-+>|::?=)`)
	likePushdown   = regexp.MustCompile(`(?mi)(δ|delta)\s*\([^(){},]+,[^(),]+,[^(),]+\)|^\s*bottom\b|empty stack|^\s*\w+ +\S+ +\w+ *(→|->)|:\s*\S+,\s*\S+\s*/`)
	likeAutomaton  = regexp.MustCompile(`(?mi)δ|delta|^\s*(→|->|←|<-|↔|\*\s*\pL|(start|initial|final|accept\pL*)\b)|^\s*\S+[\s,]+\S+\s*(→|->)|--?\w+-+>|<structure`)
)

// readLanguage reads a grammar, an automaton or an expression. It tries first what the text looks like,
// and takes the first reading that keeps to the alphabet.
func readLanguage(c *command.Call, source command.Source, alphabet []string) (*subject, *report, error) {
	text := strings.TrimSpace(notation.Clean(source.Uncommented().Text))
	order := []sort{aGrammar, anAutomaton, aPushdown}
	switch several := strings.Contains(text, "\n"); {
	case likePushdown.MatchString(text):
		order = []sort{aPushdown, anAutomaton, aGrammar}
	case likeAutomaton.MatchString(text) || several && !likeRules.MatchString(text):
		order = []sort{anAutomaton, aGrammar, aPushdown, anExpression}
	case !likeRules.MatchString(text):
		order = []sort{anExpression, aGrammar, anAutomaton}
	}
	var fallback *subject
	var refusal *report
	for i, sort := range order {
		s, r, err := readAs(c, sort, source, alphabet)
		switch {
		case err != nil:
			return nil, nil, err
		case s != nil && s.fits(alphabet, i == 0):
			return s, nil, nil
		case i == 0:
			fallback, refusal = s, r
		}
	}
	return fallback, refusal, nil
}

func readAs(c *command.Call, sort sort, source command.Source, alphabet []string) (*subject, *report, error) {
	switch sort {
	case aGrammar:
		return readGrammar(c, source, alphabet)
	case anAutomaton:
		return readAutomaton(c, source)
	case aPushdown:
		return readPushdown(c, source)
	}
	return readExpression(c, source, alphabet)
}

// fits reports whether a reading is over the alphabet. One that is not the likeliest must also use some of it.
func (s *subject) fits(alphabet []string, likeliest bool) bool {
	own := s.language.Alphabet()
	return len(foreign(own, alphabet)) == 0 && (likeliest || len(own) > 0)
}
