package language

import (
	"encoding/binary"
	"slices"

	"gramatika/internal/formula"
	"gramatika/internal/lists"
)

// matches tells whether a word, which may have unknown letters, is in a set.
func (s *solver) matches(e *expr, word []int32) truth {
	if !s.meter.Spend(1) {
		return no
	}
	switch e.op {
	case formula.Union:
		t := no
		for i := 0; i < len(e.args) && t != yes; i++ {
			t = max(t, s.matches(e.args[i], word))
		}
		return t
	case formula.Intersect, formula.Minus:
		t := s.matches(e.args[0], word)
		for i := 1; i < len(e.args) && t != no; i++ {
			if other := s.matches(e.args[i], word); e.op == formula.Minus {
				t = min(t, other.not())
			} else {
				t = min(t, other)
			}
		}
		return t
	case formula.Reverse:
		return s.matches(e.args[0], lists.Reversed(word))
	case formula.Named, formula.Builder:
		return s.inClosed(e, word)
	}
	if !slices.Contains(s.ends(e, word, []int{0}), len(word)) {
		return no
	}
	return max(maybe, truthOf(s.isFixed(e, false) && !slices.Contains(word, unknown)))
}

type verdictKey struct {
	set  *expr
	word string
}

// inClosed asks a name or a builder, and remembers the answers for short words.
func (s *solver) inClosed(e *expr, word []int32) truth {
	const short, most = 64, 1 << 16
	switch {
	case int64(len(word)) > e.n:
		return no
	case slices.Contains(word, unknown):
		return maybe
	case e == s.root || len(word) > short:
		return s.decide(e, word)
	}
	var text []byte
	for _, letter := range word {
		text = binary.AppendUvarint(text, uint64(letter))
	}
	key := verdictKey{e, string(text)}
	in, seen := s.verdicts[key]
	if !seen {
		if in = s.decide(e, word) == yes; s.verdicts == nil || len(s.verdicts) == most {
			s.verdicts = map[verdictKey]bool{}
		}
		s.verdicts[key] = in
	}
	return truthOf(in)
}

func (s *solver) decide(e *expr, word []int32) truth {
	if e.op == formula.Named {
		return truthOf(s.inNamed(e.language, s.names(word)))
	}
	pattern, condition := e.args[0], e.args[1]
	return s.afresh(e.bound, func() truth {
		if pattern.op == formula.WordVar {
			s.values[pattern.n] = value{exactly(int64(len(word))), word, len(word)}
			foreign := slices.ContainsFunc(word, func(letter int32) bool { return !slices.Contains(s.domains[pattern.n], letter) })
			return truthOf(!foreign && s.exists(nil, func() truth { return s.truth(condition) }))
		}
		return truthOf(s.exists(e.bound, func() truth { return s.fits(e, word) }))
	})
}

// fits tells whether the values of a builder's variables meet its condition and give the word.
func (s *solver) fits(builder *expr, word []int32) truth {
	pattern, condition := builder.args[0], builder.args[1]
	if !s.length(pattern).has(int64(len(word))) {
		return no
	}
	t := s.truth(condition)
	if t == no {
		return no
	}
	return min(t, s.matches(pattern, word))
}

func (s *solver) inNamed(l Language, word []string) bool {
	if inner, ok := l.(*Definition); ok {
		return s.meter.Spend(len(word)) && inner.holds(s.meter, word)
	}
	if !s.meter.Spend(100 + 10*len(word)) {
		return false
	}
	in, err := l.Contains(s.meter.Context(), word)
	s.meter.Fail(err)
	return in
}

// ends lists where a word of the set can end, if it begins at one of the starts. Both lists rise.
// While choices are open it may list too much, but never too little.
func (s *solver) ends(e *expr, word []int32, starts []int) []int {
	if len(starts) == 0 || !s.meter.Spend(2+len(starts)/2) {
		return nil
	}
	switch e.op {
	case formula.Letter, formula.Any:
		return s.repeat(e, exactly(1), word, starts)
	case formula.Star:
		return s.repeat(e.args[0], natural, word, starts)
	case formula.Power:
		return s.repeat(e.args[0], s.number(e.args[1]), word, starts)
	case formula.Concat:
		for _, arg := range e.args {
			starts = s.ends(arg, word, starts)
		}
		return starts
	case formula.Union:
		var ends []int
		for _, arg := range e.args {
			ends = append(ends, s.ends(arg, word, starts)...)
		}
		slices.Sort(ends)
		return slices.Compact(ends)
	}
	if e.isWord {
		return s.variableEnds(e, word, starts)
	}
	var ends []int
	lengths := s.length(e)
	for end := starts[0]; end <= len(word) && s.meter.Spend(len(starts)); end++ {
		if slices.ContainsFunc(starts, func(start int) bool {
			return lengths.has(int64(end-start)) && s.matches(e, word[start:end]) != no
		}) {
			ends = append(ends, end)
		}
	}
	return ends
}

// variableEnds is ends for a word variable or its mirror image.
func (s *solver) variableEnds(e *expr, word []int32, starts []int) []int {
	v := e.free[0]
	ends := s.runs(s.values[v].span, word, starts, func(letter int32) bool { return slices.Contains(s.domains[v], letter) })
	if s.values[v].known == 0 {
		return ends
	}
	letters, _ := s.spell(e)
	return slices.DeleteFunc(ends, func(end int) bool {
		return !s.meter.Spend(1+len(letters)/16) || !agree(word[end-len(letters):end], letters)
	})
}

// runs is ends for runs of letters that pass a test.
func (s *solver) runs(lengths span, word []int32, starts []int, passes func(int32) bool) []int {
	var ends []int
	reach, next := 0, 0
	for _, start := range starts {
		last := start + int(min(lengths.hi, int64(len(word)-start)))
		for reach = max(reach, start); reach < last && (word[reach] == unknown || passes(word[reach])); {
			reach++
		}
		first := start + int(min(max(lengths.lo, 0), maxWord+1))
		for next = max(next, first); next <= min(reach, last); next++ {
			ends = append(ends, next)
		}
	}
	s.meter.Spend((reach - starts[0]) / 8)
	return ends
}

// repeat is ends for a power.
func (s *solver) repeat(base *expr, times span, word []int32, starts []int) []int {
	if times.hi < 0 {
		return nil
	}
	if base.op == formula.Letter || base.op == formula.Any {
		return s.runs(times, word, starts, func(letter int32) bool { return base.op == formula.Any || letter == int32(base.n) })
	}
	// Each round moves every position on or keeps it, so the rounds end within the word's length.
	count := int64(0)
	for ; count < times.lo && len(starts) > 0; count++ {
		next := s.ends(base, word, starts)
		if slices.Equal(next, starts) {
			return starts
		}
		starts = next
	}
	ends := slices.Clone(starts)
	for frontier := starts; count < times.hi && len(frontier) > 0; count++ {
		var fresh []int
		for _, end := range s.ends(base, word, frontier) {
			if i, seen := slices.BinarySearch(ends, end); !seen {
				ends, fresh = slices.Insert(ends, i, end), append(fresh, end)
			}
		}
		frontier = fresh
	}
	return ends
}
