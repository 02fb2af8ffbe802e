package view

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/regex"
	"gramatika/internal/transitions"
	"gramatika/magics/internal/settings"
	"gramatika/render"
)

// Renamed sets an old name with its new one.
func Renamed(from, to string) render.Text {
	return render.Cat(State(from), " ↦ ", State(to)).With(render.Unbroken)
}

var namePart = regexp.MustCompile(`[^(){}\[\],]+|.`)

// State sets the name of a state, which may be made of others, as (p₀,q₁) is.
func State(name string) render.Text {
	if strings.HasPrefix(name, "'") || strings.HasPrefix(name, `"`) {
		return render.Cat(name)
	}
	if strings.HasPrefix(name, "<") {
		return Nonterminal(name)
	}
	return render.Join("", Each(namePart.FindAllString(name, -1), func(part string) render.Text {
		if strings.ContainsAny(part, "(){}[],∅") {
			return render.Cat(part)
		}
		return Nonterminal(part)
	}))
}

// Regex sets an expression so that it reads back.
func Regex(e *regex.Expr, s settings.Settings) render.Text {
	return render.Join("", Each(e.Spelling(s.Epsilon), regexToken))
}

// regexToken sets a symbol or an operator of an expression.
func regexToken(t regex.Token) render.Text {
	switch {
	case t.IsSymbol:
		return Terminal(t.Text)
	case t.Text == "+":
		return render.Either(render.Cat(" + "), render.Cat("+"))
	}
	return render.Cat(t.Text)
}

// An Automaton sets the parts of one finite automaton, so that its table reads back.
type Automaton struct {
	a        *automaton.Automaton
	settings settings.Settings
	names    []string
	dfa      bool
}

// OfAutomaton makes the view of an automaton.
func OfAutomaton(a *automaton.Automaton, s settings.Settings) *Automaton {
	return &Automaton{a, s, transitions.StateTexts(a), a.IsDeterministic()}
}

// State sets the state of that number.
func (v *Automaton) State(q int) render.Text { return State(v.names[q]) }

// States sets a set of states.
func (v *Automaton) States(set []int) render.Text {
	members := make([]render.Text, len(set))
	copy(members, Each(set[:min(len(set), maxMembers)], v.State))
	return Set(members)
}

// Symbol sets the symbol of that number, or ε.
func (v *Automaton) Symbol(on int) render.Text {
	if on == automaton.Epsilon {
		return render.Cat(v.settings.Epsilon)
	}
	return Terminal(transitions.SymbolText(v.a.Alphabet()[on], v.settings.Epsilon))
}

// Columns lists the symbols of the table, with ε last if a move reads it.
func (v *Automaton) Columns() []int { return transitions.Columns(v.a) }

// RowHead sets a state after its marks, → for the start and * for acceptance.
func (v *Automaton) RowHead(q int) []render.Cell {
	return []render.Cell{{Text: render.Cat(transitions.Marks(v.a, q)), Header: true}, {Text: v.State(q), Header: true}}
}

// Declaration sets M = (Q, Σ, δ, q₀, F) with its sets.
func (v *Automaton) Declaration(name string) render.Text {
	start := v.States(v.a.Starts())
	if len(v.a.Starts()) == 1 {
		start = v.State(v.a.Starts()[0])
	}
	symbols := slices.DeleteFunc(v.Columns(), func(on int) bool { return on == automaton.Epsilon })
	return render.Cat(
		Nonterminal(name), " = (Q, Σ, δ, ", start, ", ", v.States(v.a.Finals()), ")\n",
		"Q = ", Set(Each(v.names, State)), "\n",
		"Σ = ", Set(Each(symbols, v.Symbol)))
}

// Table sets δ as the textbook's table. Where that would be wide and mostly empty, it lists the moves.
func (v *Automaton) Table() render.Block {
	if !transitions.FitsTable(v.a) {
		return v.list()
	}
	columns := v.Columns()
	t := render.Table{Centred: true, Head: [][]render.Cell{append(render.Row(render.Text{}, render.Cat("δ")), render.Row(Each(columns, v.Symbol)...)...)}}
	t.Rows = make([][]render.Cell, len(v.names))
	for q := range min(len(t.Rows), render.MaxRows) {
		t.Rows[q] = append(v.RowHead(q), render.Row(Each(columns, func(on int) render.Text { return v.targets(q, on) })...)...)
	}
	return t
}

func (v *Automaton) targets(q, on int) render.Text {
	targets := Each(v.a.MovesOn(q, on), func(m automaton.Move) render.Text { return v.State(m.To) })
	switch {
	case !v.dfa:
		return Set(targets)
	case len(targets) == 0:
		return render.Cat("–")
	}
	return targets[0]
}

