package parsers

import (
	"gramatika/core/grammar"
	"gramatika/core/lr"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func (p lrPage) parse() error {
	in, err := p.word()
	p.Set("reductions", []view.RuleJSON{})
	if err != nil || p.RejectForeign(in, p.g.Terminals()) {
		return err
	}
	p.Progress(render.T("Parsing the word."))
	run, err := p.parser.Run(p.Ctx, in.Symbols)
	if err != nil {
		return p.refuseWord(err)
	}
	p.sayOutcome(run, in)
	if err := p.warnOfDefaults(run, in); err != nil {
		return p.refuseWord(err)
	}
	reductions := run.Reductions()
	if run.Tree != nil {
		p.Say(render.Normal, render.T("The right parse is {0}.", p.sequence(reductions)))
	}
	if p.WantsJSON() {
		rules := make([]view.RuleJSON, len(reductions))
		for k, i := range reductions {
			rules[k] = p.view.RuleJSON(i)
		}
		p.Set("reductions", rules)
	}
	if p.Flag("--heap") {
		p.showHeap(run, in.Symbols)
	} else {
		p.Working(render.T("The steps of the {0} parser", p.kind()), func() render.Document { return render.Document{p.trace(run, in.Symbols)} })
	}
	p.showTree(run.Tree)
	if p.Flag("--instructions") {
		p.showTable()
	} else {
		p.fold(render.T("The table"), false, p.grid)
	}
	return nil
}

func (p lrPage) sayOutcome(run *lr.Run, in command.Input) {
	p.Set("accepted", run.Tree != nil)
	switch {
	case run.Tree != nil:
		p.Verdict(true, render.T("The parser accepts {0}.", in.Text))
	case run.Loops:
		p.Set("loops", true)
		p.Verdict(false, render.T("The parser stops on {0}: after step {1} it would repeat its reductions for ever.", in.Text, len(run.Steps)))
	default:
		p.sayError(in, run.Steps[len(run.Steps)-1].Position, run.Expected)
	}
}

// warnOfDefaults tells where a conflict was settled, and whether that lost a word of the language.
func (p lrPage) warnOfDefaults(run *lr.Run, in command.Input) error {
	steps := []int{}
	for i, step := range run.Steps {
		if step.ByDefault {
			steps = append(steps, i+1)
		}
	}
	p.Set("default_steps", steps)
	p.Set("in_language", run.Tree != nil)
	if len(steps) == 0 {
		if !p.parser.Deterministic() {
			p.Note(render.T("The table has conflicts, but this run met none of them."))
		}
		return nil
	}
	p.Warn(render.T("The grammar is not {0}. At a conflict the default was used, which is to shift, or else to reduce by the first rule: in {1|step|steps} {2}.",
		p.kind(), len(steps), view.Some(view.Each(steps, func(i int) render.Text { return render.Cat(i) }))))
	if run.Tree != nil {
		return nil
	}
	member, err := p.Parser(p.g).Accepts(p.Ctx, in.Symbols)
	if p.Set("in_language", member); member {
		p.Warn(render.T("The word is in the language all the same: a default was the wrong choice. `%tree` shows its tree."))
	} else {
		p.Say(render.Normal, render.T("No other choice would help: the word is not in the language."))
	}
	return err
}

func (p lrPage) trace(run *lr.Run, word []grammar.Symbol) render.Table {
	head := []render.Text{render.T("Input"), render.T("Stack"), render.T("States"), render.T("Action")}
	return view.Trace(head, len(run.Steps), func(i int) []render.Cell {
		step := run.Steps[i]
		var symbols []grammar.Symbol
		states := []render.Text{render.Cat(0)}
		for _, s := range step.Stack.Top(view.MaxTraceSymbols + 1) {
			symbols, states = append(symbols, s.Tree.Symbol), append(states, render.Cat(s.State))
		}
		return append(render.Row(
			p.tape(word, step.Position),
			view.Ending(symbols, p.view.Form).With(render.Unbroken),
			view.Ending(states, spaced).With(render.Unbroken),
		), p.action(step))
	})
}

func spaced(texts []render.Text) render.Text { return render.Join(" ", texts) }

// tape sets the input with the reading head before the next symbol.
func (p lrPage) tape(word []grammar.Symbol, position int) render.Text {
	parts := []render.Text{render.Styled(render.Bold, "▸")}
	if position > 0 {
		parts = []render.Text{view.Ending(word[:position], p.view.Form).With(render.Muted), parts[0]}
	}
	if position < len(word) || p.Settings.End != "ε" {
		parts = append(parts, p.marked(word[position:]))
	}
	return render.Join(p.view.Gap(), parts).With(render.Unbroken)
}

func (p lrPage) action(step lr.Step) render.Cell {
	text := p.inWords(step.Action)
	if step.Action.Op == lr.Shift {
		text = render.T("shift")
	}
	if step.ByDefault {
		return render.Cell{Text: render.T("{0} (by default)", text), Tone: render.Warning}
	}
	return render.Cell{Text: text, Tone: map[lr.Op]render.Tone{lr.Accept: render.Good, lr.Error: render.Bad}[step.Action.Op]}
}
