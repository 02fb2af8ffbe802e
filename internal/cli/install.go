package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"gramatika/install"
	"gramatika/notebooks"
)

// scope is where a kernelspec goes, with the options of jupyter kernelspec.
type scope struct {
	User      bool   `xor:"scope" help:"For this user (the default)."`
	SysPrefix bool   `xor:"scope" help:"In the active Python environment."`
	Prefix    string `xor:"scope" placeholder:"DIR" type:"path" help:"Under DIR/share/jupyter. /usr/local serves every user."`
}

// locate returns the chosen location, and the path of this program.
func (s scope) locate(ctx context.Context) (at install.Location, program string, err error) {
	switch program, err = os.Executable(); {
	case err != nil:
	case s.Prefix != "":
		at, err = install.Prefix(s.Prefix)
	case s.SysPrefix:
		at, err = install.SysPrefix(ctx, program)
	default:
		at, err = install.User()
	}
	return at, program, err
}

type installCommand struct{ scope }

func (c *installCommand) Run(ctx context.Context, t *Terminal) error {
	at, program, err := c.locate(ctx)
	if err != nil {
		return err
	}
	dir, err := install.Register(at, program)
	if errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w\nRun this as an administrator, or choose a place that you may write to with --user or --prefix.", err)
	}
	if err == nil {
		fmt.Fprintf(t.Out, "Installed the kernel in %s.\nStart Jupyter, or reload its page, and choose Gramatika.\n", dir)
	}
	return err
}

type uninstallCommand struct{ scope }

func (c *uninstallCommand) Run(ctx context.Context, t *Terminal) error {
	at, _, err := c.locate(ctx)
	if err != nil {
		return err
	}
	switch dir, found, err := install.Unregister(at); {
	case err != nil:
		return err
	case found:
		fmt.Fprintf(t.Out, "Removed the kernel from %s.\n", dir)
	default:
		fmt.Fprintf(t.Out, "There is no kernel in %s. `jupyter kernelspec list` shows where kernels are.\n", dir)
	}
	return nil
}

type labCommand struct {
	Args []string `arg:"" optional:"" passthrough:"all" name:"dir" help:"The folder for your copy of the course (default: gramatika-notebooks in your home), then any options for JupyterLab, such as --port=8890."`
}

func (c *labCommand) Run(ctx context.Context, t *Terminal) error {
	program, err := os.Executable()
	if err != nil {
		return err
	}
	lab := install.Lab{Program: program, Course: notebooks.Course, First: notebooks.First, Args: c.Args, Log: t.Err}
	if len(lab.Args) > 0 && !strings.HasPrefix(lab.Args[0], "-") {
		lab.Dir, lab.Args = lab.Args[0], lab.Args[1:]
	}
	lab.Args = slices.DeleteFunc(lab.Args, func(arg string) bool { return arg == "--" })
	return lab.Run(ctx)
}
