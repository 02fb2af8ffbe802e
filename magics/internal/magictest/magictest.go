// Package magictest runs cells for the tests of commands. Import it from an external test package.
package magictest

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"gramatika/magics"
)

// Outputs runs a cell in a new session.
func Outputs(tb testing.TB, options magics.Options, cell string) ([]magics.Output, error) {
	tb.Helper()
	var outputs []magics.Output
	err := magics.New(options).Run(tb.Context(), cell, magics.Frontend{Display: func(o magics.Output) { outputs = append(outputs, o) }})
	return outputs, err
}

func last(tb testing.TB, options magics.Options, cell string) magics.Output {
	tb.Helper()
	outputs, err := Outputs(tb, options, cell)
	if err != nil || len(outputs) == 0 {
		tb.Fatalf("%s\ngives %d outputs and the error: %v", cell, len(outputs), err)
	}
	return outputs[len(outputs)-1]
}

// Text returns the plain text of a cell's last command.
func Text(tb testing.TB, cell string) string {
	tb.Helper()
	return last(tb, magics.Options{TextOnly: true}, cell).Text
}

// HTML returns the HTML of a cell's last command.
func HTML(tb testing.TB, cell string) string {
	tb.Helper()
	return last(tb, magics.Options{}, cell).HTML
}

// JSON decodes the object of a cell's last command.
func JSON[T any](tb testing.TB, cell string) T {
	tb.Helper()
	var result T
	if data := last(tb, magics.Options{JSON: true}, cell).JSON; json.Unmarshal(data, &result) != nil {
		tb.Fatalf("%s\ngives JSON that is no %T: %s", cell, result, data)
	}
	return result
}

// Error returns the error of a cell that must fail.
func Error(tb testing.TB, cell string) *magics.Error {
	tb.Helper()
	var failure *magics.Error
	if _, err := Outputs(tb, magics.Options{TextOnly: true}, cell); !errors.As(err, &failure) {
		tb.Fatalf("%s\ndoes not fail", cell)
	}
	return failure
}

// Shows checks, in a subtest for each cell, that its last command's text holds the parts given for it.
func Shows(t *testing.T, parts map[string][]string) {
	t.Helper()
	for cell, want := range parts {
		t.Run(fmt.Sprintf("%.80s", cell), func(t *testing.T) { Contains(t, Text(t, cell), want...) })
	}
}

// Contains checks that a text holds each of the parts. Runs of blanks count as one space.
func Contains(tb testing.TB, text string, parts ...string) {
	tb.Helper()
	squeeze := func(s string) string { return strings.Join(strings.Fields(s), " ") }
	for _, part := range parts {
		if !strings.Contains(squeeze(text), squeeze(part)) {
			tb.Errorf("no %q in:\n%s", part, text)
		}
	}
}
