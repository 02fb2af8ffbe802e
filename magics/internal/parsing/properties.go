package parsing

import (
	"math"

	"gramatika/core/classify"
	"gramatika/core/grammar"
	"gramatika/core/lr"
	"gramatika/core/search"
	"gramatika/core/sets"
	"gramatika/core/words"
	"gramatika/internal/limit"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// shapes lists the conditions on rules, each with the forms that it allows.
var shapes = []struct {
	shape classify.Shape
	key   string
	label render.Text
	forms string
	// contextFree says for which grammars the page lists it.
	contextFree bool
}{
	{classify.NonContracting, "non_contracting", render.T("Non-contracting"), "α → β, |α| ≤ |β|", false},
	{classify.ContextSensitive, "context_sensitive", render.T("Context-sensitive in the strict form"), "αAβ → αγβ, |γ| ≥ 1", false},
	{classify.RightLinear, "right_linear", render.T("Right-linear"), "A → wB | w", true},
	{classify.LeftLinear, "left_linear", render.T("Left-linear"), "A → Bw | w", true},
	{classify.Regular, "strictly_regular", render.T("Regular in the strict form"), "A → aB | a", true},
	{classify.Linear, "linear", render.T("Linear"), "A → uBv | w", true},
	{classify.Chomsky, "cnf", render.T("Chomsky normal form"), "A → BC | a", true},
	{classify.Greibach, "gnf", render.T("Greibach normal form"), "A → aB…C | a", true},
}

func (k *classification) addShapes() {
	g := k.g.General
	k.begin(render.T("The rules"))
	for _, s := range shapes {
		if s.contextFree != (k.g.ContextFree != nil) {
			s.label = render.Text{}
		}
		i, forms := classify.Breach(g, s.shape), render.Styled(render.Unbroken, s.forms)
		k.add(s.key, s.label, truthOf(i < 0), func() render.Text {
			switch {
			case i < 0:
				return render.Text{}
			case erasesStart(g, g.Rules()[i]):
				return render.T("{0} is allowed only if the start symbol is on no right side.", k.view.NumberedRule(i))
			}
			return render.T("{0} is not of the form {1}.", k.view.NumberedRule(i), forms)
		})
	}
}

// when keeps a reason only for the case that it explains.
func when(applies bool, reason func() render.Text) func() render.Text {
	if applies {
		return reason
	}
	return nil
}

func (k *classification) addStructure(g *grammar.Grammar) {
	_, useless := classify.Reduce(g)
	k.add("reduced", render.T("Reduced"), truthOf(useless == nil), when(useless != nil, func() render.Text {
		return render.T("Useless nonterminals: {0}", view.Some(view.Each(useless, k.view.Symbol)))
	}))
	cycle := classify.LeftRecursion(g)
	k.add("left_recursive", render.T("Left-recursive"), truthOf(cycle != nil), when(cycle != nil, func() render.Text {
		return render.T("{0} derives a form that begins with {0}, by {1}.", k.view.Symbol(g.Rules()[cycle[0]].LHS), view.Some(view.Each(cycle, k.view.NumberedRule)))
	}))
}

func (k *classification) addLanguage(g *grammar.Grammar) {
	shortest := words.ShortestOf(g)
	length, inhabited := shortest.Length(g.Start())
	longest, finite := words.Longest(g)
	reason := func() render.Text { return render.T("{0} derives no word at all.", k.view.Symbol(g.Start())) }
	k.Set("shortest_word", nil)
	if word, err := shortest.Word(g.Start()); err != nil {
		reason = func() render.Text { return render.T("Its shortest word is too long to show.") }
	} else if inhabited {
		reason = k.shortestWord(word)
	}
	k.addLanguageFacts(truthOf(!inhabited), truthOf(finite), truthOf(inhabited && length == 0), reason,
		when(finite && inhabited && longest < words.Huge, func() render.Text {
			return render.T("Its longest word has {0} {0|symbol|symbols}.", longest)
		}))
}

func (k *classification) shortestWord(word []grammar.Symbol) func() render.Text {
	k.Set("shortest_word", k.view.Names(word))
	return func() render.Text { return render.T("A shortest word is {0}.", k.view.Form(word)) }
}

func (k *classification) addLanguageFacts(empty, finite, epsilon truth, whyEmpty, whyFinite func() render.Text) {
	k.begin(render.T("The language"))
	k.add("empty", render.T("Empty"), empty, whyEmpty)
	k.add("finite", render.T("Finite"), finite, whyFinite)
	k.add("contains_epsilon", render.T("Holds {0}", k.Settings.Epsilon), epsilon, nil)
}

// searchLanguage tells what a search shows of a language of type 0 or 1, for which no algorithm can always tell.
func (k *classification) searchLanguage() error {
	const enough = 3
	k.Progress(render.T("Searching for words of the language."))
	l, err := search.Words(k.Ctx, k.g.General, -1, enough)
	if err != nil {
		return err
	}
	empty, finite, epsilon := unknown, unknown, unknown
	reason := func() render.Text {
		return render.T("No word was found within {0} sentential {0|form|forms}.", l.Forms)
	}
	k.Set("shortest_word", nil)
	if l.Complete == math.MaxInt {
		empty, finite = yes, yes
	}
	if l.Complete >= 0 {
		epsilon = no
	}
	if len(l.Words) > 0 {
		word := l.Words[0]
		empty, reason = no, func() render.Text { return render.T("The shortest word that was found is {0}.", k.view.Form(word)) }
		if len(word)-1 <= l.Complete {
			reason = k.shortestWord(word)
		}
		if len(word) == 0 {
			epsilon = yes
		}
	}
	k.addLanguageFacts(empty, finite, epsilon, reason, when(finite == unknown, func() render.Text {
		return render.T("No algorithm decides this for all grammars of this type.")
	}))
	// These are classes of context-free grammars, which the page leaves out.
	k.add("reduced", render.Text{}, unknown, nil)
	k.add("ll1", render.Text{}, no, nil)
	for kind := range lr.None {
		k.add(kind.String(), render.Text{}, no, nil)
	}
	return nil
}

func (k *classification) addParsers(g *grammar.Grammar) error {
	k.begin(render.T("Parsers"))
	first := sets.NewFirst(g)
	clashes := sets.Clashes(g, first.Select(first.Follow()), 1)
	k.add("ll1", render.Cat("LL(1)"), truthOf(clashes == nil), when(clashes != nil, func() render.Text {
		rules := clashes[0].Rules
		return render.T("The SELECT sets of {0} and {1} share {2}.", k.view.NumberedRule(rules[0]), k.view.NumberedRule(rules[1]), k.view.Lookaheads(clashes[0].Shared))
	}))
	k.Progress(render.T("Building the LR tables."))
	weakest, err := lr.Classify(k.Ctx, g)
	if err != nil && !limit.Reached(err) {
		return err
	}
	// LL(1) counts the useless rules, so without this reason the rows could seem to contradict each other.
	_, useless := classify.Reduce(g)
	leftOut := when(useless != nil, func() render.Text { return render.T("The useless rules are left out.") })
	for kind, label := range []string{lr.LR0: "LR(0)", lr.SLR1: "SLR(1)", lr.LALR1: "LALR(1)", lr.LR1: "LR(1)"} {
		key := lr.Kind(kind).String()
		switch {
		case lr.Kind(kind) < weakest:
			k.add(key, render.Cat(label), no, func() render.Text { return render.T("{0} shows the conflicts.", view.Code("%lr --kind "+key)) })
		case err != nil:
			k.add(key, render.Cat(label), unknown, func() render.Text { return render.T("The table is too large to build.") })
		default:
			k.add(key, render.Cat(label), yes, leftOut)
		}
	}
	return nil
}
