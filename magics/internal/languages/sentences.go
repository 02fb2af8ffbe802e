package languages

import (
	"strings"

	"gramatika/core/notation"
	"gramatika/internal/formula"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

// sentence words an error or a guess of the reader of set-builder notation.
func sentence(r notation.Remark) render.Text {
	subject := strings.Join(r.Subjects, "")
	it := view.Code(subject)
	found := render.T("{0} cannot be read here.", it)
	if subject == "" {
		found = render.T("The text ends too early.")
	}
	if wanted, ok := wants[r.Kind]; ok {
		return render.Cat(found, " ", wanted)
	}
	return map[notation.Kind]render.Text{
		formula.NoText:        render.T("There is no language here. Write one as in `%language L = {a^n b^n | n >= 1}`."),
		formula.TooLarge:      render.T("The definition is too long or nested too deeply, or a number in it is too large. Make it smaller, or define its parts under names of their own."),
		formula.UnknownLaTeX:  render.T("The LaTeX command {0} is not known here. Write the sign itself.", it),
		formula.Unclosed:      render.T("This {0} is never closed. If it is a letter, put it in quotes.", it),
		formula.UnknownName:   render.T("Nothing is named {0}. Run the cell that defines it first. If it is a word, put it in braces.", it),
		formula.NoAlphabet:    render.T("Σ is not defined. Add it after the set, as in `Σ = {a, b}`."),
		formula.NoDomain:      render.T("It is not said what {0} ranges over. Give each word variable its set, as in `w in {a,b}*`.", it),
		formula.ForeignLetter: render.T("{0} is neither a variable nor a letter of the alphabet. Give a variable its set, as in `u in {a,b}*`. Write a reversal as `w^R`, and a count as `#a(w) >= 2`.", it),
		formula.LetterNumber:  render.T("{0} is used both as a letter and as a number. Write a power as `a^n`, and a longer exponent in braces, as in `a^{2n}`.", it),
		formula.Stray:         render.T("{0} is not in the pattern, and no equation defines it. Check its spelling, or say what is meant with `for some` or `for all`.", it),
		formula.OutOfScope:    render.T("{0} is used outside the braces or the quantifier that it belongs to. Use another name, or move the brackets.", it),
		formula.Unbounded:     render.T("The word does not bound {0}, so membership cannot be decided. Add a condition that bounds it, or state the language without it.", it),
		formula.NeedsBrackets: render.T("It is not clear how far {0} reaches. Add brackets.", it),
		formula.BareSign:      render.T("It is not clear what {0} means here. Put a letter in quotes. Write repetition as `a^+`, union as `∪`, and a sum in an exponent as `a^{n+1}`.", it),
		formula.BadExponent:   render.T("It is not clear where this exponent ends. Put it in braces, as in `0^{10}1` or `a^{n^2}`."),
		formula.BadDots:       render.T("Dots can only stand for steps of one, as in `{0, ..., 9}`. State the rule instead, as in `{a^n b^n | n >= 1}`."),
		formula.BadModulus:    render.T("It is not clear whether this is a remainder or a congruence. Write `i = (j mod 2)` for the one, and `i ≡ j (mod 2)` for the other."),
		formula.BadDivision:   render.T("A quotient may not be whole. Multiply the other side instead, or write `n div 2` to round down."),
		formula.BadRange:      render.T("It is not clear whether both bounds hold for both variables. Give each variable its own bounds, and join them with `and`."),
		formula.Integers:      render.T("Variables cannot be negative. Use ℕ, or a congruence such as `i ≡ j (mod 3)`."),

		formula.KeptWhole:      render.T("{0} was read as one letter. Put spaces in it if it is several.", it),
		formula.TookAsLetter:   render.T("{0} was read as a letter. If it is a variable, give it a set, as in `u in {a,b}*`.", it),
		formula.TookAsExponent: render.T("All of {0} was read as the exponent. Braces make that plain, as in `a^{2n}`.", it),
		formula.AndBeforeOr:    render.T("`and` was read before `or`, as the brackets above show. Add your own to change that."),
		formula.Neighbours:     render.T("In a chain of ≠ only neighbours are compared. Add a condition if the ends must differ too."),
		formula.ComplementOver: render.T("The complement was taken over the alphabet {0}. For another one, add it after the set, as in `Σ = {a, b, c}`.", it),
	}[r.Kind]
}

var wants = map[notation.Kind]render.Text{
	formula.WantSet:       render.T("A set is expected, such as `{a,b}*` or the name of a language."),
	formula.WantWord:      render.T("A word is expected. Write the empty word as `ε`, and put a sign that is a letter in quotes."),
	formula.WantNumber:    render.T("A number is expected, such as `2n + 1`, `|w|` or `#a(w)`."),
	formula.WantCondition: render.T("A condition is expected, such as `n >= 1`, `#a(w) = #b(w)`, `w = w^R` or `w contains ab`."),
	formula.Unexpected:    render.T("The form is `{pattern | conditions}`, as in `{a^n b^m | n, m >= 1}`. Put a sign that is a letter in quotes."),
}
