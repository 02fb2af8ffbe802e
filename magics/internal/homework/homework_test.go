package homework_test

import (
	"slices"
	"strings"
	"testing"

	"gramatika/internal/exercise"
	"gramatika/magics"
	"gramatika/magics/internal/magictest"
)

const rightFirst = "FIRST(S) = {a, b, c}\nFIRST(A) = {a, ε}\nFIRST(B) = {b, c}"

func TestStoredAnswers(t *testing.T) {
	allRight(t, "%answer q1\n"+rightFirst+"\n%grammar\n"+small+"%check first --answer q1", "", "# a comment")
	allWrong(t, small+"%answer q1\n# YOUR ANSWER HERE\n%check first --answer q1", "", "no answer yet")
	allWrong(t, small+"%answer q1\nFIRST(S) = {x}\n%check first --answer q1", "", "q1, line 5, column 13")
	if r := check(t, small+"%answer q1\n"+rightFirst+"\n%check first --answer q2", ""); r.Score != 0 || !strings.Contains(r.Notes[0], "No answer is stored as q2") {
		t.Errorf("an answer that was never stored gives %+v", r)
	}
}

func TestMistakesInTheTaskAreErrors(t *testing.T) {
	for command, want := range map[string]string{
		"%answer":                               "needs a name",
		"%check":                                "needs to know what to check",
		"%check frist":                          "Did you mean first?",
		"%check accepts ab":                     "needs to know what to check",
		"%check follow S":                       "one argument too many",
		"%check first Q":                        "not a symbol",
		"%check cyk":                            "needs a word",
		"%check cyk ε":                          "no CYK table",
		"%check cyk " + strings.Repeat("a", 41): "up to 40 symbols",
		"%check derivation ba\nS => AB":         "not in the language",
		"%check tree x":                         "not in the language",
		"%check tree b --leftmost":              "does not go with",
		"%check derivation b --leftmost --rightmost": "Choose one",
		"%check first --points -1":                   "needs a number",
		"%check first --points NaN":                  "needs a number",
		"%check first --answer q\nS: a":              "Keep one",
		"%check language K":                          "Nothing is named K",
		"%check language G --require max-rules":      "Did you mean max-rules=N?",
		"%check language G --require unambigous":     "Did you mean unambiguous?",
		"%check dfa":                                 "needs an automaton",
		"%assert not":                                "needs a property",
		"%assert language G":                         "nothing to compare",
		"%assert accepts":                            "needs a word",
	} {
		magictest.Contains(t, magictest.Error(t, small+command).Message, want)
	}
}

func TestAssert(t *testing.T) {
	const values = "%regex R = a*b\n%grammar H\nS -> aS | Sb | b\n%grammar G\nS -> aS | b\n%answer q\nS -> aSb | ε\n%answer none\n"
	for _, claim := range []string{
		"accepts aab", "rejects ba", "rejects x", "member b", "ll1", "lr1 unambiguous", "not ambiguous", "regular,deterministic", "not cnf", "gnf", "not empty", "not finite",
		"max-rules=2", "ambiguous -g H", "not ll1 -g H", "accepts ab -g R", "language R", "equiv G R", "language {a^n b | n >= 0}",
		"accepts aabb --answer q", "rejects b --answer q", "not regular --answer q", "accepts ε\n(ab)*",
		"first\nS: a, b", "ll1\nM[S, a] = 1\nM[S, b] = 2", "member ab\nyes", "language R --require ll1\nX -> b | aX",
	} {
		if r := check(t, values+"%assert "+claim, ""); !r.Correct {
			t.Errorf("%s fails: %s", claim, r.text())
		}
	}
	for claim, want := range map[string]string{
		"accepts ba": "ba is not in the language", "rejects ab": "ab is in the language", "ll1 -g H": "not LL(1)", "ambiguous": "unambiguous",
		"not regular": "does have", "cnf": "S → aS", "not cnf -g R": "needs a grammar", "empty": "has the word b", "equiv G H": "bb is surplus",
		"first": "no answer yet", "first\nS: a": "FIRST(S) lacks", "ll1\nM[S, a] = 1": "M[S, b]", "rejects ab --answer q": "is in the language",
		"ll1 --answer none": "no answer yet", "gnf --answer none": "no answer yet", "rejects b --answer none": "no answer yet", "language R --answer lost": "no answer yet",
	} {
		magictest.Contains(t, magictest.Error(t, values+"%assert "+claim).Message, "The assertion failed.", want)
	}
}

