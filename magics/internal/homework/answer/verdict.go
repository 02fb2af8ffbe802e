package answer

import (
	"regexp"
	"slices"
	"strings"

	"gramatika/internal/scan"
	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// The words of a verdict, in English, Slovak, Czech and Ukrainian.
var (
	plainYes = regexp.MustCompile(`^(yes|true|[aá]no|так|да|[✓✔])$`)
	plainNo  = regexp.MustCompile(`^(false|[✗✘])$`)
	// A negation alone is a no.
	negation = regexp.MustCompile(`^(no|nope|not|\pL+n't|cannot|never|nie|ne|nen[ií]|ні|не|нет)$`)
	affirms  = regexp.MustCompile(`^(∈|in|member|belongs?|accept(s|ed)?|generate[sd]|derive[sd]|derivable|nullable|ll|patr[ií]|patř[ií]|le[zž][ií]|` +
		`prij[ai]\pL+|přij\pL+|akcept\pL+|generuje|належить|прийма\pL+|прийнят\pL+|допуска\pL+|виводиться)$`)
	denies = regexp.MustCompile(`^(∉|reject(s|ed)?|nepat[rř][ií]|nele[zž][ií]|nep[rř]ij\pL+|neakcept\pL+|negeneruje|zam[ií]e?t\pL+|odm[ií]e?t\pL+|відхил\pL+)$`)

	reason      = regexp.MustCompile(`(^|[\s,(])(because|since|as|lebo|preto[zž]e|proto[zž]e|бо|тому|оскільки)\s.*`)
	clauseEnd   = regexp.MustCompile(`[,;:.!\n/]|\s(or|and|but|alebo|nebo|або|чи|-)\s`)
	verdictWord = regexp.MustCompile(`\pL[\pL\pM']*|[∈∉✓✔✗✘]`)
	signs       = strings.NewReplacer(`\notin`, "∉", `\not\in`, "∉", `\in`, "∈", "!∈", "∉", "not true", "false", "n't true", " false", "not false", "true", "n't false", " true")
	alone       = map[string]bool{"y": true, "1": true, "+": true, "t": true, "n": false, "0": false, "-": false, "f": false}
)

// polarity reports whether a text says yes, and whether it says no. The reasons that it gives are passed over.
func polarity(text string) (yes, no bool) {
	text = text[strings.LastIndex(text, "?")+1:] // a question says neither
	text = reason.ReplaceAllString(signs.Replace(strings.ToLower(text)), "")
	for _, clause := range clauseEnd.Split(text, -1) {
		words := verdictWord.FindAllString(clause, -1)
		has := func(pattern *regexp.Regexp) bool { return slices.ContainsFunc(words, pattern.MatchString) }
		// "No rule gives it" says nothing, but "no" and "no it is not" do.
		negated := has(negation) && (has(affirms) || has(denies) || negation.MatchString(words[len(words)-1]))
		yes = yes || has(plainYes) || has(affirms) && !has(denies) && !negated || has(denies) && negated && words[0] != "no"
		no = no || has(plainNo) || negated != has(denies) || has(denies) && words[0] == "no"
	}
	return yes, no
}

func bothWays(t scan.Text) *Mistake {
	return mistake(t, render.T("This says both yes and no. Keep one of them."))
}

// YesOrNo reads a verdict, such as "yes", "w ∉ L" or "nepatrí".
func (r *Reader) YesOrNo(source command.Source) (bool, *Mistake) {
	lines := r.lines(source)
	if len(lines) == 0 {
		return false, &Mistake{source.Start, render.T("Write `yes` or `no`.")}
	}
	all := joined(lines)
	if yes, ok := alone[strings.ToLower(trim(all).String())]; ok {
		return yes, nil
	}
	var sheet Sheet
	for _, line := range lines {
		if sheet.verdict(line[:min(len(line), maxLine)]); sheet.Mistakes != nil {
			return false, sheet.Mistakes[0]
		}
	}
	if sheet.Verdict == nil {
		return false, mistake(all, render.Cat(render.T("{0} is neither yes nor no.", view.Code(trim(all).String())), " ", render.T("Write `yes` or `no`.")))
	}
	return *sheet.Verdict, nil
}

// joined makes one line of several.
func joined(lines []scan.Text) scan.Text {
	var all scan.Text
	for _, line := range lines {
		all = append(append(all, line...), scan.Char{R: ' ', Pos: line[len(line)-1].Pos})
	}
	return all
}
