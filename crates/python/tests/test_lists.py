"""Nested lists and texts, options and errors."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import adjugate
import pytest
from helpers import identity, inverse, product, random_rows, run_script


@pytest.mark.parametrize("n", [1, 2, 6, 7, 12])
@pytest.mark.parametrize("bits", [3, 62, 63, 64, 200])
def test_inverses_are_those_of_elimination(n: int, bits: int) -> None:
    a = random_rows(n, n, bits)
    found = adjugate.inv(a)
    assert found == inverse(a)
    assert {type(entry) for row in found for entry in row} == {Fraction}
    above, below = adjugate.inv_den(a)
    assert product(above, a) == identity(n, below)
    assert product(adjugate.adj(a), a) == identity(n, adjugate.det(a))
    assert adjugate.inv(found) == a


def test_integers_survive_at_the_edge_of_each_word() -> None:
    powers = [2**k for k in (0, 31, 62, 63, 64, 65, 127, 128, 191, 192, 20_000)]
    row = [sign * (p + d) for p in powers for d in (-1, 0, 1) for sign in (1, -1)]
    assert adjugate.show([row]) == [row]
    assert adjugate.show([row], mod=2**64 - 59) == [[n % (2**64 - 59) for n in row]]
    assert adjugate.show([[*row, "0"]])[0][:8] == list(map(str, row[:8]))


def test_each_number_is_made_exact() -> None:
    given = [
        True,
        Fraction(1, 3),
        Decimal("1.10"),
        Decimal("-2E+30"),
        0.1,
        1e23,
        2 + 0j,
    ]
    exact = [
        1,
        Fraction(1, 3),
        Fraction(11, 10),
        -2 * 10**30,
        Fraction(1, 10),
        10**23,
        2,
    ]
    assert adjugate.show([given]) == [exact]


def test_one_type_serves_all_entries() -> None:
    assert type(adjugate.det([[1, 2], [3, 4]])) is int
    assert type(adjugate.inv([[1]])[0][0]) is Fraction
    assert type(adjugate.inv([[1]], mod=5)[0][0]) is int
    assert [type(e) for e in adjugate.show([[1, 0.5]])[0]] == [Fraction, Fraction]


def test_empty_matrices() -> None:
    assert (adjugate.inv([]), adjugate.det([]), adjugate.rank([[], []])) == ([], 1, 0)
    assert adjugate.inv_den([]) == ([], 1)
    assert adjugate.smith([]) == []


def test_strings_give_strings() -> None:
    assert adjugate.inv([["1/2", 0], [0.25, "x"]]) == [["2", "0"], ["-1/(2*x)", "1/x"]]
    assert adjugate.det("1 2\n3 4") == "-2"
    assert adjugate.solve([[2]], ["y"]) == ["1/2*y"]
    assert adjugate.inv_den([["s", 1], [0, "s"]]) == ([["s", "-1"], ["0", "s"]], "s^2")
    assert adjugate.det([["1", "i"], ["i", "1"]], chain="i^2 + 1") == "2"
    assert adjugate.det([["2*x + 3*x"]], gf=256) == "x"


@pytest.mark.parametrize(
    "entry", ["1, 2", "1 2", "", "1], [2", '1", "2', "[1]", "1 # 2", "1; 2", "1,000"]
)
def test_a_string_is_one_entry_or_an_error(entry: str) -> None:
    with pytest.raises(ValueError, match=r"entry \[1, 0\]"):
        adjugate.show([["1", "2"], [entry, "3"]])


def test_an_error_names_its_operand() -> None:
    with pytest.raises(ValueError, match=r"^b: entry \[1, 0\].*found its end"):
        adjugate.solve([["1", "2"], ["3", "4"]], ["1", "2 +"])


def test_a_string_is_not_evaluated() -> None:
    with pytest.raises(ValueError, match=r"entry \[0, 0\]"):
        adjugate.det([["[1, 2].pop()"]])


def test_coefficient_lists() -> None:
    a = [[[0, 1], 1], [[], [0, Fraction(1, 2)]]]
    assert adjugate.det(a) == [0, 0, Fraction(1, 2)]
    assert adjugate.inv_den(a) == ([[[0, 1], [-2]], [[], [0, 2]]], [0, 0, 1])
    assert adjugate.smith(a, mod=7) == [[1], [0, 0, 1]]
    assert adjugate.approx([[1]], 2) == [[[0, 0, 1]]]
    with pytest.raises(TypeError, match="use inv_den"):
        adjugate.inv(a)
    with pytest.raises(TypeError, match="cannot mix coefficient lists and strings"):
        adjugate.mul(a, ["y", "1"])


def test_digits() -> None:
    assert adjugate.inv([[3, 0], [0, 8]], digits=2) == [
        [Decimal("0.33"), 0],
        [0, Decimal("0.12")],
    ]
    assert adjugate.det([["x/3"]], digits=3) == "0.333*x"


def test_options_do_not_change_the_answer() -> None:
    a = random_rows(8, 8, 10)
    expected = inverse(a)
    assert adjugate.inv(a, algorithm="lasvegas", seed=7, threads=2) == expected
    assert adjugate.inv(a, algorithm="multimodular", max_memory="1G") == expected
    assert adjugate.inv(a, rows=range(2, 5), mod=None) == expected[2:5]
    assert adjugate.verify(a, expected[2:5], rows=range(2, 5))
    assert not adjugate.verify(a, a)


SQUARE = [[1, 2], [3, 4]]


@pytest.mark.parametrize(
    ("a", "options", "error", "message"),
    [
        ([[1, 2], [2, 4]], {}, adjugate.SingularMatrixError, "singular"),
        ([[2]], {"mod": 6}, adjugate.SingularMatrixError, "factor 2"),
        ([[1, 2]], {}, ValueError, "square"),
        ([[1, 2], [3]], {}, ValueError, "row 1 has 1 entries"),
        ([1, 2], {}, TypeError, "row 0"),
        (["12", "34"], {}, TypeError, "row 0"),
        ({0: [1]}, {}, TypeError, "not dict"),
        ([[1, None], [1, 1]], {}, TypeError, r"entry \[0, 1\]"),
        ([[1, 1], [float("nan"), 1]], {}, ValueError, r"entry \[1, 0\]: NaN"),
        ([[float("-inf")]], {}, ValueError, "not a finite"),
        ([[Decimal("sNaN")]], {}, ValueError, "not a finite"),
        ([[Decimal("1e999999999")]], {}, MemoryError, "exponent"),
        ([[[1j, 1]]], {}, TypeError, "a coefficient cannot be 1j"),
        ([[Fraction(1, 7)]], {"mod": 7}, ValueError, "zero modulo 7"),
        ([["9^9^9^9"]], {}, MemoryError, "limit"),
        (SQUARE, {"mod": 1}, ValueError, "mod: "),
        (SQUARE, {"mod": -7}, ValueError, "mod: "),
        (SQUARE, {"mod": 7.0}, TypeError, "mod: "),
        (SQUARE, {"mod": 7, "gf": 4}, ValueError, "gf"),
        (SQUARE, {"gf": 6}, ValueError, "gf: "),
        (SQUARE, {"gf": 4}, ValueError, "element"),
        (SQUARE, {"mod": 7, "digits": 3}, ValueError, "digits"),
        (SQUARE, {"digits": 0}, ValueError, "digits: "),
        (SQUARE, {"algorithm": "fast"}, ValueError, "one of auto, jv"),
        (SQUARE, {"algorithm": "jv"}, ValueError, "does not apply"),
        (SQUARE, {"factored": True}, ValueError, "factored: "),
        (SQUARE, {"imaginary": "j"}, ValueError, "imaginary: "),
        ("1", {"from_": "abacus"}, ValueError, "from_: "),
        (SQUARE, {"threads": 0}, ValueError, "threads: "),
        (SQUARE, {"seed": -1}, ValueError, "seed: "),
        (SQUARE, {"rows": range(3)}, ValueError, "no rows"),
        (SQUARE, {"rows": range(0, 2, 2)}, ValueError, "rows: "),
        (SQUARE, {"split": True}, ValueError, "no chain"),
        (SQUARE, {"shift": [0, 0]}, TypeError, "unexpected keyword argument 'shift'"),
        (SQUARE, {"max_memory": "much"}, ValueError, "max_memory: "),
        (random_rows(40, 40, 9), {"max_memory": 9999}, MemoryError, "memory limit"),
    ],
)
def test_refusals(a: Any, options: Any, error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        adjugate.inv(a, **options)


def test_a_doubt_is_a_warning_at_the_caller() -> None:
    with pytest.warns(adjugate.AdjugateWarning, match='imaginary="I"') as caught:
        assert adjugate.rank([["1", "I"], ["I", "-1"]]) == 2
    assert caught[0].filename == __file__
    assert adjugate.rank([["1", "I"], ["I", "-1"]], imaginary="I") == 1
    assert adjugate.inv([["j"]], imaginary="j") == [["-j"]]


def test_how_a_text_is_read() -> None:
    assert adjugate.det("1;2\n3,5;4\n5;6", header=True, decimal="comma") == "1"
    assert adjugate.det("0a 00\n00 10", from_="hex") == "160"
    assert adjugate.det([["I**2"]], from_="sympy") == "-1"


def test_no_other_library_is_imported() -> None:
    script = """
        import sys, adjugate
        adjugate.inv([[0.5, "x"], [2, 3]]), adjugate.compact_inverse([[2]])[0]
        print({"numpy", "scipy", "sympy", "flint"} & set(sys.modules))
    """
    assert run_script(script) == "set()\n"
