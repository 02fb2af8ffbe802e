// Package automata holds the commands for finite automata and regular expressions, and the ways between them and grammars.
package automata

import (
	"context"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/internal/jflap"
	"gramatika/internal/transitions"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the package's commands.
var Commands = []*command.Command{automatonCommand, regexCommand, nfa, dfa, minimize, standardize, toGrammar, toRegex, run}

// Bounds on the working, which nobody reads at a greater size. No result depends on them.
const (
	maxWorkingStates = 200
	maxWorkingCells  = 2000
	maxPasses        = 30
)

var tooManyStates = render.P(render.T("This working is shown only for up to {0} states.", maxWorkingStates))

// A Machine is a value of another kind, such as a pushdown automaton, that answers %run and %to-grammar itself.
type Machine interface {
	Run(c *command.Call) error
	ToGrammar(c *command.Call) error
}

// An Automaton is the value of a DFA, an NFA or an ε-NFA.
type Automaton struct{ *automaton.Automaton }

// Kind is "automaton".
func (*Automaton) Kind() string { return "automaton" }

// Summary names the kind of automaton, and counts its states.
func (a *Automaton) Summary() render.Text {
	switch n := len(a.States()); {
	case a.IsComplete():
		return render.T("DFA with {0} {0|state|states}", n)
	case a.IsDeterministic():
		return render.T("partial DFA with {0} {0|state|states}", n)
	case a.HasEpsilon():
		return render.T("ε-NFA with {0} {0|state|states}", n)
	default:
		return render.T("NFA with {0} {0|state|states}", n)
	}
}

// AsAutomaton returns the automaton itself.
func (a *Automaton) AsAutomaton(context.Context) (*automaton.Automaton, error) {
	return a.Automaton, nil
}

// AsGrammar returns a right-linear grammar with a nonterminal for each state.
func (a *Automaton) AsGrammar(context.Context) (*grammar.Grammar, error) { return a.RightLinear(), nil }

// Show gives the kind, the tuple, the table and the diagram.
func (a *Automaton) Show(c *command.Call, name string) error {
	a.describe(c)
	if !c.Unseen() {
		c.Say(render.Result, render.Cat(view.Nonterminal(name), ": ", a.Summary()))
		c.Say(render.Normal, viewOf(c, a.Automaton).Declaration(name))
		a.draw(c)
	}
	return nil
}

func (a *Automaton) describe(c *command.Call) {
	if c.WantsJSON() {
		c.Set("automaton", view.SpellAutomaton(a.Automaton))
		c.Set("deterministic", a.IsDeterministic())
	}
	c.Offer("text", func() (string, error) { return transitions.Format(a.Automaton, c.Settings.Epsilon), nil })
	c.OfferJFLAP(func() (string, error) { return jflap.Automaton(a.Automaton) })
	offerFigure(c, func() render.Figure { return viewOf(c, a.Automaton).Diagram() })
}

// offerFigure makes the formats for pictures give this figure alone, and none from the working.
func offerFigure(c *command.Call, figure func() render.Figure) {
	for format, write := range map[string]func(*render.Page) string{"dot": (*render.Page).DOT, "svg": (*render.Page).SVG, "tikz": (*render.Page).TikZ} {
		c.Offer(format, func() (string, error) {
			page, err := render.Prepare(c.Ctx, render.Document{render.Figures{figure()}}, c.Settings.Lang)
			if err != nil {
				return "", err
			}
			if source := write(page); source != "" {
				return source, nil
			}
			return "", c.FailOption("--format", tooLargeToDraw)
		})
	}
}

var tooLargeToDraw = render.T("A diagram of more than {0} states or {1} arrows is not drawn. `--format dot` writes it for Graphviz.", render.MaxGraphNodes, render.MaxGraphEdges)

// draw shows the diagram and the table, which is folded if it is long.
func (a *Automaton) draw(c *command.Call) {
	const mostOpen = 12
	v := viewOf(c, a.Automaton)
	if len(a.States()) <= mostOpen {
		c.Add(v.Table())
	} else {
		c.Add(render.Fold{Title: render.T("The transition table"), Open: !drawable(a.Automaton) && len(a.States()) <= 100, Body: render.Document{v.Table()}})
	}
	if drawable(a.Automaton) {
		c.Add(render.Figures{v.Diagram()})
	} else {
		c.Say(render.Note, tooLargeToDraw)
	}
}

// Present shows an automaton as a command's result, under a headline that gets its summary.
func Present(c *command.Call, a *automaton.Automaton, headline func(summary render.Text) render.Text) *Automaton {
	value := &Automaton{a}
	if value.describe(c); !c.Unseen() {
		c.Say(render.Result, headline(value.Summary()))
		value.draw(c)
	}
	return value
}

func drawable(a *automaton.Automaton) bool {
	if len(a.States()) > render.MaxGraphNodes {
		return false
	}
	arrows := map[[2]int]bool{}
	for q := range a.States() {
		for _, m := range a.Moves(q) {
			arrows[[2]int{q, m.To}] = true
		}
	}
	return len(arrows) <= render.MaxGraphEdges
}

// picture shows an automaton within the working: its table, and its diagram if that is small.
func picture(c *command.Call, a *automaton.Automaton) render.Document {
	const mostDrawn = 30
	v := viewOf(c, a)
	if len(a.States()) > mostDrawn || !drawable(a) {
		return render.Document{v.Table()}
	}
	return render.Document{v.Table(), render.Figures{v.Diagram()}}
}

// Aside adds a closed fold with an automaton that the command made on its way.
func Aside(c *command.Call, title render.Text, a *automaton.Automaton) {
	if !c.Brief() {
		c.Add(render.Fold{Title: title, Body: picture(c, a)})
	}
}

func viewOf(c *command.Call, a *automaton.Automaton) *view.Automaton {
	return view.OfAutomaton(a, c.Settings)
}

// everyState lists 0, 1, … for the states of an automaton.
func everyState(a *automaton.Automaton) []int {
	all := make([]int, len(a.States()))
	for q := range all {
		all[q] = q
	}
	return all
}
