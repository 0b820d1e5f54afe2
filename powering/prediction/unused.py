"""The keys that were given and do not enter this prediction."""

import numpy as np

from powering.prediction.chain import Chain
from powering.prediction.duty import FREE, TOWING, duty_named
from powering.prediction.selection import REFIT
from powering.propulsion.interaction import INTERACTIONS
from powering.resistance.catamaran import CATAMARAN, demihull
from powering.resistance.consensus import CONSENSUS
from powering.resistance.consensus import members as consensus_members
from powering.resistance.published import PUBLISHED
from powering.ship.particulars import PLANING_KEYS
from powering.ship.unused import idle_keys, trial_keys

# Keys that only some methods take, each with the inputs that are estimated from it or stand for it.
_FORM = {
    "los_m": (),
    "waterplane_coefficient": ("wetted_area_m2", "entrance_angle_deg"),
    "lcb_pct": ("lcg_m",),
    **dict.fromkeys(PLANING_KEYS, ()),
    "wetted_area_m2": (),
    "entrance_angle_deg": (),
    "bulb_area_m2": ("wetted_area_m2", "los_m"),
    "bulb_height_m": (),
    "transom_area_m2": (),
    "frontal_area_m2": (),
    "stern": (),
    "stern_arrangement": (),
    **dict.fromkeys(("rudders", "shaft_brackets", "bossings"), ("propeller",)),
}
_INCREMENTS = {"appendages": (), "thruster_diameters_m": ("appendages",), "roughness_um": ()}
_OF_CONDITIONS = {
    "wind": ("frontal_area_m2",),
    "shallow": ("wetted_area_m2", "waterplane_coefficient"),
    "fouling": ("wetted_area_m2",),
}
_OF_FUEL = (
    *("fuel", "sfc_g_kWh", "sfc_lcv_MJ_kg", "auxiliary_fuel", "auxiliary_sfc_g_kWh", "engine_year"),
    *("generating_sets", "generating_set_kW", "power_limit_kW"),
)
FOR_FUEL = "the command fuel takes it"
_STANDARD_ROUGHNESS_UM = 150


def unused_keys(chain: Chain) -> dict[str, str]:
    """Each with the reason. Those of `[trial]` and `[loadings]` have their table before a dot."""
    ship = chain.design
    found = _not_taken(chain) | _not_designed_by(chain) | idle_keys(ship, chain.loading)
    if np.all(ship.hull.roughness_um < _STANDARD_ROUGHNESS_UM) and not _by_model(chain):
        found["roughness_um"] = f"no method gives credit for less than {_STANDARD_ROUGHNESS_UM} µm"
    found |= {f"trial.{key}": "it describes the trial alone" for key in trial_keys(ship)}
    if "trial.depth_m" in found and "depth_m" not in chain.options.conditions.given:
        found["trial.depth_m"] += ", and this is for deep water unless --depth is given"
    return found | chain.options.conditions.unused


def _not_designed_by(chain: Chain) -> dict[str, str]:
    ship, sized = chain.design, chain.sized
    propeller, reasons = ship.propeller, {"service_rating_pct": "match takes it"} | dict.fromkeys(_OF_FUEL, FOR_FUEL)
    is_settled = ship.rated_rpm is not None and not (propeller.pitch_ratio is None and propeller.open_water is None)
    is_settled = is_settled and ("diameter_m" in propeller.given or propeller.open_water is not None)
    if is_settled:
        reasons["light_running_pct"] = "the diameter, the pitch and the rpm are all given"
    # The duty is never idle, even then: it decides whether her bollard pull is given, and what match says of her.
    if sized.solution is None:
        reasons["max_tip_speed_m_s"] = "nothing is left to design"
    if duty_named(ship) != TOWING:
        reasons["towing_speed_kn"] = "design_for is not towing"
    if "diameter_m" in propeller.given:
        reasons["max_diameter_m"] = "only checked against diameter_m"
    reasons["light_running_pct" if propeller.control == "controllable" else "operation"] = (
        f"the pitch is {propeller.control}"
    )
    if ship.machinery.mcr_kW is None:
        keys = ["engine", "load_limit", "generator_kW", "light_running_pct"]
        keys += ["design_for", "towing_speed_kn"] * (duty_named(ship) != FREE)
        keys += ["engine_rpm", "gear_ratio"] * (ship.rated_rpm is propeller.rpm)
        if ship.machinery.is_geared.any() and "gear_efficiency" not in ship.machinery.given:
            # They bring in the gear's loss.
            keys = [key for key in keys if key not in ("engine", "engine_rpm", "gear_ratio")]
        reasons |= dict.fromkeys(keys, "there is no mcr_kW")
    return {key: reason for key, reason in reasons.items() if key in propeller.given or key in ship.machinery.given}


def _by_model(chain: Chain) -> bool:
    """A network says for itself what it cannot see."""
    source = chain.selection.resistance
    return source.model is not None and source.name != REFIT


def _not_taken(chain: Chain) -> dict[str, str]:
    ship, selection = chain.design, chain.selection
    if _by_model(chain) or selection.networks or selection.parents:
        return {}
    name, hull = selection.resistance.name, ship.hull
    members = [name]
    if name in (CONSENSUS.name, CATAMARAN.name):
        members = [method.name for method in consensus_members(demihull(hull) if hull.hulls > 1 else hull)]
    taken = {key for member in members if member in PUBLISHED for key in PUBLISHED[member].inputs}
    for each in INTERACTIONS:
        if (method := each.methods.get(str(selection.factor_name(each, ship)))) is not None:
            taken.update(method.inputs)
    taken |= {key for force in chain.options.conditions.forces for key in _OF_CONDITIONS.get(force, ())}
    if name == CONSENSUS.name and hull.is_fast_or_catamaran:
        taken.add("frontal_area_m2")
    keys = _FORM | (_INCREMENTS if hull.defaults.typical_appendages is None else {})
    return {
        key: f"no input of {name}, or of the propulsion factors"
        for key, others in keys.items()
        if key in hull.given
        and key not in (hull.lines.taken if hull.lines else ())
        and taken.isdisjoint([key, *(other for other in others if other not in hull.given)])
    }
