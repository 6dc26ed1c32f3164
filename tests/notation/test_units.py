import pint
import pytest

from kingpost.notation.errors import KingpostError
from kingpost.notation.systems import counterpart
from kingpost.notation.units import ALIASES, ATOMS, parse_unit

PINT = pint.UnitRegistry()
IN_PINT = {"lb": "lbf", "psf": "lbf/ft^2", "ksf": "kip/ft^2", "plf": "lbf/ft", "klf": "kip/ft"}
IN_PINT |= {"degC": "delta_degC", "degF": "delta_degF", "microstrain": "ppm"}


def assert_same(unit, name):
    base = "N^{} * m^{} * K^{} * rad^{}".format(*unit.dimension)
    assert unit.size == pytest.approx(PINT.Quantity(1, name).to(base).magnitude, rel=1e-12)


@pytest.mark.parametrize("atom", ATOMS)
def test_unit_has_the_size_and_dimension_that_pint_gives(atom):
    assert_same(parse_unit(atom), IN_PINT.get(atom, atom))


@pytest.mark.parametrize(
    ("spellings", "name"),
    [
        ("kNm,kN m,kN-m,kN.m,kN·m,KNM,knm,m*kN,kN x m,kilonewton metres,kilo-newton meter,(kN m),kJ", "kN*m"),
        ("N/mm2,N/mm²,N/mm^2,N mm-2,N*mm**-2,N/(mm*mm),Mpa,N per mm^2", "MPa"),
        ("k-ft,kip ft,ft-k,ft·kips,K-ft,kipft,kft", "kip*ft"),
        ("in-lb,lbf in,inlb,inch pounds", "lbf*inch"),
        ("kNm2,kN m²,kN*m^(2)", "kN*m^2"),
        ("/K,1/degC,/°C,K^-1,per deg C,/° C", "1/K"),
        ("kN m/rad,kNm/rad", "kN*m/rad"),
    ],
)
def test_engineers_spellings_mean_the_same_unit(spellings, name):
    for text in spellings.split(","):
        unit = parse_unit(text)
        assert_same(unit, name)
        assert parse_unit(unit.text) == parse_unit(unit.symbol) == unit


def test_every_alias_reads_as_its_unit():
    assert {word: parse_unit(word).text for word in ALIASES} == ALIASES


@pytest.mark.parametrize("text", ["banana", "mN", "kg", "kN/", "kN//m", "(kN", "m^99", "m^0", "*", "2"])
def test_unknown_or_ambiguous_unit_is_refused(text):
    with pytest.raises(KingpostError, match="not a known unit"):
        parse_unit(text)


@pytest.mark.parametrize("system", ["SI", "US"])
@pytest.mark.parametrize("atom", ATOMS)
def test_counterpart_keeps_the_dimension(atom, system):
    assert counterpart(parse_unit(atom), system).dimension == ATOMS[atom][1]
