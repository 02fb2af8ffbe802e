"""Takes the manual's screenshots in real JupyterLab: `make screenshots`."""

import argparse
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

import nbformat
from playwright.sync_api import Locator

from tests.support import GRAMATIKA, private_jupyter
from tests.support.lab import KERNELSPEC, Lab, open_lab

WIDTH, HEIGHT, SCALE = 900, 2000, 1.5
MARGIN = 6


@dataclass(frozen=True)
class Scene:
    """A notebook, of which the picture shows the last cell."""

    cells: list[str]
    dark: bool = False
    # The titles of the folds that are open. All others are closed.
    unfold: tuple[str, ...] = ()
    # The picture ends below the first match of this selector.
    until: str = ".gramatika"
    # The outputs were stored elsewhere, so JupyterLab does not trust them.
    downloaded: bool = False


CYK = ["S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a", "%cyk baaba"]
NESTED = "S -> aSb | A\nA -> cA | ε"
EXPRESSIONS = "E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id"
ANSWER = "FOLLOW(E) = {$}\nFOLLOW(E') = {$}\nFOLLOW(T) = {+, ), $}"
SCENES = {
    "cyk-light": Scene(CYK, until="table"),
    "cyk-dark": Scene(CYK, until="table", dark=True),
    "cyk-untrusted": Scene(CYK, downloaded=True),
    "cnf": Scene([NESTED, "%cnf"], unfold=("Step 1",)),
    "follow": Scene(["%set end=$", NESTED, "%follow"], unfold=("The working",), dark=True),
    "lr": Scene(["%set end=$", "E -> E + E | id", "%lr --kind slr1"], unfold=("Shift/reduce",)),
    "automaton": Scene(
        ["%regex (a|b)*abb", "%minimize --as M", "%run aabb -g M"],
        dark=True,
        until="div:has(> img)",
    ),
    "check": Scene([EXPRESSIONS, f"%check follow --hint\n{ANSWER}"]),
}


def show(lab: Lab, name: str, scene: Scene) -> Locator:
    """Open the scene's notebook with its outputs, and return the last cell."""
    path = lab.folder / f"{name}.ipynb"
    notebook = nbformat.v4.new_notebook(metadata={"kernelspec": KERNELSPEC})
    # The empty cell takes the cursor and the toolbar out of the picture.
    notebook.cells = [nbformat.v4.new_code_cell(code) for code in [*scene.cells, ""]]
    nbformat.write(notebook, path)
    if scene.downloaded:
        subprocess.run([GRAMATIKA, "run", path, "-o", path], check=True)
    lab.open(path.name)
    lab.page.evaluate("jupyterapp.shell.collapseLeft()")
    if scene.downloaded:
        lab.type("")
    else:
        lab.command("notebook:run-all-cells")
    cell = lab.cells.nth(len(scene.cells) - 1)
    lab.wait(cell)
    if errors := lab.cells.locator("[data-mime-type$='jupyter.stderr']").all_inner_texts():
        raise SystemExit(f"{name}: {errors[0]}")
    return cell


def take(lab: Lab, name: str, folder: Path) -> None:
    scene = SCENES[name]
    cell = show(lab, name, scene)
    lab.theme(scene.dark)
    cell.locator("details").evaluate_all(
        "(all, titles) => all.forEach(f => f.open = titles.some(t => f.textContent.startsWith(t)))",
        list(scene.unfold),
    )
    cell.evaluate("cell => cell.scrollIntoView()")
    box, last = cell.bounding_box(), cell.locator(scene.until).first.bounding_box()
    assert box and last
    box["height"] = last["y"] + last["height"] + MARGIN - box["y"]
    lab.page.screenshot(path=folder / f"{name}.png", clip=box)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("scenes", nargs="*", help=", ".join(SCENES))
    arguments = parser.parse_args()
    with (
        private_jupyter(),
        tempfile.TemporaryDirectory() as notebooks,
        open_lab(Path(notebooks), WIDTH, HEIGHT, SCALE) as lab,
    ):
        for name in arguments.scenes or SCENES:
            take(lab, name, arguments.folder)


if __name__ == "__main__":
    main()
