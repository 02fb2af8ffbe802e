"""From a regular expression to its minimal DFA, beside pyformlang."""

from pyformlang.regular_expression import Regex

from bench.harness import Row, run, timed

POSITION = 12  # the symbol that far from the end is a, which takes 2 ** POSITION states


def measure() -> list[Row]:
    text = "(a|b)* a" + " (a|b)" * (POSITION - 1)
    ours = run(f"%regex {text}\n%minimize", "--json")
    sizes = [len(ours.results[-1]["automaton"]["states"])]
    theirs = timed(lambda: sizes.append(len(Regex(text).to_epsilon_nfa().minimize().states)))
    if sizes != [2**POSITION] * 2:
        raise RuntimeError(f"the minimal automata have {sizes} states")
    work = f"Expression to minimal DFA, {2**POSITION:,} states, whole process"
    return [Row(work, ours.seconds, "pyformlang", theirs, 1 / 5)]
