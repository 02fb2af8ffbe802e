package answer

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Step is one form of a derivation or, in a list of rules, the rule that is applied.
type Step struct {
	At   notation.Pos
	Form []grammar.Symbol
	Rule int
}

// A Derivation is a chain of forms, or the rules in their order. It holds the steps that come before its Mistake.
type Derivation struct {
	Steps   []Step
	ByRules bool
	Mistake *Mistake
}

var (
	// stepSigns are tried in order, so that a weaker sign may be a terminal, or stand in a rule beside the step.
	stepSigns = []*regexp.Regexp{
		regexp.MustCompile(`⇒|⊢`), regexp.MustCompile(`=\(?\d+\)?=>|=+>`), regexp.MustCompile(`-\(?\d+\)?->|-+>|→`),
	}
	// onSign is what is written on the sign of a step: a rule's number, or lm for leftmost.
	onSign = regexp.MustCompile(`^([_^]\{[^{}]*\}|[_^]\(?\w+\)?|[₀-₉⁰¹²³⁴-⁹⁽⁾₍₎ₗₘᵣˡᵐʳᴸᴿ]+)+`)
	// These are tried only on a form that cannot be read with them.
	before = regexp.MustCompile(`^\s*(\(\s*[\d.]+\s*\)|\[[\d.]+\]|\d+[.):]?\s|(?i:[lr]md?|[lr])\s|[-*•]\s|\pL[\pL\s\d]{3,}:)`)
	beside = regexp.MustCompile(`\s*([(\[]\s*\pL*\s*[\d.]+\s*[)\]].*|[(\[][^(\[]*(→|->).*|\s\s\S+\s*(→|->).*|\s(by|using|rule|podľa|podle|за)\s.*|∈\s*L.*|[.,;])\s*$`)
	many   = regexp.MustCompile(`^(\^\{?[*+]|[⁺*+])`)
)

// Derivation reads S ⇒ aSb ⇒ ab, on one line or on several, or the numbers of the rules.
func (r *Reader) Derivation(source command.Source) Derivation {
	lines := slices.DeleteFunc(r.lines(source), isTitle)
	if d, ok := r.ruleList(lines); ok {
		return d
	}
	var d Derivation
	all := joined(lines).String()
	stepSign := stepSigns[max(0, slices.IndexFunc(stepSigns, func(sign *regexp.Regexp) bool { return sign.MatchString(all) }))]
	for _, line := range lines {
		text, from := line.String(), 0
		for k, at := range append(stepSign.FindAllStringIndex(text, -1), []int{len(text), len(text)}) {
			n := len([]rune(text[from:at[0]]))
			if d.Mistake = r.addForms(&d, line[:n], k > 0); d.Mistake != nil || r.ctx.Err() != nil {
				return d
			}
			line, from = line[n+len([]rune(text[at[0]:at[1]])):], at[1]
		}
	}
	return d
}

// addForms reads what stands between two signs: a form, perhaps also written another way, as in aεb = ab.
func (r *Reader) addForms(d *Derivation, t scan.Text, afterSign bool) *Mistake {
	if len(trim(t)) > maxLine {
		return tooLong(t)
	}
	if afterSign {
		if rest, ok := after(t, many); ok && (t[0].R == '^' || !r.isTerminal(t[0].R)) && len(rest) > 0 {
			return mistake(t, render.T("This sign stands for several steps. Write every step."))
		}
		t, _ = after(t, onSign)
		if len(d.Steps) == 0 && !r.isUnfilled(t) {
			d.Steps = append(d.Steps, Step{At: start(t), Form: []grammar.Symbol{r.g.Start()}})
		}
	}
	for _, part := range r.splitAt(t, r.punctuation("=,;")) {
		if rest, _ := after(part, before); len(trim(part)) == 0 || r.isUnfilled(rest) && !r.isForm(part) || trim(part).String() == "w" && !r.isForm(part) {
			continue
		}
		form, err := r.annotatedForm(part)
		if err != nil {
			return err
		}
		if len(d.Steps) == 0 || !slices.Equal(form, d.Steps[len(d.Steps)-1].Form) {
			d.Steps = append(d.Steps, Step{At: start(part), Form: form})
		}
	}
	return nil
}

func (r *Reader) isForm(t scan.Text) bool {
	_, err := r.form(t)
	return err == nil
}

func (r *Reader) annotatedForm(t scan.Text) ([]grammar.Symbol, *Mistake) {
	form, err := r.form(t)
	if err == nil {
		return form, nil
	}
	rest, _ := after(t, before)
	for _, t := range []scan.Text{rest, t} {
		text := t.String()
		if at := beside.FindStringIndex(text); at != nil {
			t = span(t, text, 0, at[0])
		}
		if form, still := r.form(t); still == nil && len(trim(t)) > 0 {
			return form, nil
		}
	}
	return nil, err
}

var numberList = regexp.MustCompile(`^[\s(\[]*\d[\d\s,;.()\[\]]*$`)

// ruleList reads a left or right parse, such as 1, 1, 2.
func (r *Reader) ruleList(lines []scan.Text) (Derivation, bool) {
	all := joined(lines)
	if !numberList.MatchString(all.String()) {
		return Derivation{}, false
	}
	d := Derivation{ByRules: true}
	for _, item := range r.splitAt(all, " \t,;()[]") {
		items := []scan.Text{item}
		if _, whole := r.number(item); !whole && len(r.g.Rules()) < 10 {
			items = slices.Collect(slices.Chunk(item, 1))
		}
		for _, item := range items {
			rule, ok := r.number(item)
			if !ok && len(item) > 0 {
				d.Mistake = mistake(item, render.T("No rule has the number {0}. Write the forms, as in `S ⇒ aSb ⇒ ab`, or the numbers of the rules.", view.Code(item.String())))
				return d, true
			}
			if ok {
				d.Steps = append(d.Steps, Step{At: start(item), Rule: rule})
			}
		}
	}
	return d, true
}

var wordLabel = regexp.MustCompile(`^\s*\pL[\pL\s]*[=:]`)

// Word reads one word, which may follow a label such as "w =". It is nil if the answer is unfilled.
func (r *Reader) Word(source command.Source) ([]grammar.Symbol, *Mistake) {
	var word []grammar.Symbol
	for _, line := range r.lines(source) {
		if word != nil && slices.ContainsFunc(stepSigns, func(sign *regexp.Regexp) bool { return sign.MatchString(line.String()) }) {
			continue // the derivations that show it
		}
		if !r.isForm(line) {
			line, _ = after(line, wordLabel)
			line = r.withoutStop(line)
		}
		if r.isUnfilled(line) {
			continue
		}
		form, err := r.form(line)
		switch k := slices.IndexFunc(form, grammar.Symbol.IsNonterminal); {
		case err != nil:
			return nil, err
		case k >= 0:
			return nil, mistake(line, render.T("{0} is a nonterminal, but a word has only terminals.", view.Code(r.g.Name(form[k]))))
		case word != nil && !slices.Equal(word, form):
			return nil, mistake(line, render.T("This is a second word. Give only one."))
		}
		word = form
	}
	return word, nil
}

var noWord = regexp.MustCompile(`^(no|none|(it is |it's |the grammar is )?(unambiguous|not ambiguous)|jednozna[cč]n[aá]|однозначна|nie|ne|ні)\.?$`)

// SaysUnambiguous reports whether an answer denies that any word is ambiguous.
func (r *Reader) SaysUnambiguous(source command.Source) bool {
	all := trim(joined(r.lines(source)))
	return noWord.MatchString(strings.ToLower(all.String())) && !r.isForm(all)
}
