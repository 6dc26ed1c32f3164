"""Hand methods for indeterminate structures."""

# The name that an author writes, and its module.
METHODS: dict[str, str] = {
    "consistent-deformation": "consistent_deformation",
    "least-work": "least_work",
    "fixing-moments": "fixing_moments",
    "slope-deflection": "slope_deflection",
    "moment-distribution": "moment_distribution",
    "kani": "kani",
    "three-moments": "three_moments",
    "stiffness": "stiffness",
    "portal": "portal",
    "cantilever": "cantilever",
}
