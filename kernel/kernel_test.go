package kernel

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestOutputs(t *testing.T) {
	c := connect(t)
	for i, tt := range []struct{ code, status, want string }{
		{"", "ok", ""},
		{"show a\nscore 1", "ok", "display_data a, execute_result 1"},
		{"name a\nupdate b", "ok", "display_data a, update_display_data b"},
		{"show a\nfail why", "error", "display_data a, Error [why]"},
		{"panic oh", "error", "InternalError [This is a fault in script, not in your cell: oh]"},
		{"ask x", "error", "Error [this front end takes no input]"},
		{"work x\nwork y", "ok", "display_data x, update_display_data y, clear wait=false"},
		{"work x\nwork\nwork", "ok", "display_data x, clear wait=false"},
		{"work x\nfail why", "error", "display_data x, clear wait=false, Error [why]"},
		{"name a\nupdate b\nwork x\nshow c", "ok", "display_data a, update_display_data b, display_data x, clear wait=true, display_data b, display_data c"},
	} {
		c.send(c.shell, "execute_request", object{"code": tt.code})
		c.expect(c.shell, object{"status": tt.status, "execution_count": i + 1})
		if got := c.outputs(); got != tt.want {
			t.Errorf("%q:\n got %s\nwant %s", tt.code, got, tt.want)
		}
	}
}

func TestSilentCell(t *testing.T) {
	c := connect(t)
	c.send(c.shell, "execute_request", object{"code": "show a\nwork x\nfail why", "silent": true})
	c.expect(c.shell, object{"status": "error", "execution_count": 0})
	if got := c.outputs(); got != "" {
		t.Errorf("published %s", got)
	}
}

func TestInput(t *testing.T) {
	c := connect(t)
	c.send(c.shell, "execute_request", object{"code": "work x\nask Name?\nwork y\nask More?", "allow_stdin": true})
	c.expect(c.stdin, object{"prompt": "Name?", "password": false})
	c.send(c.stdin, "input_reply", object{"value": "Ś"})
	c.expect(c.stdin, object{"prompt": "More?"})
	c.send(c.stdin, "input_reply", object{"value": endOfInput})
	if got, want := c.outputs(), "display_data x, clear wait=false, display_data Ś, Error [this front end takes no input]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestInterruptAbortsTheQueue(t *testing.T) {
	for _, tt := range []struct {
		stop bool
		next string
	}{{true, "aborted"}, {false, "ok"}} {
		c := connect(t)
		c.send(c.shell, "execute_request", object{"code": "ask x", "allow_stdin": true, "stop_on_error": tt.stop})
		c.send(c.shell, "is_complete_request", object{"code": ""})
		c.send(c.shell, "execute_request", object{"code": "show a"})
		c.expect(c.stdin, object{"prompt": "x"})
		c.send(c.control, "interrupt_request", object{})
		c.expect(c.control, object{"status": "ok"})
		c.expect(c.shell, object{"status": "error", "ename": "KeyboardInterrupt"})
		c.expect(c.shell, object{"status": "incomplete"})
		c.expect(c.shell, object{"status": tt.next})
		c.send(c.shell, "execute_request", object{"code": "show a"})
		c.expect(c.shell, object{"status": "ok"})
	}
}

