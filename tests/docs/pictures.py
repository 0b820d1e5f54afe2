"""Redraws the studies' pictures by running the studies' own commands: `python -m tests.docs.pictures`."""

import re
import tempfile
from pathlib import Path

from PIL import Image

from tests.docs import examples
from tests.docs.method_tables import ROOT

STUDIES = sorted((ROOT / "docs" / "studies").glob("*.md"))


def shown(text):
    return re.findall(r"!\[[^\]]*\]\(([^)]+)\)", text)


def redraw(page):
    text = page.read_text(encoding="utf-8")
    with tempfile.TemporaryDirectory() as folder:
        for fault in examples.run(text, folder):
            print(f"{page.name}: {fault}")
        for name in shown(text):
            # A chart has few colours, and with a palette it takes a third of the room.
            with Image.open(Path(folder, name)) as picture:
                picture.convert("RGB").quantize(256, Image.Quantize.MEDIANCUT).save(page.parent / name, optimize=True)


if __name__ == "__main__":
    for study in STUDIES:
        redraw(study)
