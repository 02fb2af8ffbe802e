package building

import (
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/combine"
	"gramatika/magics/internal/automata"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var intersect = &command.Command{
	Name: "intersect", Area: command.Building, Args: "A B", Traits: command.Yields,
	Summary: render.T("Build the intersection of a language with a regular one."),
	Help:    render.T("Two automata or expressions give their product, whose states are pairs. A grammar and a regular language give a grammar."),
	Example: "%grammar G\nS -> aSb | ε\n%regex R = (aa)*b*\n%intersect G R",
	Run: func(c *command.Call) error {
		operands, err := several(c)
		if err != nil {
			return err
		}
		if len(operands) > 2 {
			return needsTwo(c)
		}
		first, second := operands[0], operands[1]
		formula := render.Cat(language(first), " ∩ ", language(second))
		switch {
		case isMachine(first) && isMachine(second):
			return productOfAutomata(c, first, second, formula)
		case !isMachine(first) && command.IsRegular(second.Value):
			return productWithGrammar(c, first, second, formula)
		case command.IsRegular(first.Value):
			return productWithGrammar(c, second, first, formula)
		}
		return c.Fail(render.T("Neither {0} nor {1} is an automaton, an expression, or a right- or left-linear grammar. The intersection of two context-free languages need not be context-free, so one of them must be.",
			first.Text(), second.Text()))
	},
}

// factor returns a value's automaton for a product. That of an expression is the minimal one, or pairs would abound.
func factor(c *command.Call, n command.Named) (*automaton.Automaton, func(), error) {
	o, err := automata.OperandOf(c, n)
	if err != nil {
		return nil, nil, err
	}
	if _, ok := n.Value.(*automata.Regex); ok {
		if m, err := automaton.Minimize(c.Ctx, o.Automaton); err == nil && len(m.Minimal.States()) <= len(o.Automaton.States())+1 {
			a := m.Minimal.Trim()
			return a, func() {
				c.Note(render.T("{0} needs an automaton, so {1} was converted to one. `%minimize --partial` shows how.", view.Code("%"+c.Command.Name), n.Text()))
				automata.Aside(c, render.T("The automaton for {0}", n.Text()), a)
			}, nil
		}
	}
	return o.Automaton, func() { o.Explain(c) }, c.Ctx.Err()
}

func productOfAutomata(c *command.Call, first, second command.Named, formula render.Text) error {
	a, explainFirst, err := factor(c, first)
	if err != nil {
		return err
	}
	b, explainSecond, err := factor(c, second)
	if err != nil {
		return err
	}
	product, err := automaton.Intersect(c.Ctx, a, b)
	if err != nil {
		return c.Refuse(err, render.T("Make the automata smaller with `%minimize --as NAME` first."))
	}
	value := presentAutomaton(c, product, formula)
	how(c, render.T("A state is a pair of a state of {0} and one of {1}. Both read each symbol, and a pair accepts if both do. Only the pairs that can be reached are made.", first.Text(), second.Text()))
	explainFirst()
	explainSecond()
	if live := product.Live(); !slices.ContainsFunc(product.Starts(), func(q int) bool { return live[q] }) {
		c.Note(noCommonWord)
	}
	return c.Yield(value)
}

var noCommonWord = render.T("The two languages have no word in common.")

func productWithGrammar(c *command.Call, contextFree, regular command.Named, formula render.Text) error {
	g, err := c.GrammarOf(contextFree)
	if err != nil {
		return err
	}
	a, explain, err := factor(c, regular)
	if err != nil {
		return err
	}
	wayOut := render.T("Shorten the rules with `%cnf --as NAME`, or make the automaton smaller with `%minimize --as NAME`.")
	plain, err := automaton.RemoveEpsilon(a)
	if err != nil {
		return c.Refuse(err, wayOut)
	}
	product, err := combine.Intersect(c.Ctx, g, plain)
	if err != nil {
		return c.Refuse(err, wayOut)
	}
	presentGrammar(c, product, formula, 0)
	if len(product.Rules()) == 0 {
		c.Note(noCommonWord)
	} else {
		how(c, render.T("A nonterminal ⟨p,A,q⟩ derives the words of A that lead the automaton from p to q. Only the useful ones are made."))
	}
	if explain(); a.HasEpsilon() {
		c.Note(render.T("The ε-moves of the automaton were removed first."))
	}
	return c.Yield(command.NewGrammar(product))
}

var complement = &command.Command{
	Name: "complement", Area: command.Building, Args: "[A]", Traits: command.Uses | command.Yields,
	Options: []command.Option{{Name: "--alphabet", Value: "a,b", Help: render.T("More symbols for the alphabet.")}},
	Summary: render.T("Build a DFA for the complement of a regular language."),
	Help:    render.T("The automaton is made deterministic and complete. Then its accepting states and the others change places."),
	Example: "%regex (a+b)*aa(a+b)*\n%complement",
	Run:     runComplement,
}

func runComplement(c *command.Call) error {
	n, err := only(c)
	if err != nil {
		return err
	}
	if !command.IsRegular(n.Value) {
		return c.Fail(render.Cat(render.T("The complement of a context-free language need not be context-free."), " ", automata.NotRegular(c, n)))
	}
	o, err := automata.OperandOf(c, n)
	if err != nil {
		return err
	}
	a := o.Automaton.Over(automata.AlphabetOption(c))
	result, dfa, err := automaton.Complement(c.Ctx, a)
	if err != nil {
		return automata.RefuseSubsets(c, err)
	}
	value := presentAutomaton(c, result, render.Cat("Σ* − ", language(n)))
	c.Note(render.T("The alphabet is Σ = {0}. `--alphabet` adds symbols to it.", view.Alphabet(a.Alphabet())))
	how(c, render.T("In a complete DFA, the accepting states and the others change places."))
	o.Explain(c)
	switch {
	case !a.IsDeterministic():
		c.Note(render.T("The automaton is not deterministic, so the subset construction came first."))
	case dfa != a:
		c.Note(render.T("The missing moves were sent to a new state, {0}.", view.State(dfa.States()[len(a.States())])))
	}
	if dfa != a {
		automata.Aside(c, render.T("The complete DFA for {0}", n.Text()), dfa)
	}
	return c.Yield(value)
}
