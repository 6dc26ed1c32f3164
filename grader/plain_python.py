"""The answers that Python source gives, found without running it.

Assignments of numbers, text, lists and arithmetic on them are followed from cell to cell. Whatever any other statement
could change becomes unknown, so a value is either the one that a kernel would give, or is not given.
"""

import ast
import math
import operator
import re
import warnings
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from typing import Any

from .python_values import MOST_CHARACTERS, MOST_VALUES, as_text

_LONGEST_CELL = 200_000
_SIGNS: dict[type, tuple[str, Callable[[Any, Any], Any]]] = {
    ast.Add: ("+", operator.add),
    ast.Sub: ("-", operator.sub),
    ast.Mult: ("*", operator.mul),
    ast.Div: ("/", operator.truediv),
    ast.Pow: ("^", math.pow),
}
_MATH = ("sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "atan2", "exp", "hypot", "radians", "degrees")
_FUNCTIONS: dict[str, Callable[..., float]] = {name: getattr(math, name) for name in _MATH}
_FUNCTIONS |= {f"arc{name[1:]}": _FUNCTIONS[name] for name in ("asin", "acos", "atan", "atan2")}
_FUNCTIONS |= {"deg2rad": math.radians, "rad2deg": math.degrees, "Rational": lambda top, bottom=1.0: top / bottom}
_FUNCTIONS.update(abs=math.fabs, min=min, max=max, round=lambda value, places=0.0: round(value, int(places)))
_FUNCTIONS |= dict.fromkeys(("float", "float64"), float)
_LIBRARIES = {"math": "math", "np": "numpy", "numpy": "numpy", "sp": "sympy", "sympy": "sympy"}
# These leave a value as it is, in all that marking can see.
_KEEPING = ("simplify", "expand", "factor")
_SHOWING = ("print", "display", "check_answers")
_ASSIGNMENT = re.compile(r"([^\W\d]\w*) *=(?!=) *([^#]*)")


class _Unknown(Exception):
    """Only running the code would give this value."""


class _Undefined(_Unknown):
    """Not even that would: it uses a name that nothing has set."""


@dataclass(frozen=True)
class _Formula:
    text: str

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class _Library:
    """A library whose mathematics is known here or, with `name`, one thing from it."""

    name: str = ""


@dataclass(frozen=True)
class Plain:
    """What an answer was set to. Unless it `is_value`, `text` is its source.

    Source that `is_typed` is not Python at all, such as 12.5 kN with no quotation marks.
    """

    text: str
    is_value: bool = True
    is_typed: bool = False


def _parsed(source: str) -> list[ast.stmt] | None:
    try:
        with warnings.catch_warnings(action="ignore"):
            return ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _source_of(node: ast.stmt | ast.expr, lines: list[bytes]) -> str:
    """`ast.get_source_segment` goes through the whole cell each time. Columns count bytes."""
    own = lines[node.lineno - 1 : node.end_lineno]
    text = b"".join([*own[:-1], own[-1][: node.end_col_offset]])[node.col_offset :]
    return text.decode(errors="replace")[:MOST_CHARACTERS]


def _operand(value: Any) -> str:
    text = as_text(value)
    return text if re.fullmatch(r"[\w.]+", text) else f"({text})"


def _combined(sign: ast.operator, left: Any, right: Any) -> Any:
    kinds = {type(left), type(right)}
    if kinds == {str} and isinstance(sign, ast.Add):
        return (left + right)[:MOST_CHARACTERS]
    if type(sign) not in _SIGNS or not kinds <= {float, _Formula}:
        raise _Unknown
    symbol, function = _SIGNS[type(sign)]
    if kinds == {float}:
        return function(left, right)
    return _Formula(f"{left if symbol in '+-' else _operand(left)}{symbol}{_operand(right)}"[:MOST_CHARACTERS])


def _size(value: Any) -> int:
    return 1 + sum(map(_size, value)) if isinstance(value, list) else 1


def _lists(value: Any) -> set[int]:
    """The identity of a list and of each list inside it."""
    return {id(value)}.union(*map(_lists, value)) if isinstance(value, list) else set()


def _names_set(statement: ast.stmt) -> Iterator[str]:
    """What a function or a class sets inside itself is its own."""
    waiting: list[ast.AST] = [statement]
    while waiting:
        node = waiting.pop()
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Name) and not isinstance(node.ctx, ast.Load):
            yield node.id
        elif isinstance(node, ast.alias):
            yield (node.asname or node.name).partition(".")[0]
        else:
            waiting += ast.iter_child_nodes(node)


