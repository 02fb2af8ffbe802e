// Package cli is the command line.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"syscall"

	"github.com/alecthomas/kong"

	"gramatika/internal/product"
)

// commands lists the subcommands. Each has a method Run, which may take a context.Context and a *Terminal.
type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Lab       labCommand       `cmd:"" help:"Set everything up, and open the course in JupyterLab."`
	Install   installCommand   `cmd:"" help:"Register the kernel with Jupyter."`
	Uninstall uninstallCommand `cmd:"" help:"Remove the kernel from Jupyter."`
	Kernel    kernelCommand    `cmd:"" help:"Serve as the kernel. Jupyter starts this."`
	Run       runCommand       `cmd:"" help:"Run a notebook or a text file of commands, with no Python."`
	Grade     gradeCommand     `cmd:"" help:"Mark a folder of submissions, or write the notebook to hand out."`
}

// The exit statuses besides 0.
const (
	statusFailure     = 1
	statusUsage       = 2
	statusInterrupted = 130
)

// errReported ends the program with a failure that the user has already been told of.
var errReported = errors.New("reported")

// An interruptOwner is a subcommand that Ctrl-C must not end.
type interruptOwner interface{ OwnsInterrupt() }

// Main runs a command line, and returns the exit status.
func Main(args []string, t *Terminal) int {
	answered := false // by --help or --version
	parser := kong.Must(&commands{},
		kong.Name(product.Name),
		kong.Description("A Jupyter kernel for grammars and automata. Start with: gramatika lab"),
		kong.Vars{"version": product.Name + " " + product.Version},
		kong.Writers(t.Out, t.Err),
		kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.Exit(func(int) { answered = true }))
	if len(args) == 0 {
		args = []string{"--help"}
	}
	line, err := parser.Parse(args)
	if answered {
		return 0
	}
	if err != nil {
		fmt.Fprintf(t.Err, "%s: %v\nSee %[1]s --help.\n", product.Name, err)
		return statusUsage
	}
	ctx, stop := untilStopped(line.Selected().Target.Addr().Interface())
	defer stop()
	line.BindTo(ctx, (*context.Context)(nil))
	switch err := line.Run(t); {
	case err == nil:
		return 0
	case ctx.Err() != nil:
		fmt.Fprintf(t.Err, "%s: interrupted\n", product.Name)
		return statusInterrupted
	case !errors.Is(err, errReported):
		fmt.Fprintf(t.Err, "%s: %v\n", product.Name, err)
	}
	return statusFailure
}

// untilStopped returns a context that a signal ends. A second signal ends the program at once.
func untilStopped(command any) (context.Context, context.CancelFunc) {
	if _, ok := command.(interruptOwner); ok {
		return signal.NotifyContext(context.Background(), syscall.SIGTERM)
	}
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGTERM, os.Interrupt)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}
