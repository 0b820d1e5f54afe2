"""Speed of the current methods on 1000 simulated trials, the default's accuracy, and the checks' false alarms."""

from timeit import repeat

import numpy as np

from powering import analyse_trial, simulate
from powering.core.units import KNOT, Z_95
from powering.trials.current.dispatch import solve_current
from powering.trials.simulation.batch import Noise
from powering.trials.simulation.cases import published_case
from powering.trials.simulation.scores import rms
from tests.trials.awkward import DESIGN, PLANS, UNSEEN, awkward_trials
from tests.trials.plain_fit import plain_direct_fits
from tests.trials.sound import sound_trial


def speed():
    runs, answers = published_case("1.1", 1000).measured(Noise(), np.random.default_rng(0)), []
    plain = min(repeat(lambda: answers.append(plain_direct_fits(runs)), number=1, repeat=2))
    apart = np.abs(solve_current("direct", runs).water_speed / KNOT - answers[0]).max()
    print(f"1000 fits by SciPy: {plain:.2f} s; the batched fit differs by at most {apart:.0e} kn")
    for method in ("direct", "bayesian"):
        seconds = min(repeat(lambda method=method: simulate(case="1.1", current=method), number=1, repeat=5))
        print(f"1000 trials simulated and scored by {method}: {seconds:.3f} s, {plain / seconds:.0f} times as fast")


def accuracy(family, trials=500):
    rows = []
    for seed, (count, hours) in enumerate(PLANS, 1000):
        truth, runs = awkward_trials(trials, count, hours, seed, family)
        default, direct = solve_current("bayesian", runs), solve_current("direct", runs)
        errors = [rms(each.water_speed - truth.water_speed)[~direct.failed].mean() / KNOT for each in (default, direct)]
        held = np.mean(np.abs(default.water_speed - truth.water_speed) <= Z_95 * default.speed_deviation)
        rows.append((*errors, held, default.failed.sum(), direct.failed.sum()))
        show(f"  {count} runs {hours} h apart", *rows[-1])
    show(f"{family.__name__}, {trials * len(PLANS)} trials", *np.mean(rows, axis=0)[:3], *np.sum(rows, axis=0)[3:])


def sound_trials(weather, trials=300):
    alarms = held = 0
    for seed in range(1000, 1000 + trials):
        log, ship, truth = sound_trial(seed, weather=weather)
        result = analyse_trial(log, ship)
        alarms += bool(result.findings)
        held += result.contract.low_kn <= truth <= result.contract.high_kn
    print(f"{trials} sound trials {'in weather' if weather else 'in a calm'}: {alarms} alarms; {held} intervals held")


def show(title, default, direct, held, *failures):
    print(
        f"{title}: default {default:.3f} kn, direct {direct:.3f} kn, {1 - default / direct:.0%} less; "
        f"intervals hold {held:.1%}; failures {failures[0]:.0f} and {failures[1]:.0f}"
    )


if __name__ == "__main__":
    speed()
    for each in (*UNSEEN, DESIGN[0]):
        accuracy(each)
    sound_trials(weather=False)
    sound_trials(weather=True)
