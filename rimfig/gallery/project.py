"""A project folder: its settings, its template overrides and its sources."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Self

from rimfig.errors import InputError, collecting, quoted, raise_all
from rimfig.gallery import config
from rimfig.notation.files import decode, read_bytes
from rimfig.render.templates import Templates

if TYPE_CHECKING:
    from rimfig.scene.themes import Theme

CONTENT, TEMPLATES = "content", "templates"
ASSETS = "site/assets/"

_SCRATCH = re.compile(
    r"(?is)\..*|.*~|~\$.*|#.*#|4913|sed(?!(?-i:[a-z]{6}))\w{6}"
    r"|.*\.(sw[a-px]|tmp|bak|orig|crswap)|.*\.tmp\.[\w.]+|.*___jb_\w+|Thumbs\.db|desktop\.ini"
)


def is_scratch(name: str) -> bool:
    """Hidden files, and what editors and file managers leave about."""
    return bool(_SCRATCH.fullmatch(name))


def is_page(name: str) -> bool:
    return name.lower().endswith((".md", ".markdown"))


def files_in(folder: str, prefix: str = "", above: tuple[str, ...] = ()) -> Iterator[str]:
    """The files below a folder in a fixed order, by their names with forward slashes."""
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except (FileNotFoundError, NotADirectoryError):
        return
    above = (*above, os.path.realpath(folder))
    for entry in entries:
        if is_scratch(entry.name):
            continue
        if entry.is_file():
            yield prefix + entry.name
        elif entry.is_dir() and os.path.realpath(entry.path) not in above:
            yield from files_in(entry.path, f"{prefix}{entry.name}/", above)


class Project:
    """What a folder's settings and templates say at one moment. Faults in them are kept in `errors`."""

    def __init__(self, root: Path) -> None:
        if not root.is_dir():
            raise InputError(f"there is no folder {quoted(root)}; 'rimfig init' makes a project")
        self.root = root
        self.errors: list[InputError] = []
        self.notes: list[str] = []
        self.config = config.Config()
        self.overrides: dict[str, str] = {}
        if (root / config.FILE).exists():
            with collecting(self.errors):
                self.config = config.read_config(self._text(config.FILE), self.errors)
        for name in files_in(str(root / TEMPLATES)):
            if not name.startswith(("tikz/", "svg/", "site/")):
                self.notes.append(f"{TEMPLATES}/{name}: is not used; templates go in site/, svg/ or tikz/")
            elif not name.startswith(ASSETS):
                with collecting(self.errors):
                    self.overrides[name] = self._text(f"{TEMPLATES}/{name}")

    @classmethod
    def checked(cls, root: Path) -> Self:
        project = cls(root)
        raise_all(project.errors)
        return project

    def _text(self, name: str) -> str:
        return decode(read_bytes(self.root / name, name), name)

    @property
    def themes(self) -> Mapping[str, Theme]:
        from rimfig.scene.themes import THEMES

        return {**THEMES, **self.config.themes}

    def templates(self) -> Templates:
        return Templates(self.overrides)


def project_around(folder: Path) -> Path | None:
    """The nearest folder, from this one up, that holds a rimfig.toml."""
    folder = folder.resolve()
    return next((found for found in (folder, *folder.parents) if (found / config.FILE).is_file()), None)
