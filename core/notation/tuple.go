package notation

import (
	"slices"
	"strings"
)

// tuple reads (N, T, P, S).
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
		// A lost brace or comma leaves pieces of other declarations in the set.
		if k := slices.IndexFunc(n.elements, isDebris); k >= 0 {
			return fail(Unexpected, n.elements[k].pos, n.elements[k].name)
		}
		dec.nonterminals = append([]element{}, n.elements...)
	}
	if t != nil && t.isSet {
		dec.terminals = append([]element{}, t.elements...)
	}
	return nil
}

// isDebris spots an element of N that holds a sign of the declarations themselves, outside a name's brackets or index.
func isDebris(e element) bool {
	return !e.quoted && !strings.HasPrefix(e.name, "<") && !strings.Contains(e.name, "_{") &&
		len(strings.TrimRight(e.name, "'")) > 1 && strings.ContainsAny(e.name, "{}")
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
