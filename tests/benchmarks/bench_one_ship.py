"""One ship and one trial, beside the first release. The two take turns, each in processes of its own,
and the best time counts.

`python -m tests.benchmarks.bench_one_ship [WORD]` times only the work whose title has that word.
"""

import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from powering.core.shipped import EXAMPLES
from tests.benchmarks.processes import run

FIRST_RELEASE = "a0be9c8"
CHECKOUT = Path(__file__).parents[2]
ROUNDS = 7

SET_UP = f"""
import numpy as np, pandas as pd
from timeit import Timer
from powering import Hull, analyse_trial, load_ship, predict
from powering.resistance import holtrop_1984

trawler, merchant = (load_ship({str(EXAMPLES)!r} + name) for name in ("/trawler.toml", "/holtrop_205m.toml"))
anew = lambda ship: ship.replace(hull=ship.hull.replace())
speeds = np.linspace(8, 15, 20)

def log(count):
    # Simulated: four settings in turn, a run every 18 minutes, in a tide of 0.5 kn.
    run = np.arange(count)
    power, ahead, hours = 1400 + 500 * (run // 2 % 4), 1 - 2 * (run % 2), 0.3 * run
    speed = 12.7 * (power / 1400) ** 0.2 + 0.5 * ahead * np.sin(hours / 12.42 * 2 * np.pi)
    speed += np.random.default_rng(0).normal(0, 0.03, count)
    columns = {{"time_h": hours, "heading_deg": 120 - 90 * ahead, "ground_speed_kn": speed.round(2)}}
    return pd.DataFrame(columns | {{"shaft_power_kW": power, "rpm": 113.8 * (power / 1400) ** (1 / 3)}})
"""
CALLS = {
    "predict(ship, speeds).points, the trawler": "predict(trawler, speeds).points",
    "The same, Holtrop's ship": "predict(merchant, 1.6 * speeds).points",
    "The same, the trawler built anew for each call": "predict(anew(trawler), speeds).points",
    "predict(ship, speeds).to_dict(), the trawler": "predict(trawler, speeds).to_dict()",
    "Holtrop's curve of 20 speeds": "holtrop_1984(merchant.hull, speeds).total_N",
    "Holtrop's curve, the hull built anew for each call": "holtrop_1984(merchant.hull.replace(), speeds).total_N",
    **{f"A trial of {count} runs": f"analyse_trial(log({count}), trawler).to_dict()" for count in (20, 100, 200)},
}
TANKER = ("-m", "powering", "trial", EXAMPLES / "tanker_trial.csv", "--ship", EXAMPLES / "tanker.toml")
COMMANDS = {
    "powering trial, the tanker": TANKER,
    "powering trial --current iterative, the tanker": (*TANKER, "--current", "iterative"),
}


def time_call(call, tree):
    timing = f"""
timer = Timer({call!r}, globals=globals())
timer.timeit(1)
number = max(1, int(0.01 / (once := timer.timeit(1))))
print(min(timer.repeat(25 if once < 0.1 else 2, number)) / number if once < 1 else once)
"""
    return float(subprocess.check_output([sys.executable, "-c", SET_UP + timing], cwd=tree))


def time_command(arguments, tree):
    return run(*arguments, cwd=tree)[0]


def main(word=""):
    with TemporaryDirectory() as released:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE], cwd=CHECKOUT)
        subprocess.run(["tar", "x"], input=archive, cwd=released, check=True)
        # As after an installation.
        subprocess.run(
            [sys.executable, "-m", "compileall", "-q", f"{released}/powering", CHECKOUT / "powering"], check=True
        )
        for timer, works in ((time_call, CALLS), (time_command, COMMANDS)):
            for title, work in works.items():
                if word in title:
                    rounds = [[timer(work, tree) for tree in (released, CHECKOUT)] for _ in range(ROUNDS)]
                    then, now = (1000 * min(times) for times in zip(*rounds, strict=True))
                    print(
                        f"{title}: {now:.4g} ms, and {then:.4g} ms at {FIRST_RELEASE}: {then / now:.1f} times as fast"
                    )


if __name__ == "__main__":
    main(*sys.argv[1:])
