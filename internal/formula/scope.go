package formula

import (
	"slices"
	"strings"
	"unicode"
)

// A scope holds the variables of one pair of braces.
type scope struct {
	outer *scope
	// words names the variables that are words. Any other letter is a number or a letter, by where it stands.
	words     map[string]bool
	variables []*Variable
}

func (s *scope) isWord(t token) bool { return s != nil && t.kind == letter && s.words[t.text] }

func isWordy(raw string) bool {
	return raw != "" && !strings.ContainsFunc(raw, func(r rune) bool { return !unicode.IsLetter(r) })
}

// begins reports whether t is a letter whose name begins with one of the given ones.
func (t token) begins(letters string) bool {
	return t.kind == letter && strings.ContainsRune(letters, []rune(t.text)[0])
}

// By custom these letters are numbers, and those words.
const (
	numberLetters = "ijklmnpqr"
	wordLetters   = "uvwxyzαβω"
)

// opensClause reports whether a condition can begin after t.
func (t token) opensClause() bool {
	return t.is("{", "|", ":", ";", "/", ",", "(", "∧", "∨", "¬", "⇒", "⇔", "∃", "∀", "if", "then", "some", "all", "that", "where", "with", "for")
}

// joinIndices makes one name of w1 or n2, if the text treats it as a variable somewhere.
func joinIndices(tokens []token) []token {
	indexed := func(i int) bool {
		return i+2 < len(tokens) && tokens[i].begins(numberLetters+wordLetters) && tokens[i+1].kind == digit && tokens[i+1].glued
	}
	names := map[string]bool{}
	for i := 1; i < len(tokens); i++ {
		k := i
		for indexed(k) && tokens[k+2].is(",") {
			k += 3
		}
		isExponent := i > 1 && tokens[i-2].raw == "^" && tokens[i-1].is("{") && indexed(k) && tokens[k+2].is("}")
		if isExponent || tokens[i-1].opensClause() && indexed(k) && tokens[k+2].is("∈", "<", "≤", ">", "≥") {
			for ; i <= k; i += 3 {
				names[tokens[i].text+tokens[i+1].text] = true
			}
		}
		i = max(i, k)
	}
	var joined []token
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		if indexed(i) && names[t.text+tokens[i+1].text] {
			i++
			t.text, t.raw = t.text+tokens[i].text, t.raw+tokens[i].raw
		}
		joined = append(joined, t)
	}
	return joined
}

// level lists, relative to here, the tokens up to the brace that closes this level, without those in inner braces.
func (p *parser) level() []int {
	var own []int
	for k, depth := 0, 0; p.peek(k).kind != end; k++ {
		switch t := p.peek(k); {
		case t.is("{"):
			depth++
		case t.is("}") && depth == 0:
			return own
		case t.is("}"):
			depth--
		case depth == 0:
			own = append(own, k)
		}
	}
	return own
}

// isBuilder reports whether the braces that were just opened hold a condition.
func (p *parser) isBuilder() bool {
	return slices.ContainsFunc(p.level(), func(k int) bool { return p.peek(k).endsPattern() && !p.isItem(k) })
}

func (t token) endsPattern() bool { return t.is("|", ":", ";", "/", "∈", "such", "where") }

// isItem reports whether a token is all of an item of a list, where any sign is a letter.
func (p *parser) isItem(k int) bool { return p.peek(k-1).is("{", ",") && p.peek(k+1).is("}", ",") }

// openScope looks ahead for what makes a letter a word variable: w ∈ …, ∃w, prefix u, or {w | ….
func (p *parser) openScope() {
	words := map[string]bool{}
	if p.peek(0).kind == letter && p.peek(1).endsPattern() {
		words[p.peek(0).text] = true
	}
	for _, k := range p.level() {
		before := p.peek(k - 1)
		if p.peek(k).kind != letter || !before.opensClause() && !before.is("prefix", "suffix", "substring") {
			continue
		}
		names, next := p.names(k)
		for _, name := range names {
			switch {
			case p.peek(next).is("∈") || p.peek(next).is("is") && p.peek(next+2).is("prefix", "suffix", "substring"):
				words[name.text] = words[name.text] || !p.isNumberSet(next+1, name)
			case before.is("prefix", "suffix", "substring"), before.is("∃", "∀", "some", "all") && name.begins(wordLetters):
				words[name.text] = true
			}
		}
	}
	p.scope = &scope{outer: p.scope, words: words}
}

// names reads "x, y, z" from the k-th token on, and returns where that ends.
func (p *parser) names(k int) ([]token, int) {
	var names []token
	for p.peek(k).kind == letter && len(names) < maxListed {
		names = append(names, p.peek(k))
		if k++; !p.peek(k).is(",") || p.peek(k+1).kind != letter {
			break
		}
		k++
	}
	return names, k
}

// isNumberSet reports whether the set at the k-th token is ℕ, or a list of numbers for a name like n.
func (p *parser) isNumberSet(k int, name token) bool {
	if t := p.peek(k); t.begins("ℕℤNZ") {
		defined := p.defined(t.text)
		next := p.peek(k + 1)
		return (!defined || name.begins(numberLetters)) && (!next.glued || next.kind != letter)
	}
	if !p.peek(k).is("{") || !name.begins(numberLetters) {
		return false
	}
	for k++; p.peek(k).kind == digit || p.peek(k).is(",", "..."); {
		k++
	}
	return p.peek(k).is("}") && !p.peek(k+1).is("*", "^", "+")
}

// variable returns a use of the variable that t names.
func (p *parser) variable(t token) *Node {
	if p.scope == nil {
		panic(failure(Unexpected, t.at, t.text))
	}
	i := slices.IndexFunc(p.scope.variables, func(v *Variable) bool { return v.Name == t.text })
	if i < 0 {
		if len(p.Variables) == maxVariables {
			p.fail(TooLarge)
		}
		v := &Variable{Name: t.text, Word: p.scope.isWord(t), ID: len(p.Variables), at: t.at}
		i = len(p.scope.variables)
		p.scope.variables, p.Variables = append(p.scope.variables, v), append(p.Variables, v)
	}
	use := &Node{Op: NumVar, Var: p.scope.variables[i], at: t.at}
	if use.Var.Word {
		use.Op = WordVar
	}
	return use
}
