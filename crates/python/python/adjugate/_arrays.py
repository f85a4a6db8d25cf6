"""NumPy arrays and SciPy's sparse matrices."""

import sys
from fractions import Fraction
from typing import Any

import numpy

from . import _lists
from ._kind import Context, Kind, Layout, Reading
from ._native import Integers
from ._table import Table

# Any other subclass may give its numbers a meaning, such as a modulus or a unit.
PLAIN_TYPES = (numpy.ndarray, numpy.matrix, numpy.memmap, numpy.ma.MaskedArray)
# Up to this many entries, a list is quicker than NumPy's own operations.
MAX_SHORT = 36


class Arrays(Kind):
    """Residues are words. Anything else is an object, which cannot overflow."""

    def __init__(self, inner: Kind, is_matrix: bool = False) -> None:
        super().__init__(inner.context)
        self.inner = inner
        self.richness = inner.richness
        self.holds_factors = inner.holds_factors
        self.is_matrix = is_matrix

    def keywords(self) -> dict[str, Any]:
        return {"array": True} if self._has_coefficients() else self.inner.keywords()

    def values(self, table: Table) -> list[Any]:
        if self._has_coefficients():
            return [self._filled(entry) for entry in self.inner.values(table)]
        return self.inner.values(table)

    def matrix(self, table: Table) -> Any:
        array = self._array(table)
        return array.view(numpy.matrix) if self.is_matrix and array.ndim == 2 else array

    def vector(self, table: Table) -> Any:
        return self._array(table)[:, 0]

    def characteristic_polynomial(self, table: Table) -> Any:
        polynomial = self.inner.characteristic_polynomial(table)
        if not isinstance(self.inner, _lists.Numbers):
            return polynomial
        if self.context.family is None:
            return self._filled(polynomial)
        return self._padded(polynomial)

    def _has_coefficients(self) -> bool:
        context = self.context
        has_variable = context.gives_polynomials or context.family is not None
        return has_variable and isinstance(self.inner, _lists.Numbers)

    def _dtype(self) -> Any:
        size = self.context.residue_bound
        if size is None or size > 2**64 or not isinstance(self.inner, _lists.Numbers):
            return object
        return numpy.int64 if size <= 2**63 else numpy.uint64

    def _array(self, table: Table) -> Any:
        if table.padded is not None:
            room, longest = table.padded
            words = self._words(table).reshape(*table.shape, room)
            return words[:, :, :longest]
        if self._has_coefficients():
            padded = self._padded(self.inner.values(table))
            return padded.reshape(*table.shape, padded.shape[1])
        if self._dtype() is not object and table.numerators.are_words:
            return self._words(table).reshape(table.shape)
        return self._filled(self.inner.values(table)).reshape(table.shape)

    def _words(self, table: Table) -> Any:
        return numpy.asarray(table.numerators).view(self._dtype())

    def _filled(self, values: list[Any]) -> Any:
        return numpy.fromiter(values, self._dtype(), len(values))

    def _padded(self, lists: list[list[Any]]) -> Any:
        shape = len(lists), max(map(len, lists), default=0)
        array = numpy.zeros(shape, self._dtype())
        for row, coefficients in zip(array, lists, strict=True):
            row[: len(coefficients)] = self._filled(coefficients)
        return array


