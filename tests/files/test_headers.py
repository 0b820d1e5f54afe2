"""Names, units and sizes. The factors are the units' definitions."""

import pandas as pd
import pytest

from powering import InputError
from powering.files.readers.curves import SCHEMAS
from powering.files.readers.hulls import HULLS
from powering.files.readers.model_tests import MODEL_TESTS
from powering.files.readers.profile import PROFILE
from powering.files.readers.run_columns import RUNS
from powering.files.tables.headers import recognise
from tests.files.sheets import CLEAN, HEADER, ROWS, assert_clean, read, with_column

SPEED, POWER = "ground_speed_kn", "shaft_power_kW"
PS, HP, KNOT = 75 * 9.80665 / 1000, 550 * 0.3048 * 4.4482216 / 1000, 1852 / 3600


@pytest.mark.parametrize(
    "schema", [RUNS, MODEL_TESTS, HULLS, PROFILE, *SCHEMAS.values()], ids=lambda schema: schema.what
)
def test_no_name_with_a_unit_passes_for_another_column(schema):
    for column in (column for column in schema.columns if not column.is_text):
        assert (recognise(column.key, schema).column, recognise(column.key.upper(), schema).factor) == (column, 1)
        for name in filter(None, ",".join([column.names, column.lesser, column.vague, column.exact]).split(",")):
            for unit in column.quantity.units:
                for text in (f"{name} [{unit.name}]", f"{name}({unit.name})", f"{name}, {unit.name}"):
                    header = recognise(text, schema)
                    assert (header.column.key, header.factor, header.strange) == (column.key, unit.factor, ""), text


@pytest.mark.parametrize(
    ("header", "key", "factor", "note"),
    [
        *((name, SPEED, 1, None) for name in ["SOG [kn]", "Vg (knots)", " GROUND  SPEED KN", "Speed (GPS) [kts]"]),
        *((name, "heading_deg", 1, None) for name in ["Course", "HDG", "Heading (°T)", "COG [deg]"]),
        *((name, POWER, 1, None) for name in ["Ps [kW]", "P_S / kW", "ShaftPowerKW", "Power (shaft) [kW]"]),
        *((name, "rpm", 1, None) for name in ["N", "RPM", "n [1/min]", "Speed [rpm]"]),
        ("n [1/s]", "rpm", 60, None),
        ("SOG [m/s]", SPEED, 1 / KNOT, None),
        ("ground_speed_m_s", SPEED, 1 / KNOT, None),
        ("Ps [MW]", POWER, 1000, None),
        ("Ps [W]", POWER, 0.001, None),
        ("Ps [PS]", POWER, PS, None),
        ("Shaft power (hk)", POWER, PS, None),
        ("Shaft power [hp] (metric)", POWER, PS, None),
        ("Shaft power [imperial hp]", POWER, HP, None),
        ("Shaft power [hp]", POWER, HP, "hp is read as 745.7 W"),
        ("SHP", POWER, HP, "hp is read as 745.7 W"),
        ("Power [kW]", POWER, 1, "'Power [kW]' is read as shaft_power_kW"),
        ("Speed", SPEED, 1, "'Speed' is read as ground_speed_kn"),
        ("SOG", SPEED, 1, "reading 'SOG' in kn"),
        ("Heading (mag)", "heading_deg", 1, "magnetic"),
    ],
)
def test_name_and_unit(header, key, factor, note, tmp_path):
    assert_clean(read(tmp_path, with_column(header, (CLEAN[key] / factor).tolist(), key)), note=note)


@pytest.mark.parametrize(
    ("header", "key"),
    [("Pd [kW]", "delivered"), ("Pb [kW]", "brake"), ("M/E output (kW)", "brake"), ("Power BHP [kW]", "brake")],
)
def test_the_kind_of_power_is_kept(header, key, tmp_path):
    table = read(tmp_path, with_column(header, CLEAN[POWER], POWER))
    assert_clean(table, CLEAN.rename(columns={POWER: f"{key}_power_kW"}))


@pytest.mark.parametrize(
    ("header", "cell", "key", "value"),
    [
        ("Water depth [ft]", 100, "depth_m", 30.48),
        ("Added resistance [N]", 12000, "added_resistance_kN", 12),
        ("Rel. wind speed [kn]", 20, "wind_speed_m_s", 20 * KNOT),
        ("Hs [cm]", 80, "wave_height_m", 0.8),
        ("True wind speed [m/s]", 8, "true_wind_speed_m_s", 8),
        ("AWA", 330, "wind_angle_deg", -30),
        ("AWA", "30° port", "wind_angle_deg", -30),
        ("AWA", "SB 30", "wind_angle_deg", 30),
        ("AWA", "−30", "wind_angle_deg", -30),
    ],
)
def test_optional_columns(header, cell, key, value, tmp_path):
    assert_clean(read(tmp_path, with_column(header, [cell] * 4)), CLEAN.assign(**{key: float(value)}))


