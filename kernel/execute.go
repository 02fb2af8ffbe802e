package kernel

import (
	"context"
	"encoding/json"
	"time"
)

// "Run All" sends its cells a few milliseconds apart, and a cell can fail sooner than that. So the reply
// to a failure waits until no request has come for burstGap, but no longer than burstLimit.
const (
	burstGap   = 40 * time.Millisecond
	burstLimit = time.Second
)

type execution struct {
	Code         string
	Silent       bool
	StoreHistory bool           `json:"store_history"`
	AllowStdin   bool           `json:"allow_stdin"`
	StopOnError  bool           `json:"stop_on_error"`
	Expressions  map[string]any `json:"user_expressions"`
}

func (s *server) execute(ctx context.Context, r *request) (object, error) {
	if r.serial <= s.abortThrough {
		return object{"status": "aborted", "execution_count": s.count}, nil
	}
	in := execution{StoreHistory: true, StopOnError: true}
	err := json.Unmarshal(r.Content, &in)
	if err == nil {
		err = s.run(ctx, r, in)
	}
	if err == nil {
		return object{"execution_count": s.count, "payload": []any{}, "user_expressions": refuse(in.Expressions)}, nil
	}
	failure := describe(err)
	if !in.Silent {
		s.publish(r.Message, "error", failure)
		if in.StopOnError {
			s.abortQueued(ctx)
		}
	}
	reply := errorReply(failure)
	reply["execution_count"] = s.count
	return reply, nil
}

func (s *server) run(ctx context.Context, r *request, in execution) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s.running.Store(&cancel)
	cell := &Cell{server: s, request: r, options: in}
	defer cell.hideProgress()
	if in.StoreHistory && !in.Silent {
		s.count++
		defer func() { s.history.add(entry{s.count, in.Code, cell.result}) }()
	}
	cell.publish("execute_input", object{"code": in.Code, "execution_count": s.count})
	return s.protect(func() error { return s.handler.Execute(ctx, in.Code, cell) })
}

// abortQueued cancels the cells that were sent before the client could know of a failure.
func (s *server) abortQueued(ctx context.Context) {
	for start := time.Now(); ctx.Err() == nil && time.Since(start) < burstLimit; {
		before := s.shell.arrived.Load()
		time.Sleep(burstGap)
		if s.abortThrough = s.shell.arrived.Load(); s.abortThrough == before {
			return
		}
	}
}

func refuse(expressions map[string]any) object {
	results := object{}
	for name := range expressions {
		results[name] = errorReply(describe(&Error{Name: "Error", Message: "This kernel has no user expressions."}))
	}
	return results
}
