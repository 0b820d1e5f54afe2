"""Listening on the loopback address, until the user says stop."""

import asyncio
import errno
import os
import secrets
import socket
import threading
import webbrowser
from collections.abc import Callable
from contextlib import suppress

import uvicorn

from powering.errors import InputError
from powering.web.app import make_app

LOOPBACK, USUAL_PORT = "127.0.0.1", 8765


def listen(port: int | None) -> tuple[socket.socket, list[str]]:
    """With any warning. Only a port that was asked for is insisted on."""
    try:
        return _bound(USUAL_PORT if port is None else port), []
    except OSError as error:
        is_busy = error.errno == errno.EADDRINUSE
        why = "is in use by another program" if is_busy else f"cannot be used ({os.strerror(error.errno or 0)})"
        if port is not None:
            raise InputError(f"Port {port} {why}. Give another --port, or leave it out to get a free one.") from None
        return _bound(0), [f"Port {USUAL_PORT} {why}, so another is taken."]


def _bound(port: int) -> socket.socket:
    listener = socket.create_server((LOOPBACK, port))
    # Without it, each small answer waits 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def serve(listener: socket.socket, announce: Callable[[str], None], *, open_browser: bool) -> None:
    port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
    address = f"http://{LOOPBACK}:{port}/?token={token}"
    # No access log, for it would hold the token.
    config = uvicorn.Config(
        make_app(token, port), log_level="warning", access_log=False, ws="none", proxy_headers=False, lifespan="on"
    )
    announce(address)
    if open_browser:
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with listener, suppress(KeyboardInterrupt):
        asyncio.run(uvicorn.Server(config).serve([listener]))
