"""A page's Markdown as HTML, with its maths typeset."""

from __future__ import annotations

import re
from collections.abc import Callable
from html import unescape
from typing import Any, NamedTuple

from markdown import Markdown
from markdown.extensions.toc import TocExtension, slugify_unicode
from markdown.inlinepatterns import InlineProcessor
from markdown.preprocessors import Preprocessor

from rimfig.errors import InputError, near_miss
from rimfig.gallery.extension import FencePreprocessor
from rimfig.gallery.fences import Fence
from rimfig.gallery.lists import reindented
from rimfig.scene.maths import INLINE, PageMaths

_BAR = "\ue001"
"""Stands for | inside maths until the tables have been split into cells."""
_EXTENSIONS = ("attr_list", "footnotes", "md_in_html", "sane_lists", "tables")


class Converted(NamedTuple):
    html: str
    headings: list[tuple[int, str, str]]
    """Level, anchor and text."""
    bad_maths: list[tuple[str, InputError]]
    """Each with its source."""
    remarks: list[InputError]


class _ShieldBars(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        return [
            re.sub(INLINE, lambda m: m[0].replace("|", _BAR), line) if "|" in line else line for line in lines
        ]


class _Lists(Preprocessor):
    def run(self, lines: list[str]) -> list[str]:
        return reindented(lines)


class _Maths(InlineProcessor):
    def __init__(self, md: Markdown, failures: list[tuple[str, InputError]]) -> None:
        super().__init__(rf"(?<!\\)\$\$(.+?)\$\$|{INLINE}", md)
        self.failures = failures
        self.page = PageMaths()

    def handleMatch(  # type: ignore[override]
        self, m: re.Match[str], data: str
    ) -> tuple[str, int, int] | tuple[None, None, None]:
        if data.rfind("![", 0, m.start()) > data.rfind("]", 0, m.start()):
            return None, None, None  # an image's description is an attribute, which cannot hold markup
        source = self.unescape(m[1] or m[2]).replace(_BAR, "|")
        # Markdown has already turned each \\ into a marker of its own.
        source = re.sub("\x02([0-9]+)\x03", lambda escape: "\\" + chr(int(escape[1])), source)
        try:
            html = self.page.to_mathml(source, display=bool(m[1]))
        except InputError as error:
            self.failures.append((source, error))
            html = ""
        html = f'<span class="formula">{html}</span>' if m[1] else html
        return self.md.htmlStash.store(html), m.start(), m.end()


class Converter:
    """One Markdown instance for many pages, as setting it up costs more than a page does."""

    def __init__(self) -> None:
        self._draw: Callable[[Fence], str] = lambda fence: ""
        self._taken: set[str] = set()
        self._misspelt: list[InputError] = []
        self._failures: list[tuple[str, InputError]] = []
        toc = TocExtension(slugify=self._anchor, marker="")
        self._md = md = Markdown(extensions=[*_EXTENSIONS, toc], output_format="html")
        md.ESCAPED_CHARS.append("$")
        FencePreprocessor(md, self._fence)
        md.preprocessors.register(_Lists(md), "rimfig-lists", 15)
        md.preprocessors.register(_ShieldBars(md), "rimfig-bars", 10)
        # After code spans (190), and before backslashes (180) and underscores mean anything.
        self._maths = _Maths(md, self._failures)
        md.inlinePatterns.register(self._maths, "rimfig-maths", 185)

    def _fence(self, fence: Fence) -> str | None:
        if fence.language == "rimfig":
            return self._draw(fence)
        if fence.language.startswith("ri") and near_miss(fence.language, ["rimfig"]):
            self._misspelt.append(
                InputError(
                    f"the fence '{fence.language}' shows as code; did you mean 'rimfig'?", line=fence.line
                )
            )
        from markdown.extensions.codehilite import CodeHilite

        code = CodeHilite(fence.text, lang=fence.language or "text", guess_lang=False, css_class="highlight")
        return code.hilite(shebang=False) if fence.closed else None

    def _anchor(self, text: str, separator: str) -> str:
        anchor = slugify_unicode(text, separator)
        return f"{anchor}-section" if anchor in self._taken else anchor

    def convert(self, text: str, draw: Callable[[Fence], str], figure_anchors: set[str]) -> Converted:
        """`draw` may add to `figure_anchors`, which headings then keep clear of."""
        self._draw, self._taken, self._misspelt = draw, figure_anchors, []
        self._failures.clear()
        self._maths.page = PageMaths()
        try:
            html = self._md.reset().convert(text).replace(_BAR, "|")
        except RecursionError:
            self.__init__()  # type: ignore[misc]  # the parser was left half-way
            raise InputError("the Markdown is nested too deeply; flatten its lists or quotes") from None
        top: list[Any] = getattr(self._md, "toc_tokens", [])
        tokens = [token for parent in top for token in (parent, *parent["children"])]
        headings = [(token["level"], token["id"], unescape(token["name"])) for token in tokens]
        return Converted(html, headings, list(self._failures), self._misspelt)
