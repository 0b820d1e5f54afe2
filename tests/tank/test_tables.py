"""Tables of model tests as tanks write them. Each must give what its clean table gives."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from powering import Hull, InputError, Ship, evaluate, predict, train
from powering.api.model_tests import read_dataset
from powering.core.units import FOOT, GRAVITY, KNOT
from tests.files.sheets import as_workbook

CASES = Path(__file__).parent / "cases"
CLEAN, CLEAN_CR = (pd.read_csv(CASES / f"{name}.csv") for name in ("clean", "clean_cr"))
L, VOLUME, V = CLEAN["Lwl [m]"], CLEAN["Volume [m3]"], CLEAN["Vs [kn]"] * KNOT


def dataset(source, **options):
    return read_dataset(CASES / source if isinstance(source, str) else source, "cr", ship_type="fishing", **options)


def assert_alike(found, clean, rows=slice(None)):
    for key in ("froude", "measured"):
        assert found.array(key) == pytest.approx(clean.array(key)[rows], rel=4e-3, abs=2e-6)
    form = ["slenderness", "beam_draught", "prismatic_coefficient", "wetted_area_ratio"]
    assert found.features[form].to_numpy() == pytest.approx(clean.features[form].to_numpy()[rows], rel=1e-3)


@pytest.mark.parametrize(
    ("name", "clean"),
    [
        *((name, "clean.csv") for name in ("effective_power.csv", "running_trim.csv", "sheet_a_model.xlsx")),
        *((name, "clean.csv") for name in ("symbols.csv", "pasted_twice.csv", "names_cp1251.csv", "names_cp949.csv")),
        *((name, "clean_cr.csv") for name in ("cr_1e5.csv", "volume_froude.csv", "model_scale.csv")),
        *((name, "tank_sheet_reduced.csv") for name in ("tank_sheet.csv", "speed_length_ratio.csv")),
    ],
)
def test_it_is_read(name, clean):
    assert_alike(dataset(name), dataset(clean))


def test_particulars_in_the_title_and_names_in_other_scripts():
    titled = dataset("particulars_in_title.csv")
    assert_alike(titled, dataset("clean_cr.csv"), (CLEAN_CR["Model"] == "T02").to_numpy())
    assert set(titled.rows["hull"]) == {"T02"}
    assert dataset("names_cp1251.csv").rows["hull"][0] == "Модель T01"
    assert dataset("names_cp949.csv", encoding="cp949").rows["hull"][0] == "모형T01"


@pytest.mark.parametrize(
    ("dropped", "columns"),
    [
        ("Vs [kn]", {"Ⓚ": np.sqrt(4 * np.pi) * V / np.sqrt(GRAVITY * np.cbrt(VOLUME))}),
        ("Vs [kn]", {"FrV": V / np.sqrt(GRAVITY * np.cbrt(VOLUME))}),
        ("Vs [kn]", {"V/√L": CLEAN["Vs [kn]"] / np.sqrt(L / FOOT)}),
        ("Vs [kn]", {"V/√L [kn/√m]": CLEAN["Vs [kn]"] / np.sqrt(L)}),
        ("Rts [kN]", {"Ⓒ": 250e3 * CLEAN["Rts [kN]"] / (np.pi * 1025 * VOLUME ** (2 / 3) * V**2)}),
        ("Rts [kN]", {"EHP [PS]": CLEAN["Rts [kN]"] * V / 0.7355}),
        ("Cp", {"φ": CLEAN["Cp"]}),
        ("Volume [m3]", {"DISV": VOLUME}),
        ([], {"Trim [m]": 0.01 * np.arange(len(CLEAN))}),
    ],
)
def test_other_conventions(dropped, columns):
    assert_alike(dataset(CLEAN.drop(columns=dropped).assign(**columns)), dataset(CLEAN))


def test_a_sheet_a_model_with_its_particulars_above(tmp_path):
    sheets = {
        name: [
            *([key, rows[key].iloc[0]] for key in CLEAN.columns[1:-2]),
            [],
            list(CLEAN.columns[-2:]),
            *rows.iloc[:, -2:].to_numpy().tolist(),
        ]
        for name, rows in CLEAN.groupby("Model")
    }
    (path := tmp_path / "tests.xlsx").write_bytes(as_workbook(Cover=[["Our tests"]], **sheets))
    found = dataset(path)
    assert_alike(found, dataset(CLEAN))
    assert found.rows["hull"].tolist() == CLEAN["Model"].tolist() and "'Cover'" in " ".join(found.warnings)


@pytest.mark.parametrize(
    ("source", "words"),
    [
        ("model_speed.csv", "If the speed is the model's"),
        ("circular_k.csv", "Froude's Ⓚ"),
        (pd.read_csv(CASES / "volume_froude.csv").rename(columns={"Fn∇": "Fn"}), "If it is Fn∇"),
        ("speed_typo.csv", "row 6 is off its hull's curve"),
        (CLEAN.assign(**{"Rts [kN]": CLEAN["Rts [kN]"].mask(CLEAN.index == 8, 2773.3)}), "row 8 is off"),
        (CLEAN.assign(**{"Rts [kN]": CLEAN["Rts [kN]"].mask(CLEAN.index == 3, 139.58)}), "row 3 is off"),
        ("pasted_twice.csv", "rows 27 to 35 left out: it repeats an earlier row"),
        (CLEAN_CR.assign(**{"Fn∞": 1}), "'Fn∞'"),
    ],
)
def test_evaluate_queries(source, words):
    assert words in " ".join(evaluate(CASES / source if isinstance(source, str) else source).warnings)


def test_sound_tables_raise_no_query(outside):
    for source in (CASES / "clean.csv", outside / "series_60.csv", outside / "delft_yachts.csv"):
        assert not [each for each in dataset(source).warnings if "slip" in each or "speeds of" in each]


def test_beam_over_depth_is_refused():
    with pytest.raises(InputError, match="D is the hull's depth"):
        dataset("beam_over_depth.csv")


def test_a_network_trained_on_models_answers_for_the_ship():
    first = CLEAN.iloc[4]
    keys = {"lwl_m": "Lwl [m]", "beam_m": "B [m]", "draught_m": "T [m]", "volume_m3": "Volume [m3]"}
    keys |= {"wetted_area_m2": "S [m2]", "prismatic_coefficient": "Cp", "lcb_pct": "LCB [%]"}
    ship = Ship(type="fishing", hull=Hull(**{key: first[name] for key, name in keys.items()}))
    model = train(CASES / "model_scale.csv", ship_type="fishing")
    assert predict(ship, 12, models=model).points["resistance_kN"][0] == pytest.approx(first["Rts [kN]"], rel=0.04)
