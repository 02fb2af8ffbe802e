package textfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrBinary says that the data is no text at all, such as a PDF or a Word document.
var ErrBinary = errors.New("the file is not plain text; copy its text into a cell or a .txt file")

// An EncodingError gives the first place that is not text in the expected encoding.
// Line and Column count from 1.
type EncodingError struct {
	Line, Column int
	// Encoding is the one that was named or detected. It is empty if UTF-8 was assumed.
	Encoding string
}

func (e *EncodingError) Error() string {
	if e.Encoding != "" {
		return fmt.Sprintf("line %d is not valid in the encoding %s", e.Line, e.Encoding)
	}
	return fmt.Sprintf("line %d is not UTF-8, so the file is probably in a legacy code page; "+
		"save it as UTF-8, or name its encoding, such as --encoding windows-1250 or --encoding windows-1251", e.Line)
}

// An UnknownEncodingError says that no encoding has that name.
type UnknownEncodingError struct{ Name string }

func (e *UnknownEncodingError) Error() string {
	return fmt.Sprintf("there is no encoding %q; try windows-1250, windows-1251, iso-8859-2 or koi8-u", e.Name)
}

type charset struct {
	encoding.Encoding
	name string
}

var (
	utf16LE = charset{unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), "UTF-16"}
	utf16BE = charset{unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), "UTF-16"}
)

// UTF-32 comes first, since its mark begins with that of UTF-16.
var byteOrderMarks = []struct {
	mark string
	charset
}{
	{"\xff\xfe\x00\x00", charset{utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "UTF-32"}},
	{"\x00\x00\xfe\xff", charset{utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "UTF-32"}},
	{"\xff\xfe", utf16LE},
	{"\xfe\xff", utf16BE},
	{"\xef\xbb\xbf", charset{unicode.UTF8, "UTF-8"}},
}

// binaryMarks open a PDF, an RTF, an old and a new Word document, and a screenshot.
var binaryMarks = []string{"%PDF-", `{\rtf1`, "\xd0\xcf\x11\xe0", "PK\x03\x04", "\x89PNG", "\xff\xd8\xff\xe0"}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Decode returns data as UTF-8, with every line ended by \n. A byte-order mark wins over the name of
// an encoding. With neither, the data must be UTF-8 or UTF-16: a code page is never guessed.
func Decode(data []byte, encoding string) (string, error) {
	set, err := detect(data, encoding)
	if err != nil {
		return "", err
	}
	// A decoder writes U+FFFD for what it cannot read. Valid UTF-8 may hold that sign in its own right.
	decoded, damage := data, -1
	if set.Encoding != unicode.UTF8 || !utf8.Valid(data) {
		if decoded, err = set.NewDecoder().Bytes(data); err != nil {
			return "", err
		}
		damage = bytes.IndexRune(decoded, utf8.RuneError)
	}
	if isBinary(data, decoded) {
		return "", ErrBinary
	}
	if damage >= 0 {
		before := tidy(decoded[:damage])
		column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
		return "", &EncodingError{strings.Count(before, "\n") + 1, column, set.name}
	}
	// DOS ends a file with Ctrl-Z.
	return strings.TrimSuffix(tidy(decoded), "\x1a"), nil
}

func tidy(text []byte) string { return lineEnds.Replace(strings.TrimLeft(string(text), "\ufeff")) }

func isBinary(data, decoded []byte) bool {
	for _, mark := range binaryMarks {
		if bytes.HasPrefix(data, []byte(mark)) {
			return true
		}
	}
	return bytes.IndexByte(decoded, 0) >= 0
}

func detect(data []byte, name string) (charset, error) {
	named, err := lookUp(name)
	if err != nil {
		return named, err
	}
	for _, b := range byteOrderMarks {
		if bytes.HasPrefix(data, []byte(b.mark)) {
			return b.charset, nil
		}
	}
	// Only UTF-16 has zero bytes in text: the upper halves of its blanks, line ends and Latin letters.
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch least := len(data) / 64; {
	case zeros[1] > max(least, 4*zeros[0]):
		return utf16LE, nil
	case zeros[0] > max(least, 4*zeros[1]):
		return utf16BE, nil
	}
	return named, nil
}

// lookUp knows the names that browsers and IANA use, and Python's spellings of them.
func lookUp(name string) (charset, error) {
	if name == "" {
		return charset{Encoding: unicode.UTF8}, nil
	}
	dashed := strings.ReplaceAll(strings.ToLower(name), "_", "-")
	for _, spelling := range []string{dashed, strings.ReplaceAll(dashed, "-", ""), strings.TrimSuffix(dashed, "-sig"), "cp" + strings.TrimPrefix(dashed, "win")} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return charset{e, name}, nil
		}
		if e, err := ianaindex.IANA.Encoding(spelling); err == nil && e != nil {
			return charset{e, name}, nil
		}
	}
	return charset{}, &UnknownEncodingError{name}
}
