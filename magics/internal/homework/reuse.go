package homework

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"sync"

	"gramatika/core/equiv"
	"gramatika/core/grammar"
	"gramatika/core/language"
	"gramatika/magics/internal/command"
)

// comparisons holds what was found for one goal: an equiv.Result for the digest of each answer's rules.
type comparisons struct{ sync.Map }

type goalKey struct {
	language      any
	ignoreEpsilon bool
}

// compareOnce is equiv.Compare for a class, most of whose grammars differ only in names and order.
// It compares the answer without those, so the result is the same whoever comes first.
func compareOnce(c *command.Call, goal, answer language.Language, options equiv.Options) (equiv.Result, error) {
	own := nameless(answer)
	if own == nil {
		return equiv.Compare(c.Ctx, goal, answer, options)
	}
	key := goalKey{goal, options.IgnoreEpsilon}
	if g := goal.Grammar(); g != nil {
		key.language = digest(g)
	}
	known, _ := command.Derived(c, key, func() (*comparisons, error) { return &comparisons{}, nil })
	if result, ok := known.Load(digest(own)); ok {
		return result.(equiv.Result), nil
	}
	result, err := equiv.Compare(c.Ctx, goal, language.OfGrammar(own), options)
	if err == nil {
		known.Store(digest(own), result)
	}
	return result, err
}

// digest differs for grammars that differ in anything but the names of nonterminals.
func digest(g *grammar.General) [sha256.Size]byte {
	return sha256.Sum256(fmt.Appendf(nil, "%q %d %v", g.Terminals(), g.Start(), g.Rules()))
}

// nameless returns a small context-free grammar with its nonterminals and rules in an order
// that depends on the rules alone, as far as they tell the nonterminals apart. For any other language it returns nil.
func nameless(l language.Language) *grammar.General {
	const mostRules = 200
	if l.Grammar() == nil || len(l.Grammar().Rules()) > mostRules {
		return nil
	}
	g, ok := l.Grammar().ContextFree()
	if !ok {
		return nil
	}
	b, rank := grammar.NewBuilder(), ranks(g)
	for _, name := range slices.Sorted(slices.Values(g.Terminals())) {
		b.Terminal(name)
	}
	order, renamed := make([]int, len(rank)), make([]grammar.Symbol, len(rank))
	for a := range order {
		order[a] = a
	}
	slices.SortStableFunc(order, func(x, y int) int { return cmp.Compare(rank[x], rank[y]) })
	for i, a := range order {
		renamed[a] = b.Nonterminal("N" + strconv.Itoa(i))
	}
	var rules [][]grammar.Symbol // each with its left side first
	for _, r := range g.Rules() {
		rule := []grammar.Symbol{renamed[r.LHS]}
		for _, x := range r.RHS {
			if x.IsTerminal() {
				rule = append(rule, b.Terminal(g.Name(x)))
			} else {
				rule = append(rule, renamed[x])
			}
		}
		rules = append(rules, rule)
	}
	slices.SortFunc(rules, slices.Compare)
	for _, rule := range rules {
		b.Add(rule[0], rule[1:]...)
	}
	return b.General(renamed[g.Start()])
}

// ranks orders the nonterminals by how their rules look, a few levels deep. A tie only costs a comparison.
func ranks(g *grammar.Grammar) []int {
	const depth = 4
	rank := make([]int, len(g.Nonterminals()))
	rank[g.Start()] = -1
	for range depth {
		looks := make([]string, len(rank))
		for a := range looks {
			var sides []string
			for _, i := range g.RulesOf(grammar.Symbol(a)) {
				var side []byte
				for _, x := range g.Rules()[i].RHS {
					if x.IsTerminal() {
						side = strconv.AppendQuote(side, g.Name(x))
					} else {
						side = append(strconv.AppendInt(side, int64(rank[x]), 10), ' ')
					}
				}
				sides = append(sides, string(side))
			}
			slices.Sort(sides)
			looks[a] = fmt.Sprint(rank[a], sides)
		}
		sorted := slices.Sorted(slices.Values(looks))
		for a, look := range looks {
			rank[a], _ = slices.BinarySearch(sorted, look)
		}
	}
	return rank
}
