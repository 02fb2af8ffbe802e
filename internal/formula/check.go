package formula

import "slices"

// builder completes {pattern | condition}, so that every variable has a range and a quantifier.
func (p *parser) builder(pattern, condition *Node) *Node {
	p.spend(pattern)
	p.spend(condition)
	n := &Node{Op: Builder, Vars: pattern.Free()}
	condition = unbind(condition, n.Vars)
	n.Args = []*Node{pattern, condition}
	p.checkNames(n)
	condition = p.findLetters(n)
	p.checkLetters(n)
	for _, v := range n.Vars {
		if !slices.Contains(condition.Free(), v) {
			condition = several(And, []*Node{condition, node(AtLeast, &Node{Op: NumVar, Var: v}, constant(0))})
		}
	}
	n.Args[1] = bindHelpers(condition, n.Vars)
	return n
}

// spend counts the nodes as work. A set that several variables share counts once for each.
func (p *parser) spend(n *Node) {
	const workPerNode = 100
	p.work += workPerNode
	p.peek(0)
	for _, arg := range n.Args {
		p.spend(arg)
	}
}

// unbind drops the ∃ of {aⁿ | for some n ≥ 1}, whose variable is the pattern's.
func unbind(n *Node, pattern []*Variable) *Node {
	var all []*Node
	for _, c := range n.conjuncts() {
		if c.Op == Exists {
			c.Vars = slices.DeleteFunc(c.Vars, func(v *Variable) bool { return slices.Contains(pattern, v) })
			if len(c.Vars) == 0 {
				c = several(And, c.Args)
			}
		}
		all = append(all, c)
	}
	return several(And, all)
}

// checkNames refuses a name that has two meanings.
func (p *parser) checkNames(builder *Node) {
	both := node(And, builder.Args...)
	free := both.Free()
	own := func(name string) bool {
		return slices.ContainsFunc(p.scope.variables, func(v *Variable) bool { return v.Name == name })
	}
	for n := range both.walk {
		if n.Op == Letter && !n.quoted && own(n.Name) {
			panic(failure(LetterNumber, n.at, n.Name))
		}
		for _, v := range n.Vars {
			if slices.Contains(free, v) {
				panic(failure(OutOfScope, n.at, v.Name))
			}
		}
		if n.Op == Builder {
			// An inner set cannot see this one's variables, and would take them for helpers of its own.
			for inner := range n.Args[1].walk {
				if i := slices.IndexFunc(inner.Vars, func(v *Variable) bool { return own(v.Name) }); i >= 0 && inner.Op == Exists && inner.at.Line == 0 {
					panic(failure(OutOfScope, inner.Vars[i].at, inner.Vars[i].Name))
				}
			}
		}
	}
}

// findLetters gives each word variable its alphabet. It returns the condition, with any w ∈ Σ* that was left unsaid.
func (p *parser) findLetters(builder *Node) *Node {
	condition := builder.Args[1]
	for {
		open := slices.DeleteFunc(slices.Clone(p.scope.variables), func(v *Variable) bool { return !v.Word || v.hasLetters })
		if len(open) == 0 {
			return condition
		}
		found := false
		for _, v := range open {
			v.Letters, v.hasLetters = p.domain(v, condition)
			found = found || v.hasLetters
		}
		if found {
			continue
		}
		v := open[0]
		switch {
		case p.alphabet() != nil:
			v.Letters, _ = p.lettersOf(p.alphabet())
		case slices.Contains(builder.Vars, v):
			panic(failure(NoDomain, v.at, v.Name))
		default:
			v.Letters = p.allLetters(builder)
		}
		v.hasLetters = true
		domain := &Node{Op: In, Name: "∈", Args: []*Node{{Op: WordVar, Var: v}, node(Star, letterList(v.Letters))}}
		if slices.Contains(builder.Vars, v) || slices.Contains(condition.Free(), v) {
			condition = several(And, []*Node{domain, condition})
		}
		for q := range condition.walk {
			if q.Op != Builder && slices.Contains(q.Vars, v) && len(q.Args[0].Args) == 0 {
				q.Args[0] = domain
			}
		}
	}
}

// allLetters lists the letters of the pattern and of the word variables so far.
func (p *parser) allLetters(builder *Node) []string {
	letters, _ := p.lettersOf(builder.Args[0])
	for _, v := range p.scope.variables {
		letters = merge(letters, v.Letters)
	}
	return letters
}

