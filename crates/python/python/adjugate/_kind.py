"""What the converters of all libraries share."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import chain
from typing import TYPE_CHECKING, Any, Literal, TypeAlias

from ._native import Integers
from ._numbers import each_entry, ratio
from ._table import Table, in_rows

if TYPE_CHECKING:
    from ._code import Symbols
    from ._native import Operand

Family: TypeAlias = Literal["coefficient lists", "strings", "SymPy objects"]


class Context:
    """What the operands of one call have in common."""

    modulus: int | None = None
    has_gf = False
    digits: int | None = None
    imaginary: str | None = None
    family: Family | None = None
    """How the variables are named. Plain numbers go with any."""
    symbols: "Symbols | None" = None
    divides = False
    """Whether the result is in the field of fractions."""
    gives_polynomials = False
    """Whether the result has a variable, even if the operands have none."""
    variable: Any = None
    """That of a characteristic polynomial."""

    @property
    def gives_fractions(self) -> bool:
        """Whether numbers have the type of fractions, even if they need none."""
        return self.divides and self.residue_bound is None

    @property
    def residue_bound(self) -> int | None:
        """A number above all coefficients, if they are residues."""
        return 2**64 if self.has_gf else self.modulus

    def join(self, family: Family) -> None:
        if self.family not in (None, family):
            raise TypeError(f"one call cannot mix {self.family} and {family}")
        self.family = family

    def adopt(self, modulus: int) -> None:
        """Takes on the modulus of an operand."""
        if self.modulus not in (None, modulus):
            raise ValueError(
                f"a matrix is modulo {modulus}, and the work is modulo {self.modulus}"
            )
        self.modulus = modulus


class Kind(ABC):
    """Makes results like an operand. The first operand that is richest decides."""

    richness = 0
    holds_factors = False

    def __init__(self, context: Context) -> None:
        self.context = context

    def keywords(self) -> dict[str, Any]:
        """Those that make the native half give tables in the form that this reads."""
        return {}

    @abstractmethod
    def values(self, table: Table) -> list[Any]:
        """The entries, row by row."""

    def matrix(self, table: Table) -> Any:
        return in_rows(self.values(table), table.shape)

    def vector(self, table: Table) -> Any:
        return self.values(table)

    def characteristic_polynomial(self, table: Table) -> Any:
        return self.values(table)[0]


@dataclass(slots=True)
class Layout:
    """Where a flat list of entries stands in its matrix."""

    shape: tuple[int, int]
    label: str | None
    pattern: tuple[list[int], list[int]] | None = None
    """Where each row starts, and the column of each entry. All others are zero."""
    coefficients: int | None = None
    """How many items an entry has, if it is a list of coefficients."""

    def keep(self, positions: Sequence[tuple[int, int]]) -> None:
        """Sets the pattern to these positions, which are sorted."""
        starts = [0] * (self.shape[0] + 1)
        for i, _ in positions:
            starts[i + 1] += 1
        for i in range(self.shape[0]):
            starts[i + 1] += starts[i]
        self.pattern = starts, [j for _, j in positions]

    def place(self, index: int) -> str:
        if self.pattern is None:
            i, j = divmod(index // (self.coefficients or 1), self.shape[1])
        else:
            starts, columns = self.pattern
            i, j = sum(start <= index for start in starts) - 1, columns[index]
        return f"{self.label or 'entry '}[{i}, {j}]"

    def operand(
        self,
        form: Literal["integers", "fractions", "expressions", "text", "json"],
        data: Integers,
    ) -> "Operand":
        pattern = None
        if self.pattern is not None:
            pattern = Integers.of(self.pattern[0]), Integers.of(self.pattern[1])
        return form, self.shape, data, pattern, self.coefficients, self.label

    def of_integers(self, entries: list[int]) -> "Operand":
        return self.operand("integers", Integers.of(entries))

    def of_ratios(self, ratios: list[tuple[int, int]]) -> "Operand":
        flat = list(chain.from_iterable(ratios))
        if flat[1::2].count(1) == len(ratios):
            return self.of_integers(flat[::2])
        return self.operand("fractions", Integers.of(flat))

    def of_numbers(self, entries: Sequence[Any]) -> "Operand":
        return self.of_ratios(each_entry(ratio, entries, self.place))


Reading: TypeAlias = "tuple[Operand, Kind]"
