// Package parsers holds the commands that show a deterministic parser at work: %ll1, %lr and %translate.
package parsers

import (
	"slices"

	"gramatika/core/grammar"
	"gramatika/core/sets"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Commands lists the commands of this package.
var Commands = []*command.Command{ll1Command, lrCommand, translateCommand}

// Display limits.
const (
	// maxExplained is the most conflicts that are explained, and maxListed the most that JSON lists.
	maxExplained = 20
	maxListed    = 1000
	// A table with more cells than maxGrid is mostly blank, so its entries are listed by row.
	maxGrid = 20_000
	// maxSequence is the most rule numbers in a parse that is printed.
	maxSequence = 400
)

// A page is a call with the grammar that it works on.
type page struct {
	*command.Call
	g    *grammar.Grammar
	view *view.Grammar
}

func newPage(c *command.Call) (page, error) {
	g, err := c.Grammar()
	if err != nil {
		return page{}, err
	}
	return page{c, g, c.View(g)}, nil
}

// word reads the input, which may end with the course's end marker, as it does in a trace.
func (p page) word() (command.Input, error) {
	in, err := p.WordOf(p.g.Vocabulary)
	if last := len(in.Names) - 1; err == nil && last >= 0 && in.Foreign == last && in.Names[last] == p.Settings.End {
		in.Names, in.Foreign = in.Names[:last], -1
		in.Symbols, _ = p.g.Word(in.Names)
		in.Text = view.Word(in.Names, p.Settings)
	}
	return in, err
}

// end is the lookahead that stands for the end of input.
func (p page) end() int { return sets.Mark(p.g) }

// lookaheadName spells a lookahead for JSON.
func (p page) lookaheadName(t int) string {
	if t == p.end() {
		return ""
	}
	return p.view.Name(grammar.Terminal(t))
}

// lookaheadInWords sets a lookahead within a sentence, where a bare ε would mislead.
func (p page) lookaheadInWords(t int) render.Text {
	if t == p.end() && p.Settings.End == "ε" {
		return render.T("the end of input")
	}
	return p.view.Lookahead(t)
}

// lookaheadHeads names the columns of a table.
func (p page) lookaheadHeads() []render.Cell {
	heads := make([]render.Cell, p.end()+1)
	for t := range heads {
		heads[t].Text = p.view.Lookahead(t)
	}
	return heads
}

// marked sets the beginning of a stack or of the input, and the end marker if the course writes one.
func (p page) marked(form []grammar.Symbol) render.Text {
	switch text := view.Beginning(form, p.view.Form); {
	case p.Settings.End == "ε":
		return text.With(render.Unbroken)
	case len(form) == 0:
		return render.Cat(p.view.End())
	default:
		return render.Cat(text, p.view.Gap(), p.view.End()).With(render.Unbroken)
	}
}

// sequence sets rules by their numbers.
func (p page) sequence(rules []int) render.Text {
	numbers := view.Each(rules[:min(len(rules), maxSequence)], func(i int) render.Text { return render.Cat(p.view.Number(i)) })
	if len(rules) > maxSequence {
		return render.T("{0}, … ({1} more)", render.Join(", ", numbers), len(rules)-maxSequence)
	}
	return render.Join(", ", numbers)
}

// sayError tells where a parser stopped and what it would have taken there.
func (p page) sayError(in command.Input, position int, expected sets.Set) {
	p.Set("position", position+1)
	p.Set("expected", p.view.SetJSON(expected))
	if position < len(in.Symbols) {
		p.Verdict(false, render.T("The parser rejects {0}: it stops at {1}, in position {2}.", in.Text, p.view.Symbol(in.Symbols[position]), position+1))
	} else {
		p.Verdict(false, render.T("The parser rejects {0}: the input ends too early.", in.Text))
	}
	if !expected.Empty() {
		p.Say(render.Normal, render.T("Expected there: {0}.", view.Some(view.Each(slices.Collect(expected.All), p.lookaheadInWords))))
	}
}

func (p page) showTree(tree *grammar.Tree) {
	if tree == nil || p.Brief() {
		return
	}
	figure := p.view.Tree(tree, render.Text{}, nil)
	p.Add(render.Fold{Title: render.T("The tree"), Open: len(figure.Nodes) <= render.MaxTreeNodes, Body: render.Document{render.Figures{figure}}})
}

// fold adds working that starts open or closed, whatever its length.
func (p page) fold(title render.Text, open bool, body func() render.Document) {
	if !p.Brief() {
		p.Add(render.Fold{Title: title, Open: open, Body: body()})
	}
}

func (p page) refuseWord(err error) error {
	return p.Refuse(err, render.T("Try a shorter word, or `%member`, which keeps no steps."))
}

// entriesCell sets the entries of one cell of a table. More than one are a conflict.
func entriesCell(entries []render.Text, separator string) render.Cell {
	if len(entries) > 1 {
		return render.Cell{Text: render.Join(separator, entries).With(render.Unbroken), Tone: render.Bad}
	}
	return render.Cell{Text: render.Join("", entries)}
}
