// Package cyk is the algorithm of Cocke, Younger and Kasami, for grammars in Chomsky normal form.
package cyk

import (
	"context"
	"slices"

	"gramatika/core/grammar"
)

// A Parser holds the rules of one grammar, indexed for the algorithm.
type Parser struct {
	g *grammar.Grammar
	// lexical lists for each terminal a the A with A → a, and pairs for each B the rules A → BC.
	lexical [][]grammar.Symbol
	pairs   [][]pair
	empty   bool
}

// A pair is a right side BC, with every A that has it.
type pair struct {
	right grammar.Symbol
	heads []grammar.Symbol
}

// New prepares a grammar, which must be in Chomsky normal form.
func New(g *grammar.Grammar) *Parser {
	p := &Parser{g: g, lexical: make([][]grammar.Symbol, len(g.Terminals())+1), pairs: make([][]pair, len(g.Nonterminals()))}
	place := map[[2]grammar.Symbol]int{}
	for _, r := range g.Rules() {
		switch len(r.RHS) {
		case 0:
			p.empty = true
		case 1:
			p.lexical[r.RHS[0].Index()] = append(p.lexical[r.RHS[0].Index()], r.LHS)
		default:
			key, list := [2]grammar.Symbol(r.RHS), &p.pairs[r.RHS[0]]
			if _, ok := place[key]; !ok {
				place[key], *list = len(*list), append(*list, pair{right: r.RHS[1]})
			}
			(*list)[place[key]].heads = append((*list)[place[key]].heads, r.LHS)
		}
	}
	return p
}

// A Table tells which nonterminals derive each part of a word. Positions count from 1, as in N₁,ₙ.
type Table struct {
	*Parser
	word []grammar.Symbol
	// strips holds, for each strip of last positions and each nonterminal, a block for each first position.
	strips [][][]block
}

// Fill computes the table of a word. progress, if not nil, is told on any goroutine how many symbols are done.
// The terminal after the grammar's last stands for any that it lacks. A table that would not fit in memory gives a limit.Error.
func (p *Parser) Fill(ctx context.Context, word []grammar.Symbol, progress func(done int)) (*Table, error) {
	t := &Table{Parser: p, word: word}
	return t, t.fill(ctx, progress)
}

// Accepted reports whether the start symbol derives the word.
func (t *Table) Accepted() bool {
	if len(t.word) == 0 {
		return t.empty
	}
	return t.Has(t.g.Start(), 1, len(t.word))
}

// Has reports whether a derives symbols i to j.
func (t *Table) Has(a grammar.Symbol, i, j int) bool {
	last := j - 1
	rows := t.strips[last/stripWidth][a]
	return rows != nil && rows[i-1][last%stripWidth/64]>>(last%64)&1 != 0
}

// Cell lists the nonterminals that derive symbols i to j.
func (t *Table) Cell(i, j int) []grammar.Symbol {
	var cell []grammar.Symbol
	for a := range t.g.Nonterminals() {
		if t.Has(grammar.Symbol(a), i, j) {
			cell = append(cell, grammar.Symbol(a))
		}
	}
	return cell
}

// A Reason puts a rule's left side in a cell. The left part ends at Split, which for A → a is the position of a.
type Reason struct{ Rule, Split int }

// Reasons lists every reason for the entries of a cell, by split and then by rule.
func (t *Table) Reasons(i, j int) []Reason {
	var reasons []Reason
	for _, a := range t.Cell(i, j) {
		for _, rule := range t.g.RulesOf(a) {
			rhs := t.g.Rules()[rule].RHS
			if i == j && len(rhs) == 1 && rhs[0] == t.word[i-1] {
				reasons = append(reasons, Reason{rule, i})
			}
			for k := i; k < j && len(rhs) == 2; k++ {
				if t.Has(rhs[0], i, k) && t.Has(rhs[1], k+1, j) {
					reasons = append(reasons, Reason{rule, k})
				}
			}
		}
	}
	slices.SortStableFunc(reasons, func(a, b Reason) int { return a.Split - b.Split })
	return reasons
}
