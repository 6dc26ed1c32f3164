"""Hand methods for deflections.

Other methods may build on `movements` for the last step to an answer, on `shapes` for an M/EI diagram, on
`bar_tables` for a truss's load cases, and on `drawings`.
"""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {
    "double-integration": "double_integration",
    "moment-area": "moment_area",
    "conjugate-beam": "conjugate_beam",
    "superposition": "superposition",
    "strain-energy": "strain_energy",
    "castigliano": "castigliano",
    "reciprocity": "reciprocity",
    "unit-load": "unit_load",
    "williot-mohr": "williot",
    "stiffening": "stiffening",
    "virtual-displacements": "virtual_displacements",
}
