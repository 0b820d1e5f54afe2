"""The engine that a speed needs: MCR = (calm power with the sea margin + the generator) / the service rating."""

from dataclasses import dataclass

import numpy as np

from powering.core.units import KILO, KNOT, Array
from powering.prediction import Chain, State, grades
from powering.prediction.out_of_range import why_untrusted

SEA_MARGIN_PCT, SERVICE_RATING_PCT = 15.0, 85.0


@dataclass(frozen=True)
class Rating:
    """`low_kW` and `high_kW` bound its 90 % band. There are none of the three where `refusal` says why."""

    speed_kn: float
    tow_force_kN: float
    margin_pct: float
    service_rating_pct: float
    brake_power_kW: float
    mcr_kW: float
    low_kW: float
    high_kW: float
    refusal: str | None


def service_rating_pct(chain: Chain) -> float:
    given = chain.ship.machinery.service_rating_pct
    return SERVICE_RATING_PCT if given is None else float(given)


def rating_for(chain: Chain, speed_kn: float | Array) -> Rating:
    """In the service of the `chain`'s options. `brake_power_kW` has their margin in it."""
    state, options = State(chain, np.array([speed_kn * KNOT])), chain.options
    generator, share = chain.ship.machinery.generator_kW or 0.0, service_rating_pct(chain)
    brake, factor, refusal = state.brake_power_W.item() / KILO, np.ravel(state.band.factor)[0], None
    if np.isnan(brake) and np.isfinite(state.hull_N):
        refusal = "the propeller has no working point there"
    elif state.remoteness >= grades.FAR:
        brake, refusal = np.nan, f"it is far outside the range of the methods: {why_untrusted(state)}"
    mcr, low, high = (float(100 * (brake * each + generator) / share) for each in (1, 1 / factor, factor))
    return Rating(
        float(speed_kn), float(options.tow_force_kN), options.margin_pct, share, brake, mcr, low, high, refusal
    )
