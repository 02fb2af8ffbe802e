package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"gramatika/core/grammar"
)

// A Listing holds the words that a search found.
type Listing struct {
	// Words are sorted by length, then by the names of their terminals.
	Words [][]grammar.Symbol
	// Complete is the length up to which Words is proved to hold every word, or -1.
	// It is math.MaxInt if Words is the whole language.
	Complete int
	// Forms counts the sentential forms that were met.
	Forms int
}

// Words lists the words of up to maxLength symbols, or of any length if that is negative. It stops early
// once it has enough words, and gives up after a bounded amount of work: see Complete.
// Its only error is the context's, and the listing is then still true.
func Words(ctx context.Context, g *grammar.General, maxLength, enough int) (Listing, error) {
	return list(ctx, g, maxLength, enough, fullBudget)
}

func list(ctx context.Context, g *grammar.General, maxLength, enough int, b budget) (Listing, error) {
	v, whole := invariantsOf(g), true
	e := explorer{g: g, budget: b, rank: func(form []grammar.Symbol, _ int) int { return len(form) }}
	e.hopeless = func(form []grammar.Symbol) bool {
		tooLong := maxLength >= 0 && v.shortest(form) > maxLength
		whole = whole && !tooLong
		return tooLong
	}
	var l Listing
	longest := 0
	err := e.explore(ctx, g.Start(), func(form []grammar.Symbol, _ int) bool {
		// Stopping only where the forms get longer leaves no length half done.
		if len(form) > longest && len(l.Words) >= enough {
			return false
		}
		longest = max(longest, len(form))
		if grammar.IsWord(form) && (maxLength < 0 || len(form) <= maxLength) {
			l.Words = append(l.Words, slices.Clone(form))
		} else if grammar.IsWord(form) {
			whole = false
		}
		return true
	})
	l.Forms, l.Complete = len(e.records), math.MaxInt
	if !whole {
		l.Complete = maxLength
	}
	if err != nil {
		l.Complete = -1
	} else {
		l.Complete = min(l.Complete, e.settledLength(v))
	}
	slices.SortFunc(l.Words, func(u, w []grammar.Symbol) int {
		return cmp.Or(len(u)-len(w), slices.CompareFunc(u, w, func(a, b grammar.Symbol) int { return cmp.Compare(g.Name(a), g.Name(b)) }))
	})
	return l, err
}

// settledLength returns the length up to which the forms that are still open can derive no word.
func (e *explorer) settledLength(v *invariants) int {
	settled := math.MaxInt
	var form []grammar.Symbol
	for _, open := range e.open {
		form = decode(e.records[open.index].key, form[:0])
		if v.nonContracting && open.index > 0 {
			settled = min(settled, len(form)-1)
		} else {
			settled = min(settled, v.shortest(form)-1)
		}
	}
	return settled
}
