"""The compact inverse and its pickle."""

import pickle
from fractions import Fraction
from typing import Any

import adjugate
import flint
import numpy as np
import pytest
import scipy.sparse
import sympy
from helpers import inverse, random_rows

ROWS = random_rows(7, 7, 20)
x, y = sympy.symbols("x y")


def test_entries_and_rows() -> None:
    compact, expected = adjugate.compact_inverse(ROWS), inverse(ROWS)
    assert (len(compact), compact.shape) == (7, (7, 7))
    assert (compact[2, 3], compact[-1, -2]) == (expected[2][3], expected[-1][-2])
    assert [compact[i] for i in range(7)] == compact.rows() == expected
    assert compact.rows(range(3, 3)) == []
    above, below = adjugate.inv_den(ROWS)
    assert (compact.numerators(range(2, 6)), compact.denominator) == (above[2:6], below)
    for key in (7, (0, 7), (-8, 0)):
        with pytest.raises(IndexError):
            compact[key]
    with pytest.raises(ValueError, match="no rows"):
        compact.rows(range(8))
    with pytest.raises(adjugate.SingularMatrixError):
        adjugate.compact_inverse([[1, 2], [2, 4]])


def test_it_fits_where_the_inverse_does_not() -> None:
    a = np.random.default_rng(1).integers(10**9, size=(48, 48, 2))
    options: Any = {"mod": 10**9 + 7, "max_memory": "800K"}
    with pytest.raises(MemoryError, match="the inverse needs"):
        adjugate.inv_den(a, **options)
    compact = adjugate.compact_inverse(a, **options)
    above, below = adjugate.inv_den(a, mod=10**9 + 7)
    assert (compact.numerators(range(40, 42)) == above[40:42]).all()
    assert (compact.denominator == below).all()
    assert len(pickle.dumps(compact)) < a.nbytes + 1000


@pytest.mark.parametrize(
    "a",
    [
        ROWS,
        "[x 1; 2 y]",
        np.array(ROWS),
        scipy.sparse.csr_array(ROWS),
        flint.fmpz_mat(ROWS),
        flint.fmpq_mat(ROWS) / 3,
        flint.nmod_mat(ROWS, 101),
        flint.fmpz_mod_mat(ROWS, flint.fmpz_mod_ctx(101)),
        sympy.Matrix([[x, 1], [2, y]]),
        sympy.Matrix([[x, 1], [2, y]]).to_DM(),
        sympy.Matrix(ROWS).to_DM().to_dense(),
        sympy.Matrix(ROWS).to_DM(sympy.GF(101)),
    ],
    ids=lambda a: type(a).__name__,
)
def test_a_pickle_answers_in_kind(a: Any) -> None:
    loaded = pickle.loads(pickle.dumps(adjugate.compact_inverse(a)))
    found, expected = loaded.rows(range(1, 2)), adjugate.inv(a, rows=range(1, 2))
    assert type(found) is type(expected) and np.all(found == expected)


def test_later_changes_to_the_matrix_do_not_reach_it() -> None:
    a = [[[1, 2]]]
    compact = adjugate.compact_inverse(a, mod=7)
    a[0][0][0] = 3
    assert pickle.loads(pickle.dumps(compact)).denominator == [4, 1]


FORM_1 = (
    b"cadjugate\nCompactInverse\n)\x81(dVversion\nI1\nsVmatrix\n"
    b"(Vitself\n(l(lI3\naatsVoptions\n(dsb."
)


def test_the_form_has_a_version() -> None:
    assert pickle.loads(FORM_1)[0, 0] == Fraction(1, 3)
    with pytest.raises(ValueError, match="pickled in form 2"):
        pickle.loads(FORM_1.replace(b"I1", b"I2"))
