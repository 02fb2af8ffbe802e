package grade

import (
	"encoding/json"
	"errors"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"gramatika/internal/notebook"
	"gramatika/internal/textfile"
	"gramatika/magics"
	"gramatika/render"
)

// maxSubmission leaves room for photographs pasted into a notebook, with one being read on every core.
const maxSubmission = 64 << 20

// A submission is what is taken from one file.
type submission struct {
	// answers holds the bodies that were given under each name, in order.
	answers map[string][]string
	// exercises holds the lines of %exercise, which tell whose tasks were solved.
	exercises []string
	// damage says why the file, or a part of it, could not be read.
	damage render.Text
}

func readSubmission(path, encoding string) submission {
	data, err := textfile.ReadBytes(path, maxSubmission)
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	if err != nil {
		return submission{damage: render.T("The file cannot be read: {0}.", err.Error())}
	}
	return parseSubmission(data, encoding, !strings.EqualFold(filepath.Ext(path), ".txt"))
}

// parseSubmission takes what it can from a notebook or a text of commands. The encoding is for data that is not Unicode.
func parseSubmission(data []byte, encoding string, isNotebook bool) submission {
	text, err := textfile.Decode(data, "")
	if err != nil && encoding != "" {
		text, err = textfile.Decode(data, encoding)
	}
	if err != nil {
		text = strings.ToValidUTF8(strings.ReplaceAll(string(data), "\x00", garbled), garbled)
	}
	cells := []*notebook.Cell{{Type: notebook.Code, Source: text}}
	if isNotebook || sourceField.MatchString(text) {
		nb, parseErr := notebook.Parse(text)
		if parseErr == nil {
			cells = nb.Cells
		} else if cells = salvage(text); err == nil {
			err = parseErr
		}
	}
	s := submission{answers: map[string][]string{}}
	if err != nil {
		s.damage = render.T("The file is damaged: {0}.", err.Error())
	}
	s.collect(cells)
	return s
}

// garbled stands for bytes that are not text.
const garbled = "\ufffd"

// sourceField finds the cells in JSON that does not parse. Within a string its quotes would be escaped.
var sourceField = regexp.MustCompile(`"(source|input)"\s*:\s*`)

// salvage returns the cells of a damaged notebook whose sources are whole. Their types are not known.
func salvage(text string) []*notebook.Cell {
	var cells []*notebook.Cell
	fields := sourceField.FindAllStringIndex(text, -1)
	for i, field := range fields {
		end := len(text)
		if i+1 < len(fields) {
			end = fields[i+1][0]
		}
		lines := make([]string, 1)
		var into any = &lines
		if strings.HasPrefix(text[field[1]:], `"`) {
			into = &lines[0]
		}
		if json.NewDecoder(strings.NewReader(text[field[1]:end])).Decode(into) == nil {
			cells = append(cells, &notebook.Cell{Source: strings.Join(lines, "")})
		}
	}
	return cells
}

// collect takes the answers from the code cells. One key turns a cell into Markdown, so a cell of
// another type counts too if it opens with an answer that no code cell has.
func (s *submission) collect(cells []*notebook.Cell) {
	strays := map[string][]string{}
	for _, cell := range cells {
		statements := s.statements(cell.Source)
		answers := s.answers
		if cell.Type != notebook.Code {
			if answers = strays; len(statements) == 0 || statements[0].Command != "answer" {
				continue
			}
		}
		for _, st := range statements {
			switch {
			case st.Command == "exercise":
				s.exercises = append(s.exercises, commandLine(st))
			case st.Command == "answer" && st.Body != "":
				answers[st.Answer] = append(answers[st.Answer], st.Body)
			case st.Command == "answer" && answers[st.Answer] == nil:
				answers[st.Answer] = []string{}
			}
		}
	}
	for name, bodies := range strays {
		if len(s.answers[name]) == 0 {
			s.answers[name] = bodies
		}
	}
}

// statements returns the commands of a cell that may matter. Of a huge one it reads enough to refuse a huge answer.
func (s *submission) statements(source string) []magics.Statement {
	const maxCell = 4 * maxAnswer
	if !strings.Contains(source, "%answer") && !strings.Contains(source, "%exercise") {
		return nil
	}
	if len(source) > maxCell {
		source, s.damage = source[:maxCell], render.T("A cell is larger than {0} MB, and the rest of it was not read.", maxCell>>20)
	}
	return slices.DeleteFunc(magics.Statements(source), func(st magics.Statement) bool { return st.Command == "" })
}

// commandLine is a statement's first line, with single spaces.
func commandLine(st magics.Statement) string {
	line, _, _ := strings.Cut(st.Text, "\n")
	return strings.Join(strings.Fields(line), " ")
}

// maxAnswer is far above what anyone writes by hand.
const maxAnswer = 256 << 10

// answer returns the text to mark for a task, if there is one, and anything that must be said about it.
func (s *submission) answer(name string) (string, render.Text) {
	bodies, found := s.answers[name]
	switch {
	case !found:
		return "", render.T("The answer is missing: no cell has {0}.", render.Styled(render.Code, "%answer "+name))
	case len(bodies) == 0:
		return "", render.T("The answer is blank.")
	}
	last := bodies[len(bodies)-1]
	switch {
	case len(last) > maxAnswer:
		return "", render.T("The answer is larger than {0} kB, which is the limit.", maxAnswer>>10)
	case strings.Contains(last, garbled):
		return "", render.T("The answer holds bytes that are not text.")
	case slices.ContainsFunc(bodies, func(body string) bool { return strings.TrimSpace(body) != strings.TrimSpace(last) }):
		return last, render.T("There are several answers of this name. The last one was marked.")
	}
	return last, render.Text{}
}
