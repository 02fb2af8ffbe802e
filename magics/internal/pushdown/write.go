package pushdown

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gramatika/core/notation"
	"gramatika/core/pda"
	"gramatika/internal/scan"
	"gramatika/magics/internal/view"
)

// Names that need no quotes.
var (
	plainState = regexp.MustCompile(`^\pL[\pL\pM\d_]*'*$|^\d+$`)
	plainName  = regexp.MustCompile(`^(?:\pL[\pL\pM\d]*'*|<\pL[\pL\d_-]*>|[\d#$+*⊥()-])$`)
)

var acceptanceNames = map[pda.Acceptance]string{pda.FinalState: "final state", pda.EmptyStack: "empty stack", pda.Both: "final state and empty stack"}

// source writes the automaton as text that reads back.
func (l look) source() string {
	spell := func(names []string, plain *regexp.Regexp, separator string) string {
		spelt := slices.Clone(names)
		for k, name := range names {
			if !plain.MatchString(name) || name != notation.Name(name) || strings.Contains(name, "ε") || scan.IsEpsilon(name, l.settings.Epsilon) || scan.IsEmptySet(name) {
				spelt[k] = notation.Quote(name)
			}
		}
		return strings.Join(spelt, separator)
	}
	states := func(list ...int) string {
		names := make([]string, len(list))
		for k, q := range list {
			names[k] = l.p.States[q]
		}
		return spell(names, plainState, ", ")
	}
	symbols := func(names []string) string { return cmp.Or(spell(names, plainName, " "), l.settings.Epsilon) }
	var b strings.Builder
	fmt.Fprintf(&b, "Q = {%s}\nΣ = {%s}\nΓ = {%s}\n", spell(l.p.States, plainState, ", "), spell(l.p.Inputs(), plainName, ", "), spell(l.p.StackSymbols(), plainName, ", "))
	fmt.Fprintf(&b, "start: %s\nbottom: %s\nF = {%s}\naccept by %s\n", states(l.p.Start), symbols(l.p.Bottom), states(l.finals()...), acceptanceNames[l.p.Acceptance])
	for _, m := range l.p.Moves {
		fmt.Fprintf(&b, "δ(%s, %s, %s) ∋ (%s, %s)\n", states(m.From), symbols(m.Read), symbols(m.Pop), states(m.To), symbols(m.Push))
	}
	return b.String()
}

func (l look) json() view.Object {
	list := func(names []string) []string { return append([]string{}, names...) }
	finals, moves := []string{}, make([]view.Object, len(l.p.Moves))
	for _, q := range l.finals() {
		finals = append(finals, l.p.States[q])
	}
	for i, m := range l.p.Moves {
		moves[i].Add("from", l.p.States[m.From])
		moves[i].Add("on", list(m.Read))
		moves[i].Add("pop", list(m.Pop))
		moves[i].Add("to", l.p.States[m.To])
		moves[i].Add("push", list(m.Push))
	}
	_, _, chooses := l.p.Choice()
	var o view.Object
	o.Add("states", l.p.States)
	o.Add("start", l.p.States[l.p.Start])
	o.Add("accepting", finals)
	o.Add("bottom", list(l.p.Bottom))
	o.Add("acceptance", acceptanceNames[l.p.Acceptance])
	o.Add("deterministic", !chooses)
	o.Add("transitions", moves)
	return o
}
