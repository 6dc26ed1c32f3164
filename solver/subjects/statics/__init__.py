"""Forces on rigid bodies, friction, spread loads, water pressure and floors."""

# The key that an author writes, and its module and class.
SUBJECTS = {
    "body": "body.Body",
    "loading": "loading.Loading",
    "water": "water.Water",
    "belt": "belt.Belt",
    "floor": "floor.Floor",
}
