"""SymPy's `DomainMatrix`.

Numbers, polynomials and their quotients go term by term, and the generators of a
ring are independent, as they are to it. Any other domain goes through expressions.
"""

from collections.abc import Callable
from typing import Any

from sympy import GF, QQ
from sympy.polys.constructor import construct_domain
from sympy.polys.matrices import DomainMatrix
from sympy.polys.polyerrors import CoercionFailed

from . import _expressions
from . import _sympy_numbers as numbers
from ._code import NUMBER, POWER, PRODUCT, SUM, SYMBOL, Symbols
from ._kind import Context, Kind, Reading
from ._native import Integers
from ._table import Polynomial, Table, split_by_powers


class Domains(Kind):
    richness = 2

    def __init__(self, context: Context, like: Any) -> None:
        super().__init__(context)
        self.symbols = Symbols.of(context)
        self.domain = like.domain
        self.is_dense = like.rep.fmt == "dense"

    def values(self, table: Table) -> list[Any]:
        return self._elements(table)[1]

    def matrix(self, table: Table) -> Any:
        domain, elements = self._elements(table)
        return numbers.domain_matrix(elements, table.shape, domain, self.is_dense)

    def vector(self, table: Table) -> Any:
        return self.matrix(table)

    def characteristic_polynomial(self, table: Table) -> Any:
        """The coefficients from the leading one down, as SymPy's own gives them."""
        generators = self.symbols.generators(table)
        own = generators.index(self.context.variable)
        others = generators[:own] + generators[own + 1 :]
        if not self._can_hold(others):
            kind = _expressions.Expressions(self.context)
            coefficients = kind.characteristic_polynomial(table).all_coeffs()
            return self._of_expressions(coefficients)[1]
        domain = self._domain(table, others)
        monomials, parts = split_by_powers(table, own)
        make = _maker(domain, generators, monomials)
        (below,) = table.below(
            _maker(domain, generators, table.monomials()), domain.one
        )
        return [domain.exquo(make(part), below) for part in reversed(parts)]

    def _can_hold(self, generators: list[Any]) -> bool:
        """Whether a result in these is in a domain of the same make."""
        if self.context.digits is not None or not is_plain(self.domain):
            return False
        return not generators or set(generators) <= set(
            getattr(self.domain, "symbols", ())
        )

    def _domain(self, table: Table, generators: list[Any]) -> Any:
        """The operand's own, or the least above it that holds the result."""
        context, domain = self.context, self.domain
        ground = domain.domain if domain.is_Composite else domain
        if context.modulus is not None and not ground.is_FiniteField:
            ground = GF(context.modulus)
        needs_field = context.divides or table.has_quotients()
        if not domain.is_Composite:
            return QQ if context.gives_fractions or table.places else ground
        if needs_field or domain.is_FractionField:
            return ground.frac_field(*domain.symbols, order=domain.order)
        ground = QQ if table.places else ground
        return ground.poly_ring(*domain.symbols, order=domain.order)

    def _elements(self, table: Table) -> tuple[Any, list[Any]]:
        generators = self.symbols.generators(table) if table.variables else []
        if not self._can_hold(generators):
            kind = _expressions.Expressions(self.context)
            return self._of_expressions(kind.values(table))
        domain = self._domain(table, generators)
        if not domain.is_Composite:
            return domain, numbers.elements(table, domain)
        if domain.is_FractionField:
            return domain, _quotients(table, domain.field, generators)
        make = _maker(domain, generators, table.monomials())
        above = map(make, table.above())
        if not table.places:
            return domain, list(above)
        below = table.below(lambda constant: QQ(1, constant[1][0]), QQ.one)
        return domain, [a.mul_ground(c) for a, c in zip(above, below, strict=True)]

    def _of_expressions(self, expressions: list[Any]) -> tuple[Any, list[Any]]:
        domain = self.domain
        is_kept = domain.is_Exact and self.context.digits is None
        if is_kept and self.context.modulus is None:
            domain = domain.get_field() if self.context.divides else domain
            try:
                return domain, [domain.from_sympy(e) for e in expressions]
            except (CoercionFailed, ValueError):
                pass
        domain, elements = construct_domain(expressions, field=self.context.divides)
        if self.context.modulus is None:
            return domain, list(elements)
        residues = GF(self.context.modulus)
        if domain.is_Composite:
            make = residues.frac_field if domain.is_Field else residues.poly_ring
            residues = make(*domain.symbols)
        return residues, [residues.from_sympy(e) for e in expressions]


def is_plain(domain: Any) -> bool:
    """Whether it is Z, Q or residues, or polynomials over one, or their quotients."""
    holder = "field" if domain.is_FractionField else "ring"
    if domain.is_Composite and hasattr(domain, holder):
        domain = domain.domain
    return bool(domain.is_ZZ or domain.is_QQ or domain.is_FiniteField)


