package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// names is what the reader knows of the symbols before it splits the right sides.
type names struct {
	// known tells for each declared name and each head whether it is a nonterminal.
	known map[string]bool
	trie  trie
	// forms holds the heads that are strings of symbols, as in cB → Bc.
	forms map[string]bool
	// lone holds the single letters and digits that stand somewhere as a word of their own.
	lone map[string]bool
	// The kinds of nonterminal that occur: S or A1, Expr, <name>, and A1 alone.
	letterHeads, wordHeads, angledHeads, indexedHeads bool
	// greekWords says that ε is a letter like any other inside a name.
	greekWords bool
	// byWords is the style: a terminal is a word, or else a character.
	byWords bool
	// spaced says that the writer parts symbols by spaces somewhere, and glued that they touch somewhere.
	spaced, glued bool
}

var (
	letterName = regexp.MustCompile(`^.\pM*\d*(_[\pL\d]+|_\{.*\})?'*$`)
	bareName   = regexp.MustCompile(`^[\pL_][\pL\pM\d_]*([-.][\pL\pM\d_]+)*(_\{.*\}\d*)?'*$`)
	// surelyWord matches sum, Expr, opt_list and the like, which no course would read letter by letter.
	surelyWord = regexp.MustCompile(`^\P{Lu}*$|^\p{Lu}\p{Ll}{2}|\p{Ll}{2}\p{Lu}\p{Ll}{2}|\pL\pL[-_.]`)
)

func (n *names) learn(name string, nonterminal bool) {
	n.known[name] = n.known[name] || nonterminal
	n.trie.add(name)
	switch {
	case !nonterminal:
	case name[0] == '<' && len(name) > 2:
		n.angledHeads = true
	case letterName.MatchString(name):
		n.letterHeads = true
		n.indexedHeads = n.indexedHeads || strings.ContainsFunc(name, isDigit)
	default:
		n.wordHeads = true
	}
	n.greekWords = n.greekWords || name != "ε" && strings.Contains(name, "ε")
}

// learnNames collects the declared names and the heads.
func (r *reader) learnNames(all []statement) {
	r.known, r.forms, r.lone = map[string]bool{}, map[string]bool{}, map[string]bool{}
	for _, name := range r.Terminals {
		r.learn(name, false)
	}
	r.dropTerminalsFromN()
	for _, e := range slices.Concat(r.declared.terminals, r.declared.tokens) {
		r.learn(e.name, false)
	}
	for _, e := range r.declared.nonterminals {
		r.learn(e.name, true)
	}
	var doubtful [][]atom
	for i, s := range all {
		switch name := join(s.head); {
		case r.known[spell(s.head)]:
		case len(s.head) == 1 && s.head[0].kind == angled:
			r.learn(name, true)
		case name != spell(s.head) || s.head[0].kind == angled:
			r.forms[spell(s.head)] = true
		case letterName.MatchString(name) && (s.head[0].kind == letter || s.head[0].kind == sign && last(s.head).kind == prime && !s.head[0].is(",;{}∅•·∙′⟨⟩")):
			r.learn(name, true)
		case !bareName.MatchString(name):
			r.forms[name] = true
		case r.declared.nonterminals == nil && (i == 0 && r.declared.start == nil || surelyWord.MatchString(name)), name == join(r.declared.start):
			r.learn(name, true)
		default:
			doubtful = append(doubtful, s.head)
		}
	}
	for i := range all {
		all[i].body = r.openAngles(all[i].body)
		for word := range words(all[i].body) {
			if len(word) == 1 {
				r.lone[word[0].text] = true
			}
		}
	}
	r.settleHeads(all, doubtful)
}

// dropTerminalsFromN allows for the books whose V holds the terminals too, and for a stray ε in T.
func (r *reader) dropTerminalsFromN() {
	d := &r.declared
	d.terminals = slices.DeleteFunc(d.terminals, func(e element) bool { return !e.quoted && e.name == "ε" })
	bare := map[string]bool{}
	for _, e := range d.terminals {
		bare[e.name] = !e.quoted
	}
	d.nonterminals = slices.DeleteFunc(d.nonterminals, func(e element) bool { return bare[e.name] })
}

// words yields each run of letters.
func words(atoms []atom) func(func([]atom) bool) {
	return func(yield func([]atom) bool) {
		for i := 0; i < len(atoms); i++ {
			if atoms[i].kind == letter {
				end := wordEnd(atoms, i)
				if !yield(atoms[i:end]) {
					return
				}
				i = end - 1
			}
		}
	}
}

// openAngles takes <S> apart where it has no rule and S has one: the brackets are then terminals.
func (r *reader) openAngles(body []atom) []atom {
	if !slices.ContainsFunc(body, func(a atom) bool { return a.kind == angled }) {
		return body
	}
	var out []atom
	for _, a := range body {
		_, known := r.known[a.text]
		if a.kind != angled || known || a.parts == nil || strings.HasSuffix(a.text, "'") {
			out = append(out, a)
			continue
		}
		_, declared := r.known[a.parts[0].text]
		open := declared || a.parts[0].text == "<" && a.parts[1].kind != letter
		for word := range words(a.parts) {
			open = open || r.known[join(word)] || !r.angledHeads && !r.wordHeads && r.holdsHead(word) && !surelyWord.MatchString(join(word))
		}
		if !open {
			out = append(out, a)
			continue
		}
		if !declared {
			r.remark(AnglesAsTerminals, a.pos, a.text)
		}
		out = append(out, a.parts...)
	}
	return out
}

