// Package equiv compares two languages. For context-free ones that is undecidable, so a result
// says exactly how much is known: a word that tells them apart, a proof, or how far they agree.
package equiv

import (
	"context"
	"errors"
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/language"
	"gramatika/internal/wordset"
)

// A Verdict is the outcome of a comparison.
type Verdict string

// The verdicts. Unknown means that not even the empty word could be decided, as in some grammars of type 0.
const (
	Different Verdict = "different"
	Equal     Verdict = "equal"
	EqualUpTo Verdict = "equal-up-to"
	Unknown   Verdict = "unknown"
)

// A Proof is the reason why nothing is left to search.
type Proof string

// The proofs.
const (
	Regular   Proof = "regular"    // both have finite automata
	Finite    Proof = "finite"     // every word of both was compared
	SameRules Proof = "same-rules" // the useful rules differ only in the names of nonterminals
)

// Options change a comparison. The zero value takes its bounds from the input.
type Options struct {
	// MaxLength, if not nil, is the length up to which all words are compared.
	MaxLength *int
	// IgnoreEpsilon leaves the empty word out of both languages.
	IgnoreEpsilon bool
	// Progress, if not nil, is told each length at which all words are compared.
	Progress func(length int)
}

// A Witness is a word of one language that the other lacks.
type Witness struct {
	Word []string
	// Shortest says that no shorter word does that. A word found by sampling need not be so.
	Shortest bool
}

// A Result is what a comparison found.
type Result struct {
	Verdict Verdict
	// Only holds for each language a word that the other lacks, or nil.
	Only [2]*Witness
	// Proof, if not empty, says that a nil in Only means that there is no such word.
	Proof Proof
	// Length is that up to which all words were compared, or -1.
	Length int
	// Cut says that a limit stopped the search before Options.MaxLength.
	Cut bool
	// Samples counts the longer words that were tried, and Longest is the length of the longest.
	Samples, Longest int
}

// First returns the shorter witness and the index of its language, or nil.
func (r Result) First() (*Witness, int) {
	a, b := r.Only[0], r.Only[1]
	if a == nil || b != nil && len(b.Word) < len(a.Word) {
		return b, 1
	}
	return a, 0
}

// Compare compares two languages over the union of their alphabets. Its only error is the
// context's, and the result then still says how far it came.
func Compare(ctx context.Context, first, second language.Language, options Options) (Result, error) {
	c := &comparison{ctx: ctx, sides: [2]language.Language{first, second}, Options: options, Result: Result{Length: -1}}
	if c.prove(); c.Proof == "" {
		c.searchAll()
	}
	if c.Proof == "" && !c.isSettled() {
		c.sample()
	}
	switch {
	case c.Only[0] != nil || c.Only[1] != nil:
		c.Verdict = Different
	case c.Proof != "":
		c.Verdict = Equal
	case c.Length >= 0:
		c.Verdict = EqualUpTo
	default:
		c.Verdict = Unknown
	}
	return c.Result, ctx.Err()
}

type comparison struct {
	ctx   context.Context
	sides [2]language.Language
	Options
	Result
}

func (c *comparison) isSettled() bool { return c.Only[0] != nil && c.Only[1] != nil }

func (c *comparison) prove() {
	if g, h := c.sides[0].Grammar(), c.sides[1].Grammar(); g != nil && h != nil && sameRules(c.ctx, g, h) {
		c.Proof = SameRules
		return
	}
	var automata [2]*automaton.Automaton
	for i, side := range c.sides {
		if automata[i] = c.automatonOf(side); automata[i] == nil {
			return
		}
	}
	// Past the limit on states the search by length takes over.
	if difference, err := automaton.Compare(c.ctx, automata[0], automata[1]); err == nil {
		c.Proof = Regular
		for i, word := range [][]string{difference.OnlyFirst, difference.OnlySecond} {
			if word != nil {
				c.Only[i] = &Witness{word, true}
			}
		}
	}
}

func (c *comparison) automatonOf(l language.Language) *automaton.Automaton {
	a := l.Automaton(c.ctx)
	if a == nil || !c.IgnoreEpsilon {
		return a
	}
	b := automaton.NewBuilder(a.Alphabet()...)
	empty, longer := b.State("0"), b.State("1")
	b.Start(empty)
	b.Accept(longer)
	for letter := range a.Alphabet() {
		b.Add(empty, letter, longer)
		b.Add(longer, letter, longer)
	}
	nonEmpty, err := automaton.Intersect(c.ctx, a, b.Automaton())
	if err != nil {
		return nil
	}
	return nonEmpty
}

// Default bounds. A step takes some tens of nanoseconds.
const (
	// defaultLength is searched if the steps last, and sparseLength if that takes very few.
	defaultLength = 40
	defaultSteps  = 3_000_000
	sparseLength  = 100
	sparseSteps   = 100_000
	// Up to usefulLength letters beyond the first word, and for a proof, more steps are allowed.
	usefulLength = 8
	moreSteps    = 4 * defaultSteps
)

// searchAll compares all words, length by length.
func (c *comparison) searchAll() {
	store := wordset.New(c.ctx, slices.Concat(c.sides[0].Alphabet(), c.sides[1].Alphabet()), wordset.MaxSteps)
	ofLength := [2]func(int) wordset.Set{c.sides[0].ByLength(store), c.sides[1].ByLength(store)}
	longest, finite := c.bound()
	firstWord := -1
	for n := 0; !c.isSettled(); n++ {
		if finite && n > longest {
			c.Proof = Finite
			return
		}
		if !c.allow(store, n, firstWord, longest, finite) {
			return
		}
		words := [2]wordset.Set{ofLength[0](n), ofLength[1](n)}
		only := [2]wordset.Set{store.Difference(words[0], words[1]), store.Difference(words[1], words[0])}
		if store.Err() != nil {
			c.Cut = c.MaxLength != nil && n <= *c.MaxLength && !errors.Is(store.Err(), c.ctx.Err())
			return
		}
		for i, own := range only {
			if own != wordset.Empty && c.Only[i] == nil && (n > 0 || !c.IgnoreEpsilon) {
				c.Only[i] = &Witness{store.First(own), true}
			}
		}
		if firstWord < 0 && n > 0 && max(words[0], words[1]) != wordset.Empty {
			firstWord = n
		}
		if c.Length = n; c.Progress != nil {
			c.Progress(n)
		}
	}
}

// allow decides whether the words of length n are compared, and with how many steps.
func (c *comparison) allow(store *wordset.Store, n, firstWord, longest int, finite bool) bool {
	switch {
	case c.MaxLength != nil:
		return n <= *c.MaxLength || finite && c.allowDefault(store)
	case finite || firstWord < 0 || n <= firstWord+usefulLength && c.Only == [2]*Witness{}:
		store.Allow(moreSteps)
		return true
	}
	wanted := n <= max(defaultLength, 3*firstWord) || n <= sparseLength && store.Spent() < sparseSteps
	// Where one language ends, the other may well go on.
	return (wanted || c.Only == [2]*Witness{} && n <= 2*longest+defaultLength) && c.allowDefault(store)
}

func (c *comparison) allowDefault(store *wordset.Store) bool {
	store.Allow(defaultSteps)
	return store.Spent() < defaultSteps
}

// bound returns a length that no word of a finite side passes, and whether both sides are finite.
func (c *comparison) bound() (longest int, both bool) {
	both = true
	for _, side := range c.sides {
		length, finite := side.Bound()
		if both = both && finite; finite {
			longest = max(longest, length)
		}
	}
	return longest, both
}
