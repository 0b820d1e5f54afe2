"""How far a method's answers lie from the truth, trial by trial. E_P and E_VC are Mersie's (2017, 5.2)."""

import numpy as np

from powering.core.units import KILO, KNOT, Z_95, Array
from powering.trials.current.problem import Runs, Solution
from powering.trials.simulation.batch import Truth


def rms(errors: Array) -> Array:
    return np.sqrt(np.mean(errors**2, axis=1))


@np.errstate(invalid="ignore")
def scores(truth: Truth, logged: Runs, solution: Solution) -> dict[str, Array]:
    """E_P is the error of the method's curve at the true speeds.

    A method that fits no curve is given the true one's shape, through each run's logged power and speed found.
    """
    if solution.power_at is not None:
        power = solution.power_at(truth.water_speed)
    else:
        power = (
            logged.power
            * truth.runs.power
            / truth.power_at(np.where(solution.failed[:, None], 1, solution.water_speed))
        )
    error, count = solution.water_speed - truth.water_speed, len(power)
    deviation = solution.speed_deviation
    return {
        "failed": solution.failed.astype(float),
        "fell_back": np.zeros(count) if solution.fell_back is None else solution.fell_back.astype(float),
        "e_p_kW": rms(power - truth.runs.power) / KILO,
        "e_vc_kn": rms(solution.current - truth.current) / KNOT,
        "speed_error_kn": rms(error) / KNOT,
        "covered": np.full(count, np.nan) if deviation is None else np.mean(np.abs(error) <= Z_95 * deviation, axis=1),
    }
