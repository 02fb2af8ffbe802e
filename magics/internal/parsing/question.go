package parsing

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A question asks whether a nonterminal derives an input.
type question struct {
	*command.Call
	g    *command.Grammar
	view *view.Grammar
	from grammar.Symbol
	in   command.Input
}

// askWord reads a word and --from.
func askWord(c *command.Call, g *command.Grammar) (*question, error) {
	q := &question{Call: c, g: g, view: c.ViewGeneral(g.General)}
	var err error
	if q.from, err = c.Nonterminal("--from", g.General); err == nil {
		q.in, err = c.WordOf(g.General.Vocabulary)
	}
	return q, err
}

// askForm reads a word or, failing that, a sentential form.
func askForm(c *command.Call, g *command.Grammar) (*question, error) {
	q, err := askWord(c, g)
	if err == nil && q.in.Foreign >= 0 {
		q.in, err = c.FormOf(g.General.Vocabulary)
	}
	return q, err
}

// aboutLanguage reports whether the question is the usual one, of a word and the start symbol.
func (q *question) aboutLanguage() bool {
	return q.from == q.g.General.Start() && grammar.IsWord(q.in.Symbols)
}

func (q *question) parser() *parse.Parser { return parserOf(q.Call, q.g.ContextFree, len(q.in.Names)) }

// forest parses the input. If that is rejected, it says why and returns nil.
func (q *question) forest() (*parse.Forest, error) {
	if q.in.Foreign >= 0 {
		return nil, q.rejectForeign()
	}
	f, err := q.parser().Parse(q.Ctx, q.from, q.in.Symbols)
	if err == nil && !f.Accepted {
		f, err = q.retryAsForm(f)
	}
	if err != nil {
		return nil, refuse(q.Call, err)
	}
	if q.Set("accepted", f.Accepted); !f.Accepted {
		q.answer(false)
		q.explain(f.Verdict, q.in.Symbols)
		return nil, nil
	}
	return f, nil
}

// retryAsForm serves text that reads both as a word and as a form, as when a terminal shares a
// nonterminal's name. It returns the form's forest if that is derived where the word was not.
func (q *question) retryAsForm(rejected *parse.Forest) (*parse.Forest, error) {
	form, err := q.FormOf(q.g.General.Vocabulary)
	if err != nil || form.Foreign >= 0 || slices.Equal(form.Symbols, q.in.Symbols) {
		return rejected, err
	}
	f, err := q.parser().Parse(q.Ctx, q.from, form.Symbols)
	if err != nil || !f.Accepted {
		return rejected, err
	}
	q.in = form
	q.Note(render.T("{0} was read as a sentential form. Read as a word, it has no derivation.", form.Text))
	return f, nil
}

// answer gives the verdict.
func (q *question) answer(yes bool) {
	switch q.Set("accepted", yes); {
	case q.Unseen():
	case q.aboutLanguage():
		sayMember(q.Call, yes, q.in)
	case yes:
		q.Verdict(true, render.T("{0} derives {1}.", q.view.Symbol(q.from), q.in.Text))
	default:
		q.Verdict(false, render.T("{0} does not derive {1}.", q.view.Symbol(q.from), q.in.Text))
	}
}

func sayMember(c *command.Call, yes bool, in command.Input) {
	if yes {
		c.Verdict(true, render.T("{0} is in the language.", in.Text))
	} else {
		c.Verdict(false, render.T("{0} is not in the language.", in.Text))
	}
}

// rejectForeign answers for an input with a foreign symbol, and tells what could have stood there.
func (q *question) rejectForeign() error {
	q.RejectForeign(q.in, q.g.Alphabet())
	if a, ok := q.g.General.FindNonterminal(q.in.Names[q.in.Foreign]); ok {
		q.Note(render.T("{0} is a nonterminal. `%derive` and `%tree` take sentential forms.", view.Nonterminal(q.g.General.Name(a))))
		return nil
	}
	before, ok := q.g.General.Word(q.in.Names[:q.in.Foreign])
	if !ok || q.g.ContextFree == nil {
		return nil
	}
	verdict, err := q.parser().Continuations(q.Ctx, q.from, before)
	if err == nil {
		q.explain(verdict, before)
	} else if !limit.Reached(err) { // The answer stands without the prefix.
		return err
	}
	return nil
}

// explain gives the longest viable prefix of a rejected input, and what could have come next.
func (q *question) explain(v parse.Verdict, input []grammar.Symbol) {
	q.Set("prefix", q.view.Names(input[:v.Prefix]))
	q.Set("expected", q.view.Names(v.Next))
	q.Set("can_end", v.CanEnd)
	if q.Unseen() {
		return
	}
	if len(v.Next) == 0 && !v.CanEnd {
		q.Say(render.Normal, render.T("{0} derives no word at all.", q.view.Symbol(q.from)))
		return
	}
	next := render.T("What could come next: {0}.", q.view.Symbols(v.Next))
	if len(v.Next) == 0 {
		next = render.T("The input would have to end there.")
	} else if v.CanEnd {
		next = render.T("What could come next: {0}, or the end of the input.", q.view.Symbols(v.Next))
	}
	q.Say(render.Normal, render.Cat(q.fault(v, input), "\n", next))
}

func (q *question) fault(v parse.Verdict, input []grammar.Symbol) render.Text {
	if v.Prefix == len(q.in.Names) {
		return render.T("It ends too early: all of it is a viable prefix, but more must follow.")
	}
	culprit := view.Terminal(q.in.Names[v.Prefix])
	if v.Prefix < len(input) {
		culprit = q.view.Symbol(input[v.Prefix])
	}
	return render.T("Its longest viable prefix is {0}. The symbol {1} at position {2} cannot come next.",
		view.Form(q.g.General.Vocabulary, input[:v.Prefix], q.Settings), culprit.With(render.Marked), v.Prefix+1)
}
