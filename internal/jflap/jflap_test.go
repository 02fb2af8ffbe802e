package jflap_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"gramatika/core/combine"
	"gramatika/core/notation"
	"gramatika/core/regex"
	"gramatika/internal/automatontest"
	"gramatika/internal/grammartest"
	"gramatika/internal/jflap"
)

const (
	head   = `<?xml version="1.0" encoding="UTF-8" standalone="no"?><!--Created with JFLAP 7.1.--><structure>&#13;` + "\n"
	states = `<state id="0" name="p"><x>1.0</x><y>2.5</y><initial/></state><state id="7"><label>end</label><final/></state>` + "\n"
)

func fa(body string) string {
	return head + "<type>fa</type><automaton>" + body + "</automaton></structure>"
}

func move(read string) string { return "<transition><from>0</from><to>7</to>" + read + "</transition>" }

func rules(sides ...string) string {
	text := head + "<type>grammar</type>"
	for pair := range slices.Chunk(sides, 2) {
		text += "<production><left>" + pair[0] + "</left><right>" + pair[1] + "</right></production>"
	}
	return text + "</structure>"
}

// describe reads a file of any type.
func describe(text string) string {
	var value fmt.Stringer
	value, remarks, err := jflap.ReadAutomaton(text)
	if e, ok := errors.AsType[*notation.Remark](err); ok && e.Kind == jflap.OtherType {
		if g, failure := jflap.ReadGrammar(text, ""); failure == nil {
			value, remarks, err = g.Grammar, g.Remarks, nil
		} else if e.Subjects[0] == "grammar" {
			err = failure
		} else if r, failure := jflap.ReadRegex(text); failure == nil {
			value, remarks, err = r.Expr, r.Remarks, nil
		}
	}
	if e, ok := errors.AsType[*notation.Remark](err); ok {
		return fmt.Sprint("line ", e.Pos.Line, " ", e.Kind)
	}
	out := value.String()
	for _, r := range remarks {
		out += " !" + string(r.Kind)
	}
	return out
}

var files = map[string]string{
	fa(states + move("<read>&lt;</read>") + move("<read/>")):                    "->p; p ε q7; p < q7; *q7",
	head + "<type>fa</type>" + states + move("<read>a</read>") + "</structure>": "->p; p a q7; *q7",
	fa(states + move("<read>ab</read>")):                                        "->p; p a t1; t1 b q7; *q7 !jflap-long-label",
	fa(states + move("<read>0,1</read>")):                                       "->p; p 0 t1; t1 , t2; t2 1 q7; *q7 !jflap-comma-label",
	fa(states + move("<read>[0-1]</read>")):                                     "->p; p 0 q7; p 1 q7; *q7",
	fa(states + move("<read>λ</read>")):                                         "->p; p ε q7; *q7 !jflap-took-as-epsilon",
	fa(states + `<state id="8" name="p"><final/></state>`):                      "->p; *q7; *p_id2 !jflap-same-name",
	fa(states + "<transition><from>0</from><to>3</to></transition>"):            "line 3 jflap-bad-state",
	fa(`<state id="0"/>`):                                                       "line 2 jflap-no-start",
	fa(""):                                                                      "line 2 jflap-empty",
	fa(states + "<transition>"):                                                 "line 3 jflap-bad-xml",
	fa(states) + fa(states):                                                     "line 3 jflap-bad-xml",
	head + "<type>turing</type></structure>":                                    "line 2 jflap-other-type",
	rules("S", "aSB", "S", "", "aB", "ab"):                                      "S -> a S B; S -> ε; a B -> a b",
	rules("S", "a | b"):                                                         "S -> a | b !jflap-dropped-blank !jflap-bar-is-terminal",
	rules("a", "b"):                                                             "line 2 jflap-bad-left-side",
	head + "<type>re</type><expression>(a+!)*b?</expression></structure>":       "(a+ε)*b'?'",
}

func TestRead(t *testing.T) {
	for text, want := range files {
		if got := describe(text); got != want || !jflap.Is(text) {
			t.Errorf("%s\ngot  %s\nwant %s", text, got, want)
		}
	}
	if jflap.Is("<structure> ::= <type> <name>") {
		t.Error("a grammar in BNF was taken for XML")
	}
}

func TestWrittenFilesKeepTheLanguage(t *testing.T) {
	grammartest.Check(t, func(t *rapid.T) {
		a := automatontest.Random(t)
		text, _ := jflap.Automaton(a)
		if back, _, err := jflap.ReadAutomaton(text); err != nil || !slices.Equal(automatontest.Language(back, 4), automatontest.Language(a, 4)) {
			t.Fatalf("%s\n%v", text, err)
		}
		g := combine.Union(grammartest.Random(t), grammartest.Random(t)).Grammar
		g = g.WithStart(g.Rules()[rapid.IntRange(0, 1).Draw(t, "start")].RHS[0])
		text, _, _ = jflap.Grammar(g.General())
		back, err := jflap.ReadGrammar(text, "")
		if err != nil {
			t.Fatal(err)
		}
		if cf, _ := back.Grammar.ContextFree(); !slices.Equal(grammartest.Language(cf, 4), grammartest.Language(g, 4)) {
			t.Fatalf("%v became %v", g, cf)
		}
	})
}

func TestWrittenExpressionReadsBack(t *testing.T) {
	read, _ := regex.Read("('<'+ε)*b", regex.Options{})
	if text, err := jflap.Regex(read.Expr); err != nil || describe(text) != "('<'+ε)*b" {
		t.Errorf("%s\n%v", text, err)
	}
}

func TestUnfitSymbolsAreRefused(t *testing.T) {
	_, _, err := jflap.Grammar(grammartest.Parse("S -> id").General())
	_, other := jflap.Automaton(automatontest.Parse("->p; p id p"))
	for _, err := range []error{err, other} {
		if e, ok := errors.AsType[*jflap.UnfitError](err); !ok || e.Symbol != "id" {
			t.Errorf("got %v", err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for text := range files {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if got := describe(text); len(got) > 7 && got[:7] == "line 0 " {
			t.Fatalf("an error without a place: %s", got)
		}
	})
}
