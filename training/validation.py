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
    return table(("Method", *ERROR_HEADINGS, "Mean absolute in range, %", "Rows in range", "90 % band holds, %"), rows)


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
        "To show what training on your own tests can give, we trained on two outside series as a user would. The "
        f"command was `powering train FILE --froude {FROUDE[0]}:{FROUDE[1]} --out FILE.onnx`, with nothing else "
        "chosen. The errors are on hulls that were left out of both the fit and its tuning.",
        f"We ran it with each `--seed` from 0 to {_SEEDS - 1}, and the figures are the means of those runs. Another "
        "processor can move one run's error by a few tenths of a per cent. The consensus's mean absolute error is "
        "there for comparison. The last column counts the runs in which `train` chose its Gaussian process rather "
        "than its neural network.",
        table(
            (
                "Tests",
                "Hulls",
                *ERROR_HEADINGS,
                "Least and most by seed, %",
                "The consensus, %",
                "Gaussian process chosen",
            ),
            rows,
        ),
        "We also used both files while we developed `train`, so its defaults are not wholly independent of them.",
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
        "This table shows what each further tested hull is worth. We trained on a few Series 60 hulls, picked at "
        f"random, and measured the error on all the others. Each row is the mean of {few_hulls.DRAWS} such picks. "
        "With so few hulls `train` uses its Gaussian process, whose fixed settings were chosen on the shipped series.",
        table(("Hulls", "Mean absolute error, %", "Least and most by pick, %", "90 % band holds, %"), curve),
        "### From parents",
        "A [parent](known.md) is a known ship from which a new one is scaled. We took each Series 60 hull as a ship "
        "of 100 m, and predicted her resistance with the hulls most like her as parents. We had these results in "
        "view when we set the constants of the band and the weights of the parents.",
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
        "The table gives each method's weight in [the consensus](methods/consensus.md), by the type of ship. Its "
        "last row is the scatter from which the [band](methods/consensus.md#its-band) starts, as a standard "
        "deviation of ln R.",
        "The last column was set on the shipped series. We tried three rules for weighting a method by its error "
        "inside its range. Each rule was scored on one series at a time, with weights found from the other three. "
        f"The mean absolute errors were: {rules}. The best rule is {setting.rule} weights, and we use it. No hull in "
        "those series is in van Oortmerssen's range, so his weight is our judgement.",
        "The scatter in that column is the smallest with which the band holds 90 % of the series' rows. The "
        "distances in Fn, C_B and C_P over which a method fades outside its range were chosen on those series too.",
        "On the shipped series the errors are larger for two kinds of hull, so for those the scatter grows by up to "
        "a half. One is a hull that is driven well past the speed that suits her block coefficient by Ayre's rule, "
        "C_B = 1.06 − 1.68 Fn. The other is a hull finer than C_B 0.55.",
        "We had no data for the other two columns, so their weights are our judgement. Their scatters are the errors "
        "that Kleppestø (2015, table 11.1) measured on fishing vessels: that of Digernes' method for the fishing "
        "column, and that of Holtrop's for the tugs' column.",
        "The shipped network has no weight in the consensus. We tried giving it shares from a quarter to the whole, "
        "under recipe 1, and measured the error on series that it was not trained on. The gain was clearest with a "
        f"share of {share:.0%}. That lowered the mean absolute error by {gain:.2f} percentage points, with a standard "
        f"error of {doubt:.2f}. So small a gain could be chance, and the network will join only when its gain is "
        "clear at the 95 % level.",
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
        f"We predicted the brake power of {len(merchant)} merchant ships, and compared it with their engines. Their "
        "figures were model-transcribed (copied by a language model) from RINA's *Significant Ships of 2018* and the "
        "trade press. They are catalogue figures, not measurements. Unless the source says otherwise, we take a "
        "service speed to be made at 85 % of the engine's rating, with a sea margin of 15 %.",
        "The program was told each ship's type, speed and number of screws, but never her propeller's diameter. The "
        "first column says what else it was told. The ratio is the predicted brake power over the actual one, so 1.1 "
        "means 10 % too much. An rms of 0.2 in its logarithm is a typical error of about 20 %. The last two columns "
        "say how many of the ships lie inside their 90 % band, and how wide that band is.",
        table(("Given", "Median ratio", "Rms of its logarithm", "Inside the band, %", "Median band, ×/÷"), rows),
        f"The program refused none of the ships. With every figure given, it rates {withheld} of them as far out of "
        "range. For such a ship it prints the reason in place of a headline power, but the table counts her computed "
        "power all the same.",
        "No constant was fitted to these ships, but the check is still not independent. Our ratios of deadweight to "
        "displacement, and the allowance that we add to the propeller's diameter, come from ships in the same book. "
        "We also had these results in view when we chose among the published rules for the diameter, the midship "
        "coefficient and a bulk carrier's displacement.",
        f"We did the same for {len(others)} fishing, research and naval vessels and small ferries. Their ratios run "
        f"from {others['ratio'].min():.2f} to {others['ratio'].max():.2f}, with a median of "
        f"{others['ratio'].median():.2f}. That says little, because the engines of such vessels are often sized for "
        "towing or for a reserve of power.",
        f"For {len(tugs)} harbour tugs the program was given the dimensions and the engines, but no diameter, and it "
        f"designed the propellers for bollard pull. The predicted pulls are {tugs['pull_ratio'].min():.2f} to "
        f"{tugs['pull_ratio'].max():.2f} times the published ones. That is an rms error of {plain:.1f} %, or "
        f"{in_logs:.1f} % when taken in logarithms.",
        f"The tugs' published speeds are {tugs['published_kn'].min():g} to {tugs['published_kn'].max():g} kn, and we "
        f"predict {tugs['predicted_kn'].min():.1f} to {tugs['predicted_kn'].max():.1f} kn. That is "
        f"{excess.mean():.1f} kn too fast on average, and {excess.max():.1f} kn at worst. At those speeds the "
        f"consensus gives at most {100 * tugs['last_resort'].max():.0f} % of its weight to its [last "
        "resort](methods/consensus.md#how-it-blends), the method that answers when all others are out of range. We "
        "had to assume the tugs' draughts and block coefficients, and the Ka series stands in for their azimuth "
        "thrusters.",
    ]


