package notation

import (
	"regexp"
	"slices"
	"unicode"
)

// A statement is a head, an arrow and all the alternatives after it.
type statement struct {
	head  []atom
	arrow atom
	body  []atom
	// parted holds the comma or semicolon that parts it from the next rule on its line.
	parted string
	// label is the number or bullet before the head.
	label []atom
}

// opening matches a sentence that introduces a grammar. It has none of the signs of a rule that has lost its arrow.
var opening = regexp.MustCompile(`^\p{Lu}\p{Ll}+[\pL\d .,()-]* \p{Ll}{2,} \p{Ll}{3}[\pL\d .,()-]*$`)

// statements finds the rules: several may share a line, and one may run over several.
func (r *reader) statements(lines [][]atom) ([]statement, error) {
	lines = slices.DeleteFunc(lines, func(line []atom) bool { return len(line) == 0 })
	dropBareNumbers(lines)
	all := make([]statement, 0, len(lines))
	var indent int
	var listed bool // the rule's alternatives stand one to a line under its arrow
	closed := len(lines) > 0 && last(lines[len(lines)-1]).is(";.")
	for n := 0; n < len(lines); n++ {
		label := labelEnd(lines[n])
		numbered, line := lines[n][:label], lines[n][label:]
		if n+1 < len(lines) && isArrow(lines[n+1][0]) && !slices.ContainsFunc(line, isArrow) && isHead(line) {
			n++
			line = slices.Concat(line, lines[n])
		}
		k := slices.IndexFunc(line, isArrow)
		if k > 0 && !isBar(line[0]) && (!isWeak(line[k]) || len(all) == 0 || !slices.ContainsFunc(line[:k], isBar)) {
			all = append(all, statement{head: line[:k], arrow: line[k], label: numbered})
			indent, listed = lines[n][0].space, k == len(line)-1
			line = line[k+1:]
		} else if len(all) == 0 {
			if k >= 0 {
				return nil, fail(NoHead, line[0].pos)
			}
			if antlrHeader.MatchString(spell(line)) {
				continue
			}
			if !last(line).is(":") && (n == len(lines)-1 || !opening.MatchString(spell(line))) {
				return nil, fail(NoArrow, line[0].pos, spell(line))
			}
			r.remark(SkippedLine, line[0].pos, spell(line))
			continue
		} else if err := r.continues(&all[len(all)-1], line, lines[n][0].space > indent && label == 0, listed, closed); err != nil {
			return nil, err
		}
		listed = listed && !slices.ContainsFunc(line, isBar)
		var err error
		if all, err = r.addBody(all, line, label > 0); err != nil {
			return nil, err
		}
	}
	r.dropTrailingNumbers(all)
	r.dropTerminators(all)
	sortColumns(all)
	return all, nil
}

// continues joins a line that has no head to the rule above it, where the layout allows.
func (r *reader) continues(s *statement, line []atom, indented, listed, closed bool) error {
	first := &line[0]
	first.space = max(first.space, 1)
	switch {
	case isArrow(*first):
		first.kind, first.text = bar, "|"
	case isBar(*first):
		// A rule may open with a bar, or end one line and open the next with the same one.
		if len(s.body) == 0 && !isWeak(s.arrow) {
			r.remark(EmptyAlternative, first.pos, spell(s.head))
		} else if isBar(last(s.body)) {
			s.body = s.body[:len(s.body)-1]
		}
	case len(s.body) == 0 && indented, len(line) == 1 && first.is(";") && s.arrow.text == ":", isBar(last(s.body)) && !looksDeclared(line):
	case closed && !last(s.body).is(";.") && (indented || len(line) == 1 || isWeak(s.arrow)):
	case indented && listed:
		r.remark(LineAlternatives, first.pos)
		s.body = append(s.body, atom{kind: bar, text: "|", pos: first.pos, space: -1})
	case indented && !looksDeclared(line):
		r.remark(JoinedLine, first.pos, spell(line))
	default:
		return fail(NoArrow, first.pos, spell(line))
	}
	return nil
}

// looksDeclared spots a rule with the wrong arrow, such as A = a.
func looksDeclared(line []atom) bool {
	end := wordEnd(line, 0)
	return end < len(line) && weakArrowAt(line, end) != ""
}

