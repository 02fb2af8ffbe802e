package answer

import (
	"slices"

	"gramatika/internal/scan"
)

// across takes a line of a table that has a column for each nonterminal: the line of their names, or a row of sets below it.
func (s *sheetReader) across(t scan.Text) bool {
	cells := slices.DeleteFunc(s.framed(t)(t), func(cell scan.Text) bool { return len(trim(cell)) == 0 })
	if len(cells) < 2 || s.asked > Follow {
		return false
	}
	var names []int
	for k, cell := range cells {
		if a, ok := s.nonterminal(trim(cell).String()); ok {
			names = append(names, a.Index())
		} else if k > 0 {
			names = nil
			break
		}
	}
	if len(names) > 1 {
		s.names = names
		return true
	}
	of, named := function(trim(cells[0]).String())
	switch {
	case s.names == nil:
		return false
	case named && len(cells) == len(s.names)+1:
		cells = cells[1:]
	case !named && len(cells) == len(s.names):
		of = s.section
	default:
		return false
	}
	for k, cell := range cells {
		if of != Select {
			s.add(Key{Of: of, I: s.names[k]}, cell, cell)
		}
	}
	return true
}
