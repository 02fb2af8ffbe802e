package evaluate

import (
	"context"
	"strings"

	"gramatika/internal/notebook"
	"gramatika/kernel"
	"gramatika/magics"
)

// A Recorder runs a notebook's cells in order, and stores their outputs as nbclient does.
type Recorder struct {
	Session *magics.Session
	// Progress may be nil.
	Progress func(text string)

	count    int
	displays map[string][]notebook.Output
}

// Runs reports whether nbclient would run a cell.
func Runs(cell *notebook.Cell) bool {
	return cell.Type == notebook.Code && strings.TrimSpace(cell.Source) != "" && !cell.HasTag("skip-execution")
}

// Run replaces a cell's outputs and its count. It returns the failure that ended the cell, if any.
func (r *Recorder) Run(ctx context.Context, cell *notebook.Cell) *magics.Error {
	r.count++
	cell.Count, cell.Outputs = r.count, nil
	failure := run(ctx, r.Session, cell.Source, recording{r, cell})
	if failure != nil {
		e := describe(failure)
		cell.Outputs = append(cell.Outputs, notebook.Output{"output_type": "error", "ename": e.Name, "evalue": e.Message, "traceback": notebook.AsRead(e.Traceback)})
	}
	return failure
}

// A recording is the Front of one cell.
type recording struct {
	recorder *Recorder
	cell     *notebook.Cell
}

func (r recording) Display(data kernel.Bundle, id string) {
	output := notebook.Output{"output_type": "display_data", "data": notebook.AsRead(data), "metadata": notebook.Object{}}
	r.cell.Outputs = append(r.cell.Outputs, output)
	if id == "" {
		return
	}
	if r.recorder.displays == nil {
		r.recorder.displays = map[string][]notebook.Output{}
	}
	r.Update(data, id)
	r.recorder.displays[id] = append(r.recorder.displays[id], output)
}

func (r recording) Update(data kernel.Bundle, id string) {
	for _, output := range r.recorder.displays[id] {
		output["data"] = notebook.AsRead(data)
	}
}

func (r recording) Result(data kernel.Bundle) {
	r.cell.Outputs = append(r.cell.Outputs,
		notebook.Output{"output_type": "execute_result", "data": notebook.AsRead(data), "metadata": notebook.Object{}, "execution_count": r.cell.Count})
}

func (r recording) Progress(activity string) {
	if r.recorder.Progress != nil {
		r.recorder.Progress(activity)
	}
}

func (recording) CanAsk() bool { return false }

func (recording) Input(context.Context, string) (string, error) { return "", kernel.ErrNoInput }
