"""Two grammars compared on all words up to a length, beside pyformlang's CYK on one word."""

from bench.cyk import pyformlang_seconds
from bench.harness import Row, run

LENGTH = 22
CELLS = f"""
%grammar A
S -> aSbS | bSaS | ε
%grammar B
S -> aSb | bSa | SS | ε
%equiv A B --max-length {LENGTH}
"""


def measure() -> list[Row]:
    ours = run(CELLS, "--json")
    result = ours.results[-1]
    if (result["verdict"], result["length"]) != ("equal-up-to", LENGTH):
        raise RuntimeError(f"the comparison gave {result}")
    work = f"%equiv on all words up to length {LENGTH}, whole process"
    return [Row(work, ours.seconds, "pyformlang, CYK on 200 symbols", pyformlang_seconds(), 1)]
