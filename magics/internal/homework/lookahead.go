package homework

import (
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/core/sets"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// maxEntries is the largest table that is checked. No one fills in more by hand.
const maxEntries = 20_000

// lookaheads is the theory of FIRST, FOLLOW, SELECT and the LL(1) table.
type lookaheads struct {
	g               *grammar.Grammar
	v               *view.Grammar
	reader          *answer.Reader
	first           *sets.First
	follow, selects []sets.Set
	// merged is the terminal that is spelt like the end marker, where an answer does not tell them apart. Else it is -1.
	merged int
}

func newLookaheads(c *command.Call) (*lookaheads, error) {
	g, err := c.Grammar()
	if err != nil {
		return nil, err
	}
	l := &lookaheads{g: g, v: c.View(g), reader: answer.NewReader(c.Ctx, g.General(), c.Settings), first: sets.NewFirst(g), merged: -1}
	l.follow = l.first.Follow()
	l.selects = l.first.Select(l.follow)
	return l, nil
}

func keysOf(of answer.Function, n int) []answer.Key {
	keys := make([]answer.Key, n)
	for i := range keys {
		keys[i] = answer.Key{Of: of, I: i}
	}
	return keys
}

func firstTask(c *command.Call) (*task, error) {
	l, err := newLookaheads(c)
	if err != nil {
		return nil, err
	}
	if len(c.Args) == 0 {
		return l.setsTask(c, keysOf(answer.First, len(l.g.Nonterminals())))
	}
	form, mistake := l.reader.Form(c.Rest().Text)
	if mistake != nil {
		return nil, c.FailAt(c.Args[0].At, mistake.Text)
	}
	c.Args = nil
	return l.setsTask(c, []answer.Key{answer.FormKey(form)})
}

func followTask(c *command.Call) (*task, error) {
	l, err := newLookaheads(c)
	if err != nil {
		return nil, err
	}
	return l.setsTask(c, keysOf(answer.Follow, len(l.g.Nonterminals())))
}

func selectTask(c *command.Call) (*task, error) {
	l, err := newLookaheads(c)
	if err != nil {
		return nil, err
	}
	return l.setsTask(c, keysOf(answer.Select, len(l.g.Rules())))
}

func (l *lookaheads) task(c *command.Call, t table) (*task, error) {
	switch {
	case len(t.keys) == 0:
		return nil, c.Fail(render.T("The grammar has no rules, so there is nothing to check."))
	case len(t.keys) > maxEntries:
		return nil, tooManyEntries(c)
	}
	return &task{
		prompt:  render.T("Copy these lines, and finish each with a set such as `{a, b}` or `∅`."),
		blank:   func() string { return t.blank(c) },
		isBlank: l.reader.IsBlank,
		solve:   func() (solution, error) { return t.solution(c, t.sparse), nil },
	}, c.NoMoreArgs()
}

func tooManyEntries(c *command.Call) error {
	return c.Fail(render.T("The table would have more than {0} entries, which is the limit for a check. Set a smaller task.", maxEntries))
}

func (l *lookaheads) setsTask(c *command.Call, keys []answer.Key) (*task, error) {
	t := table{theory: l, keys: keys}
	task, err := l.task(c, t)
	if err != nil {
		return nil, err
	}
	task.judge = func(source command.Source) (*report, error) {
		l.mergeEnd(source)
		sheet := l.reader.Sets(source, keys[0].Of)
		if len(keys) == 1 && len(sheet.Entries) == 0 { // one set needs no label
			if set, mistake := l.reader.Set(source.Text, keys[0].Of); mistake == nil {
				sheet = answer.Sheet{Entries: []answer.Entry{{Key: keys[0], At: source.First(), Set: set}}}
			}
		}
		r := t.mark(c.Ctx, sheet)
		l.judgeVerdict(r, sheet)
		return r, nil
	}
	return task, nil
}

func ll1Task(c *command.Call) (*task, error) {
	l, err := newLookaheads(c)
	if err != nil {
		return nil, err
	}
	t := table{theory: l, sparse: true}
	if len(l.g.Nonterminals())*(sets.Mark(l.g)+1) > maxEntries {
		return nil, tooManyEntries(c)
	}
	for a := range l.g.Nonterminals() {
		for j := range sets.Mark(l.g) + 1 {
			t.keys = append(t.keys, answer.Key{Of: answer.LL1, I: a, J: j})
		}
	}
	task, err := l.task(c, t)
	if err != nil {
		return nil, err
	}
	task.prompt = render.T("Copy this table, and write rules or their numbers in the cells that have any.")
	task.blank = func() string { return l.blankGrid(c.Settings.Lang) }
	task.judge = func(source command.Source) (*report, error) {
		l.mergeEnd(source)
		r, sheet := t.best(c.Ctx, l.reader.ParsingTable(source))
		l.judgeVerdict(r, sheet)
		return r, nil
	}
	return task, nil
}

func (l *lookaheads) blankGrid(lang string) string {
	const cellWidth = 4
	heads := make([]string, sets.Mark(l.g)+1)
	for j := range heads {
		if heads[j] = l.v.Lookahead(j).Plain(lang); strings.ContainsAny(heads[j], "{}") && j < sets.Mark(l.g) {
			heads[j] = notation.Quote(l.g.Terminals()[j])
		}
	}
	names := []string{""}
	width := 0
	for _, name := range l.g.Nonterminals() {
		names, width = append(names, name), max(width, render.Columns(name))
	}
	var b strings.Builder
	pad := func(text string, width int) {
		b.WriteString("| " + text + strings.Repeat(" ", 1+width-render.Columns(text)))
	}
	for i, name := range names {
		pad(name, width)
		for _, head := range heads {
			width := max(cellWidth, render.Columns(head))
			if i > 0 {
				head = ""
			}
			pad(head, width)
		}
		b.WriteString("|\n")
	}
	return b.String()
}

func (l *lookaheads) judgeVerdict(r *report, sheet answer.Sheet) {
	if sheet.Verdict != nil && r.correct() && *sheet.Verdict != (sets.Clashes(l.g, l.selects, 1) == nil) {
		r.fault(render.T("The table is right, but the conclusion drawn from it is not."),
			render.T("A grammar is LL(1) when no two rules for one nonterminal share a lookahead."))
		r.share = rightButForOneThing
	}
}

// mergeEnd allows for a grammar such as S′ → S$, in a course whose end marker is $ too.
func (l *lookaheads) mergeEnd(source command.Source) {
	end := l.v.End()
	if s, ok := l.g.FindTerminal(end); ok && !strings.Contains(source.Text, "'"+end+"'") && !strings.Contains(source.Text, `"`+end+`"`) {
		l.merged = s.Index()
	}
}

func (l *lookaheads) merge(set sets.Set) sets.Set {
	if l.merged >= 0 && set.Has(l.merged) {
		set = slices.Clone(set)
		set.Remove(l.merged)
		set.Add(sets.Mark(l.g))
	}
	return set
}
