package parsers

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/lr"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// An explanation is a conflict with the examples that were found for it.
type explanation struct {
	lr.Conflict
	approach  *lr.Approach
	ambiguity *lr.Ambiguity
}

// showConflicts explains the first conflicts and lists the others. They may be only the first of the total.
func (p lrPage) showConflicts(conflicts []lr.Conflict, total int) error {
	const mostOpen = 2
	class, err := p.classIfNeeded(conflicts)
	if err != nil {
		return err
	}
	explained, err := p.examples(conflicts[:min(len(conflicts), maxExplained)], class)
	if err != nil {
		return err
	}
	p.Set("conflict_count", total)
	if p.WantsJSON() {
		p.Set("conflicts", p.conflictsJSON(conflicts, explained))
	}
	if p.Brief() {
		return nil
	}
	for k, e := range explained {
		p.fold(p.title(e.Conflict), k < mostOpen, func() render.Document { return p.explain(e, class) })
	}
	if rest := conflicts[len(explained):]; len(rest) > 0 {
		p.fold(render.T("{0} more {0|conflict|conflicts}", total-len(explained)), false, func() render.Document {
			hint := render.T("The next {0} are listed. `%lr --state N` explains those of one state.", len(rest))
			return render.Document{render.P(hint), render.List{Items: view.Each(rest, p.title)}}
		})
	}
	return nil
}

// classIfNeeded returns a class that is not sure where the answer would not be shown, or could prove nothing.
func (p lrPage) classIfNeeded(conflicts []lr.Conflict) (class, error) {
	if len(conflicts) == 0 || p.parser.Kind == lr.LR1 || p.Brief() {
		return class{}, nil
	}
	return p.class()
}

func (c class) provesUnambiguous() bool { return c.sure && c.kind != lr.None }

func (p lrPage) examples(conflicts []lr.Conflict, class class) ([]explanation, error) {
	if len(conflicts) == 0 || p.Flag("--brief") {
		return nil, nil
	}
	// The search for two trees can cost far more than the table, so JSON has them for one state at a time.
	trees := !class.provesUnambiguous() && (!p.Unseen() || p.Flag("--state"))
	explainer, explained := lr.NewExplainer(p.parser), make([]explanation, len(conflicts))
	for k, c := range conflicts {
		p.Progress(render.T("Looking for examples of conflict {0} of {1}.", k+1, len(conflicts)))
		e := &explained[k]
		e.Conflict = c
		var err error
		if e.approach, err = explainer.Approach(p.Ctx, c); err == nil && trees {
			e.ambiguity, err = explainer.Ambiguity(p.Ctx, c)
		}
		if err != nil {
			return nil, err
		}
	}
	return explained, nil
}

func (p lrPage) title(c lr.Conflict) render.Text {
	on, actions := p.lookaheadInWords(c.Lookahead), render.Join(" / ", view.Each(c.Actions, p.short))
	switch c.Actions[0].Op {
	case lr.Shift:
		return render.T("Shift/reduce conflict in state {0} on {1}: {2}", c.State, on, actions)
	case lr.Accept:
		return render.T("Accept/reduce conflict in state {0} on {1}: {2}", c.State, on, actions)
	}
	return render.T("Reduce/reduce conflict in state {0} on {1}: {2}", c.State, on, actions)
}

// itemsFor lists the items of a conflict's state that ask for one of its actions.
func (p lrPage) itemsFor(c lr.Conflict, a lr.Action) []lr.Item {
	return slices.DeleteFunc(p.parser.Items(c.State), func(it lr.Item) bool {
		rest := p.parser.RHS(it.Rule)[it.Dot:]
		if a.Op == lr.Shift {
			return len(rest) == 0 || rest[0] != grammar.Terminal(c.Lookahead)
		}
		return len(rest) > 0 || it.Rule != a.Target
	})
}

func (p lrPage) explain(e explanation, class class) render.Document {
	items := render.Table{Head: [][]render.Cell{render.Row(render.T("Items"), render.T("Action"))}}
	for _, a := range e.Actions[:min(len(e.Actions), maxExplained)] {
		items.Rows = append(items.Rows, render.Row(p.itemLines(p.itemsFor(e.Conflict, a)), p.inWords(a)))
	}
	if left := len(e.Actions) - len(items.Rows); left > 0 {
		items.Rows = append(items.Rows, []render.Cell{{Text: render.T("and {0} more", left), Span: 2}})
	}
	d, next := render.Document{items}, p.lookaheadInWords(e.Lookahead)
	if a := e.approach; a != nil {
		d = append(d, render.P(render.T("A shortest input that reaches it is {0}, with {1} next. The stack then holds {2}.", p.view.Form(a.Input), next, p.view.Form(a.Stack))))
	} else {
		d = append(d, render.P(render.T("No short input was found that reaches this state with {0} next.", next)))
	}
	switch a := e.ambiguity; {
	case a != nil:
		tree := func(k int) render.Figure { return p.view.Tree(a.Trees[k], p.inWords(a.Actions[k]), nil) }
		return append(d, render.P(render.T("This is a real ambiguity: {0} has a tree for each of two actions.", p.view.Form(a.Word))), render.Figures{tree(0), tree(1)})
	case class.provesUnambiguous():
		return append(d, render.P(render.T("This is no ambiguity: the lookaheads of {0} remove the conflict.", kindNames[class.kind])))
	}
	return append(d, render.P(render.T("No word was found whose two trees part here. There may be none, and then the parser only needs to look further ahead.")))
}

func (p lrPage) conflictsJSON(conflicts []lr.Conflict, explained []explanation) []view.Object {
	list := make([]view.Object, len(conflicts))
	for k, c := range conflicts {
		list[k].Add("kind", map[lr.Op]string{lr.Shift: "shift/reduce", lr.Reduce: "reduce/reduce", lr.Accept: "accept/reduce"}[c.Actions[0].Op])
		list[k].Add("state", c.State)
		list[k].Add("lookahead", p.lookaheadName(c.Lookahead))
		list[k].Add("actions", actionsJSON(c.Actions))
	}
	for k, e := range explained {
		if e.approach != nil {
			list[k].Add("input", p.view.Names(e.approach.Input))
		}
		if a := e.ambiguity; a != nil {
			list[k].Add("word", p.view.Names(a.Word))
			list[k].Add("trees", []any{p.view.TreeJSON(a.Trees[0]), p.view.TreeJSON(a.Trees[1])})
		}
	}
	return list
}
