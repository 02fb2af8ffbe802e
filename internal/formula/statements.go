package formula

// statement reads what is said about words.
func (p *parser) statement() *Node {
	word := func() *Node { return p.sequence(inCondition) }
	subjects := p.subject
	if subjects == nil || !p.peek(0).is("does", "contains", "starts", "ends", "is") {
		subjects = p.subjects(word, WordVar)
	}
	p.subject = subjects
	t := p.peek(0)
	negated := p.eat("does", "¬") || p.eat("¬") || t.is("∉", "≠")
	var name string
	var object *Node
	switch {
	case p.eatAny("∈", "∉"):
		name, object = "∈", p.set()
	case p.eatAny("=", "≠"):
		name, object = "=", word()
	case p.eat("contains"):
		p.eat("the")
		p.eat("substring")
		name, object = "contains", word()
	case p.eat("starts", "with"):
		name, object = "starts with", word()
	case p.eat("ends", "with"), p.eat("ends", "∈"):
		name, object = "ends with", word()
	case p.eatAny("is", "are"):
		return p.predicate(subjects)
	default:
		p.fail(WantCondition)
	}
	if name != "∈" && p.peek(0).is("+", "-", "...") {
		p.refuseSign()
	}
	return each(subjects, negated, func(w *Node) *Node { return p.relation(name, w, object) })
}

// predicate reads what follows "w is".
func (p *parser) predicate(subjects []*Node) *Node {
	negated := p.eat("¬")
	if p.eat("∈") {
		set := p.set()
		return each(subjects, negated, func(w *Node) *Node { return p.relation("∈", w, set) })
	}
	p.eat("a")
	if p.eat("palindrome") {
		return each(subjects, negated, func(w *Node) *Node { return p.relation("=", w, node(Reverse, w)) })
	}
	proper := p.eat("proper")
	part := p.peek(0)
	if len(subjects) > 1 || !p.eatAny("prefix", "suffix", "substring") {
		p.fail(WantCondition)
	}
	return each(subjects, negated, func(u *Node) *Node { return p.partOf(part.text, proper, u) })
}

// partOf reads the "of w" of "u is a prefix of w".
func (p *parser) partOf(part string, proper bool, u *Node) *Node {
	if !p.eat("of") {
		p.fail(Unexpected)
	}
	w := p.factor(inCondition)
	for p.peek(0).glued && p.startsFactor(inCondition) && !p.peek(0).is("(") {
		w = several(Concat, []*Node{w, p.factor(inCondition)})
	}
	n := p.relation(map[string]string{"prefix": "starts with", "suffix": "ends with", "substring": "contains"}[part], w, u)
	if proper {
		return node(And, n, node(Not, p.relation("=", w, u)))
	}
	return n
}

// relation says "word name object" as membership in a set.
func (p *parser) relation(name string, word, object *Node) *Node {
	if name == "=" && !word.IsWord() {
		word, object = object, word
	}
	at := p.peek(-1).at
	if !word.IsWord() {
		panic(failure(WantWord, at, word.String()))
	}
	if len(word.Free()) == 0 && (name == "∈" || len(object.Free()) == 0) {
		panic(failure(NoDomain, at, word.String()))
	}
	anything := node(Star, node(Any))
	switch name {
	case "contains":
		object = node(Concat, anything, object, anything)
	case "starts with":
		object = node(Concat, object, anything)
	case "ends with":
		object = node(Concat, anything, object)
	}
	return &Node{Op: In, Name: name, Args: []*Node{word, object}, at: at}
}

// object returns the right side of a relation as it was written.
func (n *Node) object() *Node {
	switch set := n.Args[1]; n.Name {
	case "contains", "ends with":
		return set.Args[1]
	case "starts with":
		return set.Args[0]
	default:
		return set
	}
}
