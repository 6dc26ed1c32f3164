"""The grammar of an author's expressions. It is strict: every product is written with a star."""

import re
from functools import cache, lru_cache

from lark import Lark, LarkError, Token, Transformer, UnexpectedInput, v_args

from .errors import KingpostError
from .evaluate import FUNCTIONS
from .tree import Call, Expression, Name, Number, Word, apply, depth
from .units import ALIASES, parse_unit

MAX_LENGTH = 1000
MAX_DEPTH = 100

_DIGITS = r"(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
# k, K and J are left out: inside an expression they are far more often parameters than units.
_ATOM = "(?:" + "|".join(sorted((ALIASES.keys() - {"k", "K", "J"}) | {"kNm", "Nm", "Nmm"}, key=len, reverse=True)) + ")"
_FACTOR = _ATOM + r"(?:\^-?\d|[²³⁴]|\d)?(?![\w(])"
_PER_DEGREE = r"(?: +1| *)\/ *(?:deg|°)[CF](?!\w)"
_QUANTITY = re.compile(rf"([+-]?{_DIGITS})(?:\s*([A-Za-z°][^+]*|/\s*(?:K|deg[CF]|°[CF]))|\s+(1/.*))?")
_FIRST_ARGUMENT = re.compile(r"\b(?!(?:if|else|and|or|not)\b)(\w+)\(\s*(\d\w+)(?=\s*[,)])")

_GRAMMAR = rf"""
?start: either | either "if" either "else" start -> conditional
?either: both | either "or" both -> either_or
?both: negation | both "and" negation -> both_and
?negation: comparison | "not" negation -> is_not
?comparison: sum | sum (COMPARE sum)+
?sum: term | sum (PLUS | MINUS) term -> binary
?term: signed | term (TIMES | OVER) signed -> binary
?signed: power | MINUS signed -> sign | PLUS signed -> sign
?power: atom | atom POWER signed -> binary
?atom: NUMBER -> number | NAME -> name | WORD -> word | "(" start ")"
     | NAME "(" (start ("," start)*)? ")" -> call
COMPARE: "<=" | ">=" | "==" | "!=" | "<" | ">"
PLUS: "+"
MINUS: "-" | "−"
POWER.2: "^" | "**"
TIMES: "*"
OVER: "/"
NUMBER: /{_DIGITS}(?: *{_FACTOR}(?:[*·\/]{_FACTOR})*|{_PER_DEGREE})?/
NAME: /[^\W\d]\w*/
WORD: /'[^']*'/ | /"[^"]*"/
%ignore /\s+/
"""


@v_args(inline=True)
class _Builder(Transformer[Token, Expression]):
    def number(self, token: str) -> Expression:
        digits = re.match(_DIGITS, token)
        assert digits
        return Number(float(digits[0]), parse_unit(token[digits.end() :]).text)

    def name(self, token: str) -> Expression:
        return Name(str(token))

    def word(self, token: str) -> Expression:
        return Word(token[1:-1])

    def call(self, function: str, *operands: Expression) -> Expression:
        return Call(str(function), operands)

    def sign(self, token: str, operand: Expression) -> Expression:
        return operand if token == "+" else apply("neg", operand)

    def binary(self, left: Expression, token: str, right: Expression) -> Expression:
        return apply({"**": "^", "−": "-"}.get(token, str(token)), left, right)

    def comparison(self, *chain: Expression) -> Expression:
        tests = [apply(str(chain[i]), chain[i - 1], chain[i + 1]) for i in range(1, len(chain), 2)]
        return tests[0] if len(tests) == 1 else apply("and", *tests)

    def is_not(self, operand: Expression) -> Expression:
        return apply("not", operand)

    def both_and(self, left: Expression, right: Expression) -> Expression:
        return apply("and", left, right)

    def either_or(self, left: Expression, right: Expression) -> Expression:
        return apply("or", left, right)

    def conditional(self, then: Expression, test: Expression, otherwise: Expression) -> Expression:
        return apply("if", test, then, otherwise)


@cache
def _parser() -> Lark:
    return Lark(_GRAMMAR, parser="lalr", transformer=_Builder())


def _quantity(text: str) -> Number | None:
    """A number alone with its unit, which may then be spelt in any way that `parse_unit` knows."""
    match = _QUANTITY.fullmatch(text)
    if not match:
        return None
    unit = match[2] or match[3] or ""
    # "2L" and "2k" are products that lack their star, and "3 m/k" and "3 kN/(m)" divide by a parameter.
    if re.search(r"[*/]\s*(?:[knMJ]\b|\(\w+\))", unit) or (unit in ("k", "K", "n", "M", "J") and " " not in text):
        return None
    try:
        return Number(float(match[1]), parse_unit(unit).text)
    except KingpostError:
        return None


def _quote_name(match: re.Match[str]) -> str:
    """Members may be called 01, 1_2 or 2a, which would otherwise be read as numbers."""
    function, argument = match.groups()
    is_name = function not in FUNCTIONS and (re.fullmatch(r"0\d+", argument) or not _quantity(argument))
    return f"{function}('{argument}'" if is_name else match[0]


@lru_cache(maxsize=4096)
def parse(text: str) -> Expression:
    text = text.strip()
    if len(text) > MAX_LENGTH:
        raise KingpostError(f"The expression is over {MAX_LENGTH} characters long.", "Split it into parameters.")
    if quantity := _quantity(text):
        return quantity
    try:
        tree: Expression = _parser().parse(_FIRST_ARGUMENT.sub(_quote_name, text))  # pyright: ignore[reportAssignmentType]
    except LarkError as error:
        place = error.pos_in_stream if isinstance(error, UnexpectedInput) else None
        raise KingpostError(f"'{text}' cannot be read as a number or an expression.", _mend(text, place)) from None
    if depth(tree) > MAX_DEPTH:
        raise KingpostError(f"The expression is nested over {MAX_DEPTH} deep.", "Split it into parameters.")
    return tree


def _mend(text: str, place: int | None) -> str:
    if text.count("(") != text.count(")"):
        return "Its brackets do not pair up."
    if re.fullmatch(r"-?\d+,\s*\d+.*", text):
        return "Write decimals with a point, and no commas between thousands."
    if re.fullmatch(r"-?\d{1,3}(\s\d{3})+\b.*", text):
        return "Write the number with no spaces between its thousands."
    if re.search(r"(?<![<>=!])=(?!=)", text):
        return "Write == to compare two values."
    if word := re.search(r"(?<![\w.])[\d.]+ *([^\W\d]\w*)", text[max(0, (place or 0) - 12) :]):
        return f"'{word[1]}' is not a known unit; if it is a parameter, write the product with *."
    return f"Look at '{text[place : place + 12]}'." if place is not None and place >= 0 else "It ends too soon."
