package jflap

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// ReadAutomaton reads a file of the type fa. Its error is a *notation.Remark.
func ReadAutomaton(text string) (*automaton.Automaton, []notation.Remark, error) {
	s, err := decode(text, "fa")
	if err != nil {
		return nil, nil, err
	}
	r := &automatonReader{ids: map[string]int{}}
	transitions := slices.Concat(s.Transitions, s.Automaton.Transitions)
	labels := make([][][]string, len(transitions))
	var alphabet []string
	for i, t := range transitions {
		if labels[i], err = r.words(t); err != nil {
			return nil, nil, err
		}
		alphabet = append(alphabet, slices.Concat(labels[i]...)...)
	}
	slices.Sort(alphabet) // JFLAP lists the transitions in no order
	r.Builder = automaton.NewBuilder(alphabet...)
	if err := r.states(slices.Concat(s.States, s.Automaton.States), s.Type.pos); err != nil {
		return nil, nil, err
	}
	for i, t := range transitions {
		if err := r.transition(t, labels[i]); err != nil {
			return nil, nil, err
		}
	}
	return r.Automaton(), r.remarks, nil
}

type automatonReader struct {
	*automaton.Builder
	ids     map[string]int
	helpers int
	remarks scan.Remarks
}

func (r *automatonReader) states(states []element[state], pos notation.Pos) error {
	if len(states) == 0 {
		return scan.Fail(Empty, pos)
	}
	names := map[string]bool{}
	started := false
	for _, e := range states {
		id := strings.TrimSpace(e.value.ID)
		if _, twice := r.ids[id]; twice || id == "" {
			return scan.Fail(BadState, e.pos, id)
		}
		name := cmp.Or(strings.Join(strings.Fields(notation.Name(e.value.Name)), " "), "q"+strings.Join(strings.Fields(id), ""))
		if strings.ContainsRune(name, utf8.RuneError) {
			return scan.Fail(BadCharacter, e.pos, name)
		}
		if names[name] {
			r.remarks.Add(SameName, e.pos, name)
			name += "_id" + strconv.Itoa(len(r.ids))
		}
		q := r.Fresh(name)
		names[name], r.ids[id] = true, q
		if e.value.Initial != nil {
			r.Start(q)
			started = true
		}
		if e.value.Final != nil {
			r.Accept(q)
		}
	}
	if !started {
		return scan.Fail(NoStart, states[0].pos)
	}
	return nil
}

var span = regexp.MustCompile(`^\[([!-~])-([!-~])\]$`)

// words lists what a transition may read: one word, or each symbol of a range such as [0-9].
func (r *automatonReader) words(t element[transition]) ([][]string, error) {
	label := t.value.Read
	if m := span.FindStringSubmatch(label); m != nil && m[1] <= m[2] {
		var words [][]string
		for c := rune(m[1][0]); c <= rune(m[2][0]); c++ {
			words = append(words, []string{string(c)})
		}
		return words, nil
	}
	word, err := characters(label, t.pos, &r.remarks)
	if len(word) > 1 && slices.Contains(word, ",") {
		r.remarks.Add(CommaLabel, t.pos, label)
	} else if len(word) > 1 {
		r.remarks.Add(LongLabel, t.pos, label)
	}
	return [][]string{word}, err
}

func (r *automatonReader) transition(t element[transition], words [][]string) error {
	var ends [2]int
	for i, id := range []string{t.value.From, t.value.To} {
		var ok bool
		if ends[i], ok = r.ids[strings.TrimSpace(id)]; !ok {
			return scan.Fail(BadState, t.pos, id)
		}
	}
	for _, word := range words {
		from := ends[0]
		for ; len(word) > 1; word = word[1:] {
			r.helpers++
			between := r.Fresh("t" + strconv.Itoa(r.helpers))
			r.Add(from, r.Symbol(word[0]), between)
			from = between
		}
		r.Add(from, r.Symbol(strings.Join(word, "")), ends[1])
	}
	return nil
}

// Automaton writes a file of the type fa, with one start state. A symbol of several characters gives an *UnfitError.
func Automaton(a *automaton.Automaton) (string, error) {
	if i := slices.IndexFunc(a.Alphabet(), isUnfit); i >= 0 {
		return "", &UnfitError{a.Alphabet()[i]}
	}
	a = a.OneStart()
	var b strings.Builder
	b.WriteString("\t<automaton>\n")
	for q, place := range places(a) {
		fmt.Fprintf(&b, "\t\t<state id=\"%d\" name=\"%s\"><x>%d.0</x><y>%d.0</y>", q, escape(a.States()[q]), place[0], place[1])
		if q == a.Starts()[0] {
			b.WriteString("<initial/>")
		}
		if a.Accepting(q) {
			b.WriteString("<final/>")
		}
		b.WriteString("</state>\n")
	}
	for q := range a.States() {
		for _, m := range a.Moves(q) {
			read := "<read/>"
			if m.On != automaton.Epsilon {
				read = "<read>" + escape(a.Alphabet()[m.On]) + "</read>"
			}
			fmt.Fprintf(&b, "\t\t<transition><from>%d</from><to>%d</to>%s</transition>\n", q, m.To, read)
		}
	}
	return file("fa", b.String()+"\t</automaton>\n"), nil
}

func isUnfit(symbol string) bool {
	return utf8.RuneCountInString(symbol) != 1 || scan.IsOneOf(symbol, " ελ")
}

// places sets the states in columns by their distance from the start. Every other column is lowered,
// so that fewer arrows run through a state.
func places(a *automaton.Automaton) [][2]int {
	const margin, step = 80, 140
	column := slices.Repeat([]int{-1}, len(a.States()))
	column[a.Starts()[0]] = 0
	for queue := slices.Clone(a.Starts()); len(queue) > 0; queue = queue[1:] {
		for _, m := range a.Moves(queue[0]) {
			if column[m.To] < 0 {
				column[m.To], queue = column[queue[0]]+1, append(queue, m.To)
			}
		}
	}
	filled := make([]int, len(column))
	places := make([][2]int, len(column))
	for q, c := range column {
		c = max(c, 0)
		places[q] = [2]int{margin + step*c, margin + step*filled[c] + step/2*(c%2)}
		filled[c]++
	}
	return places
}
