package notebooks_test

import (
	"encoding/json"
	"io/fs"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gramatika/internal/notebook"
	"gramatika/magics"
	"gramatika/notebooks"
)

// A step is a command that has run.
type step struct {
	command string
	result  map[string]any
}

// An exercise is a case of testdata/cases/worked-examples.json. The tests of magics compare its results with the expected ones.
type exercise struct {
	ID, Cell string
	Checks   []struct {
		Command string
	}
}

// The course solves an exercise if one notebook reads the same grammar and,
// before it reads the next, gives each of the exercise's commands and gets the same result.
func TestEveryWorkedExampleIsSolved(t *testing.T) {
	var solutions [][]step
	for _, nb := range course(t) {
		solutions = append(solutions, byGrammar(run(t, code(nb)...))...)
	}
	for _, e := range exercises(t) {
		t.Run(e.ID, func(t *testing.T) {
			want := e.solution(t)
			missing := want
			for _, solution := range solutions {
				if lacks := without(want, solution); solution[0].same(want[0]) && len(lacks) < len(missing) {
					missing = lacks
				}
			}
			for _, s := range missing {
				t.Errorf("the course does not show the result of %s", s.command)
			}
		})
	}
}

func TestOutputsAreStored(t *testing.T) {
	for name, nb := range course(t) {
		for i, cell := range nb.Cells {
			if cell.Type == notebook.Code && cell.Count == 0 {
				t.Errorf("%s: cell %d has not run", name, i+1)
			}
			if slices.ContainsFunc(cell.Outputs, func(o notebook.Output) bool { return o.Type() == "error" }) {
				t.Errorf("%s: cell %d has failed", name, i+1)
			}
		}
	}
}

func TestLinksLeadToNotebooks(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^)]+\.ipynb)\)`)
	for name, nb := range course(t) {
		for _, cell := range nb.Cells {
			for _, match := range link.FindAllStringSubmatch(cell.Source, -1) {
				if _, err := fs.Stat(notebooks.Course, match[1]); err != nil {
					t.Errorf("%s: %v", name, err)
				}
			}
		}
	}
}

// course returns the lectures by their file names. The homework sheet has tests of its own.
func course(t *testing.T) map[string]*notebook.Notebook {
	t.Helper()
	names, err := fs.Glob(notebooks.Course, "0*.ipynb")
	if err != nil || !slices.Contains(names, notebooks.First) {
		t.Fatalf("the course is %v: %v", names, err)
	}
	lectures := map[string]*notebook.Notebook{}
	for _, name := range names {
		if lectures[name], err = notebook.Read(name); err != nil {
			t.Fatal(err)
		}
	}
	return lectures
}

func exercises(t *testing.T) (list []exercise) {
	t.Helper()
	data, err := os.ReadFile("../testdata/cases/worked-examples.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(data, &list); err != nil || len(list) == 0 {
		t.Fatalf("%d exercises: %v", len(list), err)
	}
	return list
}

// solution is the exercise's grammar, followed by its commands.
func (e exercise) solution(t *testing.T) []step {
	t.Helper()
	cells := []string{e.Cell}
	for _, check := range e.Checks {
		cells = append(cells, check.Command)
	}
	return byGrammar(run(t, cells...))[0]
}

func code(nb *notebook.Notebook) (cells []string) {
	for _, cell := range nb.Cells {
		if cell.Type == notebook.Code {
			cells = append(cells, cell.Source)
		}
	}
	return cells
}

// run runs cells in a new session, in which nobody answers a question. Every result has its working.
func run(t *testing.T, cells ...string) (steps []step) {
	t.Helper()
	session := magics.New(magics.Options{JSON: true, NoFiles: true})
	for _, cell := range cells {
		for _, statement := range magics.Statements(strings.ReplaceAll(cell, " --brief", "")) {
			record := func(out magics.Output) {
				s := step{command: statement.Text}
				if err := json.Unmarshal(out.JSON, &s.result); err != nil {
					t.Error(err)
				}
				delete(s.result, "notes")
				steps = append(steps, s)
			}
			if err := session.Run(t.Context(), statement.Text, magics.Frontend{Display: record}); err != nil {
				t.Fatalf("%s: %v", statement.Text, err)
			}
		}
	}
	return steps
}

// spelling evens out the ways of typing a word.
var spelling = strings.NewReplacer("∗", "*", " ", "")

// byGrammar cuts steps into runs that each begin with the definition of a grammar.
func byGrammar(steps []step) (runs [][]step) {
	for _, s := range steps {
		if s.isGrammar() {
			runs = append(runs, nil)
		}
		if last := len(runs) - 1; last >= 0 {
			runs[last] = append(runs[last], s)
		}
	}
	return runs
}

func (s step) isGrammar() bool { return s.result["command"] == "grammar" }

// same compares grammars as they were read, and other commands also as they were typed.
func (s step) same(other step) bool {
	if s.isGrammar() && other.isGrammar() {
		read, otherRead := s.result["grammar"].(map[string]any), other.result["grammar"].(map[string]any)
		return read["start"] == otherRead["start"] && reflect.DeepEqual(read["rules"], otherRead["rules"])
	}
	return spelling.Replace(s.command) == spelling.Replace(other.command) && reflect.DeepEqual(s.result, other.result)
}

func without(steps, others []step) []step {
	return slices.DeleteFunc(slices.Clone(steps), func(s step) bool { return slices.ContainsFunc(others, s.same) })
}
