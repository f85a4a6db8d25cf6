"""Slow and plain algebra to compare with, and a way to run a fresh interpreter."""

import random
import subprocess
import sys
import textwrap
from fractions import Fraction
from typing import Any

Rows = list[list[Any]]


def random_rows(rows: int, cols: int, bits: int, seed: int = 1) -> Rows:
    source = random.Random(seed)
    bound = 2**bits
    return [[source.randint(-bound, bound) for _ in range(cols)] for _ in range(rows)]


def product(a: Rows, b: Rows) -> Rows:
    columns = list(zip(*b, strict=True))
    return [
        [sum(x * y for x, y in zip(row, column, strict=True)) for column in columns]
        for row in a
    ]


def identity(n: int, scale: Any = 1) -> Rows:
    return [[scale * (i == j) for j in range(n)] for i in range(n)]


def inverse(a: Rows) -> Rows:
    n = len(a)
    rows = [[*map(Fraction, r), *unit] for r, unit in zip(a, identity(n), strict=True)]
    for k in range(n):
        pivot = next(i for i in range(k, n) if rows[i][k])
        rows[k], rows[pivot] = rows[pivot], rows[k]
        top = rows[k] = [entry / rows[k][k] for entry in rows[k]]
        for i, row in enumerate(rows):
            if i != k:
                rows[i] = [x - row[k] * y for x, y in zip(row, top, strict=True)]
    return [row[n:] for row in rows]


def run_script(script: str) -> str:
    """What it prints. It must end well, and print no error."""
    command = [sys.executable, "-c", textwrap.dedent(script)]
    done = subprocess.run(
        command, capture_output=True, text=True, timeout=120, check=False
    )
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout
