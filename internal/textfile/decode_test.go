package textfile

import (
	"errors"
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"
)

func encode(t *testing.T, set charset, text string) string {
	t.Helper()
	data, err := set.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestDecodeFindsUnicodeByItself(t *testing.T) {
	for _, text := range []string{"S → aŚ | ε\nŚ → b\n", "Речення → Підмет Присудок\n", "a"} {
		saved := strings.ReplaceAll(text, "\n", "\r\n")
		files := []string{saved, strings.ReplaceAll(text, "\n", "\r"), saved + "\x1a", encode(t, utf16LE, saved), encode(t, utf16BE, saved)}
		for _, b := range byteOrderMarks {
			files = append(files, b.mark+encode(t, b.charset, saved))
		}
		for _, file := range files {
			if got, err := Decode([]byte(file), ""); got != text || err != nil {
				t.Errorf("Decode(%q) = %q, %v", file, got, err)
			}
		}
	}
}

func TestDecode(t *testing.T) {
	for _, c := range []struct {
		data, encoding, want string
		err                  error
	}{
		{"", "", "", nil},
		{"a\ufffd", "", "a\ufffd", nil},
		{"\x8c -> \xe8", "windows-1250", "Ś -> č", nil},
		{"\x8c", "CP1250", "Ś", nil},
		{"\x8c", "1250", "Ś", nil},
		{"\xe8", "latin-2", "č", nil},
		{"\xe8", "iso8859_2", "č", nil},
		{"\x9f", "cp852", "č", nil},
		{"\xa7", "koi8-u", "ї", nil},
		{"\ufeffč", "cp1251", "č", nil},
		{"S -> a\r\nč -> \xe8", "", "", &EncodingError{2, 6, ""}},
		{"a\x81", "cp1250", "", &EncodingError{1, 2, "cp1250"}},
		{"\xff\xfea\x00\n\x00b", "", "", &EncodingError{2, 1, "UTF-16"}},
		{"a", "klingon", "", &UnknownEncodingError{"klingon"}},
		{"%PDF-1.7\n\xe2", "", "", ErrBinary},
		{"\x7fELF\x00\x00\x00\x00", "", "", ErrBinary},
	} {
		if got, err := Decode([]byte(c.data), c.encoding); got != c.want || !reflect.DeepEqual(err, c.err) {
			t.Errorf("Decode(%q, %q) = %q, %v; want %q, %v", c.data, c.encoding, got, err, c.want, c.err)
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte("\xff\xfea\x00\r\x00"), "")
	f.Add([]byte("a\xe8\r\n"), "cp1250")
	f.Fuzz(func(t *testing.T, data []byte, encoding string) {
		text, err := Decode(data, encoding)
		if e, ok := errors.AsType[*EncodingError](err); ok && (e.Line < 1 || e.Column < 1) {
			t.Errorf("no place in %#v", e)
		}
		if !utf8.ValidString(text) || strings.ContainsAny(text, "\r\x00") {
			t.Errorf("Decode(%q) = %q", data, text)
		}
	})
}
