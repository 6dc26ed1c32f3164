"""Hand methods for cables. Each finds the horizontal pull its own way, and `forces` goes on from that."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {
    "beam-analogy": "beam_analogy",
    "parabola": "parabola",
    "catenary": "catenary",
    "towers": "towers",
    "stiffening-girder": "stiffening_girder",
}
