package languages

import (
	"math"
	"math/big"

	"gramatika/core/language"
	"gramatika/core/search"
	"gramatika/internal/limit"
	"gramatika/internal/wordset"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// Limits on the words that are spelt out, which JSON has to hold.
const (
	maxWords   = 500_000
	maxLetters = 10_000_000
)

// A request says which words to list.
type request struct {
	// maxLength is -1, and count is math.MaxInt, for no bound.
	minLength, maxLength, count int
	// perLength is the most words of one length that are spelt out. The others are only counted.
	perLength int
	steps     int
}

// A row holds words of one length. Its count may be larger than their number.
type row struct {
	length int
	count  *big.Int
	words  [][]string
}

type listing struct {
	rows []row
	// complete is the length up to which every word is counted. whole says that there is no longer word.
	complete int
	whole    bool
	// stopped says that the count that was asked for is reached.
	stopped bool
}

func (l listing) words() [][]string {
	words := [][]string{}
	for _, r := range l.rows {
		words = append(words, r.words...)
	}
	return words
}

func (l listing) total() *big.Int {
	total := new(big.Int)
	for _, r := range l.rows {
		total.Add(total, r.count)
	}
	return total
}

// listWords lists what it can. With an error, the listing is still true.
func listWords(c *command.Call, l language.Language, want request) (listing, error) {
	if g := l.Grammar(); g != nil {
		if _, ok := g.ContextFree(); !ok {
			return searchWords(c, l, want)
		}
	}
	store := wordset.New(c.Ctx, l.Alphabet(), want.steps)
	ofLength := l.ByLength(store)
	longest, finite := l.Bound()
	_, described := l.(*language.Definition)
	list := listing{complete: want.minLength - 1}
	spelt, lastWord := speller{store: store}, want.minLength
	for n := want.minLength; ; n++ {
		list.whole = finite && n > longest
		// Conditions may admit no further word without showing it.
		barren := described && want.maxLength < 0 && n > 100+4*lastWord
		if list.whole || barren || want.maxLength >= 0 && n > want.maxLength {
			return list, nil
		}
		if list.stopped = want.count == 0; list.stopped {
			return list, nil
		}
		words := ofLength(n)
		r := row{length: n, count: store.Count(words)}
		r.words = spelt.first(words, r.count, min(want.count, want.perLength))
		if store.Err() != nil {
			return list, store.Err()
		}
		if r.count.Sign() > 0 {
			list.rows, lastWord = append(list.rows, r), n
		}
		if want.count < math.MaxInt {
			if list.stopped = r.count.Cmp(big.NewInt(int64(want.count))) > 0; list.stopped {
				return list, nil
			}
			want.count -= int(r.count.Int64())
		}
		list.complete = n
		c.Progress(render.T("All words up to length {0} are listed.", n))
	}
}

// A speller writes words out, within the limits.
type speller struct {
	store          *wordset.Store
	words, letters int
}

// first spells some of a set's count words. It refuses too many before it begins.
func (s *speller) first(set wordset.Set, count *big.Int, most int) [][]string {
	if most = min(most, maxWords+1); count.IsInt64() {
		most = int(min(int64(most), count.Int64()))
	}
	if s.words += most; s.words > maxWords {
		s.store.Fail(&limit.Error{What: limit.Words, Max: maxWords})
	}
	var words [][]string
	for word := range s.store.Words(set) {
		if s.letters += len(word); s.letters > maxLetters {
			s.store.Fail(&limit.Error{What: limit.Length, Max: maxLetters})
		}
		if len(words) == most || !s.store.Spend(1+len(word)/8) {
			break
		}
		words = append(words, s.store.Names(word))
	}
	return words
}

// searchWords lists the words of a grammar of type 0 or 1. It may find words past the length that is complete.
func searchWords(c *command.Call, l language.Language, want request) (listing, error) {
	enough := want.count
	if want.minLength > 0 {
		enough = math.MaxInt
	}
	c.Progress(render.T("Searching for a derivation."))
	found, err := search.Words(c.Ctx, l.Grammar(), want.maxLength, enough)
	c.Progress(render.T("{0} {0|word was|words were} found within {1} sentential {1|form|forms}.", len(found.Words), found.Forms))
	list := listing{complete: found.Complete, whole: found.Complete == math.MaxInt}
	taken := 0
	for _, word := range found.Words {
		if len(word) < want.minLength {
			continue
		}
		if taken == want.count {
			list.whole, list.complete = false, min(list.complete, len(word)-1)
			break
		}
		if len(list.rows) == 0 || list.rows[len(list.rows)-1].length < len(word) {
			list.rows = append(list.rows, row{length: len(word), count: new(big.Int)})
		}
		r := &list.rows[len(list.rows)-1]
		if r.count.Add(r.count, big.NewInt(1)); len(r.words) < want.perLength {
			r.words = append(r.words, l.Grammar().Names(word))
		}
		taken++
	}
	list.stopped = taken == want.count && !list.whole && found.Complete >= list.rows[len(list.rows)-1].length
	return list, err
}

// glimpse gives a short listing in one sentence.
func (l listing) glimpse(c *command.Call) render.Text {
	const leastWords, mostLetters = 3, 40
	shown, letters := l.words(), 0
	for i, word := range shown {
		if letters += len(word); !l.whole && i >= leastWords && letters > mostLetters {
			shown = shown[:i]
			break
		}
	}
	words := setWords(c, shown, "; ")
	switch {
	case l.whole && len(l.rows) == 0:
		return render.T("The language is empty.")
	case l.whole:
		return render.T("Its only {1|word is|words are} {0}.", words, len(shown))
	case len(l.rows) > 0:
		return render.T("Its first {1|word is|words are} {0}.", words, len(shown))
	case l.complete >= 0:
		return render.T("There is no word up to length {0}.", l.complete)
	}
	return render.Text{}
}

// setWords lists words. If a comma is a letter, or letters stand apart, they are parted by wide.
func setWords(c *command.Call, words [][]string, wide string) render.Text {
	separator := ", "
	for _, word := range words {
		for _, letter := range word {
			if letter == "," || len([]rune(letter)) > 1 {
				separator = wide
			}
		}
	}
	return render.Join(separator, view.Each(words, func(word []string) render.Text { return view.Word(word, c.Settings) }))
}
