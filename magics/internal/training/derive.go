package training

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A derivation asks for sentential forms. It takes any step from which the word can still be reached.
type derivation struct {
	*command.Call
	g      *grammar.Grammar
	v      *view.Grammar
	reader *answer.Reader
	word   command.Input
	// forms starts with the start symbol. rules holds the rule of each step.
	forms [][]grammar.Symbol
	rules []int
}

func deriveDrill(c *command.Call, g *grammar.Grammar) (drill, error) {
	in, err := c.WordOf(g.Vocabulary)
	if err != nil || c.RejectForeign(in, g.Terminals()) {
		return nil, err
	}
	d := &derivation{Call: c, g: g, v: c.View(g), reader: answer.NewReader(c.Ctx, g.General(), c.Settings), word: in, forms: [][]grammar.Symbol{{g.Start()}}}
	tree, err := d.finish(d.form())
	switch {
	case err != nil:
		return nil, err
	case tree == nil:
		c.Set("accepted", false)
		c.Verdict(false, render.T("{0} is not in the language, so it has no derivation. `%words` lists words that have one.", in.Text))
		return nil, nil
	case len(parse.Leftmost(tree).Steps) > mostEntries:
		return nil, tooLarge(c)
	}
	return d, nil
}

func (d *derivation) form() []grammar.Symbol { return d.forms[len(d.forms)-1] }

// place is that of the nonterminal whose turn it is, or -1.
func (d *derivation) place(form []grammar.Symbol) int {
	at := -1
	for i, x := range form {
		if !x.IsTerminal() && (at < 0 || d.Flag("--rightmost")) {
			at = i
		}
	}
	return at
}

// finish returns the smallest tree from a form to the word, or nil. The children of its root are the form's symbols.
func (d *derivation) finish(form []grammar.Symbol) (*grammar.Tree, error) {
	b := grammar.Extend(d.g.Vocabulary)
	for _, r := range d.g.Rules() {
		b.Add(r.LHS, r.RHS...)
	}
	root := b.Fresh("S")
	b.Add(root, form...)
	trees, err := parse.New(b.Grammar(root)).SmallestTrees(d.Ctx, d.word.Symbols, 1)
	if err != nil || len(trees) == 0 {
		return nil, err
	}
	return trees[0], nil
}

func (d *derivation) apply(rule, at int) []grammar.Symbol {
	return slices.Concat(d.form()[:at], d.g.Rules()[rule].RHS, d.form()[at+1:])
}

// step applies a rule, and returns the step as text.
func (d *derivation) step(rule int) render.Text {
	before := d.v.Form(d.form())
	d.forms, d.rules = append(d.forms, d.apply(rule, d.place(d.form()))), append(d.rules, rule)
	return render.Cat(before, " ⇒ ", d.v.Form(d.form()))
}

func (d *derivation) isDone() bool { return d.place(d.form()) < 0 }

func (d *derivation) prompt() render.Text { return render.Cat(d.v.Form(d.form()), " ⇒") }

func (d *derivation) board(open bool) render.Document {
	marked := func(form []grammar.Symbol) render.Text {
		at := d.place(form)
		return d.v.Styled(form, func(i int) render.Style { return map[int]render.Style{at: render.Underline | render.Bold}[i] })
	}
	var rows []render.RuleRow
	for i, rule := range d.rules {
		rows = append(rows, render.RuleRow{Sign: "⇒", Right: marked(d.forms[i+1]), Comment: d.v.NumberedRule(rule)})
	}
	if open {
		rows = append(rows, render.RuleRow{Sign: "⇒", Right: render.Styled(render.Bold, "?")})
	} else if !d.isDone() {
		rows = append(rows, render.RuleRow{Sign: "⇒", Right: render.Cat("…")})
	}
	rows[0].Left = marked(d.forms[0])
	task := render.T("Derive {0}, always rewriting the first nonterminal.", d.word.Text)
	if d.Flag("--rightmost") {
		task = render.T("Derive {0}, always rewriting the last nonterminal.", d.word.Text)
	}
	if open {
		task = render.Cat(task, " ", render.T("Type the next form, or the number of the rule."))
	}
	return render.Document{d.v.Numbered(), render.P(task), render.Rules{Rows: rows}}
}

