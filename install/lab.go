package install

import (
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"

	"gramatika/internal/product"
)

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
	// Log takes the progress of the set-up.
	Log io.Writer
}

// Run registers the kernel, finds or installs JupyterLab, and copies the course.
// JupyterLab then takes the place of this process.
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
	fmt.Fprintf(l.Log, "Your notebooks are in %s. Starting JupyterLab; Ctrl+C twice stops it.\n", dir)
	return become(append(command, l.Args...))
}

func (l Lab) folder() (string, error) {
	if l.Dir != "" {
		return filepath.Abs(l.Dir)
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, product.Name+"-notebooks"), err
}

// become hands the process over to a command, which then has the terminal and its signals to itself.
func become(command []string) error {
	process := exec.Command(command[0], command[1:]...)
	switch {
	case process.Err != nil:
		return process.Err
	case runtime.GOOS != "windows":
		return syscall.Exec(process.Path, command, os.Environ())
	}
	// Windows has no exec. Its console sends Ctrl+C to both processes.
	signal.Notify(make(chan os.Signal, 1), os.Interrupt)
	process.Stdin, process.Stdout, process.Stderr = os.Stdin, os.Stdout, os.Stderr
	return process.Run()
}
