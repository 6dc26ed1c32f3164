"""What the tests of a term's work share."""

import pytest

# R = 5*8/2 = 20 kN, and M = 20x - 2.5x^2, which is 40 kN m at midspan.
BEAM = """structure:
  nodes: {A: [0, 0], B: [8, 0]}
  members: [AB]
  supports: {A: pin, B: roller}
  loads: [{member: AB, wy: -5}]
method: equilibrium
"""
SPAN = f"""{BEAM}parts:
  R: {{ask: Find the reaction at A., answer: Ry(A)}}
  M: {{ask: Find the moment at midspan., answer: "M(AB, 4)"}}
"""


@pytest.fixture(autouse=True)
def impatient(monkeypatch):
    """These templates are often the same for everyone, and a build would look long for a second variant."""
    for module in ("issuing", "amending"):
        monkeypatch.setattr(f"kingpost.generator.{module}.PATIENCE", 1)
