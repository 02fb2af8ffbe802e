package pushdown

import (
	"slices"

	"gramatika/core/pda"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func (r *reader) note(tone render.Tone, text render.Text) {
	r.notes = append(r.notes, render.Paragraph{Text: text, Tone: tone})
}

// complete gives the automaton all that is not a move, guessing what is not declared.
func (r *reader) complete(p *pda.PDA, stack *alphabet) (err error) {
	if start, ok := r.declared[startPart]; ok {
		if list := members(start); len(list) == 1 {
			start = list[0]
		}
		if p.Start, err = r.state(p, start, false); err != nil {
			return err
		}
	} else if len(p.States) == 0 {
		return r.fail(r.declared[statesPart], render.T("The automaton has no moves. Write one a line, as in `δ(q, a, Z) = {(p, AZ)}`."))
	} else if p.Start = r.states["q0"]; len(p.States) > 1 {
		r.note(render.Note, render.T("{0} was taken as the start state. To choose another, add a line such as `start: q1`.", view.Nonterminal(p.States[p.Start])))
	}
	for _, member := range r.members(finalPart) {
		q, err := r.state(p, member, false)
		if err != nil {
			return err
		}
		p.Final[q] = true
	}
	bottom, declared := r.declared[bottomPart]
	if p.Bottom, err = r.checked(bottom, stack, stackPart); err != nil {
		return err
	}
	if r.Flag("--top-right") {
		mirror(p)
	}
	if !declared {
		p.Bottom = guessBottom(p)
		r.note(render.Note, render.T("The stack was taken to start as {0}. To choose, add a line such as `bottom: Z`, or `bottom: ε` for an empty stack.", newLook(p, r.Settings).stack(p.Bottom)))
	}
	r.settleAcceptance(p)
	return nil
}

// mirror turns the stack's strings round.
func mirror(p *pda.PDA) {
	slices.Reverse(p.Bottom)
	for _, m := range p.Moves {
		slices.Reverse(m.Pop)
		slices.Reverse(m.Push)
	}
}

// guessBottom prefers a symbol that is popped although no move brings it onto the stack. Failing that,
// the stack starts empty if the start state can move so, and otherwise with what its first move pops.
func guessBottom(p *pda.PDA) []string {
	brought := map[string]bool{}
	var first, later []string
	startsEmpty := false
	for _, m := range p.Moves {
		for _, x := range m.Push {
			brought[x] = brought[x] || !slices.Contains(m.Pop, x)
		}
		if m.From == p.Start {
			first, startsEmpty = append(first, m.Pop...), startsEmpty || len(m.Pop) == 0
		} else {
			later = append(later, m.Pop...)
		}
	}
	candidates := first
	if startsEmpty {
		candidates = slices.Concat(first, later)
	}
	if k := slices.IndexFunc(candidates, func(x string) bool { return !brought[x] }); k >= 0 {
		return candidates[k : k+1]
	}
	if startsEmpty {
		return nil
	}
	return first[:min(1, len(first))]
}

func (r *reader) settleAcceptance(p *pda.PDA) {
	hasFinal := slices.Contains(p.Final, true)
	switch declared, ok := r.declared[acceptancePart]; {
	case r.Flag("--accept"):
		p.Acceptance = acceptanceOf(r.Option("--accept", ""))
	case ok:
		p.Acceptance = acceptanceOf(declared.text)
	case hasFinal:
		p.Acceptance = pda.FinalState
	default:
		p.Acceptance = pda.EmptyStack
		r.note(render.Note, render.T("No state is final, so the automaton accepts by empty stack. For final states, add a line such as `final: q2`."))
	}
	if !hasFinal && p.Acceptance != pda.EmptyStack {
		r.note(render.Warning, render.T("No state is final, so no word is accepted. Add a line such as `final: q2`, or use `--accept empty`."))
	}
}
