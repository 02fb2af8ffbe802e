package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A token is a symbol, or a mark between symbols.
type token struct {
	kind  tokenKind
	name  string
	pos   Pos
	space bool
	// members lists the terminals of a class such as [a-z].
	members []string
}

type tokenKind uint8

const (
	noToken tokenKind = iota
	nonterminal
	bareTerminal // may yet prove to be an operator of EBNF
	terminal
	class
	or
	epsilon
)

func (t token) is(signs string) bool {
	return t.kind == bareTerminal && len(t.name) == 1 && strings.Contains(signs, t.name)
}

// A rule has its symbols split. Until it is expanded, its body holds all its alternatives.
type rule struct {
	head, body []token
	arrow      atom
}

func (r *reader) split(all []statement) ([]rule, error) {
	rules := make([]rule, len(all))
	for i, s := range all {
		head := []token{{kind: nonterminal, name: join(s.head), pos: s.head[0].pos}}
		if r.forms[spell(s.head)] {
			head = r.symbols(s.head)
			stray := slices.ContainsFunc(head, func(t token) bool { return t.kind >= class || t.is(":=,") || r.isProse(t) })
			if stray || !slices.ContainsFunc(head, func(t token) bool { return t.kind == nonterminal }) {
				return nil, fail(BadHead, s.head[0].pos, spell(s.head))
			}
			if len(head) > 1 && r.declared.nonterminals == nil && spell(s.head) != join(s.head) {
				r.remark(HeadIsForm, s.head[0].pos, spell(s.head))
			}
		}
		rules[i] = rule{head, r.symbols(s.body), s.arrow}
		r.doubtPowers(rules[i].body)
	}
	return rules, nil
}

// doubtPowers remarks on a² and a^n, whose signs are terminals here.
func (r *reader) doubtPowers(body []token) {
	for i, t := range body {
		before, after := tokenAt(body, i-1), tokenAt(body, i+1)
		switch {
		case t.kind != bareTerminal || t.space || before.kind == noToken || before.kind == or:
		case t.is("^") && (before.kind != bareTerminal || after.kind != bareTerminal || after.space):
		case IsPower(t.name):
			r.remark(Power, t.pos, t.name)
		}
	}
}

// isProse spots a word of a sentence, such as "where", that has strayed into a head.
func (r *reader) isProse(t token) bool {
	_, known := r.known[t.name]
	return t.kind == bareTerminal && !known && linkWords[t.name]
}

// symbols splits atoms into symbols: what is quoted or declared first, then by the style.
func (r *reader) symbols(atoms []atom) []token {
	tokens := make([]token, 0, r.mostSymbols(atoms))
	tiled := 0 // the atoms before this one have been tried against the declared names
	for i := 0; i < len(atoms); {
		a := atoms[i]
		var ends []int
		if r.declared.terminals != nil && i >= tiled && a.kind != bar {
			for tiled = i + 1; tiled < len(atoms) && atoms[tiled].space == 0 && atoms[tiled].kind != bar; {
				tiled++
			}
			ends, _ = r.trie.tile(atoms[i:tiled])
		}
		if ends == nil {
			if t, n := r.mark(atoms, i); n > 0 {
				t.pos, t.space = a.pos, a.space != 0
				tokens = append(tokens, t)
				i += n
				continue
			}
			ends = r.next(atoms[i:])
		}
		start := i
		for _, end := range ends {
			tokens = append(tokens, r.symbol(atoms[i:start+end]))
			i = start + end
		}
	}
	return tokens
}

// mostSymbols estimates the symbols among the atoms, so that a huge rule is not copied as it grows.
func (r *reader) mostSymbols(atoms []atom) int {
	n := 0
	for i, a := range atoms {
		if !r.byWords && !a.isDigit() || a.space != 0 || !a.inName() || !get(atoms, i-1).inName() {
			n++
		}
	}
	return n
}

var characterClass = regexp.MustCompile(`^\[(?:[\pL\d]-[\pL\d]|[\pL\d_])+\]`)

