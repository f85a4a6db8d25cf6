"""One call: read the operands, run the native half, and pass on its messages."""

import operator
import re
import sys
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import lru_cache
from importlib import import_module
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
# Where the classes of matrices are, their names, and what reads them.
LIBRARIES = [
    ("numpy", ["ndarray"], "._arrays"),
    ("scipy.sparse", ["sparray", "spmatrix"], "._arrays"),
    ("flint", ["fmpz_mat", "fmpq_mat", "nmod_mat", "fmpz_mod_mat"], "._flint"),
    ("sympy.polys.matrices", ["DomainMatrix"], "._domains"),
    ("sympy", ["MatrixBase", "MatrixExpr"], "._expressions"),
]
# How the library's messages spell an option, and a place in the JSON of strings.
FLAG = re.compile(r"--(from|header|decimal|imaginary) (\w+)|--([a-z][a-z-]*[a-z])\b")
LINE = re.compile(r"\bline (\d+), column \d+")


class Call:
    """It reads `a`, and `b` if there is one, which may be a vector."""

    def __init__(self, options: Mapping[str, Any], a: Any, *b: Any) -> None:
        self.context = context = Context()
        self._keywords = dict(options)
        chain = self._take_options() if options else None
        self.is_vector = False
        if b or chain is not None:
            self._read_all([a, *b], chain)
        else:
            operand, self.kind = _read(a, None, context, True)
            self.operands: list[Operand] = [operand]

    def _read_all(self, matrices: list[Any], chain: Any) -> None:
        context, labels = self.context, ["a", "b"] if matrices[1:] else [None]
        if matrices[1:] and _lists.is_vector(matrices[1]):
            self.is_vector, matrices[1] = True, _column(matrices[1])
        is_alone = chain is None and all(map(_is_domain_matrix, matrices))
        readings = [
            _read(matrix, label, context, is_alone)
            for matrix, label in zip(matrices, labels, strict=True)
        ]
        self.operands = [operand for operand, _ in readings]
        if chain is not None:
            readings.append(_read(_chain(chain), "chain", context, is_alone))
            self._keywords["chain"] = readings[-1][0]
        self.kind = max((kind for _, kind in readings), key=lambda kind: kind.richness)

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
            keywords["mod"] = _native.Integers.of([context.modulus])
        if context.digits is not None and context.residue_bound is not None:
            raise ValueError("digits cannot be used with residues")
        if keywords.get("factored") and not self.kind.holds_factors:
            raise ValueError("factored: only expressions and strings can keep factors")
        if context.has_gf and context.symbols is not None and keywords.get("factored"):
            raise ValueError(
                "factored: SymPy would multiply out as if there were no gf"
            )
        if context.imaginary is not None and context.family != "strings":
            raise ValueError("imaginary: it names a symbol in strings; there are none")
        if context.symbols is not None and context.symbols.indices:
            keywords["names"] = context.symbols.names()
        return keywords

    def variable(self, variable: Any) -> str | None:
        """The name by which the native half knows that of a normal form or a basis."""
        context = self.context
        if context.symbols is not None:
            return context.symbols.name_of_variable(variable)
        if variable is not None and context.family != "strings":
            raise ValueError("variable: the matrix has no strings and no expressions")
        return None if variable is None else str(variable)

    def run(self, operation: str, **own: Any) -> list[Table]:
        return list(map(Table, self.parts(operation, own)))

    def parts(self, operation: str, own: Mapping[str, Any]) -> list[Any]:
        """Those of the result, in order. An inverse that does not exist is `None`."""
        keywords = self.keywords(own)
        parts, doubts = self.native(_native.compute, operation, self.operands, keywords)
        self.warn(doubts)
        return parts

    def native(self, function: Callable[..., T], *arguments: Any) -> T:
        try:
            return function(*arguments)
        except (ValueError, MemoryError) as error:
            raise type(error)(self._in_own_words(str(error))) from None

    def warn(self, doubts: Sequence[str]) -> None:
        """Points at the first frame outside the package."""
        if self.context.symbols is not None:
            doubts = [*self.context.symbols.doubts, *doubts]
        if not doubts:
            return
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
        is_json = form == "json" or form == "expressions" and self.context.has_gf
        if is_json and not message.startswith("chain: "):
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


def _chain(chain: Any) -> Any:
    """Strings stay a text, whose order says which variable each polynomial adds."""
    is_list = isinstance(chain, Iterable) and not isinstance(chain, str)
    polynomials = list(chain) if is_list else [chain]
    if polynomials and all(isinstance(a, str) for a in polynomials):
        return "\n".join(polynomials)
    return _column(polynomials)


def _is_domain_matrix(a: Any) -> bool:
    matrices = sys.modules.get("sympy.polys.matrices")
    return matrices is not None and isinstance(a, matrices.DomainMatrix)


def _read(a: Any, label: str | None, context: Context, is_alone: bool) -> Reading:
    if isinstance(a, _lists.SEQUENCES):
        return _lists.read(a, label, context)
    if isinstance(a, str):
        return _lists.read_text(a, label, context)
    kind: type = type(a)
    if reader := _reader(kind):
        return reader(a, label, context, is_alone)
    raise TypeError(
        "expected nested lists, a text, or a matrix of NumPy, SciPy, SymPy or "
        f"python-flint, not {type(a).__name__}"
    )


@lru_cache(maxsize=64)
def _reader(kind: type) -> Callable[[Any, str | None, Context, bool], Reading] | None:
    """A library is only looked at if the caller has imported it."""
    for library, names, module in LIBRARIES:
        known = sys.modules.get(library)
        if known and issubclass(
            kind, tuple(getattr(known, name, ()) for name in names)
        ):
            read: Callable[..., Reading] = import_module(module, __package__).read
            if module == "._domains":
                return read
            return lambda a, label, context, _: read(a, label, context)
    return None
