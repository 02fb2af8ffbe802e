package notation

import (
	"slices"
	"strings"
	"unicode"
)

// declarations holds what the text says of itself besides its rules.
type declarations struct {
	name string
	// tuple holds the four parts of G = (N, T, P, S), if there is one.
	tuple []part
	sets  []part
	start []atom
	// nonterminals and terminals are nil unless declared.
	nonterminals, terminals []element
	// tokens are terminals that need not be all of T.
	tokens []element
	// block says that the rules stand in braces, where commas part them.
	block bool
}

// A part is a set with or without a name, a bare name, or the rules.
type part struct {
	name     []atom
	elements []element
	isSet    bool
	isRules  bool
}

type element struct {
	name   string
	quoted bool
	pos    Pos
}

func labels(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

var (
	nonterminalLabels = labels("n v vn nt nonterminals nonterminalsymbols variables neterminály нетермінали нетерминалы")
	terminalLabels    = labels("t σ ∑ vt sigma terminals terminalsymbols alphabet terminály термінали терминалы")
	rulesLabels       = labels("p r rules productions productionrules grammar g pravidlá pravidla правила")
	startLabels       = labels("start startsymbol startvariable axiom")
	linkWords         = labels("where with and kde де где")
)

// labelKey reduces P′, V_N or Non-terminals to a key of the tables above.
func labelKey(label []atom) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || r == '∑' {
			return unicode.ToLower(r)
		}
		return -1
	}, join(label))
}

type declarer struct {
	*reader
	atoms []atom
	i     int
	lines [][]atom
	// begun says that a line of rules has been seen.
	begun bool
}

// declarations takes the declarations out of the text, and returns the lines that are left for rules.
func (r *reader) declarations(atoms []atom, weak string) ([][]atom, error) {
	d := &declarer{reader: r, atoms: markArrows(atoms, weak)}
	for d.i < len(d.atoms) {
		found, err := d.declaration()
		if err != nil {
			return nil, err
		}
		if found || d.skipProse() {
			d.skipLinks()
			continue
		}
		start := d.i
		d.i = d.lineEnd()
		d.lines, d.begun = append(d.lines, d.atoms[start:d.i:d.i]), d.begun || d.i > start
		d.i++
	}
	return d.lines, d.assignRoles()
}

func (d *declarer) peek() atom { return get(d.atoms, d.i) }

func (d *declarer) lineEnd() int {
	end := d.i
	for get(d.atoms, end).kind != newline {
		end++
	}
	return end
}

func (d *declarer) skipNewlines() {
	for d.i < len(d.atoms) && d.peek().kind == newline {
		d.i++
	}
}

// skipLinks passes the punctuation and the "where" between two declarations.
func (d *declarer) skipLinks() {
	for {
		switch a := d.peek(); {
		case a.is(",;.:"):
			d.i++
		case a.kind == letter && linkWords[join(d.atoms[d.i:wordEnd(d.atoms, d.i)])]:
			d.i = wordEnd(d.atoms, d.i)
		default:
			return
		}
	}
}

