// Package notebook reads and writes .ipynb files as Jupyter does, and keeps whatever it does not understand.
package notebook

import (
	"slices"
	"strconv"
	"strings"
)

// The types of cells.
const (
	Code     = "code"
	Markdown = "markdown"
	Raw      = "raw"
)

// An Object is a JSON object. Numbers that were read are json.Numbers, so that they keep their spelling.
type Object = map[string]any

// A Notebook is in format 4. Texts that the file holds as lists of lines are whole strings here.
type Notebook struct {
	Cells    []*Cell
	Metadata Object
	// fields holds the file's own top level.
	fields Object
}

// A Cell is one cell, of any type.
type Cell struct {
	Type, Source string
	Metadata     Object
	// Outputs and Count belong to code cells. Count is 0 for a cell that has not run.
	Outputs []Output
	Count   int
	// fields holds the cell as it was read.
	fields Object
}

// An Output is as in the file: its "output_type" says what else it has.
type Output Object

// New returns an empty notebook.
func New() *Notebook {
	return &Notebook{Metadata: Object{}, fields: Object{"nbformat": 4, "nbformat_minor": 5}}
}

// Add appends a cell. If the notebook's format has ids, the cell gets one that depends only on its place.
func (nb *Notebook) Add(cellType, source string) *Cell {
	c := &Cell{Type: cellType, Source: source, Metadata: Object{}, fields: Object{}}
	for n := len(nb.Cells) + 1; integer(nb.fields["nbformat_minor"]) >= 5 && c.ID() == ""; n++ {
		id := "cell-" + strconv.Itoa(n)
		if !slices.ContainsFunc(nb.Cells, func(other *Cell) bool { return other.ID() == id }) {
			c.fields["id"] = id
		}
	}
	nb.Cells = append(nb.Cells, c)
	return c
}

// Language returns the language that the metadata names, if any.
func (nb *Notebook) Language() string {
	if name := Text(nb.Metadata, "kernelspec", "language"); name != "" {
		return name
	}
	return Text(nb.Metadata, "language_info", "name")
}

// ID returns the cell's id. Older notebooks have none.
func (c *Cell) ID() string { return Text(c.fields, "id") }

// HasTag reports whether the cell's metadata lists a tag.
func (c *Cell) HasTag(tag string) bool {
	tags, _ := c.Metadata["tags"].([]any)
	return slices.Contains(tags, any(tag))
}

// Attachment returns an image that was pasted into the cell, by its MIME types, or nil.
func (c *Cell) Attachment(name string) Object {
	bundle, _ := Lookup(c.fields, "attachments", name).(Object)
	return bundle
}

// Type is "display_data", "execute_result", "stream" or "error".
func (o Output) Type() string { return Text(o, "output_type") }

// Data returns the output in one MIME type, if that is text.
func (o Output) Data(mime string) string { return Text(o, "data", mime) }

// Plain returns an output of any type as plain text.
func (o Output) Plain() string {
	traceback, _ := o["traceback"].([]any)
	if len(traceback) == 0 {
		return o.Data("text/plain") + Text(o, "text") + Text(o, "evalue")
	}
	lines := make([]string, len(traceback))
	for i, line := range traceback {
		lines[i], _ = line.(string)
	}
	return strings.Join(lines, "\n")
}

// Lookup follows keys through nested objects. It returns nil where they lead nowhere.
func Lookup(o Object, keys ...string) any {
	var value any = o
	for _, key := range keys {
		inner, _ := value.(Object)
		value = inner[key]
	}
	return value
}

// Text is Lookup for a string.
func Text(o Object, keys ...string) string {
	text, _ := Lookup(o, keys...).(string)
	return text
}
