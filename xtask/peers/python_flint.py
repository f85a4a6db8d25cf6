"""Times python-flint on one row of `cargo xtask bench-peers`.

It does not wrap FLINT's polynomial matrices, so those are reached through ctypes.
"""

import ctypes
import os
import random
import sys
import time
from array import array
from collections.abc import Callable
from ctypes import c_long, c_ulong, c_void_p
from importlib import import_module
from pathlib import Path

REPEAT_SECONDS = 1.0
# More than any of the FLINT structures used here takes.
STRUCT_BYTES = 256

flint = import_module("flint")

Run = Callable[[], object]


def library() -> ctypes.CDLL:
    """The FLINT inside the python-flint wheel."""
    site = Path(str(flint.__file__)).parent.parent
    bundled = [*site.glob("python_flint.libs/libflint*")]
    bundled += site.glob("flint/.dylibs/libflint*")
    return ctypes.CDLL(str(bundled[0]) if bundled else "libflint.so")


class PolyMatrices:
    """FLINT's nmod_poly_mat."""

    def __init__(self, modulus: int) -> None:
        self.lib = library()
        self.lib.nmod_poly_mat_entry.restype = c_void_p
        self.modulus = modulus

    def polynomial(self) -> object:
        poly = ctypes.create_string_buffer(STRUCT_BYTES)
        self.lib.nmod_poly_init(poly, c_ulong(self.modulus))
        return poly

    def zero(self, rows: int, cols: int) -> object:
        matrix = ctypes.create_string_buffer(STRUCT_BYTES)
        shape = c_long(rows), c_long(cols)
        self.lib.nmod_poly_mat_init(matrix, *shape, c_ulong(self.modulus))
        return matrix

    def random(self, rows: int, cols: int, degree: int) -> object:
        matrix = self.zero(rows, cols)
        for i in range(rows):
            for j in range(cols):
                entry = self.lib.nmod_poly_mat_entry(matrix, c_long(i), c_long(j))
                self.randomize(entry, degree)
        return matrix

    def randomize(self, address: int, degree: int) -> None:
        # Setting the top coefficient makes room, at which the first field points.
        self.lib.nmod_poly_set_coeff_ui(c_void_p(address), c_long(degree), c_ulong(1))
        words = array("Q", random.randbytes(8 * (degree + 1)))
        coeffs = array("Q", [word % self.modulus for word in words])
        coeffs[degree] = coeffs[degree] or 1
        storage = c_void_p.from_address(address)
        ctypes.memmove(storage, coeffs.tobytes(), 8 * len(coeffs))


def constant_product(modulus: int, n: int) -> Run:
    a, b = (
        flint.nmod_mat(n, n, [random.randrange(modulus) for _ in range(n * n)], modulus)
        for _ in range(2)
    )
    return lambda: a * b


def integer_product(n: int, bits: int) -> Run:
    def entry() -> int:
        return random.randint(-(1 << bits), 1 << bits)

    a, b = (flint.fmpz_mat(n, n, [entry() for _ in range(n * n)]) for _ in range(2))
    return lambda: a * b


def large_prime_inverse(modulus: int, n: int) -> Run:
    entries = [random.randrange(modulus) for _ in range(n * n)]
    a = flint.fmpz_mod_mat(n, n, entries, flint.fmpz_mod_ctx(modulus))
    return lambda: a.inv()


def integer_inverse(n: int, entries: list[str]) -> Run:
    """Numerators and a denominator, without the gcds that the wrapper would add."""
    lib = library()
    lib.fmpz_mat_entry.restype = c_void_p
    a, result, denominator = (ctypes.create_string_buffer(STRUCT_BYTES) for _ in "abc")
    for matrix in a, result:
        lib.fmpz_mat_init(matrix, c_long(n), c_long(n))
    for k, entry in enumerate(entries):
        address = lib.fmpz_mat_entry(a, c_long(k // n), c_long(k % n))
        lib.fmpz_set_str(c_void_p(address), entry.encode(), 10)

    def run() -> None:
        if not lib.fmpz_mat_inv(result, denominator, a):
            raise ZeroDivisionError("the matrix is singular")

    return run


def on_given_matrix(operation: str, n: int) -> Run:
    entries = Path(os.environ["MATRIX"]).read_text().split()
    if operation == "zdet":
        integers = flint.fmpz_mat(n, n, [flint.fmpz(entry) for entry in entries])
        return lambda: integers.det()
    if any("/" in entry for entry in entries):
        rationals = flint.fmpq_mat(n, n, [flint.fmpq(entry) for entry in entries])
        return lambda: rationals.inv()
    return integer_inverse(n, entries)


def form(operation: str, modulus: int, rows: int, cols: int) -> Run:
    entries = [int(entry) for entry in Path(os.environ["MATRIX"]).read_text().split()]
    a = flint.fmpz_mat(rows, cols, entries)
    a = flint.nmod_mat(a, modulus) if modulus else a
    run: Run = getattr(a, "hnf" if operation == "hermite" else operation)
    return run


def prepare(
    operation: str, modulus: int, rows: int, cols: int, degree: int
) -> Run | None:
    """The work with its input made, or None if FLINT lacks it or is far behind."""
    if operation == "matmul":
        return constant_product(modulus, rows)
    if operation == "finverse":
        return None
    if operation == "zmul":
        return integer_product(rows, degree)
    if operation == "pinverse":
        return large_prime_inverse(modulus, rows)
    if operation in ("zinverse", "zdet"):
        return on_given_matrix(operation, rows)
    if operation in ("nullspace", "charpoly", "hermite"):
        return form(operation, modulus, rows, cols)
    matrices = PolyMatrices(modulus)
    lib, result = matrices.lib, matrices.zero(rows, rows)
    if operation == "polymul":
        a, b = (matrices.random(rows, cols, degree) for _ in range(2))
        return lambda: lib.nmod_poly_mat_mul(result, a, b)
    if operation == "kernel":
        # FLINT finds right kernels, and its basis need not be minimal.
        transpose = matrices.random(cols, rows, degree)
        return lambda: lib.nmod_poly_mat_nullspace(result, transpose)
    if operation == "det":
        a, determinant = matrices.random(rows, cols, degree), matrices.polynomial()
        return lambda: lib.nmod_poly_mat_det(determinant, a)
    if operation == "inverse":
        a, denominator = matrices.random(rows, cols, degree), matrices.polynomial()
        return lambda: lib.nmod_poly_mat_inv(result, denominator, a)
    return None


def main() -> None:
    random.seed(1)
    run = prepare(sys.argv[1], *map(int, sys.argv[2:]))
    spent = 0.0
    while run is not None and spent < REPEAT_SECONDS:
        start = time.perf_counter()
        run()
        seconds = time.perf_counter() - start
        print(seconds, flush=True)
        spent += seconds


if __name__ == "__main__":
    main()
