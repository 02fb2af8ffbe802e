package answer

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"gramatika/core/notation"
	"gramatika/internal/bitset"
	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// An Entry is one set of an answer. It has either a Set or a Mistake.
type Entry struct {
	Key     Key
	At      notation.Pos
	Set     bitset.Set
	Mistake *Mistake
}

// A Sheet is one reading of a table. A key may have several entries, and those left unfilled have none.
type Sheet struct {
	Entries []Entry
	// Mistakes are those that belong to no entry.
	Mistakes []*Mistake
	// Asides are lines of prose. They are mistakes only in an answer that has no entries.
	Asides []*Mistake
	// Verdict is what the answer says beside the table, if anything: whether the word is accepted, or the grammar LL(1).
	Verdict *bool
}

// A sheetReader reads entries that have labels.
type sheetReader struct {
	*Reader
	Sheet
	// asked is the function of the task, and section that of bare labels under the last heading.
	asked, section Function
	// columns are the functions of a table with several, such as FIRST and FOLLOW.
	columns []Function
	// names are the nonterminals of a table that has a column for each.
	names []int
	// sameAs holds entries such as FOLLOW(A) = FOLLOW(S), by their index in Entries.
	sameAs map[int]Key
	// sidesFirst says that a digit in an LL(1) table is a right side before it is a rule's number.
	sidesFirst bool
}

// Sets reads FIRST, FOLLOW or SELECT sets. Those of the other two functions may stand among them as working.
func (r *Reader) Sets(source command.Source, of Function) Sheet {
	return r.labelled(r.lines(source), of, false)
}

func (r *Reader) labelled(lines []scan.Text, of Function, sidesFirst bool) Sheet {
	s := &sheetReader{Reader: r, asked: of, section: of, sameAs: map[int]Key{}, sidesFirst: sidesFirst}
	for _, line := range r.joinOpenSets(lines) {
		if r.ctx.Err() != nil {
			break
		}
		s.line(trim(line))
	}
	s.resolve()
	return s.Sheet
}

// joinOpenSets joins the lines of a set that goes on below, and of a value that stands under its label.
func (r *Reader) joinOpenSets(lines []scan.Text) []scan.Text {
	var joined []scan.Text
	open := false
	for _, line := range lines {
		text, last := strings.TrimSpace(line.String()), len(joined)-1
		goesOn := open && !strings.ContainsAny(text, "{=") || strings.HasPrefix(text, "=") && !strings.HasPrefix(text, "=>")
		if last >= 0 && len(joined[last]) < maxLine && (goesOn || text[0] == '{' && strings.HasSuffix(trim(joined[last]).String(), "=")) {
			joined[last] = slices.Concat(joined[last], scan.Text{{R: ' ', Pos: line[0].Pos}}, line)
		} else {
			joined = append(joined, line)
		}
		text = joined[len(joined)-1].String()
		open = !r.isTerminal('{') && strings.LastIndex(text, "{") > strings.LastIndex(text, "}")
	}
	return joined
}

var (
	bullet = regexp.MustCompile(`^([-*•|]|\(?\d+[.)]|[a-z]\)\s)\s*`)
	sign   = regexp.MustCompile(`^\s*(:=|=|:|→|->|\|)?[ \t]*`)
)

func (s *sheetReader) line(t scan.Text) {
	if len(t) > maxLine {
		s.Mistakes = append(s.Mistakes, tooLong(t))
		return
	}
	if s.across(t) || s.heading(t) || s.columns != nil && s.row(t) {
		return
	}
	rest := s.afterSection(t)
	for range 2 {
		if _, _, ok := s.label(rest, 0, s.section); !ok {
			rest, _ = after(rest, bullet)
		}
	}
	if t.At(0) == '|' && rest.At(len(rest)-1) == '|' {
		rest = rest[:len(rest)-1]
	}
	if _, _, ok := s.label(rest, 0, s.section); !ok {
		s.unlabelled(t)
		return
	}
	for len(rest) > 0 && s.ctx.Err() == nil {
		rest = s.statement(rest)
	}
}

func tooLong(t scan.Text) *Mistake {
	return mistake(t, render.T("This line has more than {0} characters, which is the limit. Break it into several.", maxLine))
}

