package language

import (
	"slices"

	"gramatika/internal/formula"
)

// A cycle says that a condition cannot tell a count n ≥ start from n + period.
type cycle struct{ start, period int64 }

func (c cycle) next(n int64) int64 {
	if n+1 == c.start+c.period {
		return c.start
	}
	return n + 1
}

// widen makes the cycle fit a condition too, if there is one that does.
func (c *cycle) widen(e *expr) bool {
	switch e.op {
	case formula.And, formula.Or, formula.Not, formula.Iff:
		return !slices.ContainsFunc(e.args, func(arg *expr) bool { return !c.widen(arg) })
	case formula.Equal, formula.Less, formula.AtMost:
	default:
		return false
	}
	growing, constant := 0, int64(-1)
	for _, side := range e.args {
		switch {
		case side.op == formula.Const:
			constant = side.n
		case side.op == formula.Mod && side.args[1].op == formula.Const && side.args[1].n > 0 && isPolynomial(side.args[0]):
			modulus := side.args[1].n
			c.period = product(c.period/exactly(c.period).gcd(exactly(modulus)).lo, modulus)
		case isLinear(side):
			growing++
		default:
			return false
		}
	}
	if growing > 0 {
		c.start = max(c.start, constant+1)
	}
	return (growing == 0 || constant >= 0) && c.start+c.period < maxRegularStates
}

// isLinear reports whether a number is a sum of counts with constant factors.
func isLinear(e *expr) bool {
	switch e.op {
	case formula.Add:
		return isLinear(e.args[0]) && isLinear(e.args[1])
	case formula.Mul:
		return isLinear(e.args[0]) && isLinear(e.args[1]) && (len(e.args[0].free) == 0 || len(e.args[1].free) == 0)
	case formula.Length, formula.Count:
		return e.args[0].op == formula.WordVar
	}
	return e.op == formula.Const || e.op == formula.NumVar
}

// isPolynomial reports whether a number's remainder depends on those of the counts alone.
func isPolynomial(e *expr) bool {
	if e.op == formula.Add || e.op == formula.Sub || e.op == formula.Mul {
		return isPolynomial(e.args[0]) && isPolynomial(e.args[1])
	}
	return isLinear(e)
}
