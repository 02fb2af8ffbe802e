package pushdown

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/notation"
	"gramatika/internal/scan"
)

// An alphabet splits strings of symbols by the longest name that it knows.
type alphabet struct {
	names   map[string]bool
	longest int
}

func (a *alphabet) add(name string) {
	if a.names == nil {
		a.names = map[string]bool{}
	}
	a.names[name], a.longest = true, max(a.longest, len(name))
}

var (
	// unit is the least that a symbol can be.
	unit = regexp.MustCompile(`^(?:<\pL[^<>]*>'*|\pL\pM*'*|(?s:.))`)
	// single matches what is surely one symbol: a unit, or a letter with an index.
	single = regexp.MustCompile(`^(?:<\pL[^<>]*>'*|\pL\pM*(?:\d+|_\w+)?'*|.)$`)
	// wordy matches what may be one symbol, such as id or Expr.
	wordy = regexp.MustCompile(`^\pL(?:\p{Ll}|\pL\pL)[\pL\d_]*'*$`)
)

// split cuts a run without blanks, and reports whether it knew every symbol.
func (a *alphabet) split(run string) (symbols []string, known bool) {
	for known = true; run != ""; {
		n := min(a.longest, len(run))
		for n > 0 && !a.names[run[:n]] {
			n--
		}
		if least := len(unit.FindString(run)); n < least {
			n, known = least, false
		}
		symbols, run = append(symbols, run[:n]), run[n:]
	}
	return symbols, known
}

// runs lists the parts of a phrase between blanks, without those that spell ε.
func (r *reader) runs(p phrase) []string {
	return slices.DeleteFunc(strings.Fields(notation.Name(p.text)), func(run string) bool {
		return scan.IsEpsilon(run, r.Settings.Epsilon) || r.unmask(run) == ""
	})
}

// learn builds an alphabet. If it is not declared, the strings that are read or popped show its names:
// each is one name, unless it falls apart into symbols that also stand alone.
func (r *reader) learn(declared part, mayBeName func(string) bool, named, others []phrase) *alphabet {
	a := &alphabet{}
	if set, ok := r.declared[declared]; ok {
		for _, member := range members(set) {
			a.add(notation.Name(member.text))
		}
		return a
	}
	var doubtful []string
	for _, p := range named {
		for _, run := range r.runs(p) {
			if single.MatchString(run) {
				a.add(run)
			} else if mayBeName(run) {
				doubtful = append(doubtful, run)
			}
		}
	}
	for _, p := range others {
		if runs := r.runs(p); len(runs) == 1 && utf8.RuneCountInString(runs[0]) == 1 {
			a.add(runs[0])
		}
	}
	slices.SortStableFunc(doubtful, func(u, v string) int { return len(u) - len(v) })
	for _, run := range doubtful {
		if _, known := a.split(run); !known {
			a.add(run)
			r.longNames = append(r.longNames, run)
		}
	}
	return a
}

// alphabets learns the input symbols, and then the stack symbols, among which those often are.
func (r *reader) alphabets() (inputs, stack *alphabet) {
	var reads, pops, pushes []phrase
	for _, m := range r.moves {
		reads, pops, pushes = append(reads, m.read), append(pops, m.pop), append(pushes, m.push)
	}
	inputs = r.learn(inputsPart, func(string) bool { return true }, reads, nil)
	mayBeName := func(run string) bool { return wordy.MatchString(run) || inputs.names[run] }
	for _, p := range slices.Concat(reads, pushes) {
		if runs := r.runs(p); len(runs) == 1 && inputs.names[runs[0]] {
			pops = append(pops, p)
		}
	}
	return inputs, r.learn(stackPart, mayBeName, append(pops, r.declared[bottomPart]), pushes)
}

// symbols reads a string of symbols. ε may stand within it.
func (r *reader) symbols(p phrase, a *alphabet) []string {
	var all []string
	for _, run := range r.runs(p) {
		symbols, _ := a.split(run)
		for _, symbol := range symbols {
			if name := r.unmask(symbol); symbol != "ε" && name != "" {
				all = append(all, name)
			}
		}
	}
	return all
}
