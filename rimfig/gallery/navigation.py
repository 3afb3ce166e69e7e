"""The order of the pages, and the frame of navigation that goes round each page's body."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from math import inf
from typing import Any, NamedTuple

from rimfig.gallery import links
from rimfig.gallery.digests import digest
from rimfig.gallery.records import PageRecord
from rimfig.render.templates import Templates

HOME = "index.html"
FIGURE_INDEX = "figures/index.html"


def site_variables(site: Mapping[str, str]) -> dict[str, Any]:
    from rimfig.gallery.text import rich

    return {
        **site,
        "title": rich(site["title"]),
        "plain_title": site["title"],
        "footer": rich(site["footer"]),
    }


def empty_home(title: str) -> PageRecord:
    """Stands in where content/ has no index.md."""
    blank: Any = {"needs": {}, "templates": {}, "meta": {}, "files": {}, "exports": {}}
    blank |= {key: [] for key in ("toc", "anchors", "links", "figures", "notes")}
    record: PageRecord = blank | {"source": "", "url": HOME, "title": title, "summary": "", "body": ""}
    record["order"] = record["thumbnail"] = None
    record["stamp"] = record["figures_stamp"] = ""
    return record


def _parent(url: str, urls: Mapping[str, PageRecord]) -> str:
    """The index page of the nearest folder above that has one."""
    folders = url.split("/")[: -2 if url.endswith("/" + HOME) else -1]
    candidates = ("/".join([*folders[:n], HOME]) for n in range(len(folders), 0, -1))
    return next((candidate for candidate in candidates if candidate in urls), HOME)


def _rank(page: PageRecord) -> tuple[float, list[str], str]:
    """By `order`, then by name, with 2 before 10."""
    name = page["url"].removesuffix(".html").casefold()
    natural = [part.zfill(20) if part.isdigit() else part for part in re.split(r"(\d+)", name)]
    return inf if page["order"] is None else page["order"], natural, page["url"]


class Frame(NamedTuple):
    """All that the rest of the site adds to one page. `key` changes whenever any of it does."""

    page: PageRecord
    previous: PageRecord | None
    next: PageRecord | None
    parent: PageRecord | None
    children: Sequence[PageRecord]
    references: dict[str, tuple[str, int, str | None]]

    def key(self) -> str:
        others = self.previous, self.next, self.parent, *self.children
        cards = [p and (p["url"], p["title"], p["summary"], p["thumbnail"]) for p in others]
        return digest(ascii((self.page["stamp"], self.page["title"], cards, self.references)).encode())

    def render(self, body: str, site: Mapping[str, str], templates: Templates) -> bytes:
        from markupsafe import Markup

        from rimfig.gallery.text import rich

        def card(page: PageRecord) -> dict[str, Any]:
            thumbnail = page["thumbnail"] and f"figures/{page['thumbnail']}.svg"
            about = {"title": rich(page["title"]), "summary": rich(page["summary"])}
            return {**about, "url": links.href(page["url"], ""), "thumbnail": thumbnail}

        page = self.page
        variables = card(page) | {
            "plain_title": page["title"].replace(r"\$", "$"),
            "plain_summary": page["summary"],
            "body": Markup(links.with_references(body, page, self.references)),
            "has_heading": body.startswith("<h1"),
            "toc": [{"anchor": anchor, "title": title} for anchor, title in page["toc"]],
            "meta": page["meta"],
            "previous": self.previous and card(self.previous),
            "next": self.next and card(self.next),
            "parent": self.parent and card(self.parent),
            "children": [card(child) for child in self.children],
        }
        root = links.root_of(page["url"])
        return templates.render(
            "site/page.html", site=site_variables(site), root=root, page=variables
        ).encode()


def frames(pages: Mapping[str, PageRecord], figures: links.Figures) -> list[Frame]:
    """Every page in reading order: each index page, then the pages of its folder."""
    children: dict[str, list[PageRecord]] = defaultdict(list)
    for page in sorted(pages.values(), key=_rank):
        if page["url"] != HOME:
            children[_parent(page["url"], pages)].append(page)

    def walk(page: PageRecord, parent: PageRecord | None) -> Iterator[tuple[PageRecord, PageRecord | None]]:
        yield page, parent
        for child in children.get(page["url"], ()):
            yield from walk(child, page)

    order = list(walk(pages[HOME], None))
    around = [None, *(page for page, _ in order), None]
    return [
        Frame(
            page,
            around[n],
            around[n + 2],
            parent,
            children.get(page["url"], ()),
            links.references(page, figures),
        )
        for n, (page, parent) in enumerate(order)
    ]


def figure_index_key(order: Sequence[Frame]) -> str:
    return digest("".join(frame.page["figures_stamp"] for frame in order).encode())


def figure_index(order: Sequence[Frame], site: Mapping[str, str], templates: Templates) -> bytes:
    from rimfig.gallery.text import figure_variables, rich

    figures = []
    for frame in order:
        page = {"title": rich(frame.page["title"]), "url": links.href(frame.page["url"], "")}
        figures += [figure_variables(figure) | {"page": page} for figure in frame.page["figures"]]
    kinds = sorted({figure["kind"] for frame in order for figure in frame.page["figures"]})
    variables = {"site": site_variables(site), "root": "../", "figures": figures, "kinds": kinds}
    return templates.render("site/figure-index.html", **variables).encode()
