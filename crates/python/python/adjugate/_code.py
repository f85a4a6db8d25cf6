"""SymPy's expressions as postfix code, in and out. `expression.rs` has the same codes."""

import re
from decimal import Decimal
from typing import Any

import sympy
from mpmath import libmp
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from ._kind import Context
from ._numbers import ratio
from ._table import Table

NUMBER, SYMBOL, IMAGINARY, PI, SUM, PRODUCT, POWER, CALL = range(8)

_NAMES = [
    "sin",
    "cos",
    "tan",
    "cot",
    "sec",
    "csc",
    "sinh",
    "cosh",
    "tanh",
    "coth",
    "sech",
    "csch",
    "exp",
]
FUNCTIONS = {getattr(sympy, name): name for name in _NAMES}
NON_NUMBERS = (sympy.nan, sympy.oo, -sympy.oo, sympy.zoo)
ALIAS = re.compile(r"Function\('(f\d{6})'\)\(\)|\b(v\d{6})\b")
PERIODIC = (
    "{} takes only a few values at integers, and the result does not use that: "
    "an expression taken for nonzero may be zero at all of them"
)


class Symbols:
    """Gives each symbol, and each expression that is not understood, a plain name.

    So SymPy's own names never matter: two symbols may share one, and it may be anything.
    """

    def __init__(self) -> None:
        self.indices: dict[Any, int] = {}
        self._unknowns: set[Any] = set()
        self._objects: dict[str, Any] = {}
        self.doubts: dict[str, None] = {}
        """Warnings about the entries, in order."""
        self.is_ordered = False
        """Whether the order in which symbols came is that of the variables."""

    @staticmethod
    def of(context: Context) -> "Symbols":
        context.join("SymPy objects")
        if context.symbols is None:
            context.symbols = Symbols()
        return context.symbols

    def index(self, item: Any) -> int:
        """That of a symbol, or of the name of a function, among the `names`."""
        return self.indices.setdefault(item, len(self.indices))

    def add_variable(self, variable: Any) -> tuple[Any, str]:
        """A new symbol from the caller's choice, and its plain name."""
        taken = {
            symbol
            for item in self.indices
            for symbol in getattr(item, "free_symbols", ())
        }
        if variable is None:
            names = {str(symbol) for symbol in taken}
            choices = ("x", "lambda", *(f"x{k}" for k in range(len(names))))
            variable = next(name for name in choices if name not in names)
        if isinstance(variable, str):
            variable = sympy.Symbol(variable)
        if not isinstance(variable, sympy.Symbol):
            raise TypeError("variable: expected a name or a symbol")
        if variable in taken:
            raise ValueError(f"variable: the matrix has {variable} already")
        index = self.index(variable)
        return variable, self.names()[index]

    def name_of_variable(self, variable: Any) -> str | None:
        """The plain name of the caller's choice for the variable of a normal form.

        The native half cannot see the symbols within `log(s)` or `q(t)`.
        """
        objects = [item for item in self.indices if not isinstance(item, str)]
        if isinstance(variable, str):
            namesakes = [item for item in objects if str(item) == variable]
            if len(namesakes) > 1:
                raise ValueError(f"variable: several symbols are called {variable}")
            variable = namesakes[0] if namesakes else sympy.Symbol(variable)
        for item in objects:
            within = set() if item.is_Symbol else item.free_symbols - {item}
            if variable in within:
                raise ValueError(f"variable: {variable} is also within {item}")
            if variable is None and not within.isdisjoint(objects):
                raise ValueError(
                    f"{item} has a symbol that also stands alone; "
                    "name the variable of the polynomials with variable="
                )
        if variable is None:
            return None
        if variable not in objects and not isinstance(variable, sympy.Symbol):
            raise TypeError("variable: expected a name or a symbol")
        index = self.index(variable)
        return self.names()[index]

    def names(self) -> list[str]:
        """Settles them. They sort as the symbols do."""
        objects = [item for item in self.indices if not isinstance(item, str)]
        if not self.is_ordered:
            objects.sort(key=sympy.default_sort_key)
        names = {
            item: f"{'f' if item in self._unknowns else 'v'}{rank:06}"
            for rank, item in enumerate(objects)
        }
        self._objects = {name: item for item, name in names.items()}
        return [names.get(item, item) for item in self.indices]

    def in_own_words(self, message: str) -> str:
        return ALIAS.sub(lambda m: str(self._objects.get(m[1] or m[2], m[0])), message)

    def write(self, code: list[int], e: Any) -> None:
        if e.is_Rational:
            code += NUMBER, e.p, e.q
        elif e.is_Symbol:
            code += (NUMBER, 0, 1) if e.is_zero else (SYMBOL, self.index(e))
        elif e.is_Add or e.is_Mul or e.is_Pow:
            for operand in e.args:
                self.write(code, operand)
            code += (
                (POWER,) if e.is_Pow else (SUM if e.is_Add else PRODUCT, len(e.args))
            )
        elif type(e) in FUNCTIONS:
            self.write(code, e.args[0])
            if is_periodic(e):
                self.doubts.setdefault(PERIODIC.format(e))
            code += CALL, self.index(FUNCTIONS[type(e)]), 1
        else:
            code += self._leaf(e)

    def _leaf(self, e: Any) -> tuple[int, ...]:
        if e.is_Float:
            return NUMBER, *float_ratio(e)
        if e is sympy.I:
            return (IMAGINARY,)
        if e is sympy.pi:
            return (PI,)
        if e is sympy.E:
            return NUMBER, 1, 1, CALL, self.index("exp"), 1
        if e in NON_NUMBERS:
            raise ValueError(f"{e} is not a finite number")
        if e.is_Order:
            raise ValueError(f"{e} is not exact")
        if is_free(e):
            return SYMBOL, self.index(e.canonical if e.is_Derivative else e)
        self._unknowns.add(e)
        return CALL, self.index(e), 0

    def generators(self, table: Table) -> list[Any]:
        """What each variable of a result stands for."""
        return [
            self._symbol(name)
            if code is None
            else self._read(code[0].tolist(), code[1])
            for name, code in zip(table.variables, table.meanings, strict=True)
        ]

    def _symbol(self, name: str) -> Any:
        return self._objects[name] if name in self._objects else sympy.Symbol(name)

    def _read(self, code: list[int], names: list[str]) -> Any:
        stack: list[Any] = []

        def take(count: int) -> list[Any]:
            return [stack.pop() for _ in range(count)][::-1]

        steps = iter(code)
        for step in steps:
            if step == NUMBER:
                e = sympy.Rational(next(steps), next(steps))
            elif step == SYMBOL:
                e = self._symbol(names[next(steps)])
            elif step in (IMAGINARY, PI):
                e = sympy.I if step == IMAGINARY else sympy.pi
            elif step in (SUM, PRODUCT):
                e = (sympy.Add if step == SUM else sympy.Mul)(*take(next(steps)))
            elif step == POWER:
                e = sympy.Pow(*take(2))
            else:
                name, arguments = names[next(steps)], take(next(steps))
                e = (
                    getattr(sympy, name)(*arguments)
                    if arguments
                    else self._objects[name]
                )
            stack.append(e)
        return stack.pop()


