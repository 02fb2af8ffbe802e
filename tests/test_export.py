"""Exports are compiled or opened as a user would, and then read back."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import unicodedata
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient
from nbformat import v4
from playwright.sync_api import sync_playwright

from tests.support import GRAMATIKA, NOTEBOOKS, PATIENCE, ROOT, eventually
from tests.support.lab import CHROMIUM_OPTIONS

DOT = (
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJ"
    "AAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)
CYRILLIC = "Речення -> Підмет їсть | ε\nПідмет -> кіт | ґава"
MARKUP = r"""S -> '<script>' S | '"' '\' '$' '%' '&' '_' '#' '{' '~' '^' '['"""
WIDE = "S -> " + " | ".join(f"'token{i}' A{i}" for i in range(45))
WIDE += "".join(f"\nA{i} -> 'x{i}' S | ε" for i in range(45))
ORDINARY = [
    CYRILLIC,
    "%tree кіт їсть",
    "%first",
    MARKUP,
    "%follow",
    "%cnf",
    "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a",
    "%cyk baaba",
    "%select --json",
    "E -> E + T | T\nT -> ( E ) | a",
    "%lr a+a",
    "%lr",
    "%regex (a|b)*abb",
    "%dfa",
]
OVERSIZE = [
    "S -> AS | b\nA -> a",
    "%cyk " + "a" * 23 + "b",
    "S -> AAAAAAAAAA\nA -> aaaaaaaaaaaaaaa",
    "%tree " + "a" * 150,
    "S -> aSb | ε",
    "%tree " + "a" * 60 + "b" * 60,
    "%derive " + "a" * 60 + "b" * 60,
    "%member " + "a" * 300,
    WIDE,
    "%ll1",
]


def run(*command: str | Path, cwd: Path) -> str:
    done = subprocess.run(command, cwd=cwd, capture_output=True, timeout=5 * PATIENCE, check=False)
    output = (done.stdout + done.stderr).decode(errors="replace")
    assert done.returncode == 0, output[-3000:]
    return output


def write_notebook(folder: Path, prose: str, cells: list[str]) -> Path:
    notebook = v4.new_notebook()
    notebook.cells = [v4.new_markdown_cell(prose, attachments={"dot.png": {"image/png": DOT}})]
    notebook.cells += [v4.new_code_cell(cell) for cell in cells]
    nbformat.write(notebook, folder / "sheet.ipynb")
    return folder / "sheet.ipynb"


def prose() -> str:
    return (ROOT / "tests/export/prose.md").read_text(encoding="utf-8")


def typeset(folder: Path, engine: str, passes: int = 1) -> str:
    """Compile sheet.tex, see that nothing is lost or runs off the edge, and return its text."""
    for _ in range(passes):
        run(engine, "-interaction=nonstopmode", "-halt-on-error", "sheet.tex", cwd=folder)
    log = (folder / "sheet.log").read_text(errors="replace")
    assert re.findall(r"Missing character.*", log) == []
    excess = re.findall(r"Overfull \\[hv]box \(([\d.]+)pt.*", log)
    assert [points for points in excess if float(points) > 3] == []
    return read_pdf(folder)


def read_pdf(folder: Path) -> str:
    text = run("pdftotext", "sheet.pdf", "-", cwd=folder)
    return " ".join(unicodedata.normalize("NFKC", text).split())


@pytest.mark.tex
@pytest.mark.parametrize("engine", ["xelatex", "pdflatex"])
def test_tex_keeps_prose_and_symbols(tmp_path: Path, engine: str) -> None:
    run(
        GRAMATIKA,
        "run",
        write_notebook(tmp_path, prose(), ORDINARY),
        "-o",
        "sheet.tex",
        cwd=tmp_path,
    )
    text = typeset(tmp_path, engine)
    for wanted in ["Príliš žltý", "ε", "<script>", "100% & $5", "(U+4E2D)", "FIRST", r"\nosuch{x}"]:
        assert wanted in text
    assert "ґанок її" in text


@pytest.mark.tex
def test_wide_tables_and_big_trees_stay_on_the_page(tmp_path: Path) -> None:
    run(GRAMATIKA, "run", write_notebook(tmp_path, "", OVERSIZE), "-o", "sheet.tex", cwd=tmp_path)
    text = typeset(tmp_path, "xelatex")
    assert all(f"token{i}" in text for i in range(45))


