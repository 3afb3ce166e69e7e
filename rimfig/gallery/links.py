"""Links between pages: rewriting them, checking them, and numbering references to figures."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from html import escape, unescape
from urllib.parse import quote, unquote

from rimfig.errors import InputError, near_miss, quoted, suggestion
from rimfig.gallery.project import is_page
from rimfig.gallery.records import FigureRecord, Link, PageRecord

Figures = Mapping[str, tuple[PageRecord, FigureRecord]]
"""Every figure of the site with its page, by id."""

_ADDRESS = re.compile(
    r"""(<!--.*?-->)|(<(?:a|img|source|video|audio|link|script)\b[^>]*?\s(?:href|src)=)(["'])(.*?)\3""", re.S
)
_ELSEWHERE = re.compile(r"[A-Za-z][\w+.-]*:|//|\x02|&#")
_REFERENCE = re.compile(r'<a href="#([^"]+)">(</a>)?')


def page_url(name: str) -> str:
    """Where a page of content/ goes in the site."""
    return name.rpartition(".")[0] + ".html"


def root_of(url: str) -> str:
    return "../" * url.count("/")


@lru_cache(maxsize=4096)
def href(target: str, base: str) -> str:
    """The way from the page `base` to another file of the site."""
    folder = base[: base.rfind("/") + 1]
    return quote(target[len(folder) :] if target.startswith(folder) else root_of(base) + target)


def line_holding(source: str, snippet: str, lead: str = "") -> int | None:
    """The line of a snippet, preferably where it follows the pattern `lead`."""
    found = re.search(lead + re.escape(snippet.strip().partition("\n")[0]), source) if lead else None
    at = found.end() if found else source.find(snippet.strip().partition("\n")[0])
    return None if at < 0 else source.count("\n", 0, at) + 1


def rewritten(html: str, url: str, source: str) -> tuple[str, list[Link]]:
    """The HTML with links to pages, folders and the site's root made to work from any address."""
    links: list[Link] = []

    def rewrite(found: re.Match[str]) -> str:
        written = unescape(found[4] or "")
        if not written or _ELSEWHERE.match(written):
            return found[0]
        address, mark, anchor = written.partition("#")
        path, target = unquote(address.partition("?")[0]), ""
        if path:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(url), path)).lstrip("/")
            if path.endswith("/") or posixpath.basename(path) in (".", ".."):
                target = posixpath.normpath(posixpath.join(target, "index.html"))
            target = page_url(target) if is_page(target) else target
        line = line_holding(source, written, r"""(?:\]\(<?|\]: *<?|=["'])""")
        line = line or line_holding(source, anchor or written)
        links.append({"target": target, "anchor": unquote(anchor), "written": written, "line": line})
        return f'{found[2]}"{href(target, url) if target else ""}{escape(mark + anchor)}"'

    return _ADDRESS.sub(rewrite, html), links


def broken(
    page: PageRecord, pages: Mapping[str, PageRecord], files: Collection[str], figures: Figures
) -> Iterator[InputError]:
    for link in page["links"]:
        target, anchor = link["target"] or page["url"], link["anchor"]
        if target not in files:
            hint = near_miss(target, files) if len(files) < 5000 else ""
            cause = f"the site has no {quoted(target)}{hint}"
        elif target not in pages or (not link["target"] and anchor in figures):
            continue
        else:
            if anchor in ("", "top", *pages[target]["anchors"]):
                continue
            choices = [*pages[target]["anchors"], *([] if link["target"] else figures)]
            cause = f"no heading or figure has the id {quoted(anchor)}{suggestion(anchor, choices[:2000])}"
        yield InputError(f"broken link {quoted(link['written'])}: {cause}", page["source"], link["line"])


def references(page: PageRecord, figures: Figures) -> dict[str, tuple[str, int, str | None]]:
    """The address and number of each figure that the page links to, and the title of its page if another."""
    found = {}
    for link in page["links"]:
        if not link["target"] and link["anchor"] in figures:
            home, figure = figures[link["anchor"]]
            address = ("" if home is page else href(home["url"], page["url"])) + "#" + figure["stem"]
            found[link["anchor"]] = address, figure["number"], None if home is page else home["title"]
    return found


def with_references(html: str, page: PageRecord, known: Mapping[str, tuple[str, int, str | None]]) -> str:
    """An empty link to a figure gets its number. A link with text prefers a heading of the page itself."""
    from rimfig.gallery.text import rich

    def resolve(found: re.Match[str]) -> str:
        id = unquote(unescape(found[1]))
        if id not in known or (id in page["anchors"] and not found[2]):
            return found[0]
        address, number, title = known[id]
        text = f"Figure&nbsp;{number}" + (f" in “{rich(title)}”" if title else "")
        return f'<a href="{address}">' + (f"{text}</a>" if found[2] else "")

    return _REFERENCE.sub(resolve, html) if known else html
