package pushdown

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/core/pda"
	"gramatika/internal/scan"
)

// A part is something that can be declared beside the moves.
type part int

const (
	statesPart part = iota
	inputsPart
	stackPart
	startPart
	bottomPart
	finalPart
	acceptancePart
)

// spellings gives the keys of each part. Words may be in any case.
var spellings = []string{
	statesPart:     `Q|K|(?i:states)`,
	inputsPart:     `Σ|(?i:sigma|input alphabet|input symbols|input|alphabet)`,
	stackPart:      `Γ|(?i:gamma|stack alphabet|stack symbols)`,
	startPart:      `q_?0|q₀|s|(?i:(?:start|initial)(?: state)?)`,
	bottomPart:     `[Zz]_?0|[Zz]₀|z|(?i:(?:start|initial) (?:stack symbol|stack|symbol)|stack start|stack bottom|bottom|stack)`,
	finalPart:      `F|(?i:(?:final|accepting|accept)(?: states?)?)`,
	acceptancePart: `(?i:acceptance)`,
}

var keys = strings.Join(spellings, "|")

// keyed compiles a pattern for each part: its key, and then the given one.
func keyed(value string) []*regexp.Regexp {
	var all []*regexp.Regexp
	for _, key := range spellings[:acceptancePart] {
		all = append(all, regexp.MustCompile(`^(?:`+key+`)`+value))
	}
	return all
}

var (
	declarations = keyed(`\s*[:=]\s*(?P<rest>.*?)$`)
	// Without a colon, as in "final p, q", the key is a word and the value a list, so that no broken move passes for one.
	bareDeclarations = keyed(`\s+(?P<rest>\{.*\}|[^\s,/;>→]+(?:,\s*[^\s,/;>→]+)*)$`)
	opensWithWord    = regexp.MustCompile(`^\pL{3}`)
	acceptanceLine   = regexp.MustCompile(`(?i)^accept(?:s|ed|ance|ing)?\s*(?:[:=]\s*(?:by )?|by )\s*(?P<rest>empty|both|(?:empty stack|final state)(?: and (?:empty stack|final state))?)\.?$`)
	tupleLine        = regexp.MustCompile(`^(?:(?P<name>` + stateName + `)\s*=\s*)?\((?P<rest>\s*(?:[QK]\s*,|\{).*)\)\s*(?:[,;.:]|,?\s*(?:where|with):?)?$`)
	tupleItem        = regexp.MustCompile(`\s*(\{(?:_\{\w+\}|[^}])*\}|[^,]+)\s*,?`)
	headerLine       = regexp.MustCompile(`^(?:[δΔ]|(?i:delta|moves|transitions|where))\s*:?$`)
	braces           = regexp.MustCompile(`^\{(?P<rest>.*)\}\s*[,;.]?$`)
	listSeparator    = regexp.MustCompile(`(\s*,\s*|\s+)`)
)

// declaration reads a statement that declares something. It returns the parts that it gives, or nil if it is none.
func (r *reader) declaration(p phrase) map[part]phrase {
	if headerLine.MatchString(p.text) {
		return map[part]phrase{}
	}
	if m := p.match(acceptanceLine); m != nil {
		return map[part]phrase{acceptancePart: m["rest"]}
	}
	for k := range declarations {
		m := p.match(declarations[k])
		if m == nil && opensWithWord.MatchString(p.text) {
			m = p.match(bareDeclarations[k])
		}
		if m != nil {
			if part(k) == bottomPart && braces.MatchString(m["rest"].text) {
				k = int(stackPart)
			}
			return map[part]phrase{part(k): m["rest"]}
		}
	}
	return nil
}

// tuple reads M = (Q, Σ, Γ, δ, q₀, Z₀, F), with δ in any place and with Z₀ or F left out.
// A letter in the place of a set stands for one that is declared elsewhere.
func (r *reader) tuple(p phrase) bool {
	m := p.match(tupleLine)
	if m == nil {
		return false
	}
	var items []phrase
	for _, span := range tupleItem.FindAllStringSubmatchIndex(m["rest"].text, -1) {
		if item := m["rest"].cut(span[2], span[3]); !slices.Contains([]string{"δ", "Δ", "delta", "d", "R"}, item.text) {
			items = append(items, item)
		}
	}
	isSet := func(p phrase) bool { return braces.MatchString(p.text) || scan.IsEmptySet(p.text) }
	parts := []part{statesPart, inputsPart, stackPart, startPart, bottomPart, finalPart}
	switch {
	case len(items) == 5 && (isSet(items[4]) || items[4].text == "F"):
		parts[4] = finalPart
		r.fromTuple[bottomPart] = p.cut(0, 0)
	case len(items) != 5 && len(items) != 6:
		return false
	}
	for k, item := range items {
		if parts[k] == startPart || parts[k] == bottomPart || isSet(item) {
			r.fromTuple[parts[k]] = item
		}
	}
	r.title = r.name(m["name"].text)
	return true
}

// members reads a set, with braces or without.
func members(p phrase) []phrase {
	if m := p.match(braces); m != nil {
		p = m["rest"]
	}
	return slices.DeleteFunc(p.split(listSeparator), func(p phrase) bool { return p.text == "" || scan.IsEmptySet(p.text) })
}

// acceptanceOf reads the value of --accept, or the words of a declaration.
func acceptanceOf(text string) pda.Acceptance {
	text = strings.ToLower(text)
	switch empty := strings.Contains(text, "empty"); {
	case empty == strings.Contains(text, "final"):
		return pda.Both
	case empty:
		return pda.EmptyStack
	}
	return pda.FinalState
}