// domain finds letters outside which v cannot go: where the condition holds, or wherever v is bound.
func (p *parser) domain(v *Variable, condition *Node) ([]string, bool) {
	var guards []*Node
	for q := range condition.walk {
		switch {
		case !slices.Contains(q.Vars, v):
		case q.Op == Exists:
			guards = append(guards, node(And, q.Args...))
		default:
			guards = append(guards, q.Args[0])
		}
	}
	if guards != nil {
		condition = node(Or, guards...)
	}
	return p.confine(v, condition)
}

func (p *parser) confine(v *Variable, n *Node) ([]string, bool) {
	switch n.Op {
	case In:
		if n.Args[0].Var == v {
			return p.lettersOf(n.Args[1])
		}
		if n.Name != "∈" && n.object().Var == v {
			return p.lettersOf(n.Args[0])
		}
	case And, Exists:
		for _, arg := range n.Args {
			if letters, ok := p.confine(v, arg); ok {
				return letters, true
			}
		}
	case Or:
		var all []string
		for _, arg := range n.Args {
			letters, ok := p.confine(v, arg)
			if !ok {
				return nil, false
			}
			all = merge(all, letters)
		}
		return all, true
	}
	return nil, false
}

// lettersOf lists the letters that the words of a set can hold, and reports whether all are known yet.
func (p *parser) lettersOf(n *Node) ([]string, bool) {
	args := n.Args
	switch n.Op {
	case Letter:
		return []string{n.Name}, true
	case Any:
		return nil, false
	case WordVar:
		return n.Var.Letters, n.Var.hasLetters
	case Named:
		letters, _ := p.Lookup(n.Name)
		return merge(letters), true
	case Power, Builder, Minus:
		args = args[:1]
	}
	var all []string
	known := true
	for _, arg := range args {
		letters, ok := p.lettersOf(arg)
		all, known = append(all, letters...), known && ok
	}
	return merge(all), known
}

// checkLetters looks for letters that were meant as variables, or as English.
func (p *parser) checkLetters(builder *Node) {
	known := p.allLetters(builder)
	for n := range builder.Args[1].walk {
		if n.Op != Count && (n.Op != In || n.Name == "∈") {
			continue
		}
		for l := range n.walk {
			if l.Op == Letter && !slices.Contains(known, l.Name) {
				panic(failure(ForeignLetter, l.at, l.Name))
			}
		}
	}
	var declared []string
	for _, v := range p.scope.variables {
		declared = merge(declared, v.Letters)
	}
	for l := range node(And, builder.Args...).walk {
		if l.Op != Letter || l.quoted || len(declared) == 0 || slices.Contains(declared, l.Name) {
			continue
		}
		if l.Name == "R" {
			panic(failure(ForeignLetter, l.at, l.Name))
		}
		if (token{kind: letter, text: l.Name}).begins(wordLetters) {
			p.remark(TookAsLetter, l.at, l.Name)
		}
	}
}

// bindHelpers puts ∃ on the variables that only the condition has, as the k of {aⁿ | n = 2k}.
// Each must be defined by an equation: in n ≠ 2k it could mean "for all" as well.
func bindHelpers(condition *Node, pattern []*Variable) *Node {
	isHelper := func(v *Variable) bool { return !slices.Contains(pattern, v) }
	q := &Node{Op: Exists}
	for _, v := range condition.Free() {
		if !isHelper(v) {
			continue
		}
		if !defines(condition, v) {
			panic(failure(Stray, v.at, v.Name))
		}
		q.Vars = append(q.Vars, v)
	}
	var outside, inside []*Node
	for _, c := range condition.conjuncts() {
		if slices.ContainsFunc(c.Free(), isHelper) {
			inside = append(inside, c)
		} else {
			outside = append(outside, c)
		}
	}
	if inside != nil {
		q.Args = []*Node{node(And), several(And, inside)}
		outside = append(outside, q)
	}
	return several(And, outside)
}

// defines reports whether n has an equation, not negated, that ties v to another variable.
func defines(n *Node, v *Variable) bool {
	switch n.Op {
	case And, Or, Exists:
		return slices.ContainsFunc(n.Args, func(arg *Node) bool { return defines(arg, v) })
	case Equal, In:
		free := n.Free()
		return len(free) > 1 && slices.Contains(free, v)
	}
	return false
}
