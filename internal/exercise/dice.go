package exercise

import (
	"crypto/sha256"
	"encoding/binary"
)

// dice are SplitMix64, started from the first 8 bytes, big-endian, of the SHA-256 of a text.
// The standard library's generators do not promise how they map numbers to a range.
type dice struct{ state uint64 }

func newDice(text string) *dice {
	sum := sha256.Sum256([]byte(text))
	return &dice{binary.BigEndian.Uint64(sum[:8])}
}

func (d *dice) next() uint64 {
	d.state += 0x9e3779b97f4a7c15
	z := d.state
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// below draws one of 0 to n-1.
func (d *dice) below(n int) int { return int(d.next() % uint64(n)) }

// between draws one of least to most.
func (d *dice) between(least, most int) int { return least + d.below(most-least+1) }

func (d *dice) oneIn(n int) bool { return d.below(n) == 0 }

// letter draws one of the letters.
func (d *dice) letter(letters string) string {
	i := d.below(len(letters))
	return letters[i : i+1]
}

// word draws least to most of the letters.
func (d *dice) word(letters string, least, most int) string {
	word := make([]byte, d.between(least, most))
	for i := range word {
		word[i] = letters[d.below(len(letters))]
	}
	return string(word)
}

// mix returns the letters in a random order.
func (d *dice) mix(letters string) string {
	mixed := []byte(letters)
	shuffle(d, mixed)
	return string(mixed)
}

func shuffle[T any](d *dice, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := d.below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
