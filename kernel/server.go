package kernel

import (
	"context"
	"log"
	"os"
	"os/signal"
	"sync/atomic"
	"syscall"
	"time"

	"gramatika/kernel/internal/socket"
	"gramatika/kernel/internal/wire"
)

const (
	// queueLength is how many requests wait in the kernel. Further ones wait in their connections.
	queueLength = 4096
	// exitTimeout is how long a shutdown waits for a running cell to notice.
	exitTimeout = 500 * time.Millisecond
	// maxComplaints keeps a faulty client from filling Jupyter's log.
	maxComplaints = 20
)

type object = map[string]any

// A request is a message with what is needed to answer it.
type request struct {
	*wire.Message
	from string // the identity of the peer
	// serial counts the requests of a channel, from 1, as they arrive.
	serial uint64
}

// A channel is a ROUTER socket and the requests that have come in on it.
type channel struct {
	*socket.Socket
	requests chan *request
	arrived  atomic.Uint64
}

type server struct {
	info    Info
	handler Handler
	codec   *wire.Codec
	stop    context.CancelFunc

	shell, control, stdin channel
	iopub                 *socket.Socket

	running    atomic.Pointer[context.CancelFunc] // interrupts the latest cell
	complaints atomic.Int64

	// Only the shell's goroutine uses these.
	count        int
	history      history
	abortThrough uint64 // the serial of the last request that an error has cancelled
}

// Serve runs a kernel on the ports of a connection file. It returns nil when a client shuts it down,
// when ctx ends, on SIGTERM, and when the Jupyter process that started it is gone. SIGINT interrupts a cell.
func Serve(ctx context.Context, connectionFile string, info Info, handler Handler) error {
	ctx, stop := signal.NotifyContext(ctx, syscall.SIGTERM)
	defer stop()
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	s := &server{info: info, handler: handler}
	ctx, s.stop = context.WithCancel(ctx)
	defer s.stop()
	sockets, err := s.open(ctx, connectionFile)
	if err != nil {
		return err
	}
	go watchParent(ctx, os.Getenv("JPY_PARENT_PID"), s.stop)
	s.publish(nil, "status", object{"execution_state": "starting"})
	shellDone := s.start(ctx, &s.shell, shellAnswers)
	controlDone := s.start(ctx, &s.control, controlAnswers)
	for ctx.Err() == nil {
		select {
		case <-interrupts:
			s.interrupt()
		case <-ctx.Done():
		}
	}
	<-controlDone
	select {
	case <-shellDone:
	case <-time.After(exitTimeout):
	}
	for _, each := range sockets {
		each.Close()
	}
	return nil
}

func (s *server) open(ctx context.Context, connectionFile string) ([]*socket.Socket, error) {
	c, err := readConnection(connectionFile)
	if err != nil {
		return nil, err
	}
	if s.codec, err = wire.NewCodec(c.Scheme, c.Key); err != nil {
		return nil, err
	}
	listeners, err := c.listen(c.IOPub, c.Stdin, c.Control, c.Shell, c.Heartbeat)
	if err != nil {
		return nil, err
	}
	for port, ch := range map[int]*channel{c.Shell: &s.shell, c.Control: &s.control, c.Stdin: &s.stdin} {
		ch.requests = make(chan *request, queueLength)
		ch.Socket = socket.Router(listeners[port], func(from *socket.Peer, frames [][]byte) { s.receive(ctx, ch, from, frames) })
	}
	s.iopub = socket.Publisher(listeners[c.IOPub])
	heartbeat := socket.Router(listeners[c.Heartbeat], (*socket.Peer).Send)
	return []*socket.Socket{s.iopub, s.shell.Socket, s.control.Socket, s.stdin.Socket, heartbeat}, nil
}

func (s *server) receive(ctx context.Context, ch *channel, from *socket.Peer, frames [][]byte) {
	m, err := s.codec.Decode(frames)
	if err != nil {
		s.complain("dropped a message", err)
		return
	}
	select {
	case ch.requests <- &request{Message: m, from: from.Identity, serial: ch.arrived.Add(1)}:
	case <-ctx.Done():
	}
}

// start answers a channel's requests in order, on a goroutine of its own, until ctx ends.
func (s *server) start(ctx context.Context, ch *channel, answers map[string]answer) (done <-chan struct{}) {
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		for ctx.Err() == nil {
			select {
			case r := <-ch.requests:
				s.respond(ctx, ch, r, answers[r.Type])
			case <-ctx.Done():
			}
		}
	}()
	return ended
}

func (s *server) interrupt() {
	if cancel := s.running.Load(); cancel != nil {
		(*cancel)()
	}
}

// send queues a message for the client that sent r, and reports whether it is connected to that channel.
func (s *server) send(ch *channel, r *request, kind string, content any) bool {
	frames, err := s.codec.Encode(r.Route, r.Message, kind, content)
	if err != nil {
		s.complain("could not send "+kind, err)
		return false
	}
	return ch.Send(r.from, frames)
}

func (s *server) publish(parent *wire.Message, kind string, content any) {
	frames, err := s.codec.Encode([][]byte{[]byte(kind)}, parent, kind, content)
	if err != nil {
		s.complain("could not send "+kind, err)
		return
	}
	s.iopub.Publish(frames)
}

func (s *server) complain(what string, err error) {
	if s.complaints.Add(1) <= maxComplaints {
		log.Printf("%s: %s: %v", s.info.Name, what, err)
	}
}
