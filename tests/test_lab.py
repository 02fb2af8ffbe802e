"""A lecturer at real JupyterLab."""

import json
import re

import pytest
from playwright.sync_api import Locator, expect

from tests.support import NOTEBOOKS
from tests.support.lab import Lab
from tests.support.slow import LONG_CELL

GRAMMAR = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a"


def expect_table_and_tree(cell: Locator) -> None:
    output = cell.locator(".jp-OutputArea")
    expect(output.locator("table").first).to_be_visible()
    expect(output.locator("td", has_text=re.compile(r"S,\s*A,\s*C")).first).to_be_visible()
    expect(output.locator("table [title*='→']").first).to_be_visible()
    tree = output.locator("img").first
    expect(tree).to_be_visible()
    assert tree.evaluate("async img => { await img.decode(); return img.naturalWidth }") > 50


def is_trusted(lab: Lab) -> bool:
    return lab.page.evaluate(
        "[...jupyterapp.shell.currentWidget.model.cells].some(c => c.outputs?.length && c.trusted)"
    )


def test_the_course_is_copied_and_opens(lab: Lab):
    for notebook in NOTEBOOKS:
        assert (lab.folder / notebook.name).read_bytes() == notebook.read_bytes()
    lab.page.goto(lab.url)
    expect(lab.page.locator(".lm-TabBar-tab.jp-mod-current")).to_contain_text("01-tour")
    expect(lab.page.locator(".jp-Toolbar-kernelName")).to_have_text("Gramatika")


def test_table_and_tree_trusted_and_untrusted(lab: Lab):
    lab.new("typed.ipynb")
    lab.run(GRAMMAR)
    expect_table_and_tree(lab.run("%cyk baaba"))
    assert is_trusted(lab)
    lab.command("docmanager:save")

    # Any change breaks the signature, as if the notebook had come from someone else.
    notebook = json.loads((lab.folder / "typed.ipynb").read_text("utf-8"))
    notebook["metadata"]["title"] = "Downloaded"
    (lab.folder / "downloaded.ipynb").write_text(json.dumps(notebook))
    lab.open("downloaded.ipynb")
    assert not is_trusted(lab)
    for dark in (True, False):
        lab.theme(dark)
        expect_table_and_tree(lab.cells.nth(1))


def test_untrusted_outputs_keep_their_styles(lab: Lab):
    styles = {
        style
        for notebook in NOTEBOOKS
        for attribute in re.findall(r'style=\\"([^"]*)\\"', notebook.read_text("utf-8"))
        for style in attribute.split(";")
    }
    assert styles
    lab.new("styles.ipynb")
    dropped = lab.page.evaluate(
        """styles => styles.filter(style => !jupyterapp.shell.currentWidget.content.rendermime
            .sanitizer.sanitize(`<div style="${style}"></div>`).includes(style))""",
        sorted(styles),
    )
    assert dropped == []


def test_symbols_stay_text(lab: Lab):
    lab.new("symbols.ipynb")
    cell = lab.run("S -> '<script>' '$' x '$' '&amp;' '_'\n%first")
    for symbol in ("<script>", "$", "&amp;"):
        expect(cell.locator(".jp-OutputArea")).to_contain_text(symbol)
    expect(cell.locator(".jp-OutputArea").locator("script, mjx-container")).to_have_count(0)


@pytest.mark.parametrize(
    ("typed", "completed"),
    [("%nullab", "%nullable"), ("%cnf --meth", "%cnf --method"), ("S → a | \\eps", "S → a | ε")],
)
def test_tab_completes(lab: Lab, typed, completed):
    lab.new("completion.ipynb")
    editor = lab.type(typed).locator(".cm-content")
    lab.page.keyboard.press("Tab")
    lab.page.locator(".jp-Completer-item:visible").click()
    expect(editor).to_have_text(completed)


def test_shift_tab_explains(lab: Lab):
    lab.new("help.ipynb")
    lab.type("%cnf")
    lab.page.keyboard.press("Shift+Tab")
    expect(lab.page.locator(".jp-Tooltip")).to_contain_text("Chomsky")


def test_progress_leaves_no_trace_in_the_saved_notebook(lab: Lab):
    lab.new("progress.ipynb")
    cell = lab.type("")
    lab.page.keyboard.insert_text(LONG_CELL)
    lab.page.keyboard.press("Shift+Enter")
    expect(cell).to_contain_text("has been working")
    lab.command("notebook:interrupt-kernel")
    expect(cell).to_contain_text("Interrupted")
    lab.command("docmanager:save")
    saved = (lab.folder / "progress.ipynb").read_text("utf-8")
    outputs = json.loads(saved)["cells"][0]["outputs"]
    assert [output["output_type"] for output in outputs] == ["display_data", "error"]
    assert "has been working" not in saved


def test_highlighting(lab: Lab):
    lab.new("colours.ipynb")
    cell = lab.type("E' -> + T E' | 'id' | # | ε  # the rest\n%cnf --brief")
    tokens = ["E'", "->", "T", "E'", "|", "'id'", "|", "|", "ε", "# the rest", "%cnf", "--brief"]
    expect(cell.locator(".cm-line > span[class*='ͼ']")).to_have_text(tokens)
    lab.page.keyboard.press("Shift+Enter")
    cell = lab.type("%language {w in {a,b}* | #a(w) mod 2 = 0} --brief")
    expect(cell.locator(".cm-line > span[class*='ͼ']")).to_have_text(["%language", "--brief"])


def test_run_all_stops_at_an_error(lab: Lab):
    lab.new("all.ipynb")
    for code in ("%nonsense", GRAMMAR, "%first"):
        lab.run(code)
    lab.command("notebook:clear-all-cell-outputs")
    lab.command("notebook:run-all-cells")
    expect(lab.cells.first.locator(".jp-OutputArea")).to_contain_text("%nonsense")
    expect(lab.page.locator(".jp-InputPrompt", has_text="*")).to_have_count(0)
    expect(lab.page.locator(".jp-OutputArea-child")).to_have_count(1)
