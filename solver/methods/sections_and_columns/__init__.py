"""Hand methods for sections and columns."""

# The name that an author writes, and its module.
METHODS = {
    "table-of-parts": "properties",
    "bending-stress": "bending",
    "cracked-section": "cracked",
    "shear-flow": "shear",
    "hookes-law": "rods",
    "thin-shell": "vessels",
    "euler": "columns",
    "perry": "perry",
}
