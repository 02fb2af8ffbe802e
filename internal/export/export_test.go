package export

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/net/html"

	"gramatika/internal/notebook"
	"gramatika/internal/tex"
)

func withProse(source string) *notebook.Notebook {
	nb := notebook.New()
	nb.Add(notebook.Markdown, source)
	return nb
}

func between(text, open, end string) string {
	_, text, _ = strings.Cut(text, open)
	text, _, _ = strings.Cut(text, end)
	return strings.TrimSpace(text)
}

func TestMarkdown(t *testing.T) {
	for _, c := range []struct{ source, html, latex string }{
		{"# A *b*", `<h1 id="A-b">A <em>b</em></h1>`, `\section*{A \emph{b}}`},
		{"$a*b*c$", "<p><math><mi>a</mi><mo>∗</mo><mi>b</mi><mo>∗</mo><mi>c</mi></math></p>", `\(a*b*c\)`},
		{"`$` $a$ `$`", "<p><code>$</code> <math><mi>a</mi></math> <code>$</code></p>", `\texttt{\$} \(a\) \texttt{\$}`},
		{`\$1 & \$2`, "<p>$1 &amp; $2</p>", `\$1 \& \$2`},
		{"$\n\n$", "<p>$</p>\n<p>$</p>", "\\$\n\n\\$"},
		{"> $$\n> a\n> $$", "<blockquote>\n<p><math display=\"block\"><mi>a</mi></math></p>\n</blockquote>", "\\begin{quote}\n\\[\\fitted{$\\displaystyle a$}\\]\n\\end{quote}"},
		{`$\input{<b>}$`, `<p><code>$\input{&lt;b&gt;}$</code></p>`, `\texttt{\$\textbackslash{}input\{\textless{}b\textgreater{}\}\$}`},
		{"a<script>alert(1)</script><b onclick=x>b</b>", "<p>a<b>b</b></p>", `a\textbf{b}`},
		{"[a](javascript:x) [b](http://x/$y$#z)", `<p>a <a href="http://x/$y$#z">b</a></p>`, `a \href{http://x/\%24y\%24\#z}{b}`},
		{"2. [a]", "<ol start=\"2\">\n<li>[a]</li>\n</ol>", "\\begin{itemize}\n\\item[2.] {[}a]\n\\end{itemize}"},
	} {
		nb := withProse(c.source)
		if got := between(HTML(nb, Options{}).Text, `<div class="prose">`, "</div>"); got != c.html {
			t.Errorf("%q gives\n%s", c.source, got)
		}
		if got := between(LaTeX(nb, Options{}).Text, `\begin{document}`, `\end{document}`); got != c.latex {
			t.Errorf("%q gives\n%s", c.source, got)
		}
	}
}

func TestImagesAreEmbeddedOrNamedInAWarning(t *testing.T) {
	const gif = "GIF89a\x01\x00\x01\x00\x80\x00\x00\x00\x00\x00\xff\xff\xff,\x00\x00\x00\x00\x01\x00\x01\x00\x00\x02\x02D\x01\x00;"
	options := Options{Name: "my sheet", Dir: t.TempDir()}
	for name, data := range map[string]string{"a dot.gif": gif, "notes.png": "private"} {
		if err := os.WriteFile(filepath.Join(options.Dir, name), []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	nb := withProse("![](a%20dot.gif) ![](notes.png) ![](missing.png) ![](https://example.org/a.png) ![](attachment:none)")
	page, article := HTML(nb, options), LaTeX(nb, options)
	if sources := regexp.MustCompile(`src="[^,"]*`).FindAllString(page.Text, -1); len(sources) != 1 || sources[0] != `src="data:image/gif;base64` {
		t.Errorf("the page has %q", sources)
	}
	if len(page.Warnings) != 4 || len(article.Warnings) != 4 || len(article.Images) != 1 {
		t.Fatalf("got %q, %q and %d images", page.Warnings, article.Warnings, len(article.Images))
	}
	if image := article.Images[0]; !strings.HasPrefix(image.Path, "my_sheet-images/") || !strings.Contains(article.Text, image.Path) || string(image.Data[1:4]) != "PNG" {
		t.Errorf("got %q", image)
	}
}

func TestCellsAndTags(t *testing.T) {
	nb := notebook.New()
	for _, tag := range []string{"plain", "remove-cell", "remove-input", "remove-output"} {
		cell := nb.Add(notebook.Code, "IN"+tag)
		cell.Metadata["tags"] = []any{tag}
		cell.Outputs = []notebook.Output{{"output_type": "display_data", "data": notebook.Object{"text/html": "OUT" + tag, "text/latex": tex.NbconvertSetup + "OUT" + tag}}}
	}
	for options, want := range map[Options]string{
		{}:              "INplain OUTplain OUTremove-input INremove-output",
		{NoInput: true}: "OUTplain OUTremove-input",
	} {
		for _, text := range []string{HTML(nb, options).Text, LaTeX(nb, options).Text} {
			if got := strings.Join(regexp.MustCompile(`(IN|OUT)[a-z-]+`).FindAllString(text, -1), " "); got != want || strings.Contains(text, "mainaux") {
				t.Errorf("got %s, want %s", got, want)
			}
		}
	}
}

func FuzzMarkdown(f *testing.F) {
	f.Add("# a $x^2$\n\n| a | b |\n|-|-|\n| $|x|$ | <br> |\n\n- `a`\n  ```\n  $$\n  ```\n> \\begin{align} a \\end{align} &#xe000;7&#xe001;")
	f.Add("<table><tr><td colspan=2><ul>a</ul><tr></table><a href='data:x'>~~a~~</a><img src='data:,x'>")
	f.Fuzz(func(t *testing.T, source string) {
		nb, options := withProse(strings.ToValidUTF8(source, "")), Options{Dir: t.TempDir()}
		tokens := html.NewTokenizer(strings.NewReader(HTML(nb, options).Text))
		for tokens.Next() != html.ErrorToken {
			token := tokens.Token()
			for _, a := range token.Attr {
				if strings.HasPrefix(a.Key, "on") || a.Key == "src" && !strings.HasPrefix(a.Val, "data:image/") {
					t.Errorf("the page has %v", token)
				}
			}
			if token.Type == html.StartTagToken && token.Data == "script" {
				t.Error("the page has a script")
			}
		}
		bare := strings.NewReplacer(`\\`, "", `\{`, "", `\}`, "").Replace(LaTeX(nb, options).Text)
		if strings.Count(bare, "{") != strings.Count(bare, "}") || strings.Count(bare, `\begin{`) != strings.Count(bare, `\end{`) {
			t.Errorf("unbalanced:\n%s", bare)
		}
	})
}
