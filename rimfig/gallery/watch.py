"""Build, serve, and build again on every change."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Callable
from contextlib import closing

from rimfig.errors import InputError, explained
from rimfig.gallery.build import Builder
from rimfig.gallery.run import Result
from rimfig.gallery.server import Server
from rimfig.gallery.watcher import Watcher


def watch(
    builder: Builder, build: Callable[[], Result], server: Server, say: Callable[[str], None], *, poll: bool
) -> None:
    """Runs until it is interrupted. A failed build is shown, and the watch goes on."""
    notes: set[str] = set()

    def rebuild() -> None:
        started, failed_before = time.monotonic(), bool(server.state["errors"])
        try:
            result = build()
        except (InputError, OSError) as error:
            server.publish(explained(error).split("\n"), changed=False)
            say(explained(error))
            return
        server.publish([], changed=bool(result.changed))
        for note in result.notes:
            if note not in notes:
                say(note)
        notes.clear()
        notes.update(result.notes)
        if result.changed or failed_before:
            say(f"{result.summary()} in {time.monotonic() - started:.2f} s")

    def interrupt(number: int, frame: object) -> None:
        # Python drops an exception that arrives inside a finaliser, so the wish is also noted.
        watcher.interrupted = True
        raise KeyboardInterrupt

    with server, closing(Watcher(builder.root, say, poll=poll)) as watcher:
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, interrupt)
        watcher.follow(set())
        rebuild()
        builder.warm_up()
        threading.Thread(target=server.serve_forever, args=(0.05,), daemon=True).start()
        try:
            say(f"serving {server.url} (Ctrl-C stops)")
            while True:
                # A file in a folder that was not watched until now may have changed since it was read.
                if not watcher.follow(builder.inputs):
                    watcher.wait(builder.output_moved)
                    watcher.follow(builder.inputs)
                rebuild()
        finally:
            server.shutdown()
