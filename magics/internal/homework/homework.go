// Package homework holds the commands that judge a student's answer: %answer, %check and %assert.
//
// A kind sets a task from the command's line, and a mistake there is an error. The task judges an answer,
// and whatever is wrong there goes into a report.
package homework

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"gramatika/core/notation"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the commands of this package.
var Commands = []*command.Command{answerCommand, checkCommand, assertCommand}

var answerCommand = &command.Command{
	Name: "answer", Area: command.Homework, Args: "NAME", Traits: command.Body,
	Summary: render.T("Store an answer under a name, for a check in another cell."),
	Help:    render.T("The lines below the command are kept as they are. `%check KIND --answer NAME` reads and judges them."),
	Example: "S -> aSb | ε\n%answer q1\nFIRST(S) = {a, ε}\n%check first --answer q1",
	Run:     runAnswer,
}

var options = []command.Option{
	{Name: "--answer", Value: "NAME", Help: render.T("Judge the answer that `%answer NAME` has stored.")},
	{Name: "--hint", Help: render.T("Also say why the answer is wrong.")},
	{Name: "--reveal", Help: render.T("Also show a right answer.")},
	{Name: "--points", Value: "N", Help: render.T("Give a score out of N, which nbgrader reads.")},
	{Name: "--require", Value: "LIST", Repeats: true, Help: render.T("Ask for more, such as `unambiguous`, `regular`, `deterministic`, `cnf`, `ll1`, `max-rules=N` or `max-nonterminals=N`.")},
	{Name: "--leftmost", Help: render.T("The derivation must be leftmost.")},
	{Name: "--rightmost", Help: render.T("The derivation must be rightmost.")},
}

var checkCommand = &command.Command{
	Name: "check", Area: command.Homework, Args: "KIND [W]", Kinds: kindNames(), Traits: command.Uses | command.Word | command.Body,
	Options: options,
	Summary: render.T("Judge an answer, and say where it is wrong without giving the solution."),
	Help: render.T("Write the answer below the command. With none, it prints a blank to fill in. A wrong answer is not an error. " +
		"`cyk`, `derivation`, `tree` and `member` take a word, and `language` takes the name of a language."),
	Example: "S -> AB\nA -> aA | ε\nB -> b\n%check first --hint\nFIRST(S) = {a}\nFIRST(A) = {a, ε}\nFIRST(B) = {b}",
	Run:     func(c *command.Call) error { return run(c, false) },
}

var assertCommand = &command.Command{
	Name: "assert", Area: command.Homework, Args: "KIND [W]", Kinds: claimNames(), Traits: command.Uses | command.Word | command.Body,
	Options: options,
	Summary: render.T("Fail the cell unless an answer is right, or a claim is true."),
	Help: render.T("It takes the kinds of `%check`, and claims such as `accepts W`, `rejects W`, `ll1` or `not ambiguous`. " +
		"A claim is about the answer if there is one, and else about the current grammar or automaton."),
	Example: "S -> aSb | ε\n%assert accepts aabb\n%assert rejects aab\n%assert ll1",
	Run:     func(c *command.Call) error { return run(c, true) },
}

// A task is a question, ready to judge answers to it.
type task struct {
	// prompt says what to write, and blank, if not nil, gives a text to fill in.
	prompt render.Text
	blank  func() string
	// isBlank, if not nil, knows better than the source itself what a comment is.
	isBlank func(command.Source) bool
	judge   func(command.Source) (*report, error)
	solve   func() (solution, error)
	// given is what the student must see besides the current grammar.
	given func()
	// claim says that the task is judged without an answer.
	claim bool
}

// A solution has text that passes as an answer, and a document that shows it.
type solution struct {
	text  string
	shown render.Document
}

// A kind sets a task from the rest of the command's line.
type kind struct {
	name string
	set  func(*command.Call) (*task, error)
	// takes lists the options that only some kinds have.
	takes []string
}

func kinds() []kind {
	all := []kind{
		{name: "nullable", set: nullableTask}, {name: "first", set: firstTask}, {name: "follow", set: followTask},
		{name: "select", set: selectTask}, {name: "cyk", set: cykTask}, {name: "ll1", set: ll1Task},
	}
	for _, f := range forms {
		all = append(all, kind{f.name, f.task, []string{"--require"}})
	}
	return append(all,
		kind{"language", languageTask, []string{"--require"}},
		kind{"derivation", derivationTask, []string{"--leftmost", "--rightmost"}},
		kind{name: "tree", set: treeTask}, kind{name: "ambiguous", set: ambiguousTask}, kind{name: "member", set: memberTask},
		kind{name: "dfa", set: dfaTask}, kind{name: "minimize", set: minimizeTask})
}

