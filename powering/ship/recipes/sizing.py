"""A hull's length, beam, draught and volume from what a client knows. Recipes 1 and 2 share it.

Whatever is given is kept. Two estimates of one quantity are averaged, each by the inverse of its variance.
"""

import math

import numpy as np

from powering.core.numerics import clamp
from powering.core.units import GRAVITY, KILO, KNOT, Array, Mask
from powering.core.water import DESIGN_DENSITY
from powering.ship.kinds import FULL_SHIPS
from powering.ship.particulars import Particulars
from powering.ship.recipe import Guess, Size
from powering.ship.recipes.typical_ships import TYPICAL

_TONNES_A_M3 = DESIGN_DENSITY / KILO
_DRAUGHT_OVER_DEPTH = 0.8
# Scatters: of L_PP from L_OA, of L_PP from one other size, of C_B by Ayre, and of the deadweight from TEU.
_FROM_LOA, _FROM_OTHER_SIZE, _AYRE, _FROM_TEU = 0.025, 0.08, 0.064, 0.1
# A volume that had to be moved by more than this to suit the dimensions disagrees with them.
_HELD = 0.05


def _mean(first: Guess, second: Guess) -> Guess:
    variances = np.square(first.scatter), np.square(second.scatter)
    share = variances[0] / sum(variances)
    value = first.value ** (1 - share) * second.value**share
    return Guess(value, f"{first.rule}; averaged with {second.rule}", np.sqrt(share * variances[1]))


def _deadweight_of_teu(teu: Array) -> Array:
    return np.where(teu < 2650, 15.19 * teu**0.9814, np.where(teu <= 4700, 28.81 * teu**0.902, 37 * teu**0.875))[()]


def _enclosed_volume(gross_tonnage: Array) -> Array:
    """The V of GT = (0.2 + 0.02 log10 V) V."""
    volume = 4 * gross_tonnage
    for _ in range(8):
        volume = gross_tonnage / (0.2 + 0.02 * np.log10(volume))
    return volume


