"""One call: read the operands, run the native half, and pass on its messages."""

import operator
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, TypeVar

from . import _lists, _native
from ._errors import AdjugateWarning
from ._kind import Context, Reading
from ._options import Options
from ._table import Table

if TYPE_CHECKING:
    from ._native import Operand

T = TypeVar("T")

KNOWN_OPTIONS = Options.__optional_keys__
MAX_DIGITS = 100_000
# How the library's messages spell an option, and a place in the JSON of strings.
FLAG = re.compile(r"--(from|header|decimal|imaginary) (\w+)|--([a-z][a-z-]*[a-z])\b")
LINE = re.compile(r"\bline (\d+), column \d+")


class Call:
    """It reads `a`, and `b` if there is one, which may be a vector."""

    def __init__(self, options: Mapping[str, Any], a: Any, *b: Any) -> None:
        self.context = context = Context()
        self._keywords = dict(options)
        chain = self._take_options() if options else None
        self.is_vector = bool(b) and _lists.is_vector(b[0])
        matrices = [a, _column(b[0])] if self.is_vector else [a, *b]
        labels = ["a", "b"] if b else [None]
        is_alone = chain is None and (not b or all(map(_is_domain_matrix, matrices)))
        readings = [
            _read(matrix, label, context, is_alone)
            for matrix, label in zip(matrices, labels, strict=True)
        ]
        self.operands: list[Operand] = [operand for operand, _ in readings]
        if chain is not None:
            polynomials = list(chain) if isinstance(chain, Iterable) else [chain]
            column = chain if isinstance(chain, str) else _column(polynomials)
            readings.append(_read(column, "chain", context, is_alone))
            self._keywords["chain"] = readings[-1][0]
        self.kind = readings[0][1]
        for _, kind in readings[1:]:
            if kind.richness > self.kind.richness:
                self.kind = kind

    def _take_options(self) -> Any:
        """Those that the native half does not take as they are. Returns the chain."""
        keywords, context = self._keywords, self.context
        for name in keywords.keys() - KNOWN_OPTIONS:
            raise TypeError(f"unexpected keyword argument {name!r}")
        if (modulus := keywords.get("mod")) is not None:
            context.modulus = _integer("mod", modulus)
        if (field := keywords.get("gf")) is not None:
            keywords["gf"], context.has_gf = str(field), True
        if (digits := keywords.pop("digits", None)) is not None:
            context.digits = _integer("digits", digits)
            if not 1 <= context.digits <= MAX_DIGITS:
                raise ValueError(f"digits: expected 1 to {MAX_DIGITS}")
        if keywords.get("imaginary") != "none":
            context.imaginary = keywords.get("imaginary")
        return keywords.pop("chain", None)

    def divide(self, alternative: str) -> None:
        """Says that the result is of fractions, unlike that of `alternative`."""
        if self.context.family == "coefficient lists":
            raise TypeError(f"coefficients cannot hold a quotient; use {alternative}")
        self.context.divides = True

    def keywords(self, own: Mapping[str, Any]) -> dict[str, Any]:
        """All that the native half takes, with those of one function."""
        context = self.context
        keywords = {**self._keywords, **self.kind.keywords(), **own}
        if context.modulus is not None:
            if context.has_gf:
                raise ValueError("gf cannot be used with a modulus")
            keywords["mod"] = _native.Integers([context.modulus])
        if context.digits is not None and context.residue_bound is not None:
            raise ValueError("digits cannot be used with residues")
        if keywords.get("factored") and not self.kind.holds_factors:
            raise ValueError("factored: only expressions and strings can keep factors")
        if context.imaginary is not None and context.family != "strings":
            raise ValueError("imaginary: it names a symbol in strings; there are none")
        if context.has_gf and any(form == "expressions" for form, *_ in self.operands):
            raise ValueError(
                "gf: SymPy has added the coefficients as integers; use strings"
            )
        if context.symbols is not None:
            keywords["names"] = context.symbols.names()
        return keywords

    def parts(self, operation: str, **own: Any) -> list[Table | None]:
        parts, doubts = self.native(
            _native.compute, operation, self.operands, self.keywords(own)
        )
        if doubts:
            self.warn(doubts)
        return [None if part is None else Table(part) for part in parts]

    def run(self, operation: str, **own: Any) -> list[Table]:
        return [table for table in self.parts(operation, **own) if table is not None]

    def native(self, function: Callable[..., T], *arguments: Any) -> T:
        try:
            return function(*arguments)
        except (ValueError, MemoryError) as error:
            raise type(error)(self._in_own_words(str(error))) from None

    def warn(self, doubts: Sequence[str]) -> None:
        """Points at the first frame outside the package."""
        level, frame = 1, sys._getframe()
        while frame.f_back and frame.f_globals.get("__package__") == __package__:
            level, frame = level + 1, frame.f_back
        for doubt in doubts:
            warnings.warn(self._in_own_words(doubt), AdjugateWarning, stacklevel=level)

    def _in_own_words(self, message: str) -> str:
        message = FLAG.sub(_as_keyword, message)
        message = message.replace('found `"`', "found its end")
        is_about_b = len(self.operands) > 1 and message.startswith("b: ")
        form, (_, cols), *_ = self.operands[is_about_b]
        if form == "json" and not message.startswith("chain: "):
            place = "entry [{}, {}]".format
            message = LINE.sub(lambda m: place(*divmod(int(m[1]) - 1, cols)), message)
        symbols = self.context.symbols
        return message if symbols is None else symbols.in_own_words(message)

    def matrix(self, table: Table) -> Any:
        """A result that has the columns of `b`, and so is a vector if that is."""
        return self.kind.vector(table) if self.is_vector else self.kind.matrix(table)

    def value(self, table: Table) -> Any:
        return self.kind.values(table)[0]


