package command

import (
	"errors"

	"gramatika/core/grammar"
	"gramatika/internal/jflap"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// OfferJFLAP supplies the source for --format jff, and words what JFLAP cannot hold.
func (c *Call) OfferJFLAP(write func() (string, error)) {
	c.Offer("jff", func() (string, error) {
		text, err := write()
		unfit, ok := errors.AsType[*jflap.UnfitError](err)
		switch {
		case !ok:
			return text, err
		case unfit.Symbol == "":
			return "", c.FailOption("--format", render.T("JFLAP has only the 26 capital letters for nonterminals, and this grammar needs more. Use `--format text`."))
		}
		return "", c.FailOption("--format", render.T("JFLAP cannot hold the symbol {0}. Put a small letter or a digit in its place, or use `--format text`.", view.Code(unfit.Symbol)))
	})
}

// offerJFLAPGrammar is OfferJFLAP for a grammar, whose nonterminals may need other names.
func (c *Call) offerJFLAPGrammar(g *grammar.General) {
	c.OfferJFLAP(func() (string, error) {
		text, letters, err := jflap.Grammar(g)
		var renamed []render.Text
		for a, letter := range letters {
			if name := g.Nonterminals()[a]; name != letter {
				renamed = append(renamed, view.Renamed(name, letter))
			}
		}
		if renamed != nil {
			c.Note(render.T("JFLAP's nonterminals are single capitals, so some were renamed: {0}.", render.Join(", ", renamed)))
		}
		return text, err
	})
}
