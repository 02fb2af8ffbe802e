package command

import (
	"gramatika/core/grammar"
	"gramatika/core/parse"
)

// Parser returns the grammar's general parser, which is prepared only once.
func (c *Call) Parser(g *grammar.Grammar) *parse.Parser {
	p, _ := Derived(c, g, func() (*parse.Parser, error) { return parse.New(g), nil })
	return p
}

// SmallestTrees returns up to most trees of a word, and none if it is not in the language.
func (c *Call) SmallestTrees(g *grammar.Grammar, word []grammar.Symbol, most int) ([]*grammar.Tree, error) {
	forest, err := c.Parser(g).Parse(c.Ctx, g.Start(), word)
	if err != nil || !forest.Accepted {
		return nil, err
	}
	return forest.Trees(c.Ctx, most)
}
