"""SymPy's matrices, and lists of its expressions."""

from typing import Any

import sympy

from . import _sympy_numbers as numbers
from ._code import IMAGINARY, NUMBER, PRODUCT, SUM, Symbols
from ._kind import Context, Kind, Layout, Reading
from ._native import Integers
from ._numbers import each_entry, is_imaginary, ratio, rounding
from ._sums import Sums, no_collection
from ._table import Polynomial, Table, split_by_powers

OWN_CLASSES = (
    sympy.Matrix,
    sympy.SparseMatrix,
    sympy.ImmutableMatrix,
    sympy.ImmutableSparseMatrix,
)
COLLECTED = (
    "gf: a coefficient is the element that its digits stand for, but SymPy computes "
    "with integers, and so writes x + x as 2*x; strings are read in the field itself"
)


class Expressions(Kind):
    richness = 2
    holds_factors = True

    def __init__(self, context: Context, like: type | None = None) -> None:
        super().__init__(context)
        self.symbols = Symbols.of(context)
        self.like = like
        """The class of matrix, unless it is nested lists."""

    def values(self, table: Table) -> list[Any]:
        if table.variables:
            with no_collection():
                values = self._quotients(table)
        else:
            below = table.spread(table.denominators.tolist(), 1)
            values = list(map(coprime_rational, table.numerators.tolist(), below))
        digits = self.context.digits
        return values if digits is None else [rounded(e, digits) for e in values]

    def matrix(self, table: Table) -> Any:
        if self.like is None:
            return super().matrix(table)
        if table.variables or self.context.digits is not None:
            return self.like(*table.shape, self.values(table))
        domain = sympy.QQ if table.places else sympy.ZZ
        entries = numbers.elements(table, domain)
        held = numbers.domain_matrix(entries, table.shape, domain)
        if self.like in OWN_CLASSES and hasattr(self.like, "_fromrep"):
            # `to_Matrix` does this to a copy.
            return self.like._fromrep(held)
        matrix = held.to_Matrix()
        return matrix if type(matrix) is self.like else self.like(matrix)

    def vector(self, table: Table) -> Any:
        return self.values(table) if self.like is None else self.matrix(table)

    def characteristic_polynomial(self, table: Table) -> Any:
        """A `PurePoly`, as SymPy's own is."""
        variable = self.context.variable
        generators = self.symbols.generators(table)
        monomials, parts = split_by_powers(table, generators.index(variable))
        sums = Sums(generators, monomials)
        (below,) = table.below(Sums(generators, table.monomials()).make, sympy.S.One)
        coefficients = [sums.make(part) / below for part in reversed(parts)]
        if (digits := self.context.digits) is not None:
            coefficients = [rounded(c, digits) for c in coefficients]
        modulus = self.context.modulus
        if modulus is None or not all(c.is_Integer for c in coefficients):
            return sympy.PurePoly(coefficients, variable)
        return sympy.PurePoly(coefficients, variable, modulus=modulus)

    def _quotients(self, table: Table) -> list[Any]:
        sums = Sums(self.symbols.generators(table), table.monomials())

        def reciprocal(polynomial: Polynomial) -> Any:
            """A number is left as the integer that it is, to divide each term."""
            e = sums.make(polynomial)
            return e.p if e.is_Integer else sympy.Pow(e, -1)

        return [
            sums.make(above, below)
            if isinstance(below, int)
            else sums.make(above) * below
            for above, below in zip(
                table.above(), table.below(reciprocal, 1), strict=True
            )
        ]


def _without_gcd(above: int, below: int) -> Any:
    return sympy.Rational(above, below, 1)


coprime_rational = getattr(sympy.Rational, "from_coprime_ints", _without_gcd)


def rounded(e: Any, digits: int) -> Any:
    """With its coefficients as floats. Exponents and arguments stay exact."""
    if e.is_Rational:
        return sympy.Float(str(rounding(digits)(e.p, e.q)), digits)
    if e.is_Add or e.is_Mul:
        return e.func(*(rounded(operand, digits) for operand in e.args))
    if e.is_Pow and e.exp.is_Integer:
        return rounded(e.base, digits) ** e.exp
    return e


def read(a: Any, label: str | None, context: Context) -> Reading:
    if not isinstance(a, sympy.MatrixBase):
        a = a.as_explicit()
    kind, held = Expressions(context, type(a)), getattr(a, "_rep", None)
    if held is not None and (held.domain.is_ZZ or held.domain.is_QQ):
        return numbers.operand(held, label), kind
    layout, entries = numbers.stored_entries(a, label)
    return read_entries(entries, layout, context)[0], kind


def read_entries(entries: list[Any], layout: Layout, context: Context) -> Reading:
    kind, code = Expressions(context), list[int]()
    if all(isinstance(e, sympy.Rational) for e in entries):
        return layout.of_ratios([(e.p, e.q) for e in entries]), kind

    def write(e: Any) -> None:
        if isinstance(e, str):
            raise TypeError("one call cannot mix SymPy objects and strings")
        if not isinstance(e, sympy.Basic) and is_imaginary(e):
            code.extend((NUMBER, *ratio(e.real), NUMBER, *ratio(e.imag)))
            code.extend((IMAGINARY, PRODUCT, 2, SUM, 2))
        elif not isinstance(e, sympy.Basic):
            code.extend((NUMBER, *ratio(e)))
        elif not isinstance(e, sympy.Expr) or e.is_Matrix:
            raise TypeError(f"the type {type(e).__name__} cannot be an entry")
        elif e.is_commutative is False:
            raise ValueError(f"{e} is not commutative")
        elif context.has_gf and e.has(sympy.pi, sympy.I, sympy.E):
            raise ValueError(f"{e} has no value in a finite field")
        else:
            kind.symbols.write(code, e)
            if context.has_gf and any(map(_is_multiple, e.atoms(sympy.Mul))):
                kind.symbols.doubts.setdefault(COLLECTED)

    each_entry(write, entries, layout.place)
    return layout.operand("expressions", Integers.of(code)), kind


def _is_multiple(product: Any) -> bool:
    return bool(abs(product.as_coeff_Mul()[0]) != 1)
