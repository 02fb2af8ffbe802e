//go:build !unix || solaris || aix

package gvinit

// lock does nothing here: workers that start at once each compile for themselves.
func lock(string) (unlock func() error) { return func() error { return nil } }
