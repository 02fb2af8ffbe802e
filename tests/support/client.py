"""A kernel process, as jupyter_client sees it."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import psutil
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager

from tests.support import PATIENCE

Message = dict[str, Any]


@dataclass(frozen=True)
class Result:
    """The content of a reply, and what was published between busy and idle."""

    reply: Message
    outputs: list[Message]

    @property
    def status(self) -> str:
        return str(self.reply["status"])

    def data(self, mime: str) -> list[Any]:
        bundles = (m["content"].get("data", {}) for m in self.outputs)
        return [bundle[mime] for bundle in bundles if mime in bundle]

    @property
    def text(self) -> str:
        return "\n".join(self.data("text/plain"))


class Kernel:
    """One client of a kernel."""

    def __init__(self, manager: KernelManager, client: BlockingKernelClient) -> None:
        self.manager, self.client = manager, client

    def run(self, code: str, **options: Any) -> Result:
        return self.collect(self.client.execute(code, **options))

    def ok(self, code: str, **options: Any) -> Result:
        result = self.run(code, **options)
        assert result.status == "ok", result.reply
        return result

    def reply(self, request: str) -> Message:
        while True:
            message = self.client.get_shell_msg(timeout=PATIENCE)
            if message["parent_header"]["msg_id"] == request:
                return dict(message["content"])

    def published(self, request: str) -> Iterator[Message]:
        """Yield what is published for a request, up to its idle."""
        while True:
            message = self.client.get_iopub_msg(timeout=PATIENCE)
            if message["parent_header"].get("msg_id") != request:
                continue
            if message["content"].get("execution_state") == "idle":
                return
            yield message

    def collect(self, request: str) -> Result:
        routine = ("status", "execute_input")
        outputs = [m for m in self.published(request) if m["msg_type"] not in routine]
        return Result(self.reply(request), outputs)

    @property
    def process(self) -> psutil.Process:
        return psutil.Process(getattr(self.manager.provisioner, "pid"))  # noqa: B009

    def megabytes(self) -> float:
        """The resident memory of the kernel and its children."""
        total = 0
        for process in [self.process, *self.process.children(recursive=True)]:
            try:
                total += process.memory_info().rss
            except psutil.NoSuchProcess:
                continue
        return total / 1e6


@contextmanager
def connect(manager: KernelManager, identity: str | None = None) -> Iterator[Kernel]:
    """Attach one more client. A client that reconnects gives its former identity."""
    client = BlockingKernelClient()
    client.load_connection_info(manager.get_connection_info())
    if identity:
        client.session.session = identity
    client.start_channels(hb=False)
    try:
        wait_until_ready(client)
        yield Kernel(manager, client)
    finally:
        client.stop_channels()


def wait_until_ready(client: BlockingKernelClient) -> None:
    """Ask until both the reply and its status arrive: a subscription takes time to connect."""
    while True:
        client.kernel_info()
        client.get_shell_msg(timeout=PATIENCE)
        if client.iopub_channel.socket and client.iopub_channel.socket.poll(100):
            return


@contextmanager
def launch(
    name: str = "gramatika", env: dict[str, str] | None = None, **settings: Any
) -> Iterator[KernelManager]:
    """Start a kernel's process without waiting for it, and shut it down afterwards."""
    manager = KernelManager(kernel_name=name, **settings)
    manager.start_kernel(**({"env": env} if env else {}))
    try:
        yield manager
    finally:
        if manager.has_kernel:
            manager.shutdown_kernel(now=True)


@contextmanager
def start(
    name: str = "gramatika", env: dict[str, str] | None = None, **settings: Any
) -> Iterator[Kernel]:
    with launch(name, env, **settings) as manager, connect(manager) as kernel:
        yield kernel
