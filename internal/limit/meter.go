package limit

import "context"

// A Meter bounds work by counting it, so that where work stops does not depend on the clock.
type Meter struct {
	ctx                      context.Context
	steps, allowed, nextPoll int
	err                      error
}

// NewMeter allows some steps, while the context lasts.
func NewMeter(ctx context.Context, steps int) Meter { return Meter{ctx: ctx, allowed: steps} }

// Context returns the context of the work.
func (m *Meter) Context() context.Context { return m.ctx }

// Spent counts the steps so far.
func (m *Meter) Spent() int { return m.steps }

// Allow changes the number of steps allowed in all.
func (m *Meter) Allow(steps int) { m.allowed, m.nextPoll = steps, 0 }

// Err is the context's error or an *Error, once work has stopped.
func (m *Meter) Err() error { return m.err }

// Fail stops the work, unless err is nil or it has stopped already.
func (m *Meter) Fail(err error) {
	if m.err == nil {
		m.err = err
	}
}

// Spend counts work, and reports whether it may go on.
func (m *Meter) Spend(steps int) bool {
	m.steps += steps
	if m.steps >= m.nextPoll {
		m.nextPoll = min(m.steps+1<<12, m.allowed+1)
		m.Fail(m.ctx.Err())
		if m.steps > m.allowed {
			m.Fail(&Error{What: Steps, Max: m.allowed})
		}
	}
	return m.err == nil
}
