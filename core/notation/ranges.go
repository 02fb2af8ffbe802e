package notation

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
)

const maxRange = 1000

// between lists from, …, to: letters of one case and script, or numbers, or a1 to a9.
func between(from, to string) ([]string, bool) {
	var names []string
	stem := strings.TrimRightFunc(from, isDigit)
	low, errLow := strconv.Atoi(from[len(stem):])
	high, errHigh := strconv.Atoi(strings.TrimPrefix(to, stem))
	a, z := firstRune(from), firstRune(to)
	switch {
	case errLow == nil && errHigh == nil && strings.HasPrefix(to, stem) && high-low < maxRange:
		for n := low; n <= high; n++ {
			names = append(names, stem+strconv.Itoa(n))
		}
	case isSingle(from) && isSingle(to) && z-a < 64:
		for c := a; c <= z; c++ {
			if !unicode.IsLetter(c) || unicode.IsUpper(c) != unicode.IsUpper(a) {
				return nil, false
			}
			names = append(names, string(c))
		}
	}
	return names, len(names) > 1
}

func isEllipsis(t token) bool { return t.kind == bareTerminal && (t.name == "..." || t.name == "..") }

func tokenAt(tokens []token, i int) token {
	if i < 0 || i >= len(tokens) {
		return token{}
	}
	return tokens[i]
}

// fillRanges turns 0 | … | 9, 'a'..'z' and an alternative a-z into classes.
func (r *reader) fillRanges(body []token) ([]token, error) {
	if !slices.ContainsFunc(body, func(t token) bool { return t.is("-") || isEllipsis(t) }) {
		return body, nil
	}
	var out []token
	apart := func(t token) bool { return t.kind == noToken || t.kind == or || t.is("()[]{}") }
	for i := 0; i < len(body); i++ {
		t := body[i]
		dash := t.is("-") && slices.Contains([]string{"az", "AZ", "09", "19"}, tokenAt(body, i-1).name+tokenAt(body, i+1).name) &&
			!t.space && r.Syntax != "bnf"
		if !dash && !isEllipsis(t) {
			out = append(out, t)
			continue
		}
		left, right := len(out)-1, i+1
		listed := tokenAt(out, left).kind == or
		if listed {
			left--
		}
		if tokenAt(body, right).kind == or {
			right++
		}
		from, to := tokenAt(out, left), tokenAt(body, right)
		members, ok := between(from.name, to.name)
		switch {
		case ok && apart(tokenAt(out, left-1)) && apart(tokenAt(body, right+1)) && !r.known[from.name] && !r.known[to.name]:
			r.remark(Range, t.pos, from.name+"…"+to.name)
			from.kind, from.members = class, members
			out, i = append(out[:left], from), right
			// The A of A | B | … | Z is a terminal like the rest.
			for k := left - 2; k >= 0 && out[k+1].kind == or && apart(tokenAt(out, k-1)) && isSingle(out[k].name) && out[k].kind == nonterminal && !r.known[out[k].name]; k -= 2 {
				out[k].kind = terminal
			}
		case dash:
			out = append(out, t)
		case listed || t.name == "..." && r.Syntax == "":
			return nil, fail(BadRange, t.pos)
		default:
			r.remark(KeptWhole, t.pos, t.name)
			out = append(out, t)
		}
	}
	return out, nil
}
