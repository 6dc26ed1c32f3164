"""Numerical integration, which gives the keys that the hand methods' closed forms are checked against."""

import numpy as np

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(20)
# Gauss's rule from 0 to 1.
SHARES, WEIGHTS = (_POINTS + 1) / 2, _WEIGHTS / 2
