package notation

import (
	"regexp"
	"strings"
	"unicode"
)

var (
	yaccDirective = regexp.MustCompile(`(?m)^\s*%(%|\{|(token|start|left|right|nonassoc|precedence|type|union|define)\b)`)
	yaccAction    = regexp.MustCompile(`\{[^{}]*(\$[$\d]|\) *;)|%prec\b`)
	colonRule     = regexp.MustCompile(`(?m)^\s*(%%\s*)?[\pL_][\pL\d_.-]*(\[\w+\])?\s*(/\*.*\*/\s*)?:([^:=]|$)`)
)

func isYacc(text string) bool {
	return strings.Contains(text, ":") && strings.ContainsAny(text, "%{") &&
		(yaccDirective.MatchString(text) || yaccAction.MatchString(text)) && colonRule.MatchString(text)
}

// A yaccItem is a name, a literal, a directive, an action or one sign.
type yaccItem struct {
	kind rune // 'n', 'q', '%', '{', or the sign
	text string
	pos  Pos
}

// yacc reads the declarations and rules of a yacc or Bison file, and skips its code.
func (r *reader) yacc(chars []char) ([]rule, error) {
	items, err := scanYacc(chars)
	if err != nil {
		return nil, err
	}
	items = append(items, yaccItem{}, yaccItem{})
	opensRule := func(i int) bool { return items[i].kind == 'n' && items[i+1].kind == ':' }
	heads, tokens, aliases := map[string]bool{}, map[string]bool{}, map[string]string{}
	var rules []rule
	var directive string
	var action *yaccItem
	for i := 0; items[i].kind != 0; i++ {
		switch item := items[i]; {
		case opensRule(i):
			heads[item.text], directive, action = true, "", nil
			rules = append(rules, rule{head: []token{{kind: nonterminal, name: item.text, pos: item.pos}}})
			i++
		case item.kind == '%' && (item.text == "prec" || item.text == "dprec"):
			r.remark(Precedence, item.pos)
			if items[i+1].kind != 0 {
				i++
			}
		case item.kind == '%' && (item.text == "empty" || item.text == "merge"):
		case item.kind == '%':
			directive = item.text
		case directive == "start" && item.kind == 'n':
			r.declared.start = []atom{{kind: letter, text: item.text, pos: item.pos}}
		case directive == "left" || directive == "right" || directive == "nonassoc" || directive == "precedence":
			r.remark(Precedence, item.pos)
			tokens[item.text] = tokens[item.text] || item.kind == 'n'
		case directive == "token" && item.kind == 'n' && !isDigit(firstRune(item.text)):
			tokens[item.text] = true
			if alias, ok := aliasIn(items[i+1:]); ok {
				aliases[alias] = item.text
			}
		case directive != "" && (directive != "%" || item.kind == '{'), item.kind == ';':
		case len(rules) == 0 || !strings.ContainsRune("|{n'\"", item.kind):
			return nil, fail(Unexpected, item.pos, item.text)
		case item.kind == '|':
			rules, action = append(rules, rule{head: rules[len(rules)-1].head}), nil
		case item.kind == '{':
			action = &items[i]
		case item.text != "ε" && item.text != "":
			if action != nil {
				r.remark(MidRuleAction, action.pos)
			}
			t := token{kind: terminal, name: item.text, pos: item.pos}
			if item.kind == 'n' {
				t.kind = bareTerminal
			} else if name, ok := aliases[t.name]; ok && item.kind == '"' {
				t.name = name
			} else if tokens[t.name] {
				t.name = string(item.kind) + t.name + string(item.kind)
			}
			rules[len(rules)-1].body = append(rules[len(rules)-1].body, t)
		}
	}
	markNonterminals(rules, heads, tokens)
	return rules, nil
}

// aliasIn finds the "+" of %token PLUS "+", which may stand after the token's number.
func aliasIn(items []yaccItem) (string, bool) {
	if items[0].kind == 'n' && isDigit(firstRune(items[0].text)) {
		items = items[1:]
	}
	return items[0].text, items[0].kind == '"'
}

func markNonterminals(rules []rule, heads, tokens map[string]bool) {
	for _, rule := range rules {
		for i, t := range rule.body {
			// Without %token, names in capitals are taken for tokens, as is the custom.
			isToken := tokens[t.name] || t.name == "error" || len(tokens) == 0 || t.name == strings.ToUpper(t.name)
			if t.kind == bareTerminal && (heads[t.name] || !isToken) {
				rule.body[i].kind = nonterminal
			}
		}
	}
}

// scanYacc cuts the text into items, up to the second %%.
func scanYacc(chars []char) ([]yaccItem, error) {
	var items []yaccItem
	hasRules := false
	for i := 0; i < len(chars); {
		c := chars[i]
		item, end := yaccItem{kind: c.r, text: string(c.r), pos: c.pos}, i+1
		switch {
		case unicode.IsSpace(c.r):
			item.kind = 0
		case c.r == '#' || hasAt(chars, i, "//"):
			item.kind, end = 0, lineEnd(chars, i)
		case hasAt(chars, i, "/*"):
			item.kind, end = 0, after(chars, i+2, "*/")
		case hasAt(chars, i, "%{"):
			item.kind, end = 0, after(chars, i, "%}")
		case c.r == '<' || c.r == '[':
			item.kind, end = 0, skipNested(chars, i) // a type, or a name for use in actions
		case c.r == '{':
			end = skipNested(chars, i)
		case c.r == '\'' || c.r == '"':
			item.text, end = readQuoted(chars, i)
		case hasAt(chars, i, "%%"):
			if hasRules {
				return items, nil
			}
			item.text, end = "%", i+2
		case c.r == '%' || isNameRune(c.r):
			for r := at(chars, end); isNameRune(r) || r == '-' || r == '.'; r = at(chars, end) {
				end++
			}
			if item.text = textOf(chars[i+1 : end]); c.r != '%' {
				item.kind, item.text = 'n', flatten(textOf(chars[i:end]))
			}
		}
		if end < 0 {
			return nil, fail(Unclosed, c.pos, string(c.r))
		}
		if hasRules = hasRules || item.kind == ':'; item.kind != 0 {
			items = append(items, item)
		}
		i = end
	}
	return items, nil
}

func after(chars []char, i int, closing string) int {
	if end := find(chars, i, len(chars), closing); end >= 0 {
		return end + len(closing)
	}
	return -1
}

// skipNested returns the end of the bracket at i, passing over C's strings and comments, or -1.
func skipNested(chars []char, i int) int {
	open := chars[i].r
	closing := map[rune]rune{'{': '}', '<': '>', '[': ']'}[open]
	for depth := 0; i >= 0 && i < len(chars); {
		switch r := chars[i].r; {
		case hasAt(chars, i, "/*"):
			i = after(chars, i+2, "*/")
		case hasAt(chars, i, "//"):
			i = lineEnd(chars, i)
		case r == '"' || r == '\'':
			_, end := readQuoted(chars, i)
			i = max(i+1, end)
		default:
			if i++; r == open {
				depth++
			} else if r == closing {
				if depth--; depth == 0 {
					return i
				}
			}
		}
	}
	return -1
}
