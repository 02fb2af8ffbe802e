package homework

import (
	"gramatika/core/ambiguity"
	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func ambiguousTask(c *command.Call) (*task, error) {
	g, err := c.Grammar()
	if err != nil {
		return nil, err
	}
	reader := answer.NewReader(c.Ctx, g.General(), c.Settings)
	return &task{
		prompt:  render.T("Write a word that has two derivation trees."),
		blank:   func() string { return "w = \n" },
		isBlank: reader.IsBlank,
		solve:   func() (solution, error) { return solveAmbiguous(c, g) },
		judge: func(source command.Source) (*report, error) {
			if reader.SaysUnambiguous(source) {
				return judgeDenial(c, g)
			}
			w, mistake := reader.Word(source)
			switch {
			case mistake != nil:
				return cannotRead(mistake), nil
			case w == nil:
				return &report{unanswered: true}, nil
			}
			return judgeAmbiguous(c, g, w)
		},
	}, c.NoMoreArgs()
}

func ambiguityOf(c *command.Call, g *grammar.Grammar) (ambiguity.Result, error) {
	return command.Derived(c, g, func() (ambiguity.Result, error) { return ambiguity.Decide(c.Ctx, g, ambiguity.Options{}) })
}

// howUnambiguous says how surely a grammar is, in which no ambiguous word was found.
func howUnambiguous(r ambiguity.Result) render.Text {
	if r.Verdict == ambiguity.Unambiguous {
		return render.T("The grammar is unambiguous. This is proved.")
	}
	return render.Cat(render.T("No word up to length {0} has two derivation trees.", max(0, r.Length)), " ", render.T("That is no proof, as a longer word may have two."))
}

func judgeDenial(c *command.Call, g *grammar.Grammar) (*report, error) {
	found, err := ambiguityOf(c, g)
	if found.Verdict == ambiguity.Ambiguous {
		return wrong(render.T("Some word does have two derivation trees. Look for it.")), err
	}
	return &report{grounds: []render.Text{howUnambiguous(found)}}, err
}

func judgeAmbiguous(c *command.Call, g *grammar.Grammar, w []grammar.Symbol) (*report, error) {
	forest, err := c.Parser(g).Parse(c.Ctx, g.Start(), w)
	if err != nil {
		return nil, err
	}
	r, shown := &report{}, word(c, g.Names(w))
	switch {
	case !forest.Accepted:
		r.fault(render.T("{0} is not in the language, so it has no derivation tree.", shown), whereItFails(c, g.Names(w), forest.Verdict))
	case !forest.Ambiguous():
		r.fault(render.T("{0} has only one derivation tree.", shown), render.T("Look for two rules that can give the same part of a word, or for one that can group it in two ways."))
	default:
		r.grounds = append(r.grounds, render.T("{0} has more than one derivation tree.", shown))
	}
	return r, nil
}

// whereItFails says how far a grammar gets with a word that it does not derive.
func whereItFails(c *command.Call, w []string, v parse.Verdict) render.Text {
	if v.Prefix >= len(w) {
		return render.T("The grammar derives only longer words that begin with {0}.", word(c, w))
	}
	return render.T("No word that the grammar derives begins with {0}.", word(c, w[:v.Prefix+1]))
}

func solveAmbiguous(c *command.Call, g *grammar.Grammar) (solution, error) {
	found, err := ambiguityOf(c, g)
	if err != nil || found.Verdict == ambiguity.Unknown {
		return solution{}, err
	}
	if found.Verdict == ambiguity.Unambiguous {
		return solution{"unambiguous", render.Document{render.P(howUnambiguous(found))}}, nil
	}
	s := written(c, render.Cat("w = ", c.View(g).Form(found.Word)))
	trees, err := found.Forest.Trees(c.Ctx, 2)
	var figures render.Figures
	for i, tree := range trees {
		if len(found.Word) <= maxTriangle && isSmall(tree) {
			figures = append(figures, c.View(g).Tree(tree, render.T("Tree {0}", i+1), nil))
		}
	}
	if figures != nil {
		s.shown = append(s.shown, figures)
	}
	return s, limit.Ignore(err)
}

// isSmall walks no further than it must, since shared subtrees can make a tree exponentially large.
func isSmall(t *grammar.Tree) bool {
	count := 0
	for range t.Walk {
		if count++; count > maxShown {
			return false
		}
	}
	return true
}

func memberTask(c *command.Call) (*task, error) {
	s, err := currentSubject(c)
	if err != nil {
		return nil, err
	}
	in, err := c.Word(s.language.Alphabet())
	if err != nil {
		return nil, err
	}
	isMember, err := s.language.Contains(c.Ctx, in.Names)
	if err != nil {
		return nil, c.Refuse(err, render.T("Choose a shorter word."))
	}
	reader := answer.NewReader(c.Ctx, grammar.NewBuilder().General(0), c.Settings)
	return &task{
		prompt: render.T("Is {0} in the language? Write `yes` or `no`.", in.Text),
		solve: func() (solution, error) {
			return written(c, render.Cat(map[bool]string{true: "yes", false: "no"}[isMember])), nil
		},
		judge: func(source command.Source) (*report, error) {
			yes, mistake := reader.YesOrNo(source)
			if mistake != nil {
				return cannotRead(mistake), nil
			}
			r := &report{}
			if yes != isMember {
				why, err := s.whyMember(c, in, isMember)
				r.fault(render.T("Think again about whether {0} is in the language.", in.Text), why)
				return r, err
			}
			return r, nil
		},
	}, nil
}

func (s *subject) whyMember(c *command.Call, in command.Input, isMember bool) (render.Text, error) {
	switch {
	case in.Foreign >= 0:
		return render.T("Compare its symbols with the alphabet {0}.", view.Alphabet(s.language.Alphabet())), nil
	case s.grammar == nil || s.grammar.ContextFree == nil:
		return render.Text{}, nil
	}
	g := s.grammar.ContextFree
	forest, err := c.Parser(g).Parse(c.Ctx, g.Start(), command.Terminals(g, in.Names))
	if err != nil {
		return render.Text{}, limit.Ignore(err)
	}
	if !isMember {
		return whereItFails(c, in.Names, forest.Verdict), nil
	}
	trees, err := forest.Trees(c.Ctx, 1)
	if err != nil {
		return render.Text{}, limit.Ignore(err)
	}
	return render.T("Try a derivation that begins with {0}.", c.View(g).Rule(trees[0].Rule)), nil
}
