"""Matrices of numbers, which SymPy keeps in a domain and not as expressions."""

import sys
from typing import TYPE_CHECKING, Any

from sympy.polys.matrices import DomainMatrix

from ._kind import Layout
from ._table import Table

if TYPE_CHECKING:
    from ._native import Operand


def stored_entries(a: Any, label: str | None) -> tuple[Layout, list[Any]]:
    """The nonzero entries of a matrix or a `DomainMatrix`, row by row."""
    stored = a.to_dok() if isinstance(a, DomainMatrix) else a.todok()
    layout, positions = Layout(a.shape, label), sorted(stored)
    if len(positions) < a.shape[0] * a.shape[1]:
        layout.keep(positions)
    return layout, list(map(stored.__getitem__, positions))


def operand(a: Any, label: str | None) -> "Operand":
    """From a `DomainMatrix` of integers, rationals or residues."""
    layout, elements = stored_entries(a, label)
    if a.domain.is_QQ:
        return layout.of_ratios([ratio(c, a.domain) for c in elements])
    return layout.of_integers(list(map(int, elements)))


def ratio(c: Any, domain: Any) -> tuple[int, int]:
    return (int(c.numerator), int(c.denominator)) if domain.is_QQ else (int(c), 1)


def elements(table: Table, domain: Any) -> list[Any]:
    """The entries of a table without variables."""
    if not domain.is_QQ:
        return list(map(domain.dtype, table.numerators.tolist()))
    flint = sys.modules.get("flint")
    if flint and not table.numerators.are_words and domain.dtype is flint.fmpq:
        from ._flint_fractions import fractions

        return list(fractions(table))
    # SymPy's own rationals have a way without a gcd.
    make = getattr(domain.dtype, "_new", domain)
    below = table.spread(table.denominators.tolist(), 1)
    return list(map(make, table.numerators.tolist(), below))


def domain_matrix(entries: list[Any], shape: tuple[int, int], domain: Any) -> Any:
    rows: dict[int, dict[int, Any]] = {}
    for index, entry in enumerate(entries):
        if entry:
            i, j = divmod(index, shape[1])
            rows.setdefault(i, {})[j] = entry
    return DomainMatrix(rows, shape, domain)
