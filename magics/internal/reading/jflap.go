package reading

import (
	"errors"
	"slices"

	"gramatika/core/notation"
	"gramatika/internal/jflap"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// JFLAPGrammar reads a grammar from a text for which jflap.Is holds. It tells of its own guesses, and leaves none for Tell.
func JFLAPGrammar(c *command.Call, source command.Source, start string) (*notation.Reading, error) {
	read, err := jflap.ReadGrammar(source.Text, start)
	if remark, ok := errors.AsType[*notation.Remark](err); ok {
		if remark.Kind == notation.BadStart {
			return nil, c.FailOption("--start", sentence(*remark))
		}
		return nil, source.Fail(remark.Pos, JFLAPSentence(*remark))
	}
	for _, remark := range read.Remarks {
		c.Note(JFLAPSentence(remark))
	}
	return &notation.Reading{Grammar: read.Grammar}, nil
}

// JFLAPSentence words a remark on a .jff file. It is empty for any other remark.
func JFLAPSentence(r notation.Remark) render.Text {
	it := view.Codes(r.Subjects)
	if r.Kind == jflap.OtherType {
		for kind, name := range map[string]string{"fa": "%automaton", "grammar": "%grammar", "re": "%regex", "pda": "%pda"} {
			if slices.Contains(r.Subjects, kind) {
				return render.T("This JFLAP file is of the type {0}. Read it with {1}.", it, view.Code(name+" --file"))
			}
		}
	}
	return map[notation.Kind]render.Text{
		jflap.OtherType:     render.T("This JFLAP file is of the type {0}. Only finite and pushdown automata, grammars and regular expressions can be read.", it),
		jflap.BadXML:        render.T("This is not a whole JFLAP file. Save it again from JFLAP."),
		jflap.Empty:         render.T("This JFLAP file is empty. Check that it is the right file."),
		jflap.NoStart:       render.T("No state of this JFLAP file is initial. Mark one in JFLAP, and save the file again."),
		jflap.BadState:      render.T("The state with the id {0} is missing or defined twice. Save the file again from JFLAP.", it),
		jflap.BadLeftSide:   render.T("The left side {0} has no capital letter, which is what JFLAP takes for a nonterminal. Correct the rule in JFLAP.", it),
		jflap.BadCharacter:  render.T("The text {0} has a damaged character. Type it again in JFLAP.", it),
		jflap.LongLabel:     render.T("A label such as {0} is read one symbol after another, as JFLAP does, through new states.", it),
		jflap.CommaLabel:    render.T("The label {0} is read as one word with a comma in it, as JFLAP does. If a choice is meant, draw one transition for each symbol.", it),
		jflap.SameName:      render.T("Several states are named {0}, so all but the first were renamed.", it),
		jflap.TookAsEpsilon: render.T("{0} was read as the empty word, though JFLAP would take it for a symbol.", it),
		jflap.BarIsTerminal: render.T("The bar in {0} is a symbol, as it is in JFLAP. If a choice is meant, correct it there.", it),
		jflap.DroppedBlank:  render.T("The blanks in {0} were left out, though JFLAP would take them for symbols.", it),
	}[r.Kind]
}
