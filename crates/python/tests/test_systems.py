"""Systems of any rank, normal forms and bases."""

from fractions import Fraction

import adjugate
import flint
import numpy as np
import pytest
import sympy
from helpers import product, random_rows
from sympy import Matrix

x = sympy.Symbol("x")
DEFICIENT = product(random_rows(4, 2, 5), random_rows(2, 5, 5, seed=2))


def test_echelon_forms_and_nullspaces() -> None:
    a = Matrix(DEFICIENT)
    assert adjugate.rref(a) == a.rref()
    above, below, pivots = adjugate.rref_den(a)
    assert (above / below, pivots) == a.rref()
    right, left = adjugate.nullspace(a), adjugate.nullspace(a, left=True)
    assert (right.shape, right.rank(), a * right) == ((5, 3), 3, sympy.zeros(4, 3))
    assert (left.shape, left.rank(), left * a) == ((2, 4), 2, sympy.zeros(2, 5))
    assert adjugate.nullspace(np.eye(2)).shape == (2, 0)
    assert adjugate.nullspace([[1]]) == [[]]


def test_general_solutions() -> None:
    a = [[2, 4], [1, 2]]
    solution, basis = adjugate.solve(a, [1, 0.5], general=True)
    assert (solution, basis) == ([Fraction(1, 2), 0], [[-2], [1]])
    assert type(basis[0][0]) is int
    assert adjugate.solve_den(a, [1, 0.5], general=True) == ([1, 0], 2, basis)
    with pytest.raises(adjugate.InconsistentSystemError):
        adjugate.solve(a, [1, 1], general=True)


def test_forms_of_integers() -> None:
    a = flint.fmpz_mat(DEFICIENT)
    h, u = adjugate.hermite(a, transform=True)
    assert h == adjugate.hermite(a) == a.hnf() == u * a and abs(u.det()) == 1
    factors, u, v = adjugate.smith(a, transform=True)
    assert factors == adjugate.smith(a) == [a.snf()[k, k] for k in range(4)]
    assert u * a * v == a.snf()


def test_forms_of_polynomials() -> None:
    a = Matrix([[x**2, x + 1], [x**3 + 2, x**2]])
    for form in (
        adjugate.hermite(a, transform=True),
        adjugate.reduce(a, transform=True),
    ):
        found, u = form
        assert (u * a).expand() == found and u.det().expand().is_number
    factors, u, v = adjugate.smith(a, transform=True)
    assert (u * a * v).expand() == sympy.diag(*factors)
    assert adjugate.smith(sympy.eye(2) / x) == [1 / x, 1 / x]
    assert adjugate.kernel(Matrix([[x, x**2]]), columns=True) == Matrix([x, -1])
    assert adjugate.approx(sympy.eye(2), [1, 3]) == sympy.diag(x, x**3)
    assert adjugate.approx(np.eye(1), np.array([2]), mod=5).tolist() == [[[0, 0, 1]]]


def test_characteristic_polynomials_as_coefficients() -> None:
    assert adjugate.charpoly([[0.5]]) == [Fraction(-1, 2), 1]
    assert adjugate.charpoly(np.array([[1, 2], [3, 4]]), mod=7).tolist() == [5, 2, 1]
    assert adjugate.charpoly([]) == [1]
    a = [[[0, 1], [1]], [[1], [0, 1]]]
    assert adjugate.charpoly(a) == [[-1, 0, 1], [0, -2], [1]]
    found = adjugate.charpoly(np.array([[[2, 1]]]), mod=5)
    assert found.tolist() == [[3, 4], [1, 0]]
