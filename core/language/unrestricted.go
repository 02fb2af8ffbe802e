package language

import (
	"context"
	"math"
	"math/rand/v2"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/core/search"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
)

// The language of a grammar of type 0 or 1 is known only by search.
type unrestricted struct{ g *grammar.General }

// stepsPerForm is what a sentential form costs, in the steps of a Store.
const stepsPerForm = 100

func (l unrestricted) Alphabet() []string                             { return l.g.Terminals() }
func (l unrestricted) Grammar() *grammar.General                      { return l.g }
func (l unrestricted) Bound() (int, bool)                             { return 0, false }
func (l unrestricted) Automaton(context.Context) *automaton.Automaton { return nil }

func (l unrestricted) Contains(ctx context.Context, word []string) (bool, error) {
	symbols, ok := l.g.Word(word)
	if !ok {
		return false, nil
	}
	result, err := search.Derive(ctx, l.g, l.g.Start(), symbols)
	if err == nil && !result.Decided {
		err = &limit.Error{What: limit.Steps, Max: result.Forms}
	}
	return result.Derivation != nil, err
}

func (l unrestricted) ByLength(store *wordset.Store) func(int) wordset.Set {
	listing := search.Listing{Complete: -1}
	return func(n int) wordset.Set {
		if n > listing.Complete && store.Spend(listing.Forms*stepsPerForm) {
			var err error
			listing, err = search.Words(store.Context(), l.g, n+n/4+1, math.MaxInt)
			store.Fail(err)
			if n > listing.Complete {
				store.Fail(&limit.Error{What: limit.Steps, Max: listing.Forms})
			}
		}
		var found [][]int32
		for _, word := range listing.Words {
			if len(word) == n {
				if letters, ok := store.Letters(l.g.Names(word)); ok {
					found = append(found, letters)
				}
			}
		}
		return store.Of(found)
	}
}

func (l unrestricted) Sampler(ctx context.Context, maxLength int) Sampler {
	const enough = 200
	// An interrupted listing is still true, and the caller sees the context.
	listing, _ := search.Words(ctx, l.g, maxLength, enough)
	byLength := map[int][][]grammar.Symbol{}
	for _, word := range listing.Words {
		byLength[len(word)] = append(byLength[len(word)], word)
	}
	return func(random *rand.Rand, n int) ([]string, bool) {
		if len(byLength[n]) == 0 {
			return nil, false
		}
		return l.g.Names(byLength[n][random.IntN(len(byLength[n]))]), true
	}
}
