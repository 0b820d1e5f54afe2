"""One file's rows, made ready for one target: what cannot be used is set aside with its reason."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from powering.core.checks import require, screen
from powering.core.description import Bounds
from powering.core.units import GRAVITY, KILO, KNOT
from powering.core.water import Water, fresh_density
from powering.errors import InputError, choose
from powering.learning import geometry
from powering.learning.batches import batches, points_of, ship_of
from powering.learning.geometry import PROPELLER_KEYS, RATIOS, SHAPE_COLUMNS, WATER_KEYS, column
from powering.networks.extrapolation import from_full_scale, unit_force_N
from powering.networks.points import DEFAULT_MODEL_LENGTH_M, Points
from powering.networks.targets import TARGETS, Target
from powering.resistance.flow import friction_coefficient
from powering.resistance.scaling import model_friction_coefficient
from powering.ship import SHIP_TYPES

TANK_COLUMNS, FULL_SCALE = ("cr", "cr_x1000", "ct", "model_resistance_N"), "resistance_kN"
_MEASURED_FORCE = TANK_COLUMNS[-1]
# Ratios are often printed with two or three digits, and a Froude number is often on L_PP.
_RATIOS_AGREE, _SPEEDS_AGREE = 0.04, 0.06
# Any hull will do to carry a propeller that is tested in open water.
_CARRIER = {"lwl_m": 100.0, "beam_m": 20.0, "draught_m": 8.0, "block_coefficient": 0.6, "froude": 0.2}


@dataclass(frozen=True, eq=False)
class Sheet:
    """Model tests under the canonical headers, indexed by the row numbers that the user sees."""

    frame: pd.DataFrame
    source: str
    bounds: Mapping[str, Bounds] = field(default_factory=dict)

    def has(self, *keys: str) -> bool:
        return any(column(self.frame, key).notna().any() for key in keys)


def columns_for(target: str) -> tuple[str, ...]:
    """Where a row's value is looked for, in this order."""
    return {"cr": (*TANK_COLUMNS, FULL_SCALE), "cr_form": ("cr_form", FULL_SCALE)}.get(target, (target,))


def targets_in(sheets: Sequence[Sheet]) -> list[str]:
    """Full-scale resistance serves for either kind of C_R, and counts as `cr` where it stands alone."""
    found = [key for key in TARGETS if any(sheet.has(*set(columns_for(key)) - {FULL_SCALE}) for sheet in sheets)]
    if not {"cr", "cr_form"} & set(found) and any(sheet.has(FULL_SCALE) for sheet in sheets):
        return ["cr", *found]
    return found


