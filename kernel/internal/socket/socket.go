// Package socket is the listening side of a ZeroMQ ROUTER or PUB socket.
//
// zmq4 speaks the wire protocol on each connection. Its own sockets are not used, because there one
// peer can harm the rest: handshakes are serial and have no deadline, a malformed one panics, a peer
// that stops reading blocks every send, and closing drops what is queued.
package socket

import (
	"errors"
	"net"
	"slices"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
)

const (
	// acceptPause is the wait after a failed accept, such as when the process is out of descriptors.
	acceptPause = 20 * time.Millisecond
	// flushTimeout bounds how long Close waits for peers to take what is queued.
	flushTimeout = 500 * time.Millisecond
	// maxEarly bounds the messages that are kept for the first subscriber.
	maxEarly = 64
)

// A Socket serves any number of peers. Its methods may be called from any goroutine, and no send blocks.
type Socket struct {
	listener net.Listener
	kind     zmq4.SocketType
	receive  func(from *Peer, frames [][]byte)

	mu     sync.Mutex
	peers  []*Peer // oldest first
	joined bool    // whether there ever was a peer
	early  [][][]byte
	closed bool
}

// Router serves DEALER and REQ peers. It calls receive in order for each peer, and concurrently for different ones.
func Router(l net.Listener, receive func(from *Peer, frames [][]byte)) *Socket {
	return serve(l, zmq4.Router, receive)
}

// Publisher serves SUB peers. They get every topic, since a subscriber filters for itself.
func Publisher(l net.Listener) *Socket {
	return serve(l, zmq4.Pub, func(*Peer, [][]byte) {})
}

func serve(l net.Listener, kind zmq4.SocketType, receive func(*Peer, [][]byte)) *Socket {
	s := &Socket{listener: l, kind: kind, receive: receive}
	go s.accept()
	return s
}

func (s *Socket) accept() {
	for {
		conn, err := s.listener.Accept()
		switch {
		case err == nil:
			go s.attend(conn)
		case errors.Is(err, net.ErrClosed):
			return
		default:
			time.Sleep(acceptPause)
		}
	}
}

// attend reads from one connection until it ends or breaks the protocol.
func (s *Socket) attend(conn net.Conn) {
	defer conn.Close()
	p, err := greet(conn, s.kind)
	if err != nil || !s.add(p) {
		return
	}
	defer s.remove(p)
	go p.write()
	for {
		frames, err := p.read()
		if err != nil {
			return
		}
		s.receive(p, frames)
	}
}

func (s *Socket) add(p *Peer) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.closed {
		return false
	}
	for _, frames := range s.early {
		p.Send(frames)
	}
	s.peers, s.joined, s.early = append(s.peers, p), true, nil
	return true
}

func (s *Socket) remove(p *Peer) {
	p.finish()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.peers = slices.DeleteFunc(s.peers, func(q *Peer) bool { return q == p })
}

// Send queues a message for the peer of that identity, and reports whether there is one.
// A client that has reconnected may have left a stale twin, so the newest connection wins.
func (s *Socket) Send(identity string, frames [][]byte) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, p := range slices.Backward(s.peers) {
		if p.Identity == identity {
			p.Send(frames)
			return true
		}
	}
	return false
}

// Publish queues a message for every peer. The first client's request can overtake its
// subscription, so the earliest messages wait for it.
func (s *Socket) Publish(frames [][]byte) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.joined && len(s.early) < maxEarly {
		s.early = append(s.early, frames)
	}
	for _, p := range s.peers {
		p.Send(frames)
	}
}

// Close stops listening, delivers what is queued and disconnects the peers.
func (s *Socket) Close() {
	_ = s.listener.Close()
	s.mu.Lock()
	peers := slices.Clone(s.peers)
	s.closed = true
	s.mu.Unlock()
	deadline := time.Now().Add(flushTimeout)
	for _, p := range peers {
		_ = p.conn.SetWriteDeadline(deadline)
		p.finish()
	}
	for _, p := range peers {
		<-p.flushed
	}
}
