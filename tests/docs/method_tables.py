"""Fills the docs' tables of sources and ranges from the registries: `python -m tests.docs.method_tables`."""

import re
from pathlib import Path

from powering.api.methods import KINDS

ROOT = Path(__file__).parents[2]
PAGES = sorted((ROOT / "docs" / "methods").glob("*.md"))
BLOCK = re.compile(r"(<!-- methods: (\S+) (.*?) -->\n).*?(<!-- end -->)", re.DOTALL)


def table(kind, names):
    registered = {method.name: method for method in KINDS[kind]}
    rows, earlier = ["| Method | Source | Range |", "|---|---|---|"], {}
    for name in names:
        method = registered[name]
        limits = earlier.get(method.limits) or method.range_in_words().replace("; ", "<br>")
        earlier.setdefault(method.limits, f"As `{name}`")
        rows.append(f"| `{name}` | {method.source} | {limits} |")
    return "\n".join(rows) + "\n"


def filled(text):
    return BLOCK.sub(lambda match: match[1] + table(match[2], match[3].split()) + match[4], text)


if __name__ == "__main__":
    for page in PAGES:
        page.write_text(filled(page.read_text(encoding="utf-8")), encoding="utf-8")
