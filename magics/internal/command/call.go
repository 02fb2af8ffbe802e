package command

import (
	"context"
	"errors"
	"slices"
	"sync/atomic"

	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Host is the session, as a call sees it.
type Host struct {
	// Commands lists every command.
	Commands []*Command
	Cache    *Cache
	// Dir is where relative paths start. NoFiles refuses to read or write any.
	Dir     string
	NoFiles bool
	// JSON says that every command gives JSON alone.
	JSON bool
	// Input asks the user for a line. It is nil if the front end cannot.
	Input func(prompt string) (string, error)
	// Update shows a document now, in the place of the one that this call last showed.
	Update func(render.Document) error
}

// A Call is one run of a command.
type Call struct {
	// Ctx ends at an interrupt.
	Ctx     context.Context
	Command *Command
	Host    Host
	Memory
	// At is the place of the command's %.
	At Pos
	// Args are the tokens of the command's line that are neither options nor a comment.
	Args []Token
	// Body holds the lines after the command's.
	Body Source
	Result

	line     []rune
	options  map[string][]Token
	inline   Value
	progress atomic.Pointer[render.Text]
}

// A Result is what a call has built.
type Result struct {
	Document render.Document
	Fields   view.Object
	// Notes are the paragraphs of the document that also go into JSON.
	Notes []render.Paragraph
	// Points, if not nil, is a score for nbgrader.
	Points *float64
	// Sources write the result in the formats that the command knows best.
	Sources map[string]func() (string, error)
}

// WantsJSON reports whether the call gives JSON.
func (c *Call) WantsJSON() bool { return c.Host.JSON || c.Flag("--json") }

// Brief reports whether the working will not be seen, so that it need not be recorded.
func (c *Call) Brief() bool { return c.Unseen() || c.Flag("--brief") }

// Unseen reports whether the document will not be used, so that it need not be built.
func (c *Call) Unseen() bool { return c.WantsJSON() && !c.Flag("--format") && !c.Flag("--out") }

// Add shows blocks.
func (c *Call) Add(blocks ...render.Block) { c.Document = append(c.Document, blocks...) }

// Say shows a paragraph.
func (c *Call) Say(tone render.Tone, text render.Text) {
	c.Add(render.Paragraph{Text: text, Tone: tone})
}

// Verdict shows the answer to a question, with ✓ or ✗.
func (c *Call) Verdict(yes bool, text render.Text) {
	if yes {
		c.Say(render.Good, text)
	} else {
		c.Say(render.Bad, text)
	}
}

// Working shows a fold, unless the call is brief. The fold starts open if it is short.
func (c *Call) Working(title render.Text, body func() render.Document) {
	const mostOpen = 45
	if !c.Brief() {
		d := body()
		c.Add(render.Fold{Title: title, Open: d.Height() <= mostOpen, Body: d})
	}
}

// Note tells of a guess, a conversion or a cut, on the page and in JSON.
func (c *Call) Note(text render.Text) { c.note(render.Paragraph{Text: text, Tone: render.Note}) }

// Warn is Note for what is probably a mistake.
func (c *Call) Warn(text render.Text) { c.note(render.Paragraph{Text: text, Tone: render.Warning}) }

func (c *Call) note(p render.Paragraph) {
	c.Add(p)
	c.Notes = append(c.Notes, p)
}

// Set gives a field of the JSON its value. An empty list must not be nil.
func (c *Call) Set(field string, value any) {
	c.Fields = slices.DeleteFunc(c.Fields, func(f view.Field) bool { return f.Name == field })
	c.Fields.Add(field, value)
}

// Offer supplies the source for one value of --format, where the document's own would not do.
func (c *Call) Offer(format string, source func() (string, error)) {
	if c.Sources == nil {
		c.Sources = map[string]func() (string, error){}
	}
	c.Sources[format] = source
}

// Score gives nbgrader a number of points.
func (c *Call) Score(points float64) { c.Points = &points }

// Progress says in a sentence how far the work has come. It is cheap, and safe on any goroutine.
// The sentence is shown while long work lasts, and is repeated after an interrupt.
func (c *Call) Progress(text render.Text) { c.progress.Store(&text) }

// LastProgress returns the last sentence given to Progress, or no text.
func (c *Call) LastProgress() render.Text {
	if text := c.progress.Load(); text != nil {
		return *text
	}
	return render.Text{}
}

// ErrNoInput says that the front end cannot ask the user.
var ErrNoInput = errors.New("the front end has no input")

// Ask reads a line from the user, or fails with ErrNoInput.
func (c *Call) Ask(prompt render.Text) (string, error) {
	if c.Host.Input == nil {
		return "", ErrNoInput
	}
	return c.Host.Input(prompt.Plain(c.Settings.Lang))
}

// Update shows a document at once. The next one takes its place, and so does the call's own at the end.
func (c *Call) Update(d render.Document) error { return c.Host.Update(d) }