@pytest.mark.parametrize(
    ("header", "cells", "note"),
    [
        ("Speed [kn]", [1, 2, 3, 4], "in favour of one with a clearer name"),
        ("STW [kn]", [1, 2, 3, 4], "'STW [kn]' is not used"),
        ("Ps [PS]", (CLEAN[POWER] / PS).round(), None),
        ("T [°C]", [12] * 4, "'T [°C]' is not used"),
        ("Tp [s]", [8] * 4, "there is no wave height"),
        ("Load [%]", [49.8, 50.3, 75.1, 74.2], "differs within a power setting"),
        ("Time UTC", ["06:00", "06:45", "07:30", "08:15"], "'Time UTC' is not used"),
        ("Time [s]", [293, 312, 268, 281], "'Time [s]' is ignored"),
    ],
)
def test_a_column_that_only_looks_like_ours(header, cells, note, tmp_path):
    assert_clean(read(tmp_path, with_column(header, cells)), note=note)


def test_n_may_number_the_runs(tmp_path):
    assert_clean(read(tmp_path, with_column("N", [1, 2, 3, 4], "rpm")), CLEAN.drop(columns="rpm"))


def test_a_merged_header_gives_the_meaning(tmp_path):
    top = [*[""] * 5, "Relative wind", "", "True", ""]
    names = [*HEADER, "Speed [m/s]", "Direction", "Wind speed [m/s]", "Wind angle"]
    rows = [top, names, *([*row, 12, 10, 6, 50] for row in ROWS)]
    assert_clean(
        read(tmp_path, rows), CLEAN.assign(wind_speed_m_s=12.0, wind_angle_deg=10.0), "'True Wind angle' is not"
    )
    true = CLEAN.assign(true_wind_speed_m_s=6.0, true_wind_from_deg=[95.0, 275.0] * 2)
    assert_clean(read(tmp_path, [row[:5] + row[7:] for row in rows]), true)


@pytest.mark.parametrize(
    "headers",
    [
        ["Shaft power port [kW]", "Shaft power stbd [kW]", "rpm port", "rpm stbd"],
        ["Shaft power PS [kW]", "Shaft power SB [kW]", "N PS", "N SB"],
        ["Ps (P) [kW]", "Ps (S) [kW]", "BB turtall", "SB turtall"],
    ],
)
def test_two_shafts(headers, tmp_path):
    rows = [[*row[:3], row[3] / 2 - 5, row[3] / 2 + 5, row[4] - 1, row[4] + 1] for row in ROWS]
    assert_clean(read(tmp_path, [HEADER[:3] + headers, *rows]), note="shaft_power_kW is the sum of")
    totals = [[*HEADER, *headers], *([*row, 1, 1, 50, 50] for row in ROWS)]
    assert_clean(read(tmp_path, totals), note=f"not used: {headers[0]!r}")


def test_two_torques_give_the_whole_power(tmp_path):
    torques = CLEAN[POWER] / (CLEAN.rpm * 2 * 3.14159265 / 60) / 2
    rows = [[*row[:3], torque, torque, row[4]] for row, torque in zip(ROWS, torques, strict=True)]
    table = read(tmp_path, [[*HEADER[:3], "Torque port [kNm]", "Torque stbd [kNm]", "rpm"], *rows])
    assert_clean(table, note="sum of")


@pytest.mark.parametrize(
    ("header", "factor", "key", "message"),
    [
        (POWER, 1000, POWER, r"If the values are watts, put \[W\]"),
        (POWER, 150, POWER, r"beyond any ship.*\[W\]"),
        (POWER, 0.001, POWER, r"very little.*\[MW\]"),
        ("rpm", 1 / 60, "rpm", r"\[1/s\]"),
        ("SOG [furlongs]", 1, SPEED, "'furlongs' is not a unit of ground_speed_kn"),
        ("Shaft power port [kW]", 0.5, POWER, "Give each shaft a column"),
    ],
)
def test_a_wrong_size_or_unit_is_refused(header, factor, key, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, with_column(header, CLEAN[key] * factor, key))


def test_headings_are_put_on_one_circle(tmp_path):
    for cells, expected in (
        (["045", "225°", "045°T", "226,5º"], [45, 225, 45, 226.5]),
        ([360, 178, -2, "S"], [0, 178, 358, 180]),
    ):
        assert read(tmp_path, with_column("Course", cells, "heading_deg")).frame.heading_deg.tolist() == expected
    with pytest.raises(InputError, match=r"row 4.*from 0 to 360"):
        read(tmp_path, with_column("Course", [45, 225, 405, 225], "heading_deg"))


def test_one_setting_has_one_spelling(tmp_path):
    table = read(tmp_path, with_column("Setting", ["75 %", "75%", "Høy", "HØY."]))
    assert_clean(table, CLEAN.assign(setting=pd.Series(["75 %", "75 %", "Høy", "Høy"], dtype=object)))
