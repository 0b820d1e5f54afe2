"""Guessing the code page of text that is not Unicode. Digits and separators are the same in all, so only words tell."""

import re
from collections.abc import Callable

Sense = Callable[[str], float]
"""How many words of a text are known."""

_SIGNS = "°º±²³µ×·′″℃−–—‘’“”«»№€½§〃、。\u3000" + "".join(map(chr, range(0xFF01, 0xFF5F)))
# What ordinary text has: whole words in a single-byte page, and the commonest characters in a double-byte one.
_WORDS = {
    "cp1252": re.compile("(?<![À-ÿ])[À-ÿŒœŠšŽž]{1,2}(?![À-ÿ])"),
    "cp1251": re.compile("(?<![A-Za-zЀ-џ])(?:[А-ЯЁІЇЄ]?[а-яёіїє]+|[А-ЯЁІЇЄ]+)(?![A-Za-zЀ-џ])"),
}
_CHARACTERS = {
    "cp949": re.compile(rb"[\xb0-\xc8][\xa1-\xfe]"),
    "gb18030": re.compile(rb"[\xb0-\xd7][\xa1-\xfe]"),
    "euc_jp": re.compile(rb"[\xa4\xa5\xb0-\xcf][\xa1-\xfe]|\xa1\xbc"),
    "cp932": re.compile(rb"[\x82\x83\x88-\x98].|\x81\x5b", re.DOTALL),
    "cp950": re.compile(rb"[\xa4-\xc6].", re.DOTALL),
}
_RARER_PAGES = ("cp1252", "cp1250", "cp850", "mac_roman", "cp866", "koi8_r")
_ORDINARY = 0.7
SAMPLE_BYTES = 65_536


def guess_code_page(data: bytes, sense: Sense | None = None) -> str:
    """The page in which most words are known, or else in which the text is most ordinary. Of equals, the first."""
    first = next(re.finditer(rb"[\x80-\xff]", data)).start()
    start = data.rfind(b"\n", 0, first) + 1
    sample = data[start : start + SAMPLE_BYTES]
    sample = sample[: sample.rfind(b"\n") + 1 or None] if len(sample) == SAMPLE_BYTES else sample
    texts = {page: sample.decode(page, errors="replace") for page in (*_WORDS, *_CHARACTERS)}
    shares = {page: _ordinary_share(text, page) for page, text in texts.items()}
    if likely := [page for page, share in shares.items() if share >= _ORDINARY]:
        return max(likely, key=lambda page: (sense(texts[page]) if sense and likely[1:] else 0, shares[page]))

    from charset_normalizer import from_bytes

    best = from_bytes(sample, cp_isolation=[*_RARER_PAGES, *texts]).best()
    return best.encoding if best else "cp1252"


def _ordinary_share(text: str, page: str) -> float:
    foreign = [character for character in text if not character.isascii()]
    if page in _WORDS:
        odd = [each for each in _WORDS[page].sub("", text) if not each.isascii()]
    else:
        odd = [each for each in foreign if not _CHARACTERS[page].fullmatch(each.encode(page, errors="replace"))]
    return 1 - sum(each not in _SIGNS for each in odd) / max(len(foreign), 1)
