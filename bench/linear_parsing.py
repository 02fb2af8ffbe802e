"""%member and %tree on LR grammars: a word ten times as long against a short one."""

from collections.abc import Iterator

from bench.harness import Row, Run, run

# A name, the rules, the part of the word that repeats, and its end.
GRAMMARS = [
    ("expressions", "E -> E+T | T\nT -> T*F | F\nF -> (E) | a", "a*(a+a)+a*", "a"),
    ("right recursion", "S -> Aab\nA -> aA | ε", "a", "b"),
    ("right recursion, ε after it", "S -> Aab\nA -> aAN | ε\nN -> ε", "a", "b"),
]
SHORT, LONG = 10_000, 100_000


def parse(rules: str, command: str, word: str) -> Run:
    done = run(f"%grammar\n{rules}\n%{command} {word}\n", "--json", repeat=5)
    if not done.results[-1]["accepted"]:
        raise RuntimeError(f"the word was rejected by {rules}")
    return done


def measure() -> Iterator[Row]:
    for name, rules, part, end in GRAMMARS:
        for command in ("member", "tree"):
            short, long = (
                parse(rules, command, part * (n // len(part)) + end) for n in (SHORT, LONG)
            )
            work, against = f"%{command}, {name}, {LONG:,} symbols", f"{SHORT:,} symbols"
            yield Row(work, long.seconds, against, short.seconds, 15)
            yield Row(work, long.megabytes, against, short.megabytes, 15, "MB")
