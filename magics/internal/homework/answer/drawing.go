package answer

import (
	"regexp"
	"slices"
	"unicode"

	"gramatika/internal/scan"
	"gramatika/render"
)

var strokeLine = regexp.MustCompile(`^[\s/|\\]+$`)

// isDrawing reports whether a tree is drawn from the top, with a line of strokes between two levels.
// An outline may have such lines too, but its branches tell it apart.
func isDrawing(lines []scan.Text) bool {
	for k, line := range lines {
		if k%2 == 1 && !strokeLine.MatchString(line.String()) {
			return false
		}
	}
	return len(lines) > 2 && len(lines)%2 == 1 && !outlineBranch.MatchString(lines[2].String())
}

var outlineBranch = regexp.MustCompile("[─-╿]|[|+`\\\\]--")

// A drawnNode is a label with the nodes that hang from it.
type drawnNode struct {
	label    scan.Text
	children []*drawnNode
}

// drawing reads a tree in which each label has one stroke above it.
func (t *treeReader) drawing(lines []scan.Text) *Mistake {
	root := &drawnNode{label: trim(lines[0])}
	level := []*drawnNode{root}
	for k := 1; k < len(lines); k += 2 {
		if len(lines[k+1]) > maxLine {
			return tooLong(lines[k+1])
		}
		strokes := slices.DeleteFunc(slices.Clone(lines[k]), func(c scan.Char) bool { return unicode.IsSpace(c.R) })
		labels := fieldsOf(lines[k+1])
		parents := slices.DeleteFunc(level, func(n *drawnNode) bool {
			_, ok := t.nonterminal(n.label.String())
			return !ok
		})
		if len(strokes) != len(labels) || len(parents) == 0 {
			return mistake(strokes, render.T("These strokes do not fit the symbols around them. Draw one above each symbol, or write a node's children in brackets after it, as in `S(a S(ε) b)`."))
		}
		level = nil
		for i, label := range labels {
			child, parent := &drawnNode{label: label}, pointedAt(strokes[i:i+1], parents)
			parent.children, level = append(parent.children, child), append(level, child)
		}
	}
	return t.addDrawn(root)
}

// pointedAt finds the nearest label on the side to which a stroke leans, or else the nearest of all.
func pointedAt(stroke scan.Text, parents []*drawnNode) *drawnNode {
	column := stroke[0].Pos.Column
	cost := func(n *drawnNode) int {
		if stroke[0].R == '/' && n.label[len(n.label)-1].Pos.Column < column || stroke[0].R == '\\' && n.label[0].Pos.Column > column {
			return maxLine + distance(stroke, n.label)
		}
		return distance(stroke, n.label)
	}
	return slices.MinFunc(parents, func(a, b *drawnNode) int { return cost(a) - cost(b) })
}

// addDrawn adds the nodes in preorder. A nil among those pending closes a node.
func (t *treeReader) addDrawn(root *drawnNode) *Mistake {
	for pending := []*drawnNode{root}; len(pending) > 0 && t.ctx.Err() == nil; {
		n := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; n == nil {
			t.open = t.open[:len(t.open)-1]
			continue
		}
		if err := t.addAll(n.label); err != nil {
			return err
		}
		if n.children != nil {
			t.descend()
			slices.Reverse(n.children)
			pending = append(append(pending, nil), n.children...)
		}
	}
	return nil
}

// fieldsOf cuts a line at its spaces.
func fieldsOf(line scan.Text) []scan.Text {
	var all []scan.Text
	for i := line.Skip(0, unicode.IsSpace); i < len(line); i = line.Skip(i, unicode.IsSpace) {
		end := line.Skip(i, func(c rune) bool { return !unicode.IsSpace(c) })
		all, i = append(all, line[i:end]), end
	}
	return all
}
