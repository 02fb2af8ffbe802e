// Package lookahead holds the commands for the nullable, FIRST, FOLLOW and SELECT sets.
package lookahead

import (
	"slices"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/internal/limit"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the package's commands.
var Commands = []*command.Command{nullable, first, follow, selectCommand}

const example = "S -> AB | c\nA -> aA | ε\nB -> bS | ε\n"

var nullable = &command.Command{
	Name: "nullable", Area: command.Sets, Traits: command.Uses,
	Summary: render.T("Find the nonterminals that derive the empty word."),
	Example: example + "%nullable",
	Run: func(c *command.Call) error {
		g, err := c.Grammar()
		if err != nil {
			return err
		}
		v, closure := c.View(g), sets.Nullable(g)
		c.Set("nullable", v.Names(closure.Members()))
		if c.Unseen() {
			return nil
		}
		c.Say(render.Result, render.Cat(v.Nullable(), " = ", v.Symbols(closure.Members())))
		c.Working(render.T("How the set grows"), func() render.Document { return v.NullableWorking(closure) })
		return nil
	},
}

// A solution is the sets of one grammar, with the means to show them.
type solution struct {
	*command.Call
	g     *grammar.Grammar
	v     *view.Grammar
	first *sets.First
}

var fewerTerminals = render.T("Give the words of one class a single terminal, such as `noun`.")

func solve(c *command.Call) (solution, error) {
	g, err := c.Grammar()
	if err != nil {
		return solution{}, err
	}
	if err := sets.Fits(g); err != nil {
		return solution{}, c.Refuse(err, fewerTerminals)
	}
	first, err := command.Derived(c, g, func() (*sets.First, error) { return sets.NewFirst(g), nil })
	return solution{c, g, c.View(g), first}, err
}

// A family is FIRST or FOLLOW.
type family struct {
	name func(render.Text) render.Text
	set  func(sets.Set) render.Text
}

func (s solution) firsts() family  { return family{view.FirstOf, s.v.First} }
func (s solution) follows() family { return family{view.FollowOf, s.v.Lookaheads} }

func (s solution) equations(f family, values []sets.Set, tone render.Tone) render.Rules {
	rows := make([]render.RuleRow, len(values))
	for a, set := range values[:min(len(values), render.MaxRows)] {
		rows[a] = render.RuleRow{Left: f.name(s.v.Symbol(grammar.Symbol(a))), Sign: "=", Right: f.set(set)}
	}
	return render.Rules{Rows: rows, Tone: tone}
}

func (s solution) json(values []sets.Set) view.Object {
	var o view.Object
	for a, set := range values {
		o.Add(s.g.Name(grammar.Symbol(a)), s.v.SetJSON(set))
	}
	return o
}

// maxSpelt is the most members that the sets of one command may have in JSON.
const maxSpelt = 5_000_000

// fitJSON refuses sets that are too large for JSON, if that is wanted.
func (s solution) fitJSON(values []sets.Set) error {
	if !s.WantsJSON() {
		return nil
	}
	members := 0
	for _, set := range values {
		members += set.Len()
	}
	if members > maxSpelt {
		return s.Refuse(&limit.Error{What: limit.Length, Max: maxSpelt}, fewerTerminals)
	}
	return nil
}

// noteUseless tells when useless rules have put symbols into the sets of useful nonterminals.
// The values go through the nonterminals once, or several times.
func (s solution) noteUseless(values []sets.Set, compute func(*sets.First) []sets.Set) {
	reduced, useless := classify.Reduce(s.g)
	if len(reduced.Rules()) == len(s.g.Rules()) {
		return
	}
	for a, set := range compute(sets.NewFirst(reduced)) {
		if len(reduced.RulesOf(grammar.Symbol(a%len(s.g.Nonterminals())))) > 0 && !slices.Equal(set, values[a]) {
			s.Note(render.T("As in the textbook, every rule counts, also those with the useless {0}. After `%remove-useless` some sets would be smaller.",
				view.Some(view.Each(useless, s.v.Symbol))))
			return
		}
	}
}

var first = &command.Command{
	Name: "first", Area: command.Sets, Args: "[FORM]", Traits: command.Uses | command.Word,
	Summary: render.T("Compute FIRST of every nonterminal, or of a sentential form."),
	Help: render.T("The sets start from the rules that begin with a terminal and from the nullable nonterminals. " +
		"Each pass then goes through the rules in order and updates the sets in place, until one changes nothing."),
	Example: example + "%first\n%first ABc",
	Run: func(c *command.Call) error {
		s, err := solve(c)
		if err != nil {
			return err
		}
		if err := s.fitJSON(s.first.Sets); err != nil {
			return err
		}
		if c.WantsJSON() {
			c.Set("first", s.json(s.first.Sets))
		}
		if c.HasWord() {
			return s.firstOfForm()
		}
		if !c.Unseen() {
			c.Add(s.equations(s.firsts(), s.first.Sets, render.Result))
		}
		s.noteUseless(s.first.Sets, func(f *sets.First) []sets.Set { return f.Sets })
		return s.passes(s.firsts(), s.firstWorking())
	},
}

func (s solution) firstOfForm() error {
	in, err := s.FormOf(s.g.Vocabulary)
	if err != nil {
		return err
	}
	if in.Foreign >= 0 {
		return s.FailAt(s.Rest().Start, render.T("{0} is not a symbol of the grammar. `%show` lists its symbols.", view.Code(in.Names[in.Foreign])))
	}
	set := s.first.Of(in.Symbols)
	s.Set("form", s.v.Names(in.Symbols))
	s.Set("first_of_form", s.v.SetJSON(set))
	s.Say(render.Result, render.Cat(view.FirstOf(s.v.Form(in.Symbols)), " = ", s.v.First(set)))
	s.Working(render.T("Why"), func() render.Document {
		var rows []render.RuleRow
		for _, x := range s.first.Prefix(in.Symbols) {
			rows = append(rows, render.RuleRow{Left: view.FirstOf(s.v.Symbol(x)), Sign: "=", Right: s.v.First(s.first.Of([]grammar.Symbol{x}))})
		}
		return render.Document{render.P(s.whyFirst(in.Symbols)), render.Rules{Rows: rows}}
	})
	return nil
}

var follow = &command.Command{
	Name: "follow", Area: command.Sets, Traits: command.Uses,
	Summary: render.T("Compute FOLLOW of every nonterminal."),
	Help:    render.T("The sets start from the end of input, which follows the start symbol. `%set end=$` chooses its sign."),
	Example: example + "%follow",
	Run: func(c *command.Call) error {
		s, err := solve(c)
		if err != nil {
			return err
		}
		values := s.first.Follow()
		if err := s.fitJSON(values); err != nil {
			return err
		}
		if c.WantsJSON() {
			c.Set("follow", s.json(values))
		}
		if !c.Unseen() {
			c.Add(s.equations(s.follows(), values, render.Result))
			c.Say(render.Normal, render.T("{0} stands for the end of input.", s.v.End()).With(render.Muted))
		}
		s.noteUseless(values, (*sets.First).Follow)
		return s.passes(s.follows(), s.followWorking())
	},
}
