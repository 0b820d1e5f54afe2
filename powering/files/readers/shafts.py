"""Twin-screw logs, which have a column for each shaft."""

from dataclasses import replace

from powering.files.tables.headers import Split

SIDES = dict.fromkeys(("p", "ps", "port", "bb", "babord", "bakboord", "左", "左舷", "좌현"), "port")
SIDES |= dict.fromkeys(
    ("s", "sb", "stb", "stbd", "starboard", "styrbord", "stuurboord", "右", "右舷", "우현"), "starboard"
)

# One such word alone proves nothing: PS is also a unit and a symbol.
SUM_OF_SHAFTS = Split("shaft", SIDES | dict.fromkeys(("c", "centre", "center"), "centre"), ("port", "starboard"), "sum")
MEAN_OF_SHAFTS = replace(SUM_OF_SHAFTS, joined_by="mean")
