package command

import (
	"gramatika/core/language"
	"gramatika/render"
)

// A Described value is a language in set-builder notation.
type Described interface {
	AsLanguage() language.Language
}

// Language returns the language of any value.
func (c *Call) Language(v Value) (language.Language, error) {
	return Derived(c, v, func() (language.Language, error) {
		switch v := v.(type) {
		case *Grammar:
			return language.OfGrammar(v.General), nil
		case Described:
			return v.AsLanguage(), nil
		case Regular:
			a, err := v.AsAutomaton(c.Ctx)
			if err != nil {
				return nil, err
			}
			return language.OfAutomaton(a), nil
		case Convertible:
			g, err := v.AsGrammar(c.Ctx)
			if err != nil {
				return nil, err
			}
			return language.OfGrammar(g.General()), nil
		}
		return nil, c.Fail(render.T("This is not a language ({0}).", v.Summary()))
	})
}
