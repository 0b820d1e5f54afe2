"""Text made fit to show: no control characters, and measured in a terminal's cells."""

import re
import unicodedata

WIDTH = 80

_BREAKS = re.compile("[\t\n\r\u2028\u2029]")
# Control codes, the marks that reorder text, lone surrogates, and what XML forbids.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_SPELLINGS = {
    **dict.fromkeys("−–—", "-"),
    **dict.fromkeys("‘’′", "'"),
    **dict.fromkeys("“”″", '"'),
    **dict(zip("±×·°≤≥≈→∇⅓⅔½√", "+/- x * deg <= >= ~ -> Vol (1/3) (2/3) 1/2 sqrt".split(), strict=True)),  # noqa: SIM905
    **dict(zip("øØæÆß", ("o", "O", "ae", "AE", "ss"), strict=True)),
}


def harmless(text: str) -> str:
    """One line that cannot move the cursor, recolour the terminal or reverse what follows it."""
    return _CONTROL.sub("\ufffd", _BREAKS.sub(" ", text))


def encodable(text: str, encoding: str) -> str:
    """Spell out each character that `encoding` lacks."""
    if text.isascii():
        return text
    return "".join(letter if letter.encode(encoding, "ignore") else _spelt(letter) for letter in text)


def _spelt(letter: str) -> str:
    if letter in _SPELLINGS:
        return _SPELLINGS[letter]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode() or "?"


def width(text: str) -> int:
    if text.isascii():
        return len(text)
    spacing = (letter for letter in text if unicodedata.category(letter) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in spacing)


def wrap(text: str, limit: int) -> list[str]:
    """Break at spaces, and inside a word only if it is longer than a line. `textwrap` miscounts wide letters."""
    if width(text) <= limit:
        return [text]
    lines = [""]
    # A number stays with its per cent sign.
    for word in re.split(r" +(?![ %])", text.strip()):
        if lines[-1] and width(lines[-1]) + 1 + width(word) <= limit:
            lines[-1] += " " + word
            continue
        if lines[-1]:
            lines.append("")
        for letter in word:
            if lines[-1] and width(lines[-1] + letter) > limit:
                lines.append("")
            lines[-1] += letter
    return lines