def _band(outside: Path) -> list[str]:
    hull = powering.load_ship(EXAMPLES / "holtrop_205m.toml")
    described = powering.predict(hull.replace(hull=hull.hull.replace(wetted_area_m2=7381.45)), 25).band["factor"]
    by_length = powering.predict(powering.Ship(type="container", hull=powering.Hull(loa_m=210)), 25).band["factor"]
    count, error = built_ships.open_water_error(outside / "open_water.csv")
    return [
        "Every predicted power comes with a band that should hold the true power 90 % of the time. For Holtrop and "
        f"Mennen's 205 m ship, fully described, the band at 25 kn is ×/÷ {described:.2f}. That is, it runs from the "
        "power divided by that factor to the power multiplied by it. For a container ship of which we know only that "
        f"she is 210 m long, it is ×/÷ {by_length:.2f}. [Predicting](predict.md#the-band) says what goes into the "
        "band.",
        "The band allows 5 % for the efficiency of an open propeller. That figure comes from the measured curves of "
        f"{count} propellers, known as DTC, PPTC and KP505. At the same thrust and diameter, the B-series misses "
        f"their efficiency by {100 * error:.1f} % rms.",
    ]


def write(by_series: Training, outside: Path) -> str:
    series_60, own = outside / "series_60.csv", tested_hulls().between(*FROUDE)
    unseen = powering.evaluate(series_60, froude=FROUDE)
    return page(
        "# Validation",
        "This page shows how near the program comes to built ships and to tank tests. It uses the defaults of "
        f"[recipe {recipe_number()}](recipes.md). The analysis of [speed trials](trial.md#how-far-it-is-verified) has "
        "its own checks, and so have [the formulas of each method](choosing-a-method.md).",
        "## What is not validated",
        "- **Fishing vessels.** We found no open tank tests of them. Kristoffer Kleppestø refitted Digernes' formula "
        "to 193\n"
        "  confidential tests in [his thesis](bibliography.md#the-main-sources) of 2015. Nothing on this page checks "
        "that refit,\n"
        "  or the consensus for fishing vessels, in which it has most of the weight.\n"
        "- **Propulsion factors and η_D.** We found no open self-propulsion tests. The formulas reproduce their "
        "authors'\n"
        "  examples, and the η_D network that comes with the program only imitates those formulas.\n"
        "- **Full scale.** We had no real sea trial, only figures from catalogues. All the tank tests are of bare "
        "models without\n"
        "  a bulb.",
        "## On built ships",
        *_built_ships(outside),
        "## The band on power",
        *_band(outside),
        "## How the errors in the tank are measured",
        f"The rest of this page compares the resistance methods with tank tests from Fn {FROUDE[0]} to {FROUDE[1]}. "
        "An error is the predicted value less the measured one, in per cent of the total resistance of a 100 m ship. "
        "As a formula it is 100 ΔC_R / (C_R + C_F), with C_F for that length. A row is one hull at one speed, and "
        "each hull counts equally, however many rows it has.",
        "In the next two tables, the mean, the standard deviation and the mean absolute error are over every row, "
        "whether it is in the method's range or not. The mean absolute error is then given again for the rows in "
        "range alone. The last column says how often the method's 90 % band held the measurement. The row `mean` is "
        "not a method. It takes the mean of the other hulls as its prediction, which any useful method must beat.",
        "## On a series that we fitted nothing to",
        f"Series 60 (Todd 1963) is a series of merchant hulls. We have {unseen.data.hulls.max() + 1} of its hulls, in "
        f"{len(unseen.data.rows)} rows. The figures come from `powering evaluate series_60.csv --froude "
        f"{FROUDE[0]}:{FROUDE[1]}`, and `network` is the resistance network that comes with the program.",
        _methods(unseen.scores),
        "We fitted nothing to this series, but it may not be new to the published methods. Guldhammer and Harvald's "
        "curves probably draw on it. We also had its results in view when we chose how fast [the "
        "consensus](methods/consensus.md#how-it-blends) lets a method fade outside its range, and how its band "
        "widens.",
        "We rejected a design of the network that also learnt from Guldhammer and Harvald's curves, because it did "
        "worse than Holtrop's method here. The final design was then chosen on the shipped series alone.",
        "## On the shipped series",
        "Four [published series](../datasets/README.md) are shipped with the program: Taylor-Gertler, NPL, Series 64 "
        f"and Zborowski. Together they have {own.hulls.max() + 1} hulls and {len(own.rows)} rows. Holtrop's "
        "regression of 1984 was fitted to data that include Series 64, so those hulls are not new to it.",
        "Many of the hulls are fast and slender, and far outside the methods' ranges. This table treats them all as "
        "displacement hulls. By default the program would use its methods for [fast "
        "craft](fast-craft.md#how-good-it-is) on the fast ones, and that page has those errors. The consensus's band "
        "was set on these series, so it proves nothing that the band holds them. The network's errors on them are on "
        "[its card](../models/cr.md).",
        _methods(score_empirical(own)),
        "## Retrained on your own tests",
        *_retrained(series_60, outside / "delft_yachts.csv"),
        "## The consensus's weights and band",
        *_weights(by_series),
        "## Rebuilding this page",
        "```console\npython -m training --outside FOLDER\n```",
        "This command writes the page again, in a checkout of the project. The folder must hold `series_60.csv`, "
        "`delft_yachts.csv`, `built_ships.csv`, `built_tugs.csv` and `open_water.csv`, which are not distributed "
        "with the project. The first is derived from Todd's DTMB report 1712. The second is the Delft Systematic "
        "Yacht Hull Series (TU Delft, doi 10.4121/21501402).",
    )
