"""Times python-flint on one job of `cargo xtask bench-sweep`, which the environment names."""

import ctypes
import os
import time
from collections.abc import Callable
from contextlib import suppress
from ctypes import c_long, c_ulong, c_void_p
from pathlib import Path

from python_flint import PolyMatrices, Run, flint, integer_inverse

REPEAT_SECONDS = 0.1
MAX_RUNS = 5

Entries = list[list[str]]


def constant(operation: str, modulus: int, n: int, entries: Entries) -> Run | None:
    numbers = [entry[0] if entry else "0" for entry in entries]
    if modulus == 0 and operation in ("inv", "adj"):
        return integer_inverse(n, numbers)

    def matrix(part: list[str]) -> object:
        integers = flint.fmpz_mat(n, len(part) // n, [flint.fmpz(c) for c in part])
        if modulus >= 2**64:
            return flint.fmpz_mod_mat(integers, flint.fmpz_mod_ctx(modulus))
        return flint.nmod_mat(integers, modulus) if modulus else integers

    names = {"smith": "snf", "mul": "__mul__"}
    method = getattr(matrix(numbers[: n * n]), names.get(operation, operation), None)
    others = [matrix(numbers[n * n :])] if numbers[n * n :] else []
    return None if method is None else lambda: method(*others)


def polynomial(operation: str, modulus: int, n: int, entries: Entries) -> Run | None:
    """Through FLINT's nmod_poly_mat or fmpz_poly_mat, which the wrapper lacks."""
    if modulus >= 2**64 or operation == "smith":
        return None
    lib, prefix = PolyMatrices(modulus).lib, "nmod" if modulus else "fmpz"
    ring = [c_ulong(modulus)] if modulus else []

    def call(name: str) -> Callable[..., int]:
        function: Callable[..., int] = getattr(lib, f"{prefix}_poly_{name}")
        return function

    getattr(lib, f"{prefix}_poly_mat_entry").restype = c_void_p

    def matrix(cols: int, part: Entries) -> object:
        result = ctypes.create_string_buffer(256)
        call("mat_init")(result, c_long(n), c_long(cols), *ring)
        for k, entry in enumerate(part):
            place = call("mat_entry")(result, c_long(k // cols), c_long(k % cols))
            setter = call("set_coeff_ui" if modulus else "set_coeff_si")
            for power, c in reversed(list(enumerate(entry))):
                setter(c_void_p(place), c_long(power), c_long(int(c)))
        return result

    cols = len(entries) // n - n or n
    a, b = matrix(n, entries[: n * n]), matrix(cols, entries[n * n :])
    result, value = matrix(cols, []), ctypes.create_string_buffer(256)
    call("init")(value, *ring)
    name, *arguments = {
        "det": ("det", value, a),
        "rank": ("rank", a),
        "solve": ("solve", result, value, a, b),
        "inv": ("inv", result, value, a),
        "adj": ("inv", result, value, a),
        "mul": ("mul", result, a, b),
    }[operation]
    return lambda: call(f"mat_{name}")(*arguments)


def main() -> None:
    lines = Path(os.environ["MATRIX"]).read_text().splitlines()
    entries = [line.split(",") if line else [] for line in lines]
    modulus, n = int(os.environ["MODULUS"]), int(os.environ["SIZE"])
    prepare = polynomial if os.environ["POLYNOMIAL"] == "1" else constant
    run = prepare(os.environ["OPERATION"], modulus, n, entries)
    if run is None:
        return
    print("ready", flush=True)
    spent = 0.0
    for _ in range(MAX_RUNS):
        start = time.perf_counter()
        # Proving that the matrix is singular is the job then.
        with suppress(ZeroDivisionError):
            run()
        seconds = time.perf_counter() - start
        print(seconds, flush=True)
        spent += seconds
        if spent > REPEAT_SECONDS:
            break


if __name__ == "__main__":
    main()
