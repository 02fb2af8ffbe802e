package formula

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"gramatika/core/notation"
)

var options = Options{Lookup: func(name string) ([]string, bool) { return []string{"a", "b"}, name == "G" || name == "L1" }}

// reading gives the formula with the kinds of its guesses, or the kind and column of the error.
func reading(text string) string {
	f, err := Read(text, options)
	if r, ok := errors.AsType[*notation.Remark](err); ok {
		return fmt.Sprintf("error %s at %d", r.Kind, r.Pos.Column)
	}
	result := f.Root.String()
	for _, r := range f.Remarks {
		result += "  // " + string(r.Kind)
	}
	return result
}

// readings pairs each text with how it is read.
func readings(tb testing.TB) [][2]string {
	tb.Helper()
	data, err := os.ReadFile("testdata/readings.txt")
	if err != nil {
		tb.Fatal(err)
	}
	var pairs [][2]string
	for line := range strings.Lines(string(data)) {
		text, want, _ := strings.Cut(line, "  ⟼  ")
		pairs = append(pairs, [2]string{text, strings.TrimSpace(want)})
	}
	return pairs
}

func TestReadings(t *testing.T) {
	for _, c := range readings(t) {
		if got := reading(c[0]); got != c[1] {
			t.Errorf("%s  ⟼  %s, want %s", c[0], got, c[1])
		}
	}
}

func TestPrintedTextReadsBack(t *testing.T) {
	for _, c := range readings(t) {
		printed, _, _ := strings.Cut(c[1], "  // ")
		if again, _, _ := strings.Cut(reading(printed), "  // "); !strings.HasPrefix(printed, "error") && again != printed {
			t.Errorf("%s reads as %s", printed, again)
		}
	}
}

func TestHugeTextsAreRefused(t *testing.T) {
	run := strings.Repeat
	for _, text := range []string{
		run("(", 5000), run("{", 5000), "a" + run("*", 5000), "{a^n | " + run("(", 5000), "{a^n | n = 1" + run("+1", 5000) + "}",
		"{a^n | " + run("¬", 5000), run("a", 200_000), "{a^9999999999}",
		run("{uvwxyz | u, v, w, x, y, z ∈ ", 9) + "{a}" + run("}", 9),
	} {
		if got := reading(text); !strings.HasPrefix(got, "error too-large") {
			t.Errorf("%.30s…: %.50s", text, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range readings(f) {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := Read(text, options)
		if r, ok := errors.AsType[*notation.Remark](err); ok && (r.Pos.Line < 1 || r.Pos.Line > len(text)+1 || r.Pos.Column > len(text)+1) {
			t.Fatalf("the error %s is at %v", r.Kind, r.Pos)
		}
		if err == nil && reading(text) == "" {
			t.Fatal("nothing is printed")
		}
	})
}
