"""A ship that goes through the form is the ship that the command reads."""

from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import powering
from powering import InputError, MemoryFile
from powering.core.shipped import EXAMPLES
from powering.files.ship_form import file_of, form_of
from powering.files.text import one_line

BESIDE = [MemoryFile(path.name, path.read_bytes()) for path in EXAMPLES.iterdir() if path.suffix in (".csv", ".stl")]
SHIPS = [*sorted(EXAMPLES.glob("*.toml")), *sorted(Path(__file__).parents[1].rglob("*.toml"))]
ODD = """
Name = "Spelt otherwise"
type = "Oil tanker"
[HULL]
"LOA m" = "183"
deadweight_t = 5e4
appendages = []
thruster_diameters_m = [1.5, 2]
[machinery]
mcr_kW = 9000
sfc_g_kWh = [{ load_pct = 25, sfc_g_kWh = 190 },
  { load_pct = 75, sfc_g_kWh = 170 }, { load_pct = 100, sfc_g_kWh = 175 }]
[trial]
average_wind = false
wind_profile = "1/7"
[curves]
resistance = { speed_kn = [12, 13, 14], resistance_kN = [390, 470, 560.25], wake = 0.3 }
[loadings."heavy ballast"]
draught_m = 8
"""


def as_saved(ship, folder):
    powering.save_ship(ship, folder / "saved.toml")
    return [line for line in (folder / "saved.toml").read_text().splitlines() if not line.startswith("geometry =")]


@pytest.mark.parametrize("path", [*SHIPS, MemoryFile("odd.toml", ODD.encode())], ids=lambda path: Path(path).name)
def test_nothing_is_lost_on_the_way_through_the_form(path, tmp_path):
    beside = (
        [MemoryFile(each.name, each.read_bytes()) for each in Path(path).parent.glob("*.csv")] if path in SHIPS else []
    )
    through = powering.load_ship(file_of(form_of(path)[0], [*beside, *BESIDE]))
    assert as_saved(through, tmp_path) == as_saved(powering.load_ship(path), tmp_path)


@given(st.text(st.characters(codec="utf-8"), max_size=30).filter(lambda text: one_line(text) == text.strip() != ""))
def test_any_name_stays_a_name(name):
    ship = powering.load_ship(file_of({"name": name, "type": "tug", "hull": {"loa_m": "30"}}))
    assert ship.name.replace("\u200b", "") == name.strip().replace("\u200b", "").replace("\ufeff", "")


def test_a_wrong_value_opens_and_an_unknown_key_does_not():
    assert form_of(MemoryFile("a.toml", b"[hull]\nbeam_m = -3"))[0]["hull"] == {"beam_m": "-3"}
    with pytest.raises(InputError, match=r"a\.toml, \[hull\]: the key 'bredth_m' is not known"):
        form_of(MemoryFile("a.toml", b"[hull]\nbredth_m = 3"))


@pytest.mark.parametrize("rows", [[{"draught_m": "3"}], [{"name": "light", "draught_m": "3"}] * 2])
def test_a_loading_is_not_dropped_for_want_of_a_name_of_its_own(rows):
    with pytest.raises(InputError, match="needs a name of its own"):
        file_of({"hull": {}, "loadings": rows})
