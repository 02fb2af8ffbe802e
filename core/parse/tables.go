package parse

import (
	"slices"
	"strconv"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// A token is the index of a terminal of the tables' grammar, or one of the two values below.
type token int

const (
	endOfInput token = -1
	anyToken   token = -2
)

// leafRule is the rule by which a nonterminal of a sentential form stands for itself, as in grammar.Leaf.
const leafRule = -1

// A dot is a place in a rule, A → α·β. The places of one rule are consecutive.
type dot struct {
	lhs grammar.Symbol
	// next is the first symbol of β, unless the dot is at the end.
	next grammar.Symbol
	// rule is the index in the user's grammar.
	rule int32
	end  bool
	// spent says that β derives ε and nothing else.
	spent bool
}

// tables describe a grammar in which every rule derives some string of tokens,
// so that whatever the parser has read is a viable prefix.
type tables struct {
	dots []dot
	// corners, first and follow are indexed by nonterminal.
	corners       []corners
	first, follow []sets.Set
	// terminals counts the user's terminals. Tokens from there on are the nonterminals of a form.
	terminals int
	// empty is the forest of all the trees of ε, with which every other forest begins.
	// emptyNode is each nonterminal's node in it, or none.
	empty     store
	emptyNode []int32
}

// wordTables leaves out the rules that derive no word.
func wordTables(g *grammar.Grammar) *tables {
	generating := sets.Generating(g)
	barren := func(s grammar.Symbol) bool { return !s.IsTerminal() && !generating.Has(s) }
	var kept []int
	for i, r := range g.Rules() {
		if !slices.ContainsFunc(r.RHS, barren) {
			kept = append(kept, i)
		}
	}
	if len(kept) < len(g.Rules()) {
		b := grammar.Extend(g.Vocabulary)
		for _, i := range kept {
			b.Add(g.Rules()[i].LHS, g.Rules()[i].RHS...)
		}
		g = b.Grammar(g.Start())
	}
	return newTables(g, kept, len(g.Terminals()))
}

// formTables gives each nonterminal a token of its own, and a rule that derives it.
func formTables(g *grammar.Grammar) *tables {
	b := grammar.NewBuilder()
	for _, name := range g.Nonterminals() {
		b.Nonterminal(name)
	}
	for i := range len(g.Terminals()) + len(g.Nonterminals()) {
		b.Terminal(strconv.Itoa(i))
	}
	var origins []int
	for i, r := range g.Rules() {
		b.Add(r.LHS, r.RHS...)
		origins = append(origins, i)
	}
	for a := range g.Nonterminals() {
		b.Add(grammar.Symbol(a), grammar.Terminal(len(g.Terminals())+a))
		origins = append(origins, leafRule)
	}
	return newTables(b.Grammar(g.Start()), origins, len(g.Terminals()))
}

// newTables takes with g the index that each of its rules has in the user's grammar.
func newTables(g *grammar.Grammar, origins []int, terminals int) *tables {
	first := sets.NewFirst(g)
	t := &tables{
		first:     first.Sets,
		follow:    first.Follow(),
		terminals: terminals,
	}
	onlyEmpty := make([]bool, len(g.Nonterminals()))
	for a, set := range first.Sets {
		onlyEmpty[a] = set.Has(sets.Mark(g)) && set.Len() == 1
	}
	starts := make([][]int32, len(g.Nonterminals()))
	for i, r := range g.Rules() {
		starts[r.LHS] = append(starts[r.LHS], int32(len(t.dots)))
		t.addRule(r, int32(origins[i]), onlyEmpty)
	}
	t.growEmptyForest(g, starts)
	for _, rules := range starts {
		t.corners = append(t.corners, t.cornersOf(rules))
	}
	return t
}

func (t *tables) addRule(r grammar.Rule, index int32, onlyEmpty []bool) {
	spentFrom := len(r.RHS)
	for spentFrom > 0 && !r.RHS[spentFrom-1].IsTerminal() && onlyEmpty[r.RHS[spentFrom-1]] {
		spentFrom--
	}
	for i, s := range r.RHS {
		t.dots = append(t.dots, dot{lhs: r.LHS, next: s, rule: index, spent: i >= spentFrom})
	}
	t.dots = append(t.dots, dot{lhs: r.LHS, rule: index, end: true, spent: true})
}

// growEmptyForest takes with g the first dots of each nonterminal's rules.
func (t *tables) growEmptyForest(g *grammar.Grammar, starts [][]int32) {
	nullable := sets.Nullable(g)
	t.emptyNode = slices.Repeat([]int32{none}, len(starts))
	for _, a := range nullable.Members() {
		t.emptyNode[a] = t.empty.addNode(symbolNode)
	}
	for _, a := range nullable.Members() {
		for k, i := range g.RulesOf(a) {
			if !nullable.HasAll(g.Rules()[i].RHS) {
				continue
			}
			start := starts[a][k]
			t.empty.addLink(t.emptyNode[a], t.finishEmpty(&t.empty, t.empty.addNode(start)), none)
		}
	}
}

// finishEmpty moves the dot of an item's node over a rest that derives ε, and returns the last node.
func (t *tables) finishEmpty(s *store, node int32) int32 {
	for d := s.nodes.at(node).dot; !t.dots[d].end; d++ {
		next := s.addNode(d + 1)
		s.addLink(next, node, t.emptyNode[t.dots[d].next])
		node = next
	}
	return node
}

// begins reports whether s derives a string that begins with the token.
func (t *tables) begins(s grammar.Symbol, next token) bool {
	switch {
	case next < 0:
		return next == anyToken
	case s.IsTerminal():
		return s.Index() == int(next)
	}
	return t.first[s].Has(int(next))
}

// opens reports whether the rest of the rule from d can begin with the token.
// If it cannot, vanishes says whether it derives ε.
func (t *tables) opens(d int32, next token) (opens, vanishes bool) {
	for ; !t.dots[d].end; d++ {
		s := t.dots[d].next
		if t.begins(s, next) {
			return true, false
		}
		if s.IsTerminal() || t.emptyNode[s] == none {
			return false, false
		}
	}
	return false, true
}

// admits reports whether the token can come after the dot.
// The input may end after any nonterminal, since parsing may start from any.
func (t *tables) admits(d int32, next token) bool {
	opens, vanishes := t.opens(d, next)
	return opens || vanishes && (next < 0 || t.follow[t.dots[d].lhs].Has(int(next)))
}

func (t *tables) tokenOf(s grammar.Symbol) token {
	if s.IsTerminal() {
		return token(s.Index())
	}
	return token(t.terminals + s.Index())
}

func (t *tables) symbolOf(next token) grammar.Symbol {
	if int(next) < t.terminals {
		return grammar.Terminal(int(next))
	}
	return grammar.Symbol(int(next) - t.terminals)
}
