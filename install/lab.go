package install

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"

	"gramatika/internal/product"
)

// labExitTimeout is how long JupyterLab gets to shut its kernels down.
const labExitTimeout = 15 * time.Second

// A Lab is JupyterLab on a copy of the course.
type Lab struct {
	// Program is the kernel's executable.
	Program string
	Course  fs.FS
	// First is the notebook to open on the first visit. Later, JupyterLab reopens what was open.
	First string
	// Dir is where the copies go. The default is gramatika-notebooks in the user's home.
	Dir string
	// Args are passed on to JupyterLab.
	Args []string
	// Log takes progress, and JupyterLab's own messages.
	Log io.Writer
}

// Run registers the kernel, finds or installs JupyterLab, copies the course, and serves until JupyterLab or ctx ends.
func (l Lab) Run(ctx context.Context) error {
	user, err := User()
	if err != nil {
		return err
	}
	if _, err := Register(user, l.Program); err != nil {
		return err
	}
	command, err := findLab(ctx, l.Program, l.Log)
	if err != nil {
		return err
	}
	dir, err := l.folder()
	if err != nil {
		return err
	}
	added, err := copyCourse(l.Course, dir)
	if err != nil {
		return err
	}
	command = append(command, "--ServerApp.root_dir="+dir, "--MappingKernelManager.default_kernel_name="+product.Name)
	if slices.Contains(added, l.First) {
		command = append(command, "--LabApp.default_url=/lab/tree/"+l.First)
	}
	if os.Geteuid() == 0 && !slices.Contains(l.Args, "--allow-root") {
		// As in a container, where JupyterLab would refuse to start.
		command = append(command, "--allow-root")
	}
	fmt.Fprintf(l.Log, "Your notebooks are in %s. Starting JupyterLab; Ctrl+C stops it.\n", dir)
	return l.serve(ctx, append(command, l.Args...))
}

func (l Lab) folder() (string, error) {
	if l.Dir != "" {
		return filepath.Abs(l.Dir)
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, product.Name+"-notebooks"), err
}

func (l Lab) serve(ctx context.Context, command []string) error {
	process := exec.CommandContext(ctx, command[0], command[1:]...)
	process.Stdout, process.Stderr, process.WaitDelay = l.Log, l.Log, labExitTimeout
	process.Cancel = func() error {
		if runtime.GOOS == "windows" {
			return nil // The console has sent it the same Ctrl+C.
		}
		return process.Process.Signal(syscall.SIGTERM)
	}
	if err := process.Run(); err != nil && ctx.Err() == nil {
		return fmt.Errorf("JupyterLab stopped with an error (%w). Its messages are above.", err)
	}
	return nil
}
