package parsers

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/lr"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var (
	kindOptions = []string{lr.LR0.String(), lr.SLR1.String(), lr.LALR1.String(), lr.LR1.String()}
	kindNames   = []string{"LR(0)", "SLR(1)", "LALR(1)", "LR(1)"}
)

var lrCommand = &command.Command{
	Name: "lr", Area: command.Parsers, Args: "[W]", Traits: command.Uses | command.Word,
	Options: []command.Option{
		{Name: "--kind", Choices: kindOptions, Help: render.T("The kind of parser. The default is the weakest without a conflict, or LALR(1) if all have one.")},
		{Name: "--instructions", Help: render.T("Give the table in words.")},
		{Name: "--heap", Help: render.T("With a word, show the tree growing as linked cells.")},
		{Name: "--state", Value: "N", Help: render.T("Show one state alone, with its items, actions and conflicts.")},
	},
	Summary: render.T("Build an LR parser, or parse a word with it."),
	Help:    render.T("It shows the tables ACTION and GOTO, the item sets and the automaton. A conflict comes with its items, a shortest input that reaches it, and two trees if an ambiguity is found behind it. With a word it shows each shift and reduction, then the tree. At a conflict the parser shifts, or else reduces by the first rule. The parser accepts only at the end of input, and useless rules are left out."),
	Example: "E -> E+T | T\nT -> (E) | a\n%lr\n%lr a+(a) --heap",
	Run:     runLR,
}

type lrPage struct {
	page
	parser *lr.Parser
	// start is the added start symbol.
	start render.Text
}

// A class is the weakest kind without a conflict. If it is not sure, only the kinds before it are ruled out.
type class struct {
	kind lr.Kind
	sure bool
}

func runLR(c *command.Call) error {
	base, err := newPage(c)
	if err != nil {
		return err
	}
	switch {
	case c.Flag("--heap") && !c.HasWord():
		return c.FailOption("--heap", render.T("{0} needs a word. Write it after the command; the empty word is `ε`.", view.Code("--heap")))
	case c.Flag("--state") && c.HasWord():
		return c.FailOption("--state", render.T("`--state` shows the table, not a run. Leave it out, or leave out the word."))
	}
	p := lrPage{page: base}
	if p.parser, err = p.build(); err != nil {
		return c.Refuse(err, render.T("Try a smaller grammar, or `--kind lalr1`, which needs fewer states than LR(1)."))
	}
	names := grammar.Extend(p.g.Vocabulary)
	p.start = view.Nonterminal(names.Name(names.Fresh(p.g.Name(p.g.Start()))))
	c.Set("kind", p.parser.Kind.String())
	c.Set("deterministic", p.parser.Deterministic())
	c.Set("state_count", len(p.parser.States))
	switch {
	case c.HasWord():
		return p.parse()
	case c.Flag("--state"):
		return p.showState()
	}
	return p.showParser()
}

func (p page) class() (class, error) {
	return command.Derived(p.Call, p.g, func() (class, error) {
		kind, err := lr.Classify(p.Ctx, p.g)
		if limit.Reached(err) {
			return class{kind, false}, nil
		}
		return class{kind, true}, err
	})
}

func (p page) build() (*lr.Parser, error) {
	p.Progress(render.T("Building the item sets."))
	kind := lr.Kind(slices.Index(kindOptions, p.Option("--kind", "")))
	if kind < 0 {
		class, err := p.class()
		if err != nil {
			return nil, err
		}
		if kind = class.kind; kind == lr.None || kind == lr.LR1 && !class.sure {
			kind = lr.LALR1
		}
	}
	type key struct {
		g    *grammar.Grammar
		kind lr.Kind
	}
	return command.Derived(p.Call, key{p.g, kind}, func() (*lr.Parser, error) { return lr.Build(p.Ctx, p.g, kind) })
}

func (p lrPage) kind() string { return kindNames[p.parser.Kind] }

func (p lrPage) showParser() error {
	var conflicts []lr.Conflict
	total := 0
	for q := range p.parser.States {
		total += p.parser.Contested(q).Len()
	}
	for c := range p.parser.Conflicts {
		if conflicts = append(conflicts, c); len(conflicts) == maxListed {
			break
		}
	}
	if err := p.sayClass(total); err != nil {
		return err
	}
	if p.Option("--format", "") == "dot" {
		p.Add(p.automaton()...)
		return nil
	}
	p.noteConventions()
	if p.WantsJSON() && !p.Flag("--brief") {
		p.describeTable()
	}
	if !p.Unseen() {
		p.showTable()
	}
	if err := p.showConflicts(conflicts, total); err != nil {
		return err
	}
	p.Working(render.T("The augmented grammar"), p.augmented)
	p.Working(render.T("The item sets"), p.itemSets)
	p.showAutomaton()
	return nil
}

func (p lrPage) sayClass(conflicts int) error {
	states := len(p.parser.States)
	if conflicts == 0 {
		p.Verdict(true, render.T("The grammar is {0}: its table has {1} {1|state|states} and no conflict.", p.kind(), states))
		if kind := p.parser.Kind; !p.Flag("--kind") && kind > lr.LR0 {
			p.Say(render.Normal, render.T("It is not {0}. {1} shows why.", kindNames[kind-1], view.Code("%lr --kind "+kindOptions[kind-1])))
		}
		return nil
	}
	p.Verdict(false, render.T("The grammar is not {0}: its table has {1} {1|state|states} and {2} {2|conflict|conflicts}.", p.kind(), states, conflicts))
	if p.parser.Kind == lr.LR1 || p.Unseen() {
		return nil
	}
	switch class, err := p.class(); {
	case err != nil:
		return err
	case !class.sure:
		p.Note(render.T("Whether it is {0} is not known: that parser would be too large.", kindNames[class.kind]))
	case class.kind == lr.None:
		p.Say(render.Normal, render.T("It is not LR(1) either, so every kind of table has a conflict."))
	default:
		p.Say(render.Normal, render.T("It is {0}. {1} shows that table.", kindNames[class.kind], view.Code("%lr --kind "+class.kind.String())))
	}
	return nil
}

// noteConventions tells of what another course, or a student by hand, would do differently.
func (p lrPage) noteConventions() {
	switch useless := p.parser.Useless; {
	case len(useless) == len(p.g.Rules()):
		p.Note(render.T("The language is empty, so no rule has items."))
	case useless != nil:
		p.Note(render.T("Useless rules have no items: {0}.", view.Some(view.Each(useless, p.view.NumberedRule))))
	}
	if q, _ := p.parser.Goto(0, p.g.Start()); p.parser.Kind == lr.LR0 && p.parser.Deterministic() && len(p.parser.States[q].Edges) > 0 {
		p.Note(render.T("State {0} accepts at the end of input and shifts otherwise. A course that has no end marker counts this as a conflict of LR(0).", q))
	}
}

func (p lrPage) showState() error {
	q, err := p.Int("--state", 0, 0, len(p.parser.States)-1)
	if err != nil {
		return err
	}
	p.Set("state", p.stateJSON(q))
	p.Say(render.Result, render.T("State {0} of the {1} parser", q, p.kind()))
	p.Add(render.P(p.itemLines(p.parser.Items(q))), render.List{Items: p.instructions(q)})
	var conflicts []lr.Conflict
	for t := range p.parser.Contested(q).All {
		conflicts = append(conflicts, lr.Conflict{State: q, Lookahead: t, Actions: p.parser.Actions(q, t)})
	}
	return p.showConflicts(conflicts, len(conflicts))
}
