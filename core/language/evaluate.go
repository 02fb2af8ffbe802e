package language

import (
	"slices"

	"gramatika/internal/formula"
	"gramatika/internal/lists"
)

// truth is yes or no only if the condition is so for all the values that are still open.
func (s *solver) truth(e *expr) truth {
	if !s.meter.Spend(1) {
		return no
	}
	switch e.op {
	case formula.And:
		t := yes
		for i := 0; i < len(e.args) && t != no; i++ {
			t = min(t, s.truth(e.args[i]))
		}
		return t
	case formula.Or:
		t := no
		for i := 0; i < len(e.args) && t != yes; i++ {
			t = max(t, s.truth(e.args[i]))
		}
		return t
	case formula.Not:
		return s.truth(e.args[0]).not()
	case formula.Iff:
		a, b := s.truth(e.args[0]), s.truth(e.args[1])
		return max(min(a, b), min(a.not(), b.not()))
	case formula.In:
		return s.member(e.args[0], e.args[1])
	case formula.Exists:
		return s.quantified(e)
	}
	return s.arithmetic(e)
}

func (s *solver) arithmetic(e *expr) truth {
	a := s.number(e.args[0])
	switch e.op {
	case formula.Equal:
		return equal(a, s.number(e.args[1]))
	case formula.Less:
		return less(a, s.number(e.args[1]))
	case formula.AtMost:
		return atMost(a, s.number(e.args[1]))
	}
	if !a.isExact() || !s.meter.Spend(20) {
		return maybe
	}
	return truthOf(e.op == formula.Prime && isPrime(a.lo) || e.op == formula.Square && isSquare(a.lo))
}

func (s *solver) quantified(e *expr) truth {
	body := func() truth { return s.truth(e.args[0]) }
	return s.afresh(e.bound, func() truth {
		if slices.ContainsFunc(e.free, func(v int) bool { return !s.isChosen(v) }) {
			return body()
		}
		return truthOf(s.exists(e.bound, body))
	})
}

func (s *solver) member(word, set *expr) truth {
	if equal(s.length(word), s.length(set)) == no {
		return no
	}
	letters, defined := s.spell(word)
	if defined != yes {
		return defined
	}
	return s.matches(set, letters)
}

func (s *solver) number(e *expr) span {
	switch e.op {
	case formula.Const:
		return exactly(e.n)
	case formula.NumVar:
		return s.values[e.n].span
	case formula.Length:
		return s.length(e.args[0])
	case formula.Count:
		return s.count(e.args[0], e.args[1])
	}
	s.meter.Spend(1)
	a := s.number(e.args[0])
	switch e.op {
	case formula.Factorial:
		return span{factorial(a.lo), factorial(a.hi)}
	case formula.Abs:
		return a.abs()
	}
	return operate(e.op, a, s.number(e.args[1]))
}

func operate(op formula.Op, a, b span) span {
	switch op {
	case formula.Add:
		return a.plus(b)
	case formula.Sub:
		return a.plus(b.negated())
	case formula.Mul:
		return a.times(b)
	case formula.Div:
		return a.over(b)
	case formula.Mod:
		return a.mod(b)
	case formula.Pow:
		return a.to(b)
	case formula.Min:
		return span{min(a.lo, b.lo), min(a.hi, b.hi)}
	case formula.Max:
		return span{max(a.lo, b.lo), max(a.hi, b.hi)}
	}
	return a.gcd(b)
}

// count counts the places where part begins in word, so occurrences may overlap.
func (s *solver) count(word, part *expr) span {
	letters, spelt := s.spell(word)
	if spelt != yes {
		return span{0, s.length(word).hi}
	}
	s.meter.Spend(1 + len(letters)*max(1, len(part.args))/8)
	if part.op == formula.Letter {
		sure := occurrences(letters, int32(part.n))
		return span{sure, sure + occurrences(letters, unknown)}
	}
	sought, _ := s.spell(part)
	var n span
	for i := 0; i+len(sought) <= len(letters); i++ {
		if window := letters[i : i+len(sought)]; agree(window, sought) {
			if n.hi++; !slices.Contains(window, unknown) {
				n.lo++
			}
		}
	}
	return n
}

