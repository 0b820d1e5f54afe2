"""What the user must be told about a prediction: likely slips, cavitation, and an engine overloaded."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from powering.core.units import KILO, KNOT, Mask
from powering.core.validity import spread
from powering.environment.raven import MOST_DEPTH_FROUDE
from powering.prediction import limits
from powering.prediction.chain import Chain
from powering.prediction.known import POWER, RESISTANCE
from powering.prediction.out_of_range import at_speeds, range_warnings
from powering.prediction.state import State
from powering.prediction.unused import unused_keys
from powering.propulsion.ka import tested_area_ratio
from powering.propulsion.operation import OperatingPoint
from powering.propulsion.wageningen import AREA_RANGE
from powering.ship.queries import leaves_the_water, queries
from powering.ship.unused import worded

# Keller's formula is rough, and a designed propeller sits exactly on it.
_AREA_SLACK = 1.02
_HIGHEST_LIKELY_EFFICIENCY = 0.88
_ROUGHEST_PAINT_UM = 600
# The largest D/T in Kleppestø's fleet, and more than any of Hollenbach's loaded ships has.
_LARGEST_DIAMETER = 0.9


@dataclass(frozen=True)
class Caution:
    """`topic` holds for any ship, so that a sweep can count it; `detail` words the numbers."""

    topic: str
    where: Mask
    detail: Callable[[], str]


def operating_cautions(state: State, *, of_engine: bool = True) -> Iterator[Caution]:
    """Everything but the ranges."""
    chain, ship = state.chain, state.chain.ship
    no_resistance = np.isnan(state.resistance.total_N)
    yield Caution(f"{chain.selection.resistance.name} gives no resistance", no_resistance, lambda: "try consensus")
    if "shallow" in state.added_N:
        yield Caution(
            "Refused as too near the critical speed for the depth",
            np.isnan(state.added_N["shallow"]) & ~no_resistance,
            lambda: f"Raven's method ends at a depth Froude number of {MOST_DEPTH_FROUDE:g}",
        )
    if state.added_N:
        blown = (state.hull_N == 0) & (state.flow.speed > 0)
        yield Caution("The wind and the sea alone drive her", blown, lambda: "the propeller is taken to give no thrust")
    no_resistance = np.isnan(state.hull_N)
    no_factor = np.isnan(sum(factor.value for factor in state.factors.values()))
    yield Caution("A propulsion factor has no possible value", no_factor, lambda: "choose another method for it")
    yield Caution(
        "The propeller has no working point",
        ~no_resistance & ~no_factor & np.isnan(state.delivered_power_W + state.rpm),
        lambda: "no pitch gives the thrust at this rpm" if chain.screw.varies_pitch else "check its diameter and pitch",
    )
    eta_d = state.efficiencies["eta_d"]
    yield Caution(
        "η_D is higher than ships reach",
        (eta_d > _HIGHEST_LIKELY_EFFICIENCY) & chain.selection.by_components,
        lambda: f"it is up to {np.nanmax(eta_d):.2f}, so the power is probably too low; check the wake",
    )
    needed, area = chain.screw.needed_area_ratio(state.point), chain.screw.area_ratio
    # Nothing is known of the blades behind a user's curve unless their area is given.
    known = ship.propeller.open_water is None or ship.propeller.area_ratio is not None
    yield Caution(
        "Risk of cavitation",
        (needed > area * _AREA_SLACK) & known,
        lambda: f"Keller asks for a blade area ratio of up to {np.nanmax(needed):.2f}, and it is {np.max(area):.2f}",
    )
    propeller = ship.propeller
    yield Caution(
        "The propeller leaves the water",
        leaves_the_water(ship),
        lambda: (
            f"its tips stand {np.max(propeller.diameter_m / 2 - propeller.immersion_m):.2f} m above the surface at "
            "rest. It will draw air and lose thrust, which is not computed"
        ),
    )
    if of_engine:
        yield from _beyond_the_engine(state)


def _beyond_the_engine(state: State) -> Iterator[Caution]:
    engine = limits.engine_under_way(state.chain)
    if np.isnan(engine.rating_W).all() and np.isnan(engine.rated_rpm).all():
        return
    load, x, rounding = engine.load(state.brake_power_W), state.rpm / engine.rated_rpm, 1 + 1e-4
    with_generator = ", of which the generator takes its share" if np.any(engine.generator_W) else ""
    yield Caution(
        "Brake power exceeds the engine's rating",
        load > rounding,
        lambda: f"it is rated at {np.max(engine.rating_W) / KILO:g} kW (mcr_kW){with_generator}",
    )
    yield Caution(
        "The propeller exceeds its rated rpm",
        x > engine.limit.most * rounding,
        lambda: f"the engine turns it at up to {np.nanmax(engine.rated_rpm) * engine.limit.most:.4g} rpm",
    )
    yield Caution(
        "The propeller is too heavy for the engine",
        (load <= rounding) & (load > engine.limit.power(x) + 1e-4),
        lambda: f"at that rpm it is held to {engine.limit.title}",
    )


def faults_of_design(chain: Chain, point: OperatingPoint) -> dict[str, Mask]:
    """Why a design cannot be built to work at that point. Blades whose area was left open may be as wide as any are."""
    propeller = chain.design.propeller
    too_large = leaves_the_water(chain.design) & (chain.design.hull.loading == "design")
    if "immersion_m" not in propeller.given and chain.design.hull.loading == "design":
        too_large = too_large | (propeller.diameter_m > _LARGEST_DIAMETER * chain.design.hull.draught_aft_m)
    widest = AREA_RANGE[1] if propeller.area_ratio is None else propeller.area_ratio
    return {
        "the propeller does not fit the draught": too_large,
        "the blades cavitate": chain.screw.needed_area_ratio(point) > widest * _AREA_SLACK,
    }


def general_warnings(state: State) -> list[str]:
    """What holds at every speed."""
    chain, propeller = state.chain, state.chain.ship.propeller
    found = [*chain.selection.notices, *_of_what_is_known(state), *chain.added.remarks()]
    found += [
        f"{model.name} was made under recipe {model.recipe}, so it sees the ship with that recipe's estimates. The "
        f"rest is by recipe {chain.ship.recipe}: give --recipe {model.recipe} for the numbers that the model gave."
        for model in chain.options.models
        if model.recipe != chain.ship.recipe
    ]
    if propeller.in_nozzle and np.any(np.abs(chain.screw.area_ratio - tested_area_ratio(propeller.blades)) > 0.005):
        found.append(
            "The Ka curves are those of Ka 3-65, 4-70 or 5-75: area_ratio enters only the cavitation check and η_R."
        )
    if chain.options.tows and not chain.selection.by_components:
        found.append("Towing lowers η_D far below its free-running value: take the efficiency from its components.")
    if chain.options.conditions and not chain.selection.by_components:
        found.append(
            "η_D is held at its calm-water value, though it falls as the load grows. Take it from its components."
        )
    if chain.options.conditions and chain.options.margin_pct:
        found.append(
            f"The margin of {chain.options.margin_pct:g} % comes on top of the conditions, whose cost is a sea margin "
            "already. Leave it out, unless it stands for something else."
        )
    if np.any(chain.ship.hull.roughness_um > _ROUGHEST_PAINT_UM) and "fouling" not in chain.options.conditions.forces:
        found.append("roughness_um is taken as that of paint. Growth of that height costs far more: give --fouling.")
    if chain.screw.constant_rpm is not None and "eta_d" in chain.selection.networks:
        found.append(
            "The η_D network does not know that the rpm is held, which costs much at low speed. Take the efficiency "
            "from its components."
        )
    if 0 < chain.options.margin_pct < 1:
        found.append(f"The sea margin is in per cent: {chain.options.margin_pct:g} adds less than one per cent.")
    return found


def _of_what_is_known(state: State) -> Iterator[str]:
    chain, kinship = state.chain, state.chain.kinship
    for parent in kinship.parents:
        yield from (each if kinship.is_own else f"{parent.ship.name}: {each}" for each in parent.known.warnings)
    if kinship.is_own and chain.options.parents:
        yield "The parents are not used: the ship's own curve goes before them."
    if (own := chain.options.own) is not None:
        used = kinship.parents[0].excess if kinship.is_own else {}
        if idle := [key for key in own.known.tables if key not in used]:
            verb = "is" if len(idle) == 1 else "are"
            yield f"The {' and '.join(idle)} from [{own.known.name}] {verb} not used, since another method was chosen."
    if not kinship.knows(RESISTANCE) or np.all(kinship.is_same):
        return
    froude, whose = state.flow.froude, "her own curve" if kinship.is_own else "the parents' correction"
    if kinship.is_own:
        yield "What is known of her holds for [hull] as it is described, and is carried to this hull as a parent's is."
    if (share := np.min(kinship.share(RESISTANCE, froude))) < 0.95:
        steps = np.min(np.broadcast_arrays(*kinship.steps), axis=0).max()
        yield f"The hull is up to {steps:.1f} steps from the nearest known one, so {share:.0%} of {whose} holds."
    if np.any(unknown := kinship.beyond(froude) > 0.005):
        span = spread(np.broadcast_to(froude, np.shape(unknown))[unknown])
        yield f"Some of Fn {span} is beyond the known speeds, so {whose} is held as it is at their end."
    if kinship.knows(POWER) and not any(np.all(each.drives_like(chain.ship)) for each in kinship.parents):
        yield "No parent has this number and kind of propellers, so only their resistance is carried over."


def ship_warnings(chain: Chain) -> list[str]:
    """What looks like a slip in her description."""
    found = queries(chain.design)
    if chain.loading is not None and chain.ship.hull.lines is not None:
        found += [
            f"At the loading {chain.loading}: {each}" for each in chain.ship.hull.lines.warnings if each not in found
        ]
    if chain.design.hull.loading == "ballast" and "pitch_ratio" in chain.designed:
        what = (
            "pitch was designed"
            if "diameter_m" in chain.design.propeller.given
            else "diameter is a guess, and its pitch was designed"
        )
        found.append(
            f"The propeller's {what} for ballast, which no ship's is. Describe her loaded in [hull], put this "
            "condition under [loadings.ballast], and give --loading ballast."
        )
    return found


def warnings_for(state: State) -> list[str]:
    """For one ship at a list of speeds: each matter once, with the speeds that it concerns."""
    knots = state.flow.speed / KNOT
    cautions = [each for each in operating_cautions(state) if each.where.any()]
    return [
        *ship_warnings(state.chain),
        *range_warnings(state),
        *state.resistance.warnings,
        *(f"{each.topic} {at_speeds(knots, each.where)}: {each.detail()}." for each in cautions),
        *general_warnings(state),
        *worded(unused_keys(state.chain)),
    ]
