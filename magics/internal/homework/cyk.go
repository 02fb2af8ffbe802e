package homework

import (
	"gramatika/core/cyk"
	"gramatika/core/grammar"
	"gramatika/core/normal"
	"gramatika/internal/bitset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// maxTriangle is the longest word whose table is checked. %cyk draws none longer.
const maxTriangle = 40

// triangle is the theory of a CYK table. Its keys have the indices of one convention.
type triangle struct {
	g        *grammar.Grammar
	v        *view.Grammar
	settings settings.Settings
	word     []string
	keys     []answer.Key
	spans    map[answer.Key][2]int
	cells    map[answer.Key]bitset.Set
}

func newTriangle(c *command.Call, g *grammar.Grammar, word []string, filled *cyk.Table, index string) *triangle {
	t := &triangle{g: g, v: c.View(g), settings: c.Settings, word: word, spans: map[answer.Key][2]int{}, cells: map[answer.Key]bitset.Set{}}
	t.settings.CYKIndex = index
	for length := 1; length <= len(word); length++ {
		for i, j := 1, length; j <= len(word); i, j = i+1, j+1 {
			k := t.key(i, j)
			t.keys, t.spans[k], t.cells[k] = append(t.keys, k), [2]int{i, j}, bitset.New(len(g.Nonterminals()))
			for _, a := range filled.Cell(i, j) {
				t.cells[k].Add(a.Index())
			}
		}
	}
	return t
}

func (t *triangle) table() table { return table{theory: t, keys: t.keys, sparse: true} }

func cykTask(c *command.Call) (*task, error) {
	original, err := c.Grammar()
	if err != nil {
		return nil, err
	}
	in, err := c.WordOf(original.Vocabulary)
	switch {
	case err != nil:
		return nil, err
	case len(in.Names) == 0:
		return nil, c.Fail(render.T("The empty word has no CYK table. Set the task with `%check member ε`."))
	case len(in.Names) > maxTriangle:
		return nil, c.Fail(render.T("A CYK table is checked for words of up to {0} symbols. Choose a shorter word.", maxTriangle))
	}
	g, err := chomsky(c, original)
	if err != nil {
		return nil, err
	}
	filled, err := cyk.New(g).Fill(c.Ctx, command.Terminals(g, in.Names), nil)
	if err != nil {
		return nil, err
	}
	reader, t := answer.NewReader(c.Ctx, g.General(), c.Settings), newTriangle(c, g, in.Names, filled, c.Settings.CYKIndex).table()
	return &task{
		prompt:  render.Cat(render.T("Copy these lines, and finish each with a set such as `{A, B}` or `∅`."), " ", convention(c.Settings)),
		blank:   func() string { return t.blank(c) },
		isBlank: reader.IsBlank,
		solve:   func() (solution, error) { return t.solution(c, false), nil },
		given: func() {
			if g != original {
				c.Note(render.T("CYK needs Chomsky normal form, so the table is that of the converted grammar, as in `%cyk`."))
				c.Working(render.T("The grammar in Chomsky normal form"), func() render.Document { return render.Document{c.View(g).Listing()} })
			}
		},
		judge: func(source command.Source) (*report, error) {
			r, sheet := t.best(c.Ctx, reader.Triangle(source, in.Names))
			if r.correct() && sheet.Verdict != nil && *sheet.Verdict != filled.Accepted() {
				r.fault(render.T("The table is right, but the conclusion drawn from it is not."),
					render.T("The word is in the language when the start symbol is in the cell of the whole word."))
				r.share = rightButForOneThing
			}
			for _, index := range []string{"span", "offset", "length"} {
				if !r.correct() && index != c.Settings.CYKIndex && newTriangle(c, g, in.Names, filled, index).table().mark(c.Ctx, answer.Sheet{Entries: sheet.Entries}).correct() && len(in.Names) > 1 {
					r = wrong(render.Cat(render.T("The sets are right, but their indices are not those of this course."), " ", convention(c.Settings)))
					r.share = rightButForOneThing
					break
				}
			}
			return r, nil
		},
	}, nil
}

// chomsky returns the grammar that %cyk would work on.
func chomsky(c *command.Call, g *grammar.Grammar) (*grammar.Grammar, error) {
	form, err := c.ChomskyForm(g, normal.Method(c.Settings.CNF))
	return form.Grammar, err
}

func convention(s settings.Settings) render.Text {
	switch cell := view.Indexed(s.CYKName, "i,j"); s.CYKIndex {
	case "offset":
		return render.T("Here {0} covers the symbols from i to i+j.", cell)
	case "length":
		return render.T("Here {0} covers j symbols, starting at i.", cell)
	default:
		return render.T("Here {0} covers the symbols from i to j.", cell)
	}
}

func (t *triangle) key(i, j int) answer.Key {
	i, j = t.settings.CellIndex(i, j)
	return answer.Key{Of: answer.CYK, I: i, J: j}
}

func (t *triangle) want(k answer.Key) bitset.Set { return t.cells[k] }

func (t *triangle) parts(k answer.Key, get getter) []part {
	i, j := t.spans[k][0], t.spans[k][1]
	collect := func(hint func() render.Text, applies func(right []grammar.Symbol) bool) part {
		p := part{bitset.New(len(t.g.Nonterminals())), hint}
		for _, r := range t.g.Rules() {
			if applies(r.RHS) {
				p.set.Add(r.LHS.Index())
			}
		}
		return p
	}
	if i == j {
		hint := func() render.Text {
			return render.T("Look for every rule whose right side is {0}.", view.Terminal(t.word[i-1]))
		}
		return []part{collect(hint, func(right []grammar.Symbol) bool { return len(right) == 1 && t.g.Name(right[0]) == t.word[i-1] })}
	}
	var parts []part
	for split := i; split < j; split++ {
		front, back := t.key(i, split), t.key(split+1, j)
		firsts, seconds := get(front), get(back)
		hint := func() render.Text {
			return render.T("Try again each pair from {0} and {1}.", t.label(front), t.label(back))
		}
		parts = append(parts, collect(hint, func(right []grammar.Symbol) bool {
			return len(right) == 2 && firsts.Has(right[0].Index()) && seconds.Has(right[1].Index())
		}))
	}
	return parts
}

func (t *triangle) label(k answer.Key) render.Text {
	return view.Indexed(t.settings.CYKName, k.I, ",", k.J)
}

func (t *triangle) show(_ answer.Key, set bitset.Set) render.Text { return t.v.Nonterminals(set) }

func (t *triangle) surplus(k answer.Key, member int) render.Text {
	span := t.spans[k]
	return render.T("{0} does not derive {1}.", t.v.Symbol(grammar.Symbol(member)), view.Word(t.word[span[0]-1:span[1]], t.settings))
}
