package answer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gramatika/core/grammar"
	"gramatika/core/notation"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A Node is a symbol of a tree as it was written. A tree is a list of nodes in preorder.
type Node struct {
	At     notation.Pos
	Symbol grammar.Symbol
	// Children are the symbols below it. Rewritten tells a node with the child ε from a leaf.
	Children  []grammar.Symbol
	Rewritten bool
}

// A treeReader keeps the nodes whose children are still being read.
type treeReader struct {
	*Reader
	nodes []Node
	open  []int
}

// Tree reads S(a S(ε) b), [S a [S ε] b], an outline with a node on each line, or a drawing with / | \.
// Brackets of any kind will do.
func (r *Reader) Tree(source command.Source) ([]Node, *Mistake) {
	lines := slices.DeleteFunc(r.lines(source), isTitle)
	t := &treeReader{Reader: r}
	if len(lines) == 0 || r.isUnfilled(joined(lines)) {
		return nil, nil
	}
	if text := lines[0].String(); strings.ContainsAny(text, "⇒→") || strings.Contains(text, ">") && !r.isTerminal('>') && arrow.MatchString(text) {
		return nil, mistake(lines[0], render.T("A tree has no arrows. Write a node's children in brackets after it, as in `S(a S(ε) b)`."))
	}
	first, _ := after(lines[0], branches)
	if _, alone := r.nonterminal(trim(first).String()); alone && len(lines) > 1 {
		read := t.outline
		if isDrawing(lines) {
			read = t.drawing
		}
		err := read(lines)
		return t.nodes, err
	}
	err := t.bracketed(joined(lines))
	return t.nodes, err
}

// add makes a node the next child of the innermost open one.
func (t *treeReader) add(s grammar.Symbol, at scan.Text) *Mistake {
	switch {
	case len(t.open) > 0:
		parent := &t.nodes[t.open[len(t.open)-1]]
		parent.Children = append(parent.Children, s)
	case len(t.nodes) > 0:
		return mistake(at, render.T("This stands outside the tree. Write a node's children in brackets after it, as in `S(a S(ε) b)`."))
	}
	t.nodes = append(t.nodes, Node{At: start(at), Symbol: s})
	return nil
}

func (t *treeReader) addAll(text scan.Text) *Mistake {
	form, err := t.form(text)
	for _, s := range form {
		if err == nil {
			err = t.add(s, text)
		}
	}
	return err
}

// descend opens the last node.
func (t *treeReader) descend() {
	t.open = append(t.open, len(t.nodes)-1)
	t.nodes[len(t.nodes)-1].Rewritten = true
}

var branches = regexp.MustCompile("^(\\s|[─-╿]|[|+`\\\\]-+\\s|\\|\\s+(?:[|+`\\\\]-+\\s|[─-╿])?|[-*•]\\s+)*")

func (t *treeReader) outline(lines []scan.Text) *Mistake {
	var depths []int // of the open nodes
	last := -1       // the depth of the last node, if it can have children
	for _, line := range lines {
		line = slices.Clip(line[:len(trim(line))+line.Skip(0, unicode.IsSpace)])
		label := line[len([]rune(branches.FindString(line.String()))):]
		if len(label) == 0 {
			if label = line[len(line)-1:]; !t.isTerminal(label[0].R) || len(trim(line)) == 1 && label[0].R == '|' {
				continue
			}
		}
		depth := len(line) - len(label)
		if last >= 0 && depth > last {
			t.descend()
			depths = append(depths, last)
		}
		for len(depths) > 0 && depth <= depths[len(depths)-1] {
			depths, t.open = depths[:len(depths)-1], t.open[:len(t.open)-1]
		}
		count := len(t.nodes)
		if err := t.addAll(label); err != nil || t.ctx.Err() != nil {
			return err
		}
		if last = -1; len(t.nodes) > count {
			last = depth
		}
	}
	return nil
}

const (
	openers = "([{"
	closers = ")]}"
)

