"""The one entry of each trial method: the command's choices, the range warnings and the reports come from here."""

from powering.core.validity import Method, by_name
from powering.environment.methods import METHODS, STANDARDS

_RUNS = ("time", "ground_speed_kn", "power")
_TOKI = "Toki (2016), J. Mar. Sci. Technol. 21"

DEFAULT_CURRENT = "bayesian"
CURRENT_METHODS = by_name(
    Method(
        name="bayesian",
        title="Gaussian priors on curve and tide, with intervals",
        source="This package's own, not a standard's; tidal constituents from Toki (2016)",
        inputs=_RUNS,
    ),
    Method(
        name="iterative",
        title="Power law and tide fitted in turn",
        source="Follows the method of ISO 15016:2015 as given by Mersie (2017)",
        inputs=_RUNS,
    ),
    Method(name="direct", title="Power law and tide in one fit", source="Mersie (2017), TU Delft", inputs=_RUNS),
    Method(
        name="mean-of-means",
        title="Neighbouring runs averaged until one is left",
        source="Traditional; as in Mersie (2017), with the error bound of Toki (2016)",
        inputs=_RUNS,
    ),
    Method(name="toki", title="Shifted reference curve and tide", source=_TOKI, inputs=(*_RUNS, "reference curve")),
    Method(
        name="taniguchi-tamura",
        title="A fair curve through the double runs' currents",
        source="Taniguchi and Tamura (1966), as given and improved by Toki (2016)",
        inputs=_RUNS,
    ),
    Method(
        name="rational",
        title="The propeller's power law and tide identified together",
        source="Schmiechen (2001), analysis of the EVEREST data",
        inputs=(*_RUNS, "rpm"),
    ),
)

FIT_OPTIONS = {
    "solver": ("iterative", "direct"),
    "q_bounds": ("iterative", "direct"),
    "weights": ("direct",),
    "current_model": ("toki", "rational"),
}
SOLVERS = {"lm": "Levenberg-Marquardt", "trf": "trust-region reflective"}
CURRENT_MODELS = {
    "tide": "a mean and the lunar tide (Toki's eq. 2.3)",
    "tide-drift": "those and a drift (eq. 5.4)",
    "two-tides": "a mean, the lunar and the solar tide (eq. 5.3)",
}
# Toki (2016), table 3: amplitudes of M2, S2, K1, O1, N2, K2 and P1 over the largest.
TIDE_SITES = {
    "one-fathom-bank": (1.0000, 0.4222, 0.2517, 0.1704, 0.2039, 0.0921, 0.0948),
    "phillip-channel": (0.5934, 0.1214, 1.0000, 0.7370, 0.1709, 0.0467, 0.3348),
    "batu-berhanti": (0.7140, 0.2277, 1.0000, 0.9456, 0.2008, 0.0509, 0.3901),
    "juan-de-fuca": (1.0000, 0.1736, 0.3603, 0.1882, 0.2163, 0.1866, 0.3323),
    "san-francisco": (1.0000, 0.1828, 0.2222, 0.1612, 0.2246, 0.0800, 0.1315),
    "hayasui-no-seto": (1.0000, 0.2328, 0.1996, 0.1347, 0.1152, 0.2044, 0.0911),
}

DEFAULT_POWER_CORRECTION = "direct-power"
POWER_CORRECTIONS = by_name(
    Method(name="direct-power", title="Direct power method", source=f"Load variation; {STANDARDS}"),
    Method(
        name="toki", title="Through the open-water curve: no air, no current, no wind", source=f"{_TOKI}, section 4"
    ),
    Method(
        name="schoenherr",
        title="At constant rpm; for comparison only",
        source="Schoenherr (1931), as given by Toki (2016), eq. 2.16 and 3.3",
    ),
    Method(name="rational", title="Wind identified from the runs themselves", source="Schmiechen (2001)"),
)

CORRECTIONS = by_name(
    *METHODS.values(),
    Method(name="displacement", title="Power in proportion to displacement^(2/3)", source="Admiralty formula"),
)
