package automata

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/core/parse"
	"gramatika/core/regex"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// The longest expression whose tree still fits a page, and the longest whose tree is shown unfolded.
const (
	maxTreeTokens = 60
	maxOpenTokens = 8
)

// syntax is the grammar of expressions, with the tokens as a word of it.
func syntax(tokens []regex.Token) (*grammar.Grammar, []grammar.Symbol) {
	b := grammar.NewBuilder()
	r, t, f, c := b.Nonterminal("R"), b.Nonterminal("T"), b.Nonterminal("F"), b.Nonterminal("C")
	b.Add(r, t, b.Terminal("+"), r)
	b.Add(r, t)
	b.Add(t, f, t)
	b.Add(t, f)
	b.Add(f, f, b.Terminal("*"))
	b.Add(f, b.Terminal("("), r, b.Terminal(")"))
	b.Add(f, c)
	word := make([]grammar.Symbol, len(tokens))
	for i, token := range tokens {
		if scan.IsOneOf(token.Text, "RTFC") {
			token.Text = notation.Quote(token.Text)
		}
		if word[i] = b.Terminal(token.Text); token.IsSymbol || !scan.IsOneOf(token.Text, "+*()") {
			b.Add(c, word[i])
		}
	}
	return b.Grammar(r), word
}

// showDerivation parses the expression in the grammar of expressions, which is unambiguous.
func showDerivation(c *command.Call, e *regex.Expr) error {
	tokens := e.Spelling(c.Settings.Epsilon)
	if c.WantsJSON() {
		tokens = e.Spelling("")
	}
	if len(tokens) > maxTreeTokens {
		c.Say(render.Note, render.T("The derivation tree is drawn only for expressions of up to {0} signs.", maxTreeTokens))
		return nil
	}
	g, word := syntax(tokens)
	trees, err := parse.New(g).SmallestTrees(c.Ctx, word, 1)
	if err != nil {
		return err
	}
	v := view.Of(g.General(), c.Settings)
	c.Set("tree", v.TreeJSON(trees[0]))
	if !c.Brief() {
		c.Add(render.Fold{Title: render.T("The derivation tree"), Open: len(tokens) <= maxOpenTokens, Body: derivation(v, g, trees[0])})
	}
	return nil
}

func derivation(v *view.Grammar, g *grammar.Grammar, tree *grammar.Tree) render.Document {
	// The operators are terminals here, and need no quotes.
	symbol := func(s grammar.Symbol) render.Text {
		if s.IsTerminal() {
			return view.Terminal(g.Name(s))
		}
		return view.Nonterminal(g.Name(s))
	}
	var rules render.Rules
	for a := range g.Nonterminals() {
		sides := view.Each(g.RulesOf(grammar.Symbol(a)), func(i int) render.Text { return render.Join("", view.Each(g.Rules()[i].RHS, symbol)) })
		rules.Rows = append(rules.Rows, render.RuleRow{Left: symbol(grammar.Symbol(a)), Sign: "→", Right: render.Join(" | ", sides)})
	}
	figure := v.Tree(tree, render.Text{}, nil)
	for i, node := range slices.Collect(tree.Walk) {
		figure.Nodes[i].Label = symbol(node.Symbol)
	}
	return render.Document{
		render.P(render.T("Expressions are the words of this grammar, in which iteration binds tightest and union loosest.")),
		rules, render.Figures{figure},
	}
}
