// Package notebooks is the course that ships inside the program.
package notebooks

import "embed"

// Course holds the notebooks, with their outputs.
//
//go:embed *.ipynb
var Course embed.FS

// First is the notebook that a new user starts with.
const First = "01-tour.ipynb"
