package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// strongArrows are arrows wherever they stand; the longest come first.
var strongArrows = []string{"--->", "-->", "::==", "::=", "--→", "->", "-→", "→", "↦"}

// headEnd finds the primed or bracketed end of a rule's head.
var headEnd = regexp.MustCompile(`(?:(\S)['′]+|[<⟨]([^<>⟨⟩\n]+)[>⟩]['′]*) *(?:-*[→↦]|-+>|::?=|=*>|⇒|:|=)`)

// squareHead finds a head like [pAq] or [p, A, q], but not a label like [1] or a form like [A] of type 0.
var squareHead = regexp.MustCompile(`(^|[.),;{]) *\[\pL[^\[\]|\n]{2,}\] *(-*→|-+>|::=)`)

// maxName bounds the search for the end of <name> or _{index}.
const maxName = 200

type lexer struct {
	*reader
	chars []char
	atoms []atom
	i     int
	space int
	// end is the end of the current line.
	end int
	// Heads settle two doubts: is ' a prime, and is < the start of a name?
	primedHeads map[rune]bool
	angledHeads map[string]bool
	// squareHeads says that some head is like [pAq], as the grammar of a pushdown automaton has them.
	squareHeads bool
	// unclosed holds the marks of comments that nothing after them closes.
	unclosed map[string]bool
}

func (r *reader) lex(chars []char) ([]atom, error) {
	l := &lexer{reader: r, chars: chars, end: -1, primedHeads: map[rune]bool{}, angledHeads: map[string]bool{}, unclosed: map[string]bool{}}
	l.atoms = make([]atom, 0, len(chars)*3/4)
	l.findHeads()
	for l.i < len(chars) {
		if l.i > l.end {
			l.end = lineEnd(chars, l.i)
			l.unfence()
		}
		if err := l.next(); err != nil {
			return nil, err
		}
	}
	return l.atoms, nil
}

func (l *lexer) findHeads() {
	for line := range strings.Lines(textOf(l.chars)) {
		l.squareHeads = l.squareHeads || strings.Contains(line, "]") && squareHead.MatchString(line)
		if !strings.ContainsAny(line, "'′<⟨") {
			continue
		}
		for _, m := range headEnd.FindAllStringSubmatchIndex(line, -1) {
			before := line[max(0, m[0]-maxName):m[0]]
			word := before[strings.LastIndexAny(before, " ,;")+1:]
			switch stem := firstRune(line[m[0]:]); {
			case m[4] >= 0:
				l.angledHeads[angledName(line[m[4]:m[5]])] = true
				if strings.ContainsAny(line[m[5]:m[1]], "'′") {
					l.primedHeads['>'] = true
				}
			case strings.ContainsAny(word+line[m[2]:m[3]], `'"`):
			case isNameRune(stem) && (word == before || hasArrow(line[m[0]:m[1]])),
				word == "" && strings.Contains(line[m[3]:m[1]], " ") && !strings.HasPrefix(line[m[1]:], "'"):
				l.primedHeads[stem] = true
			}
		}
	}
}

// unfence blanks the backticks of Markdown: a fence, or code that fills the line.
func (l *lexer) unfence() {
	line := l.chars[l.i:l.end]
	var ticks []int
	for k, c := range line {
		if c.r == '`' {
			ticks = append(ticks, k)
		}
	}
	switch {
	case len(ticks) == 3 && ticks[0] == 0 && ticks[2] == 2:
		for k := range line {
			line[k].r = ' '
		}
	case len(ticks) == 2 && ticks[1] == len(line)-1 && hasArrow(textOf(line[ticks[0]:])):
		line[ticks[0]].r, line[ticks[1]].r = ' ', ' '
	}
}

func hasArrow(s string) bool {
	return slices.ContainsFunc(strongArrows, func(a string) bool { return strings.Contains(s, a) })
}

// emit adds an atom that covers the next n characters.
func (l *lexer) emit(kind atomKind, text string, n int) {
	l.atoms = append(l.atoms, atom{kind: kind, text: text, pos: l.chars[l.i].pos, space: l.space})
	l.i += n
	l.space = 0
}

