"""Filling python-flint's `fmpq_mat` with fractions that are known to be in lowest terms.

The constructor of `fmpq` takes a gcd, and for a large inverse those cost ten times the
inverse itself. So this module has FLINT's own functions set the integers of a new matrix
in place. It is the only code of the package that relies on the layout of another's
object. It looks at that layout first, and if anything differs it uses the constructor.
"""

import ctypes
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from itertools import count
from typing import Any

import flint

from ._table import Table

WORD = 8
# Where FLINT's own structure starts in an object, which it ends. That of a matrix has
# its shape after the address of its entries: numerators and denominators, row by row.
INTEGER = flint.fmpz.__basicsize__ - WORD
MATRIX = flint.fmpq_mat.__basicsize__ - 4 * WORD
# So many numerators are taken from the table at a time.
BATCH = 1024

Numerator = int | bytes
Filler = Callable[[Any, Iterable[Numerator], Iterable[Any]], None]


def fraction_matrix(table: Table) -> Any:
    """Of a table without variables."""
    if table.numerators.are_words:
        below = table.spread(table.denominators.tolist(), 1)
        entries = map(flint.fmpq, table.numerators.tolist(), below)
        return flint.fmpq_mat(*table.shape, list(entries))
    matrix = flint.fmpq_mat(*table.shape)
    distinct = map(flint.fmpz, table.denominators.tolist())
    fill = _in_place() or _by_constructor
    fill(matrix, _numerators(table), table.spread(distinct, flint.fmpz(1)))
    return matrix


def _numerators(table: Table) -> Iterator[Numerator]:
    for start in range(0, len(table.numerators), BATCH):
        yield from table.numerators.limbs(start, BATCH)


def _by_constructor(
    matrix: Any, numerators: Iterable[Numerator], denominators: Iterable[Any]
) -> None:
    cols = matrix.ncols()
    for index, above, below in zip(count(), numerators, denominators):
        if isinstance(above, bytes):
            above = int.from_bytes(above, "little", signed=True)
        matrix[divmod(index, cols)] = flint.fmpq(above, below)


@cache
def _in_place() -> Filler | None:
    try:
        library = ctypes.PyDLL(sys.modules[flint.fmpq_mat.__module__].__file__)
        set_limbs, copy = library.fmpz_set_signed_ui_array, library.fmpz_set
    except (AttributeError, KeyError, OSError):
        return None
    if not _has_known_layout():
        return None
    set_limbs.argtypes = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_ssize_t
    copy.argtypes = ctypes.c_void_p, ctypes.c_void_p
    set_limbs.restype = copy.restype = None

    def fill(
        matrix: Any, numerators: Iterable[Numerator], denominators: Iterable[Any]
    ) -> None:
        first, size = _words(id(matrix) + MATRIX, 1)[0], matrix.nrows() * matrix.ncols()
        places = range(first, first + 2 * WORD * size, 2 * WORD)
        for place, above, below in zip(places, numerators, denominators, strict=True):
            if above == 0:
                continue
            if isinstance(above, int):
                above = above.to_bytes(2 * WORD, "little", signed=True)
            set_limbs(place, above, len(above) // WORD)
            copy(place + WORD, id(below) + INTEGER)

    made, expected = flint.fmpq_mat(2, 2), flint.fmpq_mat(2, 2)
    above: list[Numerator] = [(-(5**60)).to_bytes(3 * WORD, "little", signed=True)]
    above += [0, -7, 2**64 - 1]
    below = [flint.fmpz(n) for n in (3**90, 1, 2, 1)]
    fill(made, above, below)
    _by_constructor(expected, above, below)
    return fill if made == expected else None


def _has_known_layout() -> bool:
    is_usual = sys.implementation.name == "cpython" and sys.byteorder == "little"
    if not is_usual or ctypes.sizeof(ctypes.c_void_p) != WORD:
        return False
    integer = flint.fmpz(-12345)
    matrix = flint.fmpq_mat(2, 3, [flint.fmpq(-k, 7) for k in range(1, 7)])
    # No address is followed until the shape has been found beside it.
    return (
        min(INTEGER, MATRIX) >= object.__basicsize__
        and _words(id(integer) + INTEGER, 1) == [-12345]
        and (body := _words(id(matrix) + MATRIX, 3))[1:] == [2, 3]
        and _words(body[0], 12) == [n for k in range(1, 7) for n in (-k, 7)]
    )


def _words(address: int, length: int) -> list[int]:
    return list((ctypes.c_int64 * length).from_address(address))
