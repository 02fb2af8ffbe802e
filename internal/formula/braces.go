package formula

import "gramatika/internal/scan"

// braces reads a list, or a pattern with its conditions.
func (p *parser) braces() *Node {
	open := p.take()
	if p.eat("}") {
		return node(List)
	}
	brackets := p.brackets
	p.brackets = 0
	defer func() { p.brackets = brackets }()
	if p.scope != nil && !p.isBuilder() {
		list := node(List, p.items()...)
		p.shut(open)
		return list
	}
	p.openScope()
	p.subject = nil
	items := p.items()
	pattern := several(List, items)
	var conditions []*Node
	if p.eat("∈") {
		conditions = append(conditions, p.relation("∈", pattern, p.set()))
	}
	if p.eatAny("|", ":", ";", "/", "where") || p.eat("such", "that") {
		conditions = append(conditions, p.conditions())
	}
	p.shut(open)
	p.subject = nil
	n := node(List, items...)
	if len(conditions) > 0 || len(p.scope.variables) > 0 {
		n = p.builder(pattern, several(And, conditions))
	}
	p.scope = p.scope.outer
	return n
}

// items reads words parted by commas. Dots may stand between two digits or two letters.
func (p *parser) items() []*Node {
	var items []*Node
	for len(items) == 0 || p.eat(",") || p.peek(0).is("...") {
		dots := p.peek(0)
		if len(items) == 0 || !p.eat("...") {
			items = append(items, p.sequence(inPattern))
			continue
		}
		p.eat(",")
		between, ok := runOfLetters(items, p.peek(0))
		if !ok || !p.peek(1).is(",", "}") {
			panic(failure(BadDots, dots.at, dots.raw))
		}
		items = append(items, between...)
		p.i++
	}
	p.refuseSign()
	return items
}

// runOfLetters continues a list up to the last letter, if it goes in steps of one.
func runOfLetters(items []*Node, last token) ([]*Node, bool) {
	const longestStep = 5
	from := items[len(items)-1].Name
	names := scan.Range(from, last.text)
	if len(items) > 1 {
		if step := len(scan.Range(items[len(items)-2].Name, from)) - 1; step > 1 && step <= longestStep {
			return nil, false
		}
	}
	if len(names) < 2 {
		return nil, false
	}
	return letterList(names[1:]).Args, true
}
