// Gramatika is a Jupyter kernel for grammars and automata.
package main

import (
	"os"

	"gramatika/internal/cli"
)

func main() {
	os.Exit(cli.Main(os.Args[1:], &cli.Terminal{In: os.Stdin, Out: os.Stdout, Err: os.Stderr}))
}
