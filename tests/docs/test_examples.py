"""The check of the docs' output can fail, and lets pass only what it says that it does."""

import pytest

from tests.docs import examples
from tests.docs.excerpts import Tolerance, mismatch

REAL = """She needs 1,250 kW at 12.5 kn,
with η_0 0.601.

Run  Error
---  -----
  1   -0.4
  2   +3.0
"""


@pytest.mark.parametrize(
    "shown",
    [
        REAL,
        "She needs 1,251 kW\nat 12.4 kn, with η_0 0.60.\n...\n",
        "...\nRun Error\n---- ---------\n1 -0.4\n...\n",
        "She needs\n...\n2 +3.0\n",
    ],
)
def test_an_excerpt_agrees_whatever_its_wrapping_and_last_digit(shown):
    assert mismatch(shown, REAL, Tolerance()) is None


@pytest.mark.parametrize(
    "shown",
    [
        REAL.replace("needs", "has"),
        REAL.replace("12.5", "12.7"),
        REAL.replace("1,250", "2,250"),
        REAL.replace("-0.4", "0.4"),
        REAL.replace("η_0", "η_1"),
        REAL + "3 +1.0\n",
        "She needs 1,250 kW at 12.5 kn,\n",
        "with η_0 0.601.\n...\n",
        "...\n1 -0.4\n",
        "...\n2 +3.0\n...\n1 -0.4\n...\n",
        "",
    ],
)
def test_other_words_numbers_or_order_and_unmarked_gaps_do_not_agree(shown):
    assert mismatch(shown, REAL, Tolerance()) is not None


@pytest.mark.parametrize(
    ("between", "checked"),
    [
        ("", True),
        ("It prints\nthis:", True),
        ("One paragraph.\n\n<!-- tolerance: 1 % -->", True),
        ("One paragraph.\n\nAnother.", False),
        ("## Another matter", False),
        ("One paragraph.\n\nAnother.\n\n<!-- more output -->", True),
        ("<!-- tolerance: 5 % -->", False),
        ("<!-- tolerance: 1 %, 4 units -->", False),
    ],
)
def test_which_blocks_are_held_against_the_output(between, checked, tmp_path):
    faults = examples.run(f"```python\nprint(10 * 10)\n```\n\n{between}\n\n```text\n104\n```\n", tmp_path)
    assert [fault.endswith("100\n") for fault in faults] == ([True] if checked else [])


def test_a_file_that_the_page_shows_is_there_for_its_commands(tmp_path):
    page = (
        "<!-- file: a.csv -->\n```csv\nx,y\n```\n<!-- add to: a.csv -->\n```csv\nu,v\na,b\n```\n"
        "<!-- new end: a.csv -->\n```csv\nu,v\nc,d\n```\n"
        "```python\nfrom pathlib import Path\nprint(Path('a.csv').read_text())\n```\n```text\nx,y\nu,v\nc,d\n```\n"
    )
    assert examples.run(page, tmp_path) == []


def test_a_command_is_checked_and_must_succeed(tmp_path):
    (fault,) = examples.run("```sh\npowering --version\n```\n```text\npowering 0\n```\n", tmp_path)
    assert "The real output is:\n\npowering " in fault
    with pytest.raises(AssertionError, match="No such command"):
        examples.run("```sh\npowering foretell\n```\n", tmp_path)