class Sparse(Arrays):
    """SciPy holds only words, so any other result is an array of objects."""

    def __init__(self, inner: Kind, like: type) -> None:
        super().__init__(inner)
        self.like = like

    def keywords(self) -> dict[str, Any]:
        context = self.context
        is_dense = (
            context.gives_fractions
            or context.gives_polynomials
            or context.digits
            or not isinstance(self.inner, _lists.Numbers)
        )
        return super().keywords() if is_dense else {"stored": True}

    def matrix(self, table: Table) -> Any:
        is_object = self.context.residue_bound is not None and self._dtype() is object
        if (
            table.cells is None
            or is_object
            or table.places
            or not table.numerators.are_words
        ):
            return self._array(table)
        dtype = numpy.int64 if self._dtype() is object else self._dtype()
        words = numpy.asarray(table.numerators).view(dtype)
        positions = numpy.divmod(numpy.asarray(table.cells), max(table.shape[1], 1))
        stored = sys.modules["scipy.sparse"].coo_array((words, positions), table.shape)
        stored.eliminate_zeros()
        return self.like(stored)

    def _array(self, table: Table) -> Any:
        if table.cells is None:
            return super()._array(table)
        zero = Fraction() if table.places else 0
        array = numpy.full(table.shape, zero, self._dtype())
        array.flat[numpy.asarray(table.cells)] = self._filled(self.inner.values(table))
        return array


def read(a: Any, label: str | None, context: Context) -> Reading:
    if not isinstance(a, numpy.ndarray):
        return _read_sparse(a, label, context)
    if type(a) not in PLAIN_TYPES:
        raise TypeError(
            f"a {type(a).__name__} may be more than its numbers; "
            "pass numpy.asarray of it, with mod= or gf= if it has a field"
        )
    if type(a) is not numpy.ndarray and numpy.ma.is_masked(a):
        raise ValueError("the array has masked entries")
    if a.ndim not in (2, 3):
        raise ValueError(f"expected an array of 2 or 3 dimensions; found {a.ndim}")
    layout = Layout(a.shape[:2], label)
    if a.ndim == 3:
        layout.coefficients = a.shape[2]
    operand, inner = _read_entries(numpy.asarray(a).ravel(), layout, context)
    return operand, Arrays(inner, isinstance(a, numpy.matrix))


def _read_sparse(a: Any, label: str | None, context: Context) -> Reading:
    if a.ndim != 2:
        raise ValueError(f"expected a sparse array of 2 dimensions; found {a.ndim}")
    rows = a
    if a.format != "csr" or not a.has_canonical_format:
        rows = a.tocsr(copy=True)
        rows.sum_duplicates()
    shape = int(a.shape[0]), int(a.shape[1])
    starts = rows.indptr.tolist()
    layout = Layout(shape, label, (starts, rows.indices[: starts[-1]].tolist()))
    operand, inner = _read_entries(rows.data[: starts[-1]], layout, context)
    return operand, Sparse(inner, type(a))


def _read_entries(flat: Any, layout: Layout, context: Context) -> Reading:
    letter = flat.dtype.kind
    if letter in "OUT" and layout.coefficients is None:
        return _lists.read_entries(flat.tolist(), layout, context)
    if letter == "c" and layout.coefficients is None:
        return _lists.read_entries(list(flat), layout, context)
    if letter not in "biufcO":
        raise TypeError(f"an array of {flat.dtype} is not one of numbers")
    kind = _lists.Numbers(context)
    if layout.coefficients is not None:
        context.join("coefficient lists")
        kind.richness = 1
    is_short = len(flat) <= MAX_SHORT
    if is_short and letter in "iu":
        return layout.of_integers(flat.tolist()), kind
    if letter == "f" and not is_short and _are_small_integers(flat):
        flat, letter = flat.astype(numpy.int64), "i"
    if letter in "fcO":
        # Iteration keeps the type of each float, and so its shortest decimal.
        numbers = flat.tolist() if flat.dtype.char == "d" else list(flat)
        return layout.of_numbers(numbers), kind
    is_unsigned = letter == "u"
    # The copy is aligned, and in the machine's order of bytes.
    words = flat.astype(numpy.uint64 if is_unsigned else numpy.int64)
    data = Integers.from_words(words.view(numpy.uint64), is_unsigned)
    return layout.operand("integers", data), kind


def _are_small_integers(floats: Any) -> bool:
    """Whether each is an integer that is also its own shortest decimal."""
    bound = 2.0 ** min(numpy.finfo(floats.dtype).nmant + 1, 62)
    return bool((abs(floats) <= bound).all() and (floats == numpy.rint(floats)).all())
