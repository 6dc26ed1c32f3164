"""Markdown with $LaTeX$, turned into HTML in which everything that was typed stays text."""

import html
import re
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Any
from xml.etree.ElementTree import Element

from .errors import KingpostError
from .stencils import stencilled

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_MATHML_ATTRIBUTES = {"display", "mathvariant", "stretchy", "fence", "form", "accent", "width", "linethickness"}
_MATHML_ATTRIBUTES |= {"columnalign", "displaystyle", "scriptlevel", "minsize", "maxsize", "movablelimits"}
# The converter does not know these environments, and would print their ampersands.
_LIKE_ENVIRONMENTS = dict.fromkeys(("aligned", "eqnarray", "eqnarray*"), "align*") | {"dcases": "cases"}
_LIKE_ENVIRONMENTS |= dict.fromkeys(("gathered", "gather", "gather*"), "matrix")
_ENVIRONMENT = re.compile(rf"\\(begin|end)\{{({'|'.join(map(re.escape, _LIKE_ENVIRONMENTS))})\}}")
# Most feedback is one line that Markdown would leave as it is, and marking a class prints thousands.
_NO_MARKUP = re.compile(r"(?!\d+[.)](?: |$))(?:[^\W_]|−)(?:[^\W_]|[ .,;:'()/%=?°·×−-])*(?<! )")
_JOINTS = re.compile(r"\\(?:left|right|begin|end)(?![a-z])|[{}]| [-+=](?= )|\\quad ")
_DEPTHS = {"{": 1, r"\left": 1, r"\begin": 1, "}": -1, r"\right": -1, r"\end": -1}


def _serialise(element: Element) -> str:
    for before, sign in pairwise(element):
        # A minus sign after another operator belongs to what follows it, and is set close.
        opens = before.tag == "mo" and html.unescape(before.text or "") not in ")]}|"
        if opens and sign.tag == "mo" and html.unescape(sign.text or "") == "−":
            sign.set("form", "prefix")
    attributes = "".join(
        f' {key}="{html.escape(value)}"' for key, value in element.items() if key in _MATHML_ATTRIBUTES
    )
    text = html.escape(html.unescape(element.text or ""))
    return f"<{element.tag}{attributes}>{text}{''.join(map(_serialise, element))}</{element.tag}>"


def mathml_tree(latex: str, display: bool = False) -> Element:
    """Its text may hold character references, such as &#x2212;."""
    from latex2mathml.converter import convert_to_element

    known = _ENVIRONMENT.sub(lambda match: f"\\{match[1]}{{{_LIKE_ENVIRONMENTS[match[2]]}}}", latex)
    try:
        tree = convert_to_element(known, display="block" if display else "inline")
    except Exception:  # The converter's errors share no base class.
        raise KingpostError(f"The LaTeX '{latex}' cannot be read.", "Check its braces, ^ and _.") from None
    for words in tree.iter("mtext"):
        words.text = re.sub(r"\\([%&#_${}])", r"\1", words.text or "")
    return tree


@cache
def _to_mathml(display: bool) -> Callable[[str], str]:
    return stencilled(lambda latex: _serialise(mathml_tree(latex, display)))


def mathml(latex: str, display: bool = False) -> str:
    return _to_mathml(display)(latex)


@stencilled
def _piece_of_equation(latex: str) -> str:
    # An empty box before a leading sign keeps it spaced as one that joins two terms.
    tree = mathml_tree(rf"\displaystyle {'~' if latex[0] == ' ' else ''}{latex}")
    return _serialise(tree).replace("<mtext>\xa0</mtext>", "<mi></mi>", 1)


def equation_pieces(latex: str) -> list[str]:
    """A long equation, cut before its outermost signs. A piece that starts with such a sign has a space before it."""
    pieces, depth, start = [], 0, 0
    for match in _JOINTS.finditer(latex):
        if change := _DEPTHS.get(match[0]):
            depth += change
        elif depth == 0 and match.start() - start > 16 and len(latex) - match.start() > 6:
            cut = match.end() if match[0].startswith("\\") else match.start()
            pieces.append(latex[start:cut])
            start = cut
    return [*pieces, latex[start:]]


@lru_cache(maxsize=1024)
def breakable_mathml(latex: str) -> str:
    """A long equation in pieces, since a browser never wraps one piece."""
    return "<wbr>".join(map(_piece_of_equation, equation_pieces(latex)))


