package layout

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"sync"
	"testing"
	"time"

	"github.com/goccy/go-graphviz/cgraph"

	"gramatika/render/internal/gvinit"
)

func automaton(seed uint64, states, letters int) Graph {
	random := rand.New(rand.NewPCG(seed, 0))
	var g Graph
	for i := range states {
		g.Nodes = append(g.Nodes, Node{Width: 44, Height: 44, Round: true, Start: i == 0})
		for range letters {
			g.Edges = append(g.Edges, Edge{i, random.IntN(states), 10, 20})
		}
	}
	return g
}

func place(t *testing.T, g Graph) *Drawing {
	t.Helper()
	d, err := Place(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

// withWorker lends the idle worker, which may be nil, to a function that returns the next one.
func withWorker(f func(*worker) *worker) { idle <- f(<-idle) }

func dismiss(w *worker) *worker {
	if w != nil {
		w.stop()
	}
	return nil
}

func TestOnlyTheWorkerStartsGraphviz(t *testing.T) {
	if cgraph.Directed != nil {
		t.Error("Graphviz was initialised, so every start of the program pays for it")
	}
}

// The numbers are the same on every machine, whatever its fonts.
func TestPlacesAreFixed(t *testing.T) {
	d := place(t, Graph{Nodes: []Node{{44, 44, true, true}, {44, 44, true, false}}, Edges: []Edge{{0, 1, 10, 20}, {1, 1, 30, 40}}})
	got := []Point{{d.Width, d.Height}, d.Boxes[1].Point, d.Routes[0].Label, d.Routes[1].Tip}
	if want := []Point{{192.52, 124.39}, {158.51, 92.394}, {109.114, 82.794}, {167.2, 72.029}}; fmt.Sprintf("%.3f", got) != fmt.Sprintf("%.3f", want) {
		t.Errorf("got %v", got)
	}
}

func TestALayoutDoesNotDependOnEarlierOnes(t *testing.T) {
	const graphs = 30
	var first [graphs]*Drawing
	for i := range graphs {
		first[i] = place(t, automaton(uint64(i), 2+i%7, 1+i%3))
	}
	withWorker(dismiss)
	for i := graphs - 1; i >= 0; i-- {
		if !reflect.DeepEqual(first[i], place(t, automaton(uint64(i), 2+i%7, 1+i%3))) {
			t.Errorf("graph %d moved", i)
		}
	}
}

func TestAnInterruptEndsALayoutThatWouldTakeMinutes(t *testing.T) {
	want := place(t, automaton(1, 3, 2))
	ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if _, err := Place(ctx, automaton(1, 500, 5)); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	if !reflect.DeepEqual(want, place(t, automaton(1, 3, 2))) {
		t.Error("the next layout differs")
	}
}

func TestADeadOrWornWorkerIsReplaced(t *testing.T) {
	place(t, automaton(1, 3, 2))
	withWorker(func(w *worker) *worker { _ = w.process.Process.Kill(); return w })
	place(t, automaton(1, 3, 2))
	withWorker(func(w *worker) *worker { w.layouts = layoutsPerSpawn - 1; return w })
	place(t, automaton(1, 3, 2))
	withWorker(func(w *worker) *worker {
		if w != nil {
			t.Error("the worker stays, and its memory grows")
		}
		return w
	})
}

// drawOnce has a new worker draw, with no second try.
func drawOnce(t *testing.T) {
	w, err := spawn(gvinit.Cached)
	if err == nil {
		defer w.stop()
		_, err = w.ask(t.Context(), "digraph{a->b}")
	}
	if err != nil {
		t.Error(err)
	}
}

func setHome(t *testing.T, dir string) {
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData", "TMPDIR"} {
		t.Setenv(name, dir)
	}
}

func TestTheCacheIsPrivateAndHeals(t *testing.T) {
	setHome(t, t.TempDir())
	var starts sync.WaitGroup
	for range 8 {
		starts.Go(func() { drawOnce(t) })
	}
	starts.Wait()
	home, _ := os.UserCacheDir()
	folders, _ := filepath.Glob(home + "/gramatika/*/go-graphviz")
	code, _ := filepath.Glob(home + "/gramatika/graphviz/go-graphviz/*/*")
	if len(folders) != 1 || len(code) != 1 {
		t.Fatalf("the cache holds %v and %v", folders, code)
	}
	if _, err := os.Stat(os.TempDir() + "/go-graphviz"); err == nil {
		t.Error("the temporary directory was used, where a second user would trip")
	}
	if err := os.Truncate(code[0], 1000); err != nil {
		t.Fatal(err)
	}
	drawOnce(t)
	if info, err := os.Stat(code[0]); err != nil || info.Size() <= 1000 {
		t.Errorf("the cache is still damaged: %v", err)
	}
}

func TestAHomeThatCannotBeWritten(t *testing.T) {
	setHome(t, os.DevNull)
	drawOnce(t)
}
