"""A course folder for the real nbgrader, made from the homework master that ships."""

import csv
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

import nbformat

from tests.support import GRAMATIKA, ROOT

MASTER = ROOT / "notebooks" / "10-homework-master.ipynb"
SHEET = Path("homework", "sheet.ipynb")


def master_answers() -> dict[str, str]:
    """Return the body of each `%answer`, without its comments."""
    answers = {}
    for cell in nbformat.read(MASTER, as_version=4).cells:
        head, *body = cell.source.splitlines()
        if head.startswith("%answer "):
            answers[head.split()[1]] = "\n".join(line for line in body if line[0] != "#")
    return answers


class Course:
    """One assignment, generated with the shipped configuration."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        shutil.copy(ROOT / "install" / "nbgrader_config.py", folder)
        (folder / "source" / SHEET).parent.mkdir(parents=True)
        shutil.copy(MASTER, folder / "source" / SHEET)
        self.nbgrader("generate_assignment", "homework")
        self.release = (folder / "release" / SHEET).read_text("utf-8")

    def run(self, *command: str | Path) -> None:
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise RuntimeError(f"{command} failed:\n{done.stderr[-3000:]}")

    def nbgrader(self, *arguments: str) -> None:
        self.run(sys.executable, "-m", "nbgrader", *arguments)

    def submit(self, student: str, answers: Mapping[str, str], into: str = "submitted") -> None:
        """Hand in the released notebook, with answers in the place of their stubs."""
        notebook = nbformat.reads(self.release, as_version=4)
        for cell in notebook.cells:
            head = cell.source.partition("\n")[0]
            if answer := answers.get(head.removeprefix("%answer ")):
                cell.source = f"{head}\n{answer}"
        path = self.folder / into / student / SHEET
        path.parent.mkdir(parents=True)
        nbformat.write(notebook, path)

    def autograde(self) -> None:
        self.nbgrader("autograde", "homework")

    def grade(self, submissions: str = "submitted") -> None:
        self.run(GRAMATIKA, "grade", MASTER, submissions, "-o", "marks.csv")

    def nbgrader_totals(self) -> dict[str, float]:
        self.nbgrader("export", "--to", "grades.csv")
        return self._column("grades.csv", "student_id", "score")

    def gramatika_totals(self) -> dict[str, float]:
        return self._column("marks.csv", "student", "total")

    def _column(self, name: str, key: str, value: str) -> dict[str, float]:
        with (self.folder / name).open(encoding="utf-8-sig", newline="") as file:
            return {row[key]: round(float(row[value]), 4) for row in csv.DictReader(file)}
