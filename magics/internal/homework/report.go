package homework

import (
	"math"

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

// written makes a solution of lines that read back.
func written(c *command.Call, lines ...render.Text) solution {
	text := render.Join("\n", lines)
	return solution{text.Plain(c.Settings.Lang), render.Document{render.P(text)}}
}

func word(c *command.Call, names []string) render.Text { return view.Word(names, c.Settings) }
