package cli

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"gramatika/internal/evaluate"
	"gramatika/internal/export"
	"gramatika/internal/notebook"
	"gramatika/internal/textfile"
	"gramatika/magics"
)

var exporters = map[string]func(*notebook.Notebook, export.Options) export.Result{
	".html": export.HTML, ".htm": export.HTML, ".tex": export.LaTeX,
}

// canStore finds, before a long run, what would keep its results from being used.
func (r *runCommand) canStore(d *document) error {
	if r.Check && d.notebook == nil {
		return fmt.Errorf("%s: --check needs a notebook, since a text file stores no outputs", d.name)
	}
	if r.Output == "" {
		return nil
	}
	if dir, err := os.Stat(filepath.Dir(r.Output)); err != nil || !dir.IsDir() {
		return fmt.Errorf("%s: there is no folder %s", r.Output, filepath.Dir(r.Output))
	}
	source, _ := os.Stat(d.name)
	target, _ := os.Stat(r.Output)
	if os.SameFile(source, target) && (d.notebook == nil || extension(r.Output) != ".ipynb") {
		return fmt.Errorf("%s: -o would overwrite the file that is run; choose another name", r.Output)
	}
	return nil
}

// store runs a document as Jupyter would, for --check and -o.
func (r *runCommand) store(ctx context.Context, t *Terminal, d *document) error {
	recorder := evaluate.Recorder{Session: magics.New(magics.Options{Dir: d.dir}), Progress: t.progress()}
	check := checker{report: t.Err, name: d.name}
	var failed error
	for i, cell := range d.cells().Cells {
		if !evaluate.Runs(cell) {
			continue
		}
		stored := cell.Outputs
		failure := recorder.Run(ctx, cell)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case r.Check:
			// An error is an output like any other: it is intended if it is stored.
			check.cell(i, cell, stored)
		case failure != nil && !cell.HasTag(raisesTag):
			fmt.Fprintln(t.Err, d.locate(i, failure))
			if failed = errReported; !r.KeepGoing {
				return fmt.Errorf("%s was not written; --keep-going writes it with the errors in it", r.Output)
			}
		}
	}
	if r.Check && !check.conclude(t.Out, r.JSON) {
		failed = errReported
	}
	if r.Output != "" {
		if err := r.write(t, d); err != nil {
			return err
		}
	}
	return failed
}

func (r *runCommand) write(t *Terminal, d *document) error {
	exporter, ok := exporters[extension(r.Output)]
	if !ok {
		d.sign()
		return d.notebook.Write(r.Output)
	}
	for _, cell := range d.notebook.Cells {
		if !evaluate.Runs(cell) {
			cell.Outputs = nil // they may be stale, or anyone's HTML
		}
	}
	name := strings.TrimSuffix(filepath.Base(r.Output), filepath.Ext(r.Output))
	result := exporter(d.notebook, export.Options{Name: name, Dir: d.dir, NoInput: r.NoInput})
	for _, warning := range result.Warnings {
		fmt.Fprintf(t.Err, "%s: warning: %s\n", d.name, warning)
	}
	for _, image := range result.Images {
		path := filepath.Join(filepath.Dir(r.Output), image.Path)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := textfile.Write(path, image.Data); err != nil {
			return err
		}
	}
	return textfile.Write(r.Output, []byte(result.Text))
}
