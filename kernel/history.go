package kernel

import (
	"context"
	"encoding/json"
	"regexp"
	"slices"
	"strings"
)

// The oldest cells are forgotten past either bound, so that a long session does not grow.
const (
	historyCells = 1000
	historyBytes = 4 << 20
)

// sessionNumber is the only session there is: history is not kept on disk.
const sessionNumber = 1

type entry struct {
	line         int
	code, result string
}

type history struct {
	entries []entry
	bytes   int
}

type historyQuery struct {
	Access               string `json:"hist_access_type"`
	Output, Unique       bool
	Session, Start, Stop int
	N                    *int
	Pattern              string
}

func (h *history) add(e entry) {
	h.entries, h.bytes = append(h.entries, e), h.bytes+len(e.code)
	for len(h.entries) > historyCells || h.bytes > historyBytes {
		h.bytes -= len(h.entries[0].code)
		h.entries[0], h.entries = entry{}, h.entries[1:]
	}
}

// find returns the entries that a query asks for, oldest first.
func (h *history) find(q historyQuery) ([]entry, error) {
	pattern, err := compileGlob(q.Pattern)
	if err != nil {
		return nil, err
	}
	var found []entry
	seen := map[string]bool{}
	for _, e := range slices.Backward(h.entries) {
		if q.Access == "range" && !q.covers(e.line) || q.Access == "search" && !pattern.MatchString(e.code) || q.Unique && seen[e.code] {
			continue
		}
		if q.Access != "range" && q.N != nil && len(found) >= *q.N {
			break
		}
		found, seen[e.code] = append(found, e), true
	}
	slices.Reverse(found)
	return found, nil
}

func (q historyQuery) covers(line int) bool {
	return (q.Session == 0 || q.Session == sessionNumber) && line >= q.Start && (q.Stop == 0 || line < q.Stop)
}

func compileGlob(glob string) (*regexp.Regexp, error) {
	if glob == "" {
		glob = "*"
	}
	return regexp.Compile("(?s)^" + strings.NewReplacer(`\*`, ".*", `\?`, ".").Replace(regexp.QuoteMeta(glob)) + "$")
}

func (s *server) recall(_ context.Context, r *request) (object, error) {
	var q historyQuery
	if err := json.Unmarshal(r.Content, &q); err != nil {
		return nil, err
	}
	found, err := s.history.find(q)
	rows := make([][]any, len(found))
	for i, e := range found {
		rows[i] = []any{sessionNumber, e.line, e.code}
		if q.Output {
			rows[i][2] = []string{e.code, e.result}
		}
	}
	return object{"history": rows}, err
}
