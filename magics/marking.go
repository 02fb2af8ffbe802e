package magics

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"gramatika/core/notation"
	"gramatika/magics/internal/command"
)

// A Statement is one command of a cell with its body, read but not run.
type Statement struct {
	// Command is without the %. It is empty for the comments that open a cell.
	Command string
	// Line counts from 1, in the cell. Text is the lines from there to the next statement.
	Line int
	Text string
	// Answer is the name that %answer stores, or that --answer reads.
	Answer string
	// Body is the lines after the command's, with whatever follows the name of an %answer. Comments alone are no body.
	Body string
	// Points is the value of --points, or -1.
	Points float64
}

// Statements cuts a cell into its commands. Joined by line breaks, their texts are the cell again.
func Statements(cell string) []Statement {
	lines := splitLines(cell)
	var all []Statement
	for _, st := range splitCell(lines) {
		all = append(all, st.describe())
	}
	if len(all) == 0 || all[0].Line > 1 {
		all = slices.Insert(all, 0, Statement{Line: 1, Points: -1})
	}
	end := len(lines)
	for i := range slices.Backward(all) {
		all[i].Text, end = strings.Join(lines[all[i].Line-1:end], "\n"), all[i].Line-1
	}
	return all
}

func (st statement) describe() Statement {
	s := Statement{Command: st.name, Line: st.at.Line, Points: -1}
	if !st.body.IsBlank() {
		s.Body = st.body.Text
	}
	c := &command.Call{Command: find(st.name), At: st.at}
	if c.Command == nil || c.Command.Area != command.Homework {
		return s
	}
	err := c.Parse(st.line, st.nameEnd) // running the statement reports it
	s.Answer = notation.Name(c.Option("--answer", ""))
	if st.name == "answer" {
		s.Answer = notation.Name(c.Shift().Text)
		if rest := c.Rest().Text; err == nil && rest != "" && rest[0] != '%' {
			s.Body = rest + "\n" + s.Body
		}
	}
	if points, err := strconv.ParseFloat(strings.Replace(c.Option("--points", ""), ",", ".", 1), 64); err == nil {
		s.Points = points
	}
	return s
}

// A Mark is what a check makes of one answer.
type Mark struct {
	// Points are out of the check's --points, or else out of 1.
	Points  float64
	Outputs []Output
	// Failure is set if the check came to no verdict.
	Failure *Error
}

// Marker returns what runs a %check or an %assert on any answer, in the state that the session has now.
// An answer is only ever text: it runs no command, touches no file and changes no state.
// The function may be called from several goroutines at once.
func (s *Session) Marker(check Statement) func(ctx context.Context, answer string) Mark {
	memory, cache, lines := s.memory, &command.Cache{}, splitLines(check.Text)
	st := splitCell(lines)[0]
	return func(ctx context.Context, answer string) Mark {
		private := &Session{options: Options{NoFiles: true, TextOnly: s.options.TextOnly}, memory: memory.Clone(), cache: cache}
		// Lines count as in the student's cell, where the first is that of %answer.
		private.memory.Answers[check.Answer] = command.Source{Text: answer, Start: command.Pos{Line: 2, Column: 1}, Name: check.Answer}
		var mark Mark
		e := &execution{Session: private, statement: st, lines: lines}
		e.front.Display = func(out Output) {
			if !out.Score {
				mark.Outputs = append(mark.Outputs, out)
			}
		}
		mark.Failure = e.run(ctx)
		// An interrupted command may still be writing to its call.
		if mark.Failure != nil && (mark.Failure.Interrupted || len(mark.Outputs) == 0) {
			return mark
		}
		if mark.Failure == nil {
			mark.Points = pointsOf(e.call)
		}
		mark.Failure = nil // a failed assertion is a verdict
		return mark
	}
}

// pointsOf takes the points as the check rounded them, which is what the student and nbgrader see.
func pointsOf(c *command.Call) float64 {
	if c.Points != nil {
		return *c.Points
	}
	for _, field := range c.Fields {
		if score, ok := field.Value.(float64); ok && field.Name == "score" {
			return math.Floor(100*score+1e-9) / 100
		}
	}
	return 0
}

// Lang names the language that %set has chosen.
func (s *Session) Lang() string { return s.memory.Settings.Lang }
