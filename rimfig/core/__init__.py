"""The mathematics: immutable values and pure functions, with no I/O and no drawing.

Names follow R. Sulzgruber, "Building reverse plane partitions with rim-hook-shaped bricks" (2016).
"""
