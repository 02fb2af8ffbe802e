// Package parsing holds the commands that answer in the user's own grammar:
// %member, %tree, %derive, %classify and %ambiguous.
package parsing

import (
	"errors"
	"math"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/render"
)

// Commands lists the commands of this package.
var Commands = []*command.Command{memberCommand, treeCommand, deriveCommand, classifyCommand, ambiguousCommand}

var fromOption = command.Option{Name: "--from", Value: "X", Help: render.T("Start from this nonterminal, and not from the start symbol.")}

// indexOption reads --index, which counts trees from 1.
func indexOption(c *command.Call) (int, error) { return c.Int("--index", 1, 1, math.MaxInt) }

// parserOf returns the grammar's parser, set to report on an input of that length.
func parserOf(c *command.Call, g *grammar.Grammar, length int) *parse.Parser {
	reportRead(c, 0, length)
	return c.Parser(g).Reporting(func(read int) { reportRead(c, read, length) })
}

func reportRead(c *command.Call, read, length int) {
	c.Progress(render.T("The parser has read {0} of {1} {1|symbol|symbols}.", read, length))
}

// refuse words the limits of parsing, and returns any other error as it is.
func refuse(c *command.Call, err error) error {
	over, ok := errors.AsType[*limit.Error](err)
	if !ok {
		return err
	}
	wayOut := render.T("Try a shorter word. `%member` and `%cyk` keep no trees, so they take longer ones.")
	switch over.What {
	case limit.Items:
		return c.Fail(render.Cat(render.T("The parser would need more than {0} items, which is the limit.", over.Max), " ", wayOut))
	case limit.Digits:
		return c.Fail(render.T("The number of trees has more than {0} digits, which is the limit. `%member` and `%derive` do not need that number.", over.Max))
	case limit.Nodes:
		return c.Fail(render.T("The tree applies more than {0} rules, which is the limit. `%member` tells whether there is a tree without building it.", over.Max))
	}
	return c.Refuse(err, wayOut)
}