// best is the subtree for the nonterminal whose turn it is, in the shortest way to the word.
func (d *derivation) best() (*grammar.Tree, error) {
	tree, err := d.finish(d.form())
	if err != nil {
		return nil, err
	}
	return tree.Children[d.place(d.form())], nil
}

func (d *derivation) hint() (render.Text, error) {
	tree, err := d.best()
	if err != nil {
		return render.Text{}, err
	}
	return render.T("The underlined {0} can be made to derive {1}. Which of its rules begins that?", d.v.Symbol(tree.Symbol), d.v.Form(tree.Yield())), nil
}

func (d *derivation) skip() (render.Text, error) {
	tree, err := d.best()
	if err != nil {
		return render.Text{}, err
	}
	return d.step(tree.Rule), nil
}

func (d *derivation) try(text string) (reply, error) {
	rule, refusal := d.ruleOf(text)
	if rule < 0 {
		return refusal, nil
	}
	next := d.apply(rule, d.place(d.form()))
	switch tree, err := d.finish(next); {
	case err != nil:
		return reply{}, err
	case tree == nil:
		return wrong(render.T("{0} is a step, but {1} cannot be derived from it. Try another rule.", d.v.Form(next), d.word.Text)), nil
	case len(d.rules)+len(parse.Leftmost(tree).Steps) > 2*mostEntries:
		return wrong(render.T("This way is too long. Try another rule.")), nil
	}
	return reply{Text: d.step(rule), Tone: render.Good}, nil
}

func wrong(text render.Text) reply { return reply{Text: text, Tone: render.Bad} }

var (
	stepSign  = regexp.MustCompile(`^(.*⇒|=>|->|→)`)
	wholeRule = regexp.MustCompile(`^(.+?)(?:->|→|::=)(.*)$`)
)

// ruleOf finds the rule that an answer applies: by the form that it gives, by its number, or written out.
// If there is none, it returns -1 and the reason.
func (d *derivation) ruleOf(text string) (int, reply) {
	if text == "" {
		return -1, reply{Text: render.T("Type the next form, or the number of the rule."), Tone: render.Warning}
	}
	at := d.place(d.form())
	due := d.v.Symbol(d.form()[at])
	form, mistake := d.reader.Form(text)
	if mistake != nil {
		form, mistake = d.reader.Form(stepSign.ReplaceAllString(strings.ReplaceAll(text, "=>", "⇒"), ""))
	}
	if rule := d.ruleGiving(form, at); mistake == nil && rule >= 0 {
		return rule, reply{}
	}
	switch rule := d.ruleNamed(text); {
	case rule >= 0 && d.g.Rules()[rule].LHS == d.form()[at]:
		return rule, reply{}
	case rule >= 0:
		return -1, wrong(render.T("{0} does not rewrite the underlined {1}, whose turn it is.", d.v.Rule(rule), due))
	case mistake != nil:
		return -1, reply{Text: mistake.Text, Tone: render.Warning}
	}
	for i := range d.form() {
		if rule := d.ruleGiving(form, i); rule >= 0 {
			return -1, wrong(render.T("{0} does not rewrite the underlined {1}, whose turn it is.", d.v.Rule(rule), due))
		}
	}
	return -1, wrong(render.T("{0} does not come from {1} in one step. Replace the underlined {2} by one of its right sides.", d.v.Form(form), d.v.Form(d.form()), due))
}

// ruleGiving returns the rule that turns the last form into the given one at a place, or -1.
func (d *derivation) ruleGiving(form []grammar.Symbol, at int) int {
	if a := d.form()[at]; !a.IsTerminal() {
		for _, rule := range d.g.RulesOf(a) {
			if slices.Equal(d.apply(rule, at), form) {
				return rule
			}
		}
	}
	return -1
}

// ruleNamed returns the rule that a text numbers or spells, or -1.
func (d *derivation) ruleNamed(text string) int {
	var lhs, rhs []grammar.Symbol
	if m := wholeRule.FindStringSubmatch(text); m != nil {
		lhs, _ = d.reader.Form(m[1])
		rhs, _ = d.reader.Form(m[2])
	}
	for i, r := range d.g.Rules() {
		if strings.Trim(text, "(). ") == d.v.Number(i) || rhs != nil && slices.Equal(lhs, []grammar.Symbol{r.LHS}) && slices.Equal(rhs, r.RHS) {
			return i
		}
	}
	return -1
}
