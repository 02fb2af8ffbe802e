package view

import (
	"fmt"
	"strconv"
	"strings"
	"sync"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/core/parse"
	"gramatika/core/sets"
	"gramatika/internal/bitset"
	"gramatika/magics/internal/settings"
	"gramatika/render"
)

// A Grammar sets the parts of one grammar, so that what is printed reads back.
type Grammar struct {
	g        *grammar.General
	settings settings.Settings
	style    func() notation.Style
	nested   func() []string
}

// Of makes the view of a grammar. Commands get theirs from Call.View, which keeps it.
func Of(g *grammar.General, s settings.Settings) *Grammar {
	v := &Grammar{g: g, settings: s}
	v.style = sync.OnceValue(func() notation.Style { return notation.StyleOf(g, s.Epsilon) })
	v.nested = sync.OnceValue(v.nestedNumbers)
	return v
}

// Symbol sets one symbol.
func (v *Grammar) Symbol(s grammar.Symbol) render.Text {
	name := v.g.Name(s)
	if !s.IsTerminal() {
		return Nonterminal(name)
	}
	if v.style().Quoted[s.Index()] {
		name = notation.Quote(name)
	}
	return Terminal(name)
}

// Gap is what stands between the symbols of a form: a space or nothing.
func (v *Grammar) Gap() string {
	if v.style().Compact {
		return ""
	}
	return " "
}

// Form sets a sentential form or a word. The empty one is ε.
func (v *Grammar) Form(form []grammar.Symbol) render.Text {
	return sequence(form, v.Gap(), v.settings, v.Symbol)
}

// Derivation sets the forms of a derivation in a line, as S ⇒ aSb ⇒ ab.
func (v *Grammar) Derivation(d parse.Derivation) render.Text {
	var forms []render.Text
	for _, form := range d.Forms(v.g) {
		forms = append(forms, v.Form(form))
	}
	return render.Join(" ⇒ ", forms)
}

// Styled sets a form, giving each position the style that is asked for.
func (v *Grammar) Styled(form []grammar.Symbol, styleAt func(i int) render.Style) render.Text {
	positions := make([]int, len(form))
	for i := range positions {
		positions[i] = i
	}
	return sequence(positions, v.Gap(), v.settings, func(i int) render.Text { return v.Symbol(form[i]).With(styleAt(i)) })
}

// Rule sets the rule of that index, as A → α.
func (v *Grammar) Rule(i int) render.Text {
	p := v.g.Rules()[i]
	return Arrow(v.Form(p.LHS), v.Form(p.RHS), len(p.RHS))
}

// Arrow sets left → right, on one line if the right side has few symbols.
func Arrow(left, right render.Text, symbols int) render.Text {
	text := render.Cat(left, " → ", right)
	if symbols <= 10 {
		text = text.With(render.Unbroken)
	}
	return text
}

// Number gives the number of the rule of that index, in the course's numbering.
func (v *Grammar) Number(i int) string {
	if v.settings.Numbering == "nested" {
		return v.nested()[i]
	}
	return strconv.Itoa(i + 1)
}

// NumberedRule sets a rule after its number, as (2) A → α.
func (v *Grammar) NumberedRule(i int) render.Text {
	return render.Cat(render.Styled(render.Muted, "("+v.Number(i)+")\u00a0"), v.Rule(i))
}

func (v *Grammar) nestedNumbers() []string {
	numbers := make([]string, len(v.g.Rules()))
	for head, group := range v.groups() {
		for k, i := range group {
			numbers[i] = fmt.Sprintf("%d.%d", head+1, k+1)
		}
	}
	return numbers
}

// groups gathers the rules by their left sides, in the order written.
func (v *Grammar) groups() [][]int {
	var groups [][]int
	place := map[string]int{}
	for i, p := range v.g.Rules() {
		key := grammar.Key(p.LHS)
		if _, ok := place[key]; !ok {
			place[key] = len(groups)
			groups = append(groups, nil)
		}
		groups[place[key]] = append(groups[place[key]], i)
	}
	return groups
}

// Symbols sets a set of symbols.
func (v *Grammar) Symbols(symbols []grammar.Symbol) render.Text { return Set(Each(symbols, v.member)) }

// Nonterminals sets a set of nonterminals, given by their indices.
func (v *Grammar) Nonterminals(set bitset.Set) render.Text {
	var members []grammar.Symbol
	for a := range set.All {
		members = append(members, grammar.Symbol(a))
	}
	return v.Symbols(members)
}

// member sets a symbol in a set.
func (v *Grammar) member(s grammar.Symbol) render.Text {
	if s.IsTerminal() && isSetSign(v.g.Name(s)) {
		return Terminal(notation.Quote(v.g.Name(s)))
	}
	return v.Symbol(s)
}

// isSetSign tells a terminal that needs quotes in a set, where it would look like the set's own punctuation.
func isSetSign(name string) bool { return strings.ContainsAny(name, "{},") }

// First sets a FIRST set, whose mark is ε.
func (v *Grammar) First(set sets.Set) render.Text {
	return setOf(set, func(i int) render.Text {
		if i == len(v.g.Terminals()) {
			return render.Cat(v.settings.Epsilon)
		}
		return v.member(grammar.Terminal(i))
	})
}

// Lookaheads sets a FOLLOW or SELECT set, whose mark is the end of input.
func (v *Grammar) Lookaheads(set sets.Set) render.Text {
	return setOf(set, func(i int) render.Text {
		if terminals := v.g.Terminals(); i < len(terminals) && isSetSign(terminals[i]) {
			return v.member(grammar.Terminal(i))
		}
		return v.Lookahead(i)
	})
}

// setOf sets only the members that will be shown.
func setOf(set sets.Set, member func(int) render.Text) render.Text {
	var shown []render.Text
	for i := range set.All {
		if len(shown) == maxMembers {
			return render.Cat("{", withMore(shown, set.Len()-maxMembers), "}")
		}
		shown = append(shown, member(i))
	}
	return Set(shown)
}

// Lookahead sets the terminal of that index, or the end of input for the index after the last.
func (v *Grammar) Lookahead(i int) render.Text {
	switch terminals := v.g.Terminals(); {
	case i == len(terminals):
		return render.Cat(v.End())
	case terminals[i] == v.End():
		return Terminal(notation.Quote(terminals[i]))
	}
	return v.Symbol(grammar.Terminal(i))
}

// End is the sign for the end of input. Left at ε, it follows the spelling of the empty word.
func (v *Grammar) End() string {
	if v.settings.End == "ε" {
		return v.settings.Epsilon
	}
	return v.settings.End
}
