"""The search for the best propeller: how near it comes to a brute-force grid, and how long it takes."""

import time
import timeit

import numpy as np

import powering
from powering.core.shipped import EXAMPLES
from powering.propulsion.optimum import optimum
from tests.random_duties import least_power_on_a_grid, random_duty


def best_ms(work):
    return 1000 * min(timeit.repeat(work, number=1, repeat=3, timer=time.process_time))


def main():
    losses, times = [], []
    for duty in map(random_duty, range(700)):
        times.append(best_ms(lambda duty=duty: optimum(duty, any_diameter=True, fewest_blades=3)))
        if np.isfinite(least := least_power_on_a_grid(duty)):
            losses.append(100 * (optimum(duty, any_diameter=True).point.power_W / least - 1))
    print(f"{len(losses)} duties that can be met: at worst {max(losses):.3f} % more power than the best of the grid")
    print(f"The search: median {np.median(times):.0f} ms, at most {max(times):.0f} ms")
    for name in ("trawler", "tanker", "tug"):
        ship = powering.load_ship(EXAMPLES / f"{name}.toml")
        alone, whole = best_ms(lambda s=ship: powering.match(s)), best_ms(lambda s=ship: powering.match(s).to_dict())
        print(f"match, the {name}: {alone:.0f} ms, and {whole:.0f} ms with the five other propellers")


if __name__ == "__main__":
    main()
