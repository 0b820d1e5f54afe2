"""What the page sent, as the arguments of `api/`; and a refusal, as the fields that it is about."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cached_property, partial
from typing import Any

from markupsafe import escape

from powering.errors import InputError
from powering.files import ship_form
from powering.files.readers.ship_file import load_ship, typed_number
from powering.files.ship_writer import save_ship
from powering.files.text import MemoryFile
from powering.report.words import for_a_page
from powering.ship import Ship
from powering.web.tasks.fields import Field, groups
from powering.web.tasks.flags import with_fields
from powering.web.tasks.saved import saved

_PLACE = re.compile(rf"{re.escape(ship_form.NAME)}(, \[(?P<table>[^.\]]+)[^\]]*\])?: ")


class Request:
    """`found` is what goes back to the page even if the task is then refused."""

    def __init__(self, sent: Mapping[str, Any], progress: Callable[[int, int], None]) -> None:
        self.sent, self.progress = sent, progress
        self.found: dict[str, Any] = {}

    def files(self, key: str) -> list[MemoryFile]:
        """Only what was sent with the request is a file. A text is never taken for a path."""
        files = self.sent.get(key) or []
        if not isinstance(files, list) or not all(isinstance(each, MemoryFile) for each in files):
            raise InputError(f"{key} must be a list of files that were sent.")
        return files

    def file(self, key: str) -> MemoryFile:
        if len(files := self.files(key)) != 1:
            raise InputError(f"One {key} is needed.")
        return files[0]

    @cached_property
    def ship(self) -> Ship:
        return load_ship(ship_form.file_of(self.sent.get("ship", {}), self.files("beside")))

    def ship_file(self) -> MemoryFile:
        return saved(f"{self.ship.name}.toml", partial(save_ship, self.ship))

    def credit_the_ship_file(self) -> None:
        """So that a report names the file that the page saves, and has its checksum."""
        lines = self.ship.hull.lines
        mesh = [] if lines is None or lines.surface.path is None else [lines.surface.path]
        self.ship = self.ship.replace(sources=(self.ship_file(), *mesh))

    def chosen(self, *names: str) -> dict[str, Any]:
        """The values of those groups' fields that are filled in."""
        filled = (each for name in names for each in _filled(name, groups()[name], self.sent.get(name, {})))
        return {field.key: _value(field, text) for _, field, text in filled}

    def models(self) -> dict[str, Any]:
        parents = [MemoryFile(each.name, each.data, self.files("beside")) for each in self.files("parents")]
        return {"models": self.files("models"), "parents": parents}

    def choices(self) -> dict[str, Any]:
        """Those of a prediction."""
        calibration = self.file("calibration") if self.files("calibration") else None
        return self.chosen("conditions", "methods") | self.models() | {"calibration": calibration}

    def heading(self) -> dict[str, Any]:
        """Of a report, which may be of something that has no ship."""
        texts = self.sent.get("heading", {})
        return {key: str(texts[key]) for key in ("project", "client", "author") if texts.get(key)}

    def refusal(self, error: InputError) -> dict[str, Any]:
        """`faults` has every field that is wrong by itself, and `suspects` those that the message names."""
        place = _PLACE.match(str(error))
        message = str(error)[place.end() if place else 0 :]
        within = "" if place is None else f"ship.{place['table'] or ''}"
        faults, named = {}, []
        for path, field, text in self._all_filled():
            try:
                value = _value(field, text)
                if field.bounds is not None and isinstance(value, float | int):
                    field.bounds.check(field.key, value)
            except InputError as fault:
                faults[path] = str(for_a_page(str(fault), [text]))
            if found := re.search(rf"(?<![\w.-]){field.key}(?![\w-])" + _must_be_marked(field.key), message):
                named.append((not path.startswith(within), found.start(), path))
        suspects = [path for *_, path in sorted(named)]
        # In a message about a table, the keys are the headers that the user must type.
        worded = with_fields(message, names := self.typed_words())
        explained = str(for_a_page(worded, names) if place or suspects else escape(worded))
        return {"error": message, "explained": explained, "faults": faults, "suspects": suspects}

    def typed_words(self) -> list[str]:
        return [text for _, field, text in self._all_filled() if field.kind == "text"]

    def _all_filled(self) -> Iterator[tuple[str, Field, str]]:
        for path, fields in groups().items():
            texts: Any = self.sent
            for step in path.split("."):
                texts = texts.get(step, {})
            yield from _filled(path, fields, texts)


def _must_be_marked(key: str) -> str:
    """A key that is also a plain word, such as "type", counts only where it is given a value or a colon."""
    return "" if "_" in key else r"(?= =|:| ')"


def _filled(path: str, fields: Sequence[Field], texts: Mapping[str, Any]) -> Iterator[tuple[str, Field, str]]:
    for field in fields:
        if field.kind == "rows":
            for number, row in enumerate(texts.get(field.key, ())):
                yield from _filled(f"{path}.{field.key}.{number}", field.row, row)
        elif text := str(texts.get(field.key, "")).strip():
            yield f"{path}.{field.key}", field, text


def _value(field: Field, text: str) -> Any:
    if field.kind == "number":
        number = typed_number(field.key, text)
        return number if number % 1 or abs(number) > 1e9 else int(number)
    if field.kind == "word or number":
        with suppress(InputError):
            return typed_number(field.key, text)
    return {"yes": True, "no": False}.get(text, text) if field.kind == "choice" else text