def mathjax(latex: str, display: bool = False) -> str:
    """Mathematics left as LaTeX, for a page that runs MathJax."""
    return (r"\[{}\]" if display else r"\({}\)").format(html.escape(latex))


@cache
def _markdown(mathematics: Callable[[str, bool], str]) -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    def rule(display: bool) -> Callable[..., str]:
        def render(_renderer: Any, tokens: Any, index: int, *_: Any) -> str:
            return mathematics(tokens[index].content.strip(), display)

        return render

    # Images are off, so that a sheet loads nothing from elsewhere.
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    markdown.use(dollarmath_plugin, allow_labels=False, allow_digits=False, double_inline=True)
    for token, display in (("math_inline", False), ("math_inline_double", True), ("math_block", True)):
        markdown.add_render_rule(token, rule(display))
    return markdown


@cache
def _to_html(inline: bool, mathematics: Callable[[str, bool], str]) -> Callable[[str], str]:
    markdown = _markdown(mathematics)
    return stencilled(lambda text: (markdown.renderInline(text) if inline else markdown.render(text)).strip())


@lru_cache(maxsize=4096)
def to_html(text: str, inline: bool = False, mathematics: Callable[[str, bool], str] = mathml) -> str:
    if _NO_MARKUP.fullmatch(text):
        return text if inline else f"<p>{text}</p>"
    return _to_html(inline, mathematics)(text)


def split_mathematics(text: str) -> tuple[list[str], list[str]]:
    """The LaTeX formulas in some Markdown, and the runs of words between them. Code is in neither."""
    blocks = _markdown(mathml).parse(text)
    tokens = [token for block in blocks for token in block.children or [block]]
    formulas = [token.content.strip() for token in tokens if token.type.startswith("math_")]
    return formulas, [token.content for token in tokens if token.type == "text"]


def to_plain(text: str) -> str:
    """The words alone, for a terminal or a spreadsheet."""
    markup = to_html(text, mathematics=_bare_latex)
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", markup)).split())


def _character(command: re.Match[str]) -> str:
    """A command that stands for one character, as a Greek letter does, becomes that."""
    from latex2mathml.symbols_parser import convert_symbol

    code = None if command[1] == "sqrt" else convert_symbol(f"\\{command[1]}")
    character = chr(int(code, 16)) if code else ""
    return character + command[2] * (not character.isalpha()) if character.isprintable() and code else command[0]


def _bare_latex(latex: str, _display: bool) -> str:
    def grouped(text: str) -> str:
        text = text.strip()
        return text if re.fullmatch(r"[\d.]+|\\?[^\W\d_]|-\d+", text) else f"({text})"

    def close(match: re.Match[str]) -> str:
        if match["above"] is not None:
            return f"{grouped(match['above'])}/{grouped(match['below'])}"
        lead, inside = match["lead"], match["inside"]
        return f"sqrt({inside})" if lead == r"\sqrt" else lead + grouped(inside) if lead == "^" else lead + inside

    latex = re.sub(r"\\(?:text|mathit|mathrm|operatorname|left|right)\b", "", latex)
    latex = re.sub(r"\\[,;! ]|\\q?quad\b", " ", latex).replace(r"^{\circ}", "°")
    latex = re.sub(r" ?\\times ?", " × ", latex)
    latex = re.sub(r"\\([A-Za-z]+)( ?)", _character, latex)
    # Innermost braces go first. The two groups of a fraction wait until both are free of braces, and go together.
    groups = re.compile(
        r"\\[dt]?frac\{(?P<above>[^{}]*)\}\{(?P<below>[^{}]*)\}"
        r"|(?P<lead>\\sqrt|\^|(?<!frac)(?<!\}))\{(?P<inside>[^{}]*)\}"
    )
    count = 1
    while count:
        latex, count = groups.subn(close, latex)
    return html.escape(re.sub(r"[\\{}]", "", latex))


def escape(text: str) -> str:
    """Text that Markdown will leave as it is."""
    text = re.sub(r"([\\`*_\[\]$<&|])", r"\\\1", text)
    return re.sub(r"(?m)^( *)(?:(?=[#>~=]|[-+](?:[-\s]|$))|(\d+)(?=[.)](?:\s|$)))", r"\1\2\\", text)
