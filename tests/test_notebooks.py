"""The course's stored outputs are what the kernel and the command line give today."""

import html
import re
import subprocess

import nbformat
import pytest
from nbclient import NotebookClient
from nbconvert import HTMLExporter

from tests.support import GRAMATIKA, NOTEBOOKS, PATIENCE

each_notebook = pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)


@each_notebook
def test_run_check(path):
    done = subprocess.run([GRAMATIKA, "run", "--check", path], capture_output=True, text=True)
    assert done.returncode == 0, f"{done.stderr}\n`make notebooks` stores the new outputs."


@each_notebook
def test_nbclient_gets_the_stored_outputs(path):
    stored, fresh = (nbformat.read(path, as_version=4) for _ in range(2))
    nbformat.validate(stored)
    resources = {"metadata": {"path": path.parent}}
    NotebookClient(fresh, timeout=PATIENCE, record_timing=False, resources=resources).execute()
    assert any(cell.get("outputs") for cell in stored.cells)
    for old, new in zip(stored.cells, fresh.cells, strict=True):
        assert new == old
    assert fresh.metadata == stored.metadata


def test_exported_html_is_highlighted():
    code = "E -> T E'  # the start\nE' → + T E' | ε\nT -> 'id' | ( E'' )\n%first"
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])
    NotebookClient(notebook, kernel_name="gramatika", allow_errors=True).execute()
    page, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    marked = re.findall(r'<span class="(s\w?|c\w?|err)">(.*?)</span>', page, re.DOTALL)
    assert [html.unescape(text).strip() for _, text in marked] == ["# the start", "'id'"]
