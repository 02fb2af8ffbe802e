package parse

import "slices"

// pages are a list that is too long to copy as it grows. Only the first page starts small.
type pages[T any] struct {
	list  [][]T
	count int32
}

const pageSize = 1 << 14

func (p *pages[T]) at(i int32) *T { return &p.list[uint32(i)/pageSize][uint32(i)%pageSize] }

func (p *pages[T]) add(x T) int32 {
	if p.count%pageSize == 0 {
		p.list = append(p.list, make([]T, 0, min(p.count, pageSize)))
	}
	last := &p.list[len(p.list)-1]
	*last = append(*last, x)
	p.count++
	return p.count - 1
}

func (p *pages[T]) clone() pages[T] {
	other := pages[T]{count: p.count}
	for _, page := range p.list {
		other.list = append(other.list, slices.Clone(page))
	}
	return other
}

// push is append that doubles a full list. Growing by append's quarter would copy a long one five times over.
func push[T any](list []T, x T) []T {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list))
	}
	return append(list, x)
}

func pop[T any](stack *[]T) T {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}
