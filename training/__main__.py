"""Rebuild all that is computed, in the order in which each needs the last."""

from pathlib import Path

import click
import pandas as pd

from powering.files.output import write_bytes
from powering.networks import shipped_network
from training import (
    cards,
    efficiency_network,
    example_hull,
    example_tank,
    example_tests,
    example_trials,
    raw_log,
    resistance_network,
    validation,
)

ROOT = Path(__file__).parents[1]


def _write(name: str, content: bytes | str | pd.DataFrame) -> None:
    if isinstance(content, pd.DataFrame):
        content = content.to_csv(index=False, float_format="%.5g", lineterminator="\n")
    write_bytes(ROOT / name, content.encode() if isinstance(content, str) else content)
    click.echo(name)


@click.command()
@click.option(
    "--outside", type=click.Path(exists=True, file_okay=False, path_type=Path), help="See docs/validation.md."
)
def main(outside: Path | None) -> None:
    """Rebuild the computed datasets, the models and their cards; with --outside, the validation page too."""
    by_series, by_hull = resistance_network.build()
    _write("models/cr.onnx", by_series.model.file.data)
    _write("models/cr.md", cards.resistance(by_series, by_hull))
    _write("datasets/computed/eta_d.csv", efficiency_network.dataset())
    efficiency = efficiency_network.build()
    _write("models/eta_d.onnx", efficiency.model.file.data)
    _write("models/eta_d.md", cards.efficiency(efficiency))
    shipped_network.cache_clear()
    _write("datasets/examples/trawler_tests.csv", example_tests.trawlers())
    _write("datasets/examples/propeller_tests.csv", example_tests.propellers())
    _write("datasets/examples/tested_resistance.csv", example_tank.resistance())
    _write("datasets/examples/tested_propulsion.csv", example_tank.self_propulsion())
    _write("datasets/examples/trawler_trial.csv", example_trials.trawler())
    _write("datasets/examples/trawler_log.csv", raw_log.example())
    _write("datasets/examples/tanker_trial.csv", example_trials.tanker())
    _write("datasets/examples/lines.stl", example_hull.stl(example_hull.Workboat().triangles()))
    if outside is not None:
        _write("docs/validation.md", validation.write(by_series, outside))


if __name__ == "__main__":
    main()
