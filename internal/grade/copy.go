package grade

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"gramatika/internal/notebook"
	"gramatika/magics"
	"gramatika/render"
)

// IsPersonal reports whether each student has tasks of their own.
func (m *Master) IsPersonal() bool { return m.personal }

// IsAnswered reports whether a file holds an answer to one of the tasks.
func (m *Master) IsAnswered(path string) bool { return m.isAnsweredBy(readSubmission(path, "")) }

func (m *Master) isAnsweredBy(s submission) bool {
	return slices.ContainsFunc(m.Tasks, func(t Task) bool { return len(s.answers[t.Name]) > 0 })
}

// StudentCopy returns the notebook to hand out: the master without its answers, its hidden parts and its outputs.
// The student's name matters only if the master is personal.
func (m *Master) StudentCopy(ctx context.Context, student string) (*notebook.Notebook, error) {
	s, err := m.sheetFor(ctx, student)
	if err != nil {
		return nil, err
	}
	stub := "# " + render.T("Write your answer here.").Plain(s.lang)
	sources := map[*notebook.Cell][]string{}
	for _, p := range s.parts {
		if text := p.blanked(stub); text != "" {
			sources[p.cell] = append(sources[p.cell], text)
		}
	}
	nb := *m.notebook
	nb.Cells = nil
	for _, cell := range m.notebook.Cells {
		blank := *cell
		blank.Source, blank.Outputs, blank.Count = strings.Trim(strings.Join(sources[cell], "\n"), "\n"), nil, 0
		if cell.Type != notebook.Code && isManualAnswer(cell) {
			blank.Source = render.T("Write your answer here.").Plain(s.lang)
		}
		if blank.Source != "" || cell.Source == "" {
			nb.Cells = append(nb.Cells, &blank)
		}
	}
	if err := m.tryCopy(ctx, &nb); err != nil {
		return nil, err
	}
	return &nb, nil
}

// isManualAnswer reports whether nbgrader knows a cell as one for the student's answer.
func isManualAnswer(cell *notebook.Cell) bool {
	return notebook.Lookup(cell.Metadata, "nbgrader", "solution") == true
}

var reveal = regexp.MustCompile(`[^\S\n]+--reveal\b`)

// isShown reports whether students see the line of the part's command.
func (p *part) isShown() bool {
	head, _, _ := strings.Cut(p.Text, "\n")
	return strings.HasPrefix(p.public, head)
}

// blanked is the part as students get it.
func (p *part) blanked(stub string) string {
	head, _, _ := strings.Cut(p.Text, "\n")
	switch {
	case p.cell.HasTag(exampleTag) || p.Command == "":
		return p.public
	case p.isAnswer():
		// Students need the place to answer in, even if it stands in a hidden region.
		return "%answer " + p.Answer + "\n" + stub + "\n"
	case !p.isCheck() || !p.isShown():
		return p.public
	case p.Answer == "" && p.Body != "":
		return reveal.ReplaceAllString(head, "") + "\n" + stub + "\n"
	}
	return reveal.ReplaceAllString(p.public, "")
}

// tryCopy makes sure that hiding took nothing away that students need.
func (m *Master) tryCopy(ctx context.Context, nb *notebook.Notebook) error {
	for _, task := range m.Tasks {
		if !slices.ContainsFunc(m.common.parts, func(p *part) bool { return p.isAnswer() && p.Answer == task.Name }) {
			return fmt.Errorf("students have no place for the answer %s; add a cell with %%answer %[1]s", task.Name)
		}
	}
	s, err := (&Master{notebook: nb, dir: m.dir}).run(ctx, placeholder)
	if err == nil {
		err = s.tryChecks(ctx)
	}
	if err != nil {
		return fmt.Errorf("the student's copy would fail at its %w\nHide the commands that need a hidden part too, or leave that part in", err)
	}
	return nil
}

func (s *sheet) tryChecks(ctx context.Context) error {
	for _, p := range s.parts {
		var mark magics.Mark
		if p.isTask() {
			mark = p.mark(ctx, "")
		}
		if mark.Failure != nil {
			return p.errorf(mark.Failure.Line, "%s", mark.Failure.Message)
		}
	}
	return nil
}
