// Package words lists, measures and samples the words of a context-free grammar as it is written.
package words

import (
	"math"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
	"gramatika/internal/pqueue"
)

// Huge stands for every length too large to count. Sixty rules that each double a word reach it.
const Huge = math.MaxInt / 4

// maxSpelt bounds the length of a shortest word that is written out.
const maxSpelt = 100_000

func add(m, n int) int { return min(m+n, Huge) }

// Shortest knows a shortest word of each symbol.
type Shortest struct {
	g      *grammar.Grammar
	length []int // -1 for a nonterminal with no word
	trees  []*grammar.Tree
}

// ShortestOf settles the nonterminals in the order of their shortest words, as Dijkstra's algorithm does.
func ShortestOf(g *grammar.Grammar) *Shortest {
	n := len(g.Nonterminals())
	s := &Shortest{g, make([]int, n), make([]*grammar.Tree, n)}
	for a := range s.length {
		s.length[a] = -1
	}
	waits := make([]int, len(g.Rules()))
	uses := make([][]int, n)
	var ready pqueue.Queue[int]
	for i, r := range g.Rules() {
		for _, x := range r.RHS {
			if !x.IsTerminal() {
				uses[x] = append(uses[x], i)
				waits[i]++
			}
		}
		if waits[i] == 0 {
			ready.Push(len(r.RHS), i)
		}
	}
	for ready.Len() > 0 {
		length, rule := ready.Pop()
		a := g.Rules()[rule].LHS
		if s.length[a] >= 0 {
			continue
		}
		s.settle(rule, length)
		for _, use := range uses[a] {
			if waits[use]--; waits[use] == 0 {
				length, _ := s.Length(g.Rules()[use].RHS...)
				ready.Push(length, use)
			}
		}
	}
	return s
}

func (s *Shortest) settle(rule, length int) {
	r := s.g.Rules()[rule]
	tree := &grammar.Tree{Symbol: r.LHS, Rule: rule}
	for _, x := range r.RHS {
		tree.Children = append(tree.Children, s.Tree(x))
	}
	s.length[r.LHS], s.trees[r.LHS] = length, tree
}

// Length is that of a shortest word of the form, or Huge. It fails if the form derives no word.
func (s *Shortest) Length(form ...grammar.Symbol) (int, bool) {
	sum := 0
	for _, x := range form {
		switch {
		case x.IsTerminal():
			sum = add(sum, 1)
		case s.length[x] < 0:
			return 0, false
		default:
			sum = add(sum, s.length[x])
		}
	}
	return sum, true
}

// Tree derives a shortest word from x, or is nil if x has no word.
// Its subtrees are shared: walked in full it can be exponentially large, even for ε.
func (s *Shortest) Tree(x grammar.Symbol) *grammar.Tree {
	if x.IsTerminal() {
		return grammar.Leaf(x)
	}
	return s.trees[x]
}

// Word returns a shortest word of a form: nil if it has none, and a *limit.Error if it is too long to spell.
func (s *Shortest) Word(form ...grammar.Symbol) ([]grammar.Symbol, error) {
	length, ok := s.Length(form...)
	if !ok {
		return nil, nil
	}
	if length > maxSpelt {
		return nil, &limit.Error{What: limit.Length, Max: maxSpelt}
	}
	word := make([]grammar.Symbol, 0, length)
	// A nonterminal is spelt once and then copied, so long chains are walked once.
	starts := map[grammar.Symbol]int{}
	for stack := [][]grammar.Symbol{form}; len(stack) > 0; {
		rest := &stack[len(stack)-1]
		if len(*rest) == 0 {
			stack = stack[:len(stack)-1]
			continue
		}
		x := (*rest)[0]
		*rest = (*rest)[1:]
		if start, spelt := starts[x]; spelt {
			word = append(word, word[start:start+s.length[x]]...)
		} else if x.IsTerminal() {
			word = append(word, x)
		} else {
			starts[x] = len(word)
			stack = append(stack, s.g.Rules()[s.trees[x].Rule].RHS)
		}
	}
	return word, nil
}
