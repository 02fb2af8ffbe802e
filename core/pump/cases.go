package pump

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"gramatika/core/language"
	"gramatika/internal/limit"
)

// Limits on going through all splits.
const (
	// maxSplits allows n = 25 on a word of 100 letters.
	maxSplits = 500_000
	// maxLetters bounds the letters of all the pumped words that are tested.
	maxLetters = 20_000_000
	// maxBlocks is the most blocks by which cases are told apart.
	maxBlocks = 12
)

// A Lemma says which splits are admissible: |vwx| ≤ N and |vx| ≥ 1.
type Lemma struct {
	N int
	// Regular takes xyz with |xy| ≤ N and |y| ≥ 1.
	Regular bool
	// Marked, if not nil, has only these positions count, as in Ogden's lemma.
	Marked []bool
	// Progress, if not nil, is told now and then how many splits are settled.
	Progress func(done, all int)
}

// A Block is a longest run of one letter.
type Block struct {
	Letter string
	Length int
}

// Blocks cuts a word into its blocks.
func Blocks(word []string) []Block {
	var blocks []Block
	for i, letter := range word {
		if i == 0 || letter != word[i-1] {
			blocks = append(blocks, Block{Letter: letter})
		}
		blocks[len(blocks)-1].Length++
	}
	return blocks
}

// A Case is a group of splits whose pumped parts touch the same blocks, and that fare alike.
type Case struct {
	// Blocks lists their indices. It is empty if the word has too many for that to help.
	Blocks  []int
	Splits  int
	Example Split
	// Survives says that the example stays in the language for every i from 0 to I.
	// Otherwise I takes every split of the case out of the language.
	Survives bool
	I        int
}

// Cases goes through all admissible splits of a word of the language. Blocks whose splits leave
// the language at different i make several cases. Blocks with a split that survives make one.
func Cases(ctx context.Context, l language.Language, word []string, lemma Lemma) ([]Case, error) {
	groups, count, err := groupSplits(ctx, word, lemma)
	if err != nil {
		return nil, err
	}
	t := &tester{ctx: ctx, l: l, word: word, known: map[string]bool{}}
	var cases []Case
	done := 0
	for _, touched := range slices.SortedFunc(maps.Keys(groups), func(a, b blockSet) int { return a.compare(b) }) {
		if lemma.Progress != nil {
			lemma.Progress(done, count)
		}
		for _, c := range t.settle(groups[touched]) {
			c.Blocks = touched.list()
			cases = append(cases, c)
		}
		if done += len(groups[touched]); t.err != nil {
			return nil, t.err
		}
	}
	return cases, nil
}

type blockSet uint16

func (s blockSet) list() []int {
	list := []int{}
	for i := range maxBlocks {
		if s&(1<<i) != 0 {
			list = append(list, i)
		}
	}
	return list
}

func (s blockSet) compare(t blockSet) int { return slices.Compare(s.list(), t.list()) }

func groupSplits(ctx context.Context, word []string, lemma Lemma) (map[blockSet][]Split, int, error) {
	blockAt := make([]int, 0, len(word))
	blocks := Blocks(word)
	for i, b := range blocks {
		blockAt = append(blockAt, slices.Repeat([]int{i}, b.Length)...)
	}
	touched := func(from, to int) blockSet {
		if from == to || len(blocks) > maxBlocks {
			return 0
		}
		return 1<<(blockAt[to-1]+1) - 1<<blockAt[from]
	}
	groups, count, tried := map[blockSet][]Split{}, 0, 0
	w := weigh(len(word), lemma.Marked)
	for s := range w.windows(lemma) {
		if w.pumped(s) > 0 {
			key := touched(s[0], s[1]) | touched(s[2], s[3])
			groups[key] = append(groups[key], s)
			count++
		}
		if tried++; count > maxSplits || tried > 20*maxSplits {
			return nil, 0, &limit.Error{What: limit.Splits, Max: maxSplits}
		}
		if tried%(1<<12) == 0 && ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
	}
	return groups, count, nil
}

// windows yields the splits that keep the bound N.
func (w weights) windows(lemma Lemma) func(func(Split) bool) {
	return func(yield func(Split) bool) {
		for v := range w {
			for y := v + 1; y < len(w) && w[y]-w[v] <= lemma.N; y++ {
				if !lemma.Regular && !middles(v, y, yield) || lemma.Regular && w[y] <= lemma.N && !yield(Split{v, y, y, y}) {
					return
				}
			}
			if lemma.Regular && w[v] >= lemma.N {
				return
			}
		}
	}
}

func middles(v, y int, yield func(Split) bool) bool {
	for w := y; w >= v; w-- {
		for x := w; x <= y; x++ {
			if !yield(Split{v, w, x, y}) {
				return false
			}
		}
	}
	return true
}

// A tester asks the language about each pumped word once.
type tester struct {
	ctx     context.Context
	l       language.Language
	word    []string
	known   map[string]bool
	letters int
	err     error
}

func (t *tester) leaves(s Split, i int) bool {
	if t.err = cmp.Or(t.err, t.ctx.Err()); t.err != nil {
		return true
	}
	word := s.Pumped(t.word, i)
	key := strings.Join(word, "\x00")
	in, seen := t.known[key]
	if !seen {
		if in, t.err = t.l.Contains(t.ctx, word); t.letters > maxLetters {
			t.err = &limit.Error{What: limit.Length, Max: maxLetters}
		}
		t.known[key], t.letters = in, t.letters+len(word)
	}
	return !in
}

// settle prefers one i for the whole group, as a proof would.
func (t *tester) settle(splits []Split) []Case {
	for _, i := range []int{2, 0} {
		if !slices.ContainsFunc(splits, func(s Split) bool { return !t.leaves(s, i) }) {
			return []Case{{Splits: len(splits), Example: typical(splits), I: i}}
		}
	}
	byExponent := map[int][]Split{}
	for _, s := range splits {
		i, leaves := t.exponent(s)
		if !leaves {
			return []Case{{Splits: len(splits), Example: s, Survives: true, I: i}}
		}
		byExponent[i] = append(byExponent[i], s)
	}
	var cases []Case
	for _, i := range slices.Sorted(maps.Keys(byExponent)) {
		cases = append(cases, Case{Splits: len(byExponent[i]), Example: typical(byExponent[i]), I: i})
	}
	return cases
}

// exponent finds an i that leaves the language, or else returns the last that it tried.
// It goes up to |word| + 1, which the arguments about primes and about n! need.
func (t *tester) exponent(s Split) (int, bool) {
	const longWord = 100
	last := max(len(t.word)+1, 5)
	if g := t.l.Grammar(); g != nil {
		// Parsing is cubic, and a search in types 0 and 1 exponential.
		if last = min(last, max(3, 1+max(2*len(t.word), longWord)/s.gain())); !isContextFree(t.l) {
			last = 3
		}
	}
	for i := 1; i <= last; i++ {
		// The order is 2, 0, 3, 4, ….
		exponent := i
		if i <= 2 {
			exponent = 4 - 2*i
		}
		if t.leaves(s, exponent) {
			return exponent, true
		}
	}
	return last, false
}

func isContextFree(l language.Language) bool {
	_, ok := l.Grammar().ContextFree()
	return ok
}

// typical picks a short split with both v and x, if there is one.
func typical(splits []Split) Split {
	lopsided := func(s Split) int { return 1 - min(s[1]-s[0], s[3]-s[2], 1) }
	return slices.MinFunc(splits, func(a, b Split) int {
		return cmp.Or(lopsided(a)-lopsided(b), a.gain()-b.gain(), (a[3]-a[0])-(b[3]-b[0]))
	})
}
