"""Run the benchmarks that are named, or all, and print one Markdown table."""

import argparse
import importlib
import os
import pkgutil
import platform
import sys
from pathlib import Path

from bench.harness import Row

HEADER = ["Work", "Gramatika", "Against", "That takes", "Ratio", "Goal", "Met"]


def amount(value: float, unit: str) -> str:
    if unit == "s" and value < 1:
        value, unit = value * 1000, "ms"
    return f"{value:.3g} {unit}" if value < 1000 else f"{value:,.0f} {unit}"


def cells(row: Row) -> list[str]:
    texts = [
        row.work,
        amount(row.ours, row.unit),
        row.against,
        amount(row.theirs, row.unit),
        f"{row.ratio:.3g}",
        f"≤ {row.at_most:.3g}",
        "yes" if row.ratio <= row.at_most else "NO",
    ]
    return [text.replace("|", "\\|") for text in texts]


def table(rows: list[Row]) -> str:
    lines = [HEADER, *map(cells, rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    lines.insert(1, ["-" * width for width in widths])
    return "\n".join(f"| {' | '.join(map(str.ljust, line, widths))} |" for line in lines)


def main() -> None:
    modules = pkgutil.iter_modules([str(Path(__file__).parent)])
    known = sorted(m.name for m in modules if m.name != "harness" and not m.name.startswith("_"))
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("names", nargs="*", help=", ".join(known))
    names = parser.parse_args().names or known
    if unknown := sorted(set(names) - set(known)):
        parser.error(f"there is no benchmark {unknown[0]}: choose from {', '.join(known)}")
    rows: list[Row] = []
    for name in names:
        print(f"Measuring {name}…", file=sys.stderr)
        rows += importlib.import_module(f"bench.{name}").measure()
    print(table(rows))
    print(f"\n{platform.system()} {platform.machine()}, {os.cpu_count()} cores, ", end="")
    print(f"Python {platform.python_version()}")


if __name__ == "__main__":
    main()
