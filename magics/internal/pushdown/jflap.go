package pushdown

import (
	"errors"

	"gramatika/core/notation"
	"gramatika/core/pda"
	"gramatika/internal/jflap"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/reading"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func (r *reader) readJFLAP() (*pda.PDA, error) {
	p, remarks, err := jflap.ReadPDA(r.source.Text)
	if remark, ok := errors.AsType[*notation.Remark](err); ok {
		return nil, r.source.Fail(remark.Pos, reading.JFLAPSentence(*remark))
	}
	for _, remark := range remarks {
		r.note(render.Note, reading.JFLAPSentence(remark))
	}
	if r.Flag("--accept") {
		r.settleAcceptance(p)
	} else {
		r.note(render.Note, render.T("A JFLAP file does not say how the automaton accepts. To choose, use `--accept final` or `--accept empty`."))
	}
	return p, err
}

func offerJFLAP(c *command.Call, p *pda.PDA) {
	c.OfferJFLAP(func() (string, error) {
		text, characters, err := jflap.PDA(p)
		var renamed []render.Text
		for _, x := range p.StackSymbols() {
			if err == nil && characters[x] != x {
				renamed = append(renamed, view.Renamed(x, characters[x]))
			}
		}
		if renamed != nil {
			c.Note(render.T("JFLAP's stack symbols are single characters and its stack starts as Z, so some were renamed: {0}.", render.Join(", ", renamed)))
		}
		return text, err
	})
}
