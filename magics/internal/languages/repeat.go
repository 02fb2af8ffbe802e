package languages

import (
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/core/pump"
	"gramatika/core/words"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// triedTrees is the number of a word's smallest trees in which a repeat is looked for.
const triedTrees = 50

func (p *pumping) needsConstant() error {
	return p.Fail(render.T("{0} has no tree or run to take this split from. Add `--n N`, the constant of the lemma, to go through all the splits.", p.subject.Text()))
}

// fromTree splits the word at a nonterminal that repeats.
func (p *pumping) fromTree() error {
	if g := p.subject.language.Grammar(); g != nil {
		if _, ok := g.ContextFree(); !ok {
			return p.needsConstant()
		}
	} else if _, ok := p.subject.Value.(*Language); ok {
		return p.needsConstant()
	}
	g, err := p.GrammarOf(p.subject.Named)
	if err != nil {
		return err
	}
	word, _ := g.Word(p.word)
	var trees []*grammar.Tree
	for _, most := range []int{1, triedTrees} {
		if trees, err = p.Parser(g).SmallestTrees(p.Ctx, word, most); err != nil {
			return err
		}
		for _, tree := range trees {
			if repeat, ok := pump.InTree(tree, p.lemma.Marked); ok {
				p.showRepeat(g, tree, repeat)
				return nil
			}
		}
	}
	if len(trees) < triedTrees {
		p.noSplit(render.T("No tree of {0} repeats a nonterminal in a way that can be pumped.", p.set(p.word)))
	} else {
		p.noSplit(render.T("None of the {1} smallest trees of {0} repeats a nonterminal in a way that can be pumped.", p.set(p.word), triedTrees))
	}
	p.suggestWord(g)
	return p.Ctx.Err()
}

func (p *pumping) noSplit(reason render.Text) {
	p.Verdict(false, reason)
	p.Notes = append(p.Notes, render.P(reason))
	p.showMarks()
	if _, finite := p.subject.language.Bound(); finite {
		p.Say(render.Normal, render.T("The language is finite, so none of its words can be pumped."))
	} else if p.lemma.Marked != nil {
		p.Say(render.Normal, render.T("The lemma promises a split only if enough positions are marked."))
	} else {
		p.Say(render.Normal, render.T("The lemma promises a split only for words that are long enough."))
	}
}

// suggestWord names an early word whose smallest tree has a repeat.
func (p *pumping) suggestWord(g *grammar.Grammar) {
	const mostWords, longest = 300, 60
	if p.lemma.Marked != nil || p.Unseen() {
		return
	}
	tried := 0
	for word, err := range words.All(p.Ctx, g, longest) {
		if tried++; err != nil || tried > mostWords {
			return
		}
		if trees, _ := p.Parser(g).SmallestTrees(p.Ctx, word, 1); len(trees) > 0 {
			if _, ok := pump.InTree(trees[0], nil); ok {
				p.Say(render.Normal, render.T("Try {0}.", view.Word(g.Names(word), p.Settings)))
				return
			}
		}
	}
}

func (p *pumping) showRepeat(g *grammar.Grammar, tree *grammar.Tree, r pump.Repeat) {
	v := p.View(g)
	p.Set("nonterminal", v.Name(r.Symbol))
	if p.showSplit(r.Split); p.Brief() {
		return
	}
	word, _ := g.Word(p.word)
	around := func(from, hole, rest, to int) render.Text {
		return v.Form(slices.Concat(word[from:hole], []grammar.Symbol{r.Symbol}, word[rest:to]))
	}
	a, s := v.Symbol(r.Symbol), r.Split
	p.Say(render.Normal, render.T("{0} repeats on a path of the tree. The middle derivation can be left out or repeated, so the word stays in the language for every i.", a))
	p.Add(render.Rules{Rows: []render.RuleRow{
		{Left: v.Symbol(g.Start()), Sign: "⇒*", Right: around(0, s[0], s[3], len(word)), Comment: render.Cat("u", a, "y")},
		{Left: a, Sign: "⇒*", Right: around(s[0], s[1], s[2], s[3]), Comment: render.Cat("v", a, "x")},
		{Left: a, Sign: "⇒*", Right: v.Form(word[s[1]:s[2]]), Comment: render.Cat("w")},
	}})
	index := -1
	figure := v.Tree(tree, render.T("The upper {0} gives vwx, and the lower {0} gives w.", a), func(*grammar.Tree) render.Tone {
		switch index++; {
		case r.Inner[0] <= index && index < r.Inner[1]:
			return render.Good
		case r.Outer[0] <= index && index < r.Outer[1]:
			return render.Warning
		}
		return render.Normal
	})
	p.Add(render.Figures{figure})
}

// showSplit gives the parts, and the words for i = 0, 1 and 2.
func (p *pumping) showSplit(s pump.Split) {
	p.give(s)
	p.Say(render.Result, render.Cat(p.set(p.word), " = ", view.Nonterminal(p.joinedNames()), ":  ", p.equations(s)))
	p.showMarks()
	table := render.Table{Head: [][]render.Cell{render.Row(view.Nonterminal("i"), p.scheme())}}
	var pumped [][]string
	for i := range 3 {
		pumped = append(pumped, append([]string{}, s.Pumped(p.word, i)...))
		table.Rows = append(table.Rows, render.Row(render.Cat(i), p.setPumped(s, i)))
	}
	p.Set("pumped", pumped)
	p.Add(table)
}

func (p *pumping) joinedNames() string {
	if p.lemma.Regular {
		return "xyz"
	}
	return "uvwxy"
}

// setPumped sets a pumped word part by part, and marks the copies.
func (p *pumping) setPumped(s pump.Split, i int) render.Text {
	var texts []render.Text
	for k, part := range s.Parts(p.word) {
		switch {
		case len(part) == 0:
		case k%2 == 0:
			texts = append(texts, p.set(part))
		default:
			texts = append(texts, slices.Repeat([]render.Text{p.set(part).With(render.Marked)}, i)...)
		}
	}
	if texts == nil {
		return p.set(nil)
	}
	return render.Join(" ", texts)
}

// fromRun splits the word at a state that repeats.
func (p *pumping) fromRun() error {
	a := p.subject.language.Automaton(p.Ctx)
	if a == nil {
		return p.needsConstant()
	}
	// The user has seen the states of an automaton, and the nonterminals of a grammar, but no others.
	_, isGrammar := p.subject.Value.(*command.Grammar)
	isOwn := isGrammar || p.subject.Kind() == "automaton"
	if !isOwn {
		m, err := automaton.Minimize(p.Ctx, a)
		if err != nil {
			return err
		}
		a = m.Minimal.Trim().Numbered("q")
	}
	loop, err := pump.InRun(p.Ctx, a, p.word, p.lemma.Marked)
	switch {
	case err != nil:
		return err
	case loop == nil:
		p.noSplit(render.T("The run on {0} repeats no state in a way that can be pumped.", p.set(p.word)))
	default:
		p.showLoop(a, loop)
	}
	if !isOwn {
		p.Note(render.T("The states are those of the minimal automaton for {0}.", p.subject.Text()))
		p.Working(render.T("The automaton"), func() render.Document { return render.Document{view.OfAutomaton(a, p.Settings).Table()} })
	}
	return nil
}

func (p *pumping) showLoop(a *automaton.Automaton, loop *pump.Loop) {
	state := a.States()[loop.Run[loop.From].State]
	p.Set("state", state)
	if p.showSplit(loop.Split); p.Brief() {
		return
	}
	p.Say(render.Normal, render.T("The run is in {0} before y and after it. That loop can be left out or repeated, so the word stays in the language for every i.", view.State(state)))
	if len(loop.Run) <= maxShownSteps {
		p.Say(render.Normal, setRun(p.Call, a, p.word, loop.Run, loop.From, loop.To))
	}
}
