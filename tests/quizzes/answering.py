"""What a student puts in each box: a number, or the places of the options that they pick."""

from kingpost.generator.boxes import boxes
from kingpost.notation.numbers import rounded


def _picks(gap):
    """The last place of a set is 'None of these'."""
    right = gap.right if gap.several else gap.right[:1]
    return [place for place, option in enumerate(gap.options) if option in right] or [len(gap.options)]


def right(variant):
    """The key as it is printed, to four figures, or five for a tight tolerance."""

    def typed(box):
        gap, key = box.gap, box.part.key
        if key.kind in ("number", "integer"):
            return float(key.answer)
        return _picks(gap) if gap.options else rounded(gap.value, 4 if gap.share >= 0.005 else 5)

    return [typed(box) for box in boxes(variant)]


def off_by(variant, tolerances):
    """Every number that many tolerances from its key. Beyond one tolerance, every option is wrong too."""

    def typed(gap):
        if not gap.options:
            return gap.value + (gap.tolerance * tolerances or (abs(tolerances) > 1) * 0.01)
        if abs(tolerances) <= 1:
            return _picks(gap)
        return [next((place for place, option in enumerate(gap.options) if option not in gap.right), len(gap.options))]

    return [typed(box.gap) for box in boxes(variant)]


def trials(variant):
    """Answers to the whole variant, each with the share of the marks that it must earn."""
    return [(right(variant), 1), *((off_by(variant, n), int(abs(n) == 1)) for n in (1, -1, 1.01, -1.01))]
