package homework_test

import (
	"strings"
	"testing"

	"gramatika/magics/internal/magictest"
)

type result struct {
	Correct, Answered bool
	Score, Points     float64
	Feedback, Notes   []string
	Blank, Solution   string
}

func (r result) text() string { return strings.Join(r.Feedback, "\n") }

// check runs a task's cell, whose last line is the check, on an answer.
func check(tb testing.TB, task, answer string) result {
	tb.Helper()
	return magictest.JSON[result](tb, task+"\n"+answer)
}

func allRight(t *testing.T, task string, answers ...string) {
	t.Helper()
	for _, answer := range answers {
		if r := check(t, task, answer); !r.Correct || r.Score != 1 {
			t.Errorf("%s\nfails the right answer\n%s\nwith: %s", task, answer, r.text())
		}
	}
}

// allWrong takes pairs of an answer and a part of its feedback.
func allWrong(t *testing.T, task string, pairs ...string) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		r := check(t, task, pairs[i])
		if r.Correct || r.Score >= 1 || !strings.Contains(r.text(), pairs[i+1]) {
			t.Errorf("%s\n%s\nscores %v, but should be wrong with %q. Feedback: %s", task, pairs[i], r.Score, pairs[i+1], r.text())
		}
	}
}
