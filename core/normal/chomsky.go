package normal

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/core/grammar"
)

// A tail is a form of two symbols or more: one symbol before another, or before a shorter tail.
type tail struct {
	first, second grammar.Symbol
	shorter       *grammar.Symbol
}

// shorten cuts long rules from the left. Equal tails share a name.
func (d *draft) shorten() {
	const unnamed = -1
	tails := map[tail]*grammar.Symbol{}
	for _, a := range d.heads() {
		bodies := slices.Clone(d.bodies[a])
		for k, body := range bodies {
			n := len(body)
			if n <= 2 || !d.spend(n) {
				continue
			}
			names := make([]*grammar.Symbol, n)
			for i := n - 2; i > 0; i-- {
				t := tail{body[i], body[i+1], names[i+1]}
				if tails[t] == nil {
					tails[t] = new(grammar.Symbol(unnamed))
				}
				names[i] = tails[t]
			}
			names[n-1] = &body[n-1]
			known := 1
			for ; known < n-1 && *names[known] == unnamed; known++ {
				*names[known] = d.nameTail(body[known:])
			}
			bodies[k] = form{body[0], *names[1]}
			rules := rulesOf(a, bodies[k])
			for i := 1; i < known; i++ {
				d.set(*names[i], form{body[i], *names[i+1]})
				rules = append(rules, rulesOf(*names[i], d.bodies[*names[i]]...)...)
			}
			d.record(nil, rulesOf(a, body), rules)
		}
		d.set(a, bodies...)
	}
}

var (
	// What can stand between angle brackets and still read back as one name.
	bracketable = regexp.MustCompile(`^(\pL[\pL\pM\pN]*'*|[\pN+*()\[\]!?&^~@-])$`)
	oneLetter   = regexp.MustCompile(`^\pL\pM*$`)
	letterName  = regexp.MustCompile(`^\pL[\pL\pM\pN]*$`)
)

func (d *draft) nameTail(f form) grammar.Symbol {
	const longest = 12
	switch {
	case d.Method == Hopcroft:
		return d.numbered("C")
	case d.Method != Brackets || len(f) > longest:
		return d.numbered("A")
	}
	names, gap := d.names.Names(f), ""
	for i, name := range names {
		if !f[i].IsTerminal() {
			names[i] = strings.NewReplacer("<", "", ">", "").Replace(name)
		}
		if !bracketable.MatchString(names[i]) {
			return d.numbered("A")
		}
		if letters := strings.TrimRight(names[i], "0123456789'"); len(letters) > 1 && !oneLetter.MatchString(letters) {
			gap = " "
		}
	}
	return d.fresh("<" + strings.Join(names, gap) + ">")
}

// replaceTerminals gives a nonterminal to each terminal that stands beside another symbol, from a position on.
func (d *draft) replaceTerminals(from int) {
	replaced := func(body form) bool {
		return len(body) > 1 && slices.ContainsFunc(body[from:], grammar.Symbol.IsTerminal)
	}
	needed := make([]bool, len(d.g.Terminals()))
	for _, r := range d.g.Rules() {
		for i, s := range r.RHS {
			if s.IsTerminal() && i >= from && len(r.RHS) > 1 {
				needed[s.Index()] = true
			}
		}
	}
	stand := make([]grammar.Symbol, len(needed))
	for i, name := range d.g.Terminals() {
		if needed[i] {
			stand[i] = d.nameTerminal(name)
			d.set(stand[i], form{grammar.Terminal(i)})
		}
	}
	for _, a := range d.heads() {
		bodies := slices.Clone(d.bodies[a])
		for k, body := range bodies {
			if !replaced(body) {
				continue
			}
			bodies[k] = slices.Clone(body)
			for i, s := range body {
				if s.IsTerminal() && i >= from {
					bodies[k][i] = stand[s.Index()]
				}
			}
		}
		d.set(a, bodies...)
	}
}

func (d *draft) nameTerminal(name string) grammar.Symbol {
	switch {
	case d.Method == Sipser:
		return d.numbered("U")
	case d.Method == Brackets && letterName.MatchString(name):
		return d.fresh(name)
	}
	return d.numbered("V")
}
