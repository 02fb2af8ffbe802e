package language

import (
	"math"
	"math/big"
)

// A truth is what is known of a condition while variables still have several values.
type truth uint8

// The order makes min conjunction and max disjunction.
const (
	no truth = iota
	maybe
	yes
)

func (t truth) not() truth { return yes - t }

func truthOf(b bool) truth {
	if b {
		return yes
	}
	return no
}

// infinity as an upper end means no bound, and as a lower end "too large to count".
const infinity = 1 << 60

// A span holds all the values that a number can still take, and perhaps more.
type span struct{ lo, hi int64 }

var natural = span{0, infinity}

func exactly(n int64) span { return span{n, n} }

func (a span) isExact() bool { return a.lo == a.hi && -infinity < a.lo && a.lo < infinity }

func (a span) has(n int64) bool { return a.lo <= n && n <= a.hi }

func (a span) hull(b span) span { return span{min(a.lo, b.lo), max(a.hi, b.hi)} }

func clamp(n int64) int64 { return max(-infinity, min(n, infinity)) }

func (a span) plus(b span) span {
	sum := span{clamp(a.lo + b.lo), clamp(a.hi + b.hi)}
	if a.hi == infinity || b.hi == infinity {
		sum.hi = infinity
	}
	if a.lo == -infinity || b.lo == -infinity {
		sum.lo = -infinity
	}
	return sum
}

func (a span) negated() span { return span{-a.hi, -a.lo} }

func (a span) abs() span { return span{max(a.lo, -a.hi, 0), max(a.hi, -a.lo)} }

func product(m, n int64) int64 {
	if p := float64(m) * float64(n); math.Abs(p) > 2*infinity {
		return int64(math.Copysign(infinity, p))
	}
	return clamp(m * n)
}

func (a span) times(b span) span {
	p, q, r, s := product(a.lo, b.lo), product(a.lo, b.hi), product(a.hi, b.lo), product(a.hi, b.hi)
	return span{min(p, q, r, s), max(p, q, r, s)}
}

func floorDiv(m, n int64) int64 {
	if q := m / n; m%n == 0 || (m < 0) == (n < 0) {
		return q
	}
	return m/n - 1
}

// over rounds down. Division by 0 gives 0.
func (a span) over(b span) span {
	switch {
	case b == exactly(0):
		return b
	case a.isExact() && b.isExact():
		return exactly(floorDiv(a.lo, b.lo))
	case a.lo < 0 || b.lo < 0:
		return span{-a.abs().hi, a.abs().hi}
	}
	quotient := span{0, infinity}
	if b.lo > 0 && b.hi < infinity {
		quotient.lo = a.lo / b.hi
	}
	if a.hi < infinity {
		quotient.hi = a.hi / max(b.lo, 1)
	}
	return quotient
}

// mod is never negative, save that n mod 0 is n, so that 0 divides only 0.
func (a span) mod(b span) span {
	switch b = b.abs(); {
	case b.hi == 0 || a.lo >= 0 && a.hi < b.lo:
		return a
	case b.isExact() && -infinity < a.lo && a.hi < infinity && floorDiv(a.lo, b.lo) == floorDiv(a.hi, b.lo):
		return a.plus(exactly(-floorDiv(a.lo, b.lo) * b.lo))
	case b.lo == 0:
		return a.hull(span{0, b.hi})
	case b.hi == infinity:
		return natural
	}
	return span{0, b.hi - 1}
}

func power(base, exponent int64) int64 {
	if base <= 1 {
		return max(base, 1-min(exponent, 1))
	}
	p := int64(1)
	for ; exponent > 0 && p < infinity; exponent-- {
		p = product(p, base)
	}
	return p
}

// to raises to a power. A negative power gives 0.
func (a span) to(b span) span {
	if b.hi < 0 {
		return exactly(0)
	}
	size, least := a.abs(), max(b.lo, 0)
	p := span{min(power(size.lo, least), power(size.lo, b.hi)), max(power(size.hi, least), power(size.hi, b.hi))}
	switch {
	case b.lo < 0:
		p.lo = 0
	case b.isExact() && b.lo%2 == 0:
		return p
	case b.isExact() && a.hi < 0:
		return p.negated()
	}
	if a.lo < 0 {
		p.lo = -p.hi
	}
	return p
}

func factorial(n int64) int64 {
	p := int64(1)
	for ; n > 1 && p < infinity; n-- {
		p = product(p, n)
	}
	return p
}

func (a span) gcd(b span) span {
	if !a.isExact() || !b.isExact() {
		return span{0, max(a.abs().hi, b.abs().hi)}
	}
	return exactly(new(big.Int).GCD(nil, nil, big.NewInt(a.lo), big.NewInt(b.lo)).Int64())
}

func less(a, b span) truth {
	switch {
	case a.hi < b.lo:
		return yes
	case a.lo >= b.hi && b.hi < infinity && a.lo > -infinity:
		return no
	}
	return maybe
}

func atMost(a, b span) truth { return less(b, a).not() }

func equal(a, b span) truth { return min(atMost(a, b), atMost(b, a)) }

func isPrime(n int64) bool { return big.NewInt(n).ProbablyPrime(0) } // exact below 2⁶⁴

func isSquare(n int64) bool {
	root := int64(math.Round(math.Sqrt(float64(max(n, 0)))))
	return root*root == n
}
