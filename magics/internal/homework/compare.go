package homework

import (
	"context"
	"slices"

	"gramatika/core/equiv"
	"gramatika/core/grammar"
	"gramatika/core/language"
	"gramatika/core/sets"
	"gramatika/core/words"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A goal is the language that an answer must have.
type goal struct {
	language language.Language
	// public is the task's grammar, if the student may see it, so that hints may use it.
	public *grammar.Grammar
	// model, if not nil, is our own answer. A student's is often the same in other names, which proves it right.
	model         *grammar.Grammar
	ignoreEpsilon bool
}

// A comparison holds the words that tell an answer from the goal, or nil.
type comparison struct {
	missing, surplus []string
	// likeness is the share of short words on which the two agree.
	likeness float64
}

// compare adds a missing and a surplus word to a report, or else says how far the languages were compared.
func (g *goal) compare(c *command.Call, r *report, s *subject) (comparison, error) {
	found, err := g.search(c, r, s)
	if found.missing != nil && err == nil {
		var f fault
		f, err = g.missingFault(c, s, found.missing)
		r.faults = append(r.faults, f)
	}
	if found.surplus != nil && err == nil {
		var why render.Text
		why, err = s.whyAccepted(c, found.surplus, g.language.Alphabet())
		r.fault(render.T("The word {0} is surplus: the answer gives it, but it is not in the language.", word(c, found.surplus)), why)
	}
	return found, err
}

// search tries the quick ways first, since a class is marked at once: most right answers are proved by rewriting,
// and most wrong ones fail on a short word.
func (g *goal) search(c *command.Call, r *report, s *subject) (comparison, error) {
	if g.isProved(c.Ctx, s) {
		g.agree(r, equiv.Result{Verdict: equiv.Equal})
		return comparison{likeness: 1}, nil
	}
	found := g.glance(c.Ctx, s.language)
	exact := g.language.Automaton(c.Ctx) != nil && s.language.Automaton(c.Ctx) != nil
	if !exact && (found.missing != nil || found.surplus != nil) {
		return found, nil
	}
	result, err := compareOnce(c, g.language, s.language, equiv.Options{IgnoreEpsilon: g.ignoreEpsilon, Progress: func(length int) {
		c.Progress(render.T("All words up to length {0} are compared.", length))
	}})
	if result.Verdict != equiv.Different {
		g.agree(r, result)
		return comparison{likeness: 1}, err
	}
	for i, own := range []*[]string{&found.missing, &found.surplus} {
		if w := result.Only[i]; w != nil {
			*own = append([]string{}, w.Word...)
		}
	}
	return found, err
}

func (g *goal) isProved(ctx context.Context, s *subject) bool {
	general := g.language.Grammar()
	if general == nil || s.grammar == nil || s.grammar.ContextFree == nil {
		return false
	}
	given, isContextFree := general.ContextFree()
	own := s.grammar.ContextFree
	if !isContextFree || !g.ignoreEpsilon && hasEmptyWord(given) != hasEmptyWord(own) {
		return false
	}
	return g.model != nil && equiv.Rewritten(ctx, g.model, own) || equiv.Rewritten(ctx, given, own)
}

func hasEmptyWord(g *grammar.Grammar) bool { return sets.Nullable(g).Has(g.Start()) }

// glance compares all short words, for some milliseconds.
// The likeness that it finds divides the first words of both languages by those of either.
func (g *goal) glance(ctx context.Context, own language.Language) comparison {
	const enough, longest, steps = 40, 24, 60_000
	store := wordset.New(ctx, slices.Concat(g.language.Alphabet(), own.Alphabet()), steps)
	wanted, given := g.language.ByLength(store), own.ByLength(store)
	size := func(set wordset.Set) float64 {
		count, _ := store.Count(set).Float64()
		return count
	}
	var found comparison
	var all, lost, gained float64
	for n := 0; n <= longest && (all < enough || found.missing == nil || found.surplus == nil); n++ {
		a, b := wanted(n), given(n)
		missing, surplus := store.Difference(a, b), store.Difference(b, a)
		sizes := [3]float64{size(a), size(missing), size(surplus)}
		if store.Err() != nil {
			break
		}
		if n == 0 && g.ignoreEpsilon {
			continue
		}
		if all < enough {
			all, lost, gained = all+sizes[0], lost+sizes[1], gained+sizes[2]
		}
		if found.missing == nil && missing != wordset.Empty {
			found.missing = append([]string{}, store.First(missing)...)
		}
		if found.surplus == nil && surplus != wordset.Empty {
			found.surplus = append([]string{}, store.First(surplus)...)
		}
	}
	found.likeness = (all - lost) / max(1, all+gained)
	return found
}

// leastChecked is how far an answer must at least be compared to pass. A grammar of type 0 can defy the search.
const leastChecked = 4

func (g *goal) agree(r *report, result equiv.Result) {
	var text render.Text
	switch {
	case result.Verdict == equiv.Equal:
		text = render.T("The language is right. This is proved.")
	case result.Length < leastChecked:
		r.fault(render.T("The words of the answer could not be worked out, so it cannot be confirmed. Make it simpler."), render.Text{})
		return
	case result.Samples > 0:
		text = render.T("The language is right for all words up to length {0}, and for {1} longer ones up to length {2}. This is not a proof.", result.Length, result.Samples, result.Longest)
	default:
		text = render.T("The language is right for all words up to length {0}. This is not a proof.", result.Length)
	}
	r.grounds = append(r.grounds, text)
}

func (g *goal) missingFault(c *command.Call, s *subject, w []string) (fault, error) {
	if len(w) == 0 {
		f := fault{where: render.T("The empty word {0} is lost: it is in the language, but the answer does not give it.", word(c, w))}
		if g.public != nil {
			f.why = render.T("The start symbol could derive ε. Keep that with an ε-rule for a start symbol that is on no right side.")
		}
		return f, nil
	}
	f := fault{where: render.T("The word {0} is missing: it is in the language, but the answer does not give it.", word(c, w))}
	var err error
	if g.public != nil {
		var steps render.Text
		if steps, err = derivationOf(c, g.public, w); !steps.IsZero() {
			f.why = render.T("The task's grammar derives it: {0}.", steps)
		}
	} else {
		f.why, err = s.whyRejected(c, w)
	}
	return f, err
}

// maxHintSteps is the longest derivation that fits in a hint.
const maxHintSteps = 30

// derivationOf sets a leftmost derivation of a word, or nothing if it is long.
func derivationOf(c *command.Call, g *grammar.Grammar, names []string) (render.Text, error) {
	w, _ := g.Word(names)
	if !c.Flag("--hint") && !c.Flag("--reveal") || len(w) > maxHintSteps {
		return render.Text{}, nil
	}
	trees, err := c.Parser(g).SmallestTrees(c.Ctx, w, 1)
	if len(trees) == 0 {
		return render.Text{}, limit.Ignore(err)
	}
	return leftmostSteps(c, g, trees[0]), nil
}

func (s *subject) whyAccepted(c *command.Call, w, alphabet []string) (render.Text, error) {
	if i := slices.IndexFunc(w, func(name string) bool { return !slices.Contains(alphabet, name) }); i >= 0 {
		return render.T("{0} is not in the alphabet {1}.", view.Terminal(w[i]), view.Alphabet(alphabet)), nil
	}
	switch {
	case s.grammar != nil && s.grammar.ContextFree != nil:
		steps, err := derivationOf(c, s.grammar.ContextFree, w)
		if steps.IsZero() {
			return steps, err
		}
		return render.T("Your grammar derives it: {0}.", steps), nil
	case s.sort == anAutomaton:
		return s.path(c, w)
	}
	return render.Text{}, nil
}

func (s *subject) whyRejected(c *command.Call, w []string) (render.Text, error) {
	switch {
	case s.grammar != nil && s.grammar.ContextFree != nil:
		g := s.grammar.ContextFree
		verdict, err := c.Parser(g).Recognize(c.Ctx, g.Start(), command.Terminals(g, w))
		if err != nil {
			return render.Text{}, limit.Ignore(err)
		}
		return whereItFails(c, w, verdict), nil
	case s.sort == anAutomaton:
		return s.path(c, w)
	}
	return render.Text{}, nil
}

// path follows a word through the student's automaton.
func (s *subject) path(c *command.Call, w []string) (render.Text, error) {
	trace, err := s.automaton.Run(c.Ctx, w)
	if err != nil || len(trace.Path) == 0 {
		return render.Text{}, limit.Ignore(err)
	}
	var states []render.Text
	for _, step := range trace.Path {
		states = append(states, view.Nonterminal(s.automaton.States()[step.State]))
	}
	switch read := trace.Path[len(trace.Path)-1].Read; {
	case trace.Accepted:
		return render.T("Your automaton accepts it by the states {0}.", view.Some(states)), nil
	case read < len(w):
		return render.T("Your automaton goes through {0}, and then has no move on {1}.", view.Some(states), view.Terminal(w[read])), nil
	}
	return render.T("Your automaton goes through {0}, and the last state does not accept.", view.Some(states)), nil
}

func firstWords(ctx context.Context, g *grammar.Grammar, count int) ([][]string, error) {
	const longest = 40
	var all [][]string
	for w, err := range words.All(ctx, g, longest) {
		if err != nil || len(all) == count {
			return all, limit.Ignore(err)
		}
		all = append(all, g.Names(w))
	}
	return all, nil
}
