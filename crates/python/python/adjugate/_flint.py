"""The matrices of python-flint."""

from typing import Any

import flint

from ._flint_fractions import fraction_matrix
from ._kind import Context, Kind, Layout, Reading
from ._lists import Numbers
from ._table import Table

TYPES = (flint.fmpz_mat, flint.fmpq_mat, flint.nmod_mat, flint.fmpz_mod_mat)
MAX_NMOD = 2**64 - 1


class Flint(Kind):
    """It has no matrices of polynomials or of decimals, so those are nested lists."""

    def __init__(self, context: Context, like: type) -> None:
        super().__init__(context)
        self.like = like

    def values(self, table: Table) -> list[Any]:
        if self.context.digits is not None:
            return Numbers(self.context).values(table)
        if self.context.gives_polynomials:
            return [self._polynomial(c, table) for c in self._coefficients(table)]
        if self._is_rational(table):
            return list(fraction_matrix(table).entries())
        integers, ring = table.numerators.tolist(), self._ring()
        if ring is None:
            return list(map(flint.fmpz, integers))
        if isinstance(ring, int):
            return [flint.nmod(integer, ring) for integer in integers]
        return list(map(ring, integers))

    def matrix(self, table: Table) -> Any:
        if self.context.digits is not None or self.context.gives_polynomials:
            return super().matrix(table)
        rows, cols = table.shape
        if self._is_rational(table):
            return fraction_matrix(table)
        integers, ring = table.numerators.tolist(), self._ring()
        if ring is None:
            return flint.fmpz_mat(rows, cols, integers)
        make = flint.nmod_mat if isinstance(ring, int) else flint.fmpz_mod_mat
        return make(rows, cols, integers, ring)

    def _ring(self) -> Any:
        """The modulus of `nmod`, a context of `fmpz_mod`, or `None`."""
        modulus = self.context.modulus
        if (
            modulus is None
            or modulus <= MAX_NMOD
            and self.like is not flint.fmpz_mod_mat
        ):
            return modulus
        return flint.fmpz_mod_ctx(modulus)

    def _is_rational(self, table: Table) -> bool:
        context = self.context
        keeps_type = self.like is flint.fmpq_mat and context.residue_bound is None
        return keeps_type or context.gives_fractions or bool(table.places)

    def _coefficients(self, table: Table) -> list[list[Any]]:
        return Numbers(self.context).values(table)

    def _polynomial(self, coefficients: list[Any], table: Table) -> Any:
        if self._is_rational(table):
            ratios = (c.as_integer_ratio() for c in coefficients)
            return flint.fmpq_poly([flint.fmpq(*ratio) for ratio in ratios])
        ring = self._ring()
        if ring is None:
            return flint.fmpz_poly(coefficients)
        if isinstance(ring, int):
            return flint.nmod_poly(coefficients, ring)
        return flint.fmpz_mod_poly_ctx(ring)(coefficients)


def read(a: Any, label: str | None, context: Context) -> Reading:
    entries, modulus = _contents(a)
    if modulus is not None:
        context.adopt(modulus)
    layout = Layout((a.nrows(), a.ncols()), label)
    pack = layout.of_ratios if isinstance(a, flint.fmpq_mat) else layout.of_integers
    return pack(entries), Flint(context, type(a))


def _contents(a: Any) -> tuple[list[Any], int | None]:
    if isinstance(a, flint.fmpq_mat):
        return [(int(c.p), int(c.q)) for c in a.entries()], None
    modulus = None if isinstance(a, flint.fmpz_mat) else int(a.modulus())
    return list(map(int, a.entries())), modulus


def taken_apart(a: Any) -> tuple[str, int, int, list[Any], int | None]:
    """In Python's own types, since these matrices cannot be pickled."""
    name = next(kind.__name__ for kind in TYPES if isinstance(a, kind))
    return name, a.nrows(), a.ncols(), *_contents(a)


def put_together(
    name: str, rows: int, cols: int, entries: list[Any], modulus: int | None
) -> Any:
    if name == "fmpq_mat":
        return flint.fmpq_mat(rows, cols, [flint.fmpq(*pair) for pair in entries])
    if name == "fmpz_mod_mat":
        return flint.fmpz_mod_mat(rows, cols, entries, flint.fmpz_mod_ctx(modulus))
    if name == "nmod_mat":
        return flint.nmod_mat(rows, cols, entries, modulus)
    return flint.fmpz_mat(rows, cols, entries)
