package cli

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"gramatika/internal/notebook"
)

const (
	rightCNF   = "%answer q1\nS -> XY | XZ\nZ -> SY\nX -> a\nY -> b"
	rightFirst = "%answer q2\nFIRST(S) = {a}\nFIRST(A) = {b, ε}"
)

// course makes a master worth 3 + 2 points, and an empty folder of submissions.
func course(t *testing.T) {
	t.Helper()
	t.Chdir(t.TempDir())
	saveNotebook(t, "master.ipynb",
		"S -> aSb | ab", "%answer q1\nS -> AB | ASECRET\nSECRET -> SB\nA -> a\nB -> b", "%check cnf --answer q1 --points 3",
		"S -> aA\nA -> b | ε", rightFirst+"\n%check first --answer q2 --points 2")
	mkdir(t, "in")
}

func mkdir(t *testing.T, path string) {
	t.Helper()
	if err := os.MkdirAll(path, 0o700); err != nil {
		t.Fatal(err)
	}
}

// marks runs the command, and returns the rows of marks.csv by student.
func marks(t *testing.T, options string) map[string]map[string]string {
	t.Helper()
	if s := gramatika("", "grade master.ipynb in -o marks.csv "+options); s.status != 0 {
		t.Fatalf("%+v", s)
	}
	records, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(content("marks.csv"), "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows := map[string]map[string]string{}
	for _, record := range records[1:] {
		rows[record[0]] = map[string]string{}
		for i, column := range records[0] {
			rows[record[0]][column] = record[i]
		}
	}
	return rows
}

// expect compares the total and a part of the remarks of every student.
func expect(t *testing.T, rows map[string]map[string]string, want map[string][2]string) {
	t.Helper()
	for student, w := range want {
		if row := rows[student]; row["total"] != w[0] || !strings.Contains(row["remarks"], w[1]) || w[1] == "" && row["remarks"] != "" {
			t.Errorf("%s: want %q, got %v", student, w, row)
		}
	}
	if len(rows) != len(want) {
		t.Errorf("there are %d rows, and not %d: %v", len(rows), len(want), rows)
	}
}

func TestGradeTakesOnlyAnswers(t *testing.T) {
	course(t)
	save(t, "right.txt", "S -> XY | XZ\nZ -> SY\nX -> a\nY -> b")
	saveNotebook(t, "in/right.ipynb", rightFirst, "%nosuch", rightCNF)
	saveNotebook(t, "in/partly.ipynb", rightCNF, "%answer q2\nFIRST(S) = {a}\nFIRST(A) = {b}")
	saveNotebook(t, "in/missing.ipynb", rightFirst)
	saveNotebook(t, "in/blank.ipynb", "%answer q1\n# Write your answer here.", rightFirst)
	saveNotebook(t, "in/twice.ipynb", "%answer q1\nS -> a", rightCNF, "%answer q1")
	saveNotebook(t, "in/retasked.ipynb", "S -> a", "%answer q1\nS -> a\n%grammar\nS -> a\n%show --out touched.txt", "%check cnf --answer q1 --points 99", rightFirst)
	saveNotebook(t, "in/file.ipynb", "%answer q1 --file right.txt", rightFirst)
	saveNotebook(t, "in/huge.ipynb", "%answer q1\n"+strings.Repeat("S -> a\n", 50_000), rightFirst)
	saveNotebook(t, "in/markup.ipynb", "%answer q1\n<script>alert(1)</script> ->", rightFirst)
	save(t, "in/text.txt", rightCNF+"\r\n"+rightFirst)
	saveNotebook(t, "in/inline.ipynb", strings.Replace(rightCNF, "\n", " ", 1), rightFirst)
	save(t, "in/README.txt", "Hand in by Friday.")
	expect(t, marks(t, ""), map[string][2]string{
		"right": {"5", ""}, "partly": {"4", ""}, "text": {"5", ""}, "inline": {"5", ""}, "retasked": {"2", ""}, "markup": {"2", ""},
		"missing": {"2", "q1: The answer is missing"}, "blank": {"2", "q1: The answer is blank"}, "file": {"2", "q1: The answer is blank"},
		"twice": {"3", "The last one was marked"}, "huge": {"2", "q1: The answer is larger than"},
	})
	if _, err := os.Stat("touched.txt"); err == nil {
		t.Error("a student's cell wrote a file")
	}
	pages, _ := filepath.Glob("feedback/*")
	for _, path := range pages {
		if page := content(path); strings.Contains(page, "SECRET") || strings.Contains(page, "<script") || !strings.Contains(page, "Points") {
			t.Errorf("%s is:\n%s", path, page)
		}
	}
	if len(pages) != 11 || !strings.Contains(content("feedback/markup.html"), "&lt;script&gt;") {
		t.Errorf("the pages are %v", pages)
	}
}

func TestGradeSavesWhatItCanOfDamagedFiles(t *testing.T) {
	course(t)
	saveNotebook(t, "whole.ipynb", rightCNF, rightFirst)
	whole := content("whole.ipynb")
	cut, _, _ := strings.Cut(whole, "FIRST(A)")
	save(t, "in/cut.ipynb", cut)
	save(t, "in/quote.ipynb", strings.Replace(whole, "X -> a", `X -> "a`, 1))
	save(t, "in/bytes.ipynb", strings.Replace(whole, "ε", "\xe5", 1))
	save(t, "in/empty.ipynb", "")
	saveNotebook(t, "in/flood.ipynb", "%answer q1\n"+strings.Repeat("S -> a\n", 200_000), rightFirst)
	save(t, "in/pdf.ipynb", "%PDF-1.7\x00\x01\x02")
	save(t, "in/markdown.ipynb", strings.ReplaceAll(whole, `"code"`, `"markdown"`))
	expect(t, marks(t, ""), map[string][2]string{
		"cut": {"3", "cut short"}, "quote": {"2", "q1: The answer is missing"}, "bytes": {"3", "q2: The answer holds bytes that are not text"},
		"empty": {"0", "the notebook is empty"}, "pdf": {"0", "not plain text"}, "markdown": {"5", ""},
		"flood": {"2", "the rest of it was not read. q1: The answer is larger"},
	})
}

func TestGradeFindsTheStudents(t *testing.T) {
	course(t)
	for _, folder := range []string{"in/Jana Malá_4711_file/hw/.ipynb_checkpoints", "in/nothing", "in/__MACOSX"} {
		mkdir(t, folder)
	}
	saveNotebook(t, "in/Jana Malá_4711_file/hw/sheet.ipynb", rightCNF, rightFirst)
	saveNotebook(t, "in/Jana Malá_4711_file/Untitled.ipynb", "S -> a")
	saveNotebook(t, "in/Jana Malá_4711_file/hw/.ipynb_checkpoints/sheet.ipynb", rightCNF)
	saveNotebook(t, "in/=1+1.ipynb", rightCNF)
	if err := os.Symlink("../master.ipynb", "in/link.ipynb"); err != nil {
		t.Fatal(err)
	}
	expect(t, marks(t, ""), map[string][2]string{
		"Jana Malá_4711_file": {"5", ""}, "nothing": {"0", "No notebook"}, "'=1+1": {"3", "q2"}, "link": {"0", "a link to the master"},
	})
	save(t, "class.txt", "Jana\nJana Malá\nlink\nnothing\n")
	expect(t, marks(t, "--students class.txt"), map[string][2]string{
		"Jana Malá": {"5", ""}, "Jana": {"0", "No notebook"}, "nothing": {"0", "No notebook"}, "link": {"0", "a link"}, "'=1+1": {"3", "not on the list"},
	})
}

func TestGradeAddsTheChecksOfOneAnswer(t *testing.T) {
	course(t)
	saveNotebook(t, "master.ipynb", "%answer g\nS -> aS | b", "%assert accepts aab --answer g", "%assert rejects a --answer g")
	saveNotebook(t, "in/both.ipynb", "%answer g\nS -> aab")
	saveNotebook(t, "in/one.ipynb", "%answer g\nS -> aab | a")
	expect(t, marks(t, ""), map[string][2]string{"both": {"2", ""}, "one": {"1", ""}})
}

func TestGradeGivesThePointsThatTheCheckShows(t *testing.T) {
	course(t)
	saveNotebook(t, "master.ipynb", "S -> aA\nA -> bB\nB -> c", "%check first --answer q --points 1")
	saveNotebook(t, "in/third.ipynb", "%answer q\nFIRST(S) = {a}")
	expect(t, marks(t, ""), map[string][2]string{"third": {"0.33", ""}})
	if page := content("feedback/third.html"); strings.Count(page, "Points: 0.33 of 1.") != 2 {
		t.Errorf("the feedback is:\n%s", page)
	}
}

func TestStudentCopy(t *testing.T) {
	course(t)
	nb := saveNotebook(t, "master.ipynb",
		"S -> aSb | ab\n### BEGIN SOLUTION\n%cnf # SECRET\n### END SOLUTION",
		"%answer q1\n# SECRET\nS -> SECRET\nSECRET -> a\n%check cnf --reveal --answer q1",
		"# BEGIN SOLUTION\n%answer q2\nSECRET\n# END SOLUTION",
		"%check first --answer q2\n# BEGIN HIDDEN TESTS\n%assert first --answer q2 # SECRET\n# END HIDDEN TESTS",
		"%check first\nFIRST(S) = {SECRET}",
		"%cnf # SECRET\n# tag solution",
		"%answer spare\nSECRET\n# tag skip-execution",
		"%check first\nFIRST(S) = {a}\n# tag example")
	nb.Add(notebook.Markdown, "Why?\n=== BEGIN MARK SCHEME ===\nSECRET\n=== END MARK SCHEME ===")
	nb.Cells[1].Outputs = []notebook.Output{{"output_type": "stream", "name": "stdout", "text": "SECRET"}}
	if err := nb.Write("master.ipynb"); err != nil {
		t.Fatal(err)
	}
	if s := gramatika("", "grade master.ipynb --student-copy in/copy.ipynb"); s.status != 0 || !strings.Contains(s.err, "q1 does not get full marks") {
		t.Fatalf("%+v", s)
	}
	text := content("in/copy.ipynb")
	if strings.Contains(text, "SECRET") || strings.Contains(text, "--reveal") || !strings.Contains(text, "FIRST(S) = {a}") || !strings.Contains(text, "Why?") {
		t.Errorf("the copy is:\n%s", text)
	}
	if s := gramatika("", "run in/copy.ipynb"); s.status != 0 {
		t.Errorf("the copy does not run: %+v", s)
	}
	expect(t, marks(t, ""), map[string][2]string{"copy": {"0", "q1, q2: The answer is blank."}})
	if page := content("feedback/copy.html"); strings.Contains(page, "SECRET") {
		t.Errorf("the feedback is:\n%s", page)
	}
}

func TestEachStudentHasTheirOwnTask(t *testing.T) {
	course(t)
	saveNotebook(t, "master.ipynb", "%exercise cyk --seed hw1-{student}", "%answer q", "%assert cyk --answer q")
	save(t, "class.txt", "Ján Novák\nbob\n")
	if s := gramatika("", "grade master.ipynb --student-copy out --students class.txt"); s.status != 0 {
		t.Fatalf("%+v", s)
	}
	sheet, err := notebook.Read("out/Ján_Novák.ipynb")
	if err != nil || sheet.Cells[0].Source != "%exercise cyk --seed hw1-ján-novák" {
		t.Fatalf("%v: %s", err, content("out/Ján_Novák.ipynb"))
	}
	var revealed struct{ Solution string }
	_, last, _ := strings.Cut(gramatika(sheet.Cells[0].Source+"\n%check cyk --reveal", "run --json -").out, "\n")
	if err := json.Unmarshal([]byte(last), &revealed); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"Ja\u0301n_Nova\u0301k", "bob"} {
		saveNotebook(t, "in/"+name+".ipynb", sheet.Cells[0].Source, "%answer q\n"+revealed.Solution)
	}
	expect(t, marks(t, ""), map[string][2]string{"Ján_Novák": {"1", ""}, "bob": {"0", "another student's tasks"}})
}

