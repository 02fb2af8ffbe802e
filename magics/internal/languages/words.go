package languages

import (
	"math"
	"math/big"

	"gramatika/internal/wordset"
	"gramatika/magics/internal/command"
	"gramatika/render"
)

var wordsCommand = &command.Command{
	Name: "words", Area: command.Words, Traits: command.Uses,
	Options: []command.Option{
		{Name: "--max-length", Value: "N", Help: render.T("List all the words of up to N symbols.")},
		{Name: "--min-length", Value: "N", Help: render.T("Leave out the words of fewer than N symbols.")},
		{Name: "--max", Value: "N", Help: render.T("List the first N words.")},
	},
	Summary: render.T("List the words of the language, shortest first."),
	Help: render.T("It works on grammars of every type, automata, regular expressions and languages in set-builder notation. " +
		"Words of one length are in alphabetical order, and are counted exactly. With no option it lists the first 20."),
	Example: "S -> aSbS | bSaS | ε\n%words\n%words --max-length 4",
	Run:     runWords,
}

const (
	defaultWords = 20
	// defaultSteps is about half a second's work.
	defaultSteps = 5_000_000
	// Display limits: words in a row and in all, and symbols in all.
	shownPerLength = 256
	shownWords     = 5000
	shownLetters   = 30_000
)

func readRequest(c *command.Call) (request, error) {
	want := request{perLength: math.MaxInt, steps: wordset.MaxSteps}
	var err error
	if want.maxLength, err = maxLength(c); err != nil {
		return want, err
	}
	count, most := math.MaxInt, want.maxLength
	if want.maxLength < 0 {
		if count, most = defaultWords, wordset.MaxLength; !c.Flag("--max") && !c.Flag("--min-length") {
			want.steps = defaultSteps
		}
	}
	if want.minLength, err = c.Int("--min-length", 0, 0, most); err != nil {
		return want, err
	}
	if !c.WantsJSON() && !c.Flag("--max") {
		want.perLength = shownPerLength
	}
	want.count, err = c.Int("--max", count, 1, maxWords)
	return want, err
}

func runWords(c *command.Call) error {
	s, err := current(c)
	if err != nil {
		return err
	}
	want, err := readRequest(c)
	if err != nil {
		return err
	}
	list, err := listWords(c, s.language, want)
	if c.Ctx.Err() != nil || err != nil && want.maxLength >= 0 {
		return c.Refuse(err, lengthWayOut(list.complete))
	}
	if list.whole && want.maxLength >= 0 {
		list.complete = want.maxLength
	}
	words := list.words()
	c.Set("words", words)
	c.Set("whole_language", list.whole && want.minLength == 0)
	if list.complete < math.MaxInt {
		c.Set("complete_up_to", list.complete)
	}
	c.Say(render.Result, list.headline(s, want, len(words)))
	if !c.Unseen() && len(list.rows) > 0 {
		list.show(c)
	}
	list.caveat(c, want)
	return nil
}

func (l listing) headline(s subject, want request, spelt int) render.Text {
	total := l.total()
	switch {
	case l.stopped && want.minLength > 0:
		return render.T("The first {1} {1|word|words} of {0} from length {2} on:", s.label(), spelt, want.minLength)
	case l.stopped:
		return render.T("The first {1} {1|word|words} of {0}:", s.label(), spelt)
	case l.whole && want.minLength == 0 && len(l.rows) == 0:
		return render.T("The language is empty.")
	case l.whole && want.minLength == 0:
		return render.T("{0} is finite, and has {1} {1|word|words}.", s.label(), total)
	case l.whole && want.maxLength < 0:
		return render.T("{0} has {1} {1|word|words} of length {2} or more.", s.label(), total, want.minLength)
	case l.complete < max(want.maxLength, want.minLength) || len(l.rows) > 0 && l.complete < l.rows[len(l.rows)-1].length:
		return render.T("The search found {1} {1|word|words} of {0}.", s.label(), total)
	case want.minLength > 0:
		return render.T("{0} has {1} {1|word|words} of length {2} to {3}.", s.label(), total, want.minLength, l.complete)
	}
	return render.T("{0} has {1} {1|word|words} up to length {2}.", s.label(), total, l.complete)
}

// caveat says so if the search ended before it had what was asked for.
func (l listing) caveat(c *command.Call, want request) {
	switch {
	case l.whole || l.stopped || want.maxLength >= 0 && l.complete >= want.maxLength:
	case l.complete < want.minLength:
		c.Warn(render.T("The search could not try every derivation, so words of any length may be missing."))
	default:
		c.Note(render.T("The search stopped after length {0}, so longer words may be missing.", l.complete))
	}
}

func (l listing) show(c *command.Call) {
	table := render.Table{Head: [][]render.Cell{render.Row(render.T("Length"), render.T("Count"), render.T("Words"))}}
	words, letters := shownWords, shownLetters
	for _, r := range l.rows {
		shown := r.words[:max(0, min(len(r.words), words, letters/max(1, r.length)))]
		words, letters = words-len(shown), letters-len(shown)*r.length
		text := setWords(c, shown, "\n")
		if rest := new(big.Int).Sub(r.count, big.NewInt(int64(len(shown)))); len(shown) == 0 {
			text = render.T("(not shown)").With(render.Muted)
		} else if rest.Sign() > 0 {
			text = render.T("{0}, … ({1} more)", text, rest)
		}
		table.Rows = append(table.Rows, render.Row(render.Cat(r.length), render.Cat(r.count), text))
	}
	c.Add(table)
}
