"""Which rows under a header are data, and which are remarks, totals or another table."""

import re
from collections.abc import Container, Iterable

import numpy as np

from powering.errors import InputError
from powering.files.tables.grid import Grid, Rows, as_text
from powering.files.tables.headers import Schema
from powering.files.tables.layout import Heading, first_text, is_comment, is_number_like, known_headers

_SUMMARY = re.compile(
    r"(double run |\d+ ?%[ \w]{0,5} )?"
    r"(means?|averages?|avg|ave|(gjennom)?snitt|middel|mittel(wert)?|gemiddelde?|moyenne|средн(ее|яя)|平均[値值]?|평균값?)"
    r"\b[.:]?( ?(values?|of|means|runs?|both|double|speed|setting|mcr|load|and|значение|[\d\W]))*"
    r"|(sum|totals?|totaal|totalt|median|st\.?dev|合計|合计|합계|итого)[.:]?",
    re.IGNORECASE,
)
_ABANDONED = re.compile(
    r"\b(abort|abandon|cancel|invalid|void\b|not valid|discard|disregard|reject|ignore|exclude|omit|fail|interrupt"
    r"|scrap|do not use|not used|no good|n\.?g\b|bad\b|repeated"
    r"|avbrutt|ugyldig|afgebroken|ongeldig|abgebrochen|ungültig|отмен|прерван)"
    r"|中止|無効|无效|作废|取消|중단|중지|무효|취소",
    re.IGNORECASE,
)
_IN_A_TIME = "0123456789.,:-+/ TZ"
_ROWS_NAMED = 8
_LABEL_OR_SUMMARY = re.compile(r"(min(imum)?|max(imum)?|std)[.:]?", re.IGNORECASE)


def data_rows(grid: Grid, heading: Heading, schema: Schema, notes: list[str], read: Container[int]) -> Rows:
    """Positions in the grid of the table's rows. Whatever else has words or numbers, and is not `read`, gets a note."""
    body = wordy = np.arange(heading.bottom + 1, len(grid.cells))
    for position in heading.numeric:
        wordy = wordy[[not is_number_like(cell) for cell in grid.cells[wordy, position]]] if wordy.size else wordy
    rows = np.setdiff1d(body, wordy, assume_unique=True)
    repeats = {tuple(row) for row in grid.cells[heading.top : heading.bottom + 1].tolist()}
    wordy = wordy[[not _says_nothing(row, repeats) for row in grid.cells[wordy].tolist()]] if wordy.size else wordy

    marked = _marked_rows(grid, rows, schema)
    rows = np.setdiff1d(rows, marked, assume_unique=True)
    end = np.searchsorted(rows, _next_table(grid, heading, schema, rows, wordy))
    while end > 1 and _is_footnote(grid, heading, schema, rows[end - 1], rows[0]):
        end -= 1
    kept = _wordy_data_rows(grid, heading, schema, rows[:end], wordy)
    titles = [at for at in range(heading.top) if at not in read and not _says_nothing(grid.cells[at].tolist(), set())]
    if passed := sorted([*titles, *marked, *rows[end:], *np.setdiff1d(wordy, kept)]):
        named, more = passed[:_ROWS_NAMED], f" and {len(passed) - _ROWS_NAMED} more" * (len(passed) > _ROWS_NAMED)
        listed = ", ".join(f"{grid.numbers[at]} ({first_text(grid.cells[at].tolist())[:40]!r})" for at in named)
        notes.append(f"passed over as remarks, not data: row{'s' * (len(passed) > 1)} {listed}{more}.")
    rows = np.union1d(rows[:end], np.array(kept, dtype=np.int64))
    _check_widths(grid, heading, rows, notes)
    return rows


def _says_nothing(row: list[str | float], header_rows: set[tuple[str | float, ...]]) -> bool:
    """A comment, a ruled line, Excel's line for the delimiter, or the header again on a new page."""
    text = "".join(map(as_text, row))
    return is_comment(row) or tuple(row) in header_rows or text.startswith("sep=") or not re.search(r"\w", text)


def abandoned_rows(grid: Grid, rows: Rows, read: Iterable[int]) -> dict[int, str]:
    """By number, the rows that a remark outside the columns `read` says are not to count."""
    found: dict[int, str] = {}
    for position in sorted({*range(grid.cells.shape[1])} - {*read}):
        cells = grid.cells[rows, position]
        wordy = (cell for cell in set(cells) if isinstance(cell, str) and cell.strip(_IN_A_TIME))
        for remark in [cell for cell in wordy if _ABANDONED.search(cell[:200])]:
            found |= dict.fromkeys(grid.numbers[rows[cells == remark]].tolist(), f"remarked {remark[:40]!r}")
    return found


