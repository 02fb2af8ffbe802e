package state

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gramatika/core/notation"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/settings"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var set = &command.Command{
	Name: "set", Area: command.State, Args: "[KEY=VALUE …]", Traits: command.Formula,
	Summary: render.T("Choose the conventions of your course, or list them."),
	Help:    render.T("With no argument it lists every key, with its values and its meaning."),
	Example: "%set cnf=hopcroft end=$\n%set",
	Run:     setSettings,
}

var assignment = regexp.MustCompile(`([^\s=]+)(?:\s*=\s*(\S*))?`)

func setSettings(c *command.Call) error {
	rest := c.Rest()
	var changed []render.Text
	for _, m := range assignment.FindAllStringSubmatchIndex(rest.Text, -1) {
		at := func(offset int) command.Pos {
			return command.Pos{Line: 1, Column: utf8.RuneCountInString(rest.Text[:offset]) + 1}
		}
		name := rest.Text[m[2]:m[3]]
		if name == "#" || name == "//" {
			break
		}
		k := slices.IndexFunc(settings.Keys, func(key settings.Key) bool { return key.Name == name })
		if k < 0 {
			text := render.T("There is no setting {0}. The settings are {1}.", view.Code(name), view.Codes(keyNames()))
			return rest.Fail(at(m[2]), command.Suggest(text, name, keyNames(), ""))
		}
		key := settings.Keys[k]
		if m[4] == m[5] {
			return rest.Fail(at(m[2]), render.T("{0} needs a value. Write {1}.", view.Code(name), view.Code(name+"="+key.Values[len(key.Values)-1])))
		}
		value := spelling(rest.Text[m[4]:m[5]])
		if !allows(key, value) {
			return rest.Fail(at(m[4]), command.NotAChoice(name, value, key.Values))
		}
		*key.Field(&c.Settings) = value
		changed = append(changed, view.Code(name+"="+value))
	}
	var all view.Object
	for _, key := range settings.Keys {
		all.Add(key.Name, *key.Field(&c.Settings))
	}
	c.Set("settings", all)
	if changed == nil {
		c.Add(settingsTable(c.Settings))
	} else {
		c.Say(render.Normal, render.T("From here on: {0}.", render.Join(", ", changed)).With(render.Muted))
	}
	return nil
}

// spelling gives a value without the quotes or the comma that people put around it.
func spelling(value string) string {
	if value = notation.Clean(value); len(value) > 1 {
		value = strings.TrimSuffix(value, ",")
	}
	if n := len(value); n > 2 && value[0] == value[n-1] && strings.ContainsAny(value[:1], `'"`) {
		return value[1 : n-1]
	}
	return value
}

// allows keeps out the signs that would make a printed grammar unreadable.
func allows(key settings.Key, value string) bool {
	return slices.Contains(key.Values, value) ||
		key.Open && value != "" && utf8.RuneCountInString(value) <= 12 && !strings.ContainsAny(value, `|,={}→'"\`) && !strings.Contains(value, "->")
}

func keyNames() []string {
	var names []string
	for _, key := range settings.Keys {
		names = append(names, key.Name)
	}
	return names
}

func settingsTable(s settings.Settings) render.Table {
	table := render.Table{Head: [][]render.Cell{render.Row(render.T("Key"), render.T("Now"), render.T("Values"), render.T("Meaning"))}}
	for _, key := range settings.Keys {
		values := view.Codes(key.Values)
		if key.Open {
			values = render.Cat(values, ", …")
		}
		table.Rows = append(table.Rows, render.Row(view.Code(key.Name).With(render.Unbroken), view.Code(*key.Field(&s)).With(render.Bold), values, key.Help))
	}
	return table
}
