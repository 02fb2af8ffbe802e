package regex

import "slices"

// These constructors apply the identities that one applies by hand, so that state elimination stays readable.

func equal(e, f *Expr) bool {
	return e == f || e.op == f.op && e.size == f.size && e.name == f.name && slices.EqualFunc(e.sub, f.sub, equal)
}

// operands lists the terms of a union or the factors of a concatenation, of which e may be the only one.
func operands(op Op, e *Expr) []*Expr {
	if e.op == op {
		return e.sub
	}
	return []*Expr{e}
}

func nullable(e *Expr) bool {
	switch e.op {
	case EmptyWord, Star:
		return true
	case Concat:
		return !slices.ContainsFunc(e.sub, func(s *Expr) bool { return !nullable(s) })
	}
	return slices.ContainsFunc(e.sub, nullable)
}

// union uses r+∅ = r, r+r = r, r+ε = r for nullable r, and x + xrr* = xr* = x + xr*r with its mirror image.
func union(e, f *Expr) *Expr {
	if e.op == EmptySet {
		return f
	}
	terms := slices.Clone(operands(Union, e))
next:
	for _, term := range operands(Union, f) {
		for i, old := range terms {
			if both := absorb(old, term); both != nil {
				terms[i] = both
				continue next
			}
		}
		terms = append(terms, term)
	}
	return New(Union, terms...)
}

// absorb returns one term for e+f, or nil.
func absorb(e, f *Expr) *Expr {
	if e.size > f.size {
		e, f = f, e
	}
	switch {
	case f.op == EmptySet:
		return e
	case e.op == EmptySet, equal(e, f), e.op == EmptyWord && nullable(f):
		return f
	case f.op != Concat:
		return nil
	}
	short, long := operands(Concat, e), f.sub
	if e.op == EmptyWord {
		short = nil
	}
	extra := len(long) - len(short)
	if extra < 1 {
		return nil
	}
	if loop := starOf(long[len(short):]); loop != nil && slices.EqualFunc(short, long[:len(short)], equal) {
		return concat(e, loop)
	}
	if loop := starOf(long[:extra]); loop != nil && slices.EqualFunc(short, long[extra:], equal) {
		return concat(loop, e)
	}
	return nil
}

// starOf returns r* if the factors spell r*, rr* or r*r, and else nil.
func starOf(factors []*Expr) *Expr {
	n := len(factors)
	repeats := func(loop *Expr, others []*Expr) bool {
		return loop.op == Star && (n == 1 || slices.EqualFunc(operands(Concat, loop.sub[0]), others, equal))
	}
	switch {
	case repeats(factors[n-1], factors[:n-1]):
		return factors[n-1]
	case repeats(factors[0], factors[1:]):
		return factors[0]
	}
	return nil
}

// concat uses r∅ = ∅, rε = r and r*r* = r*.
func concat(all ...*Expr) *Expr {
	var factors []*Expr
	for _, e := range all {
		for _, f := range operands(Concat, e) {
			switch {
			case f.op == EmptySet:
				return f
			case f.op == EmptyWord, f.op == Star && len(factors) > 0 && equal(f, factors[len(factors)-1]):
			default:
				factors = append(factors, f)
			}
		}
	}
	if factors == nil {
		return emptyWord
	}
	return New(Concat, factors...)
}

// star uses ∅* = ε, (ε+r)* = r* and (r*+s)* = (r+s)*.
func star(e *Expr) *Expr {
	inner := emptySet
	for _, term := range operands(Union, e) {
		if loop := starOf(operands(Concat, term)); loop != nil {
			term = loop.sub[0]
		}
		if term.op != EmptyWord {
			inner = union(inner, term)
		}
	}
	if inner.op == EmptySet {
		return emptyWord
	}
	return New(Star, inner)
}
