package homework

import (
	"slices"

	"gramatika/core/automaton"
	"gramatika/core/grammar"
	"gramatika/core/language"
	"gramatika/core/notation"
	"gramatika/core/pda"
	"gramatika/core/regex"
	"gramatika/internal/transitions"
	"gramatika/magics/internal/automata"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/pushdown"
	"gramatika/magics/internal/reading"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A sort is a way to give a language.
type sort uint8

const (
	aGrammar sort = iota
	anAutomaton
	anExpression
	aPushdown
	somethingElse
)

// A subject is a grammar, an automaton or an expression that is judged: an answer, or what a claim is about.
type subject struct {
	sort     sort
	value    command.Value
	language language.Language
	// grammar is set for a grammar, and automaton for an automaton or an expression.
	grammar   *command.Grammar
	automaton *automaton.Automaton
	pushdown  *pda.PDA
	// remarks and notes are the reader's guesses. declared says that the start symbol was named, and startMoved that it was guessed.
	remarks              []notation.Remark
	notes                []render.Paragraph
	declared, startMoved bool
	// likelier, if not nil, is another reading of the same text, which is tried first.
	likelier *subject
}

func grammarSubject(g *command.Grammar) *subject {
	return &subject{sort: aGrammar, value: g, grammar: g, language: language.OfGrammar(g.General)}
}

func automatonSubject(a *automaton.Automaton) *subject {
	return &subject{sort: anAutomaton, value: &automata.Automaton{Automaton: a}, automaton: a, language: language.OfAutomaton(a)}
}

func subjectOf(c *command.Call, v command.Value) (*subject, error) {
	l, err := c.Language(v)
	if err != nil {
		return nil, err
	}
	s := &subject{sort: somethingElse, value: v, language: l}
	switch v := v.(type) {
	case *command.Grammar:
		s.sort, s.grammar = aGrammar, v
	case *automata.Automaton:
		s.sort, s.automaton = anAutomaton, v.Automaton
	case *automata.Regex:
		s.sort = anExpression
		s.automaton, err = v.AsAutomaton(c.Ctx)
	default:
		if s.pushdown, _ = pushdown.Of(c, v); s.pushdown != nil {
			s.sort = aPushdown
		}
	}
	return s, err
}

func currentSubject(c *command.Call) (*subject, error) {
	n, err := c.Value()
	if err != nil {
		return nil, err
	}
	return subjectOf(c, n.Value)
}

func (s *subject) notContextFree(c *command.Call) fault {
	g := s.grammar.General
	i := slices.IndexFunc(g.Rules(), func(p grammar.Production) bool { return len(p.LHS) != 1 })
	return fault{where: render.T("The left side of {0} is not one nonterminal. If it is one name, put it between `<` and `>`.", c.ViewGeneral(g).Rule(max(0, i)))}
}

// byOptions are the guesses whose remedy is an option that an answer cannot have. How the answer was read shows them.
var byOptions = []notation.Kind{
	notation.KeptWhole, notation.SplitUp, notation.FirstIsStart, notation.ReadAsEBNF, notation.NotEBNF,
	regex.PlusIsUnion, regex.PlusRepeats, regex.SplitUp,
}

// explain lets a report show how the answer was read.
func (s *subject) explain(c *command.Call, r *report) *report {
	remarks := slices.DeleteFunc(slices.Clone(s.remarks), func(m notation.Remark) bool { return slices.Contains(byOptions, m.Kind) })
	r.tell = func() {
		if s.sort == aGrammar {
			reading.Tell(c, &notation.Reading{Remarks: remarks})
		} else {
			automata.Tell(c, remarks)
		}
		if s.startMoved {
			c.Note(render.T("{0} was taken as the start symbol, though its rules are not first.", c.ViewGeneral(s.grammar.General).Symbol(s.grammar.General.Start())))
		}
		for _, note := range s.notes {
			c.Note(note.Text)
		}
	}
	r.read = func() render.Document {
		if s.sort != aGrammar {
			return s.solution(c).shown
		}
		v := c.ViewGeneral(s.grammar.General)
		return render.Document{render.P(render.T("The start symbol is {0}, and the terminals are {1}.",
			v.Symbol(s.grammar.General.Start()), view.Alphabet(s.language.Alphabet()))), v.Listing()}
	}
	return r
}

// solution writes the subject so that it reads back. It is empty for what cannot be an answer.
func (s *subject) solution(c *command.Call) solution {
	var text string
	switch v := s.value.(type) {
	case *command.Grammar:
		return solution{notation.Format(v.General, c.Settings.Epsilon), render.Document{c.ViewGeneral(v.General).Listing()}}
	case *automata.Automaton:
		text = transitions.Format(v.Automaton, c.Settings.Epsilon)
	case *automata.Regex:
		text = v.Expr.Format(c.Settings.Epsilon)
	default:
		_, text = pushdown.Of(c, v)
	}
	return solution{text, render.Document{render.Source{Text: text}}}
}
