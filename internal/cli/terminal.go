package cli

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"gramatika/magics"
	"gramatika/render"
)

// A Terminal is the standard streams.
type Terminal struct {
	In       io.Reader
	Out, Err io.Writer
}

func isInteractive(stream any) bool {
	f, ok := stream.(*os.File)
	if !ok {
		return false
	}
	info, err := f.Stat()
	null, _ := os.Stat(os.DevNull)
	return err == nil && info.Mode()&fs.ModeCharDevice != 0 && !os.SameFile(info, null)
}

// progress returns what shows a line in place and, given no text, takes it away. It is nil unless a person is watching.
func (t *Terminal) progress() func(text string) {
	if !isInteractive(t.Err) {
		return nil
	}
	return progressLine(t.Err)
}

func progressLine(w io.Writer) func(text string) {
	// A line that wraps could not be overwritten.
	const longest = 78
	shown := 0
	return func(text string) {
		if runes := []rune(text); len(runes) > longest {
			text = string(runes[:longest-1]) + "…"
		}
		fmt.Fprintf(w, "\r%*s\r%s", shown, "", text)
		shown = render.Columns(text)
	}
}

// input returns what asks for a line. It is nil unless a person is typing.
func (t *Terminal) input(ctx context.Context) func(prompt string) (string, error) {
	if !isInteractive(t.In) {
		return nil
	}
	lines := bufio.NewReader(t.In)
	return func(prompt string) (string, error) {
		fmt.Fprint(t.Err, prompt)
		return interruptibly(ctx, func() (string, error) {
			line, err := lines.ReadString('\n')
			if err != nil {
				return "", magics.ErrNoInput
			}
			return strings.TrimRight(line, "\r\n"), nil
		})
	}
}

// interruptibly leaves a read behind when ctx ends, since reads cannot be cancelled.
func interruptibly[T any](ctx context.Context, read func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, ctx.Err()
	}
}
