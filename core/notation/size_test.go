package notation

import (
	"errors"
	"strings"
	"testing"
)

func TestHugeTextIsRefused(t *testing.T) {
	for want, text := range map[Kind]string{
		TooLarge:     "S → " + strings.Repeat("a", MaxText),
		TooManyRules: "S = 'a'" + strings.Repeat(" +", 2000),
		TooDeep:      "S = " + strings.Repeat("[", 300) + "'a'" + strings.Repeat("]", 300),
	} {
		_, err := Read(text, Options{Syntax: "ebnf"})
		if got, ok := errors.AsType[*Remark](err); !ok || got.Kind != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// BenchmarkRepeats reads texts that repeat one piece. It shows a stage that is not linear.
func BenchmarkRepeats(b *testing.B) {
	for _, c := range []struct{ before, piece, after string }{
		{"S → ", "aS", ""}, {"S → a", " /* ", ""}, {"S → ", "<", ""}, {"S → A", "'", ""}, {"S → A", "₁", ""}, {"S → A", "′₁", ""},
		{"S → ", "{", ""}, {"S → ", "a # ", ""}, {"S → ", "/", ""}, {"S → ", "a' ", ""}, {"S → ", `" `, ""}, {"S → ", "[a-z]", ""},
		{"S = 'a'", "+", ""}, {"S = 'a'", "?", ""}, {"", "1. ", "S → a"}, {"", "T = {a}, ", "\nS → a"}, {"", "P = {S → a}\n", ""},
		{"P = {", "S → a, ", "}"}, {"", "S → a ", ""}, {"S → a", "\n | a", ""}, {"S → a", "\n  a", ""}, {"S →", "\n  a", ""},
		{"%%\ns: ", "{", ""}, {`S \to `, `\\[`, ""}, {"S → ", "(a|b)", ""}, {"S → ", "(", "a"}, {"Start → ", "a-", ""}, {"Start → ", "Start", ""},
	} {
		text := c.before + strings.Repeat(c.piece, 60_000/len(c.piece)) + c.after
		b.Run(c.before+c.piece, func(b *testing.B) {
			for b.Loop() {
				_, _ = Read(text, Options{})
			}
		})
	}
}
