"""Finding `$…$` in a text, and checking it."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from itertools import accumulate

from math_core import LatexError, LatexToMathML

from rimfig import limits
from rimfig.errors import InputError, quoted

INLINE = r"(?<![\\$])\$(?![\s$])((?:[^$\\]|\\.)+?)(?<!\s)\$(?!\d)"
"""Pandoc's rule, under which prices such as $5 and $6 stay text."""


def runs(text: str) -> list[str]:
    r"""Plain text and maths in turn, starting and ending with text. `\$` is a dollar sign."""
    return [run if n % 2 else run.replace(r"\$", "$") for n, run in enumerate(re.split(INLINE, text))]


@cache
def _converter() -> LatexToMathML:
    macros = {"substack": r"\begin{subarray}{c}#1\end{subarray}"}
    return LatexToMathML(macros=macros, fancy_error=False, allow_unreliable_rendering=True)


@lru_cache(maxsize=2048)
def to_mathml(source: str, display: bool = False) -> str:
    r"""MathML for TeX maths. Commands that are no mathematics, such as \input, are refused."""
    # The converter recurses, and would crash on a formula without bounds.
    limits.check(len(source), limits.FORMULA_LENGTH, "characters in a formula", "split it")
    depth = max(
        accumulate(1 if brace == "{" else -1 for brace in re.findall(r"(?<!\\)[{}]", source)), default=0
    )
    limits.check(depth, limits.NESTING, "levels of braces in a formula", "flatten it")
    try:
        return _converter().convert_with_local_state(source, displaystyle=display)
    except (LatexError, UnicodeError) as error:
        cause = re.sub(r"^\d+: ", "", str(error)).rstrip(".")
        raise InputError(f"bad maths {quoted(f'${source}$')}: {cause}; write \\$ for a dollar sign") from None
