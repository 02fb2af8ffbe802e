package pushdown

import (
	"slices"
	"strings"

	"gramatika/core/pda"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// doubt tells of what was read in one of two ways, or looks like a slip.
func (r *reader) doubt(p *pda.PDA) {
	slices.Sort(r.longNames)
	if names := slices.Compact(r.longNames); len(names) > 0 {
		r.note(render.Note, render.T("Each of these was read as one symbol: {0}. Put spaces between symbols to part them.", view.Codes(names)))
	}
	if reads := longReads(p); reads != nil {
		r.note(render.Note, render.T("Some moves read several symbols at once: {0}. Put a longer symbol in quotes.", view.Codes(reads)))
	}
	if sign := likeEpsilon(p); sign != "" {
		r.note(render.Warning, render.T("{0} was read as a symbol. If it is the empty word, write ε, or use {1}.", view.Code(sign), view.Code("%set epsilon="+sign)))
	}
	if stuck := neverPopped(p); len(stuck) > 0 {
		r.note(render.Warning, render.T("No move pops {0}. Check how the stack symbols were read; a line such as `Γ = {A, Z0}` settles their names.", view.Codes(stuck)))
	}
	if missing := neverPushed(p); len(missing) > 0 {
		r.note(render.Warning, render.T("A move pops {0}, which is never on the stack. Check its spelling, and how the stack starts.", view.Codes(missing)))
	}
	if lost := neverEntered(p); len(lost) > 0 {
		r.note(render.Warning, render.T("No move leads to {0}. Check its spelling, and the start state.", view.Codes(lost)))
	}
	if seemsMirrored(p) && !r.Flag("--top-right") {
		r.note(render.Warning, render.T("A move pushes symbols under {0}, since the top of the stack is read on the left. If your course writes it on the right, use `--top-right`.", view.Code(p.Bottom[0])))
	}
}

func longReads(p *pda.PDA) []string {
	var reads []string
	for _, m := range p.Moves {
		if len(m.Read) > 1 {
			reads = append(reads, strings.Join(m.Read, " "))
		}
	}
	return reads
}

// likeEpsilon finds a sign that some books write for ε, in an automaton where nothing else spells it.
func likeEpsilon(p *pda.PDA) string {
	sign := ""
	for _, m := range p.Moves {
		for _, field := range [][]string{m.Read, m.Pop, m.Push} {
			if len(field) == 0 {
				return ""
			}
			if text := strings.Join(field, ""); slices.Contains([]string{"e", "E", "_", "-", "&", "$", "~", "nil", "empty", "none"}, text) {
				sign = text
			}
		}
	}
	return sign
}

func neverPopped(p *pda.PDA) []string {
	fine := map[string]bool{}
	for _, x := range p.Bottom {
		fine[x] = p.Acceptance == pda.FinalState
	}
	for _, m := range p.Moves {
		for _, x := range m.Pop {
			fine[x] = true
		}
	}
	return slices.DeleteFunc(p.StackSymbols(), func(x string) bool { return fine[x] })
}

func neverPushed(p *pda.PDA) []string {
	pushed := map[string]bool{}
	for _, m := range append([]pda.Move{{Push: p.Bottom}}, p.Moves...) {
		for _, x := range m.Push {
			pushed[x] = true
		}
	}
	return slices.DeleteFunc(p.StackSymbols(), func(x string) bool { return pushed[x] })
}

func neverEntered(p *pda.PDA) []string {
	entered := map[string]bool{p.States[p.Start]: true}
	for _, m := range p.Moves {
		if m.From != m.To {
			entered[p.States[m.To]] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(p.States), func(name string) bool { return entered[name] })
}

// seemsMirrored reports whether moves that read put the bottom symbol back first, and never last.
func seemsMirrored(p *pda.PDA) bool {
	first := false
	for _, m := range p.Moves {
		if n := len(m.Push); n > 1 && len(m.Read) > 0 && len(m.Pop) == 1 && slices.Equal(m.Pop, p.Bottom) {
			if m.Push[n-1] == m.Pop[0] {
				return false
			}
			first = first || m.Push[0] == m.Pop[0]
		}
	}
	return first
}
