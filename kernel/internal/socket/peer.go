package socket

import (
	"bufio"
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
	"github.com/gofrs/uuid/v5"
)

const (
	handshakeTimeout = 10 * time.Second
	// maxBacklog is how many bytes a peer may leave unread before it is disconnected.
	maxBacklog = 256 << 20
)

// A Peer is one connection whose handshake is done.
type Peer struct {
	// Identity is the name that the peer gave itself, or else a random one.
	Identity string

	conn    *stream
	zmtp    *zmq4.Conn
	flushed chan struct{} // closed when the writer has ended

	mu       sync.Mutex
	changed  sync.Cond
	queue    [][][]byte
	backlog  int
	finished bool
}

// A stream checks what is read, and gathers zmq4's many small writes into few system calls.
type stream struct {
	net.Conn
	in  *guard
	out *bufio.Writer // nil during the handshake
}

func (s *stream) Read(p []byte) (int, error) { return s.in.Read(p) }

func (s *stream) Write(p []byte) (int, error) {
	if s.out == nil {
		return s.Conn.Write(p)
	}
	return s.out.Write(p)
}

func greet(conn net.Conn, kind zmq4.SocketType) (p *Peer, err error) {
	// zmq4 panics on metadata that is cut short, and on an unknown socket type.
	defer func() {
		if cause := recover(); cause != nil {
			p, err = nil, fmt.Errorf("malformed handshake: %v", cause)
		}
	}()
	p = &Peer{conn: &stream{Conn: conn, in: newGuard(conn)}, flushed: make(chan struct{})}
	p.changed.L = &p.mu
	_ = conn.SetDeadline(time.Now().Add(handshakeTimeout))
	if p.zmtp, err = zmq4.Open(p.conn, null.Security(), kind, nil, true, nil); err != nil {
		return nil, err
	}
	p.conn.out = bufio.NewWriterSize(conn, 16<<10)
	if p.Identity = p.zmtp.Peer.Meta["Identity"]; p.Identity == "" {
		p.Identity = uuid.Must(uuid.NewV4()).String()
	}
	return p, conn.SetDeadline(time.Time{})
}

// read returns the next message. The guard keeps commands from zmq4, which would answer some by itself.
func (p *Peer) read() ([][]byte, error) {
	m, err := p.zmtp.RecvMsg()
	return m.Frames, err
}

// Send queues a message. It never blocks.
func (p *Peer) Send(frames [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.backlog += size(frames); p.backlog > maxBacklog {
		_ = p.conn.Close()
		return
	}
	p.queue = append(p.queue, frames)
	p.changed.Signal()
}

// finish makes the writer end once the queue is empty.
func (p *Peer) finish() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.finished = true
	p.changed.Signal()
}

func (p *Peer) write() {
	defer close(p.flushed)
	defer p.conn.Close()
	for batch := p.take(); len(batch) > 0; batch = p.take() {
		for _, frames := range batch {
			if p.zmtp.SendMsg(zmq4.NewMsgFrom(frames...)) != nil {
				return
			}
		}
		if p.conn.out.Flush() != nil {
			return
		}
	}
}

// take waits for queued messages. It returns none when the peer is finished.
func (p *Peer) take() (batch [][][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for len(p.queue) == 0 && !p.finished {
		p.changed.Wait()
	}
	batch, p.queue, p.backlog = p.queue, nil, 0
	return batch
}

func size(frames [][]byte) (n int) {
	for _, f := range frames {
		n += len(f)
	}
	return n
}
