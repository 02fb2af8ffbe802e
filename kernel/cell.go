package kernel

import (
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"sync"
	"time"

	"gramatika/kernel/internal/wire"
)

const (
	// progressInterval is both the wait before progress shows and the time between its updates.
	progressInterval = time.Second
	// stdinPatience is how long a client that has just connected gets to connect its stdin channel too.
	stdinPatience = 2 * time.Second
	stdinRetry    = 20 * time.Millisecond
	// endOfInput is what a console answers on Ctrl+D.
	endOfInput = "\x04"
)

// A Cell is the front end as one execution sees it. It must not be used after Execute returns.
//
// Once a cell has been quiet for a second, a line of progress shows below its outputs. The protocol
// cannot remove one output, so to take that line away the cell is cleared and the others are sent again.
type Cell struct {
	server  *server
	request *request
	options execution
	started time.Time
	result  string // the plain text of the last result

	mu         sync.Mutex
	outputs    []output
	clock      *time.Timer // nil once progress may no longer show
	activity   string
	progressID string // empty while no progress shows
}

type output struct {
	kind, id string
	content  object
}

func newCell(s *server, r *request, options execution) *Cell {
	c := &Cell{server: s, request: r, options: options, started: time.Now()}
	c.mu.Lock()
	defer c.mu.Unlock()
	c.clock = time.AfterFunc(progressInterval, c.showProgress)
	return c
}

// Display adds an output. Give it an id, unique in the session, to update it later.
func (c *Cell) Display(data Bundle, id string) {
	c.add(output{"display_data", id, displayContent(data, id)})
}

// Result adds the cell's value, which graders read as its score.
func (c *Cell) Result(data Bundle) {
	c.result, _ = data["text/plain"].(string)
	c.add(output{"execute_result", "", object{"data": data, "metadata": object{}, "execution_count": c.server.count}})
}

// Update replaces the outputs that were displayed with that id, in this cell or an earlier one.
func (c *Cell) Update(data Bundle, id string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	content := displayContent(data, id)
	for i, o := range c.outputs {
		if id != "" && o.id == id {
			c.outputs[i].content = content
		}
	}
	c.publish("update_display_data", content)
}

// Progress says what the cell is doing. It is cheap, and leaves no trace in the saved notebook.
func (c *Cell) Progress(activity string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.activity = activity
}

// Input asks the user for a line. It returns [ErrNoInput] if there is no way to ask, or the user ends the input.
func (c *Cell) Input(ctx context.Context, prompt string) (string, error) {
	if !c.options.AllowStdin {
		return "", ErrNoInput
	}
	// The front end keeps the dialogue among the outputs, and clearing the cell would lose it.
	c.end()
	if err := c.ask(ctx, prompt); err != nil {
		return "", err
	}
	for {
		select {
		case <-ctx.Done():
			return "", ctx.Err()
		case r := <-c.server.stdin.requests:
			var in struct{ Value string }
			if r.Type != "input_reply" || json.Unmarshal(r.Content, &in) != nil {
				continue
			}
			if in.Value == endOfInput {
				return "", ErrNoInput
			}
			return in.Value, nil
		}
	}
}

func (c *Cell) ask(ctx context.Context, prompt string) error {
	stdin := &c.server.stdin
	for len(stdin.requests) > 0 {
		<-stdin.requests // a late answer to a question that was interrupted
	}
	for start := time.Now(); time.Since(start) < stdinPatience; time.Sleep(stdinRetry) {
		if ctx.Err() != nil || c.server.send(stdin, c.request, "input_request", object{"prompt": prompt, "password": false}) {
			return ctx.Err()
		}
	}
	return ErrNoInput
}

func (c *Cell) add(o output) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.hideProgress()
	c.publish(o.kind, o.content)
	if c.clock != nil {
		c.outputs = append(c.outputs, o)
		c.clock.Reset(progressInterval)
	}
}

func (c *Cell) showProgress() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.clock == nil {
		return
	}
	kind := "update_display_data"
	if c.progressID == "" {
		kind, c.progressID = "display_data", wire.NewID()
	}
	line := fmt.Sprintf("%s … %d s", c.activity, time.Since(c.started)/time.Second)
	c.publish(kind, displayContent(Bundle{"text/plain": strings.TrimSpace(line)}, c.progressID))
	c.clock.Reset(progressInterval)
}

func (c *Cell) hideProgress() {
	if c.progressID == "" {
		return
	}
	c.progressID = ""
	// Waiting avoids a flicker, but clears nothing unless an output follows.
	c.publish("clear_output", object{"wait": len(c.outputs) > 0})
	for _, o := range c.outputs {
		c.publish(o.kind, o.content)
	}
}

// end removes the progress for good.
func (c *Cell) end() {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.clock != nil {
		c.clock.Stop()
		c.hideProgress()
		c.clock, c.outputs = nil, nil
	}
}

func (c *Cell) publish(kind string, content object) {
	if !c.options.Silent {
		c.server.publish(c.request.Message, kind, content)
	}
}

func displayContent(data Bundle, id string) object {
	transient := object{}
	if id != "" {
		transient["display_id"] = id
	}
	return object{"data": data, "metadata": object{}, "transient": transient}
}
