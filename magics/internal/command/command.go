// Package command is what every command stands on: its declaration, and the Call through which it
// reads its arguments and the session's state, and builds its document and its JSON.
package command

import (
	"slices"
	"strings"

	"gramatika/render"
)

// A Command is declared once. Parsing, completion, help and the reference all come from here.
type Command struct {
	// Name is without the %.
	Name string
	Area Area
	// Args shows the arguments in the usage line, such as "W" or "[NAME]". If empty, none is allowed.
	Args string
	// Kinds, if any, are the values of the first argument, for completion.
	Kinds  []string
	Traits Trait
	// Options are those beyond the ones that every command has, and those that Traits bring.
	Options []Option
	// Summary is one sentence. Help, if any, says the rest.
	Summary, Help render.Text
	// Example is a cell that works in a new session. The tests run it.
	Example string
	Run     func(*Call) error
}

// A Trait is something that the framework does for a command.
type Trait uint8

// The traits.
const (
	// Uses says that the command works on the current value, or on that of -g NAME.
	// Unless it also has Body, rules in its body are a grammar for that call alone.
	Uses Trait = 1 << iota
	// Word says that the arguments hold a word, which may also stand in the body.
	Word
	// Body says that the command reads its body itself.
	Body
	// Yields brings --as NAME.
	Yields
	// File brings --file and --encoding.
	File
	// Formula says that the arguments are free text, in which # may be a sign.
	Formula
)

// Has reports whether the command has a trait.
func (c *Command) Has(t Trait) bool { return c.Traits&t != 0 }

// An Area groups commands in the help.
type Area uint8

// The areas, in the order of the help.
const (
	State Area = iota
	Sets
	NormalForms
	Words
	Questions
	Building
	Parsers
	Automata
	Homework
)

// Title names the area for readers.
func (a Area) Title() render.Text {
	return []render.Text{
		render.T("Names and settings"), render.T("Sets"), render.T("Normal forms"), render.T("Words"), render.T("Questions"),
		render.T("Building languages"), render.T("Parsers"), render.T("Automata"), render.T("Homework"),
	}[a]
}

// An Option is a flag, or takes a value.
type Option struct {
	// Name has its dashes, as in "--max-length".
	Name string
	// Value shows the value in the usage line, such as "N". A flag has neither Value nor Choices.
	Value string
	// Choices, if any, are the only values allowed.
	Choices []string
	// Repeats allows the option more than once.
	Repeats bool
	Help    render.Text
}

// TakesValue tells an option with a value from a flag.
func (o Option) TakesValue() bool { return o.Value != "" || o.Choices != nil }

// Formats lists the values of --format.
var Formats = []string{"text", "latex", "tikz", "svg", "dot", "html", "jff"}

// Common lists the options of every command.
var Common = []Option{
	{Name: "--brief", Help: render.T("Show the result without the working.")},
	{Name: "--json", Help: render.T("Give the result as JSON.")},
	{Name: "--format", Choices: Formats, Help: render.T("Give source to paste elsewhere.")},
	{Name: "--out", Value: "FILE", Help: render.T("Save that source in a file.")},
}

// OwnOptions lists the command's options, apart from the Common ones.
func (c *Command) OwnOptions() []Option {
	options := slices.Clone(c.Options)
	if c.Has(File) {
		options = append(options,
			Option{Name: "--file", Value: "FILE", Help: render.T("Read it from a file.")},
			Option{Name: "--encoding", Value: "NAME", Help: render.T("The file's code page, such as windows-1250, if it is not Unicode.")})
	}
	if c.Has(Uses) {
		options = append(options, Option{Name: "-g", Value: "NAME", Help: render.T("Work on this name, and not on the current one.")})
	}
	if c.Has(Yields) {
		options = append(options, Option{Name: "--as", Value: "NAME", Help: render.T("Keep the result under a name.")})
	}
	return options
}

// AllOptions lists every option that the command takes.
func (c *Command) AllOptions() []Option { return append(c.OwnOptions(), Common...) }

// Usage writes the option as it is typed.
func (o Option) Usage() string {
	if o.Choices != nil {
		return o.Name + " " + strings.Join(o.Choices, "|")
	}
	return strings.TrimSpace(o.Name + " " + o.Value)
}
