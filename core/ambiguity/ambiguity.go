// Package ambiguity asks whether some word has two derivation trees. No algorithm can always tell,
// so the answer is a witness, a proof, or the length up to which there is no witness.
package ambiguity

import (
	"context"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/ll"
	"gramatika/core/lr"
	"gramatika/core/parse"
	"gramatika/core/words"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
)

// A Verdict is spelt as in JSON.
type Verdict string

// The verdicts.
const (
	Ambiguous   Verdict = "ambiguous"
	Unambiguous Verdict = "unambiguous"
	Unknown     Verdict = "unknown"
)

// A Proof is why a grammar is unambiguous. It is spelt as in JSON.
type Proof string

// The proofs. LL1 and LR1 speak of the grammar without its useless rules.
const (
	Empty  Proof = "empty"
	LL1    Proof = "ll1"
	LR1    Proof = "lr1"
	Finite Proof = "finite"
)

// A Result is a verdict with its grounds.
type Result struct {
	Verdict Verdict
	// Word is the first of the shortest ambiguous words, and Forest holds its trees.
	Word   []grammar.Symbol
	Forest *parse.Forest
	Proof  Proof
	// Length says that the search found no ambiguous word of up to so many symbols. It may be -1.
	Length int
}

// Options steer the search. The zero value chooses bounds that suit the grammar.
type Options struct {
	// MaxLength, if not nil, is the length to search up to, with more work allowed.
	MaxLength *int
	// Progress, if not nil, is told each length that is done.
	Progress func(length int)
}

const (
	// reach is how far past the shortest word the search goes by default.
	reach = 100
	// A glance finds most witnesses sooner than an LR(1) table is built.
	glanceSteps = 100_000
	// A look takes a fraction of a second on an exercise, and some seconds on a programming language.
	lookSteps, lookStepsPerRule = 2_000_000, 200_000
)

// Decide looks for a shortest ambiguous word, and for a proof that there is none.
// With an error, the result still says how far the search came.
func Decide(ctx context.Context, g *grammar.Grammar, options Options) (Result, error) {
	shortest, inhabited := words.ShortestOf(g).Length(g.Start())
	if !inhabited {
		return Result{Verdict: Unambiguous, Proof: Empty, Length: -1}, nil
	}
	length, steps := shortest+reach, min(lookSteps+lookStepsPerRule*len(g.Rules()), wordset.MaxSteps/2)
	longest, finite := words.Longest(g)
	if options.MaxLength != nil {
		length, steps = *options.MaxLength, wordset.MaxSteps
	} else if finite {
		length, steps = longest, wordset.MaxSteps
	}
	if finite {
		length = min(length, longest)
	}
	s := searcher{Result{Verdict: Unknown, Length: -1}, g, options.Progress}
	if err := s.search(ctx, length, glanceSteps); err != nil || s.Verdict == Ambiguous {
		return s.Result, err
	}
	var err error
	if s.Proof, err = determinism(ctx, g); err == nil && s.Proof == "" && s.Length < length {
		err = s.search(ctx, length, steps)
	}
	if s.Proof == "" && finite && s.Length == longest {
		s.Proof = Finite
	}
	if s.Proof != "" {
		s.Verdict = Unambiguous
	}
	return s.Result, err
}

// determinism returns the proof that a deterministic parser gives, if there is one.
func determinism(ctx context.Context, g *grammar.Grammar) (Proof, error) {
	reduced, _ := classify.Reduce(g)
	if ll.NewTable(reduced).Deterministic() {
		return LL1, nil
	}
	if kind, err := lr.Classify(ctx, reduced); err != nil || kind == lr.None {
		return "", limit.Ignore(err)
	}
	return LR1, nil
}

type searcher struct {
	Result
	g        *grammar.Grammar
	progress func(int)
}

// search goes through the lengths in turn, for as long as its steps last.
func (s *searcher) search(ctx context.Context, maxLength, steps int) error {
	store := wordset.New(ctx, s.g.Terminals(), steps)
	ambiguous := words.AmbiguousByLength(s.g, store)
	for n := 0; n <= maxLength; n++ {
		found := ambiguous(n)
		if store.Err() != nil {
			return limit.Ignore(store.Err())
		}
		if found != wordset.Empty {
			return s.witness(ctx, store.First(found))
		}
		if s.Length = max(s.Length, n); s.progress != nil {
			s.progress(s.Length)
		}
	}
	return nil
}

func (s *searcher) witness(ctx context.Context, names []string) error {
	word, _ := s.g.Word(names)
	forest, err := parse.New(s.g).Parse(ctx, s.g.Start(), word)
	if err == nil {
		s.Verdict, s.Word, s.Forest = Ambiguous, word, forest
	}
	return err
}
