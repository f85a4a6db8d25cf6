"""Checks the command on entries with roots and functions, numerically against SymPy.

Usage: compare_entries.py COMMAND SEED

Each result is loaded into SymPy, and evaluated at a random complex point, where a wrong branch
of a root shows. It prints a line for each family of entries, and fails if any result differs.
"""

import random
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from importlib import import_module
from pathlib import Path
from typing import Any

sympy: Any = import_module("sympy")
mpmath: Any = import_module("mpmath")
mpmath.mp.dps = 80
TOLERANCE = 1e-45

# The terms of each family, and whether a rank must be proved with no warning.
FAMILIES = {
    "numbers": ("I; sqrt(2); sqrt(3); sqrt(6); sqrt(8); 1/sqrt(12)", True),
    "higher roots": ("2**(1/3); 4**(1/3); sqrt(2); 12**(1/6); (-8)**(1/3)", True),
    "roots of symbols": ("x; y; sqrt(x); x**(2/3); sqrt(y/(x + 1)); sqrt(2*x)", True),
    "angles": ("x; sin(y); cos(y); sin(2*y); tan(y/2); sec(y)", True),
    "sums of angles": ("sin(x); cos(x + y); sin(x + y); cos(x - y); sin(2*y)", True),
    "exponentials": ("x; exp(x); exp(-2*x); cosh(x); tanh(x/2); exp(x*y + 1)", True),
    "Euler": ("I; exp(I*x); cos(x); sin(3*x); exp((1 - I)*x); sinh(y)", True),
    "fractions of pi": (
        "pi; cos(x + pi/3); sin(x - pi/4); exp(2*I*pi/5); cos(pi/8)",
        True,
    ),
    "roots of unity": (
        "exp(2*I*pi/7); exp(-6*I*pi/7); cos(pi/7); sin(3*pi/7); x",
        True,
    ),
    "roots in angles": (
        "x; cos(y*sqrt(x)); sin(y*sqrt(x))/sqrt(x); exp(sqrt(2)*y)",
        True,
    ),
    "nested roots": (
        "sqrt(1 + sqrt(2)); sqrt(x + sqrt(y)); sqrt(3 + 2*sqrt(2)); sqrt(2)",
        False,
    ),
    "branches": (
        "x; sqrt(x**2); sqrt(x*y); sqrt(x); sqrt(y); sqrt(1 + sin(x)**2)",
        False,
    ),
    "unknowns": (
        "log(x); cos(f(x)); sin(f(x)); diff(f(x), x); x**y; exp(sin(y))",
        False,
    ),
}
SIZES = (2, 2, 3)
FORMATS = (
    "text",
    "json",
    "sympy",
    "sage",
    "maple",
    "mathematica",
    "matlab",
    "latex",
    "csv",
)


