"""What every kind of figure has: its common keys, their validation, and the way to a scene."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from functools import cache, cached_property
from importlib import import_module
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from rimfig import limits
from rimfig.errors import InputError, collecting, located, quoted, raise_all, suggestion
from rimfig.figures import values
from rimfig.figures.keys import Context, Key, by_name, canonical, optional
from rimfig.figures.theming import THEME
from rimfig.notation.yaml_text import line_of
from rimfig.scene import layout
from rimfig.scene.primitives import UNIT_CM, Box, Group, Picture, Shapes, Style
from rimfig.scene.scene import Actor, Film, Scene, Table
from rimfig.scene.themes import THEMES, Theme

_PAGE_CM = (12.1, 19)
"""The text block of LaTeX's article class."""
_LARGEST_CM = 500
_MARGIN = 0.1


class Cost(NamedTuple):
    """The size of a figure, known before anything is drawn."""

    faces: int = 0
    labels: int = 0
    panels: int = 0

    def check(self) -> None:
        limits.check(
            self.panels, limits.PANELS, "panels", "draw fewer: choose some 'steps', or a smaller input"
        )
        limits.check(
            self.faces, limits.FACES, "faces", "use a smaller input, or a 'diagram' for large entries"
        )
        limits.check(self.labels, limits.LABELS, "labels", "leave the labels out, or use a smaller shape")


def total(costs: Iterable[Cost]) -> Cost:
    """The sum, refused as soon as it is too much."""
    so_far = Cost()
    for cost in costs:
        so_far = Cost(*map(sum, zip(so_far, cost)))
        so_far.check()
    return so_far


