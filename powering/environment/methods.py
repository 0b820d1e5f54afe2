"""The one entry of each method for wind, waves, water, depth and fouling."""

from powering.core.validity import Limit, Method, by_name

STANDARDS = "follows the methods of ISO 15016 and ITTC 7.5-04-01-01.1, whose texts were not seen"

METHODS = by_name(
    Method(name="wind", title="Wind resistance from the true wind at the reference height", source=STANDARDS),
    Method(name="wind-table", title="Wind coefficients of a ship type", source="ITTC 7.5-04-01-01.1, at second hand"),
    Method(name="fujiwara", title="Wind coefficients by regression", source="Fujiwara (2005), original not seen"),
    Method(name="stawave-1", title="Waves on the bow, with little heave and pitch", source=STANDARDS),
    Method(
        name="stawave-2",
        title="Waves on the bow, with motions",
        source=STANDARDS,
        limits=(
            Limit("L_PP", 75, 350),
            Limit("L/B", 4, 9),
            Limit("B/T", 2.2, 5.5),
            Limit("Fn", 0.1, 0.3),
            Limit("C_B", 0.5, 0.9),
        ),
    ),
    Method(
        name="snnm",
        title="Waves from any direction",
        source="Liu and Papanikolaou (2020) as in ITTC (2024), originals not seen; range not verified",
        limits=(
            Limit("L_PP", 75, 400),
            Limit("L/B", 5, 8),
            Limit("B/T", 2, 8),
            Limit("Fn", 0.09, 0.3),
            Limit("C_B", 0.52, 0.88),
        ),
    ),
    Method(name="water", title="Water temperature and density", source=STANDARDS),
    Method(
        name="raven",
        title="Shallow water, as power",
        source="Raven (2016) in ITTC's form, originals not seen",
        limits=(Limit("h/T", low=2.5), Limit("Fn_h", high=0.645)),
    ),
    Method(
        name="granville",
        title="Friction of a fouled hull",
        source="Granville (1958) with Schultz (2007) and Demirel, Turan and Incecik (2017), originals not seen",
    ),
    Method(name="lackenby", title="Shallow water, as speed", source="Lackenby (1963), original not seen"),
)
