"""Matrices of numbers, which SymPy keeps in a domain and not as expressions."""

import sys
from itertools import compress
from typing import TYPE_CHECKING, Any

from sympy.polys.matrices import DomainMatrix
from sympy.polys.matrices.sdm import SDM

from ._kind import Layout
from ._table import Table, in_rows

if TYPE_CHECKING:
    from ._native import Operand


def stored_entries(a: Any, label: str | None) -> tuple[Layout, list[Any]]:
    """The nonzero entries of a matrix or a `DomainMatrix`, row by row."""
    is_held = isinstance(a, DomainMatrix)
    layout, (rows, cols) = Layout(a.shape, label), a.shape
    if is_held and a.rep.fmt == "sparse":
        if sum(map(len, a.rep.values())) == rows * cols > 0:
            return layout, [a.rep[i][j] for i in range(rows) for j in range(cols)]
    elif is_held and all(entries := a.to_list_flat()):
        return layout, entries
    stored = a.to_dok() if is_held else a.todok()
    positions = sorted(stored)
    if len(positions) < rows * cols:
        layout.keep(positions)
    return layout, list(map(stored.__getitem__, positions))


def operand(a: Any, label: str | None) -> "Operand":
    """From a `DomainMatrix` of integers, rationals or residues."""
    layout, elements = stored_entries(a, label)
    if a.domain.is_QQ:
        ratios = [(int(c.numerator), int(c.denominator)) for c in elements]
        return layout.of_ratios(ratios)
    return layout.of_integers(list(map(int, elements)))


def ratio(c: Any, domain: Any) -> tuple[int, int]:
    return (int(c.numerator), int(c.denominator)) if domain.is_QQ else (int(c), 1)


def elements(table: Table, domain: Any) -> list[Any]:
    """The entries of a table without variables."""
    if not domain.is_QQ:
        return list(map(domain.dtype, table.numerators.tolist()))
    flint = sys.modules.get("flint")
    if flint and not table.numerators.are_words and domain.dtype is flint.fmpq:
        from ._flint_fractions import fraction_matrix

        return list(fraction_matrix(table).entries())
    # SymPy's own rationals have a way without a gcd.
    make = getattr(domain.dtype, "_new", domain.dtype)
    below = table.spread(table.denominators.tolist(), 1)
    return list(map(make, table.numerators.tolist(), below))


def domain_matrix(
    entries: list[Any], shape: tuple[int, int], domain: Any, is_dense: bool = False
) -> Any:
    rows = in_rows(entries, shape)
    if is_dense:
        return DomainMatrix(rows, shape, domain)
    # Its constructor would check each index.
    stored = SDM({}, shape, domain)
    for i, row in enumerate(rows):
        if nonzero := dict(compress(enumerate(row), row)):
            stored[i] = nonzero
    return DomainMatrix.from_rep(stored)
