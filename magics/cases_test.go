package magics_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gramatika/magics/internal/magictest"
)

// A testCase is a cell, and what commands must then give. testdata/cases/README.md has the format.
type testCase struct {
	ID, Cell, Start string
	Rules           []any
	Checks          []struct {
		Command string
		Expect  map[string]any
	}
}

type object = map[string]any

func TestCases(t *testing.T) {
	for _, file := range []string{"worked-examples", "known-traps", "notations"} {
		data, err := os.ReadFile("../testdata/cases/" + file + ".json")
		if err != nil {
			t.Fatal(err)
		}
		var cases []testCase
		if err := json.Unmarshal(data, &cases); err != nil {
			t.Fatal(err)
		}
		for _, c := range cases {
			t.Run(file+"/"+c.ID, c.run)
		}
	}
}

func (c testCase) run(t *testing.T) {
	read := magictest.JSON[object](t, c.Cell)["grammar"].(object)
	if c.Start != "" && read["start"] != c.Start {
		t.Errorf("the start symbol is %v, want %s", read["start"], c.Start)
	}
	if c.Rules != nil {
		compare(t, "rules as read", rulesOf(read), sorted(c.Rules))
	}
	for _, check := range c.Checks {
		t.Run(check.Command, func(t *testing.T) {
			cell := c.Cell + "\n" + check.Command
			got := magictest.JSON[object](t, cell)
			for _, key := range slices.Sorted(maps.Keys(check.Expect)) {
				expect(t, key, got, check.Expect[key], read)
			}
			if magictest.HTML(t, cell) == "" {
				t.Error("nothing is shown")
			}
		})
	}
}

func expect(t *testing.T, key string, got object, want any, read object) {
	t.Helper()
	switch key {
	case "rules":
		compare(t, key, rulesOf(got["grammar"]), sorted(want))
	case "rules_after_step":
		for name, rules := range want.(object) {
			steps := got["steps"].([]any)
			k := slices.IndexFunc(steps, func(step any) bool { return step.(object)["name"] == name })
			compare(t, "step "+name, rulesOf(steps[k].(object)["grammar"]), sorted(rules))
		}
	case "rules_up_to_renaming":
		own := slices.Concat(read["nonterminals"].([]any), read["terminals"].([]any))
		compare(t, key, unnamed(rulesOf(got["grammar"]), own), unnamed(sorted(want), own))
	case "state_count":
		compare(t, key, float64(len(got["automaton"].(object)["states"].([]any))), want)
	case "reductions":
		compare(t, key, each(got[key], ruleText), want)
	case "forms":
		compare(t, key, each(got[key], formText), want)
	case "reasons":
		for cell, reasons := range want.(object) {
			compare(t, key+" "+cell, sorted(each(got[key].(object)[cell], func(r any) any {
				return object{"rule": ruleText(r.(object)["rule"]), "split": r.(object)["split"]}
			})), sorted(reasons))
		}
	case "cells", "first", "follow", "properties":
		compareFields(t, key, got[key], want)
	case "passes":
		compare(t, "number of passes", len(got[key].([]any)), len(want.([]any)))
		for i, pass := range want.([]any) {
			compareFields(t, fmt.Sprint("pass ", i+1), got[key].([]any)[i], pass)
		}
	case "select":
		compare(t, key, each(got[key], func(set any) any { return sorted(set) }), each(want, func(set any) any { return sorted(set) }))
	case "words", "nullable":
		compare(t, key, sorted(got[key]), sorted(want))
	default:
		compare(t, key, got[key], want)
	}
}

func compare(t *testing.T, what string, got, want any) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		t.Errorf("%s:\n got %v\nwant %v", what, got, want)
	}
}

// compareFields compares the fields that are named, and lists as sets.
func compareFields(t *testing.T, what string, got, want any) {
	t.Helper()
	for name, value := range want.(object) {
		field := got.(object)[name]
		if _, isList := value.([]any); isList {
			field, value = sorted(field), sorted(value)
		}
		compare(t, what+" "+name, field, value)
	}
}

func each(list any, f func(any) any) []any {
	out := []any{}
	for _, item := range list.([]any) {
		out = append(out, f(item))
	}
	return out
}

func sorted(list any) []any {
	out := append([]any{}, list.([]any)...)
	slices.SortFunc(out, func(a, b any) int { return strings.Compare(fmt.Sprint(a), fmt.Sprint(b)) })
	return out
}

func formText(form any) any {
	if len(form.([]any)) == 0 {
		return "ε"
	}
	return strings.TrimSpace(fmt.Sprintln(form.([]any)...))
}

func ruleText(rule any) any {
	return fmt.Sprint(formText(rule.(object)["lhs"]), " -> ", formText(rule.(object)["rhs"]))
}

func rulesOf(grammar any) []any { return sorted(each(grammar.(object)["rules"], ruleText)) }

// unnamed replaces each new nonterminal by a description of its rules, refined until it tells them all apart.
func unnamed(rules, own []any) []any {
	names := map[string]string{}
	spell := func(symbols []string) string {
		var spelt []string
		for _, s := range symbols {
			if !slices.Contains(own, any(s)) && s != "ε" && s != "->" {
				s = "[" + names[s] + "]"
			}
			spelt = append(spelt, s)
		}
		return strings.Join(spelt, " ")
	}
	for range 6 {
		bodies := map[string][]any{}
		for _, rule := range rules {
			symbols := strings.Fields(rule.(string))
			bodies[symbols[0]] = append(bodies[symbols[0]], spell(symbols[2:]))
		}
		for head, list := range bodies {
			names[head] = fmt.Sprint(sorted(list))
		}
	}
	return sorted(each(rules, func(rule any) any { return spell(strings.Fields(rule.(string))) }))
}