// unlabelled takes a line with no entry: a title, a verdict, an aside or a mistake.
func (s *sheetReader) unlabelled(t scan.Text) {
	if isTitle(t) || s.asked >= Select && s.verdict(t) {
		return
	}
	example := map[Function]render.Text{
		First:  render.Cat(view.FirstOf(render.Cat("S")), " = {a, ε}"),
		Follow: render.Cat(view.FollowOf(render.Cat("S")), " = {a, $}"),
		Select: render.Cat(view.SelectOf(render.Cat("S → aB")), " = {a}"),
		CYK:    render.Cat("N1,2 = {A, B}"),
		LL1:    render.Cat("M[S, a] = S → aB"),
	}
	m := mistake(t, render.T("{0} is not an entry for this grammar. Check its names, and write it like {1}. A comment begins with `#`.",
		view.Code(t.String()), example[s.asked].With(render.Code)))
	if s.isAside(t) {
		s.Asides = append(s.Asides, m)
	} else {
		s.Mistakes = append(s.Mistakes, m)
	}
}

// isAside reports whether a line is words alone, with nothing in it that could be an entry.
func (r *Reader) isAside(t scan.Text) bool {
	text := t.String()
	return !strings.ContainsAny(text, "{}=∅|[") && !arrow.MatchString(text) && len(proseWord.FindAllString(text, 2)) == 2 && r.isProse(text)
}

// verdict takes a line that says yes or no.
func (s *Sheet) verdict(t scan.Text) bool {
	yes, no := polarity(t.String())
	if !yes && !no {
		return false
	}
	if yes && no || s.Verdict != nil && *s.Verdict != yes {
		s.Mistakes = append(s.Mistakes, bothWays(t))
	}
	s.Verdict = &yes
	return true
}

var headingCell = regexp.MustCompile(`(\pL+)[_₁1]*(\s*\([^()]*\))?`)

// heading takes a line that names the function of the lines below it, or of each of their columns.
func (s *sheetReader) heading(t scan.Text) bool {
	text := strings.TrimSuffix(t.String(), ":")
	if s.asked == CYK || strings.ContainsAny(text, "={:∅") {
		return false
	}
	columns := s.functions(text)
	if key, end, ok := s.namedLabel(t, 0, s.section); len(columns) == 0 || ok && key.Of == columns[0] && end < len(t) && len(columns) == 1 {
		return false
	}
	s.section, s.columns = columns[0], nil
	if cells := s.framed(t)(t); len(cells) > 1 {
		columns = nil
		for _, cell := range cells {
			// A column of remarks is passed over like one of Nullable.
			if named := s.functions(cell.String()); named != nil || columns != nil {
				columns = append(columns, append(named, Nullable)[0])
			}
		}
	}
	if len(columns) > 1 {
		s.columns = columns
	}
	return true
}

// functions lists those that a text names.
func (s *sheetReader) functions(text string) []Function {
	var named []Function
	for _, m := range headingCell.FindAllStringSubmatch(text, -1) {
		_, isSymbol := s.symbol(m[1])
		if of, ok := function(m[1]); ok && !isSymbol {
			named = append(named, of)
		}
	}
	return named
}

// afterSection takes the "FIRST:" that may open a line.
func (s *sheetReader) afterSection(t scan.Text) scan.Text {
	end := t.Skip(0, unicode.IsLetter)
	_, isSymbol := s.symbol(t[:end].String())
	if of, ok := function(t[:end].String()); ok && !isSymbol && t.At(end) == ':' {
		s.section = of
		return trim(t[end+1:])
	}
	return t
}

// row takes a line of a table that has a column for each of several functions.
func (s *sheetReader) row(t scan.Text) bool {
	for _, cut := range []cutter{s.framed(t), s.spaced(2), s.spaced(1)} {
		cells := cut(t)
		labels := len(cells) - len(s.columns)
		if labels < 1 || len(trim(cells[0])) == 0 {
			continue
		}
		label, found := trim(slices.Concat(cells[:labels]...)), false
		for k, of := range s.columns {
			key, ok := s.subject(label, of)
			if rule, isRule := s.numberedRule(label); isRule && of != Select {
				key, ok = Key{Of: of, I: s.g.Rules()[rule].LHS[0].Index()}, of == Follow
			}
			if found = found || ok; ok {
				s.add(key, label, cells[labels+k])
			}
		}
		if found {
			return true
		}
	}
	return false
}