// mark reads the n atoms at i that are one token whatever the style.
func (r *reader) mark(atoms []atom, i int) (t token, n int) {
	switch a := atoms[i]; {
	case a.kind == quoted:
		return token{kind: terminal, name: a.text}, 1
	case a.kind == emptyWord:
		return token{kind: epsilon}, 1
	case a.kind == bar && signsAt(atoms, i, "||") && r.Symbols != "chars":
		if _, declared := r.known["||"]; !declared {
			r.remark(NotBar, a.pos, "||")
		}
		return token{kind: terminal, name: "||"}, 2
	case a.kind == bar:
		return token{kind: or}, 1
	case r.Syntax != "bnf" && (signsAt(atoms, i, "[+-]") || signsAt(atoms, i, "[-+]")):
		r.remark(Range, a.pos, join(atoms[i:i+4]))
		return token{kind: class, members: []string{"+", "-"}}, 4
	case a.is("[") && r.Syntax != "bnf":
		text := []rune(characterClass.FindString(spell(atoms[i:min(len(atoms), i+40)])))
		if !slices.Contains(text, '-') || slices.ContainsFunc(text, func(c rune) bool { return r.known[string(c)] }) {
			break
		}
		t.kind = class
		for k := 1; k < len(text)-1; k++ {
			from, to := string(text[k]), string(text[k])
			if text[k+1] == '-' {
				k += 2
				to = string(text[k])
			}
			members, ok := between(from, to)
			if !ok && from != to {
				return token{}, 0
			}
			t.members = append(append(t.members, members...), to)
		}
		t.name = string(text)
		r.remark(Range, a.pos, t.name)
		return t, len(text)
	}
	return token{}, 0
}

// next returns the ends of the next few symbols.
func (r *reader) next(atoms []atom) []int {
	ends := r.trie.ends(atoms, 0)
	switch {
	case atoms[0].kind == letter && r.byWords:
		return r.nextWord(atoms, ends)
	case atoms[0].kind == letter:
		return r.nextLetters(atoms, ends)
	case len(ends) > 0 && (ends[len(ends)-1] > 1 || r.declared.terminals != nil):
		return ends[len(ends)-1:]
	}
	for _, signs := range familiarSigns {
		if signsAt(atoms, 0, signs) && (r.Symbols != "chars" || signs[0] == '.') {
			if signs[0] != '.' && r.Symbols == "" {
				r.remark(KeptWhole, atoms[0].pos, signs)
			}
			return []int{len(signs)}
		}
	}
	return []int{letterEnd(atoms, 0)}
}

// nextLetters splits in a letter-by-letter grammar: a known name, or the letters up to the next one.
func (r *reader) nextLetters(atoms []atom, ends []int) []int {
	word := atoms[:wordEnd(atoms[:min(len(atoms), maxName)], 0)]
	if len(ends) > 0 && (ends[len(ends)-1] >= len(word) || !r.isFamiliar(word)) {
		end := ends[len(ends)-1]
		if len(ends) > 1 && atoms[end-1].kind == letter && r.lone[atoms[end-1].text] {
			r.remark(LongestName, atoms[0].pos, join(atoms[:end]))
		}
		if digit := get(atoms, end); r.indexedHeads && r.known[join(atoms[:end])] && digit.isDigit() && digit.space == 0 &&
			!r.lone[digit.text] && atoms[end-1].kind == letter {
			r.remark(SplitUp, atoms[0].pos, join(atoms[:end+1]))
		}
		return []int{end}
	}
	if !r.isFamiliar(word) {
		if end := letterEnd(word, 0); unicode.IsUpper(firstRune(word[0].text)) || end > 1 {
			for r.indexedHeads && get(word, end).isDigit() && word[end-1].kind == letter {
				end = letterEnd(word, end)
			}
			return []int{end}
		}
		n := 1
		for n < len(word) && len(r.trie.ends(atoms, n)) == 0 && !unicode.IsUpper(firstRune(word[n].text)) && letterEnd(word, n) == n+1 {
			n++
		}
		standalone := n == len(word) && atoms[0].space > 0
		if word = word[:n]; n > 1 && r.Symbols == "" && !r.isFamiliar(word) && (r.spaced && !r.glued && standalone || n > 2 && !r.isSoup(word)) {
			r.remark(SplitUp, word[0].pos, join(word))
		}
	}
	if r.isFamiliar(word) {
		r.remark(KeptWhole, word[0].pos, join(word))
		return []int{len(word)}
	}
	ends = make([]int, len(word))
	for i := range ends {
		ends[i] = i + 1
	}
	return ends
}