// tokens cuts a text into brackets, commas, quotations and runs of symbols.
func (t *treeReader) tokens(text scan.Text) []scan.Text {
	var tokens []scan.Text
	for i := text.Skip(0, unicode.IsSpace); i < len(text); i = text.Skip(i, unicode.IsSpace) {
		end := max(quoteEnd(text, i), t.angledEnd(text, i))
		if end == i {
			for end < len(text) && !unicode.IsSpace(text[end].R) && !strings.ContainsRune(openers+closers+",", text[end].R) {
				end = max(end+1, text.IndexEnd(end))
			}
			end = max(end, i+1)
		}
		tokens, i = append(tokens, text[i:end]), end
	}
	return tokens
}

// bracketed reads both styles. A bracket or a comma that is also a terminal is one where a rule has it next.
func (t *treeReader) bracketed(text scan.Text) *Mistake {
	tokens := t.tokens(text)
	bracketFirst := len(tokens[0]) == 1 && strings.ContainsRune(openers, tokens[0][0].R)
	var expected []rune // the closer of each open node
	afterNonterminal := false
	for k := 0; k < len(tokens) && t.ctx.Err() == nil; k++ {
		token, follows := tokens[k], afterNonterminal
		afterNonterminal = false
		sign, kind := token[0].R, strings.IndexRune(openers, token[0].R)
		var err *Mistake
		switch a, headed := t.head(tokens, k+1); {
		case kind >= 0 && !bracketFirst && follows:
			t.descend()
			expected = append(expected, rune(closers[kind]))
		case kind >= 0 && bracketFirst && headed && (k == 0 || sign == tokens[0][0].R):
			k++
			if err = t.add(a, tokens[k]); err == nil {
				t.descend()
				expected = append(expected, rune(closers[kind]))
			}
		case kind >= 0 && bracketFirst && !t.isTerminal(sign) && len(t.open) > 0 && k+2 < len(tokens) && tokens[k+2][0].R == rune(closers[kind]):
			err = t.addAll(tokens[k+1]) // a leaf in brackets of its own
			k += 2
		case len(expected) > 0 && sign == expected[len(expected)-1] && !t.comesNext(sign):
			expected, t.open = expected[:len(expected)-1], t.open[:len(t.open)-1]
		case sign == ',' && !t.comesNext(sign), token.String() == "." && len(t.open) == 0:
		case strings.ContainsRune(openers+closers, sign) && !t.isTerminal(sign):
			err = mistake(token, render.T("This bracket does not fit. Write a node's children in brackets after it, as in `S(a S(ε) b)`."))
		default:
			count := len(t.nodes)
			err = t.addAll(token)
			afterNonterminal = len(t.nodes) > count && !t.nodes[len(t.nodes)-1].Symbol.IsTerminal()
		}
		if err != nil {
			return err
		}
	}
	if len(t.open) > 0 {
		node := t.nodes[t.open[len(t.open)-1]]
		return &Mistake{node.At, render.T("The bracket of {0} is never closed. End it with {1}.", view.Code(t.g.Name(node.Symbol)), view.Code(string(expected[len(expected)-1])))}
	}
	return nil
}

// head reads the nonterminal that follows an opening bracket: S, "S" as in JSON, or .S as in LaTeX's qtree.
func (t *treeReader) head(tokens []scan.Text, k int) (grammar.Symbol, bool) {
	if k >= len(tokens) {
		return 0, false
	}
	return t.nonterminal(strings.Trim(strings.TrimPrefix(tokens[k].String(), "."), `"`))
}

// comesNext reports whether some rule goes on with the sign after the children of the open node.
func (t *treeReader) comesNext(sign rune) bool {
	s, ok := t.g.FindTerminal(string(sign))
	if !ok || len(t.open) == 0 {
		return false
	}
	node := t.nodes[t.open[len(t.open)-1]]
	n := len(node.Children)
	return slices.ContainsFunc(t.g.Rules(), func(p grammar.Production) bool {
		return p.LHS[0] == node.Symbol && len(p.RHS) > n && p.RHS[n] == s && slices.Equal(p.RHS[:n], node.Children)
	})
}
