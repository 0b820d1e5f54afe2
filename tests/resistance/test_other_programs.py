"""The sizes in docs/other-programs.md are what the program gives: each row of its tables is worked out again here.

This holds the page to the program. The program is held to the publications by each method's own tests.
"""

import re
from functools import cache

import numpy as np
import pytest
from pytest import approx

import powering
from powering import resistance
from powering.core.shipped import EXAMPLES
from powering.core.units import KNOT
from powering.propulsion import wageningen
from powering.resistance.allowances import still_air_drag
from powering.resistance.flow import Flow
from tests.docs.method_tables import ROOT

PAGE = (ROOT / "docs" / "other-programs.md").read_text(encoding="utf-8")
ROWS = {
    name: [float(size.replace("−", "-")) for size in sizes]
    for name, *sizes in re.findall(r"^\| (.+?) \| ([+−]?[\d.]+) % \| ([+−]?[\d.]+) % \|", PAGE, re.MULTILINE)
}
SHIP = powering.load_ship(EXAMPLES / "holtrop_205m.toml")
HULL, KNOTS = SHIP.hull, np.array([15, 25])
SPEEDS = KNOTS * KNOT
AS_1982 = dict.fromkeys(("resistance", "wake", "thrust_deduction"), "holtrop-1982")


def force(method=resistance.holtrop_1982, **keys):
    return method(HULL.replace(**keys), SPEEDS).total_N


def part(name):
    return resistance.holtrop_1982(HULL, SPEEDS).components_N[name]


def points(propeller=None, **choices):
    ship = SHIP.replace(propeller=SHIP.propeller.replace(**propeller or {}))
    return powering.predict(ship, KNOTS, **AS_1982 | choices).points


def power(propeller=None, **choices):
    return points(propeller, **choices)["delivered_power_kW"].to_numpy()


def power_with_ln_in_the_blade_drag():
    def slip(blades, area_ratio, diameter_m):
        chord = wageningen.chord_m(blades, area_ratio, diameter_m)
        thickness = (0.0185 - 0.00125 * blades) * diameter_m / chord
        return (2 + 4 * thickness) * (0.003605 - (1.89 + 1.62 * np.log(chord / 30e-6)) ** -2.5)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(wageningen, "blade_drag_change", slip)
        return power()


RESISTANCES = {
    "Holtrop's edition of 1984": lambda: force(resistance.holtrop_1984),
    "Our default, the consensus": lambda: force(resistance.consensus),
    "Hollenbach's method": lambda: force(resistance.hollenbach),
    "Guldhammer and Harvald's method": lambda: force(resistance.guldhammer_harvald),
    "L_PP taken as the waterline length": lambda: force(lwl_m=200),
    "C_B on L_PP taken as on the waterline": lambda: force(volume_m3=None, block_coefficient=HULL.block_coefficient_pp),
    "The centre of buoyancy with the other sign": lambda: force(lcb_pct=0.75),
    "The centre of buoyancy from the middle of L_PP": lambda: force(lcb_pct=-2.02),
    "A wetted area that is 3 % larger": lambda: force(wetted_area_m2=1.03 * HULL.wetted_area_m2),
    "Sea water of 5 °C": lambda: force(water=powering.Water(temperature_c=5)),
    "Sea water of 25 °C": lambda: force(water=powering.Water(temperature_c=25)),
    "Fresh water of 15 °C": lambda: force(water=powering.Water(density_kg_m3=999.1)),
    "A roughness of 300 µm": lambda: force(roughness_um=300),
    "The drag of still air added on top": lambda: force() + still_air_drag(Flow(HULL, SPEEDS)),
    "The correlation allowance on the bare hull alone": lambda: (
        force() - part("correlation") * 50 / (HULL.wetted_area_m2 + 50)
    ),
    "The hull's 1 + k taken for k": lambda: force() + part("friction"),
    "An appendage's 1 + k2 taken for k2": lambda: force(appendages=[{"area_m2": 50, "form_factor": 2.5}]),
    "The correlation allowance left out": lambda: force() - part("correlation"),
    "The transom's drag R_TR left out": lambda: force() - part("transom"),
    "The transom left out altogether": lambda: force(transom_area_m2=0),
}
POWERS = {
    "Effective power": lambda: points()["effective_power_kW"].to_numpy(),
    "Brake power, with a direct drive": lambda: points()["brake_power_kW"].to_numpy(),
    "Brake power, with a gearbox": lambda: powering.predict(
        SHIP.replace(machinery=powering.Machinery(gear_efficiency=0.97)), KNOTS, **AS_1982
    ).points["brake_power_kW"],
    "A sea margin of 15 %": lambda: power(margin_pct=15),
    "That margin, and an engine that runs at 85 % of its rating": lambda: power(margin_pct=15) / 0.85,
    "The wake and thrust deduction of 1984": lambda: power(wake="holtrop-1984", thrust_deduction="holtrop-1984"),
    "The model propeller's curves, uncorrected": lambda: power({"scale_correction": "none"}),
    "A smooth propeller at the ship's Reynolds number": lambda: power({"scale_correction": "reynolds"}),
    "A propeller of 7.5 m in place of 8 m": lambda: power({"diameter_m": 7.5}),
    "The natural logarithm in the blade's drag": power_with_ln_in_the_blade_drag,
}
ours = cache(lambda kind: kind())


def test_every_row_is_worked_out():
    assert ROWS.keys() == RESISTANCES.keys() | POWERS.keys()


@pytest.mark.parametrize("row", [*RESISTANCES, *POWERS])
def test_the_size_of_a_difference(row):
    theirs, kind = (RESISTANCES[row], force) if row in RESISTANCES else (POWERS[row], power)
    assert ROWS[row] == approx(100 * (np.asarray(theirs()) / ours(kind) - 1), abs=0.051)


def test_the_numbers_that_the_differences_are_from():
    slow, fast = ours(force) / 1000
    assert f"{slow:.0f} kN at 15 kn and {fast:.0f} kN at 25 kn" in PAGE
    slow, fast = ours(power)
    assert f"{slow:.0f} kW at 15 kn and {fast:.0f} kW at 25 kn" in PAGE


@pytest.mark.parametrize("standard", [None, "iso-15016-2015"])
def test_the_contract_speed_of_a_trial(standard):
    trial = powering.analyse_trial(EXAMPLES / "tanker_trial.csv", EXAMPLES / "tanker.toml", standard=standard).to_dict()
    shown = {f"--standard {standard}": trial["contract"]["speed_kn"]}
    if standard is None:
        methods = ("bayesian", "iterative", "mean-of-means")
        shown = {f"--current {name}": trial["methods"][name]["contract_speed_kn"] for name in methods}
    assert [option for option, knots in shown.items() if f"| {knots:.2f} kn | `{option}` |" not in PAGE] == []


def test_the_parts_and_the_trawlers_figures():
    assert f"{part('correlation')[1] / 1000:.0f} kN at 25 kn, as in the paper" in PAGE
    assert f"`transom`, which is {part('transom')[0] / 1000:.0f} kN" in PAGE
    trawler = powering.load_ship(EXAMPLES / "trawler.toml").hull

    def kN(method, **keys):
        return f"{method(trawler.replace(**keys), 14 * KNOT).total_N / 1000:.0f} kN"

    assert f"gives {kN(resistance.consensus)} and Holtrop 1984 gives {kN(resistance.holtrop_1984)}" in PAGE
    assert f"from {kN(resistance.oortmerssen)} to {kN(resistance.oortmerssen, lcb_pct=2)}" in PAGE
