package socket

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
)

// The limits of one incoming message. A cell at its own limit fits, however it is escaped.
const (
	maxMessage = 64 << 20
	maxFrames  = 1024
	maxCommand = 8 << 10
)

// The layout of ZMTP 3: a greeting, then frames, each with a byte of flags and a size of one byte or eight.
const (
	greetingSize = 64
	flagMore     = 1
	flagLong     = 2
	flagCommand  = 4
)

var errTooLarge = errors.New("the message is too large")

// A guard passes a ZMTP stream on, and fails before the header of a frame that is too large:
// zmq4 allocates whatever a header claims. It drops the commands that follow the handshake's.
type guard struct {
	in      *bufio.Reader
	cleared uint64 // bytes that may be read before the next header
	greeted bool   // whether the first frame, which is the handshake, has passed
	// frames and bytes measure the current message so far.
	frames int
	bytes  uint64
}

func newGuard(r io.Reader) *guard {
	return &guard{in: bufio.NewReader(r), cleared: greetingSize}
}

func (g *guard) Read(p []byte) (int, error) {
	for g.cleared == 0 {
		if err := g.clearFrame(); err != nil {
			return 0, err
		}
	}
	n, err := g.in.Read(p[:min(uint64(len(p)), g.cleared)])
	g.cleared -= uint64(n)
	return n, err
}

func (g *guard) clearFrame() error {
	flags, header, body, err := g.peekHeader()
	if err != nil {
		return err
	}
	command := flags&flagCommand != 0
	if body > maxMessage-g.bytes || g.frames >= maxFrames || (command || !g.greeted) && body > maxCommand {
		return errTooLarge
	}
	if command && g.greeted {
		_, err := g.in.Discard(int(header + body))
		return err
	}
	g.cleared, g.frames, g.bytes = header+body, g.frames+1, g.bytes+body
	if flags&flagMore == 0 {
		g.frames, g.bytes, g.greeted = 0, 0, true
	}
	return nil
}

func (g *guard) peekHeader() (flags byte, header, body uint64, err error) {
	h, err := g.in.Peek(2)
	if err != nil {
		return 0, 0, 0, err
	}
	if h[0]&flagLong == 0 {
		return h[0], 2, uint64(h[1]), nil
	}
	if h, err = g.in.Peek(9); err != nil {
		return 0, 0, 0, err
	}
	return h[0], 9, binary.BigEndian.Uint64(h[1:]), nil
}
