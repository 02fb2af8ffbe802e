package language

import (
	"math/rand/v2"
	"slices"

	"gramatika/internal/formula"
	"gramatika/internal/limit"
)

const (
	// maxWord bounds the words that a Definition is asked about, and those that its variables stand for.
	maxWord = 200_000
	// unknown is a letter that is not chosen yet.
	unknown int32 = -1
)

// A value is what is chosen so far of a variable.
type value struct {
	// span holds a number, or the length of a word.
	span span
	// letters is a word whose length is chosen. Those from index known on are unknown.
	letters []int32
	known   int
}

// A solver looks for values of variables by halving their ranges, and leaves a range as soon as
// the conditions fail on all of it. So an answer is exact even where a range has no end.
type solver struct {
	*Definition
	meter  *limit.Meter
	values []value
	// random, if set, orders the choices.
	random *rand.Rand
	// runaway is the variable that was followed farthest towards infinity.
	runaway  *formula.Variable
	farthest int64
	// verdicts remembers membership in names and builders.
	verdicts map[verdictKey]bool
}

func newSolver(d *Definition, meter *limit.Meter) *solver {
	s := &solver{Definition: d, meter: meter, values: make([]value, len(d.domains))}
	for v := range s.values {
		s.values[v] = s.fresh(v)
	}
	return s
}

func (s *solver) isWord(v int) bool { return s.formula.Variables[v].Word }

func (s *solver) fresh(v int) value {
	if s.isWord(v) && len(s.domains[v]) == 0 {
		return value{span: exactly(0)}
	}
	return value{span: natural}
}

func (s *solver) isChosen(v int) bool {
	x := &s.values[v]
	return x.span.isExact() && (!s.isWord(v) || int64(x.known) == x.span.lo)
}

// exists reports whether some values of vars make the goal true.
func (s *solver) exists(vars []int, goal func() truth) bool {
	var try func() bool
	try = func() bool {
		t := goal()
		return t == yes || t == maybe && s.branch(vars, try)
	}
	return try()
}

// branch narrows one variable in each possible way, until visit returns true.
func (s *solver) branch(vars []int, visit func() bool) bool {
	v, ok := s.pick(vars)
	if !ok {
		// Every variable has a value, so some number must have been too large.
		s.meter.Fail(&limit.Error{What: limit.Steps, Max: membershipSteps})
	}
	if !s.meter.Spend(1) {
		return false
	}
	if s.values[v].span.isExact() {
		return s.branchOnLetter(v, visit)
	}
	x := &s.values[v]
	whole := *x
	middle := whole.span.lo + (whole.span.hi-whole.span.lo)/2
	if whole.span.hi == infinity {
		if middle = 2*whole.span.lo + 1; middle > s.farthest {
			s.runaway, s.farthest = s.formula.Variables[v], middle
		}
	}
	halves := [2]span{{whole.span.lo, middle}, {middle + 1, whole.span.hi}}
	if s.random != nil && s.random.IntN(3) > 0 == (whole.span.hi == infinity) {
		halves[0], halves[1] = halves[1], halves[0]
	}
	found := s.narrow(v, halves[0]) && visit() || s.narrow(v, halves[1]) && visit()
	*x = whole
	return found
}

// narrow sets a range, and reports whether the search can go on in it.
func (s *solver) narrow(v int, to span) bool {
	s.values[v] = value{span: to}
	if s.isWord(v) && to.lo > maxWord {
		s.meter.Fail(&limit.Error{What: limit.Length, Max: maxWord})
	} else if s.isWord(v) && to.isExact() && s.meter.Spend(int(to.lo)/8) {
		s.values[v].letters = slices.Repeat([]int32{unknown}, int(to.lo))
	}
	return s.meter.Err() == nil
}

func (s *solver) branchOnLetter(v int, visit func() bool) bool {
	x, letters := &s.values[v], s.domains[v]
	first, found := 0, false
	if s.random != nil {
		first = s.random.IntN(len(letters))
	}
	x.known++
	for i := 0; i < len(letters) && !found && s.meter.Err() == nil; i++ {
		x.letters[x.known-1] = letters[(first+i)%len(letters)]
		found = visit()
	}
	x.known--
	x.letters[x.known] = unknown
	return found
}

// pick prefers a range with an end, then the endless range that has been followed least, then
// a letter. Letters come before ranges that are far out, which may not matter at all.
func (s *solver) pick(vars []int) (int, bool) {
	endless, word, far := -1, -1, int64(2)
	for _, v := range vars {
		switch x := s.values[v].span; {
		case x.isExact():
			if far += x.lo; word < 0 && !s.isChosen(v) {
				word = v
			}
		case x.hi < infinity:
			return v, true
		case x.lo < infinity/4 && (endless < 0 || x.lo < s.values[endless].span.lo):
			endless = v
		}
	}
	if word >= 0 && (endless < 0 || s.values[endless].span.lo > 2*far) {
		return word, true
	}
	return endless, endless >= 0
}

// afresh runs a search of its own on variables that an outer one may be using.
func (s *solver) afresh(vars []int, run func() truth) truth {
	saved := make([]value, len(vars))
	for i, v := range vars {
		saved[i], s.values[v] = s.values[v], s.fresh(v)
	}
	t := run()
	for i, v := range vars {
		s.values[v] = saved[i]
	}
	return t
}
