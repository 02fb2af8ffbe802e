// Package training holds the commands that set tasks: %exercise and %practice.
package training

import (
	"cmp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"gramatika/internal/exercise"
	"gramatika/magics/internal/automata"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the package's commands.
var Commands = []*command.Command{exerciseCommand, practiceCommand}

var exerciseCommand = &command.Command{
	Name: "exercise", Area: command.Homework, Args: "KIND", Kinds: exercise.Kinds(),
	Options: []command.Option{
		{Name: "--seed", Value: "TEXT", Help: render.T("What the task is made from, such as a student's login.")},
		{Name: "--level", Value: "N", Help: render.T("How hard the task is, from 1 to 3. The default is 2.")},
		{Name: "--as", Value: "NAME", Help: render.T("The name for the task's grammar or automaton.")},
	},
	Summary: render.T("Make a fresh task from a seed, and make its grammar current."),
	Help: render.T("A kind, a level and a seed give the same task in every release and on every machine. " +
		"`%check` checks an answer, and the ordinary command prints the solution. If the task has a word, commands that are given no word take it."),
	Example: "%exercise cyk --seed alice --level 1\n%cyk",
	Run:     runExercise,
}

func runExercise(c *command.Call) error {
	kind, err := kindOf(c)
	if err != nil {
		return err
	}
	if err := c.NoMoreArgs(); err != nil {
		return err
	}
	level, err := c.Int("--level", 2, 1, exercise.MaxLevel)
	if err != nil {
		return err
	}
	seed := norm.NFC.String(c.Option("--seed", ""))
	if seed == "" {
		return c.Fail(render.T("A task is made from a seed. Add any text, such as your name: {0}.", view.Code("%exercise "+kind+" --seed alice")))
	}
	task, err := exercise.New(c.Ctx, kind, level, seed)
	if err != nil {
		return err
	}
	c.Set("kind", kind)
	c.Set("level", level)
	c.Set("seed", seed)
	return set(c, kind, task)
}

// synonyms are the ordinary commands whose names differ from their kinds.
var synonyms = map[string]string{"derive": "derivation", "derivation": "derive"}

// kindOf takes the first argument, which must be one of the command's kinds.
func kindOf(c *command.Call) (string, error) {
	t, self := c.Shift(), "%"+c.Command.Name
	kind := strings.ToLower(strings.TrimPrefix(t.Text, "%"))
	switch kinds := c.Command.Kinds; {
	case kind == "":
		return "", c.Fail(render.T("{0} needs a kind of task. Choose from {1}.", view.Code(self), view.Codes(kinds)))
	case slices.Contains(kinds, kind):
		return kind, nil
	case slices.Contains(kinds, synonyms[kind]):
		return synonyms[kind], nil
	default:
		text := render.T("{0} has no kind {1}. Choose from {2}.", view.Code(self), view.Code(t.Text), view.Codes(kinds))
		return "", c.FailAt(t.At, command.Suggest(text, kind, kinds, ""))
	}
}

// set defines the task's value, and shows what to do with it.
func set(c *command.Call, kind string, task *exercise.Task) error {
	value, name := valueOf(task)
	name, err := c.NewName(append(c.Options("--as"), command.Token{Text: name})[0])
	if err != nil {
		return err
	}
	c.Define(name, value)
	// Only the words of values that still have a name are kept.
	c.Exercises = slices.DeleteFunc(slices.Clone(c.Exercises), func(e command.Exercise) bool {
		return !slices.ContainsFunc(c.Names, func(name string) bool { return c.Values[name] == e.Value })
	})
	if task.Word != nil {
		c.Exercises = append(c.Exercises, command.Exercise{Value: value, Word: strings.Join(task.Word, " ")})
		c.Set("word", task.Word)
	}
	question := ask(kind, view.Word(task.Word, c.Settings), languageOf(name, task.Powers))
	c.Set("task", question.Plain(c.Settings.Lang))
	c.Say(render.Result, question)
	switch {
	case task.Powers == nil:
		err = value.Show(c, name)
	case c.WantsJSON():
		c.Set("grammar", c.View(task.Grammar).JSON())
	}
	check, solve := "%check "+kind, "%"+cmp.Or(synonyms[kind], kind)
	if task.Powers != nil {
		check, solve = check+" "+name, "%show "+name
	}
	c.Set("check", check)
	c.Set("solve", solve)
	if !c.Flag("--brief") {
		c.Say(render.Normal, render.T("Write your answer below {0} in a new cell. With no answer, it shows what to write.", view.Code(check)).With(render.Muted))
	}
	return err
}

// valueOf returns what a task is about, with its usual name. For a language that is a grammar which is not shown.
func valueOf(task *exercise.Task) (command.Value, string) {
	switch {
	case task.Automaton != nil:
		return &automata.Automaton{Automaton: task.Automaton}, "M"
	case task.Powers != nil:
		return command.NewGrammar(task.Grammar), "L"
	}
	return command.NewGrammar(task.Grammar), "G"
}
