"""What people write: expressions, units, numbers, prose, and the files that hold them.

`formulas.parse` reads an author's expression and `typed` reads a student's answer. Both give a `tree.Expression`,
which `evaluate` computes and `printing` prints. `documents` and `tables` read files, and `errors.KingpostError` is
the one exception for bad input.
"""