// nbgrader gives full credit to a cell with no result, so --points must always give one.
func TestPoints(t *testing.T) {
	for answer, want := range map[string]string{
		rightFirst: "1.5", "": "0", "what?": "0", "FIRST(B) = {b, c}": "0.5", rightFirst + "\nnonsense": "1.13", strings.Repeat("x", 300_000): "0",
	} {
		outputs, err := magictest.Outputs(t, magics.Options{TextOnly: true}, small+"%check first --points 1.5\n"+answer)
		if last := outputs[len(outputs)-1]; err != nil || !last.Score || last.Text != want {
			t.Errorf("%.40q scores %+v, %v; want %s", answer, last, err, want)
		}
	}
	outputs, err := magictest.Outputs(t, magics.Options{TextOnly: true}, small+"%assert first --points 2\nFIRST(B) = {b, c}")
	if err == nil || slices.ContainsFunc(outputs, func(o magics.Output) bool { return o.Score }) {
		t.Errorf("a failed assertion gives %+v, %v", outputs, err)
	}
}

func TestLevelsOfFeedback(t *testing.T) {
	const task, answer = "S -> AB\nA -> x | ε\nB -> yS | z\n%check first", "\nS: x\nA: x\nB: z"
	whole := func(option string) string {
		outputs, _ := magictest.Outputs(t, magics.Options{JSON: true}, task+option+answer)
		return outputs[len(outputs)-1].Text + magictest.Text(t, task+option+answer)
	}
	for _, secret := range []string{"yS", "y,", "ε", "solution"} {
		if strings.Contains(whole(""), secret) {
			t.Errorf("plain feedback gives %q away:\n%s", secret, whole(""))
		}
	}
	magictest.Contains(t, whole(" --hint"), "Look again at what B → yS can begin with.")
	if strings.Contains(whole(" --hint"), "{y, z}") {
		t.Error("a hint gives a set away")
	}
	magictest.Contains(t, whole(" --reveal"), "FIRST(B) = {y, z}", `"solution"`)
	secret := "%grammar L\nSecret -> a Secret b | ε\n%check language L --hint\nS -> aS | b"
	if text := magictest.Text(t, secret); strings.Contains(text, "Secret") {
		t.Errorf("a hint shows the grammar of the language:\n%s", text)
	}
}

func TestBlanksEarnNothing(t *testing.T) {
	for _, kind := range exercise.Kinds() {
		task := "%exercise " + kind + " --seed blank --level 1\n%check " + kind
		blank := check(t, task, "")
		if again := check(t, task, blank.Blank); blank.Answered || again.Answered || again.Score != 0 {
			t.Errorf("the blank of %s gives %+v", kind, again)
		}
	}
}

func TestBlanksReadBackOnceFilled(t *testing.T) {
	for _, rules := range []string{small, expressions, punctuated, "S -> '==' | '<=' S | ':=' | '->' | '..'\n", "S -> A1 '#' | '$' <a b>\nA1 -> ε | 'ε' | '-'\n<a b> -> e | '?' | ':' A1\n"} {
		for _, kind := range []string{"nullable", "first", "follow", "select", "ll1"} {
			task := "%set end=$ numbering=nested\n%grammar\n" + rules + "%check " + kind
			r := check(t, task+" --reveal", "")
			allRight(t, task, r.Solution, fill(r.Blank, r.Solution))
		}
	}
	task := "%set cyk-index=offset cyk-name=V\n" + small + "%check cyk aacb"
	r := check(t, task+" --reveal", "")
	allRight(t, task, fill(r.Blank, r.Solution))
}

