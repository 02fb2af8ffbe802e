package jflap

import (
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/core/pda"
	"gramatika/internal/scan"
)

// bottom is on JFLAP's stack at the start.
const bottom = "Z"

type stackTransition struct {
	transition
	Pop  string `xml:"pop"`
	Push string `xml:"push"`
}

// ReadPDA reads a file of the type pda. Its error is a *notation.Remark.
// The file does not say how the automaton accepts: it is by final state if there is one.
func ReadPDA(text string) (*pda.PDA, []notation.Remark, error) {
	s, err := decode(text, "pda")
	if err != nil {
		return nil, nil, err
	}
	r := &automatonReader{Builder: automaton.NewBuilder(), ids: map[string]int{}}
	if err := r.states(slices.Concat(s.States, s.Automaton.States), s.Type.pos); err != nil {
		return nil, nil, err
	}
	a := r.Automaton()
	if len(a.Starts()) > 1 {
		return nil, nil, scan.Fail(BadXML, s.Type.pos)
	}
	p := &pda.PDA{States: a.States(), Start: a.Starts()[0], Bottom: []string{bottom}, Acceptance: pda.EmptyStack}
	for q := range p.States {
		if p.Final = append(p.Final, a.Accepting(q)); a.Accepting(q) {
			p.Acceptance = pda.FinalState
		}
	}
	var moves struct {
		Bare   []element[stackTransition] `xml:"transition"`
		Nested []element[stackTransition] `xml:"automaton>transition"`
	}
	d := xml.NewDecoder(strings.NewReader(text))
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	if d.Decode(&moves) != nil {
		return nil, nil, scan.Fail(BadXML, top)
	}
	for _, t := range slices.Concat(moves.Bare, moves.Nested) {
		m, err := r.move(t)
		if err != nil {
			return nil, nil, err
		}
		p.Moves = append(p.Moves, m)
	}
	return p, r.remarks, nil
}

func (r *automatonReader) move(t element[stackTransition]) (m pda.Move, err error) {
	for i, end := range []*int{&m.From, &m.To} {
		id := []string{t.value.From, t.value.To}[i]
		var ok bool
		if *end, ok = r.ids[strings.TrimSpace(id)]; !ok {
			return m, scan.Fail(BadState, t.pos, id)
		}
	}
	for i, field := range []*[]string{&m.Read, &m.Pop, &m.Push} {
		if *field, err = characters([]string{t.value.Read, t.value.Pop, t.value.Push}[i], t.pos, &r.remarks); err != nil {
			return m, err
		}
	}
	return m, nil
}

// PDA writes a file of the type pda for the same language. Without final states it is meant to accept by empty stack.
// It returns the character for each stack symbol. A symbol that JFLAP cannot hold gives an *UnfitError.
func PDA(p *pda.PDA) (text string, characters map[string]string, err error) {
	if i := slices.IndexFunc(p.Inputs(), isUnfit); i >= 0 {
		return "", nil, &UnfitError{p.Inputs()[i]}
	}
	if p.Acceptance == pda.Both || len(p.Bottom) != 1 {
		p = p.Accepting(pda.FinalState)
	}
	if characters, err = stackCharacters(p); err != nil {
		return "", nil, err
	}
	spell := func(symbols []string) string {
		var b strings.Builder
		for _, x := range symbols {
			b.WriteString(characters[x])
		}
		return escape(b.String())
	}
	var b strings.Builder
	b.WriteString("\t<automaton>\n")
	for q, place := range places(skeleton(p)) {
		marks := ""
		if q == p.Start {
			marks = "<initial/>"
		}
		if p.Final[q] && p.Acceptance == pda.FinalState {
			marks += "<final/>"
		}
		fmt.Fprintf(&b, "\t\t<state id=\"%d\" name=\"%s\"><x>%d.0</x><y>%d.0</y>%s</state>\n", q, escape(p.States[q]), place[0], place[1], marks)
	}
	for _, m := range p.Moves {
		fmt.Fprintf(&b, "\t\t<transition><from>%d</from><to>%d</to><read>%s</read><pop>%s</pop><push>%s</push></transition>\n",
			m.From, m.To, escape(strings.Join(m.Read, "")), spell(m.Pop), spell(m.Push))
	}
	return file("pda", b.String()+"\t</automaton>\n"), characters, nil
}

// stackCharacters gives the bottom symbol JFLAP's name for it, and a free capital to each symbol that cannot keep its own.
func stackCharacters(p *pda.PDA) (map[string]string, error) {
	symbols := p.StackSymbols()
	free := slices.DeleteFunc(scan.Range("A", "Y"), func(x string) bool { return slices.Contains(symbols, x) })
	characters := map[string]string{}
	for _, x := range symbols {
		switch {
		case x == p.Bottom[0]:
			characters[x] = bottom
		case x != bottom && !isUnfit(x):
			characters[x] = x
		case len(free) == 0:
			return nil, &UnfitError{x}
		default:
			characters[x], free = free[0], free[1:]
		}
	}
	return characters, nil
}

// skeleton keeps the states and the edges, which is all that placing them needs.
func skeleton(p *pda.PDA) *automaton.Automaton {
	b := automaton.NewBuilder()
	for _, name := range p.States {
		b.Fresh(name)
	}
	b.Start(p.Start)
	for _, m := range p.Moves {
		b.Add(m.From, automaton.Epsilon, m.To)
	}
	return b.Automaton()
}
