package notation

import "strings"

// An atom is a piece of text that no symbol boundary can fall inside.
type atom struct {
	kind atomKind
	text string
	pos  Pos
	// space counts the blanks before the atom.
	space int
	// parts holds the atoms of <name>, brackets included, in case it proves to be no name.
	parts []atom
}

type atomKind uint8

const (
	newline   atomKind = iota
	letter             // a letter, a digit or _
	sign               // any other character
	subscript          // belongs to the name before it
	maybeSub           // the 0 of A_10: a subscript, unless only A1 is a name
	prime
	quoted
	angled
	arrow
	bar
	emptyWord
)

func (a atom) is(signs string) bool { return a.kind == sign && strings.Contains(signs, a.text) }

func (a atom) isDigit() bool { return a.kind == letter && isDigit(firstRune(a.text)) }

// inName reports whether the atom can be part of a bare name.
func (a atom) inName() bool { return a.kind == letter || a.trails() }

// trails reports whether the atom belongs to the name before it.
func (a atom) trails() bool { return a.kind == subscript || a.kind == maybeSub || a.kind == prime }

// get returns the atom at i, with a line end beyond the list.
func get(atoms []atom, i int) atom {
	if i < 0 || i >= len(atoms) {
		return atom{}
	}
	return atoms[i]
}

func last(atoms []atom) atom { return get(atoms, len(atoms)-1) }

// join writes atoms without their spaces, which gives a name its one spelling.
func join(atoms []atom) string {
	if len(atoms) == 1 {
		return atoms[0].text
	}
	var b strings.Builder
	for _, a := range atoms {
		b.WriteString(a.text)
	}
	return b.String()
}

// spell writes atoms much as they were typed.
func spell(atoms []atom) string {
	var b strings.Builder
	for i, a := range atoms {
		if i > 0 && a.space > 0 {
			b.WriteByte(' ')
		}
		if a.kind == quoted {
			b.WriteString(Quote(a.text))
		} else {
			b.WriteString(a.text)
		}
	}
	return b.String()
}

// cut splits atoms at those that match, which are dropped.
func cut(atoms []atom, match func(atom) bool) [][]atom {
	var pieces [][]atom
	start := 0
	for i, a := range atoms {
		if match(a) {
			pieces = append(pieces, atoms[start:i:i])
			start = i + 1
		}
	}
	return append(pieces, atoms[start:])
}

func isBar(a atom) bool { return a.kind == bar }

func isArrow(a atom) bool { return a.kind == arrow }

func isNewline(a atom) bool { return a.kind == newline }

// wordEnd returns the end of the run of letters, subscripts and primes that starts at i.
func wordEnd(atoms []atom, i int) int {
	j := i + 1
	for get(atoms, j).inName() && atoms[j].space == 0 && (atoms[j-1].kind != prime || atoms[j].kind == prime) {
		j++
	}
	return j
}

// letterEnd returns the end of the character at i with its subscripts and primes.
func letterEnd(atoms []atom, i int) int {
	j := i + 1
	for get(atoms, j).trails() {
		j++
	}
	return j
}

// signsAt reports whether the characters of s stand at i, with no space between them.
func signsAt(atoms []atom, i int, s string) bool {
	for k, r := range []rune(s) {
		if a := get(atoms, i+k); a.kind != sign && a.kind != bar || a.text != string(r) || k > 0 && a.space > 0 {
			return false
		}
	}
	return true
}
