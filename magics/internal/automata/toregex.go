package automata

import (
	"maps"
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/notation"
	"gramatika/core/regex"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var toRegex = &command.Command{
	Name: "to-regex", Area: command.Automata, Traits: command.Uses | command.Yields,
	Options: []command.Option{{Name: "--order", Value: "p,q", Help: render.T("Remove these states first, in this order.")}},
	Summary: render.T("Find a regular expression by state elimination."),
	Help:    render.T("A new start state and a new accepting state are added. The other states are removed one by one, each time the one that lengthens the expressions least."),
	Example: "%automaton\n       0  1\n-> * A  A  B\n     B  B  A\n%to-regex",
	Run: func(c *command.Call) error {
		o, err := current(c)
		if err != nil {
			return err
		}
		order, err := removalOrder(c, o.Automaton)
		if err != nil {
			return err
		}
		e, err := regex.Eliminate(c.Ctx, o.Automaton, order)
		if err != nil {
			return c.Refuse(err, render.T("An expression can be far longer than its automaton. Try `%minimize` first, or another `--order`."))
		}
		value := NewRegex(e.Expr, o.Automaton.Alphabet())
		value.Present(c, render.Cat("L(", o.Text(), ")"))
		o.Explain(c)
		c.Working(render.T("State elimination"), func() render.Document { return newEliminationView(c, o.Automaton, e).working() })
		return c.Yield(value)
	},
}

func removalOrder(c *command.Call, a *automaton.Automaton) ([]int, error) {
	var order []int
	// A name may hold commas itself, as (p,q) does, so the longest one that fits is taken.
	for rest := notation.Name(c.Option("--order", "")); rest != ""; rest = strings.TrimLeft(rest, ", ") {
		found := -1
		for q, name := range a.States() {
			after, ok := strings.CutPrefix(rest+",", name)
			if ok && strings.IndexAny(after, ", ") == 0 && (found < 0 || len(name) > len(a.States()[found])) {
				found = q
			}
		}
		if found < 0 {
			name, _, _ := strings.Cut(rest, ",")
			return nil, c.FailOption("--order", render.T("{0} is not a state. Choose from {1}.", view.Code(name), view.Some(view.Each(a.States(), view.State))))
		}
		order, rest = append(order, found), rest[len(a.States()[found]):]
	}
	return order, nil
}

// An eliminationView replays an elimination, and keeps the arcs that are left.
type eliminationView struct {
	*regex.Elimination
	c     *command.Call
	names []string
	arcs  map[[2]int]*regex.Expr
}

func newEliminationView(c *command.Call, a *automaton.Automaton, e *regex.Elimination) *eliminationView {
	v := &eliminationView{e, c, slices.Clone(a.States()), map[[2]int]*regex.Expr{}}
	for _, name := range []string{"s", "f"} {
		for slices.Contains(v.names, name) {
			name += "'"
		}
		v.names = append(v.names, name)
	}
	for _, arc := range e.Arcs {
		v.arcs[[2]int{arc.From, arc.To}] = arc.Label
	}
	return v
}

func (v *eliminationView) state(q int) render.Text { return view.State(v.names[q]) }

func (v *eliminationView) expression(e *regex.Expr) render.Text { return view.Regex(e, v.c.Settings) }

func (v *eliminationView) working() render.Document {
	const maxRemovals, maxSigns = 100, 20_000
	signs := 0
	for _, r := range v.Removals {
		for _, b := range r.Bypasses {
			signs += b.Label.Size()
		}
	}
	if len(v.Removals) > maxRemovals || signs > maxSigns {
		return render.Document{render.P(render.T("The working is too long to show: it removes {0} {0|state|states}.", len(v.Removals)))}
	}
	d := render.Document{render.P(render.T(
		"A new start state {0} and a new accepting state {1} are added. When a state is removed, each way through it becomes an arrow: the old label, or the way in, the loop any number of times, and the way out.",
		v.state(v.Start), v.state(v.Final)))}
	if v.Useless != nil {
		d = append(d, render.P(render.T("These states lie on no path to acceptance, and are left out: {0}.", view.Some(view.Each(v.Useless, v.state)))))
	}
	for i, r := range v.Removals {
		d = append(d, render.P(render.T("{0}. Remove {1}.", i+1, v.state(r.State)).With(render.Bold)))
		d = append(d, v.figure(r.State)...)
		d = append(d, v.remove(r))
	}
	return append(d, v.figure(-1)...)
}

// remove lists the new arcs, each as its formula and then simplified.
func (v *eliminationView) remove(r regex.Removal) render.Block {
	maps.DeleteFunc(v.arcs, func(ends [2]int, _ *regex.Expr) bool { return slices.Contains(ends[:], r.State) })
	var rules render.Rules
	for _, b := range r.Bypasses {
		v.arcs[[2]int{b.From, b.To}] = b.Label
		formula := regex.New(regex.Concat, b.In, b.Out)
		if b.Loop.Op() != regex.EmptySet {
			formula = regex.New(regex.Concat, b.In, regex.New(regex.Star, b.Loop), b.Out)
		}
		if b.Old.Op() != regex.EmptySet {
			formula = regex.New(regex.Union, b.Old, formula)
		}
		right := v.expression(b.Label)
		if formula.String() != b.Label.String() {
			right = render.Cat(v.expression(formula), "  =  ", right)
		}
		rules.Rows = append(rules.Rows, render.RuleRow{Left: render.Cat(v.state(b.From), " → ", v.state(b.To)), Sign: ":", Right: right})
	}
	return rules
}

// figure draws the arcs that are left, if they are few and short, and marks the state that goes next.
func (v *eliminationView) figure(next int) render.Document {
	const mostStates, longestLabel = 8, 30
	if len(v.Removals) > mostStates {
		return nil
	}
	f := render.Figure{Nodes: []render.Node{
		{Label: v.state(v.Start), Shape: render.Circle, Start: true}, {Label: v.state(v.Final), Shape: render.DoubleCircle},
	}}
	nodes := map[int]int{v.Start: 0, v.Final: 1}
	for _, ends := range slices.SortedFunc(maps.Keys(v.arcs), func(a, b [2]int) int { return slices.Compare(a[:], b[:]) }) {
		if v.arcs[ends].Size() > longestLabel {
			return nil
		}
		for _, q := range ends {
			if _, ok := nodes[q]; !ok {
				nodes[q] = len(f.Nodes)
				f.Nodes = append(f.Nodes, render.Node{Label: v.state(q), Shape: render.Circle})
			}
		}
		f.Edges = append(f.Edges, render.Edge{From: nodes[ends[0]], To: nodes[ends[1]], Label: v.expression(v.arcs[ends])})
	}
	if next >= 0 {
		f.Nodes[nodes[next]].Tone = render.Result
	}
	return render.Document{render.Figures{f}}
}
