"""The queries about influence lines, answered from lines that one of the methods finds by hand."""

from collections.abc import Callable, Collection, Iterator
from functools import partial

from ....notation.numbers import listed
from ....notation.units import INTENSITY, NUMBER
from ...model import NodeLoad, PointLoad, SpreadLoad
from ...subjects.influence.deck import Effect, reach_of
from ...subjects.influence.rolling import Rolling
from ...subjects.influence.traffic import Placing, Traffic
from ..calculation import Unsuited, Wanted
from ..terms import Term, given, signed, total
from ..working import Working
from .areas import Areas
from .hand_line import HandLine, section_of
from .placing import Placed, pattern, piece_of_load, point_load, require_straight, train
from .sketches import EnvelopeSketch

_OF_LINE = ("ordinate", "positive_area", "negative_area", "neutral_point")
WORST = tuple(word + end for word in ("greatest", "least") for end in ("", "_at", "_axle"))


def _own_loads(line: HandLine, areas: Areas) -> Iterator[Term]:
    """What the structure's own loads add. They must be upright, and stand on the deck."""
    deck, structure = line.deck, line.deck.structure
    for number, load in enumerate(structure.loads, 1):
        member = structure.members[load.member] if isinstance(load, PointLoad | SpreadLoad) else None
        if isinstance(load, NodeLoad | PointLoad) and not (load.fx or load.m):
            x = structure.place_of(load)[0]
            is_on_deck = load.node in deck.places if isinstance(load, NodeLoad) else member in deck.members
            if is_on_deck and line.value(x, 0) == line.value(x, 1):
                yield signed(f"G_{number}", -load.fy) * line.at(x)
                continue
        if isinstance(load, SpreadLoad) and member in deck.members and member and not any(load.wx):
            low, high = sorted(member.axis.point(end)[0] for end in (load.start, load.end))
            is_level = not member.is_curved and member.axis.start[1] == member.axis.end[1]
            if load.wy[0] == load.wy[1] and (load.projected or is_level):
                yield signed(f"g_{number}", -load.wy[0]) * areas.over(low, high)
                continue
        raise Unsuited(
            "This method takes fixed loads only if they are vertical, on the deck, and uniform or clear of a jump.",
            "Give the dead load as dead: beside the moving loads.",
        )


def _extreme_words(line: HandLine, sense: int) -> str:
    """`sense` is the solver's."""
    function = line.effect.function
    if function == "M":
        return f"the greatest {'sagging' if sense > 0 else 'hogging'} moment"
    if function == "N":
        return f"the greatest {'tension' if sense > 0 else 'compression'}"
    return f"the {'greatest' if sense * line.name.sign > 0 else 'least'} value"


def _worst(line: HandLine, areas: Areas, traffic: Traffic, sense: int) -> tuple[Term, Placed]:
    """The value in the solver's signs, and the last live load as it was placed."""
    work, name, shown = line.work, line.name, sense * line.name.sign
    if traffic.point or traffic.axles or traffic.length:
        require_straight(line)
    live = [pattern(areas, traffic, shown)] if traffic.uniform and not traffic.length else []
    live += [piece_of_load(line, traffic, shown)] if traffic.length else []
    live += [point_load(line, traffic, shown)] if traffic.point else []
    live += [train(line, traffic, shown)] if traffic.axles else []
    live = [placed for placed in live if placed.term.value]
    terms, words = [placed.term for placed in live], [placed.words for placed in live]
    if traffic.dead:
        terms.insert(0, given("g", traffic.dead) * total([areas.of(1), areas.of(-1)]))
        words.insert(0, f"$g$ = {work.amount(traffic.dead, INTENSITY)} everywhere")
    if line.deck.structure.loads:
        terms, words = [*_own_loads(line, areas), *terms], ["the fixed loads where they are", *words]
    purpose = f"For {_extreme_words(line, sense)}, " + (f"put {listed(words)}." if words else "keep the load off.")
    symbol = work.unique(f"{name.symbol}{',' if '_' in name.symbol else '_'}{'max' if shown > 0 else 'min'}")
    value = work.step(symbol, name.dimension, purpose, total(terms))
    if live:
        line.draw(traffic, sum((own.placing for own in live), Placing()), (m for own in live for m in own.marks))
    return value * name.sign, live[-1] if live else Placed()


def _answer(line: HandLine, traffic: Traffic, asked: list[Wanted]) -> list[float]:
    """Returns the greatest and least values that were found, as they are printed."""
    work, sign, areas = line.work, line.name.sign, Areas(line)
    for wanted in (wanted for wanted in asked if wanted.function == "ordinate"):
        x = wanted.arguments[1]
        assert isinstance(x, float)
        work.answer(wanted, line.at(x, "after" in wanted.arguments[2:]) * sign)
    if any(wanted.function in _OF_LINE for wanted in asked):
        line.draw(Traffic(), Placing())
    worst: dict[int, tuple[Term, Placed]] = {}
    for wanted in (wanted for wanted in asked if wanted.function != "ordinate"):
        sense = 1 if wanted.function.startswith(("greatest", "positive")) else -1
        if wanted.function == "neutral_point":
            named = [reach_of(line.deck.structure.members[str(name)]) for name in wanted.arguments[1:]]
            if not (crossings := [x for x in areas.crossings() if all(a < x.value < b for a, b in named)]):
                raise Unsuited("This method does not find where a curved line crosses zero.", "Ask for an ordinate.")
            work.answer(wanted, crossings[0])
        elif wanted.function.endswith("_area"):
            work.answer(wanted, areas.of(sense * sign) * sign)
        else:
            value, placed = worst[sense] = worst.get(sense) or _worst(line, areas, traffic, sense)
            if wanted.function.endswith("_axle"):
                value = work.step("n", NUMBER, None, placed.axle)
            elif wanted.function.endswith("_at"):
                value = placed.at
            work.answer(wanted, value)
    return [value.value * sign for value, _ in worst.values()]


def answer_lines(
    work: Working, subject: Rolling, functions: Collection[str], line_of: Callable[[Effect], HandLine]
) -> None:
    """Each line that is asked about is found once, in the order of the questions."""
    asked: dict[Effect, list[Wanted]] = {}
    for wanted in work.open(*_OF_LINE, *WORST):
        if (effect := Effect.of(wanted.arguments[0])).function in functions:
            asked.setdefault(effect, []).append(wanted)
    check, found = None, dict[Effect, list[float]]()
    for effect, own in asked.items():
        line = line_of(effect)
        line.write()
        found[effect] = _answer(line, subject.traffic, own)
        check = line.check() or check
    for effect, own in asked.items():
        both = {"greatest", "least"} <= {wanted.function for wanted in own}
        if both and effect.function in ("V", "M") and subject.has_envelope(effect.function):
            work.heading("The envelope")
            work.say("The same working at every section gives the envelope, inside which the value always lies.")
            x = section_of(subject.deck, effect)[0]
            work.draw(EnvelopeSketch(subject, effect.function, tuple((x, value) for value in found[effect])))
            break
    if check:
        work.at_end(partial(work.check, *check))
