package homework_test

import (
	"fmt"
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/internal/grammartest"
)

// A plain grammar is a list of rules, each its left side and then its right. The first has the start symbol.
type plain [][]string

type grammarJSON struct {
	Start string
	Rules []struct{ LHS, RHS []string }
}

// renamed gives the nonterminals new names, and shuffles the rules.
func (t *trial) renamed(solved grammarJSON, terminals []string) plain {
	pool, names := shuffled(t, strings.Split("ABCDEFGHIJKLMNPQRSTUVWXYZ", "")), map[string]string{}
	var p plain
	for _, r := range shuffled(t, solved.Rules) {
		rule := slices.Concat(r.LHS, r.RHS)
		for i, name := range rule {
			if n := len(names); names[name] == "" && !slices.Contains(terminals, name) {
				names[name] = pool[n%len(pool)] + strings.Repeat("'", n/len(pool))
			}
			if names[name] != "" {
				rule[i] = names[name]
			}
		}
		if p = append(p, rule); r.LHS[0] == solved.Start {
			p[0], p[len(p)-1] = rule, p[0]
		}
	}
	return p
}

func (p plain) text(arrow, between string) string {
	var rules []string
	for _, r := range p {
		rules = append(rules, r[0]+arrow+spelt(r[1:]))
	}
	return strings.Join(rules, between)
}

// mutant drops a rule or a symbol, or changes or adds a symbol.
func (t *trial) mutant(p plain) plain {
	p = slices.Clone(p)
	i, symbols := t.random.IntN(len(p)), slices.Concat(p...)
	rule := slices.Clone(p[i])
	switch at := 1 + t.random.IntN(len(rule)); {
	case i > 0 && t.random.IntN(4) == 0:
		return slices.Delete(p, i, i+1)
	case at == len(rule):
		p[i] = append(rule, t.pick(symbols...))
	case t.random.IntN(2) == 0:
		p[i] = slices.Delete(rule, at, at+1)
	default:
		rule[at] = t.pick(symbols...)
		p[i] = rule
	}
	return p
}

// inForm says by the definitions whether a grammar has each form.
var inForm = map[string]func(g *grammar.Grammar, keepsEmpty bool) bool{
	"cnf": everyRule(func(r []grammar.Symbol) bool {
		return len(r) == 1 && r[0].IsTerminal() || len(r) == 2 && !slices.ContainsFunc(r, grammar.Symbol.IsTerminal)
	}),
	"gnf": everyRule(func(r []grammar.Symbol) bool {
		return r[0].IsTerminal() && !slices.ContainsFunc(r[1:], grammar.Symbol.IsTerminal)
	}),
	"remove-epsilon": everyRule(func([]grammar.Symbol) bool { return true }),
	"remove-unit":    func(g *grammar.Grammar, _ bool) bool { return !slices.ContainsFunc(g.Rules(), grammar.Rule.IsUnit) },
	"remove-useless": func(g *grammar.Grammar, _ bool) bool {
		generates := func(s grammar.Symbol) bool { return s.IsTerminal() || generating(g, s, len(g.Nonterminals())) }
		reached := closure(g, g.Start(), func(r []grammar.Symbol) []grammar.Symbol { return r })
		return !slices.ContainsFunc(g.Rules(), func(r grammar.Rule) bool {
			return r.LHS != g.Start() && !reached[r.LHS] || slices.ContainsFunc(r.RHS, func(s grammar.Symbol) bool { return !generates(s) })
		})
	},
	"remove-left-recursion": func(g *grammar.Grammar, _ bool) bool {
		return !slices.ContainsFunc(g.Rules(), func(r grammar.Rule) bool {
			return closure(g, r.LHS, func(right []grammar.Symbol) []grammar.Symbol {
				for i, s := range right {
					if s.IsTerminal() || len(grammartest.Language(g.WithStart(s), 0)) == 0 {
						return right[:i+1]
					}
				}
				return right
			})[r.LHS]
		})
	},
	"left-factor": func(g *grammar.Grammar, _ bool) bool {
		for i, r := range g.Rules() {
			if slices.ContainsFunc(g.Rules()[:i], func(o grammar.Rule) bool { return o.LHS == r.LHS && len(o.RHS)*len(r.RHS) > 0 && o.RHS[0] == r.RHS[0] }) {
				return false
			}
		}
		return true
	},
}

func everyRule(fits func(right []grammar.Symbol) bool) func(*grammar.Grammar, bool) bool {
	return func(g *grammar.Grammar, keepsEmpty bool) bool {
		return !slices.ContainsFunc(g.Rules(), func(r grammar.Rule) bool {
			if len(r.RHS) == 0 {
				return !keepsEmpty || r.LHS != g.Start() || g.OnRightSide(r.LHS)
			}
			return !fits(r.RHS)
		})
	}
}

