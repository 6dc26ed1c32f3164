"""Several scenes as one, each under the last."""

from collections.abc import Sequence
from dataclasses import replace

from .scene import XY, Disc, Label, Lines, Scene

_GAP = 14


def stacked(scenes: Sequence[Scene], centred: bool = True) -> Scene:
    """Unless they are `centred` they keep their own x coordinates, as a diagram under its beam must."""
    if len(scenes) == 1:
        return scenes[0]
    shapes, labels, edges = list[Lines | Disc](), list[Label](), list[float]()
    top = depth = scenes[0].frame[1]
    for scene in scenes:
        left, own_top, right, bottom = scene.frame
        across, down = round(-(left + right) / 2) if centred else 0, depth - own_top

        def moved(point: XY, across: float = across, down: float = down) -> XY:
            return round(point[0] + across, 1), round(point[1] + down, 1)

        for shape in scene.shapes:
            if isinstance(shape, Disc):
                shapes.append(replace(shape, centre=moved(shape.centre)))
            else:
                shapes.append(replace(shape, paths=tuple(tuple(map(moved, path)) for path in shape.paths)))
        labels += [replace(label, centre=moved(label.centre)) for label in scene.labels]
        edges += [left + across, right + across]
        depth = bottom + down + _GAP
    description = " ".join(scene.description for scene in scenes)
    frame = (min(edges), top, max(edges), depth - _GAP)
    return Scene(scenes[0].title, description, frame, tuple(shapes), tuple(labels))
