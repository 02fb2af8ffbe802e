package forms

import (
	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/render"
)

func (r *cykRun) forest(g *grammar.Grammar, word []grammar.Symbol, most int) (*parse.Forest, []*grammar.Tree, error) {
	forest, err := r.Parser(g).Parse(r.Ctx, g.Start(), word)
	if err != nil {
		return nil, nil, err
	}
	trees, err := forest.Trees(r.Ctx, most)
	return forest, trees, err
}

func (r *cykRun) trees(original *grammar.Grammar, most int) (render.Document, error) {
	forest, trees, err := r.forest(r.cnf, r.word, most)
	if err != nil {
		return nil, err
	}
	count, err := forest.Count(r.Ctx)
	if err != nil {
		return nil, err
	}
	r.marked = map[entry]bool{}
	r.mark(trees[0], 1)
	d := render.Document{render.P(render.T("The word has one derivation tree."))}
	if forest.Ambiguous() {
		text := render.T("The word has {0} derivation {0|tree|trees}, so the grammar in Chomsky normal form is ambiguous.", count)
		if !count.IsInt64() || count.Int64() > int64(len(trees)) {
			text = render.Cat(text, " ", render.T("Drawn here: the first {0}. `--max` draws more.", len(trees)))
		}
		d[0] = render.P(text)
	}
	var figures render.Figures
	for k, tree := range trees {
		figures = append(figures, r.v.Tree(tree, render.T("Tree {0}", k+1), nil))
	}
	if !forest.Ambiguous() {
		figures[0].Caption = render.Text{}
	}
	if r.method == "" {
		return append(d, figures), nil
	}
	if !forest.Ambiguous() {
		figures[0].Caption = render.T("In Chomsky normal form")
	}
	forest, trees, err = r.forest(original, r.in.Symbols, 1)
	if err != nil {
		return nil, r.Refuse(err, render.T("`--brief` gives the verdict alone."))
	}
	caption := render.T("In the original grammar")
	if forest.Ambiguous() {
		caption = render.T("In the original grammar (the smallest of several)")
	}
	return append(d, append(figures, r.View(original).Tree(trees[0], caption, nil))), nil
}

// mark notes the entries that a tree uses, given its first position, and returns the position after it.
func (r *cykRun) mark(t *grammar.Tree, i int) int {
	if t.Rule < 0 {
		return i + 1
	}
	next := i
	for _, child := range t.Children {
		next = r.mark(child, next)
	}
	r.marked[entry{t.Symbol, i, next - 1}] = true
	return next
}
