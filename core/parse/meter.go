package parse

import (
	"context"

	"gramatika/internal/limit"
)

const (
	// maxSteps is a few seconds' work. S → SS | a needs it for about 1,100 symbols.
	maxSteps = 250_000_000
	// maxRecords bounds the items, nodes and links of one parse, at 8 to 20 bytes each.
	// S → SS | a needs them for the trees of about 500 symbols.
	maxRecords = 25_000_000
	// maxTreeSize bounds the rules applied in the trees of one request. A tree of ε can be exponential in the grammar.
	maxTreeSize = 4_000_000
	// maxDigits bounds a count of trees, which can be doubly exponential in the grammar.
	maxDigits = 100_000

	stepsPerCheck = 1 << 14
)

// A meter counts steps, and looks for an interrupt now and then.
type meter struct {
	ctx          context.Context
	steps, check int
}

// spend adds to the steps taken. It fails after an interrupt and past the limit.
func (m *meter) spend(steps int) error {
	if m.steps += steps; m.steps < m.check {
		return nil
	}
	return m.review()
}

func (m *meter) review() error {
	if m.steps > maxSteps {
		return &limit.Error{What: limit.Steps, Max: maxSteps}
	}
	m.check = m.steps + stepsPerCheck
	return m.ctx.Err()
}
