package exercise

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"
	"sync"
	"testing"
)

const seeds = 100

type setting struct {
	kind  string
	level int
}

// classes holds the tasks of a class of students for each kind and level.
var classes = sync.OnceValue(func() map[setting][]*Task {
	all := map[setting][]*Task{}
	for _, kind := range Kinds() {
		for level := 1; level <= MaxLevel; level++ {
			for i := range seeds {
				task, err := New(context.Background(), kind, level, "student"+strconv.Itoa(i))
				if err != nil {
					panic(err)
				}
				all[setting{kind, level}] = append(all[setting{kind, level}], task)
			}
		}
	}
	return all
})

func describe(task *Task) string {
	if task.Automaton != nil {
		return task.Automaton.String()
	}
	text := task.Grammar.String()
	if task.Word != nil {
		text += " / " + strings.Join(task.Word, "")
	}
	for _, p := range task.Powers {
		text += fmt.Sprintf(" / %s^%d%s+%d", p.Letter, p.Times, p.Counter, p.Plus)
	}
	return text
}

// The first numbers of SplitMix64 from the state 0, and SHA-256 of "abc", are the published ones.
func TestDiceAreAsSpecified(t *testing.T) {
	d := &dice{}
	if a, b := d.next(), d.next(); a != 0xe220a8397b1dcdaf || b != 0x6e789e6aa1b965f4 {
		t.Errorf("SplitMix64 gives %x, %x", a, b)
	}
	if state := newDice("abc").state; state != 0xba7816bf8f01cfea {
		t.Errorf("the dice start from %x", state)
	}
}

// Each line of the file has a digest of a class's tasks, and the first of them. Lines may be added, but never changed.
func TestReleasedTasksStayTheSame(t *testing.T) {
	released, err := os.ReadFile("testdata/released.txt")
	if err != nil {
		t.Fatal(err)
	}
	for s, tasks := range classes() {
		digest := sha256.New()
		for _, task := range tasks {
			fmt.Fprintln(digest, describe(task))
		}
		line := fmt.Sprintf("%s %d %x %s\n", s.kind, s.level, digest.Sum(nil)[:8], describe(tasks[0]))
		if !strings.Contains(string(released), line) {
			t.Errorf("not as released: %s", line)
		}
	}
}

func TestStudentsGetDifferentTasks(t *testing.T) {
	for s, tasks := range classes() {
		distinct := map[string]bool{}
		for _, task := range tasks {
			distinct[describe(task)] = true
		}
		if len(distinct) < seeds-1 {
			t.Errorf("%v: %d students share %d tasks", s, seeds, len(distinct))
		}
	}
}

func TestRefusals(t *testing.T) {
	for _, s := range []setting{{"pump", 1}, {"cyk", 0}, {"cyk", MaxLevel + 1}} {
		if _, err := New(t.Context(), s.kind, s.level, "x"); err == nil {
			t.Errorf("%v gives a task", s)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, kind := range Kinds() {
		if task, err := New(ctx, kind, 2, "x"); task != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s, interrupted, gives %v and %v", kind, task, err)
		}
	}
}
