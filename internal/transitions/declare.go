package transitions

import (
	"slices"
	"strings"

	"gramatika/internal/scan"
)

// A role is a place in M = (Q, Σ, δ, q0, F).
type role uint8

const (
	noRole role = iota
	states
	symbols
	delta
	start
	accepting
)

// labels gives the role of each way to open a declaration. Labels of one or two letters keep their case.
var labels = func() map[string]role {
	m := map[string]role{}
	for r, all := range map[role]string{
		states:  "Q,K,states,stavy,стани",
		symbols: "Σ,∑,T,sigma,alphabet,input alphabet,symbols,input symbols,inputs,abeceda,алфавіт",
		delta:   "δ,Δ,d,delta,transitions,transition function,transition table,table,moves,rules,prechody,přechody,переходи",
		start: "q0,Q0,s,s0,I,start,starts,start state,start states,starting state,init,initial,initial state,initial states," +
			"počiatočný stav,začiatočný stav,počáteční stav,початковий стан",
		accepting: "F,accept,accepts,accepting,accept state,accept states,accepting state,accepting states,final,finals," +
			"final state,final states,end,koncové stavy,akceptačné stavy,přijímající stavy,заключні стани,фінальні стани",
	} {
		for label := range strings.SplitSeq(all, ",") {
			m[label] = r
		}
	}
	return m
}()

func isLong(label string) bool { return len([]rune(label)) > 2 }

func roleOf(label string) role {
	if isLong(label) {
		label = strings.ToLower(strings.ReplaceAll(label, "_", " "))
	}
	return labels[label]
}

// declarations takes out what is declared, and returns the other statements.
func (r *reader) declarations(lines [][]term) ([][]term, error) {
	lines = slices.DeleteFunc(lines, isRuling)
	var statements [][]term
	for _, line := range lines {
		statements = append(statements, r.statements(line)...)
	}
	r.survey(statements)
	statements, err := r.tuple(statements)
	if err != nil {
		return nil, err
	}
	var rest [][]term
	for _, s := range statements {
		plain := trimEnd(without(s, term.isBlank))
		if role, value := r.declaration(plain); role != noRole && (r.listsMoves || r.labelEnd(plain) > 0 || len(plain) == len(s)) {
			rest = append(rest, r.declare(role, value)...)
		} else if len(plain) > 0 {
			rest = append(rest, s)
		}
	}
	return rest, nil
}

// isRuling reports whether a line is blank or only draws a table's frame.
func isRuling(line []term) bool {
	draws := func(t term) bool { return t.kind == sign && t.text >= "─" && t.text <= "╿" }
	if slices.ContainsFunc(line, func(t term) bool { return t.kind != tab && !t.is("-+=|:_`,;") && !draws(t) }) {
		return false
	}
	// A header may well be "+ -".
	return len(line) > 6 || !slices.ContainsFunc(line, func(t term) bool { return t.is("+") })
}

// statements parts a line at its semicolons, and at commas that lead to another definition. A table's line stays whole.
func (r *reader) statements(line []term) [][]term {
	isSemicolon := func(t term) bool { return t.is(";") }
	pieces := cut(without(line, term.isBlank), isSemicolon)
	if !slices.ContainsFunc(line, func(t term) bool { return t.is("=:") }) && !hasMove(line) &&
		(len(pieces) == 1 || slices.ContainsFunc(pieces, func(piece []term) bool { return len(piece) > 0 && !isStatement(piece) })) {
		return [][]term{line}
	}
	var out [][]term
	for _, piece := range pieces {
		from, defined := 0, false
		for i, t := range piece {
			if defined && opensDefinition(piece[i:]) && (isComma(piece[i-1]) || piece[i-1].isName()) {
				out, from, defined = append(out, piece[from:i]), i, false
			}
			defined = defined || t.is("=:") || t.kind == arrow && i > from
		}
		out = append(out, piece[from:])
	}
	return out
}

// isStatement recognises "p a q", "(p, a, q)" and "start p".
func isStatement(s []term) bool {
	return len(tripleParts(s)) == 3 || isTuples(s) || len(s) > 1 && isLong(s[0].text) && roleOf(s[0].text) != noRole
}

// opensDefinition recognises "F =", "accept:", "δ(p, a) =", "(p, a) →" and "p a →".
func opensDefinition(terms []term) bool {
	first, second, third := terms[0], get(terms, 1), get(terms, 2)
	switch {
	case first.isGroup("(") && second.kind == arrow:
		return true
	case first.kind != word:
		return false
	case second.isGroup("(["):
		return !second.apart && (third.is("=") || third.kind == arrow)
	}
	return second.is("=") || second.is(":") && isLong(first.text) && roleOf(first.text) != noRole || second.kind == word && third.kind == arrow
}

// trimEnd drops the punctuation of a sentence.
func trimEnd(terms []term) []term {
	for len(terms) > 1 && terms[len(terms)-1].is(",.;") {
		terms = terms[:len(terms)-1]
	}
	return terms
}

