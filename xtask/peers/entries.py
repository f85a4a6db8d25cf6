"""Times SymPy or Maxima on one row of `cargo xtask bench-peers` whose entries have roots or sines.

Usage: entries.py sympy|maxima OPERATION MODULUS ROWS COLS DEGREE

MATRIX names a file with one entry a line. Each way gives an inverse that is reduced by the
relations, as ours is. All are timed in turn, and the fastest counts.
"""

import multiprocessing
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from importlib import import_module
from pathlib import Path
from typing import Any

PATIENCE_SECONDS = float(os.environ.get("PATIENCE", "60"))
REPEAT_SECONDS = 0.3

MAXIMA_WAYS = (
    "block([ratmx: true], invert(rat(A)))",
    "invert_by_lu(rat(A), crering)",
    "block([ratmx: true, B: rat(A)], [adjoint(B), determinant(B)])",
)


def in_domain(sympy: Any, a: Any) -> Any:
    """Over the number field, where there is one."""
    matrices = import_module("sympy.polys.matrices")
    if a.free_symbols:
        raise NotImplementedError
    field = sympy.QQ.algebraic_field(sympy.I, sympy.sqrt(2), sympy.sqrt(3))
    basis: dict[Any, Any] = {}

    def element(entry: Any) -> Any:
        total = field.zero
        for part, c in entry.as_coefficients_dict().items():
            if part not in basis:
                basis[part] = field.from_sympy(part)
            total += basis[part] * field.from_sympy(c)
        return total

    rows = [[element(entry) for entry in row] for row in a.tolist()]
    return matrices.DomainMatrix(rows, a.shape, field).inv()


def with_symbols(sympy: Any, a: Any) -> Any:
    """With a symbol for each sine and root, and the result reduced by their relations."""
    matrices = import_module("sympy.polys.matrices")
    if not a.free_symbols:
        raise NotImplementedError
    squares = {sine: 1 - sympy.cos(sine.args[0]) ** 2 for sine in a.atoms(sympy.sin)}
    squares |= {
        root: root.base for root in a.atoms(sympy.Pow) if root.exp == sympy.S.Half
    }
    names = {part: sympy.Dummy() for part in [*squares, *a.atoms(sympy.cos)]}
    variables = [*names.values(), *a.free_symbols]
    ring = sympy.ZZ.poly_ring(*variables)
    relations = [
        ring.from_sympy(names[k] ** 2 - c.xreplace(names)) for k, c in squares.items()
    ]
    b = matrices.DomainMatrix.from_Matrix(a.xreplace(names)).convert_to(
        ring.get_field()
    )
    if any(entry.denom != 1 for entry in b.to_list_flat()):
        parts = [
            part
            for entry in b.inv().to_list_flat()
            for part in (entry.numer, entry.denom)
        ]
    else:
        adjugate, determinant = b.convert_to(ring).adj_det()
        parts = [*adjugate.to_list_flat(), determinant]
    return [part.rem(relations) for part in parts]


def simplified(sympy: Any, a: Any) -> Any:
    return a.inv().applyfunc(sympy.simplify)


def repeat(way: Callable[[Any, Any], Any], a: Any) -> None:
    # It must also end if its parent is stopped.
    signal.alarm(int(PATIENCE_SECONDS) + 1)
    sympy, spent = import_module("sympy"), 0.0
    while spent < REPEAT_SECONDS:
        sympy.core.cache.clear_cache()
        start = time.process_time()
        try:
            way(sympy, a)
        except NotImplementedError:
            sys.exit(1)
        spent += (seconds := time.process_time() - start)
        print(seconds, flush=True)


def time_sympy(rows: list[list[str]]) -> bool:
    sympy, codes = import_module("sympy"), []
    a = sympy.Matrix([[sympy.sympify(entry) for entry in row] for row in rows])
    for way in (in_domain, with_symbols, simplified):
        process = multiprocessing.Process(target=repeat, args=(way, a))
        process.start()
        process.join(PATIENCE_SECONDS)
        codes.append(process.exitcode)
        process.kill()
    return 0 in codes


def time_maxima(rows: list[list[str]]) -> bool:
    is_timed = False
    matrix = ",".join(f"[{','.join(row)}]" for row in rows)
    angles = sorted(set(re.findall(r"sin\((\w+)\)", matrix)))
    relations = [f"tellrat(sin_{q}^2 = 1 - cos_{q}^2)$" for q in angles]
    if "sqrt(x^2 + y^2)" in matrix:
        relations.append("tellrat(root^2 = x^2 + y^2)$")
    matrix = re.sub(r"(sin|cos)\((\w+)\)", r"\1_\2", matrix).replace(
        "sqrt(x^2 + y^2)", "root"
    )
    matrix = (
        matrix.replace("sqrt(6)", "r2*r3")
        .replace("sqrt(2)", "r2")
        .replace("sqrt(3)", "r3")
    )
    relations += ["tellrat(r2^2 = 2)$", "tellrat(r3^2 = 3)$"] if "r2" in matrix else []
    for way in MAXIMA_WAYS:
        program = f"""load(linearalgebra)$ algebraic: true$ {"".join(relations)} A: matrix({matrix})$
            start: elapsed_run_time()$ runs: 0$
            while elapsed_run_time() - start < {REPEAT_SECONDS} do (X: {way}, runs: runs + 1)$
            if runs > 0 then print("seconds", (elapsed_run_time() - start)/runs)$"""
        command = [
            "timeout",
            "--signal=KILL",
            str(PATIENCE_SECONDS + 1),
            "maxima",
            "--very-quiet",
        ]
        done = subprocess.run(
            command, input=program, capture_output=True, text=True, check=False
        )
        for seconds in re.findall(r"seconds +([0-9.eE+-]+)", done.stdout):
            print(seconds, flush=True)
            is_timed = True
    return is_timed


def main() -> None:
    entries = Path(os.environ["MATRIX"]).read_text(encoding="utf-8").splitlines()
    n = int(sys.argv[4])
    rows = [entries[k : k + n] for k in range(0, n * n, n)]
    if not (time_sympy if sys.argv[1] == "sympy" else time_maxima)(rows):
        # The caller then reports that time ran out.
        time.sleep(4 * PATIENCE_SECONDS)


if __name__ == "__main__":
    main()
