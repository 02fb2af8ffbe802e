package notebook

import (
	"bytes"
	"encoding/json"
	"maps"
	"strings"
	"unicode/utf8"

	"gramatika/internal/textfile"
)

// Write saves the notebook whole or not at all.
func (nb *Notebook) Write(path string) error {
	data, err := nb.Bytes()
	if err != nil {
		return err
	}
	return textfile.Write(path, data)
}

// Go escapes two characters that Python does not. An escaped backslash must be passed over.
var unescape = strings.NewReplacer(`\\`, `\\`, `\u2028`, "\u2028", `\u2029`, "\u2029")

// Bytes returns the file that Jupyter's nbformat would write: keys sorted, an indent of one, texts as lists of lines.
func (nb *Notebook) Bytes() ([]byte, error) {
	cells := make([]Object, len(nb.Cells))
	for i, c := range nb.Cells {
		cells[i] = c.object()
	}
	fields := Object{"nbformat": 4, "nbformat_minor": 4}
	maps.Copy(fields, nb.fields)
	fields["cells"], fields["metadata"] = cells, orEmpty(nb.Metadata)

	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(fields); err != nil {
		return nil, err
	}
	return []byte(unescape.Replace(b.String())), nil
}

func orEmpty(o Object) Object {
	if o == nil {
		return Object{}
	}
	return o
}

func (c *Cell) object() Object {
	fields := orEmpty(maps.Clone(c.fields))
	fields["cell_type"], fields["metadata"] = c.Type, orEmpty(c.Metadata)
	if !c.isKnown() {
		return fields
	}
	fields["source"] = splitLines(c.Source)
	if attachments, ok := fields["attachments"].(Object); ok {
		split := Object{}
		for name, bundle := range attachments {
			split[name] = mapBundle(bundle, splitMIME)
		}
		fields["attachments"] = split
	}
	if c.Type == Code {
		outputs := make([]Output, len(c.Outputs))
		for i, o := range c.Outputs {
			outputs[i] = o.mapTexts(splitMIME)
		}
		fields["outputs"], fields["execution_count"] = outputs, nil
		if c.Count != 0 {
			fields["execution_count"] = c.Count
		}
	}
	return fields
}

// mapTexts returns a copy in which f has changed what a file may hold as a list of lines.
func (o Output) mapTexts(f func(mime string, value any) any) Output {
	o = maps.Clone(o)
	if data, ok := o["data"]; ok && (o.Type() == "display_data" || o.Type() == "execute_result") {
		o["data"] = mapBundle(data, f)
	}
	if text, ok := o["text"]; ok && o.Type() == "stream" {
		o["text"] = f("text/plain", text)
	}
	return o
}

func mapBundle(value any, f func(mime string, value any) any) any {
	bundle, ok := value.(Object)
	if !ok {
		return value
	}
	mapped := make(Object, len(bundle))
	for mime, value := range bundle {
		mapped[mime] = f(mime, value)
	}
	return mapped
}

func splitMIME(mime string, value any) any {
	text, ok := value.(string)
	if ok && (strings.HasPrefix(mime, "text/") || mime == "image/svg+xml" || mime == "application/javascript") {
		return splitLines(text)
	}
	return value
}

// splitLines cuts after the characters that end a line for Python.
func splitLines(text string) []string {
	lines := []string{}
	for text != "" {
		end := strings.IndexAny(text, "\n\r\v\f\x1c\x1d\x1e\u0085\u2028\u2029")
		if end < 0 {
			return append(lines, text)
		}
		_, size := utf8.DecodeRuneInString(text[end:])
		if strings.HasPrefix(text[end:], "\r\n") {
			size = 2
		}
		lines, text = append(lines, text[:end+size]), text[end+size:]
	}
	return lines
}
