package automaton

import "strconv"

// Numbered returns the same automaton with its states named by a prefix and their indices.
func (a *Automaton) Numbered(prefix string) *Automaton {
	renamed := *a
	renamed.states = make([]string, len(a.states))
	for q := range a.states {
		renamed.states[q] = prefix + strconv.Itoa(q)
	}
	return &renamed
}
