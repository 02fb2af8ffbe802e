// Package pqueue is the priority queue of best-first searches.
package pqueue

// A Queue gives the value of least cost, and of equal ones the oldest. The zero value is empty.
type Queue[T any] struct {
	heap   []entry[T]
	pushed int
}

type entry[T any] struct {
	cost, age int
	value     T
}

// Len counts the values waiting.
func (q *Queue[T]) Len() int { return len(q.heap) }

// Push adds a value.
func (q *Queue[T]) Push(cost int, value T) {
	q.heap = append(q.heap, entry[T]{cost, q.pushed, value})
	q.pushed++
	for i := len(q.heap) - 1; i > 0 && q.lift(i); {
		i = (i - 1) / 2
	}
}

// Pop removes the first value. The queue must not be empty.
func (q *Queue[T]) Pop() (cost int, value T) {
	first, last := q.heap[0], len(q.heap)-1
	q.heap[0], q.heap = q.heap[last], q.heap[:last]
	for child := 1; child < last; child = 2*child + 1 {
		if child+1 < last && q.before(child+1, child) {
			child++
		}
		if !q.lift(child) {
			break
		}
	}
	return first.cost, first.value
}

func (q *Queue[T]) before(i, j int) bool {
	a, b := &q.heap[i], &q.heap[j]
	return a.cost < b.cost || a.cost == b.cost && a.age < b.age
}

// lift swaps an entry with its parent if it comes before it.
func (q *Queue[T]) lift(i int) bool {
	parent := (i - 1) / 2
	if !q.before(i, parent) {
		return false
	}
	q.heap[i], q.heap[parent] = q.heap[parent], q.heap[i]
	return true
}
