package notebook

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"gramatika/internal/textfile"
)

// MaxSize is the most bytes of a notebook. Jupyter opens far smaller ones only slowly.
const MaxSize = 256 << 20

// Read reads a notebook's file, in any encoding that textfile finds by itself.
func Read(path string) (*Notebook, error) {
	data, err := textfile.ReadBytes(path, MaxSize)
	if err != nil {
		return nil, err
	}
	text, err := textfile.Decode(data, "")
	if err != nil {
		return nil, err
	}
	return Parse(text)
}

// Parse reads a notebook's text.
func Parse(text string) (*Notebook, error) {
	fields, err := parseObject(text)
	if err != nil {
		return nil, err
	}
	if version := integer(fields["nbformat"]); version != 4 && version != 0 {
		return nil, fmt.Errorf("the notebook is in format %d, not 4; open it in Jupyter and save it", version)
	}
	cells, ok := fields["cells"].([]any)
	if !ok {
		return nil, errors.New("this is JSON, but not a notebook: it has no list of cells")
	}
	nb := &Notebook{fields: fields}
	if nb.Metadata, err = metadata(fields); err != nil {
		return nil, fmt.Errorf("the notebook is damaged: %w", err)
	}
	for i, value := range cells {
		cell, err := parseCell(value)
		if err != nil {
			return nil, fmt.Errorf("cell %d is damaged: %w", i+1, err)
		}
		nb.Cells = append(nb.Cells, cell)
	}
	return nb, nil
}

// AsRead returns a value as it would be read from JSON, or nil if JSON cannot hold it.
func AsRead(value any) any {
	data, _ := json.Marshal(Object{"value": value})
	fields, _ := parseObject(string(data))
	return fields["value"]
}

func parseObject(text string) (Object, error) {
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	var fields Object
	err := decoder.Decode(&fields)
	offset := len(text) - len(strings.TrimLeft(text[decoder.InputOffset():], " \t\r\n")) + 1
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		offset = int(syntax.Offset)
	}
	switch {
	case err == nil && offset > len(text):
		return fields, nil
	case errors.Is(err, io.EOF):
		return nil, errors.New("the notebook is empty; save it again from Jupyter")
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the notebook is cut short; save or download it again")
	case strings.Contains(text, "\n<<<<<<< "):
		return nil, errors.New("the notebook holds the marks of an unresolved merge conflict")
	case strings.HasPrefix(strings.TrimSpace(text), "<"):
		return nil, errors.New("this is a web page, not a notebook; download the .ipynb file itself")
	}
	line := strings.Count(text[:max(0, min(offset-1, len(text)))], "\n") + 1
	return nil, fmt.Errorf("this is not a notebook: line %d does not fit a notebook's JSON", line)
}

func metadata(fields Object) (Object, error) {
	switch m := fields["metadata"].(type) {
	case nil:
		return Object{}, nil
	case Object:
		return m, nil
	}
	return nil, errors.New("its metadata is not an object")
}

func parseCell(value any) (c *Cell, err error) {
	fields, _ := value.(Object)
	c = &Cell{Type: Text(fields, "cell_type"), Count: integer(fields["execution_count"]), fields: fields}
	if c.Type == "" {
		return nil, errors.New("it has no type")
	}
	if c.Metadata, err = metadata(fields); err != nil {
		return nil, err
	}
	source, isText := joinLines(fields["source"]).(string)
	if c.Source = source; !isText && c.isKnown() {
		return nil, errors.New("its source is not text")
	}
	if attachments, ok := fields["attachments"].(Object); ok {
		for name, bundle := range attachments {
			attachments[name] = mapBundle(bundle, joinMIME)
		}
	}
	if c.Type != Code || fields["outputs"] == nil {
		return c, nil
	}
	outputs, ok := fields["outputs"].([]any)
	if !ok {
		return nil, errors.New("its outputs are not a list")
	}
	for _, value := range outputs {
		output, ok := value.(Object)
		if !ok {
			return nil, errors.New("an output is not an object")
		}
		c.Outputs = append(c.Outputs, Output(output).mapTexts(joinMIME))
	}
	return c, nil
}

func (c *Cell) isKnown() bool { return c.Type == Code || c.Type == Markdown || c.Type == Raw }

func joinMIME(mime string, value any) any {
	if mime == "application/json" || strings.HasSuffix(mime, "+json") {
		return value
	}
	return joinLines(value)
}

// joinLines makes one string of a list of strings, and leaves anything else as it is.
func joinLines(value any) any {
	lines, ok := value.([]any)
	if !ok {
		return value
	}
	var b strings.Builder
	for _, line := range lines {
		text, ok := line.(string)
		if !ok {
			return value
		}
		b.WriteString(text)
	}
	return b.String()
}

// integer returns 0 for what is no whole number.
func integer(value any) int {
	switch n := value.(type) {
	case int:
		return n
	case json.Number:
		i, _ := strconv.Atoi(string(n))
		return i
	}
	return 0
}
