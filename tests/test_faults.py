"""What a classroom does to a kernel. Each test has a kernel of its own, on loopback."""

import os
import shutil
import socket
import struct
import subprocess
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from pathlib import Path

import pytest
from jupyter_client.manager import KernelManager
from jupyter_client.session import Session

from tests.support import GRAMATIKA, PATIENCE
from tests.support.client import Kernel, connect, launch, start

GRAMMAR = "S -> aSb | ab"
DRAWING = f"{GRAMMAR}\n%cyk aabb"
NOBODY = 65534
CHANNELS = ["shell", "control", "stdin", "iopub", "hb"]
GREETING = b"\xff" + bytes(8) + b"\x7f\x03\x00NULL" + bytes(48)


def draws(kernel: Kernel, code: str = DRAWING) -> bool:
    return "data:image/svg+xml" in "".join(kernel.ok(code).data("text/html"))


def signed(session: Session, header: bytes, content: bytes) -> list[bytes]:
    parts = [header, b"{}", b"{}", content]
    return [b"<IDS|MSG>", session.sign(parts), *parts]


def test_bad_messages_are_dropped(kernel: Kernel):
    kernel.ok(GRAMMAR)
    session = kernel.client.session
    reset = session.serialize(session.msg("execute_request", {"code": "%reset"}))
    header = reset[2]
    bad = [
        signed(Session(key=b"another key"), header, reset[5]),
        [reset[0], b"", *reset[2:]],
        signed(session, header, b'{"code": "%reset"'),
        signed(session, header, b"null"),
        signed(session, b"\xff\xfe", reset[5]),
        signed(session, header, b"[" * 100_000),
        *(reset[:n] for n in range(1, len(reset))),
        reset[1:],
        [b""],
        session.serialize(session.msg("unheard_of_request", {})),
    ]
    for channel in ("shell", "control", "stdin"):
        for frames in bad:
            getattr(kernel.client, f"{channel}_channel").socket.send_multipart(frames)
    assert kernel.ok("%first").reply["execution_count"] == 2
    kernel.client.control_channel.send(session.msg("kernel_info_request", {}))
    assert kernel.client.get_control_msg(timeout=PATIENCE)["msg_type"] == "kernel_info_reply"


def test_a_replay_is_dropped(kernel: Kernel):
    session = kernel.client.session
    frames = session.serialize(session.msg("execute_request", {"code": GRAMMAR}))
    for _ in range(3):
        kernel.client.shell_channel.socket.send_multipart(frames)
    assert kernel.ok("%first").reply["execution_count"] == 2


def handshake(channel: str) -> bytes:
    kind = b"SUB" if channel == "iopub" else b"DEALER"
    body = b"\x05READY\x0bSocket-Type" + struct.pack("!I", len(kind)) + kind
    return GREETING + bytes([4, len(body)]) + body


BAD_STREAMS = {
    "silence": lambda _: b"",
    "half a greeting": lambda _: GREETING[:11],
    "a browser": lambda _: b"GET / HTTP/1.1\r\n" * 9,
    "broken metadata": lambda _: GREETING + b"\x04\x08\x05READY\x01a",
    "an absurd handshake": lambda _: GREETING + b"\x06" + struct.pack("!Q", 1 << 40),
    "an absurd frame": lambda channel: handshake(channel) + b"\x02" + struct.pack("!Q", 1 << 40),
    "a frame that overflows": lambda channel: handshake(channel) + b"\x02" + b"\xff" * 8,
    "half a frame": lambda channel: handshake(channel) + b"\x02" + struct.pack("!Q", 1 << 20),
    "endless frames": lambda channel: handshake(channel) + b"\x01\x00" * 5000,
}


@pytest.mark.parametrize("stream", BAD_STREAMS)
def test_bad_connections_block_nobody(kernel: Kernel, stream):
    kernel.ok(GRAMMAR)
    with ExitStack() as held:
        for channel in CHANNELS:
            address = (kernel.manager.ip, getattr(kernel.manager, f"{channel}_port"))
            socket.create_connection(address).close()  # as VS Code probes a port
            with suppress(ConnectionError):
                held.enter_context(socket.create_connection(address)).sendall(
                    BAD_STREAMS[stream](channel)
                )
        with connect(kernel.manager) as newcomer:
            assert newcomer.ok("%first").text == kernel.ok("%first").text != ""
        assert kernel.megabytes() < 200


def test_a_client_reconnects_under_its_name(kernel: Kernel):
    kernel.ok(GRAMMAR)
    with connect(kernel.manager, "tab"):  # This stale twin stays connected.
        for count in range(2, 22):
            with connect(kernel.manager, "tab") as again:
                assert again.ok("%first").reply["execution_count"] == count


