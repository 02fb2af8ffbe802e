package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"

	"gramatika/kernel/internal/wire"
)

// script is a language with one statement a line.
type script struct{}

func (script) Execute(ctx context.Context, code string, cell *Cell) error {
	for line := range strings.SplitSeq(code, "\n") {
		verb, arg, _ := strings.Cut(line, " ")
		text := Bundle{"text/plain": arg}
		switch verb {
		case "show":
			cell.Display(text, "")
		case "name":
			cell.Display(text, "id")
		case "update":
			cell.Update(text, "id")
		case "score":
			cell.Result(text)
		case "ask":
			answer, err := cell.Input(ctx, arg)
			if err != nil {
				return err
			}
			cell.Display(Bundle{"text/plain": answer}, "")
		case "work":
			cell.Progress(arg)
		case "hang":
			<-ctx.Done()
			return ctx.Err()
		case "fail":
			return errors.New(arg)
		case "panic":
			panic(arg)
		}
	}
	return nil
}

func (script) Complete(code string, cursor int) ([]string, int, int) {
	return []string{string([]rune(code)[cursor-1]) + "!"}, cursor - 1, cursor
}
func (script) Inspect(string, int) Bundle  { return nil }
func (script) IsComplete(code string) bool { return code != "" }

// A client talks to a kernel of its own, over ipc.
type client struct {
	*testing.T
	codec                        *wire.Codec
	shell, control, stdin, iopub zmq4.Socket
	ended                        chan error
}

func connect(t *testing.T) *client {
	t.Helper()
	dir := t.TempDir()
	t.Chdir(dir) // The path of a socket must be short.
	file := filepath.Join(dir, "kernel.json")
	must(t, os.WriteFile(file, []byte(`{"transport": "ipc", "ip": "k", "key": "secret",
		"shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5}`), 0o600))
	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Second)
	codec, err := wire.NewCodec("", "secret")
	must(t, err)
	c := &client{T: t, codec: codec, ended: make(chan error, 1)}
	go func() {
		c.ended <- Serve(ctx, file, Info{Name: "script"}, script{})
		close(c.ended)
	}()
	dial := func(open func(context.Context, ...zmq4.Option) zmq4.Socket, port int) zmq4.Socket {
		s := open(ctx, zmq4.WithID([]byte("me")), zmq4.WithDialerRetry(5*time.Millisecond), zmq4.WithDialerMaxRetries(-1))
		must(t, s.Dial(fmt.Sprint("ipc://k-", port)))
		return s
	}
	c.shell, c.control, c.stdin, c.iopub = dial(zmq4.NewDealer, 1), dial(zmq4.NewDealer, 2), dial(zmq4.NewDealer, 3), dial(zmq4.NewSub, 4)
	t.Cleanup(func() {
		cancel()
		must(t, <-c.ended)
	})
	return c
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func (c *client) send(s zmq4.Socket, kind string, content object) {
	c.Helper()
	frames, err := c.codec.Encode(nil, nil, kind, content)
	must(c.T, err)
	must(c.T, s.Send(zmq4.NewMsgFrom(frames...)))
}

func (c *client) receive(s zmq4.Socket) (kind string, content object) {
	c.Helper()
	frames, err := s.Recv()
	must(c.T, err)
	m, err := c.codec.Decode(frames.Frames)
	must(c.T, err)
	must(c.T, json.Unmarshal(m.Content, &content))
	return m.Type, content
}

// expect reads a message, and compares the named fields.
func (c *client) expect(s zmq4.Socket, want object) {
	c.Helper()
	kind, got := c.receive(s)
	for key, value := range want {
		if fmt.Sprint(got[key]) != fmt.Sprint(value) {
			c.Errorf("%s: %s = %v, want %v", kind, key, got[key], value)
		}
	}
}

// outputs sums up what is published until the next idle.
func (c *client) outputs() string {
	c.Helper()
	var seen []string
	for {
		switch kind, content := c.receive(c.iopub); {
		case content["execution_state"] == "idle":
			return strings.Join(seen, ", ")
		case content["data"] != nil:
			text, _ := content["data"].(object)["text/plain"].(string)
			seen = append(seen, strings.TrimSpace(kind+" "+text))
		case kind == "error":
			seen = append(seen, fmt.Sprint(content["ename"], " ", content["traceback"]))
		case kind == "clear_output":
			seen = append(seen, fmt.Sprint("clear wait=", content["wait"]))
		}
	}
}
