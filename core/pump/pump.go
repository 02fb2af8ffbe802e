// Package pump splits words as the pumping lemmas do: at a repeated nonterminal, at a repeated
// state, or in every way that a lemma admits.
package pump

import (
	"context"
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
)

// A Split cuts a word into uvwxy: it holds where v, w, x and y begin.
// In the xyz of regular languages, y is this v, and this w and x are empty.
type Split [4]int

// Parts returns u, v, w, x and y.
func (s Split) Parts(word []string) [5][]string {
	return [5][]string{word[:s[0]], word[s[0]:s[1]], word[s[1]:s[2]], word[s[2]:s[3]], word[s[3]:]}
}

// Pumped returns uvⁱwxⁱy.
func (s Split) Pumped(word []string, i int) []string {
	p := s.Parts(word)
	return slices.Concat(p[0], slices.Repeat(p[1], i), p[2], slices.Repeat(p[3], i), p[4])
}

// gain is |vx|.
func (s Split) gain() int { return s[1] - s[0] + s[3] - s[2] }

// weights holds for each position how many marked ones come before it.
type weights []int

// weigh counts marks. If marked is nil every position counts, and Ogden's lemma is the plain one.
func weigh(length int, marked []bool) weights {
	w := make(weights, length+1)
	for i := range length {
		if w[i+1] = w[i]; marked == nil || marked[i] {
			w[i+1]++
		}
	}
	return w
}

func (w weights) pumped(s Split) int { return w[s[1]] - w[s[0]] + w[s[3]] - w[s[2]] }
func (w weights) window(s Split) int { return w[s[3]] - w[s[0]] }

// A Repeat is a nonterminal below itself in a tree: A ⇒⁺ vAx, and A ⇒⁺ w.
type Repeat struct {
	Split
	Symbol grammar.Symbol
	// Outer and Inner are the two subtrees, as ranges of the nodes in preorder.
	Outer, Inner [2]int
}

// A subtree is measured in nodes and in leaves.
type subtree struct {
	symbol        grammar.Symbol
	nodes, leaves [2]int
	// above is the nearest subtree of the same nonterminal that holds this one, or -1.
	above int
}

// InTree finds the repeat with the fewest marked positions in vwx, and at least one in vx.
// If marked is nil, all positions are marked.
func InTree(t *grammar.Tree, marked []bool) (Repeat, bool) {
	all := subtrees(t)
	w := weigh(all[0].leaves[1], marked)
	var best Repeat
	found := false
	for _, inner := range all {
		if inner.above < 0 {
			continue
		}
		outer := all[inner.above]
		s := Split{outer.leaves[0], inner.leaves[0], inner.leaves[1], outer.leaves[1]}
		if w.pumped(s) > 0 && (!found || w.window(s) < w.window(best.Split)) {
			best, found = Repeat{s, inner.symbol, outer.nodes, inner.nodes}, true
		}
	}
	return best, found
}

func subtrees(t *grammar.Tree) []subtree {
	type open struct{ index, children int }
	var (
		all    []subtree
		path   []open
		leaves int
	)
	nearest := map[grammar.Symbol]int{} // counted from 1
	for node := range t.Walk {
		path = append(path, open{len(all), len(node.Children)})
		all = append(all, subtree{node.Symbol, [2]int{len(all)}, [2]int{leaves}, nearest[node.Symbol] - 1})
		if nearest[node.Symbol] = len(all); node.Rule < 0 {
			leaves++
		}
		for len(path) > 0 && path[len(path)-1].children == 0 {
			done := &all[path[len(path)-1].index]
			done.nodes[1], done.leaves[1], nearest[done.symbol] = len(all), leaves, done.above+1
			if path = path[:len(path)-1]; len(path) > 0 {
				path[len(path)-1].children--
			}
		}
	}
	return all
}

// A Loop is a state that an accepting run visits twice.
type Loop struct {
	Split
	// Run is the whole run, and the loop goes from its configuration From to To.
	Run      []automaton.Configuration
	From, To int
}

// InRun finds the first loop that reads a marked position. It returns nil if the word is
// rejected, or if its run has no such loop.
func InRun(ctx context.Context, a *automaton.Automaton, word []string, marked []bool) (*Loop, error) {
	trace, err := a.Run(ctx, word)
	if err != nil || !trace.Accepted {
		return nil, err
	}
	w := weigh(len(word), marked)
	last := map[int]int{}
	for to, now := range trace.Path {
		if from, seen := last[now.State]; seen && w[trace.Path[from].Read] < w[now.Read] {
			return &Loop{Split{trace.Path[from].Read, now.Read, now.Read, now.Read}, trace.Path, from, to}, nil
		}
		last[now.State] = to
	}
	return nil, nil
}