// nextWord splits in a word-by-word grammar: a known name, a word that is made of them, or a new terminal.
func (r *reader) nextWord(atoms []atom, ends []int) []int {
	end := wordEnd(atoms, 0)
	for _, known := range slices.Backward(ends) {
		if known >= end && wordEnd(atoms, known-1) == known {
			return []int{known}
		}
	}
	word := atoms[:end]
	if ends := r.takeApart(word); ends != nil {
		r.remark(SplitUp, word[0].pos, join(word))
		return ends
	}
	// well-known is one word, but sum-term and a-b are not.
	for end > 1 && get(atoms, end).is("-") && atoms[end].space == 0 && get(atoms, end+1).kind == letter && atoms[end+1].space == 0 {
		more := atoms[end+1 : wordEnd(atoms, end+1)]
		if _, known := r.known[join(more)]; known || len(more) < 2 || r.isFamiliar(more) {
			break
		}
		end += 1 + len(more)
	}
	if r.Symbols == "" && end > letterEnd(atoms, 0) && (!r.wordHeads && r.letterHeads || r.isSoup(word) && len(r.lone) < 10 && r.lone[word[0].text]) {
		r.remark(KeptWhole, word[0].pos, join(atoms[:end]))
	}
	return []int{end}
}

// takeApart splits aSb or TermRest: nonterminals that start with a capital, with at most one letter or a familiar word between.
func (r *reader) takeApart(word []atom) []int {
	if r.Symbols == "words" || len(word) > maxName || r.isFamiliar(word) {
		return nil
	}
	isName := func(piece []atom) bool {
		nonterminal, known := r.known[join(piece)]
		return known && (!nonterminal || looksNonterminal(piece))
	}
	ends, ok := cover(len(word), func(i int) []int {
		var steps []int
		for end := i + 1; end <= min(len(word), i+32); end++ {
			piece := word[i:end]
			if !get(word, end).trails() && (isName(piece) || !looksNonterminal(piece) && piece[0].text != "_" && (len(piece) == 1 || r.isFamiliar(piece))) {
				steps = append(steps, end)
			}
		}
		return steps
	})
	start, named := 0, true
	for _, end := range ends {
		if !named && !isName(word[start:end]) {
			return nil
		}
		start, named = end, isName(word[start:end])
	}
	// Sa may be S and a, but Terms is a slip for Term.
	if !ok || len(ends) < 2 || len(ends) == 2 && ends[0] > 1 && !named {
		return nil
	}
	return ends
}

// symbol tells a nonterminal from a terminal.
func (r *reader) symbol(atoms []atom) token {
	t := token{kind: bareTerminal, name: join(atoms), pos: atoms[0].pos, space: atoms[0].space != 0}
	isNonterminal, known := r.known[t.name]
	capital := unicode.IsUpper(firstRune(t.name))
	switch {
	case isNonterminal:
		t.kind = nonterminal
	case known:
		t.kind = terminal
	case atoms[0].kind == angled, capital && r.letterHeads && !r.wordHeads && r.declared.nonterminals == nil && letterName.MatchString(t.name):
		t.kind = nonterminal
	case capital && r.declared.nonterminals != nil && r.declared.terminals != nil:
		t.kind = nonterminal
	}
	return t
}
