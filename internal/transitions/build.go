package transitions

import (
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// builder looks the names up.
type builder struct {
	*reader
	*automaton.Builder
	// known holds the states that are declared or head a row or a move, and bare those of them written without quotes.
	known, bare map[string]bool
	// closed says that there are no other states; setNames that a set in braces is one state.
	closed, setNames bool
	places           []notation.Pos
	connected        map[int]bool
	starts           []int
}

func (r *reader) build() (*automaton.Automaton, error) {
	b := &builder{reader: r, Builder: automaton.NewBuilder(), known: map[string]bool{}, bare: map[string]bool{}, connected: map[int]bool{}}
	for _, stage := range []func() error{b.addStates, b.addSymbols, b.addMoves, b.addMarks} {
		if err := stage(); err != nil {
			return nil, err
		}
	}
	if len(b.places) == 0 {
		return nil, scan.Fail(NoAutomaton, notation.Pos{Line: 1, Column: 1})
	}
	guessed := b.starts == nil
	if guessed {
		b.Start(0)
	}
	a := b.Automaton()
	b.review(a, guessed)
	return a, nil
}

// members lists the states of a declaration, whose outer braces are no part of a name.
func members(values [][]term) ([]marked, error) {
	var all []marked
	for _, value := range values {
		if len(value) == 1 && value[0].isGroup("{[") {
			value = value[0].inner
		} else if isNothing(value) || spell(value) == "none" {
			continue
		}
		list, err := stateList(value)
		if err != nil {
			return nil, err
		}
		all = append(all, list...)
	}
	return all, nil
}

func (b *builder) addStates() error {
	declared, err := members(b.declared[states])
	if err != nil {
		return err
	}
	for i, state := range slices.Concat(declared, b.sources) {
		name := state.name()
		if len(declared) > 0 && i >= len(declared) && !b.known[name] {
			return scan.Fail(NotInStates, state.pos, name)
		}
		b.known[name], b.bare[name] = true, b.bare[name] || state.kind != quoted
		if state.isGroup("{") && !b.isTable && len(declared) == 0 {
			b.setNames = true
			b.remarks.Add(SetIsState, state.pos, name)
		}
		if _, err := b.state(state); err != nil {
			return err
		}
	}
	b.closed = len(declared) > 0
	if b.isTable && !b.closed {
		// An accepting state with no moves needs no row.
		finals, _ := members(b.declared[accepting])
		for _, state := range finals {
			b.known[state.name()] = true
		}
		b.closed = true
	}
	return nil
}

// state adds a state with its marks.
func (b *builder) state(s marked) (int, error) {
	name := s.name()
	switch {
	case name == "":
		return 0, scan.Fail(Unexpected, s.pos, "''")
	case b.closed && !b.known[name] && b.declared[states] != nil:
		return 0, scan.Fail(NotInStates, s.pos, name)
	case b.closed && !b.known[name]:
		return 0, scan.Fail(NoRow, s.pos, name)
	}
	q := b.State(name)
	if q == len(b.places) {
		b.places = append(b.places, s.pos)
	}
	if s.start {
		b.Start(q)
		b.starts = append(b.starts, q)
	}
	if s.accepting {
		b.Accept(q)
	}
	return q, nil
}

func (b *builder) addSymbols() error {
	declared := map[string]bool{"": true}
	for _, value := range b.declared[symbols] {
		if len(value) == 1 && value[0].text == "∅" {
			continue
		}
		list, err := b.symbolList(value)
		if err != nil {
			return err
		}
		for _, on := range list {
			declared[on.text] = true
			b.Symbol(on.text)
		}
	}
	has := func(name string) bool {
		return slices.ContainsFunc(b.columns, func(t term) bool { return t.text == name })
	}
	alone := !has("d") && !has("")
	for _, on := range b.columns {
		switch b.Symbol(on.text); {
		case declared[on.text]:
		case b.declared[symbols] != nil:
			return scan.Fail(NotInSymbols, on.pos, on.text)
		case on.kind == quoted:
		case len([]rune(on.text)) > 1:
			b.remarks.Add(LongSymbol, on.pos, on.text)
		case alone && scan.IsOneOf(on.text, "eE$@∈є€"):
			b.remarks.Add(NotEpsilon, on.pos, on.text)
		}
	}
	return nil
}

func (b *builder) addMoves() error {
	for _, m := range b.moves {
		targets, err := b.targets(m.to)
		if err != nil {
			return err
		}
		from := b.State(m.from.name())
		b.connected[from] = true
		for _, target := range targets {
			to, err := b.state(target)
			if err != nil {
				return err
			}
			b.connected[to] = true
			for _, on := range m.on {
				b.Add(from, b.Symbol(on.text), to)
			}
		}
	}
	return nil
}

// targets reads a cell or a right side. A set is one state if a state has that name.
func (b *builder) targets(terms []term) ([]marked, error) {
	if len(terms) == 1 && terms[0].kind == quoted && b.isTable && !b.known[terms[0].text] {
		terms = unquote(terms[0])
	}
	if isNothing(terms) && !b.bare[spell(terms)] {
		return nil, nil
	}
	list, err := stateList(terms)
	var all []marked
	for _, state := range list {
		if !state.isGroup("{") || b.bare[state.name()] || b.setNames && len(state.inner) > 0 {
			all = append(all, state)
			continue
		}
		inner, err := stateList(state.inner)
		if err != nil {
			return nil, err
		}
		for _, member := range inner {
			if member.kind == quoted || b.bare[member.text] || !isNothing([]term{member.term}) {
				member.start, member.accepting = member.start || state.start, member.accepting || state.accepting
				all = append(all, member)
			}
		}
	}
	return all, err
}

// addMarks applies the declarations of start and accepting states.
func (b *builder) addMarks() error {
	all := b.marked
	for _, role := range []role{start, accepting} {
		for _, value := range b.declared[role] {
			list, err := members([][]term{value})
			if err != nil {
				return err
			}
			// "start: {p,q}" may name one state of a subset construction.
			if len(value) == 1 && b.bare[value[0].name()] && (role == start || slices.ContainsFunc(list, func(s marked) bool { return !b.known[s.name()] })) {
				list = []marked{{term: value[0]}}
			}
			for _, state := range list {
				all = append(all, marked{state.term, marks{role == start, role == accepting}})
			}
		}
	}
	for _, state := range all {
		if _, err := b.state(state); err != nil {
			return err
		}
	}
	return nil
}

// review remarks on what is legal but may be a slip.
func (b *builder) review(a *automaton.Automaton, guessedStart bool) {
	names := a.States()
	if guessedStart {
		b.remarks.Add(FirstIsStart, b.places[0], names[0])
	}
	if len(a.Starts()) > 1 {
		for _, q := range a.Starts() {
			b.remarks.Add(SeveralStarts, b.places[q], names[q])
		}
	}
	if a.Finals() == nil && b.declared[accepting] == nil {
		b.remarks.Add(NoneAccepts, b.places[0], "")
	}
	if b.declared[states] != nil {
		return
	}
	alike := strings.NewReplacer("o", "0", "l", "1", "_", "")
	seen := map[string]string{}
	for q, name := range names {
		if !b.connected[q] && len(b.moves) > 0 {
			b.remarks.Add(Isolated, b.places[q], name)
		}
		key := alike.Replace(strings.ToLower(name))
		if twin, ok := seen[key]; ok && !b.isTable && len(name) > 1 {
			b.remarks.Add(LookAlikes, b.places[q], twin+", "+name)
		}
		seen[key] = name
	}
}
