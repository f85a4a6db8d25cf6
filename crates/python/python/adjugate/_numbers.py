"""Python's numbers: how they are made exact, and how they are made."""

import decimal
import numbers
import sys
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from math import isfinite
from typing import Any, TypeVar

T = TypeVar("T")

# The reader of text has the same limit. 1e999999999 would take minutes to expand.
MAX_EXPONENT = 1_000_000


def ratio(value: Any) -> tuple[int, int]:
    """A numerator and a denominator. A float is its shortest decimal."""
    if type(value) in (int, Fraction):
        return value.as_integer_ratio()  # type: ignore[no-any-return]
    if isinstance(value, float):
        if isfinite(value):
            return Decimal(float.__repr__(value)).as_integer_ratio()
        value = Decimal(value)
    if isinstance(value, Decimal):
        if not value.is_finite():
            raise ValueError(f"{value} is not a finite number")
        if abs(value.adjusted()) > MAX_EXPONENT and value:
            raise MemoryError(f"an exponent is over the limit of {MAX_EXPONENT}")
        return value.as_integer_ratio()
    return _foreign_ratio(value)


def is_imaginary(value: Any) -> bool:
    """Whether it is a `complex`, or NumPy's, and is not real."""
    is_complex = isinstance(value, numbers.Complex)
    return is_complex and not isinstance(value, numbers.Real) and bool(value.imag != 0)


def _foreign_ratio(value: Any) -> tuple[int, int]:
    if isinstance(value, numbers.Rational):
        above, below = value.numerator, value.denominator
        # Sage has them as methods.
        if callable(above) and callable(below):
            above, below = above(), below()
        return int(above), int(below)
    flint = sys.modules.get("flint")
    if flint and isinstance(value, (flint.fmpz, flint.fmpq)):
        return int(value.numerator), int(value.denominator)
    if numpy := sys.modules.get("numpy"):
        if isinstance(value, numpy.bool_):
            return int(value), 1
        if isinstance(value, numpy.floating):
            return ratio(Decimal(numpy.format_float_scientific(value, unique=True)))
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        if value.imag == 0:
            return ratio(value.real)
        raise TypeError(f"a coefficient cannot be {value}; use expressions or strings")
    raise TypeError(f"the type {type(value).__name__} cannot be an entry")


def each_entry(
    convert: Callable[[Any], T],
    entries: Sequence[Any],
    place: Callable[[int], str],
) -> list[T]:
    """Converts the entries, and names one that fails by the `place` of its index."""
    converted: list[T] = []
    try:
        converted.extend(map(convert, entries))
    except (TypeError, ValueError) as error:
        kind = TypeError if isinstance(error, TypeError) else ValueError
        raise kind(f"{place(len(converted))}: {error}") from None
    return converted


def _by_slots(above: int, below: int) -> Fraction:
    fraction = object.__new__(Fraction)
    fraction._numerator = above  # type: ignore[attr-defined]
    fraction._denominator = below  # type: ignore[attr-defined]
    return fraction


coprime_fraction: Callable[[int, int], Fraction] = Fraction
"""For integers without a common factor. Their gcd would cost more than the inverse."""
if Fraction.__slots__ == ("_numerator", "_denominator"):
    coprime_fraction = _by_slots


def rounding(digits: int) -> Callable[[int, int], Decimal]:
    """Makes a quotient a decimal, correctly rounded."""
    context = decimal.Context(
        prec=digits,
        rounding=decimal.ROUND_HALF_EVEN,
        Emin=decimal.MIN_EMIN,
        Emax=decimal.MAX_EMAX,
    )
    return context.divide
