package homework

import (
	"context"
	"slices"
	"strings"

	"gramatika/internal/bitset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A theory knows the right entries of a table, and how each is made from others.
type theory interface {
	// want returns the right set, or nil if there is no such entry.
	want(answer.Key) bitset.Set
	// parts works an entry out from others, which it asks get for. The entry is the union of the parts.
	parts(k answer.Key, get func(answer.Key) bitset.Set) []part
	label(answer.Key) render.Text
	show(answer.Key, bitset.Set) render.Text
	// surplus says why a member does not belong to an entry.
	surplus(k answer.Key, member int) render.Text
}

// A part is what one rule adds to an entry. Its hint points at the rule, and names no member.
type part struct {
	set  bitset.Set
	hint func() render.Text
}

// A table is a task whose answer is a set for each key.
type table struct {
	theory
	// keys are in the order in which the table is worked out.
	keys []answer.Key
	// sparse lets empty entries be left out.
	sparse bool
}

func (t table) blank(c *command.Call) string {
	var b strings.Builder
	for _, k := range t.keys {
		b.WriteString(t.label(k).Plain(c.Settings.Lang) + " = \n")
	}
	return b.String()
}

// solution lists the entries. Empty ones may be left out only if others remain.
func (t table) solution(c *command.Call, leaveEmpty bool) solution {
	var lines []string
	var rows []render.RuleRow
	for _, k := range t.keys {
		if want := t.want(k); !leaveEmpty || !want.Empty() {
			rows = append(rows, render.RuleRow{Left: t.label(k), Sign: "=", Right: t.show(k, want)})
			lines = append(lines, render.Cat(t.label(k), " = ", t.show(k, want)).Plain(c.Settings.Lang))
		}
	}
	if lines == nil && leaveEmpty {
		return t.solution(c, false)
	}
	return solution{strings.Join(lines, "\n"), render.Document{render.Rules{Rows: rows}}}
}

// A marking compares one reading of an answer with a table.
type marking struct {
	table
	report
	// given holds the first entry for each key, and spoilt the keys whose entries are unreadable or contradictory.
	given  map[answer.Key]answer.Entry
	spoilt map[answer.Key]bool
	// cause holds for each wrong entry the one where its mistake was first made.
	cause map[answer.Key]answer.Key
}

// best marks each reading, and explains the one that agrees most with the table.
func (t table) best(ctx context.Context, sheets []answer.Sheet) (*report, answer.Sheet) {
	most, chosen := 0, 0
	for i, sheet := range sheets {
		if n := t.agreement(sheet); i == 0 || n > most {
			most, chosen = n, i
		}
	}
	return t.mark(ctx, sheets[chosen]), sheets[chosen]
}

// agreement is highest for a reading that is wholly right.
func (t table) agreement(sheet answer.Sheet) int {
	n := -len(sheet.Mistakes)
	for _, e := range sheet.Entries {
		switch {
		case e.Set == nil || !slices.Equal(e.Set, t.want(e.Key)):
			n--
		case !e.Set.Empty():
			n += 2
		}
	}
	return n
}

func (t table) mark(ctx context.Context, sheet answer.Sheet) *report {
	m := &marking{table: t, given: map[answer.Key]answer.Entry{}, spoilt: map[answer.Key]bool{}, cause: map[answer.Key]answer.Key{}}
	if len(sheet.Entries) == 0 {
		sheet.Mistakes = slices.Concat(sheet.Mistakes, sheet.Asides)
	}
	if len(sheet.Entries) == 0 && len(sheet.Mistakes) == 0 && sheet.Verdict == nil {
		return &report{unanswered: true}
	}
	for _, mistake := range sheet.Mistakes {
		m.faults = append(m.faults, unreadable(mistake))
	}
	m.keys = slices.Clone(m.keys)
	for _, e := range sheet.Entries {
		m.take(e)
	}
	if len(m.given) == 0 && len(m.faults) > 0 {
		return &m.report
	}
	strays := len(m.faults) - len(m.spoilt)
	// The labels of a chain share one set, and so its mistake.
	m.faults = slices.CompactFunc(m.faults, func(a, b fault) bool { return a.exact && b.exact && a.at == b.at })
	m.trace(ctx)
	m.explain()
	m.count(max(0, strays))
	for _, aside := range sheet.Asides[:min(len(sheet.Asides), 1)] {
		m.grounds = append(m.grounds, render.T("Line {0} is not an entry, and was taken as a comment.", aside.At.Line))
	}
	return &m.report
}

// take files an entry. One of another function is working: it is not marked, but may explain a mistake.
func (m *marking) take(e answer.Entry) {
	earlier, again := m.given[e.Key]
	marked := e.Key.Of == m.keys[0].Of
	switch {
	case m.want(e.Key) == nil:
		m.faults = append(m.faults, fault{where: render.T("The table has no entry {0}.", m.label(e.Key)), at: e.At})
	case !marked && e.Set == nil, m.spoilt[e.Key]:
	case e.Set == nil:
		m.faults, m.spoilt[e.Key], m.given[e.Key] = append(m.faults, unreadable(e.Mistake)), true, e
	case !again:
		m.given[e.Key] = e
		if marked && e.Key.Form != "" && !slices.Contains(m.keys, e.Key) {
			m.keys = append(m.keys, e.Key)
		}
	case marked && !slices.Equal(e.Set, earlier.Set):
		m.spoilt[e.Key] = true
		m.faults = append(m.faults, fault{where: render.T("{0} is given twice, with different values. Keep only the final one.", m.label(e.Key)), at: e.At})
	}
}

// own returns the student's set, or the right one where there is none to go by.
func (m *marking) own(k answer.Key) bitset.Set {
	e, ok := m.given[k]
	switch {
	case ok && !m.spoilt[k]:
		return e.Set
	case !ok && m.sparse && k.Of == m.keys[0].Of:
		return make(bitset.Set, len(m.want(k)))
	}
	return m.want(k)
}

func (m *marking) isWrong(k answer.Key) bool { return !slices.Equal(m.own(k), m.want(k)) }

// follows reports whether an entry is what the student's other entries give, once those that are picked out are put right.
// It also lists the wrong entries that it was made from.
func (m *marking) follows(k answer.Key, putRight func(answer.Key) bool) (bool, []answer.Key) {
	var from []answer.Key
	made := make(bitset.Set, len(m.want(k)))
	for _, p := range m.parts(k, func(other answer.Key) bitset.Set {
		switch {
		case other == k:
			return m.own(k).Intersection(m.want(k)) // a surplus member cannot vouch for itself
		case putRight(other):
			return m.want(other)
		case m.isWrong(other) && !slices.Contains(from, other):
			from = append(from, other)
		}
		return m.own(other)
	}) {
		made.Union(p.set)
	}
	return slices.Equal(made, m.own(k)), from
}

// trace finds the cause of each wrong entry. In a circle of entries that bear each other out, the first takes the blame.
func (m *marking) trace(ctx context.Context) {
	var waiting []answer.Key
	for _, k := range m.keys {
		if !m.isWrong(k) || ctx.Err() != nil {
			continue
		}
		if _, given := m.given[k]; !given && m.keys[0].Of != answer.LL1 {
			m.cause[k] = k
		} else if ok, from := m.follows(k, func(answer.Key) bool { return false }); ok && from != nil {
			waiting = append(waiting, k)
		} else {
			m.cause[k] = k
		}
	}
	for len(waiting) > 0 && ctx.Err() == nil {
		before := len(waiting)
		if waiting = slices.DeleteFunc(waiting, func(k answer.Key) bool { return ctx.Err() != nil || m.inherit(k) }); len(waiting) == before {
			m.cause[waiting[0]], waiting = waiting[0], waiting[1:]
		}
	}
}

// inherit gives an entry the cause of one that it was made from, if putting those right would change it.
func (m *marking) inherit(k answer.Key) bool {
	causeOf := func(other answer.Key) (answer.Key, bool) {
		cause, ok := m.cause[other]
		if other.Of != k.Of {
			return other, m.isWrong(other)
		}
		return cause, ok
	}
	blamed := func(other answer.Key) bool { _, ok := causeOf(other); return ok }
	if same, _ := m.follows(k, blamed); same {
		return false
	}
	_, from := m.follows(k, func(answer.Key) bool { return false })
	if from = slices.DeleteFunc(from, func(other answer.Key) bool { return !blamed(other) }); len(from) == 0 {
		return false
	}
	alone := slices.IndexFunc(from, func(one answer.Key) bool {
		same, _ := m.follows(k, func(other answer.Key) bool { return other == one })
		return !same
	})
	m.cause[k], _ = causeOf(from[max(0, alone)])
	return true
}

// explain lists each first mistake with the entries that only follow from it, and then what is left out.
func (m *marking) explain() {
	var causes []answer.Key
	var absent []render.Text
	effects := map[answer.Key][]render.Text{}
	for _, k := range m.keys {
		cause, isWrong := m.cause[k]
		_, given := m.given[k]
		if !given && !m.sparse {
			absent = append(absent, m.label(k))
		}
		if !isWrong {
			continue
		}
		if cause == k || cause.Of != k.Of && effects[cause] == nil {
			causes = append(causes, cause)
		}
		if cause != k {
			effects[cause] = append(effects[cause], m.label(k))
		}
	}
	var left []answer.Key
	for _, k := range causes {
		if _, given := m.given[k]; !given && effects[k] == nil {
			left = append(left, k)
			continue
		}
		m.faults = append(m.faults, m.describe(k, effects[k]))
	}
	m.explainAbsent(absent, left)
}

// explainAbsent lists what is left out. Where empty entries may be left out, that would tell which are not empty, so it names one.
func (m *marking) explainAbsent(absent []render.Text, left []answer.Key) {
	switch {
	case absent != nil:
		m.fault(render.T("These are not given yet: {0}.", view.Some(absent)), render.Text{})
	case len(left) > 0:
		f := m.describe(left[0], nil)
		if len(left) > 1 {
			f.effects = render.T("Later entries are missing too.")
		}
		m.faults = append(m.faults, f)
	}
}

func (m *marking) describe(k answer.Key, effects []render.Text) fault {
	own, want, label := m.own(k), m.want(k), m.label(k)
	missing, surplus := want.Minus(own), own.Minus(want)
	f := fault{at: m.given[k].At}
	switch _, given := m.given[k]; {
	case !given:
		f.where = render.T("{0} is left out, but it is not empty.", label)
	case surplus.Empty():
		f.where = render.T("{0} lacks something.", label)
	case missing.Empty():
		f.where = render.T("{0} holds too much.", label)
	default:
		f.where = render.T("{0} lacks something, and also holds too much.", label)
	}
	if effects != nil {
		f.effects = render.T("This mistake alone also makes {0} wrong.", view.Some(effects))
	}
	var whys []render.Text
	for member := range surplus.All {
		whys = append(whys, m.surplus(k, member))
		break
	}
	if p, ok := m.source(k, missing); ok {
		whys = append(whys, p.hint())
	}
	if whys != nil {
		f.why = render.Join(" ", whys)
	}
	return f
}

// source finds a part that brings a missing member, other than by way of the entry itself.
func (m *marking) source(k answer.Key, missing bitset.Set) (part, bool) {
	for _, p := range m.parts(k, func(other answer.Key) bitset.Set {
		if other == k {
			return m.own(k).Intersection(m.want(k))
		}
		return m.want(other)
	}) {
		if !p.set.Intersection(missing).Empty() {
			return p, true
		}
	}
	return part{}, false
}

// count gives each right entry full credit, and half to one that only follows from an earlier mistake.
// In a sparse table an entry that is rightly empty earns nothing, or an empty table would score.
func (m *marking) count(strays int) {
	right, followers, total := 0, 0, 0
	for _, k := range m.keys {
		cause, isWrong := m.cause[k]
		_, given := m.given[k]
		switch {
		case m.sparse && !isWrong && !m.spoilt[k] && m.want(k).Empty():
			continue
		case m.spoilt[k] || !given:
		case !isWrong:
			right++
		case cause != k && !m.own(k).Empty():
			followers++
		}
		total++
	}
	m.share = (float64(right) + float64(followers)/2) / float64(max(1, total+strays))
	if m.keys[0].Of == answer.CYK { // the tally counts every cell, or it would tell how many are empty
		right, total = right+len(m.keys)-total, len(m.keys)
	}
	if m.keys[0].Of != answer.LL1 && right < total {
		m.tally = render.T("Right so far: {0} of {1}.", right, total)
	}
}
