package evaluate

import (
	"slices"
	"strings"
	"testing"

	"gramatika/magics"
)

func TestALongMessageBreaksBetweenWords(t *testing.T) {
	full, endless := strings.Repeat("слово ", 12)+"sixsix", strings.Repeat("a", 100)
	failure := &magics.Error{Message: full + " next " + endless + "\n  indented", Detail: "S ->\n   ^"}
	got := describe(failure)
	want := []string{full, "next", endless, "  indented", failure.Detail}
	if !slices.Equal(got.Traceback, want) || got.Message != failure.Message {
		t.Errorf("got %q and the message %q, want %q", got.Traceback, got.Message, want)
	}
}
