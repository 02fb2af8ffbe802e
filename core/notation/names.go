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
	compact := isCompact(all)
	for i, s := range all {
		switch name := join(s.head); {
		case r.known[spell(s.head)]:
		case len(s.head) == 1 && s.head[0].kind == angled:
			r.learn(name, true)
		case name != spell(s.head) || s.head[0].kind == angled:
			r.forms[spell(s.head)] = true
		case letterName.MatchString(name) && (s.head[0].kind == letter || s.head[0].kind == sign && last(s.head).kind == prime && !s.head[0].is("#%,;{}∅•·∙′⟨⟩")):
			r.learn(name, true)
		case !bareName.MatchString(name):
			r.forms[name] = true
		case r.declared.nonterminals == nil && (i == 0 && r.declared.start == nil || surelyWord.MatchString(name) && !(compact && r.mayBeForm(s.head))), name == join(r.declared.start):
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

// isCompact reports whether the first head is a letter and no space ever parts two symbols.
func isCompact(all []statement) bool {
	return len(all) > 0 && letterName.MatchString(join(all[0].head)) && !slices.ContainsFunc(all, func(s statement) bool {
		for i, a := range s.body {
			if a.space > 0 && a.kind == letter && get(s.body, i-1).inName() {
				return true
			}
		}
		return false
	})
}

// mayBeForm reports whether a head that looks like a word, such as Abb, may as well be A, b and b.
func (r *reader) mayBeForm(head []atom) bool { return looksNonterminal(head[:1]) && r.isSoup(head[1:]) }

// isStandIn reports whether a rule is like Xa → a, by which Chomsky normal form names a terminal.
func isStandIn(s statement) bool {
	return len(s.head) == 2 && looksNonterminal(s.head[:1]) && len(s.body) == 1 && s.body[0].text == s.head[1].text && !looksNonterminal(s.body)
}

// settleStandIns takes heads like Xa for names, if no other head is in doubt. It reports whether it did.
func (r *reader) settleStandIns(all []statement, heads map[string]bool) bool {
	if r.Symbols != "" || r.declared.nonterminals != nil || len(r.forms) > 0 ||
		slices.ContainsFunc(all, func(s statement) bool { return heads[join(s.head)] && !isStandIn(s) }) {
		return false
	}
	wordHeads := r.wordHeads
	for _, s := range all {
		if name := join(s.head); heads[name] {
			r.remark(HeadIsName, s.head[0].pos, name)
			r.learn(name, true)
		}
	}
	r.wordHeads = wordHeads
	return true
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
	if r.settleStandIns(all, heads) {
		return
	}
	// Capitals that touch other letters, outside the names in question, show a letter-by-letter grammar.
	touching, whole := map[string]bool{}, false
	for _, s := range all {
		for word := range words(s.body) {
			name := join(word)
			whole = whole || heads[name]
			if _, known := r.known[name]; known || heads[name] || len(word) == letterEnd(word, 0) || r.isFamiliar(word) ||
				surelyWord.MatchString(name) && !r.mayBeForm(word) {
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
			r.forms[name], r.glued = true, true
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