func TestReplies(t *testing.T) {
	c := connect(t)
	for _, tt := range []struct {
		kind    string
		in, out object
	}{
		{"kernel_info_request", object{}, object{"protocol_version": "5.4", "implementation": "script"}},
		{"complete_request", object{"code": "𝔸→ εb c", "cursor_pos": 4}, object{"matches": "[ε!]", "cursor_start": 3, "cursor_end": 4}},
		{"complete_request", object{"code": "ε", "cursor_pos": 99}, object{"matches": "[ε!]", "cursor_end": 1}},
		{"complete_request", object{"code": ""}, object{"ename": "InternalError"}},
		{"complete_request", object{"code": 7}, object{"status": "error"}},
		{"inspect_request", object{"code": "", "cursor_pos": -3}, object{"found": false, "data": "map[]"}},
		{"comm_info_request", object{}, object{"comms": "map[]"}},
		{"history_request", object{"hist_access_type": "tail", "n": 3}, object{"history": "[]"}},
		{"execute_request", object{"code": []int{1}}, object{"status": "error", "execution_count": 0}},
		{"execute_request", object{"code": "score 1", "store_history": false}, object{"status": "ok", "execution_count": 0}},
		{"execute_request", object{"code": "score 2"}, object{"payload": "[]", "user_expressions": "map[]"}},
		{"history_request", object{"hist_access_type": "tail", "n": 3, "output": true}, object{"history": "[[1 1 [score 2 2]]]"}},
	} {
		c.send(c.shell, tt.kind, tt.in)
		c.expect(c.shell, tt.out)
	}
}

func TestUnknownCommIsClosed(t *testing.T) {
	c := connect(t)
	c.send(c.shell, "comm_open", object{"comm_id": "1", "target_name": "widget"})
	if got := c.outputs(); got != "comm_close" {
		t.Errorf("published %s", got)
	}
}

func TestShutdownEndsARunningCell(t *testing.T) {
	c := connect(t)
	c.send(c.shell, "execute_request", object{"code": "hang"})
	for kind := ""; kind != "execute_input"; {
		kind, _ = c.receive(c.iopub)
	}
	c.send(c.control, "shutdown_request", object{"restart": true})
	c.expect(c.control, object{"status": "ok", "restart": true})
	c.expect(c.shell, object{"ename": "KeyboardInterrupt"})
	must(t, <-c.ended)
	if left, _ := filepath.Glob("k-*"); len(left) > 0 {
		t.Errorf("left %v behind", left)
	}
}

func TestHistory(t *testing.T) {
	var h history
	for i, code := range []string{"a.", "b\nb", "a.", "ab"} {
		h.add(entry{line: i + 1, code: code})
	}
	for _, tt := range []struct {
		query historyQuery
		want  string
	}{
		{historyQuery{Access: "tail", N: new(2)}, "34"},
		{historyQuery{Access: "tail", N: new(0)}, ""},
		{historyQuery{Access: "range", Start: 2, Stop: 4}, "23"},
		{historyQuery{Access: "range", Session: -1}, ""},
		{historyQuery{Access: "search", Pattern: "a."}, "13"},
		{historyQuery{Access: "search", Pattern: "a?", Unique: true}, "34"},
		{historyQuery{Access: "search", Pattern: "*b"}, "24"},
	} {
		found, err := h.find(tt.query)
		var got strings.Builder
		for _, e := range found {
			fmt.Fprint(&got, e.line)
		}
		if err != nil || got.String() != tt.want {
			t.Errorf("%+v: got %q, %v, want %q", tt.query, &got, err, tt.want)
		}
	}
	for range 2 * historyCells {
		h.add(entry{code: "x"})
	}
	if len(h.entries) != historyCells || h.bytes != historyCells {
		t.Errorf("keeps %d cells of %d bytes", len(h.entries), h.bytes)
	}
}

func TestBadConnectionFiles(t *testing.T) {
	const ports = `"shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5`
	for text, want := range map[string]string{
		``:                                    "not a Jupyter connection file",
		`{"shell_port": 1}`:                   "five ports",
		`{"transport": "udp", ` + ports + `}`: "use tcp or ipc",
		`{"curve_secretkey": "x", ` + ports + `}`:      "CURVE",
		`{"signature_scheme": "rot13", ` + ports + `}`: "use hmac-sha256",
	} {
		file := filepath.Join(t.TempDir(), "kernel.json")
		must(t, os.WriteFile(file, []byte(text), 0o600))
		if err := Serve(t.Context(), file, Info{}, script{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", text, err, want)
		}
	}
}
