package notebook

import (
	"bytes"
	"encoding/json"
	"os"
	"strings"
	"testing"
)

// sample was written by Jupyter's nbformat.
const sample = "testdata/nbformat.ipynb"

func TestWritesTheBytesThatJupyterWrites(t *testing.T) {
	nb, err := Read(sample)
	if err != nil {
		t.Fatal(err)
	}
	want, _ := os.ReadFile(sample)
	if got, err := nb.Bytes(); err != nil || !bytes.Equal(got, want) {
		t.Errorf("got %s, %v", got, err)
	}
	c := nb.Cells[1]
	if c.Source != "S -> a\n%cnf" || c.Count != 3 || !c.HasTag("x") || c.Outputs[1].Data("text/plain") != "a\nb\n" || nb.Language() != "gramatika" {
		t.Errorf("read %+v", c)
	}
	if id := nb.Add(Code, "").ID(); id != "cell-6" {
		t.Errorf("the new cell is %q", id)
	}
}

func TestKeepsWhatItDoesNotUnderstand(t *testing.T) {
	const text = `{"cells":[{"cell_type":"quiz","metadata":{},"source":{"a":1}},` +
		`{"cell_type":"code","execution_count":null,"metadata":{},"new":[1.50],"outputs":[{"output_type":"new","text":["a","b"]}],"source":[]}],` +
		`"metadata":{},"nbformat":4,"nbformat_minor":9,"new":true}`
	nb, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	data, _ := nb.Bytes()
	var got bytes.Buffer
	if err := json.Compact(&got, data); err != nil || got.String() != text {
		t.Errorf("got %s, %v", &got, err)
	}
}

func TestNamesTheDamage(t *testing.T) {
	for text, want := range map[string]string{
		" ":                     "empty",
		`{"cells": [`:           "cut short",
		"{\n\"cells\": [\nx]}":  "line 3",
		"{\"cells\": []}\n\n{}": "line 3",
		"[]":                    "not a notebook",
		"null":                  "no list of cells",
		"<!DOCTYPE html>":       "web page",
		"{\n<<<<<<< HEAD\n":     "merge conflict",
		`{"nbformat": 3}`:       "format 3",
		`{"cells": [7]}`:        "cell 1 is damaged",
		`{"cells": [{"cell_type": "code", "source": [1]}]}`:                "not text",
		`{"cells": [{"cell_type": "code", "source": "", "outputs": [1]}]}`: "an output",
	} {
		if _, err := Parse(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("Parse(%q): %v, want %q", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	data, _ := os.ReadFile(sample)
	f.Add(string(data))
	f.Add(`{"cells":[{"cell_type":"code","source":"a","metadata":{"tags":[{}]}}]}`)
	f.Fuzz(func(t *testing.T, text string) {
		nb, err := Parse(text)
		if err != nil {
			return
		}
		for _, c := range nb.Cells {
			c.HasTag("x")
		}
		first, _ := nb.Bytes()
		if nb, err = Parse(string(first)); err != nil {
			t.Fatal(err)
		}
		if second, _ := nb.Bytes(); !bytes.Equal(first, second) {
			t.Errorf("wrote\n%s\nand then\n%s", first, second)
		}
	})
}
