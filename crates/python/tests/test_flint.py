"""python-flint."""

from typing import Any

import adjugate
import flint
import pytest
from adjugate import _flint_fractions
from helpers import random_rows

ROWS = random_rows(9, 9, 70)


def same(found: Any, expected: Any) -> bool:
    return type(found) is type(expected) and bool(found == expected)


@pytest.mark.parametrize("is_in_place", [True, False])
def test_fractions(is_in_place: bool, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setattr(_flint_fractions, "BATCH", 7)
    if is_in_place:
        assert _flint_fractions._in_place() is not None
    else:
        monkeypatch.setattr(_flint_fractions, "_in_place", lambda: None)
    a = flint.fmpz_mat(ROWS)
    assert same(adjugate.inv(a), a.inv())
    assert same(adjugate.inv(a.inv()), flint.fmpq_mat(a))
    # FLINT compares representations, which change at 2^62.
    powers = [2**k + d for k in (0, 62, 63, 64, 128) for d in (-1, 0, 1)]
    edges = [flint.fmpq(s * p, q or 1) for p in powers for q in powers for s in (1, -1)]
    row = flint.fmpq_mat([edges])
    assert same(adjugate.show(row), row)


@pytest.mark.parametrize(
    "a",
    [
        flint.fmpz_mat(ROWS),
        flint.fmpq_mat(ROWS) / 6,
        flint.nmod_mat(ROWS, 2**64 - 59),
        flint.fmpz_mod_mat(ROWS, flint.fmpz_mod_ctx(97)),
        flint.fmpz_mod_mat(ROWS, flint.fmpz_mod_ctx(2**127 - 1)),
    ],
    ids=lambda a: type(a).__name__,
)
def test_results_are_those_of_flint(a: Any) -> None:
    assert same(adjugate.inv(a), a.inv())
    assert same(adjugate.det(a), a.det())
    assert same(adjugate.adj(a) * a, a**0 * a.det())
    assert same(adjugate.solve(a, a.transpose()), a.solve(a.transpose()))
    assert same(adjugate.charpoly(a), a.charpoly())


def test_a_modulus_changes_the_type() -> None:
    a = flint.fmpz_mat(ROWS)
    assert same(adjugate.inv(a, mod=flint.fmpz(97)), flint.nmod_mat(ROWS, 97).inv())
    assert isinstance(adjugate.inv(a, mod=2**89 - 1), flint.fmpz_mod_mat)
    with pytest.raises(ValueError, match="modulo 7, and the work is modulo 5"):
        adjugate.det(flint.nmod_mat(ROWS, 7), mod=5)


def test_only_exact_types_are_taken() -> None:
    assert adjugate.det([[flint.fmpq(1, 2), 0], [0, flint.fmpz(4)]]) == 2
    with pytest.raises(TypeError, match="arb_mat"):
        adjugate.det(flint.arb_mat([[1]]))
    with pytest.raises(TypeError, match="nmod"):
        adjugate.det([[flint.nmod(1, 5)]])
