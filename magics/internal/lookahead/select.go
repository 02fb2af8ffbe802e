package lookahead

import (
	"slices"

	"gramatika/core/sets"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var selectCommand = &command.Command{
	Name: "select", Area: command.Sets, Traits: command.Uses,
	Summary: render.T("Compute SELECT of every rule, and tell whether the grammar is LL(1)."),
	Help:    render.T("SELECT of A → α is FIRST(α). If α is nullable, FOLLOW(A) takes the place of ε."),
	Example: example + "%select",
	Run:     runSelect,
}

const maxClashes = 100

func runSelect(c *command.Call) error {
	s, err := solve(c)
	if err != nil {
		return err
	}
	follow := s.first.Follow()
	selects := s.first.Select(follow)
	if err := s.fitJSON(selects); err != nil {
		return err
	}
	clashes := sets.Clashes(s.g, selects, maxClashes+1)
	cut := len(clashes) > maxClashes
	clashes = clashes[:min(len(clashes), maxClashes)]
	if c.WantsJSON() {
		s.selectJSON(selects, clashes)
	}
	if !c.Unseen() {
		s.verdict(clashes)
	}
	if cut {
		c.Note(render.T("Only the first {0} clashing pairs are given.", maxClashes))
	}
	if !c.Unseen() {
		c.Add(s.selectTable(selects, follow, clashes))
		if slices.ContainsFunc(selects, func(set sets.Set) bool { return set.Has(sets.Mark(s.g)) }) {
			c.Say(render.Normal, render.T("In FOLLOW and SELECT, {0} stands for the end of input.", s.v.End()).With(render.Muted))
		}
	}
	s.noteUseless(slices.Concat(s.first.Sets, follow), func(f *sets.First) []sets.Set { return slices.Concat(f.Sets, f.Follow()) })
	c.Working(render.T("FIRST and FOLLOW of the nonterminals"), func() render.Document {
		return render.Document{s.equations(s.firsts(), s.first.Sets, render.Normal), s.equations(s.follows(), follow, render.Normal)}
	})
	return nil
}

func (s solution) selectJSON(selects []sets.Set, clashes []sets.Clash) {
	lists, pairs := make([][]string, len(selects)), make([]view.Object, len(clashes))
	for i, set := range selects {
		lists[i] = s.v.SetJSON(set)
	}
	for i, clash := range clashes {
		pairs[i].Add("rule_numbers", []int{clash.Rules[0] + 1, clash.Rules[1] + 1})
		pairs[i].Add("shared", s.v.SetJSON(clash.Shared))
	}
	s.Set("select", lists)
	s.Set("ll1", len(clashes) == 0)
	s.Set("clashes", pairs)
}

func (s solution) verdict(clashes []sets.Clash) {
	if len(clashes) == 0 {
		s.Verdict(true, render.T("The grammar is LL(1): the rules of each nonterminal have disjoint SELECT sets."))
		return
	}
	s.Verdict(false, render.T("The grammar is not LL(1): some rules of one nonterminal have SELECT sets that meet."))
	s.Add(render.List{Items: view.Each(clashes, func(clash sets.Clash) render.Text {
		return render.T("{0} and {1} share {2}.", s.v.NumberedRule(clash.Rules[0]), s.v.NumberedRule(clash.Rules[1]), s.v.Lookaheads(clash.Shared))
	})})
}

func (s solution) selectTable(selects, follow []sets.Set, clashes []sets.Clash) render.Table {
	clashing := map[int]bool{}
	for _, clash := range clashes {
		clashing[clash.Rules[0]], clashing[clash.Rules[1]] = true, true
	}
	pick := func(row []render.Cell) []render.Cell {
		if s.Brief() {
			return []render.Cell{row[0], row[2]}
		}
		return row
	}
	head := render.Row(render.T("Rule"), render.T("FIRST of the right side"), render.T("SELECT"), render.T("How it arises"))
	table := render.Table{Head: [][]render.Cell{pick(head)}, Rows: make([][]render.Cell, len(selects))}
	for i, r := range s.g.Rules()[:min(len(selects), render.MaxRows)] {
		first := s.first.Of(r.RHS)
		how := render.T("Not nullable, so it is {0}.", view.FirstOf(s.v.Form(r.RHS)))
		if after := render.Cat(view.FollowOf(s.v.Symbol(r.LHS)), " = ", s.v.Lookaheads(follow[r.LHS])); first.Has(sets.Mark(s.g)) {
			how = render.T("Nullable, so {0} takes the place of {1}.", after, s.Settings.Epsilon)
		}
		row := render.Row(s.v.NumberedRule(i), s.v.First(first), s.v.Lookaheads(selects[i]).With(render.Bold), how)
		if row[2].Tone = render.Result; clashing[i] {
			row[2].Tone, row[2].Text = render.Bad, render.Cat(row[2].Text, "\u00a0✗")
		}
		table.Rows[i] = pick(row)
	}
	return table
}
