"""Reading, FIRST, FOLLOW and compact CNF on ten times the rules."""

from bench.harness import Row, run


def chains(rules: int) -> str:
    """Write chains that go against the order of the passes: FIRST flows up, and FOLLOW too."""
    n = rules // 3
    lines = [f"S -> A1 B{n} z"]
    lines += [f"A{i} -> A{i + 1} a b | A{i + 1}" for i in range(1, n)]
    lines += [f"A{n} -> c | ε", "B1 -> d"]
    lines += [f"B{i} -> b B{i - 1}" for i in range(2, n + 1)]
    return "\n".join(lines)


def unit_chain(rules: int) -> str:
    """Write a chain of unit rules and a chain of long ones, whose normal form is of linear size."""
    n = rules // 3
    lines = [f"S -> A1 B{n} z"]
    lines += [f"A{i} -> A{i + 1} | a B{i} b" for i in range(1, n)]
    lines += [f"A{n} -> c | ε", "B1 -> d"]
    lines += [f"B{i} -> b c B{i - 1}" for i in range(2, n + 1)]
    return "\n".join(lines)


def measure() -> list[Row]:
    rows = []
    for work, grammar, command in [
        ("Reading", chains, ""),
        ("Reading and FIRST", chains, "%first"),
        ("Reading and FOLLOW", chains, "%follow"),
        ("Reading and compact CNF", unit_chain, "%cnf --method compact"),
    ]:
        small, large = (run(f"{grammar(n)}\n{command}", "--json").seconds for n in (3000, 30000))
        rows.append(Row(f"{work}, 30,000 rules", large, "3,000 rules", small, 15))
    return rows
