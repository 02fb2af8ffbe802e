package magics_test

import (
	"strings"
	"testing"

	"gramatika/magics"
)

func TestSplit(t *testing.T) {
	for _, want := range []string{
		"",
		"# title\n\nS -> a\nS -> b\n¦# why\n%show¦%list\n",
		"%set end=$¦S -> a¦%show",
		"%token a\n%start s\n%%\ns: a ;¦%show",
	} {
		if got := strings.Join(magics.Split(strings.ReplaceAll(want, "¦", "\n")), "¦"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
