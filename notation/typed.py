"""The grammar of what students type: numbers with units, and formulas with products left unwritten.

Text is cut into tokens here, because a run of letters can only be split once the symbols are known. The tokens then
go through one grammar, in which an unwritten product binds tighter than a slash, so PL^3/3EI is (P·L³)/(3·E·I).
"""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from lark import Lark, LarkError, Token, Transformer, v_args

from .errors import KingpostError
from .evaluate import TRIGONOMETRIC, number_of
from .printing import GREEK
from .tree import Call, Expression, Name, Number, apply, depth, names, rewrite, walk
from .units import FROM_SUPERSCRIPTS, Unit, parse_unit

MAX_LENGTH = 300
MAX_DEPTH = 50

TYPED_FUNCTIONS = ("sqrt", "abs", "sinh", "cosh", "asin", "acos", "atan", "sin", "cos", "tan", "exp", "ln")

_GRAMMAR = r"""
?sum: term | sum PLUS term -> binary
?term: signed | term TIMES signed -> binary
?signed: run | PLUS signed -> sign
?run: power | run lettered -> unwritten
?power: base | base "^" exponent -> raised
?lettered: letters | letters "^" exponent -> raised
?exponent: power | PLUS exponent -> sign
?base: NUMBER -> number | letters
?letters: SYMBOL -> symbol | "(" sum ")" | FUNCTION base -> call
PLUS: "+" | "-"
TIMES: "*" | "/"
NUMBER: /#\S+/
SYMBOL: /\$\S+/
FUNCTION: /@\S+/
%ignore " "
"""

_SIGNS = str.maketrans(dict.fromkeys("−–—‐‑‒", "-") | dict.fromkeys("×·⋅•∗∙", "*") | dict.fromkeys("÷⁄∕", "/"))
_SIGNS |= str.maketrans("[]{}º˚", "()()°°") | dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))
_DIGITS = re.compile(r"(\d{1,3}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|[.,]?\d[\d.,]*)(?:[eE]([+-]?\d+))?", re.ASCII)
_LABEL = re.compile(r"^[^\W\d][\w ,.()]{0,20}[=≈]\s*|^[=≈~]\s*")
_PLAIN = re.compile(r"([+-]?\d+(?:\.\d+)?)(?: ?([kMN][A-Za-z*/]*))?", re.ASCII)


class Unreadable(Exception):
    """The text has no clear meaning. The message is for the student."""


@dataclass(frozen=True)
class TypedNumber:
    value: float
    unit: Unit | None


@v_args(inline=True)
class _Builder(Transformer[Token, Expression]):
    def number(self, token: str) -> Expression:
        return Number(float(token[1:].rstrip("°")), "deg" if token.endswith("°") else "")

    def symbol(self, token: str) -> Expression:
        return Name(token[1:])

    def call(self, token: str, operand: Expression) -> Expression:
        return Call(token[1:], (operand,))

    def sign(self, token: str, operand: Expression) -> Expression:
        return operand if token == "+" else apply("neg", operand)

    def binary(self, left: Expression, token: str, right: Expression) -> Expression:
        return apply(str(token), left, right)

    def unwritten(self, left: Expression, right: Expression) -> Expression:
        return apply("*", left, right)

    def raised(self, base: Expression, exponent: Expression) -> Expression:
        return apply("^", base, exponent)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, start="sum", parser="lalr", transformer=_Builder())


def normalise(text: str) -> str:
    """One spelling for signs, powers and spaces, without a leading 'M ='."""
    if len(text) > MAX_LENGTH:
        raise Unreadable(f"It is longer than {MAX_LENGTH} characters.")
    if not text.isascii():
        text = re.sub("[⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda match: "^" + match[0].translate(FROM_SUPERSCRIPTS), text)
        text = re.sub("[¼-¾⅐-⅞]", lambda match: f"({match[0]})" if match.start() == 0 else f" {match[0]}", text)
        text = unicodedata.normalize("NFKC", text.translate(_SIGNS))
    return _LABEL.sub("", " ".join(text.translate(_SIGNS).replace("**", "^").split()))


def _decimal(digits: str, decimal_mark: str) -> str:
    """Sort out points and commas. Only 1,250 could be either, and the course's decimal mark settles it."""
    digits = re.sub("[ ']", "", digits)
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?", digits) and (
        decimal_mark == "." or len(digits.split(",")[1]) > 3 or digits.count(",") > 1
    ):
        return digits.replace(",", "")
    if re.fullmatch(r"[1-9]\d{0,2}((\.\d{3})+,\d+|(\.\d{3}){2,})", digits):
        digits = digits.replace(".", "")
    if not re.fullmatch(r"\d*[.,]?\d*", digits):
        raise Unreadable(f"'{digits}' is not a number.")
    return digits.replace(",", ".")


def _split_letters(letters: str, words: dict[str, str]) -> list[str] | None:
    """Cut a run of letters into known words, the longest first."""
    cuts: dict[int, list[str]] = {len(letters): []}
    for start in range(len(letters) - 1, -1, -1):
        ends = [start + len(word) for word in words if letters.startswith(word, start) and start + len(word) in cuts]
        if ends:
            cuts[start] = [words[letters[start : max(ends)]], *cuts[max(ends)]]
    return cuts.get(0)


