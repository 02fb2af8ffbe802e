package parsing

import (
	"encoding/json"

	"gramatika/core/grammar"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A room bounds the nodes and the levels of one tree, and the nodes of all the trees of one output.
type room struct{ nodes, levels, total int }

func roomOf(c *command.Call) room {
	if c.Unseen() { // Readers of JSON take more, but many of them refuse deep nesting.
		return room{nodes: 200_000, levels: 500, total: 200_000}
	}
	return room{nodes: render.MaxRows, levels: render.MaxRows, total: 4000}
}

// fitting returns the trees up to the first that is too large to show, and says so if there is one.
func fitting(c *command.Call, trees []*grammar.Tree) []*grammar.Tree {
	left := roomOf(c)
	for i, t := range trees {
		nodes, depth := measure(t)
		if left.total -= nodes; left.total >= 0 && nodes <= left.nodes && depth <= left.levels {
			continue
		}
		if i == 0 {
			c.Note(render.T("A tree of {0} nodes and {1} levels is too large to show.", nodes, depth))
		} else {
			c.Note(render.T("There is room for only {0} {0|tree|trees}. Go on with `--index`.", i))
		}
		return trees[:i]
	}
	return trees
}

// measure counts a tree's nodes, with those for ε, and its levels.
func measure(t *grammar.Tree) (nodes, depth int) {
	var next []*grammar.Tree
	epsilon := grammar.Leaf(0)
	for level := []*grammar.Tree{t}; len(level) > 0; level, next = next, level[:0] {
		nodes, depth = nodes+len(level), depth+1
		for _, node := range level {
			if next = append(next, node.Children...); node.Rule >= 0 && len(node.Children) == 0 {
				next = append(next, epsilon)
			}
		}
	}
	return nodes, depth
}

// drawTrees sets trees side by side, or in the JSON.
func drawTrees(c *command.Call, v *view.Grammar, trees []*grammar.Tree, caption func(i int) render.Text) {
	spelt := []json.RawMessage{}
	var figures render.Figures
	for i, t := range trees {
		if spelt = append(spelt, v.TreeJSON(t)); !c.Unseen() {
			figures = append(figures, v.Tree(t, caption(i), nil))
		}
	}
	if c.Set("trees", spelt); len(figures) > 0 {
		c.Add(figures)
	}
}
