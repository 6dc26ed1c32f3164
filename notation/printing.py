"""An expression printed as text that reads back the same, and as LaTeX."""

import re
from functools import lru_cache

from .numbers import plain
from .tree import Call, Expression, Name, Number, Operation, walk
from .units import ALIASES, parse_unit

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "epsilon": "ε", "theta": "θ", "lambda": "λ",
    "mu": "μ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω",
}  # fmt: skip

_COMPARISON, _SUM, _PRODUCT, _SIGNED, _POWER, _ATOM = 4, 5, 6, 7, 8, 9
_RANKS = {"if": 0, "or": 1, "and": 2, "not": 3, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}
_RANKS |= {"neg": _SIGNED, "^": _POWER}
_WORD = re.compile(r"[^\W\d]+")


def _rank(tree: Expression) -> int:
    if type(tree) is Operation:
        return _RANKS.get(tree.operator, _COMPARISON)
    return _SIGNED if type(tree) is Number and (tree.value < 0 or tree.unit) else _ATOM


def _negative(tree: Expression) -> bool:
    """Whether the expression is printed with a minus sign in front."""
    if type(tree) is Operation:
        return tree.operator == "neg" or (tree.operator in "*/" and _negative(tree.operands[0]))
    return type(tree) is Number and tree.value < 0


def _has_unit(tree: Expression) -> bool:
    return any(isinstance(node, Number) and node.unit for node in walk(tree))


def _text_within(operand: Expression, figures: int, least: int, follows: bool = False) -> str:
    text = to_text(operand, figures)
    return f"({text})" if _rank(operand) < least or (follows and _negative(operand)) else text


def _operation_to_text(tree: Operation, figures: int) -> str:
    operator, operands, rank = tree.operator, tree.operands, _rank(tree)
    if operator == "neg":
        return "-" + _text_within(operands[0], figures, _PRODUCT, True)
    if operator == "not":
        return "not " + _text_within(operands[0], figures, rank)
    if operator == "if":
        test, then = (_text_within(operand, figures, 1) for operand in operands[:2])
        return f"{then} if {test} else {to_text(operands[2], figures)}"
    if operator == "^":
        return "^".join([_text_within(operand, figures, _ATOM) for operand in operands])
    # Comparisons chain, so one inside another needs brackets on the left too.
    text = _text_within(operands[0], figures, rank + (rank == _COMPARISON))
    for operand in operands[1:]:
        own = _text_within(operand, figures, rank + 1, rank >= _SUM)
        # In 2 kN*m, a parameter called m would be read as part of the unit.
        if rank == _PRODUCT and (word := _WORD.match(own)) and word[0] in ALIASES and _has_unit(tree):
            own = f"({own})"
        text += operator + own if rank == _PRODUCT else f" {operator} {own}"
    return text


def to_text(tree: Expression, figures: int = 12) -> str:
    # Every step of every solution comes through here, and type tests are several times as fast as a match statement.
    if isinstance(tree, Name):
        return tree.name
    if isinstance(tree, Number):
        return f"{plain(tree.value, figures)} {tree.unit}" if tree.unit else plain(tree.value, figures)
    if isinstance(tree, Operation):
        return _operation_to_text(tree, figures)
    if isinstance(tree, Call):
        return f"{tree.function}({', '.join([to_text(operand, figures) for operand in tree.operands])})"
    return f'"{tree.text}"' if "'" in tree.text else f"'{tree.text}'"


@lru_cache(maxsize=4096)
def name_to_latex(name: str) -> str:
    """theta_A and w1 get their subscripts; a name of several letters stays together."""
    if re.fullmatch(r"\w\(\w\)", name):
        return name
    name = name.strip("_")
    stem = name.split("_")[0].rstrip("0123456789") or name
    subscript = re.sub("[a-z]{3,}", lambda word: rf"\text{{{word[0]}}}", name[len(stem) :].replace("_", ""))
    primes, words = "'" * stem.count("′"), stem.replace("′", "").split(" ")
    head = "".join(f"\\{w} " if w in GREEK else w if len(w) == 1 else f"\\mathit{{{w}}}" for w in words) + primes
    return f"{head}_{{{subscript}}}" if subscript else head


