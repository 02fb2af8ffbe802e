package layout

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"

	"github.com/goccy/go-graphviz"

	"gramatika/render/internal/gvinit"
)

// Graphviz cannot be interrupted, has no lock and leaks with every layout. So it runs in a second
// process of this program, which is killed on an interrupt and replaced from time to time.
const layoutsPerSpawn = 500

func init() {
	gvinit.Settle()
	if os.Getenv(gvinit.WorkerVariable) != "" {
		signal.Ignore(os.Interrupt)
		serve(os.Stdin, os.Stdout)
		os.Exit(0)
	}
}

type reply struct {
	Layout json.RawMessage
	Error  string
}

// serve answers each line of DOT with a line of JSON. It returns when its parent closes the pipe or
// dies, even in the middle of a layout.
func serve(in io.Reader, out io.Writer) {
	requests := make(chan []byte)
	go answer(requests, json.NewEncoder(out))
	for lines := bufio.NewReader(in); ; {
		dot, err := lines.ReadBytes('\n')
		if err != nil {
			return
		}
		requests <- dot
	}
}

func answer(requests <-chan []byte, out *json.Encoder) {
	ctx := context.Background()
	graphviz.SetFileSystem(noFiles{})
	// The default plugins draw bitmaps with the machine's fonts.
	engine, startErr := graphviz.NewWithPlugins(ctx)
	for dot := range requests {
		var r reply
		err := startErr
		if err == nil {
			r.Layout, err = layOut(ctx, engine, dot)
		}
		if err != nil {
			r = reply{Error: err.Error()}
		}
		if out.Encode(r) != nil {
			os.Exit(1)
		}
	}
}

func layOut(ctx context.Context, engine *graphviz.Graphviz, dot []byte) ([]byte, error) {
	graph, err := graphviz.ParseBytes(dot)
	if err != nil || graph == nil {
		return nil, errors.Join(errors.New("the graph was not read"), err)
	}
	var placed bytes.Buffer
	err = engine.Render(ctx, graph, "json0", &placed)
	return placed.Bytes(), errors.Join(err, graph.Close())
}

type noFiles struct{}

func (noFiles) Open(string) (fs.File, error) { return nil, fs.ErrNotExist }

type worker struct {
	process *exec.Cmd
	in      io.Writer
	out     *json.Decoder
	layouts int
}

// idle holds the worker, or nil, while nobody uses it.
var idle = func() chan *worker {
	c := make(chan *worker, 1)
	c <- nil
	return c
}()

// ask has the worker lay a graph out. A worker that has failed is replaced once, by one that uses
// no cache: the library dies if it cannot write there.
func ask(ctx context.Context, dot string) (answer []byte, err error) {
	var w *worker
	select {
	case w = <-idle:
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	defer func() { idle <- w }()
	for _, role := range []string{gvinit.Cached, gvinit.Uncached} {
		if w == nil {
			if w, err = spawn(role); err != nil {
				break
			}
		}
		answer, err = w.ask(ctx, dot)
		if err != nil || ctx.Err() != nil || w.layouts >= layoutsPerSpawn {
			go w.stop()
			w = nil
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err == nil {
			return answer, nil
		}
	}
	return nil, fmt.Errorf("graphviz: %w", err)
}

func spawn(role string) (*worker, error) {
	// This name still leads to the running program after an upgrade has replaced its file.
	self := "/proc/self/exe"
	if _, err := os.Stat(self); err != nil {
		if self, err = os.Executable(); err != nil {
			return nil, err
		}
	}
	process := exec.Command(self)
	process.Env = append(os.Environ(), gvinit.WorkerVariable+"="+role)
	in, err := process.StdinPipe()
	if err != nil {
		return nil, err
	}
	out, err := process.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := process.Start(); err != nil {
		return nil, err
	}
	return &worker{process: process, in: in, out: json.NewDecoder(out)}, nil
}

func (w *worker) ask(ctx context.Context, dot string) ([]byte, error) {
	defer context.AfterFunc(ctx, func() { _ = w.process.Process.Kill() })()
	w.layouts++
	var r reply
	if _, err := io.WriteString(w.in, dot+"\n"); err != nil {
		return nil, err
	}
	if err := w.out.Decode(&r); err != nil {
		return nil, err
	}
	if r.Error != "" {
		return nil, errors.New(r.Error)
	}
	return r.Layout, nil
}

func (w *worker) stop() {
	_ = w.process.Process.Kill()
	_ = w.process.Wait()
}
