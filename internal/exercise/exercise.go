// Package exercise makes tasks from seeds.
//
// A kind, a level and a seed give the same task in every release and on every machine, since students are
// marked on it later. So candidates are drawn with dice that this package specifies, and are kept or thrown
// away only for facts of the theory, never for what a tunable algorithm happens to return.
// A recipe must not change once it is released: a better one needs a new kind or level.
package exercise

import (
	"context"
	"fmt"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
)

// MaxLevel is the hardest level. The easiest is 1.
const MaxLevel = 3

// A Task has a Grammar or an Automaton.
type Task struct {
	Grammar   *grammar.Grammar
	Automaton *automaton.Automaton
	// Word is nil unless the task is about a word.
	Word []string
	// Powers, if any, spell the words of a language. Grammar is then a solution.
	Powers []Power
}

// A recipe draws one candidate. It returns nil if that is not worth doing.
type recipe func(ctx context.Context, d *dice, level int) *Task

var recipes = []struct {
	kind string
	draw recipe
}{
	{"nullable", nullableTask},
	{"first", firstTask},
	{"follow", followTask},
	{"select", predictiveTask},
	{"ll1", predictiveTask},
	{"cyk", cykTask},
	{"cnf", cnfTask},
	{"gnf", gnfTask},
	{"remove-epsilon", epsilonTask},
	{"remove-unit", unitTask},
	{"remove-useless", uselessTask},
	{"remove-left-recursion", recursionTask},
	{"left-factor", factorTask},
	{"language", languageTask},
	{"derivation", derivationTask},
	{"tree", derivationTask},
	{"ambiguous", ambiguousTask},
	{"member", memberTask},
	{"dfa", subsetTask},
	{"minimize", minimizeTask},
}

// Kinds lists the kinds of task.
func Kinds() []string {
	kinds := make([]string, len(recipes))
	for i, r := range recipes {
		kinds[i] = r.kind
	}
	return kinds
}

// New returns the task of a kind and a level for a seed.
func New(ctx context.Context, kind string, level int, seed string) (*Task, error) {
	for _, r := range recipes {
		if r.kind != kind || level < 1 || level > MaxLevel {
			continue
		}
		d := newDice(fmt.Sprintf("%s\n%d\n%s", kind, level, seed))
		for {
			// A recipe that was interrupted may have misjudged its candidate, so the context is asked last.
			if task := r.draw(ctx, d, level); ctx.Err() != nil {
				return nil, ctx.Err()
			} else if task != nil {
				return task, nil
			}
		}
	}
	return nil, fmt.Errorf("exercise: no kind %q at level %d", kind, level)
}

// byLevel picks the value for a level.
func byLevel[T any](level int, easy, medium, hard T) T { return [...]T{easy, medium, hard}[level-1] }

func taskIf(worthDoing bool, g *grammar.Grammar) *Task {
	if !worthDoing {
		return nil
	}
	return &Task{Grammar: g}
}
