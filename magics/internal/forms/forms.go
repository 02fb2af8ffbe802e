// Package forms holds the commands that bring a grammar into another form, and %cyk, which needs one.
package forms

import (
	"context"
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/core/sets"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the package's commands.
var Commands = []*command.Command{removeUseless, removeEpsilon, removeUnit, simplify, cnf, gnf, removeLeftRecursion, leftFactor, cykCommand}

var (
	methodOption     = command.Option{Name: "--method", Choices: settings.Methods, Help: render.T("The course's method, if it is not that of `%set cnf=…`.")}
	leftCornerOption = command.Option{Name: "--left-corner", Help: render.T("Use left corners, which keeps the grammar small where substitution blows it up.")}
)

const traits = command.Uses | command.Yields

var removeUseless = &command.Command{
	Name: "remove-useless", Area: command.NormalForms, Traits: traits, Options: []command.Option{methodOption},
	Summary: render.T("Remove the non-generating symbols, and then the unreachable ones."),
	Example: "S -> AB | a\nA -> b\nB -> Bb\n%remove-useless",
	Run:     transformation{run: normal.RemoveUseless, title: render.T("The grammar without useless symbols")}.do,
}

var removeEpsilon = &command.Command{
	Name: "remove-epsilon", Area: command.NormalForms, Traits: traits, Options: []command.Option{methodOption},
	Summary: render.T("Remove the ε-rules."),
	Help:    render.T("If ε is in the language, a new start symbol keeps it there. The method hopcroft drops it."),
	Example: "S -> AB\nA -> aA | ε\nB -> bB | ε\n%remove-epsilon",
	Run:     transformation{run: normal.RemoveEpsilon, title: render.T("The grammar without ε-rules")}.do,
}

var removeUnit = &command.Command{
	Name: "remove-unit", Area: command.NormalForms, Traits: traits, Options: []command.Option{methodOption},
	Summary: render.T("Remove the unit rules, A → B."),
	Example: "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n%remove-unit",
	Run:     transformation{run: normal.RemoveUnit, title: render.T("The grammar without unit rules")}.do,
}

var simplify = &command.Command{
	Name: "simplify", Area: command.NormalForms, Traits: traits, Options: []command.Option{methodOption},
	Summary: render.T("Remove ε-rules, unit rules and useless symbols, in that order."),
	Example: "S -> aSb | A\nA -> cB | B\nB -> c | ε\n%simplify",
	Run:     transformation{run: normal.Simplify, title: render.T("The simplified grammar")}.do,
}

var cnf = &command.Command{
	Name: "cnf", Area: command.NormalForms, Traits: traits, Options: []command.Option{methodOption},
	Summary: render.T("Convert to Chomsky normal form, step by step."),
	Help:    render.T("The methods differ in the order of their steps and in the new names. Only hopcroft drops ε from the language, and only compact copes with many nullable symbols in one rule."),
	Example: "S -> aSb | A\nA -> cA | ε\n%cnf --method brackets",
	Run: transformation{run: normal.CNF, remark: func(c *command.Call, g, result *grammar.Grammar) {
		if result != g && classify.Breach(g.General(), classify.Chomsky) < 0 {
			c.Note(render.T("The grammar was in Chomsky normal form already, and `%cyk` takes it as it stands. The method still has its steps."))
		}
	}}.do,
}

var gnf = &command.Command{
	Name: "gnf", Area: command.NormalForms, Traits: traits, Options: []command.Option{methodOption, leftCornerOption},
	Summary: render.T("Convert to Greibach normal form, step by step."),
	Help:    render.T("It simplifies the grammar, removes left recursion, and substitutes until every rule begins with a terminal."),
	Example: "S -> AB | b\nA -> SA | a\nB -> b\n%gnf",
	Run:     transformation{run: normal.GNF, title: render.T("Greibach normal form"), byCorners: true}.do,
}

var removeLeftRecursion = &command.Command{
	Name: "remove-left-recursion", Area: command.NormalForms, Traits: traits,
	Options: []command.Option{{Name: "--no-epsilon", Help: render.T("Write A → β | βA′ and A′ → α | αA′, with no new ε-rule.")}, methodOption, leftCornerOption},
	Summary: render.T("Remove direct, indirect and hidden left recursion."),
	Help:    render.T("It removes ε-rules or unit rules first only if the recursion would otherwise stay."),
	Example: "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n%remove-left-recursion",
	Run:     transformation{run: normal.RemoveLeftRecursion, title: render.T("The grammar without left recursion"), byCorners: true, keepsEpsilon: true}.do,
}

var leftFactor = &command.Command{
	Name: "left-factor", Area: command.NormalForms, Traits: traits,
	Summary: render.T("Take the common prefixes out of each nonterminal's rules."),
	Example: "S -> iEtS | iEtSeS | a\nE -> b\n%left-factor",
	Run: transformation{run: normal.Factor, title: render.T("The left-factored grammar"), remark: func(c *command.Call, _, result *grammar.Grammar) {
		if sets.Fits(result) != nil {
			return
		}
		if first := sets.NewFirst(result); sets.Clashes(result, first.Select(first.Follow()), 1) != nil {
			c.Note(render.T("No two rules of a nonterminal begin with the same symbol, but the grammar is still not LL(1). `%select` shows why."))
		}
	}}.do,
}

type algorithm func(context.Context, *grammar.Grammar, normal.Options) ([]normal.Step, error)

// A transformation is a command that turns a grammar into another.
type transformation struct {
	run   algorithm
	title render.Text
	// byCorners says that left corners are the way out if the grammar blows up.
	byCorners bool
	// keepsEpsilon says that `%set cnf=hopcroft` alone does not make the command drop ε.
	keepsEpsilon bool
	// remark, if any, may add notes on the result.
	remark func(c *command.Call, g, result *grammar.Grammar)
}

// maxWorked is the most rules, over all steps, whose working is shown.
const maxWorked = 3000

func (t transformation) do(c *command.Call) error {
	g, err := c.Grammar()
	if err != nil {
		return err
	}
	o := normal.Options{
		Method: normal.Method(c.Option("--method", c.Settings.CNF)), NoEpsilon: c.Flag("--no-epsilon"), LeftCorner: c.Flag("--left-corner"),
		Record: !c.Brief() && len(g.Rules()) <= maxWorked,
	}
	if t.keepsEpsilon && o.Method == normal.Hopcroft && !c.Flag("--method") {
		o.Method = normal.Stepwise
	}
	steps, err := t.run(c.Ctx, g, o)
	if t.byCorners && !o.LeftCorner && limit.Reached(err) {
		c.Note(render.T("Substitution would blow this grammar up, so left corners were used."))
		o.LeftCorner = true
		steps, err = t.run(c.Ctx, g, o)
	}
	if err != nil {
		return c.Refuse(err, wayOut(c.Command.Name, o.Method))
	}
	result := steps[len(steps)-1].After
	if !c.Unseen() {
		v, title := c.View(result), t.title
		if c.Command.Name == "cnf" {
			title = render.T("Chomsky normal form, by the method {0}", string(o.Method))
		}
		c.Add(render.Heading{Text: title}, v.Answer(), render.P(v.Declaration(c.Option("--as", "G'")).With(render.Muted)))
	}
	noteLanguage(c, g, steps, o.Method)
	if t.remark != nil {
		t.remark(c, g, result)
	}
	if err := c.Yield(command.NewGrammar(result)); err != nil {
		return err
	}
	showSteps(c, steps, o)
	return nil
}

func wayOut(name string, method normal.Method) render.Text {
	switch {
	case name == "remove-unit":
		return render.T("Long chains of unit rules blow a grammar up. Try `%simplify --method compact`, which keeps only the rules that stay reachable.")
	case method == normal.Compact || name == "left-factor":
		return render.T("Try a smaller input.")
	}
	return render.T("Many nullable symbols in one rule, or long chains of unit rules, blow a grammar up. Try `--method compact`.")
}

// noteLanguage tells if the language is empty, or has lost ε.
func noteLanguage(c *command.Call, g *grammar.Grammar, steps []normal.Step, method normal.Method) {
	start := view.Nonterminal(g.Name(g.Start()))
	if !sets.Generating(g).Has(g.Start()) {
		c.Note(render.T("The language is empty: no derivation from {0} ever ends in a word. So no rule is of any use.", start))
	}
	if method == normal.Hopcroft && slices.ContainsFunc(steps, func(s normal.Step) bool { return s.Kind == normal.Epsilon && s.Nullable.Has(s.Before.Start()) }) {
		c.Note(render.T("{0} is in the language, and the method hopcroft drops it. The result generates all the other words.", c.Settings.Epsilon))
	}
}

func showSteps(c *command.Call, steps []normal.Step, o normal.Options) {
	if c.Flag("--brief") {
		return
	}
	size := 0
	objects := make([]view.Object, len(steps))
	for i, step := range steps {
		if size += len(step.After.Rules()); c.WantsJSON() {
			objects[i].Add("name", step.Kind)
			objects[i].Add("grammar", c.View(step.After).JSON())
		}
	}
	c.Set("steps", objects)
	if c.Brief() {
		return
	}
	if size > maxWorked || !o.Record {
		c.Note(render.T("The steps have {0} rules in all, too many to show. `--json` gives the grammar after each.", size))
		return
	}
	for i, step := range steps {
		s := shownStep{Call: c, Step: step, options: o, before: c.View(step.Before), after: c.View(step.After)}
		title, body := s.explain()
		if len(steps) > 1 {
			title = render.T("Step {0}. {1}", i+1, title)
		}
		c.Working(title, func() render.Document { return body })
	}
}
