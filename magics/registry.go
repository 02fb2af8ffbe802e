package magics

import (
	"cmp"
	"slices"
	"sync"

	"gramatika/magics/internal/automata"
	"gramatika/magics/internal/building"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/forms"
	"gramatika/magics/internal/homework"
	"gramatika/magics/internal/languages"
	"gramatika/magics/internal/lookahead"
	"gramatika/magics/internal/parsers"
	"gramatika/magics/internal/parsing"
	"gramatika/magics/internal/pushdown"
	"gramatika/magics/internal/state"
	"gramatika/magics/internal/training"
)

// commands lists every command, by area.
var commands = sync.OnceValue(func() []*command.Command {
	all := slices.Concat(
		state.Commands,
		lookahead.Commands,
		forms.Commands,
		parsing.Commands,
		languages.Commands,
		building.Commands,
		parsers.Commands,
		automata.Commands,
		pushdown.Commands,
		homework.Commands,
		training.Commands,
	)
	slices.SortStableFunc(all, func(a, b *command.Command) int { return cmp.Compare(a.Area, b.Area) })
	return all
})

func find(name string) *command.Command {
	if i := slices.IndexFunc(commands(), func(c *command.Command) bool { return c.Name == name }); i >= 0 {
		return commands()[i]
	}
	return nil
}

func commandNames() []string {
	var names []string
	for _, c := range commands() {
		names = append(names, c.Name)
	}
	return names
}
