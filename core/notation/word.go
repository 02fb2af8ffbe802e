package notation

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

var (
	underscoreIndex = regexp.MustCompile(`(\pL\pM*)_(?:(\d)|\{(\d+)\})`)
	bracedIndex     = regexp.MustCompile(`_\{([\pL\d]+)\}`)
	loweredIndex    = regexp.MustCompile(`[` + lowered + `]+`)
	wordLabel       = regexp.MustCompile(`^[uvwxzαω][\d₀-₉]? *= *(\S)`)
	primedIndex     = regexp.MustCompile(`(\pL)(′+|'+)([₀-₉]+)`)
)

// flatten gives subscripts, primes and angle brackets their one spelling.
func flatten(text string) string {
	if strings.Contains(text, "_") {
		text = bracedIndex.ReplaceAllString(underscoreIndex.ReplaceAllString(text, "$1$2$3"), "_$1")
	}
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII && loweredLetters[r] != 0 }) {
		text = loweredIndex.ReplaceAllString(text, "_$0")
	}
	if strings.ContainsFunc(text, isSubscript) {
		text = primedIndex.ReplaceAllString(text, "$1$3$2")
	}
	return strings.Map(func(r rune) rune {
		if isSubscript(r) {
			return r - '₀' + '0'
		}
		if letter, ok := loweredLetters[r]; ok {
			return letter
		}
		if k := slices.Index([]rune("′⟨⟩"), r); k >= 0 {
			return rune("'<>"[k])
		}
		return r
	}, text)
}

// Name returns the one spelling of a symbol's name: A1 for A₁ and A_1, S' for S′, <x> for ⟨x⟩.
func Name(text string) string { return flatten(strings.TrimSpace(Clean(text))) }

// A Piece is one symbol of a word or of a sentential form.
type Piece struct {
	Name        string
	Nonterminal bool
	// Foreign says that the symbol is none of those given.
	Foreign bool
}

// SplitWord splits one word. A Splitter does so for many.
func SplitWord(text string, terminals, nonterminals []string, epsilon string) []Piece {
	return NewSplitter(terminals, nonterminals).Split(text, epsilon)
}

// NewSplitter prepares to split by the given names. With nonterminals it reads sentential forms,
// where a terminal that shares a nonterminal's name stands in quotes.
func NewSplitter(terminals, nonterminals []string) *Splitter {
	s := &Splitter{names: map[string]Piece{}, terminals: map[string]bool{}, signs: map[string]bool{}}
	for _, name := range terminals {
		s.terminals[name] = true
		s.add(Piece{Name: name})
	}
	for _, name := range nonterminals {
		s.add(Piece{Name: name, Nonterminal: true})
	}
	return s
}

// Split splits a word, with spaces or without, taking the longest name that lets the rest be split.
// Epsilon is one more spelling of ε.
func (s *Splitter) Split(text, epsilon string) []Piece {
	text = strings.TrimSpace(Clean(text))
	if !s.signs["="] {
		text = wordLabel.ReplaceAllString(text, "$1")
	}
	if _, known := s.names[text]; !known && (text == epsilon || text == `\varepsilon` || text == `\epsilon` || text == "λ" || text == "Λ") {
		return nil
	}
	pieces := s.split(s.expandPowers(text))
	if epsilonWords[text] && slices.ContainsFunc(pieces, func(p Piece) bool { return p.Foreign }) {
		return nil
	}
	return pieces
}

// A Splitter cuts words into the symbols of one vocabulary.
type Splitter struct {
	names     map[string]Piece
	terminals map[string]bool
	// signs holds every character of every name.
	signs map[string]bool
	trie  trie
}

func (s *Splitter) add(p Piece) {
	key := flatten(p.Name)
	for _, r := range key {
		s.signs[string(r)] = true
	}
	if _, taken := s.names[key]; !taken || key == p.Name {
		s.names[key] = p
		s.trie.add(key)
	}
}

// Ambiguous reports whether the text can be split into known names in more than one way.
func (s *Splitter) Ambiguous(text string) bool {
	chars := flatChars(Clean(text))
	ways := make([]int, len(chars)+1)
	ways[len(chars)] = 1
	for i := len(chars) - 1; i >= 0; i-- {
		for _, end := range slices.Compact(s.steps(chars, i)) {
			ways[i] = min(2, ways[i]+ways[end])
		}
	}
	return ways[0] > 1
}

func flatChars(text string) []char {
	var chars []char
	for _, r := range flatten(text) {
		chars = append(chars, char{r: r})
	}
	return chars
}

func (s *Splitter) split(text string) []Piece {
	chars := flatChars(text)
	pieces := make([]Piece, 0, len(chars))
	ends, whole := cover(len(chars), func(i int) []int { return s.steps(chars, i) })
	for i := 0; i < len(chars); {
		var end int
		if whole {
			end, ends = ends[0], ends[1:]
		} else {
			end = s.guessEnd(chars, i)
		}
		name := textOf(chars[i:end])
		piece, known := s.names[name]
		switch quote := chars[i].r == '"' || chars[i].r == '\''; {
		case strings.TrimSpace(name) == "" || name == "ε" && !known:
		case known:
			pieces = append(pieces, piece)
		case quote && end > i+1:
			inner, _ := readQuoted(chars, i)
			if s.terminals[inner] {
				pieces = append(pieces, Piece{Name: inner})
			} else {
				pieces = append(pieces, s.split(inner)...)
			}
		default:
			pieces = append(pieces, Piece{Name: name, Foreign: true})
		}
		i = end
	}
	return pieces
}

// steps lists where a symbol, a quotation or a blank that starts at i can end.
func (s *Splitter) steps(chars []char, i int) []int {
	var ends []int
	if r := chars[i].r; unicode.IsSpace(r) || r == 'ε' {
		ends = append(ends, i+1)
	}
	for j, node := i, 0; j < len(chars); j++ {
		if node = s.trie.next[edge{node, chars[j].r}]; node == 0 {
			break
		}
		if s.trie.final[node] {
			ends = append(ends, j+1)
		}
	}
	if r := chars[i].r; r == '"' || r == '\'' {
		if inner, end := readQuoted(chars, i); end > 0 && (len(ends) == 0 || s.terminals[inner]) {
			ends = append(ends, end)
			slices.Sort(ends)
		}
	}
	return ends
}

// guessEnd finds a symbol's end in a word that holds a foreign one. Where the terminals are words, so is the foreigner.
func (s *Splitter) guessEnd(chars []char, i int) int {
	end := i + 1
	if isNameRune(chars[i].r) && !isNameRune(at(chars, i-1)) {
		for isNameRune(at(chars, end)) {
			end++
		}
		word := chars[i:end]
		if _, known := cover(len(word), func(k int) []int { return s.steps(word, k) }); !known && !s.hasLetter(word) {
			return end
		}
	}
	if ends := s.steps(chars, i); len(ends) > 0 {
		return ends[len(ends)-1]
	}
	return i + 1
}

// hasLetter reports whether the word is to be read letter by letter: most terminals are single characters.
func (s *Splitter) hasLetter(word []char) bool {
	singles := 0
	for name := range s.terminals {
		if isNameRune(firstRune(name)) {
			if singles--; isSingle(name) {
				singles += 2
			}
		}
	}
	return singles > 0 || len(word) == 1
}
