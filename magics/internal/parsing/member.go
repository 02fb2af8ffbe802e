package parsing

import (
	"gramatika/core/cyk"
	"gramatika/core/normal"
	"gramatika/core/parse"
	"gramatika/core/search"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/render"
)

var memberCommand = &command.Command{
	Name: "member", Area: command.Words, Args: "W", Traits: command.Uses | command.Word,
	Options: []command.Option{fromOption},
	Summary: render.T("Tell whether a word is in the language."),
	Help:    render.T("It works on grammars of every type, automata, regular expressions and languages in set-builder notation. For a word that a context-free grammar rejects, it gives the longest viable prefix, which is the longest beginning that some word of the language shares, and what could come next. For types 0 and 1 it searches for a derivation, and says so if the search ends without an answer."),
	Example: "S -> aSb | ε\n%member aabb\n%member aaba",
	Run:     runMember,
}

func runMember(c *command.Call) error {
	n, err := c.Value()
	if err != nil {
		return err
	}
	if _, isGrammar := n.Value.(*command.Grammar); !isGrammar && !c.Flag("--from") {
		if acceptor, ok := n.Value.(command.Acceptor); ok {
			return askAcceptor(c, acceptor, n.Alphabet())
		}
	}
	g, err := c.AnyGrammar()
	if err != nil {
		return err
	}
	q, err := askWord(c, g)
	switch {
	case err != nil:
		return err
	case q.in.Foreign >= 0:
		return q.rejectForeign()
	case g.ContextFree != nil:
		return q.recognize()
	}
	d, err := q.search()
	if d != nil {
		c.Working(render.T("A derivation"), func() render.Document { return listing(q.view, g.General, *d) })
	}
	return err
}

func askAcceptor(c *command.Call, acceptor command.Acceptor, alphabet []string) error {
	in, err := c.Word(alphabet)
	if err != nil || c.RejectForeign(in, alphabet) {
		return err
	}
	yes, err := acceptor.Accepts(c.Ctx, in.Names)
	if err != nil {
		return c.Refuse(err, render.T("Try a shorter word."))
	}
	c.Set("accepted", yes)
	sayMember(c, yes, in)
	return nil
}

func (q *question) recognize() error {
	verdict, err := q.parser().Recognize(q.Ctx, q.from, q.in.Symbols)
	if limit.Reached(err) {
		return q.recognizeByCYK()
	}
	if err != nil {
		return err
	}
	if q.answer(verdict.Accepted); !verdict.Accepted {
		q.explain(verdict, q.in.Symbols)
	}
	return nil
}

// recognizeByCYK takes the long words of very ambiguous grammars, on which rows of bits beat Earley's items.
func (q *question) recognizeByCYK() error {
	wayOut := render.T("Try a shorter word.")
	steps, err := normal.CNF(q.Ctx, q.g.ContextFree.WithStart(q.from), normal.Options{Method: normal.Compact})
	if err != nil {
		return q.Refuse(err, wayOut)
	}
	cnf := steps[len(steps)-1].After
	word, accepted := cnf.Word(q.in.Names)
	if accepted {
		table, err := cyk.New(cnf).Fill(q.Ctx, word, func(read int) { reportRead(q.Call, read, len(word)) })
		if err != nil {
			return q.Refuse(err, wayOut)
		}
		accepted = table.Accepted()
	}
	if q.answer(accepted); !accepted {
		q.Note(render.T("The word is too long to find its longest viable prefix."))
	}
	return nil
}

// search answers for a grammar of type 0 or 1, and returns the derivation if it finds one.
func (q *question) search() (*parse.Derivation, error) {
	q.Progress(render.T("Searching for a derivation."))
	r, err := search.Derive(q.Ctx, q.g.General, q.from, q.in.Symbols)
	if err != nil {
		q.Progress(render.T("No derivation was found within {0} sentential {0|form|forms}.", r.Forms))
		return nil, err
	}
	switch {
	case !r.Decided:
		q.Set("accepted", nil)
		q.Warn(render.T("{0} was not found within {1} sentential {1|form|forms}. The search stops there, so it may still have a derivation.", q.in.Text, r.Forms))
	case r.Derivation != nil:
		q.answer(true)
	case r.Unbalanced:
		q.answer(false)
		q.Say(render.Normal, render.T("It was not found within {0} sentential {0|form|forms}. No combination of the rules gives its numbers of symbols, so this is a proof.", r.Forms))
	default:
		q.answer(false)
		q.Say(render.Normal, render.T("It was not found within the {0} sentential {0|form|forms} that could lead to it. Any other form is too long or has the wrong terminals, so this is a proof.", r.Forms))
	}
	q.Set("decided", r.Decided)
	q.Set("forms_searched", r.Forms)
	return r.Derivation, nil
}
