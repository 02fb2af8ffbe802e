package languages

import (
	"strings"

	"gramatika/core/equiv"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var equivCommand = &command.Command{
	Name: "equiv", Area: command.Questions, Args: "A B", Traits: command.Formula,
	Options: []command.Option{
		{Name: "--max-length", Value: "N", Help: render.T("Compare all the words of up to N symbols.")},
		{Name: "--ignore-epsilon", Help: render.T("Leave the empty word out of both languages.")},
	},
	Summary: render.T("Compare two languages, and find a shortest word that tells them apart."),
	Help: render.T("A and B name grammars of any type, automata, regular expressions or languages; B may also be a set in braces. With one name, the current one is compared with it. " +
		"It compares all words up to a length, and then longer ones drawn from each side, the same on every run. " +
		"It says that the languages are equal only with a proof: both are regular, both are finite, or the rules are the same up to renaming."),
	Example: "%grammar A\nS -> aSbS | bSaS | ε\n%grammar B\nS -> aSb | bSa | ε\n%equiv A B",
	Run:     runEquiv,
}

func runEquiv(c *command.Call) error {
	sides, err := readSides(c)
	if err != nil {
		return err
	}
	options := equiv.Options{IgnoreEpsilon: c.Flag("--ignore-epsilon"), Progress: func(n int) {
		c.Progress(render.T("All words up to length {0} have been compared.", n))
	}}
	if n, err := maxLength(c); err != nil {
		return err
	} else if n >= 0 {
		options.MaxLength = &n
	}
	r, err := equiv.Compare(c.Ctx, sides[0].language, sides[1].language, options)
	if err != nil {
		c.Progress(soFar(c, sides, r))
		return err
	}
	c.Set("verdict", r.Verdict)
	if r.Proof != "" {
		c.Set("proof", r.Proof)
	} else if r.Length >= 0 {
		c.Set("length", r.Length)
		c.Set("samples", r.Samples)
	}
	if r.Verdict == equiv.Different {
		err = showDifference(c, sides, r)
	} else {
		showAgreement(c, sides, r)
	}
	if r.Cut && r.Length >= 0 {
		c.Warn(render.T("The work reached its limit after length {0}, short of the length {1} that was asked for.", r.Length, *options.MaxLength))
	}
	if options.IgnoreEpsilon {
		c.Note(render.T("The empty word was left out of both languages."))
	}
	return err
}

func readSides(c *command.Call) (sides [2]subject, err error) {
	var named []command.Named
	for len(c.Args) > 0 && len(named) < 2 {
		n, err := readSide(c)
		if err != nil {
			return sides, err
		}
		named = append(named, n)
	}
	if len(named) == 1 && c.Current != "" && c.Current != named[0].Name {
		named = []command.Named{{Name: c.Current, Value: c.Values[c.Current]}, named[0]}
	}
	if len(named) < 2 {
		return sides, c.Fail(render.T("`%equiv` needs two names, as in `%equiv G1 G2`. `%list` shows the names so far."))
	}
	for i, n := range named {
		if sides[i], err = subjectOf(c, n); err != nil {
			return sides, err
		}
	}
	return sides, c.NoMoreArgs()
}

// readSide reads a name, or a set that takes the rest of the line.
func readSide(c *command.Call) (command.Named, error) {
	if !strings.HasPrefix(strings.TrimPrefix(c.Args[0].Text, `\`), "{") {
		t := c.Shift()
		t.Text = strings.TrimSuffix(t.Text, ",")
		return c.Lookup(t)
	}
	l, err := Read(c, c.Rest())
	if err != nil {
		return command.Named{}, err
	}
	name := "L"
	for c.Values[name] != nil {
		name += "'"
	}
	c.Args = nil
	c.Say(render.Normal, render.Cat(view.Nonterminal(name), " = ", setFormula(c, l.Formula().Root)))
	l.Tell(c)
	return command.Named{Name: name, Value: l}, nil
}

// soFar says what an interrupted comparison had found.
func soFar(c *command.Call, sides [2]subject, r equiv.Result) render.Text {
	if w, i := r.First(); w != nil {
		return onlyIn(c, w, sides[i], sides[1-i])
	}
	return extent(r)
}

// extent says how much is known of a comparison: the proof, or how far the search went.
func extent(r equiv.Result) render.Text {
	switch {
	case r.Proof == equiv.Regular:
		return render.T("Both languages are regular, and their automata were compared, so this is a proof.")
	case r.Proof == equiv.Finite:
		return render.T("Both languages are finite, and all their words were compared, so this is a proof.")
	case r.Proof == equiv.SameRules:
		return render.T("The grammars have the same rules, apart from the names of nonterminals and useless symbols, so this is a proof.")
	case r.Length < 0:
		return render.T("The search could not list all the words of any length. It tried {0} single {0|word|words}.", r.Samples)
	case r.Samples == 0:
		return render.T("All words up to length {0} have been compared.", r.Length)
	}
	return render.T("All words up to length {0} have been compared, and {1} longer {1|one|ones} up to length {2}.", r.Length, r.Samples, r.Longest)
}

func showAgreement(c *command.Call, sides [2]subject, r equiv.Result) {
	a, b := sides[0].label(), sides[1].label()
	switch r.Verdict {
	case equiv.Equal:
		c.Verdict(true, render.T("{0} and {1} are equal.", a, b))
		c.Say(render.Normal, extent(r))
	case equiv.EqualUpTo:
		c.Say(render.Result, render.T("{0} and {1} have the same words up to length {2}.", a, b, r.Length))
		text := render.T("This is not a proof: they may differ on a longer word.")
		if r.Samples > 0 {
			text = render.Cat(render.T("They also agree on {0} longer {0|word|words}, drawn up to length {1}.", r.Samples, r.Longest), " ", text)
		}
		c.Say(render.Normal, text)
	default:
		c.Say(render.Result, render.T("No word was found that tells {0} from {1}, but nothing is proved.", a, b))
		c.Say(render.Normal, extent(r))
	}
}

func onlyIn(c *command.Call, w *equiv.Witness, has, lacks subject) render.Text {
	return render.T("{0} is in {1}, but not in {2}.", view.Word(w.Word, c.Settings).With(render.Bold), has.label(), lacks.label())
}

func showDifference(c *command.Call, sides [2]subject, r equiv.Result) error {
	w, first := r.First()
	c.Set("word", append([]string{}, w.Word...))
	c.Set("in", sides[first].Name)
	c.Set("shortest", w.Shortest)
	c.Verdict(false, render.Cat(render.T("The languages differ."), " ", onlyIn(c, w, sides[first], sides[1-first])))
	if err := showWitness(c, w, sides[first], r); err != nil {
		return err
	}
	has, lacks := sides[1-first], sides[first]
	switch other := r.Only[1-first]; {
	case other != nil:
		c.Set("other_word", append([]string{}, other.Word...))
		c.Say(render.Normal, render.Cat(render.T("The other way round:"), " ", onlyIn(c, other, has, lacks)))
		return showWitness(c, other, has, r)
	case r.Proof != "":
		c.Say(render.Normal, render.Cat(render.T("Every word of {0} is in {1}.", has.label(), lacks.label()), " ", extent(r)))
	default:
		c.Say(render.Normal, render.Cat(render.T("No word of {0} was found outside {1}.", has.label(), lacks.label()), " ", extent(r)))
	}
	if len(w.Word) == 0 {
		c.Note(render.T("`--ignore-epsilon` compares the languages without the empty word."))
	}
	return nil
}

func showWitness(c *command.Call, w *equiv.Witness, s subject, r equiv.Result) error {
	if !c.Brief() {
		if err := showWhy(c, s, w.Word); err != nil {
			return err
		}
	}
	if !w.Shortest {
		c.Note(render.Cat(render.T("This word was found by sampling, so there may be a shorter one."), " ", extent(r)))
	}
	return nil
}
