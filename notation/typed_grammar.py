"""The grammar of a typed answer. An unwritten product binds tighter than a slash: PL^3/3EI is (P·L³)/(3·E·I).

sum      = term {("+" | "-") term}
term     = signed {("*" | "/") signed}
signed   = ("+" | "-") signed | power {power that does not start with a number}
power    = base ["^" exponent]
exponent = ("+" | "-") exponent | power
base     = #number | $symbol | "(" sum ")" | @function ["^" #number] base
"""

import re
from collections.abc import Sequence

from .errors import Unreadable
from .tree import Call, Expression, Name, Number, Operation, depth

MAX_DEPTH = 50

_TOO_DEEP = "It is nested too deeply."


class _Parser:
    """`token` comes next, and is empty at the end. `level` counts the brackets, signs and powers that are open."""

    def __init__(self, tokens: Sequence[str]) -> None:
        self.tokens, self.waiting = tokens, iter(tokens)
        self.token = next(self.waiting, "")

    def take(self) -> str:
        token, self.token = self.token, next(self.waiting, "")
        return token

    def error(self) -> Unreadable:
        if self.tokens.count("(") != self.tokens.count(")"):
            return Unreadable("Its brackets do not pair up.")
        if re.search(r"(\$\S+|\)) #", " ".join(self.tokens)):
            return Unreadable("A number follows a symbol or a bracket; put ^ or * before it.")
        return Unreadable("It is not one complete value.")

    def sum(self, level: int, closing: str) -> Expression:
        tree = self.term(level)
        while self.token in ("+", "-"):
            tree = Operation(self.take(), (tree, self.term(level)))
        if self.take() != closing:
            raise self.error()
        return tree

    def term(self, level: int) -> Expression:
        tree = self.signed(level)
        while self.token in ("*", "/"):
            tree = Operation(self.take(), (tree, self.signed(level)))
        return tree

    def signed(self, level: int, is_exponent: bool = False) -> Expression:
        if level > MAX_DEPTH:
            raise Unreadable(_TOO_DEEP)
        if self.token in ("+", "-"):
            sign, tree = self.take(), self.signed(level + 1, is_exponent)
            return tree if sign == "+" else Operation("neg", (tree,))
        tree = self.power(level)
        while not is_exponent and self.token.startswith(("$", "@", "(")):
            tree = Operation("*", (tree, self.power(level)))
        return tree

    def power(self, level: int) -> Expression:
        base = self.base(level)
        return Operation(self.take(), (base, self.signed(level + 1, is_exponent=True))) if self.token == "^" else base

    def base(self, level: int) -> Expression:
        token = self.take()
        if token.startswith("#"):
            return Number(float(token[1:].rstrip("°")), "deg" if token.endswith("°") else "")
        if token.startswith("$"):
            return Name(token[1:])
        if token == "(":
            return self.sum(level + 1, ")")
        if not token.startswith("@"):
            raise self.error()
        if level > MAX_DEPTH:
            raise Unreadable(_TOO_DEEP)
        if self.token != "^":
            return Call(token[1:], (self.base(level + 1),))
        self.take()
        if not self.token.startswith("#"):
            raise self.error()
        power = self.base(level)
        return Operation("^", (Call(token[1:], (self.base(level + 1),)), power))


def tree_of(tokens: Sequence[str]) -> Expression:
    tree = _Parser(tokens).sum(1, "")
    # An unwritten product adds a level without a token of its own.
    if 2 * len(tokens) > MAX_DEPTH and depth(tree) > MAX_DEPTH:
        raise Unreadable(_TOO_DEEP)
    return tree
