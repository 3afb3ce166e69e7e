from __future__ import annotations

from typing import Any

from rimfig import limits
from rimfig.errors import InputError, collecting, located, raise_all
from rimfig.figures import values
from rimfig.figures.films import one_after_another
from rimfig.figures.keys import Context, Key, Value, optional
from rimfig.figures.spec import Cost, Spec, read_spec, total
from rimfig.notation.arrays import is_listing
from rimfig.scene import layout
from rimfig.scene.primitives import Picture
from rimfig.scene.scene import Film

_WHOLE_FIGURE = ("id", "caption", "scale", "width", "background", "tikz", "dpi")


def _figures(value: Any, context: Context) -> list[Spec]:
    value = values.structure(value)
    if not is_listing(value) or not (items := list(value)):
        raise InputError("expected a list of figures, each starting with '- kind:'")
    limits.check(context.depth + 1, limits.NESTING // 2, "levels of panels", "flatten them")
    # Counting as they are read stops lists that share their members from multiplying.
    room = context.room or iter(range(limits.PANELS))
    specs: list[Spec] = []
    errors: list[InputError] = []
    for item in items:
        if next(room, None) is None:
            raise InputError(f"the figure is past the limit of {limits.PANELS} panels; split it")
        with collecting(errors):
            specs.append(read_spec(item, context._replace(depth=context.depth + 1, room=room)))
            specs[-1].refuse(_WHOLE_FIGURE, "is for the whole figure; a panel can have a 'label'")
    raise_all(errors)
    return specs


class Panels(Spec):
    """Several figures as one. They take its theme and names unless they have their own."""

    kind = "panels"
    example = """--figures '[{kind: diagram, shape: "4,3,1"}, {kind: cubes, rpp: 0 1 2 3 / 1 2 2 / 1}]'"""

    columns = optional(values.whole(1, limits.PANELS), "Panels in a row. Default: all of them.")
    figures = optional(Value("LIST", _figures), "The figures, as a list of specs.")
    align = Key(values.choice("bottom", "centre", "top"), "bottom", "How a row lines up. Default: bottom.")
    gap = Key(values.real(0, 100), 1.8, "The space between panels, in cubes. Default: 1.8.")

    def cost(self) -> Cost:
        if not self.figures:
            raise self.needs("a list of 'figures'")
        costs = []
        errors: list[InputError] = []
        for n, figure in enumerate(self.figures, 1):
            inherited = {"theme": self.palette, "names": self.panel_name(n)}
            vars(figure).update({key: value for key, value in inherited.items() if key not in figure.given})
            with collecting(errors), located(line=figure.line):
                cost = figure.cost()
                costs.append(cost._replace(panels=max(cost.panels, 1)))
            total(costs)
        raise_all(errors)
        return total(costs)

    def describe(self) -> str:
        figures = self.figures or []
        rest = f" And {len(figures) - 4} more panels." if len(figures) > 4 else ""
        return " ".join(figure.describe() for figure in figures[:4]) + rest

    def frames(self) -> list[Picture]:
        panels = []
        for figure in self.figures or []:
            with located(line=figure.line):
                picture = figure.draw()
            box = picture.box
            level = {"bottom": box.bottom, "centre": box.centre[1], "top": box.top}[self.align]
            panels.append(figure.labelled(picture.shifted(0, -level)))
        return [panel.shifted(-panel.box.centre[0], 0) for panel in panels]

    def draw(self) -> Picture:
        panels = self.frames()
        return layout.grid(panels, self.columns or len(panels), self.gap)

    @property
    def has_steps(self) -> bool:
        return any(figure.has_steps for figure in self.figures or [])

    def film(self) -> Film:
        films = [figure.film() for figure in self.figures or [] if figure.has_steps]
        return one_after_another(films) if films else super().film()


KIND = Panels