class Spec(ABC):
    """A figure's checked keys. A kind adds its own keys and says how to draw them."""

    kind: ClassVar[str]
    example: ClassVar[str]
    """Flags that draw a typical figure of the kind, for `--help`."""

    id = optional(values.IDENTIFIER, "The figure's name in a site and in the export folder.")
    caption = optional(values.PROSE, "The text under the figure in a site, and the title of its file.")
    label = optional(values.LABEL, "Text drawn under the picture.")
    theme = Key(THEME, THEMES["paper"], "paper, colour-blind, print, or one from rimfig.toml.")
    colours = optional(values.COLOURS, "The palette for pieces, marks and lozenges, in place of the theme's.")
    scale = optional(values.real(0.01, 20), "Multiplies the size.")
    width = optional(values.LENGTH, "The width of the whole figure, such as 8cm.")
    background = Key(values.BACKGROUND, None, "A colour behind the figure. Default: transparent.")
    names = optional(values.NAME, "Name each cell or stack top NAME-ROW-COLUMN, for your own arrows.")
    tikz = Key(
        values.choice("auto", "3d", "compact"),
        "auto",
        "Readable 3D TikZ, or compact code that compiles fast.",
    )
    dpi = Key(values.whole(1, 10_000), 300, "The resolution of a PNG. Default: 300.")

    @classmethod
    @cache
    def keys(cls) -> dict[str, Key[Any]]:
        """The kind's keys by name: its input first, the common ones last."""
        order = sorted(cls.__mro__, key=lambda base: not vars(base).get("is_input"))
        found = (getattr(cls, name) for base in order for name in vars(base))
        return {key.name: key for key in found if isinstance(key, Key)}

    def __init__(self, fields: Mapping[Any, Any], context: Context) -> None:
        self.line = line_of(fields)
        self.given: dict[str, int | None] = {}
        errors: list[InputError] = []
        for name, (value, line) in by_name(fields).items():
            if name == "kind" or value is None:
                continue
            with collecting(errors), located(line=line):
                if name not in self.keys():
                    raise InputError(self.unknown_key(name))
                key, self.given[name] = self.keys()[name], line
                with located(key=name):
                    if isinstance(value, str) and not value.strip():
                        raise InputError(f"the value is missing; expected {key.value.form}")
                    vars(self)[key.attribute] = key.value.read(value, context)
        raise_all(errors)
        self.exclusive("scale", "width")

    @classmethod
    def unknown_key(cls, name: str) -> str:
        if homes := [kind for kind in kind_names() if kind_named(kind).keys().get(name)]:
            return f"the key '{name}' does not fit the kind '{cls.kind}'; it is for {', '.join(homes)}"
        return f"unknown key {quoted(name)} for kind '{cls.kind}'{suggestion(name, cls.keys())}"

    def at(self, name: str) -> AbstractContextManager[None]:
        """Errors inside the block are blamed on this key."""
        return located(line=self.given.get(name, self.line), key=name)

    def refuse(self, names: Iterable[str], why: str) -> None:
        """None of these keys may be given here."""
        raise_all([InputError(f"{n}: {why}", line=self.given[n]) for n in names if n in self.given])

    def exclusive(self, *names: str) -> None:
        given = [name for name in names if name in self.given]
        self.refuse(given[1:], f"cannot be given with '{given[0] if given else ''}'; keep one of them")

    def needs(self, what: str) -> InputError:
        return InputError(f"the kind '{self.kind}' needs {what}", line=self.line)

    @cached_property
    def palette(self) -> Theme:
        """The theme, with the figure's own colours."""
        return self.theme._replace(pieces=self.colours) if self.colours else self.theme

    def panel_name(self, number: int) -> str | None:
        """The prefix of the named points in one of several panels."""
        return self.names and f"{self.names}-{number}"

    @abstractmethod
    def cost(self) -> Cost:
        """Check how the keys go together, and size the figure up."""

    @abstractmethod
    def describe(self) -> str:
        """One sentence for those who cannot see the picture."""

    @abstractmethod
    def draw(self) -> Picture: ...

    @property
    def has_steps(self) -> bool:
        """Whether there are `frames` and a `film`."""
        return type(self).film is not Spec.film

    @property
    def has_table(self) -> bool:
        return False

    def frames(self) -> Sequence[Picture]:
        """One picture per step, all in the same place."""
        raise InputError(f"the kind '{self.kind}' has no steps to show one by one")

    def film(self) -> Film:
        raise InputError(f"the kind '{self.kind}' has no steps to animate")

    def table(self) -> Table:
        raise InputError(f"only the kind 'diagram' can be written as ytableau, not '{self.kind}'")

    def labelled(self, picture: Picture) -> Picture:
        return layout.with_label(picture, self.label, self.theme.label()) if self.label else picture

    def _backdrop(self, box: Box) -> Picture:
        box = box.padded(_MARGIN if self.background is None else 3 * _MARGIN)
        paper = Shapes(Style("background", self.background), [box.corners()])
        return Picture((Group([paper]),) if self.background else (), box)

    def _unit(self, box: Box) -> float:
        if self.width is None:
            return min(UNIT_CM, _PAGE_CM[0] / box.width, _PAGE_CM[1] / box.height) * (self.scale or 1)
        if (height := self.width * box.height / box.width) > _LARGEST_CM:
            self.refuse(
                ["width"], f"the figure would be {height:,.0f}cm high, past TeX's {_LARGEST_CM}cm; lower it"
            )
        return self.width / box.width

    def _scene(self, bare: Picture) -> Scene:
        picture = self.labelled(bare)
        backdrop = self._backdrop(picture.box)
        whole = Picture(backdrop.groups + picture.groups, backdrop.box)
        title = self.caption or f"{self.kind.capitalize()} figure"
        views = self._frames, self._film, self.table, self.has_steps, self.has_table
        return Scene(whole, self._unit, title, self.describe(), self.dpi, self.tikz, *views)

    def _frames(self) -> list[Scene]:
        frames = self.frames()
        box = layout.union(frame.box for frame in frames)
        return [self._scene(frame._replace(box=box)) for frame in frames]

    def _film(self) -> Film:
        film = self.film()
        label = self.labelled(Picture((Group([]),), film.box))
        backdrop = self._backdrop(label.box)
        still = Actor(layout.overlay([backdrop, label]), -1, len(film.captions))
        return Film([still, *film.actors], backdrop.box, film.captions)

    def scene(self) -> Scene:
        with located(line=self.line):
            self.cost().check()
            return self._scene(self.draw())


@cache
def kind_names() -> list[str]:
    files = (Path(__file__).parent / "kinds").glob("[!_]*.py")
    return sorted(file.stem.replace("_", "-") for file in files)


def kind_named(name: object) -> type[Spec]:
    word = canonical(name)
    if word not in kind_names():
        raise InputError(f"unknown kind {quoted(name)}{suggestion(word, kind_names())}")
    kind: type[Spec] = import_module(f"rimfig.figures.kinds.{word.replace('-', '_')}").KIND
    return kind


def kind_of(fields: Any) -> type[Spec]:
    if not isinstance(fields, Mapping):
        raise InputError(f"{quoted(fields)} is not a figure; expected keys and values, starting with 'kind'")
    name, line = by_name(fields).get("kind", (None, line_of(fields)))
    with located(line=line):
        if not name:
            raise InputError(f"the key 'kind' is missing; choose from {', '.join(kind_names())}")
        return kind_named(name)


def read_spec(fields: Any, context: Context) -> Spec:
    """The spec for a mapping that names its `kind`."""
    with located(line=line_of(fields)):
        return kind_of(fields)(fields, context)
