"""The process that does a lane's tasks. It speaks only to the server that started it, over its standard streams."""

import os
import pickle
import queue
import signal
import struct
import sys
import threading
import traceback
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any, BinaryIO

from powering.errors import InputError
from powering.files.text import MemoryFile, one_line
from powering.web.held import is_reference

LENGTH = struct.Struct("!Q")


def framed(message: object) -> bytes:
    data = pickle.dumps(message)
    return LENGTH.pack(len(data)) + data


class _Files:
    """Those of the last task. Each stays the same object, so that what was read from it can be used again."""

    def __init__(self) -> None:
        self._data: dict[str, bytes] = {}
        self._made: dict[tuple[str, str], MemoryFile] = {}

    def update(self, sent: dict[str, bytes | None]) -> None:
        self._data = {digest: self._data[digest] if data is None else data for digest, data in sent.items()}
        self._made = {key: file for key, file in self._made.items() if key[0] in sent}

    def put_in(self, value: Any) -> Any:
        """A file is a reference, or is pasted text with a name."""
        if is_reference(value):
            digest, name = value["file"], one_line(str(value.get("name")))
            return self._made.setdefault((digest, name), MemoryFile(name, self._data[digest]))
        if isinstance(value, dict) and value.keys() == {"name", "pasted"}:
            return MemoryFile(one_line(str(value["name"])), str(value["pasted"]).encode(errors="replace"))
        if isinstance(value, dict):
            return {key: self.put_in(each) for key, each in value.items()}
        return [self.put_in(each) for each in value] if isinstance(value, list) else value


def perform(task: str, request: dict[str, Any], progress: Callable[[int, int], None]) -> dict[str, Any]:
    from powering.core.results import plain
    from powering.web.tasks.request import Request

    module, _, name = task.partition(".")
    asked = Request(request, progress)
    try:
        answer = getattr(import_module(f"powering.web.tasks.{module}"), name)(asked)
    except InputError as error:
        answer = asked.refusal(error)
    except Exception as error:
        traceback.print_exc()
        answer = {"error": f"That failed for a reason that powering did not foresee: {type(error).__name__}: {error}"}
    answer = asked.found | answer
    return {key: each if isinstance(each, MemoryFile) else plain(each) for key, each in answer.items()}


def _listen(source: BinaryIO, tasks: "queue.Queue[bytes]") -> None:
    """When the server is gone, so is all that it started."""
    while len(head := source.read(LENGTH.size)) == LENGTH.size:
        tasks.put(source.read(LENGTH.unpack(head)[0]))
    if sys.platform != "win32" and os.getpgrp() == os.getpid():
        os.killpg(0, signal.SIGKILL)
    os._exit(0)


def _say(channel: BinaryIO, message: object) -> None:
    channel.write(framed(message))
    channel.flush()


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    # The pipes are for the server alone, and not for what a library prints or a child process reads.
    source, channel = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    tasks: queue.Queue[bytes] = queue.Queue()
    threading.Thread(target=_listen, args=(source, tasks), daemon=True).start()
    files, say = _Files(), partial(_say, channel)
    while True:
        task, request, sent = pickle.loads(tasks.get())
        files.update(sent)
        say(perform(task, files.put_in(request), lambda done, total: say(float(done / max(total, 1)))))


if __name__ == "__main__":
    main()
