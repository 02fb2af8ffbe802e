package homework

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func (l *lookaheads) want(k answer.Key) bitset.Set {
	switch {
	case k.Of == answer.First && k.Form == "":
		return l.first.Sets[k.I]
	case k.Of == answer.First:
		return l.first.Of(k.Symbols())
	case k.Of == answer.Follow:
		return l.merge(l.follow[k.I])
	case k.Of == answer.Select:
		return l.merge(l.selects[k.I])
	}
	cell := l.reader.Empty(answer.LL1)
	for _, i := range l.g.RulesOf(grammar.Symbol(k.I)) {
		if l.merge(l.selects[i]).Has(k.J) {
			cell.Add(i)
		}
	}
	return cell
}

type getter = func(answer.Key) bitset.Set

func (l *lookaheads) parts(k answer.Key, get getter) []part {
	switch k.Of {
	case answer.First:
		return l.firstParts(k, get)
	case answer.Follow:
		return l.followParts(grammar.Symbol(k.I), get)
	case answer.Select:
		return l.selectParts(k.I, get)
	}
	var parts []part
	for _, i := range l.g.RulesOf(grammar.Symbol(k.I)) {
		key := answer.Key{Of: answer.Select, I: i}
		chosen := get(key).Has(k.J)
		if slices.Equal(get(key), l.want(key)) { // the mistake may lie further back
			chosen = slices.ContainsFunc(l.selectParts(i, get), func(p part) bool { return p.set.Has(k.J) })
		}
		if chosen {
			p := part{l.reader.Empty(answer.LL1), func() render.Text {
				return render.T("A rule stands under every member of its SELECT set. Work that set out for the rules of {0}.", l.v.Symbol(grammar.Symbol(k.I)))
			}}
			p.set.Add(i)
			parts = append(parts, p)
		}
	}
	return parts
}

// begin works out the terminals that can begin a form, and whether it can vanish.
func (l *lookaheads) begin(form []grammar.Symbol, get getter) (set sets.Set, vanishes bool) {
	set, mark := l.reader.Empty(answer.First), sets.Mark(l.g)
	for _, s := range form {
		if s.IsTerminal() {
			set.Add(s.Index())
			return set, false
		}
		if set.Union(get(answer.Key{Of: answer.First, I: s.Index()})); !set.Has(mark) {
			return set, false
		}
		set.Remove(mark)
	}
	return set, true
}

func (l *lookaheads) mark() sets.Set {
	set := l.reader.Empty(answer.First)
	set.Add(sets.Mark(l.g))
	return set
}

// beginHint points at a form, and at the trap in it if there is one.
func (l *lookaheads) beginHint(form []grammar.Symbol, shown func() render.Text) func() render.Text {
	return func() render.Text {
		if len(l.first.Prefix(form)) > 1 {
			return render.T("Look again at {0}: where a symbol can derive ε, the next one counts too.", shown())
		}
		return render.T("Look again at what {0} can begin with.", shown())
	}
}

func (l *lookaheads) firstParts(k answer.Key, get getter) []part {
	var parts []part
	add := func(form []grammar.Symbol, shown func() render.Text) {
		set, vanishes := l.begin(form, get)
		if parts = append(parts, part{set, l.beginHint(form, shown)}); vanishes {
			parts = append(parts, part{l.mark(), func() render.Text { return render.T("Look again at {0}: can all of it vanish?", shown()) }})
		}
	}
	if k.Form != "" {
		add(k.Symbols(), func() render.Text { return l.v.Form(k.Symbols()) })
		return parts
	}
	for _, i := range l.g.RulesOf(grammar.Symbol(k.I)) {
		add(l.g.Rules()[i].RHS, func() render.Text { return l.v.Rule(i) })
	}
	return parts
}

func (l *lookaheads) followParts(a grammar.Symbol, get getter) []part {
	var parts []part
	if a == l.g.Start() {
		parts = append(parts, part{l.mark(), func() render.Text {
			return render.T("{0} is the start symbol: what comes after a whole word?", l.v.Symbol(a))
		}})
	}
	for i, r := range l.g.Rules() {
		for at, s := range r.RHS {
			if s != a {
				continue
			}
			set, vanishes := l.begin(r.RHS[at+1:], get)
			parts = append(parts, part{l.merge(set), func() render.Text {
				return render.T("Look again at what can come after {0} in {1}.", l.v.Symbol(a), l.v.Rule(i))
			}})
			if vanishes {
				parts = append(parts, part{get(answer.Key{Of: answer.Follow, I: r.LHS.Index()}), func() render.Text {
					return render.T("{0} can come last in {1}, so all that follows {2} follows it too.", l.v.Symbol(a), l.v.Rule(i), l.v.Symbol(r.LHS))
				}})
			}
		}
	}
	return parts
}

func (l *lookaheads) selectParts(i int, get getter) []part {
	r := l.g.Rules()[i]
	set, vanishes := l.begin(r.RHS, get)
	parts := []part{{l.merge(set), l.beginHint(r.RHS, func() render.Text { return l.v.Form(r.RHS) })}}
	if follow := (answer.Key{Of: answer.Follow, I: r.LHS.Index()}); vanishes {
		parts = append(parts, part{get(follow), func() render.Text {
			return render.T("The right side can derive ε, so {0} counts too.", l.label(follow))
		}})
	}
	return parts
}

func (l *lookaheads) label(k answer.Key) render.Text {
	switch a := grammar.Symbol(k.I); k.Of {
	case answer.First:
		return view.FirstOf(l.v.Form(k.Symbols()))
	case answer.Follow:
		return view.FollowOf(l.v.Symbol(a))
	case answer.Select:
		return view.SelectOf(l.v.Rule(k.I))
	default:
		return render.Cat("M[", l.v.Symbol(a), ", ", l.v.Lookahead(k.J), "]")
	}
}

func (l *lookaheads) show(k answer.Key, set bitset.Set) render.Text {
	switch {
	case k.Of == answer.First:
		return l.v.First(set)
	case k.Of != answer.LL1 || set.Empty():
		return l.v.Lookaheads(set)
	}
	return render.Join(", ", view.Each(slices.Collect(set.All), l.v.Rule))
}

func (l *lookaheads) surplus(k answer.Key, member int) render.Text {
	isMark := member == sets.Mark(l.g)
	switch {
	case k.Of == answer.LL1:
		return render.T("{0} is not in {1}.", l.v.Lookahead(k.J), l.label(answer.Key{Of: answer.Select, I: member}))
	case k.Of == answer.First && isMark:
		return render.T("{0} cannot derive ε.", l.v.Form(k.Symbols()))
	case k.Of == answer.First:
		return render.T("Nothing that {0} derives begins with {1}.", l.v.Form(k.Symbols()), l.v.Symbol(grammar.Terminal(member)))
	case k.Of == answer.Follow && isMark:
		return render.T("{0} never comes last, so the end of input does not follow it.", l.v.Symbol(grammar.Symbol(k.I)))
	case k.Of == answer.Follow:
		return render.T("{0} never comes directly after {1}.", l.v.Lookahead(member), l.v.Symbol(grammar.Symbol(k.I)))
	case isMark:
		return render.T("The input cannot be at its end when this rule is chosen.")
	}
	return render.T("{0} cannot come next when this rule is chosen.", l.v.Lookahead(member))
}
