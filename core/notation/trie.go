package notation

// A trie finds known names in a run of atoms.
type trie struct {
	next  map[edge]int
	final map[int]bool
}

type edge struct {
	from int
	r    rune
}

func (t *trie) add(name string) {
	if t.next == nil {
		t.next, t.final = map[edge]int{}, map[int]bool{}
	}
	node := 0
	for _, r := range name {
		if t.next[edge{node, r}] == 0 {
			t.next[edge{node, r}] = len(t.next) + 1
		}
		node = t.next[edge{node, r}]
	}
	t.final[node] = true
}

// ends lists where the known names that start at i end, shortest first.
// A name holds no space, keeps its subscripts and primes, and takes no digit after a subscript.
func (t *trie) ends(atoms []atom, i int) []int {
	var ends []int
	node := 0
	for j := i; j < len(atoms); j++ {
		a := atoms[j]
		if a.kind == quoted || a.kind == emptyWord || j > i && (a.space != 0 || a.isDigit() && atoms[j-1].kind == subscript) {
			break
		}
		for _, r := range a.text {
			if node = t.next[edge{node, r}]; node == 0 {
				return ends
			}
		}
		if next := get(atoms, j+1).kind; t.final[node] && next != subscript && next != prime && (j > i || a.kind != bar) {
			ends = append(ends, j+1)
		}
	}
	return ends
}

// tile covers the atoms with known names, taking the longest that lets the rest be covered.
// It returns the end of each.
func (t *trie) tile(atoms []atom) ([]int, bool) {
	return cover(len(atoms), func(i int) []int { return t.ends(atoms, i) })
}

// cover finds a path from 0 to n in the longest possible steps. The steps from i come shortest first.
func cover(n int, steps func(i int) []int) ([]int, bool) {
	best := make([]int, n+1)
	for i := n - 1; i >= 0; i-- {
		for _, end := range steps(i) {
			if end == n || best[end] > 0 {
				best[i] = end
			}
		}
	}
	var ends []int
	for i := 0; i < n; i = best[i] {
		if best[i] == 0 {
			return nil, false
		}
		ends = append(ends, best[i])
	}
	return ends, true
}