func TestGradeRefuses(t *testing.T) {
	course(t)
	saveNotebook(t, "in/a.ipynb", rightCNF)
	for i, cells := range [][]string{
		{"S -> a"},
		{"S -> a", "%answer q", "%check cnf --answer q -g Nope"},
		{"S -> a", "%answer q", "%answer q", "%check cnf --answer q"},
		{"S -> a\n# BEGIN SOLUTION", "%answer q", "%check cnf --answer q"},
		{"S -> a\n# tag solution", "%answer q", "%check cnf --answer q"},
		{"%exercise cnf --seed {student}", "%answer q", "%check cnf --answer q"},
	} {
		saveNotebook(t, fmt.Sprint(i, ".ipynb"), cells...)
	}
	for line, want := range map[string]string{
		"0.ipynb in":                               "nothing to mark",
		"1.ipynb in":                               "cell 3, line 1: Nothing is named Nope",
		"2.ipynb in":                               "cell 2 has an answer named q too",
		"3.ipynb --student-copy x.ipynb":           "no END line",
		"4.ipynb --student-copy x.ipynb":           "the student's copy would fail",
		"5.ipynb --student-copy x.ipynb":           "add --students",
		"master.ipynb":                             "name the folder",
		"master.ipynb nowhere":                     "is not a folder",
		"master.ipynb in -o no/marks.csv":          "there is no folder",
		"master.ipynb in -o master.ipynb":          "-o names the file of marks",
		"master.ipynb --student-copy master.ipynb": "would be overwritten",
		"master.ipynb --student-copy in/a.ipynb":   "has answers in it",
		"master.ipynb in --encoding nosuch":        "nosuch",
	} {
		if s := gramatika("", "grade "+line); s.status == 0 || !strings.Contains(s.err, want) || content("marks.csv")+content("x.ipynb") != "" {
			t.Errorf("%s: %+v", line, s)
		}
	}
}
