package equiv

import (
	"math/rand/v2"
	"strings"

	"gramatika/core/language"
)

// Bounds on sampling, for each language.
const (
	// The lengths go this far beyond those at which all words were compared.
	sampleReach    = 40
	sampleRounds   = 8
	searchedLength = 10
	// sampleWork bounds the estimated work of deciding the samples. One is tried in any case.
	sampleWork = 40_000_000
)

// sample tries longer words of each language on the other, shorter ones first in every round.
func (c *comparison) sample() {
	last := c.Length + sampleReach
	// In a grammar of type 0 or 1 one long word costs as much as all the short ones.
	if isSearched(c.sides[0]) || isSearched(c.sides[1]) {
		last = searchedLength
	}
	for i, side := range c.sides {
		if c.Only[i] == nil && last > c.Length {
			c.sampleSide(i, last, side.Sampler(c.ctx, last))
		}
	}
}

func (c *comparison) sampleSide(i, last int, draw language.Sampler) {
	random := rand.New(rand.NewPCG(1, 1))
	other := c.sides[1-i]
	rounds := sampleRounds
	if c.MaxLength != nil {
		rounds = 1 // whoever names a length has chosen how much work to do
	}
	tried := map[string]bool{}
	for round, work := 0, 0; round < rounds; round++ {
		for n := c.Length + 1; n <= last && work < sampleWork && c.ctx.Err() == nil; n++ {
			word, ok := draw(random, n)
			key := strings.Join(word, "\x00")
			if !ok || tried[key] || n == 0 && c.IgnoreEpsilon {
				continue
			}
			tried[key] = true
			work += cost(other, n)
			in, err := other.Contains(c.ctx, word)
			if err != nil {
				return
			}
			if c.Samples, c.Longest = c.Samples+1, max(c.Longest, n); !in {
				c.Only[i], last = &Witness{word, n == c.Length+1}, n-1
			}
		}
	}
}

// cost estimates the work of deciding a word of n letters.
func cost(l language.Language, n int) int {
	size := 4
	if g := l.Grammar(); g != nil {
		size = len(g.Rules())
	}
	return n * n * (8 + n) * size / 32
}

func isSearched(l language.Language) bool {
	if l.Grammar() == nil {
		return false
	}
	_, ok := l.Grammar().ContextFree()
	return !ok
}
