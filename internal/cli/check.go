package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"reflect"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff"

	"gramatika/internal/notebook"
)

// How much of a difference is shown.
const (
	diffCells = 10
	diffLines = 40
	// diffReach is the characters on either side of a difference in markup.
	diffReach = 50
)

// A checker compares the stored outputs of a notebook with fresh ones.
type checker struct {
	report        io.Writer
	name          string
	cells, differ int
}

func (c *checker) cell(index int, cell *notebook.Cell, stored []notebook.Output) {
	c.cells++
	was, now := facets(stored), facets(cell.Outputs)
	if reflect.DeepEqual(was, now) {
		return
	}
	if c.differ++; c.differ > diffCells {
		return
	}
	first, _, _ := strings.Cut(strings.TrimSpace(cell.Source), "\n")
	fmt.Fprintf(c.report, "%s: cell %d (%.60s) differs:\n", c.name, index+1, first)
	if before, after := plainText(stored), plainText(cell.Outputs); before != after {
		fmt.Fprintln(c.report, lineDiff(before, after))
	} else {
		fmt.Fprintln(c.report, facetDiff(was, now))
	}
}

// conclude reports whether all outputs were the same.
func (c *checker) conclude(out io.Writer, quiet bool) bool {
	switch {
	case c.differ > 0:
		fmt.Fprintf(c.report, "%s: the stored outputs differ in %d of %d cells. To store the new ones: gramatika run -o %[1]s %[1]s\n", c.name, c.differ, c.cells)
	case !quiet:
		fmt.Fprintf(out, "%s: the stored outputs are up to date.\n", c.name)
	}
	return c.differ == 0
}

// facets flattens outputs to what is compared. Counts and metadata are left out: they tell how a notebook was used.
func facets(outputs []notebook.Output) map[string]string {
	all := map[string]string{}
	for i, o := range outputs {
		parts := notebook.Object{}
		data, _ := o["data"].(notebook.Object)
		maps.Copy(parts, o)
		maps.Copy(parts, data)
		for key, value := range parts {
			if slices.Contains([]string{"data", "metadata", "execution_count", "transient"}, key) {
				continue
			}
			text, ok := value.(string)
			if !ok {
				encoded, _ := json.Marshal(value) // it was read from JSON
				text = string(encoded)
			}
			all[fmt.Sprintf("%s of output %d", key, i+1)] = text
		}
	}
	return all
}

func plainText(outputs []notebook.Output) string {
	var b strings.Builder
	for _, o := range outputs {
		b.WriteString(o.Plain() + "\n")
	}
	return b.String()
}

func lineDiff(stored, fresh string) string {
	lines := strings.SplitAfter(udiff.Unified("stored", "this run", stored, fresh), "\n")
	if len(lines) > diffLines+1 {
		lines = append(lines[:diffLines], fmt.Sprintf("… and %d more lines\n", len(lines)-1-diffLines))
	}
	return strings.Join(lines, "")
}

// facetDiff quotes the first place where the outputs differ in something other than their plain text.
func facetDiff(stored, fresh map[string]string) string {
	keys := slices.Concat(slices.Sorted(maps.Keys(fresh)), slices.Sorted(maps.Keys(stored)))
	key := keys[max(0, slices.IndexFunc(keys, func(key string) bool { return stored[key] != fresh[key] }))]
	was, now := []rune(stored[key]), []rune(fresh[key])
	at := 0
	for at < min(len(was), len(now)) && was[at] == now[at] {
		at++
	}
	around := func(text []rune) string { return string(text[max(0, at-diffReach):min(len(text), at+diffReach)]) }
	return fmt.Sprintf("The text is the same, but not the %s, from character %d:\n  stored:   %q\n  this run: %q\n", key, at+1, around(was), around(now))
}