// generating reports whether a has a tree of at most that height.
func generating(g *grammar.Grammar, a grammar.Symbol, height int) bool {
	return height > 0 && slices.ContainsFunc(g.RulesOf(a), func(i int) bool {
		return !slices.ContainsFunc(g.Rules()[i].RHS, func(s grammar.Symbol) bool { return !s.IsTerminal() && !generating(g, s, height-1) })
	})
}

// closure finds the nonterminals that one or more steps lead to.
func closure(g *grammar.Grammar, from grammar.Symbol, next func(right []grammar.Symbol) []grammar.Symbol) map[grammar.Symbol]bool {
	reached := map[grammar.Symbol]bool{}
	for queue := []grammar.Symbol{from}; len(queue) > 0; queue = queue[1:] {
		for _, i := range g.RulesOf(queue[0]) {
			for _, s := range next(g.Rules()[i].RHS) {
				if !s.IsTerminal() && !reached[s] {
					reached[s], queue = true, append(queue, s)
				}
			}
		}
	}
	return reached
}

func mutateGrammar(t *trial) {
	const length = 5
	command := t.kind
	if command == "language" {
		command = "show"
	}
	right := t.renamed(ours[struct{ Grammar grammarJSON }](t, command).Grammar, t.Grammar.Terminals())
	t.expect(true, right.text(t.pick(" -> ", " → ", " ::= "), "\n"))
	language := func(g *grammar.Grammar) []string {
		return slices.DeleteFunc(grammartest.Language(g, length), func(w string) bool { return w == "" && !t.keepsEmpty })
	}
	want := language(t.Grammar)
	for range 6 {
		p := t.mutant(right)
		g := grammartest.Parse(p.text(" -> ", "; "))
		if fits, asked := inForm[t.kind]; asked && !fits(g, t.keepsEmpty) || !slices.Equal(language(g), want) {
			t.expect(false, p.text(" -> ", "\n"))
		}
	}
	if fits, asked := inForm[t.kind]; asked && !fits(t.Grammar, t.keepsEmpty) {
		t.expect(false, strings.ReplaceAll(t.Grammar.String(), "; ", "\n"))
	}
}

// A dfa has the start state 0, and -1 for a missing move.
type dfa struct {
	alphabet []string
	accepts  []bool
	moves    [][]int
}

func (d dfa) acceptsFrom(q int, word []string) bool {
	for _, symbol := range word {
		if q = d.moves[q][slices.Index(d.alphabet, symbol)]; q < 0 {
			return false
		}
	}
	return d.accepts[q]
}

func (t *trial) table(d dfa) string {
	prefix, numbers := t.pick("q", "s", "A"), t.random.Perm(len(d.moves))
	var rows []string
	for q, moves := range d.moves {
		row := map[bool]string{true: "->"}[q == 0] + map[bool]string{true: "*"}[d.accepts[q]] + fmt.Sprint(prefix, numbers[q])
		for _, to := range moves {
			if to < 0 {
				row += " -"
			} else {
				row += fmt.Sprint(" ", prefix, numbers[to])
			}
		}
		rows = append(rows, row)
	}
	return "   " + strings.Join(d.alphabet, " ") + "\n" + strings.Join(shuffled(t, rows), "\n")
}

func (t *trial) ourDFA() dfa {
	a := ours[struct {
		Automaton struct {
			States, Accepting []string
			Start             string
			Transitions       []struct{ From, On, To string }
		}
	}](t, t.kind).Automaton
	at := slices.Index(a.States, a.Start)
	a.States[0], a.States[at] = a.States[at], a.States[0]
	d := dfa{alphabet: t.Automaton.Alphabet()}
	for _, name := range a.States {
		d.accepts, d.moves = append(d.accepts, slices.Contains(a.Accepting, name)), append(d.moves, slices.Repeat([]int{-1}, len(d.alphabet)))
	}
	for _, move := range a.Transitions {
		d.moves[slices.Index(a.States, move.From)][slices.Index(d.alphabet, move.On)] = slices.Index(a.States, move.To)
	}
	return d
}

func mutateAutomaton(t *trial) {
	right := t.ourDFA()
	t.expect(true, t.table(right))
	n := len(right.moves)
	twin := dfa{right.alphabet, append(slices.Clone(right.accepts), right.accepts[0]), append(slices.Clone(right.moves), right.moves[0])}
	t.expect(t.kind == "dfa", t.table(twin))
	words := grammartest.AllWords(right.alphabet, 7)
	for range 10 {
		d, q := dfa{right.alphabet, slices.Clone(right.accepts), slices.Clone(right.moves)}, t.random.IntN(n)
		if d.moves[q] = slices.Clone(d.moves[q]); t.random.IntN(3) == 0 {
			d.accepts[q] = !d.accepts[q]
		} else {
			d.moves[q][t.random.IntN(len(d.alphabet))] = t.random.IntN(n+1) - 1
		}
		if slices.ContainsFunc(words, func(w []string) bool { return d.acceptsFrom(0, w) != right.acceptsFrom(0, w) }) {
			t.expect(false, t.table(d))
		}
	}
}