@pytest.mark.tex
@pytest.mark.parametrize("notebook", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_course_compiles(tmp_path: Path, notebook: Path) -> None:
    assert "warning" not in run(GRAMATIKA, "run", notebook, "-o", "sheet.tex", cwd=tmp_path)
    typeset(tmp_path, "xelatex")


def nbconvert(folder: Path, to: str) -> None:
    notebook = write_notebook(
        folder, "# Ґрунтовно: ε ∈ L₁₂ ⇒ S′\n$S₁′ → a \\setminus b'$", ORDINARY
    )
    run(GRAMATIKA, "run", notebook, "-o", notebook, cwd=folder)
    run(sys.executable, "-m", "nbconvert", "--to", to, notebook, cwd=folder)


@pytest.mark.tex
def test_nbconvert_makes_a_pdf_with_its_own_template(tmp_path: Path) -> None:
    nbconvert(tmp_path, "pdf")
    text = read_pdf(tmp_path)
    assert "Ґрунтовно" in text
    assert "Речення -> Підмет їсть | ε" in text
    run(sys.executable, "-m", "nbconvert", "--to", "latex", "sheet.ipynb", cwd=tmp_path)
    assert r"\begin{pgfpicture}" in (tmp_path / "sheet.tex").read_text(encoding="utf-8")
    typeset(tmp_path, "xelatex", passes=2)


def test_nbconvert_makes_a_page_with_tables_and_trees(tmp_path: Path) -> None:
    nbconvert(tmp_path, "html")
    page = (tmp_path / "sheet.html").read_text(encoding="utf-8")
    for wanted in ["<table", 'src="data:image/svg+xml', "<i>Підмет</i>", "&lt;script&gt;"]:
        assert wanted in page


@pytest.mark.tex
def test_sources_can_be_pasted_into_slides(tmp_path: Path) -> None:
    cells = [
        "S -> aSb | '&' '%' '_' | ε",
        "%cyk ab --format latex",
        "%tree a&%_b --format tikz",
        "%lr --format tikz",
    ]
    (tmp_path / "cells.txt").write_text("\n".join(cells), encoding="utf-8")
    results = map(
        json.loads, run(GRAMATIKA, "run", "--json", "cells.txt", cwd=tmp_path).splitlines()
    )
    sources = [result["source"] for result in results if "source" in result]
    assert len(sources) == 3
    slides = "".join(
        f"\\begin{{frame}}[allowframebreaks]{{A}}\n{s}\\end{{frame}}\n" for s in sources
    )
    (tmp_path / "sheet.tex").write_text(
        "\\documentclass{beamer}\\usepackage{adjustbox,tikz}\n"
        f"\\begin{{document}}\n{slides}\\end{{document}}\n",
        encoding="utf-8",
    )
    assert "%" in typeset(tmp_path, "pdflatex")


def test_run_stores_the_bytes_that_nbclient_stores(tmp_path: Path) -> None:
    path = write_notebook(tmp_path, prose(), [*ORDINARY, " ", "%nosuch", "%first --format latex"])
    subprocess.run([GRAMATIKA, "run", "--keep-going", path, "-o", path], capture_output=True)
    notebook = nbformat.read(path, as_version=4)
    for cell in notebook.cells[1:]:
        cell.update(outputs=[], execution_count=None)
    NotebookClient(notebook, timeout=PATIENCE, allow_errors=True, record_timing=False).execute()
    nbformat.write(notebook, tmp_path / "nbclient.ipynb")
    assert path.read_bytes() == (tmp_path / "nbclient.ipynb").read_bytes()


def test_other_fonts_and_no_cache_give_the_same_bytes(tmp_path: Path) -> None:
    path = write_notebook(tmp_path, prose(), ORDINARY)
    bare = {"HOME": os.devnull, "FONTCONFIG_FILE": os.devnull, "LC_ALL": "C", "TZ": "Asia/Tokyo"}
    results = []
    for env in [None, bare]:
        for name in ["out.ipynb", "out.html", "out.tex"]:
            command = [GRAMATIKA, "run", path, "-o", tmp_path / name]
            subprocess.run(command, env=env, check=True, capture_output=True)
            results.append((tmp_path / name).read_bytes())
    assert results[:3] == results[3:]


def test_ctrl_c_leaves_the_old_file(tmp_path: Path) -> None:
    target = tmp_path / "out.html"
    target.write_text("old")
    script = "S -> SS | a\n%show --out started.txt\n" + f"%tree {'a' * 60}\n" * 5000
    (tmp_path / "cells.txt").write_text(script)
    with subprocess.Popen([GRAMATIKA, "run", "cells.txt", "-o", target], cwd=tmp_path) as process:
        eventually((tmp_path / "started.txt").exists)
        process.send_signal(signal.SIGINT)
    assert process.returncode == 130
    assert target.read_text() == "old"
    assert len(list(tmp_path.iterdir())) == 3


def test_the_page_needs_no_network_and_fits_the_window(tmp_path: Path) -> None:
    path = write_notebook(tmp_path, prose(), ORDINARY + OVERSIZE)
    run(GRAMATIKA, "run", path, "-o", "sheet.html", cwd=tmp_path)
    address = (tmp_path / "sheet.html").as_uri()
    with sync_playwright() as playwright:
        chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_OPTIONS)
        page = browser.new_page(viewport={"width": 800, "height": 600}, offline=True)
        requests = []
        page.on("request", lambda request: requests.append(request.url))
        page.goto(address)
        assert [url for url in requests if not url.startswith("data:")] == [address]
        assert page.evaluate("document.documentElement.scrollWidth") <= 800
        widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
        assert len(widths) > 5
        assert all(widths)
        assert page.locator("math mfrac").first.is_visible()
        assert page.locator("script").count() == 0
