package answer

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/internal/bitset"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var (
	roundLabel = regexp.MustCompile(`[0-9₀-₉⁰¹²³⁴-⁹]`)
	// filler is what stands around the names in "A and B are nullable".
	filler = regexp.MustCompile(`(?i)^(and|are|is|only|the|nullable|nonterminals?|symbols?|a|i|і|та|й|s[uú]|jsou|je)$`)
)

// Nullable reads the set of nullable nonterminals: as a set, as rounds of which the last counts, or as a yes or no for each.
// The set is nil if the answer is unfilled.
func (r *Reader) Nullable(source command.Source) (bitset.Set, *Mistake) {
	var stated, listed, round bitset.Set
	denied := r.Empty(Nullable)
	lines := r.joinOpenSets(r.lines(source))
	for _, line := range lines {
		if len(line) > maxLine {
			return nil, tooLong(line)
		}
		if line, _ = after(trim(line), margin); r.ctx.Err() != nil || isTitle(line) {
			continue
		}
		for _, t := range r.statements(line) {
			claim, err := r.nullableClaim(t)
			switch {
			case err != nil:
				return nil, err
			case claim.set == nil:
			case claim.denied:
				denied.Union(claim.set)
				listed = union(listed, r.Empty(Nullable))
			case claim.round:
				round = claim.set
			case !claim.whole:
				listed = union(listed, claim.set)
			case stated != nil && !slices.Equal(stated, claim.set):
				return nil, twoSets(t)
			default:
				stated = claim.set
			}
		}
	}
	if stated == nil {
		stated = round
	}
	all := union(listed, stated)
	if all != nil && (stated != nil && !slices.Equal(all, stated) || !all.Intersection(denied).Empty()) {
		return nil, twoSets(lines[len(lines)-1])
	}
	if all == nil && len(lines) == 1 && r.isEmptySign(trim(lines[0]).String(), Nullable) {
		return denied, nil
	}
	return all, nil
}

func twoSets(t scan.Text) *Mistake {
	return mistake(t, render.T("This contradicts what stands before it. Keep only your final answer."))
}

// union takes nil for no set at all.
func union(a, b bitset.Set) bitset.Set {
	if a == nil {
		return slices.Clone(b)
	}
	if a = slices.Clone(a); b != nil {
		a.Union(b)
	}
	return a
}

// statements cuts a line such as "N0 = ∅, N1 = {A}" or "A: yes, B: no".
func (r *Reader) statements(line scan.Text) []scan.Text {
	parts := r.splitAt(line, ",;")
	if slices.ContainsFunc(parts, func(part scan.Text) bool { return len(trim(part)) > 0 && !strings.ContainsAny(part.String(), "=:") }) {
		return []scan.Text{line}
	}
	return parts
}

// A claim is what one statement says.
type claim struct {
	set bitset.Set
	// whole says that the set is all of the answer, round that it is a step, and denied that its members are not nullable.
	whole, round, denied bool
}

func (r *Reader) nullableClaim(t scan.Text) (claim, *Mistake) {
	t = trim(t)
	if key, end, ok := r.label(t, 0, Nullable); ok && key.Of == Nullable {
		value, _ := after(t[end:], sign)
		text := r.withoutStop(value).String()
		yes, no := polarity(text)
		if short, ok := alone[text]; ok && !r.g.Has(text) {
			yes, no = short, !short
		}
		switch set := r.Empty(Nullable); {
		case yes && no:
			return claim{}, bothWays(t)
		case (yes || no) && !r.namesNonterminal(value):
			set.Add(key.I)
			return claim{set: set, denied: no}, nil
		}
	}
	if links := r.splitAt(t, "=:"); len(links) > 1 {
		value := links[len(links)-1]
		if r.isUnfilled(value) {
			return claim{}, nil
		}
		set, err := r.set(value, Nullable)
		numbered := !slices.ContainsFunc(links[:len(links)-1], func(link scan.Text) bool { return !roundLabel.MatchString(link.String()) })
		return claim{set: set, whole: true, round: numbered}, err
	}
	if r.isUnfilled(t) {
		return claim{}, nil
	}
	set, err := r.set(t, Nullable)
	if err == nil {
		return claim{set: set, whole: t.At(0) == '{' || set.Empty()}, nil
	}
	return r.sentence(t)
}

func (r *Reader) namesNonterminal(t scan.Text) bool {
	return slices.ContainsFunc(r.members(t), func(word scan.Text) bool {
		_, ok := r.nonterminal(word.String())
		return ok
	})
}

// sentence reads "A and B are nullable", or the head of a table.
func (r *Reader) sentence(t scan.Text) (claim, *Mistake) {
	c := claim{set: r.Empty(Nullable)}
	for _, word := range r.members(r.withoutStop(t)) {
		a, ok := r.nonterminal(word.String())
		switch {
		case ok:
			c.set.Add(a.Index())
		case word.String() == "not":
			c.denied = true
		case !filler.MatchString(word.String()) || !r.isProse(t.String()) && !strings.Contains(t.String(), "ullable"):
			if t.At(0) == '{' || !r.isProse(t.String()) {
				_, err := r.set(t, Nullable)
				return c, err
			}
			return c, mistake(word, render.T("{0} is not understood. Write the nullable nonterminals as a set, like `{A, B}`, or write `∅`.", view.Code(word.String())))
		}
	}
	if c.set.Empty() {
		c.set = nil
	}
	return c, nil
}
