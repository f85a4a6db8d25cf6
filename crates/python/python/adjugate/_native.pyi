from typing import Any, Literal, TypeAlias, TypedDict, final, type_check_only

__version__: str

@final
class Integers:
    """An immutable list of integers, which any thread can read without the GIL.

    If `are_words`, `numpy.asarray` views it without a copy.
    """

    @staticmethod
    def of(values: list[int]) -> Integers: ...
    @staticmethod
    def from_words(buffer: Any, is_unsigned: bool) -> Integers:
        """From a buffer of unsigned words in any layout, which hold these bits."""

    @staticmethod
    def from_text(text: str) -> Integers:
        """Just the bytes of a text, for an operand of that form."""

    @property
    def __array_interface__(self) -> dict[str, Any]: ...
    @property
    def are_words(self) -> bool: ...
    def __len__(self) -> int: ...
    def tolist(self) -> list[int]: ...
    def limbs(self, start: int, count: int) -> list[int | bytes]:
        """Some of them; a long one as words in two's complement, little-endian."""

# The form, the shape, the data, the pattern, the number of coefficients of an entry,
# and how errors call it. The data are the entries row by row: an integer, a numerator
# and a denominator, or postfix code. With a pattern, which is where each row starts
# and the column of each entry, all others are zero.
Operand: TypeAlias = tuple[
    Literal["integers", "fractions", "expressions", "text", "json"],
    tuple[int, int],
    Integers,
    tuple[Integers, Integers] | None,
    int | None,
    str | None,
]

@type_check_only
class Parts(TypedDict):
    """A matrix of results. `Table` in `_table.py` describes these."""

    shape: tuple[int, int]
    variables: list[str]
    meanings: list[tuple[Integers, list[str]] | None]
    numerators: Integers
    denominators: Integers
    places: Integers
    monomials: Integers
    cells: Integers | None
    padded: tuple[int, int] | None
    text: str | None

@final
class Compact:
    def rows(self, start: int, end: int) -> Parts: ...
    def denominator(self) -> Parts: ...

def compact(
    operands: list[Operand], keywords: dict[str, Any]
) -> tuple[Compact, int, list[str]]:
    """The inverse, its size, and the warnings."""

def compute(
    operation: str, operands: list[Operand], keywords: dict[str, Any]
) -> tuple[list[Parts | None], list[str]]: ...
def run_command(arguments: list[str]) -> int: ...
