// Package product holds the names that the kernel, its kernelspec and its notebooks must agree on.
package product

import "gramatika/kernel"

// Version is the release. The wheel's build reads it from this line.
const Version = "0.1.0"

const (
	// Name is that of the command, the kernelspec and the language.
	Name = "gramatika"
	// DisplayName is what Jupyter's launcher shows.
	DisplayName = "Gramatika"
)

// Language is a notebook's language_info.
var Language = kernel.Language{
	Name: Name, Version: Version, MIMEType: "text/x-gramatika", FileExtension: ".gram",
	// The extension in install/jupyter defines this mode. Without it, cells are plain text.
	CodeMirrorMode: Name,
	// Every nbconvert has this lexer. It marks comments, bars and quoted terminals, and unlike those
	// meant for grammars it takes the prime of E' as part of the name.
	PygmentsLexer: "kconfig",
}
