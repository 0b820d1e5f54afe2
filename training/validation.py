"""docs/validation.md."""

from pathlib import Path

import numpy as np

import powering
from powering.core.shipped import EXAMPLES
from powering.learning.contenders import NETWORK, score_empirical
from powering.learning.ensemble import PROCESS
from powering.learning.scores import Score
from powering.learning.training import Training
from powering.networks.empirical import CONSENSUS
from powering.ship.recipes import RECIPES, recipe_number
from training import built_ships, consensus, few_hulls
from training.consensus import FROUDE
from training.markdown import ERROR_HEADINGS, errors, page, table
from training.resistance_network import tested_hulls

_SHOWN = (NETWORK, CONSENSUS, "holtrop-1984", "holtrop-1982", "hollenbach", "guldhammer-harvald", "mean")
_HULL_COUNTS, _SEEDS = (1, 2, 3, 5, 9), 5
_CLEAR = 3.18  # Student's t at 95 %, for four series


def _methods(scores: dict[str, Score]) -> str:
    rows = []
    for name in (name for name in _SHOWN if name in scores):
        every, inside = scores[name].summary(), scores[name].summary(scores[name].in_range)
        figures = [value if abs(value) < 100 else "over 100" for value in errors(every)]
        rows.append((f"`{name}`", *figures, inside["mape_pct"], inside["rows"], every["band_holds_pct"]))
    return table(("Method", *ERROR_HEADINGS, "The same in range, %", "Rows in range", "90 % band holds, %"), rows)


def _retrained(series_60: Path, delft: Path) -> list[str]:
    rows = []
    for title, tests in (("Series 60", series_60), ("Delft yachts", delft)):
        results = [powering.train(tests, "cr", froude=FROUDE, seed=seed) for seed in range(_SEEDS)]
        figures = [result.cross_validation for result in results]
        absolute = [each["mape_pct"] for each in figures]
        spread = f"{min(absolute):.1f} to {max(absolute):.1f}"
        before = results[0].scores[CONSENSUS].summary()["mape_pct"]
        means = np.mean([errors(each) for each in figures], axis=0).tolist()
        taken = sum(result.model.metadata.design["learner"] == PROCESS for result in results)
        rows.append((title, figures[0]["hulls"], *means, spread, before, f"{taken} of {_SEEDS}"))
    return [
        f"With `powering train FILE --froude {FROUDE[0]}:{FROUDE[1]} --out FILE.onnx` and nothing else "
        f"chosen, on hulls that neither the fit nor its tuning saw. The figures are means over `--seed` 0 to "
        f"{_SEEDS - 1}. Another processor can move one seed's by a few tenths.",
        table(("Tests", "Hulls", *ERROR_HEADINGS, "The same by seed, %", "The consensus, %", "Process chosen"), rows),
        "Both files were also used while `train` was developed, so its defaults are not wholly independent of them.",
        *_from_a_few(series_60),
    ]


def _from_a_few(series_60: Path) -> list[str]:
    drawn = {count: few_hulls.trained_on(series_60, count) for count in _HULL_COUNTS}
    curve = [
        (
            count,
            each["mape_pct"].mean(),
            f"{each['mape_pct'].min():.1f} to {each['mape_pct'].max():.1f}",
            each["band_holds_pct"].mean(),
        )
        for count, each in drawn.items()
    ]
    ships = few_hulls.known_ships(series_60)
    found = {count: few_hulls.from_parents(ships, count).mean() for count in (1, 3, len(ships) - 1)}
    return [
        "### The learning curve",
        f"Trained on a few Series 60 hulls, and scored on all the others: the mean of {few_hulls.DRAWS} random "
        "choices. The learner is the Gaussian process, whose prior was set on the shipped series.",
        table(("Hulls", "Mean absolute error, %", "The same by choice, %", "90 % band holds, %"), curve),
        "### From parents",
        "Each Series 60 hull as a ship of 100 m, from her nearest neighbours as parents. The errors are of "
        "resistance. The band's constants and the parents' weights were set with these figures in view.",
        table(
            ("Parents", "Mean absolute error, %", "90 % band holds, %"),
            [(count, each["mape_pct"], each["band_holds_pct"]) for count, each in found.items()],
        ),
    ]


