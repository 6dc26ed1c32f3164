"""Whether a label touches anything. This reads only the finished scene, so it is a check on the layout."""

from itertools import combinations, pairwise

from .boxes import box_of, clip, grown, inside, overlap
from .scene import Box, Disc, Lines, Scene


def _bounds(shape: Lines | Disc) -> Box:
    if isinstance(shape, Disc):
        return grown((*shape.centre, *shape.centre), shape.radius + shape.pen.width / 2)
    return box_of(shape.paths, shape.pen.width / 2)


def _touches(box: Box, shape: Lines | Disc) -> bool:
    """For a box that meets the shape's bounds. A fill with no outline is a tint, which a label may lie on."""
    if isinstance(shape, Disc):
        return True
    if not shape.pen.width:
        return False
    reach, is_filled = grown(box, shape.pen.width / 2), shape.pen.fill != "none"
    for path in shape.paths:
        for a, b in pairwise((*path, path[0]) if is_filled else path):
            if clip(a, b, reach):
                return True
    return is_filled and any(inside((box[0], box[1]), path) for path in shape.paths)


def collisions(scene: Scene) -> list[str]:
    """Each label that touches another, touches a line, or leaves the frame."""
    boxes = [(label.text, label.box) for label in scene.labels]
    found = [f"'{a}' touches '{b}'" for (a, one), (b, two) in combinations(boxes, 2) if overlap(one, two)]
    shapes, frame = [(*_bounds(shape), shape) for shape in scene.shapes], scene.frame
    for text, box in boxes:
        left, top, right, bottom = box
        for x0, y0, x1, y1, shape in shapes:
            if left < x1 and x0 < right and top < y1 and y0 < bottom and _touches(box, shape):
                found.append(f"'{text}' touches a line")
                break
        if left < frame[0] or top < frame[1] or right > frame[2] or bottom > frame[3]:
            found.append(f"'{text}' leaves the frame")
    return found
