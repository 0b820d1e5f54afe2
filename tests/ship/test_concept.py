"""A ship from what a client knows: a type and a size."""

from dataclasses import fields

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from powering import Hull, InputError, Ship, load_ship, predict, save_ship
from powering.core.shipped import EXAMPLES
from powering.ship import SHIP_TYPES
from tests.random_ships import ships

MERCHANT = ("tanker", "bulk_carrier", "container", "general_cargo", "gas_carrier", "roro")


def main(hull):
    return [float(getattr(hull, key)) for key in ("lpp_m", "beam_m", "draught_m", "displacement_t")]


def test_a_tanker_from_her_deadweight():
    """The fits worked by hand, as 9.30 × 50000^0.2807 for the length and 50000 + 6.76 × 50000^0.696 for the weight."""
    assert main(Hull(ship_type="tanker", deadweight_t=50000)) == pytest.approx([193.9, 32.94, 12.03, 62602], rel=1e-3)


def test_a_container_ship_from_her_boxes():
    """Kristensen's 28.81 × 4000^0.902 t, and then 3.05 DWT^0.396, by hand."""
    hull = Hull(ship_type="container", teu=4000)
    assert hull.lpp_m == pytest.approx(223.3, rel=1e-3)
    assert hull.assumed["deadweight_t"].value == pytest.approx(51121, rel=1e-4)


def test_a_fishing_vessel_from_her_length():
    """L_WL is 0.92 of 40 m, and 4.2 times the cube root of the volume."""
    assert Hull(ship_type="fishing", loa_m=40).displacement_t == pytest.approx(1.025 * (36.8 / 4.2) ** 3, rel=0.01)


@given(st.sampled_from([kind for kind in SHIP_TYPES if kind != "other"]), st.floats(25, 220))
def test_any_type_and_a_length_give_a_whole_ship(kind, length):
    ship = Ship(type=kind, hull=Hull(loa_m=length))
    hull, result = ship.hull, predict(ship, ship.design_speed_kn)
    assert hull.lpp_m <= hull.lwl_m <= length and 0.3 < hull.block_coefficient < 0.95
    assert {"lpp_m", "beam_m", "draught_m", "volume_m3"} <= result.assumed.keys()
    assert result.points["brake_power_kW"][0] > 0


@given(st.sampled_from(MERCHANT), st.sampled_from(["deadweight_t", "gross_tonnage"]), st.floats(3000, 60000))
def test_a_larger_cargo_makes_a_larger_ship(kind, key, size):
    smaller, larger = (main(Hull(ship_type=kind, **{key: each})) for each in (size, 1.2 * size))
    assert np.all(np.greater(larger, smaller))


@given(
    st.sampled_from(MERCHANT),
    st.sets(st.sampled_from(["loa_m", "lpp_m", "beam_m", "draught_m", "deadweight_t"]), min_size=1),
)
def test_what_is_given_is_kept(kind, keys):
    known = {"loa_m": 183, "lpp_m": 175, "beam_m": 30, "draught_m": 10, "deadweight_t": 28000}
    hull = Hull(ship_type=kind, **{key: known[key] for key in keys})
    assert all(getattr(hull, key) == known[key] and key not in hull.assumed for key in keys)
    assert "deadweight_t" not in keys or hull.displacement_t > 28000


def test_an_array_of_concepts_is_each_of_them():
    weights = [8000, 50000, 300000]
    together = Hull(ship_type="tanker", deadweight_t=weights).displacement_t
    assert together == pytest.approx([Hull(ship_type="tanker", deadweight_t=each).displacement_t for each in weights])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"moulded_depth_m": 9}, "size"),
        ({"loa_m": 100, "lpp_m": 120}, "loa_m"),
        ({"lpp_m": 100, "beam_m": 18, "draught_m": 7, "displacement_t": 9000, "deadweight_t": 9500}, "deadweight"),
    ],
)
def test_what_makes_no_ship_is_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        Ship(type="tanker", hull=Hull(**keys))


def test_a_length_without_a_type_is_refused():
    with pytest.raises(InputError, match="or the ship's type"):
        Ship(hull=Hull(loa_m=90))


def test_a_deadweight_that_does_not_suit_the_dimensions_is_queried():
    hull = Hull(lpp_m=100, beam_m=17, draught_m=6, deadweight_t=2000)
    assert any("The inputs disagree" in each for each in predict(Ship(type="tanker", hull=hull)).warnings)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Purse seiner", "fishing"),
        ("Stern trawler", "fishing"),
        ("bulk.carrier", "bulk_carrier"),
        ("oil_tanker", "tanker"),
        ("LNG tanker", "gas_carrier"),
        ("Fishery patrol vessel", "patrol"),
        ("Ro-Pax", "passenger"),
        ("RO-RO", "roro"),
        ("Containership", "container"),
        ("AHTS", "supply"),
    ],
)
def test_the_trades_names(name, kind):
    assert Ship(type=name, hull=Hull(loa_m=90)).type == kind


def test_an_unknown_type_is_refused():
    with pytest.raises(InputError, match="submarine"):
        Ship(type="submarine", hull=Hull(loa_m=90))


@pytest.mark.parametrize(
    ("table", "key", "never"),
    [
        ("hull", "loa", "lwl_m"),
        ("hull", "depth", "Did you mean 'depth_m'"),
        ("propeller", "pitch", "depth_m"),
        ("hull", "dwt", "draught"),
    ],
)
def test_a_suggestion_never_leads_to_another_meaning(tmp_path, table, key, never):
    keys = {"hull": "lpp_m = 100\n", "propeller": ""}
    keys[table] += f"{key} = 110\n"
    (tmp_path / "ship.toml").write_text("".join(f"[{name}]\n{text}" for name, text in keys.items()))
    with pytest.raises(InputError, match=key) as refusal:
        load_ship(tmp_path / "ship.toml")
    assert never not in str(refusal.value)


@pytest.mark.parametrize("file", sorted(EXAMPLES.glob("*.toml")), ids=lambda file: file.stem)
def test_a_saved_example_is_the_same_ship(file, tmp_path):
    ship = load_ship(file)
    save_ship(ship, tmp_path / "copy.toml")
    copy = load_ship(tmp_path / "copy.toml")
    assert predict(copy).to_dict() == predict(ship).to_dict()
    assert [repr(getattr(copy.trial, each.name)) for each in fields(ship.trial)] == [
        repr(getattr(ship.trial, each.name)) for each in fields(ship.trial)
    ]


@given(ships, st.text(st.characters(categories=["L", "P", "S"]), min_size=1, max_size=12))
def test_any_ship_survives_saving(tmp_path_factory, ship, name):
    file = tmp_path_factory.mktemp("saved") / "ship.toml"
    ship = ship.replace(name=f"M/S {name}!", loadings={"half load": {"draught_m": 0.9 * ship.hull.draught_m}})
    save_ship(ship, file)
    copy = load_ship(file)
    assert (copy.name, copy.type, main(copy.hull)) == (ship.name, ship.type, main(ship.hull))
    assert copy.loadings["half load"].given == ship.loadings["half load"].given
