"""Each way to install, in a new environment outside the checkout."""

import json
import os
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path
from urllib.request import urlopen

import pytest

from tests.support import GRAMATIKA, ROOT
from tests.support.client import start
from tests.support.lab import serve


def call(*command, **options) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


@pytest.fixture(scope="module")
def clone(tmp_path_factory) -> Path:
    """A repository of the work tree as it is now."""
    folder = tmp_path_factory.mktemp("clone")
    listed = call("git", "ls-files", "-z", "--cached", "--others", "--exclude-standard", cwd=ROOT)
    for name in listed.split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
    for step in (["init", "-q"], ["add", "."], ["commit", "-q", "--no-gpg-sign", "-m", "Test"]):
        call(*git, *step, cwd=folder)
    return folder


@pytest.fixture(scope="module")
def without_go(tmp_path_factory) -> dict[str, str]:
    """An environment in which `go` fails. Its folder may also hold git, so it is only hidden."""
    folder = tmp_path_factory.mktemp("no-go")
    (folder / "go").write_text("#!/bin/sh\necho 'go: not found' >&2; exit 127\n")
    (folder / "go").chmod(0o755)
    return {**os.environ, "PATH": f"{folder}{os.pathsep}{os.environ['PATH']}"}


def build_wheel(clone: Path, folder: Path, env: dict[str, str]) -> Path:
    call(sys.executable, "-m", "build", "--wheel", "--outdir", folder, clone, env=env)
    return next(folder.glob("*.whl"))


def expect_kernel(data: Path, monkeypatch) -> None:
    """The kernel registered there must work with nothing on the PATH."""
    monkeypatch.setenv("JUPYTER_PATH", str(data))
    with start(env={**os.environ, "PATH": ""}) as kernel:
        assert Path(kernel.manager.kernel_spec.resource_dir) == data / "kernels" / "gramatika"
        assert "<img" in "".join(kernel.ok("S -> aS | b\n%cyk ab").data("text/html"))
    assert (data / "kernels/gramatika/logo-64x64.png").is_file()
    assert (data / "labextensions/gramatika/static/highlight.js").is_file()


@pytest.mark.parametrize("way", ["folder", "git", "wheel"])
def test_pip_install(way, clone, without_go, tmp_path, monkeypatch):
    source = {"folder": clone, "git": f"git+{clone.as_uri()}"}.get(way)
    source = source or build_wheel(clone, tmp_path, without_go)
    env = tmp_path / "my env"
    call(sys.executable, "-m", "venv", env)
    pip = [env / "bin/python", "-m", "pip", "--disable-pip-version-check"]
    call(*pip, "install", source, env=without_go)
    assert call(env / "bin/gramatika", "--version") == call(GRAMATIKA, "--version")
    expect_kernel(env / "share/jupyter", monkeypatch)
    call(*pip, "uninstall", "--yes", "gramatika")
    assert not [f for f in env.rglob("*") if f.is_file() and "gramatika" in str(f.relative_to(env))]


def test_a_wheel_for_windows(clone, without_go, tmp_path):
    wheel = build_wheel(clone, tmp_path, {**without_go, "GOOS": "windows", "GOARCH": "amd64"})
    assert wheel.name.endswith("-py3-none-win_amd64.whl")
    with zipfile.ZipFile(wheel) as archive:

        def read(ending: str) -> bytes:
            return archive.read(next(n for n in archive.namelist() if n.endswith(ending)))

        assert read("scripts/gramatika.exe").startswith(b"MZ")
        assert read("kernels/gramatika/gramatika.exe").startswith(b"MZ")
        assert b'"{resource_dir}/gramatika.exe"' in read("kernel.json")
        for name in (b"Eclipse Public License", b"go-zeromq/zmq4", b"wazero", b"The Go Authors"):
            assert name in read("THIRD-PARTY-NOTICES.txt")


@pytest.mark.parametrize(
    ("options", "data"),
    [
        ([], "user"),
        (["--user"], "user"),
        (["--prefix", "usr"], "usr/share/jupyter"),
        (["--sys-prefix"], "env/share/jupyter"),
    ],
)
def test_install_and_uninstall(options, data, tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "user"))
    monkeypatch.setenv("VIRTUAL_ENV", str(tmp_path / "env"))
    assert str(tmp_path / data) in call(GRAMATIKA, "install", *options, cwd=tmp_path)
    expect_kernel(tmp_path / data, monkeypatch)
    call(GRAMATIKA, "uninstall", *options, cwd=tmp_path)
    assert not list((tmp_path / data).glob("*/*"))


def test_go_run_lab_on_a_machine_without_jupyter(tmp_path, monkeypatch):
    call(sys.executable, "-m", "venv", "--without-pip", tmp_path / "python")
    tools = tmp_path / "python" / "bin"
    (tools / "go").symlink_to(shutil.which("go"))
    env = {
        **os.environ,
        "PATH": str(tools),
        "CGO_ENABLED": "0",
        "GOCACHE": call("go", "env", "GOCACHE").strip(),
        "XDG_CACHE_HOME": str(tmp_path / "cache"),
        "JUPYTER_DATA_DIR": str(tmp_path / "data"),
    }
    tour = tmp_path / "course" / "01-tour.ipynb"
    with serve(tour.parent, ["go", "run", "."], env) as (url, token):
        with urlopen(f"{url}api/kernelspecs?token={token}") as answer:
            assert json.load(answer)["default"] == "gramatika"
        tour.write_text("my edits")
    with serve(tour.parent, ["go", "run", "."], env):
        assert tour.read_text() == "my edits"
    spec = json.loads((tmp_path / "data/kernels/gramatika/kernel.json").read_text())
    assert Path(spec["argv"][0]).is_relative_to(tmp_path / "data")
    expect_kernel(tmp_path / "data", monkeypatch)
