package jflap

import (
	"errors"
	"strings"

	"gramatika/core/notation"
	"gramatika/core/regex"
	"gramatika/internal/scan"
)

// ReadRegex reads a file of the type re, where ! is the empty word and + * ( ) are the only operators.
// Its error is a *notation.Remark.
func ReadRegex(text string) (*regex.Reading, error) {
	s, err := decode(text, "re")
	if err != nil {
		return nil, err
	}
	var remarks scan.Remarks
	names, err := characters(s.Expression.value, s.Expression.pos, &remarks)
	if err != nil {
		return nil, err
	}
	if names == nil {
		names = []string{"ε"}
	}
	for i, name := range names {
		switch {
		case name == "!":
			names[i] = "ε"
		case name == "|":
			remarks.Add(BarIsTerminal, s.Expression.pos, s.Expression.value)
			fallthrough
		case !scan.IsOneOf(name, "+*()ελø∅"):
			names[i] = notation.Quote(name)
		}
	}
	reading, err := regex.Read(strings.Join(names, ""), regex.Options{Plus: "union"})
	if remark, ok := errors.AsType[*notation.Remark](err); ok {
		remark.Pos = s.Expression.pos
		return nil, remark
	}
	return &regex.Reading{Expr: reading.Expr, Remarks: remarks}, nil
}

// Regex writes a file of the type re. A symbol that JFLAP would take for something else gives an *UnfitError.
func Regex(e *regex.Expr) (string, error) {
	var b strings.Builder
	for _, t := range e.Tokens() {
		switch {
		case t.IsSymbol && (isUnfit(t.Text) || scan.IsOneOf(t.Text, "+*()!ø∅")) || t.Text == "∅":
			return "", &UnfitError{t.Text}
		case t.Text == "ε":
			b.WriteString("!")
		default:
			b.WriteString(t.Text)
		}
	}
	return file("re", "\t<expression>"+escape(b.String())+"</expression>\n"), nil
}
