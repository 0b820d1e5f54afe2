"""The README and the docs, run as a new user would run them."""

import re
from dataclasses import fields

import pytest

from powering.core.water import Water
from powering.files import limits
from powering.prediction.selection import EMPIRICAL
from powering.ship import Hull, Machinery, Propeller, Tank, TrialSetup
from tests.docs import examples, pictures
from tests.docs.method_tables import BLOCK, ROOT, filled

PAGES = [
    ROOT / "README.md",
    *(page for folder in ("docs", "models", "datasets") for page in sorted((ROOT / folder).rglob("*.md"))),
]
TEXT = {page.relative_to(ROOT).as_posix(): page.read_text(encoding="utf-8") for page in PAGES}
EXAMPLE = re.compile(r"^```(sh|python)\n(.*?)^```", re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [page for page, text in TEXT.items() if EXAMPLE.search(text)])
def test_the_examples_run_and_give_what_is_shown(page, tmp_path):
    faults = examples.run(TEXT[page], tmp_path)
    if ROOT / page in pictures.STUDIES:
        faults += [f"No command makes {name}." for name in pictures.shown(TEXT[page]) if not (tmp_path / name).exists()]
    if faults:
        pytest.fail("\n\n".join(faults), pytrace=False)


def anchors(text):
    return {
        re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-")
        for heading in re.findall(r"^#+ (.*)", text, re.MULTILINE)
    }


def test_links_lead_somewhere():
    broken = []
    for page, text in TEXT.items():
        for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", EXAMPLE.sub("", text)):
            target = (ROOT / page).parent / file if file else ROOT / page
            if not target.exists() or (anchor and anchor not in anchors(target.read_text(encoding="utf-8"))):
                broken.append((page, file, anchor))
    assert not broken


def test_the_ranges_in_the_docs_are_the_registries():
    assert [page for page, text in TEXT.items() if filled(text) != text] == []
    listed = {name for text in TEXT.values() for block in BLOCK.finditer(text) for name in block[3].split()}
    assert EMPIRICAL.keys() - listed == {"consensus"}


def test_every_key_of_a_ship_file_is_explained():
    keys = {key for part in (Hull, Propeller, Machinery, Water) for key in (*part.BOUNDS, *part.CHOICES)}
    assert {key for key in keys if f"`{key}`" not in TEXT["docs/ship-file.md"]} == {"ship_type"}


def test_every_key_of_a_trial_is_explained():
    assert [field.name for field in fields(TrialSetup) if f"`{field.name}`" not in TEXT["docs/trial.md"]] == []


def test_every_key_of_a_tank_is_explained():
    assert [field.name for field in fields(Tank) if f"`{field.name}`" not in TEXT["docs/tank.md"]] == []


def test_the_limits_in_the_docs_are_those_in_force():
    in_force = [limit for limit in vars(limits).values() if isinstance(limit, limits.Limit)]
    assert in_force and [str(each) for each in in_force if str(each).split()[0] not in TEXT["docs/files.md"]] == []
