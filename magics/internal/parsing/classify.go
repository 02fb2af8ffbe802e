package parsing

import (
	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var classifyCommand = &command.Command{
	Name: "classify", Area: command.Questions, Traits: command.Uses,
	Summary: render.T("Give a grammar's Chomsky type and its other properties."),
	Help:    render.T("It names the rule that rules out the next type, and gives a reason for each property that fails. Type 3 means right-linear or left-linear, and type 1 means non-contracting. The type is that of the grammar: another grammar for the same language may have a higher one."),
	Example: "S -> aSb | ab\n%classify",
	Run:     runClassify,
}

// A fact says whether a grammar has one property.
type fact struct {
	// key is the name in JSON.
	key   string
	label render.Text
	truth truth
	// reason is called only for the page, since setting rules can be costly. It may be nil.
	reason func() render.Text
}

type truth uint8

const (
	no truth = iota
	yes
	unknown
)

func truthOf(holds bool) truth {
	if holds {
		return yes
	}
	return no
}

// A classification gathers the facts about one grammar.
type classification struct {
	*command.Call
	g    *command.Grammar
	view *view.Grammar
	// sections are in the order of the table.
	sections []section
}

type section struct {
	title render.Text
	facts []fact
}

func (k *classification) add(key string, label render.Text, t truth, reason func() render.Text) {
	last := &k.sections[len(k.sections)-1]
	last.facts = append(last.facts, fact{key, label, t, reason})
}

func (k *classification) begin(title render.Text) {
	k.sections = append(k.sections, section{title: title})
}

func runClassify(c *command.Call) error {
	g, err := c.AnyGrammar()
	if err != nil {
		return err
	}
	k := &classification{Call: c, g: g, view: c.ViewGeneral(g.General)}
	k.sayType()
	k.addShapes()
	if g.ContextFree != nil {
		k.addStructure(g.ContextFree)
		k.addLanguage(g.ContextFree)
		err = k.addParsers(g.ContextFree)
	} else {
		err = k.searchLanguage()
	}
	if err != nil {
		return err
	}
	if c.Set("properties", k.properties()); !c.Unseen() {
		c.Add(k.table())
	}
	return nil
}

// sayType gives the type, with the rule that rules out the next one.
func (k *classification) sayType() {
	g := k.g.General
	kind := classify.Type(g)
	if k.Set("type", kind); k.Unseen() {
		return
	}
	k.Say(render.Result, []render.Text{
		render.T("The grammar is of type 0 (unrestricted)."), render.T("The grammar is of type 1 (context-sensitive)."),
		render.T("The grammar is of type 2 (context-free)."), render.T("The grammar is of type 3 (regular)."),
	}[kind])
	rule := func(shape classify.Shape) render.Text { return k.view.NumberedRule(classify.Breach(g, shape)) }
	switch kind {
	case 0:
		text := render.T("It is not of type 1, because {0} makes a form shorter.", rule(classify.NonContracting))
		if p := g.Rules()[classify.Breach(g, classify.NonContracting)]; erasesStart(g, p) {
			text = render.Cat(text, " ", startOnRight())
		}
		k.Say(render.Normal, text)
	case 1:
		k.Say(render.Normal, render.T("It is not of type 2, because the left side of {0} is not one nonterminal.", rule(classify.ContextFree)))
	case 2:
		k.Say(render.Normal, k.notRegular())
	}
}

func (k *classification) notRegular() render.Text {
	right, left := classify.Breach(k.g.General, classify.RightLinear), classify.Breach(k.g.General, classify.LeftLinear)
	if right == left {
		return render.T("It is not of type 3, because {0} is neither right-linear nor left-linear.", k.view.NumberedRule(right))
	}
	return render.T("It is not of type 3, because {0} is not right-linear and {1} is not left-linear.", k.view.NumberedRule(right), k.view.NumberedRule(left))
}

func erasesStart(g *grammar.General, p grammar.Production) bool {
	return len(p.LHS) == 1 && p.LHS[0] == g.Start() && len(p.RHS) == 0
}

func startOnRight() render.Text {
	return render.T("That rule is allowed only if the start symbol is on no right side.")
}

// properties spells the facts for JSON, with null for what is not known.
func (k *classification) properties() view.Object {
	var o view.Object
	for _, s := range k.sections {
		for _, f := range s.facts {
			o.Add(f.key, []any{no: false, yes: true, unknown: nil}[f.truth])
		}
	}
	return o
}

// table lists the facts. It leaves out those that have no label.
func (k *classification) table() render.Table {
	answers := []render.Cell{no: {Text: render.T("no")}, yes: {Text: render.T("yes"), Tone: render.Result}, unknown: {Text: render.T("not known")}}
	columns := 3
	if k.Brief() {
		columns = 2
	}
	var t render.Table
	for _, s := range k.sections {
		t.Rows = append(t.Rows, []render.Cell{{Text: s.title, Header: true, Span: columns}})
		for _, f := range s.facts {
			row := []render.Cell{{Text: f.label}, answers[f.truth], {}}
			if f.reason != nil && !k.Brief() {
				row[2].Text = f.reason()
			}
			if !f.label.IsZero() {
				t.Rows = append(t.Rows, row[:columns])
			}
		}
	}
	return t
}
