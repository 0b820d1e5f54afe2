"""A cold start beside importing NumPy and pandas: medians of runs that take turns."""

from statistics import median

from powering.core.shipped import EXAMPLES
from tests.benchmarks.processes import run

COMMANDS = {
    "import numpy, pandas": ("-c", "import numpy, pandas"),
    "powering --help": ("-m", "powering", "--help"),
    **{
        f"powering predict {name}": ("-m", "powering", "predict", EXAMPLES / name)
        for name in ("trawler.toml", "holtrop_205m.toml")
    },
}


def main():
    rounds = [[run(*arguments)[0] for arguments in COMMANDS.values()] for _ in range(15)]
    seconds = [median(times) for times in zip(*rounds, strict=True)]
    for name, each in zip(COMMANDS, seconds, strict=True):
        print(f"{name}: {each:.2f} s, {each / seconds[0]:.2f} times the first")


if __name__ == "__main__":
    main()
