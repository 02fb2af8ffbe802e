package pushdown

import (
	"regexp"
	"strings"

	"gramatika/internal/scan"
)

// A typedMove is a move whose strings are not yet split into symbols.
type typedMove struct{ from, read, pop, to, push phrase }

const stateName = `[\pL\pN\p{Co}](?:_\{\w+\}|[\pL\pM\pN_'′])*`

// stateMarks are those of a finite automaton: an arrow before the start state, and a star before a final one.
const stateMarks = `(?:(?:->|→)\s*)?(?:\*\s*)?`

// shape compiles a notation for moves. A blank stands for any blanks, and a word in capitals for a part of the move.
var shape = func() func(string) *regexp.Regexp {
	parts := strings.NewReplacer(
		"FROM", `(?P<from>`+stateMarks+stateName+`)`, "TO", `(?P<to>\*?`+stateName+`)`,
		"READ", `(?P<read>,|[^,]*?)`, "POP", `(?P<pop>,|[^,]*?)`, "PUSH", `(?P<push>.*?)`, "REST", `(?P<rest>.*?)`,
		"DELTA", `(?:[δΔdDfR]|[dD]elta)`, "ARROW", `(?:-+>|=>|→|⇒|↦)`, " ", `\s*`)
	return func(pattern string) *regexp.Regexp { return regexp.MustCompile("^" + parts.Replace(pattern) + "$") }
}()

var (
	// These give one move.
	tuples = []*regexp.Regexp{
		shape(`\( \( FROM , READ , POP \) , \( TO , PUSH \) \) (?:∈ DELTA)? [,;.]?`),
		shape(`\( TO , PUSH \) ∈ DELTA \( FROM , READ , POP \) [,;.]?`),
		shape(`\( FROM , READ , (?P<pop>,|[^,=>→∋]*?) , TO , PUSH \) (?:∈ DELTA)? [,;.]?`),
	}
	// In these the rest holds labels.
	edges = []*regexp.Regexp{
		shape(`FROM ARROW TO :REST`),
		shape(`FROM -+ (?P<rest>.*?[,;].*?) -*(?:->|→) TO`),
		shape(`FROM\s+(?P<rest>[^,]+,[^,]+[/;][^,]*?) ARROW TO`),
	}
	labels = []*regexp.Regexp{
		shape(`READ , POP (?:ARROW) PUSH`),
		shape(`(?P<read>,|[^,]*?) [,;] (?P<pop>[^,]+?|,|) [/;] PUSH`),
		shape(`(?P<read>\S+)\s+(?P<pop>\S+?) / PUSH`),
	}
	nextLabel = regexp.MustCompile(`(\||[;,]\s)[^,;|]*,[^,|]*?(?:/|->|→|;)`)
	// In these the rest holds targets.
	heads = []*regexp.Regexp{
		shape(`DELTA? \( FROM , READ , POP \) (?:ARROW|:?=|∋|⊇) REST`),
		shape(`FROM , READ , POP ARROW REST`),
		shape(`FROM\s+(?P<read>\S+)\s+(?P<pop>\S.*?) ARROW REST`),
	}
	targetSet    = []*regexp.Regexp{shape(`\{ REST \} [,;.]?`), shape(`(?P<rest>[(\[].*[)\]]) [,;.]?`), shape(`REST`)}
	nextTarget   = regexp.MustCompile(`[)\]](\s*[,;|]?\s*)[(\[]\s*\*?` + stateName + `\s*,`)
	nextBareOne  = regexp.MustCompile(`(\|)`)
	targetShapes = []*regexp.Regexp{shape(`\( TO , PUSH \)`), shape(`\[ TO , PUSH \]`), shape(`TO(?: , |\s+)(?P<push>\S.*)`)}
	// What is left of a second move or a remark must not pass for symbols.
	debris = regexp.MustCompile(`->|[→⇒∈∀]|\\[a-zA-Z]{2}`)
)

// move reads a statement in any of the notations, and reports whether it is in one.
func (r *reader) move(p phrase) bool {
	if m := p.match(edges...); m != nil {
		r.edge = m
		return m["rest"].text == "" || r.labels(m["rest"])
	}
	if m := p.match(heads...); m != nil && r.targets(m) {
		r.edge = nil
		return true
	}
	if m := p.match(tuples...); m != nil {
		r.edge = nil
		return r.add(m, m)
	}
	// As in a diagram, more labels may stand under an edge's first.
	return r.edge != nil && r.labels(p)
}

func (r *reader) labels(p phrase) bool {
	for _, label := range p.split(nextLabel) {
		m := label.match(labels...)
		if m == nil {
			return false
		}
		m["from"], m["to"] = r.edge["from"], r.edge["to"]
		if !r.add(m, m) {
			return false
		}
	}
	return true
}

func (r *reader) targets(head map[string]phrase) bool {
	set := head["rest"].match(targetSet...)["rest"]
	if scan.IsEmptySet(strings.TrimRight(set.text, ",;.")) || set.text == "" && head["rest"].text != "" {
		return true
	}
	separator := nextBareOne
	if strings.HasPrefix(set.text, "(") || strings.HasPrefix(set.text, "[") {
		separator = nextTarget
	}
	for _, target := range set.split(separator) {
		if m := target.match(targetShapes...); m == nil || !r.add(head, m) {
			return false
		}
	}
	return true
}

func (r *reader) add(head, target map[string]phrase) bool {
	m := typedMove{head["from"], head["read"], head["pop"], target["to"], target["push"]}
	r.moves = append(r.moves, m)
	return !debris.MatchString(m.read.text + " " + m.pop.text + " " + m.push.text)
}
