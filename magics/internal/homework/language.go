package homework

import (
	"slices"
	"strings"

	"gramatika/core/automaton"
	"gramatika/core/language"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/languages"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// namedGoal returns the language that the next argument names, or that all of them spell out, or the current one.
func namedGoal(c *command.Call) (*subject, error) {
	if len(c.Args) == 0 {
		return currentSubject(c)
	}
	if !strings.ContainsAny(c.Args[0].Text, "{(") {
		n, err := c.Lookup(c.Shift())
		if err != nil {
			return nil, err
		}
		return subjectOf(c, n.Value)
	}
	l, err := languages.Read(c, c.Rest())
	if err != nil {
		return nil, err
	}
	l.Tell(c)
	c.Args = nil
	return subjectOf(c, l)
}

func languageTask(c *command.Call) (*task, error) {
	target, err := namedGoal(c)
	if err != nil {
		return nil, err
	}
	required, err := requirements(c)
	if err != nil {
		return nil, err
	}
	return &task{
		prompt: render.T("Write a grammar, an automaton or a regular expression for the language."),
		solve:  func() (solution, error) { return solveLanguage(c, target, required) },
		judge: func(source command.Source) (*report, error) {
			read, refusal, err := readLanguage(c, source, target.language.Alphabet())
			if read == nil {
				return refusal, err
			}
			return firstRight(c, read.starts(target.startName(read), nil), func(s *subject) (*report, error) { return judgeLanguage(c, target, required, s) })
		},
	}, nil
}

// firstRight judges the readings of an answer until one is right. If none is, the likeliest is explained.
func firstRight(c *command.Call, readings []*subject, judge func(*subject) (*report, error)) (*report, error) {
	var likeliest *report
	for _, s := range readings {
		r, err := judge(s)
		if err != nil {
			return nil, err
		}
		if s.explain(c, r); r.correct() {
			return r, nil
		}
		if likeliest == nil {
			likeliest = r
		}
	}
	return likeliest, nil
}

func judgeLanguage(c *command.Call, target *subject, required []requirement, s *subject) (*report, error) {
	r := &report{}
	found, err := (&goal{language: target.language}).compare(c, r, s)
	if err != nil {
		return nil, err
	}
	if !s.isCopyOf(target) {
		r.share = found.likeness / 2
	}
	return r, meet(c, r, required, s)
}

// isCopyOf reports whether a grammar is the task's own, which earns nothing where it misses a requirement.
func (s *subject) isCopyOf(target *subject) bool {
	rules := func(g *command.Grammar) []string { return slices.Sorted(strings.SplitSeq(g.General.String(), "; ")) }
	return s.grammar != nil && target.grammar != nil && slices.Equal(rules(s.grammar), rules(target.grammar))
}

// solveLanguage shows the task's own definition, or its minimal automaton, if that meets the requirements.
func solveLanguage(c *command.Call, target *subject, required []requirement) (solution, error) {
	candidates := []*subject{target}
	if g := target.language.Grammar(); g != nil && target.grammar == nil {
		candidates = append(candidates, grammarSubject(command.NewGeneral(g)))
	}
	if a := target.language.Automaton(c.Ctx); a != nil {
		if m, err := automaton.Minimize(c.Ctx, a); err == nil {
			candidates = append(candidates, automatonSubject(m.Minimal.Numbered("q")), grammarSubject(command.NewGrammar(m.Minimal.Trim().Numbered("A").RightLinear())))
		}
	}
	return meeting(c, required, candidates...)
}

// meeting returns the first candidate that meets the requirements, if any does.
func meeting(c *command.Call, required []requirement, candidates ...*subject) (solution, error) {
	for _, s := range candidates {
		r := &report{}
		if err := meet(c, r, required, s); err != nil {
			return solution{}, err
		}
		if solved := s.solution(c); r.correct() && solved.text != "" {
			return solved, nil
		}
	}
	return solution{}, nil
}

func dfaTask(c *command.Call) (*task, error) { return automatonTask(c, false) }

func minimizeTask(c *command.Call) (*task, error) { return automatonTask(c, true) }

// automatonTask asks for a DFA for the current language. Its moves into a trap may be left out.
func automatonTask(c *command.Call, minimal bool) (*task, error) {
	target, err := namedGoal(c)
	if err != nil {
		return nil, err
	}
	a := target.language.Automaton(c.Ctx)
	if a == nil {
		return nil, c.Fail(render.T("This task needs an automaton, an expression, or a right- or left-linear grammar. Choose one with `-g NAME`."))
	}
	return &task{
		prompt: render.T("Write a deterministic automaton, as a table with `->` before the start state and `*` before each accepting one."),
		solve: func() (solution, error) {
			m, err := automaton.Minimize(c.Ctx, a)
			switch {
			case err != nil:
				return solution{}, err
			case minimal:
				return automatonSubject(m.Minimal.Numbered("q")).solution(c), nil
			}
			return automatonSubject(m.DFA).solution(c), nil
		},
		judge: func(source command.Source) (*report, error) {
			s, refusal, err := readAutomaton(c, source)
			if s == nil {
				return refusal, err
			}
			r, err := judgeAutomaton(c, a, s, minimal)
			if err != nil {
				return nil, err
			}
			return s.explain(c, r), nil
		},
	}, c.NoMoreArgs()
}

func judgeAutomaton(c *command.Call, given *automaton.Automaton, s *subject, minimal bool) (*report, error) {
	own := s.automaton
	r := &report{faults: choices(own)}
	found, err := (&goal{language: language.OfAutomaton(given)}).compare(c, r, s)
	if err != nil || !own.IsDeterministic() {
		return r, err
	}
	r.share = found.likeness / 2
	if !minimal {
		return r, nil
	}
	m, err := automaton.Minimize(c.Ctx, own)
	if err != nil {
		return nil, err
	}
	spare := spareStates(m)
	if r.faults = append(r.faults, spare...); spare != nil {
		removed, left := max(0, len(given.States())-len(own.States())), len(own.States())-len(m.Minimal.States())
		r.share *= float64(removed) / float64(removed+max(1, left))
	}
	return r, nil
}

// choices lists what keeps an automaton from being deterministic.
func choices(a *automaton.Automaton) []fault {
	var faults []fault
	why := render.T("Make one state for each set of states that the automaton can be in.")
	if len(a.Starts()) > 1 {
		faults = append(faults, fault{where: render.T("The automaton is not deterministic: it has several start states."), why: why})
	}
	for q, name := range a.States() {
		moves := a.Moves(q)
		for i, move := range moves {
			if move.On == automaton.Epsilon {
				faults = append(faults, fault{where: render.T("The automaton is not deterministic: {0} has an ε-move.", view.Nonterminal(name)), why: why})
				break
			}
			if i > 0 && moves[i-1].On == move.On {
				faults = append(faults, fault{where: render.T("The automaton is not deterministic: {0} has several moves on {1}.", view.Nonterminal(name), view.Terminal(a.Alphabet()[move.On])), why: why})
				break
			}
		}
	}
	return faults
}

// spareStates finds the states that a DFA could do without. Which they are is the solution, so only the hint says.
func spareStates(m *automaton.Minimization) []fault {
	var faults []fault
	if len(m.Unreachable) > 0 {
		faults = append(faults, fault{
			where: render.T("The automaton is not minimal: it has a state that no word reaches."),
			why:   render.T("No word leads to {0}.", view.Nonterminal(m.Unreachable[0])),
		})
	}
	names, first := m.DFA.States(), map[int]int{}
	for q, class := range m.Class {
		if m.Trap && q == len(names)-1 {
			continue
		}
		if p, seen := first[class]; seen {
			return append(faults, fault{
				where: render.T("The automaton is not minimal: some of its states can be merged."),
				why:   render.T("No word tells {0} and {1} apart.", view.Nonterminal(names[p]), view.Nonterminal(names[q])),
			})
		}
		first[class] = q
	}
	return faults
}
