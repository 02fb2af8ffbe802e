// Package layout places the nodes and edges of a graph, with Graphviz. Lengths are in pixels, and y grows downwards.
package layout

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// A Graph has sizes and no text.
type Graph struct {
	Nodes []Node
	Edges []Edge
	// Tree keeps children in order, and the leaves in one row.
	Tree bool
	// Downwards turns any other graph, which would go from left to right.
	Downwards bool
}

// A Node is a rectangle or an ellipse. Start gives it an arrow from nowhere.
type Node struct {
	Width, Height int
	Round, Start  bool
}

// An Edge has room for a label of that size.
type Edge struct {
	From, To      int
	Width, Height int
}

// LargestLabel returns the longest side of any node or label.
func (g Graph) LargestLabel() int {
	most := 0
	for _, n := range g.Nodes {
		most = max(most, n.Width, n.Height)
	}
	for _, e := range g.Edges {
		most = max(most, e.Width, e.Height)
	}
	return most
}

// A Point is a place in a drawing.
type Point struct{ X, Y float64 }

// A Box is a node's centre and size.
type Box struct {
	Point
	Width, Height float64
}

// A Route is a chain of cubic Bézier curves, with the tip of its arrow and the centre of its label.
type Route struct {
	Curve      []Point
	Tip, Label Point
}

// A Drawing has a box for each node, and a route for each edge and then for each start arrow.
type Drawing struct {
	Width, Height float64
	Boxes         []Box
	Routes        []Route
}

const margin = 10

// Place lays a graph out. It returns at once when ctx ends.
func Place(ctx context.Context, g Graph) (*Drawing, error) {
	dot, edges := g.dot()
	answer, err := ask(ctx, dot)
	if err != nil {
		return nil, err
	}
	d, err := g.read(answer, edges)
	if err != nil {
		return nil, err
	}
	if g.Tree {
		d.straighten(g)
	}
	if slices.ContainsFunc(d.Routes, func(r Route) bool { return len(r.Curve) < 4 }) {
		return nil, errors.New("graphviz: an edge has no route")
	}
	return d, nil
}

// dot writes the graph for Graphviz, and counts its edges with the start arrows.
func (g Graph) dot() (string, int) {
	var b strings.Builder
	switch {
	case g.Tree:
		// Graphviz need not work hard on what straighten will move.
		b.WriteString("digraph{ordering=out;ranksep=.3;splines=none;mclimit=.01;nslimit=0;")
	case g.Downwards:
		b.WriteString("digraph{nodesep=.25;ranksep=.3;edge[arrowsize=.9];")
	default:
		b.WriteString("digraph{rankdir=LR;nodesep=.3;ranksep=.35;edge[arrowsize=.9];")
	}
	b.WriteString(`node[fixedsize=true,shape=box,label=" "];`)
	for i, n := range g.Nodes {
		fmt.Fprintf(&b, "%d[width=%.3f,height=%.3f", i, float64(n.Width)/72, float64(n.Height)/72)
		if n.Round {
			b.WriteString(",shape=ellipse")
		}
		b.WriteString("];")
	}
	for i, e := range g.Edges {
		fmt.Fprintf(&b, "%d->%d[id=%d", e.From, e.To, i)
		if e.Width > 0 {
			// Courier has one width for all letters: 0.6 of its size.
			line := strings.Repeat("x", e.Width*10/96+2) + `\n`
			fmt.Fprintf(&b, `,fontname=Courier,fontsize=16,label="%s"`, strings.Repeat(line, e.Height/19))
		}
		b.WriteString("];")
	}
	edges := len(g.Edges)
	for i, n := range g.Nodes {
		if n.Start {
			fmt.Fprintf(&b, "s%d[width=.01,height=.01];s%[1]d->%[1]d[id=%d,weight=20];", i, edges)
			edges++
		}
	}
	return b.String() + "}", edges
}

// read takes the places from Graphviz's JSON.
func (g Graph) read(answer []byte, edges int) (*Drawing, error) {
	var placed struct {
		BB      string
		Objects []struct{ Name, Pos string }
		Edges   []struct{ ID, Pos, LP string }
	}
	if err := json.Unmarshal(answer, &placed); err != nil {
		return nil, fmt.Errorf("graphviz: %w", err)
	}
	bounds := numbers(placed.BB, 4)
	point := func(text string) Point {
		xy := numbers(text, 2)
		return Point{xy[0] - bounds[0] + margin, bounds[3] - xy[1] + margin}
	}
	d := &Drawing{bounds[2] - bounds[0] + 2*margin, bounds[3] - bounds[1] + 2*margin, make([]Box, len(g.Nodes)), make([]Route, edges)}
	for _, o := range placed.Objects {
		if i, err := strconv.Atoi(o.Name); err == nil {
			d.Boxes[i] = Box{point(o.Pos), float64(g.Nodes[i].Width), float64(g.Nodes[i].Height)}
		}
	}
	for _, e := range placed.Edges {
		i, err := strconv.Atoi(e.ID)
		if err != nil {
			return nil, fmt.Errorf("graphviz: %w", err)
		}
		route := Route{Label: point(e.LP)}
		for field := range strings.FieldsSeq(e.Pos) {
			if tip, ok := strings.CutPrefix(field, "e,"); ok {
				route.Tip = point(tip)
			} else {
				route.Curve = append(route.Curve, point(field))
			}
		}
		d.Routes[i] = route
	}
	return d, nil
}

func numbers(text string, n int) []float64 {
	values := make([]float64, n)
	for i, field := range strings.SplitN(text, ",", n) {
		values[i], _ = strconv.ParseFloat(field, 64)
	}
	return values
}
