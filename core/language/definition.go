package language

import (
	"context"
	"math/rand/v2"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/formula"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
)

// Bounds on the search for the values of variables.
const (
	membershipSteps = wordset.MaxSteps
	sampleSteps     = 30_000
	samplerSteps    = 5_000_000
	trialSteps      = 300_000
	// maxNesting bounds a chain of definitions that each name the one before.
	maxNesting = 200
)

// A Definition is a language in set-builder notation.
type Definition struct {
	formula *formula.Formula
	root    *expr
	// letters holds every letter that is mentioned, and codes their indices.
	letters []string
	codes   map[string]int32
	// domains holds the letters of each word variable.
	domains [][]int32
	nesting int
}

// Options are for Read. The zero value knows no names.
type Options struct {
	// Lookup finds a language by name, or returns nil.
	Lookup func(name string) Language
	// Epsilon is one more spelling of the empty word.
	Epsilon string
}

// Read reads a language such as {aⁿbⁿ | n ≥ 1} ∪ L*. A fault in the text is a *notation.Remark.
func Read(ctx context.Context, text string, options Options) (*Definition, error) {
	named := map[string]Language{}
	f, err := formula.Read(text, formula.Options{Epsilon: options.Epsilon, Lookup: func(name string) ([]string, bool) {
		if _, seen := named[name]; !seen && options.Lookup != nil {
			named[name] = options.Lookup(name)
		}
		if named[name] == nil {
			return nil, false
		}
		return named[name].Alphabet(), true
	}})
	if err != nil {
		return nil, err
	}
	d := compile(ctx, f, named)
	if d.nesting > maxNesting {
		return nil, &notation.Remark{Kind: formula.TooLarge, Pos: notation.Pos{Line: 1, Column: 1}, Subjects: []string{""}}
	}
	if err := d.tryShortWords(ctx); err != nil {
		return nil, err
	}
	return d, nil
}

// tryShortWords refuses now what would fail on every use: a variable that nothing bounds.
func (d *Definition) tryShortWords(ctx context.Context) error {
	const lengths, farOut = 4, 8
	store := wordset.New(ctx, d.letters, trialSteps)
	g := newGenerator(d, store)
	for n := range lengths {
		g.words(d.root, n)
	}
	if v := g.runaway; store.Err() != nil && ctx.Err() == nil && g.farthest > farOut {
		return v.Refusal(formula.Unbounded)
	}
	return ctx.Err()
}

// Formula returns the text as it was read.
func (d *Definition) Formula() *formula.Formula { return d.formula }

// Alphabet lists the letters that words can have.
func (d *Definition) Alphabet() []string { return d.formula.Alphabet }

// Grammar returns nil.
func (d *Definition) Grammar() *grammar.General { return nil }

// Bound returns a length that no word passes, if the conditions show one.
func (d *Definition) Bound() (int, bool) {
	meter := limit.NewMeter(context.Background(), membershipSteps)
	longest := newSolver(d, &meter).length(d.root).hi
	return int(longest), longest < infinity
}

// Contains searches for values of the variables that give the word.
func (d *Definition) Contains(ctx context.Context, word []string) (bool, error) {
	meter := limit.NewMeter(ctx, membershipSteps)
	in := d.holds(&meter, word)
	return in, meter.Err()
}

func (d *Definition) holds(meter *limit.Meter, word []string) bool {
	if len(word) > maxWord {
		meter.Fail(&limit.Error{What: limit.Length, Max: maxWord})
		return false
	}
	codes, ok := d.encode(word)
	return ok && newSolver(d, meter).matches(d.root, codes) == yes && meter.Err() == nil
}

func (d *Definition) encode(word []string) ([]int32, bool) {
	codes := make([]int32, len(word))
	for i, name := range word {
		var ok bool
		if codes[i], ok = d.codes[name]; !ok {
			return nil, false
		}
	}
	return codes, true
}

// ByLength gives all the words of a length.
func (d *Definition) ByLength(store *wordset.Store) func(int) wordset.Set {
	g := newGenerator(d, store)
	return func(n int) wordset.Set {
		if n > wordset.MaxLength {
			store.Fail(&limit.Error{What: limit.Length, Max: wordset.MaxLength})
		}
		return g.words(d.root, n)
	}
}

// Sampler draws words by giving the variables random values.
func (d *Definition) Sampler(ctx context.Context, maxLength int) Sampler {
	const tries = 3
	left := samplerSteps
	samplers := map[Language]Sampler{}
	samplerOf := func(l Language) Sampler {
		if samplers[l] == nil {
			samplers[l] = l.Sampler(ctx, maxLength)
		}
		return samplers[l]
	}
	return func(random *rand.Rand, n int) ([]string, bool) {
		if left <= 0 {
			return nil, false
		}
		store := wordset.New(ctx, d.letters, sampleSteps*(1+n/8))
		defer func() { left -= store.Spent() }()
		g := newGenerator(d, store)
		g.random, g.samplerOf = random, samplerOf
		candidates := g.words(d.root, n)
		for range tries {
			if candidates == wordset.Empty || store.Err() != nil {
				break
			}
			if word := store.Random(candidates, random); d.holds(&store.Meter, word) {
				return word, true
			}
		}
		return nil, false
	}
}

func (d *Definition) code(name string) int32 {
	if _, ok := d.codes[name]; !ok {
		d.codes[name] = int32(len(d.letters))
		d.letters = append(d.letters, name)
	}
	return d.codes[name]
}

func (d *Definition) names(word []int32) []string {
	names := make([]string, len(word))
	for i, code := range word {
		names[i] = d.letters[code]
	}
	return names
}
