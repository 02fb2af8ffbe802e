package grammartest

import (
	"strings"

	"gramatika/core/grammar"
)

// ParseGeneral reads a grammar of any type, "S -> aSB | ε; cB -> Bc", in which each character
// is a symbol and capitals are the nonterminals. The first symbol is the start.
func ParseGeneral(text string) *grammar.General {
	b := grammar.NewBuilder()
	form := func(text string) []grammar.Symbol {
		var symbols []grammar.Symbol
		for _, r := range strings.TrimPrefix(text, "ε") {
			if 'A' <= r && r <= 'Z' {
				symbols = append(symbols, b.Nonterminal(string(r)))
			} else {
				symbols = append(symbols, b.Terminal(string(r)))
			}
		}
		return symbols
	}
	for line := range strings.SplitSeq(text, "; ") {
		head, body, _ := strings.Cut(line, " -> ")
		for alternative := range strings.SplitSeq(body, " | ") {
			b.AddProduction(form(head), form(alternative))
		}
	}
	return b.General(0)
}
