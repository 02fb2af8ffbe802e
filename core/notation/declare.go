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
	nonterminalLabels = labels("n v vn nt nonterminals nonterminalsymbols variables neterminály нетермінали")
	terminalLabels    = labels("t σ ∑ vt sigma terminals terminalsymbols alphabet terminály термінали")
	rulesLabels       = labels("p r rules productions productionrules grammar g pravidlá pravidla правила")
	startLabels       = labels("start startsymbol startvariable axiom")
	linkWords         = labels("where with and kde де")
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
	weak  string
	lines [][]atom
}

// declarations takes the declarations out of the text, and returns the lines that are left for rules.
func (r *reader) declarations(atoms []atom, weak string) ([][]atom, error) {
	d := &declarer{reader: r, atoms: markArrows(atoms, weak), weak: weak}
	for d.i < len(d.atoms) {
		found, err := d.declaration()
		if err != nil {
			return nil, err
		}
		if found {
			d.skipLinks()
			continue
		}
		start := d.i
		d.i = d.lineEnd()
		d.lines = append(d.lines, d.atoms[start:d.i:d.i])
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
	}
	k := slices.IndexFunc(line, func(a atom) bool { return !a.inName() && !a.is("-∑[]()") })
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

func (d *declarer) tuple() error {
	open := d.peek()
	if d.declared.tuple != nil {
		return fail(SeveralGrammars, open.pos)
	}
	for closed := false; !closed; {
		d.i++
		d.skipNewlines()
		var p part
		var err error
		switch {
		case d.peek().is("{") && d.opensRules():
			p.isRules, err = true, d.rulesBlock()
		case d.peek().is("{∅"):
			p, err = d.set()
		default:
			start := d.i
			for d.peek().kind != newline && (!d.peek().is(",;)⟩>") || get(d.atoms, d.i+1).kind == prime) {
				d.i++
			}
			p.name = d.atoms[start:d.i]
		}
		if err != nil {
			return err
		}
		d.declared.tuple = append(d.declared.tuple, p)
		d.skipNewlines()
		if closed = d.peek().is(")⟩>"); !closed && !d.peek().is(",;") || closed && len(d.declared.tuple) != 4 {
			return fail(BadTuple, open.pos)
		}
	}
	d.i++
	return nil
}

// set reads {a, b}. An element takes at least one atom, so that } and , can be elements.
func (d *declarer) set() (part, error) {
	open := d.peek()
	d.i++
	if open.is("∅") {
		return part{isSet: true}, nil
	}
	start := d.i
	for fresh := false; d.i < len(d.atoms) && !isArrow(d.peek()); d.i++ {
		a := d.peek()
		if next := get(d.atoms, d.i+1); a.is("}") && (!fresh || !next.is(",}")) {
			d.i++
			elements, err := d.elements(d.atoms[start : d.i-1])
			return part{elements: elements, isSet: true}, err
		}
		fresh = a.is(",") && !fresh && d.i > start || fresh && a.kind == newline
	}
	return part{}, fail(Unclosed, open.pos, "{")
}

// elements splits a list at commas and spaces, and fills in ranges.
func (d *declarer) elements(atoms []atom) ([]element, error) {
	var list []element
	start := 0
	for i := 0; i <= len(atoms); i++ {
		if a := get(atoms, i); a.kind == newline || a.is(",") && i > start {
			list = append(list, spaced(atoms[start:i])...)
			start = i + 1
		}
	}
	var out []element
	for i, e := range list {
		if e.quoted || e.name != "..." && e.name != ".." {
			out = append(out, e)
			continue
		}
		if i == 0 || i == len(list)-1 {
			return nil, fail(BadRange, e.pos)
		}
		names, ok := between(list[i-1].name, list[i+1].name)
		if !ok {
			return nil, fail(BadRange, e.pos)
		}
		for _, name := range names[1 : len(names)-1] {
			out = append(out, element{name: name, pos: e.pos})
		}
	}
	return out, nil
}

func spaced(atoms []atom) []element {
	var list []element
	for i := 0; i < len(atoms); {
		j := i + 1
		for j < len(atoms) && atoms[j].space == 0 {
			j++
		}
		list = append(list, element{join(atoms[i:j]), atoms[i].kind == quoted, atoms[i].pos})
		i = j
	}
	return list
}

// assignRoles decides which set is N and which is T: by the tuple, else by the set's name.
func (d *declarer) assignRoles() error {
	dec := &d.declared
	var n, t *part
	if dec.tuple != nil {
		for i, p := range dec.tuple {
			if k := slices.IndexFunc(dec.sets, func(s part) bool { return p.name != nil && join(s.name) == join(p.name) }); k >= 0 {
				dec.tuple[i] = dec.sets[k]
				dec.sets = slices.Delete(dec.sets, k, k+1)
			}
		}
		n, t = d.readTuple()
	}
	for i := range dec.sets {
		switch s, key := &dec.sets[i], labelKey(dec.sets[i].name); {
		case rulesLabels[key] && len(s.elements) == 0:
		case key == "s" && len(s.elements) == 1:
			dec.start = []atom{{kind: letter, text: s.elements[0].name, pos: s.elements[0].pos}}
		case nonterminalLabels[key] && (n == nil || !n.isSet):
			n = s
		case terminalLabels[key] && (t == nil || !t.isSet):
			t = s
		default:
			return fail(Unexpected, s.name[0].pos, join(s.name))
		}
	}
	if n != nil && n.isSet {
		dec.nonterminals = append([]element{}, n.elements...)
	}
	if t != nil && t.isSet {
		dec.terminals = append([]element{}, t.elements...)
	}
	return nil
}

// readTuple allows the orders that textbooks use: N and T either way round, and P and S too.
func (d *declarer) readTuple() (n, t *part) {
	dec := &d.declared
	n, t = &dec.tuple[0], &dec.tuple[1]
	rules, start := dec.tuple[2], dec.tuple[3]
	isRules := func(p part) bool { return p.isRules || p.isSet && len(p.elements) == 0 }
	named := func(p part) bool { return labelKey(p.name) == "p" || labelKey(p.name) == "r" }
	if !isRules(rules) && (isRules(start) || named(start) && !named(rules)) {
		start = rules
	}
	if len(start.elements) == 1 {
		start.name = []atom{{kind: letter, text: start.elements[0].name, pos: start.elements[0].pos}}
	}
	if dec.start == nil {
		dec.start = start.name
	}
	holdsStart := func(p *part) bool {
		return slices.ContainsFunc(p.elements, func(e element) bool { return !e.quoted && e.name == join(dec.start) })
	}
	if holdsStart(t) && !holdsStart(n) {
		n, t = t, n
	}
	return n, t
}