class Case:
    """One matrix, and the point at which everything about it is evaluated."""

    def __init__(self, matrix: Any, is_proved: bool, chance: random.Random) -> None:
        self.is_proved = is_proved
        self.point = {
            sympy.Symbol(name): sympy.Float(chance.uniform(-2, 2), 90)
            + sympy.I * sympy.Float(chance.uniform(-1, 1), 90)
            for name in ("x", "y", "z")
        }
        self.matrix, self.value = matrix, self.evaluate(matrix)
        self.rank = rank(self.value)
        self.path = save("a", f"from sympy import *\n{matrix!r}")

    def evaluate(self, formula: Any) -> Any:
        u = sympy.Dummy()
        matrix = (
            formula
            if isinstance(formula, sympy.MatrixBase)
            else sympy.Matrix([[formula]])
        )
        matrix = matrix.replace(
            sympy.Function("f"), sympy.Lambda(u, sympy.atan(u / 3) + u**2)
        )
        function = sympy.lambdify(
            list(self.point), matrix.doit().tolist(), "mpmath", cse=True
        )
        return mpmath.matrix(
            function(*(mpmath.mpc(*c.as_real_imag()) for c in self.point.values()))
        )

    def result(self, command: str, *more: str) -> Any:
        done = run(command, self.path, *more, "--to", "sympy")
        if done.returncode != 0:
            raise ValueError(done.stderr)
        return eval(done.stdout, vars(sympy) | {str(name): name for name in self.point})

    def checks(self) -> Iterator[tuple[str, Callable[[], bool]]]:
        a, n = self.value, self.value.rows
        one, determinant = mpmath.eye(n), mpmath.det(a)

        def gives(expected: Any, *words: str) -> tuple[str, Callable[[], bool]]:
            return " ".join(words), lambda: is_near(
                self.evaluate(self.result(*words)), expected
            )

        yield gives(a, "show")
        yield gives(a * a, "mul", self.path)
        yield gives(mpmath.matrix([determinant]), "det")
        yield gives(mpmath.matrix([determinant]), "det", "--factored")
        z = self.evaluate(sympy.Symbol("z"))[0]
        yield gives(
            mpmath.matrix([mpmath.det(z * one - a)]), "charpoly", "--variable", "z"
        )
        yield (
            "adj",
            lambda: is_near(self.evaluate(self.result("adj")) * a, determinant * one),
        )
        yield "rank", self.has_rank
        if self.rank == n:
            for options in (
                [],
                ["--lowest-terms"],
                ["--factored"],
                ["--factored", "--lowest-terms"],
            ):
                yield gives(a**-1, "inv", *options)
            yield gives(one, "solve", self.path)
            yield "verify", lambda: all(self.loads_again(form) for form in FORMATS)
        elif self.is_proved:
            yield "inv", lambda: run("inv", self.path).returncode == 1
            yield "nullspace", self.has_nullspace
            yield "rref", self.has_rref
        yield from self.pencil_checks()

    def pencil_checks(self) -> Iterator[tuple[str, Callable[[], bool]]]:
        """The forms of z·I − A, and the kernel of its first columns."""
        z, n = sympy.Symbol("z"), self.value.rows
        pencil = z * sympy.eye(n) - self.matrix
        value = self.evaluate(pencil)
        self.path = save("pencil", f"from sympy import *\n{pencil!r}")

        def is_unimodular(u: Any) -> bool:
            moved = u.subs(z, z + 1)
            ratio = mpmath.det(self.evaluate(moved)) / mpmath.det(self.evaluate(u))
            return bool(abs(ratio - 1) < TOLERANCE)

        def has_hermite() -> bool:
            h, u = self.result("hermite", "--variable", "z", "--transform")
            determinant = mpmath.matrix([mpmath.det(value)])
            return (
                is_near(self.evaluate(u) * value, self.evaluate(h))
                and is_near(self.evaluate(sympy.prod(h.diagonal())), determinant)
                and h.is_upper
            )

        def has_smith() -> bool:
            factors, u, v = self.result("smith", "--variable", "z", "--transform")
            product = self.evaluate(u) * value * self.evaluate(v)
            is_diagonal = is_near(product, self.evaluate(sympy.diag(*factors)))
            return is_diagonal and is_unimodular(u) and is_unimodular(v)

        def has_kernel() -> bool:
            self.path = save("columns", f"from sympy import *\n{pencil[:, :-1]!r}")
            row = self.evaluate(self.result("kernel", "--variable", "z"))
            product = row / mpmath.mnorm(row) * self.evaluate(pencil[:, :-1])
            return row.rows == 1 and is_near(product, 0 * product)

        if n == min(SIZES) and self.is_proved:
            yield from [
                ("hermite", has_hermite),
                ("smith", has_smith),
                ("kernel", has_kernel),
            ]

    def has_rank(self) -> bool:
        done = run("rank", self.path)
        is_assumed = "assumes" in done.stderr
        if self.is_proved:
            return done.stdout == f"{self.rank}\n" and not is_assumed
        return done.stdout == f"{self.rank}\n" or is_assumed or "branch" in done.stderr

    def has_nullspace(self) -> bool:
        basis = self.evaluate(self.result("nullspace"))
        basis /= mpmath.mnorm(basis)
        is_basis = rank(basis) == basis.cols == self.value.cols - self.rank
        return is_basis and is_near(self.value * basis, 0 * basis)

    def has_rref(self) -> bool:
        form, pivots = self.result("rref")
        columns = self.evaluate(self.matrix[:, [pivot - 1 for pivot in pivots]])
        product = columns * self.evaluate(form[: len(pivots), :])
        return len(pivots) == self.rank and is_near(product, self.value)

    def loads_again(self, form: str) -> bool:
        inverse = save("inverse", run("inv", self.path, "--to", form).stdout)
        done = run(
            "verify",
            self.path,
            inverse,
            "--from",
            f"auto,{'csv' if form == 'csv' else 'auto'}",
        )
        if done.returncode != 0:
            raise ValueError(f"as {form}: {done.stderr}")
        return True


def is_near(a: Any, b: Any) -> bool:
    return bool(mpmath.mnorm(a - b) < TOLERANCE * (1 + mpmath.mnorm(b)))


def rank(a: Any) -> int:
    return sum(
        1
        for value in mpmath.svd_c(a * mpmath.mpc(1), compute_uv=False)
        if value > TOLERANCE
    )


def save(name: str, text: str) -> str:
    path = Path(FOLDER.name, name)
    path.write_text(text, encoding="utf-8")
    return str(path)


def run(*words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [sys.argv[1], *words], capture_output=True, text=True, check=False
    )


def samples(terms: list[Any], chance: random.Random) -> Iterator[Any]:
    """Random matrices, each with a singular twin whose last row does not look dependent."""

    def entry() -> Any:
        return chance.choice([-2, 1, 3]) * chance.choice(terms) + chance.choice(
            [0, 1, *terms]
        )

    for n in SIZES:
        matrix = sympy.Matrix(n, n, lambda *_: entry())
        yield matrix.copy()
        weights = sympy.Matrix(1, n - 1, lambda *_: chance.choice(terms))
        row = (weights * matrix[:-1, :]).expand()
        matrix[-1, :] = row.applyfunc(
            chance.choice([import_module("sympy.simplify.fu").TR8, sympy.expand_trig])
        )
        yield matrix


def main() -> int:
    chance, failures = random.Random(int(sys.argv[2])), 0
    for family, (terms, is_proved) in FAMILIES.items():
        count, before = 0, failures
        for matrix in samples(
            [sympy.sympify(term) for term in terms.split(";")], chance
        ):
            for name, check in Case(matrix, is_proved, chance).checks():
                try:
                    fault = "" if check() else "it differs"
                except (ValueError, ZeroDivisionError) as error:
                    fault = str(error).strip() or "it divides by zero"
                count, failures = count + 1, failures + bool(fault)
                if fault:
                    print(f"MISMATCH: {name} of {matrix.tolist()}: {fault}")
        print(
            f"{family}: {count - failures + before} of {count} results agree.",
            flush=True,
        )
    return min(failures, 1)


if __name__ == "__main__":
    FOLDER = tempfile.TemporaryDirectory()
    sys.exit(main())
