"""Linear systems of any shape and rank, and the characteristic polynomial."""

from typing import Any, Literal, Unpack, overload

from ._call import Call, counts
from ._options import Matrix, Options, Scalar


def rank(a: Matrix, **options: Unpack[Options]) -> int:
    """The rank over the field of fractions.

    >>> rank([[1, "x"], ["y", "x*y"]])
    1
    """
    return counts(*Call(options, a).run("rank"))[0]


@overload
def solve(
    a: Matrix, b: Matrix, *, general: Literal[False] = False, **options: Unpack[Options]
) -> Matrix: ...
@overload
def solve(
    a: Matrix, b: Matrix, *, general: Literal[True], **options: Unpack[Options]
) -> tuple[Matrix, Matrix]: ...
def solve(
    a: Matrix, b: Matrix, *, general: bool = False, **options: Unpack[Options]
) -> Any:
    """The `x` with `a·x = b`, for an invertible `a`. `b` may be a vector.

    >>> solve([[2, 0], [1, 1]], [1, 1])
    [Fraction(1, 2), Fraction(1, 2)]

    With `general`, `a` may have any shape and rank. It then gives the solution whose
    free unknowns are 0 and the `nullspace`, or raises `InconsistentSystemError`.

    >>> solve([[1, 2], [2, 4]], [1, 2], general=True, mod=7)
    ([1, 0], [[5], [1]])
    """
    call = Call(options, a, b)
    call.divide("solve_den")
    if not general:
        return call.matrix(*call.run("solve"))
    table, basis = call.run("solve general")
    solution = call.matrix(table)
    call.context.divides = False
    return solution, call.kind.matrix(basis)


@overload
def solve_den(
    a: Matrix,
    b: Matrix,
    *,
    general: Literal[False] = False,
    **options: Unpack[Options],
) -> tuple[Matrix, Scalar]: ...
@overload
def solve_den(
    a: Matrix, b: Matrix, *, general: Literal[True], **options: Unpack[Options]
) -> tuple[Matrix, Scalar, Matrix]: ...
def solve_den(
    a: Matrix, b: Matrix, *, general: bool = False, **options: Unpack[Options]
) -> tuple[Any, ...]:
    """`solve`, with the solution as numerators and their least common denominator.

    >>> solve_den([[2, 0], [1, 3]], [1, 1])
    ([3, 1], 6)
    """
    call = Call(options, a, b)
    operation = "solve general" if general else "solve"
    above, below, *basis = call.run(operation, lowest_terms=False)
    return call.matrix(above), call.value(below), *map(call.kind.matrix, basis)


def nullspace(a: Matrix, *, left: bool = False, **options: Unpack[Options]) -> Matrix:
    """A matrix whose columns span the `v` with `a·v = 0`; with `left`, rows and `v·a`.

    Each vector has no denominator and no common factor.

    >>> nullspace([["a", "-b"], ["-a", "b"]])
    [['b'], ['a']]
    """
    call = Call(options, a)
    return call.matrix(*call.run("nullspace", left=left))


def rref(a: Matrix, **options: Unpack[Options]) -> tuple[Matrix, tuple[int, ...]]:
    """The reduced row echelon form, and its pivot columns counted from 0.

    >>> rref([[2, 4, 1], [1, 2, 0]], mod=5)
    ([[1, 2, 0], [0, 0, 1]], (0, 2))
    """
    call = Call(options, a)
    call.divide("rref_den")
    table, pivots = call.run("rref")
    return call.matrix(table), tuple(counts(pivots))


def rref_den(
    a: Matrix, **options: Unpack[Options]
) -> tuple[Matrix, Scalar, tuple[int, ...]]:
    """`rref`, with the form as numerators and their least common denominator.

    >>> rref_den([[2, 1], [4, 2]])
    ([[2, 1], [0, 0]], 2, (0,))
    """
    call = Call(options, a)
    above, below, pivots = call.run("rref", lowest_terms=False)
    return call.matrix(above), call.value(below), tuple(counts(pivots))


def charpoly(a: Matrix, variable: Any = None, **options: Unpack[Options]) -> Any:
    """The determinant of `variable·I - a`.

    For SymPy and python-flint it has the type that their own `charpoly` returns. For
    lists and arrays of numbers it is the coefficients, from the constant up.

    >>> charpoly([[1, 2], [3, 4]])
    [-2, -5, 1]
    >>> charpoly([[0, 1], ["-k", 0]], "s")
    'k + s^2'

    The `variable` is a name or a SymPy symbol; by default `x`, unless that is taken.
    With `factored`, the result for SymPy is an expression.
    """
    call = Call(options, a)
    context = call.context
    context.gives_polynomials = True
    if context.symbols is not None:
        context.variable, name = context.symbols.add_variable(variable)
    elif context.family == "strings":
        name = variable
    else:
        name = context.variable = "y"
    (table,) = call.run("charpoly", variable=name)
    if options.get("factored"):
        return call.value(table)
    return call.kind.characteristic_polynomial(table)
