"""Inverses, adjugates, determinants and products."""

from typing import Any, Literal, Unpack, overload

from ._call import Call, counts
from ._options import Algorithm, Matrix, Options, Scalar
from ._table import Table


@overload
def inv(
    a: Matrix,
    *,
    split: Literal[False] = False,
    rows: range | None = None,
    algorithm: Algorithm | None = None,
    **options: Unpack[Options],
) -> Matrix: ...
@overload
def inv(
    a: Matrix,
    *,
    split: Literal[True],
    rows: range | None = None,
    algorithm: Algorithm | None = None,
    **options: Unpack[Options],
) -> list[tuple[list[Scalar], Matrix | None]]: ...
def inv(
    a: Matrix,
    *,
    split: bool = False,
    rows: range | None = None,
    algorithm: Algorithm | None = None,
    **options: Unpack[Options],
) -> Any:
    """The inverse, or just some `rows` of it, with each entry in lowest terms.

    Raises `SingularMatrixError` if there is none.

    >>> inv([["s", 1], [0, "s + 1"]])
    [['1/s', '-1/(s^2 + s)'], ['0', '1/(s + 1)']]
    >>> inv([[1, 2], [3, 4]], mod=7, rows=range(1, 2))
    [[5, 3]]

    With `split`, it gives the parts of the `chain`: for each, its polynomials and the
    inverse, or `None` where the matrix is singular.

    >>> inv([["x"]], chain=["x^2 - 2*x"], split=True)
    [(['x - 2'], [['1/2']]), (['x'], None)]
    """
    call = Call(options, a)
    call.divide("inv_den")
    if not split:
        (table,) = call.run("inv", rows=bounds(rows), algorithm=algorithm)
        return call.matrix(table)
    parts = call.parts("split", {"rows": bounds(rows), "algorithm": algorithm})
    return [
        (call.kind.values(Table(chain)), inverse and call.matrix(Table(inverse)))
        for chain, inverse in zip(parts[::2], parts[1::2], strict=True)
    ]


def inv_den(
    a: Matrix,
    *,
    rows: range | None = None,
    algorithm: Algorithm | None = None,
    **options: Unpack[Options],
) -> tuple[Matrix, Scalar]:
    """The inverse, as numerators and their least common denominator.

    >>> inv_den([[2, 0], [1, 3]])
    ([[3, 0], [-1, 2]], 6)

    An entry may be a list of coefficients, from the constant up. This is
    [[x, 1], [0, x]] modulo 7, whose inverse is [[x, -1], [0, x]] / x**2:

    >>> inv_den([[[0, 1], [1]], [[], [0, 1]]], mod=7)
    ([[[0, 1], [6]], [[], [0, 1]]], [0, 0, 1])
    """
    call = Call(options, a)
    above, below = call.run(
        "inv", rows=bounds(rows), algorithm=algorithm, lowest_terms=False
    )
    return call.matrix(above), call.value(below)


def adj(
    a: Matrix, *, algorithm: Algorithm | None = None, **options: Unpack[Options]
) -> Matrix:
    """The adjugate: the transposed matrix of cofactors, of a singular matrix too.

    >>> adj([[1, 2], [2, 4]])
    [[4, -2], [-2, 1]]
    """
    call = Call(options, a)
    return call.matrix(*call.run("adj", algorithm=algorithm))


def det(
    a: Matrix, *, algorithm: Algorithm | None = None, **options: Unpack[Options]
) -> Scalar:
    """The determinant. A float counts as its shortest decimal.

    >>> det([[0.1, 0.2], [0.3, 0.4]])
    Fraction(-1, 50)
    """
    call = Call(options, a)
    return call.value(*call.run("det", algorithm=algorithm))


def mul(a: Matrix, b: Matrix, **options: Unpack[Options]) -> Matrix:
    """The product of `a` and a matrix or a vector.

    >>> mul([[1, 2], [3, 4]], [1, 1], mod=5)
    [3, 2]
    """
    call = Call(options, a, b)
    return call.matrix(*call.run("mul"))


def verify(
    a: Matrix, inverse: Matrix, *, rows: range | None = None, **options: Unpack[Options]
) -> bool:
    """Whether `inverse` times `a` is the identity, or these `rows` of it.

    >>> verify([[1, 1], [0, 1]], [[1, -1], [0, 1]])
    True
    """
    (table,) = Call(options, a, inverse).run("verify", rows=bounds(rows))
    return counts(table) == [1]


def show(a: Matrix, **options: Unpack[Options]) -> Matrix:
    """The matrix as it was understood, in its ring.

    >>> show("[(x + 1)^2 0.25; -1 1/2]", mod=7)
    [['x^2 + 2*x + 1', '2'], ['6', '4']]
    """
    call = Call(options, a)
    return call.matrix(*call.run("show"))


def bounds(rows: range | None) -> tuple[int, int] | None:
    if rows is None:
        return None
    if not isinstance(rows, range):
        raise TypeError(f"rows: expected a range, not {type(rows).__name__}")
    if rows.step != 1 or not 0 <= rows.start <= rows.stop:
        raise ValueError(f"rows: expected consecutive rows from 0 on; found {rows}")
    return rows.start, rows.stop
