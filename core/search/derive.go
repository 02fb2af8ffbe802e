package search

import (
	"context"
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/parse"
)

// A Result is what a search for one derivation came to.
type Result struct {
	// Derivation is nil if none was found.
	Derivation *parse.Derivation
	// Decided says that there is a derivation, or a proof that there is none. The proof is that every form
	// that could lead to the target was tried, unless Unbalanced is set.
	Decided bool
	// Unbalanced says that no combination of rules gives the target's numbers of symbols.
	Unbalanced bool
	// Forms counts the sentential forms that were met.
	Forms int
}

// Derive looks for a derivation of a word or a sentential form, a shortest one where it can.
// Its only error is the context's, and the result then still says how far it came.
func Derive(ctx context.Context, g *grammar.General, from grammar.Symbol, target []grammar.Symbol) (Result, error) {
	return derive(ctx, g, from, target, fullBudget)
}

func derive(ctx context.Context, g *grammar.General, from grammar.Symbol, target []grammar.Symbol, b budget) (Result, error) {
	// Breadth first, putting off the forms that are longer than the target.
	broad := func(form []grammar.Symbol, _ int) int { return max(len(form)-len(target), 0) }
	// Rules such as CB → BC can be applied in too many orders for that. Following the newest form
	// of the most promising length gets through them.
	deep := func(form []grammar.Symbol, age int) int {
		return max(len(form)-len(target), len(target)-len(form))*b.forms - age
	}
	var result Result
	hopeless := invariantsOf(g).against(target)
	for _, rank := range []func([]grammar.Symbol, int) int{broad, deep} {
		e := explorer{g: g, budget: b, hopeless: hopeless, rank: rank}
		err := e.explore(ctx, from, func(form []grammar.Symbol, index int) bool {
			if slices.Equal(form, target) {
				result.Derivation = &parse.Derivation{From: from, Steps: e.stepsTo(index)}
			}
			return result.Derivation == nil
		})
		result.Forms = max(result.Forms, len(e.records))
		if result.Decided = result.Derivation != nil || len(e.open) == 0; result.Decided || err != nil {
			return result, err
		}
		if unbalanced(g, from, target) {
			result.Decided, result.Unbalanced = true, true
			break
		}
	}
	return result, nil
}
