package answer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gramatika/core/grammar"
	"gramatika/internal/bitset"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Function is a sort of set. It says what the members are.
type Function uint8

// The functions.
const (
	// First has terminals by their indices, and sets.Mark for ε.
	First Function = iota
	// Follow and Select have terminals, and sets.Mark for the end of input.
	Follow
	Select
	// Nullable and CYK have nonterminals.
	Nullable
	CYK
	// LL1 has the indices of rules.
	LL1
)

// Empty returns a set with room for the members of a function.
func (r *Reader) Empty(of Function) bitset.Set {
	switch of {
	case Nullable, CYK:
		return bitset.New(len(r.g.Nonterminals()))
	case LL1:
		return bitset.New(len(r.g.Rules()))
	}
	return bitset.New(len(r.g.Terminals()) + 1)
}

// Set reads one set, such as "{a, ε}", "a b" or "∅". A label such as "FIRST(S) =" may stand before it.
func (r *Reader) Set(text string, of Function) (bitset.Set, *Mistake) {
	lines := r.lines(command.Source{Text: text, Start: command.Pos{Line: 1, Column: 1}})
	if strings.HasPrefix(strings.TrimSpace(text), "#") {
		lines = []scan.Text{scan.Read(text)}
	}
	t := trim(slices.Concat(lines...))
	if len(t) > maxLine {
		return nil, tooLong(t)
	}
	if _, end, ok := r.label(t, 0, of); ok && t.At(t.Skip(end, unicode.IsSpace)) == '=' {
		t = t[t.Skip(end, unicode.IsSpace)+1:]
	}
	if r.isUnfilled(t) {
		return nil, &Mistake{command.Pos{Line: 1, Column: 1}, render.T("Write the members of the set, or `∅` if it has none.")}
	}
	return r.set(t, of)
}

var (
	unfilled  = regexp.MustCompile(`^(\{\s*(\.\.\.|\?+|_+)\s*\}|\.\.\.|\?+|_+|)$`)
	emptySign = regexp.MustCompile(`(?i)^(-{1,3}|0|/|×|x|\.|\[\s*\]|\(\s*\)|\\?empty( ?set)?|none|nothing|nil|null|err(or)?|chyba|помилка|` +
		`pr[aá]zd\pL+( mno[zž]ina)?|ni[cč]|[zž]iad\pL+|[zž][aá]dn\pL+|порожн\pL+( множина)?|пуст\pL+|немає|нема)$`)
)

// isUnfilled reports whether a value is missing, or only holds a place.
func (r *Reader) isUnfilled(t scan.Text) bool {
	text := r.withoutStop(t).String()
	_, isTerminal := r.g.FindTerminal(strings.Trim(text, "{ }"))
	return !isTerminal && unfilled.MatchString(text)
}

// isEmptySign reports whether a text stands for the empty set, and is no member of such a set.
func (r *Reader) isEmptySign(text string, of Function) bool {
	if s, ok := r.symbol(text); ok && s.IsTerminal() == (of <= Select) {
		return false
	}
	return scan.IsEmptySet(text) || emptySign.MatchString(text)
}

// set reads members with braces or without, or a union of sets in braces.
func (r *Reader) set(t scan.Text, of Function) (bitset.Set, *Mistake) {
	t = r.withoutStop(t)
	set := r.Empty(of)
	if r.isEmptySign(t.String(), of) {
		return set, nil
	}
	if t.At(0) != '{' || r.unitEnd(t, 0) == 1 && r.isTerminal('{') {
		return set, r.addMembers(set, r.withoutBrackets(t), of)
	}
	for _, part := range r.splitAt(t, "∪U+") {
		switch part = trim(part); {
		case scan.IsEmptySet(part.String()):
		case part.At(0) == '{' && r.unitEnd(part, 0) == 1:
			return nil, mistake(part, render.T("This set is never closed. End it with {0}.", view.Code("}")))
		case part.At(0) != '{' || r.unitEnd(part, 0) < len(part):
			return nil, mistake(t, render.T("{0} is not one set. Work it out, and list its members between one pair of braces.", view.Code(t.String())))
		default:
			if err := r.addMembers(set, part[1:len(part)-1], of); err != nil {
				return nil, err
			}
		}
	}
	return set, nil
}

func (r *Reader) withoutBrackets(t scan.Text) scan.Text {
	for _, pair := range []string{"[]", "()"} {
		if t.At(0) == rune(pair[0]) && t.At(len(t)-1) == rune(pair[1]) && r.punctuation(pair) == pair {
			return t[1 : len(t)-1]
		}
	}
	return t
}

