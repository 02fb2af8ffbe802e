package homework

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/parse"
	"gramatika/core/search"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// An order says which nonterminal a step must rewrite.
type order uint8

const (
	anyOrder order = iota
	leftmost
	rightmost
)

// A deriving task asks for a derivation or a tree of one word.
type deriving struct {
	*command.Call
	g      *grammar.General
	v      *view.Grammar
	reader *answer.Reader
	in     command.Input
	order  order
	// parser is nil if the grammar is not context-free.
	parser *parse.Parser
}

// newDeriving fails if the word is known to have no derivation, since no answer could then be right.
func newDeriving(c *command.Call, anyType bool) (*deriving, error) {
	n, err := c.Value()
	if err != nil {
		return nil, err
	}
	value, isGrammar := n.Value.(*command.Grammar)
	if !isGrammar || !anyType {
		g, err := c.GrammarOf(n)
		if err != nil {
			return nil, err
		}
		value = command.NewGrammar(g)
	}
	g := value.General
	d := &deriving{Call: c, g: g, v: c.ViewGeneral(g), reader: answer.NewReader(c.Ctx, g, c.Settings)}
	if d.in, err = c.WordOf(g.Vocabulary); err != nil {
		return nil, err
	}
	derivable := d.in.Foreign < 0
	if derivable && value.ContextFree != nil {
		d.parser = c.Parser(value.ContextFree)
		verdict, err := d.parser.Recognize(c.Ctx, g.Start(), d.in.Symbols)
		if derivable = verdict.Accepted; err != nil {
			return nil, err
		}
	}
	if !derivable {
		return nil, c.Fail(render.T("{0} is not in the language, so the task has no answer. Choose another word, or ask with `%check member`.", d.in.Text))
	}
	return d, nil
}

func (d *deriving) smallestTree() (*grammar.Tree, error) {
	trees, err := d.parser.SmallestTrees(d.Ctx, d.in.Symbols, 1)
	if err != nil {
		return nil, err
	}
	return trees[0], nil
}

func derivationTask(c *command.Call) (*task, error) {
	if err := c.CheckOrder(); err != nil {
		return nil, err
	}
	d, err := newDeriving(c, !c.Flag("--leftmost") && !c.Flag("--rightmost"))
	if err != nil {
		return nil, err
	}
	prompt := render.T("Write a derivation of {0}, with `=>` before each step.", d.in.Text)
	if c.Flag("--leftmost") {
		d.order, prompt = leftmost, render.T("Write a leftmost derivation of {0}, with `=>` before each step.", d.in.Text)
	} else if c.Flag("--rightmost") {
		d.order, prompt = rightmost, render.T("Write a rightmost derivation of {0}, with `=>` before each step.", d.in.Text)
	}
	return &task{
		prompt: prompt, isBlank: d.reader.IsBlank, judge: d.judgeDerivation, solve: d.solveDerivation,
		blank: func() string { return d.g.Name(d.g.Start()) + " => \n" },
	}, nil
}

func (d *deriving) derivation() (*parse.Derivation, error) {
	if d.parser == nil {
		found, err := search.Derive(d.Ctx, d.g, d.g.Start(), d.in.Symbols)
		return found.Derivation, err
	}
	tree, err := d.smallestTree()
	if err != nil {
		return nil, err
	}
	derive := parse.Leftmost
	if d.order == rightmost {
		derive = parse.Rightmost
	}
	return new(derive(tree)), nil
}

// maxShown is the most steps of a derivation, or nodes of a tree, that --reveal writes out.
const maxShown = 2000

func (d *deriving) solveDerivation() (solution, error) {
	derivation, err := d.derivation()
	if derivation == nil {
		return solution{}, err
	}
	if len(derivation.Steps) > maxShown {
		return solution{}, &limit.Error{What: limit.Steps, Max: maxShown}
	}
	var forms []render.Text
	for _, form := range derivation.Forms(d.g) {
		forms = append(forms, d.v.Form(form))
	}
	return written(d.Call, render.Join(" ⇒ ", forms)), nil
}

