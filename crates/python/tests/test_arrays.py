"""NumPy and SciPy."""

from fractions import Fraction
from typing import Any

import adjugate
import numpy as np
import pytest
import scipy.sparse
from helpers import inverse, random_rows

ROWS = [[2, 1, 0], [0, 3, 1], [5, 0, 4]]
PRIMES = [2, 97, 2**61 - 1, 2**64 - 59, 2**127 - 1]


@pytest.mark.parametrize(
    "dtype", ["i1", "u1", ">i2", "i4", ">u8", "i8", "f2", "f4", ">f8", "g", "c16", "O"]
)
def test_any_type_in_any_layout(dtype: str) -> None:
    a = np.array(ROWS, dtype)
    wide = np.zeros((6, 9), dtype)
    wide[::-2, 1::3] = a
    unaligned = (
        np.frombuffer(b"\0" + a.tobytes(), dtype, offset=1) if dtype != "O" else a
    )
    for view in (a, np.asfortranarray(a), wide[::-2, 1::3], unaligned.reshape(3, 3)):
        found = adjugate.inv(view)
        assert found.dtype == object and found.tolist() == inverse(ROWS)
    assert adjugate.rank(np.broadcast_to(a[0], (4, 3))) == 1


def test_extreme_words() -> None:
    for dtype in (np.int64, np.uint64):
        row = [int(np.iinfo(dtype).min), int(np.iinfo(dtype).max)]
        assert adjugate.show(np.array([row], dtype)).tolist() == [row]
        for p in PRIMES:
            residues = [n % p for n in row]
            assert adjugate.show(np.array([row], dtype), mod=p).tolist() == [residues]
            found = adjugate.show(np.array([row], dtype).reshape(1, 2, 1), mod=p)
            assert found.sum(axis=2, dtype=object).tolist() == [residues]


def test_a_float_is_its_shortest_decimal_in_its_own_type() -> None:
    for dtype in ("f2", "f4", "f8"):
        assert adjugate.det(np.array([[0.1]], dtype)) == Fraction(1, 10)
    assert adjugate.det(np.array([[1e15]], "f4")) == 10**15
    with pytest.raises(ValueError, match=r"entry \[0, 1\]"):
        adjugate.rank(np.array([[1, np.nan]]))


def test_results_in_kind() -> None:
    a = np.array(ROWS)
    dtypes = [adjugate.inv(a, mod=p).dtype for p in PRIMES]
    assert dtypes == [np.int64, np.int64, np.int64, np.uint64, object]
    assert adjugate.inv(a, mod=26).dtype == np.int64
    assert adjugate.solve(a, np.array([3, 4, 9])).tolist() == [1, 1, 1]
    assert adjugate.mul(a, [1, 1, 1], mod=5).tolist() == [3, 4, 4]
    assert isinstance(adjugate.adj(a.view(np.matrix)), np.matrix)
    assert adjugate.inv(np.array([["x"]])).tolist() == [["1/x"]]
    assert adjugate.det(np.eye(2, dtype=bool)) == 1
    assert adjugate.inv(np.zeros((0, 0)), mod=5).shape == (0, 0)
    assert adjugate.mul(np.zeros((2, 0)), np.zeros((0, 3))).tolist() == [[0] * 3] * 2
    assert adjugate.inv(list(a)) == inverse(ROWS)


def test_what_is_not_just_numbers_is_refused() -> None:
    class Residues(np.ndarray):  # type: ignore[misc]
        pass

    with pytest.raises(TypeError, match="Residues"):
        adjugate.det(np.eye(2).view(Residues))
    with pytest.raises(ValueError, match="masked"):
        adjugate.det(np.ma.masked_equal(np.eye(2), 0))
    with pytest.raises(TypeError, match="timedelta"):
        adjugate.det(np.ones((1, 1), "m8[s]"))
    with pytest.raises(ValueError, match="dimensions"):
        adjugate.det(np.ones(3))


def polynomial_product(a: Any, b: Any, p: int) -> Any:
    c = np.zeros((len(a), b.shape[1], a.shape[2] + b.shape[2] - 1), object)
    for k in range(a.shape[2]):
        term = np.tensordot(a[:, :, k].astype(object), b.astype(object), 1)
        c[:, :, k : k + b.shape[2]] += term
    return c % p


