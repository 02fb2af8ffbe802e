package regex

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gramatika/core/notation"
	"gramatika/internal/scan"
)

type kind uint8

const (
	end     kind = iota
	operand      // a symbol, ε, ∅, Σ or a class
	or
	dot
	postfix
	opening
	closing
)

type token struct {
	kind kind
	text string
	pos  notation.Pos
	expr *Expr // of an operand
}

// signs maps each operator to its kind.
var signs = func() map[rune]kind {
	m := map[rune]kind{}
	for k, all := range map[kind]string{or: "+|∪∨,", dot: ".·⋅∘∙•", postfix: "*?⁺", opening: "([{", closing: ")]}"} {
		for _, r := range all {
			m[r] = k
		}
	}
	return m
}()

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	// foreignSigns are operators elsewhere. Taking one for a symbol would change the language unnoticed.
	foreignSigns = `&∩~¬!^\=∖→'"′ᴿⁿ` + "\ufffd"
)

var (
	power = regexp.MustCompile(`^\^ ?(?:([*+]|\d)|\{ *([*+]|\d+) *\}|\(([*+]|\d+)\))`)
	class = regexp.MustCompile(`^\[([\pL\d]-[\pL\d]|[\pL\d_]){2,}\]|^\[[\pL\d]-[\pL\d]\]`)
	prose = regexp.MustCompile(`\p{Ll}{2}`)
)

// lookAhead is the most characters of a class, a power or the sign of a comment.
const lookAhead = 200

func (r *reader) lex(text scan.Text) error {
	for i := 0; i < len(text); {
		next, err := r.next(text, i)
		if err != nil {
			return err
		}
		if len(r.tokens) > 2*MaxSize {
			return scan.Fail(TooLong, text[i].Pos)
		}
		i = next
	}
	return nil
}

// next reads what stands at i, and returns its end.
func (r *reader) next(text scan.Text, i int) (int, error) {
	c := text[i]
	emit := func(k kind, spelling string, e *Expr) { r.tokens = append(r.tokens, token{k, spelling, c.Pos, e}) }
	if end := r.comment(text, i); end > i {
		return end, nil
	}
	if name, end := text.Quoted(i); end > i {
		if name == "" {
			emit(operand, "ε", emptyWord)
			return end, nil
		}
		return end, r.symbol(name, c.Pos)
	}
	switch k, isSign := signs[c.R]; {
	case unicode.IsSpace(c.R):
	case string(c.R) == r.Epsilon:
		emit(operand, r.Epsilon, emptyWord)
	case c.R == '[' && class.MatchString(ahead(text, i)):
		return r.class(text, i)
	case text.Has(i, "{}"):
		emit(operand, "{}", emptySet)
		return i + 2, nil
	case isSign:
		emit(k, string(c.R), nil)
	case c.R == '^':
		m := power.FindStringSubmatch(ahead(text, i))
		if m == nil || unicode.IsDigit(text.At(i+len(m[0]))) && m[1] > "+" {
			return 0, scan.Fail(BadPower, c.Pos)
		}
		emit(postfix, strings.Replace(m[1]+m[2]+m[3], "+", "⁺", 1), nil)
		return i + len(m[0]), nil
	case strings.ContainsRune(superscripts, c.R):
		end := text.Skip(i, func(r rune) bool { return strings.ContainsRune(superscripts, r) })
		emit(postfix, strings.Map(func(r rune) rune { return '0' + rune(slices.Index([]rune(superscripts), r)) }, text[i:end].String()), nil)
		return end, nil
	case c.R == '\\' && (unicode.IsPunct(text.At(i+1)) || unicode.IsSymbol(text.At(i+1))):
		return i + 2, r.symbol(string(text.At(i+1)), c.Pos)
	case c.R == '\\':
		return 0, scan.Fail(NotAnOperator, c.Pos, text[i:text.Skip(i+1, isLatin)].String())
	case strings.ContainsRune(foreignSigns, c.R) || !unicode.IsGraphic(c.R):
		return 0, scan.Fail(NotAnOperator, c.Pos, string(c.R))
	default:
		return r.letters(text, i)
	}
	return i + 1, nil
}

func ahead(text scan.Text, i int) string { return text[i:min(len(text), i+lookAhead)].String() }

// comment returns the end of a comment at i. A # is also a favourite symbol, so it must stand apart and lead to words.
func (r *reader) comment(text scan.Text, i int) int {
	if text[i].R != '#' || !unicode.IsSpace(text.At(i-1)) || text.At(i+1) != ' ' {
		return text.CommentEnd(i)
	}
	rest, _, _ := strings.Cut(ahead(text, i), "\n")
	if text.At(i-1) != '\n' && !prose.MatchString(rest) {
		return i
	}
	if text.At(i-1) != '\n' || strings.ContainsAny(rest, "+|*") {
		r.remarks.Add(TookAsComment, text[i].Pos, rest)
	}
	return text.LineEnd(i)
}

