package notation

import (
	"regexp"
	"strings"
)

var (
	proseWord   = regexp.MustCompile(`\p{Ll}{3}`)
	prosePhrase = regexp.MustCompile(`\pL\p{Ll}+[,.:]? +\pL\p{Ll}+`)
	declaredSet = regexp.MustCompile(`[{,] *$`)
)

// comment skips a comment. Its marks can also be terminals, so what follows them decides.
func (l *lexer) comment() bool {
	switch l.chars[l.i].r {
	case '/':
		return l.blockComment("/*", "*/") || l.lineComment("//")
	case '(':
		return l.blockComment("(* ", "*)")
	case '#':
		return l.lineComment("#")
	case '%':
		return (last(l.atoms).kind == newline && at(l.chars, l.i+1) == ' ' || l.setOff("%")) && l.lineComment("%")
	case '-':
		return l.setOff("--") && l.lineComment("--")
	}
	return false
}

// setOff reports whether a mark that is more often a terminal stands well apart, before a phrase.
func (l *lexer) setOff(mark string) bool {
	before := last(l.atoms).kind
	if !hasAt(l.chars, l.i, mark+" ") || before != newline && l.space < 3 || before == arrow || before == bar {
		return false
	}
	rest := textOf(l.chars[l.i:min(l.end, l.i+maxName)])
	if !prosePhrase.MatchString(rest) || strings.Contains(rest, "|") || hasArrow(rest) {
		return false
	}
	if before != newline {
		l.remark(TookAsComment, l.chars[l.i].pos, strings.TrimSpace(rest))
	}
	return true
}

func (l *lexer) blockComment(open, closing string) bool {
	if !hasAt(l.chars, l.i, open) || l.unclosed[open] || l.space == 0 && last(l.atoms).kind != newline {
		return false
	}
	end := find(l.chars, l.i+2, len(l.chars), closing)
	if end < 0 {
		l.unclosed[open] = true
		return false
	}
	if text := textOf(l.chars[l.i : end+2]); last(l.atoms).kind != newline && (strings.Contains(text, "|") || !proseWord.MatchString(text)) {
		l.remark(TookAsComment, l.chars[l.i].pos, strings.TrimSpace(strings.SplitN(text, "\n", 2)[0]))
	}
	l.i = end + 2
	l.space++
	return true
}

func (l *lexer) lineComment(mark string) bool {
	if !hasAt(l.chars, l.i, mark) {
		return false
	}
	pos, before := l.chars[l.i].pos, last(l.atoms)
	rest := textOf(l.chars[l.i+len(mark) : min(l.end, l.i+maxName)])
	opensAlternative := before.kind == arrow || before.kind == bar
	sure := prosePhrase.MatchString(rest) && !strings.Contains(rest, "|") && !opensAlternative
	inSet := declaredSet.MatchString(before.text) && strings.IndexAny(strings.TrimSpace(rest), ",}") == 0
	switch {
	case before.kind == newline:
		// #A → … may be a rule of type 0 as well as one that is commented out.
		sure = mark != "#" || strings.HasPrefix(rest, " ") || !hasArrow(rest)
	case inSet, mark == "#" && l.space == 0:
		return false
	case mark == "#" && !sure && (!proseWord.MatchString(rest) || strings.Contains(rest, "|")) && (l.space < 2 || opensAlternative || rest == ""),
		mark == "//" && !proseWord.MatchString(rest) && (opensAlternative || l.space == 0 || l.space == 1 && strings.Index(strings.TrimSpace(rest), "|") > 0):
		if trimmed := strings.TrimSpace(rest); trimmed != "" && trimmed[0] != '|' {
			l.remark(NotComment, pos, mark)
		}
		return false
	}
	if !sure && (mark == "#" || strings.Contains(rest, "|") || !proseWord.MatchString(rest)) {
		l.remark(TookAsComment, pos, mark+strings.TrimRight(rest, " "))
	}
	l.i = l.end
	return true
}
