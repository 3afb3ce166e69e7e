"""The four maps beside SageMath's, through the public interface, validation included."""

import sys
from collections.abc import Callable
from pathlib import Path
from random import Random

import passagemath_combinat  # noqa: F401
from sage.combinat import hillman_grassl as sage

from benchmarks.measure import faster, in_turns, peak_megabytes, program, row, seconds, shown, sized
from rimfig import ReversePlanePartition as RPP

Array = list[list[int]]


def random_counts(n: int) -> Array:
    random = Random(0)
    return [[random.randint(0, 9) for _ in range(n)] for _ in range(n)]


def race(
    work: str, given: Array, ours: Callable[[Array], object], theirs: Callable[[Array], Array], least: float
) -> None:
    assert list(map(list, ours(given))) == theirs(given)
    mine, peer = in_turns(
        lambda: seconds(lambda: ours(given)), lambda: seconds(lambda: theirs(given)), rounds=3
    )
    faster(f"{work}, 100×100", mine, "SageMath", peer, least)


def run(folder: Path) -> None:
    sys.setrecursionlimit(100_000)
    counts, other = random_counts(sized(100)), "hillman-grassl"
    rpp, other_rpp = RPP.from_counts(counts).to_list(), RPP.from_counts(counts, other).to_list()
    race("Counts → RPP", counts, RPP.from_counts, sage.sulzgruber_correspondence, 150)
    race("RPP → counts", rpp, lambda rows: RPP(rows).counts(), sage.pak_correspondence, 10)
    race(
        "Hillman–Grassl inverse",
        other_rpp,
        lambda rows: RPP(rows).counts(other),
        sage.hillman_grassl_inverse,
        10,
    )
    race("Hillman–Grassl forward", counts, lambda rows: RPP.from_counts(rows, other), sage.hillman_grassl, 1)
    (folder / "counts").write_text("\n".join(" ".join(map(str, line)) for line in random_counts(sized(1000))))
    time, memory = peak_megabytes(program("rimfig"), "compose", "-", stdin=folder / "counts")
    row("`rimfig compose`, 1000×1000", shown(time), "", f"{memory:.0f} MB", "< 500 MB", memory < 500)
    time, _ = peak_megabytes(program("rimfig"), "sample", "30x30", "--size", 100_000, "--seed", 1)
    row("`rimfig sample 30x30 --size 100000`", shown(time), "", "", "seconds", time < 10)
