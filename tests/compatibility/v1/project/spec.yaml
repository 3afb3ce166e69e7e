kind: panels
columns: 1
figures:
  - {kind: insertion, rpp: 0 0 / 1 1, hook: [1, 1], attempt: true}
  - kind: diagram
    array: a $x_1$ / .
    fill:
      blue!20: 1,1
  - {kind: tiling, shape: 3x3, size: 12, seed: 1, paths: true}