def _weights(by_series: Training) -> list[str]:
    setting, kinds = consensus.fit(), [*map(RECIPES[recipe_number()].weights, ("fishing", "tug", "other"))]
    rows = [(f"`{name}`", *(kind.methods.get(name) for kind in kinds)) for name in kinds[0].methods]
    rules = ", ".join(f"{rule} {error:.1f} %" for rule, error in setting.errors.items())
    gains = consensus.network_gains(by_series.scores)
    share = max(gains, key=lambda share: gains[share][0] / gains[share][1])
    gain, doubt = gains[share]
    if gain > _CLEAR * doubt or setting.weights != consensus.MERCHANT:
        raise RuntimeError(f"The data asks for another consensus: {setting.weights}, and network gains of {gains}.")
    return [
        table(
            ("Weight", "Fishing", "Tug, supply, research", "All others"),
            [*rows, ("Scatter of ln R", *(f"{kind.scatter:g}" for kind in kinds))],
        ),
        "The last column comes from the shipped series. Three rules for weighing a method by its error in range "
        f"were tried, each on series left out: {rules}. The best is {setting.rule}. The scatter is the "
        f"least whose band holds 90 % of those rows. No hull there is in van Oortmerssen's range, so his "
        f"weight is a judgement. The reaches in Fn, C_B and C_P were chosen on those series too.",
        "The scatter is up to half as large again for a hull that is driven well past Ayre's speed for her fullness, "
        "and for one finer than C_B 0.55: on the shipped series the errors are larger there.",
        "The other columns are judgements too, for want of data. Their scatters are those of Digernes' and Holtrop's "
        "methods on fishing vessels in Kleppestø (2015), table 11.1.",
        f"The network has no weight. Under recipe 1, its surest share, {share:.0%}, saves {gain:.2f} ± {doubt:.2f} "
        "points of error on a series left out, and it joins only when the saving is clear at the 95 % level.",
    ]


def _built_ships(outside: Path) -> list[str]:
    file = outside / "built_ships.csv"
    cases = {
        "Every catalogue figure": (built_ships.SIZES, None),
        "The same under recipe 1": (built_ships.SIZES, 1),
        "Length overall and deadweight": (("loa_m", "deadweight_t"), None),
        "Length overall": (("loa_m",), None),
    }
    found = {name: built_ships.merchant(file, *case) for name, case in cases.items()}
    rows = [
        (name, f"{each['median']:.2f}", f"{each['rms']:.2f}", f"{each['inside_pct']:.0f}", f"{each['band']:.2f}")
        for name, each in found.items()
    ]
    merchant, others = (built_ships.ships(file, merchant=which) for which in (True, False))
    withheld = int((~merchant["range"].isin(("inside", "near"))).sum())
    tugs = built_ships.tugs(outside / "built_tugs.csv")
    excess = tugs["predicted_kn"] - tugs["published_kn"]
    in_logs, plain = (100 * (each**2).mean() ** 0.5 for each in (np.log(tugs["pull_ratio"]), tugs["pull_ratio"] - 1))
    return [
        f"{len(merchant)} merchant ships, with figures model-transcribed from RINA's *Significant Ships of 2018* and "
        "the trade press. They are catalogue figures, not measurements. A service speed is taken to be made at 85 % of "
        "the rating with a sea margin of 15 %, unless the source says otherwise. Each ship is given her type, speed "
        "and number of screws, but never her propeller's diameter. The ratio is predicted over actual brake power.",
        table(("Given", "Median ratio", "Rms of its logarithm", "Inside the band, %", "Median band, ×/÷"), rows),
        f"None is refused. With every figure given, the number of them that are far out of range is {withheld}. Such a "
        "ship gets no headline, and her computed power is counted all the same.",
        "No constant was fitted to these ships, but the check is not independent. The deadweight ratios and "
        "the allowance on the diameter come from ships of the same book, and these figures were in view when we chose "
        "among the published rules for the diameter, the midship coefficient and a bulk carrier's displacement.",
        f"For {len(others)} fishing, research and naval vessels and small ferries the ratio is "
        f"{others['ratio'].min():.2f} to {others['ratio'].max():.2f}, with a median of {others['ratio'].median():.2f}. "
        "Their engines are often sized for towing or for reserve, so that says little.",
        f"{len(tugs)} harbour tugs were given their dimensions and engines, but no diameter, and their propellers were "
        f"designed for the bollard. Their bollard pulls come out at {tugs['pull_ratio'].min():.2f} to "
        f"{tugs['pull_ratio'].max():.2f} of those published: an rms of {plain:.1f} %, or {in_logs:.1f} % in the "
        "logarithm. They are published at "
        f"{tugs['published_kn'].min():g} to {tugs['published_kn'].max():g} kn and are given "
        f"{tugs['predicted_kn'].min():.1f} to {tugs['predicted_kn'].max():.1f} kn, which is {excess.mean():.1f} kn too "
        f"much on average and {excess.max():.1f} kn at most. The last resort has at most "
        f"{100 * tugs['last_resort'].max():.0f} % of the weight there. Their draughts and fullness are assumed, and "
        "the Ka series stands in for their azimuth thrusters.",
    ]


