package notation

import (
	"slices"
	"strings"
	"unicode"
)

// chooseStyle decides between letter-by-letter and word-by-word terminals.
func (r *reader) chooseStyle(all []statement) {
	named := func(a atom) bool { return a.inName() || a.kind == angled || a.kind == quoted }
	for _, s := range all {
		for i := 1; i < len(s.body); i++ {
			if a, b := s.body[i-1], s.body[i]; named(a) && named(b) {
				r.spaced = r.spaced || b.space > 0
				r.glued = r.glued || b.space == 0 && (a.kind == angled && b.kind == letter || a.inName() && b.kind == angled)
			}
		}
	}
	realWords := false
	for _, s := range all {
		for word := range words(s.body) {
			if _, known := r.known[join(word)]; known || len(word) == letterEnd(word, 0) || r.isFamiliar(word) {
				continue
			}
			properNoun := len(word) > 2 && !looksNonterminal(word[1:]) && !r.isSoup(word[1:])
			switch {
			case r.spaced && r.isToken(word):
				realWords = true
			case r.holdsHead(word) && !properNoun:
				r.glued = true
			case !r.isSoup(word) && (r.spaced || len(word) > 2 && !looksNonterminal(word[1:])):
				realWords = true
			}
		}
	}
	switch {
	case r.Symbols != "":
		r.byWords = r.Symbols == "words"
	case r.wordHeads:
		r.byWords = true
	case r.letterHeads:
		r.byWords = realWords && !r.glued
	default:
		r.byWords = realWords || !r.glued
	}
}

// isToken reports whether a word is like PLUS: all capitals, two of which at least are symbols nowhere else.
func (r *reader) isToken(word []atom) bool {
	strangers := map[string]bool{}
	for _, a := range word {
		if !unicode.IsUpper(firstRune(a.text)) {
			return false
		}
		if !r.known[a.text] && !r.lone[a.text] {
			strangers[a.text] = true
		}
	}
	return len(word) > 3 && len(strangers) >= 2
}

// isSoup reports whether a word is like abba or 0110: made of the letters that exercises use.
func (r *reader) isSoup(word []atom) bool {
	return !slices.ContainsFunc(word, func(a atom) bool {
		c := firstRune(a.text)
		smallHead := r.known[a.text] && unicode.IsLower(c)
		return a.kind == letter && !r.lone[a.text] && !smallHead && !isDigit(c) && !strings.ContainsRune("abcdefghwxyzабвгдαβγδ", c)
	}) || len(word) > 1 && strings.Count(join(word), word[0].text) == len(word)
}

var (
	familiarWords = labels(`id num if then else elif endif fi while do od for to begin end and or not div mod true false
		int float real bool char void var const let in print read write return repeat until case of other
		number digit letter ident identifier string null nil relop addop mulop op`)
	// familiarSigns has the longest first.
	familiarSigns = strings.Fields(`... <=> <-> === !== .. == != <= >= <> := && || ++ -- ** << >> += -= *= /= => :: // $$`)
)

// isFamiliar reports whether a word is a token that courses use even in letter-by-letter grammars.
func (r *reader) isFamiliar(word []atom) bool {
	if r.Symbols == "chars" || len(word) > 10 || !familiarWords[strings.ToLower(join(word))] {
		return false
	}
	heads, lone := 0, 0
	for _, a := range word {
		if r.known[a.text] {
			heads++
		} else if r.lone[a.text] {
			lone++
		}
	}
	if looksNonterminal(word) {
		return heads == 0 && !surelyMixed(word) || heads < len(word)-1 && len(word) > 2 && !surelyMixed(word)
	}
	return heads+lone < len(word) || len(r.lone) > 12
}

// surelyMixed reports whether capitals and small letters meet in a word, as in iF.
func surelyMixed(word []atom) bool {
	text := join(word)
	return text != strings.ToUpper(text)
}
