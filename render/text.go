package render

import (
	"fmt"
	"strconv"
	"strings"

	"gramatika/internal/msg"
)

// A Style is a set of ways to show text.
type Style uint16

// The styles. Plain text shows only Sub, Sup and Underline, so meaning must not rest on the others alone.
const (
	Nonterminal Style = 1 << iota
	Terminal
	Sub
	Sup
	Bold
	Underline
	Muted
	// Code is text to be typed.
	Code
	// Added, Removed and Marked are coloured, and also bold, struck through and shaded.
	Added
	Removed
	Marked
	// Unbroken keeps a formula on one line.
	Unbroken
)

// Text is a run of styled text. It is translated only when it is written. The zero value is empty.
type Text struct {
	kind  textKind
	style Style
	s     string
	parts []Text
}

type textKind uint8

const (
	literal textKind = iota // s, then parts
	number                  // s holds digits
	message                 // s is the key, parts the arguments
	either                  // parts are for rich and for plain output
)

// T is a sentence or a label from the message catalogue (see internal/msg for its marks).
// The key must be a string literal, so that the catalogue can be checked.
// Arguments are as for Cat, and are never read for marks.
func T(key string, args ...any) Text { return Text{kind: message, s: key, parts: texts(args)} }

// Cat joins strings, ints, Stringers and Texts. None of them is translated.
func Cat(parts ...any) Text { return Text{parts: texts(parts)} }

// Join puts a separator between texts.
func Join(separator string, parts []Text) Text {
	all := make([]Text, 0, 2*len(parts))
	for i, part := range parts {
		if i > 0 && separator != "" {
			all = append(all, Text{s: separator})
		}
		all = append(all, part)
	}
	return Text{parts: all}
}

// Styled is a string in a style.
func Styled(style Style, s string) Text { return Text{style: style, s: s} }

// Either gives plain text a wording of its own, where a style carries meaning.
func Either(rich, plain Text) Text { return Text{kind: either, parts: []Text{rich, plain}} }

// With adds a style to all of the text.
func (t Text) With(style Style) Text {
	t.style |= style
	return t
}

// IsZero reports whether the text is the zero value.
func (t Text) IsZero() bool { return t.s == "" && len(t.parts) == 0 }

// Plain writes the text without styles.
func (t Text) Plain(lang string) string {
	var b strings.Builder
	for _, s := range t.spans(lang, true) {
		b.WriteString(s.plain())
	}
	return b.String()
}

func texts(args []any) []Text {
	parts := make([]Text, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case Text:
			parts[i] = arg
		case string:
			parts[i] = Text{s: arg}
		case int:
			parts[i] = Text{kind: number, s: strconv.Itoa(arg)}
		case fmt.Stringer:
			parts[i] = Text{kind: number, s: arg.String()}
		default:
			panic(fmt.Sprintf("render: %T is not text", arg))
		}
	}
	return parts
}

// A span is text in one style.
type span struct {
	text  string
	style Style
}

// spans translates and flattens the text. Neighbours in one style are merged.
func (t Text) spans(lang string, plain bool) []span {
	f := flattener{lang: lang, plain: plain}
	f.add(t, 0)
	f.flush()
	return f.spans
}

type flattener struct {
	lang  string
	plain bool
	spans []span
	text  strings.Builder
	style Style
}

func (f *flattener) flush() {
	if f.text.Len() > 0 {
		f.spans = append(f.spans, span{f.text.String(), f.style})
		f.text.Reset()
	}
}

func (f *flattener) write(s string, style Style) {
	if s != "" && style != f.style {
		f.flush()
		f.style = style
	}
	f.text.WriteString(s)
}

func (f *flattener) add(t Text, style Style) {
	style |= t.style
	switch t.kind {
	case either:
		if f.plain {
			f.add(t.parts[1], style)
		} else {
			f.add(t.parts[0], style)
		}
	case message:
		for _, part := range msg.Lookup(f.lang, t.s) {
			style := style
			if part.Code {
				style |= Code
			}
			switch {
			case part.Arg < 0:
				f.write(part.Text, style)
			case part.Forms != nil:
				f.write(msg.Plural(f.lang, t.parts[part.Arg].count(), part.Forms), style)
			default:
				f.add(t.parts[part.Arg], style)
			}
		}
	default:
		f.write(t.s, style)
		for _, part := range t.parts {
			f.add(part, style)
		}
	}
}

// count reads a number for its plural. Of a huge one only the last digits matter.
func (t Text) count() int {
	digits := t.s
	if len(digits) > 6 {
		digits = "1" + digits[len(digits)-5:]
	}
	n, _ := strconv.Atoi(digits)
	return n
}

var (
	subscripts   = pairs("0123456789+-=()aehijklmnoprstuvx,", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ,")
	superscripts = pairs("0123456789+-=()abcdefghijklmnoprstuvwxyzR*", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴿ*")
)

func pairs(from, to string) map[rune]rune {
	m := map[rune]rune{}
	for i, r := range []rune(from) {
		m[r] = []rune(to)[i]
	}
	return m
}

func (s span) plain() string {
	text := s.text
	switch {
	case s.style&Sub != 0:
		text = script(text, subscripts, "_")
	case s.style&Sup != 0:
		text = script(text, superscripts, "^")
	}
	if s.style&Underline != 0 {
		text = strings.Join(strings.Split(text, ""), "\u0332") + "\u0332"
	}
	return text
}

// script uses Unicode's small letters if it has them all, else the sign.
func script(text string, small map[rune]rune, sign string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return small[r] == 0 }) {
		return strings.Map(func(r rune) rune { return small[r] }, text)
	}
	if len([]rune(text)) > 1 {
		return sign + "{" + text + "}"
	}
	return sign + text
}
