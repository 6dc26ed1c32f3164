"""Hand methods for moving loads. Each finds its kind of line, and `placing` puts the loads on any of them."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {
    "moving-unit-load": "moving_unit_load",
    "muller-breslau": "muller_breslau",
    "truss-lines": "truss_lines",
    "arch-lines": "arch_lines",
    "resultant-rule": "resultant_rule",
}
