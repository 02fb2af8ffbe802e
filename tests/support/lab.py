"""Real JupyterLab, started by `gramatika lab` and driven in Chromium."""

import json
import os
import re
import secrets
import shutil
import signal
import subprocess
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import nbformat
from playwright.sync_api import Locator, Page, expect, sync_playwright

from tests.support import GRAMATIKA, PATIENCE, ROOT, eventually

KERNELSPEC = {"name": "gramatika", "display_name": "Gramatika", "language": "gramatika"}
# Neither the server nor the browser may reach beyond this machine.
LAB_OPTIONS = [
    "--no-browser",
    "--ip=127.0.0.1",
    "--port=0",
    "--expose-app-in-browser",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
]
CHROMIUM_OPTIONS = ["--disable-background-networking", "--disable-component-update"]
SETTINGS = {
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
    "apputils-extension/themes": {"adaptive-theme": True},
    # Cells that are out of sight must be in the page too.
    "notebook-extension/tracker": {"windowingMode": "none"},
}


class Lab:
    """A browser tab on a folder of notebooks."""

    def __init__(self, page: Page, url: str, folder: Path) -> None:
        self.page, self.url, self.folder = page, url, folder

    def new(self, name: str) -> None:
        """Create an empty notebook, and open it."""
        notebook = nbformat.v4.new_notebook(metadata={"kernelspec": KERNELSPEC})
        notebook.cells.append(nbformat.v4.new_code_cell())
        nbformat.write(notebook, self.folder / name)
        self.open(name)

    def open(self, name: str) -> None:
        """Open a notebook alone, and wait for its kernel."""
        self.page.goto(f"{self.url}lab/workspaces/{secrets.token_hex(4)}/tree/{name}")
        self.page.wait_for_function(
            "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status"
            " === 'idle'"
        )

    @property
    def cells(self) -> Locator:
        return self.page.locator(".jp-NotebookPanel:visible .jp-CodeCell")

    def type(self, code: str) -> Locator:
        """Type into the last cell, and return it."""
        cell = self.cells.nth(self.cells.count() - 1)
        cell.locator(".cm-content").click()
        self.page.keyboard.type(code)
        return cell

    def run(self, code: str) -> Locator:
        """Type into the last cell, press Shift+Enter, and return the cell once it has run."""
        cell = self.type(code)
        self.page.keyboard.press("Shift+Enter")
        self.wait(cell)
        return cell

    def wait(self, cell: Locator) -> None:
        expect(cell.locator(".jp-InputPrompt")).to_have_text(re.compile(r"\[\d+\]"))

    def command(self, name: str) -> None:
        """Run one of JupyterLab's commands, such as `docmanager:save`."""
        self.page.evaluate("async name => { await window.jupyterapp.commands.execute(name) }", name)

    def theme(self, dark: bool) -> None:
        self.page.emulate_media(color_scheme="dark" if dark else "light")
        expect(self.page.locator("body")).to_have_attribute(
            "data-jp-theme-light", json.dumps(not dark)
        )
        expect(self.page.locator("#jupyterlab-splash")).to_have_count(0)


@contextmanager
def serve(
    folder: Path, command: Sequence[str | Path] = (GRAMATIKA,), env: Mapping[str, str] = os.environ
) -> Iterator[tuple[str, str]]:
    """Run `gramatika lab` on a folder, and yield the server's address and token."""
    with tempfile.TemporaryDirectory() as name:
        private = Path(name)
        for plugin, values in SETTINGS.items():
            file = private / "settings" / "@jupyterlab" / f"{plugin}.jupyterlab-settings"
            file.parent.mkdir(parents=True, exist_ok=True)
            file.write_text(json.dumps(values))
        env = {**env, "JUPYTER_RUNTIME_DIR": name, "JUPYTERLAB_SETTINGS_DIR": f"{name}/settings"}
        arguments = [*command, "lab", folder, "--", *LAB_OPTIONS]
        with subprocess.Popen(arguments, cwd=ROOT, env=env, start_new_session=True) as process:

            def announced() -> str | None:
                assert process.poll() is None, "gramatika lab has ended"
                return next((f.read_text() for f in private.glob("jpserver-*.json")), None)

            try:
                server = json.loads(eventually(announced, timeout=5 * PATIENCE))
                yield server["url"], server["token"]
            finally:
                if process.poll() is None:
                    os.killpg(process.pid, signal.SIGTERM)  # `go run` passes no signal on.
                    eventually(lambda: not any(private.glob("jpserver-*.json")))


@contextmanager
def open_lab(folder: Path, width: int = 1200, height: int = 900, scale: float = 1) -> Iterator[Lab]:
    chromium = shutil.which(os.environ.get("CHROMIUM", "chromium"))
    assert chromium, "Chromium was not found: install it, or set CHROMIUM to its path"
    expect.set_options(timeout=PATIENCE * 1000)
    with serve(folder) as (url, token), sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_OPTIONS)
        page = browser.new_page(
            viewport={"width": width, "height": height}, device_scale_factor=scale
        )
        page.set_default_timeout(PATIENCE * 1000)
        page.on("dialog", lambda dialog: dialog.accept())
        page.request.get(f"{url}lab?token={token}")  # The answer sets the cookie.
        yield Lab(page, url, folder)
