"""Mechanics, with no knowledge of questions.

`reading.read_structure` makes a `model.Structure`, `solution.Solution` solves it with the kernel, and
`queries` answers Ry(A), M(AB, 2) and the rest from that. x is to the right, y is up, and couples are anticlockwise.
"""
