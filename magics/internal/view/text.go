// Package view sets symbols, words, rules, sets and trees in the course's notation, and spells them for JSON.
package view

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/grammar"
	"gramatika/magics/internal/settings"
	"gramatika/render"
)

var indexedName = regexp.MustCompile(`^((?:\pL\pM*)+)(\d+)('*)$`)

// Nonterminal sets a name as the textbook does: A₁, S′, ⟨cB⟩.
func Nonterminal(name string) render.Text {
	primes := func(s string) string { return strings.ReplaceAll(s, "'", "′") }
	if m := indexedName.FindStringSubmatch(name); m != nil {
		return render.Cat(render.Styled(render.Nonterminal, m[1]), render.Styled(render.Sub, m[2]), primes(m[3]))
	}
	if end := strings.LastIndex(name, ">"); strings.HasPrefix(name, "<") && end > 1 {
		return render.Cat("⟨", render.Styled(render.Nonterminal, primes(name[1:end])), "⟩", primes(name[end+1:]))
	}
	return render.Styled(render.Nonterminal, primes(name))
}

// Terminal sets a terminal's name.
func Terminal(name string) render.Text { return render.Styled(render.Terminal, name) }

// Code sets text that is typed, such as a command or a piece of the user's input.
func Code(text string) render.Text {
	const most = 80
	if utf8.RuneCountInString(text) > most {
		text = string([]rune(text)[:most]) + "…"
	}
	return render.Styled(render.Code, text)
}

// Codes lists typed texts.
func Codes(texts []string) render.Text { return Some(Each(texts, Code)) }

// Alphabet sets a set of terminals.
func Alphabet(names []string) render.Text { return Set(Each(names, Terminal)) }

// Indexed sets a letter with a subscript, such as N₁,₅.
func Indexed(letter string, index ...any) render.Text {
	return render.Cat(render.Styled(render.Nonterminal, letter), render.Cat(index...).With(render.Sub))
}

// Each sets every item.
func Each[T any](items []T, set func(T) render.Text) []render.Text {
	texts := make([]render.Text, len(items))
	for i, item := range items {
		texts[i] = set(item)
	}
	return texts
}

// Set puts members in braces, or gives ∅.
func Set(members []render.Text) render.Text {
	if len(members) == 0 {
		return render.Cat("∅")
	}
	set := render.Cat("{", cut(members, maxMembers), "}")
	if len(members) <= maxUnbroken {
		return set.With(render.Unbroken)
	}
	return set
}

// Some lists items within a sentence. It says how many it leaves out of a long list.
func Some(items []render.Text) render.Text { return cut(items, maxListed) }

// Display limits.
const (
	maxUnbroken = 5
	maxMembers  = 500
	maxListed   = 20
	maxSymbols  = 400
)

func cut(items []render.Text, most int) render.Text {
	if len(items) <= most {
		return render.Join(", ", items)
	}
	return withMore(items[:most], len(items)-most)
}

func withMore(items []render.Text, more int) render.Text {
	return render.T("{0}, … ({1} more)", render.Join(", ", items), more)
}

// Word sets a word, with spaces if a symbol is longer than one character.
func Word(word []string, s settings.Settings) render.Text {
	gap := ""
	if slices.ContainsFunc(word, func(name string) bool { return utf8.RuneCountInString(name) > 1 }) {
		gap = " "
	}
	return sequence(word, gap, s, func(name string) render.Text {
		if strings.Contains(name, " ") || name == s.Epsilon || name == "ε" {
			name = "'" + name + "'"
		}
		return Terminal(name)
	})
}

// sequence sets a word or a form. Of a very long one it gives the two ends and the length.
func sequence[T any](items []T, gap string, s settings.Settings, set func(T) render.Text) render.Text {
	join := func(items []T) render.Text { return render.Join(gap, Each(items, set)) }
	switch n := len(items); {
	case n == 0:
		return render.Cat(s.Epsilon)
	case n > maxSymbols:
		return render.T("{0} … {1} ({2} {2|symbol|symbols})", join(items[:30]), join(items[n-30:]), n)
	}
	return join(items)
}

// Form sets a sentential form where there is no view of its grammar.
func Form(v *grammar.Vocabulary, form []grammar.Symbol, s settings.Settings) render.Text {
	gap := ""
	if slices.ContainsFunc(form, func(x grammar.Symbol) bool { return utf8.RuneCountInString(v.Name(x)) > 1 }) {
		gap = " "
	}
	return sequence(form, gap, s, func(x grammar.Symbol) render.Text {
		if x.IsTerminal() {
			return Terminal(v.Name(x))
		}
		return Nonterminal(v.Name(x))
	})
}
