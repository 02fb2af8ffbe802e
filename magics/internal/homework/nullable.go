package homework

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/render"
)

func nullableTask(c *command.Call) (*task, error) {
	g, err := c.Grammar()
	if err != nil {
		return nil, err
	}
	reader, nullable := answer.NewReader(c.Ctx, g.General(), c.Settings), sets.Nullable(g)
	return &task{
		prompt: render.T("Copy this line, and finish it with a set such as `{A, B}` or `∅`."),
		blank:  func() string { return "NULLABLE = \n" },
		solve: func() (solution, error) {
			return written(c, render.Cat("NULLABLE = ", c.View(g).Symbols(nullable.Members()))), nil
		},
		judge: func(source command.Source) (*report, error) {
			set, mistake := reader.Nullable(source)
			switch {
			case mistake != nil:
				return cannotRead(mistake), nil
			case set == nil:
				return &report{unanswered: true}, nil
			}
			return judgeNullable(c, g, nullable, set), nil
		},
	}, c.NoMoreArgs()
}

// judgeNullable names no nonterminal without --hint, since that would be the answer.
func judgeNullable(c *command.Call, g *grammar.Grammar, nullable *sets.Closure, own bitset.Set) *report {
	r, v := &report{}, c.View(g)
	var missing []sets.Member
	for _, member := range slices.Concat(nullable.Rounds...) {
		if !own.Has(member.Symbol.Index()) {
			missing = append(missing, member)
		}
	}
	surplus := slices.DeleteFunc(nullable.Others(), func(a grammar.Symbol) bool { return !own.Has(a.Index()) })
	if len(missing) > 0 {
		r.fault(render.T("A nonterminal that can derive ε is missing."), render.T("Look again at {0}: can all of it vanish?", v.Rule(missing[0].Rule)))
	}
	if len(surplus) > 0 {
		r.fault(render.T("The set has a nonterminal that cannot derive ε."),
			render.T("Each rule for {0} has a terminal, or a nonterminal that cannot derive ε.", v.Symbol(surplus[0])))
	}
	r.share = float64(own.Len()-len(surplus)) / float64(max(1, own.Len()+len(missing)))
	return r
}