class _Sizing:
    def __init__(self, hull: Particulars) -> None:
        self.hull, self.given = hull, hull.given
        self.kind = "container" if hull.ship_type == "other" and "teu" in hull.given else hull.ship_type
        self.usual = TYPICAL[self.kind]
        self.guesses: dict[str, Guess] = {}
        self.used: list[str] = []
        self.misfit: Array | float = 1.0
        self.is_held: Mask | bool = False
        has_all = hull.lacks == ("length",) and "loa_m" in hull.given
        is_weighed = hull.given.keys() & {"volume_m3", "displacement_t"}
        self.deadweight = None if has_all or is_weighed else self._deadweight()

        self.length = self._known_length()
        self.known = {key: getattr(hull, key) for key in ("beam_m", "draught_m") if key[:-2] not in hull.lacks}
        if "draught_m" not in self.known and "moulded_depth_m" in self.given and self.usual.draught_line is None:
            draught = _DRAUGHT_OVER_DEPTH * self._use("moulded_depth_m")
            self.guesses["draught_m"] = Guess(draught, "0.8 of the moulded depth (unverified)", 0.12)
            self.known["draught_m"] = draught
        self.box_is_carried = False
        self.box = self._dimensions()
        if "displacement" in hull.lacks:
            self.guesses["volume_m3"] = self._volume()

    def _use(self, key: str) -> Array:
        self.used.append(key)
        return self.given[key]

    def _deadweight(self) -> Guess | None:
        usual = self.usual
        if "deadweight_t" in self.given:
            return Guess(self._use("deadweight_t"), "", usual.deadweight_scatter)
        if "teu" in self.given and self.kind == "container":
            value, rule, scatter = _deadweight_of_teu(self._use("teu")), "from teu (Kristensen 2016)", _FROM_TEU
        elif "gross_tonnage" in self.given and usual.tonnage_ratio:
            value, scatter = self._use("gross_tonnage") / usual.tonnage_ratio, usual.tonnage_scatter
            rule = f"gross_tonnage / {usual.tonnage_ratio:g}, a rough ratio for the type"
        else:
            return None
        self.guesses["deadweight_t"] = Guess(value, rule, math.hypot(scatter, usual.deadweight_scatter))
        return self.guesses["deadweight_t"]

    def _known_length(self) -> Array | None:
        if "length" not in self.hull.lacks:
            return self.hull.lpp_m
        if "loa_m" not in self.given:
            return None
        ratio = self.usual.lpp_loa
        self.guesses["lpp_m"] = Guess(ratio * self._use("loa_m"), f"{ratio:.3g} L_OA, usual for the type", _FROM_LOA)
        return self.guesses["lpp_m"].value

    def _length_of(self, box: Array) -> Array:
        """With the type's proportions."""
        return np.cbrt(box * self.usual.length_beam**2 * self.usual.beam_draught)

    def _block(self, length: Array | None) -> Guess:
        """On L_PP. Workboats are driven hard for their fullness, so their speed says nothing of it."""
        given, usual, speed = self.given, self.usual, self.hull.drive.design_speed_kn
        if (stated := given.get("block_coefficient_pp", given.get("block_coefficient"))) is not None:
            return Guess(stated, "", 0.02)
        if (prismatic := given.get("prismatic_coefficient")) is not None:
            midship = given.get("midship_coefficient", 0.98 if usual.tonnage_ratio else 0.88)
            return Guess(prismatic * midship, "C_P with the type's usual C_M", 0.04)
        if speed is None or length is None or not usual.tonnage_ratio:
            block = np.minimum(usual.block, 0.9 * given.get("midship_coefficient", 1))
            return Guess(block, f"C_B {usual.block:.2f} on L_PP ({usual.source})", usual.block_scatter)
        block = clamp(1.06 - 1.68 * speed * KNOT / np.sqrt(GRAVITY * length), 0.45, 0.88)
        scatter = usual.block_scatter if self.kind == "other" else _AYRE
        return Guess(block, "C_B = 1.06 - 1.68 Fn at the design speed (Ayre)", scatter)

    def _box_needed(self) -> Guess | None:
        """L_PP B T, from what she weighs, carries or encloses."""
        usual, given = self.usual, self.given
        if given.keys() & {"volume_m3", "displacement_t"}:
            block = self._block(self.length)
            return Guess(self.hull.volume_m3 / block.value, "the displacement", 0.0)
        if (weight := self.deadweight) is not None:
            if usual.fits:
                box = np.prod([a * weight.value**b for a, b in usual.fits], axis=0)
            else:
                box = weight.value / _TONNES_A_M3 / (usual.deadweight_box or usual.deadweight_ratio * usual.block)
            return Guess(box, "the deadweight", weight.scatter)
        if "gross_tonnage" not in given:
            return None
        # The EU's rule for boats under 15 m, V = a L_OA B D, carried on until a is one.
        full_box = _enclosed_volume(self._use("gross_tonnage")) * usual.lpp_loa * _DRAUGHT_OVER_DEPTH
        box = full_box
        for _ in range(6):
            length = self._length_of(box) if self.length is None else self.length
            box = full_box / clamp(0.5194 + 0.0145 * length / usual.lpp_loa, 0.6, 1)
        return Guess(box, "the gross tonnage", 0.3)

    def _dimensions(self) -> Guess:
        """Estimate those that are lacking, and return their product."""
        usual, known = self.usual, self.known
        free = [key for key in ("beam_m", "draught_m") if key not in known]
        if self.length is not None and not free:
            scatter = math.hypot(*(float(each.scatter) for key, each in self.guesses.items() if key.endswith("_m")))
            return Guess(self.length * known["beam_m"] * known["draught_m"], "", scatter)
        needed = self._box_needed()
        shape, rule = self._usual_shape(needed, self.length)
        shape |= known
        if self.length is None:
            free.append("lpp_m")
        spread = usual.dimension_scatter * math.sqrt(len(free)) * (1 if self.length is not None else 2)
        box = Guess(shape["lpp_m"] * shape["beam_m"] * shape["draught_m"], "", spread)
        growth = np.ones(())
        if needed is not None:
            self.misfit, self.box_is_carried = needed.value / box.value, True
            if self.deadweight is not None and usual.fits and self.length is not None:
                # The free dimensions are the deadweight's own, so the length must speak for them.
                self.misfit = self.misfit * (self._usual_shape(needed, None)[0]["lpp_m"] / self.length) ** len(free)
            settled = needed if self.length is None else _mean(box, needed)
            growth, box = (settled.value / box.value) ** (1 / len(free)), settled
            rule += f", scaled to {needed.rule}"
        for key in free:
            scatter = usual.dimension_scatter
            if key == "lpp_m":
                scatter = math.hypot(_FROM_OTHER_SIZE, float(box.scatter) / 3)
            self.guesses[key] = Guess(shape[key] * growth, rule, scatter)
        return box

    def _usual_shape(self, needed: Guess | None, length: Array | None) -> tuple[dict[str, Array], str]:
        usual, known, by_length = self.usual, self.known, length is not None
        if self.deadweight is not None and usual.fits:
            fitted = [a * self.deadweight.value**b for a, b in usual.fits]
            shape = dict(zip(("lpp_m", "beam_m", "draught_m"), fitted, strict=True))
            return shape | ({} if length is None else {"lpp_m": length}), "a fit to recent ships"
        if length is None:
            if needed is not None:
                length = self._length_of(needed.value)
            else:
                length = usual.length_beam * known.get("beam_m", usual.beam_draught * known.get("draught_m", np.nan))
        loa = self.given.get("loa_m", length / usual.lpp_loa)
        beam = known.get("beam_m", loa / usual.loa_beam if by_length and usual.loa_beam else length / usual.length_beam)
        line = usual.draught_line if by_length else None
        draught = beam / usual.beam_draught if line is None else line[0] * loa + line[1]
        source = usual.source if by_length or not usual.tonnage_ratio else "recent ships"
        return {"lpp_m": length, "beam_m": beam, "draught_m": draught}, f"usual for the type ({source})"

    def _volume(self) -> Guess:
        hull, usual, weight, box = self.hull, self.usual, self.deadweight, self.box
        block = self._block(self.guesses["lpp_m"].value if self.length is None else self.length)
        volume = Guess(block.value * box.value, block.rule, np.hypot(block.scatter, box.scatter))
        if weight is None:
            return volume
        a_tonne = KILO / hull.water.density_kg_m3
        if self.kind in FULL_SHIPS:
            displacement = weight.value + 6.76 * weight.value**0.696
            carried = Guess(displacement * a_tonne, "deadweight and the lightweight of recent tankers", weight.scatter)
            # No ordinary bulk carrier was among them, and those are lighter, so her dimensions have a say too.
            volume = carried if self.kind == "tanker" or self.box_is_carried else _mean(volume, carried)
        else:
            rule = f"deadweight / {usual.deadweight_ratio:g}"
            carried = Guess(weight.value / usual.deadweight_ratio * a_tonne, rule, weight.scatter)
            if not self.box_is_carried:
                volume = _mean(volume, carried)
            elif self.length is None and hull.drive.design_speed_kn is None and usual.fits:
                volume = carried
        if not self.box_is_carried:
            self.misfit = weight.value * a_tonne / usual.deadweight_ratio / (usual.block * box.value)
        held = clamp(volume.value, min(0.45, usual.block - 0.1) * box.value, max(0.88, usual.block + 0.07) * box.value)
        self.is_held = np.abs(np.log(held / volume.value)) > _HELD
        if "deadweight_t" in self.given:
            most = 0.93 if self.kind == "other" else max(0.82, usual.deadweight_ratio + 0.1)
            least = weight.value / most * a_tonne
            held, self.is_held = np.maximum(held, least), self.is_held | (held < least)
        return Guess(held, volume.rule, volume.scatter)


def size(hull: Particulars) -> Size:
    sizing = _Sizing(hull)
    return Size(sizing.guesses, tuple(sizing.used), sizing.misfit, sizing.is_held)