// members cuts a list at its commas and spaces. A comma that parts nothing is a member, if it is a terminal.
func (r *Reader) members(t scan.Text) []scan.Text {
	separators := "," + r.punctuation(";|")
	var members []scan.Text
	expected := true
	for i := t.Skip(0, unicode.IsSpace); i < len(t); i = t.Skip(i, unicode.IsSpace) {
		end := max(quoteEnd(t, i), r.angledEnd(t, i))
		switch {
		case end > i:
		case t.Has(i, "-|") && !r.isTerminal('-'):
			end = i + 2
		case t[i].R == ',' && r.isTerminal(',') && (expected || len(trim(t[i+1:])) == 0 && t.At(i-1) == ' '):
			end = i + 1
		case strings.ContainsRune(separators, t[i].R):
			i, expected = i+1, true
			continue
		default:
			end = t.Skip(i, func(c rune) bool { return !unicode.IsSpace(c) && !strings.ContainsRune(separators, c) })
		}
		members, i, expected = append(members, t[i:end]), end, false
	}
	return members
}

// angledEnd returns the end of a nonterminal such as <whole number> at i, or i.
func (r *Reader) angledEnd(t scan.Text, i int) int {
	if t[i].R == '<' || t[i].R == '⟨' {
		end := t[:min(len(t), i+maxLabel)].Skip(i, func(c rune) bool { return c != '>' && c != '⟩' })
		end = t.Skip(min(len(t), end+1), func(c rune) bool { return c == '\'' || c == '′' })
		if _, ok := r.nonterminal(t[i:end].String()); ok {
			return end
		}
	}
	return i
}

func (r *Reader) addMembers(set bitset.Set, t scan.Text, of Function) *Mistake {
	if text := trim(t).String(); scan.IsEmptySet(text) && r.isEmptySign(text, of) {
		return nil
	}
	var epsilon, marker scan.Text
	for _, m := range r.members(t) {
		if of == Nullable || of == CYK {
			if err := r.addNonterminals(set, m); err != nil {
				return err
			}
			continue
		}
		i, err := r.lookahead(m, of)
		switch {
		case err != nil:
			if !r.addSigns(set, m, of) {
				return err
			}
			continue
		case i < len(r.g.Terminals()):
		case r.isEnd(m.String()):
			marker = m
		default:
			epsilon = m
		}
		set.Add(i)
	}
	if of != First && epsilon != nil && marker != nil {
		return mistake(epsilon, render.T("This set has both {0} and {1}. It holds terminals and the end marker, but never the empty word.",
			view.Code(epsilon.String()), view.Code(marker.String())))
	}
	return nil
}

// addNonterminals also takes several that are written together, as tables have them.
func (r *Reader) addNonterminals(set bitset.Set, t scan.Text) *Mistake {
	if len(t) > 1 && t.At(len(t)-1) == '*' { // the mark of an entry that a tree uses
		t = t[:len(t)-1]
	}
	form, err := r.form(t)
	if err != nil || len(form) == 0 || slices.ContainsFunc(form, grammar.Symbol.IsTerminal) {
		return mistake(t, render.T("{0} is not a nonterminal. Choose from {1}.", view.Code(t.String()), view.Some(view.Each(r.g.Nonterminals(), view.Nonterminal))))
	}
	for _, a := range form {
		set.Add(a.Index())
	}
	return nil
}

// addSigns takes signs that are written together, as in {+)$}. Letters written together would be a word.
func (r *Reader) addSigns(set bitset.Set, t scan.Text, of Function) bool {
	for k, c := range t {
		i, err := r.lookahead(t[k:k+1], of)
		if err != nil || scan.IsAlphanumeric(c.R) {
			return false
		}
		set.Add(i)
	}
	return true
}

// lookahead reads a terminal, or the mark that stands for ε or the end of input.
func (r *Reader) lookahead(t scan.Text, of Function) (int, *Mistake) {
	name, mark := t.String(), len(r.g.Terminals())
	inner, end := t.Quoted(0)
	quoted := end == len(t) && inner != ""
	if quoted {
		name = inner
	}
	if !quoted && (name == r.settings.Epsilon || name == "ε" || of != First && name == r.settings.End) {
		return mark, nil
	}
	if s, ok := r.terminal(name); ok {
		return s.Index(), nil
	}
	_, isNonterminal := r.nonterminal(name)
	switch terminals := view.Some(view.Each(r.g.Terminals(), view.Terminal)); {
	case isNonterminal:
		return 0, mistake(t, render.T("{0} is a nonterminal, but this set holds terminals.", view.Code(name)))
	case r.isEpsilon(name), of != First && r.isEnd(name):
		return mark, nil
	case r.isEnd(name):
		return 0, mistake(t, render.T("{0} is an end marker, which is never in FIRST. The empty word is {1}.", view.Code(name), view.Code(r.settings.Epsilon)))
	default:
		return 0, mistake(t, render.T("{0} is not a terminal. Choose from {1}, and part the members with commas.", view.Code(name), terminals))
	}
}