// declaration reads one declaration, if one starts here.
func (d *declarer) declaration() (bool, error) {
	line := d.atoms[d.i:d.lineEnd()]
	switch first := d.peek(); {
	case first.is("%"):
		return d.directive(line), nil
	case first.is("(") && get(line, 1).is("{"):
		return true, d.tuple()
	case first.is("{") && d.opensRules():
		return true, d.rulesBlock()
	case first.text == "G" && opensTuple(line[wordEnd(line, 0):]):
		d.declared.name = join(line[:wordEnd(line, 0)])
		d.i += wordEnd(line, 0)
		return true, d.tuple()
	}
	k := slices.IndexFunc(line, func(a atom) bool {
		return !a.inName() && !a.is("-∑[]()") && (a.kind != angled || !get(line, 1).is("["))
	})
	if k < 1 || !line[k].is("=:") || line[0].isDigit() || line[0].is("(-[") || labelEnd(line) > 0 {
		return false, nil
	}
	label, value := line[:k], line[k+1:]
	if words := cut(label, func(a atom) bool { return a.space > 0 }); len(words) > 1 && !startLabels[labelKey(label)] &&
		!nonterminalLabels[labelKey(label)] && !terminalLabels[labelKey(label)] {
		// "Let G = …" and "where P = …" have their label last.
		label = label[len(label)-len(words[len(words)-1])-1:]
	}
	key, start := labelKey(label), d.i
	d.i += k + 1
	switch first := get(value, 0); {
	case line[k].is("=") && first.is("(⟨<"):
		d.declared.name = join(label)
		return true, d.tuple()
	case first.is("{") && d.opensRules():
		return true, d.rulesBlock()
	case first.is("{∅"):
		p, err := d.set()
		p.name = label
		d.declared.sets = append(d.declared.sets, p)
		return true, err
	case len(label) > 3 && label[0].text == "G" && label[1].is("[(") && last(label).is("])"):
		d.declared.start = label[2 : len(label)-1]
		return true, nil
	case rulesLabels[key] || d.inTuple(label, 2) && (len(value) == 0 || slices.ContainsFunc(value, isArrow)):
		return true, nil
	case len(value) == 0 || slices.ContainsFunc(value, isArrow):
	case startLabels[key] || key == "s" && (line[k].is("=") && len(d.declared.sets) > 0 || d.inTuple(label, 3)):
		end := d.i + 1
		for get(d.atoms, end).inName() && d.atoms[end].space == 0 {
			end++
		}
		d.declared.start, d.i = d.atoms[d.i:end], end
		return true, nil
	case (nonterminalLabels[key] || terminalLabels[key]) && (len(key) > 1 || line[k].is(":")):
		d.i += len(value)
		elements, err := d.elements(value)
		d.declared.sets = append(d.declared.sets, part{name: label, elements: elements, isSet: true})
		return true, err
	}
	d.i = start
	return false, nil
}

// opensTuple spots the rest of G(T, N, P, S), which some courses write with no equals sign.
func opensTuple(rest []atom) bool {
	return get(rest, 0).is("(") && looksLikeTuple(rest) && (rest[1].is("{") || !slices.ContainsFunc(rest, isArrow))
}

func (d *declarer) inTuple(label []atom, from int) bool {
	return len(d.declared.tuple) == 4 &&
		slices.ContainsFunc(d.declared.tuple[from:], func(p part) bool { return join(p.name) == join(label) })
}

// directive reads yacc's %start and %token above rules that are written with arrows.
func (d *declarer) directive(line []atom) bool {
	if get(line, 1).kind != letter {
		if len(line) == 2 && line[1].is("%") {
			d.i += 2
			return true
		}
		return false
	}
	end := wordEnd(line, 1)
	switch join(line[1:end]) {
	case "start":
		d.declared.start = line[end:]
	case "left", "right", "nonassoc", "precedence":
		d.remark(Precedence, line[0].pos)
		fallthrough
	case "token":
		d.declared.tokens = append(d.declared.tokens, spaced(line[end:])...)
	default:
		return false
	}
	d.i += len(line)
	return true
}

// opensRules reports whether the brace here is followed by a head and an arrow.
func (d *declarer) opensRules() bool {
	rest := d.atoms[d.i+1:]
	k := slices.IndexFunc(rest, func(a atom) bool { return a.kind == arrow || a.is(",}") })
	return k > 0 && rest[k].kind == arrow
}

// rulesBlock reads { rules }. Braces may be terminals too, so the block ends after its last arrow.
func (d *declarer) rulesBlock() error {
	open, end, depth := d.i, -1, 0
	for k := open; k < len(d.atoms); k++ {
		switch a := d.atoms[k]; {
		case a.kind == arrow:
			end = -1
		case a.is("{"):
			depth++
		case a.is("}"):
			if depth--; end < 0 || depth >= 0 {
				end = k
			}
		}
		if depth == 0 && end >= 0 && !slices.ContainsFunc(d.atoms[k:], isArrow) {
			break
		}
	}
	if end < 0 {
		return fail(Unclosed, d.atoms[open].pos, "{")
	}
	d.lines = append(d.lines, cut(d.atoms[open+1:end:end], isNewline)...)
	d.declared.block = true
	d.i = end + 1
	return nil
}
