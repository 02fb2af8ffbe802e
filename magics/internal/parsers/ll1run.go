package parsers

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/ll"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func (p llPage) parse() error {
	in, err := p.word()
	if err != nil || p.RejectForeign(in, p.g.Terminals()) {
		return err
	}
	run, guided, err := p.run(in.Symbols)
	if err != nil {
		return p.refuseWord(err)
	}
	p.Set("accepted", run.Tree != nil)
	p.Set("left_parse", view.RuleNumbers(run.LeftParse()))
	switch last := run.Steps[len(run.Steps)-1]; {
	case guided:
		p.Verdict(true, render.T("{0} is in the language, but the LL(1) table alone cannot parse it.", in.Text))
	case last.Op == ll.Accept:
		p.Verdict(true, render.T("The parser accepts {0}.", in.Text))
	case last.Op == ll.Error:
		p.sayError(in, last.Position, run.Expected)
	default:
		p.Verdict(false, render.T("The parser stops on {0}: it would expand the left-recursive {1} for ever.", in.Text, p.view.Symbol(last.Stack.Top(1)[0])))
	}
	p.warnOfConflicts(run, guided)
	if run.Tree != nil {
		p.Say(render.Normal, render.T("The left parse is {0}.", p.sequence(run.LeftParse())))
	}
	p.Working(render.T("The steps, with the top of the stack on the left"), func() render.Document { return render.Document{p.trace(run, in.Symbols)} })
	p.showTree(run.Tree)
	p.fold(render.T("The table"), false, func() render.Document { return append(p.grid(), p.selectSets()...) })
	return nil
}

// run takes the first rule at each conflict. If that misses a word of the language, it follows the word's tree.
func (p llPage) run(word []grammar.Symbol) (run *ll.Run, guided bool, err error) {
	run, err = p.table.Run(p.Ctx, word, nil)
	if err != nil || run.Tree != nil || !slices.ContainsFunc(run.Steps, func(s ll.Step) bool { return s.Contested }) {
		return run, false, err
	}
	trees, err := p.Parser(p.g).SmallestTrees(p.Ctx, word, 1)
	if len(trees) == 0 {
		return run, false, err
	}
	run, err = p.table.Run(p.Ctx, word, trees[0])
	return run, true, err
}

func (p llPage) warnOfConflicts(run *ll.Run, guided bool) {
	var steps []render.Text
	for i, step := range run.Steps {
		if step.Contested {
			steps = append(steps, render.Cat(i+1))
		}
	}
	switch {
	case guided:
		p.Warn(render.T("The grammar is not LL(1). Where a cell holds several rules, the one from the word's tree was taken: in {0|step|steps} {1}.", len(steps), view.Some(steps)))
	case steps != nil:
		p.Warn(render.T("The grammar is not LL(1). Where a cell holds several rules, the first was taken: in {0|step|steps} {1}.", len(steps), view.Some(steps)))
		if run.Tree == nil {
			p.Say(render.Normal, render.T("No other choice would help: the word is not in the language."))
		}
	case !p.table.Deterministic():
		p.Note(render.T("The table has conflicts, but this run met none of them."))
	}
}

func (p llPage) trace(run *ll.Run, word []grammar.Symbol) render.Table {
	head := []render.Text{render.T("Stack"), render.T("Input"), render.T("Action")}
	return view.Trace(head, len(run.Steps), func(i int) []render.Cell {
		step := run.Steps[i]
		return append(render.Row(p.marked(step.Stack.Top(view.MaxTraceSymbols+1)), p.marked(word[step.Position:])), p.action(step))
	})
}

func (p llPage) action(step ll.Step) render.Cell {
	switch step.Op {
	case ll.Expand:
		text := render.T("expand by {0}", p.view.NumberedRule(step.Rule))
		if step.Contested {
			return render.Cell{Text: render.T("{0} (a conflict)", text), Tone: render.Warning}
		}
		return render.Cell{Text: text}
	case ll.Match:
		return render.Cell{Text: render.T("match {0}", p.view.Form(step.Stack.Top(1)))}
	case ll.Accept:
		return render.Cell{Text: render.T("accept"), Tone: render.Good}
	case ll.Loop:
		return render.Cell{Text: render.T("stop: left recursion"), Tone: render.Bad}
	}
	return render.Cell{Text: render.T("error"), Tone: render.Bad}
}
