"""SymPy's matrices of expressions."""

import random
from typing import Any

import adjugate
import pytest
import sympy
from sympy import (
    Dummy,
    Float,
    Function,
    I,
    Matrix,
    Rational,
    Symbol,
    cos,
    exp,
    log,
    pi,
    sin,
    sqrt,
)

x, y, t = sympy.symbols("x y t")


def is_inverse(found: Any, a: Any) -> bool:
    """Numerically, which shares nothing with the package."""
    source = random.Random(1)
    symbols = sorted(a.free_symbols, key=sympy.default_sort_key)
    point = {symbol: Rational(source.randint(10, 99), 37) for symbol in symbols}
    error = found.xreplace(point).n(40) * a.xreplace(point).n(40) - sympy.eye(a.rows)
    return all(abs(entry.n()) < 1e-25 for entry in error)


@pytest.mark.parametrize(
    "kind",
    [Matrix, sympy.ImmutableMatrix, sympy.SparseMatrix, sympy.ImmutableSparseMatrix],
)
def test_results_in_kind(kind: Any) -> None:
    for a in (kind([[1, 2], [Rational(1, 3), 0]]), kind([[x, 1 / y], [0, x + y / 2]])):
        found = adjugate.inv(a)
        assert (
            type(found) is kind
            and found.expand() == a.inv().applyfunc(sympy.cancel).expand()
        )
        above, below = adjugate.inv_den(a)
        assert is_inverse(above / below, a)
    assert adjugate.inv(kind(0, 0, [])) == kind(0, 0, [])


def test_lists_and_mixed_operands() -> None:
    assert adjugate.inv([[x, 0.5], [0, 1]]) == [[1 / x, -1 / (2 * x)], [0, 1]]
    assert adjugate.solve([[2, 0], [0, 1]], Matrix([x, y])) == Matrix([x / 2, y])
    assert adjugate.solve(Matrix([[x]]), [1]) == Matrix([1 / x])
    assert adjugate.det(Matrix([[x, 3], [3, x]]), mod=7) == x**2 + 5
    assert adjugate.inv(Matrix([[x]]), chain=[x**2 - 2]) == Matrix([[x / 2]])
    b = sympy.MatrixSymbol("B", 2, 2)
    assert adjugate.det(b) == b[0, 0] * b[1, 1] - b[0, 1] * b[1, 0]


def test_symbols_come_back_as_the_same_objects() -> None:
    odd = ["I", "pi", "sin", "a b", "x+1", "", "v000000", r"\alpha_{1}", "1/0"]
    twins = [
        Symbol("x", positive=True),
        Symbol("x", integer=True),
        Dummy("x"),
        Dummy("x"),
    ]
    symbols = [x, *twins, *map(Symbol, odd), sympy.IndexedBase("x")[1]]
    found = adjugate.det(Matrix.diag(*([[s]] for s in symbols)))
    assert found == sympy.Mul(*symbols)
    assert set(map(id, found.args)) == set(map(id, symbols))
    assert adjugate.rank([[Symbol("z", zero=True)]]) == 0
    assert adjugate.rank(Matrix([twins[:2], twins[2:]])) == 2


@pytest.mark.parametrize("seed", range(6))
def test_sums_are_as_sympy_would_make_them(seed: int) -> None:
    source, q = random.Random(seed), Function("q")(t)
    atoms = [x, y, Dummy("x"), Symbol("x", real=True), q, q.diff(t), sin(t)]
    numbers = [1, 1, 1, -1, 2, -7, 10**30, Rational(1, 2), Rational(-5, 3)]
    terms = [
        source.choice(numbers)
        * sympy.Mul(*source.choices(atoms, k=source.randrange(4)))
        for _ in range(60)
    ]
    e = sympy.Add(*terms).xreplace({sin(t) ** 2: 1, sin(t) ** 3: 1})
    found = adjugate.det([[e]])
    assert found.args == e.args and hash(found) == hash(e)


def test_floats() -> None:
    floats = [Float(0.1), Float("0.1", 50), Float("0.1", 3), Float("1e-400"), Float(0)]
    tenth = Rational(1, 10)
    assert adjugate.show([floats]) == [[tenth, tenth, tenth, tenth**400, 0]]
    assert adjugate.det([[0.5 * x**2.0]]) == x**2 / 2
    assert adjugate.det([[x**2 / 3]], digits=5) == Float("0.33333", 5) * x**2


