"""What was not given and had to be estimated: in a sentence, and as a table."""

from collections.abc import Mapping

import pandas as pd

from powering.core.description import Assumption
from powering.report.cells import assumed_value
from powering.report.document import Column, Table
from powering.report.labels import in_a_sentence, label_of
from powering.report.service import listed
from powering.report.words import plain_words

# These move an answer most, and are always named.
_WEIGHTY = (
    *("lwl_m", "beam_m", "draught_m", "volume_m3", "design_speed_kn", "wetted_area_m2", "diameter_m", "pitch_ratio"),
    *("wake", "thrust_deduction", "eta_d", "mcr_kW", "sfc_g_kWh", "wave_height_m", "wind_kn", "sea_margin_pct"),
    *("wind_table", "tank.form_factor", "tank.scaling", "tank.temperature_c", "tank.open_water_reynolds"),
)
_FEWEST_NAMED = 4


def in_brief(assumed: Mapping[str, Assumption]) -> str:
    weighty = [key for key in _WEIGHTY if key in assumed]
    keys = list(dict.fromkeys([*weighty, *assumed]))
    count = max(len(weighty), _FEWEST_NAMED)
    count += len(keys) == count + 1
    rest = [f"{len(keys) - count} other inputs"] * (len(keys) > count)
    return f"Not given, and so estimated or assumed: {listed([*map(in_a_sentence, keys[:count]), *rest])}."


def table(assumed: Mapping[str, Assumption], *, with_keys: bool) -> Table:
    rows = []
    for key, each in assumed.items():
        (words, symbol, unit), value = label_of(key), assumed_value(each.value)
        words += " on trial" * (key.startswith("trial.") and "trial" not in words)
        name = f"{words} ({key})" if with_keys else f"{words}, {symbol}".removesuffix(", ")
        value = (
            f"{value} {unit}".replace(" °", "°", unit == "°").rstrip()
            if value[-1:].isdigit() and not isinstance(each.value, str)
            else value
        )
        rows.append((name, value if with_keys else plain_words(value).replace("_", " "), each.rule))
    columns = [Column("input", "Input"), Column("value", "Value"), Column("rule", "Basis")]
    return Table(pd.DataFrame(rows, columns=[column.key for column in columns]), columns)
