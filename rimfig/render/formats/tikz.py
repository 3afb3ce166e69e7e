"""TikZ: a fragment for \\input, or a document."""

from rimfig.render.registry import Format
from rimfig.render.templates import Templates
from rimfig.render.tikz_parts import variables
from rimfig.scene.scene import Scene


def _fragment(scene: Scene, templates: Templates) -> bytes:
    return templates.render("tikz/figure.tex", **variables(scene)).encode()


def _document(scene: Scene, templates: Templates) -> bytes:
    return templates.render("tikz/standalone.tex", body="tikz/figure.tex", **variables(scene)).encode()


FORMAT = Format(".tex", _fragment, _document, keys=("tikz",))