// holdsHead reports whether the name of a nonterminal stands inside a word.
func (r *reader) holdsHead(word []atom) bool {
	for i := range word {
		for _, end := range r.trie.ends(word, i) {
			if name := join(word[i:end]); r.known[name] && (!r.spaced || looksNonterminal(word[i:end])) {
				return true
			}
		}
	}
	return false
}

// settleHeads decides whether heads such as NP or CB are names, or strings of symbols in rules of type 1 or 0.
func (r *reader) settleHeads(all []statement, doubtful [][]atom) {
	if len(doubtful) == 0 {
		return
	}
	heads := map[string]bool{}
	for _, head := range doubtful {
		heads[join(head)] = true
	}
	// Capitals that touch other letters, outside the names in question, show a letter-by-letter grammar.
	touching, whole := map[string]bool{}, false
	for _, s := range all {
		for word := range words(s.body) {
			name := join(word)
			whole = whole || heads[name]
			if _, known := r.known[name]; known || heads[name] || len(word) == letterEnd(word, 0) || r.isFamiliar(word) || surelyWord.MatchString(name) {
				continue
			}
			for _, a := range word {
				touching[a.text] = unicode.IsUpper(firstRune(a.text))
			}
		}
	}
	isForm := func(head []atom) bool {
		_, tiles := r.trie.tile(head)
		return r.declared.nonterminals != nil && (tiles || r.holdsHead(head)) ||
			r.declared.nonterminals == nil && (unicode.IsLower(firstRune(head[0].text)) ||
				slices.ContainsFunc(head, func(a atom) bool { return touching[a.text] || !whole && r.lone[a.text] }))
	}
	forms := r.Symbols == "chars" || r.Symbols == "" && !r.wordHeads && slices.ContainsFunc(doubtful, isForm)
	for _, head := range doubtful {
		name := join(head)
		_, tiles := r.trie.tile(head)
		if forms || r.declared.nonterminals != nil && tiles {
			r.forms[name] = true
			if r.declared.nonterminals == nil && r.Symbols == "" {
				r.remark(HeadIsForm, head[0].pos, name)
			}
			continue
		}
		if tiles && !r.known[name] && r.Symbols == "" && !r.wordHeads {
			r.remark(HeadIsName, head[0].pos, name)
		}
		defer r.learn(name, true)
	}
}

// chooseStyle decides between letter-by-letter and word-by-word terminals.
func (r *reader) chooseStyle(all []statement) {
	named := func(a atom) bool { return a.inName() || a.kind == angled || a.kind == quoted }
	for _, s := range all {
		for i := 1; i < len(s.body); i++ {
			if a, b := s.body[i-1], s.body[i]; named(a) && named(b) {
				r.spaced = r.spaced || b.space > 0
				r.glued = r.glued || b.space == 0 && (a.kind == angled && b.kind == letter || a.inName() && b.kind == angled)
			}
		}
	}
	realWords := false
	for _, s := range all {
		for word := range words(s.body) {
			if _, known := r.known[join(word)]; known || len(word) == letterEnd(word, 0) || r.isFamiliar(word) {
				continue
			}
			properNoun := len(word) > 2 && !looksNonterminal(word[1:]) && !r.isSoup(word[1:])
			if r.holdsHead(word) && !properNoun {
				r.glued = true
			} else if !r.isSoup(word) && (r.spaced || len(word) > 2 && !looksNonterminal(word[1:])) {
				realWords = true
			}
		}
	}
	switch {
	case r.Symbols != "":
		r.byWords = r.Symbols == "words"
	case r.wordHeads:
		r.byWords = true
	case r.letterHeads:
		r.byWords = realWords && !r.glued
	default:
		r.byWords = realWords || !r.glued
	}
}

// isSoup reports whether a word is like abba or 0110: made of the letters that exercises use.
func (r *reader) isSoup(word []atom) bool {
	return !slices.ContainsFunc(word, func(a atom) bool {
		c := firstRune(a.text)
		return a.kind == letter && !r.lone[a.text] && !isDigit(c) && !strings.ContainsRune("abcdefghwxyzабвгд", c)
	}) || len(word) > 1 && strings.Count(join(word), word[0].text) == len(word)
}

var (
	familiarWords = labels(`id num if then else elif endif fi while do od for to begin end and or not div mod true false
		int float real bool char void var const let in print read write return repeat until case of other
		number digit letter ident identifier string null nil relop addop mulop op`)
	// familiarSigns has the longest first.
	familiarSigns = strings.Fields(`... <=> <-> === !== .. == != <= >= <> := && || ++ -- ** << >> += -= *= /= => :: // $$`)
)

// isFamiliar reports whether a word is a token that courses use even in letter-by-letter grammars.
func (r *reader) isFamiliar(word []atom) bool {
	if r.Symbols == "chars" || len(word) > 10 || !familiarWords[strings.ToLower(join(word))] {
		return false
	}
	heads, lone := 0, 0
	for _, a := range word {
		if r.known[a.text] {
			heads++
		} else if r.lone[a.text] {
			lone++
		}
	}
	if looksNonterminal(word) {
		return heads == 0 && !surelyMixed(word) || heads < len(word)-1 && len(word) > 2 && !surelyMixed(word)
	}
	return heads+lone < len(word) || len(r.lone) > 12
}

// surelyMixed reports whether capitals and small letters meet in a word, as in iF.
func surelyMixed(word []atom) bool {
	text := join(word)
	return text != strings.ToUpper(text)
}