func (l *lexer) next() error {
	c := l.chars[l.i]
	switch {
	case c.r == '\n':
		l.emit(newline, "", 1)
	case c.r == ' ':
		l.space++
		l.i++
	case unicode.IsControl(c.r) || c.r == unicode.ReplacementChar || unicode.Is(unicode.Co, c.r):
		return fail(BadCharacter, c.pos, string(c.r))
	case unicode.IsMark(c.r) && l.space == 0 && last(l.atoms).kind == letter:
		l.atoms[len(l.atoms)-1].text += string(c.r)
		l.i++
	case l.subscript() || l.prime():
	case isNameRune(c.r):
		l.emit(letter, string(c.r), 1)
	case l.comment() || l.arrow() || l.angle() || l.square() || l.dots():
	case c.r == '\'' || c.r == '"':
		return l.quote()
	case c.r == '|':
		l.emit(bar, "|", 1)
	default:
		l.emit(sign, string(c.r), 1)
	}
	return nil
}

func (l *lexer) arrow() bool {
	for _, spelling := range strongArrows {
		if hasAt(l.chars, l.i, spelling) {
			l.emit(arrow, spelling, len([]rune(spelling)))
			return true
		}
	}
	return false
}

// dots reads an ellipsis as it comes out of a PDF.
func (l *lexer) dots() bool {
	for _, spelling := range []string{". . .", "· · ·", "···"} {
		if hasAt(l.chars, l.i, spelling) {
			l.emit(sign, ".", 1)
			l.emit(sign, ".", 1)
			l.emit(sign, ".", len([]rune(spelling))-2)
			return true
		}
	}
	return false
}

// subscript reads ₁, _1 and _{1} as the digit 1, and _{x} and ₓ as _x.
func (l *lexer) subscript() bool {
	r, before := l.chars[l.i].r, last(l.atoms)
	if !before.inName() || before.text == "_" || l.space > 0 && !isSubscript(r) {
		return false
	}
	switch next := at(l.chars, l.i+1); {
	case isSubscript(r):
		l.space = 0
		l.emit(subscript, string(r-'₀'+'0'), 1)
	case loweredLetters[r] != 0:
		index := string(loweredLetters[r])
		if loweredLetters[at(l.chars, l.i-1)] == 0 {
			index = "_" + index
		}
		l.emit(subscript, index, 1)
	case isDigit(r) && (before.kind == maybeSub || before.kind == subscript && at(l.chars, l.i-2) == '_'):
		l.emit(maybeSub, string(r), 1)
	case r == '_' && isDigit(next) && unicode.IsLetter(firstRune(l.stem().text)):
		l.emit(subscript, string(next), 2)
	case r == '_' && next == '{':
		end := find(l.chars, l.i, min(l.end, l.i+maxName), "}")
		if end <= l.i+2 {
			return false
		}
		index := strings.ReplaceAll(textOf(l.chars[l.i+2:end]), " ", "")
		switch {
		case strings.ContainsFunc(index, func(r rune) bool { return !isNameRune(r) }):
			index = "_{" + index + "}"
		case strings.ContainsFunc(index, func(r rune) bool { return !isDigit(r) }):
			index = flatten("_" + index)
		}
		l.emit(subscript, index, end+1-l.i)
	default:
		return false
	}
	// A′₁ and A₁′ are one name.
	for k := len(l.atoms) - 1; l.atoms[k-1].kind == prime; k-- {
		l.atoms[k-1], l.atoms[k] = l.atoms[k], l.atoms[k-1]
	}
	return true
}

// stem returns the last atom that is not a prime.
func (l *lexer) stem() atom {
	k := len(l.atoms) - 1
	for get(l.atoms, k).kind == prime {
		k--
	}
	return get(l.atoms, k)
}

func (l *lexer) prime() bool {
	r, before := l.chars[l.i].r, last(l.atoms)
	if r != '′' && r != '\'' || !before.inName() && before.kind != sign && before.kind != angled {
		return false
	}
	if r == '\'' {
		headed := before.kind == prime || l.primedHeads[at(l.chars, l.i-1)] || before.trails() && len(l.primedHeads) > 0
		if before.kind == angled {
			headed = l.primedHeads['>']
		}
		// In E'+'T the apostrophes are quotes, unless some head has a prime.
		quotes := func() bool {
			_, end := readQuoted(l.chars[:l.end], l.i)
			return len(l.primedHeads) == 0 && end > l.i+2 && find(l.chars, l.i, end, " ") < 0
		}
		if l.space > 0 || !headed && (!before.inName() || quotes()) {
			return false
		}
	}
	if before.kind == angled {
		l.atoms[len(l.atoms)-1].text += "'"
		l.i++
		return true
	}
	l.space = 0
	l.emit(prime, "'", 1)
	return true
}

