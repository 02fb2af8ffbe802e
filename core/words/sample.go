package words

import (
	"context"
	"math"
	"math/rand/v2"

	"gramatika/core/grammar"
	"gramatika/internal/limit"
)

// maxSamplerCells bounds a Sampler's table of items by lengths.
const maxSamplerCells = 4_000_000

// A Sampler draws words of given lengths. Every word can come, but not equally often: each draw
// favours some rules, so that lopsided words such as a²⁰b²⁰ turn up too.
type Sampler struct {
	*binary
	ways [][]way // by length and item: a way to a word that goes round no cycle
}

// A way is a pair, counted from 1, and the length of its left part. Pair 0 means that there is no word.
type way struct{ pair, left int32 }

// NewSampler prepares for words of up to maxLength symbols.
func NewSampler(ctx context.Context, g *grammar.Grammar, maxLength int) (*Sampler, error) {
	s := &Sampler{binary: binaryOf(g)}
	if maxLength >= maxSamplerCells/(len(s.items)+1) {
		return nil, &limit.Error{What: limit.Steps, Max: maxSamplerCells}
	}
	type use struct{ item, pair, side int }
	uses := make([][]use, len(s.items))
	for x, it := range s.items {
		for p, pair := range it.pairs {
			for side, part := range pair {
				if s.items[pair[1-side]].shortest == 0 {
					uses[part] = append(uses[part], use{x, p, side})
				}
			}
		}
	}
	for n := 0; n <= maxLength; n++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		ways := make([]way, len(s.items))
		s.ways = append(s.ways, ways)
		var found []int
		for x := range s.items {
			if ways[x] = s.properWay(x, n); ways[x].pair > 0 {
				found = append(found, x)
			}
		}
		for ; len(found) > 0; found = found[1:] {
			for _, u := range uses[found[0]] {
				if ways[u.item].pair == 0 {
					ways[u.item] = way{int32(u.pair + 1), int32(n * (1 - u.side))}
					found = append(found, u.item)
				}
			}
		}
	}
	return s, nil
}

// properWay finds a way to n letters in which both parts are shorter.
func (s *Sampler) properWay(x, n int) way {
	it := s.items[x]
	if n == 0 && it.shortest == 0 || n == 1 && it.terminal < 0 {
		return way{pair: 1}
	}
	for p, pair := range it.pairs {
		for left := 1; left < n; left++ {
			if s.fits(pair, left, n) {
				return way{int32(p + 1), int32(left)}
			}
		}
	}
	return way{}
}

func (s *Sampler) fits(pair [2]int, left, n int) bool {
	return s.ways[left][pair[0]].pair > 0 && s.ways[n-left][pair[1]].pair > 0
}

// Word draws a word of n symbols. It fails if there is none, or if n is past the Sampler's length.
func (s *Sampler) Word(random *rand.Rand, n int) ([]grammar.Symbol, bool) {
	if s.start < 0 || n < 0 || n >= len(s.ways) || s.ways[n][s.start].pair == 0 {
		return nil, false
	}
	type goal struct{ item, length int }
	word := make([]grammar.Symbol, 0, n)
	d := draw{s, random, map[int][]float64{}, 6 * random.Float64()}
	// Free choices could circle among unit rules, so their number is bounded.
	free := 32 * n
	for goals := []goal{{s.start, n}}; len(goals) > 0; {
		g := goals[len(goals)-1]
		goals = goals[:len(goals)-1]
		switch it := s.items[g.item]; {
		case g.length == 0:
		case it.terminal < 0:
			word = append(word, it.terminal)
		default:
			w := s.ways[g.length][g.item]
			if free--; free > 0 {
				w = d.choose(g.item, g.length, w)
			}
			pair := it.pairs[w.pair-1]
			goals = append(goals, goal{pair[1], g.length - int(w.left)}, goal{pair[0], int(w.left)})
		}
	}
	return word, true
}

// A draw holds the preferences of one sample.
type draw struct {
	*Sampler
	random  *rand.Rand
	weights map[int][]float64
	bias    float64
}

// choose picks among the pairs that can give n letters by their weights, and then any split that fits.
func (d draw) choose(x, n int, chosen way) way {
	pairs := d.items[x].pairs
	if d.weights[x] == nil {
		for range pairs {
			d.weights[x] = append(d.weights[x], math.Ldexp(1, int(d.bias*d.random.Float64())))
		}
	}
	total := 0.0
	for p, pair := range pairs {
		first := d.random.IntN(n + 1)
		for i := range n + 1 {
			if left := (first + i) % (n + 1); d.fits(pair, left, n) {
				if total += d.weights[x][p]; total*d.random.Float64() < d.weights[x][p] {
					chosen = way{int32(p + 1), int32(left)}
				}
				break
			}
		}
	}
	return chosen
}
