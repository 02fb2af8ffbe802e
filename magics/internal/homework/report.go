package homework

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/homework/answer"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A fault is one thing that is wrong. Its where must not give the solution away, and its why is for --hint.
type fault struct {
	where, why render.Text
	// effects names what is wrong only because of this fault.
	effects render.Text
	// at is the place in the answer's cell, if the fault has one. exact says that the column counts too.
	at    command.Pos
	exact bool
}

func unreadable(m *answer.Mistake) fault { return fault{where: m.Text, at: m.At, exact: true} }

// A report is the judgement of one answer. It is right if it is answered and has no fault.
type report struct {
	unanswered bool
	faults     []fault
	// share is the credit of an answer with faults.
	share float64
	// tally counts the right parts of such an answer.
	tally render.Text
	// grounds say what is known to be right, and how surely.
	grounds []render.Text
	// read shows how a wrong answer was understood, and tell remarks on that.
	read func() render.Document
	tell func()
}

// rightButForOneThing is the credit for a right table with a wrong conclusion, or with another course's indices.
const rightButForOneThing = 0.75

func wrong(where render.Text) *report { return &report{faults: []fault{{where: where}}} }

func cannotRead(m *answer.Mistake) *report { return &report{faults: []fault{unreadable(m)}} }

func (r *report) fault(where, why render.Text) {
	r.faults = append(r.faults, fault{where: where, why: why})
}

func (r *report) correct() bool { return !r.unanswered && len(r.faults) == 0 }

// score is 1 for a right answer alone.
func (r *report) score() float64 {
	if r.correct() {
		return 1
	}
	return math.Round(1e4*max(0, min(r.share, 0.99))) / 1e4
}

// earns rounds to hundredths, but never up to all the points.
func (r *report) earns(points float64) float64 {
	if r.correct() {
		return points
	}
	if rounded := math.Round(100*points*r.score()) / 100; rounded < points {
		return rounded
	}
	return points * r.score()
}

// better prefers a right reading of an answer, and then the one with more credit.
func better(best, r *report) *report {
	if best == nil || r.score() > best.score() {
		return r
	}
	return best
}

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

// written makes a solution of lines that read back.
func written(c *command.Call, lines ...render.Text) solution {
	text := render.Join("\n", lines)
	return solution{text.Plain(c.Settings.Lang), render.Document{render.P(text)}}
}

func word(c *command.Call, names []string) render.Text { return view.Word(names, c.Settings) }
