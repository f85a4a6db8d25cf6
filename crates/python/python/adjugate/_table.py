"""Results as the native half gives them."""

from collections.abc import Callable, Iterable, Iterator
from itertools import repeat
from typing import TYPE_CHECKING, TypeAlias, TypeVar

from ._native import Integers

if TYPE_CHECKING:
    from ._native import Parts

T = TypeVar("T")
Polynomial: TypeAlias = tuple[list[int], list[int]]
"""The indices of its monomials, and their coefficients. Some may be zero."""


class Table:
    """A matrix of quotients of polynomials with integer coefficients.

    `numerators` has one for each entry, row by row, and `denominators` has the
    distinct ones. `places` gives each entry its denominator, counted from 1, or 0
    for none; it is empty if no entry has one. With no `variables` a polynomial is
    one integer. Otherwise it is its number of terms, the index of each monomial, and
    each coefficient.

    If there are `cells`, only the entries with those indices are given, and the rest
    are zero. If there is a `text`, that has the entries instead, one a line. If
    `padded` is set, `numerators` has the first of its numbers of coefficients for each
    entry, and no entry needs more than the second.
    """

    def __init__(self, parts: "Parts") -> None:
        self.shape = parts["shape"]
        self.variables = parts["variables"]
        self.meanings = parts["meanings"]
        self.numerators = parts["numerators"]
        self.denominators = parts["denominators"]
        self.places = parts["places"]
        self.cells = parts["cells"]
        self.padded = parts["padded"]
        self.text = parts["text"]
        self._exponents = parts["monomials"]

    def monomials(self) -> list[tuple[int, ...]]:
        """The exponents of the variables in each."""
        if not self.variables:
            return [()]
        exponents = iter(self._exponents.tolist())
        return list(zip(*[exponents] * len(self.variables), strict=True))

    def above(self) -> Iterator[Polynomial]:
        return self._polynomials(self.numerators)

    def below(self, make: Callable[[Polynomial], T], one: T) -> Iterable[T]:
        """The denominator of each entry. Equal ones are made once."""
        return self.spread(map(make, self._polynomials(self.denominators)), one)

    def spread(self, denominators: Iterable[T], one: T) -> Iterable[T]:
        """For each entry, its own among these."""
        if not self.places:
            rows, cols = self.shape
            return repeat(one, rows * cols if self.cells is None else len(self.cells))
        return map([one, *denominators].__getitem__, self.places.tolist())

    def has_quotients(self) -> bool:
        """Whether some denominator has a variable."""
        if not self.places or not self.variables:
            return False
        monomials = self.monomials()
        below = self._polynomials(self.denominators)
        return any(any(monomials[k]) for indices, _ in below for k in indices)

    def _polynomials(self, integers: Integers) -> Iterator[Polynomial]:
        flat = integers.tolist()
        if not self.variables:
            yield from (([0], [number]) for number in flat)
            return
        end = 0
        while end < len(flat):
            start, count = end + 1, flat[end]
            end = start + 2 * count
            yield flat[start : start + count], flat[start + count : end]


def in_rows(values: list[T], shape: tuple[int, int]) -> list[list[T]]:
    rows, cols = shape
    return [values[i * cols : (i + 1) * cols] for i in range(rows)]


def split_by_powers(
    table: Table, variable: int
) -> tuple[list[tuple[int, ...]], list[Polynomial]]:
    """The coefficients in one variable of the only numerator, from the constant up.

    They come with the monomials of the table, from which that variable is gone.
    """
    monomials = table.monomials()
    degree = max(monomial[variable] for monomial in monomials)
    parts: list[Polynomial] = [([], []) for _ in range(degree + 1)]
    for index, coefficient in zip(*next(table.above()), strict=True):
        indices, coefficients = parts[monomials[index][variable]]
        indices.append(index)
        coefficients.append(coefficient)
    return [(*m[:variable], 0, *m[variable + 1 :]) for m in monomials], parts
