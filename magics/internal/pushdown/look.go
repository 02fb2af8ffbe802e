package pushdown

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gramatika/core/notation"
	"gramatika/core/pda"
	"gramatika/internal/scan"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A look sets the parts of one automaton.
type look struct {
	p        *pda.PDA
	settings settings.Settings
	inputs   map[string]bool
	// gap stands between stack symbols.
	gap string
}

var shortName = regexp.MustCompile(`^(?:\pL\pM*\d*'*|.)$`)

func newLook(p *pda.PDA, s settings.Settings) look {
	l := look{p: p, settings: s, inputs: map[string]bool{}}
	for _, a := range p.Inputs() {
		l.inputs[a] = true
	}
	if slices.ContainsFunc(p.StackSymbols(), func(x string) bool {
		return !shortName.MatchString(x) || l.inputs[x] && utf8.RuneCountInString(x) > 1
	}) {
		l.gap = " "
	}
	return l
}

func (l look) state(q int) render.Text { return view.Nonterminal(l.p.States[q]) }

func (l look) symbol(name string) render.Text {
	first, _ := utf8.DecodeRuneInString(name)
	switch {
	case scan.IsEpsilon(name, l.settings.Epsilon) || strings.ContainsAny(name, " ") || name == ",":
		return view.Terminal(notation.Quote(name))
	case !l.inputs[name] && (unicode.IsLetter(first) || first == '<'):
		return view.Nonterminal(name)
	}
	return view.Terminal(name)
}

// stack sets a string of stack symbols, top first.
func (l look) stack(names []string) render.Text {
	if len(names) == 0 {
		return render.Cat(l.settings.Epsilon)
	}
	return render.Join(l.gap, view.Each(names, l.symbol))
}

func (l look) word(names []string) render.Text { return view.Word(names, l.settings) }

func (l look) finals() []int {
	var finals []int
	for q, final := range l.p.Final {
		if final && l.p.Acceptance != pda.EmptyStack {
			finals = append(finals, q)
		}
	}
	return finals
}

// declaration sets M = (Q, Σ, Γ, δ, q₀, Z₀, F) with its sets.
func (l look) declaration(name string) render.Text {
	return render.Cat(
		view.Nonterminal(name), " = (Q, Σ, Γ, δ, ", l.state(l.p.Start), ", ", l.stack(l.p.Bottom), ", ", view.Set(view.Each(l.finals(), l.state)), ")\n",
		"Q = ", view.Set(view.Each(l.p.States, view.Nonterminal)), "\n",
		"Σ = ", view.Set(view.Each(l.p.Inputs(), l.symbol)), "\n",
		"Γ = ", view.Set(view.Each(l.p.StackSymbols(), l.symbol)))
}

func (l look) acceptance() render.Text {
	switch l.p.Acceptance {
	case pda.FinalState:
		return render.T("It accepts by final state.")
	case pda.EmptyStack:
		return render.T("It accepts by empty stack.")
	}
	return render.T("It accepts by final state with an empty stack.")
}

func (l look) determinism() render.Text {
	if i, j, found := l.p.Choice(); found {
		return render.T("It is not deterministic: moves {0} and {1} can both apply.", i+1, j+1)
	}
	return render.T("It is deterministic.")
}

// move sets δ(q, a, Z) ∋ (p, AZ).
func (l look) move(i int) render.Text {
	m := l.p.Moves[i]
	return render.Cat(render.Cat("(", i+1, ")\u00a0").With(render.Muted),
		"δ(", l.state(m.From), ", ", l.word(m.Read), ", ", l.stack(m.Pop), ") ∋ (", l.state(m.To), ", ", l.stack(m.Push), ")").With(render.Unbroken)
}

// table has a row for each move. purpose, if not nil, fills one more column.
func (l look) table(purpose func(move int) render.Text) render.Table {
	head := render.Row(render.T("Move"), render.T("State"), render.T("Read"), render.T("Pop"), render.T("New state"), render.T("Push"))
	if purpose != nil {
		head = append(head, render.Cell{Text: render.T("Action")})
	}
	rows := make([][]render.Cell, len(l.p.Moves))
	for i, m := range l.p.Moves[:min(len(rows), render.MaxRows)] {
		rows[i] = render.Row(render.Cat(i+1).With(render.Muted), l.state(m.From), l.word(m.Read), l.stack(m.Pop), l.state(m.To), l.stack(m.Push))
		if purpose != nil {
			rows[i] = append(rows[i], render.Cell{Text: purpose(i)})
		}
	}
	return render.Table{Head: [][]render.Cell{head}, Rows: rows}
}

// diagram labels each edge "a, Z / AZ", and marks the moves of a computation.
func (l look) diagram(computation []int) render.Block {
	const mostMoves = 200
	if len(l.p.Moves) > mostMoves {
		return render.Paragraph{Text: render.T("An automaton of more than {0} moves is not drawn. The table lists them.", mostMoves), Tone: render.Note}
	}
	f := render.Figure{Nodes: make([]render.Node, len(l.p.States))}
	for q := range f.Nodes {
		f.Nodes[q] = render.Node{Label: l.state(q), Shape: render.Circle, Start: q == l.p.Start}
	}
	for _, q := range l.finals() {
		f.Nodes[q].Shape = render.DoubleCircle
	}
	for i, m := range l.p.Moves {
		label := render.Cat(l.word(m.Read), ", ", l.stack(m.Pop), " / ", l.stack(m.Push))
		used := slices.Contains(computation, i)
		if used {
			label = label.With(render.Bold)
		}
		k := slices.IndexFunc(f.Edges, func(e render.Edge) bool { return e.From == m.From && e.To == m.To })
		if k < 0 {
			k, f.Edges = len(f.Edges), append(f.Edges, render.Edge{From: m.From, To: m.To, Label: label})
		} else {
			f.Edges[k].Label = render.Cat(f.Edges[k].Label, "\n", label)
		}
		if used {
			f.Edges[k].Tone, f.Nodes[m.From].Tone, f.Nodes[m.To].Tone = render.Result, render.Result, render.Result
		}
	}
	return render.Figures{f}
}
