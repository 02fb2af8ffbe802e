package parsers

import (
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var translateCommand = &command.Command{
	Name: "translate", Area: command.Parsers, Args: "W", Traits: command.Uses | command.Word | command.Body,
	Options: []command.Option{{
		Name: "--order", Choices: []string{"reductions", "reversed-leftmost", "leftmost", "rightmost"},
		Help: render.T("The order of the rules: that of a shift-reduce parser's reductions (the default), or that of a derivation."),
	}},
	Summary: render.T("Translate a word by giving rules an output."),
	Help:    render.T("Each line below the command gives a rule's number and its output, as in `1: add`. A rule with several lines emits them all, and a rule with none emits nothing. It works on any context-free grammar; of several trees it takes the first that `%tree` shows."),
	Example: "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n%translate a+a*a\n1: add\n3: mul\n6: push a",
	Run:     runTranslate,
}

func runTranslate(c *command.Call) error {
	p, err := newPage(c)
	if err != nil {
		return err
	}
	in, err := c.WordOf(p.g.Vocabulary)
	if err != nil {
		return err
	}
	scheme, err := p.readScheme(c.Body)
	c.Set("output", []string{})
	if err != nil || c.RejectForeign(in, p.g.Terminals()) {
		return err
	}
	trees, err := p.Parser(p.g).SmallestTrees(p.Ctx, in.Symbols, 2)
	if err != nil {
		return p.refuseWord(err)
	}
	if c.Set("accepted", len(trees) > 0); len(trees) == 0 {
		reason := render.T("{0} is not in the language, so it has no translation. `%member` tells where it goes wrong.", in.Text)
		c.Verdict(false, reason)
		c.Notes = append(c.Notes, render.P(reason))
		return nil
	}
	rules, sentence := p.inOrder(trees[0])
	p.showOutput(in, scheme, rules)
	if len(trees) > 1 {
		c.Warn(render.T("The word has more than one tree, and another may give another output. The first that `%tree` shows was used."))
	}
	c.Working(render.T("The rules and what they emit"), func() render.Document { return render.Document{render.P(sentence), p.emissions(scheme, rules)} })
	p.fold(render.T("The tree"), false, func() render.Document {
		return render.Document{render.Figures{p.view.Tree(trees[0], render.Text{}, nil)}}
	})
	return nil
}

// inOrder lists a tree's rules in the order asked for, with a sentence that gives them.
func (p page) inOrder(tree *grammar.Tree) ([]int, render.Text) {
	rulesOf := func(d parse.Derivation) []int {
		rules := make([]int, len(d.Steps))
		for k, step := range d.Steps {
			rules[k] = step.Rule
		}
		return rules
	}
	switch p.Option("--order", "") {
	case "leftmost":
		rules := rulesOf(parse.Leftmost(tree))
		return rules, render.T("The leftmost derivation uses the rules {0}.", p.sequence(rules))
	case "rightmost":
		rules := rulesOf(parse.Rightmost(tree))
		return rules, render.T("The rightmost derivation uses the rules {0}.", p.sequence(rules))
	case "reversed-leftmost":
		rules := rulesOf(parse.Leftmost(tree))
		forwards := p.sequence(rules)
		slices.Reverse(rules)
		return rules, render.T("The leftmost derivation uses the rules {0}. Reversed, they are {1}.", forwards, p.sequence(rules))
	}
	rules := rulesOf(parse.Rightmost(tree))
	slices.Reverse(rules)
	return rules, render.T("The reductions use the rules {0}.", p.sequence(rules))
}

func (p page) showOutput(in command.Input, scheme scheme, rules []int) {
	output := []string{}
	for _, i := range rules {
		output = append(output, scheme[i]...)
	}
	p.Set("output", output)
	p.Set("rule_numbers", view.RuleNumbers(rules))
	if len(output) == 0 {
		p.Say(render.Result, render.T("The translation of {0} is empty: none of its rules has an output.", in.Text))
		return
	}
	p.Say(render.Result, render.T("The translation of {0}:", in.Text))
	lines := output[:min(len(output), render.MaxRows)]
	p.Add(render.Source{Text: strings.Join(lines, "\n")})
	if len(lines) < len(output) {
		p.Note(render.T("Only the first {0} of {1} rows are shown.", len(lines), len(output)))
	}
	p.Offer("text", func() (string, error) { return strings.Join(output, "\n") + "\n", nil })
}

func (p page) emissions(scheme scheme, rules []int) render.Table {
	return view.Trace([]render.Text{render.T("Rule"), render.T("Output")}, len(rules), func(k int) []render.Cell {
		lines := scheme[rules[k]]
		if lines == nil {
			return render.Row(p.view.NumberedRule(rules[k]).With(render.Muted), render.Text{})
		}
		return render.Row(p.view.NumberedRule(rules[k]), render.Styled(render.Code, strings.Join(lines, "\n")))
	})
}
