"""Reading what students type: numbers with units, and formulas with products left unwritten.

Text that `respelling` has tidied is cut into tokens here, because a run of letters can only be split once the symbols
are known. The tokens then go through `typed_grammar`.
"""

import math
import re
from functools import lru_cache
from typing import NamedTuple

from .errors import KingpostError, Unreadable
from .evaluate import TRIGONOMETRIC, number_of
from .printing import GREEK
from .respelling import as_arithmetic, normalise
from .tree import Call, Expression, Number, Operation, names, rewrite, walk
from .typed_grammar import tree_of
from .units import ANGLE, Unit, parse_unit

TYPED_FUNCTIONS = ("sqrt", "abs", "sinh", "cosh", "asin", "acos", "atan", "sin", "cos", "tan", "exp", "ln")

_DIGITS = re.compile(
    r"([1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)(?:[.,]\d+)?|\d*[.,]\d{3}(?: \d{3})+(?![\d.,/])|[.,]?\d[\d.,]*)"
    r"(?:[eE]([+-]?\d+))?",
    re.ASCII,
)
# Most answers have this form, and need none of the respelling that the rest get.
_PLAIN = re.compile(r"([+-]?\d{1,30}(?:\.\d{1,30})?)(?: ?([kMNmf][A-Za-z]{0,9}(?:[*/][A-Za-z]{1,9})?))?", re.ASCII)
_INVERSES = ("asin", "acos", "atan")


class TypedNumber(NamedTuple):
    value: float
    unit: Unit | None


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


@lru_cache(maxsize=256)
def _words(symbols: tuple[str, ...]) -> dict[str, str]:
    """The token for each spelling of a function or a symbol."""
    words = {name: "@" + name for name in TYPED_FUNCTIONS} | {"pi": "$pi", "π": "$pi"}
    words |= {"arcsin": "@asin", "arccos": "@acos", "arctan": "@atan"}
    if not symbols:
        words |= {word.upper(): token for word, token in words.items()}
        words |= {word.capitalize(): token for word, token in words.items()}
    for symbol in symbols:
        stem = re.split(r"[_\d]", symbol)[0]
        for spelling in (symbol, GREEK.get(stem, stem) + symbol[len(stem) :]):
            words[spelling.replace("_", "") or symbol] = "$" + symbol
            words[re.sub(r"(?<![_\d])(?=\d+$)", "_", spelling, count=1)] = "$" + symbol
    return words | {symbol: "$" + symbol for symbol in symbols}


def _is_angle(tokens: list[str]) -> bool:
    """Whether the next number belongs to a sine, cosine or tangent, so that a degree sign after it does too."""
    opened = tokens.count("(") > tokens.count(")")
    return any(token[1:] in TRIGONOMETRIC for token in (tokens if opened else tokens[-4:]))


def _tokens(text: str, symbols: tuple[str, ...], decimal_mark: str) -> tuple[list[str], str]:
    """The tokens, with a space kept as one, and whatever is left from the first unknown word on."""
    words = _words(symbols)
    tokens: list[str] = []
    position = 0
    while position < len(text):
        rest = text[position:]
        if match := _DIGITS.match(rest):
            number = f"{_decimal(match[1], decimal_mark)}e{match[2] or 0}"
            if not float(number) < 1e100:
                raise Unreadable("It holds a number that is too large.")
            degrees = re.match(r" ?(°|deg(rees)?\b)", rest[match.end() :])
            angle = degrees if degrees and _is_angle(tokens) else None
            tokens.append(f"#{number}{'°' if angle else ''}")
            position += match.end() + (angle.end() if angle else 0)
        elif rest[0] in "+-*/^() √":
            tokens.append("@sqrt" if rest[0] == "√" else rest[0])
            position += 1
        elif tokens and _is_times(rest, symbols):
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


def _is_times(rest: str, symbols: tuple[str, ...]) -> bool:
    """Whether the text starts with an x or a full stop that stands for a times sign."""
    if symbols:
        return bool(re.match(r"\.(?:[^\W\d]|\()", rest))
    return bool(re.match(r"[xX] ?(?:[-\d(√.π]|sqrt|sin|cos|tan|pi)", rest))


def _degrees_by_default(node: Expression) -> Expression | None:
    """Nobody means sin(45) in radians."""
    if isinstance(node, Call) and node.function in TRIGONOMETRIC:
        angle = node.operands[0]
        bare = not names(angle) and not any(isinstance(part, Number) and part.unit for part in walk(angle))
        if bare and abs(value := number_of(angle, {})) > 2 * math.pi:
            return Call(node.function, (Number(value, "deg"),))
    return None


def _small_degrees(node: Expression) -> Expression | None:
    """sin(5) may be in either unit."""
    match node:
        case Call(function, (Number(value, ""),)) if function in TRIGONOMETRIC:
            return Call(function, (Number(value, "deg"),))
    return None


def _ended_divisors(tokens: list[str], at_spaces: bool) -> list[str]:
    """End each divisor at its first space, as in 1/EI PL, or else at its first bracket, as in P/6EI(3L - x)."""
    result: list[str] = []
    dividing, last, spaced = [False], "", False
    for token in tokens:
        if token == " ":
            spaced = True
            continue
        unwritten = token[0] in "$@(" and last[:1] in ("#", "$", ")")
        if dividing[-1] and unwritten and (spaced if at_spaces else token == "(" or last == ")"):
            result.append("*")
            dividing[-1] = False
        if token == "(":
            dividing.append(False)
        elif token == ")":
            dividing = dividing[:-1] or [False]
        elif token in "+-*/" and last != "^":
            dividing[-1] = token == "/"
        result.append(token)
        last, spaced = token, False
    return result


