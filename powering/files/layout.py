"""Finding the table in a sheet: its header, a row of units, and which rows are data."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from powering.errors import InputError
from powering.files.grid import HEAD_ROWS, Cell, Grid, Rows, as_text
from powering.files.headers import Header, Schema, recognise

_NUMBER_LIKE = re.compile(r"(?!10\^|10.?[⁻³⁶]|1/[a-z])[-+−]?[.,]?\d[\d.,' \xa0\u202f]*([eE][-+]?\d+)?\s?[^\s\d]{0,5}")
_SUMMARY = re.compile(
    r"(mean( of means)?|averages?|avg|sum|totals?|totaal|totalt|median|min(imum)?|max(imum)?|st(d|\.?dev)\.?"
    r"|(gjennom)?snitt|middel|gemiddelde?|平均値?|合計)[.:]?",
    re.IGNORECASE,
)
_MOST_HEADER_ROWS = 4


@dataclass(frozen=True)
class Heading:
    """The rows `top` to `bottom` of a grid as one line of headers, by position. Unknown ones are in `others`."""

    top: int
    main: int
    bottom: int
    headers: dict[int, Header]
    others: dict[int, str]

    @property
    def keys(self) -> set[str]:
        return {header.column.key for header in self.headers.values()}

    @property
    def numeric(self) -> list[int]:
        return [position for position, header in self.headers.items() if not header.column.is_text]


def is_number_like(cell: Cell) -> bool:
    return not isinstance(cell, str) or (len(cell) < 60 and _NUMBER_LIKE.fullmatch(cell) is not None)


def _first_text(row: Sequence[Cell]) -> str:
    return next((as_text(cell) for cell in row if cell != ""), "")


def _is_comment(row: Sequence[Cell]) -> bool:
    return re.match(r"#(?!N/A|DIV/0|VALUE!|REF!|NUM!|NAME\?)|//", _first_text(row)) is not None


def known_headers(row: Sequence[Cell], schema: Schema) -> float:
    """How much a row looks like the header: the count of our columns in it."""
    words = [cell for cell in row if isinstance(cell, str) and cell and not is_number_like(cell)]
    keys = {header.column.key for word in words if (header := recognise(word, schema))}
    # "Draught, 6.0, Speed, 14" is a title, and a comment yields to a header that says the same.
    if sum(cell != "" for cell in row) - len(words) >= len(keys):
        return 0
    return len(keys) - 0.5 * _is_comment(row)


def find_heading(grid: Grid, schema: Schema) -> Heading | None:
    rows = grid.cells[:HEAD_ROWS].tolist()
    scores = [known_headers(row, schema) for row in rows]
    if not any(scores):
        return None
    main = top = bottom = scores.index(max(scores))
    adjoins = main > 0 and grid.numbers[main - 1] == grid.numbers[main] - 1
    if adjoins and _is_words(rows[main - 1]) and not _is_comment(rows[main - 1]):
        top -= 1
    while bottom + 1 < min(len(rows), top + _MOST_HEADER_ROWS) and _continues(rows[main], rows[bottom + 1], schema):
        bottom += 1

    headers, others = {}, {}
    group = ""
    for position in range(grid.cells.shape[1]):
        parts = [as_text(row[position]) for row in rows[top : bottom + 1]]
        group = parts[0] or group
        if header := _read_parts(parts, main - top, group, schema):
            headers[position] = header
        elif text := " ".join(filter(None, parts[main - top :])):
            others[position] = text
    return Heading(top, main, bottom, headers, others)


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
    if _is_comment(row):
        return len(ours) > 1 and all(clean)
    numbers = [is_number_like(cell) for _, cell in ours]
    if any(numbers):
        # 1000 and 1e-3 can be units, but only among others.
        return all(clean) and any(re.search("[a-df-z]", as_text(cell)) for _, cell in ours)
    timed = any(header and header.unit is None and _names_a_unit(name, cell, schema) for header, name, cell in headers)
    return len(ours) > 1 or any(clean) or timed or (_is_words(row) and "" in main)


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
    return max(clean, key=lambda header: header.certainty) if clean else next(reversed(found), None)


def data_rows(grid: Grid, heading: Heading, schema: Schema, notes: list[str]) -> Rows:
    """Positions in the grid of the table's rows. Whatever is passed over and might have been data gets a note."""
    cells, numeric = grid.cells, heading.numeric
    body = np.arange(heading.bottom + 1, len(cells))
    wordy = body
    for position in numeric:
        wordy = wordy[[not is_number_like(cell) for cell in cells[wordy, position]]] if wordy.size else wordy
    with_numbers = np.setdiff1d(body, wordy, assume_unique=True)
    marked = _marked_rows(grid, with_numbers, schema)
    rows = np.setdiff1d(with_numbers, marked, assume_unique=True)
    end = len(rows)
    while end > 1 and _is_footnote(grid, rows[end - 1], rows[0], heading):
        end -= 1
    passed, rows = [*marked, *rows[end:]], rows[:end]

    repeats = {tuple(row) for row in cells[heading.top : heading.bottom + 1].tolist()}
    kept = []
    for index in wordy:
        row = cells[index].tolist()
        ours = [position for position in heading.headers if row[position] != ""]
        if _is_comment(row) or tuple(row) in repeats or not re.search(r"\w", "".join(map(as_text, row))):
            continue
        inside = not rows.size or index < rows[-1]
        in_numbers = sum(position in numeric for position in ours)
        is_full = len(numeric) > 1 and in_numbers == len(numeric) and index == rows.max(initial=0) + 1
        is_label = schema.keeps_labels and bool(ours) and not in_numbers
        if (inside and (in_numbers > 1 or is_label)) or (is_full and len(_first_text(row).split()) == 1):
            kept.append(index)
        elif inside or (len(ours) > 1 and any(map(is_number_like, row))):
            passed.append(index)
    if passed:
        passed.sort()
        listed = ", ".join(
            f"{grid.numbers[index]} ({_first_text(cells[index].tolist())[:30]!r})" for index in passed[:5]
        )
        more = f" and {len(passed) - 5} more" if len(passed) > 5 else ""
        notes.append(f"passed over as remarks, not data: row{'s' * (len(passed) > 1)} {listed}{more}.")
    rows = np.union1d(rows, np.array(kept, dtype=np.int64))
    _check_widths(grid, heading, rows, notes)
    return rows


