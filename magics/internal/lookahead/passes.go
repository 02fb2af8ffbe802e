package lookahead

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/limit"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

const (
	// maxRecorded is the most sets that the passes may hold in JSON. On a page they hold fewer.
	maxRecorded = 50_000
	// maxColumns is the most nonterminals that get a column each.
	maxColumns = 12
)

// A working is how the passes of one family are found and explained.
type working struct {
	compute func(most int) (*sets.Working, error)
	intro   func() render.Document
	start   render.Text
	// explain gives the rule as its row shows it, and the reason.
	explain func(sets.Update) (rule, reason render.Text)
}

func (s solution) passes(f family, w working) error {
	if s.Flag("--brief") {
		return nil
	}
	most := maxRecorded / (1 + len(s.g.Terminals())/256)
	if !s.WantsJSON() {
		most = min(most, 2*render.MaxRows)
	}
	found, err := w.compute(most)
	if limit.Reached(err) {
		s.Note(render.T("The passes are too long to give. The sets are complete."))
		return nil
	} else if err != nil {
		return err
	}
	if s.WantsJSON() {
		passes := make([]view.Object, len(found.Passes))
		for k, pass := range found.Passes {
			passes[k] = s.json(pass.Sets)
		}
		s.Set("passes", passes)
	}
	s.Working(render.T("The working, in {0} {0|pass|passes}", len(found.Passes)), func() render.Document {
		end := render.T("Pass {0} changes nothing, so the sets are complete.", len(found.Passes))
		return append(w.intro(), s.passTable(f, w, found), render.P(end))
	})
	return nil
}

func (s solution) passTable(f family, w working, found *sets.Working) render.Table {
	wide := len(found.Initial) <= maxColumns
	head := render.Row(render.T("Rule"), render.T("Set"))
	if wide {
		head = head[:1]
		for a := range found.Initial {
			head = append(head, render.Cell{Text: f.name(s.v.Symbol(grammar.Symbol(a)))})
		}
	}
	head = append(head, render.Cell{Text: render.T("Reason")})
	// summary is the row with every set.
	summary := func(title render.Text, values []sets.Set, reason render.Text) []render.Cell {
		texts := view.Each(values, f.set)
		if !wide {
			for a := range texts {
				texts[a] = render.Cat(f.name(s.v.Symbol(grammar.Symbol(a))), " = ", texts[a])
			}
			texts = []render.Text{render.Join("\n", texts)}
		}
		row := render.Row(slices.Concat([]render.Text{title.With(render.Bold | render.Unbroken)}, texts, []render.Text{reason})...)
		for i := range row {
			row[i].Tone = render.Note
		}
		return row
	}
	rows := [][]render.Cell{summary(render.T("At the start"), found.Initial, w.start)}
	for k, pass := range found.Passes {
		for _, u := range pass.Updates {
			row, set := make([]render.Cell, len(head)), f.set(u.Before).With(render.Muted)
			if !u.Added.Empty() {
				// Plain text has no colour, so there even ∅ stands before what is new.
				known, fresh := f.set(u.Before), f.set(u.Added)
				set = render.Either(view.Grown(known, fresh, u.Before.Empty()), view.Grown(known, fresh, false))
			}
			if row[0].Text, row[len(row)-1].Text = w.explain(u); wide {
				row[1+u.Target.Index()].Text = set
			} else {
				row[1].Text = render.Cat(f.name(s.v.Symbol(u.Target)), " = ", set)
			}
			rows = append(rows, row)
		}
		verdict := render.T("A set has grown, so another pass is needed.")
		if k == len(found.Passes)-1 {
			verdict = render.T("Nothing is new.")
		}
		rows = append(rows, summary(render.T("After pass {0}", k+1), pass.Sets, verdict))
	}
	return render.Table{Head: [][]render.Cell{head}, Rows: rows}
}

func (s solution) firstWorking() working {
	return working{
		compute: func(most int) (*sets.Working, error) { return sets.FirstPasses(s.Ctx, s.g, most) },
		intro: func() render.Document {
			nullable := render.Cat(s.v.Nullable(), " = ", s.v.Symbols(sets.Nullable(s.g).Members()))
			return render.Document{render.P(render.T("The nullable nonterminals are {0}. Each rule adds FIRST of its right side to FIRST of its left side; new symbols are marked.", nullable))}
		},
		start: render.T("The terminals that begin a rule, and {0} for the nullable.", s.Settings.Epsilon),
		explain: func(u sets.Update) (rule, reason render.Text) {
			return s.v.NumberedRule(u.Rule), s.whyFirst(s.g.Rules()[u.Rule].RHS)
		},
	}
}

// whyFirst says where FIRST of a form comes from.
func (s solution) whyFirst(form []grammar.Symbol) render.Text {
	prefix := s.first.Prefix(form)
	list := func(symbols []grammar.Symbol) render.Text { return view.Some(view.Each(symbols, s.v.Symbol)) }
	firsts := view.Some(view.Each(prefix, func(x grammar.Symbol) render.Text { return view.FirstOf(s.v.Symbol(x)) }))
	switch n := len(prefix); {
	case n == 0:
		return render.T("It is the empty word.")
	case s.first.Of(form).Has(sets.Mark(s.g)):
		return render.T("Every symbol is nullable, so take {0}, with {1}.", firsts, s.Settings.Epsilon)
	case n > 1:
		return render.T("{0} can vanish, so take {1}, without {2}.", s.v.Form(prefix[:n-1]), firsts, s.Settings.Epsilon)
	case prefix[0].IsTerminal():
		return render.T("It begins with the terminal {0}.", list(prefix))
	}
	return render.T("{0} is not nullable, so take {1}.", list(prefix), firsts)
}

func (s solution) followWorking() working {
	return working{
		compute: func(most int) (*sets.Working, error) { return s.first.FollowPasses(s.Ctx, most) },
		intro: func() render.Document {
			how := render.T("Each row looks at one nonterminal on a right side (underlined) and at the rest after it. It uses these sets:")
			return render.Document{render.P(how), s.equations(s.firsts(), s.first.Sets, render.Normal)}
		},
		start:   render.T("The end of input follows the start symbol."),
		explain: s.explainFollow,
	}
}

func (s solution) explainFollow(u sets.Update) (rule, reason render.Text) {
	r := s.g.Rules()[u.Rule]
	right := s.v.Styled(r.RHS, func(i int) render.Style {
		switch {
		case i == u.Position:
			return render.Underline | render.Bold
		case i > u.Position:
			return render.Marked
		}
		return 0
	})
	rule = render.Cat(render.Styled(render.Muted, "("+s.v.Number(u.Rule)+")\u00a0"), view.Arrow(s.v.Symbol(r.LHS), right, len(r.RHS)))
	rest, after := r.RHS[u.Position+1:], view.FollowOf(s.v.Symbol(r.LHS))
	set := s.first.Of(rest)
	first := render.Cat(view.FirstOf(s.v.Form(rest)), " = ", s.v.First(set))
	switch {
	case len(rest) == 0:
		return rule, render.T("It is last, so take {0}.", after)
	case set.Has(sets.Mark(s.g)):
		return rule, render.T("The rest is nullable, so take {0} without {1}, and {2}.", first, s.Settings.Epsilon, after)
	}
	return rule, render.T("Take {0}.", first)
}
