package training

import (
	"errors"
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var practiceCommand = &command.Command{
	Name: "practice", Area: command.Homework, Args: "KIND [W]", Kinds: []string{"cyk", "first", "follow", "derive"},
	Traits: command.Uses | command.Word,
	Options: []command.Option{
		{Name: "--rightmost", Help: render.T("Always rewrite the last nonterminal.")},
		{Name: "--leftmost", Help: render.T("Always rewrite the first nonterminal. This is the default.")},
	},
	Summary: render.T("Work a task one entry at a time, and learn at once whether each is right."),
	Help: render.T("It asks for each entry and fills the table in as you go. Answer `?` for a hint, `skip` to be shown the entry, or `stop` to end. " +
		"After three wrong tries the entry is shown. Where a front end takes no input, it says so and the notebook goes on."),
	Example: "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n%practice cyk baab",
	Run:     runPractice,
}

// A drill is a task that is worked one entry at a time.
type drill interface {
	// board shows the task and the entries so far. While it is open, it points at the next entry.
	board(open bool) render.Document
	isDone() bool
	prompt() render.Text
	// try judges an answer, and moves on if it is right.
	try(answer string) (reply, error)
	hint() (render.Text, error)
	// skip fills the entry in, says what it is, and moves on.
	skip() (render.Text, error)
}

// A reply is Good, Bad, or a Warning that the answer could not be read.
type reply = render.Paragraph

const (
	// mostTries wrong answers have the entry shown.
	mostTries = 3
	// mostIdle lines in a row that bring nothing end the dialogue, so that it ends with a program that always types the same.
	mostIdle = 12
)

func runPractice(c *command.Call) error {
	kind, err := kindOf(c)
	if err != nil {
		return err
	}
	if err := c.CheckOrder(); err != nil {
		return err
	}
	g, err := c.Grammar()
	if err != nil {
		return err
	}
	c.Set("kind", kind)
	start := map[string]func(*command.Call, *grammar.Grammar) (drill, error){
		"cyk": cykDrill, "first": firstDrill, "follow": followDrill, "derive": deriveDrill,
	}[kind]
	d, err := start(c, g)
	if d == nil {
		return err
	}
	return (&dialogue{Call: c, drill: d, symbols: g.Vocabulary, kind: kind}).run()
}

// A dialogue asks for the entries of a drill, and keeps the score.
type dialogue struct {
	*command.Call
	drill
	symbols *grammar.Vocabulary
	kind    string
	// last is the reply to the last line.
	last reply
	// entries counts those that are filled in, and right those of them that took one try and no hint.
	entries, right int
	// tries, idle and helped are of the entry that is being asked for.
	tries, idle int
	helped      bool
}

func (d *dialogue) run() error {
	stopped := false
	for !d.isDone() && !stopped {
		line, err := d.ask()
		if errors.Is(err, command.ErrNoInput) {
			d.Note(render.T("This front end takes no input, so there is nobody to ask. Run the cell in JupyterLab, or use {0}.",
				view.Code("%check "+strings.Replace(d.kind, "derive", "derivation", 1))))
			break
		}
		if err == nil {
			stopped, err = d.take(strings.TrimSpace(line))
		}
		if err != nil {
			return err
		}
	}
	d.Set("finished", d.isDone())
	d.Set("entries", d.entries)
	d.Set("right", d.right)
	d.Add(d.board(false)...)
	if d.isDone() && !d.last.Text.IsZero() {
		d.Add(d.last)
	}
	if score := render.T("Right at the first try: {0} of {1}.", d.right, d.entries); d.isDone() {
		d.Say(render.Result, render.Cat(render.T("Done."), " ", score))
	} else if stopped {
		d.Say(render.Result, render.Cat(render.T("Stopped."), " ", score))
	}
	return nil
}

func (d *dialogue) ask() (string, error) {
	if d.Host.Input == nil {
		return "", command.ErrNoInput
	}
	page := slices.Concat(d.Document, d.board(true))
	if !d.last.Text.IsZero() {
		page = append(page, d.last)
	}
	page = append(page, render.P(render.T("Type `?` for a hint, `skip` to be shown the entry, or `stop` to end.").With(render.Muted)))
	if err := d.Update(page); err != nil {
		return "", err
	}
	// The prompts pile up below the table and may push its reply out of sight.
	if d.tries > 0 && d.last.Tone == render.Bad {
		return d.Ask(render.Cat(render.T("Try again."), " ", d.prompt(), " "))
	}
	return d.Ask(render.Cat(d.prompt(), " "))
}

// take deals with one line, and reports whether the dialogue is to stop.
func (d *dialogue) take(line string) (stop bool, err error) {
	d.idle++
	word := strings.ToLower(strings.TrimPrefix(line, "%"))
	if d.symbols.Has(line) {
		word = "" // the grammar's own symbol comes first, and %stop still stops
	}
	switch word {
	case "stop", "quit", "exit", "\x04":
		return true, nil
	case "?", "hint", "help":
		d.last.Tone, d.helped = render.Normal, true
		d.last.Text, err = d.hint()
	case "skip":
		err = d.giveAway(render.Normal)
	default:
		err = d.judge(line)
	}
	return d.idle >= mostIdle, err
}

func (d *dialogue) judge(line string) (err error) {
	switch d.last, err = d.try(line); {
	case err != nil:
	case d.last.Tone == render.Good:
		if d.tries == 0 && !d.helped {
			d.right++
		}
		d.next()
	case d.last.Tone == render.Bad:
		if d.tries++; d.tries == mostTries {
			return d.giveAway(render.Bad)
		}
	}
	return err
}

func (d *dialogue) giveAway(tone render.Tone) error {
	entry, err := d.skip()
	d.last = reply{Text: render.T("The entry is {0}.", entry), Tone: tone}
	d.next()
	return err
}

func (d *dialogue) next() { d.entries, d.tries, d.idle, d.helped = d.entries+1, 0, 0, false }

// tooLarge refuses a task that nobody would work by hand.
func tooLarge(c *command.Call) error {
	return c.Fail(render.T("This task has more than {0} entries, which is the limit for practice. Take a shorter word or a smaller grammar.", mostEntries))
}

// mostEntries allows a CYK table for 15 symbols.
const mostEntries = 120
