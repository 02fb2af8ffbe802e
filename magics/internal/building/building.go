// Package building holds the commands that build a language from others.
package building

import (
	"cmp"
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/combine"
	"gramatika/core/grammar"
	"gramatika/core/regex"
	"gramatika/internal/limit"
	"gramatika/magics/internal/automata"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the package's commands.
var Commands = []*command.Command{union, concat, star, reverse, intersect, complement}

// An operation has a construction for each kind of value.
type operation struct {
	// sign stands between the operands, or after the only one.
	sign   render.Text
	binary bool

	grammars    func(...*grammar.Grammar) combine.Result
	automata    func([]*automaton.Automaton) *automaton.Automaton
	expressions func([]*regex.Expr) *regex.Expr
	// onGrammars and onAutomata say how the constructions work.
	onGrammars, onAutomata render.Text
}

const twoGrammars = "%grammar A\nS -> aSb | ε\n%grammar B\nS -> cS | c\n"

var kindsHelp = render.T("Expressions give an expression, and automata give an automaton. If a grammar is among them, the result is a grammar.")

var union = &command.Command{
	Name: "union", Area: command.Building, Args: "A B …", Traits: command.Yields,
	Summary: render.T("Build the union of languages."), Help: kindsHelp,
	Example: twoGrammars + "%union A B --as U",
	Run: operation{
		sign: render.Cat(" ∪ "), binary: true,
		grammars: combine.Union, automata: func(all []*automaton.Automaton) *automaton.Automaton { return automaton.Union(all[0], all[1:]...) },
		expressions: func(all []*regex.Expr) *regex.Expr { return regex.New(regex.Union, all...) },
		onGrammars:  render.T("A new start symbol chooses one of the old ones."),
		onAutomata:  render.T("A new start state has ε-moves to the old ones."),
	}.run,
}

var concat = &command.Command{
	Name: "concat", Area: command.Building, Args: "A B …", Traits: command.Yields,
	Summary: render.T("Build the concatenation of languages."), Help: kindsHelp,
	Example: twoGrammars + "%concat A B",
	Run: operation{
		sign: render.Cat(" · "), binary: true,
		grammars: combine.Concat, automata: func(all []*automaton.Automaton) *automaton.Automaton { return automaton.Concat(all[0], all[1:]...) },
		expressions: func(all []*regex.Expr) *regex.Expr { return regex.New(regex.Concat, all...) },
		onGrammars:  render.T("A new start symbol derives the old ones in a row."),
		onAutomata:  render.T("The accepting states of each automaton but the last stop accepting, and get ε-moves to the start of the next."),
	}.run,
}

var star = &command.Command{
	Name: "star", Area: command.Building, Args: "[A]", Traits: command.Uses | command.Yields,
	Summary: render.T("Build the iteration of a language."),
	Example: "S -> aSb | ab\n%star",
	Run: operation{
		sign:        render.Cat("*"),
		grammars:    func(one ...*grammar.Grammar) combine.Result { return combine.Star(one[0]) },
		automata:    func(one []*automaton.Automaton) *automaton.Automaton { return automaton.Star(one[0]) },
		expressions: func(one []*regex.Expr) *regex.Expr { return regex.New(regex.Star, one[0]) },
		onGrammars:  render.T("A new start symbol derives the old one any number of times."),
		onAutomata:  render.T("A new start state accepts, and has an ε-move to the old one. The old accepting states have ε-moves back to it."),
	}.run,
}

var reverse = &command.Command{
	Name: "reverse", Area: command.Building, Args: "[A]", Traits: command.Uses | command.Yields,
	Summary: render.T("Build the language of the mirrored words."),
	Example: "S -> aSbb | c\n%reverse",
	Run: operation{
		sign:        render.Styled(render.Sup, "R"),
		grammars:    func(one ...*grammar.Grammar) combine.Result { return combine.Result{Grammar: one[0].Reversed()} },
		automata:    func(one []*automaton.Automaton) *automaton.Automaton { return automaton.Reverse(one[0]) },
		expressions: func(one []*regex.Expr) *regex.Expr { return one[0].Reversed() },
		onGrammars:  render.T("Every right side is written backwards."),
		onAutomata:  render.T("Every move is turned round, and the old start accepts. The start is the old accepting state, or a new one with ε-moves to all of them."),
	}.run,
}

// only returns the value that the argument names, or else the current one.
func only(c *command.Call) (command.Named, error) {
	n, err := c.Value()
	if len(c.Args) > 0 && !c.Flag("-g") {
		n, err = c.Lookup(c.Shift())
	}
	if err != nil {
		return n, err
	}
	return n, cmp.Or(c.NoMoreArgs(), refuseFormulas(c, n))
}

// several returns the values that the arguments name, which may have commas between them.
func several(c *command.Call) ([]command.Named, error) {
	var all []command.Named
	for _, t := range c.Args {
		for name := range strings.FieldsFuncSeq(t.Text, func(r rune) bool { return r == ',' }) {
			n, err := c.Lookup(command.Token{Text: name, At: t.At})
			if err != nil {
				return nil, err
			}
			all = append(all, n)
		}
	}
	if len(all) < 2 {
		return nil, needsTwo(c)
	}
	return all, refuseFormulas(c, all...)
}

// refuseFormulas sends languages in set-builder notation to %language, which has its own operations.
func refuseFormulas(c *command.Call, operands ...command.Named) error {
	for _, n := range operands {
		if n.Kind() == "language" {
			return c.Fail(render.T("{0} is in set-builder notation, so it has no grammar or automaton. Build on it with `%language`, as in `%language K = L1 ∪ L2`.", n.Text()))
		}
	}
	return nil
}

func needsTwo(c *command.Call) error {
	return c.Fail(render.T("{0} needs two names, as in {1}. `%list` shows the names.", view.Code("%"+c.Command.Name), view.Code("%"+c.Command.Name+" A B")))
}

func language(n command.Named) render.Text { return render.Cat("L(", n.Text(), ")") }

func (op operation) run(c *command.Call) error {
	operands, formula, err := op.operands(c)
	if err != nil {
		return err
	}
	var expressions []*regex.Expr
	var alphabet []string
	for _, n := range operands {
		if r, ok := n.Value.(*automata.Regex); ok {
			expressions, alphabet = append(expressions, r.Expr), append(alphabet, r.Alphabet()...)
		}
	}
	switch {
	case slices.ContainsFunc(operands, func(n command.Named) bool { return !isMachine(n) }):
		return op.buildGrammar(c, operands, formula)
	case len(expressions) < len(operands):
		return op.buildAutomaton(c, operands, formula)
	}
	result := automata.NewRegex(op.expressions(expressions), alphabet)
	if result.Expr.Size() > regex.MaxSize {
		return c.Refuse(&limit.Error{What: limit.Length, Max: regex.MaxSize}, render.T("Convert the expressions with `%minimize --as NAME` first."))
	}
	result.Present(c, formula)
	return c.Yield(result)
}

// isMachine reports whether a value is a finite automaton or an expression.
func isMachine(n command.Named) bool {
	_, ok := n.Value.(command.Regular)
	return ok
}

func (op operation) operands(c *command.Call) ([]command.Named, render.Text, error) {
	if !op.binary {
		n, err := only(c)
		return []command.Named{n}, render.Cat(language(n), op.sign), err
	}
	all, err := several(c)
	return all, render.Join(op.sign.Plain("en"), view.Each(all, language)), err
}

func (op operation) buildGrammar(c *command.Call, operands []command.Named, formula render.Text) error {
	grammars := make([]*grammar.Grammar, len(operands))
	rules := 0
	for i, n := range operands {
		var err error
		if grammars[i], err = c.GrammarOf(n); err != nil {
			return err
		}
		rules += len(grammars[i].Rules())
	}
	if op.binary && rules > combine.MaxRules {
		return &limit.Error{What: limit.Rules, Max: combine.MaxRules}
	}
	result := op.grammars(grammars...)
	fresh := len(result.Grammar.Rules()) - rules
	presentGrammar(c, result.Grammar, formula, fresh)
	how(c, op.onGrammars)
	renamed := make([][]render.Text, len(operands))
	for _, r := range result.Renamed {
		renamed[r.Operand] = append(renamed[r.Operand], view.Renamed(r.From, r.To))
	}
	for i, list := range renamed {
		if list != nil {
			c.Note(render.T("Nonterminals of {0} were renamed, so that they do not clash: {1}.", operands[i].Text(), view.Some(list)))
		}
	}
	if err := c.Yield(command.NewGrammar(result.Grammar)); err != nil || !c.WantsJSON() {
		return err
	}
	c.Set("steps", []view.Object{{{Name: "name", Value: c.Command.Name}, {Name: "grammar", Value: c.View(result.Grammar).JSON()}}})
	return nil
}

// presentGrammar puts the result above what conversions have said, and marks its first rules as new.
func presentGrammar(c *command.Call, g *grammar.Grammar, formula render.Text, fresh int) {
	if c.Unseen() {
		return
	}
	c.Document = slices.Insert(c.Document, 0,
		render.Block(render.Paragraph{Tone: render.Result, Text: render.T("The grammar for {0} has {1} {1|rule|rules}.", formula, len(g.Rules()))}),
		c.View(g).MarkedListing(func(rule int) render.Style {
			if rule < fresh {
				return render.Added
			}
			return 0
		}))
}

func how(c *command.Call, text render.Text) {
	if !c.Brief() {
		c.Say(render.Normal, text)
	}
}

func (op operation) buildAutomaton(c *command.Call, named []command.Named, formula render.Text) error {
	operands := make([]automata.Operand, len(named))
	all := make([]*automaton.Automaton, len(named))
	states := 0
	for i, n := range named {
		var err error
		if operands[i], err = automata.OperandOf(c, n); err != nil {
			return err
		}
		all[i] = operands[i].Automaton
		states += len(all[i].States())
	}
	if op.binary && states > 2*automaton.MaxStates {
		return &limit.Error{What: limit.States, Max: 2 * automaton.MaxStates}
	}
	result := op.automata(all)
	value := presentAutomaton(c, result, formula)
	how(c, op.onAutomata)
	names := result.States()
	for _, o := range operands {
		o.Explain(c)
		var renamed []render.Text
		for q, name := range o.Automaton.States() {
			if names[q] != name {
				renamed = append(renamed, view.Renamed(name, names[q]))
			}
		}
		if names = names[len(o.Automaton.States()):]; renamed != nil {
			c.Note(render.T("States of {0} were renamed, so that they do not clash: {1}.", o.Text(), view.Some(renamed)))
		}
	}
	return c.Yield(value)
}

func presentAutomaton(c *command.Call, a *automaton.Automaton, formula render.Text) command.Value {
	return automata.Present(c, a, func(summary render.Text) render.Text {
		return render.T("The automaton for {0}: {1}.", formula, summary)
	})
}
