package homework

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/core/notation"
	"gramatika/magics/internal/command"
)

// signRule finds a rule such as X_+ → +, V( → ( or C_{*} → *. Its groups are the name, its sign and the right side.
var signRule = regexp.MustCompile(`(?m)(?:^|[\s,;])(\p{Lu}_?\{?([^\s\pL\pN_'<>{}|]+?)\}?)\s*(?:→|-+>|::=)\s*['"]?(\S+?)['"]?\s*(?:$|[,;])`)

// withSignNames reads a grammar whose nonterminals are named after the signs that they stand for, as Chomsky normal form
// invites. It is nil if there are none, or if the grammar is not context-free even so.
func withSignNames(c *command.Call, source command.Source, alphabet []string) *subject {
	rules := signRule.FindAllStringSubmatch(source.Text, -1)
	slices.SortStableFunc(rules, func(a, b []string) int { return len(b[1]) - len(a[1]) }) // X_== before X_=
	var pairs []string
	for _, m := range rules {
		if name, sign := m[1], m[2]; sign == m[3] && slices.Contains(alphabet, sign) {
			pairs = append(pairs, name, "⟨"+string([]rune(name)[0])+sign+"⟩")
		}
	}
	if pairs == nil {
		return nil
	}
	// The name V- must leave the arrow of "V-> a" alone.
	text := strings.NewReplacer(pairs...).Replace(strings.ReplaceAll(source.Text, "->", "→"))
	read, err := notation.Read(text, notation.Options{Terminals: alphabet, Epsilon: c.Settings.Epsilon, Syntax: "bnf"})
	if err != nil {
		return nil
	}
	if s := subjectRead(read); s.grammar.ContextFree != nil {
		return s
	}
	return nil
}
