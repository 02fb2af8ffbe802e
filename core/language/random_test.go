package language

import (
	"fmt"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"gramatika/internal/formula"
	"gramatika/internal/grammartest"
)

// A term is the text of a number or a condition (0 or 1), and its value for given x and y.
type term struct {
	text  string
	value func(x, y int) int
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

func join(t *rapid.T, a, b term, signs []string) term {
	sign := rapid.SampledFrom(signs).Draw(t, "sign")
	return term{"(" + a.text + " " + sign + " " + b.text + ")", func(x, y int) int {
		m, n := a.value(x, y), b.value(x, y)
		if sign == "mod" && n != 0 {
			return (m%n + max(n, -n)) % n
		}
		return map[string]int{
			"+": m + n, "-": m - n, "*": m * n, "mod": m, "=": bit(m == n), "≠": bit(m != n), "<": bit(m < n), "≥": bit(m >= n),
			"and": m & n, "or": m | n, "⇒": bit(m <= n), "⇔": bit(m == n),
		}[sign]
	}}
}

func randomNumber(t *rapid.T, x, y string, depth int) term {
	switch k := rapid.IntRange(0, 5+2*depth).Draw(t, "number"); {
	case k == 0:
		return term{x, func(x, _ int) int { return x }}
	case k == 1:
		return term{y, func(_, y int) int { return y }}
	case k <= 5:
		return term{fmt.Sprint(k - 2), func(_, _ int) int { return k - 2 }}
	}
	return join(t, randomNumber(t, x, y, depth-1), randomNumber(t, x, y, depth-1), []string{"+", "mod", "-", "*"})
}

func randomCondition(t *rapid.T, x, y string, depth int) term {
	if depth > 0 && rapid.Bool().Draw(t, "compound") {
		return join(t, randomCondition(t, x, y, depth-1), randomCondition(t, x, y, depth-1), []string{"and", "or", "⇒", "⇔"})
	}
	return join(t, randomNumber(t, x, y, 2), randomNumber(t, x, y, 1), []string{"=", "≠", "<", "≥"})
}

func TestRandomConditions(t *testing.T) {
	grammartest.Check(t, func(rt *rapid.T) {
		c := randomCondition(rt, "i", "j", 2)
		check(rt, read(t, "{a^i b^j | "+c.text+"}"), 6, blocks("ab", func(n []int) bool { return c.value(n[0], n[1]) == 1 }))
		c = randomCondition(rt, "#a(w)", "|w|", 2)
		check(rt, read(t, "{w ∈ {a,b}* | "+c.text+"}"), 6, func(w string) bool { return c.value(strings.Count(w, "a"), len(w)) == 1 })
		c = randomCondition(rt, "#a(u)", "|v|", 1)
		check(rt, read(t, "{u v^R | u ∈ {a,b}*, v ∈ ab*, "+c.text+"}"), 5, func(w string) bool {
			return somePrefix(w, func(u string) bool {
				return like("b*a")(w[len(u):]) && c.value(strings.Count(u, "a"), len(w)-len(u)) == 1
			})
		})
	})
}

// TestSpansHoldEveryValue checks what exactness rests on: the span of a result holds each true result.
func TestSpansHoldEveryValue(t *testing.T) {
	exact := map[formula.Op]func(z, m, n *big.Int) *big.Int{
		formula.Add: (*big.Int).Add, formula.Sub: (*big.Int).Sub, formula.Mul: (*big.Int).Mul,
		formula.Gcd: func(z, m, n *big.Int) *big.Int { return z.GCD(nil, nil, m, n) },
		formula.Mod: func(z, m, n *big.Int) *big.Int {
			if n.Sign() == 0 {
				return m
			}
			return z.Mod(m, n)
		},
		formula.Div: func(z, m, n *big.Int) *big.Int {
			if n.Sign() == 0 {
				return n
			}
			return z.Div(z.Mul(m, big.NewInt(int64(n.Sign()))), new(big.Int).Abs(n))
		},
		formula.Pow: func(z, m, n *big.Int) *big.Int {
			if n.Sign() < 0 {
				return z
			}
			return z.Exp(m, n, nil)
		},
	}
	values := []int64{-infinity, -70, -3, -1, 0, 1, 2, 5, 70, infinity}
	var spans []span
	for i, lo := range values {
		for _, hi := range values[i:] {
			spans = append(spans, span{lo, hi})
		}
	}
	for op, compute := range exact {
		for _, m := range values[1:9] {
			for _, n := range values[1:9] {
				z, want := compute(new(big.Int), big.NewInt(m), big.NewInt(n)), int64(infinity)
				if want *= int64(z.Sign()); z.IsInt64() {
					want = clamp(z.Int64())
				}
				for _, a := range spans {
					for _, b := range spans {
						if a.has(m) && b.has(n) && !operate(op, a, b).has(want) {
							t.Fatalf("operator %d on %d in %v and %d in %v gives %v", op, m, a, n, b, operate(op, a, b))
						}
					}
				}
			}
		}
	}
}
