package cli

import (
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"testing"

	"gramatika/internal/notebook"
	"gramatika/internal/product"
)

type session struct {
	status   int
	out, err string
}

func gramatika(stdin, line string) session {
	var out, err strings.Builder
	status := Main(strings.Fields(line), &Terminal{In: strings.NewReader(stdin), Out: &out, Err: &err})
	return session{status, out.String(), err.String()}
}

func save(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func content(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func saveNotebook(t *testing.T, path string, sources ...string) *notebook.Notebook {
	t.Helper()
	nb := notebook.New()
	for _, source := range sources {
		cell := nb.Add(notebook.Code, source)
		if _, tag, ok := strings.Cut(source, "\n# tag "); ok {
			cell.Metadata["tags"] = []any{tag}
		}
	}
	if err := nb.Write(path); err != nil {
		t.Fatal(err)
	}
	return nb
}

func TestRun(t *testing.T) {
	t.Chdir(t.TempDir())
	const failing = "S -> a\n\n%nosuch\n%member a"
	if err := os.Mkdir("week", 0o700); err != nil {
		t.Fatal(err)
	}
	save(t, "week/g.txt", "S -> xyz")
	save(t, "week/script.txt", "%grammar --file g.txt")
	save(t, "legacy.txt", "S -> a\r\n\x8c -> \xe8")
	save(t, "empty.txt", "")
	save(t, "cut.ipynb", `{"cells": [`)
	saveNotebook(t, "bad.ipynb", "S -> a", "\n%nosuch", "%member a")
	saveNotebook(t, "tagged.ipynb", "S -> a", "%nosuch\n# tag raises-exception", "%nosuch\n# tag skip-execution", "%member a")
	for _, c := range []struct {
		stdin, line      string
		status           int
		out, err, absent string
	}{
		{"", "--version", 0, product.Version, "", ""},
		{"", "run", 2, "", "--help", ""},
		{"", "run -", 0, "", "", ""},
		{"S -> aSb | ε", "run -", 0, "S → aSb", "", ""},
		{failing, "run - --json", 1, `"line":3`, "input:3:1: ", "accepted"},
		{failing, "run - --json --keep-going", 1, `"accepted":true`, "input:3:1: ", ""},
		{failing, "run - -o page.html", 1, "", "input:3:1: ", ""},
		{"S -> a", "run - --json -o page.html", 0, `"command":"grammar"`, "", ""},
		{content("tagged.ipynb"), "run - --json", 0, `"accepted":true`, "cell 2", ""},
		{"", "run bad.ipynb --json", 1, `"error"`, "bad.ipynb: cell 2, line 2, column 1: ", "accepted"},
		{"", "run bad.ipynb --json --keep-going", 1, `"accepted":true`, "cell 2", ""},
		{"", "run week/script.txt", 0, "xyz", "", ""},
		{"", "run legacy.txt", 1, "", "legacy.txt: line 2 is not UTF-8", ""},
		{"", "run legacy.txt --encoding cp1250", 0, "Ś → č", "", ""},
		{"", "run empty.txt", 0, "", "is empty", ""},
		{"", "run week", 1, "", "folder", ""},
		{"", "run missing.txt", 1, "", "missing.txt: ", ""},
		{"", "run cut.ipynb", 1, "", "cut short", ""},
		{"", "run week/g.txt --check", 1, "", "needs a notebook", ""},
		{"", "run week/g.txt -o a.pdf", 2, "", "xelatex", ""},
		{"", "run week/g.txt -o none/a.tex", 1, "", "no folder none", ""},
		{"", "run week/g.txt -o g.tex", 0, "", "", ""},
		{"", "run g.tex -o g.tex", 1, "", "would overwrite", ""},
	} {
		got := gramatika(c.stdin, c.line)
		if got.status != c.status || !strings.Contains(got.out, c.out) || !strings.Contains(got.err, c.err) ||
			c.err == "" && got.err != "" || c.absent != "" && strings.Contains(got.out, c.absent) {
			t.Errorf("%s: got %+v", c.line, got)
		}
	}
}

func TestAFailedRunLeavesTheFileUnlessItKeepsGoing(t *testing.T) {
	t.Chdir(t.TempDir())
	saveNotebook(t, "a.ipynb", "S -> a", " ", "%nosuch", "%member a")
	before := content("a.ipynb")
	if got := gramatika("", "run a.ipynb -o a.ipynb"); got.status != 1 || content("a.ipynb") != before {
		t.Errorf("got %+v", got)
	}
	got := gramatika("", "run a.ipynb -o a.ipynb --keep-going")
	nb, err := notebook.Read("a.ipynb")
	if err != nil || got.status != 1 || nb.Cells[2].Outputs[0].Type() != "error" || nb.Cells[3].Count != 3 || nb.Language() != product.Name {
		t.Errorf("got %+v and\n%s", got, content("a.ipynb"))
	}
	if got := gramatika("", "run a.ipynb --check"); got.status != 0 {
		t.Errorf("a stored error is intended, but got %+v", got)
	}
}

func TestCheckShowsWhatDiffers(t *testing.T) {
	t.Chdir(t.TempDir())
	gramatika("S -> aSb | c\n\n# the tree\n%tree acb\n", "run - -o a.ipynb")
	stored := content("a.ipynb")
	for _, c := range []struct{ old, new, want string }{
		{"", "", ""},
		{`"execution_count": 2`, `"execution_count": 7`, ""},
		{`"S -> aSb | c"`, `"S -> aSb | c | d"`, "\n+  3. S → d\n"},
		{"<img", "<IMG", "cell 2 (# the tree) differs:\nThe text is the same, but not the text/html of output 1"},
	} {
		save(t, "b.ipynb", strings.Replace(stored, c.old, c.new, 1))
		got := gramatika("", "run --check b.ipynb a.ipynb")
		if (got.status == 0) != (c.want == "") || !strings.Contains(got.err, c.want) || !strings.Contains(got.out, "a.ipynb: the stored outputs are up to date") {
			t.Errorf("with %s: got %+v", c.new, got)
		}
	}
}

func TestAnInterruptEndsTheWaitForInput(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	silent, writer := io.Pipe()
	defer writer.Close()
	if _, err := load(ctx, "-", "", silent); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestProgressLeavesNoTrace(t *testing.T) {
	var b strings.Builder
	show := progressLine(&b)
	show("ε 1")
	show("")
	if b.String() != "\r\rε 1\r   \r" {
		t.Errorf("got %q", &b)
	}
}
