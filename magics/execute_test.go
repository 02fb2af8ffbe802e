package magics

import (
	"context"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"gramatika/magics/internal/command"
	"gramatika/render"
)

// replace makes %reset do something else for one test.
func replace(t *testing.T, run func(*command.Call) error) {
	t.Helper()
	c := find("reset")
	old := c.Run
	c.Run = run
	t.Cleanup(func() { c.Run = old })
}

func TestAPanicIsAnErrorAndLosesNothing(t *testing.T) {
	replace(t, func(c *command.Call) error {
		clear(c.Values)
		panic("broken")
	})
	s := New(Options{})
	if err := s.Run(t.Context(), "S -> a\n%reset", Frontend{}); err == nil || !strings.Contains(err.Error(), "failed inside (broken)") {
		t.Error(err)
	}
	if err := s.Run(t.Context(), "%first", Frontend{}); err != nil {
		t.Error(err)
	}
}

// The clock here is synctest's, so nothing is timed.
func TestACommandThatIgnoresAnInterruptIsLeftBehind(t *testing.T) {
	replace(t, func(c *command.Call) error {
		c.Progress(render.Cat("Half is done."))
		time.Sleep(time.Hour)
		clear(c.Values)
		return c.Update(render.Document{render.P(render.Cat("late"))})
	})
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 2*time.Second+time.Millisecond)
		defer cancel()
		var seen []string
		front := Frontend{Progress: func(text string) { seen = append(seen, text) }, Display: func(o Output) { seen = append(seen, o.Text) }}
		s, began := New(Options{TextOnly: true}), time.Now()
		err := s.Run(ctx, "S -> a\n%reset", front)
		if err == nil || !strings.Contains(err.Error(), "Interrupted. Nothing was changed. Half is done.") || time.Since(began) > 2200*time.Millisecond {
			t.Error(err, time.Since(began))
		}
		time.Sleep(2 * time.Hour)
		if n := len(seen); seen[n-2] != "%reset has been working for 2 s. Half is done." || seen[n-1] != "" || len(s.memory.Values) != 1 {
			t.Errorf("%q, %v", seen, s.memory.Values)
		}
	})
}
