package cli

import (
	"context"

	"gramatika/internal/evaluate"
	"gramatika/internal/product"
	"gramatika/kernel"
	"gramatika/magics"
)

type kernelCommand struct {
	File string `arg:"" help:"The connection file that Jupyter wrote."`
	// Some front ends add arguments that are meant for IPython.
	Ignored []string `arg:"" optional:"" passthrough:"all" hidden:""`
}

// OwnsInterrupt leaves Ctrl-C to the kernel, where it ends only the running cell.
func (*kernelCommand) OwnsInterrupt() {}

func (c *kernelCommand) Run(ctx context.Context) error {
	return kernel.Serve(ctx, c.File, kernel.Info{
		Name: product.Name, Version: product.Version, Language: product.Language,
		Banner: product.DisplayName + " " + product.Version + ": type a grammar, then a command. %help lists them.",
	}, handler{magics.New(magics.Options{})})
}

// A handler is a session as the kernel's language.
type handler struct{ *magics.Session }

func (h handler) Execute(ctx context.Context, code string, cell *kernel.Cell) error {
	defer releaseMemory()
	return evaluate.Cell(ctx, h.Session, code, cell)
}

func (h handler) Inspect(code string, cursor int) kernel.Bundle {
	if help, ok := h.Session.Inspect(code, cursor); ok {
		return evaluate.Bundle(help)
	}
	return nil
}
