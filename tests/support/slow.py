"""Cells that work for seconds."""

import random

_random = random.Random(1)


def _word(length: int) -> str:
    return "".join(_random.choices("ab", k=length))


def _tangle(states: int) -> str:
    moves = (f"δ(q{q}, {a}) = q{_random.randrange(states)}" for q in range(states) for a in "abcd")
    return "\n".join(["%automaton Tangle", "start: q0", "accept: q1", *moves])


# For each kind of work, a definition and then the slow command.
SLOW = {
    "cyk": ("S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a", f"%cyk {_word(19_000)}"),
    "parsing": ("S -> SS | aSb | bSa | a | b", f"%member {_word(4000)}"),
    "search": ("S -> aSa | bSb | cSc | ε", "%ambiguous --max-length 60"),
    "drawing": ("S -> a", _tangle(48)),
    "reading": ("S -> a", "\n".join(f"<n{i}> -> a <n{i + 1}> b | c" for i in range(30_000))),
}
LONG_CELL = "\n".join(SLOW["cyk"])
