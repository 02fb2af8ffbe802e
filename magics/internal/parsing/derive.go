package parsing

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var deriveCommand = &command.Command{
	Name: "derive", Area: command.Words, Args: "W", Traits: command.Uses | command.Word,
	Options: []command.Option{
		{Name: "--rightmost", Help: render.T("Always rewrite the last nonterminal.")},
		{Name: "--leftmost", Help: render.T("Always rewrite the first nonterminal. This is the default.")},
		{Name: "--index", Value: "N", Help: render.T("Follow the tree of this number, as `%tree` counts them.")},
		fromOption,
	},
	Summary: render.T("Derive a word step by step."),
	Help:    render.T("Each step names its rule, and what is rewritten next is underlined. It also takes a sentential form. Of several derivations it gives a shortest one. For types 0 and 1 it searches for any derivation, and says so if the search ends without an answer."),
	Example: "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n%derive a+a*a --rightmost",
	Run:     runDerive,
}

// Display limits. The forms of a derivation are quadratic in its length.
const (
	maxPageSteps   = 500
	maxPageSymbols = 30_000
	maxJSONSymbols = 2_000_000
)

func runDerive(c *command.Call) error {
	if err := c.CheckOrder(); err != nil {
		return err
	}
	index, err := indexOption(c)
	if err != nil {
		return err
	}
	g, err := c.AnyGrammar()
	if err != nil {
		return err
	}
	q, err := askForm(c, g)
	if err != nil {
		return err
	}
	c.Set("forms", []string{})
	c.Set("rule_numbers", []int{})
	if g.ContextFree == nil {
		return q.deriveBySearch()
	}
	return q.deriveFromTree(index)
}

func (q *question) deriveBySearch() error {
	for _, option := range []string{"--leftmost", "--rightmost", "--index"} {
		if q.Flag(option) {
			q.Note(render.T("{0} needs a context-free grammar, so it has no effect here.", view.Code(option)))
		}
	}
	if q.in.Foreign >= 0 {
		return q.rejectForeign()
	}
	d, err := q.search()
	if d != nil {
		q.showDerivation(*d)
	}
	return err
}

func (q *question) deriveFromTree(index int) error {
	f, err := q.forest()
	if f == nil {
		return err
	}
	q.Progress(render.T("The input is parsed, and its derivation is being built."))
	trees, err := f.TreesFrom(q.Ctx, index-1, 1)
	if err != nil {
		return refuse(q.Call, err)
	}
	if len(trees) == 0 {
		count, err := f.Count(q.Ctx)
		if err != nil {
			return refuse(q.Call, err)
		}
		return q.checkIndex(index, count)
	}
	derive, title := parse.Leftmost, render.T("{0} has this leftmost derivation:", q.in.Text)
	if q.Flag("--rightmost") {
		derive, title = parse.Rightmost, render.T("{0} has this rightmost derivation:", q.in.Text)
	}
	d := derive(trees[0])
	if len(d.Steps) == 0 {
		title = render.T("{0} derives {1}.", q.view.Symbol(q.from), q.in.Text)
	} else if q.passesOver(d) {
		title = render.T("{0} has this derivation, which passes over the nonterminals that stay in it:", q.in.Text)
	}
	q.Verdict(true, title)
	q.showDerivation(d)
	if f.Ambiguous() && !q.Flag("--index") {
		q.Note(render.T("{0} has more than one tree. This derivation follows the first, and `--index 2` follows the second.", q.in.Text))
	}
	return nil
}

// passesOver reports whether the derivation of a form leaves a nonterminal behind and goes on beyond it,
// so that it is not leftmost or rightmost in the strict sense.
func (q *question) passesOver(d parse.Derivation) bool {
	form := slices.Clone(q.in.Symbols)
	if q.Flag("--rightmost") {
		slices.Reverse(form)
	}
	stays, length := slices.IndexFunc(form, grammar.Symbol.IsNonterminal), 1
	return stays >= 0 && slices.ContainsFunc(d.Steps, func(s parse.Step) bool {
		behind := s.At
		if q.Flag("--rightmost") {
			behind = length - 1 - s.At
		}
		length += len(q.g.General.Rules()[s.Rule].RHS) - 1
		return behind > stays
	})
}

func (q *question) showDerivation(d parse.Derivation) {
	rules := make([]int, len(d.Steps))
	for i, step := range d.Steps {
		rules[i] = step.Rule
	}
	if q.WantsJSON() {
		q.Set("forms", q.spellForms(d))
		q.Set("rule_numbers", view.RuleNumbers(rules))
	}
	if q.Unseen() {
		return
	}
	q.Add(listing(q.view, q.g.General, d)...)
	if len(rules) > 0 && len(rules) <= maxPageSteps {
		numbers := view.Each(rules, func(i int) render.Text { return render.Cat(q.view.Number(i)) })
		q.Say(render.Normal, render.T("The rules in order: {0}", render.Join(", ", numbers)))
	}
}

// spellForms gives all the forms, or none if they are too long.
func (q *question) spellForms(d parse.Derivation) [][]string {
	forms, room := [][]string{}, maxJSONSymbols
	for _, form := range d.Forms(q.g.General) {
		if room -= len(form) + 1; room < 0 {
			q.Note(render.T("The forms hold more than {0} symbols, so only the rule numbers are given.", maxJSONSymbols))
			return [][]string{}
		}
		forms = append(forms, q.view.Names(form))
	}
	return forms
}

// listing sets a derivation a step to a row, with the rule beside it.
func listing(v *view.Grammar, g *grammar.General, d parse.Derivation) render.Document {
	if len(d.Steps) == 0 {
		return render.Document{render.P(render.T("No step is needed."))}
	}
	var rows []render.RuleRow
	var left render.Text
	room := maxPageSymbols
	for i, form := range d.Forms(g) {
		text := marked(v, g, form, d.Steps[i:])
		if i == 0 {
			left = text
			continue
		}
		rows = append(rows, render.RuleRow{Left: left, Sign: "⇒", Right: text, Comment: v.NumberedRule(d.Steps[i-1].Rule)})
		left = render.Text{}
		if room -= len(form); i < len(d.Steps) && (room < 0 || i == maxPageSteps) {
			note := render.T("Only the first {0} of {1} steps are shown. `--json` gives the rule numbers of them all.", i, len(d.Steps))
			return render.Document{render.Rules{Rows: rows}, render.Paragraph{Text: note, Tone: render.Note}}
		}
	}
	return render.Document{render.Rules{Rows: rows}}
}

// marked sets a form, with what the first of the remaining steps rewrites underlined.
func marked(v *view.Grammar, g *grammar.General, form []grammar.Symbol, remaining []parse.Step) render.Text {
	return v.Styled(form, func(i int) render.Style {
		if len(remaining) > 0 && i >= remaining[0].At && i < remaining[0].At+len(g.Rules()[remaining[0].Rule].LHS) {
			return render.Underline | render.Bold
		}
		return 0
	})
}
