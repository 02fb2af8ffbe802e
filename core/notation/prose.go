package notation

import (
	"regexp"
	"slices"
)

var antlrHeader = regexp.MustCompile(`^(parser )?grammar [\pL\d_]+ ?;$`)

// skipProse passes the words that books put between a definition and its rules, up to a comma or the line's end:
// "with productions", or "S is the start symbol". It reports whether there were any.
func (d *declarer) skipProse() bool {
	end := d.i
	for a := d.peek(); a.inName() || a.is("-."); a = get(d.atoms, end) {
		end++
	}
	phrase, next := d.atoms[d.i:end], get(d.atoms, end)
	if d.declared.tuple == nil || d.begun || len(phrase) == 0 || next.kind != newline && !next.is(",;") {
		return false
	}
	long := 0
	for word := range words(phrase) {
		if proseWord.MatchString(join(word)) {
			long++
		}
	}
	switch opensLine := get(d.atoms, d.i-1).kind == newline; {
	case long >= 2:
		d.remark(SkippedLine, phrase[0].pos, spell(phrase))
	case opensLine:
		return false // it may be a rule that has lost its arrow
	}
	d.i = end
	return true
}

// joinPhrases reads the names of ISO EBNF, which may hold spaces, since commas part the symbols there.
func (r *reader) joinPhrases(all []statement) {
	isPhrase := func(s statement) bool {
		return s.arrow.text == "=" && prosePhrase.MatchString(spell(s.head)) && !slices.ContainsFunc(s.head, func(a atom) bool { return a.kind != letter })
	}
	if !slices.ContainsFunc(all, isPhrase) {
		return
	}
	for i := range all {
		all[i].head, all[i].body = r.underscored(all[i].head), r.underscored(all[i].body)
	}
}

func (r *reader) underscored(atoms []atom) []atom {
	var out []atom
	for i, a := range atoms {
		if a.kind == letter && a.space > 0 && get(atoms, i-1).kind == letter {
			r.remark(JoinedWords, a.pos)
			out = append(out, atom{kind: letter, text: "_", pos: a.pos})
			a.space = 0
		}
		out = append(out, a)
	}
	return out
}
