"""Finding the table in a sheet: its header, which may take several rows."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from powering.files.tables.grid import HEAD_ROWS, Cell, Grid, as_text
from powering.files.tables.headers import Header, Schema, recognise
from powering.files.tables.split_columns import split_headers

_NUMBER_LIKE = re.compile(r"(?!10\^|10.?[⁻³⁶]|1/[a-z])[-+−]?[.,]?\d[\d.,' \xa0\u202f]*([eE][-+]?\d+)?\s?[^\s\d]{0,5}")
_MOST_HEADER_ROWS = 4


@dataclass(frozen=True)
class Heading:
    """The rows `top` to `bottom` of a grid as one line of headers, by position. Unknown ones are in `others`.

    `translation` is the row that repeats the header in another language.
    """

    top: int
    main: int
    bottom: int
    headers: dict[int, Header]
    others: dict[int, str]
    translation: int | None = None

    @property
    def keys(self) -> set[str]:
        return {header.column.key for header in self.headers.values()}

    @property
    def texts(self) -> dict[int, str]:
        return self.others | {position: header.text for position, header in self.headers.items()}

    @property
    def numeric(self) -> list[int]:
        return [position for position, header in self.headers.items() if not header.column.is_text]


class Fit(NamedTuple):
    """Whether a sheet has the columns needed, how many of ours it has, and whether one marks it as the right sheet."""

    is_whole: bool = False
    columns: int = 0
    is_telling: bool = False


def is_number_like(cell: Cell) -> bool:
    return not isinstance(cell, str) or (len(cell) < 60 and _NUMBER_LIKE.fullmatch(cell) is not None)


def first_text(row: Sequence[Cell]) -> str:
    return next((as_text(cell) for cell in row if cell != ""), "")


def is_comment(row: Sequence[Cell]) -> bool:
    return re.match(r"#(?!N/A|DIV/0|VALUE!|REF!|NUM!|NAME\?)|//", first_text(row)) is not None


def known_headers(row: Sequence[Cell], schema: Schema) -> float:
    """How much a row looks like the header: the count of our columns in it."""
    words = [cell for cell in row if isinstance(cell, str) and cell and not is_number_like(cell)]
    keys = {header.column.key for word in words if (header := recognise(word, schema))}
    # "Draught, 6.0, Speed, 14" is a title, and a comment yields to a header that says the same.
    if sum(cell != "" for cell in row) - len(words) >= len(keys):
        return 0
    return len(keys) - 0.5 * is_comment(row)


def find_heading(grid: Grid, schema: Schema) -> Heading | None:
    rows = grid.cells[:HEAD_ROWS].tolist()
    scores = [known_headers(row, schema) for row in rows]
    if grid.header_row is None and not any(scores):
        return None
    main = top = bottom = scores.index(max(scores)) if grid.header_row is None else grid.header_row
    adjoins = main > 0 and grid.numbers[main - 1] == grid.numbers[main] - 1
    if adjoins and _spans_columns(rows[main - 1], rows[main]) and not is_comment(rows[main - 1]):
        top -= 1
    translation = main + 1 if main + 1 < len(rows) and _translates(rows[main], rows[main + 1], schema) else None
    bottom = translation or bottom
    while bottom + 1 < min(len(rows), top + _MOST_HEADER_ROWS) and _continues(rows[main], rows[bottom + 1], schema):
        bottom += 1

    headers, others, wordings = {}, {}, {}
    group = ""
    for position in range(grid.cells.shape[1]):
        parts = [as_text(row[position]) for row in rows[top : bottom + 1]]
        if translation is not None:
            parts = _in_one_language(parts, main - top, schema)
        group = parts[0] or group
        own = " ".join(filter(None, parts[main - top :]))
        whole = f"{group} {own}" if own and (main > top or not parts[0]) else own
        header = _read_parts(parts, main - top, group, schema)
        # "Wind speed" under "True" is not the wind that we read.
        if header and whole != own and _is_other_thing(whole, header, schema):
            others[position] = whole
        elif header:
            headers[position] = header
        elif own:
            others[position] = own
        wordings[position] = (own, whole)
    by_part = split_headers(wordings, headers, schema)
    others = {position: text for position, text in others.items() if position not in by_part}
    return _as_told(Heading(top, main, bottom, headers | by_part, others, translation), grid.told)


def _as_told(heading: Heading, told: Mapping[int, Header | None]) -> Heading:
    """The user's word goes before what any header says."""
    given = {position: header for position, header in told.items() if header}
    taken = {header.column.key for header in given.values()}
    kept = {at: each for at, each in heading.headers.items() if at not in told and each.column.key not in taken}
    headers = dict(sorted((kept | given).items()))
    others = {at: text for at, text in heading.texts.items() if at not in headers}
    return replace(heading, headers=headers, others=others)


