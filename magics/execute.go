package magics

import (
	"context"
	"fmt"
	"strconv"
	"sync"
	"time"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/reading"
	"gramatika/render"
)

const (
	// quiet is how long a command works before it shows progress, and tick how often it then does.
	quiet = time.Second
	tick  = 250 * time.Millisecond
	// grace is how long an interrupt waits for a command before leaving it behind.
	grace = 80 * time.Millisecond
)

// An execution runs one statement. The command has its own goroutine and its own copy of the state,
// so that an interrupt can return without it.
type execution struct {
	*Session
	statement
	lines []string
	call  *command.Call

	mu          sync.Mutex // guards the front end and what follows
	front       Frontend
	displayID   string
	busySince   time.Time
	progressing bool
}

// An outcome is what a command ended with. A failed one may still have outputs.
type outcome struct {
	outputs []Output
	notes   []render.Paragraph
	err     error
}

func (e *execution) run(ctx context.Context) *Error {
	e.call = &command.Call{Ctx: ctx, Command: find(e.name), Memory: e.memory.Clone(), At: e.at, Body: e.body}
	e.call.Host = command.Host{Commands: commands(), Cache: e.cache, Dir: e.options.Dir, NoFiles: e.options.NoFiles, JSON: e.options.JSON, Update: e.update}
	if e.front.Input != nil {
		e.call.Host.Input = e.input
	}
	e.busySince = time.Now()
	done := make(chan outcome, 1)
	go func() { done <- e.work() }()
	result := e.wait(ctx, done)

	e.mu.Lock()
	defer e.mu.Unlock()
	defer func() { e.front = Frontend{} }()
	e.hideProgress()
	for _, out := range result.outputs {
		e.display(out)
	}
	if result.err == nil {
		e.memory = e.call.Memory
		return nil
	}
	failure := e.failure(ctx, result.err)
	if e.options.JSON {
		e.display(e.failureJSON(failure, result.notes))
	}
	return failure
}

func (e *execution) wait(ctx context.Context, done <-chan outcome) outcome {
	ticker := time.NewTicker(tick)
	defer ticker.Stop()
	for {
		select {
		case result := <-done:
			return result
		case <-ticker.C:
			e.showProgress()
		case <-ctx.Done():
			select {
			case result := <-done:
				return result
			case <-time.After(grace):
				e.cache = &command.Cache{} // the command may still be using the old one
				return outcome{err: ctx.Err()}
			}
		}
	}
}

// work runs the command and writes its outputs.
func (e *execution) work() (result outcome) {
	c := e.call
	defer func() {
		if fault := recover(); fault != nil {
			result = outcome{err: c.Fail(render.T("Gramatika failed inside ({0}). This is not your mistake, and nothing was lost. Please report it with this cell.", fmt.Sprint(fault)))}
		}
	}()
	err := e.prepare()
	if err == nil {
		err = c.Command.Run(c)
	}
	if err != nil {
		result = outcome{notes: c.Notes, err: err}
		if !isShown(err) || e.options.JSON {
			return result
		}
	}
	if result.outputs, err = e.outputs(); err != nil {
		result.err = err
	}
	return result
}

// prepare reads the command's line, and any grammar that stands in the body of a command that works on one.
func (e *execution) prepare() error {
	c := e.call
	switch {
	case c.Ctx.Err() != nil:
		return c.Ctx.Err()
	case !e.refusal.IsZero():
		return c.Fail(e.refusal)
	case c.Command == nil:
		return c.Fail(command.NoSuchCommand(e.name, commandNames(), "%"))
	}
	if err := c.Parse(e.line, e.nameEnd); err != nil {
		return err
	}
	if c.Command.Has(command.Body) || c.Body.IsBlank() {
		return nil
	}
	return reading.Inline(c)
}

func (e *execution) display(out Output) {
	if e.displayID != "" && !out.Score && out.JSON == nil && out.ID == "" {
		out.ID, out.Update = e.displayID, true
	}
	if e.front.Display != nil {
		e.front.Display(out)
	}
}

func (e *execution) update(d render.Document) error {
	if e.call.WantsJSON() {
		return nil
	}
	out, err := e.write(d)
	if err != nil {
		return err
	}
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.front.Display == nil {
		return nil
	}
	e.hideProgress()
	if e.displayID == "" {
		e.displays++
		e.displayID = "gramatika-" + strconv.Itoa(e.displays)
		out.ID = e.displayID
	}
	e.display(out)
	return nil
}

func (e *execution) input(prompt string) (string, error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.front.Input == nil {
		return "", command.ErrNoInput
	}
	e.hideProgress()
	defer func() { e.busySince = time.Now() }()
	return e.front.Input(prompt)
}

func (e *execution) showProgress() {
	if !e.mu.TryLock() {
		return // waiting for the user is not work
	}
	defer e.mu.Unlock()
	busy := time.Since(e.busySince)
	if e.front.Progress == nil || busy < quiet {
		return
	}
	text := render.T("{0} has been working for {1} s.", "%"+e.name, int(busy/time.Second))
	if last := e.call.LastProgress(); !last.IsZero() {
		text = render.Cat(text, " ", last)
	}
	e.progressing = true
	e.front.Progress(text.Plain(e.memory.Settings.Lang))
}

func (e *execution) hideProgress() {
	if e.progressing {
		e.progressing = false
		e.front.Progress("")
	}
}