def _marked_rows(grid: Grid, rows: Rows, schema: Schema) -> Rows:
    """Rows with numbers that are commented out, or are a mean or a total."""
    firsts = np.full(len(rows), "", dtype=object)
    for position in range(grid.cells.shape[1]):
        if not (open_ := firsts == "").any():
            break
        firsts[open_] = grid.cells[rows[open_], position]
    words = {first for first in set(firsts) if isinstance(first, str) and not first[0].isdigit()}
    comments = {word for word in words if word[0] in "#/" and _is_comment([word])}
    if all(first in comments for first in firsts):
        comments = set()  # runs numbered #1, #2, ...
    marks = comments | {word for word in words if schema.has_summaries and _SUMMARY.fullmatch(word)}
    return rows[[first in marks for first in firsts]] if marks else rows[:0]


def _is_footnote(grid: Grid, index: int, first: int, heading: Heading) -> bool:
    """Whether a row at the foot is a label with a value, such as "Water temperature, 15"."""
    row, model = grid.cells[index].tolist(), grid.cells[first].tolist()
    position = next(position for position, cell in enumerate(row) if cell != "")
    label = row[position]
    count = sum(is_number_like(row[position]) for position in heading.numeric)
    if not isinstance(label, str) or is_number_like(label) or not re.search(r"[^\W\d]{2}", label):
        return False
    if count > 1 and 2 * count >= len(heading.numeric):
        return False
    is_set_apart = grid.numbers[index] > grid.numbers[index - 1] + 1 and count == 1
    return label.endswith(":") or is_set_apart or (not label[0].isdigit() and as_text(model[position])[:1].isdigit())


def _check_widths(grid: Grid, heading: Heading, rows: Rows, notes: list[str]) -> None:
    """In a text file, a delimiter too many or too few moves every later cell into the wrong column."""
    if grid.widths is None or not rows.size:
        return
    width, widths = (
        int(grid.widths[heading.top : heading.bottom + 1][heading.main - heading.top :].max()),
        grid.widths[rows],
    )
    all_alike = widths.min() == widths.max()
    for index in rows[widths > width]:
        last, beyond = grid.cells[index, width - 1], grid.cells[index, width:]
        is_remark = width - 1 not in heading.numeric and last != "" and not is_number_like(last)
        is_padding = not any(beyond) and (all_alike or last == "" or grid.delimiter != ",")
        if not (is_padding or (is_remark and width - 1 not in heading.headers)):
            remedy = "Give every column a header."
            if grid.delimiter == ",":
                remedy = (
                    "If it has decimal commas or thousands separators, use points, or separate cells by semicolons."
                )
            raise InputError(
                f"{grid.source}, row {grid.numbers[index]} has {grid.widths[index]} cells, "
                f"but the header has {width}. {remedy}"
            )
    short = rows[widths < (width if grid.delimiter == " " else max(heading.headers) + 1)]
    if short.size:
        fault = f"row {grid.numbers[short[0]]} has {grid.widths[short[0]]} cells, but the header has {width}."
        if grid.delimiter == " ":
            raise InputError(f"{grid.source}, {fault} Separate the cells by commas, semicolons or tabs.")
        notes.append(f"{fault} The last cells of such rows are taken as blank: check that none is lost before them.")
