package notation

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"
	// maxPower is the most bytes that the powers of one word may stand for.
	maxPower = 1 << 20
)

var power = regexp.MustCompile(`(\([^()^` + superscripts + `]+\)|[^\s^` + superscripts + `])(?:\^\{(\d+)\}|\^(\d+)|([` + superscripts + `]+))`)

// IsPower reports whether a foreign symbol is the sign of a power that was not written out.
func IsPower(name string) bool { return strings.ContainsAny(name, "^"+superscripts+"ⁿⁱᵐᵏ⁺") }

// expandPowers writes a³, a^3, a^{3} and (ab)^3 out. It leaves the text as it is wherever that would be a guess:
// if the signs belong to symbols, in 0^31, whose 1 may be a symbol, or after a bracket that is a symbol.
func (s *Splitter) expandPowers(text string) string {
	var b strings.Builder
	rest := text
	for strings.ContainsAny(rest, "^"+superscripts) {
		m := power.FindStringSubmatch(rest)
		if m == nil {
			return text
		}
		before, after, _ := strings.Cut(rest, m[0])
		base, digits := m[1], m[2]+m[3]+strings.Map(lowerDigit, m[4])
		if len(m[3]) > 1 && strings.HasPrefix(after, "^") { // 0^31^3
			digits, after = digits[:len(digits)-1], digits[len(digits)-1:]+after
		}
		if grouped := len(base) > 2 && base[0] == '('; grouped && !s.signs["("] {
			base = base[1 : len(base)-1]
		} else if _, known := s.names[base]; !known || strings.ContainsAny(base, ")]}") {
			return text
		}
		n, err := strconv.Atoi(digits)
		doubtful := m[3] != "" && len(digits) > 1 && s.signs[digits[len(digits)-1:]] && !strings.HasPrefix(after, " ") && !strings.Contains(text, " ")
		if err != nil || doubtful || s.signs[string(firstRune(m[0][len(m[1]):]))] || n > (maxPower-b.Len())/(len(base)+1) {
			return text
		}
		b.WriteString(before + " " + strings.Repeat(base+" ", n))
		rest = after
	}
	return b.String() + rest
}

func lowerDigit(r rune) rune { return '0' + rune(slices.Index([]rune(superscripts), r)) }
