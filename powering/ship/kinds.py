"""Ship types, and the groups of them that share rules."""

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
    "other",
)
SMALL_CRAFT = ("fishing", "tug")
FULL_SHIPS = ("tanker", "bulk_carrier")
