import pytest

import powering
from powering.api.options import Choices
from powering.files.readers.ship_keys import TABLES, keys_of
from powering.report.labels import has_label, label_of
from powering.report.symbols import as_mathtext, marked_up
from powering.report.words import plain_words
from powering.ship.loading import Loading

KEYS = {table: list(keys_of(kind)) for table, kind in {"": powering.Ship, **TABLES, "loadings": Loading}.items()}


@pytest.mark.parametrize(("table", "keys"), [*KEYS.items(), ("", list(Choices.__annotations__))])
def test_every_key_has_words_of_its_own(table, keys):
    assert [key for key in keys if not has_label(key, table)] == []
    assert len({label_of(key, table).words for key in keys}) == len(keys)


def test_units_follow_the_keys_ending_and_tables_tell_keys_apart():
    assert label_of("los_m") == ("Length over the wetted surface", "L_OS", "m")
    keys = ("density_kg_m3", "volume_m3", "viscosity_m2_s", "max_tip_speed_m_s", "wave_period_s", "xi_n")
    assert [label_of(key).unit for key in keys] == ["kg/m³", "m³", "m²/s", "m/s", "s", ""]
    assert len({label_of("resistance", table).words for table in ("", "curves", "tank")}) == 3
    assert label_of("tank.resistance") == label_of("resistance", "tank")
    assert label_of("some_other_kW") == ("Some other", "", "kW")


def test_our_symbols_are_set_and_a_users_text_is_not():
    assert marked_up("η_0 <1, A_E/A_0.") == "η<sub>0</sub> &lt;1, A<sub>E</sub>/A<sub>0</sub>."
    assert marked_up("10K_Q, C_AA, J²") == "10K<sub>Q</sub>, C<sub>AA</sub>, J²"
    for typed in ("MV A_B", "$x$", "my_P_D", "P_D.csv", "P_Daisy"):
        assert marked_up(typed) == typed and as_mathtext(typed) is None
    assert marked_up("MV P_D needs P_D", ["MV P_D"]) == "MV P_D needs P<sub>D</sub>"
    assert as_mathtext("$5 a P_D") == r"\$5 a $\mathregular{P_{D}}$"


def test_powers_are_raised_on_a_page():
    assert marked_up("V^3.959, C_B^-3.56") == "V<sup>3.959</sup>, C<sub>B</sub><sup>−3.56</sup>"
    assert marked_up("1.187e-06 m²/s") == "1.187 × 10<sup>−6</sup> m²/s"
    assert marked_up("MV A^2", ["MV A^2"]) == "MV A^2"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("It is rated at 3000 kW (mcr_kW).", "It is rated at 3000 kW."),
        ("los_m = 50 is too short.", "Length over the wetted surface 50 m is too short."),
        ("Not used: [trial] (it describes the trial alone).", "Not used: the inputs that describe only the trial."),
        ("as tanker_280kdwt/conventional_bow_laden", "as tanker 280,000 dwt, conventional bow laden"),
        ("The column 'los_m' of los_m.csv is for MV beam_m.", "The column 'los_m' of los_m.csv is for MV beam_m."),
    ],
)
def test_keys_become_words_and_a_users_names_do_not(text, expected):
    assert plain_words(text, ["MV beam_m"]) == expected


def test_project_client_and_author_are_saved_and_draw_no_warning(tmp_path):
    plain = powering.Ship(type="tanker", hull=powering.Hull(loa_m=183))
    powering.save_ship(plain.replace(project="Yard no. 412", client="Owner", author="A. N."), tmp_path / "ship.toml")
    ship = powering.load_ship(tmp_path / "ship.toml")
    assert (ship.project, ship.client, ship.author) == ("Yard no. 412", "Owner", "A. N.")
    assert powering.predict(ship, 14).warnings == powering.predict(plain, 14).warnings
