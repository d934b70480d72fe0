"""Serves a web application on the loopback address, to this machine's own browser or proxy."""

import os
import signal
import socket
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import uvicorn
from starlette.datastructures import Headers
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Receive, Scope, Send
from starlette.websockets import WebSocketClose

from heatledger.errors import HeatledgerError

HOST = "127.0.0.1"
_LOCAL_NAMES = (HOST, "localhost", "::1")


@contextmanager
def listening(port: int | None, usual: int) -> Iterator[socket.socket]:
    """Gives a socket, until Ctrl-C or SIGTERM. Without a port, it has the usual one or else any that is free."""
    try:
        listener = socket.create_server((HOST, usual if port is None else port))
    except OSError as failure:
        if port is not None:
            cause = os.strerror(failure.errno or 0)
            raise HeatledgerError(f"Cannot use port {port}: {cause}. Choose another with --port.") from None
        listener = socket.create_server((HOST, 0))
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt), listener:
        yield listener


def address_of(listener: socket.socket) -> str:
    return f"http://{HOST}:{listener.getsockname()[1]}"


def serve_until_stopped(app: ASGIApp, listener: socket.socket, public_url: str | None = None) -> None:
    """`public_url` is that of a proxy in front of it."""
    names = [*_LOCAL_NAMES, urlsplit(public_url or "").hostname or HOST]
    config = uvicorn.Config(_OwnSiteOnly(app, names), log_level="error", lifespan="off", timeout_graceful_shutdown=2)
    uvicorn.Server(config).run([listener])


class _OwnSiteOnly:
    """Refuses what another web site makes the user's browser send, whether by its own name or by ours."""

    def __init__(self, app: ASGIApp, names: Collection[str]) -> None:
        self._app, self._names = app, names

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if not self._is_own(Headers(scope=scope)):
            refusal = PlainTextResponse("Open this server as 127.0.0.1 or localhost.", 403)
            app = refusal if scope["type"] == "http" else WebSocketClose()
        await app(scope, receive, send)

    def _is_own(self, headers: Headers) -> bool:
        host = headers.get("host", "")
        try:
            is_same_origin = headers.get("origin") in (None, f"http://{host}", f"https://{host}")
            return is_same_origin and urlsplit(f"//{host}").hostname in self._names
        except ValueError:
            return False
