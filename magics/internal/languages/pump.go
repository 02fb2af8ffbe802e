package languages

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gramatika/core/language"
	"gramatika/core/pump"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

var pumpCommand = &command.Command{
	Name: "pump", Area: command.Questions, Args: "W", Traits: command.Uses | command.Word,
	Options: []command.Option{
		{Name: "--n", Value: "N", Help: render.T("Go through every split that the lemma admits for this constant.")},
		{Name: "--regular", Help: render.T("Use the lemma for regular languages, with its split xyz.")},
		{Name: "--context-free", Help: render.T("Use the split uvwxy on an automaton or an expression too.")},
		{Name: "--mark", Value: "POSITIONS", Repeats: true, Help: render.T("Mark positions for Ogden's lemma: `3`, `1-4,7`, or `b*` for every b.")},
	},
	Summary: render.T("Split a word as the pumping lemma does."),
	Help: render.T("For a grammar it finds uvwxy from a nonterminal that repeats in the word's tree, and for an automaton or an expression xyz from a state that repeats. " +
		"With `--n` it works on any language: it groups all admissible splits into cases, and gives for each the i that leaves the language, or a split that survives. " +
		"The word may have powers, as in `a^4 b^4`, and with `--n` their exponents may use n."),
	Example: "S -> aSb | c\n%pump aacbb\n%language L = {0^i 1^i 2^i | i >= 0}\n%pump 0^n 1^n 2^n --n 4",
	Run:     runPump,
}

// maxPumped bounds the length of a word that is given by powers.
const maxPumped = 10_000

// A pumping is one call of %pump.
type pumping struct {
	*command.Call
	subject subject
	word    []string
	lemma   pump.Lemma
}

func runPump(c *command.Call) error {
	s, err := current(c)
	if err != nil {
		return err
	}
	if c.Flag("--regular") && c.Flag("--context-free") {
		return c.FailOption("--regular", render.T("{0} and {1} cannot go together. Keep one of them.", "--regular", "--context-free"))
	}
	_, isMachine := s.Value.(command.Regular)
	p := &pumping{Call: c, subject: s, lemma: pump.Lemma{Regular: c.Flag("--regular") || isMachine && !c.Flag("--context-free")}}
	if p.lemma.N, err = c.Int("--n", 0, 1, maxPumped); err != nil {
		return err
	}
	if in, err := p.readWord(); err != nil || !in {
		return err
	}
	if err := p.readMarks(); err != nil {
		return err
	}
	switch {
	case p.lemma.N > 0:
		err = p.allSplits()
	case p.lemma.Regular:
		err = p.fromRun()
	default:
		err = p.fromTree()
	}
	return c.Refuse(err, render.T("Try a shorter word."))
}

// readWord reads the word, and reports whether it is in the language. If it is not, that is the answer.
func (p *pumping) readWord() (bool, error) {
	alphabet := p.subject.Alphabet()
	in, err := p.Word(alphabet)
	if err != nil {
		return false, err
	}
	if p.word = in.Names; in.Foreign >= 0 && hasPower.MatchString(p.Rest().Text) {
		if p.word, err = p.expand(p.Rest()); err != nil {
			return false, err
		}
	} else if p.RejectForeign(in, alphabet) {
		return false, nil
	}
	accepted, err := p.subject.language.Contains(p.Ctx, p.word)
	if err != nil {
		return false, p.Refuse(err, render.T("Try a shorter word."))
	}
	p.Set("word", p.word)
	if p.Set("accepted", accepted); !accepted {
		p.Verdict(false, render.T("{0} is not in the language, so the lemma says nothing about it. `%words` lists some words that are.", p.set(p.word)))
	}
	return accepted, nil
}

var hasPower = regexp.MustCompile(`[\^⁰¹²³⁴-⁹ⁱʲᵏˡᵐⁿᵖ]`)

// expand spells a word with powers. One variable, whatever its name, stands for the lemma's constant.
func (p *pumping) expand(source command.Source) ([]string, error) {
	text := source.Text
	source.Start.Column--
	source.Text = "{" + text + "}"
	l, err := Read(p.Call, source)
	if err != nil {
		return nil, err
	}
	if variables := l.Formula().Variables; len(variables) == 1 && p.lemma.N > 0 {
		source.Text = fmt.Sprintf("{%s | %s = %d}", text, variables[0].Name, p.lemma.N)
		if l, err = Read(p.Call, source); err != nil {
			return nil, err
		}
	}
	word, ok := onlyWord(p.Call, l.Definition)
	if !ok {
		return nil, p.FailAt(p.Rest().Start, render.T("This is not one word of a workable length. Write powers with numbers, as in `a^4 b^4`, or with n and `--n 4`."))
	}
	l.Tell(p.Call)
	return word, nil
}

