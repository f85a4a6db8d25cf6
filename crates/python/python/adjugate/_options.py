"""The keywords that every function takes."""

from collections.abc import Sequence
from typing import Any, Literal, SupportsIndex, TypeAlias, TypedDict

Matrix: TypeAlias = Any
"""Nested lists, a text, or a matrix of NumPy, SciPy, SymPy or python-flint."""
Scalar: TypeAlias = Any
"""What an entry of such a matrix is."""
Algorithm: TypeAlias = Literal[
    "auto", "jv", "lasvegas", "multimodular", "interpolation", "leverrier"
]
Form: TypeAlias = Literal["reduced", "weak-popov", "popov"]


class Options(TypedDict, total=False):
    """The keywords that every function takes. `None` is the default of each.

    mod:
        Take coefficients modulo this integer. Polynomials need a prime.
    gf:
        Work in a finite field, such as `256` or `"2^8:x^8+x^4+x^3+x+1"`. An
        integer stands for the element that has its digits for coefficients.
    chain:
        Work modulo these polynomials, each of which adds one variable.
    imaginary:
        The name that is the square root of -1 in strings, or `"none"`.
    from_, header, decimal:
        How to read a text where that cannot be detected: its format, whether
        its first row is a header, and its decimal mark.
    digits:
        Round the numbers of the result to this many significant digits.
    factored:
        Keep the factors that the computation knows, in expressions and strings.
    threads:
        How many to use; by default, one for each core.
    seed:
        The seed of random choices. The answer never depends on it.
    max_memory:
        In bytes, or a size such as `"500M"`; by default, what is available.
    """

    mod: SupportsIndex | None
    gf: int | str | None
    chain: str | Sequence[Any] | None
    imaginary: str | None
    from_: str | None
    header: bool | None
    decimal: Literal["point", "comma"] | None
    digits: int | None
    factored: bool | None
    threads: int | None
    seed: int | None
    max_memory: int | str | None
