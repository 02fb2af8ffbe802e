package notation

import (
	"slices"
	"strings"
)

var (
	epsilonWords = labels("ε λ eps epsilon lambda empty %empty <empty> <eps> <epsilon> <lambda> <ε> <λ>")
	// epsilonStandIns mean ε in some courses and are terminals in others, so the rest of the grammar decides.
	epsilonStandIns = labels("$ @ Λ ∈ є Є € ⋋")
	// epsilonSuspects stay terminals, with a remark.
	epsilonSuspects = labels("e е έ ξ # ^ & ∅ nil null")
)

// settleMarks decides what parts alternatives and what spells the empty word.
func (r *reader) settleMarks(all []statement) {
	r.settleSlashes(all)
	used := map[string]bool{} // the characters inside longer alternatives
	spelt := false
	for _, s := range all {
		for _, alternative := range cut(s.body, isBar) {
			spelt = spelt || r.isEpsilon(alternative)
			for _, a := range alternative {
				used[a.text] = used[a.text] || len(alternative) > 1
			}
		}
	}
	for _, s := range all {
		for _, alternative := range cut(s.body, isBar) {
			r.settleEpsilon(alternative, used, spelt)
		}
	}
}

func (r *reader) isEpsilon(alternative []atom) bool {
	if len(alternative) == 0 || len(alternative) > 16 || alternative[0].kind == quoted {
		return false
	}
	text := spell(alternative)
	if _, known := r.known[text]; known && text != "ε" && text != r.Epsilon {
		return false
	}
	return text == r.Epsilon || text != "Λ" && epsilonWords[strings.ToLower(text)]
}

func (r *reader) settleEpsilon(alternative []atom, used map[string]bool, spelt bool) {
	if len(alternative) == 0 {
		return
	}
	first, text := alternative[0], ""
	if len(alternative) <= 4 && first.kind != quoted {
		text = spell(alternative)
	}
	_, known := r.known[text]
	empty := r.isEpsilon(alternative)
	switch {
	case empty:
		if first.kind == letter && len(alternative) > 1 && r.Epsilon != spell(alternative) && !strings.HasPrefix(join(alternative), "eps") {
			r.remark(TookAsEpsilon, first.pos, spell(alternative))
		}
	case len(alternative) == 1 && first.kind == quoted && first.text == "ε" && r.declared.terminals == nil:
		r.remark(NotEpsilon, first.pos, Quote("ε"))
	case known || spelt:
	case epsilonStandIns[text] && !used[text]:
		empty = true
		r.remark(TookAsEpsilon, first.pos, text)
	case epsilonStandIns[text] || epsilonSuspects[text] && !used[text] && (text != "e" || !r.lone["d"]):
		r.remark(NotEpsilon, first.pos, text)
	}
	for i := range alternative {
		a := &alternative[i]
		inWord := get(alternative, i+1).trails() || a.kind == quoted
		switch _, known := r.known[a.text]; {
		case empty:
			a.kind = emptyWord
		case a.text == "ε" && !inWord && !r.greekWords:
			a.kind = emptyWord
			if i > 0 && !alternative[i-1].is("([{") || i+1 < len(alternative) && !alternative[i+1].is(")]}") {
				r.remark(InnerEpsilon, a.pos, spell(alternative[max(0, i-8):min(len(alternative), i+16)]))
			}
		case !known && !inWord && len(alternative) > 1 && (a.text == "λ" || a.text == r.Epsilon):
			r.remark(NotEpsilon, a.pos, a.text)
		}
	}
}

// settleSlashes reads / as | in a grammar that would otherwise have no choice to make, or where ε is next to it.
func (r *reader) settleSlashes(all []statement) {
	isSlash := func(a atom) bool { return a.is("/") }
	var first *atom
	heads := map[string]bool{}
	besideEpsilon := false
	for _, s := range all {
		if slices.ContainsFunc(s.body, isBar) {
			return
		}
		heads[join(s.head)] = true
		if k := slices.IndexFunc(s.body, isSlash); k >= 0 {
			if first == nil {
				first = &s.body[k]
			}
			besideEpsilon = besideEpsilon || slices.ContainsFunc(cut(s.body, isSlash), r.isEpsilon)
		}
	}
	if _, declared := r.known["/"]; first == nil || declared {
		return
	}
	if len(heads) < len(all) && !besideEpsilon {
		r.remark(NotBar, first.pos, "/")
		return
	}
	r.remark(SlashIsBar, first.pos)
	for _, s := range all {
		for i := range s.body {
			if isSlash(s.body[i]) {
				s.body[i].kind = bar
			}
		}
	}
}
