"""Our symbols, written P_D in the source and the terminal, set with real subscripts on a page and in a figure."""

import re
from collections.abc import Callable, Iterable

from markupsafe import Markup, escape

# Each letter with its subscripts. Nothing else is touched, so a user's MV A_B stays as it was typed.
_SUBSCRIPTS = {
    "A": "0 BT E LV M OD T XV",
    "C": "A AA B BTO F FM FS M MC N P R T TM TS V W WP",
    "E": "P V VC V,95",
    "F": "D",
    "Fn": "∇ T h",
    "H": "BR C S",
    "J": "H",
    "K": "P Q T TN",
    "L": "E OA OS PP R WL",
    "P": "B D E ME S",
    "R": "A AA APP AS AW B F R T TR W",
    "S": "APP",
    "T": "1 A F M",
    "V": "A C G M S W ref",
    "h": "B",
    "i": "E",
    "k": "2 yy",
    "w": "M S",
    "ΔC": "F FC R",
    "Δw": "C",
    "η": "0 D G H R S",
    "ξ": "P V n",
    "τ": "c",
}
_KNOWN = sorted((f"{letter}_{each}" for letter, all_ in _SUBSCRIPTS.items() for each in all_.split()), reverse=True)
# Not inside a longer name, such as a file's.
_SYMBOL = re.compile(rf"(?<![^\W\d])(?:{'|'.join(_KNOWN)})(?![^\W²³⁴⁵]|\.[a-z])")
_POWER = r"(?<=[\w)∇])\^(?:-?\d+(?:\.\d+)?|[⅓⅔]|\(\d/\d\)|[bcqδ]\b)"
_POWER_OF_TEN = r"(?<=\d\.\d{3})e-0\d\b"
_ON_A_PAGE = re.compile(f"{_SYMBOL.pattern}|{_POWER}|{_POWER_OF_TEN}")


def rewritten(
    text: str, pattern: re.Pattern[str], found: Callable[[str], str], rest: Callable[[str], str], names: Iterable[str]
) -> str:
    """`found` rewrites what matches and `rest` all else. A match that lies in one of the user's `names` is none."""
    parts, end = [], 0
    for match in pattern.finditer(text):
        if not any(match[0] in name and _lies_in(match, name) for name in names):
            parts += [rest(text[end : match.start()]), found(match[0])]
            end = match.end()
    return "".join([*parts, rest(text[end:])])


def _lies_in(match: re.Match[str], name: str) -> bool:
    return match.string.find(name, max(match.end() - len(name), 0), match.start() + len(name)) >= 0


def marked_up(text: str, names: Iterable[str] = ()) -> Markup:
    """Escaped for HTML. `names` are the user's own words, which stay as they are even if they hold a symbol."""
    return Markup(rewritten(text, _ON_A_PAGE, _as_html, escape, names))


def _as_html(found: str) -> str:
    if found.startswith("^"):
        return f"<sup>{found[1:].strip('()').replace('-', '−')}</sup>"
    if found.startswith("e-"):
        return f" × 10<sup>−{found[-1]}</sup>"
    return found.replace("_", "<sub>") + "</sub>"


def as_mathtext(text: str, names: Iterable[str] = ()) -> str | None:
    """For matplotlib, or None if there is no symbol in it."""

    def lowered(symbol: str) -> str:
        letter, subscript = symbol.split("_")
        return rf"$\mathregular{{{letter}_{{{subscript}}}}}$"

    def escaped(words: str) -> str:
        return words.replace("$", r"\$")

    math = rewritten(text, _SYMBOL, lowered, escaped, names)
    return None if math == escaped(text) else math