class Preparation:
    """`rows` are the usable ones, and `skipped` has the reason for each of the others."""

    def __init__(self, sheet: Sheet, target: Target, columns: Sequence[str], ship_type: str, recipe: int) -> None:
        self.skipped: dict[int, str] = {}
        self.notes: list[str] = []
        self._target, self._columns, self._recipe = target, columns, recipe
        frame = self._without_impossible_cells(sheet)
        frame["type"] = column(frame, "type").astype(object).fillna(ship_type)
        for kind in frame["type"].unique():
            choose(f"{sheet.source}: type", kind, SHIP_TYPES)
        if target.key == "eta_0":
            frame = frame.drop(columns=[*SHAPE_COLUMNS, "speed_kn", "volume_froude"], errors="ignore").assign(
                **_CARRIER
            )
        self._frame = frame
        rows = self._with_values(self._with_ships(frame))
        self.rows = self._measured(self._possible(rows.drop(index=list(self.skipped))))

    def _skip(self, where: pd.Series, reason: str) -> None:
        for row in where.index[where]:
            self.skipped.setdefault(row, reason)

    def _without_impossible_cells(self, sheet: Sheet) -> pd.DataFrame:
        """A row is lost only where the cell is one that this target rests on."""
        frame, target = sheet.frame.copy(), self._target
        needed = {*self._columns, *((*PROPELLER_KEYS, "nozzle") if not target.is_resistance else ("model_length_m",))}
        needed |= {"advance_ratio"} if target.key == "eta_0" else {*SHAPE_COLUMNS, *WATER_KEYS, "froude", "speed_kn"}
        for key, bounds in sheet.bounds.items():
            values = column(frame, key)
            wrong = (values < bounds.low) | (values > bounds.high) | (bounds.whole & (values % 1 > 0))
            span = f"{'a whole number ' if bounds.whole else ''}from {bounds.low:g} to {bounds.high:g}"
            for row, value in values[wrong].items():
                fault = f"{key} = {value:g} is impossible: it must be {span}."
                if key in needed:
                    self.skipped.setdefault(row, fault)  # type: ignore[arg-type]
                else:
                    self.notes.append(f"{sheet.source}, row {row}: {fault} The cell is taken as blank.")
            if wrong.any():
                frame[key] = values.mask(wrong)
        return frame

    def _with_ships(self, frame: pd.DataFrame) -> pd.DataFrame:
        shape = geometry.resolve(frame, self._recipe)
        self.usual = shape.usual
        rows = shape.keys.join(shape.stated.add_prefix("states_"))
        for key in (*PROPELLER_KEYS, *WATER_KEYS, "nozzle", "type", "froude", "advance_ratio"):
            rows[key] = column(frame, key)
        for key in ("hull", "series"):
            rows[key] = column(frame, key).astype("string")
        rows["sized"], rows["recipe"] = shape.sized, self._recipe
        rows["states_section"] = column(frame, "prismatic_coefficient").notna()
        rows.loc[~shape.sized, ["diameter_m", "immersion_m"]] = np.nan
        rows["froude"] = frame["froude"] = rows["froude"].fillna(
            column(frame, "volume_froude") / np.sqrt(rows["length_over_volume"])
        )
        by_scale = rows["length_m"].where(shape.sized) / column(frame, "scale")
        rows["model_length_m"] = column(frame, "model_length_m").fillna(by_scale).fillna(DEFAULT_MODEL_LENGTH_M)
        return rows

    def _with_values(self, rows: pd.DataFrame) -> pd.DataFrame:
        frame = self._frame
        rows["column"], rows["given"] = "", np.nan
        for key in reversed(self._columns):
            filled = column(frame, key).notna() & (column(frame, "reynolds").notna() | (key != "ct"))
            rows.loc[filled, "column"], rows.loc[filled, "given"] = key, column(frame, key)[filled]
        rows["full_scale"] = rows["column"] == FULL_SCALE
        blank, speed = rows["given"].isna(), column(frame, "speed_kn")
        if "ct" in self._columns:
            self._skip(blank & column(frame, "ct").notna(), "ct needs the model's Reynolds number, in reynolds.")
        self._skip(blank, f"it gives no {self._target.key}.")
        self._skip(rows["beam_m"].isna(), "the length, beam, draught or displacement is blank, and no ratio gives it.")
        self._skip(rows["full_scale"] & ~rows["sized"], f"{FULL_SCALE} needs the ship's dimensions, not only ratios.")
        self._skip(rows["froude"].isna() & speed.isna(), "it gives no speed.")
        self._skip(rows["froude"].isna() & ~rows["sized"], "speed_kn needs the ship's length. Give it, or froude.")
        self._skip((rows["froude"] == 0) | (speed == 0), "the ship is at rest.")
        if self._target.key == "eta_0":
            for key in ("advance_ratio", "pitch_ratio"):
                self._skip(rows[key].isna(), f"eta_0 needs {key}.")
        return rows

    def _possible(self, rows: pd.DataFrame) -> pd.DataFrame:
        """With the Froude number filled in, and without the rows that no ship can be."""
        for positions in batches(rows):
            batch = rows.iloc[positions]
            try:
                froude, kept, reasons = screen(partial(self._checked_froude, batch), len(batch))
            except InputError as error:
                froude, kept, reasons = None, positions[:0], dict.fromkeys(range(len(batch)), str(error))
            self.skipped.update({batch.index[position]: reason for position, reason in reasons.items()})
            if froude is not None:
                rows.loc[batch.index[kept], "froude"] = froude
        return rows.drop(index=list(self.skipped), errors="ignore")

    def _checked_froude(self, batch: pd.DataFrame, positions: NDArray[np.intp]) -> np.ndarray:
        rows = batch.iloc[positions]
        hull, cells = ship_of(rows).hull, self._frame.loc[rows.index]

        def agree(key: str, implied: np.ndarray, tolerance: float, others: str) -> np.ndarray:
            given = column(cells, key).to_numpy(float)
            template = f"{key} = {{given:g}} disagrees with {others}, from which it is {{implied:.4g}}."
            require(~(np.abs(given / implied - 1) > tolerance), template, given=given, implied=implied)
            return given

        for key in (*RATIOS, "prismatic_coefficient"):
            agree(key, getattr(hull, key), _RATIOS_AGREE, "the other particulars")
        from_speed = hull.froude(column(cells, "speed_kn").where(rows["sized"]).to_numpy(float) * KNOT)
        given = agree("froude", from_speed, _SPEEDS_AGREE, "speed_kn and the length")
        return np.where(np.isnan(given), from_speed, given)

    def _measured(self, rows: pd.DataFrame) -> pd.DataFrame:
        """Add `measured`, the `total` that an error is a share of, and the way back to the file's unit.

        That way is given = `scale` × measured + `shift`.
        """
        target, given = self._target, rows["given"].to_numpy(float)
        scale, shift = np.where(rows["column"] == "cr_x1000", KILO, 1.0), np.zeros(len(rows))
        friction = np.zeros(len(rows))
        if (total_given := (rows["column"] == "ct").to_numpy()).any():
            shift[total_given] = friction_coefficient(self._frame["reynolds"][rows.index[total_given]].to_numpy(float))
            self._check_model_length(rows[total_given], shift[total_given])
        for positions in batches(rows) if target.is_resistance else ():
            points = points_of(rows.iloc[positions])
            friction[positions] = points.flow.friction_coefficient
            if (in_newtons := (rows["column"].iloc[positions] == _MEASURED_FORCE).to_numpy()).any():
                force, model_friction = self._of_the_model(rows.iloc[positions], points)
                scale[positions[in_newtons]] = force[in_newtons]
                shift[positions[in_newtons]] = (force * model_friction)[in_newtons]
            if rows["full_scale"].iloc[positions[0]]:
                friction[positions] = -from_full_scale(target.key, 0.0, points.flow, points.model_length_m)
                scale[positions] = unit_force_N(points.flow) / KILO
                shift[positions] = scale[positions] * friction[positions]
        measured = (given - shift) / scale
        rows = rows.assign(measured=measured, total=measured + friction, scale=scale, shift=shift)
        too_low = ~(rows["measured"] + target.offset > 0.1 * target.offset)
        if target.is_resistance:
            too_low |= rows["total"] < 0.3 * friction
        for row in rows.index[too_low]:
            self.skipped[row] = f"{rows['column'][row]} = {rows['given'][row]:g} is too low to be possible."
        return rows[~too_low]

    def _of_the_model(self, rows: pd.DataFrame, points: Points) -> tuple[np.ndarray, np.ndarray]:
        """Her ½ ρ V² S and C_F, in the tank's own water."""
        cells, hull, length = self._frame.loc[rows.index], points.ship.hull, rows["model_length_m"].to_numpy(float)
        temperature = column(cells, "tank_temperature_c").fillna(15).to_numpy(float)
        density = column(cells, "tank_density_kg_m3").fillna(pd.Series(fresh_density(temperature), rows.index))
        water = Water(temperature_c=temperature, density_kg_m3=density.to_numpy(float))
        viscosity = column(cells, "tank_viscosity_m2_s").fillna(pd.Series(water.viscosity_m2_s, rows.index))
        speed, area = points.flow.froude * np.sqrt(GRAVITY * length), hull.wetted_area_m2 * (length / hull.lwl_m) ** 2
        return 0.5 * water.density_kg_m3 * speed**2 * area, friction_coefficient(
            speed * length / viscosity.to_numpy(float)
        )

    def _check_model_length(self, rows: pd.DataFrame, friction: np.ndarray) -> None:
        assumed = model_friction_coefficient(rows["froude"].to_numpy(float), rows["model_length_m"].to_numpy(float))
        if np.median(np.abs(friction / assumed - 1)) > 0.12:
            self.notes.append(
                f"reynolds does not fit a model of {rows['model_length_m'].median():g} m, the size at which form "
                "factors are applied. Give model_length_m."
            )
