"""Rendering one page by itself: its body and all its figures, which is nearly all of a build's work."""

from __future__ import annotations

import json
import posixpath
import re
from html import unescape
from typing import Any, NamedTuple

from rimfig.errors import InputError, collecting, located, quoted, suggestion
from rimfig.figures.keys import Context
from rimfig.gallery import links
from rimfig.gallery.cache import Cache
from rimfig.gallery.digests import digest
from rimfig.gallery.fences import Fence
from rimfig.gallery.figure_files import DrawnFigure
from rimfig.gallery.front_matter import FrontMatter, split_page
from rimfig.gallery.navigation import site_variables
from rimfig.gallery.output import Stage
from rimfig.gallery.project import CONTENT, Project
from rimfig.gallery.prose import Converted, Converter
from rimfig.gallery.records import PageRecord
from rimfig.gallery.sources import ProjectReader
from rimfig.gallery.text import rich
from rimfig.notation.files import decode, read_bytes

_SLOT = "<figure>\ue002{}</figure>"


class Destination(NamedTuple):
    site: Stage
    export: Stage
    cache: Cache


class Rendered(NamedTuple):
    """A page with faults still has a record, so that links to it can be checked."""

    record: PageRecord
    errors: list[InputError]


class _Page:
    """The state of one page while it renders."""

    def __init__(self, project: Project, name: str) -> None:
        self.source, self.url = f"{CONTENT}/{name}", links.page_url(name)
        self.reader = ProjectReader(project.root, posixpath.dirname(self.source))
        self.context = Context(self.reader, project.themes)
        self.errors: list[InputError] = []
        self.figures: list[DrawnFigure] = []
        self.stems: set[str] = set()
        self.files: dict[str, str] = {}
        self.exports: dict[str, str] = {}
        self.text = ""
        with collecting(self.errors):
            self.reader.needs[self.source] = None
            data = read_bytes(project.root / self.source, self.source)
            self.reader.needs[self.source] = digest(data)
            self.text = decode(data, self.source)

    def draw(self, fence: Fence) -> str:
        with collecting(self.errors), located(self.source, fence.line):
            self.figures.append(DrawnFigure(fence, len(self.figures) + 1, self.url, self.context, self.stems))
            self.stems.add(self.figures[-1].record["stem"])
            return _SLOT.format(len(self.figures))
        # A figure that failed keeps its id, so that links to it are not reported as well.
        self.stems.update(re.findall(r"(?im)^id: *['\"]?([\w.-]+)", fence.text))
        return "<figure></figure>"

    def title(self, matter: FrontMatter, converted: Converted) -> str:
        heading = next(
            (text.replace("$", r"\$") for level, _, text in converted.headings if level == 1), None
        )
        stem = posixpath.basename(self.url.removesuffix(".html").removesuffix("/index"))
        from_name = re.sub(r"^\d+[-_ ]+", "", stem).replace("-", " ").replace("_", " ").replace("$", r"\$")
        return str(matter.settings.get("title") or heading or from_name[:1].upper() + from_name[1:])

    def thumbnail(self, matter: FrontMatter) -> str | None:
        stems = {figure.record["id"]: figure.record["stem"] for figure in self.figures}
        wanted = matter.settings.get("thumbnail")
        if wanted and wanted not in stems and wanted not in self.stems:
            message = (
                f"thumbnail: no figure of this page has the id {quoted(wanted)}{suggestion(wanted, stems)}"
            )
            self.errors.append(InputError(message, line=matter.lines["thumbnail"]))
        return stems.get(wanted) if wanted else next(iter(stems.values()), None)


class PageRenderer:
    """Renders pages of one project, keeping its Markdown parser and compiled templates between them."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._templates = project.templates()
        self._converter = Converter()
        self._site = site_variables(project.config.site)

    def _figure(self, page: _Page, drawn: DrawnFigure, about: dict[str, Any], to: Destination) -> str:
        """Stage a figure's files, and give the HTML that stands for it in its page."""
        figure, files = drawn.render(self._templates, page.reader, page.source)
        variables = {"site": self._site, "page": about, "figure": figure}
        files[".html"] = self._templates.render("site/figure-page.html", root="../", **variables).encode()
        for suffix, data in files.items():
            name = f"figures/{figure['stem']}{suffix}"
            page.files[name] = to.site.put(name, data)
        for name, data in drawn.exports(self.project.config.export_formats, self._templates, files):
            page.exports[name] = to.export.put(name, data)
        return self._templates.render("site/figure.html", root=links.root_of(page.url), **variables)

    def render(self, name: str, to: Destination) -> Rendered:
        page, remarks = _Page(self.project, name), list[InputError]()
        matter = split_page(page.text, page.errors, remarks)
        converted = Converted("", [], [], [])
        with collecting(page.errors):
            converted = self._converter.convert(matter.body, page.draw, page.stems)
        remarks += converted.remarks
        for source, error in converted.bad_maths:
            page.errors.append(
                InputError(error.message, line=links.line_holding(matter.body, source, r"\$\s*"))
            )
        html, found = links.rewritten(converted.html, page.url, matter.body)
        anchors = [
            *map(unescape, re.findall(r"""<[^<>]*?\s(?:id|name)=["']([^"']+)""", html)),
            *sorted(page.stems),
        ]
        title, thumbnail = page.title(matter, converted), page.thumbnail(matter)
        about = {
            "title": rich(title),
            "url": links.href(page.url, ""),
            "show_specs": bool(matter.settings.get("show-specs")),
        }
        for number, drawn in enumerate(page.figures, 1):
            with collecting(page.errors), located(page.source, drawn.record["line"]):
                html = html.replace(_SLOT.format(number), self._figure(page, drawn, about, to))
        for error in (*page.errors, *remarks):
            error.file = error.file or page.source
        overrides = self.project.overrides
        used = sorted(self._templates.used) if page.figures else []
        record: PageRecord = {
            "source": page.source,
            "url": page.url,
            "needs": page.reader.needs,
            "templates": {n: digest(overrides[n].encode()) if n in overrides else None for n in used},
            "title": title,
            "summary": matter.settings.get("summary", ""),
            "order": matter.settings.get("order"),
            "thumbnail": thumbnail,
            "meta": json.loads(json.dumps(matter.meta)),
            "body": to.cache.keep(html),
            "toc": [(anchor, text) for level, anchor, text in converted.headings if level == 2],
            "anchors": anchors,
            "links": found,
            "figures": [drawn.record for drawn in page.figures],
            "files": page.files,
            "exports": page.exports,
            "notes": [*map(str, remarks), *page.reader.notes],
            "stamp": digest(ascii((html, matter.settings, matter.meta, converted.headings)).encode()),
            "figures_stamp": digest(
                ascii((page.url, title, [{**f.record, "line": 0} for f in page.figures])).encode()
            ),
        }
        return Rendered(record, sorted(page.errors, key=lambda error: (error.file or "", error.line or 0)))
