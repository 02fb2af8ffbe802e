package parsing_test

import (
	"strings"
	"testing"

	"gramatika/magics/internal/magictest"
)

func TestWordsAsTheyAreTyped(t *testing.T) {
	const rules = "S -> aSb | ε\n%member "
	for word, want := range map[string]string{
		"w = a²b²": "aabb is in the language",
		"a^n b^n":  "it was not written out",
		"\u0430b":  "look alike but are different symbols",
	} {
		magictest.Contains(t, magictest.Text(t, rules+word), want)
	}
	magictest.Contains(t, magictest.Error(t, rules+"\n"+strings.Repeat("a", 2_000_001)).Message, "more than 2000000 characters")
}

func TestAWordWithSeveralSplitsSaysWhichWasTaken(t *testing.T) {
	const rules = "S -> 'ab' S | 'a' 'b' 'c'\n%member "
	magictest.Contains(t, magictest.Text(t, rules+"abc"), "several ways, and was read as ab c")
	if text := magictest.Text(t, rules+"ab a b c"); strings.Contains(text, "several ways") {
		t.Error(text)
	}
}

func TestACommandWithoutItsSignIsRecognised(t *testing.T) {
	magictest.Contains(t, magictest.Error(t, "S -> a\nmember a").Message, "Did you mean %member?")
}
