"""Times one row of `cargo xtask bench-python`, and checks its result.

Usage: package.py DomainMatrix|Matrix OPERATION SIZE
       package.py flint SIZE
       package.py array SIZE DEGREE PRIME
       package.py small KIND

It prints our seconds, and then the other library's if it has some: `inf` if it ran
out of time. For the first form the environment is that of symbolic.py.
"""

import math
import os
import random
import signal
import sys
import time
from collections.abc import Callable
from fractions import Fraction
from importlib import import_module
from typing import Any

import symbolic

adjugate = import_module("adjugate")

MIN_RUNS = 2
CHECK_PRIME = 2**61 - 1


def timed(run: Callable[[], Any]) -> tuple[float, Any]:
    """SymPy's cache is emptied first, so that no run profits from another."""
    if "sympy" in sys.modules:
        import_module("sympy.core.cache").clear_cache()
    start = time.perf_counter()
    result = run()
    return time.perf_counter() - start, result


def best_of(run: Callable[[], Any], is_right: Callable[[Any], bool]) -> float:
    best, result = timed(run)
    if not is_right(result):
        sys.exit("the result is wrong")
    del result
    spent, runs = best, 1
    while runs < MIN_RUNS or spent < symbolic.REPEAT_SECONDS:
        seconds = timed(run)[0]
        best, spent, runs = min(best, seconds), spent + seconds, runs + 1
    return best


def fastest(ways: list[Callable[[], Any]]) -> float:
    """A way is abandoned at the limit, or once another has proved faster."""
    signal.signal(signal.SIGALRM, symbolic.give_up)
    best = math.inf
    for way in ways:
        try:
            signal.setitimer(signal.ITIMER_REAL, min(best, symbolic.PATIENCE_SECONDS))
            seconds = timed(way)[0]
            signal.setitimer(signal.ITIMER_REAL, 0)
        except TimeoutError:
            continue
        if seconds < symbolic.REPEAT_SECONDS:
            seconds = best_of(way, lambda _: True)
        best = min(best, seconds)
    return best


def as_expressions(result: Any) -> Any:
    """Whatever one of SymPy's ways returns. Of a polynomial, only its constant."""
    if isinstance(result, tuple):
        return [as_expressions(part) for part in result]
    if isinstance(result, list):
        return as_expressions(result[-1])
    return result.to_Matrix() if hasattr(result, "to_Matrix") else result.as_expr()


def at_point(e: Any, point: dict[Any, int]) -> int:
    """An expression modulo the prime."""
    if hasattr(e, "numer"):
        above, below = at_point(e.numer, point), at_point(e.denom, point)
        return above * pow(below, -1, CHECK_PRIME) % CHECK_PRIME
    if hasattr(e, "ring"):
        values = [point[symbol] for symbol in e.ring.symbols]
        terms = (int(c) * math.prod(map(pow, values, m)) for m, c in e.items())
        return sum(terms) % CHECK_PRIME
    if e.is_Rational:
        return int(e.p * pow(e.q, -1, CHECK_PRIME))
    if e.is_Pow:
        return pow(at_point(e.base, point), int(e.exp), CHECK_PRIME)
    if e.is_Symbol:
        return point[e]
    operands = (at_point(operand, point) for operand in e.args)
    return (sum(operands) if e.is_Add else math.prod(operands)) % CHECK_PRIME


def symbolic_row(kind: str, operation: str, n: int) -> list[float]:
    sympy, flint = import_module("sympy"), import_module("flint")
    variables = int(os.environ["VARIABLES"])
    symbols = sympy.symbols(f"x:{variables}")
    field = sympy.ZZ[symbols].get_field()
    pairs = symbolic.read(n, variables, field.field.ring.from_dict)
    rows = [[field.field.new(p, q) for p, q in row] for row in pairs]
    a = import_module("sympy.polys.matrices").DomainMatrix(rows, (n, n), field)
    ways = symbolic.sympy_ways(operation, n, variables)
    if kind == "Matrix":
        a = a.to_Matrix()
        # SymPy is given its `DomainMatrix` for nothing, and pays only for the way back.
        ways = [lambda way=way: as_expressions(way()) for way in ways]  # type: ignore[misc]
    point = {symbol: random.randrange(2, 2**30) for symbol in symbols}

    def evaluated(matrix: Any) -> Any:
        flat = matrix.flat() if kind == "Matrix" else matrix.to_list_flat()
        return flint.nmod_mat(n, n, [at_point(e, point) for e in flat], CHECK_PRIME)

    def is_right(result: Any) -> bool:
        if operation == "sdet":
            return bool(evaluated(a).det() == at_point(result, point))
        above, below = result if operation == "sfraction" else (result, sympy.S.One)
        return bool(evaluated(a).inv() * at_point(below, point) == evaluated(above))

    name = {"sdet": "det", "sfraction": "inv_den", "sinverse": "inv"}[operation]
    ours = best_of(lambda: getattr(adjugate, name)(a, threads=1), is_right)
    return [ours, fastest(ways)]


def flint_row(n: int) -> list[float]:
    entries = [random.randint(-256, 256) for _ in range(n * n)]
    a = import_module("flint").fmpz_mat(n, n, entries)
    theirs, expected = timed(a.inv)
    return [best_of(lambda: adjugate.inv(a, threads=1), expected.__eq__), theirs]


def array_row(n: int, degree: int, prime: int) -> list[float]:
    numpy, flint = import_module("numpy"), import_module("flint")
    a = numpy.random.default_rng(1).integers(prime, size=(n, n, degree + 1))
    point = random.randrange(prime)

    def evaluated(polynomials: Any, rows: int) -> Any:
        lists = polynomials.reshape(-1, polynomials.shape[-1]).tolist()
        values = [flint.nmod_poly(c, prime)(point) for c in lists]
        return flint.nmod_mat(rows, len(values) // rows, values, prime)

    def is_right(result: Any) -> bool:
        numerators, denominator = result
        last = (evaluated(numerators[-1], 1) * evaluated(a, n)).entries()
        return bool(last == [0] * (n - 1) + evaluated(denominator, 1).entries())

    return [best_of(lambda: adjugate.inv_den(a, mod=prime, threads=1), is_right)]


def small_row(kind: str) -> list[float]:
    a = rows = [[12, -51, 4], [6, 167, -68], [-4, 24, -41]]
    if kind == "NumPy":
        a = import_module("numpy").array(rows)
    elif kind == "python-flint":
        a = import_module("flint").fmpz_mat(rows)
    elif kind == "SymPy":
        a = import_module("sympy").Matrix(rows)
    calls = 1000

    def repeated() -> Any:
        for _ in range(calls):
            inverse = adjugate.inv(a)
        return inverse if kind == "list" else inverse.tolist()

    corner = str(Fraction(149, 2450))
    return [best_of(repeated, lambda inverse: str(inverse[0][0]) == corner) / calls]


def main() -> None:
    random.seed(1)
    row, *arguments = sys.argv[1:]
    if row == "flint":
        times = flint_row(*map(int, arguments))
    elif row == "array":
        times = array_row(*map(int, arguments))
    elif row == "small":
        times = small_row(*arguments)
    else:
        times = symbolic_row(row, arguments[0], int(arguments[1]))
    print(*times)


if __name__ == "__main__":
    main()
