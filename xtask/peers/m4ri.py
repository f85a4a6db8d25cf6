"""Times M4RI and M4RIE, through Sage, on one row of `cargo xtask bench-peers`."""

import sys
import time
from importlib import import_module
from typing import Any

REPEAT_SECONDS = 1.0


def nonsingular(size: int, n: int) -> Any:
    """A random matrix over the field of this size. Fails unless M4RI or M4RIE holds it."""
    sage = import_module("sage.all__sagemath_modules")
    sage.set_random_seed(1)
    while True:
        a = sage.random_matrix(sage.GF(size, "t"), n, n)
        if type(a).__name__ not in ("Matrix_mod2_dense", "Matrix_gf2e_dense"):
            raise TypeError(f"Sage holds the matrix as {type(a)}")
        if a.rank() == n:
            return a


def main() -> None:
    if sys.argv[1] == "check":
        nonsingular(256, 2)
    if sys.argv[1:3] != ["finverse", "2"]:
        return
    a = nonsingular(2 ** int(sys.argv[5]), int(sys.argv[3]))
    spent = 0.0
    while spent < REPEAT_SECONDS:
        start = time.perf_counter()
        a.inverse()
        seconds = time.perf_counter() - start
        print(seconds, flush=True)
        spent += seconds


if __name__ == "__main__":
    main()
