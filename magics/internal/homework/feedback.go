package homework

import (
	"slices"
	"strconv"
	"strings"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// maxFaults is how many faults are listed. More would bury the first, which is the one to mend.
const maxFaults = 12

// feedback words a report at the level that is asked for. Each sentence goes on the page and into JSON.
type feedback struct {
	*command.Call
	task      *task
	report    *report
	source    command.Source
	sentences []string
}

func (f *feedback) say(tone render.Tone, text render.Text) {
	f.Say(tone, text)
	f.record(text)
}

func (f *feedback) record(text render.Text) {
	f.sentences = append(f.sentences, text.Plain(f.Settings.Lang))
}

func (f *feedback) give(points float64, asserts bool) error {
	r, notes := f.report, f.Document
	f.Document = nil
	f.verdict()
	for _, ground := range r.grounds {
		f.say(render.Normal, ground)
	}
	earned := r.earns(points)
	if points >= 0 {
		f.Say(render.Result, render.T("Points: {0} of {1}.", number(earned), number(points)))
		f.Set("points", earned)
		f.Set("max_points", points)
	}
	f.Add(notes...)
	if err := f.rest(); err != nil {
		return err
	}
	f.Set("correct", r.correct())
	f.Set("score", r.score())
	f.Set("answered", !r.unanswered)
	f.Set("feedback", f.sentences)
	if asserts && !r.correct() {
		reason := render.T("There is no answer yet.")
		if !r.unanswered {
			reason = f.placed(r.faults[0])
		}
		return f.FailShown(render.Cat(render.T("The assertion failed."), " ", reason))
	}
	if points >= 0 {
		f.Score(earned)
	}
	return nil
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func (f *feedback) verdict() {
	switch r := f.report; {
	case r.unanswered:
		f.say(render.Result, render.T("There is no answer yet."))
		place := "%" + f.Command.Name
		if f.source.Name != "" {
			place = "%answer " + f.source.Name
		}
		f.say(render.Normal, render.Cat(f.task.prompt, " ", render.T("The answer goes on the lines below {0}.", view.Code(place))))
		if f.task.blank != nil {
			blank := f.task.blank()
			f.Add(render.Source{Text: blank})
			f.Set("blank", blank)
		}
	case f.task.claim && r.correct():
		f.say(render.Good, render.T("The claim holds."))
	case f.task.claim:
		f.say(render.Bad, render.T("The claim does not hold."))
		f.faults()
	case r.correct():
		f.say(render.Good, render.T("The answer is right."))
	case r.tally.IsZero():
		f.say(render.Bad, render.T("The answer is not right yet."))
		f.faults()
	default:
		f.say(render.Bad, render.Cat(render.T("The answer is not right yet."), " ", r.tally))
		f.faults()
	}
}

func (f *feedback) faults() {
	var list render.List
	all, explains := f.report.faults, f.Flag("--hint") || f.Flag("--reveal")
	for _, fault := range all[:min(len(all), maxFaults)] {
		text := f.placed(fault)
		if explains && !fault.why.IsZero() {
			text = render.Cat(text, " ", fault.why)
		}
		if !fault.effects.IsZero() {
			text = render.Cat(text, " ", fault.effects)
		}
		list.Items = append(list.Items, text)
		f.record(text)
	}
	f.Add(list)
	if len(all) > maxFaults {
		f.say(render.Normal, render.T("Only the first {0} of {1} faults are listed.", maxFaults, len(all)))
	}
	if !explains && !f.Flag("--points") && slices.ContainsFunc(all, func(f fault) bool { return !f.why.IsZero() }) {
		f.Say(render.Normal, render.T("`--hint` says why.").With(render.Muted))
	}
}

// placed puts a fault's place before it.
func (f *feedback) placed(fault fault) render.Text {
	var place render.Text
	switch at := fault.at; {
	case at.Line == 0:
		return fault.where
	case !fault.exact:
		place = render.T("Line {0}:", at.Line)
	case f.source.Name != "":
		place = render.T("{0}, line {1}, column {2}:", f.source.Name, at.Line, at.Column)
	default:
		place = render.T("Line {0}, column {1}:", at.Line, at.Column)
	}
	return render.Cat(place.With(render.Muted), " ", fault.where)
}

// rest shows what follows the verdict: the task's own grammar, how the answer was read, and the solution.
func (f *feedback) rest() error {
	r := f.report
	if f.task.given != nil {
		f.task.given()
	}
	if r.tell != nil {
		r.tell()
	}
	if r.read != nil && !r.correct() {
		f.Working(render.T("How the answer was read"), r.read)
	}
	if !f.Flag("--reveal") || f.task.solve == nil {
		return nil
	}
	s, err := f.task.solve()
	if err != nil {
		return f.Refuse(err, render.T("Leave `--reveal` out."))
	}
	if s.text == "" {
		f.say(render.Normal, render.T("A solution cannot be computed for this task."))
		return nil
	}
	f.Add(render.Heading{Text: render.T("A right answer")})
	f.Add(s.shown...)
	f.record(render.T("A right answer: {0}", strings.TrimSpace(s.text)))
	f.Set("solution", s.text)
	return nil
}