func kindNames() []string {
	var names []string
	for _, k := range kinds() {
		names = append(names, k.name)
	}
	return names
}

func runAnswer(c *command.Call) error {
	if len(c.Args) == 0 {
		return c.Fail(render.T("`%answer` needs a name, as in `%answer q1`."))
	}
	name := notation.Name(c.Shift().Text)
	if len(c.Args) > 0 {
		return c.FailAt(c.Args[0].At, render.T("The answer goes on the lines below {0}.", view.Code("%answer "+name)))
	}
	c.Answers[name] = c.Body
	c.Set("name", name)
	text := render.T("The answer {0} is stored. It is not checked yet.", view.Code(name))
	if c.Body.IsBlank() {
		text = render.T("The answer {0} is empty so far. Write it below the command.", view.Code(name))
	}
	c.Say(render.Normal, text.With(render.Muted))
	return nil
}

// maxAnswer is room for the CYK table of the longest word that is checked, ten times over.
const maxAnswer = 256 << 10

func run(c *command.Call, asserts bool) error {
	points, err := pointsOption(c)
	if err != nil {
		return err
	}
	source, err := answerOf(c)
	if err != nil {
		return err
	}
	t, err := setTask(c, asserts)
	if err != nil {
		return err
	}
	r, err := t.report(c, source)
	if err != nil {
		return err
	}
	return (&feedback{Call: c, task: t, report: r, source: source}).give(points, asserts)
}

func setTask(c *command.Call, asserts bool) (*task, error) {
	names, all := c.Command.Kinds, kinds()
	first := c.Shift()
	name := strings.ToLower(first.Text)
	// In `%check language L -g G`, the answer is G.
	if claim, ok := claimKind(c, first); ok && (asserts || name == "language" && c.Flag("-g") && len(c.Args) > 0) {
		all = []kind{claim}
	}
	k := slices.IndexFunc(all, func(k kind) bool { return k.name == name })
	if k < 0 {
		text := render.T("{0} needs to know what to check. Choose from {1}.", view.Code("%"+c.Command.Name), allCodes(names))
		return nil, c.FailAt(first.At, command.Suggest(text, name, names, ""))
	}
	for _, option := range []string{"--require", "--leftmost", "--rightmost"} {
		if c.Flag(option) && !slices.Contains(all[k].takes, option) {
			return nil, c.FailOption(option, render.T("{0} does not go with {1}. Remove it.", view.Code(option), view.Code(name)))
		}
	}
	c.Set("kind", name)
	return all[k].set(c)
}

// allCodes lists choices in full, however many they are.
func allCodes(names []string) render.Text { return render.Join(", ", view.Each(names, view.Code)) }

// pointsOption returns the value of --points, or -1.
func pointsOption(c *command.Call) (float64, error) {
	const most = 1_000_000
	if !c.Flag("--points") {
		return -1, nil
	}
	points, err := strconv.ParseFloat(strings.Replace(c.Option("--points", ""), ",", ".", 1), 64)
	if err != nil || !(points >= 0 && points <= most) {
		return 0, c.FailOption("--points", render.T("`--points` needs a number from 0 to {0}, such as 2 or 1.5.", most))
	}
	return points, nil
}

// answerOf returns the body, or the stored answer. One that was never stored is blank, so that it scores nothing.
func answerOf(c *command.Call) (command.Source, error) {
	if !c.Flag("--answer") {
		return c.Body, nil
	}
	if !c.Body.IsBlank() {
		return c.Body, c.FailAt(c.Body.First(), render.T("There is an answer below the command, and another in `--answer`. Keep one of them."))
	}
	name := notation.Name(c.Option("--answer", ""))
	c.Set("answer", name)
	source, stored := c.Answers[name]
	if !stored {
		text := render.T("No answer is stored as {0}. Run the cell with {1} first.", view.Code(name), view.Code("%answer "+name))
		c.Warn(command.Suggest(text, name, slices.Sorted(maps.Keys(c.Answers)), ""))
	}
	source.Name = name
	return source, nil
}

// report judges an answer. One that is too large to judge is wrong, and no error.
func (t *task) report(c *command.Call, source command.Source) (*report, error) {
	switch {
	case len(source.Text) > maxAnswer:
		return wrong(render.T("The answer is longer than {0} kB, which is the limit. Leave the working out.", maxAnswer>>10)), nil
	case t.claim:
	case t.isBlank == nil && source.IsBlank(), t.isBlank != nil && t.isBlank(source):
		return &report{unanswered: true}, nil
	}
	r, err := t.judge(source)
	if limit.Reached(err) && !t.claim {
		return wrong(render.T("The answer is too large to be checked. Make it simpler.")), nil
	}
	if err == nil {
		err = c.Ctx.Err() // readers stop early at an interrupt
	}
	return r, err
}
