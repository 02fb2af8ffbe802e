package words

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/pqueue"
)

// An item is a terminal, a nonterminal or the tail of a right side, in a grammar cut into pairs.
// Item 0 is ε, so that every rule is a pair.
type item struct {
	terminal grammar.Symbol // negative for a terminal
	pairs    [][2]int       // none has a part without words
	shortest int
}

// binary is the useful part of a grammar, in pairs.
type binary struct {
	items []item
	start int // -1 if the language is empty
}

func binaryOf(g *grammar.Grammar) *binary {
	shortest := ShortestOf(g)
	if _, ok := shortest.Length(g.Start()); !ok {
		return &binary{start: -1}
	}
	b := &binary{items: []item{{}}}
	newItem := func(it item) int {
		b.items = append(b.items, it)
		return len(b.items) - 1
	}
	var todo []grammar.Symbol
	index := map[grammar.Symbol]int{}
	itemOf := func(x grammar.Symbol) int {
		if index[x] == 0 {
			length, _ := shortest.Length(x)
			index[x] = newItem(item{terminal: min(x, 0), shortest: length})
			if !x.IsTerminal() {
				todo = append(todo, x)
			}
		}
		return index[x]
	}
	tails := map[[2]int]int{}
	tailOf := func(pair [2]int) int {
		if pair[1] == 0 {
			return pair[0]
		}
		if tails[pair] == 0 {
			length := add(b.items[pair[0]].shortest, b.items[pair[1]].shortest)
			tails[pair] = newItem(item{pairs: [][2]int{pair}, shortest: length})
		}
		return tails[pair]
	}
	b.start = itemOf(g.Start())
	for ; len(todo) > 0; todo = todo[1:] {
		for _, i := range g.RulesOf(todo[0]) {
			rhs := g.Rules()[i].RHS
			if _, ok := shortest.Length(rhs...); !ok {
				continue
			}
			var pair [2]int
			for _, x := range slices.Backward(rhs) {
				pair = [2]int{itemOf(x), tailOf(pair)}
			}
			head := &b.items[index[todo[0]]]
			head.pairs = append(head.pairs, pair)
		}
	}
	return b
}

// units lists for each item those whose words are also its own, the other half of a pair being ε.
func (b *binary) units() [][]int {
	next := make([][]int, len(b.items))
	for x, it := range b.items {
		for _, pair := range it.pairs {
			for side, part := range pair {
				if b.items[pair[1-side]].shortest == 0 {
					next[x] = append(next[x], part)
				}
			}
		}
	}
	return next
}

// margins gives for each item the fewest letters that stand around it in a word of the language.
func (b *binary) margins() []int {
	margin := make([]int, len(b.items))
	settled := make([]bool, len(b.items))
	var open pqueue.Queue[int]
	for open.Push(0, b.start); open.Len() > 0; {
		length, x := open.Pop()
		if settled[x] {
			continue
		}
		settled[x], margin[x] = true, length
		for _, pair := range b.items[x].pairs {
			for side, part := range pair {
				open.Push(add(length, b.items[pair[1-side]].shortest), part)
			}
		}
	}
	return margin
}
