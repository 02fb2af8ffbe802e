package homework

import (
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func treeTask(c *command.Call) (*task, error) {
	d, err := newDeriving(c, false)
	if err != nil {
		return nil, err
	}
	return &task{
		prompt:  render.T("Write a derivation tree of {0}, with each node's children in brackets after it, as in `S[a S[ε] b]`.", d.in.Text),
		isBlank: d.reader.IsBlank, judge: d.judgeTree, solve: d.solveTree,
	}, nil
}

func (d *deriving) judgeTree(source command.Source) (*report, error) {
	nodes, mistake := d.reader.Tree(source)
	switch {
	case mistake != nil:
		return cannotRead(mistake), nil
	case len(nodes) == 0:
		return &report{unanswered: true}, nil
	}
	r := &report{}
	if root := nodes[0]; root.Symbol != d.g.Start() {
		r.fault(render.T("The root must be the start symbol {0}.", d.v.Symbol(d.g.Start())), render.Text{})
	}
	leaves, inner, bad := []grammar.Symbol{}, 0, len(r.faults)
	for _, node := range nodes {
		if !node.Rewritten {
			leaves = append(leaves, node.Symbol)
		}
		if node.Rewritten || node.Symbol.IsNonterminal() {
			inner++
			if f := d.nodeFault(node); !f.where.IsZero() {
				r.faults, bad = append(r.faults, f), bad+1
			}
		}
	}
	r.share = float64(inner-bad) / float64(inner+1)
	if !slices.Equal(leaves, d.in.Symbols) {
		if r.share /= 4; grammar.IsWord(leaves) {
			r.fault(render.T("The leaves spell {0} and not {1}.", d.v.Form(leaves), d.in.Text), render.T("Read the leaves from left to right."))
		}
	}
	return r, nil
}

func (d *deriving) nodeFault(node answer.Node) fault {
	a := d.v.Symbol(node.Symbol)
	f := fault{at: node.At, exact: true}
	var rules []render.Text
	for i, p := range d.g.Rules() {
		if p.LHS[0] != node.Symbol {
			continue
		}
		if node.Rewritten && slices.Equal(p.RHS, node.Children) {
			return fault{}
		}
		rules = append(rules, d.v.Rule(i))
	}
	if f.where = render.T("{0} is a leaf. Give it children, or the child `ε`.", a); node.Rewritten {
		f.where = render.T("This node needs the rule {0}, which the grammar does not have.", view.Arrow(a, d.v.Form(node.Children), len(node.Children)))
	}
	if rules != nil {
		f.why = render.T("The rules for {0} are {1}.", a, view.Some(rules))
	}
	return f
}

func (d *deriving) solveTree() (solution, error) {
	tree, err := d.smallestTree()
	if err != nil {
		return solution{}, err
	}
	var b strings.Builder
	var waiting []int // for each open node, the children still to come
	count := 0
	for node := range tree.Walk {
		if count++; count > maxShown {
			return solution{}, &limit.Error{What: limit.Steps, Max: maxShown}
		}
		if last := len(waiting) - 1; last >= 0 {
			waiting[last]--
		}
		b.WriteString(d.leafText(node.Symbol))
		if node.Rule >= 0 {
			b.WriteString("[")
			if waiting = append(waiting, len(node.Children)); len(node.Children) > 0 {
				continue
			}
			b.WriteString("ε")
		}
		for len(waiting) > 0 && waiting[len(waiting)-1] == 0 {
			b.WriteString("]")
			waiting = waiting[:len(waiting)-1]
		}
		b.WriteString(" ")
	}
	text := strings.TrimSpace(b.String())
	return solution{text, render.Document{render.Source{Text: text}, render.Figures{d.v.Tree(tree, render.Text{}, nil)}}}, nil
}

func (d *deriving) leafText(s grammar.Symbol) string {
	if name := d.g.Name(s); s.IsTerminal() && (strings.ContainsAny(name, "[]{}") || len(name) > 1 && strings.ContainsAny(name, "(),")) {
		return notation.Quote(name)
	}
	return d.v.Symbol(s).Plain(d.Settings.Lang)
}
