package kernel

import (
	"context"
	"encoding/json"
	"time"

	"gramatika/kernel/internal/wire"
)

const (
	// stdinPatience is how long a client that has just connected gets to connect its stdin channel too.
	stdinPatience = 2 * time.Second
	stdinRetry    = 20 * time.Millisecond
	// endOfInput is what a console answers on Ctrl+D.
	endOfInput = "\x04"
)

// A Cell is the front end as one execution sees it. Its methods must be called one at a time, and not
// after Execute has returned.
type Cell struct {
	server  *server
	request *request
	options execution

	outputs    []output
	result     string // the plain text of the last result
	progressID string // empty while no progress shows
	asked      bool
}

type output struct {
	kind, id string
	content  object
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
	content := displayContent(data, id)
	for i, o := range c.outputs {
		if id != "" && o.id == id {
			c.outputs[i].content = content
		}
	}
	c.publish("update_display_data", content)
}

// Progress shows a line below the outputs, in place of the last such line. An empty text, the next
// output or the end of the cell takes it away, so that it leaves no trace in the saved notebook.
func (c *Cell) Progress(text string) {
	// The front end keeps a dialogue among the outputs, and hiding progress would lose it.
	if text == "" || c.asked {
		c.hideProgress()
		return
	}
	kind := "update_display_data"
	if c.progressID == "" {
		kind, c.progressID = "display_data", wire.NewID()
	}
	c.publish(kind, displayContent(Bundle{"text/plain": text}, c.progressID))
}

// CanAsk reports whether the front end takes input.
func (c *Cell) CanAsk() bool { return c.options.AllowStdin }

// Input asks the user for a line. It returns [ErrNoInput] if there is no way to ask, or the user ends the input.
func (c *Cell) Input(ctx context.Context, prompt string) (string, error) {
	if !c.CanAsk() {
		return "", ErrNoInput
	}
	c.hideProgress()
	c.asked = true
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
	c.hideProgress()
	c.publish(o.kind, o.content)
	c.outputs = append(c.outputs, o)
}

// hideProgress clears the cell and sends its outputs again: the protocol cannot remove just one.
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
