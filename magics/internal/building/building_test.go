package building_test

import (
	"fmt"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"gramatika/internal/grammartest"
	"gramatika/magics/internal/magictest"
)

// Each language is defined as a grammar, an automaton and an expression.
const values = `%grammar G1
S -> aS | b
%automaton M1
-> p a -> p
p b -> *q
%regex R1 = a*b
%grammar G2
S -> Sab | ε
%automaton M2
->* p a -> q
q b -> p
%regex R2 = (ab)*
%grammar C
S -> aSb | ε
`

func TestEveryMixOfKinds(t *testing.T) {
	type answer struct{ Words [][]string }
	for operation, pattern := range map[string]string{
		"%union X Y": "a*b|(ab)*", "%concat X Y X": "a*b(ab)*a*b", "%intersect X Y": "ab",
		"%star X": "(a*b)*", "%reverse -g Y": "(ba)*", "%complement X": "a*|a*b.+",
	} {
		want := regexp.MustCompile("^(" + pattern + ")$")
		words := slices.DeleteFunc(grammartest.AllWords([]string{"a", "b"}, 5), func(w []string) bool { return !want.MatchString(strings.Join(w, "")) })
		for _, kinds := range []string{"GG", "GM", "GR", "MG", "MM", "MR", "RG", "RM", "RR"} {
			cell := values + strings.NewReplacer("X", kinds[:1]+"1", "Y", kinds[1:]+"2").Replace(operation) + " --as Z\n"
			if got := magictest.JSON[answer](t, cell+"%words -g Z --max-length 5").Words; !reflect.DeepEqual(got, words) {
				t.Errorf("%s of %s gives %v", operation, kinds, got)
			}
		}
	}
}

func TestWorking(t *testing.T) {
	for command, parts := range map[string][]string{
		"%union C G1":                   {"L(C) ∪ L(G₁)", "S → S₁ | S₂ S₁ → aS₁b | ε S₂ → aS₂ | b", "Nonterminals of G₁ were renamed, so that they do not clash: S ↦ S₂."},
		"%star":                         {"L(C)*", "S′ → SS′ | ε"},
		"%reverse C":                    {"S → bSa | ε"},
		"%concat M1, M2":                {"ε-NFA with 4 states", "States of M₂ were renamed, so that they do not clash: p ↦ p′, q ↦ q′."},
		"%concat R1 R2":                 {"L(R₁) · L(R₂) = a*b(ab)*"},
		"%intersect M1 M2":              {"→ │ (p,p) │ (p,q) │ –"},
		"%intersect M1 C":               {"S → ⟨p,S,q⟩ ⟨p,S,q⟩ → a⟨p,S,p⟩b ⟨p,S,p⟩ → ε"},
		"%regex c\n%intersect C R":      {"no word in common"},
		"%complement M1 --alphabet a,c": {"DFA with 3 states", "Σ = {a, b, c}", "a new state, trap"},
	} {
		magictest.Contains(t, magictest.Text(t, values+command), parts...)
	}
}

func TestErrors(t *testing.T) {
	for command, want := range map[string]string{
		"%union C":                           "1 %union needs two names",
		"%concat C X":                        "11 Nothing is named X",
		"%star C M1":                         "9 M1 is one argument too many",
		"%intersect C C":                     "1 Neither C nor C is an automaton",
		"%language L = {a^n | n > 0}\n%star": "1 L is in set-builder notation",
		"%complement C":                      "1 The complement of a context-free language need not be context-free",
	} {
		e := magictest.Error(t, values+command)
		magictest.Contains(t, fmt.Sprint(e.Column, " ", e.Message), want)
	}
}