@pytest.mark.parametrize("p", PRIMES)
@pytest.mark.parametrize("algorithm", ["jv", "lasvegas"])
def test_polynomial_matrices(p: int, algorithm: Any) -> None:
    n = 5
    a = np.array(random_rows(n * n, 4, 60, seed=p), np.int64).reshape(n, n, 4)
    a[0, :, 2:] = 0
    above, below = adjugate.inv_den(a, mod=p, algorithm=algorithm)
    assert (above.dtype == object) == (p > 2**64) and above.dtype == below.dtype
    assert above[:, :, -1].any() and below[-1] == 1
    found = polynomial_product(a, above, p)
    expected = np.zeros_like(found)
    expected[range(n), range(n), : len(below)] = below
    assert (found == expected).all()
    assert (adjugate.inv_den(a, mod=p, rows=range(1, 2))[1] == below).all()


def test_other_polynomial_arrays() -> None:
    a = np.array([[[0, 1], [1, 0]], [[0, 0], [0, 3]]])
    assert adjugate.det(a).tolist() == [0, 0, 3]
    assert adjugate.det(a * 2, gf=256).tolist() == [0, 0, 12]
    assert adjugate.adj(a, gf=4).tolist() == [[[0, 3], [1, 0]], [[0, 0], [0, 1]]]
    assert adjugate.adj(a / 2)[1, 1].tolist() == [0, Fraction(1, 2)]
    assert adjugate.solve_den(a, np.array([1, 0]), mod=5)[0].tolist() == [[1], [0]]
    assert adjugate.kernel(a, mod=5).shape == (0, 2, 0)
    assert adjugate.rank(np.zeros((2, 2, 0), int), mod=5) == 0
    assert adjugate.show(a * 5, mod=5).shape == (2, 2, 0)
    with pytest.raises(ValueError, match="element"):
        adjugate.det(-a, gf=4)


def test_a_result_owns_its_memory() -> None:
    a = np.array([[[1, 1]]])
    first = adjugate.show(a, mod=5)
    first += 1
    assert (first.tolist(), a.tolist()) == ([[[2, 2]]], [[[1, 1]]])


@pytest.mark.parametrize("form", ["coo", "csr", "csc", "dia", "dok", "lil", "bsr"])
@pytest.mark.parametrize("suffix", ["array", "matrix"])
def test_sparse_formats(form: str, suffix: str) -> None:
    make = getattr(scipy.sparse, f"{form}_{suffix}")
    a = make(np.array(ROWS))
    assert adjugate.inv(a).tolist() == inverse(ROWS)
    for found, expected in [
        (adjugate.inv(a, mod=7), adjugate.inv(ROWS, mod=7)),
        (adjugate.adj(a), adjugate.adj(ROWS)),
    ]:
        assert type(found) is make and found.toarray().tolist() == expected


def test_sparse_duplicates_add_up_and_stay() -> None:
    a = scipy.sparse.coo_array(([1, 2, 0.5], ([0, 0, 1], [1, 1, 0])), shape=(2, 2))
    assert (adjugate.det(a), a.nnz) == (Fraction(-3, 2), 3)
    a.data[2] = np.inf
    with pytest.raises(ValueError, match=r"entry \[1, 0\]"):
        adjugate.det(a)


def test_a_sparse_matrix_too_large_to_be_dense() -> None:
    n = 30_000
    a = scipy.sparse.diags_array([1, 1], offsets=[0, 1], shape=(n, n), dtype=int)
    x = adjugate.solve(a, np.ones(n, int), mod=101, max_memory="1G")
    assert x.tolist() == [0, 1] * (n // 2)
    square = adjugate.mul(a, a, max_memory="1G")
    assert square.nnz == (a @ a).nnz and (square != a @ a).nnz == 0


def test_results_that_the_library_holds_sparse() -> None:
    halves = np.diag([0.5, 3] * 20)
    for a, p in [(halves, None), (halves * 2, None), (halves * 2, 2**127 - 1)]:
        expected = [[Fraction(entry) for entry in row] for row in a @ a]
        assert adjugate.mul(a, a, mod=p).tolist() == expected
        found = adjugate.mul(scipy.sparse.csr_array(a), a, mod=p)
        is_sparse = p is None and a is not halves
        assert (found.toarray() if is_sparse else found).tolist() == expected
    expected = inverse(halves.tolist())
    assert adjugate.inv(halves).tolist() == expected
    assert adjugate.compact_inverse(halves.tolist()).rows(range(3, 9)) == expected[3:9]
