package view

import (
	"bytes"
	"encoding/json"

	"gramatika/core/grammar"
	"gramatika/core/sets"
)

// An Object is a JSON object that keeps the order of its fields.
type Object []Field

// A Field is a name with its value.
type Field struct {
	Name  string
	Value any
}

// Add appends a field.
func (o *Object) Add(name string, value any) { *o = append(*o, Field{name, value}) }

// MarshalJSON writes the object on one line, with < and > as they are.
func (o Object) MarshalJSON() ([]byte, error) {
	b := bytes.NewBufferString("{")
	encoder := json.NewEncoder(b)
	encoder.SetEscapeHTML(false)
	for i, f := range o {
		if i > 0 {
			b.WriteByte(',')
		}
		for k, part := range []any{f.Name, f.Value} {
			if err := encoder.Encode(part); err != nil {
				return nil, err
			}
			if b.Truncate(b.Len() - 1); k == 0 {
				b.WriteByte(':')
			}
		}
	}
	return append(b.Bytes(), '}'), nil
}

// RuleJSON is a rule in JSON.
type RuleJSON struct {
	LHS []string `json:"lhs"`
	RHS []string `json:"rhs"`
}

// GrammarJSON is a grammar in JSON.
type GrammarJSON struct {
	Start        string     `json:"start"`
	Nonterminals []string   `json:"nonterminals"`
	Terminals    []string   `json:"terminals"`
	Rules        []RuleJSON `json:"rules"`
}

// Name spells a symbol for JSON: a terminal that shares a nonterminal's name stands in quotes.
func (v *Grammar) Name(s grammar.Symbol) string {
	name := v.g.Name(s)
	if s.IsTerminal() {
		if _, shared := v.g.FindNonterminal(name); shared {
			return "'" + name + "'"
		}
	}
	return name
}

// Names spells a form or a set of symbols for JSON.
func (v *Grammar) Names(form []grammar.Symbol) []string {
	names := make([]string, len(form))
	for i, s := range form {
		names[i] = v.Name(s)
	}
	return names
}

// RuleJSON spells the rule of that index.
func (v *Grammar) RuleJSON(i int) RuleJSON {
	return RuleJSON{v.Names(v.g.Rules()[i].LHS), v.Names(v.g.Rules()[i].RHS)}
}

// RuleNumbers numbers rules for JSON: from 1, whatever the course's numbering.
func RuleNumbers(rules []int) []int {
	numbers := make([]int, len(rules))
	for k, i := range rules {
		numbers[k] = i + 1
	}
	return numbers
}

// JSON spells the whole grammar.
func (v *Grammar) JSON() GrammarJSON {
	j := GrammarJSON{v.Name(v.g.Start()), v.g.Nonterminals(), make([]string, len(v.g.Terminals())), make([]RuleJSON, len(v.g.Rules()))}
	for i := range j.Terminals {
		j.Terminals[i] = v.Name(grammar.Terminal(i))
	}
	for i := range j.Rules {
		j.Rules[i] = v.RuleJSON(i)
	}
	return j
}

// SetJSON spells a FIRST, FOLLOW or SELECT set, with "" for its mark.
func (v *Grammar) SetJSON(set sets.Set) []string {
	names := []string{}
	for i := range set.All {
		if i == len(v.g.Terminals()) {
			names = append(names, "")
		} else {
			names = append(names, v.Name(grammar.Terminal(i)))
		}
	}
	return names
}

// TreeJSON spells a tree as ["S", "a", ["S"], "b"]. Depth costs no stack.
// Go's encoder refuses a tree more than 10,000 nodes deep.
func (v *Grammar) TreeJSON(t *grammar.Tree) json.RawMessage {
	var b []byte
	var waiting []int // for each open node, the children still to come
	for node := range t.Walk {
		if len(waiting) > 0 {
			b = append(b, ',')
			waiting[len(waiting)-1]--
		}
		if node.Rule >= 0 {
			b = append(b, '[')
			waiting = append(waiting, len(node.Children))
		}
		name, _ := json.Marshal(v.Name(node.Symbol))
		b = append(b, name...)
		for len(waiting) > 0 && waiting[len(waiting)-1] == 0 {
			b, waiting = append(b, ']'), waiting[:len(waiting)-1]
		}
	}
	return b
}
