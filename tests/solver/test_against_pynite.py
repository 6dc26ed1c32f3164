"""PyNite is a three-dimensional stiffness solver, and shares neither code nor method with the kernel."""

import pytest
from Pynite import FEModel3D
from random_structures import everything, random_frame, random_truss, reach, solved

pytestmark = pytest.mark.slow

FREEDOMS = {"ux": "DX", "uy": "DY", "uz": "DZ", "rz": "RZ"}


def held(support):
    kind = support["type"]
    normal = {"DX"} if support.get("angle") == 0 else {"DY"}
    pin = {"DX", "DY", "DZ"}
    return {"pin": pin, "fixed": pin | {"RZ"}, "roller": normal, "guide": normal | {"RZ"}, "spring": set()}[kind]


def in_pynite(model):
    peer = FEModel3D()
    peer.add_material("unit", 1, 1, 0.3, 0)
    for name, place in model["nodes"].items():
        peer.add_node(name, *[*place, 0][:3])
        always = {"RX", "RY"} | ({"DZ"} if len(place) == 2 else set()) | (set() if "members" in model else {"RZ"})
        support = model["supports"].get(name, {"type": "spring"})
        peer.def_support(name, **{f"support_{freedom}": True for freedom in always | held(support)})
        for key, freedom in (("kx", "DX"), ("ky", "DY"), ("kr", "RZ")):
            if key in support:
                peer.def_support_spring(name, freedom, support[key])
    for name, member in everything(model).items():
        peer.add_section(name, member["EA"], member.get("EI", 1), member.get("EI", 1), 1)
        peer.add_member(name, *member["ends"], "unit", name)
        first, second = (end in member.get("release", ()) or name in model["bars"] for end in member["ends"])
        peer.def_releases(name, Ryi=first, Rzi=first, Ryj=second, Rzj=second)
    for load in model["loads"]:
        for key in load.keys() & FREEDOMS.keys():
            peer.def_node_disp(load["support"], FREEDOMS[key], load[key])
        for key in load.keys() & {"wx", "wy"}:
            peer.add_member_dist_load(load["member"], "F" + key[1].upper(), *load[key], load["from"], load["to"])
        for key in load.keys() & {"fx", "fy", "fz", "m"}:
            direction = "MZ" if key == "m" else key.upper()
            if "node" in load:
                peer.add_node_load(load["node"], direction, load[key])
            else:
                peer.add_member_pt_load(load["member"], direction, load[key], load["at"])
    peer.analyze_linear(check_stability=False, sparse=False)
    return peer


def assert_nodes_agree(model, solution, peer, reactions, movements):
    for name, node in peer.nodes.items():
        expected = [getattr(node, key)["Combo 1"] for key in movements]
        assert solution.displacement(name) == pytest.approx(expected, rel=1e-6, abs=1e-10)
        if name in model["supports"]:
            expected = [getattr(node, "Rxn" + key)["Combo 1"] for key in reactions]
            assert solution.reaction(name) == pytest.approx(expected, rel=1e-6, abs=1e-6)


@pytest.mark.parametrize("seed", range(40))
def test_random_frame_agrees_with_pynite(seed):
    model = random_frame(seed)
    solution, peer = solved(model), in_pynite(model)
    assert_nodes_agree(model, solution, peer, ("FX", "FY", "MZ"), ("DX", "DY", "RZ"))
    for name, member in peer.members.items():
        axes = member.T()[:3, :3]
        for s in (share * reach(model, name) for share in (0.03, 0.37, 0.81)):
            # PyNite counts compression and hogging as positive, and may point a member's own z axis backwards.
            expected = [-member.axial(s), axes[2, 2] * member.shear("Fy", s), -axes[2, 2] * member.moment("Mz", s)]
            found = [solution.diagram(name, action).at(s)[0] for action in "NVM"]
            assert found == pytest.approx(expected, rel=1e-6, abs=1e-6)
            across = axes[1, :2] @ solution.deflection(name, s)[:2]
            assert across == pytest.approx(member.deflection("dy", s), rel=1e-6, abs=1e-10)


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("seed", range(12))
def test_random_truss_agrees_with_pynite(seed, dimensions):
    model = random_truss(seed, dimensions)
    solution, peer = solved(model), in_pynite(model)
    assert_nodes_agree(model, solution, peer, ("FX", "FY", "FZ"), ("DX", "DY", "DZ"))
    for name, bar in peer.members.items():
        assert solution.diagram(name, "N").at(0)[0] == pytest.approx(-bar.axial(0), rel=1e-6, abs=1e-6)
