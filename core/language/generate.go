package language

import (
	"slices"

	"gramatika/internal/formula"
	"gramatika/internal/wordset"
)

// A generator makes all the words of a length. With the solver's random set, it makes only some
// candidates, which need not even be members.
type generator struct {
	*solver
	store *wordset.Store
	// inStore translates letters, and gives unknown for those that the store lacks.
	inStore   []int32
	named     map[Language]func(int) wordset.Set
	samplerOf func(Language) Sampler
	// closed remembers sets without variables, and open the others while the variables keep their values.
	closed, open map[part]wordset.Set
}

// A part is the words of a length of an expr. Of a concatenation the first k factors are left out,
// and of a power k are taken.
type part struct {
	e    *expr
	k, n int
}

func newGenerator(d *Definition, store *wordset.Store) *generator {
	g := &generator{
		solver: newSolver(d, &store.Meter), store: store, named: map[Language]func(int) wordset.Set{},
		closed: map[part]wordset.Set{}, open: map[part]wordset.Set{},
	}
	for _, name := range d.letters {
		letter, ok := store.Letter(name)
		if !ok {
			letter = unknown
		}
		g.inStore = append(g.inStore, letter)
	}
	return g
}

func (g *generator) remember(p part, compute func() wordset.Set) wordset.Set {
	const stepsPerEntry = 12
	memory := g.open
	if len(p.e.free) == 0 {
		memory = g.closed
	}
	words, ok := memory[p]
	if !ok && g.store.Spend(stepsPerEntry) {
		words = compute()
		memory[p] = words
	}
	return words
}

func (g *generator) words(e *expr, n int) wordset.Set {
	if !g.store.Spend(1) || !g.length(e).has(int64(n)) {
		return wordset.Empty
	}
	if e.isWord {
		letters, defined := g.spell(e)
		if defined != yes || len(letters) != n {
			return wordset.Empty
		}
		return g.filled(e, letters)
	}
	switch e.op {
	case formula.Concat:
		return g.concat(e, 0, n)
	case formula.Star:
		return g.power(e, -1, n)
	case formula.Power:
		// Beyond n, factors can only be ε.
		if times := g.number(e.args[1]); times.lo >= 0 {
			return g.power(e, int(min(times.lo, int64(n)+1)), n)
		}
		return wordset.Empty
	}
	return g.remember(part{e, 0, n}, func() wordset.Set { return g.other(e, n) })
}

// filled makes the set of a spelt word, in which an unknown letter is any that the word's variables allow.
func (g *generator) filled(e *expr, letters []int32) wordset.Set {
	if e.op == formula.Concat && slices.Contains(letters, unknown) {
		return g.concat(e, 0, len(letters))
	}
	words := wordset.Epsilon
	for _, letter := range slices.Backward(letters) {
		if letter == unknown {
			words = g.before(g.domains[e.free[0]], words)
		} else {
			words = g.before([]int32{letter}, words)
		}
	}
	return words
}

// before puts any of the letters before the words. The letters are in the order of their names.
func (g *generator) before(letters []int32, words wordset.Set) wordset.Set {
	edges := make([]wordset.Edge, 0, 4)
	for _, letter := range letters {
		if g.inStore[letter] != unknown {
			edges = append(edges, wordset.Edge{Letter: g.inStore[letter], Rest: words})
		}
	}
	return g.store.Join(edges...)
}

func (g *generator) concat(e *expr, from, n int) wordset.Set {
	if from == len(e.args)-1 {
		return g.words(e.args[from], n)
	}
	return g.remember(part{e, from, n}, func() wordset.Set {
		return g.split(e.args[from], 0, n, func(rest int) wordset.Set { return g.concat(e, from+1, rest) })
	})
}

// power takes the base k times, or any number of times if k is negative.
func (g *generator) power(e *expr, k, n int) wordset.Set {
	if k == 0 || k < 0 && n == 0 {
		return g.words(&expr{op: formula.Concat, isWord: true}, n)
	}
	return g.remember(part{e, k, n}, func() wordset.Set {
		return g.split(e.args[0], -min(k, 0), n, func(rest int) wordset.Set { return g.power(e, max(k-1, -1), rest) })
	})
}

