package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"gramatika/internal/evaluate"
	"gramatika/magics"
)

type runCommand struct {
	Files     []string `arg:"" name:"file" help:"A notebook, a text file of commands, or - for the standard input. Each file starts afresh."`
	JSON      bool     `help:"Print one JSON object a line for each command."`
	Output    string   `short:"o" placeholder:"FILE" help:"Write the results to an .ipynb, .html or .tex file."`
	NoInput   bool     `help:"Leave the cells' commands out of an .html or .tex file."`
	Check     bool     `help:"Fail if the outputs stored in a notebook differ from those of this run."`
	KeepGoing bool     `help:"Go on after an error. The status is still 1."`
	Encoding  string   `placeholder:"NAME" help:"The code page of a file that is not Unicode, such as windows-1250."`
}

// raisesTag marks a cell whose error is intended, for Jupyter's tools too.
const raisesTag = "raises-exception"

func (r *runCommand) Validate() error {
	_, isExport := exporters[extension(r.Output)]
	switch {
	case r.Output != "" && !isExport && extension(r.Output) != ".ipynb":
		return errors.New("-o writes .ipynb, .html or .tex; for a PDF, write .tex and compile it with xelatex")
	case r.Output != "" && len(r.Files) > 1:
		return errors.New("-o takes the results of one file")
	case r.NoInput && !isExport:
		return errors.New("--no-input needs -o with an .html or .tex file")
	}
	return nil
}

func (r *runCommand) Run(ctx context.Context, t *Terminal) error {
	var failed error
	for _, path := range r.Files {
		switch err := r.runFile(ctx, t, path); {
		case errors.Is(err, errReported) && (r.KeepGoing || r.Check):
			failed = err
		case err != nil:
			return err
		}
	}
	return failed
}

func (r *runCommand) runFile(ctx context.Context, t *Terminal, path string) error {
	d, err := load(ctx, path, r.Encoding, t.In)
	if err != nil {
		return err
	}
	if path != "-" && strings.TrimSpace(d.script) == "" {
		fmt.Fprintf(t.Err, "%s: warning: the file is empty\n", d.name)
	}
	if d.isForeign() {
		fmt.Fprintf(t.Err, "%s: warning: this notebook is marked as %s, and is run as Gramatika\n", d.name, d.notebook.Language())
	}
	if r.Output == "" && !r.Check {
		return r.print(ctx, t, d)
	}
	if err := r.canStore(d); err != nil {
		return err
	}
	// A session gives either JSON or pages, so both take two runs. The second reports the errors.
	if r.JSON {
		if err := r.print(ctx, t, d); err != nil && !errors.Is(err, errReported) {
			return err
		}
	}
	return r.store(ctx, t, d)
}

// A printer writes outputs as they come, and keeps the first error of that.
type printer struct {
	*Terminal
	started bool
	err     error
}

func (p *printer) display(out magics.Output) {
	gap := ""
	if p.started && out.JSON == nil {
		gap = "\n"
	}
	if p.started = true; p.err == nil {
		_, p.err = fmt.Fprintln(p.Out, gap+out.Text)
	}
}

// print runs a document for its text or its JSON.
func (r *runCommand) print(ctx context.Context, t *Terminal, d *document) error {
	session := magics.New(magics.Options{Dir: d.dir, JSON: r.JSON, TextOnly: true})
	out := &printer{Terminal: t}
	front := magics.Frontend{Display: out.display, Progress: t.progress()}
	if !r.JSON {
		front.Input = t.input(ctx)
	}
	var failed error
	report := func(cell int, failure *magics.Error, intended bool) {
		if r.Output == "" && !r.Check {
			fmt.Fprintln(t.Err, d.locate(cell, failure))
		}
		if !intended {
			failed = errReported
		}
	}
	run := func(cell int, source string, mayFail bool) {
		if failure, ok := errors.AsType[*magics.Error](session.Run(ctx, source, front)); ok {
			report(cell, failure, mayFail)
		}
	}
	if d.notebook == nil {
		if r.KeepGoing {
			front.KeepGoing = func(failure *magics.Error) { report(0, failure, false) }
		}
		run(0, d.script, false)
	} else {
		for i, cell := range d.notebook.Cells {
			if evaluate.Runs(cell) && ctx.Err() == nil && (failed == nil || r.KeepGoing) {
				run(i, cell.Source, cell.HasTag(raisesTag))
			}
		}
	}
	return cmp.Or(ctx.Err(), out.err, failed)
}
