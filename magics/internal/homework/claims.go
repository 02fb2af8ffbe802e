package homework

import (
	"slices"
	"strings"

	"gramatika/magics/internal/command"
	"gramatika/magics/internal/view"
	"gramatika/render"
)

func claimNames() []string {
	names := append(kindNames(), "accepts", "rejects", "equiv", "not")
	for _, name := range propertyNames() {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// A claim judges a subject.
type claim func(*subject) (*report, error)

// claimKind recognises a claim by its first word. Where a kind has that name too, it is the kind if there is an answer.
func claimKind(c *command.Call, first command.Token) (kind, bool) {
	name, answered := strings.ToLower(first.Text), c.Flag("--answer") || !c.Body.IsBlank()
	k := kind{name: name}
	_, isProperty := readRequirement(strings.Split(name, ",")[0])
	switch {
	case answered && slices.Contains(kindNames(), name):
		return k, false
	case name == "accepts" || name == "rejects" || name == "member":
		k.set = func(c *command.Call) (*task, error) { return claimTask(c, answered, wordClaim(c, name != "rejects")) }
	case name == "language" || name == "equiv":
		k.set, k.takes = equalityTask, []string{"--require"}
	case isProperty || name == "ambiguous" || name == "not":
		k.set = func(c *command.Call) (*task, error) {
			judge, err := propertyClaim(c, first)
			if err != nil {
				return nil, err
			}
			return claimTask(c, answered, judge)
		}
	}
	return k, k.set != nil
}

// claimTask makes a claim about the answer, or about the current value.
func claimTask(c *command.Call, answered bool, judge claim) (*task, error) {
	if !answered {
		s, err := currentSubject(c)
		return &task{claim: true, judge: func(command.Source) (*report, error) { return judge(s) }}, err
	}
	return &task{
		prompt: render.T("Write a grammar, an automaton or a regular expression for the language."),
		judge: func(source command.Source) (*report, error) {
			read, refusal, err := readLanguage(c, source, nil)
			if read == nil {
				return refusal, err
			}
			return firstRight(c, read.starts("S", nil)[:1], judge) // a claim cannot tell which start is meant
		},
	}, nil
}

func wordClaim(c *command.Call, accepts bool) claim {
	return func(s *subject) (*report, error) {
		in, err := c.Word(s.language.Alphabet())
		if err != nil {
			return nil, err
		}
		isMember, err := s.language.Contains(c.Ctx, in.Names)
		if err != nil {
			return nil, err
		}
		var why render.Text
		r, fact := &report{}, render.T("{0} is not in the language.", in.Text)
		if isMember {
			fact = render.T("{0} is in the language.", in.Text)
		}
		switch {
		case isMember == accepts:
			r.grounds = append(r.grounds, fact)
			return r, nil
		case isMember:
			why, err = s.whyAccepted(c, in.Names, s.language.Alphabet())
		default:
			why, err = s.whyRejected(c, in.Names)
		}
		r.fault(fact, why)
		return r, err
	}
}

// propertyClaim reads properties, each perhaps after "not".
func propertyClaim(c *command.Call, first command.Token) (claim, error) {
	var claimed []requirement
	var denied []bool
	negates := false
	for _, token := range append([]command.Token{first}, c.Args...) {
		switch strings.ToLower(token.Text) {
		case "not":
			negates = !negates
			continue
		case "ambiguous":
			token.Text, negates = "unambiguous", !negates
		}
		read, err := readRequirements(c, []command.Token{token})
		if err != nil {
			return nil, err
		}
		claimed, denied, negates = append(claimed, read...), append(denied, slices.Repeat([]bool{negates}, len(read))...), false
	}
	if claimed == nil || negates {
		return nil, c.FailAt(first.At, render.T("`not` needs a property after it. Choose from {0}.", allCodes(propertyNames())))
	}
	return func(s *subject) (*report, error) {
		r := &report{}
		for i, q := range claimed {
			if err := q.claim(c, r, s, denied[i]); err != nil {
				return nil, err
			}
		}
		return r, nil
	}, nil
}

func (q requirement) claim(c *command.Call, r *report, s *subject, denied bool) error {
	own := &report{}
	faults, arises, err := q.examine(c, own, s)
	switch {
	case !denied || !arises:
		r.faults, r.grounds = append(r.faults, faults...), append(r.grounds, own.grounds...)
	case faults != nil:
		r.grounds = append(r.grounds, faults[0].where)
	case own.grounds != nil:
		r.fault(own.grounds[0], render.Text{})
	default:
		r.fault(render.T("It does have the property {0}.", view.Code(q.name)), render.Text{})
	}
	return err
}

// equalityTask claims that two names have one language, or that the current value has the language of a name.
func equalityTask(c *command.Call) (*task, error) {
	target, err := namedGoal(c)
	if err != nil {
		return nil, err
	}
	var s *subject
	if len(c.Args) > 0 && !c.Flag("--require") {
		s, err = namedGoal(c)
	} else {
		s, err = currentSubject(c)
		if err == nil && s.isSame(target) {
			err = c.Fail(render.T("There is nothing to compare the language with. Write an answer below the command, or name a grammar with `-g NAME`."))
		}
	}
	if err != nil {
		return nil, err
	}
	if c.Flag("--answer") || !c.Body.IsBlank() {
		return nil, c.Fail(render.T("`equiv` compares two names. To judge an answer, write `%assert language NAME`."))
	}
	required, err := requirements(c)
	return &task{claim: true, judge: func(command.Source) (*report, error) { return judgeLanguage(c, target, required, s) }}, err
}

func (s *subject) isSame(other *subject) bool {
	return s.value == other.value || s.automaton != nil && s.automaton == other.automaton
}
