package magics

import (
	"context"
	"encoding/json"
	"strings"
	"testing"
	"time"
)

// FuzzCell checks that no cell makes a command panic or give JSON that is not valid.
func FuzzCell(f *testing.F) {
	for _, c := range commands() {
		f.Add(c.Example, false)
		f.Add(c.Example, true)
	}
	f.Fuzz(func(t *testing.T, cell string, asJSON bool) {
		ctx, cancel := context.WithTimeout(t.Context(), 300*time.Millisecond)
		defer cancel()
		s := New(Options{NoFiles: true, JSON: asJSON, TextOnly: true})
		_ = s.Run(ctx, cell, Frontend{ // only an interrupt is returned
			Display: func(o Output) {
				if asJSON && !json.Valid(o.JSON) {
					t.Errorf("not JSON: %s", o.JSON)
				}
			},
			KeepGoing: func(e *Error) {
				if strings.Contains(e.Message, "failed inside") && !strings.Contains(cell, "failed inside") || e.Line < 1 || e.Column < 1 {
					t.Error(e)
				}
			},
		})
		s.Complete(cell, len(cell)/2)
		s.Inspect(cell, len(cell)/2)
		s.IsComplete(cell)
	})
}
