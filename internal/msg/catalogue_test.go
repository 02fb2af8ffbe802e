package msg

import (
	"bytes"
	"encoding/json"
	"flag"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "give each catalogue an empty entry for every new message, and drop the unused ones")

// messages finds every call of render.T in the product, and checks that its arguments fit its key.
func messages(t *testing.T) []string {
	t.Helper()
	keys := map[string]bool{}
	files := token.NewFileSet()
	visit := func(node ast.Node, inRender bool) {
		call, ok := node.(*ast.CallExpr)
		if !ok || !isT(call.Fun, inRender) {
			return
		}
		key, ok := literal(call.Args[0])
		used := arguments(key)
		switch place := files.Position(call.Pos()); {
		case !ok:
			t.Errorf("%s: the key is not a literal", place)
		case len(used) > 0 && used[len(used)-1] >= len(call.Args)-1, strings.Count(key, "`")%2 != 0:
			t.Errorf("%s: %q lacks an argument or a backtick", place, key)
		default:
			keys[key] = true
		}
	}
	for _, root := range []string{"magics", "render", "internal"} {
		err := filepath.WalkDir("../../"+root, func(path string, _ fs.DirEntry, err error) error {
			if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
				return err
			}
			file, err := parser.ParseFile(files, path, nil, parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			for node := range ast.Preorder(file) {
				visit(node, file.Name.Name == "render")
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	return slices.Sorted(maps.Keys(keys))
}

func isT(fun ast.Expr, inRender bool) bool {
	switch fun := fun.(type) {
	case *ast.Ident:
		return inRender && fun.Name == "T"
	case *ast.SelectorExpr:
		pkg, ok := fun.X.(*ast.Ident)
		return ok && pkg.Name == "render" && fun.Sel.Name == "T"
	}
	return false
}

func literal(e ast.Expr) (string, bool) {
	switch e := e.(type) {
	case *ast.BasicLit:
		s, err := strconv.Unquote(e.Value)
		return s, err == nil
	case *ast.BinaryExpr:
		left, leftOK := literal(e.X)
		right, rightOK := literal(e.Y)
		return left + right, leftOK && rightOK
	}
	return "", false
}

// arguments lists the arguments that a message shows or counts by.
func arguments(message string) []int {
	var used []int
	for _, part := range Parse(message) {
		if part.Arg >= 0 {
			used = append(used, part.Arg)
		}
	}
	slices.Sort(used)
	return slices.Compact(used)
}

// typed lists the commands and options that a message tells the user to type. No translation may change them.
func typed(message string) []string {
	var words []string
	for _, part := range Parse(message) {
		for word := range strings.FieldsSeq(part.Text) {
			if part.Code && (strings.HasPrefix(word, "%") || strings.HasPrefix(word, "--")) {
				words = append(words, word)
			}
		}
	}
	slices.Sort(words)
	return slices.Compact(words)
}

func TestEveryMessageIsTranslated(t *testing.T) {
	keys := messages(t)
	if len(keys) < 500 {
		t.Fatalf("only %d messages were found", len(keys))
	}
	for _, lang := range Languages()[1:] {
		catalogue := Catalogue(lang)
		if *update {
			rewrite(t, lang, keys, catalogue)
			continue
		}
		for _, key := range keys {
			switch text := catalogue[key]; {
			case text == "":
				t.Errorf("%s lacks %q", lang, key)
			case !slices.Equal(arguments(text), arguments(key)), !slices.Equal(typed(text), typed(key)), strings.Count(text, "`")%2 != 0:
				t.Errorf("%s: %q does not fit %q", lang, text, key)
			case slices.ContainsFunc(Parse(text), func(p Part) bool { return len(p.Forms) == 2 }):
				t.Errorf("%s: %q needs the forms for one, few and many", lang, text)
			}
		}
		if len(catalogue) > len(keys) {
			t.Errorf("%s has unused messages: run this test with -update", lang)
		}
	}
}

func rewrite(t *testing.T, lang string, keys []string, old map[string]string) {
	t.Helper()
	catalogue := map[string]string{}
	for _, key := range keys {
		catalogue[key] = old[key]
	}
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	if err := encoder.Encode(catalogue); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("locales/"+lang+".json", b.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
}

func TestPlurals(t *testing.T) {
	forms := []string{"one", "few", "many"}
	for lang, want := range map[string]string{"sk": "many one few many many many", "cs": "many one few many many many", "uk": "many one few many one few"} {
		var got []string
		for _, n := range []int{0, 1, 3, 12, 21, 22} {
			got = append(got, Plural(lang, n, forms))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s: %v", lang, got)
		}
	}
}
