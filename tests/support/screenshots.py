"""Takes the manual's screenshots in real JupyterLab, light and dark: `make screenshots`."""

import argparse
import tempfile
from pathlib import Path

from tests.support import private_jupyter
from tests.support.lab import Lab, open_lab

EXPRESSIONS = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id"

# The cells of each picture. It shows the last one.
SCENES = {
    "cyk": ["S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a", "%cyk baaba"],
    "cnf": ["S -> aSb | A\nA -> cA | ε", "%cnf"],
    "follow": [EXPRESSIONS, "%follow"],
    "lr": ["E -> E + E | id", "%lr --kind slr1"],
    "automaton": ["%regex (a|b)*abb", "%minimize"],
    "check": [EXPRESSIONS, "%check first --hint\nFIRST(E) = {(, id}\nFIRST(E') = {+}"],
}
# These show the result, with the working folded away.
FOLDED = {"cyk", "automaton", "lr"}
WIDTH, MAX_HEIGHT = 900, 1400


def take(lab: Lab, name: str, cells: list[str], folder: Path) -> None:
    lab.new(f"{name}.ipynb")
    lab.page.evaluate("jupyterapp.shell.collapseLeft()")
    cell = [lab.run(code) for code in cells][-1]
    if errors := lab.cells.locator("[data-mime-type$='jupyter.stderr']").all_inner_texts():
        raise SystemExit(f"{name}: {errors[0]}")
    if name in FOLDED:
        cell.locator("details").evaluate_all("folds => folds.forEach(f => f.open = false)")
    for theme in ("light", "dark"):
        lab.theme(dark=theme == "dark")
        cell.evaluate("cell => cell.scrollIntoView()")
        box = cell.bounding_box()
        assert box
        box["height"] = min(box["height"], MAX_HEIGHT)
        lab.page.screenshot(path=folder / f"{name}-{theme}.png", clip=box)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("scenes", nargs="*", help=", ".join(SCENES))
    arguments = parser.parse_args()
    with (
        private_jupyter(),
        tempfile.TemporaryDirectory() as notebooks,
        open_lab(Path(notebooks), WIDTH, MAX_HEIGHT + 200, scale=1.5) as lab,
    ):
        for name in arguments.scenes or SCENES:
            take(lab, name, SCENES[name], arguments.folder)


if __name__ == "__main__":
    main()
