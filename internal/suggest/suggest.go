// Package suggest finds the name that a user probably meant.
package suggest

import "strings"

// Nearest returns the first of the names that are closest to the typed one,
// if any is close enough to be a slip. Case is ignored.
func Nearest(typed string, names []string) (string, bool) {
	a := []rune(strings.ToLower(typed))
	best, least := "", min(3, (len(a)+2)/4)+1
	for _, name := range names {
		b := []rune(strings.ToLower(name))
		if max(len(a)-len(b), len(b)-len(a)) >= least {
			continue
		}
		if d := distance(a, b); d < least {
			best, least = name, d
		}
	}
	return best, best != ""
}

// distance counts insertions, deletions, replacements and swaps of neighbours.
func distance(a, b []rune) int {
	older, old, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, old, row = old, row, older
		row[0] = i + 1
		for j := range b {
			cost := 1
			if a[i] == b[j] {
				cost = 0
			}
			row[j+1] = min(old[j]+cost, old[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
