"""Judges the cases of any shape of `cargo xtask conformance --peers`, by python-flint or SymPy.

The argument is `flint` or `sympy`, and the cases are in the file named by CASES.
"""

import os
import sys
from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from importlib import import_module
from itertools import combinations, pairwise
from pathlib import Path
from typing import Any

from compare import Rows, evaluate


@dataclass
class Case:
    operation: str
    modulus: int
    kind: str
    m: int
    n: int
    entries: list[str]
    answer: list[str]


@dataclass
class Peer:
    """What a system computes of a case. Matrices are lists of rows."""

    value: Callable[[str], Any]
    rref: Callable[[], tuple[Rows, list[int]]]
    nullspace: Callable[[], Rows]
    charpoly: Callable[[], list[Any]]
    hermite: Callable[[Rows, int], Rows] | None = None
    smith: Callable[[], list[Any]] | None = None
    is_unimodular: Callable[[Rows], bool] = lambda _: False
    is_reduced: Callable[[Rows], bool] | None = None
    quotient: Callable[[Rows, Rows], Rows] | None = None


def rows_of(values: list[Any], m: int, n: int) -> Rows:
    return [values[i * n : (i + 1) * n] for i in range(m)]


def flat(rows: Rows) -> list[Any]:
    return [entry for row in rows for entry in row]


def product(a: Rows, b: Rows) -> Rows:
    def dot(row: list[Any], column: tuple[Any, ...]) -> Any:
        terms = [x * y for x, y in zip(row, column, strict=True)]
        return sum(terms[1:], terms[0])

    return [[dot(row, column) for column in zip(*b, strict=True)] for row in a]


def expected(case: Case, peer: Peer, ours: list[Any]) -> list[Any] | None:
    """The peer's answer, or None if it has no such operation."""
    m, n, zero, one = case.m, case.n, peer.value("0"), peer.value("1")
    a = rows_of([*map(peer.value, case.entries)], m, n)
    with_units = [a[i] + [one if i == j else zero for j in range(m)] for i in range(m)]
    if case.operation == "rref":
        return flat(peer.rref()[0])
    if case.operation == "nullspace":
        vectors = peer.nullspace()
        lasts = [next(x for x in reversed(v) if x != zero) for v in vectors]
        pairs = list(zip(vectors, lasts, strict=True))
        return [v[i] / last for i in range(n) for v, last in pairs]
    if case.operation == "general":
        rows, pivots = peer.rref()
        known = {pivot: row[-1] for pivot, row in zip(pivots, rows, strict=False)}
        return [] if n - 1 in known else [known.get(j, zero) for j in range(n - 1)]
    if case.operation == "charpoly":
        return peer.charpoly()
    if case.operation == "hermite" and peer.hermite:
        return flat(peer.hermite(a, n))
    if case.operation == "hermite transform" and peer.hermite:
        return flat(peer.hermite(with_units, m + n))
    if case.operation == "reduce transform" and peer.hermite and peer.is_reduced:
        both = rows_of(ours, m, n + m)
        forms = [flat(peer.hermite(rows, n + m)) for rows in (both, with_units)]
        is_right = same(*forms) and peer.is_reduced([row[:n] for row in both])
        return ours if is_right else []
    if case.operation == "orders" and peer.hermite and case.kind == "P":
        powers = [peer.value(f"x0^{j + 1}") for j in range(n)]
        moduli = [
            [powers[i] if i == j else zero for j in range(n + m)] for i in range(n)
        ]
        return flat([row[n:] for row in peer.hermite(with_units + moduli, n + m)[n:]])
    if case.operation == "division" and peer.quotient:
        dividend = [[x * peer.value("x0^2") for x in row] for row in a[: m - n]]
        quotient = peer.quotient(dividend, a[m - n :])
        pairs_of_terms = zip(
            flat(dividend), flat(product(quotient, a[m - n :])), strict=True
        )
        return flat(quotient) + [x - y for x, y in pairs_of_terms]
    if case.operation == "smith-mcmillan" and peer.smith:
        return peer.smith()
    if case.operation == "smith transform" and peer.smith:
        factors, sides = peer.smith(), ours[min(m, n) :]
        left, right = rows_of(sides, m, m), rows_of(sides[m * m :], n, n)
        form = [[factors[i] if i == j else zero for j in range(n)] for i in range(m)]
        holds = same(flat(product(product(left, a), right)), flat(form))
        is_right = holds and peer.is_unimodular(left) and peer.is_unimodular(right)
        return factors + sides if is_right else []
    return None


def same(first: list[Any], second: list[Any]) -> bool:
    # Equal fractions of polynomials need not be written alike.
    differences = (x - y for x, y in zip(first, second, strict=False))
    return len(first) == len(second) and all(d == d - d for d in differences)


def flint_peer(case: Case) -> Peer | None:
    if case.kind != "Z":
        return None
    flint, m, n, p = import_module("flint"), case.m, case.n, case.modulus

    def value(text: str) -> Any:
        return evaluate(text, (lambda k: flint.nmod(k, p)) if p else flint.fmpq, {})

    def integers(rows: Rows, cols: int) -> Any:
        return flint.fmpz_mat(len(rows), cols, [entry.p for entry in flat(rows)])

    entries = [*map(value, case.entries)]
    a = flint.nmod_mat(m, n, entries, p) if p else flint.fmpq_mat(m, n, entries)

    def rref() -> tuple[Rows, list[int]]:
        form, rank = a.rref()
        rows = rows_of(form.entries(), m, n)
        return rows, [[x != 0 for x in row].index(True) for row in rows[:rank]]

    def nullspace() -> Rows:
        basis, count = (a if p else a.numer_denom()[0]).nullspace()
        return [[basis[i, k] * value("1") for i in range(n)] for k in range(count)]

    def smith() -> list[Any]:
        form = a.numer_denom()[0].snf()
        return [form[i, i] for i in range(min(m, n))]

    return Peer(
        value,
        rref,
        nullspace,
        charpoly=lambda: a.charpoly().coeffs(),
        hermite=lambda rows, cols: [integers(rows, cols).hnf().entries()],
        smith=smith,
        is_unimodular=lambda u: bool(abs(integers(u, len(u)).det()) == 1),
    )


