package notation

import (
	"slices"
	"strings"

	"gramatika/core/grammar"
)

// A syntax says which brackets and postfix signs are operators.
type syntax uint8

const (
	plain  syntax = iota // none
	loose                // those that can hardly be terminals
	strict               // all that are not quoted
)

const (
	maxNesting = 200
	// maxExpansion bounds the symbols that ranges and repetitions write.
	maxExpansion = 500_000
)

// partners pairs the brackets of a right side. An unpaired one has partner -1.
func partners(body []token) []int {
	partner := make([]int, len(body))
	var open []int
	for i, t := range body {
		partner[i] = -1
		if t.is("([{") {
			open = append(open, i)
		} else if n := len(open) - 1; t.is(")]}") && n >= 0 && slices.Contains([]string{"()", "[]", "{}"}, body[open[n]].name+t.name) {
			partner[i], partner[open[n]] = open[n], i
			open = open[:n]
		}
	}
	return partner
}

// isPostfix reports whether the token at i is a * + or ? that leans on what is before it.
func isPostfix(body []token, i int) bool {
	t, before, after := tokenAt(body, i), tokenAt(body, i-1), tokenAt(body, i+1)
	return t.is("*+?") && !t.space && before.kind != noToken && before.kind != or && !before.is("([{*+?") &&
		(after.kind == noToken || after.kind == or || after.space || after.is(")]},"))
}

// hasChoice reports whether the brackets at i hold alternatives, none of them empty.
func hasChoice(body []token, partner []int, i int) bool {
	found := false
	for k := i + 1; k < partner[i]; k = max(k, partner[k]) + 1 {
		if body[k].kind == or {
			if k == i+1 || k == partner[i]-1 {
				return false
			}
			found = true
		}
	}
	return found
}

// evidence sums up how the brackets and signs of a grammar are used.
type evidence struct {
	// operators and doubtful hold the signs that are used as in EBNF, surely or perhaps.
	operators, doubtful []token
	// literal says that some unquoted sign cannot be an operator.
	literal, quotes bool
}

func (r *reader) weigh(rule rule, e *evidence) {
	body, partner := rule.body, partners(rule.body)
	iso := rule.arrow.text == "="
	for i, t := range body {
		before := tokenAt(body, i-1)
		e.quotes = e.quotes || t.kind == terminal && r.declared.terminals == nil
		named := func(t token) bool { return t.kind == class || t.kind == nonterminal && !letterName.MatchString(t.name) }
		switch {
		case t.kind != bareTerminal || isNameRune(firstRune(t.name)):
		case partner[i] > i && hasChoice(body, partner, i):
			e.operators = append(e.operators, t)
		case partner[i] > i && t.is("("):
			e.literal = e.literal || !tokenAt(body, partner[i]+1).is("*+?")
		case partner[i] > i && t.is("{") && before.kind == nonterminal && before.name == body[partner[i]-1].name && named(before):
			e.operators = append(e.operators, t) // the idiom of lists: item { , item }
		case partner[i] > i:
			e.doubtful = append(e.doubtful, t)
		case partner[i] >= 0, t.is(",") && iso:
		case isPostfix(body, i) && (named(before) && before.name != rule.head[0].name || before.is(")") && named(tokenAt(body, i-2))):
			e.operators = append(e.operators, t)
		case isPostfix(body, i) && before.name != rule.head[0].name,
			t.is("*+?") && i > 0 && before.kind != or && (before.is(")") || i == len(body)-1 || body[i+1].kind == or):
			e.doubtful = append(e.doubtful, t)
		default:
			e.literal = true
		}
	}
}

// chooseSyntax decides whether the grammar is in EBNF.
func (r *reader) chooseSyntax(rules []rule) syntax {
	if r.Syntax == "bnf" {
		return plain
	}
	var e evidence
	iso := false
	for _, rule := range rules {
		r.weigh(rule, &e)
		iso = iso || rule.arrow.text == "=" && slices.ContainsFunc(rule.body, func(t token) bool { return t.is(",") })
	}
	switch used := len(e.operators)+len(e.doubtful) > 0; {
	case e.quotes && (iso || r.Syntax == "ebnf" || used && !e.literal):
		return strict
	case r.Syntax == "ebnf" || len(e.operators) > 0:
		return loose
	case used && (r.wordHeads || r.angledHeads || e.quotes || slices.ContainsFunc(e.doubtful, func(t token) bool { return t.is("{*?") })):
		for _, t := range e.doubtful {
			r.remark(NotEBNF, t.pos, map[string]string{"[": "[ ]", "{": "{ }", "*": "*", "+": "+", "?": "?"}[t.name])
		}
	}
	return plain
}

// An expander rewrites rules so that each has one alternative and no operator.
type expander struct {
	*reader
	syntax  syntax
	rule    rule
	partner []int
	helpers []rule
	taken   map[string]bool
	count   map[string]int
	written int
}

