"""Complex numbers, roots and parameters, where the Python half has a part in them."""

import adjugate
import numpy
import pytest
import scipy.sparse
import sympy
from sympy import I, Matrix, Rational, cos, exp, log, pi, sin, sqrt

s, k, r = sympy.symbols("s k r")


def test_complex_numbers_come_back_as_those_of_sympy() -> None:
    rows = [[0.1 + 2j, 1], [1j, 3 + 0j]]
    expected = Matrix([[Rational(1, 10) + 2 * I, 1], [I, 3]]).inv().expand()
    assert Matrix(adjugate.inv(rows)).expand() == expected
    for a in numpy.array(rows, numpy.complex64), scipy.sparse.csr_array(rows):
        inverse = adjugate.inv(a)
        assert Matrix(inverse).expand() == expected
        assert numpy.allclose(inverse.astype(complex) @ rows, numpy.eye(2))
    assert adjugate.rank(numpy.array([[1, 1j], [1j, -1]]).T) == 1
    assert adjugate.det([["x", -0.5j], [2j, 1]]) == "x - 1"
    assert adjugate.det(numpy.array([[2 + 0j]])) == 2
    with pytest.raises(ValueError, match=r"entry \[0, 0\]: NaN"):
        adjugate.det([[complex(1, float("nan"))]])


def test_symbols_over_a_finite_field() -> None:
    assert adjugate.det(Matrix([[s + 2, 3], [2, s + 3]]), gf=4) == s**2 + s
    with pytest.warns(adjugate.AdjugateWarning, match=r"x \+ x as 2\*x"):
        assert adjugate.inv([[2 * s / k]], gf=4) == [[3 * k / s]]
    with pytest.raises(ValueError, match=r"entry \[1, 0\]"):
        adjugate.rank(Matrix([[s], [s + 4]]), gf=4)
    with pytest.raises(ValueError, match="no value in a finite field"):
        adjugate.det([[pi * s]], gf=4)
    with pytest.raises(ValueError, match="factored"):
        adjugate.det([[s]], gf=4, factored=True)


def test_forms_agree_with_the_gcds_of_minors() -> None:
    root = sqrt(2)
    a = Matrix([[s**2 - 2, (s - root) * I], [(s - root) * s, (s - root) ** 2]])
    factors, u, v = adjugate.smith(a, transform=True)
    assert factors[0] == s - root
    assert (factors[0] * factors[1] - a.det()).expand() == 0
    assert (u * a * v - sympy.diag(*factors)).expand().is_zero_matrix
    h, u = adjugate.hermite(a, transform=True)
    assert (u * a - h).expand().is_zero_matrix and u.det().expand().is_number


def test_the_variable_of_a_form() -> None:
    a = Matrix([[k * s + cos(r)], [s]])
    with pytest.raises(ValueError, match="each of `k`, `s` could .* variable="):
        adjugate.kernel(a)
    for variable in s, "s":
        assert (adjugate.kernel(a, variable=variable) * a).expand() == Matrix([[0]])
    assert adjugate.hermite([[k * s + 1]], variable=k) == [[(k * s + 1) / s]]
    for hidden in log(s), sympy.Function("q")(s):
        with pytest.raises(ValueError, match="also stands alone"):
            adjugate.smith([[s, hidden]])
        with pytest.raises(ValueError, match="s is also within"):
            adjugate.smith([[s, hidden]], variable=s)
    with pytest.raises(ValueError, match="variable: "):
        adjugate.smith([[2]], variable="s")


def test_a_chain_with_a_parameter() -> None:
    chain = [r**2 - k**2]
    assert adjugate.inv([[r - k]], chain=chain, split=True) == [
        ([k + r], [[1 / (2 * r)]]),
        ([k - r], None),
    ]
    # In a string, as on the command line, the first that is written is added.
    assert adjugate.det([["r^2"]], chain=["r^2 - k^2"]) == "k^2"
    assert adjugate.rank([[r, k**2], [1, r + 7]], chain=chain, mod=7) == 1


def test_an_integer_in_an_angle_is_a_doubt() -> None:
    n = sympy.Symbol("n", integer=True)
    for entry in sin(pi * n / 2) * cos(pi * n / 2), exp(2 * pi * I * n / 3) - 1:
        with pytest.warns(adjugate.AdjugateWarning, match="few values at integers"):
            adjugate.rank([[entry]])
    assert adjugate.rank([[sin(n) * cos(pi * n * s)]]) == 1
