"""Making SymPy's expressions from polynomials.

`Add` and `Mul` look for like terms and sort by comparing trees, which would take most
of the time of a call. The terms here are distinct, so if their factors do not combine
they only need sorting: each factor is ranked once, and a term sorts by those ranks.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cmp_to_key
from itertools import compress
from operator import itemgetter
from typing import Any

import sympy
from sympy import Add, Integer, Mul, Rational
from sympy.core.function import AppliedUndef

from ._table import Polynomial

# Powers of these, and their products with one another, are left as they are.
INERT = (sympy.Symbol, AppliedUndef, sympy.Derivative, sympy.sin, sympy.cos)
# One of each class of coefficient, and a product.
SAMPLES = (*map(Rational, (-1, 2, "1/2", "1/3")), 2 * sympy.Dummy())


@contextmanager
def no_collection() -> Iterator[None]:
    """The collector would go through the new terms again and again, and find nothing."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


class Sums:
    def __init__(self, generators: list[Any], monomials: list[tuple[int, ...]]) -> None:
        indices = range(len(generators))
        used = [
            list(zip(compress(indices, monomial), filter(None, monomial), strict=True))
            for monomial in monomials
        ]
        powers = {
            (v, k): generators[v] if k == 1 else generators[v] ** k
            for v, k in set().union(*used)
        }
        self._is_inert = all(isinstance(generators[v], INERT) for v, _ in powers)
        if not self._is_inert:
            self._factors = [tuple(map(powers.__getitem__, own)) for own in used]
            return
        order = sorted(
            [*powers.values(), *SAMPLES], key=cmp_to_key(sympy.Basic.compare)
        )
        rank = {item: place for place, item in enumerate(order)}
        rank_of_power = {key: rank[power] for key, power in powers.items()}.__getitem__
        self._ranks = [tuple(sorted(map(rank_of_power, own))) for own in used]
        self._factors = [tuple(map(order.__getitem__, own)) for own in self._ranks]
        self._class_ranks = {type(sample): rank[sample] for sample in SAMPLES}

    def make(self, polynomial: Polynomial, divisor: int = 1) -> Any:
        numbers = {
            c: Integer(c) if divisor == 1 else Rational(c, divisor)
            for c in set(polynomial[1])
        }
        terms = [(k, numbers[c]) for k, c in zip(*polynomial, strict=True) if c]
        if not self._is_inert:
            return Add(*[Mul(c, *self._factors[k]) for k, c in terms])
        keyed = [self._term(k, c) for k, c in terms]
        keyed.sort(key=itemgetter(0))
        return Add._from_args([term for _, term in keyed], True)

    def _term(self, monomial: int, c: Any) -> tuple[tuple[int, ...], Any]:
        """The key that sorts as `Basic.compare` does, and the term."""
        factors, ranks = self._factors[monomial], self._ranks[monomial]
        if not factors:
            return (-1,), c
        if c is not sympy.S.One:
            key = len(ranks) + 1, self._class_ranks[type(c)], c.p, c.q, *ranks
            factors = c, *factors
        elif len(factors) > 1:
            key = len(ranks), *ranks
        else:
            return ranks, factors[0]
        return (self._class_ranks[Mul], *key), Mul._from_args(factors, True)