def _wordy_data_rows(grid: Grid, heading: Heading, schema: Schema, rows: Rows, wordy: Rows) -> list[int]:
    """Of the rows without a number, those that belong to the table all the same."""
    numeric, last = set(heading.numeric), rows.max(initial=0)
    kept = []
    for index in wordy:
        row = grid.cells[index].tolist()
        ours = [position for position in heading.headers if row[position] != ""]
        inside = not rows.size or index < last
        in_numbers = len(numeric.intersection(ours))
        is_full = len(numeric) > 1 and in_numbers == len(numeric) and index == last + 1 and not grid.is_set_apart(index)
        is_label = schema.keeps_labels and bool(ours) and not in_numbers
        if (inside and (in_numbers > 1 or is_label)) or (is_full and len(first_text(row).split()) == 1):
            kept.append(index)
    return kept


def _next_table(grid: Grid, heading: Heading, schema: Schema, rows: Rows, wordy: Rows) -> int:
    """Where another table's header stands under this one, or else the end of the grid."""
    if not rows.size:
        return len(grid.cells)
    for index in wordy[(wordy > rows[0]) & (wordy < rows[-1])]:
        row = grid.cells[index].tolist()
        if sum(row[position] != "" for position in heading.numeric) < 2:
            continue
        following = rows[rows > index]
        is_ours = known_headers(row, schema) >= max(2, len(schema.needs))
        if is_ours or any(_has_needs(grid, heading, schema, at) for at in following):
            raise InputError(
                f"{grid.source}, row {grid.numbers[index]} ({first_text(row)[:30]!r}) has words where numbers "
                "belong. If it is the header of a second table, give that table a sheet or a file of its own."
            )
        return int(index)
    return len(grid.cells)


def _has_needs(grid: Grid, heading: Heading, schema: Schema, index: int) -> bool:
    """Whether a row has a number, or the digits of a time, in every column that the table cannot do without."""
    row = grid.cells[index]
    given = {
        header.column.key
        for position, header in heading.headers.items()
        if is_number_like(row[position]) or (header.column.is_text and re.search(r"\d", row[position]))
    }
    return not schema.lacking(given)


def _marked_rows(grid: Grid, rows: Rows, schema: Schema) -> Rows:
    """Rows with numbers that are commented out, or are a mean or a total."""
    firsts = np.full(len(rows), "", dtype=object)
    for position in range(grid.cells.shape[1]):
        if not (open_ := firsts == "").any():
            break
        firsts[open_] = grid.cells[rows[open_], position]
    words = {first for first in set(firsts) if isinstance(first, str) and (not first[0].isdigit() or " " in first)}
    comments = {word for word in words if word[0] in "#/" and is_comment([word])}
    if all(first in comments for first in firsts):
        comments = set()  # runs numbered #1, #2, ...
    marks = comments | {word for word in words if schema.has_summaries and _SUMMARY.fullmatch(word[:60])}
    # "Max" may be a power setting, and "Std" a hull. They are statistics only once each, at the foot.
    labels = {word for word in words if _LABEL_OR_SUMMARY.fullmatch(word)} if schema.has_summaries else set()
    for first in firsts[::-1]:
        if first not in marks | labels or (first in labels and (firsts == first).sum() > 1):
            break
        marks.add(first)
    return rows[[first in marks for first in firsts]] if marks else rows[:0]


def _is_footnote(grid: Grid, heading: Heading, schema: Schema, index: int, first: int) -> bool:
    """Whether a row at the foot is a remark with numbers in it, such as "Water temperature, 15"."""
    row, model = grid.cells[index].tolist(), grid.cells[first].tolist()
    position = next(position for position, cell in enumerate(row) if cell != "")
    label = row[position]
    if not isinstance(label, str) or is_number_like(label) or not re.search(r"[^\W\d]{2}", label):
        return False
    count = sum(is_number_like(row[position]) for position in heading.numeric)
    is_well_filled = count > 1 and 2 * count >= len(heading.numeric)
    if (is_well_filled or 1 < len(schema.needs) <= count) and _has_needs(grid, heading, schema, index):
        return False
    stands_for_a_number = not label[0].isdigit() and as_text(model[position])[:1].isdigit()
    if is_well_filled:
        # A row of data with a gap has a label like the other rows', or at least one without a space.
        return (stands_for_a_number and (" " in label or position in heading.headers)) or ": " in f"{label} "
    return stands_for_a_number or ": " in f"{label} " or (grid.is_set_apart(index) and count == 1)


def _check_widths(grid: Grid, heading: Heading, rows: Rows, notes: list[str]) -> None:
    """In a text file, a delimiter too many or too few moves every later cell into the wrong column."""
    if grid.widths is None or not rows.size:
        return
    width, widths = int(grid.widths[heading.main : heading.bottom + 1].max()), grid.widths[rows]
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
