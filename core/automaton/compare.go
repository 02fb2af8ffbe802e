package automaton

import (
	"context"
	"slices"

	"gramatika/internal/limit"
)

// maxPairs bounds the pairs of subsets that Compare visits.
const maxPairs = 10 * MaxStates

// A Difference holds a shortest word of each language that the other lacks.
// Nil means that there is none; the empty word is an empty slice that is not nil.
type Difference struct{ OnlyFirst, OnlySecond []string }

// Compare decides exactly how two languages differ; the alphabets need not be the same.
// Of the shortest words it takes the first in alphabetical order. With an error, the words
// found so far are right, and a nil one proves nothing.
func Compare(ctx context.Context, first, second *Automaton) (Difference, error) {
	alphabet := slices.Compact(slices.Sorted(slices.Values(slices.Concat(first.alphabet, second.alphabet))))
	left, right := newLazyDFA(first, alphabet), newLazyDFA(second, alphabet)
	type visit struct{ p, q, parent, on int }
	queue := []visit{{}}
	seen := map[[2]int]bool{{}: true}
	word := func(i int) []string {
		w := []string{}
		for ; i > 0; i = queue[i].parent {
			w = append(w, alphabet[queue[i].on])
		}
		slices.Reverse(w)
		return w
	}
	var d Difference
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		switch p, q := left.final[v.p], right.final[v.q]; {
		case p && !q && d.OnlyFirst == nil:
			d.OnlyFirst = word(i)
		case q && !p && d.OnlySecond == nil:
			d.OnlySecond = word(i)
		}
		// A side that has its word, or has no state left, has nothing more to give.
		if (d.OnlyFirst != nil || len(left.sets[v.p]) == 0) && (d.OnlySecond != nil || len(right.sets[v.q]) == 0) {
			continue
		}
		ps, err := left.row(ctx, v.p)
		if err != nil {
			return d, err
		}
		qs, err := right.row(ctx, v.q)
		if err != nil {
			return d, err
		}
		for on := range alphabet {
			if pair := [2]int{ps[on], qs[on]}; !seen[pair] {
				seen[pair] = true
				queue = append(queue, visit{ps[on], qs[on], i, on})
			}
		}
		if len(queue) > maxPairs {
			return d, &limit.Error{What: limit.States, Max: maxPairs}
		}
	}
	return d, nil
}
