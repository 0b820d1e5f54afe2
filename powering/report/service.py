"""The words for the service in which a ship is predicted, which every command shares."""

from collections.abc import Mapping
from typing import Any

from powering.environment.granville import FOULING_UM
from powering.environment.seaway import off_bow

_SIDES = {0: "ahead", 90: "abeam", 180: "astern"}


def listed(parts: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(parts[:-1]), *parts[-1:]]))


def conditions(used: Mapping[str, Any]) -> str:
    """Such as "in deep water, with a wind of 18 kn and waves of 2 m (5.5 s) from ahead"."""
    weather = [] if used["wind_kn"] is None else [f"a wind of {used['wind_kn']:.3g} kn"]
    if used["wave_height_m"] is not None:
        weather.append(f"waves of {used['wave_height_m']:.3g} m ({used['wave_period_s']:.1f} s)")
    if weather:
        angle = float(off_bow(used["from_deg"]))
        weather[-1] += f" from {_SIDES.get(int(angle) if angle % 1 == 0 else -1, f'{angle:g}° off the bow')}"
    parts = list(weather)
    if (fouling := used["fouling_um"]) is not None:
        names = {um: name.replace("-", " ") for name, um in FOULING_UM.items()}
        parts.append(f"{names.get(fouling, f'a sand roughness of {fouling:g} µm')} on her hull")
    parts += [f"a sea margin of {used['margin_pct']:g} %"] * bool(used["margin_pct"])
    calm = "" if weather or used["margin_pct"] else "calm "
    water = f"in deep{', ' if calm else ' '}{calm}water"
    if used["depth_m"] is not None:
        water = f"in {used['depth_m']:g} m of {calm}water"
    return f"{water}, with {listed(parts)}" if parts else water


def service(used: Mapping[str, Any]) -> str:
    """With the tow and the loading."""
    tow = f", towing {used['tow_force_kN']:g} kN" if used["tow_force_kN"] else ""
    return conditions(used) + tow + (f", at the loading {used['loading']}" if used["loading"] else "")