// addBody adds a line to the last statement, starting a new one at each arrow that has a head before it.
func (r *reader) addBody(all []statement, line []atom, labelled bool) ([]statement, error) {
	if s := &all[len(all)-1]; s.body == nil && !slices.ContainsFunc(line, isArrow) {
		s.body = slices.Clip(line) // most rules are one line, which need not be copied
		return all, nil
	}
	for _, a := range line {
		s := &all[len(all)-1]
		if a.kind != arrow {
			s.body = append(s.body, a)
			continue
		}
		if a.text != s.arrow.text {
			// In F ::= F -> F the second arrow is an operator of the language.
			a.kind = sign
			s.body = append(s.body, a)
			continue
		}
		start := headStart(s.body)
		head, end := s.body[start:], start
		for k := start - 1; k >= max(0, start-8) && (labelled || get(s.body, start-1).is("•")); k-- {
			if labelEnd(s.body[k:]) == start-k && (s.body[k].space > 0 || get(s.body, k-1).is(",;")) {
				end = k
			}
		}
		before, label := get(s.body, end-1), s.body[end:start]
		switch {
		case len(head) > 0 && (before.is(";.") || before.is(",") && a.text != "="):
			end--
			s.parted = before.text
		case isWeak(a) && (a.text == "=" || a.text == ":" || end == 0):
			a.kind = sign
			s.body = append(s.body, a)
			continue
		case len(head) > 0 && end > 1 && isBar(before) && looksNonterminal(head):
			end--
			r.remark(RuleInLine, head[0].pos, join(head)+" "+a.text)
		case len(head) > 0 && end > 0 && s.body[end].space > 0 && looksNonterminal(head):
			if end == start {
				r.remark(RuleInLine, head[0].pos, join(head)+" "+a.text)
			}
		default:
			return nil, fail(SecondArrow, a.pos, a.text)
		}
		s.body = s.body[:end:end]
		all = append(all, statement{head: head, arrow: a, label: label})
	}
	return all, nil
}

// headStart returns where the name at the end of the atoms starts.
func headStart(atoms []atom) int {
	k := len(atoms)
	for k > 0 {
		a := atoms[k-1]
		hyphen := a.is("-") && get(atoms, k).kind == letter && get(atoms, k-2).kind == letter && a.space == 0
		if !a.inName() && a.kind != angled && !hyphen && (a.kind != sign || get(atoms, k).kind != prime) {
			break
		}
		if k--; a.space > 0 {
			break
		}
	}
	return k
}

func isHead(atoms []atom) bool { return headStart(atoms) == 0 }

func looksNonterminal(head []atom) bool {
	return slices.ContainsFunc(head, func(a atom) bool {
		return a.kind == angled || a.kind == prime || unicode.IsUpper(firstRune(a.text))
	})
}

// dropTerminators removes the , ; or . that ends rules. Each can be a terminal as well,
// so it goes only if it is used throughout, or is the full stop after the last rule.
func (r *reader) dropTerminators(all []statement) {
	count := map[string]int{}
	for _, s := range all {
		count[s.ending()]++
	}
	if len(all) == 0 {
		return
	}
	final := all[len(all)-1].ending()
	for i := range all {
		s := &all[i]
		mark := s.ending()
		if mark == "" || s.parted != "" {
			continue
		}
		end := last(s.body)
		alone := len(s.body) == 1 || isBar(get(s.body, len(s.body)-2))
		isLast := i == len(all)-1
		everywhere := count[mark] == len(all) && (len(all) > 1 || mark == "." || !alone)
		allButLast := count[mark] == len(all)-1 && final != mark && !alone && (mark == "," || final == "." || r.declared.block)
		separates := r.declared.block && !isLast && mark == "," && !alone
		yaccLike := mark == ";" && s.arrow.text == ":" &&
			(end.pos.Line > get(s.body, len(s.body)-2).pos.Line || slices.ContainsFunc(s.body, func(a atom) bool { return a.kind == quoted }))
		declared := slices.ContainsFunc(r.declared.terminals, func(e element) bool { return e.name == mark })
		switch {
		case declared && !separates:
		case everywhere || yaccLike || allButLast || separates || mark == "." && isLast && !alone || r.declared.terminals != nil:
			s.body = s.body[:len(s.body)-1]
			if !r.declared.block && r.declared.terminals == nil && !isWeak(s.arrow) && (len(all) == 1 || mark == ";" || count[mark] == 1) {
				r.remark(Terminator, end.pos, mark)
			}
		case !alone:
			r.remark(NotTerminator, end.pos, mark)
		}
	}
}

// ending returns the punctuation at the end of a statement, if any.
func (s statement) ending() string {
	if end := last(s.body); s.parted == "" && end.is(",;.") && !signsAt(s.body, len(s.body)-3, "...") {
		return end.text
	}
	return s.parted
}
