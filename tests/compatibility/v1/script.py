"""A program written against release 1.0."""

import rimfig
from rimfig import Partition, ReversePlanePartition

pi = ReversePlanePartition([[0, 1, 2, 3], [1, 2, 2], [1]])
assert [hook.cell for hook in pi.factorise()] == [(1, 4), (1, 3), (2, 2), (1, 1)]
assert pi.counts(method="hillman-grassl") == ((1, 1, 0, 1), (0, 0, 1), (0,))
assert ReversePlanePartition.from_counts(pi.counts()) == pi
assert pi.insert((2, 3)).to_list() == [[0, 1, 2, 3], [1, 2, 3], [1]]
assert (pi.size, pi[2, 3], pi.traces()[1], pi.count_builds()) == (12, 2, 3, 2)

step = list(pi.building_steps())[2]
assert (step.hook.head, step.path, step.larger.size) == ((2, 3), ((1, 2), (1, 3), (1, 4)), 11)
assert [(piece.shift, piece.landing) for piece in step.pieces] == [(0, ((1, 3), (1, 4))), (1, ((1, 2),))]

shape = Partition("4,3,1")
assert (shape.conjugate, shape.region((1, 3)), shape.series(3)) == ((3, 2, 2, 1), "I", [1, 3, 7, 14])
assert shape.sample(size=12, seed=1).to_list() == [[0, 0, 0, 1], [0, 2, 6], [3]]
assert shape.sample(q=0.7, seed=1).to_list() == [[0, 0, 2, 2], [0, 1, 4], [4]]

try:
    pi.insert((1, 1))
except rimfig.DoesNotInsert as failure:
    print(failure.condition)
try:
    ReversePlanePartition("2 1")
except rimfig.InputError as error:
    print(isinstance(error, rimfig.RimfigError))

figure = rimfig.figure("factorisation", rpp=pi, finish=True, theme="colour-blind")
assert "tikzpicture" in figure.tikz(standalone=True) and "<svg" in figure.svg() and len(figure.frames()) == 5
figure.save("build.pdf")
