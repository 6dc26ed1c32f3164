"""Drawing: a structure or a diagram becomes a `scene.Scene`, and a scene becomes SVG or PNG.

`structure.draw_structure`, `diagrams.draw_results` and, for worked solutions, `sketches.draw_sketch` make scenes.
`collisions.collisions` proves one clean, and `svg.to_svg` and `png.to_png` render it. Scene coordinates are pixels,
with y down.
"""
