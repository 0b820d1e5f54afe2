"""The whole `train` command with its defaults, on 500 computed rows."""

import tempfile

from tests.benchmarks.processes import run
from tests.learning.known import fleet, only


def main():
    with tempfile.TemporaryDirectory() as folder:
        only(fleet(50, speeds=10), "cr").to_csv(tests := f"{folder}/tests.csv", index=False)
        for flags in ((), ("--search",)):
            seconds, _ = run("-m", "powering", "train", tests, "--out", f"{folder}/model.onnx", *flags)
            print(f"train {' '.join(flags)} on 500 rows: {seconds:.0f} s")


if __name__ == "__main__":
    main()
