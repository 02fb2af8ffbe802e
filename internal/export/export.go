// Package export writes a notebook that has been run as one web page, or as a LaTeX document.
package export

import (
	"cmp"
	"fmt"
	"strings"

	"gramatika/internal/export/formula"
	"gramatika/internal/notebook"
)

// Options say how a notebook is exported.
type Options struct {
	// Name is the file's, without its extension. Dir is where the paths of images start.
	Name, Dir string
	// NoInput leaves out the source of code cells.
	NoInput bool
}

// A Result is an exported document.
type Result struct {
	Text string
	// Images must be saved beside a LaTeX document.
	Images []Image
	// Warnings name what could not be kept.
	Warnings []string
}

// An Image is a file, with a path from the document's folder.
type Image struct {
	Path string
	Data []byte
}

// A format writes the parts of cells.
type format interface {
	markdown(source string)
	input(source string)
	output(o notebook.Output)
	raw(source, mime string)
}

// A job is one export, and the cell that it has come to.
type job struct {
	Options
	result   Result
	formulas formula.Reader
	cell     *notebook.Cell
	number   int
}

func (j *job) warn(format string, args ...any) {
	j.result.Warnings = append(j.result.Warnings, fmt.Sprintf("cell %d: ", j.number)+fmt.Sprintf(format, args...))
}

// walk writes the cells, and obeys the tags that Jupyter Book has made usual.
func (j *job) walk(nb *notebook.Notebook, f format) {
	for i, cell := range nb.Cells {
		j.cell, j.number = cell, i+1
		switch {
		case cell.HasTag("remove-cell"):
		case cell.Type == notebook.Markdown:
			f.markdown(cell.Source)
		case cell.Type == notebook.Raw:
			f.raw(cell.Source, cmp.Or(notebook.Text(cell.Metadata, "raw_mimetype"), notebook.Text(cell.Metadata, "format")))
		case cell.Type == notebook.Code:
			j.code(cell, f)
		default:
			j.warn("a cell of type %q is left out", cell.Type)
		}
	}
}

func (j *job) code(cell *notebook.Cell, f format) {
	if source := strings.Trim(cell.Source, "\n"); strings.TrimSpace(source) != "" && !j.NoInput && !cell.HasTag("remove-input") {
		f.input(source)
	}
	if cell.HasTag("remove-output") {
		return
	}
	for _, o := range cell.Outputs {
		f.output(o)
	}
}