class PlainReader:
    """One notebook's variables, as far as they can be known."""

    def __init__(self, answers: Collection[str]) -> None:
        self.answers = answers
        self.values: dict[str, Any] = {}
        self.unknown: set[str] = set()
        # Any call may change a name that a function declares global.
        self.shared: set[str] = set()

    def _named(self, node: ast.expr) -> Any:
        if isinstance(node, ast.Attribute) and self._value(node.value) == _Library():
            return _Library(node.attr)
        if not isinstance(node, ast.Name) or node.id in self.unknown or node.id in self.shared:
            raise _Unknown
        if node.id in self.values:
            return self.values[node.id]
        if node.id in _LIBRARIES:
            return _Library()
        if node.id in (*_FUNCTIONS, *_KEEPING, "pi", "str", "symbols", "Symbol"):
            return _Library(node.id)
        raise _Undefined

    def _call(self, node: ast.Call) -> Any:
        try:
            function = self._named(node.func)
        except _Undefined:
            raise _Unknown from None
        name = function.name if isinstance(function, _Library) else ""
        match name, [self._value(argument) for argument in node.args]:
            case "symbols" | "Symbol", [str(text)] if re.fullmatch(r"[\w, ]+", text):
                symbols = [_Formula(word) for word in re.findall(r"\w+", text)]
                return symbols if symbols[1:] else symbols[0]
            case _ if node.keywords:
                raise _Unknown
            case "array" | "Matrix", [list(values)] if name == "array" or _size(values) == len(values) + 1:
                return values
            case "str", [float(value)]:
                return as_text(value)
            case _, [_Formula() as formula] if name in _KEEPING:
                return formula
            case "sqrt" | "sin" | "cos" | "tan", [_Formula(text)]:
                return _Formula(f"{name}({text})")
            case _, values if name in _FUNCTIONS and all(isinstance(value, float) for value in values):
                return float(_FUNCTIONS[name](*values))
        raise _Unknown

    def _value(self, node: ast.expr) -> Any:
        """Every number is a float, so that no power can take long."""
        match node:
            case ast.Constant(value):
                return float(value) if isinstance(value, int) and not isinstance(value, bool) else value
            case ast.Name() | ast.Attribute():
                return math.pi if (value := self._named(node)) == _Library("pi") else value
            case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
                return _combined(ast.Mult(), -1.0 if isinstance(sign, ast.USub) else 1.0, self._value(operand))
            case ast.BinOp(left, sign, right):
                return _combined(sign, self._value(left), self._value(right))
            case ast.List(items) | ast.Tuple(items) | ast.Set(items):
                if _size(values := [self._value(item) for item in items]) <= MOST_VALUES:
                    return values
            case ast.Subscript(whole, ast.Constant(int(index))) if isinstance(values := self._value(whole), list):
                return values[index]
            case ast.JoinedStr(pieces):
                return "".join(map(self._value, pieces))[:MOST_CHARACTERS]
            case ast.FormattedValue(inner, -1, layout):
                value, layout = self._value(inner), self._value(layout) if layout else ""
                if isinstance(value, float | str) and re.fullmatch(r"(\+?\.\d\d?[efg])?", layout):
                    return format(value, layout or (".12g" if isinstance(value, float) else ""))
            case ast.Call():
                return self._call(node)
        raise _Unknown

    def _set(self, target: ast.expr, value: Any, found: dict[str, Plain]) -> None:
        if isinstance(target, ast.Tuple | ast.List) and isinstance(value, list):
            for item, own in zip(target.elts, value, strict=True):
                self._set(item, own, found)
            return
        if not isinstance(target, ast.Name) or target.id in self.shared or isinstance(value, _Library):
            raise _Unknown
        self.values[target.id] = value
        self.unknown.discard(target.id)
        if target.id in self.answers:
            found[target.id] = Plain(as_text(value))

    def _forget(self, names: Collection[str], instead: Plain, found: dict[str, Plain]) -> None:
        self.unknown.update(names)
        found |= dict.fromkeys((name for name in names if name in self.answers), instead)

    def _follow(self, statement: ast.stmt, found: dict[str, Plain]) -> None:
        match statement:
            case ast.Assign(targets, source):
                value = self._value(source)
                for target in targets:
                    self._set(target, value, found)
            case ast.AnnAssign(target, _, ast.expr() as source):
                self._set(target, self._value(source), found)
            case ast.AugAssign(target, sign, source):
                self._set(target, _combined(sign, self._value(target), self._value(source)), found)
            case ast.Import(names) if all(alias.name in _LIBRARIES.values() for alias in names):
                self.values |= {alias.asname or alias.name: _Library() for alias in names}
            case ast.ImportFrom(module, names) if module in _LIBRARIES.values():
                self.values |= {alias.asname or alias.name: _Library(alias.name) for alias in names}
            case ast.ImportFrom("sympy.abc", names):
                self.values |= {alias.asname or alias.name: _Formula(alias.name) for alias in names}
            case ast.Expr(ast.Name()):
                pass
            case ast.Expr(ast.Call(ast.Name(name))) if name in _SHOWING:
                pass
            case _:
                raise _Unknown

    def _statement(self, statement: ast.stmt, lines: list[bytes], found: dict[str, Plain]) -> None:
        try:
            return self._follow(statement, found)
        except (_Unknown, ArithmeticError, ValueError, TypeError, IndexError, RecursionError) as why:
            is_typed = isinstance(why, _Undefined) and isinstance(statement, ast.Assign)
        nodes, names = list(ast.walk(statement)), set(_names_set(statement))
        declared = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
        self.shared |= declared
        # A list may be changed in place, and under any of its names.
        used = set[int]().union(*(_lists(self.values.get(node.id)) for node in nodes if isinstance(node, ast.Name)))
        changed = declared | {name for name, own in (self.values.items() if used else ()) if used & _lists(own)}
        shown = statement.value if isinstance(statement, ast.Assign) else statement
        is_shown = any(name in self.answers for name in names | changed)
        text = _source_of(shown, lines) if is_shown else ""
        self._forget(changed, Plain(text, False), found)
        return self._forget(names, Plain(text, False, is_typed), found)

    def read(self, source: str) -> dict[str, Plain]:
        """The answers that this cell sets. One that is not Python as a whole is read a line at a time."""
        found: dict[str, Plain] = {}
        source = source[:_LONGEST_CELL].strip()
        if (statements := _parsed(code := re.sub(r"(?m)^( *)[%!].*", r"\1pass", source))) is not None:
            lines = code.encode().splitlines(keepends=True)
            for statement in statements:
                self._statement(statement, lines, found)
            return found
        for line in source.splitlines():
            if (statements := _parsed(line)) is not None:
                lines = [line.encode()]
                for statement in statements:
                    self._statement(statement, lines, found)
            elif match := _ASSIGNMENT.match(line.strip()):
                self._forget([match[1]], Plain(match[2].strip()[:MOST_CHARACTERS], False, line[0] != " "), found)
        return found
