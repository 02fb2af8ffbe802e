package pushdown

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/pda"
	"gramatika/internal/lists"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A reader reads an automaton in stages: it cuts the text into statements (statements.go), sorts those
// into declarations and moves, learns the symbols (symbols.go), and guesses what was left unsaid (guess.go).
type reader struct {
	*command.Call
	source     command.Source
	quotations []string
	// title is the M of M = (Q, …).
	title               string
	declared, fromTuple map[part]phrase
	moves               []typedMove
	// edge holds the states of the last statement, if that was an edge.
	edge      map[string]phrase
	longNames []string
	states    map[string]int
	// notes wait until the automaton has been shown.
	notes []render.Paragraph
}

func newReader(c *command.Call, source command.Source) *reader {
	return &reader{Call: c, source: source, declared: map[part]phrase{}, fromTuple: map[part]phrase{}, states: map[string]int{}}
}

func (r *reader) fail(p phrase, text render.Text) error { return r.source.Fail(p.at(), text) }

func (r *reader) read() (*pda.PDA, error) {
	if err := r.sort(); err != nil {
		return nil, err
	}
	p := &pda.PDA{}
	for _, member := range r.members(statesPart) {
		r.addState(p, r.name(member.text))
	}
	for _, member := range r.members(inputsPart) {
		if len(r.runs(member)) > 0 {
			p.Alphabet = append(p.Alphabet, r.name(member.text))
		}
	}
	inputs, stack := r.alphabets()
	for _, typed := range r.moves {
		m, err := r.build(p, typed, inputs, stack)
		if err != nil {
			return nil, err
		}
		p.Moves = append(p.Moves, m)
	}
	p.Moves = withoutRepeats(p.Moves)
	if err := r.complete(p, stack); err != nil {
		return nil, err
	}
	r.doubt(p)
	return p, nil
}

// sort files each statement as a move or a declaration.
func (r *reader) sort() error {
	if i := strings.IndexRune(r.source.Text, utf8.RuneError); i >= 0 {
		at := command.Pos{Line: strings.Count(r.source.Text[:i], "\n") + 1, Column: 1}
		return r.source.Fail(at, render.T("A character in this line was lost in copying. Type it again."))
	}
	for _, p := range r.statements(r.source) {
		parts := r.declaration(p)
		if parts == nil && !r.tuple(p) && !r.move(p) {
			return r.fail(p, render.T("This is neither a move nor a declaration. Write a move as `δ(q, a, Z) = {(p, AZ)}`, `q a Z -> p AZ` or `q -> p: a, Z/AZ`, and the rest as `start: q`, `bottom: Z` or `final: p`. For the automaton of a grammar, add `--top-down` or `--bottom-up`."))
		}
		for part, value := range parts {
			if _, twice := r.declared[part]; twice {
				return r.declaredTwice(p)
			}
			r.declared[part] = value
		}
	}
	maps.Copy(r.fromTuple, r.declared)
	r.declared = r.fromTuple
	if len(r.moves) == 0 && r.declared[statesPart].text == "" {
		return r.source.Fail(command.Pos{Line: 1, Column: 1}, render.T("The automaton has no moves. Write one a line, as in `δ(q, a, Z) = {(p, AZ)}`."))
	}
	return nil
}

func (r *reader) members(set part) []phrase {
	if p, ok := r.declared[set]; ok {
		return members(p)
	}
	return nil
}

func (r *reader) addState(p *pda.PDA, name string) int {
	q, known := r.states[name]
	if !known {
		q = len(p.States)
		r.states[name], p.States, p.Final = q, append(p.States, name), append(p.Final, false)
	}
	return q
}

// state looks a state up. It adds a new one only if that is allowed and the states are not declared.
func (r *reader) state(p *pda.PDA, typed phrase, mayBeNew bool) (int, error) {
	marks := markPrefix.FindString(typed.text)
	name := r.name(typed.text[len(marks):])
	_, closed := r.declared[statesPart]
	if _, known := r.states[name]; name == "" || !known && (closed || !mayBeNew) {
		return 0, r.fail(typed, render.T("{0} is not a state. Choose from {1}.", view.Code(name), view.Codes(p.States)))
	}
	q := r.addState(p, name)
	p.Final[q] = p.Final[q] || strings.Contains(marks, "*")
	if strings.ContainsAny(marks, ">→") {
		return q, r.markStart(typed.cut(len(marks), len(typed.text)))
	}
	return q, nil
}

var markPrefix = regexp.MustCompile("^" + stateMarks)

// markStart takes an arrow before a state as a declaration, which may be repeated.
func (r *reader) markStart(state phrase) error {
	if start, ok := r.declared[startPart]; ok && r.name(start.text) != r.name(state.text) {
		return r.declaredTwice(state)
	}
	r.declared[startPart] = state
	return nil
}

func (r *reader) declaredTwice(p phrase) error {
	return r.fail(p, render.T("This was declared before. Keep one of the two declarations."))
}

func (r *reader) build(p *pda.PDA, typed typedMove, inputs, stack *alphabet) (m pda.Move, err error) {
	if m.From, err = r.state(p, typed.from, true); err != nil {
		return m, err
	}
	if m.To, err = r.state(p, typed.to, true); err != nil {
		return m, err
	}
	if m.Read, err = r.checked(typed.read, inputs, inputsPart); err != nil {
		return m, err
	}
	if m.Pop, err = r.checked(typed.pop, stack, stackPart); err != nil {
		return m, err
	}
	if strings.Contains(typed.push.text, ",") && !stack.names[","] {
		return m, r.fail(typed.push, render.T("There is a comma in what is pushed. Write the symbols side by side, give each move its own line, and put a comma that is a symbol in quotes."))
	}
	m.Push, err = r.checked(typed.push, stack, stackPart)
	return m, err
}

// checked reads a string of symbols, which must be in their alphabet if that is declared.
func (r *reader) checked(p phrase, a *alphabet, set part) ([]string, error) {
	symbols := r.symbols(p, a)
	if _, closed := r.declared[set]; closed {
		for _, symbol := range symbols {
			if !a.names[symbol] && !a.names[string(r.mask(symbol))] {
				names := slices.Sorted(maps.Keys(a.names))
				return nil, r.fail(p, render.T("{0} is not in the declared alphabet {1}. Correct it, or add it there.",
					view.Code(symbol), view.Set(view.Each(names, func(name string) render.Text { return view.Terminal(r.unmask(name)) }))))
			}
		}
	}
	return symbols, nil
}

func withoutRepeats(moves []pda.Move) []pda.Move {
	return lists.Distinct(moves, func(m pda.Move) string {
		return fmt.Sprintf("%d %d %q %q %q", m.From, m.To, m.Read, m.Pop, m.Push)
	})
}
