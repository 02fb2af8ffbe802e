package automata

import (
	"strconv"

	"gramatika/core/notation"
	"gramatika/core/regex"
	"gramatika/internal/jflap"
	"gramatika/internal/transitions"
	"gramatika/magics/internal/reading"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var warnings = []notation.Kind{
	transitions.NoneAccepts, transitions.Isolated, transitions.LookAlikes, transitions.SkippedLine,
	regex.PlusIsUnion, jflap.CommaLabel, jflap.BarIsTerminal,
}

// sentence words a remark, with its remedy.
func sentence(r notation.Remark) render.Text {
	if r.Kind == transitions.RowWidth {
		cells, _ := strconv.Atoi(r.Subjects[1])
		columns, _ := strconv.Atoi(r.Subjects[2])
		return render.T("The row of {0} has {1} {1|cell|cells}, but the header has {2} {2|symbol|symbols}. Write `-` where there is no move, and several states as `{p, q}`.",
			view.Code(r.Subjects[0]), cells, columns)
	}
	it := view.Codes(r.Subjects)
	for _, text := range []render.Text{onAutomaton(r.Kind, it), onRegex(r.Kind, it), reading.JFLAPSentence(r)} {
		if !text.IsZero() {
			return text
		}
	}
	panic("automata: no sentence for " + string(r.Kind))
}

func onAutomaton(kind notation.Kind, it render.Text) render.Text {
	return map[notation.Kind]render.Text{
		transitions.NoAutomaton:  render.T("There is no automaton here. Write a table below the command, or transitions such as `q0 a -> q1`."),
		transitions.NotAMove:     render.T("This line is not understood. Write a transition as `q0 a -> q1`, the start as `start: q0`, the accepting states as `accept: q1, q2`, or a comment after `#`."),
		transitions.NoSymbol:     render.T("A transition needs a state, a symbol and a target, as in `q0 a -> q1` or `q0 ε -> q1`. For the rules of a grammar use `%grammar`."),
		transitions.SecondArrow:  render.T("This transition has a second arrow. Put each transition on its own line."),
		transitions.Pushdown:     render.T("This looks like a pushdown automaton. Define it with `%pda`."),
		transitions.Unexpected:   render.T("{0} is not expected here. Part several symbols or states with commas, and put a name with signs in quotes.", it),
		transitions.TooDeep:      render.T("Brackets are nested too deeply here. Give the state a shorter name."),
		transitions.BadTuple:     render.T("This definition is not understood. Write it as `M = (Q, Σ, δ, q0, F)`, with a value or its name in each place."),
		transitions.SecondRow:    render.T("The state {0} has a second row. Put all its moves in one row, as in `{p, q}`.", it),
		transitions.SecondColumn: render.T("The symbol {0} has a second column. Keep one of them.", it),
		transitions.NoRow:        render.T("The state {0} has no row in the table. Correct its name, or add a row with `-` where it has no move.", it),
		transitions.NotInStates:  render.T("{0} is not among the declared states. Correct its name, or add it to them.", it),
		transitions.NotInSymbols: render.T("{0} is not in the declared alphabet. Correct it, or add it to the alphabet.", it),

		transitions.FirstIsStart:   render.T("No start state is marked, so it is the first one, {0}. To choose, put `->` before a state, or add a line such as `start: q0`.", it),
		transitions.SeveralStarts:  render.T("There are several start states: {0}. A word is accepted if it is accepted from any of them.", it),
		transitions.SkippedLine:    render.T("The line {0} was taken for a title and skipped. Put `#` before it to say so.", it),
		transitions.TookAsCorner:   render.T("{0} was read as the heading of the states. If it is a symbol, give every row a cell for it.", it),
		transitions.TookAsTriples:  render.T("Lines such as {0} were read as a state, a symbol and a target. If they are a table, write `δ` in its corner.", it),
		transitions.TookAsRange:    render.T("{0} was read as a range of symbols. Put a symbol in quotes to keep it whole.", it),
		transitions.TookAsComment:  render.T("{0} was taken as a comment.", it),
		transitions.SetIsState:     render.T("Each set, such as {0}, was read as the name of one state. For moves from several states, write a line for each.", it),
		transitions.StateAndSymbol: render.T("A left side such as {0} was read as a state and then a symbol. Put a space between them to say so.", it),
		transitions.LongSymbol:     render.T("{0} was read as one symbol. For a choice write `a, b`; for one symbol after another add a state between them.", it),
		transitions.NotEpsilon:     render.T("{0} was read as a symbol. If it is the empty word, write `ε` or `eps`.", it),

		transitions.NoneAccepts: render.T("No state is accepting, so the language is empty. Put `*` before a state, or add a line such as `accept: q1`."),
		transitions.Isolated:    render.T("{0} is in no transition. Check its name.", it),
		transitions.LookAlikes:  render.T("The states {0} look alike but are different. Check their names.", it),
	}[kind]
}

func onRegex(kind notation.Kind, it render.Text) render.Text {
	return map[notation.Kind]render.Text{
		regex.NoExpression:  render.T("There is no expression here. Write one after the command, as in `%regex R = (aa+b)*`."),
		regex.NothingBefore: render.T("{0} has nothing before it. Write `ε` for the empty word, or put the sign in quotes if it is a symbol.", it),
		regex.NothingAfter:  render.T("{0} has nothing after it. Write `ε` for the empty word, or put the sign in quotes if it is a symbol.", it),
		regex.DanglingPlus:  render.T("`+` is union and has nothing after it. For one or more times write `a^+`, or add `--plus repeat`."),
		regex.Unclosed:      render.T("{0} is never closed. Close it, or put it in quotes if it is a symbol.", it),
		regex.Unopened:      render.T("{0} closes nothing. Remove it, or put it in quotes if it is a symbol.", it),
		regex.EmptyBrackets: render.T("These brackets are empty. Write `ε` for the empty word, or `∅` for the empty language."),
		regex.BadPower:      render.T("This power is not understood. Write `a^*`, `a^+`, `a^3` or `a^{12}`. For `a^n` use `%language`."),
		regex.NotAnOperator: render.T("{0} is not part of a regular expression here. Use `+`, `*` and brackets, or put it in quotes if it is a symbol.", it),
		regex.NoAlphabet:    render.T("`Σ` needs an alphabet. Give it as in `--alphabet a,b`, or write `(a+b)`."),
		regex.NotInAlphabet: render.T("{0} is not in the declared alphabet. Correct it, or add it to the alphabet.", it),
		regex.SecondLine:    render.T("A second expression begins on this line. Give it its own `%regex`, or end the line before with `+` or `·`."),
		regex.TooLong:       render.T("The expression has more than {0} symbols and operators, which is the limit. Write it as an automaton or a grammar.", regex.MaxSize),

		regex.PlusIsUnion:    render.T("`+` was read as union. If it means one or more times, write `^+`, or add `--plus repeat`; `--plus union` confirms the reading."),
		regex.PlusRepeats:    render.T("Every `+` was read as one or more times. For union write `|`."),
		regex.LetterIsUnion:  render.T("{0} was read as union. Put it in quotes if it is a symbol.", it),
		regex.DotJoins:       render.T("The dot was read as concatenation. Put it in quotes if it is a symbol; for any symbol write `Σ`."),
		regex.WrittenOut:     render.T("{0} was written out as a union. Put the signs in quotes if they are symbols.", it),
		regex.BracesAreSet:   render.T("Braces were read as a set of words. For iteration write `(a)*`, and for a power `a^3`."),
		regex.TookAsEpsilon:  render.T("{0} was read as the empty word. If symbols are meant, put them in quotes.", it),
		regex.TookAsEmptySet: render.T("{0} was read as the empty language. Put it in quotes if it is a symbol.", it),
		regex.TookAsSymbol:   render.T("{0} was read as a symbol of the alphabet. Put it in quotes to say so.", it),
		regex.TookAsComment:  render.T("{0} was taken as a comment.", it),
		regex.SplitUp:        render.T("{0} was read letter by letter. If it is one symbol, put it in quotes, or add `--symbols words`.", it),
		regex.NameAsSymbol:   render.T("{0} was read as a symbol, and not as the name defined earlier. `%union`, `%concat` and `%star` join named languages.", it),
	}[kind]
}