def _translates(main: Sequence[Cell], row: Sequence[Cell], schema: Schema) -> bool:
    """Whether most of our headers have words under them that neither go on with the name nor are a unit."""

    def is_foreign(header: Header, cell: str) -> bool:
        if (alone := recognise(cell, schema)) and alone.column is header.column and not cell.isascii():
            return True
        joined = (recognise(form.format(header.text, cell), schema) for form in ("{} {}", "{} [{}]"))
        return re.match(r"[^\W\d]", cell) is not None and not any(each and not each.strange for each in joined)

    if is_comment(row) or any(is_number_like(cell) or as_text(cell)[:1].isdigit() for cell in row):
        return False
    headers = [(recognise(as_text(name), schema), as_text(cell)) for name, cell in zip(main, row, strict=True)]
    ours = [is_foreign(header, cell) for header, cell in headers if header and not header.column.is_text]
    return sum(ours) >= max(2, 2 / 3 * len(ours))


def _in_one_language(parts: list[str], main: int, schema: Schema) -> list[str]:
    """The first language if we know its name, with the second's unit if it has none."""
    first, second = parts[main : main + 2]
    header, other = recognise(first, schema), recognise(second, schema)
    if other and not other.strange and (header is None or other.certainty > header.certainty):
        header, first, second = other, second, first
    unit = re.search(r"[\[(（].*", second)
    return [*parts[:main], first, unit[0] if unit and header and not header.unit else "", *parts[main + 2 :]]


def _is_other_thing(wording: str, header: Header, schema: Schema) -> bool:
    advice = schema.advice_on(wording)
    return advice is not None and header.column.key in advice[0]


def _spans_columns(above: Sequence[Cell], header: Sequence[Cell]) -> bool:
    """One word counts too, such as "True" over the wind's columns, unless it stands at the left as a title does."""
    left = next(position for position, cell in enumerate(header) if cell != "")
    filled = [cell for cell in above if cell != ""]
    is_indented = len(filled) == 1 and filled[0] in above[left + 1 :] and not is_number_like(filled[0])
    return is_indented or _is_words(above)


def _is_words(row: Sequence[Cell]) -> bool:
    filled = [cell for cell in row if cell != ""]
    return len(filled) > 1 and not any(map(is_number_like, filled))


def _continues(main: Sequence[Cell], row: Sequence[Cell], schema: Schema) -> bool:
    """Whether `row` holds units or second lines of the headers, rather than data or a remark."""
    headers = [(recognise(as_text(name), schema), name, cell) for name, cell in zip(main, row, strict=True)]
    ours = [(name, cell) for header, name, cell in headers if header and not header.column.is_text and cell != ""]
    clean = [
        (header := recognise(f"{name} [{cell}]", schema)) is not None and not header.strange for name, cell in ours
    ]
    if is_comment(row):
        return len(ours) > 1 and all(clean)
    if _numbers_the_parts(main, row, schema):
        return True
    numbers = [is_number_like(cell) for _, cell in ours]
    if any(numbers):
        # 1000 and 1e-3 can be units, but only among others.
        return all(clean) and any(re.search("[a-df-z]", as_text(cell)) for _, cell in ours)
    timed = any(header and header.unit is None and _names_a_unit(name, cell, schema) for header, name, cell in headers)
    return len(ours) > 1 or any(clean) or timed or (_is_words(row) and "" in main)


def _numbers_the_parts(main: Sequence[Cell], row: Sequence[Cell], schema: Schema) -> bool:
    """Whether 1 and 2 stand under a header that is merged over both."""
    return any(
        main[at + 1] == ""
        and [as_text(cell) for cell in row[at : at + 2]] == ["1", "2"]
        and (header := recognise(as_text(main[at]), schema))
        and header.column.split
        for at in range(len(main) - 1)
    )


def _names_a_unit(name: Cell, cell: Cell, schema: Schema) -> bool:
    header = recognise(f"{name} [{cell}]", schema)
    return header is not None and header.unit is not None and not is_number_like(cell)


def _read_parts(parts: list[str], main: int, group: str, schema: Schema) -> Header | None:
    """Join a column's header rows. `group` is the top row's cell, which may be merged across several columns."""
    if not any(parts):
        return None
    name, below = parts[main], [part for part in parts[main + 1 :] if part]
    heads = [f"{group} {name}", name or parts[0]] if main else [name or group]
    if not name and not below:
        heads = [parts[0]]
    wordings = []
    for head in heads:
        for joined in range(len(below) + 1):
            units = [part if part[0] in "[(" else f"[{part}]" for part in below[joined:]]
            wordings.append(" ".join([head.strip(), *below[:joined], *units]))
    found = [header for wording in wordings if (header := recognise(wording, schema))]
    if not found and below and (header := _read_parts(below, 0, below[0], schema)) and len(below[0]) > 3:
        found = [header]
    clean = [header for header in found if not header.strange]
    # L over m is a length in metres, and not the symbol Lm.
    best = max(clean, key=lambda header: (header.unit is not None, header.certainty), default=None)
    return best or next(reversed(found), None)