def _tokens(text: str, symbols: tuple[str, ...], decimal_mark: str) -> tuple[list[str], str]:
    """The tokens, with a space kept as one, and whatever is left from the first unknown word on."""
    words = {name: "@" + name for name in TYPED_FUNCTIONS} | {"pi": "$pi", "π": "$pi"}
    words |= {"arcsin": "@asin", "arccos": "@acos", "arctan": "@atan"}
    if not symbols:
        words |= {word.upper(): token for word, token in words.items()}
        words |= {word.capitalize(): token for word, token in words.items()}
    for symbol in symbols:
        stem = re.split(r"[_\d]", symbol)[0]
        for spelling in (symbol, GREEK.get(stem, stem) + symbol[len(stem) :]):
            words |= {
                spelling.replace("_", ""): "$" + symbol,
                re.sub(r"(?<!_)(?=\d+$)", "_", spelling, count=1): "$" + symbol,
            }
    words |= {symbol: "$" + symbol for symbol in symbols}
    tokens: list[str] = []
    position = 0
    while position < len(text):
        rest = text[position:]
        if match := _DIGITS.match(rest):
            degrees = re.match(r" ?(°|deg(rees)?\b)", rest[match.end() :])
            angle = degrees if any(token[1:] in TRIGONOMETRIC for token in tokens[-4:]) else None
            tokens.append(f"#{_decimal(match[1], decimal_mark)}e{match[2] or 0}{'°' if angle else ''}")
            position += match.end() + (angle.end() if angle else 0)
        elif rest[0] in "+-*/^() √":
            tokens.append("@sqrt" if rest[0] == "√" else rest[0])
            position += 1
        elif tokens and not symbols and re.match(r"[xX] ?[\d(√]", rest):
            tokens.append("*")
            position += 1
        else:
            runs = (re.match(pattern, rest) for pattern in (r"[^\W\d]\w*", r"[^\W\d]+"))
            found = next(((run, cut) for run in runs if run and (cut := _split_letters(run[0], words))), None)
            if found is None:
                break
            tokens += found[1]
            position += found[0].end()
    return tokens, text[position:]


def _degrees_by_default(node: Expression) -> Expression | None:
    """Nobody means sin(45) in radians."""
    if isinstance(node, Call) and node.function in TRIGONOMETRIC:
        angle = node.operands[0]
        bare = not names(angle) and not any(isinstance(part, Number) and part.unit for part in walk(angle))
        if bare and abs(value := number_of(angle, {})) > 2 * math.pi:
            return Call(node.function, (Number(value, "deg"),))
    return None


def _readings(tokens: list[str]) -> list[Expression]:
    """The reading by the grammar and, for 1/2wL or wL/2 x, where people differ, the other one."""
    source = " ".join("_" if token == " " else token for token in tokens)
    loose = re.sub(r"(#\S+ (?:_ )?/ (?:_ )?#\S+) (?:_ )?(?=[$@(])", _loosen, source)
    loose = re.sub(r"(/ (?:_ )?#\S+) (?:_ (?=[$@(])|(?=\())", r"\1 * ", loose)
    trees = []
    for text in dict.fromkeys((source, loose)):
        try:
            tree: Expression = _parser().parse(re.sub(r"(?<!\S)_(?!\S)", "", text))  # pyright: ignore[reportAssignmentType]
        except LarkError:
            unpaired = tokens.count("(") != tokens.count(")")
            raise Unreadable("Its brackets do not pair up." if unpaired else "It is not one complete value.") from None
        if depth(tree) > MAX_DEPTH:
            raise Unreadable("It is nested too deeply.")
        trees.append(rewrite(tree, _degrees_by_default))
    return trees


def _loosen(match: re.Match[str]) -> str:
    """Close a fraction of two numbers, unless its top is really a power, as in L^3/3EI."""
    is_power = re.search(r"\^ (?:[_+-] )*$", match.string[: match.start()])
    return match[0] if is_power else match[1] + " * "


def read_formula(text: str, symbols: tuple[str, ...], decimal_mark: str = ".") -> list[Expression]:
    """Each fair reading of a formula, the likeliest first."""
    tokens, rest = _tokens(normalise(text), symbols, decimal_mark)
    if rest:
        word = re.match(r"\w+|.", rest)
        allowed = f" Use only {', '.join(symbols)}; capitals matter." if symbols else ""
        raise Unreadable(f"'{word[0] if word else rest}' is not made of this question's symbols.{allowed}")
    return _readings(tokens)


def read_number(text: str, decimal_mark: str = ".") -> list[TypedNumber]:
    """Each fair reading of a number or a sum of numbers, with its unit if it has one."""
    text = normalise(text)
    if simple := _PLAIN.fullmatch(text):
        values, rest = [float(simple[1])], simple[2] or ""
    else:
        tokens, rest = _tokens(text, (), decimal_mark)
        while rest and tokens and tokens[-1] in (" ", "*", "/", "("):
            last = tokens.pop()
            rest = rest if last in " *" else last + rest
        if not any(token[0] in "#$" for token in tokens):
            raise Unreadable("It does not start with a number.")
        values = [number_of(tree, {}) for tree in _readings(tokens)]
    if not all(abs(value) < 1e100 for value in values):
        raise Unreadable("It does not work out to a finite number.")
    try:
        unit = parse_unit(rest) if rest else None
    except KingpostError:
        raise Unreadable(f"'{rest}' is not a known unit.") from None
    return [TypedNumber(value, unit) for value in values]