def _is_trigonometric(tree: Expression) -> bool:
    return isinstance(tree, Call) and tree.function in ("sin", "cos", "tan")


def _number_to_latex(number: Number, figures: int, decimal_mark: str) -> str:
    mantissa, _, exponent = plain(number.value, figures).partition("e")
    text = mantissa.replace(".", "{,}") if decimal_mark == "," else mantissa
    if exponent:
        text += rf"\times 10^{{{exponent}}}"
    if number.unit == "deg":
        return text + (r"{}^{\circ}" if exponent else r"^{\circ}")
    return rf"{text}\,\text{{{parse_unit(number.unit).symbol}}}" if number.unit else text


def _latex_within(operand: Expression, figures: int, mark: str, least: int, follows: bool = False) -> str:
    text = to_latex(operand, figures, mark)
    return rf"\left({text}\right)" if _rank(operand) < least or (follows and _negative(operand)) else text


def _call_to_latex(call: Call, figures: int, mark: str) -> str:
    inside = ", ".join([to_latex(operand, figures, mark) for operand in call.operands])
    match call.function, call.operands:
        case "", (_,):
            return rf"\left({inside}\right)"
        case "sqrt", (Operation("/", (above, below)),):
            # With no mathematical font, a browser's root sign does not grow, and would seem to cover only the top.
            top, bottom = _latex_within(above, figures, mark, _PRODUCT), _latex_within(below, figures, mark, _POWER)
            return rf"\sqrt{{{top}/{bottom}}}"
        case "sqrt", (_,):
            return rf"\sqrt{{{inside}}}"
        case "abs", (_,):
            return rf"\left|{inside}\right|"
        case "sin" | "cos" | "tan", (Name() | Number() as angle,) if not _negative(angle):
            return rf"\{call.function}\,{inside}"
        case "asin" | "acos" | "atan", (_,):
            return rf"\{call.function[1:]}^{{-1}}\left({inside}\right)"
    return rf"\operatorname{{{call.function}}}\left({inside}\right)"


def _operation_to_latex(tree: Operation, figures: int, mark: str) -> str:
    operator, left, right = tree.operator, tree.operands[0], tree.operands[-1]
    if operator == "*":
        second = _latex_within(right, figures, mark, _PRODUCT, True)
        numeric = second.lstrip("{")[:1].isdigit() or second.startswith(r"\frac")
        return _latex_within(left, figures, mark, _PRODUCT) + (r"\times " if numeric else r"\,") + second
    if operator in ("+", "-"):
        second = _latex_within(right, figures, mark, _PRODUCT, True)
        return f"{_latex_within(left, figures, mark, _SUM)} {operator} {second}"
    if operator == "/":
        return rf"\frac{{{to_latex(left, figures, mark)}}}{{{to_latex(right, figures, mark)}}}"
    if operator == "neg":
        return "-" + _latex_within(left, figures, mark, _PRODUCT, True)
    if operator == "^":
        scientific = isinstance(left, Number) and "e" in plain(left.value, figures)
        base = _latex_within(left, figures, mark, _ATOM + (scientific or _is_trigonometric(left)))
        return f"{{{base}}}^{{{to_latex(right, figures, mark)}}}"
    return rf"\text{{{to_text(tree)}}}"


def to_latex(tree: Expression, figures: int = 4, decimal_mark: str = ".") -> str:
    if isinstance(tree, Name):
        return name_to_latex(tree.name)
    if isinstance(tree, Number):
        return _number_to_latex(tree, figures, decimal_mark)
    if isinstance(tree, Operation):
        return _operation_to_latex(tree, figures, decimal_mark)
    return _call_to_latex(tree, figures, decimal_mark) if isinstance(tree, Call) else rf"\text{{{to_text(tree)}}}"