func (d *deriving) judgeDerivation(source command.Source) (*report, error) {
	read := d.reader.Derivation(source)
	if read.Mistake == nil && !read.ByRules && (len(read.Steps) == 0 || len(read.Steps) == 1 && slices.Equal(read.Steps[0].Form, []grammar.Symbol{d.g.Start()})) {
		return &report{unanswered: true}, nil
	}
	if !read.ByRules || d.order == leftmost {
		return d.follow(read, d.order)
	}
	// A right parse lists the rules of a rightmost derivation from the last to the first.
	backwards := read
	backwards.Steps = slices.Clone(read.Steps)
	slices.Reverse(backwards.Steps)
	orders, lists := []order{d.order, rightmost, rightmost}, []answer.Derivation{read, read, backwards}
	if d.order == anyOrder {
		orders[0] = leftmost
	}
	var best *report
	for i, order := range orders {
		r, err := d.follow(lists[i], order)
		if err != nil {
			return nil, err
		}
		best = better(best, r)
	}
	return best, nil
}

// follow goes through the steps up to the first bad one.
func (d *deriving) follow(read answer.Derivation, order order) (*report, error) {
	forms, steps := [][]grammar.Symbol{{d.g.Start()}}, read.Steps
	if !read.ByRules && len(steps) > 0 {
		if !slices.Equal(steps[0].Form, forms[0]) {
			where := render.T("A derivation begins with the start symbol {0}.", d.v.Symbol(d.g.Start()))
			return &report{faults: []fault{{where: where, at: steps[0].At}}}, nil
		}
		steps = steps[1:]
	}
	r, room := &report{}, maxAnswer*16
	for n, step := range steps {
		var f fault
		if from := forms[n]; read.ByRules {
			step.Form, f = d.apply(n+1, from, step.Rule, order)
		} else {
			f = d.step(n+1, from, step.Form, order)
		}
		if room -= len(step.Form); room < 0 || d.Ctx.Err() != nil {
			return nil, &limit.Error{What: limit.Length, Max: maxAnswer}
		}
		if f.at = step.At; !f.where.IsZero() {
			r.faults = append(r.faults, f)
			break
		}
		forms = append(forms, step.Form)
	}
	last := forms[len(forms)-1]
	if r.correct() && read.Mistake != nil {
		r.faults = append(r.faults, unreadable(read.Mistake))
	}
	if r.correct() && slices.Equal(last, d.in.Symbols) {
		return r, nil
	}
	return r, d.explainEnd(r, forms)
}

// explainEnd finds the step after which the word is out of reach, and gives credit for those before it.
func (d *deriving) explainEnd(r *report, forms [][]grammar.Symbol) error {
	good, err := d.onTheWay(forms)
	if err != nil {
		return err
	}
	last, strays := forms[len(forms)-1], render.Text{}
	if good < len(forms) && d.parser != nil {
		strays = render.T("After step {0}, {1} can no longer be reached.", good, d.in.Text)
	}
	switch {
	case !r.correct():
		if !strays.IsZero() {
			r.faults[0].why = render.Cat(r.faults[0].why, " ", strays)
		}
	case !grammar.IsWord(last):
		r.fault(render.T("Every step is right, but the derivation stops at {0}, which is not a word yet.", d.v.Form(last)), strays)
	default:
		r.fault(render.T("Every step is right, but the derivation gives {0} and not {1}.", d.v.Form(last), d.in.Text), strays)
	}
	shortest, err := d.derivation()
	if shortest != nil {
		r.share = float64(min(good-1, len(shortest.Steps))) / float64(len(shortest.Steps)+1)
	}
	return err
}

