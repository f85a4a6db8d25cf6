"""An inverse whose rows are made on demand."""

import copy
import operator
import os
import threading
from typing import Any, SupportsIndex, Unpack

from . import _native
from ._call import Call
from ._inverses import bounds
from ._options import Matrix, Options, Scalar
from ._table import Table

PICKLE_VERSION = 1


class CompactInverse:
    """The inverse of a matrix, without its entries. `compact_inverse` makes one.

    `inverse[i, j]` is an entry and `inverse[i]` the list of a row, in lowest terms.
    Each costs a row, and the last row is kept. Many rows are cheaper at once.
    """

    __module__ = "adjugate"
    _has_quotients: bool
    _options: dict[str, Any]
    _size: int

    def __init__(self, a: Matrix, **options: Unpack[Options]) -> None:
        self._prepare(a, dict(options))
        # A singular matrix is refused here, and not at its first row.
        self._form(lowest_terms=self._has_quotients)
        self._matrix = _snapshot(a)
        self._options = copy.deepcopy(self._options)

    def _prepare(self, a: Matrix, options: dict[str, Any]) -> None:
        self._options = options
        self._calls = {False: Call(options, a), True: Call(options, a)}
        self._has_quotients = self._calls[False].context.family != "coefficient lists"
        self._forms: dict[bool, _native.Compact] = {}
        self._locks: dict[int, threading.Lock] = {}
        self._last_row: tuple[int, list[Scalar]] = -1, []

    def _form(self, lowest_terms: bool) -> tuple[Call, _native.Compact]:
        call = self._calls[lowest_terms]
        # A fork may copy a lock that another thread holds, so each process has its own.
        with self._locks.setdefault(os.getpid(), threading.Lock()):
            if lowest_terms not in self._forms:
                if lowest_terms:
                    call.divide("numerators")
                keywords = call.keywords(
                    {"compact": True, "lowest_terms": lowest_terms}
                )
                form, self._size, doubts = call.native(
                    _native.compact, call.operands, keywords
                )
                call.warn(doubts)
                self._forms[lowest_terms] = form
        return call, self._forms[lowest_terms]

    def _band(self, rows: range | None, lowest_terms: bool) -> tuple[Call, Table]:
        call, form = self._form(lowest_terms)
        start, end = bounds(rows) or (0, self._size)
        return call, Table(call.native(form.rows, start, end))

    def __len__(self) -> int:
        if not self._forms:
            self._form(self._has_quotients)
        return self._size

    @property
    def shape(self) -> tuple[int, int]:
        return len(self), len(self)

    @property
    def denominator(self) -> Scalar:
        """The least common denominator of the whole inverse."""
        call, form = self._form(lowest_terms=False)
        return call.value(Table(form.denominator()))

    def numerators(self, rows: range | None = None) -> Matrix:
        """These rows, or all, times the `denominator`."""
        call, table = self._band(rows, lowest_terms=False)
        return call.matrix(table)

    def rows(self, rows: range | None = None) -> Matrix:
        """These rows, or all, with each entry in lowest terms."""
        call, table = self._band(rows, lowest_terms=True)
        return call.matrix(table)

    def __getitem__(
        self, key: SupportsIndex | tuple[SupportsIndex, SupportsIndex]
    ) -> Any:
        i, j = key if isinstance(key, tuple) else (key, None)
        index = range(len(self))[operator.index(i)]
        last, row = self._last_row
        if last != index:
            call, table = self._band(range(index, index + 1), lowest_terms=True)
            row = call.kind.values(table)
            self._last_row = index, row
        return list(row) if j is None else row[operator.index(j)]

    def __repr__(self) -> str:
        return "<CompactInverse of a {} x {} matrix>".format(*self.shape)

    def __getstate__(self) -> dict[str, Any]:
        return {
            "version": PICKLE_VERSION,
            "matrix": self._matrix,
            "options": self._options,
        }

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] != PICKLE_VERSION:
            raise ValueError(
                f"this compact inverse was pickled in form {state['version']}, "
                f"and this release of adjugate reads form {PICKLE_VERSION}"
            )
        self._prepare(_restored(state["matrix"]), state["options"])
        self._matrix = state["matrix"]


def compact_inverse(a: Matrix, **options: Unpack[Options]) -> CompactInverse:
    """The inverse as a formula, from which entries and rows are made on demand.

    For numbers, and for polynomials in one variable modulo a prime, it takes a small
    multiple of the memory of `a`. Any other inverse is held whole.

    >>> inverse = compact_inverse([[2, 0], [1, 3]])
    >>> inverse[1, 0]
    Fraction(-1, 6)
    >>> inverse.numerators(range(1, 2)), inverse.denominator
    ([[-1, 2]], 6)

    Its pickle holds `a` and the options. The formula is found again at first use.
    """
    return CompactInverse(a, **options)


def _snapshot(a: Matrix) -> tuple[Any, ...]:
    """A copy that later changes to `a` do not reach, and that can be pickled."""
    if type(a).__module__.startswith("flint."):
        from . import _flint

        return "flint", *_flint.taken_apart(a)
    if hasattr(a, "to_dok"):
        from . import _domains

        return "domain", *_domains.taken_apart(a)
    if isinstance(a, (list, tuple)):
        return "itself", [
            [copy.copy(e) if type(e) is list else e for e in row] for row in a
        ]
    return "itself", a if isinstance(a, str) else a.copy()


def _restored(snapshot: tuple[Any, ...]) -> Matrix:
    tag, *parts = snapshot
    if tag == "flint":
        from . import _flint

        return _flint.put_together(*parts)
    if tag == "domain":
        from . import _domains

        return _domains.put_together(*parts)
    return parts[0]