func occurrences(word []int32, sought int32) int64 {
	n := int64(0)
	for _, letter := range word {
		if letter == sought {
			n++
		}
	}
	return n
}

// agree reports whether words of one length can still become equal.
func agree(u, v []int32) bool {
	for i, letter := range u {
		if letter != v[i] && letter != unknown && v[i] != unknown {
			return false
		}
	}
	return true
}

// length bounds the lengths of the words of a set.
func (s *solver) length(e *expr) span {
	switch e.op {
	case formula.Letter, formula.Any:
		return exactly(1)
	case formula.WordVar:
		return s.values[e.n].span
	case formula.Named, formula.Builder:
		return span{0, max(e.n, 0)}
	case formula.Reverse, formula.Minus:
		return s.length(e.args[0])
	case formula.Star:
		return s.length(e.args[0]).times(natural)
	case formula.Power:
		times := s.number(e.args[1])
		return s.length(e.args[0]).times(span{max(times.lo, 0), max(times.hi, 0)})
	}
	s.meter.Spend(len(e.args))
	var all span
	for i, arg := range e.args {
		switch n := s.length(arg); {
		case i == 0:
			all = n
		case e.op == formula.Concat:
			all = all.plus(n)
		case e.op == formula.Union:
			all = all.hull(n)
		default:
			all.hi = max(all.lo, min(all.hi, n.hi))
		}
	}
	return all
}

// spell writes a word out, with its unknown letters. It says maybe if a length is still open,
// and no if an exponent is negative. The letters must not be changed.
func (s *solver) spell(e *expr) ([]int32, truth) {
	switch e.op {
	case formula.Letter:
		return []int32{int32(e.n)}, yes
	case formula.WordVar:
		return s.values[e.n].letters, max(maybe, truthOf(s.values[e.n].span.isExact()))
	case formula.Reverse:
		letters, t := s.spell(e.args[0])
		return lists.Reversed(letters), t
	case formula.Power:
		return s.spellPower(e)
	}
	var word []int32
	for _, arg := range e.args {
		letters, t := s.spell(arg)
		if t != yes || !s.meter.Spend(1+len(letters)/8) {
			return nil, t
		}
		word = append(word, letters...)
	}
	return word, yes
}

func (s *solver) spellPower(e *expr) ([]int32, truth) {
	times := s.number(e.args[1])
	if times.hi <= 0 {
		return nil, atMost(exactly(0), times)
	}
	letters, t := s.spell(e.args[0])
	switch {
	case t == yes && len(letters) == 0 && times.lo >= 0:
		return nil, yes
	case t == no && times.lo > 0:
		return nil, no
	case t != yes || !times.isExact() || product(times.lo, int64(len(letters))) > maxWord:
		return nil, maybe
	}
	return slices.Repeat(letters, int(times.lo)), yes
}

// isFixed reports whether a set no longer depends on open choices. With blanks it allows unknown letters.
func (s *solver) isFixed(e *expr, blanks bool) bool {
	switch {
	case len(e.free) == 0:
		return true
	case e.op == formula.WordVar:
		return s.isChosen(int(e.n)) || blanks && s.values[e.n].span.isExact()
	case e.op == formula.Power:
		times := s.number(e.args[1])
		if times.hi < 0 || times == exactly(0) {
			return true
		}
		return s.isFixed(e.args[0], blanks) && (times.isExact() || times.lo > 0 && s.length(e.args[0]).hi == 0)
	}
	return !slices.ContainsFunc(e.args, func(arg *expr) bool { return !s.isFixed(arg, blanks) })
}