@pytest.mark.parametrize(
    "a",
    [
        Matrix([[1, I], [x, 2]]),
        Matrix([[sqrt(2), sqrt(3)], [1, sqrt(6) + 2 ** Rational(1, 3)]]),
        Matrix([[sqrt(x), 1], [y, sqrt(x + y)]]),
        Matrix([[exp(x), pi], [sympy.E, exp(-2 * x)]]),
        Matrix([[sin(x + y), sympy.tan(x)], [sympy.cosh(y), exp(I * x)]]),
        Matrix([[sqrt(-x), 1], [1, (-8) ** Rational(1, 3)]]),
    ],
    ids=str,
)
@pytest.mark.filterwarnings("ignore::adjugate.AdjugateWarning")
def test_roots_and_functions(a: Any) -> None:
    assert is_inverse(adjugate.inv(a), a)
    assert is_inverse(adjugate.inv(a, factored=True), a)


@pytest.mark.parametrize(
    "a",
    [
        Matrix([[1, I], [I, -1]]),
        Matrix([[sqrt(2), sqrt(3)], [2, sqrt(6)]]),
        Matrix([[sin(2 * x), sin(x)], [2 * cos(x), 1]]),
        Matrix([[exp(I * x), 1], [cos(x) + I * sin(x), 1]]),
        Matrix([[sqrt(x), 1], [x, sqrt(x)]]),
    ],
    ids=str,
)
def test_identities_make_a_matrix_singular(a: Any) -> None:
    assert adjugate.rank(a) == 1
    with pytest.raises(adjugate.SingularMatrixError):
        adjugate.inv(a)


def test_a_rotation_inverts_to_its_transpose() -> None:
    a = sympy.rot_axis3(Function("theta")(t))
    assert adjugate.inv(a) == a.T


def test_what_is_not_understood_comes_back_with_a_warning() -> None:
    fake = Function("sin")(x + 1)
    with pytest.warns(adjugate.AdjugateWarning, match=r"`log\(x\)`"):
        assert adjugate.inv([[log(x) * fake]]) == [[1 / (log(x) * fake)]]
    with pytest.warns(adjugate.AdjugateWarning, match=r"Abs\(x\)"):
        assert adjugate.rank([[abs(x), x], [x, abs(x)]]) == 2


def test_mixed_derivatives_are_one_unknown() -> None:
    f = Function("f")(x, y)
    assert adjugate.det([[sympy.Derivative(f, x, y) - sympy.Derivative(f, y, x)]]) == 0


@pytest.mark.parametrize(
    ("entry", "error", "message"),
    [
        (sympy.nan, ValueError, r"entry \[0, 1\]: nan"),
        (x + sympy.oo, ValueError, "not a finite"),
        (Symbol("A", commutative=False), ValueError, "not commutative"),
        (x + sympy.O(x**2), ValueError, "not exact"),
        (x > 1, TypeError, "cannot be an entry"),
        ("x", TypeError, "cannot mix"),
        (1 / ((x + 1) ** 2 - x**2 - 2 * x - 1), ValueError, "zero"),
        (x * y, ValueError, "`x` and `y`"),
    ],
    ids=str,
)
def test_refusals(entry: Any, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        adjugate.smith([[x, entry]])


def test_characteristic_polynomials() -> None:
    for a in (Matrix([[1, 2], [3, Rational(1, 2)]]), Matrix([[x, 1 / y], [3, y]])):
        assert adjugate.charpoly(a, t) == a.charpoly(t)
    assert adjugate.charpoly(sympy.diag(x, y), t, factored=True) == (t - x) * (t - y)
    assert adjugate.charpoly(Matrix([[x]])).gen == Symbol("lambda")
    assert adjugate.charpoly(Matrix([[I]]), "s").as_expr() == Symbol("s") - I
    assert adjugate.charpoly(Matrix([[3]]), mod=7).get_modulus() == 7
    with pytest.raises(ValueError, match="has x already"):
        adjugate.charpoly(Matrix([[sin(x)]]), x)
