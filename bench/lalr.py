"""LALR(1) beside GNU Bison, on the grammar in the specification that ships with Go."""

import html
import re
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from bench.harness import Row, run, timed

TOKEN = re.compile(r'\w+|"(?:[^"\\]|\\.)*"|`[^`]*`|\S')
RUNS = 20
CLOSERS = {"(": ")", "[": "]", "{": "}"}

Rules = dict[str, list[list[str]]]


def productions() -> Iterator[tuple[str, list[str]]]:
    """Yield the syntax's EBNF productions. Those in lower case are lexical, and stay tokens."""
    root = subprocess.check_output(["go", "env", "GOROOT"], encoding="utf-8").strip()
    spec = Path(root, "doc", "go_spec.html").read_text(encoding="utf-8")
    for block in re.findall(r'<pre class="ebnf">(.*?)</pre>', spec, re.DOTALL):
        tokens = TOKEN.findall(re.sub(r"/\*.*?\*/", "", html.unescape(block), flags=re.DOTALL))
        while tokens:
            end = tokens.index(".") + 1
            if tokens[0][0].isupper():
                yield tokens[0], tokens[2:end]
            tokens = tokens[end:]


def alternatives(head: str, tokens: Iterator[str], closer: str, rules: Rules) -> list[list[str]]:
    """Read up to the closer, giving each bracket a nonterminal of its own."""
    found: list[list[str]] = [[]]
    while (token := next(tokens)) != closer:
        if token == "|":
            found.append([])
        elif token in CLOSERS:
            inner = alternatives(head, tokens, CLOSERS[token], rules)
            name = f"{head}Part{len(rules)}"
            repeated = [[name, *rhs] for rhs in inner]
            rules[name] = {"(": inner, "[": [[], *inner], "{": [[], *repeated]}[token]
            found[-1].append(name)
        else:
            found[-1].append(token)
    return found


def yacc() -> tuple[str, int]:
    """Return Go's grammar as a Yacc file, and the number of its rules."""
    rules: Rules = {}
    for head, tokens in productions():
        rules[head] = alternatives(head, iter(tokens), ".", rules)
    symbols = dict.fromkeys(x for right in rules.values() for rhs in right for x in rhs)
    names = {x: f"TOKEN{i}" if x[0] == '"' else x for i, x in enumerate(symbols) if x not in rules}
    lines = [
        f"{head}: {' '.join(names.get(x, x) for x in rhs) or '%empty'};"
        for head, right in rules.items()
        for rhs in right
    ]
    declarations = [f"%token {' '.join(names.values())}", "%start SourceFile", "%%"]
    return "\n".join([*declarations, *lines, ""]), len(lines)


def bison(source: Path, *options: str) -> None:
    subprocess.run(["bison", "-Wnone", *options, source.name], cwd=source.parent, check=True)


def measure() -> Iterator[Row]:
    text, size = yacc()
    with tempfile.TemporaryDirectory() as folder:
        source = Path(folder, "go.y")
        source.write_text(text, encoding="utf-8")
        cell = f'%grammar --file "{source}"\n%lr --kind lalr1'
        # A kernel is started once, so the second row shares its start among several runs.
        verdict = run(f"{cell} --brief\n" * RUNS, "--json", repeat=9)
        whole = run(cell, "--json", repeat=9)

        bison(source, "--report=state")
        report = source.with_suffix(".output").read_text(encoding="utf-8")
        # Bison has one more state, after the end marker.
        states = len(re.findall(r"(?m)^State \d+$", report)) - 1
        if verdict.results[-1]["state_count"] != states:
            raise RuntimeError(f"Bison has {states} states: {verdict.results[-1]['state_count']}")

        work = f"LALR(1) of Go, {size} rules, {states} states"
        writing = timed(lambda: bison(source), repeat=9)
        yield Row(f"{work}: tables, new process", whole.seconds, "bison", writing, 1)
        checking = timed(lambda: bison(source, "-fsyntax-only"), repeat=9)
        each = verdict.seconds / RUNS
        yield Row(f"{work}: conflicts, running kernel", each, "bison -fsyntax-only", checking, 1)
