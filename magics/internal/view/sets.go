package view

import (
	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/render"
)

// FirstOf sets FIRST(x), in the course's term.
func FirstOf(x render.Text) render.Text { return render.T("FIRST({0})", x) }

// FollowOf sets FOLLOW(x), in the course's term.
func FollowOf(x render.Text) render.Text { return render.T("FOLLOW({0})", x) }

// SelectOf sets SELECT(x), in the course's term.
func SelectOf(x render.Text) render.Text { return render.T("SELECT({0})", x) }

// Grown sets a set that has just gained members, as {known} ∪ {new}.
func Grown(known, fresh render.Text, wasEmpty bool) render.Text {
	if wasEmpty {
		return fresh.With(render.Added)
	}
	return render.Cat(known, " ∪ ", fresh.With(render.Added))
}

// Rounds lists a set as it grows, with the rules that bring each round's members in.
func (v *Grammar) Rounds(name render.Text, c *sets.Closure) render.Block {
	const mostRepeated = 20
	numbered := func(round int) render.Text { return render.Cat(name, render.Cat("(", round, ")").With(render.Sup)) }
	var rows []render.RuleRow
	var known []grammar.Symbol
	for k, round := range c.Rounds {
		before, n := numbered(k), len(known)
		if n <= mostRepeated {
			before = v.Symbols(known)
		}
		var rules []int
		for _, m := range round {
			if known = append(known, m.Symbol); m.Rule >= 0 && (rules == nil || rules[len(rules)-1] != m.Rule) {
				rules = append(rules, m.Rule)
			}
		}
		row := render.RuleRow{Left: numbered(k + 1), Sign: "=", Right: Grown(before, v.Symbols(known[n:]), n == 0), Comment: render.T("the start symbol")}
		if rules != nil {
			row.Comment = render.T("by {0}", Some(Each(rules, v.Rule)))
		}
		rows = append(rows, row)
	}
	last := render.RuleRow{Left: name, Sign: "=", Right: v.Symbols(c.Members()).With(render.Bold), Comment: render.T("no rule adds more")}
	return render.Rules{Rows: append(rows, last)}
}

// Nullable names the set of nullable nonterminals.
func (v *Grammar) Nullable() render.Text { return Indexed("N", v.settings.Epsilon) }

// NullableWorking says what a nullable nonterminal is, and lists their set as it grows.
func (v *Grammar) NullableWorking(c *sets.Closure) render.Document {
	why := render.T("A nonterminal is nullable if it has a rule whose right side is empty, or holds only nullable nonterminals.")
	return render.Document{render.P(why), v.Rounds(v.Nullable(), c)}
}
