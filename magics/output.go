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
	sources, err := sourcesOf(c, c.Option("--format", formatOf(c.Option("--out", ""))))
	if err != nil {
		return err
	}
	c.Document = nil
	for _, note := range c.Notes {
		c.Add(note)
	}
	c.Set("source", strings.Join(sources, "\n"))
	for i, source := range sources {
		if !c.Flag("--out") {
			c.Add(render.Source{Text: source})
			continue
		}
		suffix := ""
		if i > 0 {
			suffix = "-" + strconv.Itoa(i+1)
		}
		if err := c.Save(suffix, strings.TrimRight(source, "\n")+"\n"); err != nil {
			return err
		}
	}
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

// sourcesOf writes the result in a format: one source, or in SVG one for each figure.
func sourcesOf(c *command.Call, format string) ([]string, error) {
	if offered, ok := c.Sources[format]; ok {
		source, err := offered()
		return []string{source}, err
	}
	page, err := render.Prepare(c.Ctx, c.Document, c.Settings.Lang)
	if err != nil {
		return nil, err
	}
	var sources []string
	switch format {
	case "text":
		c.Notes = nil // they are in the text
		sources = []string{page.Text()}
	case "html":
		sources = []string{page.HTML()}
	case "latex":
		sources = []string{page.LaTeX()}
	case "tikz":
		sources = []string{page.TikZ()}
	case "dot":
		sources = []string{page.DOT()}
	case "svg":
		sources = page.SVG()
	}
	if len(sources) == 0 || sources[0] == "" {
		return nil, c.FailOption("--format", render.T("This result has nothing to write as {0}. Try `--format text` or `--format latex`.", view.Code(format)))
	}
	return sources, nil
}
