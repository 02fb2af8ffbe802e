package parsing

import (
	"gramatika/core/ambiguity"
	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var ambiguousCommand = &command.Command{
	Name: "ambiguous", Area: command.Questions, Traits: command.Uses,
	Options: []command.Option{{Name: "--max-length", Value: "N", Help: render.T("Search the words up to this length.")}},
	Summary: render.T("Look for a word with two derivation trees."),
	Help:    render.T("It gives a shortest such word with two of its trees. It calls a grammar unambiguous only with a proof: the grammar is LL(1) or LR(1), or its language is finite and every word was checked. Otherwise it says up to which length it has searched, since no algorithm can decide every grammar."),
	Example: "S -> if c then S | if c then S else S | a\n%ambiguous",
	Run:     runAmbiguous,
}

func runAmbiguous(c *command.Call) error {
	options := ambiguity.Options{Progress: func(length int) { c.Progress(noneUpTo(length)) }}
	maxLength, err := c.Int("--max-length", -1, 0, wordset.MaxLength)
	if err != nil {
		return err
	}
	if maxLength >= 0 {
		options.MaxLength = &maxLength
	}
	g, err := c.Grammar()
	if err != nil {
		return err
	}
	r, err := ambiguity.Decide(c.Ctx, g, options)
	if err != nil {
		return refuse(c, err)
	}
	c.Set("verdict", r.Verdict)
	switch r.Verdict {
	case ambiguity.Ambiguous:
		return showWitness(c, g, r)
	case ambiguity.Unambiguous:
		c.Set("proof", r.Proof)
		c.Say(render.Result, render.T("The grammar is unambiguous."))
		c.Say(render.Normal, describeProof(r))
	case ambiguity.Unknown:
		showUnknown(c, r.Length, maxLength)
	}
	return nil
}

func noneUpTo(length int) render.Text {
	return render.T("No word up to length {0} has two derivation trees.", length)
}

func describeProof(r ambiguity.Result) render.Text {
	switch r.Proof {
	case ambiguity.Empty:
		return render.T("Proof: its language is empty, so no word has a tree.")
	case ambiguity.LL1:
		return render.T("Proof: its useful rules form an LL(1) grammar, and every such grammar is unambiguous.")
	case ambiguity.LR1:
		return render.T("Proof: its useful rules form an LR(1) grammar, and every such grammar is unambiguous.")
	default:
		return render.T("Proof: its language is finite, with no word longer than {0}, and each word has one tree.", r.Length)
	}
}

func showUnknown(c *command.Call, length, asked int) {
	c.Set("length", length)
	c.Say(render.Result, render.T("It is not known whether the grammar is ambiguous."))
	if length >= 0 {
		c.Say(render.Normal, render.Cat(noneUpTo(length), " ", render.T("That is no proof, as a longer word may have two.")))
	}
	if length < asked {
		c.Note(render.T("The search reached its limit of work before length {0}.", asked))
	} else {
		c.Say(render.Normal, render.T("`--max-length N` searches further.").With(render.Muted))
	}
}

func showWitness(c *command.Call, g *grammar.Grammar, r ambiguity.Result) error {
	v := c.View(g)
	c.Set("word", v.Names(r.Word))
	if !c.Unseen() {
		c.Say(render.Result, render.T("The grammar is ambiguous. A shortest word with more than one derivation tree is {0}.", view.Word(g.Names(r.Word), c.Settings)))
		if cycle := r.Forest.Cycle(); cycle != nil {
			c.Say(render.Normal, describeCycle(v, g, cycle))
		}
	}
	trees, err := r.Forest.Trees(c.Ctx, 2)
	if limit.Reached(err) {
		c.Note(render.T("Its trees are too large to show."))
		return nil
	}
	if err != nil {
		return err
	}
	trees = fitting(c, trees)
	drawTrees(c, v, trees, func(i int) render.Text { return render.T("Tree {0}", i+1) })
	if len(trees) > 0 {
		c.Working(render.T("Their leftmost derivations"), func() render.Document { return leftmostDerivations(v, g.General(), trees) })
	}
	return nil
}

func leftmostDerivations(v *view.Grammar, g *grammar.General, trees []*grammar.Tree) render.Document {
	var d render.Document
	for i, t := range trees {
		d = append(d, render.P(render.T("Tree {0}", i+1)))
		d = append(d, listing(v, g, parse.Leftmost(t))...)
	}
	return d
}
