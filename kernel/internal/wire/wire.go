// Package wire turns Jupyter messages into signed frames and back.
package wire

import (
	"bytes"
	"crypto/hmac"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"slices"
	"sync"
	"time"

	"github.com/gofrs/uuid/v5"
)

// Version is the version of the messaging protocol.
const Version = "5.4"

const (
	delimiter = "<IDS|MSG>"
	// dateLayout has six fractional digits, the most that jupyter_client reads.
	dateLayout = "2006-01-02T15:04:05.000000Z"
	// replayWindow is the least number of recent signatures that are remembered, as in jupyter_client.
	replayWindow = 1 << 16
)

// The reasons for which a message is dropped.
var (
	ErrFrames    = errors.New("frames are missing")
	ErrSignature = errors.New("the signature is wrong")
	ErrReplay    = errors.New("the message was seen before")
	ErrJSON      = errors.New("the JSON is malformed")
)

var schemes = map[string]func() hash.Hash{
	"": sha256.New, "hmac-sha256": sha256.New, "hmac-sha384": sha512.New384, "hmac-sha512": sha512.New, "hmac-sha1": sha1.New,
}

// A Message is one that was received. Its header and content are JSON objects.
type Message struct {
	// Route holds the frames before the delimiter, which a reply must repeat.
	Route           [][]byte
	Type            string
	Header, Content json.RawMessage
}

// A Codec signs and checks the messages of one kernel. It is safe for concurrent use.
type Codec struct {
	key     []byte
	hash    func() hash.Hash
	session string

	mu            sync.Mutex
	recent, older map[[12]byte]struct{}
}

// NewCodec returns a codec for a connection file's scheme and key. An empty key means no signing.
func NewCodec(scheme, key string) (*Codec, error) {
	h, ok := schemes[scheme]
	if !ok {
		return nil, fmt.Errorf("the signature scheme %q is not supported: use hmac-sha256", scheme)
	}
	return &Codec{key: []byte(key), hash: h, session: NewID(), recent: map[[12]byte]struct{}{}}, nil
}

// NewID returns a random identifier.
func NewID() string { return uuid.Must(uuid.NewV4()).String() }

// Decode checks a message's signature, and only then reads it.
func (c *Codec) Decode(frames [][]byte) (*Message, error) {
	at := slices.IndexFunc(frames, func(f []byte) bool { return string(f) == delimiter })
	if at < 0 || len(frames) < at+6 {
		return nil, ErrFrames
	}
	signature, parts := frames[at+1], frames[at+2:at+6]
	if len(c.key) > 0 {
		sum := c.sum(parts)
		if !hmac.Equal(signature, hex.AppendEncode(nil, sum)) {
			return nil, ErrSignature
		}
		if c.replayed([12]byte(sum)) {
			return nil, ErrReplay
		}
	}
	var header struct {
		Type string `json:"msg_type"`
	}
	if json.Unmarshal(parts[0], &header) != nil || header.Type == "" || !isObject(parts[3]) || !json.Valid(parts[1]) || !json.Valid(parts[2]) {
		return nil, ErrJSON
	}
	return &Message{Route: frames[:at:at], Type: header.Type, Header: parts[0], Content: parts[3]}, nil
}

func isObject(text []byte) bool {
	return json.Valid(text) && bytes.TrimSpace(text)[0] == '{'
}

func (c *Codec) replayed(sum [12]byte) bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	_, recent := c.recent[sum]
	_, older := c.older[sum]
	if len(c.recent) == replayWindow {
		c.recent, c.older = map[[12]byte]struct{}{}, c.recent
	}
	c.recent[sum] = struct{}{}
	return recent || older
}

// Encode makes the frames of a message that answers parent, which may be nil.
func (c *Codec) Encode(route [][]byte, parent *Message, kind string, content any) ([][]byte, error) {
	var body bytes.Buffer
	encoder := json.NewEncoder(&body)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(content); err != nil {
		return nil, err
	}
	header, err := json.Marshal(map[string]string{
		"msg_id": NewID(), "msg_type": kind, "session": c.session, "username": "kernel",
		"date": time.Now().UTC().Format(dateLayout), "version": Version,
	})
	if err != nil {
		return nil, err
	}
	parts := [][]byte{header, []byte("{}"), []byte("{}"), body.Bytes()}
	if parent != nil {
		parts[1] = parent.Header
	}
	var signature []byte
	if len(c.key) > 0 {
		signature = hex.AppendEncode(nil, c.sum(parts))
	}
	return slices.Concat(route, [][]byte{[]byte(delimiter), signature}, parts), nil
}

func (c *Codec) sum(parts [][]byte) []byte {
	mac := hmac.New(c.hash, c.key)
	for _, p := range parts {
		mac.Write(p)
	}
	return mac.Sum(nil)
}
