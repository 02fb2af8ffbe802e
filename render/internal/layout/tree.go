package layout

// straighten sets a tree as on a blackboard: the leaves in one row, each parent midway above its
// children, and a long edge straight down once it has reached its leaf's column.
func (d *Drawing) straighten(g Graph) {
	children := make([][]int, len(g.Nodes))
	for _, e := range g.Edges {
		children[e.From] = append(children[e.From], e.To)
	}
	// Each subtree gets a band of its own, so that the leaves keep the word's order and no edges cross.
	var place func(node int, left float64) (right float64)
	place = func(node int, left float64) float64 {
		box, right := &d.Boxes[node], left
		if len(children[node]) == 1 {
			right += max(0, box.Width-d.Boxes[children[node][0]].Width) / 2
		}
		for _, child := range children[node] {
			right = place(child, right)
		}
		box.X = left + box.Width/2 + 4
		if n := len(children[node]); n > 0 {
			box.X = max(box.X, (d.Boxes[children[node][0]].X+d.Boxes[children[node][n-1]].X)/2)
		}
		return max(right, box.X+box.Width/2+4)
	}
	d.Width = place(0, margin) + margin
	for i := range d.Boxes {
		if len(children[i]) == 0 {
			d.Boxes[i].Y = d.Height - margin - d.Boxes[i].Height/2
		}
	}
	for i, e := range g.Edges {
		from, to := d.Boxes[e.From], d.Boxes[e.To]
		start, end := Point{from.X, from.Y + from.Height/2}, Point{to.X, to.Y - to.Height/2}
		knee := Point{to.X, min(end.Y, start.Y+22)}
		d.Routes[i] = Route{Curve: []Point{start, start, knee, knee}}
		if end.Y > knee.Y+1 {
			d.Routes[i].Curve = append(d.Routes[i].Curve, knee, end, end)
		}
	}
}