// onTheWay counts the leading forms that still derive the word. In a grammar that is not context-free, it counts them all.
func (d *deriving) onTheWay(forms [][]grammar.Symbol) (int, error) {
	if d.parser == nil {
		return len(forms), nil
	}
	var err error
	good, _ := slices.BinarySearchFunc(forms, 0, func(form []grammar.Symbol, _ int) int {
		b := grammar.Extend(d.g.Vocabulary)
		for _, p := range d.g.Rules() {
			b.AddProduction(p.LHS, p.RHS)
		}
		top := b.Fresh("S")
		b.Add(top, form...)
		derives, failure := parse.New(b.Grammar(top)).Accepts(d.Ctx, d.in.Symbols)
		if failure != nil {
			err = failure
		}
		if derives {
			return -1
		}
		return 1
	})
	return good, err
}

// due returns the place of the nonterminal that the order rewrites next, or -1.
func due(form []grammar.Symbol, order order) int {
	if order == leftmost {
		return slices.IndexFunc(form, grammar.Symbol.IsNonterminal)
	}
	for i, s := range slices.Backward(form) {
		if s.IsNonterminal() {
			return i
		}
	}
	return -1
}

func (d *deriving) apply(n int, from []grammar.Symbol, rule int, order order) ([]grammar.Symbol, fault) {
	p, at := d.g.Rules()[rule], due(from, order)
	if at < 0 || !slices.Equal(p.LHS, from[at:min(len(from), at+len(p.LHS))]) {
		f := fault{where: render.T("Step {0} is wrong: the rule {1} is not the one that can come next in {2}.", n, d.v.NumberedRule(rule), d.v.Form(from))}
		if at >= 0 {
			f.why = render.T("The nonterminal to rewrite is {0}.", d.v.Symbol(from[at]))
		}
		return nil, f
	}
	return slices.Concat(from[:at], p.RHS, from[at+len(p.LHS):]), fault{}
}

// places lists where one rule turns a form into another.
func (d *deriving) places(from, to []grammar.Symbol) []int {
	front, back := 0, 0
	for front < min(len(from), len(to)) && from[front] == to[front] {
		front++
	}
	for back < min(len(from), len(to)) && from[len(from)-1-back] == to[len(to)-1-back] {
		back++
	}
	var places []int
	for _, p := range d.g.Rules() {
		if len(to)-len(from) != len(p.RHS)-len(p.LHS) {
			continue
		}
		for at := max(0, len(from)-back-len(p.LHS)); at <= min(front, len(from)-len(p.LHS)); at++ {
			if slices.Equal(from[at:at+len(p.LHS)], p.LHS) && slices.Equal(to[at:at+len(p.RHS)], p.RHS) {
				places = append(places, at)
			}
		}
	}
	return places
}

func (d *deriving) step(n int, from, to []grammar.Symbol, order order) fault {
	places, at := d.places(from, to), due(from, order)
	if len(places) > 0 && (order == anyOrder || slices.Contains(places, at)) {
		return fault{}
	}
	shown := render.Cat(d.v.Form(from), " ⇒ ", d.v.Form(to))
	switch {
	case len(places) == 0:
		return fault{where: render.T("Step {0} is wrong: no single rule gives {1}.", n, shown), why: d.whyNoRule(from, to)}
	case order == leftmost:
		return fault{where: render.T("Step {0} is not leftmost: {1}.", n, shown), why: render.T("The nonterminal to rewrite is {0}.", d.v.Symbol(from[at]))}
	}
	return fault{where: render.T("Step {0} is not rightmost: {1}.", n, shown), why: render.T("The nonterminal to rewrite is {0}.", d.v.Symbol(from[at]))}
}

// whyNoRule names the rule that a step would need, if it rewrites one nonterminal.
func (d *deriving) whyNoRule(from, to []grammar.Symbol) render.Text {
	for at, s := range from {
		if end := len(to) - (len(from) - at - 1); s.IsNonterminal() && end >= at && slices.Equal(from[:at], to[:at]) && slices.Equal(from[at+1:], to[end:]) {
			return render.T("It would need the rule {0}, which the grammar does not have.", view.Arrow(d.v.Symbol(s), d.v.Form(to[at:end]), end-at))
		}
	}
	return render.T("A step uses one rule in one place, and copies all the rest.")
}
