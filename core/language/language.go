// Package language gives one face to the languages of grammars, automata and set-builder notation,
// so that any of them can be listed, compared and pumped.
package language

import (
	"context"
	"math/rand/v2"
	"sync"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/core/words"
	"gramatika/internal/wordset"
)

// A Language is immutable, and safe for concurrent use.
type Language interface {
	// Alphabet lists the letters that its words can have.
	Alphabet() []string
	// Contains is exact. Where it cannot tell, it returns a *limit.Error.
	Contains(ctx context.Context, word []string) (bool, error)
	// ByLength returns a function that gives all the words of a length that the store's
	// alphabet can spell. Failures are left in the store.
	ByLength(store *wordset.Store) func(n int) wordset.Set
	// Sampler prepares to draw words of up to maxLength letters. A draw may miss, though there is a word.
	Sampler(ctx context.Context, maxLength int) Sampler
	// Bound returns a length that no word passes, if one is known.
	Bound() (int, bool)
	// Automaton returns a finite automaton for the language, or nil if none is at hand.
	Automaton(ctx context.Context) *automaton.Automaton
	// Grammar returns the grammar that gives the language, or nil if it is given in another way.
	Grammar() *grammar.General
}

// A Sampler draws a word of n letters.
type Sampler func(random *rand.Rand, n int) ([]string, bool)

// OfGrammar returns the language of a grammar of any type.
func OfGrammar(g *grammar.General) Language {
	if cf, ok := g.ContextFree(); ok {
		return newContextFree(g, cf)
	}
	return unrestricted{g}
}

type contextFree struct {
	general *grammar.General
	g       *grammar.Grammar
	parser  func() *parse.Parser
}

func newContextFree(general *grammar.General, g *grammar.Grammar) *contextFree {
	return &contextFree{general, g, sync.OnceValue(func() *parse.Parser { return parse.New(g) })}
}

func (l *contextFree) Alphabet() []string        { return l.g.Terminals() }
func (l *contextFree) Grammar() *grammar.General { return l.general }
func (l *contextFree) Bound() (int, bool)        { return words.Longest(l.g) }

func (l *contextFree) Contains(ctx context.Context, word []string) (bool, error) {
	symbols, ok := l.g.Word(word)
	if !ok {
		return false, nil
	}
	return l.parser().Accepts(ctx, symbols)
}

func (l *contextFree) ByLength(store *wordset.Store) func(int) wordset.Set {
	return words.ByLength(l.g, store)
}

func (l *contextFree) Sampler(ctx context.Context, maxLength int) Sampler {
	sampler, err := words.NewSampler(ctx, l.g, maxLength)
	return func(random *rand.Rand, n int) ([]string, bool) {
		if err != nil {
			return nil, false
		}
		word, ok := sampler.Word(random, n)
		return l.g.Names(word), ok
	}
}

// Automaton also serves a grammar that is regular once its useless rules are gone.
func (l *contextFree) Automaton(context.Context) *automaton.Automaton {
	a, err := automaton.FromGrammar(words.Useful(l.g))
	if err != nil {
		return nil
	}
	return a
}

// OfAutomaton returns the language of a finite automaton.
func OfAutomaton(a *automaton.Automaton) Language {
	return regular{newContextFree(nil, a.RightLinear()), a}
}

// A regular language lists its words through a right-linear grammar.
type regular struct {
	*contextFree
	a *automaton.Automaton
}

func (l regular) Automaton(context.Context) *automaton.Automaton { return l.a }

func (l regular) Contains(ctx context.Context, word []string) (bool, error) {
	return l.a.Accepts(ctx, word)
}
