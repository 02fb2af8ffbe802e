package socket

import (
	"errors"
	"io"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
)

var (
	greeting  = "\xff\x00\x00\x00\x00\x00\x00\x00\x00\x7f\x03\x00NULL" + strings.Repeat("\x00", 48)
	handshake = greeting + ready("DEALER")
)

func ready(kind string) string {
	body := "\x05READY\x0bSocket-Type\x00\x00\x00" + string(rune(len(kind))) + kind
	return "\x04" + string(rune(len(body))) + body
}

// A recording is a connection whose peer has said all that it will.
type recording struct {
	net.Conn
	in io.Reader
}

func (r recording) Read(p []byte) (int, error) { return r.in.Read(p) }
func (recording) Write(p []byte) (int, error)  { return len(p), nil }
func (recording) SetDeadline(time.Time) error  { return nil }

// readAll returns the frames of each message, joined, and the error that ended the stream.
func readAll(stream string) (messages []string, err error) {
	p, err := greet(recording{in: strings.NewReader(stream)}, zmq4.Router)
	for err == nil {
		var frames [][]byte
		if frames, err = p.read(); err == nil {
			messages = append(messages, string(zmq4.NewMsgFrom(frames...).Bytes()))
		}
	}
	return messages, err
}

var streams = []struct {
	name, stream, want string
	tooLarge           bool
}{
	{"messages", handshake + "\x01\x01a\x00\x01b\x02\x00\x00\x00\x00\x00\x00\x00\x01c", "ab c", false},
	{"a command", handshake + "\x04\x05\x04PING\x00\x01a", "a", false},
	{"an absurd length", handshake + "\x00\x01a\x02\x7f\xff\xff\xff\xff\xff\xff\xff", "a", true},
	{"a length that overflows", handshake + "\x01\x01a\x02\xff\xff\xff\xff\xff\xff\xff\xff", "", true},
	{"endless frames", handshake + strings.Repeat("\x01\x00", maxFrames+1), "", true},
	{"a long handshake", greeting + "\x06\x00\x00\x00\x00\x00\x10\x00\x00", "", true},
	{"metadata cut short", greeting + "\x04\x08\x05READY\x01a\x00\x01a", "", false},
	{"an unknown socket type", greeting + ready("KETTLE") + "\x00\x01a", "", false},
	{"a browser", "GET / HTTP/1.1\r\n" + strings.Repeat("x", 100), "", false},
}

func TestStreams(t *testing.T) {
	for _, tt := range streams {
		messages, err := readAll(tt.stream)
		if got := strings.Join(messages, " "); got != tt.want || errors.Is(err, errTooLarge) != tt.tooLarge {
			t.Errorf("%s: got %q, %v", tt.name, got, err)
		}
	}
}

func FuzzStream(f *testing.F) {
	for _, tt := range streams {
		f.Add(tt.stream)
	}
	f.Fuzz(func(t *testing.T, stream string) {
		if messages, _ := readAll(stream); len(strings.Join(messages, "")) > len(stream) {
			t.Fatalf("read more than was sent: %q", messages)
		}
	})
}

func TestStalledPeersBlockNobody(t *testing.T) {
	l, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	s := Publisher(l)
	dial := func(say string) net.Conn {
		conn, err := net.Dial("tcp", l.Addr().String())
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { conn.Close() })
		_, _ = io.WriteString(conn, say)
		return conn
	}
	dial("")
	dial(greeting + ready("SUB"))
	reader := dial(greeting + ready("SUB"))
	for joined := 0; joined < 2; time.Sleep(time.Millisecond) {
		s.mu.Lock()
		joined = len(s.peers)
		s.mu.Unlock()
	}
	const messages, size = 32, 1 << 20
	for range messages {
		s.Publish([][]byte{make([]byte, size)})
	}
	_ = reader.SetDeadline(time.Now().Add(20 * time.Second))
	if _, err := io.CopyN(io.Discard, reader, messages*size); err != nil {
		t.Error(err)
	}
	s.Close()
}
