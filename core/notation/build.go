package notation

import (
	"cmp"
	"iter"
	"slices"
	"strings"
	"unicode"

	"gramatika/core/grammar"
	"gramatika/internal/suggest"
)

// build numbers the symbols and checks them against what was declared.
func (r *reader) build(rules []rule) (*grammar.General, error) {
	d := r.declared
	if len(rules) == 0 && len(d.nonterminals) == 0 {
		return nil, fail(NoRules, Pos{1, 1})
	}
	b := grammar.NewBuilder()
	for _, e := range d.nonterminals {
		b.Nonterminal(e.name)
	}
	for _, e := range d.terminals {
		b.Terminal(e.name)
	}
	var heads []token
	parts := make([][]token, 2*len(rules)) // all heads, then all bodies
	for i, rule := range rules {
		if parts[i], parts[len(rules)+i] = rule.head, rule.body; i == 0 {
			heads = rule.head
		}
	}
	terminals := r.declareNew(b, func(yield func(token) bool) {
		for _, part := range parts {
			slices.Values(part)(yield)
		}
	})
	for _, t := range terminals {
		b.Terminal(t.name)
	}
	r.suspect(b.Vocabulary, terminals)
	symbols := func(tokens []token) []grammar.Symbol {
		form := make([]grammar.Symbol, len(tokens))
		for i, t := range tokens {
			if t.kind == nonterminal {
				form[i] = b.Nonterminal(t.name)
			} else {
				form[i] = b.Terminal(t.name)
			}
		}
		return form
	}
	for _, rule := range rules {
		if lhs, rhs := symbols(rule.head), symbols(rule.body); !b.AddProduction(lhs, rhs) {
			r.remark(RepeatedRule, rule.head[0].pos, strings.Join(b.Names(lhs), " ")+" → "+cmp.Or(strings.Join(b.Names(rhs), " "), "ε"))
		}
	}
	start, err := r.start(b.Vocabulary, heads)
	return b.General(start), err
}

// declareNew adds the nonterminals in the order of their rules, and returns the new terminals:
// in alphabetical order if they are plain letters and digits, else in the order written.
func (r *reader) declareNew(b *grammar.Builder, tokens iter.Seq[token]) []token {
	var terminals []token
	seen := map[string]bool{}
	for t := range tokens {
		_, isNonterminal := b.FindNonterminal(t.name)
		_, isTerminal := b.FindTerminal(t.name)
		switch {
		case t.kind == nonterminal && !isNonterminal:
			b.Nonterminal(t.name)
			if slices.ContainsFunc(r.declared.terminals, func(e element) bool { return e.name == t.name && !e.quoted }) {
				r.remark(TerminalHasRule, t.pos, t.name)
			} else if r.declared.nonterminals != nil {
				r.remark(Undeclared, t.pos, t.name)
			}
		case t.kind != nonterminal && !isTerminal && !seen[t.name]:
			seen[t.name] = true
			terminals = append(terminals, t)
			if r.declared.terminals != nil {
				r.remark(Undeclared, t.pos, t.name)
			}
		}
	}
	if !slices.ContainsFunc(terminals, func(t token) bool { return !isSingle(t.name) || !isNameRune(firstRune(t.name)) }) {
		slices.SortFunc(terminals, func(a, b token) int { return strings.Compare(a.name, b.name) })
	}
	return terminals
}

// twins pairs the Cyrillic and Greek letters with the Latin ones that they look like.
var twins = strings.NewReplacer(strings.Split("АAВBСCЕEНHІIКKМMОOРPЅSТTХXаaсcеeіiоoрpхxуyΑAΒBΕEΖZΗHΙIΚKΜMΝNΟOΡPΤTΧXοo", "")...)

// LookAlike reports whether two names differ only by letters of different alphabets that look the same.
func LookAlike(a, b string) bool { return a != b && twins.Replace(a) == twins.Replace(b) }

// suspect remarks on the symbols that are probably slips.
func (r *reader) suspect(v *grammar.Vocabulary, terminals []token) {
	titled := slices.ContainsFunc(v.Nonterminals(), isTitled)
	for _, t := range terminals {
		if _, shared := v.FindNonterminal(t.name); shared {
			r.remark(SharedName, t.pos, t.name)
		} else if t.kind == bareTerminal && r.byWords && r.declared.nonterminals == nil && unicode.IsLetter(firstRune(t.name)) {
			_, angled := v.FindNonterminal("<" + t.name + ">")
			near := false
			if len(t.name) > 3 && len(terminals)*len(v.Nonterminals()) < 1e5 && !familiarWords[t.name] && t.name != strings.ToUpper(t.name) {
				_, near = suggest.Nearest(t.name, slices.DeleteFunc(slices.Clone(v.Nonterminals()), func(name string) bool { return name[0] == '<' }))
			}
			if near || r.letterHeads && letterName.MatchString(t.name) && unicode.IsUpper(firstRune(t.name)) || titled && isTitled(t.name) || strings.HasSuffix(t.name, "'") || angled && t.name != strings.ToUpper(t.name) {
				r.remark(LikeNonterminal, t.pos, t.name)
			}
		}
	}
	looks := map[string]string{}
	for _, name := range slices.Concat(v.Nonterminals(), v.Terminals()) {
		latin := twins.Replace(name)
		if other, ok := looks[latin]; ok && other != name {
			r.remark(LookAlikes, Pos{}, latin)
		}
		looks[latin] = name
	}
}

// isTitled reports whether a name is like Expr.
func isTitled(name string) bool {
	return unicode.IsUpper(firstRune(name)) && name != strings.ToUpper(name)
}

func (r *reader) start(v *grammar.Vocabulary, heads []token) (grammar.Symbol, error) {
	name, pos := join(r.declared.start), get(r.declared.start, 0).pos
	if r.Start != "" {
		name, pos = Name(r.Start), Pos{}
	}
	for _, spelling := range []string{name, "<" + name + ">"} {
		if start, ok := v.FindNonterminal(spelling); ok {
			return start, nil
		}
	}
	// The S of G = (N, T, P, S) may be only the letter of the definition.
	placeholder := r.Start == "" && name == "S" && r.declared.tuple != nil && r.declared.nonterminals == nil
	if name != "" && !placeholder {
		return 0, fail(BadStart, pos, name)
	}
	k := slices.IndexFunc(heads, func(t token) bool { return t.kind == nonterminal })
	if k < 0 {
		return 0, nil
	}
	first := heads[k]
	if _, hasS := v.FindNonterminal("S"); placeholder || hasS && !strings.HasPrefix(first.name, "S") && first.name != "Ś" {
		r.remark(FirstIsStart, first.pos, first.name)
	}
	start, _ := v.FindNonterminal(first.name)
	return start, nil
}
