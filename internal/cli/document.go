package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"gramatika/internal/notebook"
	"gramatika/internal/product"
	"gramatika/internal/textfile"
	"gramatika/magics"
)

// A document is a file to run: a notebook, or else a script of commands.
type document struct {
	// name is for messages, and dir is where the paths in its cells start.
	name, dir string
	script    string
	notebook  *notebook.Notebook
	// linesBefore places each cell that was cut from a script. It is nil for a notebook.
	linesBefore []int
}

var notebookStart = regexp.MustCompile(`^\s*\{\s*"(cells|metadata|nbformat|nbformat_minor)"\s*:`)

// load reads a file, a pipe, or for "-" the standard input.
func load(ctx context.Context, path, encoding string, stdin io.Reader) (*document, error) {
	d := &document{name: path}
	var data []byte
	var err error
	switch info, statErr := os.Stat(path); {
	case path == "-":
		d.name = "input"
		data, err = readStream(ctx, func() (io.ReadCloser, error) { return io.NopCloser(stdin), nil })
	case statErr == nil && info.Mode()&fs.ModeNamedPipe != 0:
		data, err = readStream(ctx, func() (io.ReadCloser, error) { return os.Open(path) })
	default:
		d.dir = filepath.Dir(path)
		data, err = textfile.ReadBytes(path, notebook.MaxSize)
	}
	if err == nil {
		d.script, err = textfile.Decode(data, encoding)
	}
	if err == nil && (extension(path) == ".ipynb" || notebookStart.MatchString(d.script)) {
		d.notebook, err = notebook.Parse(d.script)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", d.name, err)
	}
	return d, nil
}

func readStream(ctx context.Context, open func() (io.ReadCloser, error)) ([]byte, error) {
	return interruptibly(ctx, func() ([]byte, error) {
		stream, err := open()
		if err != nil {
			return nil, err
		}
		defer stream.Close()
		return textfile.ReadAll(stream, notebook.MaxSize)
	})
}

func extension(path string) string { return strings.ToLower(filepath.Ext(path)) }

// cells returns the notebook, or makes one of the script with a cell for each command.
func (d *document) cells() *notebook.Notebook {
	if d.notebook == nil {
		d.notebook = notebook.New()
		lines := 0
		for _, source := range magics.Split(d.script) {
			d.linesBefore = append(d.linesBefore, lines)
			lines += strings.Count(source, "\n") + 1
			d.notebook.Add(notebook.Code, strings.TrimRight(source, "\n"))
		}
	}
	return d.notebook
}

// isForeign reports whether the notebook was made for another kernel.
func (d *document) isForeign() bool {
	return d.notebook != nil && d.notebook.Language() != "" && !strings.EqualFold(d.notebook.Language(), product.Name)
}

// sign writes the kernel into the notebook's metadata, as a run in Jupyter does.
func (d *document) sign() {
	metadata := d.notebook.Metadata
	if d.isForeign() {
		return
	}
	if metadata["kernelspec"] == nil {
		metadata["kernelspec"] = notebook.Object{"name": product.Name, "display_name": product.DisplayName, "language": product.Name}
	}
	metadata["language_info"] = notebook.AsRead(product.Language)
}

// locate words a failure as a compiler does. Cells count from 0 here, and from 1 for the reader.
func (d *document) locate(cell int, failure *magics.Error) string {
	place := fmt.Sprintf("%s:%d:%d", d.name, failure.Line, failure.Column)
	switch {
	case d.linesBefore != nil:
		place = fmt.Sprintf("%s:%d:%d", d.name, d.linesBefore[cell]+failure.Line, failure.Column)
	case d.notebook != nil:
		place = fmt.Sprintf("%s: cell %d, line %d, column %d", d.name, cell+1, failure.Line, failure.Column)
	}
	_, quote, _ := strings.Cut(failure.Detail, "\n")
	return strings.TrimRight(place+": "+failure.Message+"\n"+quote, "\n")
}
