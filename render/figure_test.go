package render

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// markup holds what HTML, XML, DOT or LaTeX would read as more than text.
const markup = `<script>"\N$%&amp;_{#^~`

func prepared(t *testing.T, blocks ...Block) *Page {
	t.Helper()
	page, err := Prepare(t.Context(), blocks, "en")
	if err != nil {
		t.Fatal(err)
	}
	return page
}

// randomTree has labels of very different widths.
func randomTree(random *rand.Rand, size int) Figure {
	f := Figure{Tree: true}
	for i := range size {
		f.Nodes = append(f.Nodes, Node{Label: Cat(strings.Repeat("Ж", 1+random.IntN(3)*random.IntN(5)))})
		if i > 0 {
			f.Edges = append(f.Edges, Edge{From: random.IntN(i), To: i})
		}
	}
	return f
}

func markupAutomaton() Figure {
	label := Styled(Terminal, markup)
	return Figure{
		Caption: label,
		Nodes:   []Node{{Label: label, Shape: Circle, Start: true}, {Label: Cat("q\x01"), Shape: DoubleCircle}},
		Edges:   []Edge{{From: 0, To: 1, Label: label}},
	}
}

func TestLeavesStandInARowInWordOrderAndNothingOverlaps(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 40 {
		f := prepared(t, Figures{randomTree(random, 1+random.IntN(30))}).blocks.figures()[0]
		boxes, children := f.drawing.Boxes, f.children()
		var leaves []int
		var visit func(node int)
		visit = func(node int) {
			if len(children[node]) == 0 {
				leaves = append(leaves, node)
			}
			for _, child := range children[node] {
				visit(child)
			}
		}
		visit(0)
		for i, leaf := range leaves[1:] {
			if a, b := boxes[leaves[i]], boxes[leaf]; a.X >= b.X || a.Y != b.Y {
				t.Fatalf("leaf %v comes before leaf %v", a, b)
			}
		}
		for i, a := range boxes {
			if a.X < a.Width/2 || a.X+a.Width/2 > f.drawing.Width {
				t.Fatalf("%v is outside the image", a)
			}
			for _, b := range boxes[:i] {
				if 2*max(a.X-b.X, b.X-a.X) < a.Width+b.Width && 2*max(a.Y-b.Y, b.Y-a.Y) < a.Height+b.Height {
					t.Fatalf("%v overlaps %v", a, b)
				}
			}
		}
	}
}

func TestSymbolsStayTextInSVG(t *testing.T) {
	decoder := xml.NewDecoder(strings.NewReader(prepared(t, Figures{markupAutomaton(), markupAutomaton()}).SVG()))
	var texts []string
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && strings.TrimSpace(string(text)) != "" {
			texts = append(texts, string(text))
		}
	}
	if want := slices.Repeat([]string{markup, markup, "q\ufffd", markup}, 2); !slices.Equal(texts, want) {
		t.Errorf("got %q", texts)
	}
}

func TestSymbolsStayTextInOtherFormats(t *testing.T) {
	const inLaTeX = `\textless{}script\textgreater{}\texttt{\char34}\textbackslash{}N\$\%\&amp;\_\{\#\textasciicircum{}\textasciitilde{}`
	page := prepared(t, Figures{markupAutomaton()})
	for _, c := range []struct {
		source, escaped string
		times           int
	}{
		{page.DOT(), `label="<script>\"\\N$%&amp;amp;_{#^~"`, 3},
		{page.LaTeX(), inLaTeX, 3},
		{page.TikZ(), inLaTeX, 2},
		{page.HTML(), "&lt;script&gt;", 1},
	} {
		if strings.Count(c.source, c.escaped) != c.times {
			t.Errorf("want %d times %s in\n%s", c.times, c.escaped, c.source)
		}
	}
}

func TestLoopsOfANodeAreMerged(t *testing.T) {
	edges := mergeLoops([]Edge{{0, 0, Cat("a"), Normal}, {0, 1, Cat("b"), Normal}, {0, 0, Cat("c"), Good}})
	if len(edges) != 2 || edges[0].Label.Plain("en") != "a\nc" || edges[0].Tone != Good {
		t.Errorf("got %v", edges)
	}
}

func TestALargeFigureIsListedAndStillHasDOT(t *testing.T) {
	for _, f := range []Figure{
		randomTree(rand.New(rand.NewPCG(1, 2)), MaxTreeNodes+1),
		{Nodes: []Node{{Label: Cat(strings.Repeat("q", 5000))}}},
	} {
		page := prepared(t, Figures{f})
		if !strings.Contains(page.Text(), "too large to draw") || page.SVG()+page.TikZ() != "" || strings.Count(page.DOT(), "shape=") != len(f.Nodes) {
			t.Errorf("got\n%.300s", page.Text())
		}
	}
}

func TestAnUndrawnDocumentHasTheSameText(t *testing.T) {
	d := Document{Fold{Body: Document{Figures{markupAutomaton()}}}}
	undrawn, drawn := prepared(t, d.Undrawn()...), prepared(t, d...)
	if undrawn.SVG() != "" || drawn.SVG() == "" || undrawn.Text() != drawn.Text() {
		t.Errorf("got\n%s", undrawn.Text())
	}
}

func TestAnInterruptIsAnErrorAndNoListing(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, _, err := (Figures{markupAutomaton()}).layOut(ctx, "en"); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkTree(b *testing.B) {
	d := Document{Figures{randomTree(rand.New(rand.NewPCG(1, 2)), 20)}}
	for b.Loop() {
		page, err := Prepare(b.Context(), d, "en")
		if err != nil {
			b.Fatal(err)
		}
		_ = page.HTML() + page.LaTeX() + page.Text()
	}
}

func TestOnlyAWideGraphOfBoxesGoesDownwards(t *testing.T) {
	for _, c := range []struct {
		shape  Shape
		states int
		down   bool
	}{{Box, 12, true}, {Box, 2, false}, {Circle, 12, false}} {
		var chain Figure
		for i := range c.states {
			chain.Nodes = append(chain.Nodes, Node{Label: Cat("S → a • S b"), Shape: c.shape, Start: i == 0})
			if i > 0 {
				chain.Edges = append(chain.Edges, Edge{From: i - 1, To: i, Label: Cat("a")})
			}
		}
		d := prepared(t, Figures{chain}).blocks.figures()[0].drawing
		if down := d.Height > d.Width; down != c.down {
			t.Errorf("%+v: the drawing is %v by %v", c, d.Width, d.Height)
		}
	}
}