func (l *lexer) quote() error {
	c := l.chars[l.i]
	text, end := readQuoted(l.chars[:l.end], l.i)
	alone := l.space > 0 && unicode.IsSpace(at(l.chars, l.i+1))
	switch {
	case alone && (end < 0 || strings.TrimSpace(text) != ""):
		l.remark(QuoteAsTerminal, c.pos, string(c.r))
		l.emit(quoted, string(c.r), 1)
	case end < 0:
		return fail(Unclosed, c.pos, string(c.r))
	case text == "":
		l.emit(emptyWord, "ε", end-l.i)
	default:
		l.emit(quoted, text, end-l.i)
	}
	return nil
}

// readQuoted reads the quotation that opens at i. Its end is -1 if it is not closed on the line.
func readQuoted(chars []char, i int) (text string, end int) {
	q := chars[i].r
	apart := func(k int) bool { return strings.ContainsRune(" \n|,;)]}", at(chars, k)) }
	switch {
	case at(chars, i+1) == q && at(chars, i+2) == q && apart(i+3):
		return string(q), i + 3
	case at(chars, i+1) == '\\' && at(chars, i+2) == q && at(chars, i+3) != q && apart(i+3):
		return `\`, i + 3
	}
	var b strings.Builder
	for k := i + 1; at(chars, k) != '\n'; k++ {
		r := chars[k].r
		switch next := at(chars, k+1); {
		case r == q:
			return b.String(), k + 1
		case r == '\\' && (next == '\\' || next == '\'' || next == '"' || next == ' ' && k == i+1):
			r = next
			k++
		}
		b.WriteRune(r)
	}
	return "", -1
}

// angle reads <name>. Whether it is one is settled when the heads are known.
func (l *lexer) angle() bool {
	open := l.chars[l.i].r
	if open != '<' && open != '⟨' {
		return false
	}
	end := l.i + 1
	for end < min(l.end, l.i+maxName) && !strings.ContainsRune("<>⟨⟩", l.chars[end].r) {
		end++
	}
	if r := at(l.chars, end); r != '>' && r != '⟩' {
		return false
	}
	inner := textOf(l.chars[l.i+1 : end])
	name := angledName(inner)
	plausible := strings.ContainsFunc(inner, isNameRune) && !strings.ContainsAny(inner, `|"`) && !strings.Contains(inner, " '") &&
		inner[0] != '\'' && (open == '⟨' || inner == strings.TrimSpace(inner))
	tuple := last(l.atoms).is("=") && strings.Count(inner, ",") >= 3 // G = ⟨N, T, P, S⟩
	if name == "<>" || (!plausible || tuple) && !l.angledHeads[name] || hasArrow(textOf(l.chars[l.i:end+1])) {
		return false
	}
	parts := []atom{{kind: sign, text: string(open), pos: l.chars[l.i].pos, space: l.space}}
	inside, err := (&reader{remarked: map[[2]string]bool{}}).lex(l.chars[l.i+1 : end])
	if err == nil {
		parts = slices.Concat(parts, inside, []atom{{kind: sign, text: string(l.chars[end].r), pos: l.chars[end].pos}})
	} else {
		parts = nil
	}
	l.emit(angled, name, end+1-l.i)
	l.atoms[len(l.atoms)-1].parts = parts
	return true
}

// square reads [pAq] as the name <pAq>, where heads are written so.
func (l *lexer) square() bool {
	if !l.squareHeads || l.chars[l.i].r != '[' || !unicode.IsLetter(at(l.chars, l.i+1)) {
		return false
	}
	end := find(l.chars, l.i, min(l.end, l.i+maxName), "]")
	inner := textOf(l.chars[l.i+1 : max(end, l.i+1)])
	if end < 0 || strings.ContainsAny(inner, `[|"<>⟨⟩`) || hasArrow(inner) {
		return false
	}
	l.remark(SquareName, l.chars[l.i].pos, "["+inner+"]")
	l.emit(angled, angledName(strings.ReplaceAll(inner, " ", "")), end+1-l.i)
	return true
}

func angledName(inner string) string {
	return "<" + flatten(strings.Join(strings.Fields(inner), " ")) + ">"
}