def _band(outside: Path) -> list[str]:
    hull = powering.load_ship(EXAMPLES / "holtrop_205m.toml")
    described = powering.predict(hull.replace(hull=hull.hull.replace(wetted_area_m2=7381.45)), 25).band["factor"]
    by_length = powering.predict(powering.Ship(type="container", hull=powering.Hull(loa_m=210)), 25).band["factor"]
    count, error = built_ships.open_water_error(outside / "open_water.csv")
    return [
        f"Holtrop and Mennen's 205 m ship, fully described, has a band of ×/÷ {described:.2f} at her 25 kn. "
        f"A container ship that is known only to be 210 m long has ×/÷ {by_length:.2f}. "
        "[Predicting](predict.md#the-band) says what enters it.",
        f"The 5 % that it allows for the efficiency of an open propeller comes from {count} measured ones (DTC, PPTC "
        f"and KP505), on which the B-series errs by {100 * error:.1f} % rms at the same thrust and diameter.",
    ]


def write(by_series: Training, outside: Path) -> str:
    series_60, own = outside / "series_60.csv", tested_hulls().between(*FROUDE)
    unseen = powering.evaluate(series_60, froude=FROUDE)
    return page(
        "# Validation",
        f"How far the defaults of recipe {recipe_number()} and the methods are from built ships and from tank tests. "
        "[Trials](trial.md#how-far-it-is-verified) and "
        "[each method's formulas](choosing-a-method.md) have their own checks.",
        "## What is not validated",
        "- **Fishing vessels.** No open tank data for them was found. The 2015 Digernes refit rests on "
        "193 confidential\n"
        "  tests, and nothing here checks it, or the consensus that it leads.\n"
        "- **Propulsion factors and η_D.** No open self-propulsion data was found. The formulas match their authors'\n"
        "  examples, and the shipped η_D network only imitates them.\n"
        "- **Full scale.** No real sea trial was at hand, only catalogue figures. The tank tests are all of bare\n"
        "  models without a bulb.",
        "## On built ships",
        *_built_ships(outside),
        "## The band on power",
        *_band(outside),
        "## How the errors in the tank are measured",
        f"An error is 100 ΔC_R / (C_R + C_F), with C_F of a 100 m ship, from Fn {FROUDE[0]} to {FROUDE[1]}. Each hull "
        "counts equally. The first three columns take every row, in the method's range or not.",
        "## On a series that we fitted nothing to",
        f"Series 60 (Todd 1963): {unseen.data.hulls.max() + 1} hulls, {len(unseen.data.rows)} rows, by `powering "
        f"evaluate series_60.csv --froude {FROUDE[0]}:{FROUDE[1]}`. `network` is the shipped one.",
        _methods(unseen.scores),
        "The series is unseen by us, not by the published methods: Guldhammer and Harvald's curves probably draw on "
        "it. Its figures were also in view while the consensus's reaches and the shape of its band were chosen.",
        "A design of the network that also learnt Guldhammer and Harvald's curves was rejected because it was worse "
        "than Holtrop here. The shipped design was then chosen on the shipped series alone.",
        "## On the shipped series",
        f"Taylor-Gertler, NPL, Series 64 and Zborowski: {own.hulls.max() + 1} hulls, {len(own.rows)} rows. "
        "Holtrop's 1984 regression includes Series 64, so those hulls are not new to it. "
        "Many are fast and slender, and far outside the methods' ranges. All are taken as displacement hulls "
        "here; [fast craft](fast-craft.md#how-good-it-is) has the default's errors on those. Its band was set "
        f"here, so what it holds proves nothing. The network's errors on these are on [its card](../models/cr.md).",
        _methods(score_empirical(own)),
        "## Retrained on your own tests",
        *_retrained(series_60, outside / "delft_yachts.csv"),
        "## The consensus's weights and band",
        *_weights(by_series),
        "## Rebuilding this page",
        "```console\npython -m training --outside FOLDER\n```",
        "The folder holds `series_60.csv`, `delft_yachts.csv`, `built_ships.csv`, `built_tugs.csv` and "
        "`open_water.csv`, which are not distributed with the project. The first is derived from Todd's DTMB report "
        "1712; the second is the Delft Systematic Yacht Hull Series (TU Delft, doi 10.4121/21501402).",
    )
