"""Ship types, the trade's other names for them, and the groups of them that share rules."""

import re

from powering.errors import InputError, choose

SHIP_TYPES = (
    "fishing",
    "tug",
    "supply",
    "tanker",
    "bulk_carrier",
    "container",
    "general_cargo",
    "roro",
    "passenger",
    "gas_carrier",
    "research",
    "patrol",
    "barge",
    "other",
)
SMALL_CRAFT = ("fishing", "tug")
FULL_SHIPS = ("tanker", "bulk_carrier")

# The first that fits: a fishery patrol vessel does not fish, and an LNG tanker is no oil tanker.
_WORDS = {
    "research": "research|survey|oceanographic|hydrographic|seismic",
    "patrol": "patrol|coast ?guard|pilot|police|opv|fishery protection",
    "supply": "supply|psv|osv|ahts|anchor handl(er|ing)|offshore support",
    "tug": "(harbou?r|escort)?tug|tow|pusher|push ?boat",
    "barge": "barge|lighter|inland (cargo|tanker|vessel|ship)",
    "fishing": r"fish(ing|ery|er)?|\w*trawler|\w*seiner|long ?liner|(gill|drift) ?netter|crabber|shrimper|scalloper",
    "gas_carrier": "(gas|lng|lpg|ethylene) ?(carrier|tanker)|^(gas|lng|lpg)$|lngc|vlgc",
    "passenger": "passenger|ferry|cruise|ro ?pax",
    "roro": "ro ?ro|roll on|con ?ro|(car|vehicle|truck)s? ?carrier|pct?c",
    "container": "container|box ?ship|feeder",
    "tanker": "(oil|products?|chemical|crude)?tanker|(crude|oil|products?) carrier|[uv]lcc|aframax|suezmax",
    "bulk_carrier": "bulk(er)?|ore|vloc|capesize|(handy|supra|ultra|kamsar|newcastle)max|handysize",
    "general_cargo": "(general)?cargo|multi ?purpose|mpp|mpv|coaster|freighter|reefer",
    "other": "other",
}


def as_type(name: str) -> str:
    """The type that the trade calls `name`, as a "Purse seiner" is `fishing`; or else `name`."""
    words = re.sub(r"[\W_]+", " ", name[:200].casefold()).strip()
    known = (kind for kind, said in _WORDS.items() if re.search(rf"\b({said})(ship|boat|vessel|carrier)?s?\b", words))
    return next(known, name)


def type_named(field: str, name: object) -> str:
    if isinstance(name, str) and re.search("hydrofoil|trimaran|swath|hovercraft", name[:200].casefold()):
        raise InputError(
            f"{field} = {name!r} is not covered: no method here is for foils, air cushions, small "
            "waterplanes or three hulls."
        )
    if isinstance(name, str) and name.strip().casefold() in ("catamaran", "planing"):
        raise InputError(
            f"{field} says what she is for, such as passenger or patrol. Under [hull], demihull_beam_m "
            "makes a catamaran, and deadrise_deg a planing hull."
        )
    return choose(field, as_type(name) if isinstance(name, str) else name, SHIP_TYPES)