func onlyWord(c *command.Call, d *language.Definition) ([]string, bool) {
	longest, finite := d.Bound()
	if !finite || longest > maxPumped {
		return nil, false
	}
	list, err := listWords(c, d, request{maxLength: longest, count: 2, perLength: 2, steps: defaultSteps})
	if words := list.words(); err == nil && len(words) == 1 {
		return words[0], true
	}
	return nil, false
}

var positions = regexp.MustCompile(`^(\d{1,9})(?:(?:-|–|\.\.)(\d{1,9}))?$`)

func (p *pumping) readMarks() error {
	for _, option := range p.Options("--mark") {
		if p.lemma.Marked == nil {
			p.lemma.Marked = make([]bool, len(p.word))
		}
		for item := range strings.SplitSeq(option.Text, ",") {
			if !p.mark(strings.TrimSpace(item)) {
				return p.FailAt(option.At, render.T("{0} marks nothing. Give positions from 1 to {1}, as in `1-4,7`, or a letter of the word, as in `b*`.", view.Code(item), len(p.word)))
			}
		}
	}
	return nil
}

func (p *pumping) mark(item string) bool {
	if m := positions.FindStringSubmatch(item); m != nil && item != "0" {
		from, _ := strconv.Atoi(m[1])
		to, err := strconv.Atoi(m[2])
		if err != nil {
			to = from
		}
		if from < 1 || from > to || to > len(p.word) {
			return false
		}
		if slices.Contains(p.word, item) {
			p.Note(render.T("{0} was read as a position. Write {1} to mark every such letter.", view.Code(item), view.Code(item+"*")))
		}
		copy(p.lemma.Marked[from-1:], slices.Repeat([]bool{true}, to-from+1))
		return true
	}
	if !slices.Contains(p.word, item) {
		item = strings.TrimSuffix(item, "*")
	}
	for i, letter := range p.word {
		p.lemma.Marked[i] = p.lemma.Marked[i] || letter == item
	}
	return slices.Contains(p.word, item)
}

// set sets a word, with powers if it has a long block or if cases are told apart by blocks.
func (p *pumping) set(word []string) render.Text {
	const longBlock, mostBlocks = 8, 60
	blocks := pump.Blocks(word)
	hasLong := slices.ContainsFunc(blocks, func(b pump.Block) bool { return b.Length >= longBlock })
	if len(word) == 0 || len(blocks) > mostBlocks || !hasLong && p.lemma.N == 0 {
		return view.Word(word, p.Settings)
	}
	gap := ""
	if slices.ContainsFunc(word, func(letter string) bool { return len([]rune(letter)) > 1 }) {
		gap = " "
	}
	return render.Join(gap, view.Each(blocks, p.setBlock))
}

func (p *pumping) setBlock(b pump.Block) render.Text {
	letter := view.Word([]string{b.Letter}, p.Settings)
	if b.Length == 1 {
		return letter
	}
	return render.Cat(letter, render.Cat(b.Length).With(render.Sup))
}

// names lists the parts as the lemma in use names them, and parts gives those of a split.
func (p *pumping) names() []string {
	if p.lemma.Regular {
		return []string{"x", "y", "z"}
	}
	return []string{"u", "v", "w", "x", "y"}
}

func (p *pumping) parts(s pump.Split) [][]string {
	parts := s.Parts(p.word)
	if p.lemma.Regular {
		return [][]string{parts[0], parts[1], parts[4]}
	}
	return parts[:]
}

// scheme sets uvⁱwxⁱy or xyⁱz.
func (p *pumping) scheme() render.Text {
	var parts []render.Text
	for k, name := range p.names() {
		if parts = append(parts, view.Nonterminal(name)); k%2 == 1 {
			parts = append(parts, render.Styled(render.Sup|render.Nonterminal, "i"))
		}
	}
	return render.Join("", parts).With(render.Unbroken)
}

// equations sets u = …, v = … and so on.
func (p *pumping) equations(s pump.Split) render.Text {
	var all []render.Text
	for k, part := range p.parts(s) {
		all = append(all, render.Cat(view.Nonterminal(p.names()[k]), " = ", p.set(part)))
	}
	return render.Join(", ", all)
}

// give puts a split into JSON.
func (p *pumping) give(s pump.Split) {
	p.Set("parts", s.Parts(p.word))
	if p.lemma.Regular {
		p.Set("xyz", p.parts(s))
	}
}

// showMarks shows the word with its marked positions, if there are marks.
func (p *pumping) showMarks() {
	const longest = 400
	if p.lemma.Marked == nil || len(p.word) > longest {
		return
	}
	letters := make([]render.Text, len(p.word))
	for i, letter := range p.word {
		if letters[i] = view.Terminal(letter); p.lemma.Marked[i] {
			letters[i] = letters[i].With(render.Marked | render.Underline)
		}
	}
	p.Say(render.Normal, render.T("The marked positions are underlined: {0}", render.Join(" ", letters)))
}
