package answer

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/scan"
	"gramatika/magics/internal/view"
)

// A Key names one entry of a table.
type Key struct {
	Of Function
	// I is the nonterminal, or for Select the rule. J is the lookahead for LL1. For CYK they are the indices as written.
	I, J int
	// Form is set, in the place of I, for FIRST of anything but one nonterminal.
	Form string
}

// FormKey names FIRST of a form.
func FormKey(form []grammar.Symbol) Key {
	if len(form) == 1 && !form[0].IsTerminal() {
		return Key{Of: First, I: form[0].Index()}
	}
	runes := []rune{'f'}
	for _, s := range form {
		runes = append(runes, rune(s)+formBase)
	}
	return Key{Of: First, Form: string(runes)}
}

// formBase shifts symbols to valid code points, clear of the surrogates.
const formBase = 0x90000

// Symbols returns the form whose FIRST the key names.
func (k Key) Symbols() []grammar.Symbol {
	if k.Form == "" {
		return []grammar.Symbol{grammar.Symbol(k.I)}
	}
	var form []grammar.Symbol
	for _, c := range k.Form[1:] {
		form = append(form, grammar.Symbol(c-formBase))
	}
	return form
}

// maxLabel bounds the length of a label, and so the work of trying each place for one.
const maxLabel = 200

// functionNames has the English, Slovak, Czech and Ukrainian terms, and their usual short forms.
var functionNames = map[Function]*regexp.Regexp{
	First:    regexp.MustCompile(`^(firsts?|fi|fst|prv(n?[ýyéeií])?|za[cč]\pL*|пер[шв]\pL*|поч\pL*)$`),
	Follow:   regexp.MustCompile(`^(follow(s|ers)?|fo|fol|flw|foll|n[aá]sl\pL*|sled\pL*|сл[іiе]д\pL*|наст\pL*)$`),
	Select:   regexp.MustCompile(`^(select|sel|predict|director|ds|lookahead|la|v[yý]b[eě]r\pL*|виб[іiо]р\pL*|выбор)$`),
	Nullable: regexp.MustCompile(`^(null(able)?|nulov\pL*|ану?л\pL+|зникаюч\pL+)$`),
}

func function(word string) (Function, bool) {
	word = strings.ToLower(word)
	for of := First; of <= Nullable; of++ {
		if functionNames[of].MatchString(word) {
			return of, true
		}
	}
	return 0, false
}

var (
	arrow = regexp.MustCompile(`→|-+>|::=|⇒|=>`)
	// functionIndex is the 1 of FIRST₁, or the G of FIRST_G.
	functionIndex = regexp.MustCompile(`^([_^]?\{[1G]\}|[_^][1G]|[1₁¹ᴳ])+`)
	ruleNumber    = regexp.MustCompile(`^(?i:rule|pravidlo|правило|expand|[perп#№])?\s*_?[(\[{]?(\d+(?:\.\d+)?)[)\]}]?[.:]?(\s+|$)`)
	numberLike    = regexp.MustCompile(`^[\pL#№]*[\s_(\[{]*\pN`)
	cellLabel     = regexp.MustCompile(`^(\pL{0,5})\s?_?[{(\[]{0,2}\s*(?:([0-9₀-₉]{1,4})\s*(?:,|;|\]\[|\.\.\.?|-|_)\s*([0-9₀-₉]{1,4})|([0-9₀-₉])([0-9₀-₉]))\s*[})\]]{0,2}`)
)

// label reads what stands before a set at i, such as FIRST(S), S, N1,2 or M[S, a]. A bare label is of the given function.
func (r *Reader) label(t scan.Text, i int, of Function) (key Key, end int, ok bool) {
	t = t[:min(len(t), i+maxLabel)]
	if of == CYK {
		return r.cell(t, i)
	}
	if key, end, ok = r.namedLabel(t, i, of); ok {
		return key, end, ok
	}
	if of == LL1 {
		end = t.Skip(i, func(c rune) bool { return c != ':' && c != '=' })
		key, ok = r.subject(t[i:end], of)
		return key, end, ok && end < len(t)
	}
	return r.bareLabel(t, i, of)
}

func (r *Reader) cell(t scan.Text, i int) (Key, int, bool) {
	m := cellLabel.FindStringSubmatch(t[i:min(len(t), i+30)].String())
	if m == nil {
		return Key{}, 0, false
	}
	end := i + len([]rune(m[0]))
	if _, isSymbol := r.symbol(strings.TrimSpace(m[0])); isSymbol && t.At(end) != '=' {
		return Key{}, 0, false
	}
	number := func(digits string) int {
		n, _ := strconv.Atoi(notation.Name(digits))
		return n
	}
	return Key{Of: CYK, I: number(m[2] + m[4]), J: number(m[3] + m[5])}, end, true
}

// namedLabel reads NAME(subject). A name that is not known stands for the function that is asked for.
func (r *Reader) namedLabel(t scan.Text, i int, of Function) (Key, int, bool) {
	open := t.Skip(i, unicode.IsLetter)
	name := t[i:open].String()
	named, known := function(name)
	_, isSymbol := r.symbol(name)
	switch {
	case known:
		of = named
	case of != LL1 && (isSymbol || name == ""):
		return Key{}, 0, false
	}
	if rest, ok := after(t[open:], functionIndex); ok {
		open = len(t) - len(rest)
	}
	open = t.Skip(open, func(c rune) bool { return c == ' ' || c == '_' })
	if k := strings.IndexRune("([{", t.At(open)); k >= 0 {
		found, end := Key{}, 0
		for e := open + 2; e < len(t); e++ {
			if t[e].R != rune(")]}"[k]) {
				continue
			}
			if key, ok := r.subject(t[open+1:e], of); ok {
				found, end = key, e+1
				if t.At(t.Skip(end, unicode.IsSpace)) == '=' {
					break
				}
			}
		}
		return found, end, end > 0
	}
	if !known || isSymbol || open == len(t) {
		return Key{}, 0, false
	}
	return r.bareLabel(t, open, of)
}

