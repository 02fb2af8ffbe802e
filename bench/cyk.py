"""CYK on a long word, beside pyformlang on a short one."""

import random

from pyformlang.cfg import CFG

from bench.harness import Row, run, timed

RULES = "S -> A B | B C\nA -> B A | a\nB -> C C | b\nC -> A B | a"


def random_word(length: int) -> str:
    return "".join(random.Random(length).choices("ab", k=length))


def pyformlang_seconds() -> float:
    """Time pyformlang's CYK on 200 symbols, and check that it agrees with ours."""
    grammar, word = CFG.from_text(RULES), random_word(200)
    verdicts: list[bool] = []
    seconds = timed(lambda: verdicts.append(grammar.contains(word)), repeat=2)
    if run(f"{RULES}\n%cyk {word}", "--json", repeat=1).results[-1]["accepted"] != verdicts[0]:
        raise RuntimeError("pyformlang gives another verdict")
    return seconds


def measure() -> list[Row]:
    ours = run(f"{RULES}\n%cyk {random_word(5000)}")
    work = "CYK, 5,000 symbols, whole process"
    return [
        Row(work, ours.seconds, "pyformlang, 200 symbols", pyformlang_seconds(), 1 / 3),
        Row(f"{work}: memory", ours.megabytes, "the bound", 100, 1, "MB"),
    ]
