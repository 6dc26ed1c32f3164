"""Hand methods for forces, rigid bodies, friction, water pressure and floors."""

# The name that an author writes, and its module.
METHODS = {
    "varignon": "varignon",
    "rigid-body": "rigid_body",
    "friction": "friction",
    "load-areas": "load_areas",
    "pressure-diagram": "pressure_diagram",
    "belt-friction": "belt_friction",
    "tributary-areas": "tributary_areas",
}
