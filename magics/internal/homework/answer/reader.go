// Package answer reads sets, tables, derivations and trees as students write them, over the symbols of a task's grammar.
// It knows no solutions. Where a text has several readings it gives them all, and what it cannot read is a Mistake.
package answer

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Mistake is a piece of an answer that cannot be read. Its text names the remedy.
type Mistake struct {
	At   notation.Pos
	Text render.Text
}

func mistake(t scan.Text, text render.Text) *Mistake { return &Mistake{start(t), text} }

// A Reader reads answers about one grammar. It stops early, with a part of the answer, once its context ends.
type Reader struct {
	ctx      context.Context
	g        *grammar.General
	settings settings.Settings
	// spellings finds a symbol by what may be typed for its name.
	spellings map[string]grammar.Symbol
	// signs holds the characters of the terminals.
	signs map[rune]bool
	// twins turns a letter that is in no name into its look-alike that is in one.
	twins map[rune]rune
	// numbers finds a rule by its number, flat or nested, and rules by its two sides.
	numbers, rules map[string]int
	// longestSide bounds the characters of a rule's right side, spaces aside, with room for quotes, indices and "epsilon".
	longestSide int
	splitter    *notation.Splitter
}

// lookAlikes pairs Cyrillic letters with Latin ones, which a student with two keyboards mixes up.
const lookAlikes = "АAВBСCЕEНHІIКKМMОOРPЅSТTХXУYаaсcеeіiоoрpхxуy"

// NewReader prepares to read answers about g.
func NewReader(ctx context.Context, g *grammar.General, s settings.Settings) *Reader {
	r := &Reader{ctx: ctx, g: g, settings: s, spellings: map[string]grammar.Symbol{}, signs: map[rune]bool{}, twins: map[rune]rune{}}
	for a, name := range g.Nonterminals() {
		r.spellings[strings.Trim(name, "<>")] = grammar.Symbol(a)
		r.spellings["<"+name+">"] = grammar.Symbol(a)
	}
	for i, name := range g.Terminals() {
		r.spellings[notation.Name(name)] = grammar.Terminal(i)
		for _, sign := range name {
			r.signs[sign] = true
		}
	}
	for a, name := range g.Nonterminals() {
		r.spellings[name] = grammar.Symbol(a)
	}
	if a, ok := g.FindNonterminal("Ś"); ok && !g.Has("S'") {
		r.spellings["S'"] = a // few keyboards have Ś
	}
	letters, pairs := strings.Join(slices.Concat(g.Nonterminals(), g.Terminals()), ""), []rune(lookAlikes)
	for i, letter := range pairs {
		if twin := pairs[i^1]; !strings.ContainsRune(letters, letter) && strings.ContainsRune(letters, twin) {
			r.twins[letter] = twin
		}
	}
	r.indexRules()
	r.splitter = notation.NewSplitter(g.Terminals(), g.Nonterminals())
	return r
}

// Latin replaces the Cyrillic letters that look like Latin ones, apart from those to keep.
func Latin(text, keep string) string {
	pairs := []rune(lookAlikes)
	return strings.Map(func(c rune) rune {
		if i := slices.Index(pairs, c); i%2 == 0 && !strings.ContainsRune(keep, c) {
			return pairs[i+1]
		}
		return c
	}, text)
}

func (r *Reader) untwin(text string) string {
	return strings.Map(func(c rune) rune {
		if twin, ok := r.twins[c]; ok {
			return twin
		}
		return c
	}, text)
}

// symbol looks one name up.
func (r *Reader) symbol(name string) (grammar.Symbol, bool) {
	isPlain := !strings.ContainsFunc(name, func(c rune) bool { return c >= utf8.RuneSelf || c == '_' })
	if s, ok := r.spellings[name]; ok || isPlain && r.untwin(name) == name {
		return s, ok
	}
	s, ok := r.spellings[r.untwin(notation.Name(name))]
	return s, ok
}

func (r *Reader) nonterminal(name string) (grammar.Symbol, bool) {
	s, ok := r.symbol(name)
	return s, ok && !s.IsTerminal()
}

func (r *Reader) terminal(name string) (grammar.Symbol, bool) {
	if s, ok := r.g.FindTerminal(name); ok {
		return s, true
	}
	s, ok := r.symbol(name)
	return s, ok && s.IsTerminal()
}

// isTerminal reports whether a sign is a terminal or a part of one, and so cannot be taken for punctuation.
func (r *Reader) isTerminal(sign rune) bool { return r.signs[sign] }

var (
	moreEpsilons = []string{"e", "E", "є", "Є", "ε", "∈", "€", "ɛ", "empty", "<empty>", "<eps>", `""`, "''", `\eps`}
	endMarkers   = []string{"$", "#", "⊣", "⊥", "⟂", "┤", "¶", "§", "¬", "⊢", "◁", "◀", "■", "□", "$$", "<end>", "eof", "<eof>", "end", "$end", "eoi", "eos", `\0`, `\dashv`, `\bot`, "-|"}
)

// isEpsilon reports whether a name that is no symbol spells the empty word.
func (r *Reader) isEpsilon(name string) bool {
	return scan.IsEpsilon(name, r.settings.Epsilon) || scan.IsEpsilon(strings.ToLower(name), "") || slices.Contains(moreEpsilons, name)
}

// isEnd reports whether a name that is no symbol is an end marker other than ε.
func (r *Reader) isEnd(name string) bool {
	return name == r.settings.End && name != "ε" || slices.Contains(endMarkers, strings.ToLower(name))
}

// Form reads a word or a sentential form.
func (r *Reader) Form(text string) ([]grammar.Symbol, *Mistake) {
	return r.form(scan.Read(text))
}

func (r *Reader) form(t scan.Text) ([]grammar.Symbol, *Mistake) {
	text := strings.TrimSpace(t.String())
	form := []grammar.Symbol{}
	if text == "ε" || text == r.settings.Epsilon { // a terminal of that name stands in quotes
		return form, nil
	}
	if s, ok := r.symbol(text); ok {
		return append(form, s), nil
	}
	for _, p := range r.splitter.Split(r.untwin(text), r.settings.Epsilon) {
		s, ok := r.g.FindTerminal(p.Name)
		if p.Nonterminal || p.Foreign {
			s, ok = r.symbol(p.Name)
		}
		switch {
		case ok:
			form = append(form, s)
		case !r.isEpsilon(p.Name) || p.Name != text && strings.EqualFold(p.Name, "e"):
			return nil, r.foreign(t[max(0, index(t, p.Name)):], p.Name)
		}
	}
	return form, nil
}

func (r *Reader) foreign(at scan.Text, name string) *Mistake {
	names := slices.Concat(r.g.Nonterminals(), r.g.Terminals())
	return mistake(at, render.T("{0} is not a symbol of the grammar. Its symbols are {1}.", view.Code(name), view.Codes(names)))
}

// IsBlank reports whether a text holds nothing but comments.
func (r *Reader) IsBlank(source command.Source) bool { return len(r.lines(source)) == 0 }
