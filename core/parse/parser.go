// Package parse finds the derivation trees of a word or a sentential form in a context-free
// grammar as it is written, with its ε-rules, unit cycles and left recursion.
//
// It is Earley's algorithm with one symbol of look-ahead (chart.go) and Leo's shortcut through
// right recursion (leo.go): linear on LR grammars, quadratic on unambiguous ones, cubic at worst.
// All the trees share one forest (forest.go), in which they are counted (count.go) and
// ranked by size (sizes.go, trees.go).
package parse

import (
	"context"
	"sync"

	"gramatika/core/grammar"
)

// A Parser holds what is derived from a grammar once, for any number of words.
// It is safe for concurrent use.
type Parser struct {
	start        grammar.Symbol
	words, forms func() *tables
	progress     func(read int)
}

// New returns a parser for g.
func New(g *grammar.Grammar) *Parser {
	return &Parser{
		start: g.Start(),
		words: sync.OnceValue(func() *tables { return wordTables(g) }),
		forms: sync.OnceValue(func() *tables { return formTables(g) }),
	}
}

// Reporting returns the same parser, which also tells now and then how many symbols it has read.
func (p *Parser) Reporting(progress func(read int)) *Parser {
	other := *p
	other.progress = progress
	return &other
}

// A Verdict says whether an input is derived and, if it is not, where it goes wrong.
type Verdict struct {
	Accepted bool
	// Prefix is the length of the longest prefix of the input that begins something derived:
	// a word, or a sentential form if the input holds a nonterminal.
	Prefix int
	// Next lists the symbols that could follow that prefix of a rejected input, terminals first.
	Next []grammar.Symbol
	// CanEnd says that the prefix is itself derived.
	CanEnd bool
}

// Accepts reports whether the start symbol derives the word.
func (p *Parser) Accepts(ctx context.Context, word []grammar.Symbol) (bool, error) {
	c := p.chartFor(ctx, word)
	defer c.release()
	err := c.read(p.start, word, endOfInput)
	return err == nil && c.position == len(word) && c.derived(), err
}

// Recognize decides whether from derives a word or a sentential form. It keeps no trees,
// so it takes longer inputs than Parse.
func (p *Parser) Recognize(ctx context.Context, from grammar.Symbol, input []grammar.Symbol) (Verdict, error) {
	c := p.chartFor(ctx, input)
	defer c.release()
	return c.judge(from, input)
}

// Continuations returns the verdict on an input that is followed by a symbol foreign to the grammar.
func (p *Parser) Continuations(ctx context.Context, from grammar.Symbol, input []grammar.Symbol) (Verdict, error) {
	return p.tablesFor(input).diagnose(ctx, from, input)
}

// Parse finds all the trees by which from derives a word or a sentential form.
func (p *Parser) Parse(ctx context.Context, from grammar.Symbol, input []grammar.Symbol) (*Forest, error) {
	c := p.chartFor(ctx, input)
	defer c.release()
	f := &Forest{tables: c.tables, store: c.empty.clone()}
	c.forest = &f.store
	var err error
	if f.Verdict, err = c.judge(from, input); err == nil && f.Accepted {
		f.root = c.root()
		err = f.sort(c)
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

// SmallestTrees returns up to most trees of a word, and none if it is not in the language.
func (p *Parser) SmallestTrees(ctx context.Context, word []grammar.Symbol, most int) ([]*grammar.Tree, error) {
	forest, err := p.Parse(ctx, p.start, word)
	if err != nil || !forest.Accepted {
		return nil, err
	}
	return forest.Trees(ctx, most)
}

func (p *Parser) chartFor(ctx context.Context, input []grammar.Symbol) *chart {
	c := newChart(ctx, p.tablesFor(input))
	c.progress = p.progress
	return c
}

func (p *Parser) tablesFor(input []grammar.Symbol) *tables {
	if !grammar.IsWord(input) {
		return p.forms()
	}
	return p.words()
}

func (c *chart) judge(from grammar.Symbol, input []grammar.Symbol) (Verdict, error) {
	if err := c.read(from, input, endOfInput); err != nil {
		return Verdict{}, err
	}
	if c.position == len(input) && c.derived() {
		return Verdict{Accepted: true, Prefix: len(input), CanEnd: true}, nil
	}
	return c.diagnose(c.ctx, from, input[:c.position])
}

// diagnose reads the viable prefix with no look-ahead at its end, which leaves all the ways to go on.
func (t *tables) diagnose(ctx context.Context, from grammar.Symbol, input []grammar.Symbol) (Verdict, error) {
	c := newChart(ctx, t)
	defer c.release()
	if err := c.read(from, input, anyToken); err != nil {
		return Verdict{}, err
	}
	if c.position < len(input) {
		return t.diagnose(ctx, from, input[:c.position])
	}
	return Verdict{Prefix: len(input), Next: c.expected(), CanEnd: c.derived()}, nil
}
