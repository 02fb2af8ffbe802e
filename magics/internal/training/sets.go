package training

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// An entry is a set to be asked for.
type entry struct {
	name, hint    render.Text
	value         bitset.Set
	filled, given bool
}

// A setDrill asks for sets in turn.
type setDrill struct {
	reader   *answer.Reader
	function answer.Function
	show     func(bitset.Set) render.Text
	// layout sets the task and its table, whose cells come from the function that it is given.
	layout func(cell func(*entry) render.Cell) render.Document
	// waiting holds the entries still to come.
	waiting []*entry
}

func (d *setDrill) isDone() bool { return len(d.waiting) == 0 }

func (d *setDrill) prompt() render.Text { return render.Cat(d.waiting[0].name, " =") }

func (d *setDrill) hint() (render.Text, error) { return d.waiting[0].hint, nil }

func (d *setDrill) board(open bool) render.Document {
	return d.layout(func(e *entry) render.Cell {
		switch {
		case e.given:
			return render.Cell{Text: d.show(e.value)}
		case e.filled:
			return render.Cell{Text: render.Cat(d.show(e.value), " ✓").With(render.Unbroken), Tone: render.Good}
		case open && e == d.waiting[0]:
			return render.Cell{Text: render.Styled(render.Bold, "?"), Tone: render.Warning}
		}
		return render.Cell{Text: render.Styled(render.Muted, "…")}
	})
}

// fill enters the next set, and returns its equation.
func (d *setDrill) fill() render.Text {
	e := d.waiting[0]
	e.filled, d.waiting = true, d.waiting[1:]
	return render.Cat(e.name, " = ", d.show(e.value))
}

func (d *setDrill) skip() (render.Text, error) {
	d.waiting[0].given = true
	return d.fill(), nil
}

func (d *setDrill) try(text string) (reply, error) {
	got, mistake := d.reader.Set(text, d.function)
	if mistake != nil {
		return reply{Text: mistake.Text, Tone: render.Warning}, nil
	}
	e := d.waiting[0]
	surplus, missing := got.Minus(e.value), e.value.Minus(got).Len()
	var faults []render.Text
	if !surplus.Empty() {
		faults = append(faults, render.T("{0} has too much: {1}.", e.name, d.show(surplus)))
	}
	if missing > 0 {
		faults = append(faults, render.T("{0} lacks {1} {1|member|members}.", e.name, missing))
	}
	if faults != nil {
		return reply{Text: render.Join(" ", faults), Tone: render.Bad}, nil
	}
	return reply{Text: d.fill(), Tone: render.Good}, nil
}

// mostRecorded bounds the passes over a grammar that is small enough for practice.
const mostRecorded = 1 << 20

func firstDrill(c *command.Call, g *grammar.Grammar) (drill, error) {
	if err := checkSets(c, g); err != nil {
		return nil, err
	}
	working, err := sets.FirstPasses(c.Ctx, g, mostRecorded)
	if err != nil {
		return nil, err
	}
	v := c.View(g)
	d := &setDrill{function: answer.First, show: v.First}
	return d.overNonterminals(c, g, working, func(a grammar.Symbol) *entry {
		hint := render.T("Look at how these right sides can begin: {0}. Go on past a symbol that can derive {1}.",
			view.Some(view.Each(g.RulesOf(a), v.Rule)), c.Settings.Epsilon)
		if len(g.RulesOf(a)) == 0 {
			hint = render.T("{0} has no rule.", v.Symbol(a))
		}
		return &entry{name: view.FirstOf(v.Symbol(a)), hint: hint}
	}), nil
}

func followDrill(c *command.Call, g *grammar.Grammar) (drill, error) {
	if err := checkSets(c, g); err != nil {
		return nil, err
	}
	working, err := sets.NewFirst(g).FollowPasses(c.Ctx, mostRecorded)
	if err != nil {
		return nil, err
	}
	v := c.View(g)
	d := &setDrill{function: answer.Follow, show: v.Lookaheads}
	return d.overNonterminals(c, g, working, func(a grammar.Symbol) *entry {
		var places []render.Text
		for i, r := range g.Rules() {
			if slices.Contains(r.RHS, a) {
				places = append(places, v.Rule(i))
			}
		}
		hint := render.T("{0} is on no right side.", v.Symbol(a))
		if places != nil {
			hint = render.T("Take FIRST of what stands after {0} in {1}. Where all of that can vanish, add FOLLOW of the left side.", v.Symbol(a), view.Some(places))
		}
		if a == g.Start() {
			hint = render.Cat(render.T("The end of input, {0}, follows the start symbol.", v.End()), " ", hint)
		}
		return &entry{name: view.FollowOf(v.Symbol(a)), hint: hint}
	}), nil
}

func checkSets(c *command.Call, g *grammar.Grammar) error {
	if len(g.Nonterminals()) > mostEntries {
		return tooLarge(c)
	}
	return c.NoMoreArgs()
}

// overNonterminals gives the drill a set for each nonterminal. They are asked for in the order in which
// the passes complete them, so that a set tends to come after those that it is made of.
func (d *setDrill) overNonterminals(c *command.Call, g *grammar.Grammar, w *sets.Working, describe func(grammar.Symbol) *entry) drill {
	entries := make([]*entry, len(g.Nonterminals()))
	for a, set := range w.Passes[len(w.Passes)-1].Sets {
		entries[a] = describe(grammar.Symbol(a))
		entries[a].value = set
	}
	d.reader, d.waiting = answer.NewReader(c.Ctx, g.General(), c.Settings), slices.Clone(entries)
	for _, pass := range w.Passes {
		for _, u := range pass.Updates {
			if e := entries[u.Target]; !u.Added.Empty() {
				d.waiting = append(slices.DeleteFunc(d.waiting, func(other *entry) bool { return other == e }), e)
			}
		}
	}
	d.layout = func(cell func(*entry) render.Cell) render.Document {
		var table render.Table
		for _, e := range entries {
			table.Rows = append(table.Rows, []render.Cell{{Text: e.name, Header: true}, cell(e)})
		}
		return render.Document{c.View(g).Listing(), table}
	}
	return d
}
