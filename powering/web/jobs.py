"""Tasks, each done in a process of its own lane, so that none blocks another lane and any can be stopped."""

import asyncio
import os
import pickle
import secrets
import signal
import subprocess
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from powering.errors import InputError
from powering.web.held import HeldFiles
from powering.web.tasks import LANES, TASKS
from powering.web.worker import LENGTH, framed

_JOBS_KEPT = 200
_DIED = "The calculation stopped without an answer, perhaps for want of memory. Try again, or with a smaller file."


class Lane:
    """One worker, which does one task at a time. It is started when it is first needed."""

    def __init__(self) -> None:
        self._turn = asyncio.Lock()
        self._process: asyncio.subprocess.Process | None = None
        self._has: set[str] = set()

    async def run(self, task: str, request: Any, files: dict[str, bytes], progress: Callable[[float], None]) -> Any:
        async with self._turn:
            try:
                process = await self._started()
                assert process.stdin and process.stdout
                sent = {digest: None if digest in self._has else data for digest, data in files.items()}
                process.stdin.write(framed((task, request, sent)))
                self._has = set(files)
                while True:
                    (length,) = LENGTH.unpack(await process.stdout.readexactly(LENGTH.size))
                    if not isinstance(message := pickle.loads(await process.stdout.readexactly(length)), float):
                        return message
                    progress(message)
            except (asyncio.IncompleteReadError, ConnectionError):
                await self.stop()
                return {"error": _DIED}
            except asyncio.CancelledError:
                await self.stop()
                raise

    async def _started(self) -> asyncio.subprocess.Process:
        if self._process is None or self._process.returncode is not None:
            self._has = set()
            self._process = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", "powering.web.worker"),
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
                start_new_session=True,
            )
        return self._process

    async def stop(self) -> None:
        """With the processes that a training has started."""
        process, self._process = self._process, None
        if process is None:
            return
        if sys.platform == "win32":
            subprocess.run(["taskkill", "/F", "/T", "/PID", str(process.pid)], capture_output=True, check=False)
        else:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(process.pid, signal.SIGKILL)
        await process.wait()


class Job:
    """`progress` is the share done, where the task tells it."""

    def __init__(self, lane: Lane, task: str, request: Any, held: HeldFiles) -> None:
        self.id = secrets.token_hex(8)
        self.progress: float | None = None
        self.work = asyncio.create_task(self._run(lane, task, request, held))

    async def _run(self, lane: Lane, task: str, request: Any, held: HeldFiles) -> Any:
        try:
            files = held.named_in(request)
        except InputError as error:
            return {"error": str(error)}
        return held.taken_from(await lane.run(task, request, files, lambda share: setattr(self, "progress", share)))

    async def news(self, patience_s: float) -> dict[str, Any]:
        """The answer if it comes within that time, and else how far the work is."""
        await asyncio.wait([self.work], timeout=patience_s)
        if not self.work.done():
            return {"job": self.id, "progress": self.progress}
        return {"cancelled": True} if self.work.cancelled() else {"answer": self.work.result()}


class Jobs:
    def __init__(self, held: HeldFiles) -> None:
        self._held = held
        self._lanes = {name: Lane() for name in LANES}
        self._jobs: dict[str, Job] = {}

    def start(self, task: str, request: Any) -> Job:
        return Job(self._lanes[TASKS[task]], task, request, self._held)

    def keep(self, job: Job) -> None:
        """So that the page can ask for it again, even after a reload."""
        self._jobs[job.id] = job
        for old in [each for each in list(self._jobs.values())[:-_JOBS_KEPT] if each.work.done()]:
            del self._jobs[old.id]

    def find(self, job_id: str) -> Job | None:
        return self._jobs.get(job_id)

    async def close(self) -> None:
        for job in self._jobs.values():
            job.work.cancel()
        for lane in self._lanes.values():
            await lane.stop()
