package normal

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// newStart puts a start symbol above the old one.
func (d *draft) newStart(more ...form) {
	old := d.start
	switch d.Method {
	case Brackets:
		d.start = d.fresh(d.names.Name(old))
	case Sipser:
		d.start = d.fresh("S0")
	default:
		d.start = d.fresh("Ś")
	}
	d.set(d.start, append(more, form{old})...)
}

func (d *draft) separateStart() {
	if d.Method == Sipser || d.g.OnRightSide(d.start) {
		d.newStart()
	}
}

func (d *draft) removeEpsilon() {
	nullable := sets.Nullable(d.g)
	d.step.Nullable = nullable
	// Sipser's and the compact method keep ε by a start symbol that is on no right side already.
	keepsOwn := (d.Method == Sipser || d.Method == Compact) && !d.g.OnRightSide(d.start)
	for _, a := range d.heads() {
		bodies := slices.DeleteFunc(slices.Clone(d.bodies[a]), func(f form) bool { return len(f) == 0 && (a != d.start || !keepsOwn) })
		for _, body := range d.bodies[a] {
			variants := slices.DeleteFunc(d.variants(body, nullable), func(f form) bool { return len(f) == 0 || len(f) == 1 && f[0] == a })
			if len(variants) > 0 {
				d.record(nil, rulesOf(a, body), rulesOf(a, variants...))
			}
			if bodies = append(bodies, variants...); !d.fits(len(bodies)) {
				return
			}
		}
		if a == d.start && keepsOwn && nullable.Has(a) {
			bodies = append(bodies, form{})
		}
		d.set(a, distinct(bodies)...)
	}
	if nullable.Has(d.start) && d.Method != Hopcroft && !keepsOwn {
		d.newStart(form{})
	}
}

// variants lists the forms that leave some of a body's nullable symbols out, the longest first.
func (d *draft) variants(body form, nullable *sets.Closure) []form {
	if !slices.ContainsFunc(body, nullable.Has) {
		return nil
	}
	if !d.fits(countVariants(body, nullable)) {
		return nil
	}
	forms := []form{nil}
	for _, s := range body {
		if !nullable.Has(s) {
			for i := range forms {
				forms[i] = append(forms[i], s)
			}
			d.spend(len(forms))
			continue
		}
		both := make([]form, 0, 2*len(forms))
		for _, f := range forms {
			if !d.spend(len(f)) {
				return nil
			}
			both = append(both, append(slices.Clip(f), s), f)
		}
		forms = distinct(both)
	}
	slices.SortStableFunc(forms, func(f, g form) int { return len(g) - len(f) })
	return forms[1:]
}

// countVariants counts the distinct variants without making them, or stops past maxRules.
// The runs of nullable symbols are independent, and each gives its distinct subsequences.
func countVariants(body form, nullable *sets.Closure) int {
	total, run := 1, 1
	before := map[grammar.Symbol]int{}
	for _, s := range body {
		if nullable.Has(s) {
			run, before[s] = 2*run-before[s], run
		} else {
			total, run = total*run, 1
			clear(before)
		}
		if total*run > maxRules {
			break
		}
	}
	return total * run
}