// statement reads "label = … = value" and returns the rest of the line. Every label in the chain has the last value.
// Other links are working, unless they too are plain sets.
func (s *sheetReader) statement(t scan.Text) scan.Text {
	var keys []Key
	rest := t
	for {
		key, end, ok := s.label(rest, 0, s.section)
		if !ok {
			break
		}
		keys, rest = append(keys, key), rest[end:]
		next := trim(rest[min(1, len(rest)):])
		if _, _, more := s.label(next, 0, s.section); rest.At(0) != ',' || !more {
			break
		}
		rest = next
	}
	rest, _ = after(rest, sign)
	end := s.nextStatement(rest)
	links := []scan.Text{rest[:end]}
	if value := trim(rest[:end]); !s.isTerminal('=') || value.At(len(value)-1) == '}' {
		links = s.splitAt(value, "=")
	}
	var values []scan.Text
	for i, link := range links {
		link = trim(link)
		key, isLabel := s.wholeLabel(link)
		switch last := i == len(links)-1; {
		case isLabel && !last:
			keys = append(keys, key)
		case last || link.At(0) == '{' && s.unitEnd(link, 0) == len(link):
			values = append(values, link)
		}
	}
	for _, key := range keys {
		for _, value := range values {
			s.add(key, t, value)
		}
	}
	return rest[end:]
}

func (s *sheetReader) wholeLabel(t scan.Text) (Key, bool) {
	t = s.withoutStop(t)
	key, end, ok := s.label(t, 0, s.section)
	return key, ok && end == len(t)
}

// nextStatement finds where another entry begins in the line, after a value.
func (s *sheetReader) nextStatement(t scan.Text) int {
	isSign := func(c rune) bool { return c == '=' || c == ':' }
	next := 0 // the first sign from i on
	for i := 0; i < len(t) && s.ctx.Err() == nil; i = s.unitEnd(t, i) {
		if next = t.Skip(max(i, next), func(c rune) bool { return !isSign(c) }); next == len(t) {
			break
		}
		if next-i > maxLabel || unicode.IsSpace(t[i].R) || !strings.ContainsRune(" \t,;|}∅", t.At(i-1)) || s.wantsMore(trim(t[:i])) {
			continue
		}
		if _, end, ok := s.label(t, i, s.section); ok && isSign(t.At(t.Skip(end, unicode.IsSpace))) {
			return i
		}
	}
	return len(t)
}

// wantsMore reports whether a value is not begun yet, or ends in an operator.
func (s *sheetReader) wantsMore(value scan.Text) bool {
	last := value.At(len(value) - 1)
	_, isSymbol := s.symbol(string(last))
	return len(value) == 0 || last == '=' || len(value) > 1 && !isSymbol && strings.ContainsRune(`∪U\∖+-`, last)
}

func (s *sheetReader) add(key Key, at, value scan.Text) {
	if key.Of == Nullable || s.isUnfilled(value) {
		return
	}
	e := Entry{Key: key, At: start(at)}
	if key.Of == LL1 {
		e.Set, e.Mistake = s.ruleSet(value, key, s.sidesFirst)
	} else {
		e.Set, e.Mistake = s.set(value, key.Of)
	}
	if e.Mistake != nil {
		e.Set = nil
		if other, end, ok := s.namedLabel(s.withoutStop(value), 0, s.section); ok && end == len(s.withoutStop(value)) {
			s.sameAs[len(s.Entries)] = other
			e.Mistake = mistake(value, render.T("{0} is not given. List the members of this set.", view.Code(trim(value).String())))
		}
	}
	s.Entries = append(s.Entries, e)
}

// resolve gives an entry that only names another the set of that one.
func (s *sheetReader) resolve() {
	known := map[Key]bitset.Set{}
	for more := len(s.sameAs) > 0; more && s.ctx.Err() == nil; {
		more = false
		for i, e := range s.Entries {
			if other, ok := s.sameAs[i]; ok && e.Set == nil && known[other] != nil && (other.Of <= Select) == (e.Key.Of <= Select) {
				s.Entries[i].Set, s.Entries[i].Mistake = known[other], nil
			}
			if known[e.Key] == nil && s.Entries[i].Set != nil {
				known[e.Key], more = s.Entries[i].Set, true
			}
		}
	}
}
