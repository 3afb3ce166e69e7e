"""Rendering many pages on all cores."""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
from collections.abc import Iterator, Sequence

from rimfig.errors import InputError
from rimfig.gallery.pages import Destination, PageRenderer, Rendered
from rimfig.gallery.project import Project

_PAGES_PER_WORKER = 16
"""Fewer than this do not repay starting a process."""

_job: tuple[PageRenderer, Destination]


def _start(project: Project, to: Destination) -> None:
    from multiprocessing import parent_process

    def leave_with_parent() -> None:
        if parent := parent_process():
            parent.join()
            os._exit(1)

    global _job
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=leave_with_parent, daemon=True).start()
    # Drawing makes many short-lived tuples and no cycles, so frequent collections find nothing.
    gc.set_threshold(50_000)
    _job = PageRenderer(project), to


def _render(names: Sequence[str]) -> list[Rendered]:
    renderer, to = _job
    return [renderer.render(name, to) for name in names]


def render_pages(renderer: PageRenderer, names: Sequence[str], to: Destination) -> Iterator[Rendered]:
    """The pages in the order of their names."""
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    count = min(cores, len(names) // _PAGES_PER_WORKER)
    if count < 2:
        yield from (renderer.render(name, to) for name in names)
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from multiprocessing import active_children, get_context

    # Forking saves each worker its imports, but is safe only while there is one thread.
    context = get_context("fork" if sys.platform == "linux" and threading.active_count() == 1 else "spawn")
    pool = ProcessPoolExecutor(count, context, _start, (renderer.project, to))
    try:
        for batch in [pool.submit(_render, names[start : start + 4]) for start in range(0, len(names), 4)]:
            yield from batch.result()
    except BrokenProcessPool:
        raise InputError("a worker process was killed, perhaps for want of memory; build again") from None
    except BaseException:
        for worker in active_children():
            worker.terminate()
        raise
    finally:
        pool.shutdown()
