"""Exact linear algebra on integer, rational, polynomial and symbolic matrices.

Each function takes nested lists, NumPy arrays, SciPy sparse matrices, SymPy
matrices or python-flint matrices, and answers in kind.

>>> import adjugate
>>> adjugate.inv([[2, 0], [1, 1]])
[[Fraction(1, 2), Fraction(0, 1)], [Fraction(-1, 2), Fraction(1, 1)]]
>>> adjugate.inv([[3, 3], [2, 5]], mod=26)
[[15, 17], [20, 9]]
>>> adjugate.det([["s + 1", "1/2"], [2, "1/R"]])
'(-R + s + 1)/R'

`Options` describes the keywords that all of them take.
"""

from ._compact import CompactInverse, compact_inverse
from ._errors import AdjugateWarning, InconsistentSystemError, SingularMatrixError
from ._forms import approx, hermite, kernel, reduce, smith
from ._inverses import adj, det, inv, inv_den, mul, show, verify
from ._native import __version__
from ._options import Options
from ._systems import charpoly, nullspace, rank, rref, rref_den, solve, solve_den

__all__ = [
    "AdjugateWarning",
    "CompactInverse",
    "InconsistentSystemError",
    "Options",
    "SingularMatrixError",
    "__version__",
    "adj",
    "approx",
    "charpoly",
    "compact_inverse",
    "det",
    "hermite",
    "inv",
    "inv_den",
    "kernel",
    "mul",
    "nullspace",
    "rank",
    "reduce",
    "rref",
    "rref_den",
    "show",
    "smith",
    "solve",
    "solve_den",
    "verify",
]
