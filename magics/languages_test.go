package magics

import (
	"encoding/json"
	"errors"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gramatika/internal/msg"
)

// runIn runs a cell in a new session that speaks the language.
func runIn(t *testing.T, lang string, options Options, cell string) ([]Output, error) {
	t.Helper()
	session := New(options)
	if err := session.Run(t.Context(), "%set lang="+lang, Frontend{Display: func(Output) {}}); err != nil {
		t.Fatal(err)
	}
	var outputs []Output
	err := session.Run(t.Context(), cell, Frontend{Display: func(o Output) { outputs = append(outputs, o) }})
	return outputs, err
}

// shownIn is runIn for a cell that must succeed and show something.
func shownIn(t *testing.T, lang string, options Options, cell string) []Output {
	t.Helper()
	outputs, err := runIn(t, lang, options, cell)
	if err != nil || len(outputs) == 0 {
		t.Fatalf("in %s,\n%s\ngives %d outputs and the error: %v", lang, cell, len(outputs), err)
	}
	return outputs
}

// lastTextIn returns the plain text of a cell's last command.
func lastTextIn(t *testing.T, lang, cell string) string {
	t.Helper()
	outputs := shownIn(t, lang, Options{TextOnly: true}, cell)
	return outputs[len(outputs)-1].Text
}

// factsIn returns the JSON of a cell's commands, with each sentence for readers emptied.
func factsIn(t *testing.T, lang, cell string) []map[string]any {
	t.Helper()
	var facts []map[string]any
	for _, out := range shownIn(t, lang, Options{JSON: true}, cell) {
		var object map[string]any
		if err := json.Unmarshal(out.JSON, &object); err != nil {
			t.Fatal(err)
		}
		for _, key := range []string{"notes", "feedback", "task", "summary"} {
			switch sentences := object[key].(type) {
			case string:
				object[key] = ""
			case []any:
				clear(sentences)
			}
		}
		if settings, ok := object["settings"].(map[string]any); ok {
			delete(settings, "lang")
		}
		facts = append(facts, object)
	}
	return facts
}

// conflicted reaches the conflicts and faults that the commands' examples do not.
const conflicted = `E -> E+E | T
T -> a | aB | ε
B -> B
%select
%ll1
%ll1 a+a
%lr
%lr --instructions
%check follow --hint
E = {a}
Q = {a}`

// sampleCells are the commands' examples and the conflicted cell, by name.
func sampleCells() map[string]string {
	cells := map[string]string{"conflicts": conflicted}
	for _, c := range commands() {
		cells[c.Name] = c.Example
	}
	return cells
}

func TestTheLanguageChangesOnlySentencesInJSON(t *testing.T) {
	for name, cell := range sampleCells() {
		t.Run(name, func(t *testing.T) {
			want := factsIn(t, "en", cell)
			for _, lang := range msg.Languages()[1:] {
				if got := factsIn(t, lang, cell); !reflect.DeepEqual(got, want) {
					t.Errorf("in %s:\n%v\nin English:\n%v", lang, got, want)
				}
			}
		})
	}
}

// Ukrainian has another script, so a sentence that misses the catalogue stands out.
func TestNoEnglishShowsThroughUkrainian(t *testing.T) {
	english := regexp.MustCompile(`FIRST|FOLLOW|SELECT|(?m)(?:^|\s)[A-Za-z][a-z]+(?: [a-z]{2,})+\b`)
	cells := sampleCells()
	delete(cells, "reset") // it sets the language back to English
	for name, cell := range cells {
		t.Run(name, func(t *testing.T) {
			// The user's own words may be shown again, but a set's name is always the course's.
			typed := strings.Fields(cell)
			isOurs := func(word string) bool { return !slices.Contains(typed, word) }
			for _, out := range shownIn(t, "uk", Options{TextOnly: true}, cell) {
				for _, run := range english.FindAllString(out.Text, -1) {
					if slices.ContainsFunc(strings.Fields(run), isOurs) {
						t.Errorf("%q in:\n%s", run, out.Text)
					}
				}
			}
		})
	}
}

func TestAnErrorInUkrainian(t *testing.T) {
	_, err := runIn(t, "uk", Options{TextOnly: true}, "S -> a\n%cykk a")
	var failure *Error
	if !errors.As(err, &failure) {
		t.Fatalf("the error is %v", err)
	}
	const want = "Команди %cykk немає. Список команд виводить %help. Можливо, ви мали на увазі %cyk?"
	if failure.Message != want || !strings.HasPrefix(failure.Detail, "Рядок 2, стовпець 1:") {
		t.Errorf("%s\n%s", failure.Message, failure.Detail)
	}
}

func TestPluralsInUkrainian(t *testing.T) {
	for length, want := range map[string]string{"1": "1 слово", "3": "3 слова", "5": "5 слів", "12": "12 слів", "21": "21 слово", "22": "22 слова"} {
		if text := lastTextIn(t, "uk", "S -> aS | a\n%words --max-length "+length); !strings.Contains(text, "містить "+want+" ") {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
}

func TestAUkrainianBlankCanBeFilledIn(t *testing.T) {
	for _, c := range []struct {
		kind, term string
		sets       []string
	}{
		{"first", "ПЕРШ", []string{"{a, b}", "{a, ε}"}},
		{"follow", "СЛІД", []string{"{$}", "{b}"}},
		{"select", "ВИБІР", []string{"{a, b}", "{a}", "{b}"}},
	} {
		t.Run(c.kind, func(t *testing.T) {
			task := "%set end=$\nS -> Ab\nA -> aA | ε\n%check " + c.kind + "\n"
			blank := lastTextIn(t, "uk", task)
			labels := regexp.MustCompile(`(?m)^`+c.term+`\(.*\) =`).FindAllString(blank, -1)
			if len(labels) != len(c.sets) {
				t.Fatalf("no %d lines with %s in:\n%s", len(c.sets), c.term, blank)
			}
			var right, wrong string
			for i, label := range labels {
				right += label + " " + c.sets[i] + "\n"
				wrong += label + " {a}\n"
			}
			for answer, want := range map[string]string{right: "Відповідь правильна.", wrong: "Відповідь поки що неправильна."} {
				if verdict := lastTextIn(t, "uk", task+answer); !strings.Contains(verdict, want) {
					t.Errorf("%sgives:\n%s", answer, verdict)
				}
			}
		})
	}
}
