"""An expression printed as text that reads back the same, as LaTeX, and as MathML."""

import re
from functools import lru_cache

from .numbers import plain
from .prose import mathml
from .tree import Call, Expression, Name, Number, Operation, Word, walk
from .units import ALIASES, parse_unit

GREEK = {
    "alpha": "α", "beta": "β", "gamma": "γ", "delta": "δ", "Delta": "Δ", "epsilon": "ε", "theta": "θ", "lambda": "λ",
    "mu": "μ", "nu": "ν", "pi": "π", "rho": "ρ", "sigma": "σ", "tau": "τ", "phi": "φ", "psi": "ψ", "omega": "ω",
}  # fmt: skip

_COMPARISON, _SUM, _PRODUCT, _SIGNED, _POWER, _ATOM = 4, 5, 6, 7, 8, 9
_RANKS = {"if": 0, "or": 1, "and": 2, "not": 3, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT}
_RANKS |= {"neg": _SIGNED, "^": _POWER}


def _rank(tree: Expression) -> int:
    if isinstance(tree, Number):
        return _SIGNED if tree.value < 0 or tree.unit else _ATOM
    return _RANKS.get(tree.operator, _COMPARISON) if isinstance(tree, Operation) else _ATOM


def _negative(tree: Expression) -> bool:
    """Whether the expression is printed with a minus sign in front."""
    if isinstance(tree, Operation):
        return tree.operator == "neg" or (tree.operator in "*/" and _negative(tree.operands[0]))
    return isinstance(tree, Number) and tree.value < 0


def _has_unit(tree: Expression) -> bool:
    return any(isinstance(node, Number) and node.unit for node in walk(tree))


def to_text(tree: Expression, figures: int = 12) -> str:
    def inner(operand: Expression, least: int, follows: bool = False) -> str:
        text = to_text(operand, figures)
        # In 2 kN*m, a parameter called m would be read as part of the unit.
        like_unit = follows and least == _SIGNED and re.split(r"[\W\d]", text)[0] in ALIASES and _has_unit(tree)
        return f"({text})" if _rank(operand) < least or (follows and _negative(operand)) or like_unit else text

    match tree:
        case Number(value, unit):
            return f"{plain(value, figures)} {unit}".strip()
        case Name(name):
            return name
        case Word(text):
            return f'"{text}"' if "'" in text else f"'{text}'"
        case Call(function, operands):
            return f"{function}({', '.join(inner(operand, 0) for operand in operands)})"
        case Operation("neg", (operand,)):
            return "-" + inner(operand, _PRODUCT, follows=True)
        case Operation("not", (operand,)):
            return "not " + inner(operand, 3)
        case Operation("if", (test, then, otherwise)):
            return f"{inner(then, 1)} if {inner(test, 1)} else {inner(otherwise, 0)}"
        case Operation("^", (base, exponent)):
            return f"{inner(base, _ATOM)}^{inner(exponent, _ATOM)}"
        case Operation(operator, operands):
            rank = _rank(tree)
            joint = operator if rank == _PRODUCT else f" {operator} "
            rest = (inner(operand, rank + 1, follows=rank >= _SUM) for operand in operands[1:])
            # Comparisons chain, so one inside another needs brackets on the left too.
            first = inner(operands[0], rank + (rank == _COMPARISON))
            return joint.join([first, *rest])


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


def to_latex(tree: Expression, figures: int = 4, decimal_mark: str = ".") -> str:
    def inner(operand: Expression, least: int = 0, follows: bool = False) -> str:
        text = to_latex(operand, figures, decimal_mark)
        return rf"\left({text}\right)" if _rank(operand) < least or (follows and _negative(operand)) else text

    match tree:
        case Number(value, unit):
            mantissa, _, exponent = plain(value, figures).partition("e")
            text = mantissa.replace(".", "{,}") if decimal_mark == "," else mantissa
            text += rf"\times 10^{{{exponent}}}" if exponent else ""
            degrees = r"{}^{\circ}" if exponent else r"^{\circ}"
            return text + (degrees if unit == "deg" else rf"\,\text{{{parse_unit(unit).symbol}}}" if unit else "")
        case Name(name):
            return name_to_latex(name)
        case Call("", (operand,)):
            return rf"\left({inner(operand)}\right)"
        case Call("sqrt", (Operation("/", (above, below)),)):
            # With no mathematical font, a browser's root sign does not grow, and would seem to cover only the top.
            return rf"\sqrt{{{inner(above, _PRODUCT)}/{inner(below, _POWER)}}}"
        case Call("sqrt", (operand,)):
            return rf"\sqrt{{{inner(operand)}}}"
        case Call("abs", (operand,)):
            return rf"\left|{inner(operand)}\right|"
        case Call("sin" | "cos" | "tan" as function, (Name() | Number() as angle,)) if not _negative(angle):
            return rf"\{function}\,{inner(angle)}"
        case Call("asin" | "acos" | "atan" as function, (operand,)):
            return rf"\{function[1:]}^{{-1}}\left({inner(operand)}\right)"
        case Call(function, operands):
            return rf"\operatorname{{{function}}}\left({', '.join(map(inner, operands))}\right)"
        case Operation("neg", (operand,)):
            return "-" + inner(operand, _PRODUCT, follows=True)
        case Operation("^", (base, exponent)):
            scientific = isinstance(base, Number) and "e" in plain(base.value, figures)
            return f"{{{inner(base, _ATOM + (scientific or _is_trigonometric(base)))}}}^{{{inner(exponent)}}}"
        case Operation("/", (above, below)):
            return rf"\frac{{{inner(above)}}}{{{inner(below)}}}"
        case Operation("*", (left, right)):
            second = inner(right, _PRODUCT, follows=True)
            numeric = second.lstrip("{")[:1].isdigit() or second.startswith(r"\frac")
            return inner(left, _PRODUCT) + (r"\times " if numeric else r"\,") + second
        case Operation("+" | "-" as operator, (left, right)):
            return f"{inner(left, _SUM)} {operator} {inner(right, _PRODUCT, follows=True)}"
    return rf"\text{{{to_text(tree)}}}"


def to_mathml(tree: Expression, figures: int = 4, decimal_mark: str = ".") -> str:
    return mathml(to_latex(tree, figures, decimal_mark))
