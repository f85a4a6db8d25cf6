"""Normal forms and bases, over the integers and over polynomials in one variable."""

from collections.abc import Sequence
from typing import Any, Literal, SupportsIndex, Unpack, overload

from ._call import Call
from ._options import Form, Matrix, Options, Scalar


@overload
def smith(
    a: Matrix,
    *,
    transform: Literal[False] = False,
    variable: Any = None,
    **options: Unpack[Options],
) -> list[Scalar]: ...
@overload
def smith(
    a: Matrix,
    *,
    transform: Literal[True],
    variable: Any = None,
    **options: Unpack[Options],
) -> tuple[list[Scalar], Matrix, Matrix]: ...
def smith(
    a: Matrix,
    *,
    transform: bool = False,
    variable: Any = None,
    **options: Unpack[Options],
) -> Any:
    """The invariant factors: positive or monic, each dividing the next, then zeros.

    For rational functions they are those of the Smith-McMillan form. With `transform`
    they come with unimodular `u` and `v` such that `u·a·v` has them on its diagonal.

    >>> smith([[2, 4], [6, 8]])
    [2, 4]

    Here and in the other forms and bases, coefficients may have roots, functions and
    further symbols. `variable` then says which symbol is that of the polynomials.

    >>> smith([["s", "k"], [0, "s - sqrt(2)"]], variable="s")
    ['1', 's^2 - s*sqrt(2)']
    """
    call = Call(options, a)
    operation = "smith transform" if transform else "smith"
    table, *transforms = call.run(operation, variable=call.variable(variable))
    factors = call.kind.values(table)
    return (factors, *map(call.matrix, transforms)) if transform else factors


def hermite(
    a: Matrix,
    *,
    transform: bool = False,
    variable: Any = None,
    **options: Unpack[Options],
) -> Any:
    """The row Hermite form `h = u·a`, or with `transform` the pair `(h, u)`.

    It is in upper echelon form, with positive or monic pivots, and reduced above them.

    >>> hermite([[12, 19, 28, 34], [19, 30, 44, 53]])
    [[1, 0, -4, -13], [0, 1, 4, 10]]
    """
    call = Call(options, a)
    operation = "hermite transform" if transform else "hermite"
    tables = call.run(operation, variable=call.variable(variable))
    return tuple(map(call.matrix, tables)) if transform else call.matrix(*tables)


def reduce(
    a: Matrix,
    *,
    form: Form | None = None,
    shift: Sequence[SupportsIndex] | None = None,
    columns: bool = False,
    transform: bool = False,
    variable: Any = None,
    **options: Unpack[Options],
) -> Any:
    """A row reduced form `r = u·a`, or with `transform` the pair `(r, u)`.

    `form` says how canonical it is. `shift` is added to the degrees of the entries of
    each row. With `columns` it is as if the matrix and the result were transposed.

    >>> reduce([["x", 1], ["x^2 + 1", "2*x"]], mod=7, form="popov", shift=[-1, 2])
    [['x^2 + 6', '0'], ['x', '1']]
    """
    call = Call(options, a)
    operation = "reduce transform" if transform else "reduce"
    tables = call.run(operation, **_basis(call, form, shift, columns, variable))
    return tuple(map(call.matrix, tables)) if transform else call.matrix(*tables)


def kernel(
    a: Matrix,
    *,
    form: Form | None = None,
    shift: Sequence[SupportsIndex] | None = None,
    columns: bool = False,
    variable: Any = None,
    **options: Unpack[Options],
) -> Matrix:
    """A minimal basis of the rows `v` with `v·a = 0`. The keywords are as in `reduce`.

    >>> kernel([["x"], ["x^2"]])
    [['x', '-1']]
    """
    call = Call(options, a)
    tables = call.run("kernel", **_basis(call, form, shift, columns, variable))
    return call.matrix(*tables)


def approx(
    a: Matrix,
    order: SupportsIndex | Sequence[SupportsIndex],
    *,
    form: Form | None = None,
    shift: Sequence[SupportsIndex] | None = None,
    columns: bool = False,
    variable: Any = None,
    **options: Unpack[Options],
) -> Matrix:
    """A minimal basis of the rows `v` with `v·a = 0` modulo `x**order`.

    The `order` may be one for each column. The keywords are as in `reduce`.

    >>> approx([["1 + x + x^2"], [-1]], 3, form="popov")
    [['x - 1', '-1'], ['1', 'x^2 + x + 1']]
    """
    call = Call(options, a)
    call.context.gives_polynomials = True
    is_one = not isinstance(order, Sequence) and not getattr(order, "ndim", 0)
    own = {"order": order} if is_one else {"orders": _listed(order)}
    tables = call.run("approx", **_basis(call, form, shift, columns, variable), **own)
    return call.matrix(*tables)


def _basis(
    call: Call, form: Form | None, shift: Any, columns: bool, variable: Any
) -> dict[str, Any]:
    name = call.variable(variable)
    return {"form": form, "shift": _listed(shift), "columns": columns, "variable": name}


def _listed(integers: Any) -> list[Any] | None:
    return None if integers is None else list(integers)
