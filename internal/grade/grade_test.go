package grade

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gramatika/internal/notebook"
	"gramatika/magics"
)

func TestFieldsStayText(t *testing.T) {
	for text, want := range map[string]string{
		"Ján Novák": "Ján Novák", "x1": "x1", "Mark 2": "Mark 2", "Jan": "Jan", "": "",
		"=1+1": "'=1+1", "+a": "'+a", "-a": "'-a", "@a": "'@a", "\t=a": "' =a",
		"007": "'007", "1e5": "'1e5", "3-4": "'3-4", "mar1": "'mar1", "TRUE": "'TRUE",
		"Novák, Ján": `"Novák, Ján"`, "a;=b": `"a;'=b"`, `a"b`: `"a""b"`, "a\n=b": "a =b",
	} {
		if got := textField(text); got != want {
			t.Errorf("%q is written as %s", text, got)
		}
	}
}

func TestSemicolons(t *testing.T) {
	m := &Master{Tasks: []Task{{"q", 2}}}
	want := "\ufeffstudent;q;total;max;remarks;file\r\na.b;1,5;1,5;2;;a.ipynb\r\n"
	if got := string(m.CSV([]Result{{Student: "a.b", File: "a.ipynb", Points: []float64{1.5}}}, true)); got != want {
		t.Errorf("the marks are %q", got)
	}
}

func TestNames(t *testing.T) {
	for name, seed := range map[string]string{"Ján  Novák": "ján-novák", "Ja\u0301n_Novák": "ján-novák", "../a\n%reset": "a-reset", "О'Ніл": "о-ніл", "?": "-"} {
		if file := FileName(name); seedOf(name) != seed || seedOf(file) != seed || !filepath.IsLocal(file) || isHidden(file) {
			t.Errorf("%q has the seed %q and the file %q", name, seedOf(name), file)
		}
	}
	if got := pageNames([]Student{{Name: "a b"}, {Name: "A_b"}, {Name: "c"}}); !slices.Equal(got, []string{"a_b", "A_b~2", "c"}) {
		t.Errorf("the pages are %q", got)
	}
}

// marking sets up two tasks and one student who has both right. The first task's check is returned to be tampered with.
func marking(t *testing.T) (*Marking, *part) {
	t.Helper()
	nb, dir := notebook.New(), t.TempDir()
	nb.Add(notebook.Code, "S -> a\n%check cnf --answer p\n%check cnf --answer q")
	master, err := NewMaster(t.Context(), nb, "")
	if err = errors.Join(err, os.WriteFile(filepath.Join(dir, "a.txt"), []byte("%answer p\nS -> a\n%answer q\nS -> a"), 0o600)); err != nil {
		t.Fatal(err)
	}
	return &Marking{Master: master, Folder: Folder{Path: dir}, Feedback: dir, Timeout: time.Minute, Progress: func(int) {}}, master.common.parts[1]
}

var oneStudent = []Student{{Name: "a", Files: []string{"a.txt"}}}

func TestARunawayCostsOneAnswer(t *testing.T) {
	m, check := marking(t)
	mark := check.mark
	check.mark = func(ctx context.Context, answer string) magics.Mark {
		if _, bounded := ctx.Deadline(); !bounded {
			t.Error("the check has no time limit")
		}
		late, cancel := context.WithTimeout(ctx, 0)
		defer cancel()
		return mark(late, answer)
	}
	results, err := m.Run(t.Context(), oneStudent)
	if err != nil || !slices.Equal(results[0].Points, []float64{0, 1}) || results[0].String() != "a: p: The check was stopped after 1m0s." || !results[0].Doubtful {
		t.Errorf("%+v, %v", results, err)
	}
}

func TestAnInterruptGivesNoMarks(t *testing.T) {
	m, check := marking(t)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	check.mark = func(context.Context, string) magics.Mark { cancel(); return magics.Mark{} }
	results, err := m.Run(ctx, oneStudent)
	if _, statErr := os.Stat(filepath.Join(m.Feedback, "a.html")); results != nil || !errors.Is(err, context.Canceled) || statErr == nil {
		t.Errorf("%+v, %v, %v", results, err, statErr)
	}
}

// No answer ever holds a command, and cutting a cell loses nothing.
func FuzzSubmission(f *testing.F) {
	f.Add(`{"cells": [{"cell_type": "code", "source": ["%answer q\n", "S -> a\n", "%reset"]}]}`, true)
	f.Add(`{"cells": [{"source": "%answer q\nS -> a"}, {"source": ["%ans`, true)
	f.Add("# mine\n%set end=$\nS -> a\n%%answer q\n%token a\n%check cnf --answer q --points 1,5", false)
	f.Fuzz(func(t *testing.T, text string, isNotebook bool) {
		for name, bodies := range parseSubmission([]byte(text), "", isNotebook).answers {
			for _, body := range bodies {
				if len(magics.Statements("%answer q\n"+body)) != 1 {
					t.Errorf("the answer %s holds a command: %q", name, body)
				}
			}
		}
		var texts []string
		for _, st := range magics.Statements(text) {
			texts = append(texts, st.Text)
		}
		if joined := strings.Join(texts, "\n"); joined != text && !strings.ContainsAny(text, "\r\ufeff") {
			t.Errorf("%q is cut into %q", text, texts)
		}
	})
}
