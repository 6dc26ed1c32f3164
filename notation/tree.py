"""The expression tree shared by authors' formulas and students' answers.

Nodes are shared and hashed, so none is ever changed. They are not frozen, which would treble the cost of making one.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass(slots=True, unsafe_hash=True)
class Number:
    value: float
    unit: str = ""


@dataclass(slots=True, unsafe_hash=True)
class Name:
    name: str


@dataclass(slots=True, unsafe_hash=True)
class Word:
    """Quoted text."""

    text: str


@dataclass(slots=True, unsafe_hash=True)
class Operation:
    """An operator with its operands: + - * / ^, neg, a comparison, and, or, not, or if (test, then, else)."""

    operator: str
    operands: tuple["Expression", ...]


@dataclass(slots=True, unsafe_hash=True)
class Call:
    """A function or a query."""

    function: str
    operands: tuple["Expression", ...]


Expression = Number | Name | Word | Operation | Call


def apply(operator: str, *operands: Expression) -> Operation:
    return Operation(operator, operands)


def walk(tree: Expression) -> Iterator[Expression]:
    waiting = [tree]
    while waiting:
        yield (node := waiting.pop())
        if type(node) is Operation or type(node) is Call:
            waiting += reversed(node.operands)


def names(tree: Expression) -> set[str]:
    found, nodes = set(), [tree]
    for node in nodes:
        if type(node) is Name:
            found.add(node.name)
        elif type(node) is Operation or type(node) is Call:
            nodes += node.operands
    return found


def depth(tree: Expression) -> int:
    level, count = [tree], 0
    while level:
        level = [operand for node in level if isinstance(node, Operation | Call) for operand in node.operands]
        count += 1
    return count


def rewrite(tree: Expression, rule: Callable[[Expression], Expression | None]) -> Expression:
    """Replace, from the top down, each node for which `rule` gives a replacement."""
    replacement = rule(tree)
    if replacement is not None:
        return replacement
    if isinstance(tree, Operation):
        return Operation(tree.operator, tuple([rewrite(operand, rule) for operand in tree.operands]))
    if isinstance(tree, Call):
        return Call(tree.function, tuple([rewrite(operand, rule) for operand in tree.operands]))
    return tree
