package jflap

import (
	"slices"
	"strings"
	"unicode"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/scan"
)

func isCapital(name string) bool {
	r := []rune(name)
	return len(r) == 1 && unicode.IsUpper(r[0])
}

// ReadGrammar reads a file of the type grammar, where each capital is a nonterminal. The start symbol is
// the one named, or else the first left side. Its error is a *notation.Remark.
func ReadGrammar(text, start string) (*notation.Reading, error) {
	s, err := decode(text, "grammar")
	if err != nil {
		return nil, err
	}
	var remarks scan.Remarks
	b := grammar.NewBuilder()
	for _, name := range terminalsOf(s.Productions) {
		b.Terminal(name)
	}
	for _, p := range s.Productions {
		var sides [2][]grammar.Symbol
		for i, side := range []string{p.value.Left, p.value.Right} {
			names, err := characters(side, p.pos, &remarks)
			if err != nil {
				return nil, err
			}
			for _, name := range names {
				if isCapital(name) {
					sides[i] = append(sides[i], b.Nonterminal(name))
				} else {
					sides[i] = append(sides[i], b.Terminal(name))
				}
			}
			if slices.Contains(names, "|") {
				remarks.Add(BarIsTerminal, p.pos, side)
			}
		}
		if grammar.IsWord(sides[0]) {
			return nil, scan.Fail(BadLeftSide, p.pos, p.value.Left)
		}
		b.AddProduction(sides[0], sides[1])
	}
	if b.Len() == 0 {
		return nil, scan.Fail(Empty, s.Type.pos)
	}
	first, ok := b.FindNonterminal(notation.Name(start))
	if !ok && start != "" {
		return nil, scan.Fail(notation.BadStart, top, start)
	}
	return &notation.Reading{Grammar: b.General(first), Remarks: remarks}, nil
}

// terminalsOf lists the terminals in alphabetical order.
func terminalsOf(productions []element[production]) []string {
	var all []string
	for _, p := range productions {
		for _, side := range []string{p.value.Left, p.value.Right} {
			names, _ := characters(side, p.pos, new(scan.Remarks))
			all = append(all, slices.DeleteFunc(names, isCapital)...)
		}
	}
	slices.Sort(all)
	return all
}

// Grammar writes a file of the type grammar. JFLAP's nonterminals are single capitals, so it also
// returns the letter of each. A grammar that JFLAP cannot hold gives an *UnfitError.
func Grammar(g *grammar.General) (text string, letters []string, err error) {
	if i := slices.IndexFunc(g.Terminals(), func(name string) bool { return isUnfit(name) || isCapital(name) }); i >= 0 {
		return "", nil, &UnfitError{g.Terminals()[i]}
	}
	if letters = lettersFor(g.Nonterminals()); letters == nil {
		return "", nil, &UnfitError{}
	}
	spell := func(form []grammar.Symbol) string {
		names := g.Names(form)
		for i, s := range form {
			if !s.IsTerminal() {
				names[i] = letters[s]
			}
		}
		return escape(strings.Join(names, ""))
	}
	// JFLAP starts from the first left side. S → S says so where the start symbol has no rule.
	start := []grammar.Symbol{g.Start()}
	rules := []grammar.Production{{LHS: start, RHS: start}}
	rules = append(rules, g.Rules()...)
	if i := slices.IndexFunc(g.Rules(), func(p grammar.Production) bool { return slices.Equal(p.LHS, start) }); i >= 0 {
		rules[0] = g.Rules()[i]
		rules = slices.Delete(rules, i+1, i+2)
	}
	var b strings.Builder
	for _, p := range rules {
		b.WriteString("\t<production><left>" + spell(p.LHS) + "</left><right>" + spell(p.RHS) + "</right></production>\n")
	}
	return file("grammar", b.String()), letters, nil
}

// lettersFor keeps the names that are capitals, and gives the others their initial if it is free. It is nil if letters run out.
func lettersFor(names []string) []string {
	free := scan.Range("A", "Z")
	if len(names) > len(free) {
		return nil
	}
	letters := make([]string, len(names))
	for _, wish := range []func(string) string{
		func(name string) string { return name },
		func(name string) string { return strings.ToUpper(strings.TrimPrefix(name, "<") + " ")[:1] },
		func(string) string { return free[0] },
	} {
		for a, name := range names {
			if letters[a] != "" {
				continue
			}
			if i := slices.Index(free, wish(name)); i >= 0 {
				letters[a] = free[i]
				free = slices.Delete(free, i, i+1)
			}
		}
	}
	return letters
}
