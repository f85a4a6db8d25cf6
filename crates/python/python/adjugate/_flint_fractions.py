"""Making python-flint's `fmpq` from integers that are known to be coprime.

Its constructor takes a gcd, and for a large inverse those cost ten times the inverse
itself. So this module has FLINT's own functions set the two integers of a new `fmpq`
in place. It is the only code of the package that relies on the layout of another's
object. It looks at that layout first, and if anything differs it uses the constructor.
"""

import ctypes
import sys
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

import flint

from ._table import Table

WORD = 8
# An `fmpq` is the object's header, a numerator and a denominator.
NUMERATOR = object.__basicsize__
DENOMINATOR = NUMERATOR + WORD
# So many numerators are taken from the table at a time.
BATCH = 1024

Maker = Callable[[int | bytes, Any], Any]


def fractions(table: Table) -> Iterator[Any]:
    """The entries of a table without variables."""
    if table.numerators.are_words:
        below = table.spread(table.denominators.tolist(), 1)
        return map(flint.fmpq, table.numerators.tolist(), below)
    return _long_fractions(table)


def _long_fractions(table: Table) -> Iterator[Any]:
    make = _in_place() or _by_constructor
    distinct = map(flint.fmpz, table.denominators.tolist())
    below = iter(table.spread(distinct, flint.fmpz(1)))
    for start in range(0, len(table.numerators), BATCH):
        yield from map(make, table.numerators.limbs(start, BATCH), below)


def _by_constructor(above: int | bytes, below: Any) -> Any:
    if isinstance(above, bytes):
        above = int.from_bytes(above, "little", signed=True)
    return flint.fmpq(above, below)


@cache
def _in_place() -> Maker | None:
    fmpq = flint.fmpq
    if not _has_known_layout():
        return None
    try:
        library = ctypes.PyDLL(sys.modules[fmpq.__module__].__file__)
        set_limbs, copy = library.fmpz_set_signed_ui_array, library.fmpz_set
    except (AttributeError, KeyError, OSError):
        return None
    set_limbs.argtypes = ctypes.c_void_p, ctypes.c_char_p, ctypes.c_ssize_t
    copy.argtypes = ctypes.c_void_p, ctypes.c_void_p
    set_limbs.restype = copy.restype = None

    def make(above: int | bytes, below: Any) -> Any:
        if isinstance(above, int):
            return fmpq(above, below)
        fraction = fmpq()
        set_limbs(id(fraction) + NUMERATOR, above, len(above) // WORD)
        copy(id(fraction) + DENOMINATOR, id(below) + NUMERATOR)
        return fraction

    above, below = -(5**60), flint.fmpz(3) ** 90
    made = make(above.to_bytes(3 * WORD, "little", signed=True), below)
    return make if made == fmpq(above, below) else None


def _has_known_layout() -> bool:
    is_usual = sys.implementation.name == "cpython" and sys.byteorder == "little"
    if not is_usual or ctypes.sizeof(ctypes.c_void_p) != WORD:
        return False
    samples = (flint.fmpz(-12345), [-12345]), (flint.fmpq(-54321, 8), [-54321, 8])
    return all(
        type(sample).__basicsize__ == NUMERATOR + WORD * len(words)
        and list((ctypes.c_int64 * len(words)).from_address(id(sample) + NUMERATOR))
        == words
        for sample, words in samples
    )
