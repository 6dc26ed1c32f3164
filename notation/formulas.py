"""The grammar of an author's expressions. It is strict: every product is written with a star."""

import re
from functools import lru_cache

from .errors import KingpostError
from .evaluate import FUNCTIONS
from .tree import Call, Expression, Name, Number, Operation, Word, depth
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

_TOKEN = re.compile(
    rf"""\s*(?:({_DIGITS})( *{_FACTOR}(?:[*·/]{_FACTOR})*|{_PER_DEGREE})?"""
    r"""|([^\W\d]\w*)|('[^']*'|"[^"]*"|\*\*|[<>=!]=|\S))"""
)
_SPELLINGS = {"**": "^", "−": "-"}
# What a word processor puts for a hyphen, a quotation mark or a space, outside quoted text.
_PLAIN = (
    dict.fromkeys("−–—‐‑", "-") | dict.fromkeys("‘’", "'") | dict.fromkeys("“”", '"') | {"\xa0": " ", "\u202f": " "}
)
_TYPOGRAPHY = re.compile(f"""'[^']*'|"[^"]*"|[{"".join(_PLAIN)}]""")

# How tightly each operator binds. Powers and conditionals group from the right, and comparisons form chains.
_IF, _OR, _AND, _NOT, _COMPARISON, _SUM, _PRODUCT, _SIGN, _POWER = range(1, 10)
_BINDING = {"if": _IF, "or": _OR, "and": _AND, "+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_BINDING |= dict.fromkeys(("<", "<=", "==", "!=", ">=", ">"), _COMPARISON)


def _too_deep() -> KingpostError:
    return KingpostError(f"The expression is nested over {MAX_DEPTH} deep.", "Split it into parameters.")


class _Parser:
    """Precedence climbing. `sign` is the operator, bracket or name that comes next, or empty at the end."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _TOKEN.finditer(_FIRST_ARGUMENT.sub(_quote_name, text))
        self.token: re.Match[str] | None = None
        self.advance()

    def advance(self) -> None:
        self.token = token = next(self.tokens, None)
        sign = (token[4] or token[3] or token[1]) if token else ""
        self.sign = _SPELLINGS.get(sign, sign)

    def error(self) -> KingpostError:
        rest = self.token.string[self.token.start() :].lstrip() if self.token else ""
        return KingpostError(f"'{self.text}' cannot be read as a number or an expression.", _mend(self.text, rest))

    def expect(self, sign: str) -> None:
        if self.sign != sign:
            raise self.error()
        self.advance()

    def expression(self, least: int, level: int) -> Expression:
        """As much as is joined by operators that bind at least so tightly."""
        if level > MAX_DEPTH:
            raise _too_deep()
        left = self.operand(least, level + 1)
        while (binding := _BINDING.get(sign := self.sign, 0)) >= least:
            if binding == _COMPARISON:
                left = self.chain(left, level + 1)
                continue
            self.advance()
            right = self.expression(_SIGN if binding == _POWER else binding + 1, level + 1)
            if binding == _IF:
                self.expect("else")
                return Operation("if", (right, left, self.expression(_IF, level + 1)))
            left = Operation(sign, (left, right))
        return left

    def chain(self, left: Expression, level: int) -> Expression:
        """a < b < c means a < b and b < c."""
        tests = []
        while _BINDING.get(sign := self.sign) == _COMPARISON:
            self.advance()
            tests.append(Operation(sign, (left, left := self.expression(_SUM, level))))
        return Operation("and", tuple(tests)) if tests[1:] else tests[0]

    def operand(self, least: int, level: int) -> Expression:
        token, sign = self.token, self.sign
        is_word = len(sign) > 1 and sign[0] in "'\""
        if token is None or (token[4] and sign not in ("(", "+", "-") and not is_word):
            raise self.error()
        self.advance()
        if token[1]:
            return Number(float(sign), parse_unit(token[2]).text if token[2] else "")
        if sign == "not" and least <= _NOT:
            return Operation("not", (self.expression(_NOT, level),))
        if token[3]:
            return Call(sign, self.arguments(level)) if self.sign == "(" else Name(sign)
        if is_word:
            return Word(sign[1:-1])
        inner = self.expression(_IF if sign == "(" else _SIGN, level)
        if sign == "(":
            self.expect(")")
        return Operation("neg", (inner,)) if sign == "-" else inner

    def arguments(self, level: int) -> tuple[Expression, ...]:
        self.expect("(")
        found = [] if self.sign == ")" else [self.expression(_IF, level)]
        while self.sign == ",":
            self.advance()
            found.append(self.expression(_IF, level))
        self.expect(")")
        return tuple(found)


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


def parse_printed(text: str) -> Expression:
    """What Kingpost itself printed, which may be longer than an author may write: a sum over every bar, say."""
    parser = _Parser(text)
    tree = parser.expression(_IF, 1)
    parser.expect("")
    return tree


@lru_cache(maxsize=4096)
def parse(text: str) -> Expression:
    text = text.strip()
    if len(text) > MAX_LENGTH:
        raise KingpostError(f"The expression is over {MAX_LENGTH} characters long.", "Split it into parameters.")
    text = _TYPOGRAPHY.sub(lambda match: _PLAIN.get(match[0], match[0]), text)
    if quantity := _quantity(text):
        return quantity
    tree = parse_printed(text)
    # Each level of a tree takes at least a character.
    if len(text) > MAX_DEPTH and depth(tree) > MAX_DEPTH:
        raise _too_deep()
    return tree


def _mend(text: str, rest: str) -> str:
    """`rest` starts where the text stopped making sense."""
    if text.count("(") != text.count(")"):
        return "Its brackets do not pair up."
    if re.fullmatch(r"-?\d+,\s*\d+.*", text):
        return "Write decimals with a point, and no commas between thousands."
    if re.fullmatch(r"-?\d{1,3}(\s\d{3})+\b.*", text):
        return "Write the number with no spaces between its thousands."
    if re.search(r"(?<![<>=!])=(?!=)", text):
        return "Write == to compare two values."
    if word := re.search(r"(?<![\w.])[\d.]+ *([^\W\d]\w*)", text[-len(rest) - 12 :]):
        return f"'{word[1]}' is not a known unit; if it is a parameter, write the product with *."
    return f"Look at '{rest[:12]}'." if rest else "It ends too soon."