func (v *Automaton) list() render.Block {
	rows := []render.RuleRow{
		{Left: render.Cat("I"), Sign: "=", Right: v.States(v.a.Starts())},
		{Left: render.Cat("F"), Sign: "=", Right: v.States(v.a.Finals())},
	}
	for q := range v.names {
		for i, m := range v.a.Moves(q) {
			if i == 0 || m.On != v.a.Moves(q)[i-1].On {
				rows = append(rows, render.RuleRow{})
				if len(rows) <= render.MaxRows {
					rows[len(rows)-1] = render.RuleRow{Left: render.Cat("δ(", v.State(q), ", ", v.Symbol(m.On), ")"), Sign: "=", Right: v.targets(q, m.On)}
				}
			}
		}
	}
	return render.Rules{Rows: rows}
}

// Diagram draws the automaton, with one arrow for all the moves between two states.
func (v *Automaton) Diagram() render.Figure {
	f := v.Part(0, len(v.names), len(v.names))
	for _, q := range v.a.Starts() {
		f.Nodes[q].Start = true
	}
	for _, q := range v.a.Finals() {
		f.Nodes[q].Shape = render.DoubleCircle
	}
	return f
}

// Part draws the states from first up to end as plain circles, with the moves of those before lastSource.
func (v *Automaton) Part(first, end, lastSource int) render.Figure {
	var f render.Figure
	for q := first; q < end; q++ {
		f.Nodes = append(f.Nodes, render.Node{Label: State(v.a.States()[q]), Shape: render.Circle})
		if q >= lastSource {
			continue
		}
		moves := slices.Clone(v.a.Moves(q))
		slices.SortStableFunc(moves, func(m, n automaton.Move) int { return m.To - n.To })
		for len(moves) > 0 {
			var symbols []int
			to := moves[0].To
			for ; len(moves) > 0 && moves[0].To == to; moves = moves[1:] {
				symbols = append(symbols, moves[0].On)
			}
			f.Edges = append(f.Edges, render.Edge{From: q - first, To: to - first, Label: v.label(symbols)})
		}
	}
	return f
}

// label lists symbols, with a run such as 0, 1, 2, 3, 4 as 0…4.
func (v *Automaton) label(symbols []int) render.Text {
	const shortestRun = 5
	follows := func(on, before int) bool {
		if before == automaton.Epsilon {
			return false
		}
		this, last := v.a.Alphabet()[on], v.a.Alphabet()[before]
		return len(this) == 1 && len(last) == 1 && this[0] == last[0]+1 && runOfAlphabet.MatchString(last+this)
	}
	var parts []render.Text
	for len(symbols) > 0 {
		n := 1
		for n < len(symbols) && follows(symbols[n], symbols[n-1]) {
			n++
		}
		if n >= shortestRun {
			parts = append(parts, render.Cat(v.Symbol(symbols[0]), "…", v.Symbol(symbols[n-1])))
		} else {
			parts = append(parts, Each(symbols[:n], v.Symbol)...)
		}
		symbols = symbols[n:]
	}
	return Some(parts)
}

var runOfAlphabet = regexp.MustCompile(`^[0-9a-zA-Z]+$`)

// TransitionJSON is a move in JSON. On is "" for ε.
type TransitionJSON struct {
	From string `json:"from"`
	On   string `json:"on"`
	To   string `json:"to"`
}

// AutomatonJSON is a finite automaton in JSON.
type AutomatonJSON struct {
	States      []string         `json:"states"`
	Alphabet    []string         `json:"alphabet"`
	Start       string           `json:"start"`
	Accepting   []string         `json:"accepting"`
	Transitions []TransitionJSON `json:"transitions"`
}

// SpellAutomaton spells an automaton for JSON, which has room for one start state: several get a new one before them.
func SpellAutomaton(a *automaton.Automaton) AutomatonJSON {
	a = a.OneStart()
	names := a.States()
	j := AutomatonJSON{names, append([]string{}, a.Alphabet()...), names[a.Starts()[0]], StateNames(a, a.Finals()), make([]TransitionJSON, 0, a.Size())}
	for q, name := range names {
		for _, m := range a.Moves(q) {
			t := TransitionJSON{From: name, To: names[m.To]}
			if m.On != automaton.Epsilon {
				t.On = a.Alphabet()[m.On]
			}
			j.Transitions = append(j.Transitions, t)
		}
	}
	return j
}

// StateNames spells a set of states for JSON.
func StateNames(a *automaton.Automaton, set []int) []string {
	names := make([]string, len(set))
	for i, q := range set {
		names[i] = a.States()[q]
	}
	return names
}
