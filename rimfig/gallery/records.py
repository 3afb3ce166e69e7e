"""What rendering a page tells the rest of the site. These are plain JSON, as the cache stores them."""

from __future__ import annotations

from typing import Any, TypedDict


class FigureRecord(TypedDict):
    id: str
    stem: str
    """The id as it stands in file names and anchors."""
    number: int
    kind: str
    caption: str
    description: str
    width: int
    height: int
    line: int


class Link(TypedDict):
    target: str
    """A path from the site's root, or "" for the page itself."""
    anchor: str
    written: str
    line: int | None


class PageRecord(TypedDict):
    source: str
    url: str
    needs: dict[str, str | None]
    """The digest of each file of the project that went into the page."""
    templates: dict[str, str | None]
    """The digest of the override, if any, of each template that its figures used."""
    title: str
    summary: str
    order: float | None
    thumbnail: str | None
    meta: dict[str, Any]
    body: str
    """The digest under which the cache holds the HTML."""
    toc: list[tuple[str, str]]
    anchors: list[str]
    links: list[Link]
    figures: list[FigureRecord]
    files: dict[str, str]
    exports: dict[str, str]
    notes: list[str]
    stamp: str
    """Changes with anything above that the page's own HTML shows."""
    figures_stamp: str
    """Changes with anything that the index of figures shows of this page."""