def is_periodic(call: Any) -> bool:
    """Whether its angle has a fraction of π times what is assumed to be an integer."""
    (argument,) = call.args
    if not argument.has(sympy.pi):
        return False
    for term in sympy.Add.make_args(argument.expand()):
        for unit in (sympy.pi, sympy.pi * sympy.I):
            count = (term / unit).as_coeff_Mul()[1]
            if count.is_integer and not count.is_number:
                return True
    return False


def is_free(e: Any) -> bool:
    """Whether `e` is independent of all else, as `q(t)` and its derivatives are."""
    if e.is_Derivative:
        return (
            isinstance(e.expr, AppliedUndef)
            and is_free(e.expr)
            and all(v in e.expr.args and n.is_Integer for v, n in e.variable_count)
        )
    if isinstance(e, AppliedUndef):
        return all(argument.is_Symbol for argument in e.args)
    if isinstance(e, MatrixElement):
        is_named = isinstance(e.parent, sympy.MatrixSymbol)
        return is_named and bool(e.i.is_Integer and e.j.is_Integer)
    return isinstance(e, sympy.Indexed) and all(k.is_Integer for k in e.indices)


def float_ratio(e: Any) -> tuple[int, int]:
    """The shortest decimal that is this `Float` at its precision."""
    value, bits = e._mpf_, e._prec
    if bits == 53 and 1e-300 < abs(float(e)) < 1e300:
        return ratio(float(e))
    for digits in range(max(libmp.prec_to_dps(bits) - 1, 1), libmp.repr_dps(bits) + 1):
        decimal = libmp.to_str(value, digits)
        if libmp.from_str(decimal, bits, "n") == value:
            break
    return ratio(Decimal(decimal))
