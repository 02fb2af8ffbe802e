package command

import (
	"errors"
	"io/fs"
	"path/filepath"

	"gramatika/internal/textfile"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Definition returns the text of what is being defined: the file of --file, or else the body.
func (c *Call) Definition() (Source, error) {
	if !c.Flag("--file") {
		if c.Flag("--encoding") {
			return Source{}, c.FailOption("--encoding", render.T("`--encoding` is for files. Add `--file FILE`, or leave it out."))
		}
		return c.Body, nil
	}
	if !c.Body.IsBlank() {
		return Source{}, c.FailOption("--file", render.T("There is both a file and text below the command. Keep one of them."))
	}
	name := c.Option("--file", "")
	path, err := c.path("--file")
	if err != nil {
		return Source{}, err
	}
	text, err := textfile.Read(path, c.Option("--encoding", ""))
	if err != nil {
		return Source{}, c.FailOption("--file", unreadable(view.Code(name), err))
	}
	return Source{Text: text, Start: Pos{Line: 1, Column: 1}, Name: name}, nil
}

func unreadable(file render.Text, err error) render.Text {
	var (
		encoding *textfile.EncodingError
		unknown  *textfile.UnknownEncodingError
		size     *textfile.SizeError
	)
	switch {
	case errors.As(err, &encoding) && encoding.Encoding == "":
		return render.T("{0} is not UTF-8 (line {1}): it was probably saved in a legacy code page. Name that, as in `--encoding windows-1250` or `--encoding windows-1251`, or save the file as UTF-8.",
			file, encoding.Line)
	case errors.As(err, &encoding):
		return render.T("Line {1} of {0} is not valid in the encoding {2}. Name the right one with `--encoding`, or save the file as UTF-8.", file, encoding.Line, encoding.Encoding)
	case errors.As(err, &unknown):
		return render.T("There is no encoding {0}. Try `windows-1250`, `windows-1251`, `iso-8859-2` or `koi8-u`.", view.Code(unknown.Name))
	case errors.As(err, &size):
		return render.T("{0} is larger than {1} MB, which is the limit. Check that it is the right file.", file, int(size.Max>>20))
	case errors.Is(err, textfile.ErrBinary):
		return render.T("{0} is not plain text. Copy its text into a cell or into a .txt file.", file)
	case errors.Is(err, textfile.ErrNotRegular):
		return render.T("{0} is not a file. Check its name.", file)
	case errors.Is(err, fs.ErrNotExist):
		return render.T("There is no file {0}. A path starts from the notebook's folder; put one with spaces in quotes.", file)
	}
	return render.T("{0} cannot be read ({1}). Check its name and permissions.", file, cause(err))
}

// cause leaves the absolute path out of an error, so that the output is the same on every machine.
func cause(err error) string {
	for errors.Unwrap(err) != nil {
		err = errors.Unwrap(err)
	}
	return err.Error()
}

func (c *Call) path(option string) (string, error) {
	if c.Host.NoFiles {
		return "", c.FailOption(option, render.T("Files cannot be used here. Type the text into the cell."))
	}
	path := c.Option(option, "")
	if !filepath.IsAbs(path) {
		path = filepath.Join(c.Host.Dir, path)
	}
	return path, nil
}

// Save writes the file of --out, and says so.
func (c *Call) Save(text string) error {
	path, err := c.path("--out")
	if err != nil {
		return err
	}
	name := view.Code(c.Option("--out", ""))
	if err := textfile.Write(path, []byte(text)); err != nil {
		return c.FailOption("--out", render.T("{0} cannot be written ({1}). Check that its folder exists and that you may write there.", name, cause(err)))
	}
	c.Say(render.Normal, render.T("Saved as {0}.", name))
	return nil
}
