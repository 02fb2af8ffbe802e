package parsing

import (
	"encoding/json"
	"math/big"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var treeCommand = &command.Command{
	Name: "tree", Area: command.Words, Args: "W", Traits: command.Uses | command.Word,
	Options: []command.Option{
		{Name: "--max", Value: "N", Help: render.T("Draw at most this many trees.")},
		{Name: "--index", Value: "N", Help: render.T("Draw the tree of this number, counting from 1.")},
		fromOption,
	},
	Summary: render.T("Count the derivation trees of a word, and draw the smallest."),
	Help:    render.T("It works on any context-free grammar as it is written, and also takes a sentential form. The count is exact. Trees are numbered by how many rules they apply; among trees of one size, earlier rules come first."),
	Example: "E -> E+E | E*E | a\n%tree a+a*a",
	Run:     runTree,
}

// Display limits.
const (
	defaultTrees = 4
	maxTrees     = 200
)

func runTree(c *command.Call) error {
	first, most, err := treesWanted(c)
	if err != nil {
		return err
	}
	q, err := askForTrees(c)
	if err != nil {
		return err
	}
	c.Set("count", "0")
	c.Set("trees", []json.RawMessage{})
	f, err := q.forest()
	if f == nil {
		return err
	}
	c.Progress(render.T("The input is parsed, and its trees are being counted."))
	count, err := f.Count(c.Ctx)
	if err != nil {
		return refuse(c, err)
	}
	if err := q.checkIndex(first, count); err != nil {
		return err
	}
	q.sayCount(f, count)
	return q.findTrees(f, first, most, count)
}

// findTrees shows some trees, or says why it cannot.
func (q *question) findTrees(f *parse.Forest, first, most int, count *big.Int) error {
	if leaves := len(q.in.Symbols); most > 0 && leaves > roomOf(q.Call).nodes {
		q.Note(render.T("A tree with {0} leaves is too large to show.", leaves))
		return nil
	}
	trees, err := f.TreesFrom(q.Ctx, first-1, most)
	if limit.Reached(err) {
		q.Note(render.T("These trees are too large or too far down the list to be found. Try a shorter word or a smaller `--index`."))
		return nil
	}
	if err == nil {
		q.showTrees(trees, first, count)
	}
	return err
}

func treesWanted(c *command.Call) (first, most int, err error) {
	if first, err = indexOption(c); err != nil {
		return 0, 0, err
	}
	if most = defaultTrees; c.Flag("--index") {
		most = 1
	}
	most, err = c.Int("--max", most, 0, 1_000_000)
	return first, min(most, maxTrees), err
}

func askForTrees(c *command.Call) (*question, error) {
	g, err := c.AnyGrammar()
	if err != nil {
		return nil, err
	}
	if g.ContextFree == nil {
		_, err := c.Grammar() // It says why the grammar will not do.
		return nil, err
	}
	return askForm(c, g)
}

// checkIndex refuses an index past the last tree. A nil count is infinite.
func (q *question) checkIndex(index int, count *big.Int) error {
	if count == nil || count.Cmp(big.NewInt(int64(index))) >= 0 {
		return nil
	}
	return q.FailOption("--index", render.T("There is no tree {0}, since {1} has only {2} {2|tree|trees}. Choose a smaller index.", index, q.in.Text, count))
}

// sayCount gives the number of trees, or the cycle that makes it infinite.
func (q *question) sayCount(f *parse.Forest, count *big.Int) {
	if count != nil {
		q.Set("count", count.String())
		q.Verdict(true, render.T("{0} has {1} derivation {1|tree|trees}.", q.in.Text, count))
		return
	}
	cycle := f.Cycle()
	q.Set("count", "infinite")
	q.Set("cycle", view.RuleNumbers(cycle))
	if !q.Unseen() {
		q.Verdict(true, render.T("{0} has infinitely many derivation trees.", q.in.Text))
		q.Say(render.Normal, describeCycle(q.view, q.g.ContextFree, cycle))
	}
}

func describeCycle(v *view.Grammar, g *grammar.Grammar, cycle []int) render.Text {
	a := v.Symbol(g.Rules()[cycle[0]].LHS)
	derivation := render.Cat(a, " ⇒", render.Styled(render.Sup, "+"), " ", a).With(render.Unbroken)
	text := render.T("A tree can repeat the cycle {0} any number of times. Its rules: {1}.", derivation, view.Some(view.Each(cycle, v.NumberedRule)))
	for _, i := range cycle {
		if !g.Rules()[i].IsUnit() {
			return render.Cat(text, " ", render.T("The other symbols of these rules derive the empty word."))
		}
	}
	return text
}

// showTrees draws the trees that are small enough, and says which they are.
func (q *question) showTrees(trees []*grammar.Tree, first int, count *big.Int) {
	shown := fitting(q.Call, trees)
	only := count != nil && count.Cmp(big.NewInt(1)) == 0
	drawTrees(q.Call, q.view, shown, func(i int) render.Text {
		if only {
			return render.Text{}
		}
		return render.T("Tree {0}", first+i)
	})
	switch all := count != nil && count.Cmp(big.NewInt(int64(len(shown)))) == 0; {
	case all || len(shown) < len(trees) || len(shown) == 0:
	case len(shown) == maxTrees:
		q.Note(render.T("At most {0} trees are shown at once. Go on with `--index`.", maxTrees))
	case !q.Flag("--index"):
		q.Say(render.Normal, render.T("Only {0} {0|tree is|trees are} shown. `--max N` draws more, and `--index N` picks one.", len(shown)).With(render.Muted))
	}
}