def _tree(source: str) -> Expression:
    # A function takes a number with the symbol that touches it: sin 2θ is not sin(2)·θ, though √3P is √3·P.
    source = re.sub(r"(@(?:sin|cos|tan) (?:_ )?(?:\^ #\S+ _ )?)(#[^\s°]+ \$\S+)", r"\1( \2 )", source)
    tree = tree_of([token for token in source.split() if token != "_"])
    return rewrite(tree, _degrees_by_default) if "@" in source else tree


def _readings(tokens: list[str]) -> list[Expression]:
    """The reading by the grammar and, where people differ on how far a slash reaches, the others."""
    source = " ".join("_" if token == " " else token for token in tokens)
    loose = re.sub(r"(#\S+ (?:_ )?/ (?:_ )?#\S+) (?:_ )?(?=[$@(])", _loosen, source)
    loose = re.sub(r"(/ (?:_ )?#\S+) (?:_ (?=[$@(])|(?=\())", r"\1 * ", loose)
    sources = [source, loose]
    for at_spaces in (False, True):
        ended = _ended_divisors(tokens, at_spaces)
        if ended.count("*") > tokens.count("*"):
            sources.append(" ".join(ended))
    trees = [_tree(text) for text in dict.fromkeys(sources)]
    in_degrees = [rewrite(tree, _small_degrees) for tree in trees] if "@" in source else []
    return list(dict.fromkeys(trees + in_degrees))


def _loosen(match: re.Match[str]) -> str:
    """Close a fraction of two numbers, unless its top is really a power, as in L^3/3EI."""
    is_power = re.search(r"\^ (?:[_+-] )*$", match.string[: match.start()])
    return match[0] if is_power else match[1] + " * "


def _join_pairs(text: str, symbols: tuple[str, ...]) -> str:
    """Where EA is one symbol, students still write E*A, AE and /E/A."""
    for symbol in symbols:
        if re.fullmatch("[A-Z]{2}", symbol) and not set(symbol) & set(symbols) and symbol[::-1] not in symbols:
            for a, b in (symbol, symbol[::-1]):
                # x/E*A and E*A^2 do not hold the product EA, and stay unreadable.
                pair = rf"(?:{a} ?{b}|(?<!/)(?<!/ ){a} ?\* ?{b}|(?<=/){a}/{b})(?! ?\^)"
                # A letter of a symbol that is already whole is not free: EI*EA does not hold I*E.
                whole = "|".join(re.escape(own) for own in symbols if len(own) > 1)
                text = re.sub(f"({whole})|{pair}", lambda match, own=symbol: match[1] or own, text)
    return text


def _spellings(text: str, symbols: tuple[str, ...]) -> list[str]:
    """Where a is a symbol, Pacosθ holds a cosine, though acos(x) standing alone is more likely an inverse."""
    apart = re.sub("a(?=sin|cos|tan)", "a ", text) if "a" in symbols else text
    alone = re.search(r"(?<!\w)a(?:sin|cos|tan)\(", text)
    return list(dict.fromkeys([text, apart] if alone else [apart]))


def read_formula(text: str, symbols: tuple[str, ...], decimal_mark: str = ".") -> list[Expression]:
    """Each fair reading of a formula, the likeliest first."""
    trees = []
    for spelling in _spellings(_join_pairs(normalise(text), symbols), symbols):
        tokens, rest = _tokens(spelling, symbols, decimal_mark)
        if rest:
            word = re.match(r"\w+|.", rest)
            allowed = f" Use only {', '.join(symbols)}; capitals matter." if symbols else ""
            raise Unreadable(f"'{word[0] if word else rest}' is not made of this question's symbols.{allowed}")
        trees += _readings(tokens)
    return trees


def _units(text: str) -> list[Unit | None]:
    try:
        unit = parse_unit(text) if text else None
    except KingpostError:
        raise Unreadable(f"'{text}' is not a known unit.") from None
    return [parse_unit("kip"), unit] if text == "K" else [unit]


def _number(tree: Expression, unit: Unit | None) -> TypedNumber:
    """An inverse sine, cosine or tangent is the same angle whichever unit is written after it."""
    value = number_of(tree, {})
    core = tree.operands[0] if isinstance(tree, Operation) and tree.operator == "neg" else tree
    if isinstance(core, Call) and core.function in _INVERSES and (unit is None or unit.dimension == ANGLE):
        unit = unit or parse_unit("rad")
        value /= unit.size
    return TypedNumber(value, unit)


def read_number(text: str, decimal_mark: str = ".") -> list[TypedNumber]:
    """Each fair reading of a number or a sum of numbers, with its unit if it has one."""
    if plain := _PLAIN.fullmatch(text):
        return [TypedNumber(float(plain[1]), unit) for unit in _units(plain[2] or "")]
    readings = _read_number(normalise(text), decimal_mark)
    # In British print, 12·5 is twelve and a half.
    if raised := re.fullmatch(r"([^\d]*\d+)·(\d+(?: ?[A-Za-z].*)?)", text.strip()):
        return _read_number(normalise(f"{raised[1]}.{raised[2]}"), decimal_mark) + readings
    return readings


def _read_number(text: str, decimal_mark: str) -> list[TypedNumber]:
    tokens, rest = _tokens(as_arithmetic(text), (), decimal_mark)
    while rest and tokens and tokens[-1] in (" ", "*", "/", "("):
        last = tokens.pop()
        rest = rest if last in " *" else last + rest
    if not any(token[0] in "#$" for token in tokens):
        raise Unreadable("It does not start with a number.")
    trees = _readings(tokens)
    readings = [_number(tree, unit) for tree in trees for unit in _units(rest)]
    if not abs(readings[0].value) < 1e100:
        raise Unreadable("It does not work out to a finite number.")
    return [reading for reading in dict.fromkeys(readings) if abs(reading.value) < 1e100]
