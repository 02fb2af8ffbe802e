package automata

import (
	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/internal/lists"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// An Operand is a named value as a finite automaton: itself, or the one that %nfa builds.
type Operand struct {
	command.Named
	Automaton *automaton.Automaton
}

// OperandOf converts a value, or fails with the reason why it has no finite automaton. Explain tells of the conversion.
func OperandOf(c *command.Call, n command.Named) (Operand, error) {
	if g, ok := n.Value.(*command.Grammar); ok && command.IsRegular(g) {
		// Where the standard form is past its limit, the unit rules stay as ε-moves.
		if built, err := fromGrammar(c, g.ContextFree); err == nil {
			return Operand{n, built.nfa}, nil
		}
	}
	a, err := c.Automaton(n.Value)
	if a == nil && err == nil {
		err = c.Fail(NotRegular(c, n))
	}
	return Operand{n, a}, err
}

func current(c *command.Call) (Operand, error) {
	n, err := c.Value()
	if err != nil {
		return Operand{}, err
	}
	return OperandOf(c, n)
}

// Explain says that the value was converted, if it was, and shows the automaton.
func (o Operand) Explain(c *command.Call) {
	if _, same := o.Value.(*Automaton); !same {
		c.Note(render.T("{0} needs an automaton, so {1} was converted to one. `%nfa` shows how.", view.Code("%"+c.Command.Name), o.Text()))
		Aside(c, render.T("The automaton for {0}", o.Text()), o.Automaton)
	}
}

// NotRegular says why a value has no finite automaton.
func NotRegular(c *command.Call, n command.Named) render.Text {
	self := view.Code("%" + c.Command.Name)
	g, ok := n.Value.(*command.Grammar)
	if !ok || g.ContextFree == nil {
		return render.T("{0} needs a finite automaton, a regular expression, or a right- or left-linear grammar, and {1} is none of these ({2}). Choose another name with `-g NAME` or `%use NAME`.",
			self, n.Text(), n.Summary())
	}
	v, l := c.View(g.ContextFree), automaton.LinearityOf(g.ContextFree)
	for i, r := range g.ContextFree.Rules() {
		if !isOneSided(r) {
			return render.T("{0} needs a right- or left-linear grammar, but the rule {1} of {2} is neither: its right side may have only one nonterminal, at one end. `%member` and `%pda` work on any context-free grammar.",
				self, v.Rule(i), n.Text())
		}
	}
	return render.T("{0} needs a right- or left-linear grammar, but {1} mixes both: {2} is right-linear and {3} is left-linear. Such a grammar may generate a language that is not regular. Put all the nonterminals at the same end.",
		self, n.Text(), v.Rule(l.NotLeft), v.Rule(l.NotRight))
}

func isOneSided(r grammar.Rule) bool {
	nonterminals := lists.Count(r.RHS, grammar.Symbol.IsNonterminal)
	return nonterminals == 0 || nonterminals == 1 && (!r.RHS[0].IsTerminal() || !r.RHS[len(r.RHS)-1].IsTerminal())
}

// A construction is the way from a linear grammar to its NFA.
type construction struct {
	// mirror is the reversed grammar if the given one is left-linear, and mirrorNFA its automaton.
	mirror    *grammar.Grammar
	mirrorNFA *automaton.Automaton
	standard  *automaton.Standardization
	nfa       *automaton.Automaton
}

func fromGrammar(c *command.Call, g *grammar.Grammar) (*construction, error) {
	built, err := command.Derived(c, g, func() (*construction, error) {
		b, right := &construction{}, g
		if automaton.LinearityOf(g).NotRight >= 0 {
			b.mirror = g.Reversed()
			right = b.mirror
		}
		var err error
		if b.standard, err = automaton.Standardize(c.Ctx, right); err != nil {
			return nil, err
		}
		if b.nfa, err = automaton.FromGrammar(b.standard.Grammar); err == nil && b.mirror != nil {
			b.mirrorNFA, b.nfa = b.nfa, automaton.Reverse(b.nfa)
		}
		return b, err
	})
	return built, c.Refuse(err, render.T("Shorten the chains of unit rules."))
}

// RefuseSubsets words the limit of the subset construction.
func RefuseSubsets(c *command.Call, err error) error {
	return c.Refuse(err, render.T("The subset construction can need 2ⁿ states for n. `%run`, `%member` and `%words` work without it."))
}
