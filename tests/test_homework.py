"""Marking with the real nbgrader, and practice with real Jupyter clients."""

import subprocess

import nbformat
from nbclient import NotebookClient

from tests.support import GRAMATIKA, PATIENCE
from tests.support.client import Kernel
from tests.support.course import MASTER, Course, master_answers

GRAMMAR = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a"


def test_nbgrader_and_grade_give_the_same_marks(tmp_path):
    course, right = Course(tmp_path), master_answers()
    assert course.release.count("# Write your answer here.") == len(right) == 10
    assert "iixtx" not in course.release

    course.submit("right", right)
    course.submit("blank", {})
    # Task 8 loses one of its four sets, and task 2 cannot be read.
    course.submit("partly", {**right, "q8": right["q8"].replace("{a, d}", "{a}"), "q2": "{{"})
    course.autograde()
    course.grade()
    expected = {"right": 20, "blank": 0, "partly": 18.5}
    assert course.nbgrader_totals() == course.gramatika_totals() == expected

    course.nbgrader("generate_feedback", "homework", "--student", "partly")
    page = (tmp_path / "feedback" / "partly" / "homework" / "sheet.html").read_text("utf-8")
    assert "Points: 1.5 of 2." in page


def test_the_shipped_sheet_is_the_masters_copy(tmp_path):
    fresh = tmp_path / "sheet.ipynb"
    subprocess.run([GRAMATIKA, "grade", MASTER, "--student-copy", fresh], check=True)
    subprocess.run([GRAMATIKA, "run", fresh, "-o", fresh], check=True)
    assert fresh.read_bytes() == MASTER.with_name("10-homework.ipynb").read_bytes()


def test_practice_updates_one_table(kernel: Kernel):
    kernel.ok(GRAMMAR)
    request = kernel.client.execute("%practice cyk ba", allow_stdin=True)
    prompts = []
    for line in ["B", "A", "A, C", "skip"]:
        prompts.append(kernel.client.get_stdin_msg(timeout=PATIENCE)["content"]["prompt"])
        kernel.client.input(line)
    result = kernel.collect(request)

    assert result.status == "ok"
    assert prompts == ["N₁,₁ = ", "N₂,₂ = ", "Try again. N₂,₂ = ", "N₁,₂ = "]
    assert [m["msg_type"] for m in result.outputs] == ["display_data"] + 4 * ["update_display_data"]
    assert len({m["content"]["transient"]["display_id"] for m in result.outputs}) == 1
    pages = result.data("text/plain")
    assert "lacks 1 member" in pages[2]
    assert "Right at the first try: 1 of 3." in pages[-1]


def test_an_interrupt_ends_practice(kernel: Kernel):
    request = kernel.client.execute(f"{GRAMMAR}\n%practice first", allow_stdin=True)
    kernel.client.get_stdin_msg(timeout=PATIENCE)
    kernel.manager.interrupt_kernel()
    assert kernel.collect(request).reply["ename"] == "KeyboardInterrupt"
    assert "FIRST" in kernel.ok("%first").text


def test_run_all_goes_past_practice():
    sources = [GRAMMAR, "%practice cyk baaba", "%member baaba"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(s) for s in sources])
    NotebookClient(notebook, kernel_name="gramatika", timeout=PATIENCE).execute()
    practice, member = (cell.outputs[0].data["text/plain"] for cell in notebook.cells[1:])
    assert "takes no input" in practice
    assert "is in the language" in member