// bareLabel reads a nonterminal or, for SELECT, a rule or its number: the longest that ends before a sign or a space.
func (r *Reader) bareLabel(t scan.Text, i int, of Function) (Key, int, bool) {
	const longestName = 60
	if of != Select {
		t = t[:min(len(t), i+longestName)]
	} else if !r.mayOpenRule(t[i:]) {
		return Key{}, 0, false
	}
	for end := len(t); end > i; end-- {
		if unicode.IsSpace(t[end-1].R) || !strings.ContainsRune("\n\t =:{|→-,∅", t.At(end)) {
			continue
		}
		if of == Select {
			if rule, ok := r.numberedRule(t[i:end]); ok {
				return Key{Of: of, I: rule}, end, true
			}
		} else if a, ok := r.nonterminal(t[i:end].String()); ok {
			return Key{Of: of, I: a.Index()}, end, true
		}
	}
	return Key{}, 0, false
}

// mayOpenRule spares trying every end of a text that opens with neither a number nor a nonterminal and an arrow.
func (r *Reader) mayOpenRule(t scan.Text) bool {
	text := t.String()
	if numberLike.MatchString(text) {
		return true
	}
	at := arrow.FindStringIndex(text)
	if at == nil {
		return false
	}
	_, ok := r.nonterminal(strings.TrimSpace(text[:at[0]]))
	return ok
}

// subject reads what a function is applied to.
func (r *Reader) subject(t scan.Text, of Function) (Key, bool) {
	t = trim(t)
	switch of {
	case First:
		form, err := r.form(t)
		return FormKey(form), err == nil
	case Select:
		rule, ok := r.numberedRule(t)
		if !ok && len(t) > 0 { // nothing after the arrow is ε
			rule, ok = r.rule(append(slices.Clip(t), scan.Char{R: 'ε'}))
		}
		if a, rest, paired := r.pair(t); paired && !ok {
			rule, ok = r.ruleOf(a, rest)
		}
		return Key{Of: of, I: rule}, ok
	case LL1:
		a, rest, ok := r.pair(t)
		if !ok {
			return Key{}, false
		}
		j, err := r.lookahead(rest, Follow)
		return Key{Of: of, I: a.Index(), J: j}, err == nil
	}
	a, ok := r.nonterminal(t.String())
	return Key{Of: of, I: a.Index()}, ok
}

// pair reads "A, rest" or "A][rest".
func (r *Reader) pair(t scan.Text) (grammar.Symbol, scan.Text, bool) {
	end := t.Skip(0, func(c rune) bool { return !strings.ContainsRune(",;]", c) })
	rest := end + 1
	if t.Has(end, "][") {
		rest++
	}
	a, ok := r.nonterminal(trim(t[:end]).String())
	if !ok || rest >= len(t) {
		return 0, nil, false
	}
	return a, trim(t[rest:]), true
}

func (r *Reader) indexRules() {
	r.numbers, r.rules = map[string]int{}, map[string]int{}
	nested := r.settings
	nested.Numbering = "nested"
	v := view.Of(r.g, nested)
	for i, p := range r.g.Rules() {
		r.numbers[strconv.Itoa(i+1)], r.numbers[v.Number(i)] = i, i
		r.rules[grammar.Key(slices.Concat(p.LHS, p.RHS))] = i
		const perSymbol, spare = 5, 16
		r.longestSide = max(r.longestSide, len(strings.Join(r.g.Names(p.RHS), ""))+perSymbol*len(p.RHS)+spare)
	}
}

// numberedRule reads a rule, its number, or both. The rule counts for more than its number.
func (r *Reader) numberedRule(t scan.Text) (int, bool) {
	if rule, ok := r.rule(t); ok {
		return rule, true
	}
	if rule, ok := r.number(t); ok {
		return rule, true
	}
	if rest, ok := after(t, ruleNumber); ok {
		return r.rule(trim(rest[rest.Skip(0, func(c rune) bool { return c == '|' }):]))
	}
	return 0, false
}

func (r *Reader) number(t scan.Text) (int, bool) {
	const longestNumber = 30
	if len(t) > longestNumber {
		return 0, false
	}
	text := notation.Name(t.String())
	m := ruleNumber.FindStringSubmatch(text)
	if m == nil || m[0] != text {
		return 0, false
	}
	rule, ok := r.numbers[m[1]]
	return rule, ok
}

// rule reads A → α.
func (r *Reader) rule(t scan.Text) (int, bool) {
	text := t.String()
	at := arrow.FindStringIndex(text)
	if at == nil {
		return 0, false
	}
	a, ok := r.nonterminal(strings.TrimSpace(text[:at[0]]))
	if !ok {
		return 0, false
	}
	return r.ruleOf(a, span(t, text, at[1], len(text)))
}

// ruleOf finds the rule for a with a right side.
func (r *Reader) ruleOf(a grammar.Symbol, right scan.Text) (int, bool) {
	if len(right)-strings.Count(right.String(), " ") > r.longestSide {
		return 0, false
	}
	form, err := r.form(right)
	rule, ok := r.rules[grammar.Key(append([]grammar.Symbol{a}, form...))]
	return rule, ok && err == nil && len(trim(right)) > 0
}
