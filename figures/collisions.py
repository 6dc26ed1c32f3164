"""Whether a label touches anything."""

from itertools import combinations, pairwise

from .scene import XY, Box, Disc, Label, Lines, Scene


def grown(box: Box, by: float) -> Box:
    return box[0] - by, box[1] - by, box[2] + by, box[3] + by


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def bounds(shape: Lines | Disc) -> Box:
    if isinstance(shape, Disc):
        return grown((*shape.centre, *shape.centre), shape.radius + shape.pen.width / 2)
    xs, ys = zip(*(point for path in shape.paths for point in path), strict=True)
    return grown((min(xs), min(ys), max(xs), max(ys)), shape.pen.width / 2)


def clip(a: XY, b: XY, box: Box) -> tuple[float, float] | None:
    """The shares of the way from a to b at which that segment enters and leaves the box, if it does."""
    low, high = 0.0, 1.0
    for axis in (0, 1):
        start, run = a[axis], b[axis] - a[axis]
        if run:
            first, second = (box[axis] - start) / run, (box[axis + 2] - start) / run
            low, high = max(low, min(first, second)), min(high, max(first, second))
            if low > high:
                return None
        elif not box[axis] < start < box[axis + 2]:
            return None
    return low, high


def segments(shape: Lines) -> list[tuple[XY, XY]]:
    closed = shape.pen.fill != "none"
    return [pair for path in shape.paths for pair in pairwise((*path, path[0]) if closed else path)]


def inside(point: XY, polygon: tuple[XY, ...]) -> bool:
    x, y = point
    edges = pairwise((*polygon, polygon[0]))
    return (
        sum((a[1] > y) != (b[1] > y) and x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in edges) % 2
        == 1
    )


def touches(box: Box, shape: Lines | Disc) -> bool:
    """A fill with no outline is a tint, which a label may lie on."""
    if isinstance(shape, Disc):
        return overlap(box, bounds(shape))
    if not shape.pen.width:
        return False
    reach = grown(box, shape.pen.width / 2)
    if any(clip(a, b, reach) for a, b in segments(shape)):
        return True
    return shape.pen.fill != "none" and any(inside((box[0], box[1]), path) for path in shape.paths)


def collisions(scene: Scene) -> list[str]:
    """Each label that touches another, touches a line, or leaves the frame."""
    boxes: list[tuple[Label, Box]] = [(label, label.box) for label in scene.labels]
    found = [f"'{a.text}' touches '{b.text}'" for (a, one), (b, two) in combinations(boxes, 2) if overlap(one, two)]
    shapes = [(bounds(shape), shape) for shape in scene.shapes]
    left, top, right, bottom = scene.frame
    for label, box in boxes:
        if any(overlap(box, extent) and touches(box, shape) for extent, shape in shapes):
            found.append(f"'{label.text}' touches a line")
        if box[0] < left or box[1] < top or box[2] > right or box[3] > bottom:
            found.append(f"'{label.text}' leaves the frame")
    return found