def counts(table: Table) -> list[int]:
    return table.numerators.tolist()


def _as_keyword(flag: re.Match[str]) -> str:
    name, value, bare = flag.groups()
    if bare:
        return bare.replace("-", "_") + "="
    spelled = value == "yes" if name == "header" else f'"{value}"'
    return f"{'from_' if name == 'from' else name}={spelled}"


def _integer(name: str, value: Any) -> int:
    try:
        return operator.index(value)
    except TypeError:
        found = type(value).__name__
        raise TypeError(f"{name}: expected an integer, not {found}") from None


def _column(vector: Any) -> Any:
    if isinstance(vector, _lists.SEQUENCES):
        return [[entry] for entry in vector]
    return vector.reshape((-1, 1))


def _is_domain_matrix(a: Any) -> bool:
    matrices = sys.modules.get("sympy.polys.matrices")
    return matrices is not None and isinstance(a, matrices.DomainMatrix)


def _read(a: Any, label: str | None, context: Context, is_alone: bool) -> Reading:
    """A library is only looked at if the caller has imported it."""
    if isinstance(a, _lists.SEQUENCES):
        return _lists.read(a, label, context)
    if isinstance(a, str):
        return _lists.read_text(a, label, context)
    if numpy := sys.modules.get("numpy"):
        sparse = sys.modules.get("scipy.sparse")
        if isinstance(a, numpy.ndarray) or sparse and sparse.issparse(a):
            from . import _arrays

            return _arrays.read(a, label, context)
    if type(a).__module__.startswith("flint."):
        from . import _flint

        return _flint.read(a, label, context)
    if _is_domain_matrix(a):
        from . import _domains

        return _domains.read(a, label, context, is_alone)
    sympy = sys.modules.get("sympy")
    if sympy and isinstance(a, (sympy.MatrixBase, sympy.MatrixExpr)):
        from . import _expressions

        return _expressions.read(a, label, context)
    raise TypeError(
        "expected nested lists, a text, or a matrix of NumPy, SciPy, SymPy or "
        f"python-flint, not {type(a).__name__}"
    )
