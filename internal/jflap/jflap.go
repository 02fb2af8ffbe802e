// Package jflap reads and writes the .jff files of JFLAP: finite and pushdown automata, grammars and regular expressions.
package jflap

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// Errors.
const (
	BadXML notation.Kind = "jflap-bad-xml"
	// OtherType has the type that the file declares: fa, grammar, re, pda, turing, ….
	OtherType    notation.Kind = "jflap-other-type"
	Empty        notation.Kind = "jflap-empty"
	NoStart      notation.Kind = "jflap-no-start"
	BadState     notation.Kind = "jflap-bad-state"
	BadLeftSide  notation.Kind = "jflap-bad-left-side"
	BadCharacter notation.Kind = "jflap-bad-character"
)

// Guesses.
const (
	LongLabel     notation.Kind = "jflap-long-label"
	CommaLabel    notation.Kind = "jflap-comma-label"
	SameName      notation.Kind = "jflap-same-name"
	TookAsEpsilon notation.Kind = "jflap-took-as-epsilon"
	BarIsTerminal notation.Kind = "jflap-bar-is-terminal"
	DroppedBlank  notation.Kind = "jflap-dropped-blank"
)

var opening = regexp.MustCompile(`^[\s\x{feff}]*(<\?xml|<!--|<structure>\s*(&#13;|<!--|<type>))`)

// Is reports whether a text is meant as a .jff file.
func Is(text string) bool { return opening.MatchString(text) }

// An element is a part of the file with its place.
type element[T any] struct {
	value T
	pos   notation.Pos
}

func (e *element[T]) UnmarshalXML(d *xml.Decoder, start xml.StartElement) error {
	e.pos = notation.Pos{Column: 1}
	e.pos.Line, _ = d.InputPos()
	return d.DecodeElement(&e.value, &start)
}

type state struct {
	ID      string    `xml:"id,attr"`
	Name    string    `xml:"name,attr"`
	Initial *struct{} `xml:"initial"`
	Final   *struct{} `xml:"final"`
}

type transition struct {
	From string `xml:"from"`
	To   string `xml:"to"`
	Read string `xml:"read"`
}

type production struct {
	Left  string `xml:"left"`
	Right string `xml:"right"`
}

type machine struct {
	States      []element[state]      `xml:"state"`
	Transitions []element[transition] `xml:"transition"`
}

type structure struct {
	XMLName xml.Name        `xml:"structure"`
	Type    element[string] `xml:"type"`
	// JFLAP 4 has no automaton element around the states.
	machine
	Automaton   machine               `xml:"automaton"`
	Productions []element[production] `xml:"production"`
	Expression  element[string]       `xml:"expression"`
}

var top = notation.Pos{Line: 1, Column: 1}

func decode(text, wantedType string) (*structure, error) {
	d := xml.NewDecoder(strings.NewReader(text))
	// The text is Unicode by now, whatever its first line says.
	d.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	s := &structure{Type: element[string]{pos: top}, Expression: element[string]{pos: top}}
	if err := d.Decode(s); err != nil {
		pos := top
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			pos.Line = syntax.Line
		}
		return nil, scan.Fail(BadXML, pos)
	}
	for {
		// A second structure, as in two files run together, must not be dropped unseen.
		token, err := d.Token()
		if _, more := token.(xml.StartElement); more {
			line, _ := d.InputPos()
			return nil, scan.Fail(BadXML, notation.Pos{Line: line, Column: 1})
		} else if err != nil {
			break
		}
	}
	if found := strings.TrimSpace(s.Type.value); found != wantedType {
		return nil, scan.Fail(OtherType, s.Type.pos, found)
	}
	return s, nil
}

// characters splits a label as JFLAP does, one symbol a character. Blanks and signs for ε are left out.
func characters(label string, pos notation.Pos, remarks *scan.Remarks) ([]string, error) {
	label = notation.Clean(label)
	if strings.ContainsRune(label, utf8.RuneError) {
		return nil, scan.Fail(BadCharacter, pos, label)
	}
	plain := strings.Join(strings.Fields(label), "")
	if plain != label && !strings.Contains(label, "\n") {
		remarks.Add(DroppedBlank, pos, "'"+label+"'")
	}
	if plain == "ε" || plain == "λ" {
		remarks.Add(TookAsEpsilon, pos, plain)
		return nil, nil
	}
	return strings.Split(plain, ""), nil
}

// An UnfitError says that JFLAP has no way to write a symbol. With no Symbol, there are more nonterminals than capitals.
type UnfitError struct{ Symbol string }

func (e *UnfitError) Error() string { return "JFLAP cannot hold the symbol " + e.Symbol }

func escape(text string) string {
	var b strings.Builder
	_ = xml.EscapeText(&b, []byte(text)) // a Builder never fails
	return b.String()
}

func file(kind, body string) string {
	return `<?xml version="1.0" encoding="UTF-8" standalone="no"?>` + "\n<structure>\n\t<type>" + kind + "</type>\n" + body + "</structure>\n"
}
