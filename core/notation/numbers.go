package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

var ruleLabel = regexp.MustCompile(`^(?:[•*·∙>-] |•|\d+(?:\.\d+)+\.? |\d+[.):] ?|[(\[][pPrR]?\d+(?:\.\d+)*[)\]] ?|[pPrR]\d+: |[a-z]\) )`)

// labelEnd returns the length of the number or bullet before a rule's head.
func labelEnd(line []atom) int {
	n := 0
	for step := oneLabel(line); step > 0; step = oneLabel(line[n:]) {
		n += step
	}
	return n
}

func oneLabel(line []atom) int {
	if first := get(line, 0); first.kind != sign && !first.isDigit() && !get(line, 1).is(")") && !get(line, 2).is(":") && !get(line, 3).is(":") {
		return 0
	}
	label := strings.TrimSpace(ruleLabel.FindString(spell(line[:min(len(line), 16)])))
	n := len([]rune(label))
	if next := get(line, n); n == 0 || next.kind == newline || next.kind == arrow && isWeak(next) ||
		unicode.IsLetter(firstRune(label)) && !slices.ContainsFunc(line[n:], isArrow) {
		return 0
	}
	return n
}

// dropBareNumbers removes rule numbers that have no full stop, if they count up through every line.
func dropBareNumbers(lines [][]atom) {
	var numbered []int
	first := 0
	for n, line := range lines {
		end := wordEnd(line, 0)
		number, err := strconv.Atoi(join(line[:end]))
		if len(numbered) == 0 {
			first = number
		}
		if err == nil && line[0].kind == letter && first <= 1 && number == first+len(numbered) && get(line, end).space > 0 && !isArrow(line[end]) {
			numbered = append(numbered, n)
		} else if slices.ContainsFunc(line, isArrow) {
			return
		}
	}
	for _, n := range numbered {
		lines[n] = lines[n][wordEnd(lines[n], 0):]
	}
}

// dropEndings removes the ending that a pattern finds in each piece of each rule, if all pieces have one that fits.
// The pieces are what part cuts the rules into. It reports whether it did.
func dropEndings(all []statement, part func(atom) bool, pattern *regexp.Regexp, fits func(endings []string) bool) bool {
	var endings []string
	bodies := make([][]atom, len(all))
	for i, s := range all {
		start := 0
		for _, piece := range cut(s.body, part) {
			m := pattern.FindStringSubmatch(spell(piece[max(0, len(piece)-16):]))
			if m == nil {
				return false
			}
			end := start + len(piece)
			bodies[i] = append(bodies[i], piece[:max(0, len(piece)-len(m[1]))]...)
			bodies[i] = append(bodies[i], s.body[end:min(end+1, len(s.body))]...)
			endings, start = append(endings, m[1]), end+1
		}
	}
	if !fits(endings) {
		return false
	}
	for i := range all {
		all[i].body = bodies[i]
	}
	return true
}

// dropTrailingNumbers removes (1), (2), … if every rule, or every alternative, ends in its own.
func (r *reader) dropTrailingNumbers(all []statement) {
	countUp := func(endings []string) bool {
		for i, ending := range endings {
			if ending != "("+strconv.Itoa(i+1)+")" {
				return false
			}
		}
		return len(endings) > 1
	}
	if dropEndings(all, isBar, trailingNumber, countUp) || dropEndings(all, isNewline, trailingNumber, countUp) {
		r.remark(TrailingNumbers, all[0].arrow.pos)
	} else {
		r.doubtTrailingNumbers(all)
	}
}

var trailingNumber = regexp.MustCompile(` (\(\d+(\.\d+)?\))$`)

// doubtTrailingNumbers remarks on what looks like the number of an equation, and stays in its rule.
func (r *reader) doubtTrailingNumbers(all []statement) {
	for _, s := range all {
		if !last(s.body).is(")") {
			continue
		}
		if m := trailingNumber.FindStringSubmatch(spell(s.body[max(0, len(s.body)-10):])); m != nil {
			r.remark(NotTerminator, last(s.body).pos, m[1])
		}
	}
}

// sortColumns puts rules that stand in columns in the order of their numbers, which the output then keeps.
func sortColumns(all []statement) {
	sorted, columns := make([]statement, len(all)), false
	for i, s := range all {
		n, _ := strconv.Atoi(strings.Trim(join(s.label), "()[].:"))
		if n < 1 || n > len(all) || sorted[n-1].head != nil || i == 0 && n != 1 {
			return
		}
		sorted[n-1], columns = s, columns || i > 0 && s.arrow.pos.Line == all[i-1].arrow.pos.Line
	}
	if columns {
		copy(all, sorted)
	}
}

var weight = regexp.MustCompile(` (\[(?:[01]?\.\d+|1)\])$`)

// dropWeights removes the probabilities of a stochastic grammar, such as [0.4], if every alternative ends in one.
func (r *reader) dropWeights(all []statement) {
	if dropEndings(all, isBar, weight, func(endings []string) bool { return strings.Contains(strings.Join(endings, ""), ".") }) {
		r.remark(Weights, all[0].arrow.pos)
	}
}
