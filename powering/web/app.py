"""The routes."""

import mimetypes
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path

import orjson
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import HTMLResponse, Response
from starlette.routing import Mount, Route
from starlette.staticfiles import StaticFiles
from starlette.types import ASGIApp

from powering.core.shipped import EXAMPLES
from powering.errors import InputError
from powering.files import limits
from powering.files.text import MemoryFile, one_line
from powering.web.guard import Guard
from powering.web.held import HeldFiles
from powering.web.jobs import Jobs
from powering.web.tasks import TASKS

_STATIC = Path(__file__).parent / "static"
_UPLOADS = {"ship": limits.SHIP_FILE_BYTES, "hull": limits.MESH_BYTES, "other": limits.FILE_BYTES}
_PATIENCE_S = 0.3


def make_app(token: str, port: int) -> ASGIApp:
    # Windows' registry may call a script plain text, which a browser then refuses to run.
    mimetypes.add_type("text/javascript", ".js")
    held = HeldFiles()
    jobs = Jobs(held)

    async def page(_: Request) -> Response:
        return HTMLResponse((_STATIC / "index.html").read_text(encoding="utf-8").replace("ROOT", f"/{token}"))

    async def upload(request: Request) -> Response:
        name = one_line(request.query_params.get("name", ""))[:200] or "The file"
        limit = _UPLOADS.get(request.query_params.get("kind", ""), _UPLOADS["other"])
        return _json(held.hold(MemoryFile(name, await _body(request, limit, name))))

    async def download(request: Request) -> Response:
        try:
            data = held.data(request.path_params["digest"], "The file")
        except InputError as error:
            raise HTTPException(404, str(error)) from None
        return Response(data, media_type="application/octet-stream", headers={"Content-Disposition": "attachment"})

    async def start(request: Request) -> Response:
        if (task := request.path_params["task"]) not in TASKS:
            raise HTTPException(404, "There is no such task.")
        try:
            asked = orjson.loads(await _body(request, limits.REQUEST_BYTES, "What is typed and pasted on the page"))
        except orjson.JSONDecodeError:
            asked = None
        if not isinstance(asked, dict):
            raise HTTPException(400, "A task takes one JSON object.")
        job = jobs.start(task, asked)
        if "job" in (news := await job.news(_PATIENCE_S)):
            jobs.keep(job)
        return _json(news)

    async def follow(request: Request) -> Response:
        if (job := jobs.find(request.path_params["id"])) is None:
            raise HTTPException(404, "That work is no longer known, as happens when the program is restarted.")
        if request.method == "DELETE":
            job.work.cancel()
        return _json(await job.news(_PATIENCE_S))

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        # The libraries load while the browser opens.
        jobs.keep(jobs.start("form.describe", {}))
        yield
        await jobs.close()

    routes = [
        Route("/files", upload, methods=["POST"]),
        Route("/files/{digest}", download),
        Route("/tasks/{task}", start, methods=["POST"]),
        Route("/jobs/{id}", follow, methods=["GET", "DELETE"]),
        Mount("/examples", StaticFiles(directory=EXAMPLES)),
        Mount("/static", StaticFiles(directory=_STATIC)),
    ]
    app = Starlette(
        routes=[Route("/", page), Mount(f"/{token}", routes=routes)],
        exception_handlers={HTTPException: _refusal},
        lifespan=lifespan,
    )
    return Guard(app, token, port)


async def _body(request: Request, limit: limits.Limit, subject: str) -> bytes:
    """Refused by its stated length if it has one, and in any case as soon as it passes the limit."""
    parts, size, stated = [], 0, request.headers.get("content-length", "")
    try:
        limit.check(int(stated) if stated.isdecimal() else 0, subject)
        async for part in request.stream():
            limit.check(size := size + len(part), subject)
            parts.append(part)
    except InputError as error:
        raise HTTPException(413, str(error)) from None
    except ClientDisconnect:
        raise HTTPException(400, "It was cut short.") from None
    return b"".join(parts)


def _json(content: object, status: int = 200) -> Response:
    return Response(orjson.dumps(content), status, media_type="application/json")


def _refusal(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    return _json({"answer": {"error": error.detail}}, error.status_code)