// split puts words of first, of at least least letters, before rests that make up n letters.
func (g *generator) split(first *expr, least, n int, rest func(int) wordset.Set) wordset.Set {
	all, lengths := wordset.Empty, g.length(first)
	for i := max(int64(least), lengths.lo); i <= min(int64(n), lengths.hi) && g.store.Spend(1); i++ {
		if right := rest(n - int(i)); right != wordset.Empty {
			all = g.store.Union(all, g.store.Concat(g.words(first, int(i)), right))
		}
	}
	return all
}

func (g *generator) other(e *expr, n int) wordset.Set {
	all := wordset.Empty
	switch e.op {
	case formula.Any:
		for _, name := range g.letters {
			all = g.store.Union(all, g.store.Single(name))
		}
	case formula.Reverse:
		return g.store.Reverse(g.words(e.args[0], n))
	case formula.Named:
		return g.ofName(e.language, n)
	case formula.Builder:
		return g.ofBuilder(e, n)
	}
	for i, arg := range e.args {
		switch {
		case i == 0 || e.op == formula.Union || e.op == formula.Intersect && g.random != nil:
			all = g.store.Union(all, g.words(arg, n))
		case all == wordset.Empty || g.random != nil:
		case e.op == formula.Intersect:
			all = g.store.Intersection(all, g.words(arg, n))
		default:
			all = g.store.Difference(all, g.words(arg, n))
		}
	}
	return all
}

func (g *generator) ofName(l Language, n int) wordset.Set {
	if g.random != nil {
		word, drawn := g.samplerOf(l)(g.random, n)
		if letters, ok := g.store.Letters(word); ok && drawn && g.store.Spend(10*n) {
			return g.store.Word(letters)
		}
		return wordset.Empty
	}
	if g.named[l] == nil {
		g.named[l] = l.ByLength(g.store)
	}
	return g.named[l](n)
}

// ofBuilder goes through the values of the variables that give the pattern n letters.
func (g *generator) ofBuilder(e *expr, n int) wordset.Set {
	pattern, condition := e.args[0], e.args[1]
	if pattern.op == formula.WordVar && g.random == nil {
		return g.sift(int(pattern.n), condition, n)
	}
	outer := g.open
	defer func() { g.open = outer }()
	found := collector{store: g.store}
	independent := isIndependent(pattern)
	var visit func() bool
	visit = func() bool {
		if !g.length(pattern).has(int64(n)) {
			return false
		}
		t := g.truth(condition)
		switch {
		case t == no:
			return false
		case !g.isFixed(pattern, t == yes && independent):
			return g.branch(e.bound, visit)
		case t == yes || g.exists(e.bound, func() truth { return g.truth(condition) }):
			g.collect(&found, pattern, n)
		}
		return g.random != nil && found.words() != wordset.Empty
	}
	visit()
	return found.words()
}

// isIndependent reports whether each letter of each word variable stands in one place of the pattern.
func isIndependent(pattern *expr) bool {
	seen := map[int64]bool{}
	var check func(e *expr, once bool) bool
	check = func(e *expr, once bool) bool {
		switch e.op {
		case formula.WordVar:
			once = once && !seen[e.n]
			seen[e.n] = true
			return once
		case formula.Builder:
			return true
		case formula.Power:
			return check(e.args[0], false)
		}
		once = once && (e.op == formula.Concat || e.op == formula.Reverse)
		return !slices.ContainsFunc(e.args, func(arg *expr) bool { return !check(arg, once) })
	}
	return check(pattern, true)
}

func (g *generator) collect(found *collector, pattern *expr, n int) {
	if pattern.isWord && g.isFixed(pattern, false) {
		letters, defined := g.spell(pattern)
		word := make([]int32, len(letters))
		for i, letter := range letters {
			word[i] = g.inStore[letter]
		}
		if defined == yes && !slices.Contains(word, unknown) {
			found.add(word)
		}
		return
	}
	g.open = map[part]wordset.Set{}
	found.set = g.store.Union(found.set, g.words(pattern, n))
}

// A collector joins single words in batches, which wastes far fewer states than one at a time.
type collector struct {
	store *wordset.Store
	set   wordset.Set
	batch [][]int32
}

func (c *collector) add(word []int32) {
	const batchLetters = 1 << 19
	c.store.Spend(4 + len(word)/4)
	if c.batch = append(c.batch, word); len(c.batch)*(len(word)+1) > batchLetters {
		c.words()
	}
}

func (c *collector) words() wordset.Set {
	c.set, c.batch = c.store.Union(c.set, c.store.Of(c.batch)), c.batch[:0]
	return c.set
}
