package language

import (
	"encoding/binary"
	"slices"

	"gramatika/internal/formula"
	"gramatika/internal/wordset"
)

// sift makes the words of n letters of {w ∈ Σ* | condition}, the commonest kind of builder,
// by operations on whole sets where it can.
func (g *generator) sift(w int, condition *expr, n int) wordset.Set {
	all := wordset.Epsilon
	for range n {
		all = g.before(g.domains[w], all)
	}
	defer func() { g.values[w] = g.fresh(w) }()
	if !g.narrow(w, exactly(int64(n))) {
		return wordset.Empty
	}
	return g.keep(all, w, condition)
}

// keep returns those of the words for which the condition holds.
func (g *generator) keep(words wordset.Set, w int, condition *expr) wordset.Set {
	switch args := condition.args; {
	case words == wordset.Empty:
		return words
	case condition.op == formula.Not:
		return g.store.Difference(words, g.keep(words, w, args[0]))
	case condition.op == formula.And:
		for _, arg := range args {
			words = g.keep(words, w, arg)
		}
		return words
	case condition.op == formula.Or:
		kept := wordset.Empty
		for _, arg := range args {
			kept = g.store.Union(kept, g.keep(words, w, arg))
		}
		return kept
	case condition.op == formula.In && args[0].op == formula.WordVar && len(args[1].free) == 0:
		return g.store.Intersection(words, g.words(args[1], len(g.values[w].letters)))
	}
	s := sieve{generator: g, w: &g.values[w], condition: condition}
	if letters, ok := countedLetters(condition, w); ok {
		s.counted, s.seen = letters, map[string]wordset.Set{}
	}
	return s.keep(words)
}

// countedLetters reports whether a condition sees only the length of w and how often some letters occur in it.
func countedLetters(e *expr, w int) ([]int32, bool) {
	switch {
	case !slices.Contains(e.free, w), e.op == formula.Length:
		return nil, true
	case e.op == formula.Count:
		return []int32{int32(e.args[1].n)}, e.args[1].op == formula.Letter
	case e.op == formula.In:
		return nil, false
	}
	var all []int32
	for _, arg := range e.args {
		letters, ok := countedLetters(arg, w)
		if !ok {
			return nil, false
		}
		all = append(all, letters...)
	}
	slices.Sort(all)
	return slices.Compact(all), true
}

// A sieve tries words letter by letter. If the condition only counts letters, it tries one
// prefix for each count, and so takes polynomial time.
type sieve struct {
	*generator
	w         *value
	condition *expr
	counted   []int32
	seen      map[string]wordset.Set
}

func (s *sieve) keep(rests wordset.Set) wordset.Set {
	if s.seen == nil {
		return s.tryLetters(rests)
	}
	key := binary.AppendUvarint(nil, uint64(rests))
	for _, counted := range s.counted {
		key = binary.AppendVarint(key, occurrences(s.w.letters[:s.w.known], counted))
	}
	kept, ok := s.seen[string(key)]
	if !ok && s.store.Spend(12+len(s.counted)*s.w.known/8) {
		kept = s.tryLetters(rests)
		s.seen[string(key)] = kept
	}
	return kept
}

func (s *sieve) tryLetters(rests wordset.Set) wordset.Set {
	goal := func() truth { return s.truth(s.condition) }
	if t := goal(); t != maybe || rests == wordset.Epsilon {
		if t == yes || t == maybe && s.exists(nil, goal) {
			return rests
		}
		return wordset.Empty
	}
	edges := slices.Clone(s.store.Edges(rests))
	s.w.known++
	for i, e := range edges {
		s.w.letters[s.w.known-1] = s.codes[s.store.Alphabet()[e.Letter]]
		edges[i].Rest = s.keep(e.Rest)
	}
	s.w.known--
	s.w.letters[s.w.known] = unknown
	return s.store.Join(edges...)
}
