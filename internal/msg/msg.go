// Package msg is the catalogue of sentences for readers.
//
// A message's key is its English text, a whole sentence, with these marks:
//
//	{0}              the first argument
//	{0|tree|trees}   the form that suits the number in the first argument
//	`%cnf`           text to be typed
//
// locales/LANG.json maps keys to translations, which may reorder the arguments. Their plurals have
// the forms for one, few and many: {0|strom|stromy|stromov}.
package msg

import (
	"embed"
	"encoding/json"
	"regexp"
	"strings"
	"sync"

	"golang.org/x/text/feature/plural"
	"golang.org/x/text/language"
)

//go:embed locales
var locales embed.FS

var catalogues sync.Map // language → map[string]string

// Languages lists the languages that have a catalogue, English first.
func Languages() []string {
	names := []string{"en"}
	files, _ := locales.ReadDir("locales")
	for _, f := range files {
		if name := strings.TrimSuffix(f.Name(), ".json"); name != "en" {
			names = append(names, name)
		}
	}
	return names
}

// Catalogue returns a language's translations.
func Catalogue(lang string) map[string]string {
	if c, ok := catalogues.Load(lang); ok {
		return c.(map[string]string)
	}
	var c map[string]string
	if data, err := locales.ReadFile("locales/" + lang + ".json"); err == nil {
		if err := json.Unmarshal(data, &c); err != nil {
			panic("msg: " + lang + ": " + err.Error())
		}
	}
	catalogues.Store(lang, c)
	return c
}

// A Part of a message is text, or stands for an argument.
type Part struct {
	Text string
	// Arg is the index of an argument, or -1 for text.
	Arg int
	// Forms, if any, are chosen from by the argument.
	Forms []string
	// Code says that the part stands between backticks.
	Code bool
}

var (
	marks  = regexp.MustCompile("`|\\{(\\d)((?:\\|[^|{}]*){2,3})?\\}")
	parsed sync.Map // template → []Part
)

// Lookup returns a message in a language, or in English if it has no translation.
func Lookup(lang, key string) []Part {
	if translation := Catalogue(lang)[key]; translation != "" {
		key = translation
	}
	return Parse(key)
}

// Parse cuts a message at its marks.
func Parse(template string) []Part {
	if parts, ok := parsed.Load(template); ok {
		return parts.([]Part)
	}
	var parts []Part
	done, code := 0, false
	for _, m := range marks.FindAllStringSubmatchIndex(template, -1) {
		parts = append(parts, Part{Text: template[done:m[0]], Arg: -1, Code: code})
		if done = m[1]; m[2] < 0 {
			code = !code
			continue
		}
		part := Part{Arg: int(template[m[2]] - '0'), Code: code}
		if m[4] >= 0 {
			part.Forms = strings.Split(template[m[4]+1:m[5]], "|")
		}
		parts = append(parts, part)
	}
	parts = append(parts, Part{Text: template[done:], Arg: -1})
	parsed.Store(template, parts)
	return parts
}

// Plural picks the form for the number n.
func Plural(lang string, n int, forms []string) string {
	if len(forms) == 2 {
		lang = "en"
	}
	switch plural.Cardinal.MatchPlural(language.Make(lang), max(n, -n), 0, 0, 0, 0) {
	case plural.One:
		return forms[0]
	case plural.Few:
		return forms[1]
	}
	return forms[len(forms)-1]
}