def by_euclid(rows: Rows, cols: int) -> Rows:
    """The Hermite form of SymPy's polynomials, for which it has none."""

    def subtract(i: int, by: int, j: int) -> None:
        quotient = rows[i][j] // rows[by][j]
        rows[i] = [x - quotient * y for x, y in zip(rows[i], rows[by], strict=True)]

    rank = 0
    for j in range(cols):
        for i in range(rank + 1, len(rows)):
            while rows[i][j]:
                subtract(rank, i, j)
                rows[rank], rows[i] = rows[i], rows[rank]
        if rank < len(rows) and rows[rank][j]:
            rows[rank] = [x.quo_ground(rows[rank][j].LC) for x in rows[rank]]
            for i in range(rank):
                subtract(i, rank, j)
            rank += 1
    return rows


def by_minors(a: Any) -> list[Any]:
    """The invariant factors, which SymPy refuses for polynomials."""
    divisors = [a.domain.one]
    for k in range(1, min(a.shape) + 1):
        rows, cols = ([*map(list, combinations(range(n), k))] for n in a.shape)
        minors = [a.extract(i, j).det() for i in rows for j in cols]
        divisors.append(reduce(a.domain.gcd, minors))
    return [later.exquo(first) for first, later in pairwise(divisors) if later]


def sympy_peer(case: Case) -> Peer | None:
    sympy, matrices = import_module("sympy"), import_module("sympy.polys.matrices")
    forms = import_module("sympy.polys.matrices.normalforms")
    field = ground = sympy.GF(case.modulus) if case.modulus else sympy.QQ
    names = {}
    if case.kind == "P":
        symbols = ["x0", "x1"] if "x1" in "".join(case.entries) else ["x0"]
        field = ground.frac_field(*sympy.symbols(symbols))
        names = dict(zip(symbols, field.gens, strict=True))
    if case.kind == "A":
        field = ground.algebraic_field(sympy.cbrt(2))
        names = {"a": field.from_sympy(sympy.cbrt(2))}

    def value(text: str) -> Any:
        return evaluate(text, field.convert, names)

    def matrix(rows: Rows, cols: int) -> Any:
        return matrices.DomainMatrix(rows, (len(rows), cols), field)

    a = matrix(rows_of([*map(value, case.entries)], case.m, case.n), case.n)

    def rref() -> tuple[Rows, list[int]]:
        form, pivots = a.rref()
        return form.to_list(), list(pivots)

    def polynomials(rows: Rows) -> Rows:
        return [[x.numer.exquo(x.denom) for x in row] for row in rows]

    def hermite(rows: Rows, cols: int) -> Rows:
        return [[*map(field.field, row)] for row in by_euclid(polynomials(rows), cols)]

    def smith() -> list[Any]:
        if case.kind == "Z":
            factors = [*map(abs, forms.invariant_factors(a.convert_to(sympy.ZZ)))]
        else:
            scale = field.one
            for entry in a.to_list_flat():
                scale *= field.field((entry * scale).denom.monic())
            rows = polynomials((a * scale).to_list())
            cleared = matrices.DomainMatrix(rows, a.shape, field.get_ring())
            monic = [factor.monic() for factor in by_minors(cleared)]
            factors = [field.field(factor) / scale for factor in monic]
        return factors + [field.zero] * (min(a.shape) - len(factors))

    def is_reduced(rows: Rows) -> bool:
        nonzero = [row for row in polynomials(rows) if any(row)]
        tops = [max(x.degree() for x in row if x) for row in nonzero]
        leading = [
            [
                field.field(x.leading_term()) if x.degree() == top else field.zero
                for x in row
            ]
            for row, top in zip(nonzero, tops, strict=True)
        ]
        return bool(matrix(leading, case.n).rank() == len(nonzero))

    def quotient(dividend: Rows, divisor: Rows) -> Rows:
        exact = matrix(dividend, case.n) * matrix(divisor, case.n).inv()
        return [
            [field.field(x.numer // x.denom) for x in row] for row in exact.to_list()
        ]

    def is_unimodular(u: Rows) -> bool:
        d = field.to_sympy(matrix(u, len(u)).det())
        return bool(d != 0 and d.is_number if case.kind == "P" else abs(d) == 1)

    return Peer(
        value,
        rref,
        nullspace=lambda: a.nullspace().to_list(),
        charpoly=lambda: a.charpoly()[::-1],
        hermite=hermite if case.kind == "P" else None,
        smith=smith,
        is_unimodular=is_unimodular,
        is_reduced=is_reduced,
        quotient=quotient,
    )


def main() -> None:
    sys.set_int_max_str_digits(0)
    peer_for = {"flint": flint_peer, "sympy": sympy_peer}[sys.argv[1]]
    for line in Path(os.environ["CASES"]).read_text().splitlines():
        operation, modulus, size, entries, answer = line.split(";")
        kind, m, n = size.split(",")
        lists = [text.split(",") if text else [] for text in (entries, answer)]
        case = Case(operation, int(modulus), kind, int(m), int(n), *lists)
        peer = peer_for(case)
        ours = [*map(peer.value, case.answer)] if peer else []
        theirs = expected(case, peer, ours) if peer else None
        print(
            "lacks" if theirs is None else "agree" if same(ours, theirs) else "differ"
        )


if __name__ == "__main__":
    main()
