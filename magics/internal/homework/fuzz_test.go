package homework_test

import (
	"strings"
	"testing"
)

// Whatever an answer holds, its check gives a verdict and no error.
func FuzzAnswers(f *testing.F) {
	checks := []string{
		"nullable", "first", "follow", "select", "cyk ab", "ll1", "cnf", "gnf", "remove-useless", "remove-left-recursion", "left-factor",
		"language R --require unambiguous,deterministic,regular", "derivation ab", "tree ab", "ambiguous", "member ab", "minimize -g R",
	}
	for i, seed := range []string{
		"{A}", rightFirst, "S: $\nA: b c", "1: a\nA -> ε: b", "A | B\nS", "  | a | b\nS | 1 | 1", "S -> AB | b\nA -> a\nB -> b", "S -> aS | Xa\nXa -> b",
		"∅", "S -> A S b | c\nA -> ε", "S -> ab | aS", "δ(q, a, Z) = (q, Z)\nfinal: q", "S => AB => aAB", "S[A[a A[]] B[b]]", "ab", "yes", "  a b\n->*p p q\nq - -",
	} {
		f.Add(uint8(i), seed)
	}
	f.Fuzz(func(t *testing.T, which uint8, answer string) {
		if strings.Contains(answer, "%") || len(answer) > 200 {
			t.Skip("it would open a command, or take long")
		}
		r := check(t, "%regex R = a*b\n%grammar\n"+small+"%check "+checks[int(which)%len(checks)]+" --hint", answer)
		if r.Correct != (r.Score == 1) || r.Score < 0 || len(r.Feedback) == 0 {
			t.Errorf("the verdict is %+v", r)
		}
	})
}
