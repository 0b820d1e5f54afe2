from datetime import datetime, timedelta

import pytest

from powering import InputError
from tests.files.sheets import CLEAN, HEADER, ROWS, as_workbook, assert_clean, read

MORNING, NIGHT = [8, 8.75, 9.5, 10.25], [22.5, 23.25, 24, 24.75]
CLOCK = ["22:30", "23:15", "00:00", "00:45"]


def table(columns):
    cells = [column.split("|") if isinstance(column, str) else column for column in columns.values()]
    return [[*columns, *HEADER[1:]], *([*times, *row[1:]] for *times, row in zip(*cells, ROWS, strict=True))]


def dated(first, second, form="{} {}"):
    return [form.format(day, clock) for day, clock in zip([first, first, second, second], CLOCK, strict=True)]


@pytest.mark.parametrize(
    ("columns", "hours", "note"),
    [
        ({"time_h": MORNING}, MORNING, None),
        ({"Time [min]": [0, 45, 90, 135]}, [0, 0.75, 1.5, 2.25], None),
        ({"Time": "0 min|45 min|90 min|135 min"}, [0, 0.75, 1.5, 2.25], None),
        ({"Time": MORNING}, MORNING, "decimal hours"),
        ({"Time": [hour / 24 for hour in MORNING]}, MORNING, "fractions of a day"),
        ({"Time": "8:00:00|8:45:00|9:30:00|10:15:00"}, MORNING, None),
        ({"Time": "0800|0845|0930|1015"}, MORNING, None),
        ({"Time": "0800 hrs|0845 hrs|0930 hrs|1015 hrs"}, MORNING, None),
        ({"Time [hhmm]": [800, 845, 930, 1015]}, MORNING, None),
        ({"Time": "08.00|08.45|09.30|10.15"}, MORNING, None),
        ({"Time [hh.mm]": [8.0, 8.45, 9.3, 10.15]}, MORNING, None),
        ({"Time": "8時00分|8時45分|午前9:30|10時15分"}, MORNING, None),
        ({"Time": CLOCK}, NIGHT, None),
        ({"Time": "22:30|23:15|24:00|24:45"}, NIGHT, None),
        ({"Time": "10:30 PM|11:15 pm|12:00 AM|12:45 a.m."}, NIGHT, None),
        ({"Time": "11:15 AM|12:00 PM|12:45 PM|1:30 PM"}, [11.25, 12, 12.75, 13.5], None),
        ({"Time": CLOCK[::-1]}, NIGHT[::-1], None),
        ({"Run": [1, 3, 2, 4], "Time": "22:30|00:00|23:15|00:45"}, [22.5, 24, 23.25, 24.75], None),
        ({"Time": dated("2024-05-31", "2024-06-01", "{}T{}:00")}, NIGHT, None),
        ({"Time": dated("2024/5/31", "2024/6/1")}, NIGHT, None),
        ({"Time": dated("2024年5月31日", "2024年6月1日")}, NIGHT, None),
        ({"Time": dated("31.05.2024", "01.06.2024")}, NIGHT, None),
        ({"Time": dated("5/31/2024", "6/1/2024")}, NIGHT, None),
        ({"Time": dated("31-May-24", "1 Jun 2024")}, NIGHT, None),
        ({"Time": dated("31/05/2024", "01/06/2024", "{1} {0}")}, NIGHT, None),
        ({"Time": dated("03/04/2024", "04/04/2024")}, NIGHT, "read day first"),
        ({"Time": dated("04/03/2024", "04/04/2024")}, NIGHT, "read month first"),
        ({"Time": dated("2024-05-31", "2024-06-01")[::-1]}, NIGHT[::-1], None),
        ({"Date": "31.05.24|31.05.24|01.06.24|01.06.24", "Time": CLOCK}, NIGHT, "read day first"),
        ({"Date": "2024-05-31|||", "Time": CLOCK}, NIGHT, None),
        ({"Date [dd/mm/yyyy]": "01/02/2024||01/03/2024|", "Time": "8:00|9:00|8:00|9:00"}, [8, 9, 704, 705], "29 days"),
        ({"Time": [45443 + hour / 24 for hour in NIGHT]}, NIGHT, None),
        (
            {"Time": "2024-05-31T08:00Z|2024-05-31T10:45+02:00|2024-05-31T18:30+0900|2024-05-31 10:15 UTC"},
            MORNING,
            None,
        ),
        # The clocks go back between the second run and the third.
        ({"Time": "02:00 CEST|02:45 CEST|02:30 CET|03:15 CET"}, [2, 2.75, 3.5, 4.25], None),
        ({"Start": "22:25|23:10|23:50|00:40", "End": "22:35|23:20|00:10|00:50"}, NIGHT, None),
        ({"Start time": "22:25|23:10|23:55|00:40", "Duration [min]": [10] * 4}, NIGHT, None),
        ({"Time": "22:25-22:35|23:10-23:20|23:50-00:10|00:40–00:50"}, NIGHT, None),
        ({"Start": CLOCK}, NIGHT, "only the start"),
    ],
)
def test_time(columns, hours, note, tmp_path):
    assert_clean(read(tmp_path, table(columns)), CLEAN.assign(time_h=[float(hour) for hour in hours]), note)


@pytest.mark.parametrize("start", [datetime(2024, 3, 4), timedelta(0)], ids=["dates", "durations"])
def test_a_spreadsheets_own_times(start, tmp_path):
    rows = table({"Time": [start + timedelta(hours=hour) for hour in NIGHT]})
    assert_clean(read(tmp_path, as_workbook(Runs=rows)), CLEAN.assign(time_h=NIGHT))


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"Time": "11:15|12:00|12:45|1:30"}, "next day, or out of order"),
        ({"Time": "08:00|09:30|08:45|10:15"}, "row 4.*next day, or out of order"),
        ({"Time": [9.0, 9.45, 10.3, 11.15]}, r"several kinds of time.*\[hh.mm\]"),
        ({"Time": [0, 45, 90, 135]}, "several kinds of time"),
        ({"time_h": [22.5, 23.25, 0, 0.75]}, "row 4.*passed midnight"),
        ({"Time": dated("2024-05-31", "2024-05-31")}, "row 4.*passed midnight"),
        ({"Time": dated("01/02/2024", "05/09/2024")}, "day or the month first"),
        ({"Time": dated("13/02/2024", "02/14/2024")}, "row 4.*another order"),
        ({"Time": dated("2024-02-30", "2024-03-01")}, "not a date in the calendar"),
        ({"Time": "08:00Z|08:45|09:30|10:15"}, "row 3.*time zone"),
        ({"Time": "08:00|08:65|09:30|10:15"}, "row 3.*not a time on the clock"),
        ({"Date": ["2024-05-31"] * 4}, "no time of day"),
        ({"Start": CLOCK, "End": "22:20|23:25|00:10|00:55"}, "row 2.*would last 23.8 h"),
    ],
)
def test_a_doubtful_time_is_refused(columns, message, tmp_path):
    with pytest.raises(InputError, match=message):
        read(tmp_path, table(columns))
