"""The files that the page has sent or been given. They are kept in memory, and known by their contents."""

import hashlib
from collections import OrderedDict
from collections.abc import Iterator
from typing import Any

from powering.errors import InputError
from powering.files import limits
from powering.files.text import MemoryFile


class HeldFiles:
    """The page refers to one as `{"file": its digest, "name": its name}`. When full, the least used goes."""

    def __init__(self, most_bytes: int = limits.HELD_BYTES.most) -> None:
        self._files: OrderedDict[str, bytes] = OrderedDict()
        self._most_bytes = most_bytes

    def hold(self, file: MemoryFile) -> dict[str, str]:
        digest = hashlib.sha256(file.data).hexdigest()
        self._files[digest] = file.data
        self._files.move_to_end(digest)
        while sum(map(len, self._files.values())) > self._most_bytes:
            self._files.popitem(last=False)
        return {"file": digest, "name": file.name}

    def data(self, digest: str, name: object) -> bytes:
        if digest not in self._files:
            raise InputError(f"{name} is no longer held, as happens when the program is restarted. Give it again.")
        self._files.move_to_end(digest)
        return self._files[digest]

    def named_in(self, request: Any) -> dict[str, bytes]:
        return {each["file"]: self.data(each["file"], each.get("name")) for each in _references(request)}

    def taken_from(self, answer: Any) -> Any:
        """The answer, with a reference in place of each file in it."""
        if isinstance(answer, dict):
            return {key: self.taken_from(value) for key, value in answer.items()}
        return self.hold(answer) if isinstance(answer, MemoryFile) else answer


def is_reference(value: object) -> bool:
    return isinstance(value, dict) and isinstance(value.get("file"), str)


def _references(value: Any) -> Iterator[dict[str, str]]:
    if is_reference(value):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _references(each)
