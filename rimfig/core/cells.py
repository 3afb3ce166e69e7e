"""Cells, their neighbours and their two total orders. A cell is a 1-based (row, column)."""

from collections.abc import Callable

Cell = tuple[int, int]
Path = tuple[Cell, ...]
"""A north-east path, listed from its head (south-west end) to its tail."""
Rows = tuple[tuple[int, ...], ...]
Progress = Callable[[float], None]
"""Told, now and then, which fraction of a long computation is done."""


def no_progress(fraction: float) -> None:
    """The `Progress` of a caller that does not want to know."""


def north(u: Cell) -> Cell:
    return u[0] - 1, u[1]


def east(u: Cell) -> Cell:
    return u[0], u[1] + 1


def south(u: Cell) -> Cell:
    return u[0] + 1, u[1]


def west(u: Cell) -> Cell:
    return u[0], u[1] - 1


def content(u: Cell) -> int:
    return u[1] - u[0]


def revlex_key(u: Cell) -> tuple[int, int]:
    """Sorts in reverse lexicographic order: columns from the east, each from the south."""
    return -u[1], -u[0]


def content_key(u: Cell) -> tuple[int, int]:
    """Sorts in content order: diagonals from the north-east, each from the south."""
    return u[0] - u[1], -u[0]


def name(u: Cell) -> str:
    return f"({u[0]},{u[1]})"
