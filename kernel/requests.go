package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"unicode/utf8"

	"gramatika/kernel/internal/wire"
)

// An answer makes the content of a reply, or nil if there is none. The status is "ok" unless it says otherwise.
type answer func(s *server, ctx context.Context, r *request) (object, error)

var shellAnswers = map[string]answer{
	"kernel_info_request": (*server).kernelInfo,
	"shutdown_request":    (*server).shutdown,
	"execute_request":     (*server).execute,
	"complete_request":    (*server).complete,
	"inspect_request":     (*server).inspect,
	"is_complete_request": (*server).isComplete,
	"history_request":     (*server).recall,
	"comm_info_request":   (*server).commInfo,
	"comm_open":           (*server).refuseComm,
}

var controlAnswers = map[string]answer{
	"kernel_info_request": (*server).kernelInfo,
	"shutdown_request":    (*server).shutdown,
	"interrupt_request":   (*server).interruptCell,
}

// respond wraps a request in busy and idle. One of an unknown type, which has no answer, gets no more than that.
func (s *server) respond(ctx context.Context, ch *channel, r *request, answer answer) {
	s.publish(r.Message, "status", object{"execution_state": "busy"})
	defer s.publish(r.Message, "status", object{"execution_state": "idle"})
	if answer == nil {
		return
	}
	var reply object
	if err := s.protect(func() (err error) { reply, err = answer(s, ctx, r); return err }); err != nil {
		reply = errorReply(describe(err))
	}
	if name, ok := strings.CutSuffix(r.Type, "_request"); ok {
		if reply["status"] == nil {
			reply["status"] = "ok"
		}
		s.send(ch, r, name+"_reply", reply)
	}
}

// protect turns a panic into an error.
func (s *server) protect(f func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.complain("panic", fmt.Errorf("%v\n%s", cause, debug.Stack()))
			err = &Error{Name: "InternalError", Message: fmt.Sprintf("This is a fault in %s, not in your cell: %v", s.info.Name, cause)}
		}
	}()
	return f()
}

// describe fills in what front ends need to show an error.
func describe(err error) Error {
	e := Error{Name: "Error", Message: err.Error()}
	if known, ok := errors.AsType[*Error](err); ok {
		e = *known
	} else if errors.Is(err, context.Canceled) {
		e = Error{Name: "KeyboardInterrupt", Message: "Interrupted."}
	}
	if len(e.Traceback) == 0 {
		e.Traceback = []string{e.Message}
	}
	return e
}

func errorReply(e Error) object {
	return object{"status": "error", "ename": e.Name, "evalue": e.Message, "traceback": e.Traceback}
}

func (s *server) kernelInfo(context.Context, *request) (object, error) {
	return object{
		"protocol_version": wire.Version, "implementation": s.info.Name, "implementation_version": s.info.Version,
		"language_info": s.info.Language, "banner": s.info.Banner,
		"help_links": []any{}, "debugger": false, "supported_features": []any{},
	}, nil
}

// shutdown also serves a restart, for which Jupyter starts a new process. Serve lets the reply go out first.
func (s *server) shutdown(_ context.Context, r *request) (object, error) {
	var in struct{ Restart bool }
	err := json.Unmarshal(r.Content, &in)
	if err == nil {
		s.stop()
	}
	return object{"restart": in.Restart}, err
}

func (s *server) interruptCell(context.Context, *request) (object, error) {
	s.interrupt()
	return object{}, nil
}

func (*server) commInfo(context.Context, *request) (object, error) {
	return object{"comms": object{}}, nil
}

func (s *server) refuseComm(_ context.Context, r *request) (object, error) {
	var in struct {
		ID string `json:"comm_id"`
	}
	err := json.Unmarshal(r.Content, &in)
	if err == nil {
		s.publish(r.Message, "comm_close", object{"comm_id": in.ID, "data": object{}})
	}
	return nil, err
}

func (s *server) complete(_ context.Context, r *request) (object, error) {
	code, cursor, err := codeAndCursor(r)
	if err != nil {
		return nil, err
	}
	matches, start, end := s.handler.Complete(code, cursor)
	if matches == nil {
		matches = []string{}
	}
	return object{"matches": matches, "cursor_start": start, "cursor_end": end, "metadata": object{}}, nil
}

func (s *server) inspect(_ context.Context, r *request) (object, error) {
	code, cursor, err := codeAndCursor(r)
	if err != nil {
		return nil, err
	}
	help := s.handler.Inspect(code, cursor)
	if help == nil {
		help = Bundle{}
	}
	return object{"found": len(help) > 0, "data": help, "metadata": object{}}, nil
}

func (s *server) isComplete(_ context.Context, r *request) (object, error) {
	code, _, err := codeAndCursor(r)
	if err != nil {
		return nil, err
	}
	if s.handler.IsComplete(code) {
		return object{"status": "complete"}, nil
	}
	return object{"status": "incomplete", "indent": ""}, nil
}

// codeAndCursor puts a cursor that is missing, or outside the code, at its end.
func codeAndCursor(r *request) (code string, cursor int, err error) {
	in := struct {
		Code   string
		Cursor int `json:"cursor_pos"`
	}{Cursor: -1}
	err = json.Unmarshal(r.Content, &in)
	if length := utf8.RuneCountInString(in.Code); in.Cursor < 0 || in.Cursor > length {
		in.Cursor = length
	}
	return in.Code, in.Cursor, err
}
