package languages

import (
	"errors"
	"slices"

	"gramatika/core/pump"
	"gramatika/internal/limit"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// allSplits goes through every split that the lemma admits.
func (p *pumping) allSplits() error {
	if err := p.checkLength(); err != nil {
		return err
	}
	p.lemma.Progress = func(done, all int) { p.Progress(render.T("{0} of {1} splits are settled.", done, all)) }
	cases, err := pump.Cases(p.Ctx, p.subject.language, p.word, p.lemma)
	wayOut := render.T("Try a smaller `--n` and a shorter word.")
	if over, ok := errors.AsType[*limit.Error](err); ok && over.What == limit.Splits {
		return p.Fail(render.Cat(render.T("There are more than {0} splits, which is the limit.", over.Max), " ", wayOut))
	} else if err != nil {
		return p.Refuse(err, wayOut)
	}
	splits := 0
	for _, c := range cases {
		splits += c.Splits
	}
	survivor := slices.IndexFunc(cases, func(c pump.Case) bool { return c.Survives })
	p.Set("n", p.lemma.N)
	p.Set("splits", splits)
	p.Set("pumps", survivor >= 0)
	p.Set("cases", p.casesJSON(cases))
	if survivor < 0 {
		p.Say(render.Result, render.T("{0} cannot be pumped with n = {1}: each of its {2} {2|split|splits} leaves the language for some i.", p.set(p.word), p.lemma.N, splits))
	} else {
		c := cases[survivor]
		p.give(c.Example)
		p.Say(render.Result, render.T("{0} has a split that stays in the language for every i from 0 to {1}: {2}.", p.set(p.word), c.I, p.equations(c.Example)))
	}
	if !p.Brief() {
		p.showMarks()
		p.Say(render.Normal, p.admissible())
		p.Add(p.caseTable(cases))
	}
	p.Note(p.moral(survivor >= 0))
	return nil
}

// checkLength refuses a word about which the lemma promises nothing.
func (p *pumping) checkLength() error {
	if p.lemma.Marked == nil && len(p.word) < p.lemma.N {
		return p.FailOption("--n", render.T("The lemma needs a word of at least n symbols, and this one has {0}. Take a longer word or a smaller n.", len(p.word)))
	}
	marks := len(slices.DeleteFunc(slices.Clone(p.lemma.Marked), func(marked bool) bool { return !marked }))
	if p.lemma.Marked != nil && marks < p.lemma.N {
		return p.FailOption("--n", render.T("The lemma needs at least n marked positions, and there {0|is|are} {0}. Mark more, or take a smaller n.", marks))
	}
	return nil
}

func (p *pumping) admissible() render.Text {
	switch marked := p.lemma.Marked != nil; {
	case p.lemma.Regular && marked:
		return render.T("These are all the splits xyz with at most {0} marked positions in xy, and at least one in y.", p.lemma.N)
	case p.lemma.Regular:
		return render.T("These are all the splits xyz with |xy| ≤ {0} and |y| ≥ 1.", p.lemma.N)
	case marked:
		return render.T("These are all the splits uvwxy with at most {0} marked positions in vwx, and at least one in vx.", p.lemma.N)
	}
	return render.T("These are all the splits uvwxy with |vwx| ≤ {0} and |vx| ≥ 1.", p.lemma.N)
}

// moral says what the result does not prove.
func (p *pumping) moral(survives bool) render.Text {
	switch {
	case survives && p.lemma.Regular:
		return render.T("One n is an illustration and not a proof. That a word pumps says nothing about the class of the language: another word may fail, and some languages pump though they are not regular.")
	case survives:
		return render.T("One n is an illustration and not a proof. That a word pumps says nothing about the class of the language: another word may fail, and some languages pump though they are not context-free.")
	case p.lemma.Regular:
		return render.T("One n is an illustration and not a proof. To show that the language is not regular, argue in the same way for every n.")
	}
	return render.T("One n is an illustration and not a proof. To show that the language is not context-free, argue in the same way for every n.")
}

func (p *pumping) casesJSON(cases []pump.Case) []view.Object {
	all := make([]view.Object, len(cases))
	for k, c := range cases {
		all[k].Add("blocks", c.Blocks)
		all[k].Add("splits", c.Splits)
		all[k].Add("parts", c.Example.Parts(p.word))
		if all[k].Add("survives", c.Survives); c.Survives {
			all[k].Add("tried_up_to", c.I)
		} else {
			all[k].Add("i", c.I)
		}
	}
	return all
}

// caseTable has a column for each block of the word, with a dot where the pumped parts of a case lie.
func (p *pumping) caseTable(cases []pump.Case) render.Table {
	var blocks []pump.Block
	if len(cases[0].Blocks) > 0 {
		blocks = pump.Blocks(p.word)
	}
	touches := render.T("vx touches")
	if p.lemma.Regular {
		touches = render.T("y touches")
	}
	top := []render.Cell{{Text: touches, Span: len(blocks)}, {Text: render.T("Splits")}, {Text: render.T("For example"), Span: len(p.names())}, {Text: render.T("Result"), Span: 2}}
	if blocks == nil {
		top = top[1:]
	}
	names := slices.Concat(view.Each(blocks, p.setBlock), []render.Text{{}}, view.Each(p.names(), view.Nonterminal), []render.Text{view.Nonterminal("i"), p.scheme()})
	table := render.Table{Head: [][]render.Cell{top, render.Row(names...)}, Centred: true}
	for _, c := range cases {
		dots := make([]render.Text, len(blocks))
		for _, k := range c.Blocks {
			dots[k] = render.Cat("●")
		}
		cells := render.Row(slices.Concat(dots, []render.Text{render.Cat(c.Splits)}, view.Each(p.parts(c.Example), p.set))...)
		if c.Survives {
			cells = append(cells, render.Cell{Text: render.Cat("0…", c.I)}, render.Cell{Text: render.T("the example survives"), Tone: render.Result})
		} else {
			pumped := render.Cat(p.set(c.Example.Pumped(p.word, c.I)), " ∉ ", p.subject.label())
			cells = append(cells, render.Cell{Text: render.Cat(c.I).With(render.Bold)}, render.Cell{Text: pumped})
		}
		table.Rows = append(table.Rows, cells)
	}
	return table
}
