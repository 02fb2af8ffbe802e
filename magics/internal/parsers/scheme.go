package parsers

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// A scheme gives the lines that each rule emits, by the rule's index.
type scheme map[int][]string

var (
	// A line is "1: add", "1, 2: add", "1 -> add", "(1) add" or "1. add". The blank after a full stop tells it from rule 1.2.
	schemeLine = regexp.MustCompile(`^[\s\pZ\p{Cf}]*\(?(\d+(?:\.\d+)?(?: *, *\d+(?:\.\d+)?)*)(?:[.)]? *(?::|->|=>|→|⇒)|\)|\.(?:\s|$))(.*)$`)
	ruleNumber = regexp.MustCompile(`[\d.]+`)
	// The blanks leave "push #1" alone.
	schemeComment = regexp.MustCompile(`\s(#|//)\s+\S.*$`)
	quotedOutput  = regexp.MustCompile(`^"([^"]*)"(\s+(#|//).*)?$`)
)

func (p page) readScheme(body command.Source) (scheme, error) {
	if body.IsBlank() {
		return nil, p.Fail(render.T("No rule has an output. Write a rule's number and its output on each line below the command, as in `1: add`."))
	}
	rules := map[string]int{}
	for i := range p.g.Rules() {
		rules[p.view.Number(i)] = i
	}
	s := scheme{}
	for n, line := range strings.Split(body.Uncommented().Text, "\n") {
		at := func(offset int) command.Pos {
			return command.Pos{Line: n + 1, Column: utf8.RuneCountInString(line[:offset]) + 1}
		}
		m := schemeLine.FindStringSubmatchIndex(line)
		if m == nil {
			if (command.Source{Text: line}).IsBlank() {
				continue
			}
			return nil, body.Fail(at(0), render.T("This line gives no rule an output. Write the rule's number, a colon and the output, as in `1: add`."))
		}
		output, emits := p.readOutput(line[m[4]:m[5]])
		for _, span := range ruleNumber.FindAllStringIndex(line[:m[3]], -1) {
			number := line[span[0]:span[1]]
			i, ok := rules[number]
			if !ok {
				return nil, body.Fail(at(span[0]), p.noSuchRule(number))
			}
			if emits {
				s[i] = append(s[i], output)
			}
		}
	}
	return s, nil
}

// readOutput takes text in double quotes as it stands. Bare ε emits nothing.
func (p page) readOutput(text string) (output string, emits bool) {
	text = strings.TrimSpace(text)
	if m := quotedOutput.FindStringSubmatch(text); m != nil {
		return m[1], true
	}
	if comment := schemeComment.FindString(text); comment != "" {
		p.Note(render.T("{0} was taken as a comment. To keep it, put the whole output in double quotes.", view.Code(strings.TrimSpace(comment))))
		text = strings.TrimSpace(strings.TrimSuffix(text, comment))
	}
	return text, text != "" && text != "ε" && text != p.Settings.Epsilon
}

func (p page) noSuchRule(number string) render.Text {
	if len(p.g.Rules()) == 0 {
		return render.T("The grammar has no rules.")
	}
	return render.T("There is no rule {0}. The numbers go from {1} to {2}, as `%show` lists them; `%set numbering` chooses their style.",
		view.Code(number), p.view.Number(0), p.view.Number(len(p.g.Rules())-1))
}