// survey learns what tells a label from the name of a state, which may be "start" or F.
func (r *reader) survey(statements [][]term) {
	r.used = map[string]bool{}
	for _, s := range statements {
		s = without(s, term.isBlank)
		if len(s) == 0 {
			continue
		}
		end := r.labelEnd(s)
		if r.use(s[max(slices.IndexFunc(s, term.isName)+1, end):]); end > 0 {
			r.hasMarks = r.hasMarks || r.roleOf(spell(s[:end])) >= start
		} else {
			r.listsMoves = r.listsMoves || hasMove(s)
			state, rest, _ := markedState(s)
			r.hasMarks = r.hasMarks || state.marks != marks{}
			r.colonRows = r.colonRows || get(rest, 0).is(":") && len(rest) > 1
		}
	}
}

func (r *reader) use(terms []term) {
	for _, t := range terms {
		r.used[t.text] = r.used[t.text] || t.kind == word
		r.use(t.inner)
	}
}

// labelEnd returns the place of the = or : that ends a label of a few words, or 0.
func (r *reader) labelEnd(s []term) int {
	end := slices.IndexFunc(s, func(t term) bool { return t.kind != word && !t.is("∑") })
	if end < 1 || !s[end].is("=:") || r.roleOf(spell(s[:end])) == noRole {
		return 0
	}
	return end
}

func (r *reader) roleOf(label string) role {
	if role, ok := r.roles[label]; ok {
		return role
	}
	return roleOf(label)
}

// declaration recognises "F = {p}", "accept: p", "accept p" and "start → p".
func (r *reader) declaration(s []term) (role, []term) {
	if end := r.labelEnd(s); end > 0 {
		if s[end].is("=") || r.listsMoves || !r.colonRows || !r.used[spell(s[:end])] {
			return r.roleOf(spell(s[:end])), s[end+1:]
		}
	}
	if len(s) == 3 && s[1].kind == arrow && isLong(s[0].text) && roleOf(s[0].text) == start && !r.used[s[0].text] {
		return start, s[2:]
	}
	for n := min(2, len(s)-1); n > 0 && !hasMove(s); n-- {
		label := spell(s[:n])
		if role := roleOf(label); s[0].kind == word && isLong(label) && role != noRole && (r.listsMoves || role >= start && !r.used[label] && !r.hasMarks && !isRow(s[n:])) {
			return role, s[n:]
		}
	}
	return noRole, nil
}

// isRow reports whether what follows a word such as "final" could be the cells of a state with that name.
func isRow(value []term) bool {
	return len(cells(value)) > 1 || isNothing(value) || isComma(value[0]) || slices.ContainsFunc(value, func(t term) bool { return t.is("|;") })
}

// declare records a value. That of δ comes back as statements.
func (r *reader) declare(role role, value []term) [][]term {
	if role != delta {
		r.declared[role] = append(r.declared[role], value)
		return nil
	}
	if len(value) == 1 && value[0].isGroup("{") {
		value = value[0].inner
	}
	var statements [][]term
	for _, line := range cut(value, func(t term) bool { return t.kind == newline }) {
		for _, s := range r.statements(line) {
			// The signature δ: Q × Σ → Q says nothing new.
			if len(s) > 0 && !scan.IsEmptySet(spell(s)) && !(get(s, 1).is("×") || get(s, 1).text == "x" && s[0].text == "Q") {
				statements = append(statements, s)
			}
		}
	}
	return statements
}

// tuple reads M = (Q, Σ, δ, q0, F), whose parts are values or the names of other declarations.
func (r *reader) tuple(statements [][]term) ([][]term, error) {
	at := slices.IndexFunc(statements, func(s []term) bool {
		return len(s) > 2 && s[0].kind == word && s[1].is("=") && s[2].isGroup("(") &&
			(r.labelEnd(s) == 0 || len(cut(s[2].inner, isComma)) >= 5)
	})
	if at < 0 {
		return statements, nil
	}
	s := trimEnd(statements[at])
	parts := cut(without(s[2].inner, term.isBlank), isComma)
	switch {
	case len(parts) == 6 || len(parts) == 7:
		return nil, scan.Fail(Pushdown, s[2].pos)
	case len(parts) != 5 || slices.ContainsFunc(parts, func(part []term) bool { return len(part) != 1 }):
		return nil, scan.Fail(BadTuple, s[2].pos)
	case len(s) > 3 && !isWhere(s[3:]):
		return nil, scan.Fail(Unexpected, s[3].pos, spell(s[3:]))
	}
	r.roles = map[string]role{}
	defined := map[string]bool{}
	for _, other := range statements {
		defined[get(other, 0).text] = defined[get(other, 0).text] || get(other, 1).is("=")
	}
	var moves [][]term
	for i, role := range tupleOrder(parts) {
		switch part := parts[i][0]; {
		case part.kind == word && !scan.IsEmptySet(part.text) && (role != start || defined[part.text]):
			r.roles[part.text] = role
		default:
			moves = append(moves, r.declare(role, parts[i])...)
		}
	}
	return slices.Replace(statements, at, at+1, moves...), nil
}

func isWhere(terms []term) bool {
	return slices.Contains([]string{"where", "with", "kde", "де"}, strings.Trim(spell(terms), ",: "))
}

// tupleOrder tells the books' orders apart by where Σ and δ stand.
func tupleOrder(parts [][]term) []role {
	order := []role{states, symbols, start, accepting}
	if roleOf(parts[0][0].text) == symbols {
		order[0], order[1] = symbols, states
	}
	at := 2 + max(0, slices.IndexFunc(parts[2:], func(part []term) bool { return roleOf(part[0].text) == delta }))
	return slices.Insert(order, at, delta)
}