def _maker(
    domain: Any, generators: list[Any], monomials: list[tuple[int, ...]]
) -> Callable[[Polynomial], Any]:
    """Makes elements from polynomials in those of the generators that the domain has."""
    if not domain.is_Composite:
        return lambda polynomial: domain(sum(polynomial[1]))
    if domain.is_FractionField:
        field = domain.field
        make = _maker(field.ring.to_domain(), generators, monomials)
        return lambda polynomial: field.raw_new(make(polynomial))
    ring = domain.ring
    if list(ring.symbols) != generators:
        places = [generators.index(s) if s in generators else -1 for s in ring.symbols]
        monomials = [tuple(map((*m, 0).__getitem__, places)) for m in monomials]
    new, monomial = ring.zero.new, monomials.__getitem__
    number = ring.domain if ring.domain.is_FiniteField else ring.domain.dtype

    def make_polynomial(polynomial: Polynomial) -> Any:
        indices, integers = polynomial
        terms = zip(map(monomial, indices), map(number, integers), strict=True)
        return new([term for term in terms if term[1]] if 0 in integers else terms)

    return make_polynomial


def _quotients(table: Table, field: Any, generators: list[Any]) -> list[Any]:
    """They are in lowest terms, but for the unit that SymPy takes from a denominator."""
    make = _maker(field.ring.to_domain(), generators, table.monomials())
    one = field.domain.one

    def normalised(polynomial: Polynomial) -> tuple[Any, Any]:
        below = make(polynomial)
        unit = below.canonical_unit()
        return (below, None) if unit == one else (below.mul_ground(unit), unit)

    above = map(make, table.above())
    below = table.below(normalised, (field.ring.one, None))
    return [
        field.raw_new(a if unit is None else a.mul_ground(unit), b) if a else field.zero
        for a, (b, unit) in zip(above, below, strict=True)
    ]


def read(a: Any, label: str | None, context: Context, is_alone: bool) -> Reading:
    """`is_alone` tells that no other operand has expressions."""
    domain, kind = a.domain, Domains(context, a)
    ground = domain
    while ground.is_Composite:
        ground = ground.domain
    if ground.is_FiniteField:
        context.adopt(int(ground.mod))
    if is_plain(domain) and not domain.is_Composite:
        return numbers.operand(a, label), kind
    layout, elements = numbers.stored_entries(a, label)
    if not is_plain(domain) or not is_alone:
        expressions = list(map(domain.to_sympy, elements))
        return _expressions.read_entries(expressions, layout, context)[0], kind
    kind.symbols.is_ordered = True
    indices = [kind.symbols.index(symbol) for symbol in domain.symbols]
    code: list[int] = []
    for element in elements:
        if domain.is_FractionField:
            _write(code, element.numer, indices)
            _write(code, element.denom, indices)
            code += NUMBER, -1, 1, POWER, PRODUCT, 2
        else:
            _write(code, element, indices)
    return layout.operand("expressions", Integers.of(code)), kind


def _write(code: list[int], polynomial: Any, indices: list[int]) -> None:
    for monomial, c in polynomial.items():
        code += NUMBER, *numbers.ratio(c, polynomial.ring.domain)
        for index, power in zip(indices, monomial, strict=True):
            if power:
                code += SYMBOL, index
                code += (NUMBER, power, 1, POWER) if power > 1 else ()
        code += PRODUCT, 1 + len(monomial) - monomial.count(0)
    code += SUM, len(polynomial)


def taken_apart(a: Any) -> tuple[Any, ...]:
    """As expressions, since rings of polynomials cannot always be pickled."""
    domain, layers = a.domain, []
    entries = {place: domain.to_sympy(e) for place, e in a.to_dok().items()}
    while domain.is_Composite:
        layers.append((domain.is_FractionField, domain.symbols, str(domain.order)))
        domain = domain.domain
    ground = int(domain.mod) if domain.is_FiniteField else domain
    return entries, a.shape, ground, layers, a.rep.fmt


def put_together(
    entries: dict[tuple[int, int], Any],
    shape: tuple[int, int],
    ground: Any,
    layers: list[tuple[bool, tuple[Any, ...], str]],
    form: str,
) -> Any:
    domain = GF(ground) if isinstance(ground, int) else ground
    for is_field, symbols, order in reversed(layers):
        make = domain.frac_field if is_field else domain.poly_ring
        domain = make(*symbols, order=order)
    elements = {place: domain.from_sympy(e) for place, e in entries.items()}
    a = DomainMatrix.from_dok(elements, shape, domain)
    return a.to_dense() if form == "dense" else a