// fill writes into a blank the values of a solution, which has a line "label = value" for each entry.
func fill(blank, solution string) string {
	value := func(label string) string {
		_, rest, _ := strings.Cut("\n"+solution+"\n", "\n"+label)
		return rest[:max(0, strings.Index(rest, "\n"))]
	}
	lines := strings.Split(strings.TrimSuffix(blank, "\n"), "\n")
	heads := strings.Fields(strings.ReplaceAll(lines[0], " | ", " "))
	for i, line := range lines {
		switch {
		case !strings.HasPrefix(line, "|"):
			lines[i] += value(line)
		case i > 0:
			name := strings.TrimSpace(strings.Split(line, "|")[1])
			shown := strings.NewReplacer("'", "′", "A1", "A₁", "<", "⟨", ">", "⟩").Replace(name)
			lines[i] = "| " + name + " |"
			for _, head := range heads[1 : len(heads)-1] {
				head = strings.NewReplacer("'{'", "{", "'}'", "}").Replace(head)
				lines[i] += value("M["+shown+", "+head+"] =") + " |"
			}
		}
	}
	return strings.Join(lines, "\n")
}

// What the ordinary commands print is an answer too.
func TestOurOwnTablesReadBack(t *testing.T) {
	for _, c := range []struct{ rules, command, from, to string }{
		{expressions, "first", "FIRST(E)", "\n\n"},
		{expressions, "follow", "FOLLOW(E)", "\n\n"},
		{hopcroft, "select", "Rule ", "\n\n"},
		{expressions, "ll1", "   │", "\n\n"},
		{hopcroft, "cyk baaba", "N₁,₅\n", "\n\n"},
	} {
		text := magictest.Text(t, c.rules+"%"+c.command)
		_, rest, _ := strings.Cut(text, c.from)
		table, _, _ := strings.Cut(rest, c.to)
		allRight(t, c.rules+"%check "+c.command, c.from+table)
	}
}

func TestTheLanguagesOfTheCourse(t *testing.T) {
	thirds := "%language L = {w ∈ {a,b}* | w = w^R, |w| mod 3 = 0}\n%check language L"
	allRight(t, thirds, "S -> aAa | bAb | ε\nA -> aBa | bBb | a | b\nB -> aSa | bSb")
	allWrong(t, thirds, "S -> aSa | bSb | a | b | ε", "a is surplus", "S -> aAa | bAb | ε\nA -> aBa | bBb\nB -> aSa | bSb", "aaa is missing")
	magictest.Contains(t, check(t, thirds, "S -> aAa | bAb | ε\nA -> aBa | bBb | a | b\nB -> aSa | bSb").text(), "for all words up to length", "not a proof")

	parity := "%language L = {w ∈ {a,b}* | w = w^R} ∪ {w ∈ {a,b}* | #a(w) mod 2 = #b(w) mod 2}\n%check language L --require unambiguous"
	even := "\nE -> aaE | abE | baE | bbE | ε"
	allRight(t, parity, "S -> P | E\nP -> aPa | bPb | a | b"+even)
	allWrong(t, parity, "S -> P | E\nP -> aPa | bPb | a | b | ε"+even, "ε has more than one derivation tree")

	counted := "%check language {a^n b^n | n >= 1}"
	machine := "δ(q, a, Z) = {(q, AZ)}\nδ(q, a, A) = {(q, AA)}\nδ(q, b, A) = {(p, ε)}\nδ(p, b, A) = {(p, ε)}\nδ(p, ε, Z) = {(f, Z)}\nstart: q\nbottom: Z\nfinal: f"
	allRight(t, counted+" --require deterministic", machine, "S -> aSb | ab")
	allWrong(t, counted, "aa*bb*", "aab is surplus", "{a^n b^n | n >= 1}", "", "S -> aSb | ab | aaaaaaaaaaaaaaaaaaaaaaaaaaaaab", "surplus")
	allRight(t, "%check language {a^n b^n c^n | n >= 1}", "S -> aSBc | abc\ncB -> Bc\nbB -> bb")
	allRight(t, "%language L = {a^n b^n | n >= 1}\n%grammar G\nS -> aSb | ab\n%check language L -g G", "")
}
