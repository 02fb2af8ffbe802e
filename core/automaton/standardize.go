package automaton

import (
	"context"
	"fmt"
	"slices"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
)

// maxRules bounds a standard form, which unit rules can make quadratic.
const maxRules = 200_000

// Linearity holds the first rule of a grammar that is not right-linear, and the first that is not left-linear.
// Each is -1 if there is none. As an error it says why a grammar has no automaton.
type Linearity struct{ NotRight, NotLeft int }

func (l *Linearity) Error() string {
	return fmt.Sprintf("rule %d is not right-linear and rule %d is not left-linear", l.NotRight+1, l.NotLeft+1)
}

// LinearityOf looks for rules other than A → wB, A → Bw and A → w.
func LinearityOf(g *grammar.Grammar) *Linearity {
	breaks := func(skipFirst, skipLast int) int {
		return slices.IndexFunc(g.Rules(), func(r grammar.Rule) bool {
			return len(r.RHS) > 1 && !grammar.IsWord(r.RHS[skipFirst:len(r.RHS)-skipLast])
		})
	}
	return &Linearity{breaks(0, 1), breaks(1, 0)}
}

// A Standardization is the working of Standardize. Its grammars number their symbols alike.
type Standardization struct {
	// Split has the rules A → aB, A → ε and A → B alone.
	Split *grammar.Grammar
	// Pieces holds for each old rule the indices of the rules of Split that replace it.
	Pieces [][]int
	// Units holds U(A) for each nonterminal: A itself and all that its unit rules reach.
	Units [][]grammar.Symbol
	// Grammar has the rules A → aB and A → ε alone.
	Grammar *grammar.Grammar
	// Origin holds for each rule of Grammar the rule of Split whose right side it has.
	Origin []int
}

// Standardize brings a right-linear grammar to the rules A → aB and A → ε. Any other grammar gives a *Linearity.
func Standardize(ctx context.Context, g *grammar.Grammar) (*Standardization, error) {
	if l := LinearityOf(g); l.NotRight >= 0 {
		return nil, l
	}
	s := &Standardization{}
	s.Split, s.Pieces = split(g)
	units := newStepper(rulesAsMoves(s.Split))
	b := grammar.Extend(s.Split.Vocabulary)
	work := 0
	for a := range s.Split.Nonterminals() {
		var closure []grammar.Symbol
		for _, q := range units.closure(nil, []int{a}) {
			closure = append(closure, grammar.Symbol(q))
			for _, i := range s.Split.RulesOf(grammar.Symbol(q)) {
				if r := s.Split.Rules()[i]; !r.IsUnit() && b.Add(grammar.Symbol(a), r.RHS...) {
					s.Origin = append(s.Origin, i)
				}
				work++
			}
		}
		s.Units = append(s.Units, closure)
		switch {
		case b.Len() > maxRules:
			return nil, &limit.Error{What: limit.Rules, Max: maxRules}
		case work > maxMoves:
			return nil, tooManyMoves()
		case ctx.Err() != nil:
			return nil, ctx.Err()
		}
	}
	s.Grammar = b.Grammar(g.Start())
	return s, nil
}

// split lets each rule of a right-linear grammar write one terminal at most, and none end on a terminal.
func split(g *grammar.Grammar) (*grammar.Grammar, [][]int) {
	b := grammar.Extend(g.Vocabulary)
	lastIndex := make([]int, len(g.Nonterminals()))
	helper := func(a grammar.Symbol) grammar.Symbol {
		for {
			lastIndex[a]++
			if name := grammar.Numbered(g.Name(a), lastIndex[a]); !b.Has(name) {
				return b.Nonterminal(name)
			}
		}
	}
	pieces := make([][]int, len(g.Rules()))
	var end grammar.Symbol
	endRule := -1
	for i, r := range g.Rules() {
		add := func(lhs grammar.Symbol, rhs ...grammar.Symbol) {
			pieces[i] = append(pieces[i], b.Len())
			b.Add(lhs, rhs...)
		}
		lhs, rest := r.LHS, r.RHS
		for len(rest) > 1 && rest[1].IsTerminal() {
			next := helper(r.LHS)
			add(lhs, rest[0], next)
			lhs, rest = next, rest[1:]
		}
		switch {
		case len(rest) != 1 || !rest[0].IsTerminal():
			add(lhs, rest...)
		case endRule < 0:
			end = b.Fresh("Z")
			add(lhs, rest[0], end)
			endRule = b.Len()
			add(end)
		default:
			add(lhs, rest[0], end)
			pieces[i] = append(pieces[i], endRule)
		}
	}
	return b.Grammar(g.Start()), pieces
}