// letters reads a symbol, or a name of ε, ∅, Σ or union.
func (r *reader) letters(text scan.Text, i int) (int, error) {
	pos, end := text[i].Pos, i+1
	if r.Words && scan.IsAlphanumeric(text[i].R) {
		end = text.Skip(i, scan.IsAlphanumeric)
	} else if !isLatin(text.At(i - 1)) {
		switch run := text[i:text.Skip(i, isLatin)].String(); {
		case len(run) > 1 && scan.IsEpsilon(run, r.Epsilon):
			end = i + len(run)
		case looksLikeWord(run):
			r.remarks.Add(SplitUp, pos, run)
		}
	}
	for _, name := range r.Names {
		if text.Has(i, name) && (len(name) > 1 || !unicode.IsLower(text[i].R)) {
			r.remarks.Add(NameAsSymbol, pos, name)
		}
	}
	end = text.IndexEnd(end)
	name := notation.Name(text[i:end].String())
	t := token{operand, name, pos, nil}
	switch {
	case name != "ε" && slices.Contains(r.Alphabet, name):
	case scan.IsEpsilon(name, r.Epsilon):
		if t.expr = emptyWord; !slices.Contains([]string{"ε", "λ", r.Epsilon}, name) {
			r.remarks.Add(TookAsEpsilon, pos, name)
		}
	case scan.IsEmptySet(name):
		if t.expr = emptySet; name != "∅" {
			r.remarks.Add(TookAsEmptySet, pos, name)
		}
	case name == "Σ":
		return end, r.anyOf(r.Alphabet, name, pos)
	case (name == "U" || name == "or" && r.Words) && text.At(i-1) == ' ' && text.At(end) == ' ':
		t.kind = or
		r.remarks.Add(LetterIsUnion, pos, name)
	case scan.IsOneOf(name, "$-/@∈€;"):
		r.remarks.Add(TookAsSymbol, pos, name)
	}
	if t.kind == operand && t.expr == nil {
		return end, r.symbol(name, pos)
	}
	r.tokens = append(r.tokens, t)
	return end, nil
}

// looksLikeWord tells "digit" from "abba" and "abcd".
func looksLikeWord(run string) bool {
	letters := slices.Compact(slices.Sorted(slices.Values([]byte(run))))
	return len(letters) >= 4 && int(letters[len(letters)-1]-letters[0]) > 2*len(letters)
}

func (r *reader) symbol(name string, pos notation.Pos) error {
	return r.anyOf([]string{name}, name, pos)
}

// anyOf emits the union of some symbols.
func (r *reader) anyOf(names []string, spelling string, pos notation.Pos) error {
	if len(names) == 0 {
		return scan.Fail(NoAlphabet, pos)
	}
	symbols := make([]*Expr, len(names))
	for i, name := range names {
		if symbols[i] = symbol(name); r.Alphabet != nil && !slices.Contains(r.Alphabet, name) {
			return scan.Fail(NotInAlphabet, pos, name)
		}
	}
	e := New(Union, symbols...)
	if len(names) > 1 {
		e = New(Group, e)
	}
	r.tokens = append(r.tokens, token{operand, spelling, pos, e})
	return nil
}

// class reads [abc] or [a-z0-9].
func (r *reader) class(text scan.Text, i int) (int, error) {
	var names []string
	k := i + 1
	for ; text[k].R != ']'; k++ {
		if text[k+1].R != '-' {
			names = append(names, string(text[k].R))
			continue
		}
		span := scan.Range(string(text[k].R), string(text[k+2].R))
		if span == nil {
			return 0, scan.Fail(NotAnOperator, text[k].Pos, text[k:k+3].String())
		}
		names, k = append(names, span...), k+2
	}
	spelling := text[i : k+1].String()
	r.remarks.Add(WrittenOut, text[i].Pos, spelling)
	return k + 1, r.anyOf(names, spelling, text[i].Pos)
}

// repeat writes a postfix operator with those of the course.
func repeat(e *Expr, operator string) *Expr {
	switch operator {
	case "*":
		return New(Star, e)
	case "?":
		return New(Union, e, emptyWord)
	case "⁺", "+":
		return New(Concat, e, New(Star, e))
	}
	n, _ := strconv.Atoi(operator) // too many digits give the largest int
	if n == 0 {
		return emptyWord
	}
	return New(Concat, slices.Repeat([]*Expr{e}, min(n, MaxSize+1))...)
}