func (r *reader) expand(rules []rule) ([]rule, error) {
	x := &expander{reader: r, taken: map[string]bool{}, count: map[string]int{}}
	for i := range rules {
		var err error
		if rules[i].body, err = r.fillRanges(rules[i].body); err != nil {
			return nil, err
		}
		for _, t := range rules[i].body {
			x.taken[t.name] = true
		}
	}
	x.syntax = r.chooseSyntax(rules)
	out := make([]rule, 0, 2*len(rules))
	for _, x.rule = range rules {
		x.partner = partners(x.rule.body)
		alternatives, err := x.choice(0, len(x.rule.body), 0)
		if err != nil {
			return nil, err
		}
		for _, body := range alternatives {
			out = append(out, rule{x.rule.head, body, x.rule.arrow})
		}
	}
	return append(out, x.helpers...), nil
}

// choice expands body[i:end] into alternatives.
func (x *expander) choice(i, end, depth int) ([][]token, error) {
	body := x.rule.body
	if depth > maxNesting {
		return nil, fail(TooDeep, body[i-1].pos)
	}
	var alternatives [][]token
	var items [][][]token // each item of the current alternative, as a choice of its own
	for start := i; i <= end; i++ {
		if i == end || body[i].kind == or {
			if i == start && !isWeak(x.rule.arrow) {
				x.remark(EmptyAlternative, x.rule.head[0].pos, x.rule.head[0].name)
			}
			alternatives = append(alternatives, x.sequence(items)...)
			items, start = nil, i+1
			continue
		}
		t := body[i]
		switch {
		case x.written > maxExpansion:
			return nil, fail(TooManyRules, t.pos)
		case x.isGroup(i):
			inner, err := x.choice(i+1, x.partner[i], depth+1)
			if err != nil {
				return nil, err
			}
			i = x.partner[i]
			if t.is("{") && (tokenAt(body, i+1).is("+*") && isPostfix(body, i+1)) {
				items = append(items, inner)
			} else {
				items = append(items, x.apply(t.name, inner))
			}
		case x.syntax == strict && x.rule.arrow.text == "=" && t.kind == bareTerminal && isDigit(firstRune(t.name)) && tokenAt(body, i+1).is("*"):
			return nil, fail(Repetition, t.pos, t.name+" *")
		case len(items) > 0 && (x.syntax == strict && t.is("*+?") || x.syntax == loose && isPostfix(body, i)):
			items[len(items)-1] = x.apply(t.name, items[len(items)-1])
		case x.syntax == strict && t.is(","):
		case x.syntax == strict && t.kind == bareTerminal && !isNameRune(firstRune(t.name)):
			return nil, fail(BadOperator, t.pos, t.name)
		case t.kind == class:
			var members [][]token
			for _, name := range slices.Compact(t.members) {
				members = append(members, []token{{kind: terminal, name: name, pos: t.pos}})
			}
			items = append(items, members)
			x.written += len(members)
		case t.kind != epsilon:
			items = append(items, [][]token{body[i : i+1 : i+1]})
		}
	}
	return alternatives, nil
}

func (x *expander) isGroup(i int) bool {
	body, end := x.rule.body, x.partner[i]
	if x.syntax == plain || end < i {
		return false
	}
	group := x.syntax == strict || end > i+1 && (!body[i].is("(") || hasChoice(body, x.partner, i) || isPostfix(body, end+1))
	if group {
		x.remark(ReadAsEBNF, body[i].pos, body[i].name+" "+body[end].name)
	}
	return group
}

// sequence joins items. One that has alternatives needs a nonterminal, unless it stands alone.
func (x *expander) sequence(items [][][]token) [][]token {
	if len(items) == 1 {
		return items[0]
	}
	joined := make([]token, 0, len(items))
	for _, item := range items {
		joined = append(joined, x.single(item)...)
	}
	return [][]token{joined}
}

func (x *expander) single(alternatives [][]token) []token {
	if len(alternatives) == 1 {
		return alternatives[0]
	}
	h := x.helper()
	for _, body := range alternatives {
		x.helpers = append(x.helpers, rule{head: h, body: body})
	}
	return h
}

// apply expands an operator. Repetition recurses to the right, which keeps an LL(1) grammar LL(1).
func (x *expander) apply(operator string, alternatives [][]token) [][]token {
	if strings.ContainsAny(operator, "*+?") {
		x.remark(ReadAsEBNF, x.rule.head[0].pos, operator)
	}
	switch operator {
	case "(":
		return alternatives
	case "[", "?":
		return append(alternatives, nil)
	case "+":
		once := x.single(alternatives)
		return [][]token{slices.Concat(once, x.repeat([][]token{once}))}
	}
	return [][]token{x.repeat(alternatives)}
}

func (x *expander) repeat(alternatives [][]token) []token {
	h := x.helper()
	for _, body := range alternatives {
		if x.written += len(body); len(body) > 0 {
			x.helpers = append(x.helpers, rule{head: h, body: slices.Concat(body, h)})
		}
	}
	x.helpers = append(x.helpers, rule{head: h})
	return h
}

func (x *expander) helper() []token {
	head := x.rule.head[slices.IndexFunc(x.rule.head, func(t token) bool { return t.kind == nonterminal })]
	for {
		x.count[head.name]++
		name := grammar.Numbered(head.name, x.count[head.name])
		if _, known := x.known[name]; !known && !x.taken[name] {
			x.known[name] = true
			if x.declared.nonterminals != nil {
				x.declared.nonterminals = append(x.declared.nonterminals, element{name: name})
			}
			return []token{{kind: nonterminal, name: name, pos: head.pos}}
		}
	}
}
