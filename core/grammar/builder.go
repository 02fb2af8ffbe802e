package grammar

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// A Builder collects symbols and rules. It is spent once it has built a grammar.
type Builder struct {
	*Vocabulary
	rules []Production
	seen  map[[2]string]bool
}

// NewBuilder starts with no symbols and no rules.
func NewBuilder() *Builder {
	return &Builder{
		Vocabulary: &Vocabulary{nonterminal: map[string]Symbol{}, terminal: map[string]Symbol{}},
		seen:       map[[2]string]bool{},
	}
}

// Extend starts with no rules and the symbols of v, which keep their numbers.
func Extend(v *Vocabulary) *Builder {
	b := NewBuilder()
	for _, name := range v.nonterminals {
		b.Nonterminal(name)
	}
	for _, name := range v.terminals {
		b.Terminal(name)
	}
	return b
}

// Nonterminal returns the nonterminal of that name, adding it if it is new.
func (b *Builder) Nonterminal(name string) Symbol {
	s, ok := b.nonterminal[name]
	if !ok {
		s = Symbol(len(b.nonterminals))
		b.nonterminal[name] = s
		b.nonterminals = append(b.nonterminals, name)
	}
	return s
}

// Terminal returns the terminal of that name, adding it if it is new.
func (b *Builder) Terminal(name string) Symbol {
	s, ok := b.terminal[name]
	if !ok {
		s = Terminal(len(b.terminals))
		b.terminal[name] = s
		b.terminals = append(b.terminals, name)
	}
	return s
}

// Fresh adds a nonterminal with a name that no symbol has: the one given,
// or that with one to three primes, or with a number.
func (b *Builder) Fresh(name string) Symbol {
	free := name
	for i := 1; b.Has(free); i++ {
		if i <= 3 {
			free += "'"
		} else {
			free = Numbered(name, i-3)
		}
	}
	return b.Nonterminal(free)
}

// Numbered puts an index on a name where it reads back: A1, <list1>, A1'.
func Numbered(name string, index int) string {
	end := len(name)
	for end > 1 && name[end-1] == '\'' {
		end--
	}
	if name[0] == '<' && name[end-1] == '>' {
		end--
	}
	stem := strings.TrimRight(name[:end], "_") // letter_1 would read back as letter1
	return cmp.Or(stem, name[:end]) + strconv.Itoa(index) + name[end:]
}

// Import translates a form over another vocabulary by name, adding the symbols that are new.
func (b *Builder) Import(from *Vocabulary, form ...Symbol) []Symbol {
	own := make([]Symbol, len(form))
	for i, s := range form {
		if s.IsTerminal() {
			own[i] = b.Terminal(from.Name(s))
		} else {
			own[i] = b.Nonterminal(from.Name(s))
		}
	}
	return own
}

// Add adds the rule lhs → rhs, and reports whether it is new.
func (b *Builder) Add(lhs Symbol, rhs ...Symbol) bool { return b.AddProduction([]Symbol{lhs}, rhs) }

// AddProduction adds a rule of any type, and reports whether it is new.
func (b *Builder) AddProduction(lhs, rhs []Symbol) bool {
	key := [2]string{Key(lhs), Key(rhs)}
	if b.seen[key] {
		return false
	}
	b.seen[key] = true
	both := slices.Concat(lhs, rhs)
	b.rules = append(b.rules, Production{both[:len(lhs):len(lhs)], slices.Clip(both[len(lhs):])})
	return true
}

// Len counts the rules so far.
func (b *Builder) Len() int { return len(b.rules) }

// General builds a grammar of any type.
func (b *Builder) General(start Symbol) *General { return &General{b.Vocabulary, start, b.rules} }

// Grammar builds a context-free grammar, with the rules in the order added.
func (b *Builder) Grammar(start Symbol) *Grammar {
	g, ok := b.General(start).ContextFree()
	if !ok {
		panic("grammar: a left side is not one nonterminal")
	}
	return g
}
