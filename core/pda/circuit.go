package pda

import "gramatika/internal/lists"

// A circuit is an automaton whose moves are split into single operations.
// Its first nodes are the states, and the others lie within moves.
type circuit struct {
	edges [][]edge
	entry int32
}

type operation uint8

const (
	pass operation = iota
	pop
	read
	push
)

const none = -1

// An edge names its move if it is the first of that move.
type edge struct {
	operation operation
	symbol    string
	to, move  int32
}

func wire(p *PDA) circuit {
	c := circuit{edges: make([][]edge, len(p.States)+1), entry: int32(len(p.States))}
	c.add(Move{From: len(p.States), To: p.Start, Push: p.Bottom}, none)
	for i, m := range p.Moves {
		c.add(m, int32(i))
	}
	return c
}

func (c *circuit) add(m Move, move int32) {
	var chain []edge
	for op, symbols := range [][]string{pop: m.Pop, read: m.Read, push: lists.Reversed(m.Push)} {
		for _, symbol := range symbols {
			chain = append(chain, edge{operation: operation(op), symbol: symbol})
		}
	}
	if chain == nil {
		chain = []edge{{operation: pass}}
	}
	from := int32(m.From)
	for k, e := range chain {
		if e.to, e.move = int32(m.To), move; k < len(chain)-1 {
			e.to = int32(len(c.edges))
			c.edges = append(c.edges, nil)
		}
		c.edges[from] = append(c.edges[from], e)
		from, move = e.to, none
	}
}

func (e *edge) cost() int {
	if e.move == none {
		return 0
	}
	return 1
}
