"""SymPy's `DomainMatrix`. Equal elements must also be in the same normal form."""

from pathlib import Path
from typing import Any

import adjugate
import pytest
import sympy
from helpers import run_script
from sympy import GF, QQ, QQ_I, ZZ, ZZ_I, I, Matrix, Rational, sqrt
from sympy.polys.matrices import DomainMatrix

x, y, z = sympy.symbols("x y z")
NUMBERS = [[2, 1, 0], [0, -3, 1], [5, 0, 4]]
POLYNOMIALS = [[2 * x, 1, 0], [0, -3 * y, 4], [x * y**2, 0, 6 - x]]
QUOTIENTS = [[2 / x, 1, 0], [0, (x - y) / (3 * y + 6), Rational(1, 2)], [y, 0, 2]]
CASES = [
    (NUMBERS, ZZ),
    (Matrix(NUMBERS) / 6, QQ),
    (NUMBERS, GF(101)),
    (NUMBERS, ZZ[x]),
    (POLYNOMIALS, ZZ[y, z, x]),
    (Matrix(POLYNOMIALS) / 4, QQ[x, y]),
    (POLYNOMIALS, ZZ.poly_ring(y, x, order="grevlex")),
    (QUOTIENTS, ZZ.frac_field(x, y)),
    (QUOTIENTS, QQ.frac_field(y, x)),
    ([[I, 1], [2, 3 + I]], ZZ_I),
    ([[I * x, 1], [2, 3]], QQ_I[x]),
    ([[sqrt(2), 1], [3, 1]], QQ.algebraic_field(sqrt(2))),
]


@pytest.mark.parametrize(("rows", "domain"), CASES, ids=[str(d) for _, d in CASES])
@pytest.mark.parametrize("fmt", ["dense", "sparse"])
def test_results_are_those_of_sympy(rows: Any, domain: Any, fmt: str) -> None:
    elements = [list(map(domain.from_sympy, row)) for row in Matrix(rows).tolist()]
    a = DomainMatrix(elements, Matrix(rows).shape, domain, fmt=fmt)
    found, expected = adjugate.inv(a), a.to_field().inv()
    assert (found.domain, found.rep.fmt) == (expected.domain, fmt)
    assert found == expected
    assert adjugate.det(a) == a.det()
    assert adjugate.adj(a) == a.adjugate()
    assert adjugate.charpoly(a) == a.charpoly()
    above, below = adjugate.inv_den(a)
    assert above.domain == domain or not domain.is_Composite
    assert (above * a - DomainMatrix.eye(a.shape, domain) * below).is_zero_matrix


def test_polynomials_modulo_a_prime() -> None:
    """SymPy cannot invert these itself."""
    ring = GF(7)[x, y]
    a = DomainMatrix.from_Matrix(Matrix(POLYNOMIALS)).convert_to(ring)
    above, below = adjugate.inv_den(a)
    assert above * a == DomainMatrix.eye(3, ring) * below
    assert adjugate.det(a) == a.det()
    entry = adjugate.inv(a)[0, 0].element
    assert entry.numer * below == above[0, 0].element * entry.denom


def test_the_domain_grows_as_the_result_needs() -> None:
    a = DomainMatrix.from_Matrix(Matrix([[2 * x + 1, 0], [0, 3]]))
    assert adjugate.reduce(a, form="popov").domain == QQ[x]
    assert adjugate.adj(a, mod=5).domain == GF(5)[x]
    assert adjugate.solve(a, Matrix([0, y])).to_Matrix() == Matrix([0, y / 3])
    b = DomainMatrix.from_Matrix(Matrix([0, y]))
    assert adjugate.solve(a, b).to_Matrix() == Matrix([0, y / 3])
    assert adjugate.approx(DomainMatrix.eye(1, GF(5)), 2).domain == GF(5)[x]
    floats = DomainMatrix.from_Matrix(Matrix([[0.3]]))
    assert adjugate.inv(floats).to_Matrix() == Matrix([[Rational(10, 3)]])


def test_without_python_flint() -> None:
    script = f"""
        import sys
        sys.modules["flint"] = None
        sys.path.append({str(Path(__file__).parent)!r})
        import test_domains as tests
        for rows, domain in tests.CASES[:9]:
            tests.test_results_are_those_of_sympy(rows, domain, "dense")
        print(tests.ZZ.dtype.__name__)
    """
    assert run_script(script) in ("int\n", "mpz\n")
