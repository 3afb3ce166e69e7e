"""One build: which pages to render again, whether the site is sound, and which files it consists of."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from rimfig.core.cells import Progress
from rimfig.errors import InputError, collecting, quoted, raise_all
from rimfig.gallery import cache, links, navigation
from rimfig.gallery.digests import Digests, digest
from rimfig.gallery.output import Output, Plan, Stage
from rimfig.gallery.project import ASSETS, CONTENT, TEMPLATES, Project, files_in, is_page
from rimfig.gallery.records import FigureRecord, PageRecord
from rimfig.render.templates import BUILT_IN, Templates

if TYPE_CHECKING:
    from rimfig.gallery.build import Builder
    from rimfig.gallery.pages import Rendered


class Result(NamedTuple):
    pages: int
    figures: int
    rendered: int
    """How many pages had to be rendered again."""
    changed: list[str]
    """The files that were written or deleted, or under `check` would be."""
    notes: list[str]

    def summary(self) -> str:
        counts = (self.pages, "page"), (self.figures, "figure"), (len(self.changed), "file")
        return "built {} and {}, changing {}".format(*(f"{n:,} {noun}{'s' * (n != 1)}" for n, noun in counts))


class Run:
    """Everything that a build decides before it touches the output."""

    def __init__(
        self,
        builder: Builder,
        project: Project,
        store: cache.Cache,
        digests: Digests,
        outputs: list[Output],
        old: dict[str, Any],
    ) -> None:
        self.builder, self.project, self.store, self.digests, self.outputs = (
            builder,
            project,
            store,
            digests,
            outputs,
        )
        self.site, self.export = outputs[0], outputs[1] if len(outputs) > 1 else None
        self.prefix = os.path.join(project.root.absolute(), "")
        self.settings = digest(repr(project.config).encode())
        self.overrides = {name: digest(text.encode()) for name, text in project.overrides.items()}
        self.old_pages: dict[str, PageRecord] = old.get("pages", {})
        self.old_frames: dict[str, list[str]] = old.get("frames", {})
        self.same_settings = old.get("settings") == self.settings
        self.pages: dict[str, PageRecord] = {}
        self.by_url: dict[str, PageRecord] = {}
        self.frames: dict[str, list[str]] = {}
        self.wanted: dict[str, str] = {}
        self.origins: dict[str, str] = {}
        self.errors = list(project.errors)
        self.rendered = 0

    def state(self) -> dict[str, Any]:
        return {
            "settings": self.settings,
            "pages": self.pages,
            "frames": self.frames,
            "digests": self.digests.seen,
        }

    def _is_fresh(self, page: PageRecord) -> bool:
        return (
            (self.same_settings or not page["figures"])
            and all(self.digests.of(self.prefix + name) == value for name, value in page["needs"].items())
            and all(self.overrides.get(name) == value for name, value in page["templates"].items())
            and all(self.site.holds(*file) for file in page["files"].items())
            and all(self.export and self.export.holds(*file) for file in page["exports"].items())
        )

    def _render(self, names: list[str]) -> Iterator[Rendered]:
        from rimfig.gallery.pages import Destination
        from rimfig.gallery.workers import render_pages

        to = Destination(self.site.stage, self.export.stage if self.export else Stage(None), self.store)
        return render_pages(self.builder.renderer(self.project), names, to)

    def _update_pages(self, names: list[str], progress: Progress) -> None:
        fresh = {
            n: self.old_pages[n] for n in names if n in self.old_pages and self._is_fresh(self.old_pages[n])
        }
        if stale := [name for name in names if name not in fresh]:
            for (record, errors), name in zip(self._render(stale), stale):
                fresh[name] = record
                self.errors += errors
                self.rendered += 1
                progress(self.rendered / len(stale))
        self.pages = {name: fresh[name] for name in names}
        self.builder.inputs = {name for page in self.pages.values() for name in page["needs"]}

    def _claim(self, name: str, origin: str) -> bool:
        """Letter case is ignored, as it is by the file systems of Windows and macOS."""
        other = self.origins.setdefault(name.casefold(), origin)
        if other != origin:
            self.errors.append(
                InputError(f"would be written to {quoted(name)}, as would {other}; rename one", origin)
            )
        return other == origin

    def _figures(self) -> links.Figures:
        by_stem: dict[str, tuple[PageRecord, FigureRecord]] = {}
        for page in self.pages.values():
            for figure in page["figures"]:
                home, first = by_stem.setdefault(figure["stem"].casefold(), (page, figure))
                if first is not figure:
                    message = (
                        f"the id {quoted(figure['id'])} is already used at {home['source']}:{first['line']}"
                    )
                    self.errors.append(
                        InputError(f"{message}; choose another", page["source"], figure["line"])
                    )
            self.wanted |= page["files"]
            self.origins |= dict.fromkeys(map(str.casefold, page["files"]), f"a figure of {page['source']}")
        return {figure["id"]: (page, figure) for page, figure in by_stem.values()}

    def _copy(self, name: str, source: str, origin: str) -> None:
        if self._claim(name, origin):
            found = self.digests.of(source)
            is_there = found is not None and self.site.holds(name, found)
            self.wanted[name] = (
                found if found and is_there else self.site.stage.put(name, Path(source).read_bytes())
            )

    def _copy_files(self, names: list[str]) -> None:
        assets = {
            name: str(folder / ASSETS / name)
            for folder in (BUILT_IN, self.project.root.absolute() / TEMPLATES)
            for name in files_in(str(folder / ASSETS))
        }
        for name, source in assets.items():
            self._copy(f"assets/{name}", source, f"{TEMPLATES}/{ASSETS}{name}")
        for name in names:
            self._copy(name, f"{self.prefix}{CONTENT}/{name}", f"{CONTENT}/{name}")

    def _framed(self, url: str, key: str, render: Callable[[Templates], bytes]) -> None:
        known = self.old_frames.get(url)
        with collecting(self.errors):
            if not (known and known[0] == key and self.site.holds(url, known[1])):
                known = [key, self.site.stage.put(url, render(self.builder.frame_templates(self.project)))]
            self.frames[url], self.wanted[url] = known, known[1]

    def _page_html(self, frame: navigation.Frame, templates: Templates) -> bytes:
        body = self.store.body(frame.page["body"]) if frame.page["source"] else ""
        if body is None:
            [again] = self._render([frame.page["source"].removeprefix(f"{CONTENT}/")])
            if again.record["body"] != frame.page["body"]:
                raise InputError(
                    "changed while the cache was being mended; build again", frame.page["source"]
                )
            body = self.store.body(again.record["body"]) or ""
        return frame.render(body, self.project.config.site, templates)

    def _frame_pages(self, figures: links.Figures) -> None:
        site = self.project.config.site
        self.by_url.setdefault(navigation.HOME, navigation.empty_home(site["title"]))
        common = digest(
            repr((site, [item for item in self.overrides.items() if item[0].startswith("site/")])).encode()
        )
        order = navigation.frames(self.by_url, figures)
        for frame in order:
            self._framed(frame.page["url"], common + frame.key(), partial(self._page_html, frame))
        key = common + navigation.figure_index_key(order)
        self._framed(navigation.FIGURE_INDEX, key, partial(navigation.figure_index, order, site))

    def plans(self, progress: Progress) -> list[Plan]:
        names = []
        for name in files_in(self.prefix + CONTENT):
            if name.isprintable() or not re.search("[\0-\x1f\ud800-\udfff]", name):
                names.append(name)
            else:
                self.errors.append(InputError(f"the name {name!a} is not text in UTF-8; rename it", CONTENT))
        self._update_pages([name for name in names if is_page(name)], progress)
        figures = self._figures()
        self._claim(navigation.FIGURE_INDEX, "the index of figures")
        self.by_url = {
            page["url"]: page for page in self.pages.values() if self._claim(page["url"], page["source"])
        }
        if navigation.HOME not in self.by_url:
            self._claim(navigation.HOME, "the home page")
        self._copy_files([name for name in names if not is_page(name)])
        self._frame_pages(figures)
        files = {*self.wanted, *self.by_url, navigation.FIGURE_INDEX}
        for page in self.pages.values():
            self.errors += links.broken(page, self.by_url, files, figures)
        raise_all(self.errors)
        exports = {name: value for page in self.pages.values() for name, value in page["exports"].items()}
        return [
            output.plan(wanted, force=self.builder.force)
            for output, wanted in zip(self.outputs, (self.wanted, exports))
        ]

    def result(self, plans: list[Plan]) -> Result:
        changed, notes = [], [note for page in self.pages.values() for note in page["notes"]]
        notes += self.project.notes
        for output, plan in zip(self.outputs, plans):
            changed += [os.path.join(output.folder, name) for name in plan.writes + plan.deletes]
            notes += [
                f"{output.folder / name}: is no longer made, but was edited, so it stays"
                for name in plan.kept
            ]
        figures = sum(len(page["figures"]) for page in self.pages.values())
        return Result(len(self.pages), figures, self.rendered, changed, notes)
