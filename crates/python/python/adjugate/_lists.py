"""Nested lists of numbers, of coefficient lists or of strings, and whole texts."""

import sys
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from importlib.util import find_spec
from itertools import repeat
from typing import Any

from ._kind import Context, Kind, Layout, Reading
from ._native import Integers
from ._numbers import coprime_fraction, each_entry, is_imaginary, ratio, rounding
from ._table import Polynomial, Table, in_rows, split_by_powers

SEQUENCES = (list, tuple)
REALS = {int, float, Fraction, Decimal}


class Numbers(Kind):
    """Integers, fractions, or lists of them from the constant coefficient up."""

    def values(self, table: Table) -> list[Any]:
        context = self.context
        if context.gives_polynomials or context.family == "coefficient lists":
            if table.has_quotients():
                raise TypeError("a list of coefficients cannot hold a quotient")
            entries = zip(table.above(), table.below(_constant, 1), strict=True)
            return self._coefficient_lists(table, table.monomials(), entries)
        numerators = table.numerators.tolist()
        make = self._maker(table, coprime_fraction)
        if make is None:
            return numerators
        below = table.spread(table.denominators.tolist(), 1)
        return list(map(make, numerators, below))

    def _maker(
        self, table: Table, fraction: Callable[[int, int], Fraction]
    ) -> Callable[[int, int], Any] | None:
        """One type serves all the entries. `None` is for integers."""
        if self.context.digits is not None:
            return rounding(self.context.digits)
        return fraction if table.places or self.context.gives_fractions else None

    def characteristic_polynomial(self, table: Table) -> Any:
        if self.context.family is None:
            return self.values(table)[0]
        monomials, parts = split_by_powers(
            table, table.variables.index(self.context.variable)
        )
        (below,) = table.below(_constant, 1)
        return self._coefficient_lists(table, monomials, zip(parts, repeat(below)))

    def _coefficient_lists(
        self,
        table: Table,
        monomials: list[tuple[int, ...]],
        entries: Iterable[tuple[Polynomial, int]],
    ) -> list[Any]:
        powers = list(map(sum, monomials))
        make = self._maker(table, Fraction)
        lists = []
        for above, below in entries:
            terms = {powers[k]: c for k, c in zip(*above, strict=True) if c}
            dense = [terms.get(k, 0) for k in range(max(terms, default=-1) + 1)]
            lists.append(dense if make is None else [make(c, below) for c in dense])
        return lists


def _constant(polynomial: Polynomial) -> int:
    (coefficient,) = polynomial[1]
    return coefficient


class Strings(Kind):
    richness = 2
    holds_factors = True

    def keywords(self) -> dict[str, Any]:
        return {"text": (self.context.digits, self.context.imaginary)}

    def values(self, table: Table) -> list[Any]:
        return (table.text or "").splitlines()


def is_vector(a: Any) -> bool:
    """Whether `a` has one dimension."""
    if isinstance(a, SEQUENCES):
        return bool(a) and not _is_row(a[0])
    return getattr(a, "ndim", None) == 1


def _is_row(item: Any) -> bool:
    return isinstance(item, SEQUENCES) or getattr(item, "ndim", 0) > 0


def read(
    a: list[Any] | tuple[Any, ...], label: str | None, context: Context
) -> Reading:
    entries: list[Any] = []
    for i, row in enumerate(a):
        if not isinstance(row, SEQUENCES) and not _is_row(row):
            raise TypeError(f"row {i}: expected a list, not {type(row).__name__}")
        if len(row) != len(a[0]):
            raise ValueError(f"row {i} has {len(row)} entries, and row 0 {len(a[0])}")
        entries.extend(row)
    layout = Layout((len(a), len(a[0]) if a else 0), label)
    return read_entries(entries, layout, context)


def read_entries(entries: list[Any], layout: Layout, context: Context) -> Reading:
    types = set(map(type, entries))
    if types <= {int}:
        return layout.of_integers(entries), Numbers(context)
    if types <= REALS:
        return layout.of_numbers(entries), Numbers(context)
    if types <= {int, str}:
        return _read_strings(entries, layout, context)
    if any(issubclass(kind, SEQUENCES) for kind in types):
        return _read_coefficients(entries, layout, context)
    sympy = sys.modules.get("sympy")
    if not (sympy and any(issubclass(kind, sympy.Basic) for kind in types)):
        if any(issubclass(kind, str) for kind in types):
            return _read_strings(entries, layout, context)
        if not any(map(is_imaginary, entries)):
            return layout.of_numbers(entries), Numbers(context)
        if context.family == "strings":
            return _read_strings(entries, layout, context)
        if not find_spec("sympy"):
            raise TypeError(
                "only SymPy's numbers can hold an exact complex result; "
                'install it, or pass strings such as "1 + 2*sqrt(-1)"'
            )
    from . import _expressions

    return _expressions.read_entries(entries, layout, context)


def _read_coefficients(entries: list[Any], layout: Layout, context: Context) -> Reading:
    lists = [entry if isinstance(entry, SEQUENCES) else [entry] for entry in entries]
    layout.coefficients = longest = max(map(len, lists))
    flat = [c for entry in lists for c in (*entry, *[0] * (longest - len(entry)))]
    context.join("coefficient lists")
    kind = Numbers(context)
    kind.richness = 1
    return layout.of_numbers(flat), kind


def _spell(entry: Any) -> str:
    if isinstance(entry, str):
        if '"' in entry or "\\" in entry:
            raise ValueError("a quotation mark or a backslash cannot be in an entry")
        return " ".join(entry.split())
    if is_imaginary(entry):
        return f"{_spell(entry.real)} + ({_spell(entry.imag)})*sqrt(-1)"
    # Python refuses to write a long integer in decimal.
    above, below = ratio(entry)
    return f"{above:#x}" if below == 1 else f"{above:#x}/{below:#x}"


def _read_strings(entries: list[Any], layout: Layout, context: Context) -> Reading:
    """As JSON with an entry on each line, which is how the reader's errors name one."""
    rows = in_rows(each_entry(_spell, entries, layout.place), layout.shape)
    text = '[["' + '"],\n["'.join(map('",\n"'.join, rows)) + '"]]'
    context.join("strings")
    return layout.operand("json", Integers.from_text(text)), Strings(context)


def read_text(text: str, label: str | None, context: Context) -> Reading:
    context.join("strings")
    operand = Layout((0, 0), label).operand("text", Integers.from_text(text))
    return operand, Strings(context)
