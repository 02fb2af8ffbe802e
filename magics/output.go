package magics

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// maxJSON keeps a notebook small enough to open.
const maxJSON = 4 << 20

// outputs writes what the call has built.
func (e *execution) outputs() ([]Output, error) {
	c := e.call
	if c.Flag("--format") || c.Flag("--out") {
		if err := e.toSource(); err != nil {
			return nil, err
		}
	}
	var outputs []Output
	switch {
	case c.WantsJSON():
		out, err := jsonOutput(c.Command.Name, c.Fields, c.Notes, c.Settings.Lang)
		if err != nil {
			return nil, err
		}
		if len(out.JSON) > maxJSON && !c.Host.JSON {
			return nil, c.Fail(render.T("This JSON is larger than {0} MB, too much for a notebook. Add `--brief`, or use `gramatika run --json` in a terminal.", maxJSON>>20))
		}
		outputs = append(outputs, out)
	case len(c.Document) > 0:
		out, err := e.write(c.Document)
		if err != nil {
			return nil, err
		}
		outputs = append(outputs, out)
	}
	if c.Points != nil && !c.Host.JSON {
		outputs = append(outputs, Output{Text: strconv.FormatFloat(*c.Points, 'f', -1, 64), Score: true})
	}
	return outputs, nil
}

func jsonOutput(name string, fields view.Object, notes []render.Paragraph, lang string) (Output, error) {
	var object view.Object
	object.Add("command", name)
	if len(notes) > 0 {
		texts := make([]string, len(notes))
		for i, note := range notes {
			texts[i] = note.Text.Plain(lang)
		}
		object.Add("notes", texts)
	}
	data, err := append(object, fields...).MarshalJSON()
	return Output{Text: string(data), JSON: data}, err
}

func (e *execution) write(d render.Document) (Output, error) {
	lang := e.call.Settings.Lang
	if e.options.TextOnly {
		d = d.Undrawn()
	}
	page, err := render.Prepare(e.call.Ctx, d, lang)
	switch {
	case err != nil:
		return Output{}, err
	case e.options.TextOnly:
		return Output{Text: page.Text()}, nil
	}
	return Output{Text: page.Text(), HTML: page.HTML(), LaTeX: page.LaTeX()}, nil
}

// toSource replaces the call's document with its source in the format asked for, or saves that.
func (e *execution) toSource() error {
	c := e.call
	source, err := sourceOf(c, c.Option("--format", formatOf(c.Option("--out", ""))))
	if err != nil {
		return err
	}
	c.Document = nil
	for _, note := range c.Notes {
		if !strings.Contains(source, note.Text.Plain(c.Settings.Lang)) {
			c.Add(note)
		}
	}
	c.Set("source", source)
	if c.Flag("--out") {
		return c.Save(strings.TrimRight(source, "\n") + "\n")
	}
	c.Add(render.Source{Text: source})
	return nil
}

// formatOf tells the format from a file's extension.
func formatOf(path string) string {
	ext := strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
	switch {
	case ext == "tex":
		return "latex"
	case slices.Contains(command.Formats, ext):
		return ext
	}
	return "text"
}

var writers = map[string]func(*render.Page) string{
	"text": (*render.Page).Text, "html": (*render.Page).HTML, "latex": (*render.Page).LaTeX,
	"tikz": (*render.Page).TikZ, "dot": (*render.Page).DOT, "svg": (*render.Page).SVG,
}

// sourceOf writes the result in a format.
func sourceOf(c *command.Call, format string) (string, error) {
	if offered, ok := c.Sources[format]; ok {
		return offered()
	}
	page, err := render.Prepare(c.Ctx, c.Document, c.Settings.Lang)
	if err != nil {
		return "", err
	}
	if write, ok := writers[format]; ok {
		if source := write(page); source != "" {
			return source, nil
		}
	}
	return "", c.FailOption("--format", render.T("This result has nothing to write as {0}. Try `--format text` or `--format latex`.", view.Code(format)))
}