def queue_cells(kernel: Kernel, names: list[str]) -> list[int]:
    """Send a cell for each name at once, check all that comes back, and return the counts."""
    requests = [kernel.client.execute(f"%grammar --json\nS -> '{name}'") for name in names]
    counts = []
    for name, request in zip(names, requests, strict=True):
        # Both channels are read forwards only, so an answer out of order would never be found.
        result = kernel.collect(request)
        assert [r["grammar"]["terminals"] for r in result.data("application/json")] == [[name]]
        counts.append(result.reply["execution_count"])
    return counts


def test_a_thousand_queued_cells(kernel: Kernel):
    assert queue_cells(kernel, [f"x{i}" for i in range(1000)]) == list(range(1, 1001))


def test_two_clients_at_once(kernel: Kernel):
    with connect(kernel.manager) as other, ThreadPoolExecutor() as pool:
        names = ([f"{letter}{i}" for i in range(500)] for letter in "xy")
        first, second = pool.map(queue_cells, (kernel, other), names)
    assert first == sorted(first) and second == sorted(second)
    assert sorted(first + second) == list(range(1, 1001))


def test_memory_is_flat_over_ten_thousand_drawings(kernel: Kernel):
    peaks = []
    for part in range(5):
        peak = 0.0
        for i in range(2000):
            # No two cells are alike, so that a cache would grow too.
            name = f"'t{part}x{i}'"
            assert draws(kernel, f"S -> A A\nA -> {name}\n%cyk {name} {name}")
            if i % 100 == 50:
                peak = max(peak, kernel.megabytes())
        peaks.append(peak)
    assert peaks[-1] < 1.1 * max(peaks[:2]) + 10, peaks


def with_home(home: Path) -> dict[str, str]:
    return {**os.environ, "HOME": str(home), "XDG_CACHE_HOME": str(home / "cache")}


def test_fifty_kernels_start_at_once_on_a_cold_cache(tmp_path):
    # With ipc, no two kernels can be handed the same free port.
    with ExitStack() as stack:
        sockets = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        managers = [
            stack.enter_context(
                launch(env=with_home(tmp_path), transport="ipc", ip=str(sockets / f"k{i}"))
            )
            for i in range(50)
        ]
        for manager in managers:
            with connect(manager) as kernel:
                assert draws(kernel)
    assert sum(f.is_dir() for f in (tmp_path / "cache" / "gramatika").iterdir()) == 1


@pytest.mark.parametrize("damage", [lambda b: b[: len(b) // 2], lambda b: bytes(len(b))])
def test_a_damaged_cache_heals(tmp_path, damage):
    def largest_file() -> Path:
        with start(env=with_home(tmp_path)) as kernel:
            assert draws(kernel)
        return max((f for f in tmp_path.rglob("*") if f.is_file()), key=lambda f: f.stat().st_size)

    cached = largest_file()
    damaged = damage(cached.read_bytes())
    cached.write_bytes(damaged)
    assert largest_file().read_bytes() != damaged


def run_as(user: int | None, folder: Path, home: Path) -> None:
    """Have a kernel draw, as that user and with `folder` as the machine's temporary directory."""
    env = {**with_home(home), "TMPDIR": str(folder)}
    manager = KernelManager(kernel_name="gramatika", connection_file=str(folder / f"{user}.json"))
    manager.write_connection_file()
    Path(manager.connection_file).chmod(0o644)
    command = [folder / "gramatika", "kernel", manager.connection_file]
    with subprocess.Popen(command, env=env, cwd=folder, user=user) as process:
        try:
            with connect(manager) as kernel:
                assert draws(kernel)
        finally:
            process.terminate()
            manager.cleanup_connection_file()


@pytest.fixture
def shared_folder() -> Iterator[Path]:
    with tempfile.TemporaryDirectory() as name:
        Path(name).chmod(0o1777)
        shutil.copy(GRAMATIKA, Path(name) / "gramatika")
        yield Path(name)


def test_a_read_only_home(shared_folder):
    home = shared_folder / "home"
    home.mkdir(mode=0o555)
    run_as(NOBODY if os.geteuid() == 0 else None, shared_folder, home)  # Root could write there.
    assert not list(home.iterdir())


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can start a process as another user")
def test_two_users_of_one_machine(shared_folder):
    for user in (NOBODY, NOBODY - 1):
        home = shared_folder / str(user)
        home.mkdir(mode=0o700)
        os.chown(home, user, user)
        run_as(user, shared_folder, home)
