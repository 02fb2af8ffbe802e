package wire

import (
	"bytes"
	"errors"
	"slices"
	"testing"
)

func codec(tb testing.TB, key string) *Codec {
	tb.Helper()
	c, err := NewCodec("hmac-sha256", key)
	if err != nil {
		tb.Fatal(err)
	}
	return c
}

func split(text string) [][]byte { return bytes.Split([]byte(text), []byte("\n")) }

func TestSignatures(t *testing.T) {
	c := codec(t, "key")
	frames, _ := c.Encode(split("route"), nil, "x_request", map[string]int{"n": 1})
	forged := slices.Clone(frames)
	forged[6] = []byte(`{"n":2}`)
	foreign, _ := codec(t, "other").Encode(nil, nil, "x_request", struct{}{})
	unsigned, _ := codec(t, "").Encode(nil, nil, "x_request", struct{}{})
	for i, tt := range []struct {
		frames [][]byte
		want   error
	}{{forged, ErrSignature}, {foreign, ErrSignature}, {unsigned, ErrSignature}, {frames, nil}, {frames, ErrReplay}} {
		if _, err := c.Decode(tt.frames); !errors.Is(err, tt.want) {
			t.Errorf("message %d: got %v, want %v", i, err, tt.want)
		}
	}
}

func TestReplayWindow(t *testing.T) {
	c := codec(t, "key")
	sum := func(i int) [12]byte { return [12]byte{byte(i), byte(i >> 8), byte(i >> 16)} }
	const n = 3*replayWindow + 5
	for i := range n {
		if c.replayed(sum(i)) {
			t.Fatalf("%d is new", i)
		}
	}
	if !c.replayed(sum(n-replayWindow)) || len(c.recent)+len(c.older) > 2*replayWindow {
		t.Errorf("the window is wrong: %d and %d signatures", len(c.recent), len(c.older))
	}
}

var samples = map[string]error{
	"id\n<IDS|MSG>\n\n{\"msg_type\":\"a\"}\n{}\n{}\n{}\nbuffer": nil,
	"":                            ErrFrames,
	"<IDS|MSG>\n\n{}\n{}\n{}":     ErrFrames,
	"<IDS|MSG>\n\n{\n{}\n{}\n{}":  ErrJSON,
	"<IDS|MSG>\n\n{}\n{}\n{}\n{}": ErrJSON,
	"<IDS|MSG>\n\n{\"msg_type\":\"a\"}\n{}\n{}\nnull": ErrJSON,
	"<IDS|MSG>\n\n{\"msg_type\":\"a\"}\n{}\n{}\n":     ErrJSON,
}

func TestDecode(t *testing.T) {
	for text, want := range samples {
		if _, err := codec(t, "").Decode(split(text)); !errors.Is(err, want) {
			t.Errorf("%q: got %v, want %v", text, err, want)
		}
	}
}

// FuzzDecode checks that whatever is accepted can be answered.
func FuzzDecode(f *testing.F) {
	for text := range samples {
		f.Add(text)
	}
	c := codec(f, "")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := c.Decode(split(text))
		if err != nil {
			return
		}
		frames, err := c.Encode(m.Route, m, "reply", m.Content)
		if err != nil {
			t.Fatal(err)
		}
		if reply, err := c.Decode(frames); err != nil || !slices.EqualFunc(reply.Route, m.Route, bytes.Equal) {
			t.Fatalf("the reply %q does not read back: %v", frames, err)
		}
	})
}
