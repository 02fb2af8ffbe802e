package command

import (
	"maps"
	"reflect"
	"slices"
	"sync"

	"gramatika/magics/internal/settings"
)

// Memory is what lasts from cell to cell. A call changes a copy, which is kept only if it succeeds.
type Memory struct {
	Settings settings.Settings
	// Names are in the order of their first definition. Current is one of them, or empty.
	Names   []string
	Current string
	Values  map[string]Value
	// Answers holds what %answer has stored.
	Answers map[string]Source
	// Exercises is replaced, and never changed in place.
	Exercises []Exercise
}

// NewMemory is the state of a new session.
func NewMemory() Memory {
	return Memory{Settings: settings.Default(), Values: map[string]Value{}, Answers: map[string]Source{}}
}

// Clone copies the state. Values are immutable, and so are shared.
func (m Memory) Clone() Memory {
	m.Names, m.Values, m.Answers = slices.Clone(m.Names), maps.Clone(m.Values), maps.Clone(m.Answers)
	return m
}

// A Cache keeps what was lately derived from values. The zero value is empty.
type Cache struct {
	mu      sync.Mutex
	entries []cacheEntry // the last used is the last
}

type cacheEntry struct {
	from  any
	kind  reflect.Type
	value any
}

const cacheSize = 48

// Derived returns the T that belongs to from, such as a grammar's parser, and makes it only the first time.
// from must be comparable. Calls that run side by side may share the result, so it must not change.
func Derived[T any](c *Call, from any, derive func() (T, error)) (T, error) {
	kind := reflect.TypeFor[T]()
	if value, ok := c.Host.Cache.get(from, kind); ok {
		return value.(T), nil
	}
	value, err := derive()
	if err == nil {
		c.Host.Cache.put(cacheEntry{from, kind, value})
	}
	return value, err
}

func (c *Cache) get(from any, kind reflect.Type) (any, bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for i, e := range c.entries {
		if e.kind == kind && e.from == from {
			c.entries = append(slices.Delete(c.entries, i, i+1), e)
			return e.value, true
		}
	}
	return nil, false
}

func (c *Cache) put(e cacheEntry) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if len(c.entries) == cacheSize {
		c.entries = slices.Delete(c.entries, 0, 1)
	}
	c.entries = append(c.entries, e)
}
