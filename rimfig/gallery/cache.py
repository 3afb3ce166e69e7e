"""What one build leaves for the next. It only ever saves work: a damaged cache is an empty one."""

from __future__ import annotations

import json
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from rimfig.atomic import write_atomically
from rimfig.gallery.digests import digest
from rimfig.gallery.project import files_in
from rimfig.render.templates import BUILT_IN
from rimfig.version import __version__

FOLDER = ".rimfig-cache"
_LIBRARIES = ("jinja2", "markdown", "math_core", "pygments", "reportlab", "resvg_py", "ziamath")


@cache
def _program() -> str:
    """Changes with rimfig's version, with any edit to its files, and with the libraries that shape output."""
    folders = (str(Path(__file__).parents[1]), str(BUILT_IN))
    files = [
        f"{folder}/{name}" for folder in folders for name in files_in(folder) if "__pycache__" not in name
    ]
    files += [spec.origin for spec in map(find_spec, _LIBRARIES) if spec and spec.origin]
    stamps = [(status.st_mtime_ns, status.st_size) for status in map(os.stat, files)]
    return f"{__version__} {digest(repr(stamps).encode())}"


class Cache:
    """A folder with one record of the last build, and the pages' bodies by their digests."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder

    @contextmanager
    def locked(self) -> Iterator[None]:
        """Wait for any other build of the project. The system drops the lock however a build ends."""
        for folder in (self.folder, self.folder / "bodies"):
            if folder.is_file():
                folder.unlink()
            folder.mkdir(exist_ok=True)
        if not (self.folder / ".gitignore").exists():
            write_atomically(self.folder / ".gitignore", b"*\n")
        with (self.folder / "lock").open("ab") as file:
            if sys.platform == "win32":
                import msvcrt

                while True:
                    with suppress(OSError):
                        msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 1)
                        break
            else:
                import fcntl

                fcntl.lockf(file, fcntl.LOCK_EX)
            yield

    def load(self) -> dict[str, Any]:
        with suppress(OSError, ValueError):
            seal, _, data = (self.folder / "state").read_bytes().partition(b"\n")
            if seal.decode() == f"{_program()} {digest(data)}":
                state: dict[str, Any] = json.loads(data)
                return state
        return {}

    def save(self, state: dict[str, Any]) -> None:
        data = json.dumps(state, separators=(",", ":")).encode()
        with suppress(OSError):
            write_atomically(self.folder / "state", f"{_program()} {digest(data)}\n".encode() + data)

    def prune(self, bodies: set[str]) -> None:
        """Drop every body but these."""
        with suppress(OSError):
            for name in set(os.listdir(self.folder / "bodies")) - bodies:
                (self.folder / "bodies" / name).unlink()

    def keep(self, body: str) -> str:
        data = body.encode()
        name = digest(data)
        if self.body(name) is None:
            write_atomically(self.folder / "bodies" / name, data)
        return name

    def body(self, name: str) -> str | None:
        with suppress(OSError), open(f"{self.folder}/bodies/{name}", "rb") as file:
            if digest(data := file.read()) == name:
                return data.decode()
        return None
