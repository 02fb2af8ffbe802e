package reading

import (
	"gramatika/core/notation"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var warnings = map[notation.Kind]bool{
	notation.Undeclared: true, notation.TerminalHasRule: true, notation.LikeNonterminal: true,
	notation.LookAlikes: true, notation.RepeatedRule: true, notation.SkippedLine: true, notation.Power: true,
	notation.InnerEpsilon: true,
}

// sentence words a remark, with its remedy.
func sentence(r notation.Remark) render.Text {
	it := view.Codes(r.Subjects)
	for _, wording := range []func(notation.Kind, render.Text) render.Text{mistake, guessAtLayout, guessAtSymbols, doubt} {
		if text := wording(r.Kind, it); !text.IsZero() {
			return text
		}
	}
	panic("reading: no sentence for " + string(r.Kind))
}

func mistake(kind notation.Kind, it render.Text) render.Text {
	return map[notation.Kind]render.Text{
		notation.NoRules:         render.T("There are no rules here. Write them below the command, as in `S -> aSb | ε`."),
		notation.NoArrow:         render.T("{0} is not a rule: it has no arrow. Write a rule as `S -> aSb`, a command with `%`, or a comment after `#`.", it),
		notation.SecondArrow:     render.T("This rule has a second arrow, {0}. Put each rule on its own line, or put the arrow in quotes if it is a terminal.", it),
		notation.NoHead:          render.T("This rule has no left side. Write a nonterminal before the arrow."),
		notation.BadHead:         render.T("{0} cannot be a left side. Write a nonterminal there, such as `S` or `<name>`.", it),
		notation.Unclosed:        render.T("{0} is never closed. Close it, or put it in quotes if it is a terminal.", it),
		notation.BadTuple:        render.T("This definition is not understood. Write it as `G = (N, T, P, S)`, with a set or its name in each of the first three places."),
		notation.BadRange:        render.T("This range is not understood. Write it as `0 | 1 | ... | 9` or `a | ... | z`, or put the dots in quotes if they are a terminal."),
		notation.BadStart:        render.T("The start symbol {0} is not a nonterminal of this grammar. Name one that has a rule.", it),
		notation.BadOperator:     render.T("{0} does not fit here as an operator of EBNF. Put it in quotes if it is a terminal, or use `--bnf`.", it),
		notation.Repetition:      render.T("A count of repetitions, as in {0}, is not understood. Write the repeated part out.", it),
		notation.TooLarge:        render.T("This grammar has more than {0} characters, which is the limit. Remove its comments, or shorten its names.", notation.MaxText),
		notation.TooManyRules:    render.T("Ranges and repetitions make too many rules here. Give a part that recurs a rule of its own."),
		notation.TooDeep:         render.T("Brackets are nested too deeply here. Give an inner part a rule of its own."),
		notation.UnknownLaTeX:    render.T("The LaTeX command {0} is not known. Type the symbol itself, or put it in quotes.", it),
		notation.BadCharacter:    render.T("The character {0} cannot be read: it may have been damaged in copying. Type it again.", it),
		notation.Unexpected:      render.T("{0} is not expected here. Remove it, or put it in quotes if it is a terminal.", it),
		notation.SeveralGrammars: render.T("A second grammar begins here. Give each grammar its own `%grammar NAME`."),
	}[kind]
}

func guessAtLayout(kind notation.Kind, it render.Text) render.Text {
	return map[notation.Kind]render.Text{
		notation.TookAsComment:    render.T("{0} was taken as a comment. If it is part of the rule, put its first sign in quotes.", it),
		notation.NotComment:       render.T("{0} was read as a terminal. If it opens a comment, move the comment to a line of its own.", it),
		notation.JoinedLine:       render.T("{0} has no arrow, and was read as going on from the line above. If it is another alternative, begin it with `|`.", it),
		notation.LineAlternatives: render.T("Each line below a left side was read as one alternative. To settle it, part the alternatives with `|`."),
		notation.RuleInLine:       render.T("{0} was read as the start of a new rule. If the arrow is a terminal, put it in quotes.", it),
		notation.Terminator:       render.T("{0} at the end of a rule was read as punctuation. If it is a terminal, put it in quotes.", it),
		notation.NotTerminator:    render.T("{0} at the end of a rule was read as a terminal. If it is punctuation, remove it.", it),
		notation.TrailingNumbers:  render.T("The numbers at the ends of the rules were read as rule numbers. If they are terminals, put them in quotes."),
		notation.SlashIsBar:       render.T("`/` was read as parting the alternatives. If it is a terminal, put it in quotes."),
		notation.NotBar:           render.T("{0} was read as a terminal. To part alternatives, write one `|`.", it),
		notation.EmptyAlternative: render.T("An empty alternative of {0} was read as the empty word. If `|` is a terminal, put it in quotes.", it),
		notation.Range:            render.T("{0} was read as a range of terminals. If it is not one, put its signs in quotes.", it),
		notation.ReadAsEBNF:       render.T("This was read as EBNF, with the operators {0}, and rewritten with new nonterminals. If they are terminals, use `--bnf`.", it),
		notation.NotEBNF:          render.T("These signs were read as terminals: {0}. If they are operators of EBNF, use `--ebnf`.", it),
		notation.FirstIsStart:     render.T("{0} was taken as the start symbol, since its rule is first. Name another with `--start`.", it),
		notation.Precedence:       render.T("Yacc's precedence declarations were ignored: only the rules count here."),
		notation.JoinedWords:      render.T("Words with only spaces between them were read as one name, joined by `_`. To part symbols, put commas between them."),
		notation.SquareName:       render.T("Each of these was read as one nonterminal, and is shown in angle brackets: {0}. If the brackets are terminals, put them in quotes.", it),
		notation.Weights:          render.T("The numbers in square brackets were read as probabilities, and dropped. If they are terminals, put them in quotes."),
		notation.MidRuleAction:    render.T("Actions in the middle of rules were dropped. Yacc would put a new nonterminal with an ε-rule in their place."),
	}[kind]
}

func guessAtSymbols(kind notation.Kind, it render.Text) render.Text {
	return map[notation.Kind]render.Text{
		notation.TookAsEpsilon:     render.T("{0} was read as the empty word. If it is a terminal, put it in quotes.", it),
		notation.NotEpsilon:        render.T("{0} was read as a terminal. If it is the empty word, write `ε`, or choose it with `%set epsilon=…`.", it),
		notation.KeptWhole:         render.T("Each of these was read as one terminal: {0}. For one terminal a character, use `--symbols chars`.", it),
		notation.SplitUp:           render.T("Each of these was read as several symbols: {0}. To keep one whole, put it in quotes or use `--symbols words`.", it),
		notation.LongestName:       render.T("{0} was read as one name, though it could be several. To part symbols, put spaces between them.", it),
		notation.HeadIsForm:        render.T("Each of these left sides was read as several symbols: {0}. If one is a single name, put it between `<` and `>`.", it),
		notation.HeadIsName:        render.T("The left side {0} was read as one nonterminal. If it is several symbols, put spaces between them.", it),
		notation.AnglesAsTerminals: render.T("The angle brackets in {0} were read as terminals. If that is a nonterminal, give it a rule.", it),
		notation.QuoteAsTerminal:   render.T("{0} was read as a terminal. If it opens a quotation, close that on the same line.", it),
		notation.SharedName:        render.T("{0} is both a nonterminal and, in quotes, a terminal. If one symbol is meant, remove the quotes.", it),
	}[kind]
}

func doubt(kind notation.Kind, it render.Text) render.Text {
	return map[notation.Kind]render.Text{
		notation.SkippedLine:     render.T("{0} is not a rule, and was skipped. If it is a rule, give it an arrow; if it is a comment, begin it with `#`.", it),
		notation.Undeclared:      render.T("The rules use {0}, which the declared sets lack. Correct the rule or the set.", it),
		notation.TerminalHasRule: render.T("{0} is declared as a terminal but has a rule. Correct the rule or the set.", it),
		notation.LikeNonterminal: render.T("{0} has no rule and was read as a terminal, but looks like a nonterminal. Check its spelling, or put it in quotes.", it),
		notation.LookAlikes:      render.T("These look alike but are different symbols, from different alphabets: {0}. Retype them if one symbol is meant.", it),
		notation.InnerEpsilon:    render.T("In {0}, ε stands beside other symbols, and so adds nothing. If it is an alternative of its own, part it with `|`.", it),
		notation.Power:           render.T("{0} was read as a terminal: a rule has no powers. Write a fixed power out, and use `%language` for one like aⁿ.", it),
		notation.RepeatedRule:    render.T("{0} is written more than once, and counts once. If `|` is a terminal in it, put that in quotes.", it),
	}[kind]
}
