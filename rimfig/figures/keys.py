"""Declaring a key once, for YAML, command-line flags, Python keywords, `--help` and the reference."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any, Generic, NamedTuple, Self, TypeVar, overload

from rimfig.errors import InputError, quoted
from rimfig.notation.files import Reader
from rimfig.notation.yaml_text import line_of
from rimfig.scene.themes import THEMES, Theme

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

_SPELLINGS = {
    "color": "colour",
    "factorization": "factorisation",
    "center": "centre",
    "colourblind": "colour-blind",
}


class Context(NamedTuple):
    """What a spec may refer to."""

    reader: Reader
    themes: Mapping[str, Theme] = THEMES
    depth: int = 0
    """How many `panels` figures enclose the spec."""
    room: Iterator[int] | None = None
    """Yields once for each panel that the outermost figure still has room for."""


class Value(NamedTuple, Generic[T_co]):
    """A type of value: how help shows it, and how to read it."""

    form: str
    read: Callable[[Any, Context], T_co]


class Key(Generic[T]):
    """A key of a kind. On a spec, the attribute is the key's value."""

    def __init__(self, value: Value[T], default: Any, help: str) -> None:
        self.value, self.help = value, help
        self.default: T = default

    def __set_name__(self, owner: type, name: str) -> None:
        self.attribute = name
        self.name = name.replace("_", "-")

    @overload
    def __get__(self, spec: None, owner: type) -> Self: ...
    @overload
    def __get__(self, spec: object, owner: type) -> T: ...
    def __get__(self, spec: object, owner: type) -> Self | T:
        # Reached on a spec only for a key that was not given: given ones are in its __dict__.
        return self if spec is None else self.default


def optional(value: Value[T], help: str) -> Key[T | None]:
    return Key(value, None, help)


def canonical(word: object) -> str:
    """A key, kind or choice in the one spelling that rimfig uses inside."""
    text = str(word).strip().lower().replace("_", "-")
    for other, own in _SPELLINGS.items():
        text = text.replace(other, own)
    return text


def by_name(fields: Mapping[Any, Any]) -> dict[str, tuple[Any, int | None]]:
    """Each value and its line under the canonical name of its key."""
    named: dict[str, tuple[Any, int | None]] = {}
    for key, value in fields.items():
        if canonical(key) in named:
            raise InputError(
                f"the key {quoted(key)} is repeated in another spelling", line=line_of(fields, key)
            )
        named[canonical(key)] = value, line_of(fields, key)
    return named
