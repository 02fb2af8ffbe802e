package forms

import (
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A shownStep explains one step: why it is taken, its working, and what it changes.
type shownStep struct {
	*command.Call
	normal.Step
	options       normal.Options
	before, after *view.Grammar
}

func (s shownStep) explain() (title render.Text, body render.Document) {
	type wording struct {
		title, idle render.Text
		working     func() render.Document
	}
	w := map[normal.Kind]wording{
		normal.Start:         {render.T("A new start symbol"), render.T("Nothing to do: the start symbol is on no right side."), s.start},
		normal.Epsilon:       {render.T("Remove ε-rules"), render.T("Nothing to do: there is no ε-rule to remove."), s.epsilon},
		normal.Unit:          {render.T("Remove unit rules"), render.T("Nothing to do: there is no unit rule."), s.unit},
		normal.Useless:       {render.T("Remove useless symbols"), render.T("Nothing to do: no symbol is to be removed."), s.useless},
		normal.Shorten:       {render.T("Shorten long rules"), render.T("Nothing to do: no right side is longer than two symbols."), s.shorten},
		normal.Terminals:     {render.T("Replace terminals"), render.T("Nothing to do: every terminal is in its place."), s.terminals},
		normal.LeftRecursion: {render.T("Remove left recursion"), render.T("Nothing to do: there is no left recursion."), s.leftRecursion},
		normal.Substitute:    {render.T("Begin each rule with a terminal"), render.T("Nothing to do: no rule begins with a nonterminal."), s.substitute},
		normal.LeftCorner:    {render.T("Turn left corners to the right"), render.T("Nothing to do: no rule begins with a nonterminal."), s.leftCorner},
		normal.LeftFactor:    {render.T("Take out common prefixes"), render.T("Nothing to do: no two rules of a nonterminal begin with the same symbol."), s.leftFactor},
	}[s.Kind]
	switch {
	case s.After != s.Before:
		return w.title, append(w.working(), s.changes()...)
	case s.Kind == normal.Useless:
		return w.title, append(w.working(), render.P(w.idle))
	}
	return w.title, render.Document{render.P(w.idle)}
}

// changes shows the grammar after the step with its new rules marked, and then the rules that are gone.
func (s shownStep) changes() render.Document {
	added, removed := missing(s.After, s.Before), missing(s.Before, s.After)
	d := render.Document{
		render.P(render.T("The grammar after this step:")),
		s.after.MarkedListing(func(rule int) render.Style {
			if _, isNew := slices.BinarySearch(added, rule); isNew {
				return render.Added
			}
			return 0
		}),
	}
	if added != nil {
		d = append(d, render.P(render.Either(render.Text{}, render.T("Added: {0}", render.Join(", ", view.Each(added, s.after.Rule))))))
	}
	if removed != nil {
		struck := view.Each(removed, func(i int) render.Text {
			r := s.Before.Rules()[i]
			if len(r.RHS) == 0 {
				return s.before.Rule(i) // a struck ε looks like an e
			}
			return view.Arrow(s.before.Symbol(r.LHS), s.before.Form(r.RHS).With(render.Removed), len(r.RHS))
		})
		d = append(d, render.P(render.T("Removed: {0}", render.Join(", ", struck))))
	}
	return d
}

// missing lists the rules of g that another grammar lacks.
func missing(g, other *grammar.Grammar) []int {
	b := grammar.Extend(other.Vocabulary)
	for _, r := range other.Rules() {
		b.Add(r.LHS, r.RHS...)
	}
	var rules []int
	for i, r := range g.Rules() {
		if b.Add(b.Nonterminal(g.Name(r.LHS)), b.Import(g.Vocabulary, r.RHS...)...) {
			rules = append(rules, i)
		}
	}
	return rules
}

// rules sets the rules of a rewrite, with a line for each left side.
func (s shownStep) rules(rules []grammar.Rule) render.Text {
	var parts []any
	for i, r := range rules {
		switch {
		case i > 0 && rules[i-1].LHS == r.LHS:
			parts = append(parts, " | ")
		case i > 0:
			parts = append(parts, "\n")
			fallthrough
		default:
			parts = append(parts, s.after.Symbol(r.LHS), " → ")
		}
		parts = append(parts, s.after.Form(r.RHS))
	}
	if parts == nil {
		return render.T("no rule")
	}
	return render.Cat(parts...)
}

// rewrites sets old rules beside new, after what was done if that is told.
func (s shownStep) rewrites(newTitle render.Text, action func(normal.Rewrite) render.Text) render.Document {
	table := render.Table{Head: [][]render.Cell{render.Row(render.T("Rules"), newTitle)}}
	if action != nil {
		table.Head[0] = append(render.Row(render.T("What is done")), table.Head[0]...)
	}
	for _, w := range s.Rewrites {
		row := render.Row(s.rules(w.Old), s.rules(w.New))
		if action != nil {
			row = append(render.Row(action(w)), row...)
		}
		table.Rows = append(table.Rows, row)
	}
	if table.Rows == nil {
		return nil
	}
	return render.Document{table}
}

func say(texts ...render.Text) render.Document {
	return render.Document{render.P(render.Join(" ", texts))}
}

func (s shownStep) starts() (old, fresh render.Text) {
	return s.before.Symbol(s.Before.Start()), s.after.Symbol(s.After.Start())
}

func (s shownStep) start() render.Document {
	old, fresh := s.starts()
	if s.Before.OnRightSide(s.Before.Start()) {
		return say(render.T("The start symbol {0} is on a right side, so a new one, {1}, is put above it.", old, fresh))
	}
	return say(render.T("This method always puts a new start symbol, {1}, above {0}.", old, fresh))
}

func (s shownStep) epsilon() render.Document {
	d := slices.Concat(
		s.before.NullableWorking(s.Nullable),
		say(render.T("Each rule gets the variants that leave out some of its nullable symbols, apart from A → ε and A → A. The ε-rules are then dropped.")),
		s.rewrites(render.T("Variants"), nil))
	old, fresh := s.starts()
	switch {
	case !s.Nullable.Has(s.Before.Start()):
		return d
	case s.options.Method == normal.Hopcroft:
		return append(d, say(render.T("The start symbol {0} is nullable, so the language loses {1}.", old, s.Settings.Epsilon))...)
	case s.Before.Name(s.Before.Start()) == s.After.Name(s.After.Start()):
		return append(d, say(render.T("The start symbol {0} is nullable and on no right side, so it alone has an ε-rule.", old))...)
	}
	return append(d, say(render.T("The start symbol {0} is nullable, so a new one, {1}, keeps {2} in the language.", old, fresh, s.Settings.Epsilon))...)
}

func (s shownStep) unit() render.Document {
	const mostRounds = 12
	rows := make([]render.RuleRow, len(s.Before.Nonterminals()))
	for a := range rows[:min(len(rows), render.MaxRows)] {
		rounds := normal.UnitRounds(s.Before, grammar.Symbol(a))
		all := s.before.Symbols(slices.Concat(rounds...)).With(render.Bold)
		if len(rounds) > 1 && len(rounds) <= mostRounds {
			all = render.Cat(render.Join(" ∪ ", view.Each(rounds, s.before.Symbols)), " = ", all)
		}
		rows[a] = render.RuleRow{Left: view.Indexed("N", s.before.Symbol(grammar.Symbol(a))), Sign: "=", Right: all}
	}
	d := render.Document{
		render.P(render.T("{0} holds X and all that X reaches by unit rules alone. It grows by one unit rule at a time.", view.Indexed("N", "X"))),
		render.Rules{Rows: rows},
		render.P(render.T("Each X gets the other rules of every nonterminal in {0}. The unit rules are then dropped.", view.Indexed("N", "X"))),
	}
	if s.options.Method == normal.Compact && s.Command.Name != "remove-unit" {
		d = append(d, say(render.T("This method gives no rules to a nonterminal that is no longer used."))...)
	}
	return d
}

func (s shownStep) useless() render.Document {
	between := s.View(s.Between)
	d := render.Document{
		render.P(render.T("First, the generating nonterminals: those with a rule that holds only terminals and generating nonterminals.")),
		s.before.Rounds(view.Indexed("N", "gen"), s.Generating),
	}
	if others := s.Generating.Others(); others != nil {
		d = append(d, say(render.T("Not generating: {0}. Every rule that holds such a symbol goes.", view.Some(view.Each(others, s.before.Symbol))))...)
		if s.Reachable.Others() != nil {
			d = append(d, between.Listing())
		}
	}
	d = append(d, render.P(render.T("Then, in what is left, the nonterminals that can be reached from the start symbol.")), between.Rounds(view.Indexed("N", "reach"), s.Reachable))
	if others := s.Reachable.Others(); others != nil {
		d = append(d, say(render.T("Not reachable: {0}. Every rule that holds such a symbol goes.", view.Some(view.Each(others, between.Symbol))))...)
	}
	return d
}

func (s shownStep) shorten() render.Document {
	why := render.T("A long right side is cut after its first symbol, and a new nonterminal stands for the tail. Equal tails share a name.")
	return append(say(why), s.rewrites(render.T("New rules"), nil)...)
}

func (s shownStep) terminals() render.Document {
	var stands []int
	for i, r := range s.After.Rules() {
		if _, old := s.Before.FindNonterminal(s.After.Name(r.LHS)); !old {
			stands = append(stands, i)
		}
	}
	list := view.Some(view.Each(stands, s.after.Rule))
	if s.Command.Name == "gnf" {
		return say(render.T("A terminal that is not first in its rule is replaced by a new nonterminal: {0}.", list))
	}
	return say(render.T("A terminal that stands beside another symbol is replaced by a new nonterminal: {0}.", list),
		render.T("A rule A → a stays as it is, since replacing its terminal would make a unit rule."))
}

func (s shownStep) substitution(w normal.Rewrite) render.Text {
	if w.With == nil {
		return render.T("Remove the direct recursion of {0}.", s.after.Symbol(w.Old[0].LHS))
	}
	return render.T("Substitute the rules of {0}.", s.after.Form(w.With))
}

func (s shownStep) leftRecursion() render.Document {
	how := render.T("A → Aα | β becomes A → βA′ and A′ → αA′ | ε.")
	if s.options.NoEpsilon || s.Command.Name == "gnf" {
		how = render.T("A → Aα | β becomes A → β | βA′ and A′ → α | αA′.")
	}
	order := slices.Concat(normal.LeftRecursive(s.Before)...)
	return append(say(
		render.T("The left-recursive nonterminals are taken in this order: {0}.", view.Some(view.Each(order, s.before.Symbol))),
		render.T("The first recursion is by {0}.", view.Some(view.Each(classify.LeftRecursion(s.Before), s.before.Rule))),
		render.T("Where a rule begins with an earlier one on the same cycle, its rules are substituted, so that the recursion becomes direct."), how,
	), s.rewrites(render.T("New rules"), s.substitution)...)
}

func (s shownStep) substitute() render.Document {
	why := render.T("With no left recursion, a nonterminal at the start of a rule can be replaced by its right sides, once those all begin with terminals.")
	return append(say(why), s.rewrites(render.T("New rules"), s.substitution)...)
}

func (s shownStep) leftCorner() render.Document {
	return say(render.T("For each A, and each nonterminal X that A can begin with, a new nonterminal derives the rest of A after that X. So A can begin with a terminal and be finished from the bottom up."))
}

func (s shownStep) leftFactor() render.Document {
	return append(say(render.T("A → αβ | αγ becomes A → αA′ and A′ → β | γ, so that the choice is made after α.")),
		s.rewrites(render.T("New rules"), func(w normal.Rewrite) render.Text { return render.T("Take out {0}.", s.after.Form(w.With)) })...)
}
