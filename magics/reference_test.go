package magics

import (
	"flag"
	"fmt"
	"html"
	"os"
	"regexp"
	"strings"
	"testing"

	"gramatika/magics/internal/command"
	"gramatika/render"
)

var update = flag.Bool("update", false, "write docs/commands.md anew")

var (
	codeTag  = regexp.MustCompile(`</?code>`)
	otherTag = regexp.MustCompile(`<[^>]*>`)
)

// markdown writes a text with its typed parts in backticks.
func markdown(t *testing.T, text render.Text) string {
	t.Helper()
	page, err := render.Prepare(t.Context(), render.Document{render.P(text)}, "en")
	if err != nil {
		t.Fatal(err)
	}
	parts := codeTag.Split(strings.ReplaceAll(page.HTML(), "<br>", "\n\n"), -1)
	for i, part := range parts {
		if parts[i] = html.UnescapeString(otherTag.ReplaceAllString(part, "")); i%2 == 0 {
			parts[i] = strings.NewReplacer("*", `\*`, "<", "&lt;").Replace(parts[i])
		}
	}
	return strings.TrimSpace(strings.Join(parts, "`"))
}

func reference(t *testing.T) string {
	t.Helper()
	var b, index strings.Builder
	options := func(list []command.Option) {
		if len(list) > 0 {
			b.WriteString("\n| Option | Meaning |\n|---|---|\n")
		}
		for _, o := range list {
			fmt.Fprintf(&b, "| `%s` | %s |\n", strings.ReplaceAll(o.Usage(), "|", `\|`), strings.ReplaceAll(markdown(t, o.Help), "|", `\|`))
		}
	}
	b.WriteString("\n\nEvery command takes these options:\n")
	options(command.Common)
	for i, c := range commands() {
		if title := c.Area.Title().Plain("en"); i == 0 || commands()[i-1].Area != c.Area {
			fmt.Fprintf(&b, "\n## %s\n", title)
			fmt.Fprintf(&index, "\n- %s:", title)
		}
		fmt.Fprintf(&index, " [`%%%s`](#%s)", c.Name, c.Name)
		fmt.Fprintf(&b, "\n### %%%s\n\n", c.Name)
		if c.Args != "" {
			fmt.Fprintf(&b, "`%%%s %s`\n\n", c.Name, c.Args)
		}
		fmt.Fprintln(&b, markdown(t, render.Cat(c.Summary, " ", c.Help)))
		options(c.OwnOptions())
		fmt.Fprintf(&b, "\n```\n%s\n```\n", c.Example)
	}
	return "# Commands\n\nThis page is generated from the commands' declarations, and the tests run its examples.\n" +
		"`%help COMMAND` and Shift+Tab show the same in a notebook.\n" + index.String() + b.String()
}

func TestTheReferenceIsCurrent(t *testing.T) {
	const path = "../docs/commands.md"
	want := reference(t)
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s is out of date: run `go test ./magics -run Reference -update`", path)
	}
}
