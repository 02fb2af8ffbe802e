package forms

import (
	"fmt"

	"gramatika/core/cyk"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var cykCommand = &command.Command{
	Name: "cyk", Area: command.Words, Args: "W", Traits: command.Uses | command.Word,
	Options: []command.Option{methodOption, {Name: "--max", Value: "N", Help: render.T("Draw at most this many trees.")}},
	Summary: render.T("Decide a word by the CYK algorithm, with its table, the reasons and the trees."),
	Help:    render.T("A grammar that is not in Chomsky normal form is converted first. `%set cyk-index=…` and `%set cyk-name=…` choose how the cells are named."),
	Example: "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n%cyk baaba",
	Run:     runCYK,
}

// The longest words that get a table, and trees.
const (
	maxTabled = 40
	maxTreed  = 100
)

// A cykRun is one word's table, with the means to show it.
type cykRun struct {
	*command.Call
	cnf *grammar.Grammar
	// method is empty if the grammar was not converted.
	method normal.Method
	v      *view.Grammar
	in     command.Input
	word   []grammar.Symbol
	table  *cyk.Table
	// marked holds the entries of the first tree.
	marked map[entry]bool
}

type entry struct {
	a    grammar.Symbol
	i, j int
}

func runCYK(c *command.Call) error {
	g, err := c.Grammar()
	if err != nil {
		return err
	}
	most, err := c.Int("--max", 3, 0, 24)
	if err != nil {
		return err
	}
	r, err := fill(c, g)
	if err != nil {
		return c.Refuse(err, render.T("`%member` decides a word with far less memory."))
	}
	if c.WantsJSON() {
		r.json()
	}
	if c.RejectForeign(r.in, g.Terminals()) {
		return nil
	}
	if !c.Unseen() {
		r.verdict()
	}
	if r.method != "" {
		c.Note(render.T("CYK needs Chomsky normal form, so the grammar was converted by the method {0}. `%cnf` shows the steps.", string(r.method)))
	}
	if len(r.word) > maxTabled && !c.Flag("--brief") {
		c.Note(render.T("The table is given for words of up to {0} symbols, and trees up to {1}.", maxTabled, maxTreed))
	}
	if c.Brief() {
		return nil
	}
	return r.working(g, most)
}

func fill(c *command.Call, g *grammar.Grammar) (*cykRun, error) {
	in, err := c.WordOf(g.Vocabulary)
	if err != nil {
		return nil, err
	}
	method := normal.Method(c.Option("--method", c.Settings.CNF))
	if method == normal.Hopcroft && len(in.Names) == 0 {
		method = normal.Stepwise // Hopcroft's form cannot answer for ε
	}
	form, err := c.ChomskyForm(g, method)
	if err != nil {
		return nil, err
	}
	r := &cykRun{Call: c, cnf: form.Grammar, method: form.Method, v: c.View(form.Grammar), in: in, word: command.Terminals(form.Grammar, in.Names)}
	parser, _ := command.Derived(c, r.cnf, func() (*cyk.Parser, error) { return cyk.New(r.cnf), nil })
	r.table, err = parser.Fill(c.Ctx, r.word, func(done int) {
		c.Progress(render.T("The table is filled for the first {0} of {1} symbols.", done, len(r.word)))
	})
	return r, err
}

func (r *cykRun) json() {
	r.Set("accepted", r.table.Accepted())
	r.Set("grammar", r.v.JSON())
	if len(r.word) > maxTabled {
		return
	}
	cells, reasons := view.Object{}, view.Object{}
	for i := 1; i <= len(r.word); i++ {
		for j := i; j <= len(r.word); j++ {
			list := []view.Object{}
			for _, reason := range r.table.Reasons(i, j) {
				list = append(list, view.Object{{Name: "rule", Value: r.v.RuleJSON(reason.Rule)}, {Name: "split", Value: reason.Split}})
			}
			cells.Add(fmt.Sprintf("%d,%d", i, j), r.v.Names(r.table.Cell(i, j)))
			reasons.Add(fmt.Sprintf("%d,%d", i, j), list)
		}
	}
	r.Set("cells", cells)
	r.Set("reasons", reasons)
}

func (r *cykRun) verdict() {
	start, accepted := r.v.Symbol(r.cnf.Start()), r.table.Accepted()
	switch {
	case len(r.word) == 0 && accepted:
		r.Verdict(true, render.T("{0} is in the language, by the rule {1}. The empty word needs no table.", r.in.Text, view.Arrow(start, r.in.Text, 0)))
	case len(r.word) == 0:
		r.Verdict(false, render.T("{0} is not in the language: in Chomsky normal form only a rule {1} could derive it, and there is none.", r.in.Text, view.Arrow(start, r.in.Text, 0)))
	default:
		r.Verdict(accepted, r.v.CYKVerdict(r.in.Text, len(r.word), accepted))
	}
}

func (r *cykRun) working(original *grammar.Grammar, most int) error {
	if r.method != "" {
		const mostOpen = 14 // more would push the table off the screen
		body := render.Document{r.v.Listing()}
		r.Add(render.Fold{Title: render.T("The grammar in Chomsky normal form"), Open: body.Height() <= mostOpen, Body: body})
	}
	var trees render.Document
	if r.table.Accepted() && len(r.word) <= maxTreed && most > 0 {
		var err error
		if trees, err = r.trees(original, most); err != nil {
			return err
		}
	}
	tabled := len(r.word) > 0 && len(r.word) <= maxTabled
	if tabled {
		r.Add(r.triangle(), render.P(r.legend().With(render.Muted)))
	}
	r.Add(trees...)
	if tabled {
		r.Working(render.T("Why each entry is there"), r.reasons)
	}
	return nil
}
