package grade

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"gramatika/internal/export"
	"gramatika/internal/notebook"
	"gramatika/magics"
	"gramatika/render"
)

// A page collects the cells of a student's feedback.
type page struct {
	notebook.Notebook
	lang string
}

// feedback writes the marks, and then the sheet as it was handed out, with the student's answers and the checks' verdicts.
func (m *Master) feedback(ctx context.Context, p *paper) (string, error) {
	page := &page{Notebook: notebook.Notebook{Metadata: notebook.Object{"title": p.Student}}, lang: p.sheet.lang}
	if err := page.say(ctx, m.summary(p)...); err != nil {
		return "", err
	}
	shown := map[string]bool{}
	for _, part := range p.sheet.parts {
		i := m.task(part.Answer)
		switch {
		case part.isTask():
			if !shown[part.Answer] && p.texts[i] != "" {
				page.add("%answer "+part.Answer+"\n"+excerpt(p.texts[i]), nil)
			}
			shown[part.Answer] = true
			page.add("", p.marks[part].Outputs)
			if err := page.say(ctx, p.verdict(part, p.notes[i])...); err != nil {
				return "", err
			}
		case part.cell.Type != notebook.Code && !isManualAnswer(part.cell):
			text := *part.cell
			text.Source = part.public
			page.Cells = append(page.Cells, &text)
		case part.public == part.Text && part.isContext():
			page.add("", part.outputs)
		}
	}
	return export.HTML(&page.Notebook, export.Options{Dir: m.dir}).Text, ctx.Err()
}

// isContext reports whether a part's outputs help to read the feedback. Those of a check may hold the master's answer.
func (p *part) isContext() bool {
	return !p.isCheck() && p.Command != "answer" && p.Command != "practice" && p.Command != "set" && !p.cell.HasTag(exampleTag)
}

func (m *Master) summary(p *paper) render.Document {
	head := render.Row(render.T("Task"), render.T("Points"), render.T("Remarks"))
	if !slices.ContainsFunc(p.notes, func(note render.Text) bool { return !note.IsZero() }) {
		head = head[:2]
	}
	table := render.Table{Head: [][]render.Cell{head}}
	for i, task := range m.Tasks {
		row := render.Row(render.Cat(task.Name), render.Cat(Number(p.Points[i]), " / ", Number(task.Points)), p.notes[i])
		switch {
		case round(p.Points[i]) >= round(task.Points):
			row[1].Tone = render.Good
		case p.Points[i] == 0:
			row[1].Tone = render.Bad
		}
		table.Rows = append(table.Rows, row[:len(head)])
	}
	d := render.Document{
		render.Heading{Text: render.Cat(p.Student)},
		render.Paragraph{Text: pointsOf(p.Total(), m.Points()), Tone: render.Result},
	}
	for _, text := range p.general {
		d = append(d, render.Paragraph{Text: text, Tone: render.Warning})
	}
	return append(d, table)
}

// verdict says what the check's own output does not: why there is none, or the points.
func (p *paper) verdict(check *part, note render.Text) render.Document {
	var d render.Document
	mark := p.marks[check]
	if !note.IsZero() {
		d = append(d, render.Paragraph{Text: note, Tone: render.Warning})
	}
	if check.Points < 0 || len(mark.Outputs) == 0 {
		d = append(d, render.P(pointsOf(mark.Points, check.points())))
	}
	return d
}

func pointsOf(got, most float64) render.Text {
	return render.T("Points: {0} of {1}.", Number(got), Number(most))
}

// Number writes points with no needless digit.
func Number(points float64) string { return strconv.FormatFloat(round(points), 'f', -1, 64) }

// excerpt keeps a page readable when an answer is huge.
func excerpt(answer string) string {
	const most = 8 << 10
	if len(answer) <= most {
		return strings.TrimRight(answer, " \n")
	}
	return strings.ToValidUTF8(answer[:most], "") + "\n…"
}

func (p *page) add(source string, outputs []magics.Output) {
	cell := &notebook.Cell{Type: notebook.Code, Source: source}
	for _, out := range outputs {
		cell.Outputs = append(cell.Outputs, notebook.Output{"data": notebook.Object{"text/html": out.HTML, "text/plain": out.Text}})
	}
	p.Cells = append(p.Cells, cell)
}

func (p *page) say(ctx context.Context, blocks ...render.Block) error {
	prepared, err := render.Prepare(ctx, blocks, p.lang)
	if err == nil && len(blocks) > 0 {
		p.add("", []magics.Output{{HTML: prepared.HTML()}})
	}
	return err
}
